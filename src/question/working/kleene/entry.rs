//! A place in Kleene's tables.

use std::collections::BTreeMap;
use std::fmt;

use crate::question::reading::Placed;
use crate::theory::{Regex, State};

/// R(i,j,k), where i and j are the numbers of `from` and `to`. Students count states from 1.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Entry {
    pub k: usize,
    pub from: State,
    pub to: State,
}

/// What a student has filled in.
pub type Entries = BTreeMap<Entry, Placed<Regex>>;

impl fmt::Display for Entry {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        let i = self.from.index() + 1;
        let j = self.to.index() + 1;
        write!(formatter, "R({i},{j},{})", self.k)
    }
}
