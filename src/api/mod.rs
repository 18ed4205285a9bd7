//! The public items.
//!
//! Each must keep working in every later release. So they are few, their fields are private, and
//! they hold plain copies: no type from further in shows through.

mod assignment;
mod class;
mod compare;
mod mark;

use std::ffi::OsString;
use std::process::ExitCode;

pub use assignment::Assignment;
pub use class::{Attention, Class, Student};
pub use compare::{Comparison, Options, Relation, compare};
pub use mark::{Mark, Message, Status};

/// Runs the `grader` command line. The first argument is the program's name.
pub fn run(arguments: impl IntoIterator<Item = impl Into<OsString>>) -> ExitCode {
    crate::cli::run(arguments.into_iter().map(Into::into).collect())
}
