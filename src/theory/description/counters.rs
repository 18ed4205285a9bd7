//! Follows one comparison `number ⋈ 0`, free of `abs`, while keeping as little as its future needs.
//!
//! The number is a weighted sum of counts, plus a multiple of the value, plus remainders. Only the sum is kept,
//! never the single counts, so `count('01') - count('10')` stays small. Whatever is under `%` is kept as a
//! residue. Once the sign can no longer change, the comparison is settled and keeps nothing.

use std::cmp::Ordering;

use super::{Number, Place, Relation};
use crate::theory::{Budget, Dfa, Limited, OverBudget, Regex, Regular, State, Symbol};

/// `constant + Σ weight × count + weight × value + Σ weight × (form % modulus)`.
#[derive(Debug, Default)]
struct Form {
    constant: i64,
    counts: Vec<(usize, i64)>,
    value: i64,
    remainders: Vec<(i64, Form, i64)>,
}

fn checked(number: Option<i64>) -> Limited<i64> {
    // Headroom, so that sums of a few such numbers cannot overflow.
    number
        .filter(|number| number.unsigned_abs() < 1 << 56)
        .ok_or(OverBudget)
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Tally {
    matcher: State,
    /// The linear part of each form, outermost first: its sum of counts, then its value.
    registers: Vec<(i64, i64)>,
}

#[derive(Debug)]
pub struct Counters {
    form: Form,
    relation: Relation,
    digits: Vec<i64>,
    /// Runs all the counted patterns at once; `matched` says which of them end at each of its states.
    matcher: Dfa,
    matched: Vec<Vec<bool>>,
    /// From each matcher state, how far the sum can still fall and how far it can rise, if there is a bound.
    drift: [Option<Vec<i64>>; 2],
}

impl Form {
    fn add(
        &mut self,
        number: &Number,
        weight: i64,
        patterns: &mut Vec<Regex>,
        digits: &mut Vec<i64>,
    ) -> Limited<()> {
        match number {
            Number::Constant(constant) => {
                self.constant = checked(
                    self.constant
                        .checked_add(checked(weight.checked_mul(*constant))?),
                )?;
            }
            Number::Count(pattern) => {
                self.counts.push((patterns.len(), weight));
                patterns.push(pattern.clone());
            }
            Number::Value(own) => {
                digits.clone_from(own);
                self.value = checked(self.value.checked_add(weight))?;
            }
            Number::Sum(left, right) => {
                self.add(left, weight, patterns, digits)?;
                self.add(right, weight, patterns, digits)?;
            }
            Number::Times(inner, factor) => {
                let weight = weight
                    .checked_mul(*factor)
                    .filter(|weight| weight.unsigned_abs() < 1 << 30);
                self.add(inner, checked(weight)?, patterns, digits)?;
            }
            Number::Remainder(inner, modulus) => {
                let mut form = Form::default();
                form.add(inner, 1, patterns, digits)?;
                checked(
                    weight
                        .checked_mul(*modulus)
                        .and_then(|span| span.checked_mul(1 << 16)),
                )?;
                self.remainders.push((weight, form, *modulus));
            }
            Number::Abs(_) => return Err(OverBudget),
        }
        Ok(())
    }

    fn gain(&self, matched: &[bool]) -> i64 {
        self.counts
            .iter()
            .filter(|(pattern, _)| matched[*pattern])
            .map(|(_, weight)| weight)
            .sum()
    }

    /// This form and those inside it, each with its modulus, in the order of the registers.
    fn flatten<'a>(&'a self, modulus: Option<i64>, into: &mut Vec<(&'a Form, Option<i64>)>) {
        into.push((self, modulus));
        self.remainders
            .iter()
            .for_each(|(_, inner, modulus)| inner.flatten(Some(*modulus), into));
    }

    fn linear_part(&self, (sum, value): (i64, i64)) -> i128 {
        i128::from(self.constant) + i128::from(sum) + i128::from(self.value) * i128::from(value)
    }

    fn evaluate(&self, registers: &mut impl Iterator<Item = (i64, i64)>) -> i128 {
        let mut total = self.linear_part(registers.next().unwrap_or_default());
        for (weight, inner, modulus) in &self.remainders {
            total +=
                i128::from(*weight) * inner.evaluate(registers).rem_euclid(i128::from(*modulus));
        }
        total
    }
}

impl Counters {
    pub fn new(
        number: &Number,
        relation: Relation,
        symbols: usize,
        budget: &mut Budget,
    ) -> Limited<Self> {
        let (mut form, mut patterns, mut digits) = (Form::default(), Vec::new(), vec![0; symbols]);
        form.add(number, 1, &mut patterns, &mut digits)?;
        let ends = patterns
            .iter()
            .map(|pattern| Regular::from_regex(Place::End.surround(pattern, symbols), symbols));
        let ends: Vec<Dfa> = ends
            .map(|language| language.minimal_dfa(budget))
            .collect::<Limited<_>>()?;
        let step = |states: &Vec<State>, symbol, budget: &mut Budget| {
            budget.spend(4 * states.len())?;
            Ok(ends
                .iter()
                .zip(states)
                .map(|(dfa, &state)| dfa.next(state, symbol))
                .collect())
        };
        let (matcher, states) = Dfa::explore(
            symbols,
            vec![State::FIRST; ends.len()],
            step,
            |_| false,
            budget,
        )?;
        let matches = |states: &Vec<State>| {
            ends.iter()
                .zip(states)
                .map(|(dfa, &s)| dfa.is_accepting(s))
                .collect()
        };
        let matched: Vec<Vec<bool>> = states.iter().map(matches).collect();
        let gains: Vec<i64> = matched.iter().map(|matched| form.gain(matched)).collect();
        let drift = [-1, 1].map(|direction| {
            (form.value * direction <= 0)
                .then(|| budget.share(8, |part| furthest(&matcher, &gains, direction, part)))?
        });
        Ok(Self {
            form,
            relation,
            digits,
            matcher,
            matched,
            drift,
        })
    }

    fn forms(&self) -> Vec<(&Form, Option<i64>)> {
        let mut forms = Vec::new();
        self.form.flatten(None, &mut forms);
        forms
    }

    pub fn start(&self) -> Tally {
        Tally {
            matcher: State::FIRST,
            registers: vec![(0, 0); self.forms().len()],
        }
    }

    pub fn step(&self, tally: &Tally, symbol: Symbol) -> Limited<Tally> {
        let matcher = self.matcher.next(tally.matcher, symbol);
        let advance = |((form, modulus), &(sum, value)): ((&Form, Option<i64>), &(i64, i64))| {
            let reduce = |number: i64| modulus.map_or(number, |modulus| number.rem_euclid(modulus));
            let sum = checked(sum.checked_add(form.gain(&self.matched[matcher])))?;
            let shifted = checked(value.checked_mul(self.digits.len() as i64))?;
            Ok((
                reduce(sum),
                if form.value == 0 {
                    0
                } else {
                    reduce(shifted + self.digits[symbol.index()])
                },
            ))
        };
        Ok(Tally {
            matcher,
            registers: self
                .forms()
                .into_iter()
                .zip(&tally.registers)
                .map(advance)
                .collect::<Limited<_>>()?,
        })
    }

    pub fn holds(&self, tally: &Tally) -> bool {
        self.relation.holds(
            self.form
                .evaluate(&mut tally.registers.iter().copied())
                .cmp(&0),
        )
    }

    /// The outcome, if no continuation can change it. A value never falls as digits are added.
    pub fn settled(&self, tally: &Tally) -> Option<bool> {
        let linear = self.form.linear_part(tally.registers[0]);
        let spans = || {
            self.form
                .remainders
                .iter()
                .map(|(weight, _, modulus)| i128::from(weight * (modulus - 1)))
        };
        let [fall, rise] = self
            .drift
            .each_ref()
            .map(|drift| drift.as_ref().map(|by| i128::from(by[tally.matcher])));
        if fall
            .is_some_and(|fall| linear - fall + spans().filter(|span| *span < 0).sum::<i128>() > 0)
        {
            Some(self.relation.holds(Ordering::Greater))
        } else if rise
            .is_some_and(|rise| linear + rise + spans().filter(|span| *span > 0).sum::<i128>() < 0)
        {
            Some(self.relation.holds(Ordering::Less))
        } else {
            None
        }
    }
}

/// Bellman-Ford: how far any path from each state moves the sum in one direction; `None` if a cycle does.
fn furthest(matcher: &Dfa, gains: &[i64], direction: i64, budget: &mut Budget) -> Option<Vec<i64>> {
    let mut best = vec![0i64; matcher.len()];
    for _ in 0..=matcher.len() {
        budget.spend(matcher.len() * matcher.symbols()).ok()?;
        let mut changed = false;
        for state in State::all(matcher.len()) {
            for next in matcher.successors(state) {
                let further = best[next].checked_add(direction * gains[next])?;
                changed |= further > best[state];
                best[state] = best[state].max(further);
            }
        }
        if !changed {
            return Some(best);
        }
    }
    None
}
