//! The solutions of a formula as a DFA (Büchi, 1960).
//!
//! All the unknowns are read together in binary, lowest bits first. One *digit* is a symbol with a
//! bit for each unknown, so the cost is exponential in their number. Every automaton here accepts
//! all the spellings of a solution, however many zeros they end in, or else none.

use super::{Formula, Sum, Unknown};
use crate::theory::budget::Cost;
use crate::theory::{Budget, Dfa, Limited, OverBudget, State, Symbol};

const MOST_UNKNOWNS: usize = 12;
/// Far below where a [`Sum`] saturates, so that no carry can overflow.
const LARGEST_NUMBER: u64 = 1 << 40;
const STEPS_A_FORMULA: usize = 200;

#[derive(Clone, Debug)]
pub struct Solutions {
    /// Sorted. The first has a digit's lowest bit.
    unknowns: Vec<Unknown>,
    /// Minimal.
    dfa: Dfa,
}

impl Solutions {
    pub fn of(formula: &Formula, budget: &mut Budget) -> Limited<Self> {
        budget.spend(STEPS_A_FORMULA)?;
        match formula {
            // A state is what the constant and the bits so far carry into the next place.
            Formula::IsZero(sum) => Self::of_sum(
                sum,
                Some(sum.constant),
                |carry, added| {
                    carry
                        .map(|carry| carry + added)
                        .filter(|total| total % 2 == 0)
                        .map(|total| total / 2)
                },
                |&carry| carry == Some(0),
                budget,
            ),
            Formula::IsNatural(sum) => Self::of_sum(
                sum,
                sum.constant,
                |carry, added| (carry + added).div_euclid(2),
                |&carry| carry >= 0,
                budget,
            ),
            // Here it is the remainder so far, and that of the next place's value.
            &Formula::IsMultiple(ref sum, modulus) => Self::of_sum(
                sum,
                (sum.constant.rem_euclid(modulus), 1 % modulus),
                |(remainder, place), added| {
                    let total = i128::from(remainder) + i128::from(added) * i128::from(place);
                    (total.rem_euclid(modulus.into()) as i64, place * 2 % modulus)
                },
                |&(remainder, _)| remainder == 0,
                budget,
            ),
            Formula::Not(inner) => Ok(Self::of(inner, budget)?.complement()),
            Formula::All(parts) => Self::folded(parts, true, budget),
            Formula::Any(parts) => Self::folded(parts, false, budget),
            Formula::Exists(bound, inner) => {
                Self::of_some(bound.clone(), (**inner).clone(), budget)
            }
        }
    }

    pub fn is_empty(&self) -> bool {
        self.dfa.is_empty()
    }

    pub fn complement(&self) -> Self {
        Self {
            unknowns: self.unknowns.clone(),
            dfa: self.dfa.complement(),
        }
    }

    /// The values of these unknowns in a solution with as few binary places as any has.
    pub fn small(&self, wanted: &[Unknown]) -> Limited<Option<Vec<usize>>> {
        const MOST_PLACES: usize = 30;
        let Some(digits) = self.dfa.shortest_word() else {
            return Ok(None);
        };
        if digits.len() > MOST_PLACES {
            return Err(OverBudget);
        }
        let value = |unknown: &Unknown| match self.unknowns.binary_search(unknown) {
            Ok(bit) => {
                (digits.iter().rev()).fold(0, |value, digit| 2 * value + (digit.index() >> bit & 1))
            }
            Err(_) => 0,
        };
        Ok(Some(wanted.iter().map(value).collect()))
    }

    pub fn has(&self, value_of: impl Fn(Unknown) -> usize) -> bool {
        let mut values = Vec::from_iter(self.unknowns.iter().copied().map(value_of));
        let mut state = State::FIRST;
        while values.iter().any(|&value| value > 0) {
            let digit = values
                .iter()
                .rev()
                .fold(0, |digit, value| 2 * digit + value % 2);
            state = self.dfa.next(state, Symbol::new(digit));
            values.iter_mut().for_each(|value| *value /= 2);
        }
        self.dfa.is_accepting(state)
    }

