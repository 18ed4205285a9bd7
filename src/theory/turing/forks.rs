//! The configurations at which a machine had a choice, and which of them lead to which.

use std::hash::Hash;

use rustc_hash::FxHashMap;

pub struct Forks<C> {
    numbers: FxHashMap<C, usize>,
    /// For each fork, those that lead straight to it.
    sources: Vec<Vec<usize>>,
}

impl<C> Default for Forks<C> {
    fn default() -> Self {
        Self {
            numbers: FxHashMap::default(),
            sources: Vec::new(),
        }
    }
}

impl<C: Clone + Eq + Hash> Forks<C> {
    /// Its number, and whether it is new.
    pub fn reach(&mut self, configuration: &C, from: Option<usize>) -> (usize, bool) {
        let known = self.sources.len();
        let fork = *self.numbers.entry(configuration.clone()).or_insert(known);
        self.sources.resize_with(self.numbers.len(), Vec::new);
        self.sources[fork].extend(from);
        (fork, fork == known)
    }

    /// For each fork, whether it leads into a circle. Those that lead nowhere are taken away in turn.
    pub fn endless(&self) -> Vec<bool> {
        let mut ways_on = vec![0; self.sources.len()];
        for &source in self.sources.iter().flatten() {
            ways_on[source] += 1;
        }
        let mut dead_ends = Vec::from_iter((0..ways_on.len()).filter(|&fork| ways_on[fork] == 0));
        while let Some(fork) = dead_ends.pop() {
            for &source in &self.sources[fork] {
                ways_on[source] -= 1;
                dead_ends.extend((ways_on[source] == 0).then_some(source));
            }
        }
        ways_on.into_iter().map(|ways| ways > 0).collect()
    }
}
