//! Semilinear sets: the sets of vectors that count the symbols of a context-free language's words.
//!
//! Union, product and star here mirror those of languages, with the order of symbols forgotten.
//! Every operation is exact. Pruning only drops what the rest of a set already covers, and a set
//! whose numbers grow too large is given up, never cut short. A star can double the number of parts
//! for each part that it is given.

use std::cmp::Reverse;
use std::{array, mem};

use crate::theory::budget::Cost;
use crate::theory::description::{all, any};
use crate::theory::{Budget, Limited, OverBudget};

/// The most letters that can be counted.
pub const MOST_LETTERS: usize = 5;

/// Bounds the search in [`generates`], and keeps sums from overflowing.
const LARGEST_COUNT: u32 = 2_000;

/// How often each letter occurs.
pub type Counts = [u32; MOST_LETTERS];

pub const ZERO: Counts = [0; MOST_LETTERS];

/// A union of linear sets. The default is the empty set. Equal sets may be written differently.
#[derive(Clone, Default, PartialEq, Eq)]
pub struct Semilinear {
    parts: Vec<Linear>,
}

/// `base` plus any sum of `periods`, each taken any number of times. No period is zero.
#[derive(Clone, PartialEq, Eq)]
pub struct Linear {
    pub base: Counts,
    pub periods: Vec<Counts>,
}

impl Semilinear {
    pub fn point(counts: Counts) -> Self {
        Self {
            parts: vec![Linear::point(counts)],
        }
    }

    pub fn parts(&self) -> &[Linear] {
        &self.parts
    }

    pub fn is_empty(&self) -> bool {
        self.parts.is_empty()
    }

    /// Makes this set its union with another.
    pub fn include(&mut self, other: Self, budget: &mut Budget) -> Limited<()> {
        let mut parts = mem::take(&mut self.parts);
        parts.extend(other.parts);
        *self = Self::pruned(parts, budget)?;
        Ok(())
    }

    /// The counts of a concatenation: each vector of one set plus each of the other.
    pub fn product(&self, other: &Self, budget: &mut Budget) -> Limited<Self> {
        budget.spend(Cost::of(self.parts.len()) * other.parts.len() * 32 + 4)?;
        let mut parts = Vec::new();
        for left in &self.parts {
            for right in &other.parts {
                parts.push(Linear {
                    base: plus(left.base, right.base),
                    periods: [left.periods.as_slice(), &right.periods].concat(),
                });
            }
        }
        Self::pruned(parts, budget)
    }

    /// All sums of vectors of the set. Since order is forgotten, `(A ∪ B)* = A* B*`.
    pub fn star(&self, budget: &mut Budget) -> Limited<Self> {
        let mut result = Self::point(ZERO);
        for part in &self.parts {
            result = result.product(&part.star(), budget)?;
        }
        Ok(result)
    }

    /// The union of the parts, without the periods and parts that others make needless.
    fn pruned(mut parts: Vec<Linear>, budget: &mut Budget) -> Limited<Self> {
        for part in &mut parts {
            budget.spend(Cost::of(part.periods.len()) * 8 + 32)?;
            if part.base.iter().any(|&count| count > LARGEST_COUNT) {
                return Err(OverBudget);
            }
            part.drop_needless_periods(budget)?;
        }
        // A part can be covered only by one whose base is no greater, and likeliest by one with
        // many periods. Those come first.
        parts.sort_by_key(|part| (part.base, Reverse(part.periods.len())));
        let mut kept: Vec<Linear> = Vec::new();
        for part in parts {
            if !any(&kept, |other| other.covers(&part, budget))? {
                kept.push(part);
            }
        }
        Ok(Self { parts: kept })
    }
}

impl Linear {
    fn point(base: Counts) -> Self {
        Self {
            base,
            periods: Vec::new(),
        }
    }

    /// Either nothing is taken, or the base is taken at least once, and then the periods are free.
    fn star(&self) -> Semilinear {
        let mut periods = self.periods.clone();
        if self.base != ZERO {
            periods.push(self.base);
        }
        // Without periods to unlock, taking the base no times need not be a case of its own.
        let base = if self.periods.is_empty() {
            ZERO
        } else {
            self.base
        };
        Semilinear {
            parts: vec![Linear::point(ZERO), Linear { base, periods }],
        }
    }

    /// Drops each period that is a sum of smaller ones.
    fn drop_needless_periods(&mut self, budget: &mut Budget) -> Limited<()> {
        let mut candidates = mem::take(&mut self.periods);
        candidates.sort_by_key(|period| (period.iter().sum::<u32>(), *period));
        for period in candidates {
            if !generates(&self.periods, period, budget)? {
                self.periods.push(period);
            }
        }
        Ok(())
    }

    /// Whether the other's base is in this set, and its periods are sums of this set's. That is
    /// enough for it to be a subset; a subset that is missed only leaves a needless part.
    fn covers(&self, other: &Linear, budget: &mut Budget) -> Limited<bool> {
        budget.spend(2)?;
        let Some(offset) = minus(other.base, self.base) else {
            return Ok(false);
        };
        let goals = other.periods.iter().chain([&offset]);
        all(goals, |&goal| generates(&self.periods, goal, budget))
    }
}

/// Whether `goal` is a sum of periods, by trying every multiple of each.
fn generates(periods: &[Counts], goal: Counts, budget: &mut Budget) -> Limited<bool> {
    budget.spend(4)?;
    let Some((&first, others)) = periods.split_first() else {
        return Ok(goal == ZERO);
    };
    let mut remainder = Some(goal);
    while let Some(rest) = remainder {
        if generates(others, rest, budget)? {
            return Ok(true);
        }
        remainder = minus(rest, first);
    }
    Ok(false)
}

pub fn plus(left: Counts, right: Counts) -> Counts {
    array::from_fn(|letter| left[letter] + right[letter])
}

/// `None` if a count would be negative.
fn minus(mut left: Counts, right: Counts) -> Option<Counts> {
    for (count, taken) in left.iter_mut().zip(right) {
        *count = count.checked_sub(taken)?;
    }
    Some(left)
}
