//! Inclusion without determinising the inner language, by the antichains of De Wulf, Doyen,
//! Henzinger and Raskin (2006).
//!
//! A node is one inner position with the outer set, and layer `n` holds the nodes that words of
//! length `n` reach. A node with a smaller set escapes the outer language at least as soon, so
//! larger ones of the same or a later layer are dropped. That keeps the shortest length but not the
//! alphabetical order, so the word is then chosen symbol by symbol, with a search for each try.
//! A search is exponential at worst, and quadratic in the nodes that it keeps.

use super::bits;
use super::positions::{self, END, Positions};
use crate::theory::budget::Cost;
use crate::theory::{Budget, Limited, OverBudget, Symbol, Word};

/// The first shortest word of `inner` that `outer` lacks.
pub fn first_outside(
    inner: &Positions,
    outer: &Positions,
    symbols: usize,
    budget: &mut Budget,
) -> Limited<Option<Word>> {
    let inclusion = Inclusion {
        inner,
        outer,
        symbols,
    };
    let mut sets = Sets {
        inner: inner.start().to_vec(),
        outer: outer.start().to_vec(),
    };
    let Some(length) = inclusion.distance(&sets, usize::MAX, budget)? else {
        return Ok(None);
    };
    let mut word = Word::new();
    for remaining in (0..length).rev() {
        let symbol = inclusion.first_symbol(&sets, remaining, budget)?;
        word.push(symbol);
        sets = inclusion.after(&sets, symbol);
    }
    Ok(Some(word))
}

/// The question whether `outer` has every word of `inner`.
struct Inclusion<'a> {
    inner: &'a Positions,
    outer: &'a Positions,
    symbols: usize,
}

/// Where a word has led each automaton.
#[derive(Default)]
struct Sets {
    inner: Vec<u64>,
    outer: Vec<u64>,
}

/// An inner position, with one of the outer sets in its [`Antichain`].
struct Node {
    position: usize,
    /// Where the set begins in [`Antichain::words`].
    offset: usize,
}

impl Inclusion<'_> {
    fn after(&self, sets: &Sets, symbol: Symbol) -> Sets {
        let mut next = Sets::default();
        self.inner.step(&sets.inner, symbol, &mut next.inner);
        self.outer.step(&sets.outer, symbol, &mut next.outer);
        next
    }

    /// The first symbol after which `remaining` more can escape. One is known to exist.
    fn first_symbol(&self, sets: &Sets, remaining: usize, budget: &mut Budget) -> Limited<Symbol> {
        let mut symbols = Symbol::all(self.symbols);
        // The last needs no search: if none before it will do, it must.
        let last = symbols.next_back().ok_or(OverBudget)?;
        for symbol in symbols {
            let next = self.after(sets, symbol);
            if self.distance(&next, remaining, budget)?.is_some() {
                return Ok(symbol);
            }
        }
        Ok(last)
    }

    /// The length, if at most `limit`, of the shortest word that escapes: one that is accepted from
    /// the inner set and not from the outer.
    fn distance(&self, from: &Sets, limit: usize, budget: &mut Budget) -> Limited<Option<usize>> {
        let width = self.outer.width();
        let mut chains = vec![Antichain::default(); self.inner.count()];
        for position in bits::members(&from.inner) {
            chains[position].words.extend(&from.outer);
        }
        let mut layer = Vec::new();
        let mut next_set = Vec::new();
        for length in 0..=limit {
            budget.spend(chains.len())?;
            if !chains[END].newest(width).all(positions::accepts) {
                return Ok(Some(length));
            }
            settle_layer(&mut chains, width, &mut layer);
            if layer.is_empty() {
                break;
            }
            for node in &layer {
                let set = &chains[node.position].words[node.offset..][..width];
                let symbol = self.inner.symbol_at(node.position);
                budget.spend(self.outer.step(set, symbol, &mut next_set))?;
                for follower in bits::members(self.inner.follow(node.position)) {
                    chains[follower].offer(&next_set, budget)?;
                }
            }
        }
        Ok(None)
    }
}

/// Closes the newest layer, and writes into `layer` those of its nodes that can read a symbol.
fn settle_layer(chains: &mut [Antichain], width: usize, layer: &mut Vec<Node>) {
    layer.clear();
    for (position, chain) in chains.iter_mut().enumerate() {
        if position != END {
            for offset in (chain.settled..chain.words.len()).step_by(width) {
                layer.push(Node { position, offset });
            }
        }
        chain.settled = chain.words.len();
    }
}

/// The outer sets that are kept for one inner position.
#[derive(Clone, Default)]
struct Antichain {
    /// The sets, end to end.
    words: Vec<u64>,
    /// The words before this belong to earlier layers. They never move, so a [`Node`] stays valid.
    settled: usize,
}

impl Antichain {
    /// The sets of the layer that is being built.
    fn newest(&self, width: usize) -> impl Iterator<Item = &[u64]> {
        self.words[self.settled..].chunks(width)
    }

    /// Keeps a set unless one that is kept already lies within it.
    #[inline]
    fn offer(&mut self, set: &[u64], budget: &mut Budget) -> Limited<()> {
        let width = set.len();
        budget.spend(Cost::of(width) * 2 + self.words.len())?;
        let mut kept_sets = self.words.chunks(width);
        if !kept_sets.any(|kept| bits::is_subset(kept, set)) {
            self.drop_newest_supersets(set);
            self.words.extend(set);
        }
        Ok(())
    }

    /// Supersets in earlier layers stay, because shorter words reach them.
    #[inline]
    fn drop_newest_supersets(&mut self, set: &[u64]) {
        let width = set.len();
        let mut end = self.settled;
        for start in (self.settled..self.words.len()).step_by(width) {
            if !bits::is_subset(set, &self.words[start..][..width]) {
                self.words.copy_within(start..start + width, end);
                end += width;
            }
        }
        self.words.truncate(end);
    }
}
