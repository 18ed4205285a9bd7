//! The marks of a class.

use super::Mark;
use crate::assignment::Assignment;
use crate::grade::results::{self, AssignmentResult, StudentResult};
use crate::named::Named;

/// The marks of a class for one assignment.
#[derive(Clone, Debug, PartialEq)]
pub struct Class {
    students: Vec<Student>,
    attention: Vec<Attention>,
}

impl Class {
    pub(super) fn new(result: &AssignmentResult, assignment: &Assignment) -> Self {
        let student = |student| Student::new(student, assignment);
        Self {
            students: result.students.iter().map(student).collect(),
            attention: result.attention.iter().map(Attention::new).collect(),
        }
    }

    /// Every student, in the order of their ids.
    pub fn students(&self) -> &[Student] {
        &self.students
    }

    /// What staff should look at before the marks go out.
    pub fn attention(&self) -> &[Attention] {
        &self.attention
    }
}

/// One student's marks.
#[derive(Clone, Debug, PartialEq)]
pub struct Student {
    id: String,
    name: Option<String>,
    score: f64,
    max_score: f64,
    pending: Option<f64>,
    marks: Vec<Mark>,
}

impl Student {
    fn new(result: &StudentResult, assignment: &Assignment) -> Self {
        let answers = result.answers.iter().zip(&assignment.problems);
        Self {
            id: result.identity.id.clone(),
            name: result.identity.name.clone(),
            score: result.score.0,
            max_score: result.max_score.0,
            pending: result.pending.map(|points| points.0),
            marks: answers
                .map(|(answer, problem)| Mark::new(answer, problem))
                .collect(),
        }
    }

    /// The name of their folder or sheet, or the id that a platform's download gives them.
    pub fn id(&self) -> &str {
        &self.id
    }

    /// Their name, if the download or the roster has it.
    pub fn name(&self) -> Option<&str> {
        self.name.as_deref()
    }

    /// The points earned so far, after any late penalty.
    pub fn score(&self) -> f64 {
        self.score
    }

    /// The points that the assignment is worth.
    pub fn max_score(&self) -> f64 {
        self.max_score
    }

    /// The points of the answers that wait for staff. While there are any, the score is not final.
    pub fn pending(&self) -> Option<f64> {
        self.pending
    }

    /// A mark for each problem, in the assignment's order.
    pub fn marks(&self) -> &[Mark] {
        &self.marks
    }
}

/// Something that staff should look at.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Attention {
    student: Option<String>,
    problem: Option<String>,
    code: &'static str,
    text: String,
}

impl Attention {
    fn new(attention: &results::Attention) -> Self {
        Self {
            student: attention.student.clone(),
            problem: attention.problem.clone(),
            code: attention.code.name(),
            text: attention.text.clone(),
        }
    }

    /// The id of the student whom it concerns, if it is just one.
    pub fn student(&self) -> Option<&str> {
        self.student.as_deref()
    }

    /// The id of the problem that it concerns, if it is just one.
    pub fn problem(&self) -> Option<&str> {
        self.problem.as_deref()
    }

    /// What it is about, such as `stray-files`. The manual's table of codes has them all.
    pub fn code(&self) -> &str {
        self.code
    }

    /// The wording, which may change between releases.
    pub fn text(&self) -> &str {
        &self.text
    }
}
