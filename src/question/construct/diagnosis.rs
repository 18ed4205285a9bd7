//! What follows the verdict on a wrong answer: an expected mistake, a repair, hints and credit.
//!
//! The level of feedback never changes a mark. So the expected mistakes are tried before the
//! repair, which is sometimes sought only for a hint, and hints have a share of their own.

use super::Construct;
use super::answer::Judged;
use super::mistakes::{self, Mistake};
use crate::code::Code;
use crate::notation::Model;
use crate::question::credit::edits::{self, Distance};
use crate::question::hints::{self, Case};
use crate::question::repair::{self, Found, Goal};
use crate::question::{Message, Verdict};
use crate::spec::{Level, Options};
use crate::theory::{Budget, Effort};

/// Expected mistakes get one part in this many of the share for diagnosis. A comparison that can be
/// neither proved nor refuted spends what it is given, and would leave nothing for the repair.
const PARTS_FOR_MISTAKES: u64 = 2;

/// An answer that is wrong in its language, in its form, or in both.
pub struct WrongAnswer<'a> {
    pub question: &'a Construct,
    pub options: &'a Options,
    pub text: &'a str,
    pub model: &'a Model,
    pub judged: &'a Judged,
    /// How many faults of form it has.
    pub faults: usize,
}

impl WrongAnswer<'_> {
    pub fn diagnose(&self, verdict: &mut Verdict, effort: &mut Effort) {
        let wants_hints = self.options.feedback >= Level::Hint;
        let wants_credit = self.options.gives_partial_credit();

        let mistake = self.expected_mistake(&mut effort.diagnosis);
        if wants_hints {
            verdict.messages.extend(self.hints(&mut effort.hints));
        }
        if (wants_hints || wants_credit)
            && let Some(Found { repair, place }) = self.repair(&mut effort.diagnosis)
        {
            verdict.repair = Some(Box::new(repair));
            if wants_hints {
                verdict.messages.push(place);
            }
        }
        if let Some(Mistake { note, .. }) = mistake
            && !note.is_empty()
        {
            let note = Message::note(Code::ExpectedMistake, note);
            verdict.messages.push(note);
        }

        // The staff priced the mistake alone, and not with faults of form on top of it.
        if let Some(mistake) = mistake
            && self.faults == 0
        {
            verdict.credit = mistake.credit;
        } else if wants_credit {
            self.give_credit(verdict, &mut effort.credit);
        }
    }

    fn expected_mistake(&self, budget: &mut Budget) -> Option<&Mistake> {
        budget.share(PARTS_FOR_MISTAKES, |part| {
            mistakes::find(&self.question.mistakes, self.judged, part)
        })
    }

    fn hints(&self, budget: &mut Budget) -> Vec<Message> {
        // Faults of form explain themselves.
        let Some(counterexample) = &self.judged.counterexample else {
            return Vec::new();
        };
        let question = self.question;
        let case = Case {
            target: &question.target,
            target_dfa: question.dfa.as_ref(),
            form: &question.form,
            alphabet: &self.options.settings.alphabet,
            text: self.text,
            model: self.model,
            language: &self.judged.language,
            comparison: &self.judged.comparison,
            counterexample,
        };
        hints::hints(&case, &question.hints, budget)
    }

    fn repair(&self, budget: &mut Budget) -> Option<Found> {
        let question = self.question;
        let goal = Goal {
            language: &question.target.language,
            references: &question.references,
            form: &question.form,
            settings: &self.options.settings,
            pool: &question.test_words,
            steps: self.options.steps,
        };
        let comparison = &self.judged.comparison;
        repair::search(self.text, self.model, comparison, &goal, budget)
    }

    fn give_credit(&self, verdict: &mut Verdict, budget: &mut Budget) {
        let Construct {
            target,
            dfa,
            references,
            ..
        } = self.question;
        let size = edits::size(&target.language, dfa.as_ref(), references);
        let distance = self.distance(verdict);
        edits::give_credit(verdict, &self.judged.language, distance, size, budget);
    }

    fn distance(&self, verdict: &Verdict) -> Option<Distance> {
        // An answer of the wrong kind has only one fault, yet has skipped the whole task.
        if !self.question.form.allows(self.model.format()) {
            return None;
        }
        let edits = verdict.repair.as_ref().map(|repair| repair.edits);
        let faults = self.judged.is_proved_right().then_some(self.faults);
        Distance::least(edits, faults)
    }
}
