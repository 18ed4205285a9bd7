//! Pieces of the statements and blank forms that students are given.

use crate::notation::{Automaton, write};
use crate::spec::Options;

/// An instruction followed by the automaton that it is about.
pub fn about(instruction: &str, automaton: &Automaton, options: &Options) -> String {
    let table = write::table(automaton, &options.settings.alphabet);
    format!("{instruction}\n\n{table}")
}

/// A Markdown table with these columns and rows, and nothing in its cells.
pub fn empty_table(columns: &[impl AsRef<str>], rows: &[impl AsRef<str>]) -> String {
    let mut table = String::from("|   |");
    for column in columns {
        table += &format!(" {} |", column.as_ref());
    }
    table += &format!("\n|---|{}\n", "---|".repeat(columns.len()));
    for row in rows {
        table += &format!("| {} |{}\n", row.as_ref(), "   |".repeat(columns.len()));
    }
    table
}
