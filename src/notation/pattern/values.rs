//! A word with powers, and what it comes to for given numbers.

use crate::theory::arithmetic::{Sum, Unknown};
use crate::theory::budget::Cost;
use crate::theory::flat::Flat;
use crate::theory::{Budget, Limited, OverBudget, Symbol, Word};

const WORDS_KEPT: usize = 16;
/// What each symbol of a power costs to write out.
const STEPS_A_SYMBOL: usize = 8;

pub enum Pattern {
    Symbol(Symbol),
    Sequence(Vec<Pattern>),
    Power(Box<Pattern>, Count),
}

pub enum Count {
    Constant(i64),
    /// N, or i.
    First,
    /// `|y|`, or j.
    Second,
    Factorial(Box<Count>),
    Operation(Box<Count>, Operator, Box<Count>),
}

#[derive(Clone, Copy)]
pub enum Operator {
    Add,
    Subtract,
    Multiply,
    Divide,
    Raise,
}

impl Pattern {
    /// The length of [`Self::word`], which need not be written out.
    pub fn length(&self, length: usize) -> Limited<Option<usize>> {
        Ok(match self {
            Self::Symbol(_) => Some(1),
            Self::Sequence(parts) => {
                let lengths = parts.iter().map(|part| part.length(length));
                let lengths: Option<Vec<_>> = lengths.collect::<Limited<_>>()?;
                lengths.map(|lengths| lengths.into_iter().fold(0, usize::saturating_add))
            }
            Self::Power(base, count) => {
                let factors = base.length(length)?.zip(count.value(length, 0)?);
                factors.map(|(base, times)| base.saturating_mul(times))
            }
        })
    }

    /// `None` unless every power is linear. Adds to `powers` each that must not be negative.
    pub fn flat(&self, unknowns: [Unknown; 2], powers: &mut Vec<Sum>) -> Option<Flat> {
        let mut flat = Flat::default();
        match self {
            Self::Symbol(symbol) => flat.push(&[*symbol], 1.into()),
            Self::Sequence(parts) => {
                for part in parts {
                    flat.append(&part.flat(unknowns, powers)?);
                }
            }
            Self::Power(base, count) => {
                let count = count.sum(unknowns)?;
                flat = base.flat(unknowns, powers)?.repeated(&count)?;
                powers.push(count);
            }
        }
        Some(flat)
    }

    pub fn largest_constant(&self) -> usize {
        match self {
            Self::Symbol(_) => 0,
            Self::Sequence(parts) => parts.iter().map(Self::largest_constant).max().unwrap_or(0),
            Self::Power(base, count) => base.largest_constant().max(count.largest_constant()),
        }
    }

    /// The word for these values of the unknowns, or nothing if a power is negative or not whole.
    pub fn word(&self, first: usize, second: usize, budget: &mut Budget) -> Limited<Option<Word>> {
        match self {
            Self::Symbol(symbol) => Ok(Some(vec![*symbol])),
            Self::Sequence(parts) => {
                let mut word = Word::new();
                for part in parts {
                    let Some(piece) = part.word(first, second, budget)? else {
                        return Ok(None);
                    };
                    word.extend(piece);
                }
                Ok(Some(word))
            }
            Self::Power(base, count) => {
                let word = base.word(first, second, budget)?;
                let times = count.value(first, second)?;
                let (Some(word), Some(times)) = (word, times) else {
                    return Ok(None);
                };
                budget.spend((Cost::of(word.len()) * STEPS_A_SYMBOL + 1) * times)?;
                // There is a word for each N, and more for each way to pump it.
                budget.keep(Cost::of(size_of_val(&word[..])) * times * WORDS_KEPT)?;
                Ok(Some(word.repeat(times)))
            }
        }
    }
}

impl Count {
    /// Nothing if it is negative or not whole. A number too large to hold is over the budget.
    pub fn value(&self, first: usize, second: usize) -> Limited<Option<usize>> {
        let signed = self.signed(first as i64, second as i64)?;
        Ok(signed.and_then(|value| value.try_into().ok()))
    }

    /// `None` unless it is linear.
    pub fn sum(&self, unknowns: [Unknown; 2]) -> Option<Sum> {
        match self {
            Self::Constant(constant) => Some((*constant).into()),
            Self::First => Some(unknowns[0].into()),
            Self::Second => Some(unknowns[1].into()),
            Self::Factorial(_) => None,
            Self::Operation(left, operator, right) => {
                let (left, right) = (left.sum(unknowns)?, right.sum(unknowns)?);
                match operator {
                    Operator::Add => Some(left + right),
                    Operator::Subtract => Some(left - right),
                    Operator::Multiply => left.times(&right),
                    Operator::Divide | Operator::Raise => None,
                }
            }
        }
    }

    fn largest_constant(&self) -> usize {
        match self {
            Self::Constant(constant) => usize::try_from(*constant).unwrap_or(usize::MAX),
            Self::First | Self::Second => 0,
            Self::Factorial(inner) => inner.largest_constant(),
            Self::Operation(left, _, right) => {
                left.largest_constant().max(right.largest_constant())
            }
        }
    }

    fn signed(&self, first: i64, second: i64) -> Limited<Option<i64>> {
        match self {
            Self::Constant(constant) => Ok(Some(*constant)),
            Self::First => Ok(Some(first)),
            Self::Second => Ok(Some(second)),
            Self::Factorial(inner) => {
                let Some(last) = inner.signed(first, second)? else {
                    return Ok(None);
                };
                let factorial = (1..=last).try_fold(1, i64::checked_mul);
                factorial.map(Some).ok_or(OverBudget)
            }
            Self::Operation(left, operator, right) => {
                let left = left.signed(first, second)?;
                let right = right.signed(first, second)?;
                match (left, right) {
                    (Some(left), Some(right)) => operator.apply(left, right),
                    _ => Ok(None),
                }
            }
        }
    }

    pub(super) fn combined(self, operator: Operator, right: Count) -> Self {
        Self::Operation(Box::new(self), operator, Box::new(right))
    }
}

impl Operator {
    /// Nothing if the result is not whole.
    fn apply(self, left: i64, right: i64) -> Limited<Option<i64>> {
        let unless_too_large = match self {
            Self::Add => left.checked_add(right),
            Self::Subtract => left.checked_sub(right),
            Self::Multiply => left.checked_mul(right),
            Self::Divide if left.checked_rem(right) != Some(0) => return Ok(None),
            Self::Divide => left.checked_div(right),
            Self::Raise if right < 0 => return Ok(None),
            Self::Raise => left.checked_pow(right.try_into().map_err(|_| OverBudget)?),
        };
        unless_too_large.map(Some).ok_or(OverBudget)
    }
}
