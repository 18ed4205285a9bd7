//! The steps of one round of a search.

use crate::theory::budget::Cost;
use crate::theory::{Budget, Limited};

/// A cap on a budget, like [`Budget::capped`], that leaves the rest of the budget within reach.
///
/// A round ends at its cap, but a repair that it finds just before then must still be confirmed.
pub struct Round<'a> {
    budget: &'a mut Budget,
    steps_left: u64,
}

impl<'a> Round<'a> {
    pub fn new(budget: &'a mut Budget, steps: u64) -> Self {
        Self {
            budget,
            steps_left: steps,
        }
    }

    /// Charges `work` both to the round and to the budget.
    #[inline]
    pub fn run<T>(&mut self, work: impl FnOnce(&mut Budget) -> T) -> T {
        let before = self.budget.left();
        let result = self.budget.capped(self.steps_left, work);
        self.steps_left -= before - self.budget.left();
        result
    }

    #[inline]
    pub fn spend(&mut self, cost: Cost) -> Limited<()> {
        self.run(|part| part.spend(cost))
    }

    /// For confirming a repair, which does not count against the round.
    pub fn whole_budget(&mut self) -> &mut Budget {
        self.budget
    }
}
