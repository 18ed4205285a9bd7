//! From text to languages, with spans, and back. The format is told from the content.
//!
//! A text goes through three steps. `clean` undoes what typing and pasting did to it, `detect`
//! chooses a notation, and that notation's parser builds a [`Model`]. Every parser works through a
//! [`Reader`], which knows the alphabet and collects what there is to say. Start at [`read`].

pub mod automaton;
mod clean;
pub mod description;
mod detect;
pub mod diagnostic;
pub mod diagram;
pub mod geometry;
pub mod grammar;
mod infer;
pub mod jflap;
pub mod latex;
pub mod law;
mod markup;
mod meter;
mod model;
pub mod pattern;
pub mod plain;
pub mod probe;
pub mod pushdown;
pub mod reader;
mod reading;
pub mod regex;
pub mod set;
mod settings;
pub mod slice;
mod structured;
pub mod subscript;
#[cfg(test)]
mod tests;
mod tikz;
mod tuple;
pub mod turing;
mod unknown;
pub mod write;
pub mod xml;

pub use automaton::Automaton;
pub use detect::{is_blank, is_structured, read};
pub use diagnostic::{Diagnostic, Parsed, Severity, Span};
pub use grammar::Grammar;
pub use model::{Format, Kind, Model};
pub use pushdown::Pushdown;
pub use reader::Reader;
pub use reading::{Reading, read_with, read_word};
pub use regex::Expression;
pub use settings::{Limits, Settings, Syntax};
pub use turing::Turing;
pub use unknown::read_working;
