//! What `grade` and `check` share: the formats of their results, and the pass mark.

use std::path::PathBuf;

use clap::ValueEnum;

use super::output::{Exit, one_of, print_coloured, print_exactly};
use crate::course::files;
use crate::error::Result;
use crate::grade::pass_mark::Standing;
use crate::report::Graded;
use crate::report::attempts::{Attempts, Limits};
use crate::report::format::Format;
use crate::spec::Level;

#[derive(clap::Args)]
pub struct Shared {
    /// How to print the results
    #[arg(long, value_enum, default_value_t)]
    format: Format,
    /// Also write the results to a file, as in junit=report.xml; may be repeated
    #[arg(long, value_name = "FORMAT=FILE", value_parser = format_and_file)]
    also: Vec<(Format, PathBuf)>,
    /// How much students are told, whatever the assignment says
    #[arg(long, value_name = "LEVEL", value_parser = one_of(Level::for_students()))]
    pub feedback: Option<Level>,
    /// The pass mark: exit with 1 if a score is below it
    #[arg(long, value_name = "PERCENT", value_parser = percent)]
    pub fail_under: Option<f64>,
}

#[derive(clap::Args)]
pub struct Rationing {
    /// On Gradescope, check only this many submissions of each student
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u32).range(1..))]
    attempts: Option<u32>,
    /// On Gradescope, check no submission until so long after the last one that was checked
    #[arg(long, value_name = "MINUTES", value_parser = clap::value_parser!(u32).range(1..))]
    cooldown: Option<u32>,
}

impl Rationing {
    pub fn limits(&self) -> Option<Limits> {
        let limits = Limits {
            attempts: self.attempts,
            cooldown_minutes: self.cooldown,
        };
        self.attempts.or(self.cooldown).map(|_| limits)
    }
}

impl Shared {
    pub fn writes(&self, wanted: Format) -> bool {
        self.format == wanted || self.also.iter().any(|(format, _)| *format == wanted)
    }

    /// `terminal_text` writes the form for a terminal.
    pub fn emit(
        &self,
        all: &[Graded],
        attempts: Option<&Attempts>,
        terminal_text: impl Fn() -> String,
    ) -> Result<()> {
        for (format, path) in &self.also {
            files::write(path, format.render(all, attempts, &terminal_text)?)?;
        }
        if self.format == Format::Text {
            return print_coloured(&terminal_text());
        }
        print_exactly(self.format.render(all, attempts, terminal_text)?)
    }
}

pub fn exit(standing: Standing) -> Exit {
    match standing {
        Standing::Passes => Exit::Done,
        Standing::Open => Exit::Undecided,
        Standing::Fails => Exit::Different,
    }
}

pub fn percent(text: &str) -> std::result::Result<f64, &'static str> {
    match text.trim_end_matches('%').parse() {
        Ok(percent @ 0.0..=100.0) => Ok(percent),
        _ => Err("expected a number from 0 to 100"),
    }
}

fn format_and_file(text: &str) -> std::result::Result<(Format, PathBuf), String> {
    let (format, path) = text
        .split_once('=')
        .ok_or("expected FORMAT=FILE, as in junit=report.xml")?;
    Ok((Format::from_str(format, false)?, path.into()))
}
