//! Answers that need much memory are marked one at a time, however many threads there are.
//!
//! A budget bounds one answer's memory, but not that of eight at once. So marking is first tried in
//! little room. If that is outgrown, the try is thrown away, and the answer waits for its turn to
//! be marked in full. The result is the same either way.

use std::sync::{Mutex, PoisonError};

use crate::assignment::Problem;
use crate::notation::jflap;
use crate::question::Verdict;
use crate::theory::Effort;
use crate::theory::budget::{Cost, Room};
use crate::threads::on_deep_stack;

/// What a text can grow to in being read, which takes no budget.
const READING_BYTES_A_BYTE: usize = 256;
/// The same for the tags of a JFLAP file, whose fields are read one at a time.
const XML_BYTES_A_BYTE: usize = 24;

/// One for the process, as its memory is.
static LANE: Mutex<()> = Mutex::new(());

pub fn mark(problem: &Problem, text: &str, effort: impl Fn() -> Effort + Sync) -> Verdict {
    let room = Room::default();
    if room.holds(reading_bytes(text)) {
        let verdict = problem.mark(text, effort().within(&room));
        if !room.was_outgrown() {
            return verdict;
        }
    }
    let _turn = LANE.lock().unwrap_or_else(PoisonError::into_inner);
    // An allocator keeps much of what a thread frees for that thread, and hands it on when the
    // thread ends. On the pool's own threads, each would come to hold a large answer's memory.
    let nesting = problem.options.settings.limits.nesting;
    let in_full = || problem.mark(text, effort());
    on_deep_stack(nesting, || Ok(in_full())).unwrap_or_else(|_| in_full())
}

fn reading_bytes(text: &str) -> Cost {
    const ALWAYS_SMALL: usize = 1 << 14;
    if text.len() < ALWAYS_SMALL || !text.starts_with('<') || !jflap::recognises(text) {
        return Cost::of(text.len()) * READING_BYTES_A_BYTE;
    }
    Cost::of(text.len()) * XML_BYTES_A_BYTE + Cost::of(field_bound(text)) * READING_BYTES_A_BYTE
}

/// No text between two tags is longer than this. Tags are so dense that asking whether each block
/// has one is far quicker than finding them all.
fn field_bound(xml: &str) -> usize {
    const BLOCK_BYTES: usize = 512;
    let (mut run, mut longest_run) = (0, 0);
    for block in xml.as_bytes().chunks(BLOCK_BYTES) {
        run = if block.contains(&b'<') { 0 } else { run + 1 };
        longest_run = longest_run.max(run);
    }
    // A field may also take up most of the block on either side.
    (longest_run + 2) * BLOCK_BYTES
}
