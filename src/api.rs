//! The public items. They are few, because each must keep working in every later release.

use std::ffi::OsString;
use std::process::ExitCode;

use crate::Error;
use crate::named::Named;
use crate::notation::{self, Settings, Syntax};
use crate::spec::options::checked_alphabet;
use crate::theory::effort::DEFAULT_STEPS;
use crate::theory::{self, Alphabet, Budget};

/// Runs the `grader` command line. The first argument is the program's name.
pub fn run(arguments: impl IntoIterator<Item = impl Into<OsString>>) -> ExitCode {
    crate::cli::run(arguments.into_iter().map(Into::into).collect())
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

/// How two languages relate.
#[derive(Clone, Debug)]
pub struct Comparison {
    relation: &'static str,
    only: [Option<String>; 2],
}

impl Comparison {
    /// The relation of left to right, by its name in the JSON of `grader compare`: `equal`, `subset`, `superset` or
    /// `incomparable`, and where that is not proved `different`, `unrefuted` or `undecided`.
    pub fn relation(&self) -> &str {
        self.relation
    }

    /// A word that only the left language has: for regular languages, the first shortest.
    pub fn only_left(&self) -> Option<&str> {
        self.only[0].as_deref()
    }

    /// A word that only the right language has: for regular languages, the first shortest.
    pub fn only_right(&self) -> Option<&str> {
        self.only[1].as_deref()
    }
}

/// Compares two regexes, automata or grammars, each written in any format that an answer may have.
///
/// # Errors
///
/// If a text cannot be read, or the alphabet has an empty or a repeated symbol.
pub fn compare(left: &str, right: &str, options: &Options) -> Result<Comparison, Error> {
    let settings = match options.alphabet.clone() {
        Some(names) => Settings::new(checked_alphabet(names).map_err(Error::new)?, options.syntax),
        None => Settings::new(Alphabet::new([""]), options.syntax).inferring(&[left, right]),
    };
    let budget = &mut Budget::new(options.steps.unwrap_or(DEFAULT_STEPS));
    let mut language = |name: &str, text: &str| {
        let model = notation::read(text, &settings)
            .into_result()
            .map_err(|fault| Error::of(&fault, name, text))?;
        Ok::<_, Error>(model.language(settings.alphabet.len(), budget)?)
    };
    let found = theory::compare(&language("left", left)?, &language("right", right)?, budget);
    Ok(Comparison {
        relation: found.relation().name(),
        only: found
            .gaps
            .map(|gap| gap.word().map(|word| settings.alphabet.spell(word))),
    })
}
