//! The usual question: give a regex, an automaton, a grammar, a PDA or a Turing machine for a
//! language. A Turing machine is marked by `machine`.
//!
//! An answer's form and its language are checked apart, and together make the verdict. A wrong
//! answer is then diagnosed, for its hints and its credit. Each of these draws on its own share of
//! the answer's [`Effort`], and nothing after the verdict can change the status.

mod answer;
pub mod compute;
mod diagnosis;
mod examples;
mod feasibility;
mod grouping;
mod mending;
mod mistakes;
mod models;
mod other_syntax;
pub mod sealed;
mod setup;
#[cfg(test)]
mod tests;
mod thompson;

pub use examples::check_examples;
pub use setup::ASK;
pub use thompson::THOMPSON;

use std::sync::OnceLock;

use answer::Judged;
use mistakes::Mistake;

use super::credit::edits;
use super::form::Form;
use super::machine::{self, Marker, Suite};
use super::{Message, Question, Status, Verdict, hints, picture, repair};
use crate::code::Code;
use crate::notation::{Kind, Model, Reading, Settings, write};
use crate::spec::Target;
use crate::spec::options::{Credit, Level, Options, Requirement};
use crate::theory::comparison::compare_with;
use crate::theory::{Budget, Cfg, Chore, Dfa, Effort, Limited};

pub struct Construct {
    target: Target,
    /// The target's minimal DFA, where it is small enough to reason with.
    dfa: Option<Dfa>,
    form: Form,
    /// The staff's solutions, as they wrote them.
    solutions: Vec<Model>,
    /// Their grammars, where the target is not regular. A proof against any of them will do.
    references: Vec<Cfg>,
    mistakes: Vec<Mistake>,
    /// Without its spaces.
    prompt: String,
    hints: hints::Prepared,
    test_words: repair::Pool,
    /// What a Turing machine is run on.
    suite: OnceLock<Suite>,
}

impl Question for Construct {
    fn mark(&self, answer: &str, options: &Options, effort: &mut Effort) -> Limited<Verdict> {
        let Reading { value, diagnostics } = answer::read(answer, options);
        let mut verdict = match &value {
            Some(model) => self
                .mark_model(answer, model, options, effort)
                .noting(diagnostics),
            None => Verdict::unreadable(diagnostics),
        };
        if other_syntax::is_worth_trying(answer, value.as_ref(), &verdict)
            && other_syntax::makes_right(self, answer, options, &mut effort.verdict)
        {
            let syntax = options.settings.syntax;
            if other_syntax::shows_posix(answer, &verdict, syntax) {
                let reason = "this regex seems to be written in posix syntax";
                verdict = verdict.doubted(Message::referral(Code::TwoMeanings, reason));
            }
            other_syntax::note(&mut verdict, syntax);
            self.credit_one_slip(&mut verdict, options);
        } else if verdict.status == Status::Invalid {
            mending::mend(self, answer, &mut verdict, options, &mut effort.diagnosis);
        }
        Ok(verdict)
    }

    fn solve(&self, options: &Options) -> Option<String> {
        let by_staff = self.solutions.iter().chain(&self.target.model).cloned();
        let derived = models::candidates(&self.form, &self.target.language, &options.settings);
        self.first_faultless(by_staff.chain(derived), options)
    }

    fn statement(&self, _: &Options) -> String {
        self.form.statement()
    }

    fn blank(&self, options: &Options) -> String {
        if self.form.kinds == [Kind::Tm] {
            return machine::blank_form(options);
        }
        String::new()
    }

    fn takes_languages_as_answers(&self) -> bool {
        true
    }
}

impl Construct {
    pub fn new(target: Target, form: Form) -> Self {
        let regular = target.language.as_regular();
        let budget = &mut Chore::TargetDfa.budget();
        Self {
            dfa: regular.and_then(|regular| regular.minimal_dfa(budget).ok()),
            target,
            form,
            solutions: Vec::new(),
            references: Vec::new(),
            mistakes: Vec::new(),
            prompt: String::new(),
            hints: hints::Prepared::default(),
            test_words: repair::Pool::default(),
            suite: OnceLock::new(),
        }
    }

