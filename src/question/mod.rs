//! The kinds of question: each reads its own keys, marks an answer, and can write a model one.

pub mod construct;
mod decide;
mod distinguish;
pub mod eliminate;
mod epsilon;
pub mod equations;
pub mod kleene;
mod labelled;
mod marks;
mod minimize;
mod pump;
mod repair;
pub mod sealed;
mod simplify;
pub mod verdict;
mod words;

pub use verdict::{Message, Status, Verdict};

use crate::course::document::Value;
use crate::course::options::Options;
use crate::course::target::{Loader, Target, within};
use crate::error::Result;
use crate::notation::{Automaton, Model, write};
use crate::theory::{Budget, Language, Limited};

pub trait Question: Send + Sync {
    /// `for_reports` asks also for what only the reports use: pictures, and the key that groups like answers.
    fn mark(&self, answer: &str, options: &Options, for_reports: bool) -> Limited<Verdict>;

    /// A model answer, if one can be written.
    fn solve(&self, options: &Options) -> Option<String>;

    /// What the student is told to work on, besides the prompt.
    fn statement(&self, options: &Options) -> String;

    /// The empty form to fill in.
    fn blank(&self, _options: &Options) -> String {
        String::new()
    }
}

pub struct Ask {
    pub name: &'static str,
    pub keys: &'static [&'static str],
    pub load: fn(&Setup) -> Result<Box<dyn Question>>,
}

pub const ASKS: [Ask; 17] = [
    construct::ASK,
    words::ASK,
    decide::DECIDE,
    decide::LAW,
    simplify::ASK,
    epsilon::CLOSURE,
    epsilon::REMOVAL,
    labelled::SUBSETS,
    labelled::PRODUCT,
    minimize::ASK,
    construct::THOMPSON,
    kleene::ASK,
    eliminate::ASK,
    equations::ASK,
    distinguish::ASK,
    pump::ASK,
    sealed::STAFF,
];

/// A problem's table, being read.
pub struct Setup<'a> {
    pub table: Value<'a>,
    pub options: &'a Options,
    loader: &'a Loader<'a>,
    /// Each language read so far, with its key.
    pub languages: std::cell::RefCell<Vec<(String, Target)>>,
}

impl<'a> Setup<'a> {
    pub fn new(table: Value<'a>, options: &'a Options, loader: &'a Loader<'a>) -> Self {
        Self { table, options, loader, languages: Default::default() }
    }

    fn budget(&self) -> Budget {
        // A small budget is meant for answers, and should not keep the assignment from loading.
        Budget::new(self.options.ample_steps())
    }

    fn warn(&self, key: &str, text: impl AsRef<str>) {
        self.loader.warn(self.table.get(key).unwrap_or(self.table).warning(text));
    }

    fn limited<T>(&self, work: impl FnOnce(&mut Budget) -> Limited<T>) -> Result<T> {
        within(&self.table, work(&mut self.budget()))
    }

    fn load(&self, value: &Value) -> Result<Target> {
        if self.options.settings.alphabet.len() == 0 {
            return Err(self.table.error(
                "this problem has no alphabet; give `alphabet = \"…\"` here, at the top of the file or in grader.toml",
            ));
        }
        let target = self.loader.load(value, &self.options.settings, &mut self.budget())?;
        Ok(Target { language: target.language.prepared(), ..target })
    }

    fn language(&self, key: &str) -> Result<Target> {
        let target = self.load(&self.table.required(key)?)?;
        self.languages.borrow_mut().push((key.to_owned(), target.clone()));
        Ok(target)
    }

    /// The language under `key`, which must have been written in the form that `pick` accepts.
    fn written<T>(&self, key: &str, wanted: &str, pick: impl FnOnce(Model) -> Option<T>) -> Result<(T, Language)> {
        let (target, value) = (self.language(key)?, self.table.required(key)?);
        let picked = target
            .model
            .and_then(pick)
            .ok_or_else(|| value.error(format!("for this kind of question, `{key}` must be written as {wanted}")))?;
        Ok((picked, target.language))
    }

    fn automaton(&self, key: &str, deterministic: bool) -> Result<(Automaton, Language)> {
        const MOST_STATES: usize = 100;
        let wanted =
            format!("{} of at most {MOST_STATES} states", if deterministic { "a DFA" } else { "an automaton" });
        self.written(key, &wanted, |model| match model {
            Model::Automaton(automaton)
                if automaton.nfa.len() <= MOST_STATES && (automaton.is_dfa() || !deterministic) =>
            {
                Some(automaton)
            }
            _ => None,
        })
    }

    /// The states that a list of names stands for, none of them twice.
    fn states(&self, key: &str, automaton: &Automaton) -> Result<Vec<usize>> {
        let mut seen = Vec::new();
        self.table.each(key, |name| {
            let state = automaton.find(name.text()?).filter(|state| !seen.contains(state));
            seen.extend(state);
            state.ok_or_else(|| name.error("this is not a state of the given automaton, or it is listed twice"))
        })
    }
}

/// An instruction followed by the automaton that it is about.
fn about(instruction: &str, automaton: &Automaton, options: &Options) -> String {
    format!("{instruction}\n\n{}", write::table(automaton, &options.settings.alphabet))
}

/// A Markdown table with these rows and columns and nothing in its cells.
fn empty_table<S: AsRef<str>>(columns: &[S], rows: &[S]) -> String {
    let heading: String = columns.iter().map(|column| format!(" {} |", column.as_ref())).collect();
    let rows: String =
        rows.iter().map(|row| format!("| {} |{}\n", row.as_ref(), "   |".repeat(columns.len()))).collect();
    format!("|   |{heading}\n|---|{}\n{rows}", "---|".repeat(columns.len()))
}
