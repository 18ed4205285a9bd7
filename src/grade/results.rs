//! Results, in the shape of results.json. Fields may be added, but never changed or taken away.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use serde::{Deserialize, Serialize};

pub use super::points::Points;
use crate::assignment::Assignment;
use crate::code::Code;
use crate::course::notice::Notice;
use crate::course::submissions::{Identity, Layout};
use crate::document::outline::Region;
use crate::error::{Error, Result};
use crate::phrase::{quoted, suggestion};
use crate::question::{Status, Verdict};
use crate::spec::Level;
use crate::spec::source::FORMAT;
use crate::theory::comparison::Method;

/// `A` is an [`AssignmentResult`], or a reference to one for writing.
#[derive(Serialize, Deserialize)]
pub struct Results<A = AssignmentResult> {
    pub format: usize,
    pub assignments: Vec<A>,
}

impl<A> Results<A> {
    pub fn new(assignments: Vec<A>) -> Self {
        Self {
            format: FORMAT,
            assignments,
        }
    }
}

impl Results {
    /// `path` is for messages.
    pub fn parse(bytes: &[u8], path: &Path) -> Result<Self> {
        let results: Self = serde_json::from_slice(bytes).map_err(Error::io("read", path))?;
        if results.format > FORMAT {
            return Err(Error::io("read", path)(
                "it was written by a newer version of grader",
            ));
        }
        Ok(results)
    }
}

#[derive(Clone, Serialize, Deserialize)]
pub struct AssignmentResult {
    pub id: String,
    pub title: String,
    /// How the submissions were laid out. One student's work has no layout.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub layout: Option<Layout>,
    /// Of the overrides that this was graded with, so that an export can tell if they have changed.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub overrides_digest: Option<String>,
    /// Likewise, of the assignment's file.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub assignment_digest: Option<String>,
    pub students: Vec<StudentResult>,
    /// What staff should look at.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub attention: Vec<Attention>,
}

#[derive(Clone, Serialize, Deserialize)]
pub struct Attention {
    pub student: Option<String>,
    pub problem: Option<String>,
    pub code: Code,
    pub text: String,
}

impl From<&Notice> for Attention {
    fn from(notice: &Notice) -> Self {
        Self {
            student: notice.student.clone(),
            ..Self::new(notice.code, notice.text.clone())
        }
    }
}

impl Attention {
    pub fn new(code: Code, text: String) -> Self {
        Self {
            student: None,
            problem: None,
            code,
            text,
        }
    }

    pub fn of_student(self, id: &str) -> Self {
        Self {
            student: Some(id.to_owned()),
            ..self
        }
    }

    pub fn of_problem(self, id: &str) -> Self {
        Self {
            problem: Some(id.to_owned()),
            ..self
        }
    }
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
    /// Shared, since the review page keeps each answer before and after the staff's decision.
    pub messages: Arc<Vec<MessageResult>>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub file: Option<String>,
    /// Identifies the answer's text, for overrides.
    pub fingerprint: String,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub checked_up_to: Option<usize>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub method: Option<Method>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub repair: Option<String>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub edits: Option<usize>,
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub overridden: bool,
    /// Whether what was marked is the staff's reading of what was handed in.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub read_by_staff: bool,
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
    /// Whether `line` is one of the file.
    pub has_lines: bool,
    /// Where the answer is printed, if it is in a PDF.
    pub region: Option<Region>,
    /// Whether the answer was picked out of a longer text, or written out from a document.
    pub is_extracted: bool,
    /// How many files, or parts of files, the fingerprint covers.
    pub pieces: usize,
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
    pub code: Code,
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
    pub fn plain(code: Code, text: String) -> Self {
        Self {
            code,
            text,
            line: None,
            column: None,
            staff_only: false,
            index: None,
        }
    }
}

impl AssignmentResult {
    pub fn new(assignment: &Assignment, students: Vec<StudentResult>) -> Self {
        Self {
            id: assignment.id.clone(),
            title: assignment.title.clone(),
            layout: None,
            overrides_digest: None,
            assignment_digest: None,
            students,
            attention: Vec::new(),
        }
    }