    /// `keep` says from whether each of the two has a solution whether the result has it.
    pub fn combined(
        &self,
        other: &Self,
        keep: fn(bool, bool) -> bool,
        budget: &mut Budget,
    ) -> Limited<Self> {
        let mut unknowns = [&self.unknowns[..], &other.unknowns].concat();
        unknowns.sort_unstable();
        unknowns.dedup();
        let digits = digit_count(&unknowns)?;
        let [left, right] = [self, other].map(|side| side.own_digits(&unknowns));
        let step = |&(one, two): &(State, State), digit: Symbol, _: &mut Budget| {
            Ok((
                self.dfa.next(one, left[digit.index()]),
                other.dfa.next(two, right[digit.index()]),
            ))
        };
        let accepts = |&(one, two): &(State, State)| {
            keep(self.dfa.is_accepting(one), other.dfa.is_accepting(two))
        };
        let (dfa, _) = Dfa::explore(digits, (State::FIRST, State::FIRST), step, accepts, budget)?;
        Ok(Self::new(unknowns, &dfa))
    }

    fn new(unknowns: Vec<Unknown>, dfa: &Dfa) -> Self {
        let dfa = dfa.minimal();
        // What is always true or always false should not make other automata wider.
        if dfa.len() == 1 {
            return Self::constant(!dfa.is_empty());
        }
        Self { unknowns, dfa }
    }

    fn constant(is_true: bool) -> Self {
        Self {
            unknowns: Vec::new(),
            dfa: Dfa::constant(1, is_true),
        }
    }

    /// `step` is given what the bits of one digit add to the sum.
    fn of_sum<K: Copy + Eq + std::hash::Hash>(
        sum: &Sum,
        start: K,
        step: impl Fn(K, i64) -> K,
        accepts: impl Fn(&K) -> bool,
        budget: &mut Budget,
    ) -> Limited<Self> {
        let mut numbers = sum.weights.values().chain([&sum.constant]);
        if numbers.any(|number| number.unsigned_abs() > LARGEST_NUMBER) {
            return Err(OverBudget);
        }
        let unknowns = Vec::from_iter(sum.weights.keys().copied());
        let digits = digit_count(&unknowns)?;
        let added_by = |digit: Symbol| {
            let weights = sum.weights.values().enumerate();
            weights
                .map(|(bit, weight)| weight * (digit.index() >> bit & 1) as i64)
                .sum()
        };
        let step = |&state: &K, digit, _: &mut Budget| Ok(step(state, added_by(digit)));
        let (dfa, _) = Dfa::explore(digits, start, step, accepts, budget)?;
        Ok(Self::new(unknowns, &dfa))
    }

    fn folded(parts: &[Formula], needs_all: bool, budget: &mut Budget) -> Limited<Self> {
        let mut whole = Self::constant(needs_all);
        for part in parts {
            let is_settled = whole.unknowns.is_empty() && whole.is_empty() == needs_all;
            if is_settled {
                break;
            }
            let keep = if needs_all { both } else { either };
            whole = whole.combined(&Self::of(part, budget)?, keep, budget)?;
        }
        Ok(whole)
    }

    /// Each unknown that an equation gives is replaced first, which keeps the digits few.
    fn of_some(mut bound: Vec<Unknown>, inner: Formula, budget: &mut Budget) -> Limited<Self> {
        let mut parts = Vec::new();
        split(inner, &mut bound, &mut parts);
        while let Some((unknown, value)) = parts.iter().find_map(|part| solved(part, &bound)) {
            budget.spend(parts.iter().map(Formula::size).sum::<Cost>() * STEPS_A_FORMULA)?;
            let value_of = |other: Unknown| {
                if other == unknown {
                    value.clone()
                } else {
                    other.into()
                }
            };
            parts = parts
                .iter()
                .map(|part| part.substituted(&value_of))
                .collect();
            parts.push(Formula::IsNatural(value.clone()));
            bound.retain(|&other| other != unknown);
        }

        let mut factors = Vec::new();
        for part in &parts {
            let factor = Self::of(part, budget)?;
            if factor.is_empty() {
                return Ok(factor);
            }
            factors.push(factor);
        }
        for unknown in bound {
            let about_it = factors.extract_if(.., |factor| factor.unknowns.contains(&unknown));
            let joint = Self::intersection(about_it.collect(), budget)?;
            factors.push(joint.without(unknown, budget)?);
        }
        Self::intersection(factors, budget)
    }

