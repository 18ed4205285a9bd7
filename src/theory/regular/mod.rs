//! Regular languages: regexes, automata, and the engine that compares them.

mod antichain;
mod dfa;
pub mod facts;
mod lazy;
pub mod minimize;
mod nfa;
mod positions;
pub mod product;
mod regex;
pub mod simplify;

use std::sync::OnceLock;

pub use dfa::Dfa;
pub use nfa::{Arrow, Nfa};
pub use regex::Regex;

use super::{Budget, Limited, State, Symbol};
use lazy::LazyDfa;
use positions::Positions;

/// A regular language, ready to be compared.
#[derive(Clone, Debug)]
pub struct Regular {
    symbols: usize,
    regex: Option<Regex>,
    /// Built from `regex` on first use: most right answers never need it.
    nfa: OnceLock<Nfa>,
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

    /// Prepares a language that many others will be compared with.
    pub fn tabulated(mut self) -> Self {
        self.table = self.minimal_dfa(&mut super::Chore::Table.budget()).ok();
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
            self.regex
                .as_ref()
                .unwrap_or(&Regex::Empty)
                .to_nfa(self.symbols)
        })
    }

    /// Membership by plain simulation, which shares nothing with the product search.
    pub fn accepts(&self, word: &[Symbol], budget: &mut Budget) -> Limited<bool> {
        self.nfa().accepts(word, budget)
    }

    /// The canonical minimal DFA: equal languages give equal values.
    pub fn minimal_dfa(&self, budget: &mut Budget) -> Limited<Dfa> {
        match &self.table {
            Some(table) => {
                budget.spend(table.len())?;
                Ok(table.clone())
            }
            None => {
                let dfa = LazyDfa::new(self).complete(budget)?;
                budget.spend(dfa.len() * (self.symbols + 1) * 12)?;
                Ok(dfa.minimal())
            }
        }
    }
}
