//! Reads a word symbol by symbol against a condition, forgetting each part as soon as it is settled.
//!
//! Forgetting is what makes `count('0') == count('1') and every_prefix(…)` finite although its first half is not.

use super::counters::{Counters, Tally};
use super::{Condition, Number, Relation};
use crate::theory::{Budget, Dfa, Limited, Regex, Regular, State, Symbol};

/// Counting states are explored for at most this many steps, so that "not finite" is said quickly.
const COUNTING_STEPS: u64 = 20_000_000;

/// What remains to be decided after some prefix.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Progress {
    Settled(bool),
    Automaton(usize, State),
    Counting(usize, Tally),
    Not(Box<Progress>),
    All(Vec<Progress>),
    EveryPrefix(Box<Progress>),
}

#[derive(Debug)]
pub struct Tracker {
    symbols: usize,
    automata: Vec<Dfa>,
    counters: Vec<Counters>,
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

    /// The exact minimal DFA. Running out of budget is the only way to fail: nothing is ever approximated.
    pub fn to_dfa(&self, budget: &mut Budget) -> Limited<Dfa> {
        let step =
            |progress: &Progress, symbol, budget: &mut Budget| self.step(progress, symbol, budget);
        let steps = if self.counters.is_empty() {
            u64::MAX
        } else {
            COUNTING_STEPS.max(budget.left() / 5)
        };
        budget.capped(steps, |part| {
            Ok(Dfa::explore(
                self.symbols,
                self.start.clone(),
                step,
                |progress| self.holds(progress),
                part,
            )?
            .0
            .minimal())
        })
    }

    fn begin(&mut self, condition: &Condition, budget: &mut Budget) -> Limited<Progress> {
        budget.spend(200)?;
        let symbols = self.symbols;
        let compile =
            |regex, budget: &mut Budget| Regular::from_regex(regex, symbols).minimal_dfa(budget);
        Ok(match condition {
            Condition::Has(place, pattern) => {
                self.adopt(compile(place.surround(pattern, symbols), budget)?)
            }
            Condition::At(place, symbol) => {
                let skipped = place.unsigned_abs() as usize - 1;
                budget.spend(skipped.saturating_mul(16 * symbols))?;
                let mut parts = vec![Regex::any_symbol(symbols); skipped];
                parts.extend([Regex::Symbol(*symbol), Regex::any_word(symbols)]);
                if *place < 0 {
                    parts.reverse();
                }
                self.adopt(compile(Regex::Concat(parts), budget)?)
            }
            Condition::Compare(left, relation, right) => {
                let difference = Number::Sum(
                    Box::new(left.clone()),
                    Box::new(Number::Times(Box::new(right.clone()), -1)),
                );
                self.begin_comparison(&difference, *relation, budget)?
            }
            Condition::Not(inner) => not(self.begin(inner, budget)?),
            Condition::All(parts) => all(parts
                .iter()
                .map(|part| self.begin(part, budget))
                .collect::<Limited<_>>()?),
            Condition::Any(parts) => not(all(parts
                .iter()
                .map(|part| self.begin(part, budget).map(not))
                .collect::<Limited<_>>()?)),
            Condition::EveryPrefix(inner) => {
                let inner = self.begin(inner, budget)?;
                self.every_prefix(inner)
            }
        })
    }

    fn begin_comparison(
        &mut self,
        number: &Number,
        relation: Relation,
        budget: &mut Budget,
    ) -> Limited<Progress> {
        let Some((argument, cases)) = split_on_abs(number) else {
            let counters = Counters::new(number, relation, self.symbols, budget)?;
            let tally = counters.start();
            self.counters.push(counters);
            return Ok(self.counting(self.counters.len() - 1, tally));
        };
        let zero = || Number::Constant(0);
        let [plain, negated] = cases.map(|case| Condition::Compare(case, relation, zero()));
        // Where the sign makes no difference, as in `abs(x) % 3 == 0`, following it would need endless states.
        let symbols = self.symbols;
        let mut finite = |case| {
            budget.capped(400_000, |part| {
                Tracker::new(case, symbols, part)?.to_dfa(part)
            })
        };
        if let Ok(dfa) = finite(&plain)
            && finite(&negated).as_ref() == Ok(&dfa)
        {
            return Ok(self.adopt(dfa));
        }
        let positive = Condition::Compare(argument, Relation::AtLeast, zero());
        let cases = vec![
            Condition::All(vec![positive.clone(), plain]),
            Condition::All(vec![positive.negated(), negated]),
        ];
        self.begin(&Condition::Any(cases), budget)
    }

