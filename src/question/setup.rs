//! What a kind of question is given to read its problem with.

use std::cell::RefCell;

use crate::error::Result;
use crate::notation::{Automaton, Grammar, Model};
use crate::spec::{Loader, Options, Target, Value, languages, within};
use crate::theory::{Budget, Chore, Language, Limited, State, Word};

/// Nobody works a construction by hand on a larger automaton.
const MOST_GIVEN_STATES: usize = 100;

/// A problem's table, being read.
pub struct Setup<'a> {
    pub table: Value<'a>,
    pub options: &'a Options,
    pub(super) loader: &'a Loader<'a>,
    /// Each language read so far, with its key.
    languages: RefCell<Vec<(String, Target)>>,
}

impl<'a> Setup<'a> {
    pub fn new(table: Value<'a>, options: &'a Options, loader: &'a Loader<'a>) -> Self {
        Self {
            table,
            options,
            loader,
            languages: RefCell::default(),
        }
    }

    /// The languages that the problem states, by key, in the order in which they were read.
    pub fn into_languages(self) -> Vec<(String, Target)> {
        self.languages.into_inner()
    }

    pub(super) fn budget(&self) -> Budget {
        Chore::Loading(self.options.steps).budget()
    }

    /// Warns at the key, or at the whole problem if the key was given further out.
    pub(super) fn warn(&self, key: &str, text: impl AsRef<str>) {
        let place = self.table.get(key).unwrap_or(self.table);
        self.loader.warn(place.warning(text));
    }

    /// Runs `work`, and blames the problem if its budget runs out.
    pub(super) fn limited<T>(&self, work: impl FnOnce(&mut Budget) -> Limited<T>) -> Result<T> {
        within(&self.table, work(&mut self.budget()))
    }

    /// A language that is not part of the question, such as an expected mistake.
    pub(super) fn load(&self, value: &Value) -> Result<Target> {
        if self.options.settings.alphabet.len() == 0 {
            return Err(self.table.error(
                "this problem has no alphabet; give `alphabet = \"…\"` here, at the top of the \
                 file or in grader.toml",
            ));
        }
        let target = self
            .loader
            .load(value, &self.options.settings, &mut self.budget())?;
        Ok(Target {
            language: target.language.prepared(),
            ..target
        })
    }

    /// The language under `key`, which is remembered for sealing and for the tools.
    pub(super) fn language(&self, key: &str) -> Result<Target> {
        let target = self.load(&self.table.required(key)?)?;
        self.languages
            .borrow_mut()
            .push((key.to_owned(), target.clone()));
        Ok(target)
    }

    /// The language under `key`, which must have been written in the form that `pick` accepts.
    pub(super) fn written<T>(
        &self,
        key: &str,
        wanted: &str,
        pick: impl FnOnce(Model) -> Option<T>,
    ) -> Result<(T, Language)> {
        let target = self.language(key)?;
        let Some(picked) = target.model.and_then(pick) else {
            let text = format!("for this kind of question, `{key}` must be written as {wanted}");
            return Err(self.table.required(key)?.error(text));
        };
        Ok((picked, target.language))
    }

    pub(super) fn automaton(&self, key: &str) -> Result<(Automaton, Language)> {
        self.small_automaton(key, "an automaton", |_| true)
    }

    pub(super) fn dfa(&self, key: &str) -> Result<(Automaton, Language)> {
        self.small_automaton(key, "a DFA", Automaton::is_dfa)
    }

    fn small_automaton(
        &self,
        key: &str,
        noun: &str,
        fits: fn(&Automaton) -> bool,
    ) -> Result<(Automaton, Language)> {
        let wanted = format!("{noun} of at most {MOST_GIVEN_STATES} states");
        self.written(key, &wanted, |model| {
            let automaton = model.into_automaton()?;
            (automaton.nfa.len() <= MOST_GIVEN_STATES && fits(&automaton)).then_some(automaton)
        })
    }

    /// A grammar whose rules all stand as they were written.
    pub(super) fn grammar(&self, key: &str) -> Result<(Grammar, Language)> {
        self.written(key, "a grammar without stars or brackets", |model| {
            model
                .into_grammar()
                .filter(|grammar| grammar.hidden.is_empty())
        })
    }

    /// A word that is short enough to work on by hand.
    pub(super) fn word(&self, key: &str, longest: usize) -> Result<Word> {
        let value = self.table.required(key)?;
        let word = languages::word(&value, &self.options.settings)?;
        if word.len() > longest {
            return Err(value.error(format!("this word may have at most {longest} symbols")));
        }
        Ok(word)
    }

    /// Says that `solve` has no answer, unless staff wrote one or `find` does.
    pub(super) fn warn_if_unsolved(&self, key: &str, find: impl FnOnce() -> Option<String>) {
        if self.table.get("solution").is_none() && find().is_none() {
            let text = "without a `solution`, nothing shows that this problem can be answered, and \
                        `solve` has no answer for it";
            self.warn(key, text);
        }
    }

    /// The states that a list of names stands for, none of them twice.
    pub(super) fn states(&self, key: &str, automaton: &Automaton) -> Result<Vec<State>> {
        let mut states = Vec::new();
        for name in self.table.list(key) {
            match automaton.find(name.text()?) {
                Some(state) if !states.contains(&state) => states.push(state),
                _ => {
                    return Err(name.error(
                        "this is not a state of the given automaton, or it is listed twice",
                    ));
                }
            }
        }
        Ok(states)
    }
}
