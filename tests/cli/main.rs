//! The `grader` command, run as its users run it.

mod assignments;
mod cases;
mod ci;
mod docs;
mod downloads;
mod feedback;
mod files;
mod formats;
mod gradebooks;
mod grading;
mod jflap;
mod questions;
mod support;
mod tools;