    pub fn answer(&self, student: &str, problem: &str) -> Result<&AnswerResult> {
        let Some(found) = self
            .students
            .iter()
            .find(|result| result.identity.id == student)
        else {
            return Err(Error::new(format!(
                "the results have no student {}",
                quoted(student)
            )));
        };
        if let Some(answer) = found
            .answers
            .iter()
            .find(|answer| answer.problem == problem)
        {
            return Ok(answer);
        }
        let help = suggestion(problem, found.answers.iter().map(|answer| &answer.problem));
        Err(Error::new(format!(
            "there is no problem {}; {help}",
            quoted(problem)
        )))
    }
}

impl AnswerResult {
    pub fn is_full(&self) -> bool {
        let has_all_points = self.score.is_some_and(|score| score >= self.max_score);
        // Any answer has all the points of a problem that is worth none.
        has_all_points && (self.max_score.0 > 0.0 || self.status.is_faultless() || self.overridden)
    }

    /// Whether the assignment itself leaves this answer to staff.
    pub fn is_for_staff(&self) -> bool {
        self.score.is_none()
            && self
                .messages
                .iter()
                .any(|message| message.code == Code::GradedByStaff)
    }

    /// `2/5`, or `?/5` while it has no score.
    pub fn fraction(&self) -> String {
        match self.score {
            Some(score) => format!("{score}/{}", self.max_score),
            None => format!("?/{}", self.max_score),
        }
    }

    /// Without what the level keeps from the student.
    pub fn for_student(&self, level: Level) -> Self {
        let mut shown = self.clone();
        Arc::make_mut(&mut shown.messages).retain(|message| !message.staff_only);
        if level < Level::Counterexample {
            shown.wrongly_accepted = None;
            shown.wrongly_rejected = None;
        }
        if level < Level::Solution {
            shown.repair = None;
            shown.edits = None;
        }
        shown
    }
}

impl StudentResult {
    /// `late_percent` is what the assignment takes off for lateness.
    pub fn new(
        identity: Identity,
        answers: Vec<AnswerResult>,
        unused_files: Vec<String>,
        late_percent: Option<f64>,
    ) -> Self {
        let mut student = Self {
            identity,
            score: Points::default(),
            max_score: Points::sum(answers.iter().map(|answer| answer.max_score)),
            pending: None,
            late_penalty: None,
            answers,
            unused_files,
        };
        student.add_up(late_percent);
        student
    }

    /// Works out the totals again, after an answer's score has changed.
    pub fn add_up(&mut self, late_percent: Option<f64>) {
        let earned = Points::sum(self.answers.iter().filter_map(|answer| answer.score));
        self.score = match late_percent {
            Some(percent) if self.identity.late => earned.share(1.0 - percent / 100.0),
            _ => earned,
        };
        self.late_penalty = (self.score < earned).then_some(earned.minus(self.score));
        let waiting = Vec::from_iter(self.answers.iter().filter(|answer| answer.score.is_none()));
        let pending = Points::sum(waiting.iter().map(|answer| answer.max_score));
        self.pending = (!waiting.is_empty()).then_some(pending);
    }

    /// Without what each problem's level keeps from the student.
    pub fn for_student(&self, assignment: &Assignment) -> Self {
        let mut answers = Vec::new();
        for (answer, problem) in self.answers.iter().zip(&assignment.problems) {
            answers.push(answer.for_student(problem.options.feedback));
        }
        Self {
            identity: self.identity.clone(),
            answers,
            unused_files: self.unused_files.clone(),
            ..*self
        }
    }

    /// The name with the id, or the id alone.
    pub fn label(&self) -> String {
        match &self.identity.name {
            Some(name) => format!("{name} ({})", self.identity.id),
            None => self.identity.id.clone(),
        }
    }

    /// The score in words, with whatever qualifies it.
    pub fn total(&self) -> String {
        let mut text = format!("{} of {}", self.score, self.max_score);
        if let Some(points) = self.late_penalty {
            text += &format!(", after {points} off for lateness");
        }
        if let Some(points) = self.pending {
            text += &format!(", with {points} more to be marked by staff");
        }
        text
    }
}
