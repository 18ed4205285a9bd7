//! One thing said about an answer.

use crate::code::Code;
use crate::notation::diagnostic::Label;
use crate::notation::{Diagnostic, Span};
use crate::phrase::shortened;
use crate::spec::Level;
use crate::theory::{Alphabet, Symbol};

#[derive(Clone, Debug)]
pub struct Message {
    pub code: Code,
    pub text: String,
    /// Within the answer's own text.
    pub span: Option<Span>,
    /// The lowest level of feedback at which the student sees it.
    pub level: Level,
    pub label: Label,
    /// Whether the student is also told that staff will look. Staff get the text alone.
    pub refers_to_staff: bool,
}

impl Message {
    fn new(label: Label, level: Level, code: Code, text: String) -> Self {
        Self {
            code,
            text,
            span: None,
            level,
            label,
            refers_to_staff: false,
        }
    }

    pub fn error(code: Code, text: impl Into<String>) -> Self {
        Self::new(Label::Error, Level::Verdict, code, text.into())
    }

    /// An error that gives away a word.
    pub fn evidence(code: Code, text: impl Into<String>) -> Self {
        Self::new(Label::Error, Level::Counterexample, code, text.into())
    }

    pub fn note(code: Code, text: impl Into<String>) -> Self {
        Self::new(Label::Note, Level::Verdict, code, text.into())
    }

    pub fn hint(code: Code, text: impl Into<String>) -> Self {
        Self::new(Label::Hint, Level::Hint, code, text.into())
    }

    /// The reason why an answer is handed to staff.
    pub fn referral(code: Code, reason: impl Into<String>) -> Self {
        Self {
            refers_to_staff: true,
            ..Self::note(code, reason)
        }
    }

    pub fn at(self, span: Option<Span>) -> Self {
        Self { span, ..self }
    }

    /// Shown only from this level of feedback up.
    pub fn shown_from(self, level: Level) -> Self {
        Self { level, ..self }
    }

    /// The text as the student reads it.
    pub fn sentence(&self) -> String {
        if self.refers_to_staff {
            format!("{}; staff will look at it", self.text)
        } else {
            self.text.clone()
        }
    }
}

impl From<Diagnostic> for Message {
    fn from(diagnostic: Diagnostic) -> Self {
        let label = diagnostic.severity.label();
        Self::new(label, Level::Verdict, diagnostic.code, diagnostic.text).at(diagnostic.span)
    }
}

/// A word inside a sentence.
pub fn shown(word: &[Symbol], alphabet: &Alphabet) -> String {
    const LONGEST: usize = 120;
    match word.len() {
        0 => format!("the empty word {}", alphabet.epsilon()),
        1..=LONGEST => format!("`{}`", alphabet.spell(word)),
        length => {
            let start = alphabet.spell(&word[..=LONGEST]);
            format!("`{}` ({length} symbols)", shortened(&start, LONGEST))
        }
    }
}
