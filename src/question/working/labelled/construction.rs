//! What a construction with labelled states must say about its labels.

use std::hash::Hash;

use crate::spec::Options;
use crate::theory::{State, Symbol};

/// The end of every such construction's instruction.
pub const HOW_TO_WRITE: &str =
    "Reachable states suffice. Mark the start with -> and accepting states with *.";

const PUNCTUATION: &str = "{}[]()<>⟨⟩,;_×|";
/// How many ways to read the rest of a name are kept after each member.
const MOST_ENDINGS: usize = 4;

/// A DFA that is given by what its states stand for.
pub trait Construction: Send + Sync + 'static {
    /// What one state stands for. Labels are equal exactly if they are the same state.
    type Label: Clone + Eq + Hash + Send + Sync;

    fn start(&self) -> Self::Label;

    /// Defined for every label, reachable or not, since a student may have written any.
    fn step(&self, label: &Self::Label, symbol: Symbol) -> Self::Label;

    fn accepts(&self, label: &Self::Label) -> bool;

    /// Whether the state only stands for missing arrows, so that it may be left out.
    fn is_sink(&self, label: &Self::Label) -> bool;

    /// Whether this label's row can be copied from the question.
    fn is_given_row(&self, _label: &Self::Label) -> bool {
        false
    }

    /// The label as the model answer spells it.
    fn name(&self, label: &Self::Label) -> String;

    /// The label that a student's name for a state spells, if any.
    fn decode(&self, name: &str) -> Option<Self::Label>;

    fn statement(&self, options: &Options) -> String;
}

/// The ways to read a text as names of states one after another, with or without punctuation
/// between them. Each slot lists the names that may stand in that position, and a spelling may end
/// before the slots do.
///
/// It backtracks, so where one name begins another the time may be exponential in the slots.
pub fn spellings(text: &str, slots: &[&[String]]) -> Vec<Vec<State>> {
    let text = text.trim_matches(|c| PUNCTUATION.contains(c));
    if text.is_empty() {
        return vec![Vec::new()];
    }
    let Some((&names, later_slots)) = slots.split_first() else {
        return Vec::new();
    };
    let mut found = Vec::new();
    for (state, name) in State::numbering(names) {
        let Some(rest) = text.strip_prefix(name.as_str()) else {
            continue;
        };
        for ending in spellings(rest, later_slots).into_iter().take(MOST_ENDINGS) {
            found.push([vec![state], ending].concat());
        }
    }
    found
}
