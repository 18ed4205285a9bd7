//! Pushdown automata with the names of their states and stack symbols.
//!
//! A move reads, pops and pushes. Wherever stack symbols are listed, the top is on the left.
//! `text.rs` reads a typed PDA, with the forms of a move in `moves.rs`. It fills in a
//! [`PushdownDraft`], as the reader of JFLAP's files does.

mod draft;
mod moves;
mod text;

pub use draft::{PushdownDraft, Transition};
pub use text::{read, recognises};

use super::{Automaton, Grammar, Span};
use crate::theory::{Alphabet, Nfa, Pda};

#[derive(Clone, Debug)]
pub struct Pushdown {
    pub pda: Pda,
    /// The states alone, with their names and places.
    pub states: Automaton,
    pub stack_names: Vec<String>,
    /// Where each move was written.
    pub spans: Vec<Option<Span>>,
}

impl Pushdown {
    pub fn of_grammar(grammar: &Grammar, alphabet: &Alphabet) -> Self {
        let pda = Pda::from_cfg(&grammar.cfg);
        let states = Automaton::numbered(Nfa {
            starts: vec![pda.start],
            accepting: pda.accepting.clone(),
            ..Nfa::new(pda.symbols)
        });
        Self {
            pda,
            states,
            stack_names: stack_names(grammar, alphabet),
            spans: Vec::new(),
        }
    }
}

/// Names for the stack symbols of [`Pda::from_cfg`]: the terminals, the variables, then the bottom.
/// A name is replaced if it would not read back as that one symbol.
fn stack_names(grammar: &Grammar, alphabet: &Alphabet) -> Vec<String> {
    let bottom = "Z".to_owned();
    let wanted = alphabet
        .names()
        .iter()
        .chain(&grammar.names)
        .chain([&bottom]);
    let mut names = Vec::new();
    for (symbol, name) in wanted.enumerate() {
        let means_nothing = ["e", "ε", "λ"].contains(&name.as_str());
        if name.chars().all(char::is_alphanumeric) && !means_nothing && !names.contains(name) {
            names.push(name.clone());
        } else {
            names.push(format!("Y{symbol}y"));
        }
    }
    names
}
