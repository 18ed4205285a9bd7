//! GitHub's annotations, which put feedback beside the lines of a student's file.
//!
//! Each is one workflow command: `::error file=F,line=L,col=C,title=T::MESSAGE`. Escaping keeps a
//! student's text from ending that command or starting another.

use super::linked_path;
use crate::grade::results::{AnswerResult, AssignmentResult, StudentResult};
use crate::named::Named;
use crate::phrase::{printable, shortened};
use crate::report::{Graded, inert, one_line};

/// GitHub shows no more errors than this for a step, and no more warnings.
const MOST_OF_A_KIND: usize = 10;
const LONGEST_ID: usize = 60;
const LONGEST_MESSAGE: usize = 2_000;

/// An error for each answer that lost points, and a warning for each that has no score yet.
pub fn github(all: &[Graded]) -> String {
    let mut text = String::new();
    let mut errors = 0;
    let mut warnings = 0;
    let mut left_out = 0;
    for (graded, student) in Graded::students(all) {
        for answer in &student.answers {
            if answer.is_full() || answer.is_for_staff() {
                continue;
            }
            let (command, written) = match answer.score {
                Some(_) => ("error", &mut errors),
                None => ("warning", &mut warnings),
            };
            if *written == MOST_OF_A_KIND {
                left_out += 1;
                continue;
            }
            *written += 1;
            text += &annotation(command, &title(&graded.result, student, answer), answer);
        }
    }
    if left_out > 0 {
        text += &format!(
            "::notice::{left_out} more answers lack full marks; GitHub shows only ten annotations \
             of a kind\n"
        );
    }
    text
}

fn annotation(command: &str, title: &str, answer: &AnswerResult) -> String {
    let mut properties = String::new();
    if let Some(path) = linked_path(answer) {
        let (line, column) = line_and_column(answer);
        properties += &format!("file={},line={line},col={column},", escaped_property(&path));
    }
    properties += &format!("title={}", escaped_property(title));
    let message = escaped(&shortened(&message(answer), LONGEST_MESSAGE));
    format!("::{command} {properties}::{message}\n")
}

/// Names the student only where there are several.
fn title(result: &AssignmentResult, student: &StudentResult, answer: &AnswerResult) -> String {
    let mut subject = result.id.clone();
    if result.students.len() > 1 {
        subject += &format!(" {}", one_line(&student.identity.id, LONGEST_ID));
    }
    let status = answer.status.name();
    format!(
        "{subject} {} is {status} ({})",
        answer.problem,
        answer.fraction()
    )
}

/// The first place that a message points at, or else where the answer starts.
fn line_and_column(answer: &AnswerResult) -> (usize, usize) {
    for message in answer.messages.iter() {
        if let Some(place) = message.line.zip(message.column) {
            return place;
        }
    }
    match &answer.source {
        Some(source) => (source.line, source.column),
        None => (1, 1),
    }
}

fn message(answer: &AnswerResult) -> String {
    if answer.messages.is_empty() {
        return answer.status.name().to_owned();
    }
    let texts = answer.messages.iter().map(|message| message.text.as_str());
    texts.collect::<Vec<_>>().join("\n")
}

fn escaped(text: &str) -> String {
    printable(&inert(text))
        .replace('%', "%25")
        .replace('\n', "%0A")
}

/// A comma would end a property, and two colons the list of them.
fn escaped_property(text: &str) -> String {
    escaped(text).replace(':', "%3A").replace(',', "%2C")
}
