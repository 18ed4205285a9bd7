//! The mark of one answer.

use std::fmt;

use crate::assignment::Problem;
use crate::grade::results::{AnswerResult, MessageResult};
use crate::named::Named;
use crate::question;
use crate::report::feedback;

/// What one answer earned, and why. It holds all that staff see.
///
/// Only [`feedback`](Self::feedback) is cut down to what the problem lets a student see.
#[derive(Clone, Debug, PartialEq)]
pub struct Mark {
    problem: String,
    status: Status,
    score: Option<f64>,
    max_score: f64,
    overridden: bool,
    wrongly_accepted: Option<String>,
    wrongly_rejected: Option<String>,
    messages: Vec<Message>,
    feedback: String,
}

impl Mark {
    pub(super) fn new(result: &AnswerResult, problem: &Problem) -> Self {
        Self {
            problem: result.problem.clone(),
            status: Status::new(result.status),
            score: result.score.map(|score| score.0),
            max_score: result.max_score.0,
            overridden: result.overridden,
            wrongly_accepted: result.wrongly_accepted.clone(),
            wrongly_rejected: result.wrongly_rejected.clone(),
            messages: result.messages.iter().map(Message::new).collect(),
            feedback: feedback::remarks(&result.for_student(problem.options.feedback)),
        }
    }

    /// The problem's id.
    pub fn problem(&self) -> &str {
        &self.problem
    }

    /// What the grader found. An override changes the score, never the status.
    pub fn status(&self) -> Status {
        self.status
    }

    /// The points earned, or `None` while the answer waits for staff. That is not a zero.
    pub fn score(&self) -> Option<f64> {
        self.score
    }

    /// The points that the problem is worth.
    pub fn max_score(&self) -> f64 {
        self.max_score
    }

    /// Whether staff set the score.
    pub fn is_overridden(&self) -> bool {
        self.overridden
    }

    /// A word that the answer accepts but should not. `""` is the empty word.
    pub fn wrongly_accepted(&self) -> Option<&str> {
        self.wrongly_accepted.as_deref()
    }

    /// A word that the answer rejects but should not. `""` is the empty word.
    pub fn wrongly_rejected(&self) -> Option<&str> {
        self.wrongly_rejected.as_deref()
    }

    /// Everything that is said about the answer.
    pub fn messages(&self) -> &[Message] {
        &self.messages
    }

    /// What the student is told, as plain text. It is empty if there is nothing to say.
    pub fn feedback(&self) -> &str {
        &self.feedback
    }
}

/// One thing said about an answer.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Message {
    code: &'static str,
    text: String,
    line: Option<usize>,
    column: Option<usize>,
    staff_only: bool,
}

impl Message {
    fn new(result: &MessageResult) -> Self {
        Self {
            code: result.code.name(),
            text: result.text.clone(),
            line: result.line,
            column: result.column,
            staff_only: result.staff_only,
        }
    }

    /// What it is about, such as `wrongly-accepted`. The manual's table of codes has them all.
    pub fn code(&self) -> &str {
        self.code
    }

    /// The wording, which may change between releases. It may quote the student's own text.
    pub fn text(&self) -> &str {
        &self.text
    }

    /// The line that it points at, from 1.
    pub fn line(&self) -> Option<usize> {
        self.line
    }

    /// The character of that line that it points at, from 1.
    pub fn column(&self) -> Option<usize> {
        self.column
    }

    /// Whether the problem's level of feedback keeps it from the student.
    pub fn is_staff_only(&self) -> bool {
        self.staff_only
    }
}

/// What was found out about an answer. It is displayed by its name in the JSON.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, strum::IntoStaticStr)]
#[strum(serialize_all = "lowercase")]
#[non_exhaustive]
pub enum Status {
    /// It is proved right.
    Correct,
    /// There is neither a proof nor a counterexample.
    Unrefuted,
    /// There is a counterexample, or a requirement is broken.
    Incorrect,
    /// It could not be read.
    Invalid,
    /// There is no answer, or only the blank form.
    Missing,
    /// The grader cannot know, and staff must look.
    Undecided,
}

impl Status {
    fn new(status: question::Status) -> Self {
        match status {
            question::Status::Correct => Self::Correct,
            question::Status::Unrefuted => Self::Unrefuted,
            question::Status::Incorrect => Self::Incorrect,
            question::Status::Invalid => Self::Invalid,
            question::Status::Missing => Self::Missing,
            question::Status::Undecided => Self::Undecided,
        }
    }
}

impl fmt::Display for Status {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.pad(self.into())
    }
}
