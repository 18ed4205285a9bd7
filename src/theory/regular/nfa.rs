//! Finite automata in their most general form, and the plain simulator.

use std::collections::VecDeque;
use std::collections::hash_map::Entry;

use rustc_hash::FxHashMap;

use crate::theory::{Budget, Limited, State, Symbol};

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
    pub symbols: usize,
    pub starts: Vec<State>,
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

    pub fn len(&self) -> usize {
        self.accepting.len()
    }

    pub fn states(
        &self,
    ) -> impl DoubleEndedIterator<Item = State> + ExactSizeIterator + Clone + use<> {
        State::all(self.len())
    }

    pub fn add_state(&mut self, accepting: bool) -> State {
        self.accepting.push(accepting);
        State::new(self.len() - 1)
    }

    pub fn add_arrow(&mut self, from: State, label: Option<Symbol>, to: State) {
        self.arrows.push(Arrow { from, label, to });
    }

    /// Joins two states by a path that reads `word`.
    pub fn add_path(&mut self, from: State, word: &[Symbol], to: State) {
        let mut here = from;
        for &symbol in &word[..word.len().saturating_sub(1)] {
            let next = self.add_state(false);
            self.add_arrow(here, Some(symbol), next);
            here = next;
        }
        self.add_arrow(here, word.last().copied(), to);
    }

    /// Copies `other` in, so that its words lead from `from` to `to`.
    pub fn embed(&mut self, from: State, other: &Nfa, to: State) {
        let base = self.len();
        let shifted = |state: State| State::new(base + state.index());
        self.accepting.resize(base + other.len(), false);
        self.arrows.extend(other.arrows.iter().map(|a| Arrow {
            from: shifted(a.from),
            to: shifted(a.to),
            ..*a
        }));
        other
            .starts
            .iter()
            .for_each(|start| self.add_arrow(from, None, shifted(*start)));
        other
            .finals()
            .for_each(|end| self.add_arrow(shifted(end), None, to));
    }

    pub fn finals(&self) -> impl Iterator<Item = State> + '_ {
        self.states().filter(|&state| self.accepting[state])
    }

    pub fn accepts_any(&self, states: &[State]) -> bool {
        states.iter().any(|&state| self.accepting[state])
    }

    pub fn has_epsilon(&self) -> bool {
        self.arrows.iter().any(|arrow| arrow.label.is_none())
    }

    /// Pairs of arrows, by index, that leave one state on one symbol for different states.
    pub fn clashes(&self) -> Vec<(usize, usize)> {
        let mut first = FxHashMap::default();
        let labelled = self
            .arrows
            .iter()
            .enumerate()
            .filter(|(_, arrow)| arrow.label.is_some());
        labelled
            .filter_map(|(index, arrow)| {
                let earlier = *first.entry((arrow.from, arrow.label)).or_insert(index);
                (self.arrows[earlier].to != arrow.to).then_some((earlier, index))
            })
            .collect()
    }

    pub fn is_deterministic(&self) -> bool {
        self.starts.len() == 1 && !self.has_epsilon() && self.clashes().is_empty()
    }

    /// The states and symbols that have no arrow.
    pub fn gaps(&self) -> Vec<(State, Symbol)> {
        let mut present = vec![false; self.len() * self.symbols];
        for arrow in &self.arrows {
            if let Some(symbol) = arrow.label {
                present[arrow.from.index() * self.symbols + symbol.index()] = true;
            }
        }
        let cells = (0..present.len()).filter(|&cell| !present[cell]);
        cells
            .map(|cell| {
                (
                    State::new(cell / self.symbols),
                    Symbol::new(cell % self.symbols),
                )
            })
            .collect()
    }

    pub fn reversed(&self) -> Nfa {
        let mut accepting = vec![false; self.len()];
        self.starts
            .iter()
            .for_each(|&start| accepting[start] = true);
        let arrows = self
            .arrows
            .iter()
            .map(|a| Arrow {
                from: a.to,
                to: a.from,
                ..*a
            })
            .collect();
        Nfa {
            symbols: self.symbols,
            starts: self.finals().collect(),
            accepting,
            arrows,
        }
    }

    /// The reachable states, breadth-first.
    pub fn reachable(&self) -> Vec<State> {
        let mut states = self.starts.clone();
        self.simulator().spread(&mut states, |_| true);
        states
    }

    /// For each state, whether some word leads from it to acceptance.
    pub fn live(&self) -> Vec<bool> {
        let mut live = vec![false; self.len()];
        self.reversed()
            .reachable()
            .into_iter()
            .for_each(|state| live[state] = true);
        live
    }

    /// The automaton on the given states alone, numbered in the given order.
    pub fn restricted(&self, kept: &[State]) -> Nfa {
        let mut number = vec![None; self.len()];
        kept.iter()
            .enumerate()
            .for_each(|(new, &old)| number[old] = Some(State::new(new)));
        let arrows = self.arrows.iter().filter_map(|a| {
            Some(Arrow {
                from: number[a.from]?,
                to: number[a.to]?,
                ..*a
            })
        });
        Nfa {
            symbols: self.symbols,
            starts: self
                .starts
                .iter()
                .filter_map(|&start| number[start])
                .collect(),
            accepting: kept.iter().map(|&state| self.accepting[state]).collect(),
            arrows: arrows.collect(),
        }
    }

    /// Without the states that no accepted word visits; start states stay.
    pub fn trimmed(&self) -> Nfa {
        let live = self.live();
        let mut kept = self.reachable();
        kept.retain(|state| live[*state] || self.starts.contains(state));
        self.restricted(&kept)
    }

    /// The same language with exactly one start state, added last if one is needed.
    pub fn with_one_start(&self) -> Nfa {
        let mut nfa = self.clone();
        if nfa.starts.len() != 1 {
            let start = nfa.add_state(false);
            self.starts
                .iter()
                .for_each(|&old| nfa.add_arrow(start, None, old));
            nfa.starts = vec![start];
        }
        nfa
    }

    pub fn simulator(&self) -> Simulator<'_> {
        let mut first = vec![0u32; self.len() + 2];
        self.arrows
            .iter()
            .for_each(|arrow| first[arrow.from.index() + 2] += 1);
        (2..first.len()).for_each(|index| first[index] += first[index - 1]);
        let mut order = vec![0; self.arrows.len()];
        for (index, arrow) in self.arrows.iter().enumerate() {
            order[first[arrow.from.index() + 1] as usize] = index as u32;
            first[arrow.from.index() + 1] += 1;
        }
        Simulator {
            nfa: self,
            first,
            order,
            seen: vec![false; self.len()],
            work: 0,
        }
    }

    pub fn accepts(&self, word: &[Symbol], budget: &mut Budget) -> Limited<bool> {
        self.simulator().accepts(word, budget)
    }

    /// The arrows, by index, of a shortest accepting path for the word, or failing that of a path that reads most of it.
    pub fn path(&self, word: &[Symbol], budget: &mut Budget) -> Limited<Vec<usize>> {
        let simulator = self.simulator();
        let mut queue: VecDeque<_> = self.starts.iter().map(|&start| (start, 0)).collect();
        let mut entered_by: FxHashMap<_, Option<usize>> =
            queue.iter().map(|&node| (node, None)).collect();
        let Some(mut end) = queue.front().copied() else {
            return Ok(Vec::new());
        };
        while let Some((state, read)) = queue.pop_front() {
            let accepted = read == word.len() && self.accepting[state];
            if accepted || read > end.1 {
                end = (state, read);
            }
            if accepted {
                break;
            }
            for (index, arrow) in simulator.leaving(state) {
                budget.spend(16)?;
                let next = (arrow.to, read + usize::from(arrow.label.is_some()));
                if (arrow.label.is_none() || arrow.label.as_ref() == word.get(read))
                    && let Entry::Vacant(slot) = entered_by.entry(next)
                {
                    slot.insert(Some(index));
                    queue.push_back(next);
                }
            }
        }
        let mut path = Vec::new();
        while let Some(index) = entered_by[&end] {
            path.push(index);
            let arrow = self.arrows[index];
            end = (arrow.from, end.1 - usize::from(arrow.label.is_some()));
        }
        path.reverse();
        Ok(path)
    }
}