    fn mark_model(
        &self,
        text: &str,
        model: &Model,
        options: &Options,
        effort: &mut Effort,
    ) -> Verdict {
        if let Model::Tm(turing) = model {
            return self.marker(options).mark(turing, effort);
        }
        let alphabet = &options.settings.alphabet;
        let findings = self.form.examine(model, alphabet, &mut effort.form);
        let Ok(judged) = self.judge(model, options, &mut effort.verdict) else {
            return findings.applied_to(Verdict::over_budget());
        };
        let faults = findings.faults();
        let mut verdict = findings.applied_to(judged.verdict(alphabet));
        if verdict.status == Status::Incorrect {
            let retyped = answer::retyped(text, model, options);
            let (text, model) = match &retyped {
                Some((text, model)) => (text.as_str(), model),
                None => (text, model),
            };
            let wrong = diagnosis::WrongAnswer {
                question: self,
                options,
                text,
                model,
                judged: &judged,
                faults,
            };
            wrong.diagnose(&mut verdict, effort);
            if retyped.is_some() {
                verdict
                    .messages
                    .iter_mut()
                    .for_each(|message| message.span = None);
            }
        }
        if let Some(budget) = &mut effort.reports {
            verdict.group = grouping::key(&judged, verdict.status, budget);
            let counterexample = judged.counterexample.as_ref();
            verdict.picture = picture::of(model, counterexample, alphabet, budget).map(Box::new);
        }
        verdict
    }

    fn marker<'a>(&'a self, options: &'a Options) -> Marker<'a> {
        let must_halt = self.form.requires(Requirement::Halts);
        Marker {
            suite: self.suite.get_or_init(|| {
                Suite::of_language(&self.target.language, must_halt, options.steps)
            }),
            form: &self.form,
            options,
        }
    }

    /// The number of edits that cost all the points.
    fn size(&self) -> usize {
        edits::size(&self.target.language, self.dfa.as_ref(), &self.references)
    }

    /// For an answer that one slip of the pen keeps from being right.
    fn credit_one_slip(&self, verdict: &mut Verdict, options: &Options) {
        let has_a_score = verdict.status != Status::Undecided;
        let is_priced = verdict
            .messages
            .iter()
            .any(|message| message.code == Code::ExpectedMistake);
        if options.gives_partial_credit() && has_a_score && !is_priced {
            verdict
                .messages
                .retain(|message| message.code != Code::Credit);
            edits::Award::for_edits(1, self.size()).give(verdict, options);
        }
    }

    fn goal<'a>(&'a self, settings: &'a Settings, options: &Options) -> repair::Goal<'a> {
        repair::Goal {
            language: &self.target.language,
            dfa: self.dfa.as_ref(),
            references: &self.references,
            form: &self.form,
            settings,
            pool: &self.test_words,
            steps: options.steps,
            most_edits: usize::MAX,
        }
    }

    /// Compares a model's language with the target.
    fn judge(&self, model: &Model, options: &Options, budget: &mut Budget) -> Limited<Judged> {
        let language = model.language(options.settings.alphabet.len(), budget)?;
        let comparison = compare_with(&language, &self.target.language, &self.references, budget);
        Ok(Judged::new(language, comparison))
    }

    /// The text of the first model that would pass if a student handed it in.
    fn first_faultless(
        &self,
        models: impl Iterator<Item = Model>,
        options: &Options,
    ) -> Option<String> {
        // Hints and repairs would be wasted on the candidates that fail.
        let plain = Options {
            feedback: Level::Verdict,
            credit: Credit::Exact,
            ..options.clone()
        };
        for model in models {
            let text = write::model(&model, &options.settings);
            let outcome = self.mark(&text, &plain, &mut Effort::for_staff(options.steps));
            if outcome.is_ok_and(|verdict| verdict.status.is_faultless()) {
                return Some(text);
            }
        }
        None
    }
}
