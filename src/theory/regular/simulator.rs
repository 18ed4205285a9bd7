//! The plain simulator, which follows the set of states that an [`Nfa`] can be in.
//!
//! A symbol costs time linear in the states of the set and the arrows that leave them. Most methods
//! take no budget: they count their steps, and the caller charges [`Simulator::take_work`].

use std::mem;

use super::nfa::{Arrow, Nfa};
use crate::theory::{Budget, Limited, State, Symbol};

/// Enough for the sets of most homework, so that a run allocates only at its start.
const USUAL_SET_SIZE: usize = 32;

impl Nfa {
    pub fn accepts(&self, word: &[Symbol], budget: &mut Budget) -> Limited<bool> {
        self.simulator().accepts(word, budget)
    }

    /// Takes time linear in the automaton, so keep it for as many words as there are.
    pub fn simulator(&self) -> Simulator<'_> {
        Simulator {
            nfa: self,
            outgoing: Outgoing::new(self),
            seen: vec![false; self.len()],
            work: 0,
        }
    }
}

/// Follows sets of states through an [`Nfa`].
pub struct Simulator<'a> {
    nfa: &'a Nfa,
    outgoing: Outgoing,
    /// Scratch space for `spread`; all false between calls.
    seen: Vec<bool>,
    /// Steps that nobody has been charged for yet.
    work: usize,
}

impl Simulator<'_> {
    pub fn accepts(&mut self, word: &[Symbol], budget: &mut Budget) -> Limited<bool> {
        let states = self.after(word, budget)?;
        Ok(self.nfa.accepts_any(&states))
    }

    /// The states that the automaton can be in after the word.
    pub fn after(&mut self, word: &[Symbol], budget: &mut Budget) -> Limited<Vec<State>> {
        let mut current = Vec::with_capacity(USUAL_SET_SIZE);
        current.extend(&self.nfa.starts);
        self.close(&mut current);
        let mut next = Vec::with_capacity(USUAL_SET_SIZE);
        for &symbol in word {
            self.advance(current.iter().copied(), symbol, &mut next);
            mem::swap(&mut current, &mut next);
            budget.spend(self.take_work())?;
        }
        Ok(current)
    }

    /// Moves a set of states on one symbol and closes it under ε-moves; the order is arbitrary.
    pub fn advance(
        &mut self,
        from: impl Iterator<Item = State>,
        symbol: Symbol,
        into: &mut Vec<State>,
    ) {
        into.clear();
        for state in from {
            let indices = self.outgoing.of(state);
            self.work += indices.len();
            for &index in indices {
                let arrow = &self.nfa.arrows[index as usize];
                if arrow.label == Some(symbol) {
                    into.push(arrow.to);
                }
            }
        }
        self.close(into);
    }

    /// One symbol and then the closure, sorted.
    pub fn step(&mut self, states: &[State], symbol: Symbol) -> Vec<State> {
        let moved = self.targets(states, Some(symbol));
        self.closure(&moved)
    }

    /// The sorted ends of the arrows with this label, with no closure.
    pub fn targets(&self, states: &[State], label: Option<Symbol>) -> Vec<State> {
        let mut ends = Vec::new();
        for &state in states {
            for (_, arrow) in self.leaving(state) {
                if arrow.label == label {
                    ends.push(arrow.to);
                }
            }
        }
        ends.sort_unstable();
        ends.dedup();
        ends
    }

    /// The sorted ε-closure.
    pub fn closure(&mut self, states: &[State]) -> Vec<State> {
        let mut closed = states.to_vec();
        self.close(&mut closed);
        closed.sort_unstable();
        closed
    }

    /// The arrows that leave a state, each with its index in the automaton, in that order.
    pub fn leaving(&self, state: State) -> impl Iterator<Item = (usize, &Arrow)> {
        let indices = self.outgoing.of(state).iter();
        indices.map(|&index| (index as usize, &self.nfa.arrows[index as usize]))
    }

    pub fn nfa(&self) -> &Nfa {
        self.nfa
    }

    /// The steps taken since the last call.
    pub fn take_work(&mut self) -> usize {
        mem::take(&mut self.work)
    }

    fn close(&mut self, states: &mut Vec<State>) {
        self.spread(states, |arrow| arrow.label.is_none());
    }

    /// Removes repeats from `states` and adds all that the chosen arrows lead to, breadth-first.
    pub(super) fn spread(&mut self, states: &mut Vec<State>, follow: impl Fn(&Arrow) -> bool) {
        let mut first_visit = |state: State| !mem::replace(&mut self.seen[state], true);
        states.retain(|&state| first_visit(state));
        // The list is its own queue: the states from `done` on have yet to be left.
        let mut done = 0;
        while let Some(&state) = states.get(done) {
            done += 1;
            let indices = self.outgoing.of(state);
            self.work += 1 + 2 * indices.len();
            for &index in indices {
                let arrow = &self.nfa.arrows[index as usize];
                if follow(arrow) && first_visit(arrow.to) {
                    states.push(arrow.to);
                }
            }
        }
        // Clearing only these keeps a small set cheap in a large automaton.
        for &state in states.iter() {
            self.seen[state] = false;
        }
    }
}

/// The indices of an automaton's arrows, grouped by the state that they leave.
struct Outgoing {
    /// State `n` owns `indices[bounds[n]..bounds[n + 1]]`.
    bounds: Vec<u32>,
    indices: Vec<u32>,
}

impl Outgoing {
    /// A counting sort. Each count is stored two places to the right of its state, so that after
    /// summing `bounds[n + 1]` is where group `n` begins. Filling the group moves that to where it
    /// ends, which saves a second table of cursors.
    fn new(nfa: &Nfa) -> Self {
        let mut bounds = vec![0u32; nfa.len() + 2];
        for arrow in &nfa.arrows {
            bounds[arrow.from.index() + 2] += 1;
        }
        for place in 2..bounds.len() {
            bounds[place] += bounds[place - 1];
        }
        let mut indices = vec![0; nfa.arrows.len()];
        for (index, arrow) in nfa.arrows.iter().enumerate() {
            let cursor = &mut bounds[arrow.from.index() + 1];
            indices[*cursor as usize] = index as u32;
            *cursor += 1;
        }
        Self { bounds, indices }
    }

    #[inline]
    fn of(&self, state: State) -> &[u32] {
        let start = self.bounds[state.index()] as usize;
        let end = self.bounds[state.index() + 1] as usize;
        &self.indices[start..end]
    }
}
