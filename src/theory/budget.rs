//! Work is counted in steps, never seconds, so a verdict is the same on every machine.
//!
//! Whatever stores data charges at least one step for every four bytes, so the budget bounds memory too.
//! That is still too much for many answers at once, so whatever may grow large also says how large
//! it is, with [`Budget::keep`].

use std::iter::Sum;
use std::ops::{Add, AddAssign, Mul};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

/// Homework's tables stay far below this many bytes.
const LARGE_TABLE: Cost = Cost(16 << 20);

/// A number of steps. Its arithmetic saturates in 64 bits on every machine, so a huge input can
/// neither wrap round to a small cost nor cost less where `usize` is narrower.
///
/// Start every product or sum with [`Cost::of`]: `budget.spend(Cost::of(states) * symbols + 8)`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Cost(u64);

impl Cost {
    #[inline]
    pub const fn of(count: usize) -> Self {
        Self(count as u64)
    }
}

impl From<usize> for Cost {
    #[inline]
    fn from(count: usize) -> Self {
        Self::of(count)
    }
}

impl<T: Into<Cost>> Add<T> for Cost {
    type Output = Self;

    #[inline]
    fn add(self, other: T) -> Self {
        Self(self.0.saturating_add(other.into().0))
    }
}

impl<T: Into<Cost>> AddAssign<T> for Cost {
    #[inline]
    fn add_assign(&mut self, other: T) {
        *self = *self + other;
    }
}

impl<T: Into<Cost>> Mul<T> for Cost {
    type Output = Self;

    #[inline]
    fn mul(self, other: T) -> Self {
        Self(self.0.saturating_mul(other.into().0))
    }
}

impl<T: Into<Cost>> Sum<T> for Cost {
    fn sum<I: Iterator<Item = T>>(costs: I) -> Self {
        costs.fold(Self(0), Self::add)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct OverBudget;

pub type Limited<T> = Result<T, OverBudget>;

/// Little memory, for a first try. Once it is outgrown, the try's result must be thrown away.
#[derive(Clone, Debug, Default)]
pub struct Room {
    /// Shared by all the budgets of the try.
    outgrown: Arc<AtomicBool>,
}

impl Room {
    /// Whether a table of so many bytes fits. After one that does not, none does.
    #[inline]
    pub fn holds(&self, bytes: Cost) -> bool {
        if bytes > LARGE_TABLE {
            self.outgrown.store(true, Ordering::Relaxed);
        }
        !self.was_outgrown()
    }

    #[inline]
    pub fn was_outgrown(&self) -> bool {
        self.outgrown.load(Ordering::Relaxed)
    }
}

#[derive(Debug)]
pub struct Budget {
    steps_left: u64,
    /// `None` if only the steps bound its memory.
    pub(super) room: Option<Room>,
}

impl Budget {
    /// Not for other layers, which take their budgets from `effort.rs`.
    pub(super) fn new(steps: u64) -> Self {
        Self {
            steps_left: steps,
            room: None,
        }
    }

    pub fn left(&self) -> u64 {
        self.steps_left
    }

    #[inline]
    pub fn spend(&mut self, cost: impl Into<Cost>) -> Limited<()> {
        match self.steps_left.checked_sub(cost.into().0) {
            Some(left) => {
                self.steps_left = left;
                Ok(())
            }
            None => {
                self.steps_left = 0;
                Err(OverBudget)
            }
        }
    }

    /// Says that a table now takes about so many bytes, with the copies that will be made of it.
    #[inline]
    pub fn keep(&mut self, bytes: Cost) -> Limited<()> {
        if self.room.as_ref().is_none_or(|room| room.holds(bytes)) {
            return Ok(());
        }
        self.steps_left = 0;
        Err(OverBudget)
    }

    /// Runs `work` on at most `steps` of this budget, so that giving up leaves the rest for something else.
    pub fn capped<T>(&mut self, steps: u64, work: impl FnOnce(&mut Budget) -> T) -> T {
        let granted = steps.min(self.steps_left);
        let mut part = Budget {
            steps_left: granted,
            room: self.room.clone(),
        };
        let result = work(&mut part);
        self.steps_left -= granted - part.steps_left;
        result
    }

    /// Runs `work` on one `parts`-th of what is left.
    pub fn share<T>(&mut self, parts: u64, work: impl FnOnce(&mut Budget) -> T) -> T {
        self.capped(self.steps_left / parts, work)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_cost_saturates_where_it_would_wrap() {
        let large = Cost::of(1 << 16) * (1 << 16);
        assert_eq!(large, Cost(1 << 32));
        assert_eq!(large * large + 1, Cost(u64::MAX));
        assert_eq!(
            Budget::new(u64::MAX - 1).spend(large * large),
            Err(OverBudget)
        );
    }

    #[test]
    fn a_large_table_ends_only_a_try_in_little_room() {
        let mut budget = Budget::new(100);
        assert_eq!(budget.keep(LARGE_TABLE + 1), Ok(()));
        let room = Room::default();
        budget.room = Some(room.clone());
        assert_eq!(budget.keep(LARGE_TABLE), Ok(()));
        assert_eq!((budget.left(), room.was_outgrown()), (100, false));
        assert_eq!(
            budget.capped(30, |part| part.keep(LARGE_TABLE + 1)),
            Err(OverBudget)
        );
        assert!(room.was_outgrown());
    }

    #[test]
    fn a_part_that_gives_up_leaves_the_rest() {
        let mut budget = Budget::new(100);
        assert_eq!(budget.capped(30, |part| part.spend(31)), Err(OverBudget));
        assert_eq!(budget.left(), 70);
    }
}
