//! Languages as text, in forms that read back as the same language.
//!
//! Each kind of model has a file for its typed notation. [`jflap`] and [`drawing`] write for other
//! programs, and [`layout`] places the states for them.

mod automaton;
mod columns;
pub mod drawing;
mod grammar;
pub mod jflap;
pub mod layout;
mod long_labels;
mod pushdown;
mod regex;
mod symbols;
pub mod turing;

pub use automaton::{lines, table, table_rows};
pub use columns::aligned;
pub use grammar::{form, grammar, rule};
pub use long_labels::{as_written, long_labels};
pub use pushdown::{pda_move, pushdown, stack};
pub use regex::{Signs, regex};
pub use symbols::label;

use super::{Model, Settings};

/// The model in its typed notation, ending with a newline.
pub fn model(model: &Model, settings: &Settings) -> String {
    let alphabet = &settings.alphabet;
    match model {
        Model::Regex(expression) => regex(&expression.regex, alphabet, settings.syntax) + "\n",
        Model::Automaton(automaton) if automaton.is_table => table(automaton, alphabet),
        Model::Automaton(automaton) => lines(automaton, alphabet),
        Model::Grammar(rules) => grammar(rules, alphabet),
        Model::Tm(machine) => turing::machine(machine),
        Model::Pda(machine) => pushdown(machine, alphabet),
    }
}
