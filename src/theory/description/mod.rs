//! Languages stated by what their words look like, such as `count('0') % 2 == 0 and not ends('1')`.
//!
//! [`Condition::holds`] is the plain meaning. [`tracker`] reads words symbol by symbol, and gives the exact DFA
//! where it needs only finitely many states.

mod counters;
pub mod tracker;

use num_bigint::{BigInt, Sign};

use super::{Budget, Limited, Regex, Symbol};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Place {
    Anywhere,
    Start,
    End,
    Whole,
}

impl Place {
    /// The words that have `pattern` in this place.
    pub fn surround(self, pattern: &Regex, symbols: usize) -> Regex {
        let padding = |wanted: bool| {
            if wanted {
                Regex::any_word(symbols)
            } else {
                Regex::Epsilon
            }
        };
        let (before, after) = (
            matches!(self, Self::Anywhere | Self::End),
            matches!(self, Self::Anywhere | Self::Start),
        );
        Regex::Concat(vec![padding(before), pattern.clone(), padding(after)])
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Relation {
    Equal,
    Unequal,
    Less,
    AtMost,
    Greater,
    AtLeast,
}

impl Relation {
    pub const ALL: [Self; 6] = [
        Self::Equal,
        Self::AtLeast,
        Self::AtMost,
        Self::Greater,
        Self::Less,
        Self::Unequal,
    ];

    fn holds(self, order: std::cmp::Ordering) -> bool {
        match self {
            Self::Equal => order.is_eq(),
            Self::Unequal => order.is_ne(),
            Self::Less => order.is_lt(),
            Self::AtMost => order.is_le(),
            Self::Greater => order.is_gt(),
            Self::AtLeast => order.is_ge(),
        }
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Number {
    Constant(i64),
    /// The places in the word at which a match ends. `length` is the count of Σ.
    Count(Regex),
    /// The word as a numeral, given the digit that each symbol stands for.
    Value(Vec<i64>),
    Sum(Box<Number>, Box<Number>),
    Times(Box<Number>, i64),
    /// The modulus is positive, and the result never negative.
    Remainder(Box<Number>, i64),
    Abs(Box<Number>),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Condition {
    Has(Place, Regex),
    /// Counted from 1, or from the end if negative.
    At(i64, Symbol),
    Compare(Number, Relation, Number),
    Not(Box<Condition>),
    All(Vec<Condition>),
    Any(Vec<Condition>),
    /// Of every prefix, ε and the whole word included.
    EveryPrefix(Box<Condition>),
}

impl Condition {
    pub fn negated(self) -> Self {
        Self::Not(Box::new(self))
    }

    pub fn holds(&self, word: &[Symbol], symbols: usize, budget: &mut Budget) -> Limited<bool> {
        budget.spend(4)?;
        Ok(match self {
            Self::Has(place, pattern) => {
                budget.spend(4 * pattern.size())?;
                place
                    .surround(pattern, symbols)
                    .to_nfa(symbols)
                    .accepts(word, budget)?
            }
            Self::At(place, symbol) => {
                let index = if *place > 0 {
                    place - 1
                } else {
                    word.len() as i64 + place
                };
                usize::try_from(index).is_ok_and(|index| word.get(index) == Some(symbol))
            }
            Self::Compare(left, relation, right) => relation.holds(
                left.of(word, symbols, budget)?
                    .cmp(&right.of(word, symbols, budget)?),
            ),
            Self::Not(inner) => !inner.holds(word, symbols, budget)?,
            Self::All(parts) => !any(parts, |part| Ok(!part.holds(word, symbols, budget)?))?,
            Self::Any(parts) => any(parts, |part| part.holds(word, symbols, budget))?,
            Self::EveryPrefix(inner) => !any(0..=word.len(), |end| {
                Ok(!inner.holds(&word[..end], symbols, budget)?)
            })?,
        })
    }
}

/// [`Iterator::any`] for a test that may run out of budget.
pub fn any<T>(
    items: impl IntoIterator<Item = T>,
    mut test: impl FnMut(T) -> Limited<bool>,
) -> Limited<bool> {
    for item in items {
        if test(item)? {
            return Ok(true);
        }
    }
    Ok(false)
}

impl Number {
    fn of(&self, word: &[Symbol], symbols: usize, budget: &mut Budget) -> Limited<BigInt> {
        budget.spend(word.len() + 4)?;
        Ok(match self {
            Self::Constant(constant) => BigInt::from(*constant),
            Self::Count(pattern) => {
                let nfa = Place::End.surround(pattern, symbols).to_nfa(symbols);
                let mut simulator = nfa.simulator();
                let mut states = simulator.closure(&nfa.starts);
                let mut count = 0usize;
                for &symbol in word {
                    states = simulator.step(&states, symbol);
                    count += usize::from(nfa.accepts_any(&states));
                    budget.spend(simulator.take_work())?;
                }
                BigInt::from(count)
            }
            Self::Value(digits) => {
                budget.spend(word.len().saturating_mul(word.len()) / 64)?;
                word.iter().fold(BigInt::ZERO, |value, symbol| {
                    value * symbols + digits[symbol.index()]
                })
            }
            Self::Sum(left, right) => {
                left.of(word, symbols, budget)? + right.of(word, symbols, budget)?
            }
            Self::Times(inner, factor) => inner.of(word, symbols, budget)? * factor,
            Self::Remainder(inner, modulus) => {
                (inner.of(word, symbols, budget)? % modulus + modulus) % modulus
            }
            Self::Abs(inner) => {
                BigInt::from_biguint(Sign::Plus, inner.of(word, symbols, budget)?.into_parts().1)
            }
        })
    }
}
