//! A job summary in GitHub's Markdown: the feedback of a lone student, or the scores of a class.

use crate::grade::results::{AnswerResult, StudentResult};
use crate::named::Named;
use crate::question::Status;
use crate::report::{Graded, one_line, summary};

/// GitHub refuses a summary of more than 1 MiB.
const MOST_BYTES: usize = 900_000;
const MOST_MESSAGES: usize = 3;
const MOST_FLAGS: usize = 200;
const LONGEST_LABEL: usize = 100;
const LONGEST_TEXT: usize = 2_000;
/// The signs that need no escaping.
const HARMLESS_SIGNS: &str = ",/?'\";";

pub fn markdown(all: &[Graded]) -> String {
    let mut text = String::new();
    for graded in all {
        text += &format!("## {}\n\n", escaped(&graded.result.title));
        text += &match &graded.result.students[..] {
            [student] => student_section(student),
            _ => class_section(graded),
        };
        text.push('\n');
    }
    cut_to_fit(text)
}

fn student_section(student: &StudentResult) -> String {
    let mut rows = vec![row(["problem", "status", "score", "feedback"])];
    for answer in &student.answers {
        rows.push(row([
            &answer.problem,
            answer.status.name(),
            &answer.fraction(),
            &brief_feedback(answer),
        ]));
    }
    let table = markdown_table(&rows, unlinked);
    format!("Score: {}\n\n{table}", student.total())
}

fn brief_feedback(answer: &AnswerResult) -> String {
    if answer.status == Status::Correct {
        return String::new();
    }
    let texts = answer.messages.iter().map(|message| message.text.as_str());
    texts.take(MOST_MESSAGES).collect::<Vec<_>>().join("; ")
}

fn class_section(graded: &Graded) -> String {
    let result = &graded.result;
    let mut text = markdown_table(&summary::problem_rows(graded), escaped);
    if !result.attention.is_empty() {
        text += "\n### Needs attention\n\n";
    }
    for attention in result.attention.iter().take(MOST_FLAGS) {
        text += &format!("- {}\n", unlinked(&summary::flag(attention)));
    }
    let mut rows = vec![row(["student", "score"])];
    for student in &result.students {
        let label = one_line(&student.label(), LONGEST_LABEL);
        rows.push(vec![label, student.total()]);
    }
    text + "\n### Scores\n\n" + &markdown_table(&rows, unlinked)
}

/// Cuts at the end of a line, so that no row or entity is left half written.
fn cut_to_fit(mut text: String) -> String {
    if text.len() <= MOST_BYTES {
        return text;
    }
    let fitting = &text[..text.floor_char_boundary(MOST_BYTES)];
    let end_of_line = fitting.rfind('\n').unwrap_or(0);
    text.truncate(end_of_line);
    text + "\n\nThe rest is cut to fit a job summary; the reports have it all.\n"
}

fn row<const N: usize>(cells: [&str; N]) -> Vec<String> {
    cells.map(str::to_owned).into()
}

/// The first row is the heading. `escape` writes each cell, and must leave no bare `|` in it.
pub fn markdown_table(rows: &[Vec<String>], escape: impl Fn(&str) -> String) -> String {
    let Some((heading, body)) = rows.split_first() else {
        return String::new();
    };
    let line = |row: &[String]| {
        let cells: Vec<_> = row.iter().map(|cell| escape(cell)).collect();
        format!("| {} |\n", cells.join(" | "))
    };
    let mut text = line(heading);
    text += &format!("|{}\n", "---|".repeat(heading.len()));
    for row in body {
        text += &line(row);
    }
    text
}

/// Inside `code`, GitHub makes no links of addresses and no mentions of names.
fn unlinked(text: &str) -> String {
    if text.contains(['@', ':', '#']) || text.contains("www.") {
        format!("<code>{}</code>", escaped(text))
    } else {
        escaped(text)
    }
}

/// Signs are written as entities, so that nothing is taken for markup.
fn escaped(text: &str) -> String {
    let mut safe = String::new();
    for character in one_line(text, LONGEST_TEXT).chars() {
        if character.is_ascii_punctuation() && !HARMLESS_SIGNS.contains(character) {
            safe += &format!("&#{};", u32::from(character));
        } else {
            safe.push(character);
        }
    }
    safe
}
