//! Pushdown automata: the data, runs, and determinism.
//!
//! A PDA's language is worked out through an equivalent grammar (see `pda_grammar`), because a
//! search through its configurations need not end. Stack symbols are numbered from 0, and a stack
//! is always written top first.

use std::cmp::Reverse;

use rustc_hash::FxHashSet;

use crate::theory::budget::Cost;
use crate::theory::{Budget, Limited, State, Symbol};

#[derive(Clone, Debug)]
pub struct Pda {
    /// The size of the input alphabet.
    pub symbols: usize,
    pub stack_symbols: usize,
    pub start: State,
    /// One for each state, even where acceptance is by empty stack.
    pub accepting: Vec<bool>,
    /// What the stack holds at the start.
    pub bottom: Option<usize>,
    pub acceptance: Acceptance,
    pub moves: Vec<Move>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, strum::IntoStaticStr, strum::VariantArray)]
#[strum(serialize_all = "kebab-case")]
pub enum Acceptance {
    #[default]
    FinalState,
    EmptyStack,
    /// A final state with an empty stack.
    Both,
}

/// A move may pop and push any number of symbols, or none.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Move {
    pub from: State,
    /// `None` is an ε-move.
    pub read: Option<Symbol>,
    pub pop: Vec<usize>,
    pub push: Vec<usize>,
    pub to: State,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Configuration {
    pub state: State,
    /// How many symbols have been read.
    pub read: usize,
    pub stack: Vec<usize>,
}

/// A configuration that the search has reached.
struct Visit {
    configuration: Configuration,
    /// The visit one move earlier, by index.
    parent: Option<usize>,
}

impl Pda {
    /// A shortest accepting run, by breadth-first search. For a rejected word the search may use up
    /// the budget, so ask the grammar first.
    pub fn run(&self, word: &[Symbol], budget: &mut Budget) -> Limited<Option<Vec<Configuration>>> {
        let mut visits = Vec::new();
        let accepting = self.search(word, &mut visits, budget)?;
        Ok(accepting.map(|last| run_to(last, &visits)))
    }

    /// Of the runs on a rejected word, one that reads most and then leaves least on the stack. Also
    /// whether every run was seen before the budget ran out.
    pub fn furthest_run(&self, word: &[Symbol], budget: &mut Budget) -> (Vec<Configuration>, bool) {
        let mut visits = Vec::new();
        let is_exhaustive = self.search(word, &mut visits, budget).is_ok();
        let progress = |&index: &usize| {
            let Configuration { read, stack, .. } = &visits[index].configuration;
            (*read, Reverse(stack.len()))
        };
        let furthest = (0..visits.len()).max_by_key(progress).unwrap_or(0);
        (run_to(furthest, &visits), is_exhaustive)
    }

    /// Fills `visits`, up to the first that accepts.
    fn search(
        &self,
        word: &[Symbol],
        visits: &mut Vec<Visit>,
        budget: &mut Budget,
    ) -> Limited<Option<usize>> {
        let start = Configuration {
            state: self.start,
            read: 0,
            stack: self.initial_stack(),
        };
        let mut seen = FxHashSet::from_iter([start.clone()]);
        visits.push(Visit {
            configuration: start,
            parent: None,
        });
        let mut bytes = Cost::default();
        let mut current = 0;
        while current < visits.len() {
            let now = visits[current].configuration.clone();
            if now.read == word.len() && self.accepts_in(&now) {
                return Ok(Some(current));
            }
            budget.spend(self.moves.len())?;
            for next in self.moves.iter().filter_map(|step| step.apply(&now, word)) {
                budget.spend(Cost::of(next.stack.len()) * 4 + 32)?;
                if seen.insert(next.clone()) {
                    // It is kept twice, as a key and as a visit.
                    bytes += (Cost::of(size_of_val(&next.stack[..])) + size_of::<Visit>()) * 2;
                    budget.keep(bytes)?;
                    visits.push(Visit {
                        configuration: next,
                        parent: Some(current),
                    });
                }
            }
            current += 1;
        }
        Ok(None)
    }

    pub(super) fn initial_stack(&self) -> Vec<usize> {
        self.bottom.into_iter().collect()
    }

    pub fn accepts_in(&self, configuration: &Configuration) -> bool {
        match self.acceptance {
            Acceptance::FinalState => self.accepting[configuration.state],
            Acceptance::EmptyStack => configuration.stack.is_empty(),
            Acceptance::Both => {
                self.accepting[configuration.state] && configuration.stack.is_empty()
            }
        }
    }

    /// Two different moves, by index and the earlier first, that can both apply at once.
    pub fn clash(&self, budget: &mut Budget) -> Limited<Option<(usize, usize)>> {
        budget.spend(Cost::of(self.moves.len()) * self.moves.len())?;
        for (later, step) in self.moves.iter().enumerate() {
            let mut before = self.moves[..later].iter();
            if let Some(earlier) = before.position(|other| other.competes_with(step)) {
                return Ok(Some((earlier, later)));
            }
        }
        Ok(None)
    }
}

impl Move {
    /// The configuration after this move, if it applies.
    pub fn apply(&self, now: &Configuration, word: &[Symbol]) -> Option<Configuration> {
        if self.from != now.state {
            return None;
        }
        let below = now.stack.strip_prefix(self.pop.as_slice())?;
        let read = match self.read {
            None => now.read,
            Some(symbol) if word.get(now.read) == Some(&symbol) => now.read + 1,
            Some(_) => return None,
        };
        Some(Configuration {
            state: self.to,
            read,
            stack: [&self.push, below].concat(),
        })
    }

    /// A move that is written twice does not compete with itself.
    fn competes_with(&self, other: &Move) -> bool {
        if self.from != other.from || self == other {
            return false;
        }
        let share_input = self.read.is_none() || other.read.is_none() || self.read == other.read;
        let share_stack = self.pop.starts_with(&other.pop) || other.pop.starts_with(&self.pop);
        share_input && share_stack
    }
}

/// The configurations from the start to the visit `last`.
fn run_to(last: usize, visits: &[Visit]) -> Vec<Configuration> {
    let mut run = Vec::new();
    let mut next = Some(last);
    while let Some(index) = next {
        run.push(visits[index].configuration.clone());
        next = visits[index].parent;
    }
    run.reverse();
    run
}
