//! The outcome of marking one answer.

use serde::{Deserialize, Serialize};

use super::Message;
use crate::code::Code;
use crate::digest::Digest;
use crate::notation::{Diagnostic, Model, Severity};
use crate::spec::Level;
use crate::theory::State;
use crate::theory::comparison::Method;

#[derive(
    Clone,
    Copy,
    Debug,
    PartialEq,
    Eq,
    Serialize,
    Deserialize,
    strum::IntoStaticStr,
    strum::VariantArray,
)]
#[serde(rename_all = "lowercase")]
#[strum(serialize_all = "lowercase")]
pub enum Status {
    Correct,
    Unrefuted,
    Incorrect,
    Invalid,
    Missing,
    Undecided,
}

impl Status {
    /// Whether the answer was checked and no fault was found in it.
    pub fn is_faultless(self) -> bool {
        match self {
            Self::Correct | Self::Unrefuted => true,
            Self::Incorrect | Self::Invalid | Self::Missing | Self::Undecided => false,
        }
    }
}

#[derive(Clone, Debug)]
pub struct Verdict {
    pub status: Status,
    /// The share of the points, from 0 to 1.
    pub credit: f64,
    pub wrongly_accepted: Option<String>,
    pub wrongly_rejected: Option<String>,
    pub checked_up_to: Option<usize>,
    /// What proved the answer right.
    pub method: Option<Method>,
    pub messages: Vec<Message>,
    /// Why staff should look, where the status alone does not say so.
    pub attention: Option<(Code, String)>,
    pub repair: Option<Box<Repair>>,
    pub picture: Option<Box<Picture>>,
    /// Equal for answers that staff need read only once.
    pub group: Option<Group>,
    /// What it would be without a doubt about the reading, which staff may dismiss.
    pub undoubted: Option<Box<Verdict>>,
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

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Group {
    Language(Digest),
    /// The same short words, where the language as a whole is out of reach.
    ShortWords(Digest),
    /// The same grammar once it is cleaned up and renamed.
    Shape(Digest),
}

impl Verdict {
    pub fn new(status: Status) -> Self {
        Self {
            status,
            credit: if status.is_faultless() { 1.0 } else { 0.0 },
            wrongly_accepted: None,
            wrongly_rejected: None,
            checked_up_to: None,
            method: None,
            messages: Vec::new(),
            attention: None,
            repair: None,
            picture: None,
            group: None,
            undoubted: None,
        }
    }

    pub fn saying(mut self, message: Message) -> Self {
        self.messages.push(message);
        self
    }

    pub fn over_budget() -> Self {
        let reason = "checking this answer takes more steps than the budget allows";
        Self::new(Status::Undecided).saying(Message::referral(Code::OverBudget, reason))
    }

    pub fn internal_error() -> Self {
        let reason = Message::referral(Code::InternalError, "the grader failed on this answer");
        Self::new(Status::Undecided).saying(reason)
    }

    /// An error is the student's to mend. A refusal alone, such as a limit, is for staff.
    pub fn unreadable(diagnostics: Vec<Diagnostic>) -> Self {
        let has_error = diagnostics
            .iter()
            .any(|diagnostic| diagnostic.severity == Severity::Error);
        let status = if has_error {
            Status::Invalid
        } else {
            Status::Undecided
        };
        Self {
            messages: diagnostics.into_iter().map(Message::from).collect(),
            ..Self::new(status)
        }
    }

    /// Adds what the reader noted. An answer with two meanings is not called wrong on one of them.
    pub fn noting(mut self, diagnostics: Vec<Diagnostic>) -> Self {
        let has_doubt = diagnostics
            .iter()
            .any(|diagnostic| diagnostic.severity == Severity::Doubt);
        if has_doubt && self.status == Status::Incorrect {
            let reason = "this answer can be read in two ways, and is not right as it was read";
            self = self.doubted(Message::referral(Code::TwoMeanings, reason));
        }
        self.messages
            .extend(diagnostics.into_iter().map(Message::from));
        self
    }

    /// Hands the answer to staff, who alone see what was found.
    pub fn doubted(self, reason: Message) -> Self {
        let mut doubted = Self::new(Status::Undecided).saying(reason);
        let findings = self.messages.iter().cloned();
        doubted
            .messages
            .extend(findings.map(|message| message.shown_from(Level::Staff)));
        doubted.undoubted = Some(Box::new(self));
        doubted
    }

    /// The verdict if the answer is just as it was read.
    pub fn as_read(&self) -> &Self {
        match &self.undoubted {
            Some(verdict) => verdict.as_read(),
            None => self,
        }
    }
}
