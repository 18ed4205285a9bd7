//! What a description says of one whole word.
//!
//! This is the definition, written to be plainly right and not to be fast. Numbers are unbounded,
//! and nothing is shared with the tracker, whose counterexamples are checked against it.

use num_bigint::{BigInt, Sign};

use super::{Condition, Number, Place, all, any};
use crate::theory::budget::Cost;
use crate::theory::{Budget, Limited, Regex, Symbol};

impl Condition {
    /// `symbols` is the size of the alphabet.
    pub fn holds(&self, word: &[Symbol], symbols: usize, budget: &mut Budget) -> Limited<bool> {
        budget.spend(4)?;
        match self {
            Self::Has(place, pattern) => {
                budget.spend(Cost::of(pattern.size()) * 4)?;
                let nfa = place.surround(pattern, symbols).to_nfa(symbols);
                nfa.accepts(word, budget)
            }
            Self::At(position, symbol) => Ok(symbol_at(word, *position) == Some(*symbol)),
            Self::Compare(left, relation, right) => {
                let left = left.of(word, symbols, budget)?;
                let right = right.of(word, symbols, budget)?;
                Ok(relation.holds(left.cmp(&right)))
            }
            Self::Not(inner) => Ok(!inner.holds(word, symbols, budget)?),
            Self::All(parts) => all(parts, |part| part.holds(word, symbols, budget)),
            Self::Any(parts) => any(parts, |part| part.holds(word, symbols, budget)),
            Self::EveryPrefix(inner) => all(0..=word.len(), |end| {
                inner.holds(&word[..end], symbols, budget)
            }),
        }
    }
}

/// Counted from 1, or from the end if negative.
fn symbol_at(word: &[Symbol], position: i64) -> Option<Symbol> {
    let index = if position > 0 {
        position - 1
    } else {
        word.len() as i64 + position
    };
    word.get(usize::try_from(index).ok()?).copied()
}

impl Number {
    fn of(&self, word: &[Symbol], symbols: usize, budget: &mut Budget) -> Limited<BigInt> {
        budget.spend(Cost::of(word.len()) + 4)?;
        Ok(match self {
            Self::Constant(constant) => BigInt::from(*constant),
            Self::Count(pattern) => BigInt::from(count_matches(pattern, word, symbols, budget)?),
            Self::Value(digits) => {
                // Each symbol multiplies a number that is as long as the word so far.
                budget.spend(word.len().saturating_mul(word.len()) / 64)?;
                let mut value = BigInt::ZERO;
                for symbol in word {
                    value = value * symbols + digits[symbol.index()];
                }
                value
            }
            Self::Sum(left, right) => {
                left.of(word, symbols, budget)? + right.of(word, symbols, budget)?
            }
            Self::Times(inner, factor) => inner.of(word, symbols, budget)? * factor,
            Self::Remainder(inner, modulus) => {
                // `%` keeps the sign of a negative number.
                let signed = inner.of(word, symbols, budget)? % modulus;
                (signed + modulus) % modulus
            }
            Self::Abs(inner) => {
                let (_, magnitude) = inner.of(word, symbols, budget)?.into_parts();
                BigInt::from_biguint(Sign::Plus, magnitude)
            }
        })
    }
}

/// After how many of the word's symbols a match ends. Matches may overlap.
fn count_matches(
    pattern: &Regex,
    word: &[Symbol],
    symbols: usize,
    budget: &mut Budget,
) -> Limited<usize> {
    let nfa = Place::End.surround(pattern, symbols).to_nfa(symbols);
    let mut simulator = nfa.simulator();
    let mut states = simulator.closure(&nfa.starts);
    let mut count = 0;
    for &symbol in word {
        states = simulator.step(&states, symbol);
        if nfa.accepts_any(&states) {
            count += 1;
        }
        budget.spend(simulator.take_work())?;
    }
    Ok(count)
}
