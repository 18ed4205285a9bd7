//! Results, in the shape of results.json. Fields may be added, but never changed or taken away.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use serde::{Deserialize, Serialize, Serializer};

use crate::course::document::FORMAT;
use crate::course::options::Level;
use crate::course::submissions::Identity;
use crate::error::{Error, Result};
use crate::question::{Status, Verdict, sealed};

/// A whole score is written without a decimal point.
#[derive(Clone, Copy, Debug, Default, PartialEq, PartialOrd, Deserialize)]
pub struct Points(pub f64);

impl Points {
    /// Rounded down to hundredths, so that a share below all never becomes all.
    pub fn share(self, share: f64) -> Self {
        if share >= 1.0 { self } else { Self((self.0 * share * 100.0 + 1e-7).floor() / 100.0) }
    }

    pub fn sum(all: impl IntoIterator<Item = Points>) -> Self {
        Self((all.into_iter().fold(0.0, |sum, points| sum + points.0) * 1e6).round() / 1e6)
    }
}

impl Serialize for Points {
    fn serialize<S: Serializer>(&self, serializer: S) -> std::result::Result<S::Ok, S::Error> {
        if self.0.fract() == 0.0 { serializer.serialize_i64(self.0 as i64) } else { serializer.serialize_f64(self.0) }
    }
}

impl std::fmt::Display for Points {
    fn fmt(&self, formatter: &mut std::fmt::Formatter) -> std::fmt::Result {
        self.0.fmt(formatter)
    }
}

#[derive(Serialize, Deserialize)]
pub struct Results<A = AssignmentResult> {
    pub format: usize,
    pub assignments: Vec<A>,
}

impl<A> Results<A> {
    pub fn new(assignments: Vec<A>) -> Self {
        Self { format: FORMAT, assignments }
    }
}

impl Results {
    pub fn read(path: &Path) -> Result<Self> {
        let results: Self = serde_json::from_slice(&std::fs::read(path).map_err(Error::io("read", path))?)
            .map_err(Error::io("read", path))?;
        if results.format > FORMAT {
            Err(Error::io("read", path)("it was written by a newer version of grader"))
        } else {
            Ok(results)
        }
    }
}

#[derive(Clone, Serialize, Deserialize)]
pub struct AssignmentResult {
    pub id: String,
    pub title: String,
    pub students: Vec<StudentResult>,
    /// What staff should look at.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub attention: Vec<Attention>,
}

#[derive(Clone, Serialize, Deserialize)]
pub struct Attention {
    pub student: Option<String>,
    pub problem: Option<String>,
    pub code: String,
    pub text: String,
}

#[derive(Clone, Serialize, Deserialize)]
pub struct StudentResult {
    #[serde(flatten)]
    pub identity: Identity,
    /// Without the undecided answers, and after any late penalty.
    pub score: Points,
    pub max_score: Points,
    /// The points of the answers that have no score yet.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub pending: Option<Points>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub late_penalty: Option<Points>,
    pub answers: Vec<AnswerResult>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub unused_files: Vec<String>,
}

#[derive(Clone, Serialize, Deserialize)]
pub struct AnswerResult {
    pub problem: String,
    pub status: Status,
    pub score: Option<Points>,
    pub max_score: Points,
    pub wrongly_accepted: Option<String>,
    pub wrongly_rejected: Option<String>,
    pub messages: Vec<MessageResult>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub file: Option<String>,
    /// Identifies the answer's text, for overrides.
    pub fingerprint: String,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub checked_up_to: Option<usize>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub method: Option<String>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub repair: Option<String>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub edits: Option<usize>,
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub overridden: bool,
    #[serde(skip)]
    pub source: Option<Source>,
}

/// What the reports show besides the stored results.
#[derive(Clone)]
pub struct Source {
    pub marked: Arc<Marked>,
    pub disk_path: Option<PathBuf>,
    pub line: usize,
    pub column: usize,
}

/// One distinct answer to one problem, shared by all who gave it.
pub struct Marked {
    /// The start of the answer, if it is very long.
    pub text: String,
    pub is_cut: bool,
    pub verdict: Verdict,
    /// For each message, its line and column within the answer.
    pub places: Vec<Option<(usize, usize)>>,
}

#[derive(Clone, Serialize, Deserialize)]
pub struct MessageResult {
    pub code: String,
    pub text: String,
    pub line: Option<usize>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub column: Option<usize>,
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub staff_only: bool,
    /// Which of the verdict's messages this is.
    #[serde(skip)]
    pub index: Option<usize>,
}

impl MessageResult {
    pub fn plain(code: &str, text: String) -> Self {
        Self { code: code.to_owned(), text, line: None, column: None, staff_only: false, index: None }
    }
}

impl AnswerResult {
    pub fn is_full(&self) -> bool {
        self.score.is_some_and(|score| score >= self.max_score)
            && (self.max_score.0 > 0.0 || self.status <= Status::Unrefuted || self.overridden)
    }

    /// Whether the assignment itself leaves this answer to staff.
    pub fn is_for_staff(&self) -> bool {
        self.score.is_none() && self.messages.iter().any(|message| message.code == sealed::BY_STAFF)
    }

    /// `2/5`, or `?/5` while it has no score.
    pub fn fraction(&self) -> String {
        format!("{}/{}", self.score.map_or("?".to_owned(), |score| score.to_string()), self.max_score)
    }

    /// Without what the level keeps from the student.
    pub fn for_student(&self, level: Level) -> Self {
        let mut own = self.clone();
        own.messages.retain(|message| !message.staff_only);
        if level < Level::Counterexample {
            (own.wrongly_accepted, own.wrongly_rejected) = (None, None);
        }
        if level < Level::Solution {
            (own.repair, own.edits) = (None, None);
        }
        own
    }
}

impl StudentResult {
    pub fn for_student(&self, assignment: &super::Assignment) -> Self {
        let answers = self
            .answers
            .iter()
            .zip(&assignment.problems)
            .map(|(answer, problem)| answer.for_student(problem.options.feedback));
        Self {
            identity: self.identity.clone(),
            answers: answers.collect(),
            unused_files: self.unused_files.clone(),
            ..*self
        }
    }

    /// The name with the id, or the id alone.
    pub fn label(&self) -> String {
        self.identity.name.as_ref().map_or(self.identity.id.clone(), |name| format!("{name} ({})", self.identity.id))
    }

    /// The score in words, with whatever qualifies it.
    pub fn total(&self) -> String {
        let pending =
            self.pending.map_or(String::new(), |points| format!(", with {points} more to be marked by staff"));
        let penalty = self.late_penalty.map_or(String::new(), |points| format!(", after {points} off for lateness"));
        format!("{} of {}{penalty}{pending}", self.score, self.max_score)
    }
}
