//! The subset construction, done only as far as someone looks.

use std::hash::Hasher;

use hashbrown::HashTable;
use rustc_hash::FxHasher;

use super::nfa::Simulator;
use super::positions::Positions;
use super::{Dfa, Regular, State};
use crate::theory::{Budget, Limited, Symbol};

const UNKNOWN: State = State::new(u32::MAX as usize);

enum Source<'a> {
    Table(&'a Dfa),
    /// Sets are bitsets of positions.
    Bits(&'a Positions),
    /// Sets are sorted lists of the states that accept or read a symbol.
    Sparse {
        simulator: Simulator<'a>,
        matters: Vec<bool>,
        reached: Vec<State>,
    },
}

/// State 0 is the start.
pub struct LazyDfa<'a> {
    source: Source<'a>,
    symbols: usize,
    /// Every set, end to end; set `n` is `bounds[n]..bounds[n + 1]`.
    sets: Vec<u64>,
    bounds: Vec<usize>,
    numbers: HashTable<u32>,
    targets: Vec<State>,
    accepting: Vec<bool>,
    candidate: Vec<u64>,
}

fn hash(set: &[u64]) -> u64 {
    let mut hasher = FxHasher::default();
    set.iter()
        .for_each(|&word| hasher.write_u64(word ^ (word >> 32)));
    hasher.finish()
}

impl<'a> LazyDfa<'a> {
    pub fn new(language: &'a Regular) -> Self {
        let mut candidate = Vec::new();
        let source = if let Some(table) = &language.table {
            Source::Table(table)
        } else if let Some(positions) = &language.positions {
            candidate.extend_from_slice(&positions.start);
            Source::Bits(positions)
        } else {
            let nfa = language.nfa();
            let mut matters = nfa.accepting.clone();
            nfa.arrows
                .iter()
                .for_each(|arrow| matters[arrow.from] |= arrow.label.is_some());
            let mut simulator = nfa.simulator();
            let reached = simulator.closure(&nfa.starts);
            candidate.extend(
                reached
                    .iter()
                    .filter(|&&state| matters[state])
                    .map(|&state| state.index() as u64),
            );
            Source::Sparse {
                simulator,
                matters,
                reached,
            }
        };
        let room = if language.table.is_some() { 0 } else { 56 };
        let mut lazy = Self {
            source,
            symbols: language.symbols,
            sets: Vec::with_capacity(room * 2),
            bounds: Vec::with_capacity(room),
            numbers: HashTable::with_capacity(room),
            targets: Vec::with_capacity(room * 2),
            accepting: Vec::with_capacity(room),
            candidate,
        };
        if language.table.is_none() {
            lazy.bounds.push(0);
            lazy.intern();
        }
        lazy
    }

    #[inline]
    pub fn is_accepting(&self, state: State) -> bool {
        match self.source {
            Source::Table(table) => table.is_accepting(state),
            _ => self.accepting[state],
        }
    }

    /// True only if no word is accepted from here; a cheap test that may miss such states.
    pub fn rejects_everything(&self, state: State) -> bool {
        match self.source {
            Source::Table(table) => !table.is_accepting(state) && table.is_trap(state),
            Source::Bits(_) => self.sets[self.bounds[state]..self.bounds[state.index() + 1]]
                .iter()
                .all(|&word| word == 0),
            Source::Sparse { .. } => self.bounds[state] == self.bounds[state.index() + 1],
        }
    }

    #[inline]
    pub fn next(&mut self, state: State, symbol: Symbol, budget: &mut Budget) -> Limited<State> {
        if let Source::Table(table) = self.source {
            return Ok(table.next(state, symbol));
        }
        let cell = state.index() * self.symbols + symbol.index();
        if self.targets[cell] == UNKNOWN {
            let work = self.compute(state, symbol);
            let known = self.accepting.len();
            self.targets[cell] = State::new(self.intern() as usize);
            let stored = if self.accepting.len() > known {
                8 + 3 * self.candidate.len() + self.symbols
            } else {
                0
            };
            budget.spend(work + stored)?;
        }
        Ok(self.targets[cell])
    }

    #[inline]
    fn compute(&mut self, state: State, symbol: Symbol) -> usize {
        let set = &self.sets[self.bounds[state]..self.bounds[state.index() + 1]];
        match &mut self.source {
            Source::Table(_) => 0,
            Source::Bits(positions) => positions.step(set, symbol, &mut self.candidate),
            Source::Sparse {
                simulator,
                matters,
                reached,
            } => {
                simulator.advance(
                    set.iter().map(|&member| State::new(member as usize)),
                    symbol,
                    reached,
                );
                self.candidate.clear();
                self.candidate.extend(
                    reached
                        .iter()
                        .filter(|&&member| matters[member])
                        .map(|&member| member.index() as u64),
                );
                self.candidate.sort_unstable();
                simulator.take_work()
            }
        }
    }

    #[inline]
    fn intern(&mut self) -> u32 {
        let code = hash(&self.candidate);
        let (sets, bounds) = (&self.sets, &self.bounds);
        let set = |number: &u32| &sets[bounds[*number as usize]..bounds[*number as usize + 1]];
        if let Some(&number) = self
            .numbers
            .find(code, |number| set(number).iter().eq(&self.candidate))
        {
            return number;
        }
        let number = self.accepting.len() as u32;
        self.numbers
            .insert_unique(code, number, |number| hash(set(number)));
        self.accepting.push(match &self.source {
            Source::Sparse { simulator, .. } => self
                .candidate
                .iter()
                .any(|&s| simulator.nfa().accepting[s as usize]),
            _ => self.candidate[0] & 1 == 1,
        });
        self.sets.extend(self.candidate.iter().copied());
        self.bounds.push(self.sets.len());
        self.targets
            .resize(self.targets.len() + self.symbols, UNKNOWN);
        number
    }

    /// Determinises in full.
    pub fn complete(mut self, budget: &mut Budget) -> Limited<Dfa> {
        if let Source::Table(table) = self.source {
            return Ok(table.clone());
        }
        let mut state = 0;
        while state < self.accepting.len() {
            for symbol in Symbol::all(self.symbols) {
                self.next(State::new(state), symbol, budget)?;
            }
            state += 1;
        }
        Ok(Dfa::from_table(self.symbols, self.targets, self.accepting))
    }
}
