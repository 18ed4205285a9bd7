//! The index of an automaton's state.

use std::fmt;
use std::ops::{Index, IndexMut};

/// A state's position in its automaton. Names are kept apart, in a table that this indexes.
///
/// It is its own type so that a state is never passed for a symbol, a rule or a count. The budget
/// keeps every automaton far below 2³² states.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct State(u32);

impl State {
    /// Where every [`Dfa`](super::Dfa) starts.
    pub const FIRST: Self = Self(0);

    #[inline]
    pub const fn new(index: usize) -> Self {
        Self(index as u32)
    }

    #[inline]
    pub const fn index(self) -> usize {
        self.0 as usize
    }

    /// The states of an automaton of this size, in order.
    pub fn all(count: usize) -> impl DoubleEndedIterator<Item = Self> + ExactSizeIterator + Clone {
        (0..count).map(Self::new)
    }

    /// Each item of a table with the state that it belongs to.
    pub fn numbering<T>(table: impl IntoIterator<Item = T>) -> impl Iterator<Item = (Self, T)> {
        table
            .into_iter()
            .enumerate()
            .map(|(index, item)| (Self::new(index), item))
    }
}

impl fmt::Debug for State {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        self.0.fmt(formatter)
    }
}

impl<T> Index<State> for [T] {
    type Output = T;

    #[inline]
    fn index(&self, state: State) -> &T {
        &self[state.index()]
    }
}

impl<T> IndexMut<State> for [T] {
    #[inline]
    fn index_mut(&mut self, state: State) -> &mut T {
        &mut self[state.index()]
    }
}

impl<T> Index<State> for Vec<T> {
    type Output = T;

    #[inline]
    fn index(&self, state: State) -> &T {
        &self[state.index()]
    }
}

impl<T> IndexMut<State> for Vec<T> {
    #[inline]
    fn index_mut(&mut self, state: State) -> &mut T {
        &mut self[state.index()]
    }
}
