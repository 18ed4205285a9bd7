//! Work is counted in steps, never seconds, so a verdict is the same on every machine.
//!
//! Whatever stores data charges at least one step for every four bytes, so the budget bounds memory too.

/// The steps that one answer may take unless the course says otherwise.
pub const DEFAULT_STEPS: u64 = 100_000_000;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct OverBudget;

pub type Limited<T> = Result<T, OverBudget>;

#[derive(Debug)]
pub struct Budget {
    steps_left: u64,
}

impl Budget {
    pub fn new(steps: u64) -> Self {
        Self { steps_left: steps }
    }

    pub fn left(&self) -> u64 {
        self.steps_left
    }

    #[inline]
    pub fn spend(&mut self, steps: usize) -> Limited<()> {
        match self.steps_left.checked_sub(steps as u64) {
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

    /// Runs `work` on at most `steps` of this budget, so that giving up leaves the rest for something else.
    pub fn capped<T>(&mut self, steps: u64, work: impl FnOnce(&mut Budget) -> T) -> T {
        let granted = steps.min(self.steps_left);
        let mut part = Budget::new(granted);
        let result = work(&mut part);
        self.steps_left -= granted - part.steps_left;
        result
    }

    /// Runs `work` on one `parts`-th of what is left.
    pub fn share<T>(&mut self, parts: u64, work: impl FnOnce(&mut Budget) -> T) -> T {
        self.capped(self.steps_left / parts, work)
    }
}

impl Default for Budget {
    fn default() -> Self {
        Self::new(DEFAULT_STEPS)
    }
}
