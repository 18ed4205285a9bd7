//! What every parser shares: the clean text, the alphabet, and the list of things to say.
//!
//! Parsers pass around slices of the clean text; a slice's address tells where it was written. So
//! a `part` or `written` given to a [`Reader`] must be such a slice, and never a copy.
//!
//! This file has places and diagnostics. `symbols` reads symbols and words, `pieces` cuts a
//! text into lines, cells and members, and `prose` tells prose from an answer.

mod pieces;
mod prose;
mod symbols;

use std::cell::RefCell;

pub use pieces::{enclosed, keyed};

use super::clean::Clean;
use super::{Diagnostic, Parsed, Settings, Severity, Span, slice};
use crate::code::Code;
use crate::theory::Alphabet;

/// For each severity, so that a run of notes cannot crowd out an error.
const MOST_DIAGNOSTICS: usize = 8;

pub struct Reader<'a> {
    pub settings: &'a Settings,
    pub alphabet: &'a Alphabet,
    clean: &'a Clean<'a>,
    origin: Origin,
    /// Shared with the readers of this text's fields.
    findings: &'a RefCell<Findings>,
}

/// What reading finds besides a value.
#[derive(Default)]
pub struct Findings {
    pub diagnostics: Vec<Diagnostic>,
    /// Symbols met that the alphabet lacks. With `declared` they serve to infer an alphabet.
    pub foreign: Vec<String>,
    /// Symbols that the text says are its alphabet.
    pub declared: Vec<String>,
    /// What powers have added to the size of all the text's regexes together.
    growth: usize,
    /// Whether a foreign symbol was punctuation or part of a word, and so not just another letter.
    pub has_foreign_text: bool,
    /// Arrows, rows, moves or rules whose form was known.
    pub lines_read: usize,
    /// Those whose form was not.
    pub lines_unread: usize,
    /// The parts of the clean text that were left out of the answer.
    remarks: Vec<Span>,
}

/// Where a reader's text is in the answer.
enum Origin {
    /// The text stands as it is at this offset of the answer.
    At(usize),
    /// The text was decoded from this part of the answer.
    Somewhere(Option<Span>),
}

impl<'a> Reader<'a> {
    pub fn new(
        clean: &'a Clean<'a>,
        settings: &'a Settings,
        findings: &'a RefCell<Findings>,
    ) -> Self {
        Self {
            settings,
            alphabet: &settings.alphabet,
            clean,
            origin: Origin::At(0),
            findings,
        }
    }

