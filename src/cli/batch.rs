//! `compare --batch`: the file, the threads, and the order in which things are printed.

use std::num::NonZeroUsize;
use std::path::Path;

use super::output::{Exit, print_exactly, tell};
use crate::course::files::{read_standard_input, read_text};
use crate::error::Result;
use crate::threads;
use crate::tools::batch::{Answers, Batch};
use crate::tools::load::Setup;

pub fn run(path: &Path, setup: &Setup, jobs: Option<NonZeroUsize>) -> Result<Exit> {
    let content = if path == Path::new("-") {
        read_standard_input()?
    } else {
        read_text(path)?
    };
    let mut batch = Batch::new(path, &content, setup);
    let chunks = if batch.is_worth_threads() {
        threads::pool(jobs, batch.nesting())?.install(|| batch.answer_in_parallel())
    } else {
        vec![batch.answer_in_turn()]
    };

    for warning in chunks.iter().flat_map(|chunk| &chunk.warnings) {
        tell(warning);
    }
    for chunk in &chunks {
        print_exactly(&chunk.json)?;
    }
    // These come last, where a long output does not scroll them away.
    for complaint in chunks.iter().flat_map(|chunk| &chunk.complaints) {
        tell(complaint);
    }
    Ok(exit(&chunks))
}

fn exit(chunks: &[Answers]) -> Exit {
    if chunks.iter().any(|chunk| chunk.has_bad_line) {
        return Exit::Failed;
    }
    let verdicts = chunks.iter().map(|chunk| chunk.verdict);
    verdicts.max().unwrap_or_default().into()
}
