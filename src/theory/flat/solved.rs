//! A bounded set with its counts worked out, so that words can be tested and listed quickly.

use super::{Bounded, spelled};
use crate::theory::arithmetic::{Solutions, Unknown};
use crate::theory::description::any;
use crate::theory::{Budget, Limited, Symbol, Word};

#[derive(Debug)]
pub struct Solved {
    pub set: Bounded,
    counts: Solutions,
}

impl Bounded {
    pub fn solved(self, budget: &mut Budget) -> Limited<Solved> {
        Ok(Solved {
            counts: self.counts(budget)?,
            set: self,
        })
    }
}

impl Solved {
    pub fn has(&self, word: &[Symbol], budget: &mut Budget) -> Limited<bool> {
        self.has_rest(word, &mut Vec::new(), budget)
    }

    /// `counts` are those of the bases that have been read.
    fn has_rest(
        &self,
        rest: &[Symbol],
        counts: &mut Vec<usize>,
        budget: &mut Budget,
    ) -> Limited<bool> {
        budget.spend(16)?;
        let Some(base) = self.set.word.bases.get(counts.len()) else {
            return Ok(rest.is_empty() && self.counts.has(|Unknown(base)| counts[base]));
        };
        let most = rest
            .chunks(base.len())
            .take_while(|copy| copy == base)
            .count();
        budget.spend(most)?;
        // Most often the base is taken as far as it goes.
        any((0..=most).rev(), |count| {
            counts.push(count);
            let is_found = self.has_rest(&rest[count * base.len()..], counts, budget);
            counts.pop();
            is_found
        })
    }

    /// Sorted, and each once.
    pub fn members(&self, length: usize, budget: &mut Budget) -> Limited<Vec<Word>> {
        let bases = &self.set.word.bases;
        let mut words = Vec::new();
        let mut pending = vec![(Vec::new(), length)];
        while let Some((counts, left)) = pending.pop() {
            budget.spend(48)?;
            let Some(base) = bases.get(counts.len()) else {
                if left == 0 && self.counts.has(|Unknown(base)| counts[base]) {
                    words.push(spelled(bases, &counts, budget)?);
                }
                continue;
            };
            let most = left / base.len();
            let fewest = if counts.len() + 1 == bases.len() {
                most
            } else {
                0
            };
            for count in fewest..=most {
                pending.push(([&counts[..], &[count]].concat(), left - count * base.len()));
            }
        }
        words.sort_unstable();
        words.dedup();
        Ok(words)
    }
}
