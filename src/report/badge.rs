//! What a reader is told of how an answer stands.
//!
//! That is its status, with one exception. An undecided answer that staff have scored waits for
//! nobody, so it is shown as settled. The JSON keeps its status, beside `overridden`.

use crate::grade::results::AnswerResult;
use crate::named::Named;
use crate::question::Status;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Badge {
    Status(Status),
    Settled,
}

impl Badge {
    pub fn of(answer: &AnswerResult) -> Self {
        if answer.status == Status::Undecided && answer.overridden {
            Self::Settled
        } else {
            Self::Status(answer.status)
        }
    }

    /// In the order of a table's columns.
    pub fn all() -> impl Iterator<Item = Self> {
        let statuses = Status::ALL.iter().copied().map(Self::Status);
        statuses.chain([Self::Settled])
    }

    /// Also its class in the pages' styles.
    pub fn name(self) -> &'static str {
        match self {
            Self::Status(status) => status.name(),
            Self::Settled => "settled",
        }
    }

    /// So that colour is never the only cue.
    pub fn sign(self) -> &'static str {
        match self {
            Self::Status(Status::Correct) => "✓",
            Self::Status(Status::Unrefuted) => "≈",
            Self::Status(Status::Incorrect) => "✗",
            Self::Status(Status::Invalid) => "!",
            Self::Status(Status::Missing) => "–",
            Self::Status(Status::Undecided) => "?",
            Self::Settled => "✎",
        }
    }
}
