//! Sets of words of one length, as nodes of one shared acyclic automaton.
//!
//! A node is a row that says what is left of the set after each symbol. No row is stored twice, so
//! equal sets are the same node and compare in constant time. Operations remember their results,
//! and so visit each pair of nodes at most once. These are the ideas of binary decision diagrams
//! (Bryant, 1986), with a branch for each symbol.

use std::hash::BuildHasher;

use hashbrown::HashTable;
use rustc_hash::{FxBuildHasher, FxHashMap};

use crate::theory::budget::Cost;
use crate::theory::{Budget, Limited, Symbol, Word};

/// The greatest length looked at, which also bounds the depth of recursion here.
pub const LONGEST: usize = 200;

/// A set of words of one length. It has a meaning only in the [`Store`] that made it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Slice(u32);

impl Slice {
    /// The empty set, at any length. It is the default.
    pub const NONE: Slice = Slice(0);
    /// The set of ε alone.
    pub const EMPTY_WORD: Slice = Slice(1);

    pub fn empty_word_if(wanted: bool) -> Slice {
        if wanted { Self::EMPTY_WORD } else { Self::NONE }
    }
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Operation {
    Union,
    Intersection,
    Difference,
    Concat,
}

impl Operation {
    /// The result, where it is plain without looking inside the sets. This covers every case with
    /// `NONE` or `EMPTY_WORD`, and so ends the recursion.
    #[inline]
    fn shortcut(self, left: Slice, right: Slice) -> Option<Slice> {
        let has_none = left == Slice::NONE || right == Slice::NONE;
        match self {
            Self::Union if left == Slice::NONE => Some(right),
            Self::Union if right == Slice::NONE || left == right => Some(left),
            Self::Intersection if has_none => Some(Slice::NONE),
            Self::Intersection if left == right => Some(left),
            Self::Difference if right == Slice::NONE => Some(left),
            Self::Difference if left == Slice::NONE || left == right => Some(Slice::NONE),
            Self::Concat if has_none => Some(Slice::NONE),
            Self::Concat if left == Slice::EMPTY_WORD => Some(right),
            Self::Concat if right == Slice::EMPTY_WORD => Some(left),
            _ => None,
        }
    }
}

pub struct Store {
    symbols: usize,
    /// The rows of all nodes, end to end.
    rows: Vec<Slice>,
    /// Finds a node by its row, without keeping a second copy of the row.
    nodes: HashTable<Slice>,
    results: FxHashMap<(Operation, Slice, Slice), Slice>,
}

impl Store {
    pub fn new(symbols: usize) -> Self {
        Self {
            symbols,
            // The rows of `NONE` and `EMPTY_WORD`: nothing is left of either after a symbol.
            rows: vec![Slice::NONE; 2 * symbols],
            nodes: HashTable::new(),
            results: FxHashMap::default(),
        }
    }

    /// The rests of the words that start with the symbol.
    pub fn after(&self, slice: Slice, symbol: Symbol) -> Slice {
        self.rows[slice.0 as usize * self.symbols + symbol.index()]
    }

    /// The words that are a symbol followed by one of `rest(symbol)`.
    pub fn build(
        &mut self,
        mut rest: impl FnMut(&mut Store, Symbol) -> Limited<Slice>,
    ) -> Limited<Slice> {
        let mut row = Vec::with_capacity(self.symbols);
        for symbol in Symbol::all(self.symbols) {
            row.push(rest(self, symbol)?);
        }
        Ok(self.node_with(&row))
    }

    /// The one node that has this row, which is added if it is new.
    fn node_with(&mut self, row: &[Slice]) -> Slice {
        if row.iter().all(|&rest| rest == Slice::NONE) {
            return Slice::NONE;
        }
        let row_of = |node: &Slice| &self.rows[node.0 as usize * self.symbols..][..self.symbols];
        let hash = |row: &[Slice]| FxBuildHasher.hash_one(row);
        let has_row = |node: &Slice| row_of(node) == row;
        let entry = self
            .nodes
            .entry(hash(row), has_row, |node| hash(row_of(node)));
        let fresh = Slice((self.rows.len() / self.symbols) as u32);
        let node = *entry.or_insert(fresh).get();
        if node == fresh {
            self.rows.extend(row);
        }
        node
    }

    /// The set of one word of one symbol.
    pub fn symbol(&mut self, only: Symbol) -> Limited<Slice> {
        self.build(|_, symbol| Ok(Slice::empty_word_if(symbol == only)))
    }

    pub fn all_words(&mut self, length: usize) -> Slice {
        let mut words = Slice::EMPTY_WORD;
        for _ in 0..length {
            words = self.node_with(&vec![words; self.symbols]);
        }
        words
    }

    /// Except for concatenation, both slices hold words of the same length.
    pub fn apply(
        &mut self,
        operation: Operation,
        left: Slice,
        right: Slice,
        budget: &mut Budget,
    ) -> Limited<Slice> {
        budget.spend(1)?;
        if let Some(plain) = operation.shortcut(left, right) {
            return Ok(plain);
        }
        if let Some(&known) = self.results.get(&(operation, left, right)) {
            return Ok(known);
        }
        budget.spend(Cost::of(self.symbols) * 2 + 20)?;
        // Only the rows: the results are many for ordinary grammars too, and are charged dearly.
        budget.keep(Cost::of(size_of_val(&self.rows[..])))?;
        let result = self.build(|store, symbol| {
            let left_rest = store.after(left, symbol);
            // A concatenation takes its first symbol from the left alone.
            let right_rest = if operation == Operation::Concat {
                right
            } else {
                store.after(right, symbol)
            };
            store.apply(operation, left_rest, right_rest, budget)
        })?;
        self.results.insert((operation, left, right), result);
        Ok(result)
    }

    /// `sum ∪ front·back`.
    pub fn add_product(
        &mut self,
        sum: Slice,
        front: Slice,
        back: Slice,
        budget: &mut Budget,
    ) -> Limited<Slice> {
        let product = self.apply(Operation::Concat, front, back, budget)?;
        self.apply(Operation::Union, sum, product, budget)
    }

    /// The alphabetically first word. Every node but `NONE` has a word, so no choice is undone.
    pub fn first(&self, slice: Slice) -> Option<Word> {
        let mut word = Word::new();
        let mut rest = slice;
        while rest != Slice::EMPTY_WORD {
            let leads_on = |&symbol: &Symbol| self.after(rest, symbol) != Slice::NONE;
            let symbol = Symbol::all(self.symbols).find(leads_on)?;
            word.push(symbol);
            rest = self.after(rest, symbol);
        }
        Some(word)
    }
}
