//! Kinds in which the student says something about a language, and backs it with words.
//!
//! Each public module is one kind. Its `read` turns the student's layout into plain data, and its
//! `judge` marks that data without seeing the text, so a new layout changes only the reading.

pub mod choice;
pub mod decide;
pub mod distinguish;
pub mod example;
pub mod fooling;
pub mod law;
pub mod number;
pub mod pump;
mod shapes;
mod stance;
mod witness;
pub mod words;
mod yes_no;