    fn adopt(&mut self, dfa: Dfa) -> Progress {
        self.automata.push(dfa);
        self.automaton(self.automata.len() - 1, State::FIRST)
    }

    fn automaton(&self, index: usize, state: State) -> Progress {
        let dfa = &self.automata[index];
        if dfa.is_trap(state) {
            Progress::Settled(dfa.is_accepting(state))
        } else {
            Progress::Automaton(index, state)
        }
    }

    fn counting(&self, index: usize, tally: Tally) -> Progress {
        self.counters[index]
            .settled(&tally)
            .map_or(Progress::Counting(index, tally), Progress::Settled)
    }

    fn every_prefix(&self, inner: Progress) -> Progress {
        match inner {
            Progress::Settled(_) => inner,
            _ if self.holds(&inner) => Progress::EveryPrefix(Box::new(inner)),
            _ => Progress::Settled(false),
        }
    }

    pub fn step(
        &self,
        progress: &Progress,
        symbol: Symbol,
        budget: &mut Budget,
    ) -> Limited<Progress> {
        budget.spend(16)?;
        Ok(match progress {
            Progress::Settled(_) => progress.clone(),
            Progress::Automaton(index, state) => {
                self.automaton(*index, self.automata[*index].next(*state, symbol))
            }
            Progress::Counting(index, tally) => {
                budget.spend(32)?;
                self.counting(*index, self.counters[*index].step(tally, symbol)?)
            }
            Progress::Not(inner) => not(self.step(inner, symbol, budget)?),
            Progress::All(parts) => all(parts
                .iter()
                .map(|part| self.step(part, symbol, budget))
                .collect::<Limited<_>>()?),
            Progress::EveryPrefix(inner) => self.every_prefix(self.step(inner, symbol, budget)?),
        })
    }

    pub fn holds(&self, progress: &Progress) -> bool {
        match progress {
            Progress::Settled(outcome) => *outcome,
            Progress::Automaton(index, state) => self.automata[*index].is_accepting(*state),
            Progress::Counting(index, tally) => self.counters[*index].holds(tally),
            Progress::Not(inner) => !self.holds(inner),
            Progress::All(parts) => parts.iter().all(|part| self.holds(part)),
            Progress::EveryPrefix(_) => true,
        }
    }
}

fn not(inner: Progress) -> Progress {
    if let Progress::Settled(outcome) = inner {
        Progress::Settled(!outcome)
    } else {
        Progress::Not(Box::new(inner))
    }
}

fn all(mut parts: Vec<Progress>) -> Progress {
    parts.retain(|part| *part != Progress::Settled(true));
    if parts.contains(&Progress::Settled(false)) {
        Progress::Settled(false)
    } else if parts.len() > 1 {
        Progress::All(parts)
    } else {
        parts.pop().unwrap_or(Progress::Settled(true))
    }
}

/// The argument of the first `abs`, and the number with that `abs(x)` replaced by `x` and by `-x`.
fn split_on_abs(number: &Number) -> Option<(Number, [Number; 2])> {
    let within = |inner: &Number, rebuild: &dyn Fn(Box<Number>) -> Number| {
        split_on_abs(inner)
            .map(|(argument, cases)| (argument, cases.map(|case| rebuild(Box::new(case)))))
    };
    match number {
        Number::Constant(_) | Number::Count(_) | Number::Value(_) => None,
        Number::Abs(inner) => Some((
            *inner.clone(),
            [*inner.clone(), Number::Times(inner.clone(), -1)],
        )),
        Number::Times(inner, factor) => within(inner, &|case| Number::Times(case, *factor)),
        Number::Remainder(inner, modulus) => {
            within(inner, &|case| Number::Remainder(case, *modulus))
        }
        Number::Sum(left, right) => within(left, &|case| Number::Sum(case, right.clone()))
            .or_else(|| within(right, &|case| Number::Sum(left.clone(), case))),
    }
}
