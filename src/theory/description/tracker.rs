//! Reads a word symbol by symbol against a condition, forgetting each part as soon as it is
//! settled.
//!
//! A [`Progress`] is a state of a deterministic automaton that may be infinite. If exploring it
//! comes to an end, the result is the condition's exact DFA. Forgetting is what can make
//! `count('0') == count('1') and every_prefix(…)` finite although its first half is not.

use super::counters::{Counters, Tally};
use super::{Condition, Number, Relation};
use crate::theory::budget::Cost;
use crate::theory::{Budget, Dfa, Limited, Regex, Regular, State, Symbol};

/// Counting states may never end. So that "not finite" is said quickly, they are explored for this
/// many steps, or for one part in [`COUNTING_PARTS`] of the budget if that is more.
const COUNTING_STEPS: u64 = 20_000_000;
const COUNTING_PARTS: u64 = 5;

/// What is spent on each sign of an `abs`, to see whether the sign matters.
const SIGN_STEPS: u64 = 400_000;

/// What remains to be decided after some prefix.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Progress {
    /// The same for every continuation.
    Settled(bool),
    /// In this state of one of the tracker's automata.
    Automaton {
        index: usize,
        state: State,
    },
    /// With this tally of one of the tracker's counters.
    Counting {
        index: usize,
        tally: Tally,
    },
    Not(Box<Progress>),
    All(Vec<Progress>),
    /// The inner condition has held of every prefix so far.
    EveryPrefix(Box<Progress>),
}

impl Progress {
    fn negated(self) -> Self {
        match self {
            Self::Settled(outcome) => Self::Settled(!outcome),
            open => Self::Not(Box::new(open)),
        }
    }

    /// The conjunction, without the parts that are settled.
    fn all(mut parts: Vec<Self>) -> Self {
        if parts.contains(&Self::Settled(false)) {
            return Self::Settled(false);
        }
        parts.retain(|part| *part != Self::Settled(true));
        match parts.len() {
            0 => Self::Settled(true),
            1 => parts.remove(0),
            _ => Self::All(parts),
        }
    }
}

/// The machines for the leaves of one condition.
#[derive(Debug)]
pub struct Tracker {
    symbols: usize,
    /// All minimal, so that a state whose outcome is settled is a trap.
    automata: Vec<Dfa>,
    counters: Vec<Counters>,
    /// The progress after the empty word.
    pub start: Progress,
}

impl Tracker {
    pub fn new(condition: &Condition, symbols: usize, budget: &mut Budget) -> Limited<Self> {
        let mut tracker = Self {
            symbols,
            automata: Vec::new(),
            counters: Vec::new(),
            start: Progress::Settled(false),
        };
        tracker.start = tracker.begin(condition, budget)?;
        Ok(tracker)
    }

    /// The exact minimal DFA. Running out of budget is the only way to fail: nothing is ever
    /// approximated.
    pub fn to_dfa(&self, budget: &mut Budget) -> Limited<Dfa> {
        let steps = if self.counters.is_empty() {
            budget.left()
        } else {
            COUNTING_STEPS.max(budget.left() / COUNTING_PARTS)
        };
        let step = |now: &Progress, symbol, budget: &mut Budget| self.step(now, symbol, budget);
        let accepts = |now: &Progress| self.holds(now);
        let (dfa, _) = budget.capped(steps, |part| {
            Dfa::explore(self.symbols, self.start.clone(), step, accepts, part)
        })?;
        Ok(dfa.minimal())
    }

