//! State elimination (Brzozowski and McCluskey, 1963), on automata whose arrows carry regexes.
//!
//! Removing a state gives each path through it an arrow of its own, so the language stays the same.
//! When only the new start and end are left, the arrow between them is the regex. The labels can
//! grow exponentially, and how much they do depends on the order of removal.

use std::collections::BTreeMap;

use super::STEPS_A_REGEX_NODE;
use crate::theory::budget::Cost;
use crate::theory::regular::simplify::{concat, star, union};
use crate::theory::{Budget, Limited, Nfa, Regex, State};

/// Charged for turning one of the automaton's arrows into a label.
const STEPS_AN_ARROW: usize = 40;

/// An automaton's own states, then a new start and a new end.
#[derive(Clone, Debug)]
pub struct Labelled {
    pub start: State,
    pub end: State,
    /// By the states that the arrow leaves and enters. A pair that is absent has the label ∅.
    pub labels: BTreeMap<(State, State), Regex>,
}

impl Labelled {
    /// The automaton between a start that nothing enters and an end that nothing leaves.
    pub fn framed(nfa: &Nfa, budget: &mut Budget) -> Limited<Self> {
        budget.spend(Cost::of(nfa.arrows.len()) * STEPS_AN_ARROW)?;
        let mut labelled = Self {
            start: State::new(nfa.len()),
            end: State::new(nfa.len() + 1),
            labels: BTreeMap::new(),
        };
        for &state in &nfa.starts {
            labelled.add(labelled.start, Regex::Epsilon, state);
        }
        for state in nfa.finals() {
            labelled.add(state, Regex::Epsilon, labelled.end);
        }
        for arrow in &nfa.arrows {
            let label = arrow.label.map_or(Regex::Epsilon, Regex::Symbol);
            labelled.add(arrow.from, label, arrow.to);
        }
        Ok(labelled)
    }

    pub fn into_regex(mut self, budget: &mut Budget) -> Limited<Regex> {
        self.eliminate(&[], |_, _| {}, budget)
    }

    /// Removes the states in `order` and then the others, cheapest first, reporting each result to
    /// `record`.
    pub fn eliminate(
        &mut self,
        order: &[State],
        mut record: impl FnMut(State, &Labelled),
        budget: &mut Budget,
    ) -> Limited<Regex> {
        let mut remaining: Vec<State> = State::all(self.start.index()).collect();
        let mut order = order.iter();
        loop {
            let next = match order.next() {
                Some(&state) => Some(state),
                None => self.cheapest(&remaining, budget)?,
            };
            let Some(state) = next else {
                return Ok(self.label(self.start, self.end));
            };
            remaining.retain(|&other| other != state);
            self.remove(state, budget)?;
            record(state, self);
        }
    }

    /// Of all the labels together.
    pub fn size(&self) -> Cost {
        self.labels.values().map(Regex::size).sum()
    }

    pub fn label(&self, from: State, to: State) -> Regex {
        match self.labels.get(&(from, to)) {
            Some(label) => label.clone(),
            None => Regex::Empty,
        }
    }

    /// Replaces each path through the state by an arrow labelled `before around* after`.
    pub fn remove(&mut self, state: State, budget: &mut Budget) -> Limited<()> {
        budget.spend(self.labels.len())?;
        // The loop goes first, so that it is neither incoming nor outgoing.
        let around = star(self.labels.remove(&(state, state)).unwrap_or(Regex::Empty));
        let incoming = Vec::from_iter(self.labels.extract_if(.., |&(_, to), _| to == state));
        let outgoing = Vec::from_iter(self.labels.extract_if(.., |&(from, _), _| from == state));
        for &((from, _), ref before) in &incoming {
            for &((_, to), ref after) in &outgoing {
                let old_size = self.labels.get(&(from, to)).map_or(0, Regex::size);
                let size = Cost::of(old_size) + before.size() + around.size() + after.size();
                budget.spend(size * STEPS_A_REGEX_NODE)?;
                let bypass = concat([before.clone(), around.clone(), after.clone()]);
                self.add(from, bypass, to);
            }
        }
        Ok(())
    }

    /// The first of the candidates whose removal makes the labels grow least.
    pub fn cheapest(&self, candidates: &[State], budget: &mut Budget) -> Limited<Option<State>> {
        let mut traffic = vec![Traffic::default(); self.end.index() + 1];
        for (&(from, to), label) in &self.labels {
            let size = label.size();
            budget.spend(Cost::of(size) + 1)?;
            if from == to {
                traffic[from].looping.count(size);
            } else {
                traffic[from].outgoing.count(size);
                traffic[to].incoming.count(size);
            }
        }
        let candidates = candidates.iter().copied();
        Ok(candidates.min_by_key(|&state| traffic[state].growth()))
    }

    /// Adds `label` as an alternative to whatever the arrow reads already.
    fn add(&mut self, from: State, label: Regex, to: State) {
        let old = self.labels.remove(&(from, to)).unwrap_or(Regex::Empty);
        self.labels.insert((from, to), union([old, label]));
    }
}

/// The arrows at one state.
#[derive(Clone, Copy, Default)]
struct Traffic {
    incoming: Tally,
    outgoing: Tally,
    looping: Tally,
}

impl Traffic {
    /// How much removing the state adds to the size of all labels (Delgado and Morais's weight,
    /// 2004). Each label is copied once for each path that uses it, and its original goes.
    fn growth(&self) -> i64 {
        let paths = self.incoming.arrows * self.outgoing.arrows;
        self.incoming.size * (self.outgoing.arrows - 1)
            + self.outgoing.size * (self.incoming.arrows - 1)
            + self.looping.size * (paths - 1)
    }
}

/// Some arrows, and the total size of their labels. Signed, since removing a dead end shrinks it.
#[derive(Clone, Copy, Default)]
struct Tally {
    arrows: i64,
    size: i64,
}

impl Tally {
    fn count(&mut self, label_size: usize) {
        self.arrows += 1;
        self.size += label_size as i64;
    }
}
