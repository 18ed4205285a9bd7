//! The library behind the `grader` command: an exact autograder for formal-language homework.
//!
//! ```
//! use automata_grader::{Options, compare};
//!
//! let comparison = compare("(0+1)*1", "(0*1)*", &Options::default())?;
//! assert_eq!(comparison.relation(), "subset");
//! assert_eq!(comparison.only_right(), Some(""));
//! # Ok::<(), automata_grader::Error>(())
//! ```
//!
//! Everything else is reached through [`run`] and its JSON.

#![warn(missing_docs)]

mod api;
mod assignment;
mod cli;
mod code;
mod course;
mod digest;
mod document;
mod error;
mod grade;
mod named;
mod notation;
mod phrase;
mod question;
mod report;
mod spec;
mod theory;

pub use api::{Comparison, Options, compare, run};
pub use error::Error;