/// Follows sets of states through an [`Nfa`], with its arrows indexed by source.
pub struct Simulator<'a> {
    nfa: &'a Nfa,
    first: Vec<u32>,
    order: Vec<u32>,
    seen: Vec<bool>,
    work: usize,
}

impl Simulator<'_> {
    pub fn nfa(&self) -> &Nfa {
        self.nfa
    }

    pub fn leaving(&self, state: State) -> impl Iterator<Item = (usize, &Arrow)> {
        let indices =
            &self.order[self.first[state] as usize..self.first[state.index() + 1] as usize];
        indices
            .iter()
            .map(|&index| (index as usize, &self.nfa.arrows[index as usize]))
    }

    /// The steps taken since the last call.
    pub fn take_work(&mut self) -> usize {
        std::mem::take(&mut self.work)
    }

    /// Removes repeats from `states` and adds all that the chosen arrows lead to.
    fn spread(&mut self, states: &mut Vec<State>, follow: impl Fn(&Arrow) -> bool) {
        states.retain(|&state| !std::mem::replace(&mut self.seen[state], true));
        let mut done = 0;
        while let Some(&state) = states.get(done) {
            done += 1;
            let indices =
                &self.order[self.first[state] as usize..self.first[state.index() + 1] as usize];
            self.work += 1 + 2 * indices.len();
            for arrow in indices
                .iter()
                .map(|&index| &self.nfa.arrows[index as usize])
            {
                if follow(arrow) && !std::mem::replace(&mut self.seen[arrow.to], true) {
                    states.push(arrow.to);
                }
            }
        }
        states.iter().for_each(|&state| self.seen[state] = false);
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
            self.work += (self.first[state.index() + 1] - self.first[state]) as usize;
            into.extend(
                self.leaving(state)
                    .filter(|(_, a)| a.label == Some(symbol))
                    .map(|(_, a)| a.to),
            );
        }
        self.spread(into, |arrow| arrow.label.is_none());
    }

    /// The sorted ε-closure.
    pub fn closure(&mut self, states: &[State]) -> Vec<State> {
        let mut closed = states.to_vec();
        self.spread(&mut closed, |arrow| arrow.label.is_none());
        closed.sort_unstable();
        closed
    }

    /// The sorted ends of the arrows with this label, with no closure.
    pub fn targets(&self, states: &[State], label: Option<Symbol>) -> Vec<State> {
        let arrows = states.iter().flat_map(|&state| self.leaving(state));
        let mut ends: Vec<_> = arrows
            .filter(|(_, a)| a.label == label)
            .map(|(_, a)| a.to)
            .collect();
        ends.sort_unstable();
        ends.dedup();
        ends
    }

    /// One symbol and then the closure, sorted.
    pub fn step(&mut self, states: &[State], symbol: Symbol) -> Vec<State> {
        let moved = self.targets(states, Some(symbol));
        self.closure(&moved)
    }

    /// The states that the automaton can be in after the word.
    pub fn after(&mut self, word: &[Symbol], budget: &mut Budget) -> Limited<Vec<State>> {
        let mut current = Vec::with_capacity(32);
        current.extend(&self.nfa.starts);
        self.spread(&mut current, |arrow| arrow.label.is_none());
        let mut next = Vec::with_capacity(32);
        for &symbol in word {
            self.advance(current.iter().copied(), symbol, &mut next);
            std::mem::swap(&mut current, &mut next);
            budget.spend(self.take_work())?;
        }
        Ok(current)
    }

    pub fn accepts(&mut self, word: &[Symbol], budget: &mut Budget) -> Limited<bool> {
        Ok(self.nfa.accepts_any(&self.after(word, budget)?))
    }
}
