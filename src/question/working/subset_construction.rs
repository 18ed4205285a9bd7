//! The subset construction (Rabin and Scott), with each state named by its set.
//!
//! This file says what a set means and how it may be spelled; [`labelled`] marks the table.

use super::handout::about;
use super::labelled::{self, Construction, HOW_TO_WRITE, spellings};
use crate::error::Result;
use crate::keywords::Keyword;
use crate::notation::Automaton;
use crate::notation::automaton::canonical;
use crate::question::{Ask, Question, Sealing, Setup};
use crate::spec::Options;
use crate::theory::working::epsilon::{self, Convention};
use crate::theory::{Nfa, State, Symbol};

pub const ASK: Ask = Ask {
    name: "subset-construction",
    keys: &["given"],
    sealing: Sealing::Open(&[]),
    load,
};

/// The most names that may be run together without commas. It bounds the search for a spelling.
const MOST_RUN_TOGETHER: usize = 16;

struct Subsets {
    given: Automaton,
    /// The given automaton, or one with the same states and no ε-moves.
    nfa: Nfa,
}

fn load(setup: &Setup) -> Result<Box<dyn Question>> {
    let (given, _) = setup.automaton("given")?;
    let subsets_of = |nfa| Subsets {
        given: given.clone(),
        nfa,
    };
    // Some courses remove the ε-moves first, and then get other sets.
    let mut variants = Vec::new();
    if given.nfa.has_epsilon() {
        for convention in Convention::ALL {
            let without =
                setup.limited(|budget| epsilon::remove(&given.nfa, convention, budget))?;
            variants.push(subsets_of(without));
        }
    }
    labelled::load(setup, subsets_of(given.nfa.clone()), variants)
}

impl Construction for Subsets {
    /// Sorted, and each state once.
    type Label = Vec<State>;

    fn start(&self) -> Vec<State> {
        self.nfa.simulator().closure(&self.nfa.starts)
    }

    fn step(&self, set: &Vec<State>, symbol: Symbol) -> Vec<State> {
        self.nfa.simulator().step(set, symbol)
    }

    fn accepts(&self, set: &Vec<State>) -> bool {
        self.nfa.accepts_any(set)
    }

    fn is_sink(&self, set: &Vec<State>) -> bool {
        set.is_empty()
    }

    fn is_given_row(&self, set: &Vec<State>) -> bool {
        set.len() <= 1
    }

    fn name(&self, set: &Vec<State>) -> String {
        self.given.set_name(set)
    }

    fn decode(&self, name: &str) -> Option<Vec<State>> {
        let name = canonical(name);
        if name == "∅" || Keyword::Dead.is(&name) {
            return Some(Vec::new());
        }
        let mut set = self
            .between_commas(&name)
            .or_else(|| self.run_together(&name))
            .or_else(|| self.by_numbers(&name))?;
        set.sort_unstable();
        set.dedup();
        Some(set)
    }

    fn statement(&self, options: &Options) -> String {
        let instruction =
            format!("Apply the subset construction, naming each state by its set. {HOW_TO_WRITE}");
        about(&instruction, &self.given, options)
    }
}

impl Subsets {
    /// `{q0,q1}` or `[q0,q1]`.
    fn between_commas(&self, name: &str) -> Option<Vec<State>> {
        name.trim_matches(['{', '}', '[', ']'])
            .split(',')
            .map(|member| self.given.find(member))
            .collect()
    }

    /// `q0q1`. The spelling with the fewest members wins, so a long name is not taken for two.
    fn run_together(&self, name: &str) -> Option<Vec<State>> {
        let slots = [&self.given.names[..]; MOST_RUN_TOGETHER];
        spellings(name, &slots).into_iter().min_by_key(Vec::len)
    }

    /// `q01` or `{0,1}`, for the states `q0` and `q1`.
    fn by_numbers(&self, name: &str) -> Option<Vec<State>> {
        let names = self.given.names.iter();
        let mut numbers: Vec<_> = names
            .map(|name| name.trim_start_matches('q').to_owned())
            .collect();
        // A state called plain `q` has no number, and would match everywhere.
        if numbers.iter().any(String::is_empty) {
            numbers.clear();
        }
        let slots = [&numbers[..]; MOST_RUN_TOGETHER];
        spellings(name.trim_start_matches('q'), &slots).pop()
    }
}
