//! Marking a Turing machine, which recognises a language or computes a function.
//!
//! Nothing can be proved of one, so it is run on a [`Suite`] and is at best `unrefuted`. It is
//! `incorrect` only for a run that halts with the wrong result, or is proved never to halt.

mod judge;
mod repair;
pub mod suite;

pub use suite::Suite;

use super::counterexample::Counterexample;
use super::credit::edits::{Award, size_for};
use super::form::{Faults, Form};
use super::verdict::{Group, Repair};
use super::{Message, Status, Verdict, picture, runs};
use crate::code::Code;
use crate::digest::digest;
use crate::error::Result;
use crate::named::Named;
use crate::notation::turing::usual_blank;
use crate::notation::{Kind, Model, Turing, write};
use crate::phrase::quoted;
use crate::spec::{Level, Options, Value};
use crate::theory::turing::Outcome;
use crate::theory::{Budget, Effort, State};
use repair::{Edit, Mended};
use suite::{Expectation, Results, output};

/// Wrong machines are grouped by what they do with so many inputs.
const CASES_FOR_A_GROUP: usize = 200;
const STEPS_FOR_A_GROUP_CASE: u64 = 10_000;
/// The search for a repair gets one part in this many of the share for diagnosis.
const PARTS_FOR_A_REPAIR: u64 = 2;

pub struct Marker<'a> {
    pub suite: &'a Suite,
    pub form: &'a Form,
    pub options: &'a Options,
}

pub fn blank_form(options: &Options) -> String {
    format!(
        "start:\naccept:\nblank: {}\n",
        usual_blank(&options.settings.alphabet)
    )
}

impl Marker<'_> {
    pub fn mark(&self, turing: &Turing, effort: &mut Effort) -> Verdict {
        let alphabet = &self.options.settings.alphabet;
        let model = Model::Tm(turing.clone());
        let findings = self.form.examine(&model, alphabet, &mut effort.form);
        let faults = findings.faults();
        let results = self.suite.run(turing, alphabet, &mut effort.verdict);
        let of_runs = judge::verdict(self.suite, &results, turing, alphabet);
        let passes = of_runs.status.is_faultless();
        let mut verdict = findings.applied_to(of_runs);
        if verdict.status == Status::Incorrect {
            let mended = self.mend(turing, &results, &mut verdict, &mut effort.diagnosis);
            if self.options.gives_partial_credit() {
                self.award(turing, mended.as_ref(), passes.then_some(faults))
                    .give(&mut verdict, self.options);
            }
        }
        let failure = results.failures.first();
        if let Some(budget) = &mut effort.reports {
            let counterexample = failure.map(|(case, run)| Counterexample {
                word: case.input.clone(),
                accepted: run.outcome == Outcome::Accepts,
            });
            verdict.group = self.group(turing, verdict.status, failure.is_some(), budget);
            verdict.picture =
                picture::of(&model, counterexample.as_ref(), alphabet, budget).map(Box::new);
        }
        let never_accepts = !turing.machine.accepting.contains(&true);
        if faults.count == 0
            && never_accepts
            && failure.is_some_and(|(case, _)| case.expectation == Expectation::Accept)
        {
            let reason =
                "this machine has no accepting state, and may be meant to accept by halting";
            return verdict.doubted(Message::referral(Code::NoAcceptingState, reason));
        }
        verdict
    }

    pub fn check_solution(&self, turing: &Turing, value: &Value) -> Result<()> {
        let verdict = self.mark(turing, &mut Effort::for_staff(self.options.steps));
        if verdict.status.is_faultless() {
            return Ok(());
        }
        let reason = verdict.messages.first().map_or("", |message| &message.text);
        Err(value.error(format!(
            "this solution would be marked {}: {reason}",
            verdict.status.name()
        )))
    }

    /// Adds the repair, and a hint of where it is.
    fn mend(
        &self,
        turing: &Turing,
        results: &Results,
        verdict: &mut Verdict,
        budget: &mut Budget,
    ) -> Option<Mended> {
        let is_wanted = self.options.feedback >= Level::Hint || self.options.gives_partial_credit();
        let (failing, _) = results
            .failures
            .first()
            .filter(|_| is_wanted && self.form.takes(Kind::Tm))?;
        let mended = budget.share(PARTS_FOR_A_REPAIR, |part| {
            repair::search(self, turing, failing, part)
        })?;
        verdict
            .messages
            .extend(mended.edits.first().map(|edit| place(edit, turing)));
        verdict.repair = Some(Box::new(Repair {
            before: write::turing::machine(turing),
            after: write::turing::machine(&mended.turing),
            edits: mended.edits.len(),
        }));
        Some(mended)
    }

    /// `faults` are those of a machine that passes every case.
    fn award(&self, turing: &Turing, mended: Option<&Mended>, faults: Option<Faults>) -> Award {
        let machine = &turing.machine;
        let size = size_for(machine.moves.len());
        match (mended, faults) {
            _ if !self.form.takes(Kind::Tm) => {
                Award::new(0.0, "this is not the kind of answer that was asked for")
            }
            (Some(mended), _) => Award::for_edits(mended.edits.len(), size),
            // Doing without a tape, or without guessing, is half of the task.
            (None, Some(faults)) => Award::for_faults(faults.count, 2),
            (None, None) => Award::new(
                0.0,
                "no few small edits were found that make this answer right",
            ),
        }
    }

    fn group(
        &self,
        turing: &Turing,
        status: Status,
        has_failed: bool,
        budget: &mut Budget,
    ) -> Option<Group> {
        if status == Status::Unrefuted {
            return Some(Group::Shape(digest(&[
                format!("{:?}", turing.machine).as_bytes()
            ])));
        }
        if !has_failed {
            return None;
        }
        let alphabet = &self.options.settings.alphabet;
        let mut wrong = Vec::new();
        for case in self.suite.cases.iter().take(CASES_FOR_A_GROUP) {
            let run = budget
                .capped(STEPS_FOR_A_GROUP_CASE, |part| {
                    runs::run(&turing.machine, &case.input, part)
                })
                .ok()?;
            if !case.is_met_by(&run, turing, alphabet) {
                let is_computed = matches!(case.expectation, Expectation::Output(_));
                wrong.push((
                    &case.input,
                    output(&run, turing, alphabet).filter(|_| is_computed),
                ));
            }
        }
        (!wrong.is_empty()).then(|| Group::ShortWords(digest(&[format!("{wrong:?}").as_bytes()])))
    }
}

/// Where to look, without the fix.
fn place(edit: &Edit, turing: &Turing) -> Message {
    let name = |state: State| quoted(&turing.states.names[state]);
    match edit {
        Edit::Replace(index, _) | Edit::Drop(index) => {
            let step = write::turing::one_move(&turing.machine.moves[*index], turing);
            Message::hint(
                Code::Place,
                format!("look again at the move {}", quoted(&step)),
            )
            .at(turing.spans[*index].clone())
        }
        Edit::Add(step) => Message::hint(
            Code::Place,
            format!("look again at the moves that leave {}", name(step.from)),
        ),
        Edit::Toggle(state) => Message::hint(
            Code::Place,
            format!("look again at whether {} should accept", name(*state)),
        ),
    }
}
