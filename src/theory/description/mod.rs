//! Languages stated by what their words look like, such as
//! `count('0') % 2 == 0 and not ends('1')`.
//!
//! This file has the syntax tree. A description is then given its meaning twice, so that each way
//! checks the other. [`Condition::holds`], in `meaning`, is the plain definition on a whole word.
//! [`tracker`] reads words symbol by symbol, and gives the exact DFA where it needs only finitely
//! many states.

mod counters;
mod formula;
mod meaning;
pub mod tracker;

use std::cmp::Ordering;
use std::collections::BTreeSet;
use std::ops::Add;

use super::arithmetic::{Formula, Sum};
use super::{Limited, Regex, Symbol};

/// Something that is true or false of a word.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Condition {
    Has(Place, Regex),
    /// The symbol at a position, counted from 1, or from the end if negative. It is never 0.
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
}

/// A whole number that depends on the word.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Number {
    Constant(i64),
    /// The places in the word at which a match ends. `length` is the count of Σ.
    Count(Regex),
    /// The word as a numeral, given the digit that each symbol stands for. The base is the size of
    /// the alphabet.
    Value(Vec<i64>),
    Sum(Box<Number>, Box<Number>),
    Times(Box<Number>, i64),
    /// The modulus is positive, and the result never negative.
    Remainder(Box<Number>, i64),
    Abs(Box<Number>),
}

impl Number {
    /// `None` unless it only adds up the counts of single symbols.
    pub fn as_sum(&self, count_of: &dyn Fn(Symbol) -> Sum) -> Option<Sum> {
        match self {
            Self::Constant(constant) => Some((*constant).into()),
            Self::Count(Regex::Symbol(symbol)) => Some(count_of(*symbol)),
            Self::Count(Regex::Union(choices)) => {
                let mut symbols = BTreeSet::new();
                for choice in choices {
                    let Regex::Symbol(symbol) = choice else {
                        return None;
                    };
                    symbols.insert(*symbol);
                }
                Some(
                    symbols
                        .into_iter()
                        .map(count_of)
                        .fold(Sum::default(), Sum::add),
                )
            }
            Self::Sum(left, right) => Some(left.as_sum(count_of)? + right.as_sum(count_of)?),
            Self::Times(inner, factor) => Some(inner.as_sum(count_of)? * *factor),
            Self::Count(_) | Self::Value(_) | Self::Remainder(..) | Self::Abs(_) => None,
        }
    }
}

/// Where in a word a pattern must match.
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
        let anything = || Regex::any_word(symbols);
        let pattern = pattern.clone();
        Regex::Concat(match self {
            Self::Anywhere => vec![anything(), pattern, anything()],
            Self::Start => vec![Regex::Epsilon, pattern, anything()],
            Self::End => vec![anything(), pattern, Regex::Epsilon],
            Self::Whole => vec![Regex::Epsilon, pattern, Regex::Epsilon],
        })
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
    /// In the order in which hints try them.
    pub const ALL: [Self; 6] = [
        Self::Equal,
        Self::AtLeast,
        Self::AtMost,
        Self::Greater,
        Self::Less,
        Self::Unequal,
    ];

    /// Whether it holds between two numbers, given how the left compares with the right.
    pub fn holds(self, order: Ordering) -> bool {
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

pub fn related(left: Sum, relation: Relation, right: Sum) -> Formula {
    match relation {
        Relation::Equal => left.equals(right),
        Relation::Unequal => left.equals(right).negated(),
        Relation::Less => right.at_least(left + 1),
        Relation::AtMost => right.at_least(left),
        Relation::Greater => left.at_least(right + 1),
        Relation::AtLeast => left.at_least(right),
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

/// [`Iterator::all`] for a test that may run out of budget.
pub fn all<T>(
    items: impl IntoIterator<Item = T>,
    mut test: impl FnMut(T) -> Limited<bool>,
) -> Limited<bool> {
    for item in items {
        if !test(item)? {
            return Ok(false);
        }
    }
    Ok(true)
}
