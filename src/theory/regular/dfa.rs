//! Complete deterministic automata in one flat table.
//!
//! Every [`Dfa`] starts at [`State::FIRST`], has an arrow for every state and symbol, and has no
//! unreachable state. The fields are private so that the constructors can promise this.

use std::hash::Hash;

use rustc_hash::FxHashMap;

use super::nfa::Nfa;
use crate::theory::budget::Cost;
use crate::theory::{Budget, Limited, State, Symbol};

/// What exploring charges for storing a state's key, and for looking up an arrow's target.
const STEPS_A_STATE: usize = 32;
const STEPS_AN_ARROW: usize = 8;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Dfa {
    symbols: usize,
    /// A row for each state, with a column for each symbol.
    targets: Vec<State>,
    accepting: Vec<bool>,
}

impl Dfa {
    /// Numbers whatever `step` reaches from `start`, breadth-first, and also returns the key that
    /// each state stands for. If the keys never run out, the budget does.
    pub fn explore<K: Clone + Eq + Hash>(
        symbols: usize,
        start: K,
        mut step: impl FnMut(&K, Symbol, &mut Budget) -> Limited<K>,
        accepts: impl Fn(&K) -> bool,
        budget: &mut Budget,
    ) -> Limited<(Dfa, Vec<K>)> {
        let mut state_of = FxHashMap::from_iter([(start.clone(), State::FIRST)]);
        let mut keys = vec![start];
        let mut targets = Vec::new();
        let mut done = 0;
        while done < keys.len() {
            budget.spend(Cost::of(symbols) * STEPS_AN_ARROW + STEPS_A_STATE)?;
            // A key is kept twice, and often points to a list.
            budget.keep(Cost::of(keys.len()) * size_of::<K>() * 8 + size_of_val(&targets[..]))?;
            for symbol in Symbol::all(symbols) {
                let next = step(&keys[done], symbol, budget)?;
                let target = state_of.entry(next).or_insert_with_key(|new_key| {
                    keys.push(new_key.clone());
                    State::new(keys.len() - 1)
                });
                targets.push(*target);
            }
            done += 1;
        }
        let accepting = keys.iter().map(accepts).collect();
        Ok((Dfa::from_table(symbols, targets, accepting), keys))
    }

    /// The one-state automaton for every word, or for none.
    pub fn constant(symbols: usize, accepting: bool) -> Dfa {
        Dfa::from_table(symbols, vec![State::FIRST; symbols], vec![accepting])
    }

    /// The caller sees to it that every state is reachable.
    pub(super) fn from_table(symbols: usize, targets: Vec<State>, accepting: Vec<bool>) -> Self {
        debug_assert_eq!(targets.len(), accepting.len() * symbols);
        Self {
            symbols,
            targets,
            accepting,
        }
    }

    /// The number of states.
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

    /// Where each symbol leads, in the alphabet's order.
    pub fn successors(&self, state: State) -> impl Iterator<Item = State> + '_ {
        let row = &self.targets[state.index() * self.symbols..][..self.symbols];
        row.iter().copied()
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
        let mut state = from;
        for &symbol in word {
            state = self.next(state, symbol);
        }
        state
    }

    pub fn accepts(&self, word: &[Symbol]) -> bool {
        self.is_accepting(self.run(State::FIRST, word))
    }

    /// Whether the language is empty. No search is needed, as every state is reachable.
    pub fn is_empty(&self) -> bool {
        !self.accepting.contains(&true)
    }

    pub fn complement(&self) -> Dfa {
        let accepting = self.accepting.iter().map(|accepting| !accepting).collect();
        Dfa::from_table(self.symbols, self.targets.clone(), accepting)
    }

    /// The minimal product automaton, accepting where `keep` says so.
    pub fn combine(
        &self,
        other: &Dfa,
        keep: impl Fn(bool, bool) -> bool,
        budget: &mut Budget,
    ) -> Limited<Dfa> {
        let (product, _pairs) = self.product(other, keep, budget)?;
        Ok(product.minimal())
    }

    /// The reachable product automaton and the pair behind each of its states. `keep` is told
    /// whether this automaton accepts and whether the other does.
    pub fn product(
        &self,
        other: &Dfa,
        keep: impl Fn(bool, bool) -> bool,
        budget: &mut Budget,
    ) -> Limited<(Dfa, Vec<(State, State)>)> {
        self.product_from(other, (State::FIRST, State::FIRST), keep, budget)
    }

    pub(super) fn product_from(
        &self,
        other: &Dfa,
        start: (State, State),
        keep: impl Fn(bool, bool) -> bool,
        budget: &mut Budget,
    ) -> Limited<(Dfa, Vec<(State, State)>)> {
        Dfa::explore(
            self.symbols,
            start,
            |&(left, right), symbol, _| Ok((self.next(left, symbol), other.next(right, symbol))),
            |&(left, right)| keep(self.is_accepting(left), other.is_accepting(right)),
            budget,
        )
    }

    pub fn to_nfa(&self) -> Nfa {
        let mut nfa = Nfa {
            starts: vec![State::FIRST],
            accepting: self.accepting.clone(),
            ..Nfa::new(self.symbols)
        };
        for state in self.states() {
            for symbol in Symbol::all(self.symbols) {
                nfa.add_arrow(state, Some(symbol), self.next(state, symbol));
            }
        }
        nfa
    }

    /// The table as bytes. Sealed files store a hash of this, so the layout is fixed for good: the
    /// number of symbols, the number of states and the targets row by row, each in four bytes with
    /// the lowest first, and then a byte for each state that is 1 if it accepts.
    pub fn canonical_bytes(&self) -> Vec<u8> {
        let encode = |number: usize| (number as u32).to_le_bytes();
        let mut bytes = Vec::new();
        bytes.extend(encode(self.symbols));
        bytes.extend(encode(self.len()));
        for target in &self.targets {
            bytes.extend(encode(target.index()));
        }
        for &accepting in &self.accepting {
            bytes.push(u8::from(accepting));
        }
        bytes
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_canonical_bytes_never_change() {
        let odd_length = Dfa::from_table(1, vec![State::new(1), State::FIRST], vec![false, true]);
        assert_eq!(
            odd_length.canonical_bytes(),
            [1, 0, 0, 0, 2, 0, 0, 0, 1, 0, 0, 0, 0, 0, 0, 0, 0, 1]
        );
    }
}
