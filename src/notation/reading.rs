//! Runs one parser over one text, and gathers its value and its diagnostics.

use std::cell::RefCell;

use super::clean::Clean;
use super::reader::Findings;
use super::{Diagnostic, Parsed, Reader, Settings};
use crate::code::Code;
use crate::theory::Word;

/// Cleans typed text and gives it to a parser.
pub fn read_with<T>(
    text: &str,
    settings: &Settings,
    parse: impl FnOnce(&Reader) -> Parsed<T>,
) -> Reading<T> {
    let clean = Clean::new(text, settings, false);
    run(&clean, settings, parse).into_reading()
}

/// A word that staff wrote: its symbols as they stand, or else in any spelling that an answer may
/// use.
pub fn read_word(text: &str, settings: &Settings) -> Parsed<Word> {
    if let Some(word) = settings.alphabet.split(text) {
        return Ok(word);
    }
    read_with(text, settings, |reader| Ok(reader.word(reader.text()))).into_result()
}

/// There is a value exactly when no diagnostic is an error or a refusal.
pub struct Reading<T> {
    pub value: Option<T>,
    pub diagnostics: Vec<Diagnostic>,
}

impl<T> Reading<T> {
    /// The value, or the first of the gravest diagnostics.
    pub fn into_result(self) -> Parsed<T> {
        if let Some(value) = self.value {
            return Ok(value);
        }
        // Of equal items `max_by_key` gives the last.
        let last_to_first = self.diagnostics.into_iter().rev();
        let gravest = last_to_first.max_by_key(|diagnostic| diagnostic.severity);
        let unexplained = || Diagnostic::error(Code::Syntax, "this could not be read", None);
        Err(gravest.unwrap_or_else(unexplained))
    }
}

/// A [`Reading`] that still has the symbols that were met, from which an alphabet is inferred.
pub(super) struct Attempt<T> {
    pub value: Option<T>,
    pub findings: Findings,
}

impl<T> Attempt<T> {
    pub fn into_reading(self) -> Reading<T> {
        Reading {
            value: self.value,
            diagnostics: self.findings.diagnostics,
        }
    }
}

/// Each run has findings of its own, so one that is thrown away leaves no message behind.
pub(super) fn run<T>(
    clean: &Clean,
    settings: &Settings,
    parse: impl FnOnce(&Reader) -> Parsed<T>,
) -> Attempt<T> {
    let findings = RefCell::default();
    let reader = Reader::new(clean, settings, &findings);
    let value = reader.recover(parse(&reader));
    // What a parser builds after recovering from an error has gaps and stand-ins.
    let value = if reader.has_errors() { None } else { value };
    Attempt {
        value,
        findings: findings.into_inner(),
    }
}
