//! One problem: its settings, and the question that marks its answers.

use crate::document::candidates::Wanted;
use crate::error::Result;
use crate::guard::guarded;
use crate::named::Named;
use crate::notation::{Format, Kind};
use crate::question::{ASKS, Ask, DEFAULT_ASK, Message, Question, Setup, Verdict, staff};
use crate::spec::{Level, Loader, Options, Target, Value, options, within};
use crate::theory::Effort;

const LONGEST_ID: usize = 30;

pub struct Problem {
    pub id: String,
    pub prompt: String,
    pub ask: &'static Ask,
    /// The prompt, and what else the student is told.
    given: String,
    pub options: Options,
    pub question: Box<dyn Question>,
    /// The staff's answer, for the kinds that do not keep their own.
    pub solution: Option<String>,
    /// The languages that it states, by key.
    pub languages: Vec<(String, Target)>,
}

impl Problem {
    pub(super) fn read(
        table: &Value,
        outer: &Options,
        feedback: Option<Level>,
        loader: &Loader,
    ) -> Result<Self> {
        let asks = Vec::from_iter(ASKS.iter().map(|&ask| (ask.name, ask)));
        let ask = table
            .optional("ask", |value| value.choice(&asks))?
            .unwrap_or(DEFAULT_ASK);
        table.allow(&[&["id", "prompt", "ask"], ask.keys, options::KEYS])?;
        let mut options = outer.overridden_by(table)?;
        options.feedback = feedback.unwrap_or(options.feedback);
        let id = read_id(&table.required("id")?)?;

        let setup = Setup::new(*table, &options, loader);
        let question = (ask.load)(&setup)?;
        let languages = setup.into_languages();
        if let Some(kinds) = question.fixed_kinds() {
            options.kinds = kinds.to_vec();
        }
        if options.kinds == [Kind::Tm] && question.takes_languages_as_answers() {
            options.settings.expected = Some(Format::Tm);
        }
        let rubric_worth = staff::rubric_worth(question.rubric());
        if rubric_worth > 0.0 && table.get("points").is_none() {
            options.points = rubric_worth;
        }
        let prompt = table.optional("prompt", Value::text)?.unwrap_or_default();
        let solution = match table.get("solution") {
            Some(value) if !question.takes_languages_as_answers() => {
                Some(checked_solution(&value, &*question, &options)?)
            }
            _ => None,
        };
        Ok(Self {
            id,
            prompt: prompt.trim().to_owned(),
            given: if question.takes_languages_as_answers() {
                format!("{prompt}\n{}", question.statement(&options))
            } else {
                String::new()
            },
            ask,
            options,
            question,
            solution,
            languages,
        })
    }

    /// What to look for among all that a student wrote.
    pub fn wanted(&self) -> Wanted<'_> {
        let takes_a_language = self.question.takes_languages_as_answers();
        Wanted {
            settings: &self.options.settings,
            kinds: takes_a_language.then_some(&self.options.kinds),
            given: &self.given,
        }
    }

    /// What one answer to this problem may cost.
    pub fn effort(&self) -> Effort {
        Effort::new(self.options.steps)
    }

    pub fn mark(&self, answer: &str, effort: Effort) -> Verdict {
        self.mark_with(answer, &self.options, effort)
    }

    /// With other settings than the problem's own.
    pub fn mark_with(&self, answer: &str, options: &Options, mut effort: Effort) -> Verdict {
        match guarded(|| self.question.mark(answer, options, &mut effort)) {
            Some(outcome) => outcome.unwrap_or_else(|_| Verdict::over_budget()),
            None => Verdict::internal_error(),
        }
    }

    pub fn language(&self, key: &str) -> Option<&Target> {
        let (_, target) = self.languages.iter().find(|(name, _)| name == key)?;
        Some(target)
    }
}

fn read_id(value: &Value) -> Result<String> {
    let id = value.text()?;
    if id.len() > LONGEST_ID || !serves_as_heading(id) {
        return Err(value.error(
            "an id is a short name of letters and digits, such as `q1` or `2a`, since it serves \
             as a heading and a file name",
        ));
    }
    Ok(id.to_owned())
}

fn serves_as_heading(id: &str) -> bool {
    let is_allowed = |character: char| character.is_alphanumeric() || " _-.()#".contains(character);
    let is_closed = id.ends_with(|last: char| last.is_alphanumeric() || ").".contains(last));
    id.contains(char::is_alphanumeric) && is_closed && id.chars().all(is_allowed)
}

/// The staff's solution, once it has been marked as a student's would be.
fn checked_solution(value: &Value, question: &dyn Question, options: &Options) -> Result<String> {
    let text = value.text()?;
    let mut effort = Effort::for_staff(options.steps);
    let verdict = within(value, question.mark(text, options, &mut effort))?;
    if !verdict.status.is_faultless() {
        let status = verdict.status.name();
        let reason = verdict
            .messages
            .first()
            .map(Message::sentence)
            .unwrap_or_default();
        return Err(value.error(format!("this solution would be marked {status}: {reason}")));
    }
    Ok(format!("{}\n", text.trim()))
}
