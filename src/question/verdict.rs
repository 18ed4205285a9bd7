//! The outcome of marking one answer.

use serde::{Deserialize, Serialize};

use crate::course::options::Level;
use crate::notation::diagnostic::shortened;
use crate::notation::{Diagnostic, Model, Severity, Span};
use crate::theory::{Alphabet, State, Symbol};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Status {
    Correct,
    Unrefuted,
    Incorrect,
    Invalid,
    Missing,
    Undecided,
}

impl Status {
    pub const ALL: [Self; 6] =
        [Self::Correct, Self::Unrefuted, Self::Incorrect, Self::Invalid, Self::Missing, Self::Undecided];

    pub fn name(self) -> &'static str {
        ["correct", "unrefuted", "incorrect", "invalid", "missing", "undecided"][self as usize]
    }
}

#[derive(Clone, Debug)]
pub struct Message {
    pub code: &'static str,
    pub text: String,
    /// Within the answer's own text.
    pub span: Option<Span>,
    pub level: Level,
    /// The word that introduces it: `error`, `note` or `hint`.
    pub label: &'static str,
}

impl Message {
    pub fn error(code: &'static str, text: impl Into<String>) -> Self {
        Self { code, text: text.into(), span: None, level: Level::Verdict, label: "error" }
    }

    /// An error that gives away a word.
    pub fn evidence(code: &'static str, text: impl Into<String>) -> Self {
        Self::error(code, text).from(Level::Counterexample)
    }

    pub fn note(code: &'static str, text: impl Into<String>) -> Self {
        Self { label: "note", ..Self::error(code, text) }
    }

    pub fn hint(code: &'static str, text: impl Into<String>) -> Self {
        Self { label: "hint", ..Self::error(code, text).from(Level::Hint) }
    }

    pub fn at(self, span: Option<Span>) -> Self {
        Self { span, ..self }
    }

    pub fn from(self, level: Level) -> Self {
        Self { level, ..self }
    }

    fn of(diagnostic: Diagnostic) -> Self {
        let make = if diagnostic.severity >= Severity::Refusal { Self::error } else { Self::note };
        make(diagnostic.code, diagnostic.text).at(diagnostic.span)
    }
}

#[derive(Clone, Debug)]
pub struct Repair {
    /// The answer in the layout that `after` has.
    pub before: String,
    pub after: String,
    pub edits: usize,
}

#[derive(Clone, Debug)]
pub struct Picture {
    pub model: Model,
    /// The counterexample as it is shown, and the states that it passes.
    pub trail: Option<(String, Vec<State>)>,
}

#[derive(Clone, Debug)]
pub struct Verdict {
    pub status: Status,
    /// The share of the points, from 0 to 1.
    pub credit: f64,
    pub wrongly_accepted: Option<String>,
    pub wrongly_rejected: Option<String>,
    pub checked_up_to: Option<usize>,
    pub method: Option<&'static str>,
    pub messages: Vec<Message>,
    /// Why staff should look, where the status alone does not say so.
    pub attention: Option<String>,
    pub repair: Option<Box<Repair>>,
    pub picture: Option<Box<Picture>>,
    /// Equal for answers that staff need read only once.
    pub group: Option<Group>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Group {
    Language([u8; 32]),
    /// The same short words, where the language as a whole is out of reach.
    ShortWords([u8; 32]),
    /// The same grammar once it is cleaned up and renamed.
    Shape([u8; 32]),
}

impl Verdict {
    pub fn new(status: Status) -> Self {
        Self {
            status,
            credit: if matches!(status, Status::Correct | Status::Unrefuted) { 1.0 } else { 0.0 },
            wrongly_accepted: None,
            wrongly_rejected: None,
            checked_up_to: None,
            method: None,
            messages: Vec::new(),
            attention: None,
            repair: None,
            picture: None,
            group: None,
        }
    }

    pub fn saying(mut self, message: Message) -> Self {
        self.messages.push(message);
        self
    }

    pub fn over_budget() -> Self {
        let text = "checking this answer takes more steps than the budget allows; staff will look at it";
        Self::new(Status::Undecided).saying(Message::note("over-budget", text))
    }

    pub fn unreadable(diagnostics: Vec<Diagnostic>) -> Self {
        let is_invalid = diagnostics.iter().any(|diagnostic| diagnostic.severity == Severity::Error);
        Self {
            messages: diagnostics.into_iter().map(Message::of).collect(),
            ..Self::new(if is_invalid { Status::Invalid } else { Status::Undecided })
        }
    }

    /// Adds what the reader noted. An answer with two meanings is not called wrong on one of them.
    pub fn noting(mut self, diagnostics: Vec<Diagnostic>) -> Self {
        if self.status == Status::Incorrect
            && diagnostics.iter().any(|diagnostic| diagnostic.severity == Severity::Doubt)
        {
            self = self
                .doubted("this answer can be read in two ways, and is not right as it was read; staff will look at it");
        }
        self.messages.extend(diagnostics.into_iter().map(Message::of));
        self
    }

    /// Hands the answer to staff, who alone see what was found.
    pub fn doubted(self, reason: &str) -> Self {
        let found = self.messages.into_iter().map(|message| message.from(Level::Staff));
        let messages = [Message::note("two-meanings", reason)].into_iter().chain(found).collect();
        Self { messages, ..Self::new(Status::Undecided) }
    }
}

/// A word inside a sentence.
pub fn shown(word: &[Symbol], alphabet: &Alphabet) -> String {
    const LONGEST: usize = 120;
    match word.len() {
        0 => format!("the empty word {}", alphabet.epsilon()),
        1..=LONGEST => format!("`{}`", alphabet.spell(word)),
        length => format!("`{}` ({length} symbols)", shortened(&alphabet.spell(&word[..=LONGEST]), LONGEST)),
    }
}
