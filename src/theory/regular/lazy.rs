//! The subset construction, done only as far as someone looks.
//!
//! An arrow is computed, and charged for, the first time that it is followed; after that it is one
//! look-up in a flat table. States are numbered as they are met, from [`State::FIRST`]. Each set is
//! stored once, and is built in a reused buffer, so meeting a known set allocates nothing.

use std::hash::Hasher;

use hashbrown::HashTable;
use rustc_hash::FxHasher;

use super::bits;
use super::dfa::Dfa;
use super::nfa::Nfa;
use super::positions::{self, Positions};
use super::simulator::Simulator;
use crate::theory::budget::Cost;
use crate::theory::{Budget, Limited, State, Symbol};

/// The states to make room for at the start. Most homework needs no more, and a hash table of 64
/// buckets holds this many.
pub const USUAL_STATES: usize = 56;

/// The target of an arrow that has not been computed. An `Option` would double the table.
const UNKNOWN: State = State::new(u32::MAX as usize);

/// What storing a new state is charged: so much for itself, and so much for each word of its set.
const STEPS_A_STATE: usize = 8;
const STEPS_A_WORD: usize = 3;

pub struct LazyDfa<'a> {
    source: Source<'a>,
    symbols: usize,
    sets: Sets,
    /// A row for each state, with a column for each symbol.
    targets: Vec<State>,
    accepting: Vec<bool>,
    /// The set that was computed last, which may or may not be new.
    candidate: Vec<u64>,
}

enum Source<'a> {
    /// Deterministic already, so the lazy automaton's own tables stay empty.
    Table(&'a Dfa),
    /// Sets are bitsets of positions.
    Bits(&'a Positions),
    /// Sets are sorted lists of states, one to a machine word.
    Sparse(Sparse<'a>),
}

impl<'a> LazyDfa<'a> {
    pub fn of_table(table: &'a Dfa) -> Self {
        Self {
            source: Source::Table(table),
            symbols: table.symbols(),
            sets: Sets::default(),
            targets: Vec::new(),
            accepting: Vec::new(),
            candidate: Vec::new(),
        }
    }

    pub fn of_positions(positions: &'a Positions, symbols: usize) -> Self {
        Self::starting_at(positions.start().to_vec(), Source::Bits(positions), symbols)
    }

    pub fn of_nfa(nfa: &'a Nfa) -> Self {
        let sparse = Sparse::at_start(nfa);
        let mut start = Vec::new();
        sparse.write_reached(&mut start);
        Self::starting_at(start, Source::Sparse(sparse), nfa.symbols)
    }

    fn starting_at(start: Vec<u64>, source: Source<'a>, symbols: usize) -> Self {
        let mut lazy = Self {
            source,
            symbols,
            sets: Sets::with_usual_room(),
            targets: Vec::with_capacity(2 * USUAL_STATES),
            accepting: Vec::with_capacity(USUAL_STATES),
            candidate: start,
        };
        lazy.add_candidate(hash(&lazy.candidate));
        lazy
    }

    #[inline(always)]
    pub fn next(&mut self, state: State, symbol: Symbol, budget: &mut Budget) -> Limited<State> {
        if let Source::Table(table) = self.source {
            return Ok(table.next(state, symbol));
        }
        let cell = state.index() * self.symbols + symbol.index();
        if self.targets[cell] != UNKNOWN {
            return Ok(self.targets[cell]);
        }
        self.add_arrow(state, symbol, budget)
    }

    /// An arrow is recorded even if paying for it fails, so a search can be resumed.
    fn add_arrow(&mut self, state: State, symbol: Symbol, budget: &mut Budget) -> Limited<State> {
        let mut cost = Cost::of(self.compute_candidate(state, symbol));
        let hash = hash(&self.candidate);
        let target = match self.sets.find(hash, &self.candidate) {
            Some(known) => known,
            None => {
                cost += Cost::of(self.candidate.len()) * STEPS_A_WORD + STEPS_A_STATE;
                // Its row of the table.
                cost += self.symbols;
                self.add_candidate(hash)
            }
        };
        self.targets[state.index() * self.symbols + symbol.index()] = target;
        budget.spend(cost)?;
        budget.keep(self.bytes())?;
        Ok(target)
    }

    #[inline]
    pub fn is_accepting(&self, state: State) -> bool {
        match self.source {
            Source::Table(table) => table.is_accepting(state),
            Source::Bits(_) | Source::Sparse(_) => self.accepting[state],
        }
    }

    /// True only if no word is accepted from here; a cheap test that may miss such states.
    pub fn rejects_everything(&self, state: State) -> bool {
        match self.source {
            Source::Table(table) => !table.is_accepting(state) && table.is_trap(state),
            Source::Bits(_) => bits::is_empty(self.sets.get(state)),
            Source::Sparse(_) => self.sets.get(state).is_empty(),
        }
    }

    /// Determinises in full.
    pub fn complete(mut self, budget: &mut Budget) -> Limited<Dfa> {
        if let Source::Table(table) = self.source {
            return Ok(table.clone());
        }
        // Following arrows adds states, so the bound is read afresh each time.
        let mut done = 0;
        while done < self.accepting.len() {
            for symbol in Symbol::all(self.symbols) {
                self.next(State::new(done), symbol, budget)?;
            }
            done += 1;
        }
        Ok(Dfa::from_table(self.symbols, self.targets, self.accepting))
    }

    /// Its sets and its table, and as much again for their indexes and for room to grow.
    #[inline]
    fn bytes(&self) -> Cost {
        (Cost::of(size_of_val(&self.sets.words[..])) + size_of_val(&self.targets[..])) * 2
    }

    /// Makes the set after `symbol` the candidate, and returns the steps taken.
    #[inline]
    fn compute_candidate(&mut self, state: State, symbol: Symbol) -> usize {
        let set = self.sets.get(state);
        match &mut self.source {
            // A table has no sets, and `next` never asks for one.
            Source::Table(_) => 0,
            Source::Bits(positions) => positions.step(set, symbol, &mut self.candidate),
            Source::Sparse(sparse) => sparse.step(set, symbol, &mut self.candidate),
        }
    }

    /// Gives the candidate, which must be new, a state and a row of unknown arrows.
    #[inline(always)]
    fn add_candidate(&mut self, hash: u64) -> State {
        self.accepting.push(match &self.source {
            Source::Sparse(sparse) => sparse.accepts(&self.candidate),
            Source::Table(_) | Source::Bits(_) => positions::accepts(&self.candidate),
        });
        let cells = self.targets.len() + self.symbols;
        self.targets.resize(cells, UNKNOWN);
        self.sets.add(hash, &self.candidate)
    }
}

/// The set behind each state, and the state of each set.
#[derive(Default)]
struct Sets {
    /// Every set, end to end; that of state `n` is `words[bounds[n]..bounds[n + 1]]`.
    words: Vec<u64>,
    bounds: Vec<usize>,
    /// Hashed by their sets, which saves storing those again as keys.
    states: HashTable<State>,
}

impl Sets {
    fn with_usual_room() -> Self {
        let mut bounds = Vec::with_capacity(USUAL_STATES);
        bounds.push(0);
        Self {
            words: Vec::with_capacity(2 * USUAL_STATES),
            bounds,
            states: HashTable::with_capacity(USUAL_STATES),
        }
    }

    #[inline]
    fn get(&self, state: State) -> &[u64] {
        Self::slice(&self.words, &self.bounds, state)
    }

    #[inline]
    fn find(&self, set_hash: u64, set: &[u64]) -> Option<State> {
        // `==` on slices calls `memcmp`, which is slow for what is usually a single word.
        let has_set = |&state: &State| self.get(state).iter().eq(set);
        self.states.find(set_hash, has_set).copied()
    }

    #[inline]
    fn add(&mut self, set_hash: u64, set: &[u64]) -> State {
        let state = State::new(self.states.len());
        self.words.extend(set.iter().copied());
        self.bounds.push(self.words.len());
        let rehash = |&state: &State| hash(Self::slice(&self.words, &self.bounds, state));
        self.states.insert_unique(set_hash, state, rehash);
        state
    }

    /// Apart from `get` so that it can be called while `states` is being changed.
    #[inline]
    fn slice<'a>(words: &'a [u64], bounds: &[usize], state: State) -> &'a [u64] {
        &words[bounds[state.index()]..bounds[state.index() + 1]]
    }
}

