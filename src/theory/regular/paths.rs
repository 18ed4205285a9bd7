//! Breadth-first searches of an [`Nfa`]'s graph: which states are of use, and how a word is read.

use std::collections::VecDeque;
use std::collections::hash_map::Entry;

use rustc_hash::FxHashMap;

use super::nfa::{Arrow, Nfa};
use crate::theory::budget::Cost;
use crate::theory::{Budget, Limited, State, Symbol};

/// Charged for trying an arrow, which may store a configuration in a queue and a hash table.
const STEPS_AN_ARROW: usize = 16;
const BYTES_A_CONFIGURATION: usize = 100;

impl Nfa {
    /// The reachable states, breadth-first.
    pub fn reachable(&self) -> Vec<State> {
        let mut states = self.starts.clone();
        self.simulator().spread(&mut states, |_| true);
        states
    }

    /// For each state, whether some word leads from it to acceptance.
    pub fn live(&self) -> Vec<bool> {
        let mut live = vec![false; self.len()];
        for state in self.reversed().reachable() {
            live[state] = true;
        }
        live
    }

    /// Without the states that no accepted word visits; start states stay.
    pub fn trimmed(&self) -> Nfa {
        let live = self.live();
        let mut kept = self.reachable();
        kept.retain(|state| live[*state] || self.starts.contains(state));
        self.restricted(&kept)
    }

    /// The arrows, by index, of a shortest accepting path for the word, or failing that of a path
    /// that reads most of it. Each arrow is tried at most once for each prefix of the word.
    pub fn path(&self, word: &[Symbol], budget: &mut Budget) -> Limited<Vec<usize>> {
        let simulator = self.simulator();
        let mut queue = VecDeque::new();
        let mut entered_by = EnteredBy::default();
        for &state in &self.starts {
            let start = Configuration { state, read: 0 };
            queue.push_back(start);
            entered_by.insert(start, None);
        }
        let Some(&(mut furthest)) = queue.front() else {
            return Ok(Vec::new());
        };
        while let Some(here) = queue.pop_front() {
            if here.read == word.len() && self.accepting[here.state] {
                return Ok(self.path_to(here, &entered_by));
            }
            if here.read > furthest.read {
                furthest = here;
            }
            budget.keep(Cost::of(entered_by.len()) * BYTES_A_CONFIGURATION)?;
            for (index, arrow) in simulator.leaving(here.state) {
                budget.spend(STEPS_AN_ARROW)?;
                if let Some(next) = here.follow(arrow, word)
                    && let Entry::Vacant(slot) = entered_by.entry(next)
                {
                    slot.insert(Some(index));
                    queue.push_back(next);
                }
            }
        }
        Ok(self.path_to(furthest, &entered_by))
    }

    fn path_to(&self, end: Configuration, entered_by: &EnteredBy) -> Vec<usize> {
        let mut path = Vec::new();
        let mut here = end;
        while let Some(index) = entered_by[&here] {
            path.push(index);
            let arrow = self.arrows[index];
            here.state = arrow.from;
            if arrow.label.is_some() {
                here.read -= 1;
            }
        }
        path.reverse();
        path
    }
}

/// The index of the arrow that first reached each configuration; `None` for those at the start.
type EnteredBy = FxHashMap<Configuration, Option<usize>>;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Configuration {
    state: State,
    /// How many symbols of the word have been read.
    read: usize,
}

impl Configuration {
    /// Where the arrow leads, if the word lets it be taken.
    fn follow(self, arrow: &Arrow, word: &[Symbol]) -> Option<Self> {
        let read = match arrow.label {
            None => self.read,
            Some(symbol) if word.get(self.read) == Some(&symbol) => self.read + 1,
            Some(_) => return None,
        };
        Some(Self {
            state: arrow.to,
            read,
        })
    }
}
