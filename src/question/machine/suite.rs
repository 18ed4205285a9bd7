//! The inputs that a Turing machine is run on, and how it fares on them.

use crate::notation::Turing;
use crate::notation::turing::usual_blank;
use crate::question::runs;
use crate::theory::trial;
use crate::theory::turing::{Outcome, Run, Runner};
use crate::theory::{Alphabet, Budget, Chore, Language, Limited, Word};

/// Each round gives the runs that are not over so many times the steps of the last.
const GROWTH: u64 = 8;
const FEWEST_STEPS: u64 = 2_000;
/// Finding what one input should give may take one part in this many of what is left.
const PARTS_FOR_AN_INPUT: u64 = 100;

pub struct Suite {
    /// Shorter inputs first.
    pub cases: Vec<Case>,
    /// Every input up to this length is among them.
    pub complete_to: Option<usize>,
}

pub struct Case {
    pub input: Word,
    pub expectation: Expectation,
}

#[derive(PartialEq, Eq)]
pub enum Expectation {
    Accept,
    /// It may reject, or run for ever.
    NotAccept,
    Reject,
    /// It halts with this on its first tape, as [`output`] spells it.
    Output(String),
}

/// What came of running a machine on a suite.
#[derive(Default)]
pub struct Results<'s> {
    /// In the suite's order: one that is wrongly accepted, and one other, at most.
    pub failures: Vec<(&'s Case, Run)>,
    /// The cases on which it was still running.
    pub unfinished: Vec<&'s Case>,
}

impl Suite {
    pub fn of_language(language: &Language, must_halt: bool, steps: u64) -> Self {
        Self::of_words(language, steps, |word, budget| {
            Ok(Some(match language.accepts(word, budget)? {
                true => Expectation::Accept,
                false if must_halt => Expectation::Reject,
                false => Expectation::NotAccept,
            }))
        })
    }

    /// `expect` gives `None` for a word that is no input.
    pub fn of_words(
        source: &Language,
        steps: u64,
        mut expect: impl FnMut(&Word, &mut Budget) -> Limited<Option<Expectation>>,
    ) -> Self {
        let budget = &mut Chore::Loading(steps).budget();
        let tried = budget.share(8, |part| trial::words(source, part));
        let mut suite = Self {
            cases: Vec::new(),
            complete_to: Some(tried.complete_to),
        };
        for input in tried.words {
            match budget.share(PARTS_FOR_AN_INPUT, |part| expect(&input, part)) {
                Ok(Some(expectation)) => suite.cases.push(Case { input, expectation }),
                Ok(None) => {}
                Err(_) => suite.complete_to = suite.complete_to.min(input.len().checked_sub(1)),
            }
        }
        suite
    }

    /// Goes in rounds, so that runs which never end take no steps from those that would.
    pub fn run(&self, turing: &Turing, alphabet: &Alphabet, budget: &mut Budget) -> Results<'_> {
        let runner = Runner::new(&turing.machine);
        let mut results = Results {
            failures: Vec::new(),
            unfinished: Vec::from_iter(&self.cases),
        };
        let mut steps = FEWEST_STEPS.max(budget.left() / GROWTH / self.cases.len().max(1) as u64);
        let mut is_first_round = true;
        while results.failures.is_empty() && !results.unfinished.is_empty() {
            let is_last_round = steps >= budget.left();
            // A run that has to end, for the answer to pass, is the more worth waiting for.
            let has_urgent = results.unfinished.iter().any(|case| case.must_end());
            for case in std::mem::take(&mut results.unfinished) {
                let has_its_turn = is_first_round || case.must_end() || !has_urgent;
                let cap = if has_its_turn { steps } else { 0 };
                match budget.capped(cap, |part| runner.run(&runs::input(&case.input), part)) {
                    Ok(run) if case.is_met_by(&run, turing, alphabet) => {}
                    Ok(run) => results.add_failure(case, run),
                    Err(_) => results.unfinished.push(case),
                }
                if results.failures.len() > 1 {
                    break;
                }
            }
            if is_last_round {
                break;
            }
            (steps, is_first_round) = (steps.saturating_mul(GROWTH), false);
        }
        results
    }
}

impl<'s> Results<'s> {
    fn add_failure(&mut self, case: &'s Case, run: Run) {
        let is_alike = |(earlier, _): &(&Case, Run)| earlier.is_a_member() == case.is_a_member();
        if !self.failures.iter().any(is_alike) {
            self.failures.push((case, run));
        }
    }
}

impl Case {
    pub fn must_end(&self) -> bool {
        self.expectation != Expectation::NotAccept
    }

    fn is_a_member(&self) -> bool {
        self.expectation == Expectation::Accept
    }

    pub fn is_met_by(&self, run: &Run, turing: &Turing, alphabet: &Alphabet) -> bool {
        match &self.expectation {
            Expectation::Accept => run.outcome == Outcome::Accepts,
            Expectation::NotAccept => run.outcome != Outcome::Accepts,
            Expectation::Reject => run.outcome == Outcome::Rejects,
            Expectation::Output(wanted) => output(run, turing, alphabet).as_ref() == Some(wanted),
        }
    }
}

/// The first tape without its outer blanks, if the machine halted. Each machine has its own sign
/// for a blank, so the usual one stands for it.
pub fn output(run: &Run, turing: &Turing, alphabet: &Alphabet) -> Option<String> {
    if matches!(run.outcome, Outcome::Loops { .. }) {
        return None;
    }
    let name = |mark| {
        if mark == turing.machine.blank() {
            usual_blank(alphabet)
        } else {
            turing.name(mark)
        }
    };
    Some(run.last.tapes[0].content().into_iter().map(name).collect())
}