    fn intersection(factors: Vec<Self>, budget: &mut Budget) -> Limited<Self> {
        let mut whole = Self::constant(true);
        for factor in &factors {
            whole = whole.combined(factor, both, budget)?;
        }
        Ok(whole)
    }

    /// The subset construction guesses the unknown's bits. It may have more of them than the others.
    fn without(self, unknown: Unknown, budget: &mut Budget) -> Limited<Self> {
        let Ok(bit) = self.unknowns.binary_search(&unknown) else {
            return Ok(self);
        };
        let successors = |state: State, digit: usize| {
            let low = digit & ((1 << bit) - 1);
            let with_a_zero = (digit - low) << 1 | low;
            [0, 1 << bit].map(|own| self.dfa.next(state, Symbol::new(with_a_zero | own)))
        };
        let mut can_accept =
            Vec::from_iter(self.dfa.states().map(|state| self.dfa.is_accepting(state)));
        loop {
            budget.spend(self.dfa.len())?;
            let is_new = |&state: &State| {
                !can_accept[state] && successors(state, 0).iter().any(|&next| can_accept[next])
            };
            let new = Vec::from_iter(self.dfa.states().filter(is_new));
            if new.is_empty() {
                break;
            }
            new.into_iter().for_each(|state| can_accept[state] = true);
        }

        let step = |states: &Vec<State>, digit: Symbol, budget: &mut Budget| {
            budget.spend(Cost::of(states.len()) * 4)?;
            let mut next = Vec::from_iter(
                states
                    .iter()
                    .flat_map(|&state| successors(state, digit.index())),
            );
            next.sort_unstable();
            next.dedup();
            Ok(next)
        };
        let accepts = |states: &Vec<State>| states.iter().any(|&state| can_accept[state]);
        let (dfa, _) = Dfa::explore(
            self.dfa.symbols() / 2,
            vec![State::FIRST],
            step,
            accepts,
            budget,
        )?;
        let mut unknowns = self.unknowns.clone();
        unknowns.remove(bit);
        Ok(Self::new(unknowns, &dfa))
    }

    /// For each digit of `wider`, which has all of this one's unknowns, the digit that this reads.
    fn own_digits(&self, wider: &[Unknown]) -> Vec<Symbol> {
        let bits =
            Vec::from_iter((self.unknowns.iter()).filter_map(|own| wider.binary_search(own).ok()));
        let own = |digit: usize| {
            bits.iter()
                .rev()
                .fold(0, |own, bit| 2 * own + (digit >> bit & 1))
        };
        (0..1 << wider.len())
            .map(|digit| Symbol::new(own(digit)))
            .collect()
    }
}

fn both(one: bool, other: bool) -> bool {
    one && other
}

fn either(one: bool, other: bool) -> bool {
    one || other
}

fn digit_count(unknowns: &[Unknown]) -> Limited<usize> {
    if unknowns.len() > MOST_UNKNOWNS {
        return Err(OverBudget);
    }
    Ok(1 << unknowns.len())
}

/// Adds the parts that must all hold, and the unknowns that are bound between them.
fn split(formula: Formula, bound: &mut Vec<Unknown>, parts: &mut Vec<Formula>) {
    match formula {
        Formula::All(inner) => inner.into_iter().for_each(|part| split(part, bound, parts)),
        Formula::Exists(more, inner) => {
            bound.extend(more);
            split(*inner, bound, parts);
        }
        other => parts.push(other),
    }
}

/// One of the bound unknowns and its value, if the formula is an equation that gives one.
fn solved(formula: &Formula, bound: &[Unknown]) -> Option<(Unknown, Sum)> {
    let Formula::IsZero(sum) = formula else {
        return None;
    };
    let mut terms = sum.weights.iter();
    let (&unknown, &weight) =
        terms.find(|(unknown, weight)| weight.abs() == 1 && bound.contains(unknown))?;
    Some((unknown, Sum::from(unknown) - sum.clone() * weight))
}
