//! What follows the verdict on a wrong answer: an expected mistake, a repair, hints and credit.
//!
//! The level of feedback never changes a mark. So the expected mistakes are tried before the
//! repair, which is sometimes sought only for a hint, and hints have a share of their own.

use super::answer::Judged;
use super::mistakes::{self, Mistake};
use super::{Construct, other_syntax};
use crate::code::Code;
use crate::notation::Model;
use crate::question::credit::coincidence;
use crate::question::credit::edits::{self, Evidence};
use crate::question::form::Faults;
use crate::question::hints::{self, Case, Kinship};
use crate::question::repair::{self, Found};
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
    pub faults: Faults,
}

impl WrongAnswer<'_> {
    pub fn diagnose(&self, verdict: &mut Verdict, effort: &mut Effort) {
        let wants_hints = self.options.feedback >= Level::Hint;
        let wants_credit = self.options.gives_partial_credit();

        let mistake = self.expected_mistake(&mut effort.diagnosis);
        let case = self.case();
        let mut kinship = None;
        let mut found = None;
        if wants_hints || wants_credit {
            let prepared = &self.question.hints;
            kinship = case.as_ref().and_then(|case| {
                effort
                    .credit
                    .share(2, |part| hints::kinship(case, prepared, part))
            });
            found = self.repair(&mut effort.diagnosis);
        }
        let has_right_arrows = found.as_ref().is_some_and(|found| found.keeps_the_arrows);
        let mut edits = None;
        let mut place = None;
        if let Some(found) = found {
            // Edits that make an answer right by luck say nothing of where it went wrong.
            if has_right_arrows || !self.is_coincidence(&found, &mut effort.credit) {
                edits = Some(found.repair.edits);
                place = Some(found.place);
            }
            verdict.repair = Some(Box::new(found.repair));
        }
        if wants_hints {
            let hints = self.hints(
                case.as_ref(),
                kinship.as_ref(),
                place,
                edits,
                &mut effort.hints,
            );
            verdict.messages.extend(hints);
        }
        if let Some(Mistake { note, .. }) = mistake
            && !note.is_empty()
        {
            let note = Message::note(Code::ExpectedMistake, note);
            verdict.messages.push(note);
        }

        // The staff priced the mistake alone, and not with faults of form on top of it.
        if let Some(mistake) = mistake
            && self.faults.count == 0
        {
            verdict.credit = mistake.credit;
        } else if wants_credit {
            let evidence = Evidence {
                model: self.model,
                language: &self.judged.language,
                is_of_the_kind: self.question.form.allows(self.model.format()),
                is_copied: self.is_copied(),
                is_language_right: self.judged.is_proved_right(),
                faults: self.faults,
                edits,
                has_right_arrows,
                has_a_repair: verdict.repair.is_some(),
                kinship: kinship.as_ref(),
            };
            edits::award(&evidence, self.question.size(), &mut effort.credit)
                .give(verdict, self.options);
        }
    }

    fn expected_mistake(&self, budget: &mut Budget) -> Option<&Mistake> {
        budget.share(PARTS_FOR_MISTAKES, |part| {
            mistakes::find(&self.question.mistakes, self.judged, part)
        })
    }

    /// `None` if only the form is wrong.
    fn case(&self) -> Option<Case<'_>> {
        let question = self.question;
        Some(Case {
            target: &question.target,
            target_dfa: question.dfa.as_ref(),
            form: &question.form,
            alphabet: &self.options.settings.alphabet,
            text: self.text,
            model: self.model,
            language: &self.judged.language,
            comparison: &self.judged.comparison,
            counterexample: self.judged.counterexample.as_ref()?,
        })
    }

    /// `place` and `edits` are those of the repair.
    fn hints(
        &self,
        case: Option<&Case>,
        kinship: Option<&Kinship>,
        place: Option<Message>,
        edits: Option<usize>,
        budget: &mut Budget,
    ) -> Vec<Message> {
        // Faults of form explain themselves.
        let Some(case) = case else {
            return Vec::from_iter(place);
        };
        let mut hints = hints::hints(case, kinship, place, &self.question.hints, budget);
        if let Model::Regex(written) = self.model
            && self.question.form.allows(self.model.format())
            && edits != Some(1)
        {
            hints.extend(other_syntax::hint(
                self.question,
                self.text,
                written,
                self.options,
                budget,
            ));
        }
        hints
    }

    fn repair(&self, budget: &mut Budget) -> Option<Found> {
        // No small edit takes the regex out of an arrow or a rule.
        if self.faults.has_regex {
            return None;
        }
        let goal = self.question.goal(&self.options.settings, self.options);
        repair::search(
            self.text,
            self.model,
            &self.judged.comparison,
            &goal,
            budget,
        )
    }

    fn is_coincidence(&self, found: &Found, budget: &mut Budget) -> bool {
        coincidence::is_coincidence(self.model, &found.repair, &self.options.settings, budget)
    }

    /// Whether every line of the answer stands in the prompt.
    fn is_copied(&self) -> bool {
        let is_in_prompt = |line: &str| {
            let compact: String = line.split_whitespace().collect();
            self.question.prompt.contains(&compact)
        };
        self.text.lines().all(is_in_prompt)
    }
}
