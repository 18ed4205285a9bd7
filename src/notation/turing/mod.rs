//! Turing machines with the names of their states and marks.
//!
//! `text` and `table` read typed machines, and `actions` what a move does, wherever it is written.
//! They fill in a [`TuringDraft`], as the readers of drawings and of JFLAP's files do.

pub mod actions;
mod draft;
mod facts;
mod step;
mod table;
#[cfg(test)]
mod tests;
mod text;

pub use draft::{BLANKS, Rule, TuringDraft};
pub use text::{read, recognises};

use super::{Automaton, Span};
use crate::theory::turing::{Machine, Mark};
use crate::theory::{Alphabet, Nfa};

#[derive(Clone, Debug)]
pub struct Turing {
    pub machine: Machine,
    /// The states alone, with their names and places.
    pub states: Automaton,
    pub mark_names: Vec<String>,
    /// Where each move was written.
    pub spans: Vec<Option<Span>>,
    pub states_its_start: bool,
}

impl Turing {
    /// For a machine whose only marks are the input symbols and the blank.
    pub fn numbered(machine: Machine, alphabet: &Alphabet) -> Self {
        let states = Automaton::numbered(Nfa {
            starts: vec![machine.start],
            accepting: machine.accepting.clone(),
            ..Nfa::new(machine.symbols)
        });
        Self {
            mark_names: [alphabet.names(), &[usual_blank(alphabet).to_owned()]].concat(),
            spans: vec![None; machine.moves.len()],
            states_its_start: true,
            machine,
            states,
        }
    }

    pub fn name(&self, mark: Mark) -> &str {
        &self.mark_names[usize::from(mark.0)]
    }
}

/// How a blank is shown, where the machine has no sign of its own for it.
pub fn usual_blank(alphabet: &Alphabet) -> &'static str {
    if alphabet.uses('_') { "□" } else { "_" }
}