    pub fn text(&self) -> &'a str {
        &self.clean.text
    }

    /// Whether some of the answer is bold or otherwise set off.
    pub fn has_emphasis(&self) -> bool {
        self.clean.lost_emphasis || self.text().contains("**")
    }

    /// Reads a field of a structured file: `value` is what it holds, and `written` the slice that
    /// stands for it.
    pub fn field<T>(&self, value: &str, written: &str, read: impl FnOnce(&Reader) -> T) -> T {
        // Offsets carry over only if neither cleaning nor an escape has moved the value's bytes.
        let origin = match (self.span(written), written.find(value)) {
            (Some(span), Some(offset)) if span.len() == written.len() => {
                Origin::At(span.start + offset)
            }
            (span, _) => Origin::Somewhere(span),
        };
        let clean = Clean::new(value, self.settings, false);
        read(&Reader {
            clean: &clean,
            origin,
            settings: self.settings,
            alphabet: self.alphabet,
            findings: self.findings,
        })
    }

    /// Where a slice of the clean text was written in the answer.
    pub fn span(&self, part: &str) -> Option<Span> {
        match &self.origin {
            Origin::At(base) => {
                let span = self.clean.span(part)?;
                Some(base + span.start..base + span.end)
            }
            Origin::Somewhere(span) => span.clone(),
        }
    }

    /// Where a slice starts in the answer, if cleaning changed nothing.
    pub fn verbatim_offset(&self, part: &str) -> Option<usize> {
        let is_verbatim = self.clean.is_unchanged() && matches!(self.origin, Origin::At(_));
        Some(self.span(part).filter(|_| is_verbatim)?.start)
    }

    /// The clean text that comes before a slice of it.
    pub fn before(&self, part: &str) -> &'a str {
        slice::before(self.text(), part)
    }

    /// Makes an error, to be returned or reported.
    pub fn error(&self, code: Code, part: &str, text: impl Into<String>) -> Diagnostic {
        Diagnostic::error(code, text, self.span(part))
    }

    /// Keeps a diagnostic, unless it has been said already or there are enough of its severity.
    pub fn report(&self, diagnostic: Diagnostic) {
        let diagnostics = &mut self.findings.borrow_mut().diagnostics;
        let mut equally_grave = diagnostics
            .iter()
            .filter(|known| known.severity == diagnostic.severity);
        let has_room = equally_grave.clone().count() < MOST_DIAGNOSTICS;
        if has_room && equally_grave.all(|known| known.text != diagnostic.text) {
            diagnostics.push(diagnostic);
        }
    }

    /// Reports an error and carries on, so that one pass finds every faulty line.
    pub fn recover<T>(&self, result: Parsed<T>) -> Option<T> {
        match result {
            Ok(value) => Some(value),
            Err(diagnostic) => {
                self.report(diagnostic);
                None
            }
        }
    }

    pub fn note(&self, code: Code, part: &str, text: impl Into<String>) {
        self.report(self.error(code, part, text).at(Severity::Note));
    }

    /// Says that `part` has two meanings, and which was taken.
    pub fn doubt(&self, part: &str, text: impl Into<String>) {
        let diagnostic = self.error(Code::TwoMeanings, part, text);
        self.report(diagnostic.at(Severity::Doubt));
    }

    /// Makes refusals of the errors so far, for a text that was not wholly understood.
    pub fn excuse_errors(&self) {
        for diagnostic in &mut self.findings.borrow_mut().diagnostics {
            diagnostic.severity = diagnostic.severity.min(Severity::Refusal);
        }
    }

    /// Counts what powers add to one of many regexes, each of which may be within the limit alone.
    pub fn grow(&self, size: usize, part: &str) -> Parsed<()> {
        let most = self.settings.limits.size;
        self.findings.borrow_mut().growth += size;
        if self.findings.borrow().growth <= most {
            return Ok(());
        }
        let refusal = Diagnostic::limit("the size of all regexes together", most, self.span(part));
        // Also reported, lest the caller take the part for a remark and mark the rest.
        self.report(refusal.clone());
        Err(refusal)
    }

    pub fn skip_prose(&self, line: &str) {
        let text = "this was taken as a remark, and is not part of the answer";
        self.note(Code::RemarkSkipped, line, text);
        self.pass_over(line);
    }

    /// Leaves a remark out of the answer, with no note.
    pub fn pass_over(&self, remark: &str) {
        if let Some(start) = slice::offset_in(self.text(), remark) {
            let remarks = &mut self.findings.borrow_mut().remarks;
            remarks.push(start..start + remark.len());
        }
    }

    /// What has been left out so far.
    pub fn remarks(&self) -> Vec<&'a str> {
        let remarks = &self.findings.borrow().remarks;
        let texts = remarks.iter().map(|span| self.text().get(span.clone()));
        texts.flatten().collect()
    }

    pub fn count_line_read(&self) {
        self.findings.borrow_mut().lines_read += 1;
    }

    /// Reports a line that has none of the known forms.
    pub fn report_unread(&self, diagnostic: Diagnostic) {
        self.findings.borrow_mut().lines_unread += 1;
        self.report(diagnostic);
    }

    /// Makes the refusal of something that only a person can read.
    pub fn unknown(&self, part: &str, text: impl Into<String>) -> Diagnostic {
        let diagnostic = self.error(Code::UnknownNotation, part, text);
        diagnostic.at(Severity::Refusal)
    }

    /// Whether there has been an error or a refusal.
    pub fn has_errors(&self) -> bool {
        let diagnostics = &self.findings.borrow().diagnostics;
        diagnostics
            .iter()
            .any(|diagnostic| diagnostic.severity >= Severity::Refusal)
    }
}
