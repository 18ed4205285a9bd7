//! Kinds in which the student carries out a construction, and the working is marked.

pub mod eliminate;
pub mod epsilon;
pub mod equations;
pub mod kleene;
pub mod labelled;
pub mod minimize;
pub mod simplify;

use crate::notation::{Automaton, write};
use crate::spec::Options;

/// An instruction followed by the automaton that it is about.
fn about(instruction: &str, automaton: &Automaton, options: &Options) -> String {
    format!(
        "{instruction}\n\n{}",
        write::table(automaton, &options.settings.alphabet)
    )
}

/// A Markdown table with these rows and columns and nothing in its cells.
fn empty_table<S: AsRef<str>>(columns: &[S], rows: &[S]) -> String {
    let heading: String = columns
        .iter()
        .map(|column| format!(" {} |", column.as_ref()))
        .collect();
    let rows: String = rows
        .iter()
        .map(|row| format!("| {} |{}\n", row.as_ref(), "   |".repeat(columns.len())))
        .collect();
    format!(
        "|   |{heading}\n|---|{}\n{rows}",
        "---|".repeat(columns.len())
    )
}
