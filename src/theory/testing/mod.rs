//! What the property tests share: seeded random languages, and definitions of their words that are
//! too plain to be wrong.

mod generators;
mod words;

pub use generators::{condition, grammar, item, machine, nfa, pda, regex};
pub use words::{Words, all_words, grammar_words, joined, regex_words, repeated};
