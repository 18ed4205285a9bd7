//! Printing, and exit statuses.
//!
//! Results go to stdout and all else to stderr. A reader that stops listening is not an error. Text
//! may come from a student, so whatever could steer a terminal or a CI runner is taken out of it.

use std::io::{self, ErrorKind, Write};
use std::path::Path;
use std::process::ExitCode;

use clap::builder::{PossibleValuesParser, TypedValueParser};
use serde_json::Value;

use crate::course::files;
use crate::error::{Error, Result};
use crate::phrase::printable;
use crate::report::{inert, json};
use crate::tools::compare::Verdict;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Exit {
    /// Done, equal, or full marks.
    Done = 0,
    /// Different, or not full marks.
    Different = 1,
    /// The command could not run.
    Failed = 2,
    /// Not known within the limits.
    Undecided = 3,
}

impl From<Exit> for ExitCode {
    fn from(exit: Exit) -> Self {
        Self::from(exit as u8)
    }
}

impl From<Verdict> for Exit {
    fn from(verdict: Verdict) -> Self {
        match verdict {
            Verdict::Yes => Self::Done,
            Verdict::No => Self::Different,
            Verdict::Unknown => Self::Undecided,
        }
    }
}

#[derive(Clone, Copy, Default, PartialEq, Eq, clap::ValueEnum)]
pub enum Plain {
    #[default]
    Text,
    Json,
}

#[derive(clap::Args)]
pub struct Printer {
    /// How to print the result
    #[arg(long, value_enum, default_value_t)]
    pub format: Plain,
}

impl Printer {
    /// Prints whichever form of the result was asked for.
    pub fn print(&self, text: &str, value: &Value) -> Result<()> {
        match self.format {
            Plain::Text => print(text),
            Plain::Json => print_exactly(json(value, true)),
        }
    }
}

/// Parses a flag whose values are named in a table.
pub fn one_of<T: Copy + Send + Sync + 'static>(
    choices: Vec<(&'static str, T)>,
) -> impl TypedValueParser<Value = T> {
    let names = PossibleValuesParser::new(choices.iter().map(|(name, _)| *name));
    names.map(move |chosen| {
        let found = choices.iter().find(|(name, _)| *name == chosen);
        // clap has refused any other name already.
        let (_, value) = found.unwrap_or(&choices[0]);
        *value
    })
}

pub fn print(text: &str) -> Result<()> {
    print_exactly(&*inert(&printable(text)))
}

/// For text whose only control characters are our own colours.
pub fn print_coloured(text: &str) -> Result<()> {
    write_out(anstream::stdout().lock(), inert(text).as_bytes())
}

/// For output that is escaped for its own medium already, such as JSON.
pub fn print_exactly(bytes: impl AsRef<[u8]>) -> Result<()> {
    write_out(io::stdout().lock(), bytes.as_ref())
}

/// Writes to the file that `--out` names, or else prints.
pub fn deliver(text: &str, out: Option<&Path>) -> Result<()> {
    match out {
        Some(path) => files::write(path, text),
        None => print(text),
    }
}

/// A line on stderr. If that fails, there is nowhere left to say so.
pub fn tell(text: &str) {
    let _ = writeln!(io::stderr(), "{}", inert(&printable(text)));
}

/// Runs `work` and tells the warnings that it gives, whether or not it succeeds.
pub fn telling<T>(work: impl FnOnce(&mut Vec<String>) -> Result<T>) -> Result<T> {
    let mut warnings = Vec::new();
    let result = work(&mut warnings);
    for warning in &warnings {
        tell(warning);
    }
    result
}

fn write_out(mut stdout: impl Write, bytes: &[u8]) -> Result<()> {
    match stdout.write_all(bytes).and_then(|()| stdout.flush()) {
        Ok(()) => Ok(()),
        Err(cause) if cause.kind() == ErrorKind::BrokenPipe => Ok(()),
        Err(cause) => Err(Error::new(format!("cannot write the output: {cause}"))),
    }
}
