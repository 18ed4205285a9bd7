//! Input symbols and alphabets, as every notation writes them.

use std::collections::BTreeSet;

use crate::theory::{Alphabet, Symbol};

/// What an arrow reads: a symbol's name, or ε for `None`.
pub fn label(label: Option<Symbol>, alphabet: &Alphabet) -> &str {
    match label {
        Some(symbol) => alphabet.name(symbol),
        None => alphabet.epsilon(),
    }
}

/// A line that states the alphabet, or nothing if it can be told from the symbols used.
pub fn alphabet_line(alphabet: &Alphabet, used: impl Iterator<Item = Symbol>) -> String {
    let used: BTreeSet<_> = used.collect();
    if used.len() == alphabet.len() && alphabet.is_compact() {
        return String::new();
    }
    format!("alphabet: {}\n", alphabet.names().join(" "))
}
