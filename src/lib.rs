//! The library behind the `grader` command: an exact autograder for formal-language homework.
//!
//! Read an [`Assignment`], and then mark one answer or grade a class:
//!
//! ```
//! use automata_grader::{Assignment, Status};
//!
//! let text = r#"
//!     alphabet = "01"
//!
//!     [[problem]]
//!     id = "q1"
//!     target.where = "ends('1')"
//! "#;
//! let assignment = Assignment::from_toml("hw1", text)?;
//! let mark = assignment.mark("q1", "0*1")?;
//! assert_eq!(mark.status(), Status::Incorrect);
//! assert_eq!(mark.wrongly_rejected(), Some("11"));
//! # Ok::<(), automata_grader::Error>(())
//! ```
//!
//! Or [`compare`] two languages:
//!
//! ```
//! use automata_grader::{Options, Relation, compare};
//!
//! let comparison = compare("(0+1)*1", "(0*1)*", &Options::default())?;
//! assert_eq!(comparison.typed_relation(), Relation::Subset);
//! assert_eq!(comparison.only_right(), Some(""));
//! # Ok::<(), automata_grader::Error>(())
//! ```
//!
//! Each call does its work on threads of its own, so deeply nested input cannot overflow the
//! caller's stack. Everything else is reached through [`run`] and its JSON.

#![warn(missing_docs)]

// Imports point one way, down this list; tests/architecture checks that.
mod api;

mod cli;

mod review;

mod tools;

mod report;

mod grade;

mod threads;

mod course;

mod assignment;

mod question;

mod spec;

mod document;

mod error;

mod notation;

mod theory;

mod code;
mod digest;
mod guard;
mod keywords;
mod named;
mod phrase;

pub use api::{
    Assignment, Attention, Class, Comparison, Mark, Message, Options, Relation, Status, Student,
    compare, run,
};
pub use error::Error;