    /// The progress after one more symbol.
    pub fn step(
        &self,
        progress: &Progress,
        symbol: Symbol,
        budget: &mut Budget,
    ) -> Limited<Progress> {
        budget.spend(16)?;
        Ok(match progress {
            Progress::Settled(outcome) => Progress::Settled(*outcome),
            Progress::Automaton { index, state } => {
                let next = self.automata[*index].next(*state, symbol);
                self.in_state(*index, next)
            }
            Progress::Counting { index, tally } => {
                budget.spend(32)?;
                let next = self.counters[*index].step(tally, symbol)?;
                self.with_tally(*index, next)
            }
            Progress::Not(inner) => self.step(inner, symbol, budget)?.negated(),
            Progress::All(parts) => {
                let mut stepped = Vec::with_capacity(parts.len());
                for part in parts {
                    stepped.push(self.step(part, symbol, budget)?);
                }
                Progress::all(stepped)
            }
            Progress::EveryPrefix(inner) => self.every_prefix(self.step(inner, symbol, budget)?),
        })
    }

    /// Whether the condition holds if the word ends here.
    pub fn holds(&self, progress: &Progress) -> bool {
        match progress {
            Progress::Settled(outcome) => *outcome,
            Progress::Automaton { index, state } => self.automata[*index].is_accepting(*state),
            Progress::Counting { index, tally } => self.counters[*index].holds(tally),
            Progress::Not(inner) => !self.holds(inner),
            Progress::All(parts) => parts.iter().all(|part| self.holds(part)),
            Progress::EveryPrefix(_) => true,
        }
    }

    fn in_state(&self, index: usize, state: State) -> Progress {
        let dfa = &self.automata[index];
        if dfa.is_trap(state) {
            Progress::Settled(dfa.is_accepting(state))
        } else {
            Progress::Automaton { index, state }
        }
    }

    fn with_tally(&self, index: usize, tally: Tally) -> Progress {
        match self.counters[index].settled(&tally) {
            Some(outcome) => Progress::Settled(outcome),
            None => Progress::Counting { index, tally },
        }
    }

    /// Given that the inner condition has held of all shorter prefixes.
    fn every_prefix(&self, inner: Progress) -> Progress {
        if !self.holds(&inner) {
            Progress::Settled(false)
        } else if inner == Progress::Settled(true) {
            inner
        } else {
            Progress::EveryPrefix(Box::new(inner))
        }
    }

    /// Adds the machines that a condition needs, and returns its progress after the empty word.
    fn begin(&mut self, condition: &Condition, budget: &mut Budget) -> Limited<Progress> {
        budget.spend(200)?;
        match condition {
            Condition::Has(place, pattern) => {
                self.begin_regex(place.surround(pattern, self.symbols), budget)
            }
            Condition::At(position, symbol) => {
                let regex = symbol_at(*position, *symbol, self.symbols, budget)?;
                self.begin_regex(regex, budget)
            }
            Condition::Compare(left, relation, right) => {
                let difference = Number::Sum(Box::new(left.clone()), Box::new(negative(right)));
                self.begin_comparison(&difference, *relation, budget)
            }
            Condition::Not(inner) => Ok(self.begin(inner, budget)?.negated()),
            Condition::All(parts) => Ok(Progress::all(self.begin_each(parts, budget)?)),
            Condition::Any(parts) => {
                // By De Morgan's law: not all of them fail.
                let begun = self.begin_each(parts, budget)?;
                let failures = begun.into_iter().map(Progress::negated).collect();
                Ok(Progress::all(failures).negated())
            }
            Condition::EveryPrefix(inner) => {
                let inner = self.begin(inner, budget)?;
                Ok(self.every_prefix(inner))
            }
        }
    }

    fn begin_each(&mut self, parts: &[Condition], budget: &mut Budget) -> Limited<Vec<Progress>> {
        parts.iter().map(|part| self.begin(part, budget)).collect()
    }

    fn begin_regex(&mut self, regex: Regex, budget: &mut Budget) -> Limited<Progress> {
        let dfa = Regular::from_regex(regex, self.symbols).minimal_dfa(budget)?;
        Ok(self.begin_dfa(dfa))
    }

    fn begin_dfa(&mut self, dfa: Dfa) -> Progress {
        self.automata.push(dfa);
        self.in_state(self.automata.len() - 1, State::FIRST)
    }