#[inline]
fn hash(set: &[u64]) -> u64 {
    let mut hasher = FxHasher::default();
    for &word in set {
        // The hasher multiplies, which carries differences only upwards. Folding the high half down
        // spreads out the sets that differ only there.
        hasher.write_u64(word ^ (word >> 32));
    }
    hasher.finish()
}

/// Steps lists of states, for automata that are too large for bitsets.
struct Sparse<'a> {
    simulator: Simulator<'a>,
    /// Whether each state accepts or reads a symbol. Once a set is closed its other states have no
    /// effect, and leaving them out makes more sets equal.
    matters: Vec<bool>,
    /// The closed set that was computed last.
    reached: Vec<State>,
}

impl<'a> Sparse<'a> {
    fn at_start(nfa: &'a Nfa) -> Self {
        let mut matters = nfa.accepting.clone();
        for arrow in &nfa.arrows {
            matters[arrow.from] |= arrow.label.is_some();
        }
        let mut simulator = nfa.simulator();
        let reached = simulator.closure(&nfa.starts);
        Self {
            simulator,
            matters,
            reached,
        }
    }

    /// Writes the set after `symbol` into `next`, and returns the steps taken.
    fn step(&mut self, set: &[u64], symbol: Symbol, next: &mut Vec<u64>) -> usize {
        self.simulator
            .advance(Self::states(set), symbol, &mut self.reached);
        self.write_reached(next);
        self.simulator.take_work()
    }

    fn write_reached(&self, set: &mut Vec<u64>) {
        set.clear();
        for &state in &self.reached {
            if self.matters[state] {
                set.push(state.index() as u64);
            }
        }
        set.sort_unstable();
    }

    fn accepts(&self, set: &[u64]) -> bool {
        Self::states(set).any(|state| self.simulator.nfa().accepting[state])
    }

    fn states(set: &[u64]) -> impl Iterator<Item = State> {
        set.iter().map(|&member| State::new(member as usize))
    }
}
