//! Regular languages: regexes, automata, and the engine that compares them.
//!
//! [`Regex`], [`Nfa`] and [`Dfa`] are the plain data. [`Regular`] holds a language in whichever
//! forms are known for it, and is what the checker in [`product`] takes. The checker determinises
//! on demand (`lazy`), on bitsets where the language is small enough (`positions`), and turns to
//! `antichain` where determinising blows up. `simulator` is the plain definition of membership,
//! against which the checker's witnesses are replayed.

mod antichain;
mod bits;
mod dfa;
pub mod facts;
mod lazy;
mod matching;
pub mod minimize;
mod nfa;
mod paths;
mod positions;
pub mod product;
mod regex;
pub mod simplify;
mod simulator;
#[cfg(test)]
mod tests;

use std::sync::OnceLock;

pub use dfa::Dfa;
pub use nfa::{Arrow, Nfa};
pub use regex::Regex;

use super::budget::Cost;
use super::{Budget, Chore, Limited, Symbol};
use lazy::LazyDfa;
use positions::Positions;

/// What minimising is charged for each arrow and each state.
const MINIMIZING_STEPS: usize = 12;

/// For a word, before its automaton is built to run the word on.
const MATCHING_STEPS: u64 = 2_000;

/// A regular language, ready to be compared.
#[derive(Clone, Debug)]
pub struct Regular {
    symbols: usize,
    regex: Option<Regex>,
    /// Set from the start if there is no `regex`, and otherwise built on first use: most right
    /// answers never need it.
    nfa: OnceLock<Nfa>,
    /// `None` if the language is too large for bitsets.
    positions: Option<Positions>,
    /// The minimal DFA, where it is known.
    table: Option<Dfa>,
}

impl Regular {
    pub fn from_regex(regex: Regex, symbols: usize) -> Self {
        let positions = Positions::from_regex(&regex, symbols);
        Self {
            symbols,
            regex: Some(regex),
            nfa: OnceLock::new(),
            positions,
            table: None,
        }
    }

    pub fn from_nfa(nfa: Nfa) -> Self {
        let positions = Positions::from_nfa(&nfa);
        Self {
            symbols: nfa.symbols,
            regex: None,
            nfa: OnceLock::from(nfa),
            positions,
            table: None,
        }
    }

    pub fn from_dfa(dfa: &Dfa) -> Self {
        let minimal = dfa.minimal();
        let language = Self::from_nfa(minimal.to_nfa());
        Self {
            table: Some(minimal),
            ..language
        }
    }

    /// Prepares a language that many others will be compared with, by determinising it once and
    /// for all if that is cheap.
    pub fn tabulated(mut self) -> Self {
        self.table = self.minimal_dfa(&mut Chore::Table.budget()).ok();
        self
    }

    pub fn symbols(&self) -> usize {
        self.symbols
    }

    pub fn regex(&self) -> Option<&Regex> {
        self.regex.as_ref()
    }

    pub fn nfa(&self) -> &Nfa {
        self.nfa.get_or_init(|| {
            // Only a language that was made from a regex lacks its automaton.
            let regex = self.regex.as_ref().unwrap_or(&Regex::Empty);
            regex.to_nfa(self.symbols)
        })
    }

    /// Membership by plain simulation, which shares nothing with the product search.
    pub fn accepts(&self, word: &[Symbol], budget: &mut Budget) -> Limited<bool> {
        if let Some(regex) = &self.regex
            && word.len() <= matching::LONGEST_WORD
            && let Ok(matches) = budget.capped(MATCHING_STEPS, |part| regex.matches(word, part))
        {
            return Ok(matches);
        }
        self.nfa().accepts(word, budget)
    }

    /// The canonical minimal DFA: equal languages give equal values.
    pub fn minimal_dfa(&self, budget: &mut Budget) -> Limited<Dfa> {
        if let Some(table) = &self.table {
            budget.spend(table.len())?;
            return Ok(table.clone());
        }
        let dfa = self.lazy_dfa().complete(budget)?;
        budget.spend(Cost::of(dfa.len()) * (self.symbols + 1) * MINIMIZING_STEPS)?;
        Ok(dfa.minimal())
    }

    /// The language's DFA, from the fastest form that is at hand.
    #[inline]
    fn lazy_dfa(&self) -> LazyDfa<'_> {
        if let Some(table) = &self.table {
            LazyDfa::of_table(table)
        } else if let Some(positions) = &self.positions {
            LazyDfa::of_positions(positions, self.symbols)
        } else {
            LazyDfa::of_nfa(self.nfa())
        }
    }
}