    /// Begins `number relation 0`.
    fn begin_comparison(
        &mut self,
        number: &Number,
        relation: Relation,
        budget: &mut Budget,
    ) -> Limited<Progress> {
        if let Some(cases) = AbsCases::of_first(number) {
            return self.begin_cases(cases, relation, budget);
        }
        let counters = Counters::new(number, relation, self.symbols, budget)?;
        let tally = counters.start();
        self.counters.push(counters);
        Ok(self.with_tally(self.counters.len() - 1, tally))
    }

    /// Begins a comparison that has an `abs`, as one case for each sign of its argument.
    fn begin_cases(
        &mut self,
        cases: AbsCases,
        relation: Relation,
        budget: &mut Budget,
    ) -> Limited<Progress> {
        let with_zero =
            |number, relation| Condition::Compare(number, relation, Number::Constant(0));
        let if_positive = with_zero(cases.if_positive, relation);
        let if_negative = with_zero(cases.if_negative, relation);
        // Where the sign makes no difference, as in `abs(x) % 3 == 0`, following it would need
        // endless states for nothing.
        if let Some(dfa) = self.small_dfa(&if_positive, budget)
            && self.small_dfa(&if_negative, budget).as_ref() == Some(&dfa)
        {
            return Ok(self.begin_dfa(dfa));
        }
        let is_positive = with_zero(cases.argument, Relation::AtLeast);
        let either = Condition::Any(vec![
            Condition::All(vec![is_positive.clone(), if_positive]),
            Condition::All(vec![is_positive.negated(), if_negative]),
        ]);
        self.begin(&either, budget)
    }

    fn small_dfa(&self, condition: &Condition, budget: &mut Budget) -> Option<Dfa> {
        budget.capped(SIGN_STEPS, |part| {
            let tracker = Tracker::new(condition, self.symbols, part).ok()?;
            tracker.to_dfa(part).ok()
        })
    }
}

/// The words with this symbol at a position that is counted from 1, or from the end if negative.
fn symbol_at(position: i64, symbol: Symbol, symbols: usize, budget: &mut Budget) -> Limited<Regex> {
    let skipped = position.unsigned_abs() as usize - 1;
    budget.spend(Cost::of(skipped) * symbols * 16)?;
    let mut parts = vec![Regex::any_symbol(symbols); skipped];
    parts.push(Regex::Symbol(symbol));
    parts.push(Regex::any_word(symbols));
    if position < 0 {
        parts.reverse();
    }
    Ok(Regex::Concat(parts))
}

fn negative(number: &Number) -> Number {
    Number::Times(Box::new(number.clone()), -1)
}

/// A number with one `abs(argument)` taken out.
struct AbsCases {
    argument: Number,
    /// With `argument` in its place. This case takes in zero too.
    if_positive: Number,
    /// With `-argument` in its place.
    if_negative: Number,
}

impl AbsCases {
    /// The cases of the leftmost outermost `abs`, if there is one.
    fn of_first(number: &Number) -> Option<Self> {
        match number {
            Number::Constant(_) | Number::Count(_) | Number::Value(_) => None,
            Number::Abs(argument) => Some(Self {
                argument: (**argument).clone(),
                if_positive: (**argument).clone(),
                if_negative: negative(argument),
            }),
            Number::Times(inner, factor) => {
                Some(Self::of_first(inner)?.inside(|case| Number::Times(case, *factor)))
            }
            Number::Remainder(inner, modulus) => {
                Some(Self::of_first(inner)?.inside(|case| Number::Remainder(case, *modulus)))
            }
            Number::Sum(left, right) => {
                if let Some(cases) = Self::of_first(left) {
                    return Some(cases.inside(|case| Number::Sum(case, right.clone())));
                }
                Some(Self::of_first(right)?.inside(|case| Number::Sum(left.clone(), case)))
            }
        }
    }

    /// Puts both cases back into the number that surrounds them.
    fn inside(self, surround: impl Fn(Box<Number>) -> Number) -> Self {
        Self {
            argument: self.argument,
            if_positive: surround(Box::new(self.if_positive)),
            if_negative: surround(Box::new(self.if_negative)),
        }
    }
}
