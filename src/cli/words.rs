//! `words`: listing, counting and sampling.

use super::lang::Reading;
use super::output::{Exit, Printer, tell, telling};
use crate::error::Result;
use crate::tools::words::{self, Lengths, Selection};

/// List, count or sample the words in a language, or outside it
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  grader words '(1+01)*' --limit 5
  grader words '(1+01)*' --count --length 200
  grader words hw1:q2 --outside --sample 3 --length 12 --seed 7")]
pub struct Words {
    #[arg(value_name = "LANG")]
    language: String,
    /// Take the words that are not in the language
    #[arg(long)]
    outside: bool,
    /// List at most this many, shortest first
    #[arg(long, short = 'n', value_name = "N", default_value_t = 20)]
    limit: usize,
    /// Count the words instead, exactly
    #[arg(long, conflicts_with_all = ["sample", "limit"])]
    count: bool,
    /// Draw this many at random instead, each word as likely as any other
    #[arg(long, value_name = "N", conflicts_with = "limit")]
    sample: Option<usize>,
    /// The same seed gives the same sample on every machine
    #[arg(long, default_value_t = 0, requires = "sample")]
    seed: u64,
    /// Only words of this length
    #[arg(long, conflicts_with = "max_length")]
    length: Option<usize>,
    /// Only words up to this length
    /// [default: 10 for --count and --sample, if the language is infinite]
    #[arg(long, value_name = "LENGTH")]
    max_length: Option<usize>,
    #[command(flatten)]
    reading: Reading,
    #[command(flatten)]
    printer: Printer,
}

impl Words {
    pub fn run(self) -> Result<Exit> {
        let setup = self.reading.setup();
        let loaded = telling(|warnings| setup.load_one(&self.language, &[], warnings))?;
        let selection = Selection {
            outside: self.outside,
            lengths: self.lengths(),
        };
        if self.count {
            let counts = words::count(&loaded, selection, &setup)?;
            self.printer.print(&counts.text(), &counts.json())?;
            return Ok(Exit::Done);
        }

        let list = match self.sample {
            Some(size) => words::sample(&loaded, selection, size, self.seed, &setup)?,
            None => words::list(&loaded, selection, self.limit, &setup)?,
        };
        self.printer.print(&list.text(), &list.json())?;
        if !list.is_whole {
            tell("note: the budget ran out before the list did; there may be more words");
            return Ok(Exit::Undecided);
        }
        Ok(Exit::Done)
    }

    fn lengths(&self) -> Lengths {
        match (self.length, self.max_length) {
            (Some(length), _) => Lengths::Exactly(length),
            (None, Some(longest)) => Lengths::UpTo(longest),
            (None, None) => Lengths::Any,
        }
    }
}
