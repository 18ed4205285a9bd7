//! `compare`: how two languages relate.

use std::num::NonZeroUsize;
use std::path::PathBuf;

use super::batch;
use super::lang::Reading;
use super::output::{Exit, Printer, telling};
use crate::error::Result;
use crate::tools::compare::{Request, compare};

/// Say how two languages relate, with the shortest words that tell them apart
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  grader compare '(0+1)*1' '(0*1)*'
  grader compare answer.jff hw1:q2 --first 5 --counts 8
  grader compare 'S -> SS | aSb | ε' 'S -> aSbS | ε'
  grader compare --batch pairs.tsv --syntax posix")]
pub struct Compare {
    #[arg(value_name = "LANG", required_unless_present = "batch")]
    left: Option<String>,
    #[arg(value_name = "LANG", required_unless_present = "batch")]
    right: Option<String>,
    /// Read lines of id, left and right between tabs, and print a JSON object for each
    #[arg(long, value_name = "FILE")]
    #[arg(conflicts_with_all = ["left", "right", "first", "counts", "subset", "product"])]
    batch: Option<PathBuf>,
    /// List the first N words that only each side has
    #[arg(long, value_name = "N")]
    first: Option<usize>,
    /// Count the words that only each side has, for each length up to this
    #[arg(long, value_name = "LENGTH")]
    counts: Option<usize>,
    /// Ask only whether the left is contained in the right; exit with 0 if it is
    #[arg(long)]
    subset: bool,
    /// Show the product automaton, accepting where the sides differ
    #[arg(long)]
    product: bool,
    /// Threads to use for --batch [default: the cores, up to 8]
    #[arg(long, short, value_name = "N")]
    jobs: Option<NonZeroUsize>,
    #[command(flatten)]
    reading: Reading,
    #[command(flatten)]
    printer: Printer,
}

impl Compare {
    pub fn run(self) -> Result<Exit> {
        let setup = self.reading.setup();
        if let Some(path) = &self.batch {
            return batch::run(path, &setup, self.jobs);
        }
        // Without `--batch`, clap has required both.
        let left = self.left.unwrap_or_default();
        let right = self.right.unwrap_or_default();
        let pair = telling(|warnings| setup.load_pair(&left, &right, warnings))?;

        let request = Request {
            subset: self.subset,
            first: self.first,
            counts: self.counts,
            product: self.product,
        };
        let compared = compare(&pair, &request, &setup)?;
        self.printer.print(&compared.text(), &compared.json())?;
        Ok(compared.verdict().into())
    }
}
