//! JUnit XML: a suite for each assignment, and a case for each student's answer to each problem.
//!
//! An answer without a score is skipped, and any other without full marks is a failure. Every time
//! is 0, so that the same results give the same bytes.

use html_escape::{encode_double_quoted_attribute, encode_text};

use super::linked_path;
use crate::grade::results::{AnswerResult, AssignmentResult, StudentResult};
use crate::named::Named;
use crate::phrase::shortened;
use crate::report::{Graded, feedback, one_line};

/// Past this size every case is still listed, but without its feedback.
const MOST_BYTES_WITH_FEEDBACK: usize = 20 << 20;
const LONGEST_ATTRIBUTE: usize = 300;
const LONGEST_BODY: usize = 4_000;

pub fn junit(all: &[Graded]) -> String {
    let students = Graded::students(all).map(|(_, student)| student);
    let mut xml = "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n".to_owned();
    xml += &format!("<testsuites {}>\n", counts(students));
    for graded in all {
        write_suite(&mut xml, &graded.result);
    }
    xml + "</testsuites>\n"
}

/// The attributes that sum up these students' answers.
fn counts<'a>(students: impl Iterator<Item = &'a StudentResult>) -> String {
    let mut tests = 0;
    let mut failures = 0;
    let mut skipped = 0;
    for answer in students.flat_map(|student| &student.answers) {
        tests += 1;
        if answer.score.is_none() {
            skipped += 1;
        } else if !answer.is_full() {
            failures += 1;
        }
    }
    format!(r#"tests="{tests}" failures="{failures}" errors="0" skipped="{skipped}" time="0""#)
}

fn write_suite(xml: &mut String, result: &AssignmentResult) {
    let name = attribute(&result.id);
    let counts = counts(result.students.iter());
    *xml += &format!("  <testsuite name=\"{name}\" {counts}>\n");
    for student in &result.students {
        let class_name = format!("{name}.{}", attribute(&student.identity.id));
        for answer in &student.answers {
            write_case(xml, &class_name, answer);
        }
    }
    *xml += "  </testsuite>\n";
}

/// `class_name` is already escaped.
fn write_case(xml: &mut String, class_name: &str, answer: &AnswerResult) {
    let name = attribute(&answer.problem);
    *xml += &format!(r#"    <testcase classname="{class_name}" name="{name}""#);
    if let Some(path) = linked_path(answer) {
        *xml += &format!(r#" file="{}""#, attribute(&path));
    }
    *xml += r#" time="0""#;
    if answer.is_full() {
        *xml += "/>\n";
        return;
    }
    let has_room = xml.len() < MOST_BYTES_WITH_FEEDBACK;
    *xml += &format!(">\n      {}\n    </testcase>\n", outcome(answer, has_room));
}

/// The element that says why an answer lacks full marks.
fn outcome(answer: &AnswerResult, with_feedback: bool) -> String {
    let tag = match answer.score {
        Some(_) => "failure",
        None => "skipped",
    };
    let mut message = answer.status.name();
    let mut body = format!("{} ({})\n", answer.status.name(), answer.fraction());
    if with_feedback {
        message = feedback::gist(answer);
        body += &feedback::remarks(answer);
    }
    format!(
        r#"<{tag} message="{}">{}</{tag}>"#,
        attribute(message),
        encode_text(&shortened(&body, LONGEST_BODY))
    )
}

fn attribute(text: &str) -> String {
    encode_double_quoted_attribute(&one_line(text, LONGEST_ATTRIBUTE)).into_owned()
}
