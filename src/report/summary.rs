//! The summary of a class, for a terminal and as a spreadsheet, and the figures that other reports
//! share with it.

use std::iter;

use anstyle::{AnsiColor, Style};
use csv::{QuoteStyle, WriterBuilder};

use super::badge::Badge;
use super::{Graded, one_line};
use crate::assignment::Assignment;
use crate::grade::results::{AnswerResult, AssignmentResult, Attention, Points, StudentResult};
use crate::notation::write::aligned;
use crate::phrase::counted;

const MOST_STUDENTS_LISTED: usize = 40;
const MOST_FLAGS_LISTED: usize = 25;
const LINE_WIDTH: usize = 78;
/// The spaces that [`aligned`] puts between columns.
const COLUMN_GAP: usize = 2;

const LONGEST_TITLE: usize = 200;
const LONGEST_ID: usize = 60;
const LONGEST_LABEL: usize = 44;
const LONGEST_FLAG: usize = 400;
const LONGEST_CELL: usize = 500;

/// Without it, Excel does not take a file for UTF-8.
const BYTE_ORDER_MARK: &str = "\u{feff}";
/// A spreadsheet runs a cell that starts with one of these. Some take the full-width forms too.
const FORMULA_SIGNS: [char; 8] = ['=', '+', '-', '@', '＝', '＋', '－', '＠'];

pub fn terminal(graded: &Graded) -> String {
    let result = &graded.result;
    let mut text = format!("{}\n\n{}", headline(graded), aligned(&problem_rows(graded)));
    if (1..=MOST_STUDENTS_LISTED).contains(&result.students.len()) {
        text += &format!("\n{}", scores_in_columns(&result.students));
    }
    if !result.attention.is_empty() {
        text += &format!("\n{}", attention_list(&result.attention));
    }
    text
}

fn headline(Graded { assignment, result }: &Graded) -> String {
    let title = one_line(&result.title, LONGEST_TITLE);
    let id = one_line(&result.id, LONGEST_ID);
    let scores: Vec<_> = result
        .students
        .iter()
        .map(|student| student.score)
        .collect();
    format!(
        "{}: {}, mean {} of {}",
        bold(&format!("{title} ({id})")),
        counted(scores.len(), "student"),
        mean(&scores),
        max_score(assignment)
    )
}

/// A heading, and then a row for each problem.
pub fn problem_rows(Graded { assignment, result }: &Graded) -> Vec<Vec<String>> {
    let mut answers = result.students.iter().flat_map(|student| &student.answers);
    let is_any_settled = answers.any(|answer| Badge::of(answer) == Badge::Settled);
    let columns =
        Vec::from_iter(Badge::all().filter(|&badge| badge != Badge::Settled || is_any_settled));

    let mut heading = vec!["problem".to_owned(), "mean".to_owned()];
    heading.extend(columns.iter().map(|badge| badge.name().to_owned()));
    let mut rows = vec![heading];
    for (index, problem) in assignment.problems.iter().enumerate() {
        let mean = format!("{}/{}", problem_mean(result, index), problem.options.points);
        let mut row = vec![problem.id.clone(), mean];
        for &badge in &columns {
            row.push(match count_with(badge, result, index) {
                0 => "-".to_owned(),
                count => count.to_string(),
            });
        }
        rows.push(row);
    }
    rows
}

/// As many students to a line as fit.
fn scores_in_columns(students: &[StudentResult]) -> String {
    let cells: Vec<_> = students.iter().map(name_and_score).collect();
    let widest = cells.iter().map(|cell| cell.chars().count()).max();
    let column_width = widest.unwrap_or(0) + COLUMN_GAP;
    let columns = (LINE_WIDTH / column_width).max(1);
    let rows: Vec<_> = cells.chunks(columns).map(<[String]>::to_vec).collect();
    aligned(&rows)
}

fn name_and_score(student: &StudentResult) -> String {
    let label = one_line(&student.label(), LONGEST_LABEL);
    let mut text = format!("{label}: {}", student.score);
    if student.pending.is_some() {
        text += "+?";
    }
    if student.identity.late {
        text += " late";
    }
    text
}

fn attention_list(flags: &[Attention]) -> String {
    let mut text = bold("Needs attention") + "\n";
    for attention in flags.iter().take(MOST_FLAGS_LISTED) {
        text += &format!("  {}\n", flag(attention));
    }
    let more = flags.len().saturating_sub(MOST_FLAGS_LISTED);
    if more > 0 {
        text += &format!("  and {more} more, in the staff page and the JSON\n");
    }
    text
}

