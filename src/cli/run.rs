//! `run`: membership, with the path or the derivation.

use super::lang::Reading;
use super::output::{Exit, Printer, telling};
use crate::error::Result;
use crate::tools::run::run;

/// Say whether words are in a language, with the path or the derivation
#[derive(clap::Args)]
#[command(after_help = "\
Exits with 1 if any word is rejected.

Examples:
  grader run answer.jff 0110 ε
  grader run 'S -> aSb | ε' aabb")]
pub struct Run {
    #[arg(value_name = "LANG")]
    language: String,
    /// The empty word is ε or ''
    #[arg(value_name = "WORD", required = true)]
    words: Vec<String>,
    #[command(flatten)]
    reading: Reading,
    #[command(flatten)]
    printer: Printer,
}

impl Run {
    pub fn run(self) -> Result<Exit> {
        let setup = self.reading.setup();
        let words: Vec<_> = self.words.iter().map(String::as_str).collect();
        let loaded = telling(|warnings| setup.load_one(&self.language, &words, warnings))?;
        let runs = run(&loaded, &words, &setup)?;
        self.printer.print(&runs.text(), &runs.json())?;
        if runs.all_accepted() {
            Ok(Exit::Done)
        } else {
            Ok(Exit::Different)
        }
    }
}
