//! Complete deterministic automata in one flat table.

use std::hash::Hash;

use rustc_hash::FxHashMap;

use super::{Nfa, State};
use crate::theory::{Budget, Limited, Symbol, Word};

/// State 0 is the start, and every state has an arrow for every symbol.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Dfa {
    symbols: usize,
    targets: Vec<State>,
    accepting: Vec<bool>,
}

impl Dfa {
    pub(super) fn from_table(symbols: usize, targets: Vec<State>, accepting: Vec<bool>) -> Self {
        debug_assert_eq!(targets.len(), accepting.len() * symbols);
        Self {
            symbols,
            targets,
            accepting,
        }
    }

    /// Numbers whatever `step` reaches from `start`, breadth-first, and also returns what each state stands for.
    pub fn explore<K: Clone + Eq + Hash>(
        symbols: usize,
        start: K,
        mut step: impl FnMut(&K, Symbol, &mut Budget) -> Limited<K>,
        accepts: impl Fn(&K) -> bool,
        budget: &mut Budget,
    ) -> Limited<(Dfa, Vec<K>)> {
        let mut numbers = FxHashMap::from_iter([(start.clone(), State::FIRST)]);
        let mut keys = vec![start];
        let mut targets = Vec::new();
        let mut state = 0;
        while state < keys.len() {
            budget.spend(32 + 8 * symbols)?;
            for symbol in Symbol::all(symbols) {
                let next = step(&keys[state], symbol, budget)?;
                targets.push(*numbers.entry(next).or_insert_with_key(|key| {
                    keys.push(key.clone());
                    State::new(keys.len() - 1)
                }));
            }
            state += 1;
        }
        Ok((
            Dfa {
                symbols,
                targets,
                accepting: keys.iter().map(accepts).collect(),
            },
            keys,
        ))
    }

    /// The one-state automaton for every word, or for none.
    pub fn constant(symbols: usize, accepting: bool) -> Dfa {
        Dfa {
            symbols,
            targets: vec![State::FIRST; symbols],
            accepting: vec![accepting],
        }
    }

    pub fn len(&self) -> usize {
        self.accepting.len()
    }

    pub fn states(
        &self,
    ) -> impl DoubleEndedIterator<Item = State> + ExactSizeIterator + Clone + use<> {
        State::all(self.len())
    }

    pub fn symbols(&self) -> usize {
        self.symbols
    }

    #[inline]
    pub fn next(&self, state: State, symbol: Symbol) -> State {
        self.targets[state.index() * self.symbols + symbol.index()]
    }

    pub fn successors(&self, state: State) -> impl Iterator<Item = State> + '_ {
        self.targets[state.index() * self.symbols..][..self.symbols]
            .iter()
            .copied()
    }

    #[inline]
    pub fn is_accepting(&self, state: State) -> bool {
        self.accepting[state]
    }

    /// Whether no symbol leaves the state.
    pub fn is_trap(&self, state: State) -> bool {
        self.successors(state).all(|next| next == state)
    }

    pub fn run(&self, from: State, word: &[Symbol]) -> State {
        word.iter()
            .fold(from, |state, &symbol| self.next(state, symbol))
    }

    pub fn accepts(&self, word: &[Symbol]) -> bool {
        self.accepting[self.run(State::FIRST, word)]
    }

    /// Relies on every state being reachable, as all constructors ensure.
    pub fn is_empty(&self) -> bool {
        !self.accepting.contains(&true)
    }

    pub fn complement(&self) -> Dfa {
        Dfa {
            accepting: self.accepting.iter().map(|accepting| !accepting).collect(),
            ..self.clone()
        }
    }

    /// The minimal product automaton, accepting where `keep` says so.
    pub fn combine(
        &self,
        other: &Dfa,
        keep: impl Fn(bool, bool) -> bool,
        budget: &mut Budget,
    ) -> Limited<Dfa> {
        Ok(self.product(other, keep, budget)?.0.minimal())
    }

    /// The reachable product automaton and the pair behind each of its states.
    pub fn product(
        &self,
        other: &Dfa,
        keep: impl Fn(bool, bool) -> bool,
        budget: &mut Budget,
    ) -> Limited<(Dfa, Vec<(State, State)>)> {
        let step = |&(p, q): &(State, State), symbol, _: &mut Budget| {
            Ok((self.next(p, symbol), other.next(q, symbol)))
        };
        Dfa::explore(
            self.symbols,
            (State::FIRST, State::FIRST),
            step,
            |&(p, q)| keep(self.accepting[p], other.accepting[q]),
            budget,
        )
    }

    /// The first shortest suffix that is accepted from exactly one of the two states.
    pub fn separating_suffix(
        &self,
        first: State,
        second: State,
        budget: &mut Budget,
    ) -> Limited<Option<Word>> {
        let step = |&(p, q): &(State, State), symbol, _: &mut Budget| {
            Ok((self.next(p, symbol), self.next(q, symbol)))
        };
        let differ = |&(p, q): &(State, State)| self.accepting[p] != self.accepting[q];
        Ok(
            Dfa::explore(self.symbols, (first, second), step, differ, budget)?
                .0
                .shortest_word(),
        )
    }

    pub fn to_nfa(&self) -> Nfa {
        let mut nfa = Nfa {
            accepting: self.accepting.clone(),
            starts: vec![State::FIRST],
            ..Nfa::new(self.symbols)
        };
        for state in self.states() {
            Symbol::all(self.symbols)
                .for_each(|symbol| nfa.add_arrow(state, Some(symbol), self.next(state, symbol)));
        }
        nfa
    }

    /// The table as bytes. Sealed files store a hash of this, so the layout is fixed for good.
    pub fn canonical_bytes(&self) -> Vec<u8> {
        let sizes = [self.symbols as u32, self.len() as u32];
        let numbers = sizes
            .into_iter()
            .chain(self.targets.iter().map(|target| target.index() as u32))
            .flat_map(|number| number.to_le_bytes());
        numbers
            .chain(self.accepting.iter().map(|&accepting| u8::from(accepting)))
            .collect()
    }
}
