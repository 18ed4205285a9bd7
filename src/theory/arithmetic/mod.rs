//! Presburger arithmetic: statements about natural numbers with sums, but no products.
//!
//! This file has the formulas, and `solutions` decides them.

mod solutions;

use std::collections::BTreeMap;
use std::ops::{Add, Mul, Sub};

pub use solutions::Solutions;

/// It ranges over 0, 1, 2, ….
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Unknown(pub usize);

/// Hands out unknowns that no formula has used yet.
#[derive(Default)]
pub struct Unknowns {
    used: usize,
}

/// A constant plus multiples of unknowns. Its arithmetic saturates, and [`Solutions`] gives up on a
/// number anywhere near that size.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Sum {
    pub constant: i64,
    /// None is zero.
    weights: BTreeMap<Unknown, i64>,
}

#[derive(Clone, Debug)]
pub enum Formula {
    IsZero(Sum),
    IsNatural(Sum),
    /// Of a positive number.
    IsMultiple(Sum, i64),
    Not(Box<Formula>),
    All(Vec<Formula>),
    Any(Vec<Formula>),
    /// Its unknowns occur nowhere outside it.
    Exists(Vec<Unknown>, Box<Formula>),
}

impl Unknowns {
    pub fn next(&mut self) -> Unknown {
        self.used += 1;
        Unknown(self.used - 1)
    }

    pub fn take(&mut self, count: usize) -> Vec<Unknown> {
        (0..count).map(|_| self.next()).collect()
    }
}

impl Sum {
    pub fn as_constant(&self) -> Option<i64> {
        self.weights.is_empty().then_some(self.constant)
    }

    /// `None` unless one of the two is a constant.
    pub fn times(&self, other: &Self) -> Option<Self> {
        match (self.as_constant(), other.as_constant()) {
            (Some(factor), _) => Some(other.clone() * factor),
            (_, Some(factor)) => Some(self.clone() * factor),
            (None, None) => None,
        }
    }

    pub fn substituted(&self, value_of: &dyn Fn(Unknown) -> Self) -> Self {
        let terms = self.weights.iter();
        terms.fold(self.constant.into(), |sum: Self, (&unknown, &weight)| {
            sum + value_of(unknown) * weight
        })
    }

    /// The least common multiple of its weights.
    pub fn common_period(&self) -> u64 {
        let weights = self.weights.values().map(|weight| weight.unsigned_abs());
        weights.fold(1, common_multiple)
    }

    pub fn equals(self, other: impl Into<Self>) -> Formula {
        Formula::IsZero(self - other)
    }

    pub fn at_least(self, other: impl Into<Self>) -> Formula {
        Formula::IsNatural(self - other)
    }
}

impl From<i64> for Sum {
    fn from(constant: i64) -> Self {
        Self {
            constant,
            weights: BTreeMap::new(),
        }
    }
}

impl From<Unknown> for Sum {
    fn from(unknown: Unknown) -> Self {
        Self {
            constant: 0,
            weights: BTreeMap::from([(unknown, 1)]),
        }
    }
}

impl<T: Into<Sum>> Add<T> for Sum {
    type Output = Self;

    fn add(mut self, other: T) -> Self {
        let other = other.into();
        self.constant = self.constant.saturating_add(other.constant);
        for (unknown, weight) in other.weights {
            let total = self.weights.entry(unknown).or_default();
            *total = total.saturating_add(weight);
        }
        self.weights.retain(|_, weight| *weight != 0);
        self
    }
}

impl<T: Into<Sum>> Sub<T> for Sum {
    type Output = Self;

    fn sub(self, other: T) -> Self {
        self.add(other.into().mul(-1))
    }
}

impl Mul<i64> for Sum {
    type Output = Self;

    fn mul(mut self, factor: i64) -> Self {
        self.constant = self.constant.saturating_mul(factor);
        for weight in self.weights.values_mut() {
            *weight = weight.saturating_mul(factor);
        }
        self.weights.retain(|_, weight| *weight != 0);
        self
    }
}

impl Formula {
    pub fn negated(self) -> Self {
        Self::Not(Box::new(self))
    }

    pub fn and(self, other: Self) -> Self {
        Self::All(vec![self, other])
    }

    /// Whether the other holds wherever this does.
    pub fn implies(self, other: Self, budget: &mut super::Budget) -> super::Limited<bool> {
        Ok(Solutions::of(&self.and(other.negated()), budget)?.is_empty())
    }

    pub fn for_some(self, unknowns: Vec<Unknown>) -> Self {
        Self::Exists(unknowns, Box::new(self))
    }

    /// `value_of` must leave alone the unknowns that are bound inside.
    pub fn substituted(&self, value_of: &dyn Fn(Unknown) -> Sum) -> Self {
        let each = |parts: &[Self]| {
            parts
                .iter()
                .map(|part| part.substituted(value_of))
                .collect()
        };
        match self {
            Self::IsZero(sum) => Self::IsZero(sum.substituted(value_of)),
            Self::IsNatural(sum) => Self::IsNatural(sum.substituted(value_of)),
            Self::IsMultiple(sum, modulus) => Self::IsMultiple(sum.substituted(value_of), *modulus),
            Self::Not(inner) => inner.substituted(value_of).negated(),
            Self::All(parts) => Self::All(each(parts)),
            Self::Any(parts) => Self::Any(each(parts)),
            Self::Exists(bound, inner) => inner.substituted(value_of).for_some(bound.clone()),
        }
    }

    /// A multiple of all its moduli and weights.
    pub fn common_period(&self) -> u64 {
        match self {
            Self::IsZero(sum) | Self::IsNatural(sum) => sum.common_period(),
            Self::IsMultiple(_, modulus) => modulus.unsigned_abs(),
            Self::Not(inner) | Self::Exists(_, inner) => inner.common_period(),
            Self::All(parts) | Self::Any(parts) => parts
                .iter()
                .map(Self::common_period)
                .fold(1, common_multiple),
        }
    }

    fn size(&self) -> usize {
        match self {
            Self::IsZero(_) | Self::IsNatural(_) | Self::IsMultiple(..) => 1,
            Self::Not(inner) | Self::Exists(_, inner) => 1 + inner.size(),
            Self::All(parts) | Self::Any(parts) => 1 + parts.iter().map(Self::size).sum::<usize>(),
        }
    }
}

fn common_multiple(one: u64, other: u64) -> u64 {
    let (mut divisor, mut rest) = (one, other);
    while rest != 0 {
        (divisor, rest) = (rest, divisor % rest);
    }
    (one / divisor).saturating_mul(other)
}
