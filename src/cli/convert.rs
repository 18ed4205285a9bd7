//! `convert`: to another kind or format, with the working on request.

use std::path::PathBuf;

use super::lang::Reading;
use super::output::{Exit, deliver, telling};
use crate::error::Result;
use crate::theory::Budget;
use crate::tools::convert::{Form, OutputFormat, convert};
use crate::tools::load::Loaded;
use crate::tools::steps::{self, Method, Request};

/// Convert a language to another kind or format, or show the working
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  grader convert '(0+1)*01' --to min-dfa --format table
  grader convert answer.jff --to regex
  grader convert hw1:q2 --to min-dfa --format jflap --out solution.jff
  grader convert nfa.txt --to dfa --steps --format latex
  grader convert dfa.txt --steps=eliminate-states --order q2,q1")]
pub struct Convert {
    #[arg(value_name = "LANG")]
    language: String,
    /// Show the working, as a course teaches it
    #[arg(long, value_enum, value_name = "METHOD")]
    #[arg(num_args = 0..=1, require_equals = true, default_missing_value = "usual")]
    steps: Option<Method>,
    /// The order in which to remove or to number states, as in q2,q1
    #[arg(long, value_name = "STATES", value_delimiter = ',', requires = "steps")]
    order: Vec<String>,
    #[command(flatten)]
    written: Written,
    #[command(flatten)]
    reading: Reading,
}

impl Convert {
    pub fn run(self) -> Result<Exit> {
        let setup = self.reading.setup();
        let loaded = telling(|warnings| setup.load_one(&self.language, &[], warnings))?;
        let budget = &mut setup.budget();
        let Some(method) = self.steps else {
            return self.written.write(&loaded, budget);
        };

        let request = Request {
            method,
            form: self.written.to,
            order: &self.order,
        };
        let working = steps::work(&loaded, &request, budget)?;
        let text = steps::written(&working, self.written.format)?;
        deliver(&text, self.written.out.as_deref())?;
        Ok(Exit::Done)
    }
}

// The flags that `convert` and `combine` share. clap would take a doc comment here for help.
#[derive(clap::Args)]
pub struct Written {
    /// What to convert to [default: the kind that it is]
    #[arg(long, value_enum, value_name = "KIND")]
    to: Option<Form>,
    /// How to write it
    #[arg(long, value_enum, default_value_t)]
    format: OutputFormat,
    /// Write to a file
    #[arg(long, short, value_name = "FILE")]
    out: Option<PathBuf>,
}

impl Written {
    pub fn write(&self, loaded: &Loaded, budget: &mut Budget) -> Result<Exit> {
        let text = convert(loaded, self.to, self.format, budget)?;
        deliver(&text, self.out.as_deref())?;
        Ok(Exit::Done)
    }
}
