//! Results go to stdout and all else to stderr. A reader that stops listening is not an error.

use std::io::{ErrorKind, Write};
use std::process::ExitCode;

use clap::builder::{PossibleValuesParser, TypedValueParser};
use num_bigint::BigUint;
use serde_json::Value;

use crate::error::{Error, Result};
use crate::phrase::printable;
use crate::report::{inert, json};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Exit {
    Done = 0,
    Different = 1,
    Failed = 2,
    Undecided = 3,
}

impl From<Exit> for ExitCode {
    fn from(exit: Exit) -> Self {
        Self::from(exit as u8)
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
    pub fn print(&self, text: &str, value: &Value) -> Result<()> {
        if self.format == Plain::Json {
            print_exactly(json(value, true))
        } else {
            print(text)
        }
    }
}

/// Parses a flag whose values are named in a table.
pub fn one_of<T: Copy + Send + Sync + 'static>(
    names: Vec<(&'static str, T)>,
) -> impl TypedValueParser<Value = T> {
    PossibleValuesParser::new(names.iter().map(|(name, _)| *name)).map(move |chosen| {
        names
            .iter()
            .find(|(name, _)| *name == chosen)
            .unwrap_or(&names[0])
            .1
    })
}

fn written(outcome: std::io::Result<()>) -> Result<()> {
    outcome.or_else(|cause| {
        if cause.kind() == ErrorKind::BrokenPipe {
            Ok(())
        } else {
            Err(Error::new(format!("cannot write the output: {cause}")))
        }
    })
}

pub fn print_exactly(bytes: impl AsRef<[u8]>) -> Result<()> {
    let mut stdout = std::io::stdout().lock();
    written(
        stdout
            .write_all(bytes.as_ref())
            .and_then(|()| stdout.flush()),
    )
}

pub fn print(text: &str) -> Result<()> {
    print_exactly(&*inert(&printable(text)))
}

/// For text whose only control characters are our own colours.
pub fn print_coloured(text: &str) -> Result<()> {
    let mut stdout = anstream::stdout().lock();
    written(
        stdout
            .write_all(inert(text).as_bytes())
            .and_then(|()| stdout.flush()),
    )
}

pub fn tell(text: &str) {
    let _ = writeln!(std::io::stderr(), "{}", inert(&printable(text)));
}

/// A count as a JSON number, or as a string of digits where it does not fit in 64 bits.
pub fn exact(count: &BigUint) -> Value {
    u64::try_from(count).map_or_else(|_| count.to_string().into(), Value::from)
}