/// One line: the student and the problem, if there are any, and then what to look at.
pub fn flag(attention: &Attention) -> String {
    let names = attention.student.iter().chain(&attention.problem);
    let names: Vec<_> = names.map(|name| one_line(name, LONGEST_ID)).collect();
    let place = names.join(" ");
    let text = one_line(&attention.text, LONGEST_FLAG);
    if place.is_empty() {
        return text;
    }
    format!("{place}: {text}")
}

/// The colours are stripped wherever the output is not a terminal.
pub fn paint(answer: &AnswerResult, text: &str) -> String {
    let colour = if answer.is_full() {
        AnsiColor::Green
    } else if answer.score.is_none() {
        AnsiColor::Yellow
    } else {
        AnsiColor::Red
    };
    let style = Style::new().fg_color(Some(colour.into())).bold();
    format!("{style}{text}{style:#}")
}

fn bold(text: &str) -> String {
    let style = Style::new().bold();
    format!("{style}{text}{style:#}")
}

pub fn max_score(assignment: &Assignment) -> Points {
    let problems = assignment.problems.iter();
    Points::sum(problems.map(|problem| Points(problem.options.points)))
}

/// To one decimal place, or a dash if there are no scores.
pub fn mean(scores: &[Points]) -> String {
    if scores.is_empty() {
        return "-".to_owned();
    }
    let total = Points::sum(scores.iter().copied());
    format!("{:.1}", total.0 / scores.len() as f64)
}

/// Of the answers that have a score.
pub fn problem_mean(result: &AssignmentResult, problem: usize) -> String {
    let scores: Vec<_> = answers_to(result, problem)
        .filter_map(|answer| answer.score)
        .collect();
    mean(&scores)
}

/// How many answers to one problem have a badge.
pub struct Tally {
    pub badge: Badge,
    pub count: usize,
}

/// One for each badge that an answer has.
pub fn tallies(result: &AssignmentResult, problem: usize) -> Vec<Tally> {
    let mut tallies = Vec::new();
    for badge in Badge::all() {
        let count = count_with(badge, result, problem);
        if count > 0 {
            tallies.push(Tally { badge, count });
        }
    }
    tallies
}

fn count_with(badge: Badge, result: &AssignmentResult, problem: usize) -> usize {
    answers_to(result, problem)
        .filter(|answer| Badge::of(answer) == badge)
        .count()
}

fn answers_to(result: &AssignmentResult, problem: usize) -> impl Iterator<Item = &AnswerResult> {
    let students = result.students.iter();
    students.map(move |student| &student.answers[problem])
}

/// An answer without a score has an empty cell, and its points are under `pending`.
pub fn grades_csv(Graded { assignment, result }: &Graded) -> Vec<u8> {
    let mut writer = WriterBuilder::new()
        .quote_style(QuoteStyle::NonNumeric)
        .from_writer(BYTE_ORDER_MARK.as_bytes().to_vec());
    let rows = result.students.iter().map(csv_row);
    for row in iter::once(csv_heading(assignment)).chain(rows) {
        // Writing to memory cannot fail.
        let _ = writer.write_record(row);
    }
    writer.into_inner().unwrap_or_default()
}

fn csv_heading(assignment: &Assignment) -> Vec<String> {
    let mut names = vec!["id", "name", "late"];
    names.extend(
        assignment
            .problems
            .iter()
            .map(|problem| problem.id.as_str()),
    );
    names.extend(["score", "max_score", "pending"]);
    names.into_iter().map(text_cell).collect()
}

fn csv_row(student: &StudentResult) -> Vec<String> {
    let identity = &student.identity;
    let mut row = vec![
        text_cell(&identity.id),
        text_cell(identity.name.as_deref().unwrap_or_default()),
        text_cell(if identity.late { "late" } else { "" }),
    ];
    for answer in &student.answers {
        row.push(points_cell(answer.score));
    }
    // A 0 here would be copied into a gradebook, though they may well have handed in.
    let is_unknown = identity.absence.is_some() && student.pending.is_some();
    row.push(points_cell((!is_unknown).then_some(student.score)));
    row.push(student.max_score.to_string());
    row.push(points_cell(student.pending));
    row
}

/// Text that a spreadsheet will not run as a formula.
fn text_cell(text: &str) -> String {
    let text = one_line(text, LONGEST_CELL);
    if text.trim_start().starts_with(FORMULA_SIGNS) {
        format!("'{text}")
    } else {
        text
    }
}

fn points_cell(points: Option<Points>) -> String {
    match points {
        Some(points) => points.to_string(),
        None => String::new(),
    }
}
