//! The usual question: give a regex, an automaton, a grammar or a PDA for a language.
//!
//! An answer's form and its language are checked apart, and together make the verdict. A wrong
//! answer is then diagnosed, for its hints and its credit. Each of these draws on its own share of
//! the answer's [`Effort`], and nothing after the verdict can change the status.

mod answer;
mod diagnosis;
mod examples;
mod feasibility;
mod grouping;
mod mistakes;
mod models;
mod other_syntax;
mod picture;
pub mod sealed;
mod setup;
#[cfg(test)]
mod tests;
mod thompson;

pub use examples::check_examples;
pub use setup::ASK;
pub use thompson::THOMPSON;

use answer::Judged;
use mistakes::Mistake;

use super::form::Form;
use super::{Message, Question, Status, Verdict, hints, repair};
use crate::code::Code;
use crate::notation::{Model, Reading, write};
use crate::spec::Target;
use crate::spec::options::{Credit, Level, Options};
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
    hints: hints::Prepared,
    test_words: repair::Pool,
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
        }
        Ok(verdict)
    }

    fn solve(&self, options: &Options) -> Option<String> {
        let by_staff = self.solutions.iter().chain(&self.target.model).cloned();
        let alphabet = &options.settings.alphabet;
        let derived = models::candidates(&self.form, &self.target.language, alphabet);
        self.first_faultless(by_staff.chain(derived), options)
    }

    fn statement(&self, _: &Options) -> String {
        self.form.statement()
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
            hints: hints::Prepared::default(),
            test_words: repair::Pool::default(),
        }
    }

    fn mark_model(
        &self,
        text: &str,
        model: &Model,
        options: &Options,
        effort: &mut Effort,
    ) -> Verdict {
        let alphabet = &options.settings.alphabet;
        let findings = self.form.examine(model, alphabet, &mut effort.form);
        let Ok(judged) = self.judge(model, options, &mut effort.verdict) else {
            return findings.applied_to(Verdict::over_budget());
        };
        let faults = findings.fault_count();
        let mut verdict = findings.applied_to(judged.verdict(alphabet));
        if verdict.status == Status::Incorrect {
            let wrong = diagnosis::WrongAnswer {
                question: self,
                options,
                text,
                model,
                judged: &judged,
                faults,
            };
            wrong.diagnose(&mut verdict, effort);
        }
        if let Some(budget) = &mut effort.reports {
            verdict.group = grouping::key(&judged, verdict.status, budget);
            let counterexample = judged.counterexample.as_ref();
            verdict.picture = picture::of(model, counterexample, alphabet, budget).map(Box::new);
        }
        verdict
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
