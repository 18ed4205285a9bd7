//! A file's bytes to a document, and a student's documents to the answer to each problem.
//!
//! `file` tells a file's format, and `typed`, `latex`, `word`, `html` or `pdf` gives its `outline`.
//! `numbering` cuts that into sections, `matching` gives those and whole files to the problems, and
//! `candidates` picks the answer out of each.

pub mod candidates;
pub mod decode;
pub mod file;
mod flow;
pub mod html;
pub mod ids;
pub mod latex;
pub mod matching;
pub mod names;
pub mod numbering;
pub mod outline;
pub mod pdf;
pub mod prose;
pub mod reason;
pub mod typed;
pub mod word;
