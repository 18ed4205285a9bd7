//! Finite automata in their most general form: building one, and asking about its shape.
//!
//! Arrows stay in the order in which they were added, because callers refer to them by index.
//! Running an automaton is in `simulator.rs`, and searching its graph in `paths.rs`.

use rustc_hash::FxHashMap;

use crate::theory::{State, Symbol};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Arrow {
    pub from: State,
    /// `None` is an ε-move.
    pub label: Option<Symbol>,
    pub to: State,
}

/// An ε-NFA with any number of start states. A missing arrow rejects.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Nfa {
    /// The size of the alphabet.
    pub symbols: usize,
    pub starts: Vec<State>,
    /// One entry for each state, so this also says how many there are.
    pub accepting: Vec<bool>,
    pub arrows: Vec<Arrow>,
}

impl Nfa {
    pub fn new(symbols: usize) -> Self {
        Self {
            symbols,
            starts: Vec::new(),
            accepting: Vec::new(),
            arrows: Vec::new(),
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

    pub fn finals(&self) -> impl Iterator<Item = State> + '_ {
        self.states().filter(|&state| self.accepting[state])
    }

    pub fn accepts_any(&self, states: &[State]) -> bool {
        states.iter().any(|&state| self.accepting[state])
    }

    pub fn add_state(&mut self, accepting: bool) -> State {
        let state = State::new(self.len());
        self.accepting.push(accepting);
        state
    }

    pub fn add_arrow(&mut self, from: State, label: Option<Symbol>, to: State) {
        self.arrows.push(Arrow { from, label, to });
    }

    /// Joins two states by a path that reads `word`.
    pub fn add_path(&mut self, from: State, word: &[Symbol], to: State) {
        let Some((&last, earlier)) = word.split_last() else {
            self.add_arrow(from, None, to);
            return;
        };
        let mut here = from;
        for &symbol in earlier {
            let next = self.add_state(false);
            self.add_arrow(here, Some(symbol), next);
            here = next;
        }
        self.add_arrow(here, Some(last), to);
    }

    /// Copies `other` in, so that its words lead from `from` to `to`.
    pub fn embed(&mut self, from: State, other: &Nfa, to: State) {
        let base = self.len();
        let copy_of = |state: State| State::new(base + state.index());
        self.accepting.resize(base + other.len(), false);
        self.arrows.reserve(other.arrows.len());
        for arrow in &other.arrows {
            self.add_arrow(copy_of(arrow.from), arrow.label, copy_of(arrow.to));
        }
        for &start in &other.starts {
            self.add_arrow(from, None, copy_of(start));
        }
        for end in other.finals() {
            self.add_arrow(copy_of(end), None, to);
        }
    }

    pub fn is_deterministic(&self) -> bool {
        self.starts.len() == 1 && !self.has_epsilon() && self.clashes().is_empty()
    }

    pub fn has_epsilon(&self) -> bool {
        self.arrows.iter().any(|arrow| arrow.label.is_none())
    }

    /// Pairs of arrows, by index, that leave one state on one symbol for different states. The
    /// first of each pair is the earliest arrow with that state and symbol.
    pub fn clashes(&self) -> Vec<(usize, usize)> {
        let mut earliest_arrow = FxHashMap::default();
        let mut clashes = Vec::new();
        for (index, arrow) in self.arrows.iter().enumerate() {
            let Some(symbol) = arrow.label else {
                continue;
            };
            let earliest = *earliest_arrow.entry((arrow.from, symbol)).or_insert(index);
            if self.arrows[earliest].to != arrow.to {
                clashes.push((earliest, index));
            }
        }
        clashes
    }

    /// The states and symbols that have no arrow.
    pub fn gaps(&self) -> Vec<(State, Symbol)> {
        let cell = |state: State, symbol: Symbol| state.index() * self.symbols + symbol.index();
        let mut has_arrow = vec![false; self.len() * self.symbols];
        for arrow in &self.arrows {
            if let Some(symbol) = arrow.label {
                has_arrow[cell(arrow.from, symbol)] = true;
            }
        }
        let mut gaps = Vec::new();
        for state in self.states() {
            for symbol in Symbol::all(self.symbols) {
                if !has_arrow[cell(state, symbol)] {
                    gaps.push((state, symbol));
                }
            }
        }
        gaps
    }

    /// The automaton of the reversed words. States and arrows keep their numbers.
    pub fn reversed(&self) -> Nfa {
        let mut accepting = vec![false; self.len()];
        for &start in &self.starts {
            accepting[start] = true;
        }
        let turned = |arrow: &Arrow| Arrow {
            from: arrow.to,
            label: arrow.label,
            to: arrow.from,
        };
        Nfa {
            symbols: self.symbols,
            starts: self.finals().collect(),
            accepting,
            arrows: self.arrows.iter().map(turned).collect(),
        }
    }

    /// The automaton on the given states alone, numbered in the given order.
    pub fn restricted(&self, kept: &[State]) -> Nfa {
        let mut restricted = Nfa::new(self.symbols);
        let mut renamed = vec![None; self.len()];
        for &state in kept {
            renamed[state] = Some(restricted.add_state(self.accepting[state]));
        }
        for &start in &self.starts {
            if let Some(start) = renamed[start] {
                restricted.starts.push(start);
            }
        }
        for arrow in &self.arrows {
            if let (Some(from), Some(to)) = (renamed[arrow.from], renamed[arrow.to]) {
                restricted.add_arrow(from, arrow.label, to);
            }
        }
        restricted
    }

    /// The same language with exactly one start state, added last if one is needed.
    pub fn with_one_start(&self) -> Nfa {
        let mut nfa = self.clone();
        if nfa.starts.len() != 1 {
            let start = nfa.add_state(false);
            for &old_start in &self.starts {
                nfa.add_arrow(start, None, old_start);
            }
            nfa.starts = vec![start];
        }
        nfa
    }
}
