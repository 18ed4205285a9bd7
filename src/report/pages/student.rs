//! One student's page, with a card for each problem. The staff's copy adds a way to override marks.

use askama::Template;

use super::figure::Figure;
use super::prose::{self, Piece};
use super::rendered;
use crate::assignment::{Assignment, Problem};
use crate::course::overrides::Override;
use crate::error::Result;
use crate::grade::results::{AnswerResult, MessageResult, StudentResult};
use crate::named::Named;
use crate::notation::diagnostic::Label;
use crate::phrase::counted;
use crate::report::badge::Badge;
use crate::report::feedback::{self, Change, LONGEST_NAME};
use crate::report::one_line;
use crate::spec::Level;

const LONGEST_FILE_LIST: usize = 4_000;

/// Unless the page is `for_staff`, `student` is the student's own view.
pub fn student(
    assignment: &Assignment,
    student: &StudentResult,
    drawings: &Drawings,
    for_staff: bool,
) -> Result<String> {
    let mut cards = Vec::new();
    let answers = student.answers.iter().zip(&assignment.problems);
    for ((answer, problem), figure) in answers.zip(&drawings.figures) {
        let mut card = Card::new(answer, problem, figure.as_ref());
        if for_staff {
            card.override_block = Some(override_block(student, answer, problem));
        }
        cards.push(card);
    }
    rendered(&StudentPage {
        title: one_line(&assignment.title, LONGEST_NAME),
        label: one_line(&student.label(), LONGEST_NAME),
        student,
        cards,
        unused: one_line(&student.unused_files.join(", "), LONGEST_FILE_LIST),
        for_staff,
    })
}

/// One student's drawings, made once for both of their pages.
pub struct Drawings {
    /// In the order of the problems.
    figures: Vec<Option<Figure>>,
}

impl Drawings {
    pub fn new(assignment: &Assignment, student: &StudentResult) -> Self {
        let mut figures = Vec::new();
        for (answer, problem) in student.answers.iter().zip(&assignment.problems) {
            // A marked path shows where the answer goes wrong, so it counts as a hint.
            let with_trail = problem.options.feedback >= Level::Hint;
            figures.push(Figure::of(answer, problem, with_trail));
        }
        Self { figures }
    }
}

#[derive(Template)]
#[template(path = "student.html", config = "src/report/pages/askama.toml")]
struct StudentPage<'a> {
    title: String,
    label: String,
    student: &'a StudentResult,
    cards: Vec<Card<'a>>,
    unused: String,
    for_staff: bool,
}

struct Card<'a> {
    answer: &'a AnswerResult,
    badge: Badge,
    prompt: Vec<Piece>,
    file: String,
    quotation: String,
    figure: Option<&'a Figure>,
    remarks: Vec<Remark>,
    diff: Vec<Change>,
    /// Only in the staff's copy.
    override_block: Option<String>,
}

impl<'a> Card<'a> {
    fn new(answer: &'a AnswerResult, problem: &Problem, figure: Option<&'a Figure>) -> Self {
        let remark = |message| Remark::new(answer, message);
        Self {
            answer,
            badge: Badge::of(answer),
            prompt: prose::pieces(&problem.prompt),
            file: feedback::whereabouts(answer),
            quotation: feedback::quotation(answer, problem),
            figure,
            remarks: feedback::messages(answer).map(remark).collect(),
            diff: feedback::diff(answer),
            override_block: None,
        }
    }
}

struct Remark {
    label: Label,
    pieces: Vec<Piece>,
    excerpt: Option<String>,
    staff_only: bool,
}

impl Remark {
    fn new(answer: &AnswerResult, message: &MessageResult) -> Self {
        // A bare line number of a JFLAP file is of no use beside its drawing.
        let excerpt = feedback::place(answer, message).filter(|lines| lines.contains('\n'));
        Self {
            label: feedback::label(answer, message),
            pieces: prose::sentence(&message.text),
            excerpt,
            staff_only: message.staff_only,
        }
    }
}

/// An override that keeps the present score, for staff to edit.
fn override_block(student: &StudentResult, answer: &AnswerResult, problem: &Problem) -> String {
    let unchanged = Override {
        student: student.identity.id.clone(),
        team: student.identity.team.as_ref().map(|team| team.id.clone()),
        problem: problem.id.clone(),
        score: Some(answer.score.unwrap_or_default().0),
        answer: Some(answer.fingerprint.clone()),
        ..Override::default()
    };
    unchanged.to_toml()
}
