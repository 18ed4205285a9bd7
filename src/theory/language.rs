//! A language, in the most useful form that is known for it.

use std::sync::Arc;

use super::cfg::proof::regularity;
use super::description::tracker::Tracker;
use super::description::{Condition, any};
use super::{Budget, Cfg, Dfa, Limited, Regular, Symbol, Word};

/// What is spent on looking for the DFA of a grammar that is not linear.
const DISGUISE_STEPS: u64 = 10_000_000;

#[derive(Clone, Debug)]
#[expect(
    clippy::large_enum_variant,
    reason = "nearly every language is the large one, and a box would cost each answer an allocation"
)]
pub enum Language {
    Regular(Regular),
    ContextFree(Cfg),
    /// Known only by a test of membership, over this many symbols.
    Tested(Arc<Test>, usize),
}

#[derive(Debug)]
pub enum Test {
    Described(Condition),
    Not(Language),
    Both(Language, Language),
    Either(Language, Language),
    Concat(Language, Language),
    Star(Language),
    Reverse(Language),
    /// With the image of each symbol.
    Preimage(Language, Vec<Word>),
}

impl Language {
    pub fn from_nfa(nfa: super::Nfa) -> Self {
        Self::Regular(Regular::from_nfa(nfa))
    }

    pub fn from_dfa(dfa: &Dfa) -> Self {
        Self::Regular(Regular::from_dfa(dfa))
    }

    /// Every word if `accepting`, and otherwise none.
    pub fn constant(symbols: usize, accepting: bool) -> Self {
        Self::from_dfa(&Dfa::constant(symbols, accepting))
    }

    pub fn from_cfg(grammar: &Cfg) -> Self {
        match grammar.to_nfa() {
            Some(nfa) => Self::Regular(Regular::from_nfa(nfa)),
            None => Self::ContextFree(grammar.clone()),
        }
    }

    /// The exact automaton if the budget finds one, and otherwise a test of membership.
    pub fn described(condition: Condition, symbols: usize, budget: &mut Budget) -> Self {
        match budget.share(2, |part| {
            Tracker::new(&condition, symbols, part)?.to_dfa(part)
        }) {
            Ok(dfa) => Self::from_dfa(&dfa),
            Err(_) => Self::Tested(Arc::new(Test::Described(condition)), symbols),
        }
    }

    /// Prepares a language that many others will be compared with.
    pub fn prepared(self) -> Self {
        match self.regular(&mut super::Chore::Regularity.budget()) {
            Some(regular) => Self::Regular(regular.tabulated()),
            None => self,
        }
    }

    pub fn symbols(&self) -> usize {
        match self {
            Self::Regular(regular) => regular.symbols(),
            Self::ContextFree(grammar) => grammar.symbols,
            Self::Tested(_, symbols) => *symbols,
        }
    }

    pub fn as_regular(&self) -> Option<&Regular> {
        if let Self::Regular(regular) = self {
            Some(regular)
        } else {
            None
        }
    }

    /// The language as a regular one, where that can be shown.
    pub fn regular(&self, budget: &mut Budget) -> Option<Regular> {
        match self {
            Self::Regular(regular) => Some(regular.clone()),
            Self::ContextFree(grammar) => {
                let steps = DISGUISE_STEPS.min(budget.left() / 4);
                budget
                    .capped(steps, |part| regularity::to_dfa(grammar, part))
                    .map(|dfa| Regular::from_dfa(&dfa))
            }
            Self::Tested(..) => None,
        }
    }

    /// The minimal DFA, where the language can be shown regular and the budget allows.
    pub fn dfa(&self, budget: &mut Budget) -> Option<Dfa> {
        match self {
            Self::Regular(regular) => regular.minimal_dfa(budget).ok(),
            _ => self.regular(budget)?.minimal_dfa(budget).ok(),
        }
    }

    pub fn grammar(&self) -> Option<Cfg> {
        match self {
            Self::Regular(regular) => Some(Cfg::from_nfa(regular.nfa())),
            Self::ContextFree(grammar) => Some(grammar.trimmed()),
            Self::Tested(..) => None,
        }
    }

    /// Membership by the plain definition, which shares nothing with the searches for counterexamples.
    pub fn accepts(&self, word: &[Symbol], budget: &mut Budget) -> Limited<bool> {
        let (test, symbols) = match self {
            Self::Regular(regular) => return regular.accepts(word, budget),
            Self::ContextFree(grammar) => return grammar.accepts(word, budget),
            Self::Tested(test, symbols) => (&**test, *symbols),
        };
        budget.spend(8 + word.len())?;
        Ok(match test {
            Test::Described(condition) => condition.holds(word, symbols, budget)?,
            Test::Not(inner) => !inner.accepts(word, budget)?,
            Test::Both(left, right) => {
                left.accepts(word, budget)? && right.accepts(word, budget)?
            }
            Test::Either(left, right) => {
                left.accepts(word, budget)? || right.accepts(word, budget)?
            }
            Test::Concat(left, right) => any(0..=word.len(), |cut| {
                Ok(left.accepts(&word[..cut], budget)? && right.accepts(&word[cut..], budget)?)
            })?,
            Test::Star(inner) => {
                let mut cuts = vec![0];
                for end in 1..=word.len() {
                    if any(&cuts, |&start| inner.accepts(&word[start..end], budget))? {
                        cuts.push(end);
                    }
                }
                cuts.last() == Some(&word.len())
            }
            Test::Reverse(inner) => {
                inner.accepts(&Word::from_iter(word.iter().rev().copied()), budget)?
            }
            Test::Preimage(inner, images) => {
                budget.spend(
                    word.iter()
                        .map(|symbol| images[symbol.index()].len())
                        .sum::<usize>(),
                )?;
                inner.accepts(
                    &Word::from_iter(
                        word.iter()
                            .flat_map(|symbol| images[symbol.index()].clone()),
                    ),
                    budget,
                )?
            }
        })
    }
}
