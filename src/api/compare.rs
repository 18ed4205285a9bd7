//! Comparing two languages.

use std::fmt;

use crate::Error;
use crate::named::Named;
use crate::notation::{self, Limits, Settings, Syntax};
use crate::spec::options::checked_alphabet;
use crate::theory::effort::DEFAULT_STEPS;
use crate::theory::{self, Alphabet, Budget, Chore, Language, comparison};
use crate::threads::on_deep_stack;

/// Compares two regexes, automata or grammars, each written in any format that an answer may have.
///
/// # Errors
///
/// If a text cannot be read, or the alphabet has an empty or a repeated symbol. Also if a PDA cannot
/// be turned into a grammar within the budget, which [`Error::is_past_limit`] tells.
pub fn compare(left: &str, right: &str, options: &Options) -> Result<Comparison, Error> {
    on_deep_stack(Limits::default().nesting, || {
        let settings = match options.alphabet.clone() {
            Some(names) => {
                Settings::new(checked_alphabet(names).map_err(Error::new)?, options.syntax)
            }
            None => Settings::new(Alphabet::new([""]), options.syntax).inferring(&[left, right]),
        };
        let mut budget = Chore::Question(options.steps.unwrap_or(DEFAULT_STEPS)).budget();
        let left = read("left", left, &settings, &mut budget)?;
        let right = read("right", right, &settings, &mut budget)?;
        let found = theory::compare(&left, &right, &mut budget);
        let relation = found.relation();
        let [only_left, only_right] = found
            .gaps
            .map(|gap| gap.word().map(|word| settings.alphabet.spell(word)));
        Ok(Comparison {
            relation,
            only_left,
            only_right,
        })
    })
}

/// `name` stands for the text's file in an error.
fn read(
    name: &str,
    text: &str,
    settings: &Settings,
    budget: &mut Budget,
) -> Result<Language, Error> {
    let reading = notation::read(text, settings).into_result();
    let model = reading.map_err(|fault| Error::of(&fault, name, text))?;
    Ok(model.language(settings.alphabet.len(), budget)?)
}

/// How [`compare`] reads its texts. By default: textbook syntax, and the symbols used, sorted.
#[derive(Clone, Debug, Default)]
pub struct Options {
    alphabet: Option<Vec<String>>,
    syntax: Syntax,
    steps: Option<u64>,
}

impl Options {
    /// Sets the symbols, in the order that orders words.
    pub fn alphabet(self, symbols: impl IntoIterator<Item = impl Into<String>>) -> Self {
        Self {
            alphabet: Some(symbols.into_iter().map(Into::into).collect()),
            ..self
        }
    }

    /// Reads regexes as `grep -E` does.
    pub fn posix(self) -> Self {
        Self {
            syntax: Syntax::Posix,
            ..self
        }
    }

    /// Sets the steps allowed before the relation is `undecided`.
    pub fn budget(self, steps: u64) -> Self {
        Self {
            steps: Some(steps),
            ..self
        }
    }
}

/// How two languages relate, and the words that show it.
#[derive(Clone, Debug)]
pub struct Comparison {
    relation: comparison::Relation,
    only_left: Option<String>,
    only_right: Option<String>,
}

impl Comparison {
    /// The relation of left to right, by its name in the JSON of `grader compare`: `equal`,
    /// `subset`, `superset` or `incomparable`, and where that is not proved `different`,
    /// `unrefuted` or `undecided`.
    pub fn relation(&self) -> &str {
        self.relation.name()
    }

    /// The relation of left to right, as a value to match on.
    pub fn typed_relation(&self) -> Relation {
        match self.relation {
            comparison::Relation::Equal => Relation::Equal,
            comparison::Relation::Subset => Relation::Subset,
            comparison::Relation::Superset => Relation::Superset,
            comparison::Relation::Incomparable => Relation::Incomparable,
            comparison::Relation::Different => Relation::Different,
            comparison::Relation::Unrefuted => Relation::Unrefuted,
            comparison::Relation::Undecided => Relation::Undecided,
        }
    }

    /// A word that only the left language has: for regular languages, the first shortest.
    pub fn only_left(&self) -> Option<&str> {
        self.only_left.as_deref()
    }

    /// A word that only the right language has: for regular languages, the first shortest.
    pub fn only_right(&self) -> Option<&str> {
        self.only_right.as_deref()
    }
}

/// The relation of one language to another. It is displayed by its name in the JSON.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, strum::IntoStaticStr)]
#[strum(serialize_all = "lowercase")]
#[non_exhaustive]
pub enum Relation {
    /// They are proved to have the same words.
    Equal,
    /// The right has every word of the left, and more.
    Subset,
    /// The left has every word of the right, and more.
    Superset,
    /// Each has a word that the other lacks.
    Incomparable,
    /// One has a word of its own; whether the other has is not known.
    Different,
    /// They agree on every word that was tried, but no proof was found.
    Unrefuted,
    /// The budget ran out before anything was known.
    Undecided,
}

impl fmt::Display for Relation {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.pad(self.into())
    }
}
