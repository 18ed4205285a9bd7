//! State elimination, on automata whose arrows carry regexes.

use std::collections::BTreeMap;

use crate::theory::regular::simplify::{concat, star, union};
use crate::theory::{Budget, Limited, Nfa, Regex, State};

/// An automaton's own states, then a new start and a new end.
#[derive(Clone, Debug)]
pub struct Labelled {
    pub start: State,
    pub end: State,
    /// A pair that is absent has the label ∅.
    pub labels: BTreeMap<(State, State), Regex>,
}

impl Labelled {
    pub fn framed(nfa: &Nfa, budget: &mut Budget) -> Limited<Self> {
        budget.spend(nfa.arrows.len() * 40)?;
        let mut labelled = Self {
            start: State::new(nfa.len()),
            end: State::new(nfa.len() + 1),
            labels: BTreeMap::new(),
        };
        nfa.starts
            .iter()
            .for_each(|&state| labelled.add(labelled.start, Regex::Epsilon, state));
        nfa.finals()
            .for_each(|state| labelled.add(state, Regex::Epsilon, labelled.end));
        nfa.arrows.iter().for_each(|a| {
            labelled.add(a.from, a.label.map_or(Regex::Epsilon, Regex::Symbol), a.to)
        });
        Ok(labelled)
    }

    pub fn label(&self, from: State, to: State) -> Regex {
        self.labels
            .get(&(from, to))
            .cloned()
            .unwrap_or(Regex::Empty)
    }

    fn add(&mut self, from: State, label: Regex, to: State) {
        let old = self.labels.remove(&(from, to));
        self.labels
            .insert((from, to), union(old.into_iter().chain([label])));
    }

    pub fn remove(&mut self, state: State, budget: &mut Budget) -> Limited<()> {
        budget.spend(self.labels.len())?;
        let around = star(self.labels.remove(&(state, state)).unwrap_or(Regex::Empty));
        let incoming: Vec<_> = self
            .labels
            .extract_if(.., |&(_, to), _| to == state)
            .collect();
        let outgoing: Vec<_> = self
            .labels
            .extract_if(.., |&(from, _), _| from == state)
            .collect();
        for ((from, _), before) in &incoming {
            for ((_, to), after) in &outgoing {
                let old = self.labels.get(&(*from, *to)).map_or(0, Regex::size);
                budget.spend(24 * (old + before.size() + around.size() + after.size()))?;
                self.add(
                    *from,
                    concat([before.clone(), around.clone(), after.clone()]),
                    *to,
                );
            }
        }
        Ok(())
    }

    /// The state whose removal makes the labels grow least (Delgado and Morais's weight).
    pub fn cheapest(&self, candidates: &[State], budget: &mut Budget) -> Limited<Option<State>> {
        #[derive(Clone, Copy, Default)]
        struct Traffic {
            arrows: i64,
            size: i64,
        }
        let mut traffic = vec![[Traffic::default(); 3]; self.end.index() + 1];
        for (&(from, to), label) in &self.labels {
            let size = label.size();
            budget.spend(size + 1)?;
            let places = if from == to {
                vec![(from, 2)]
            } else {
                vec![(to, 0), (from, 1)]
            };
            for (state, role) in places {
                traffic[state][role].arrows += 1;
                traffic[state][role].size += size as i64;
            }
        }
        Ok(candidates.iter().copied().min_by_key(|&state| {
            let [into, out, around] = traffic[state];
            into.size * (out.arrows - 1)
                + out.size * (into.arrows - 1)
                + around.size * (into.arrows * out.arrows - 1)
        }))
    }

    /// Removes the states in `order` and then the others, cheapest first, reporting each result to `record`.
    pub fn eliminate(
        &mut self,
        order: &[State],
        mut record: impl FnMut(State, &Labelled),
        budget: &mut Budget,
    ) -> Limited<Regex> {
        let mut remaining: Vec<State> = State::all(self.start.index()).collect();
        let mut order = order.iter().copied();
        while let Some(state) = order
            .next()
            .map_or_else(|| self.cheapest(&remaining, budget), |s| Ok(Some(s)))?
        {
            remaining.retain(|&other| other != state);
            self.remove(state, budget)?;
            record(state, self);
        }
        Ok(self.label(self.start, self.end))
    }

    pub fn into_regex(mut self, budget: &mut Budget) -> Limited<Regex> {
        self.eliminate(&[], |_, _| {}, budget)
    }
}
