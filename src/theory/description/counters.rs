//! Follows one comparison of a number with zero, keeping as little as its future needs.
//!
//! Three things keep the states few, and often finite.
//!
//! - Only the weighted sum of the counts is kept, never the single counts. So
//!   `count('01') - count('10')` stays between −1 and 1 on binary words.
//! - Whatever is under `%` is kept as a residue.
//! - Once the sign can no longer change, the comparison is settled and keeps nothing. So
//!   `count('0') >= 3` stops counting at 4.

use std::cmp::Ordering;

use super::formula::{Formula, Inputs, Reading, Register};
use super::{Number, Place, Relation};
use crate::theory::budget::Cost;
use crate::theory::{Budget, Dfa, Limited, Regex, Regular, State, Symbol};

/// Each bound on the drift gets one part in this many of the budget. One can do without it.
const DRIFT_PARTS: u64 = 8;

/// What is fixed about one comparison. What changes along a word is its [`Tally`].
#[derive(Debug)]
pub struct Counters {
    formula: Formula,
    relation: Relation,
    /// The digit that each symbol stands for.
    digits: Vec<i64>,
    matcher: Matcher,
    /// From each state of the matcher, how far the linear part can still fall, if there is a bound.
    greatest_fall: Option<Vec<i64>>,
    /// Likewise, how far it can still rise.
    greatest_rise: Option<Vec<i64>>,
}

/// What is remembered of a prefix.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Tally {
    matcher: State,
    /// The outermost formula's comes first.
    registers: Vec<Register>,
}

impl Counters {
    /// Follows `number relation 0`, where the number has no `abs`.
    pub fn new(
        number: &Number,
        relation: Relation,
        symbols: usize,
        budget: &mut Budget,
    ) -> Limited<Self> {
        let mut inputs = Inputs {
            patterns: Vec::new(),
            digits: vec![0; symbols],
        };
        let formula = Formula::new(number, &mut inputs)?;
        let matcher = Matcher::new(&inputs.patterns, symbols, budget)?;

        let gain_at = |matched: &Vec<bool>| formula.gain(matched);
        let gains: Vec<i64> = matcher.matched.iter().map(gain_at).collect();
        let losses: Vec<i64> = gains.iter().map(|gain| -gain).collect();
        let mut greatest_total = |amounts: &[i64]| {
            budget.share(DRIFT_PARTS, |part| {
                heaviest_paths(&matcher.dfa, amounts, part)
            })
        };
        // A value never falls as digits are added, but it rises without bound. So there can be a
        // bound only in the direction in which its weight does not push.
        let mut greatest_fall = None;
        if formula.value_weight >= 0 {
            greatest_fall = greatest_total(&losses);
        }
        let mut greatest_rise = None;
        if formula.value_weight <= 0 {
            greatest_rise = greatest_total(&gains);
        }
        Ok(Self {
            formula,
            relation,
            digits: inputs.digits,
            matcher,
            greatest_fall,
            greatest_rise,
        })
    }

    /// The tally of the empty word.
    pub fn start(&self) -> Tally {
        Tally {
            matcher: State::FIRST,
            registers: vec![Register::default(); self.formula.registers()],
        }
    }

    /// Fails only if a number grows too large.
    pub fn step(&self, tally: &Tally, symbol: Symbol) -> Limited<Tally> {
        let matcher = self.matcher.dfa.next(tally.matcher, symbol);
        let reading = Reading {
            matched: &self.matcher.matched[matcher],
            digit: self.digits[symbol.index()],
            base: self.digits.len() as i64,
        };
        let mut registers = tally.registers.clone();
        self.formula
            .advance(&mut registers.iter_mut(), None, &reading)?;
        Ok(Tally { matcher, registers })
    }

    /// Whether the comparison holds if the word ends here.
    pub fn holds(&self, tally: &Tally) -> bool {
        let number = self.formula.evaluate(&mut tally.registers.iter().copied());
        self.relation.holds(number.cmp(&0))
    }

    /// The outcome, if no continuation can change it: the number is positive even at the lowest
    /// that it can come to, or negative even at the highest.
    pub fn settled(&self, tally: &Tally) -> Option<bool> {
        let linear = self.formula.linear_part(tally.registers[0]);
        if let Some(falls) = &self.greatest_fall {
            let fall = i128::from(falls[tally.matcher]);
            if linear - fall + self.formula.least_from_remainders() > 0 {
                return Some(self.relation.holds(Ordering::Greater));
            }
        }
        if let Some(rises) = &self.greatest_rise {
            let rise = i128::from(rises[tally.matcher]);
            if linear + rise + self.formula.most_from_remainders() < 0 {
                return Some(self.relation.holds(Ordering::Less));
            }
        }
        None
    }
}

/// Runs all the counted patterns at once.
#[derive(Debug)]
struct Matcher {
    /// The product of the patterns' automata. Its accepting states mean nothing.
    dfa: Dfa,
    /// By state and pattern, whether a match ends there.
    matched: Vec<Vec<bool>>,
}

impl Matcher {
    fn new(patterns: &[Regex], symbols: usize, budget: &mut Budget) -> Limited<Self> {
        let mut automata = Vec::new();
        for pattern in patterns {
            let ends_with_pattern = Place::End.surround(pattern, symbols);
            automata.push(Regular::from_regex(ends_with_pattern, symbols).minimal_dfa(budget)?);
        }
        let step = |states: &Vec<State>, symbol, budget: &mut Budget| {
            budget.spend(Cost::of(states.len()) * 4)?;
            let each = automata.iter().zip(states);
            Ok(each.map(|(dfa, &state)| dfa.next(state, symbol)).collect())
        };
        let start = vec![State::FIRST; automata.len()];
        let (dfa, tuples) = Dfa::explore(symbols, start, step, |_| false, budget)?;
        let mut matched = Vec::new();
        for states in tuples {
            let each = automata.iter().zip(states);
            matched.push(each.map(|(dfa, state)| dfa.is_accepting(state)).collect());
        }
        Ok(Self { dfa, matched })
    }
}

/// For each state, the greatest total of `amounts` over the states that a path from it enters.
/// `None` if a cycle makes that unbounded, or if the budget runs out.
///
/// This is the Bellman-Ford algorithm, and takes states × arrows steps: without such a cycle the
/// totals stop growing within as many rounds as there are states.
fn heaviest_paths(dfa: &Dfa, amounts: &[i64], budget: &mut Budget) -> Option<Vec<i64>> {
    let mut heaviest = vec![0i64; dfa.len()];
    for _ in 0..=dfa.len() {
        budget.spend(Cost::of(dfa.len()) * dfa.symbols()).ok()?;
        let mut has_grown = false;
        for state in dfa.states() {
            for next in dfa.successors(state) {
                let through_next = heaviest[next].checked_add(amounts[next])?;
                if through_next > heaviest[state] {
                    heaviest[state] = through_next;
                    has_grown = true;
                }
            }
        }
        if !has_grown {
            return Some(heaviest);
        }
    }
    None
}
