//! The `grader` command, run as its users run it.

mod assignments;
mod cases;
mod ci;
mod courses;
mod docs;
mod documents;
mod downloads;
mod feedback;
mod files;
mod formats;
mod gradebooks;
mod grading;
mod graphviz;
mod jflap;
mod layouts;
mod limits;
mod marking;
mod matching;
mod overrides;
mod questions;
mod rosters;
mod shuffles;
mod support;
mod tools;
