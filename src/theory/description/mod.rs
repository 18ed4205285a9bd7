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
    fn holds(self, order: Ordering) -> bool {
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
