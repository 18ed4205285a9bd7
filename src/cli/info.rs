//! `info`: what a language is, and what it accepts.

use super::lang::Reading;
use super::output::{Exit, Printer, telling};
use crate::error::Result;
use crate::tools::info;

/// Describe a language: its size, shortest word, minimal DFA, classes and pumping length
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  grader info '(1+01)*(0+ε)'
  grader info answer.jff --format json")]
pub struct Info {
    #[arg(value_name = "LANG")]
    language: String,
    #[command(flatten)]
    reading: Reading,
    #[command(flatten)]
    printer: Printer,
}

impl Info {
    pub fn run(self) -> Result<Exit> {
        let setup = self.reading.setup();
        let loaded = telling(|warnings| setup.load_one(&self.language, &[], warnings))?;
        let facts = info::facts(&loaded, &setup);
        self.printer.print(&facts.text(), &facts.json())?;
        Ok(Exit::Done)
    }
}
