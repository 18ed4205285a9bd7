//! `combine`: the closure operations.

use super::convert::Written;
use super::lang::Reading;
use super::output::{Exit, telling};
use crate::error::Result;
use crate::tools::combine::{Mapping, Operation, combine};

/// Apply a closure operation to languages
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  grader combine intersection '(0+1)*0' '1(0+1)*' --to regex
  grader combine complement answer.jff --format table
  grader combine image '0*1' --map 0=ab,1= --to regex")]
pub struct Combine {
    operation: Operation,
    #[arg(value_name = "LANG", required = true)]
    languages: Vec<String>,
    /// The word for each symbol, for image and preimage
    #[arg(long, value_name = "SYMBOL=WORD,…", value_delimiter = ',')]
    #[arg(required_if_eq_any = [("operation", "image"), ("operation", "preimage")])]
    map: Vec<String>,
    #[command(flatten)]
    written: Written,
    #[command(flatten)]
    reading: Reading,
}

impl Combine {
    pub fn run(self) -> Result<Exit> {
        let setup = self.reading.setup();
        let mapping = Mapping::read(&self.map)?;
        let arguments: Vec<_> = self.languages.iter().map(String::as_str).collect();
        let words = mapping.operand_texts(self.operation);
        let operands = telling(|warnings| setup.load(&arguments, words, warnings))?;

        let budget = &mut setup.budget();
        let combined = combine(self.operation, operands, &mapping, budget)?;
        self.written.write(&combined, budget)
    }
}
