//! The one rule for all working: credit measures progress from where the student started.
//!
//! Two answers take no work: a copy of what was given, and one value written everywhere. The parts
//! that such an answer would have right count neither for the student nor against.

use std::hash::{BuildHasher, Hash};

use rustc_hash::{FxBuildHasher, FxHashMap};

/// What a student wrote in one place of a table, as far as it bears on whether that took work.
#[derive(Clone, Copy)]
pub struct Filling {
    column: Column,
    /// A hash, since only equality matters.
    value: u64,
    is_given: bool,
}

/// Places of one sort, which could all be filled with the same value.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Column {
    Acceptance,
    Value,
}

impl Filling {
    /// `is_given` says that the right value for this place stands in the question.
    pub fn value(written: &impl Hash, is_given: bool) -> Self {
        Self {
            column: Column::Value,
            value: FxBuildHasher.hash_one(written),
            is_given,
        }
    }

    pub fn acceptance(accepts: bool, is_given: bool) -> Self {
        Self {
            column: Column::Acceptance,
            ..Self::value(&accepts, is_given)
        }
    }
}

/// Counts the right parts that took no work.
#[derive(Default)]
pub struct Idleness {
    /// Those that any answer has right, whatever else it does.
    inevitable: usize,
    copied: usize,
    uses: FxHashMap<(Column, u64), Uses>,
}

#[derive(Default)]
struct Uses {
    all: usize,
    right: usize,
    carried: usize,
}

impl Idleness {
    pub fn add_inevitable(&mut self) {
        self.inevitable += 1;
    }

    pub fn add(&mut self, filling: Filling, is_right: bool) {
        let uses = self
            .uses
            .entry((filling.column, filling.value))
            .or_default();
        uses.all += 1;
        if is_right {
            uses.right += 1;
            self.copied += usize::from(filling.is_given);
        }
    }

    /// Says that a part that was added as wrong follows from an earlier slip.
    pub fn carry(&mut self, filling: Filling) {
        if let Some(uses) = self.uses.get_mut(&(filling.column, filling.value)) {
            uses.carried += 1;
        }
    }

    /// How many of the carried parts earn their share. Consistent nonsense must earn nothing, so
    /// they count only as far as there are `right` parts, and not where one value is repeated.
    pub fn earning_of_carried(&self, carried: usize, right: usize) -> usize {
        let repeated = self.uses.values().filter(|uses| uses.all > 1);
        let idle: usize = repeated.map(|uses| uses.carried).sum();
        (carried - idle).min(right)
    }

    /// As many as the better of the two idle answers has right.
    pub fn free_parts(&self) -> usize {
        let by_repeating = self.best_repeat(Column::Acceptance) + self.best_repeat(Column::Value);
        self.inevitable + self.copied.max(by_repeating)
    }

    fn best_repeat(&self, column: Column) -> usize {
        let mut best = 0;
        for (&(of_column, _), uses) in &self.uses {
            if of_column == column && uses.all > 1 {
                best = best.max(uses.right);
            }
        }
        best
    }
}
