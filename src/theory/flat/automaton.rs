//! The automaton of a bounded set, where each count matters only up to a threshold and a remainder.
//!
//! An automaton can then keep all the counts. Each threshold and period is guessed by trying small
//! ones, and is proved before it is used.

use rustc_hash::FxHashMap;

use super::{Bounded, sums};
use crate::theory::arithmetic::{Formula, Solutions, Sum, Unknown, Unknowns};
use crate::theory::budget::Cost;
use crate::theory::{Budget, Limited, Nfa, State};

const LONGEST_PERIOD: usize = 360;

/// From `threshold` on, a count may grow by `period` with no effect.
#[derive(Clone, Copy)]
struct Lasso {
    threshold: usize,
    period: usize,
}

impl Bounded {
    /// `None` if some count matters without end, as in aⁿbⁿ.
    pub fn to_nfa(&self, symbols: usize, budget: &mut Budget) -> Limited<Option<Nfa>> {
        let mut lassos = Vec::new();
        for base in 0..self.word.bases.len() {
            let Some(lasso) = self.lasso(base, budget)? else {
                return Ok(None);
            };
            lassos.push(lasso);
        }
        self.keeping_counts(&lassos, symbols, budget).map(Some)
    }

    fn lasso(&self, base: usize, budget: &mut Budget) -> Limited<Option<Lasso>> {
        let mut periods = vec![1];
        // The likely periods divide what the moduli and the weights multiply up to.
        let whole = self
            .word
            .counts
            .iter()
            .fold(self.condition.common_period(), |whole, count| {
                whole.saturating_mul(count.common_period())
            });
        periods.extend((2..=LONGEST_PERIOD).filter(|&period| whole % period as u64 == 0));
        for period in periods {
            if let Some(threshold) = self.threshold(base, period, budget)? {
                return Ok(Some(Lasso { threshold, period }));
            }
        }
        Ok(None)
    }

    /// A count from which on `period` more copies of the base change nothing.
    fn threshold(&self, base: usize, period: usize, budget: &mut Budget) -> Limited<Option<usize>> {
        let mut unknowns = Unknowns::default();
        let free = unknowns.take(self.word.bases.len());
        let threshold = unknowns.next();
        let counts = sums(&free);
        let mut more = counts.clone();
        more[base] = more[base].clone() + period as i64;
        let [before, after] = [&counts, &more].map(|counts| self.has_counts(counts, &mut unknowns));
        let changes = Formula::Any(vec![
            before.clone().and(after.clone().negated()),
            after.and(before.negated()),
        ]);
        let changes_later = Sum::from(free[base])
            .at_least(threshold)
            .and(changes)
            .for_some(free);
        let settled = Solutions::of(&changes_later, budget)?.complement();
        let Some(large_enough) = settled.small(&[threshold])? else {
            return Ok(None);
        };
        budget.spend(Cost::of(large_enough[0]) * 16)?;
        Ok((0..=large_enough[0]).find(|&value| settled.has(|_| value)))
    }

    /// A state is the counts so far. The last of them is of the base that is being read.
    fn keeping_counts(
        &self,
        lassos: &[Lasso],
        symbols: usize,
        budget: &mut Budget,
    ) -> Limited<Nfa> {
        let solutions = self.counts(budget)?;
        let mut nfa = Nfa::new(symbols);
        let mut states: FxHashMap<Vec<usize>, State> = FxHashMap::default();
        let mut state_of =
            |counts: &[usize], nfa: &mut Nfa, pending: &mut Vec<(Vec<usize>, State)>| {
                *states.entry(counts.to_vec()).or_insert_with(|| {
                    let accepts =
                        counts.len() == lassos.len() && solutions.has(|Unknown(base)| counts[base]);
                    let state = nfa.add_state(accepts);
                    pending.push((counts.to_vec(), state));
                    state
                })
            };
        let mut pending = Vec::new();
        let start = state_of(&[], &mut nfa, &mut pending);
        nfa.starts.push(start);
        while let Some((mut counts, from)) = pending.pop() {
            if counts.len() < lassos.len() {
                let to = state_of(&[&counts[..], &[0]].concat(), &mut nfa, &mut pending);
                nfa.add_arrow(from, None, to);
            }
            let Some(base) = counts.len().checked_sub(1) else {
                continue;
            };
            budget.spend(Cost::of(self.word.bases[base].len()) * 32 + 400)?;
            let Lasso { threshold, period } = lassos[base];
            counts[base] += 1;
            if counts[base] == threshold + period {
                counts[base] = threshold;
            }
            let to = state_of(&counts, &mut nfa, &mut pending);
            nfa.add_path(from, &self.word.bases[base], to);
        }
        Ok(nfa)
    }
}
