//! The summary of a class, for a terminal and as a spreadsheet.

use anstyle::{AnsiColor, Style};

use super::{Graded, one_line};
use crate::grade::results::{AnswerResult, AssignmentResult, Attention, Points};
use crate::named::Named;
use crate::notation::write::aligned;
use crate::phrase::counted;
use crate::question::Status;

const MOST_STUDENTS_LISTED: usize = 40;
const MOST_FLAGS_LISTED: usize = 25;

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

fn heading(text: &str) -> String {
    let style = Style::new().bold();
    format!("{style}{text}{style:#}")
}

pub fn mean(scores: impl Iterator<Item = Points>) -> String {
    let scores: Vec<_> = scores.collect();
    if scores.is_empty() {
        "-".to_owned()
    } else {
        format!(
            "{:.1}",
            Points::sum(scores.iter().copied()).0 / scores.len() as f64
        )
    }
}

/// How many answers to one problem have each status, in the order of [`Status::ALL`].
pub fn tally(result: &AssignmentResult, problem: usize) -> Vec<usize> {
    Status::ALL
        .iter()
        .map(|&status| {
            result
                .students
                .iter()
                .filter(|student| student.answers[problem].status == status)
                .count()
        })
        .collect()
}

/// A heading, and then a row for each problem.
pub fn problem_rows(Graded { assignment, result }: &Graded) -> Vec<Vec<String>> {
    let heading = ["problem", "mean"]
        .into_iter()
        .chain(Status::ALL.iter().map(|status| status.name()))
        .map(str::to_owned)
        .collect();
    let rows = assignment
        .problems
        .iter()
        .enumerate()
        .map(|(index, problem)| {
            let mean = mean(
                result
                    .students
                    .iter()
                    .filter_map(|student| student.answers[index].score),
            );
            let counts = tally(result, index).into_iter().map(|count| {
                if count == 0 {
                    "-".to_owned()
                } else {
                    count.to_string()
                }
            });
            [
                problem.id.clone(),
                format!("{mean}/{}", problem.options.points),
            ]
            .into_iter()
            .chain(counts)
            .collect()
        });
    [heading].into_iter().chain(rows).collect()
}

pub fn flag(attention: &Attention) -> String {
    let place = Vec::from_iter(
        attention
            .student
            .iter()
            .chain(&attention.problem)
            .map(|name| one_line(name, 60)),
    )
    .join(" ");
    format!(
        "{place}{}{}",
        if place.is_empty() { "" } else { ": " },
        one_line(&attention.text, 400)
    )
}

pub fn terminal(graded: &Graded) -> String {
    let Graded { assignment, result } = graded;
    let (most, mean) = (
        Points::sum(
            assignment
                .problems
                .iter()
                .map(|problem| Points(problem.options.points)),
        ),
        mean(result.students.iter().map(|student| student.score)),
    );
    let title = heading(&format!(
        "{} ({})",
        one_line(&result.title, 200),
        one_line(&result.id, 60)
    ));
    let mut text = format!(
        "{title}: {}, mean {mean} of {most}\n\n{}",
        counted(result.students.len(), "student"),
        aligned(&problem_rows(graded))
    );
    if (1..=MOST_STUDENTS_LISTED).contains(&result.students.len()) {
        let cells = result.students.iter().map(|student| {
            let marks = format!(
                "{}{}",
                if student.pending.is_some() { "+?" } else { "" },
                if student.identity.late { " late" } else { "" }
            );
            format!(
                "{}: {}{marks}",
                one_line(&student.label(), 44),
                student.score
            )
        });
        let cells: Vec<_> = cells.collect();
        let across = (78
            / (cells
                .iter()
                .map(|cell| cell.chars().count())
                .max()
                .unwrap_or(0)
                + 2))
            .max(1);
        text += &format!(
            "\n{}",
            aligned(
                &cells
                    .chunks(across)
                    .map(<[String]>::to_vec)
                    .collect::<Vec<_>>()
            )
        );
    }
    if !result.attention.is_empty() {
        text += &format!("\n{}\n", heading("Needs attention"));
        text.extend(
            result
                .attention
                .iter()
                .take(MOST_FLAGS_LISTED)
                .map(|attention| format!("  {}\n", flag(attention))),
        );
        let more = result.attention.len().saturating_sub(MOST_FLAGS_LISTED);
        text.extend(
            (more > 0).then(|| format!("  and {more} more, in the staff page and the JSON\n")),
        );
    }
    text
}

/// Text that a spreadsheet will not run as a formula.
fn cell(text: &str) -> String {
    let text = one_line(text, 500);
    if text
        .trim_start()
        .starts_with(['=', '+', '-', '@', '＝', '＋', '－', '＠'])
    {
        format!("'{text}")
    } else {
        text
    }
}

/// An answer without a score has an empty cell, and its points are under `pending`.
pub fn grades_csv(Graded { assignment, result }: &Graded) -> Vec<u8> {
    let mut writer = csv::WriterBuilder::new()
        .quote_style(csv::QuoteStyle::NonNumeric)
        .from_writer("\u{feff}".as_bytes().to_vec());
    let problems = assignment
        .problems
        .iter()
        .map(|problem| problem.id.as_str());
    let heading = ["id", "name", "late"]
        .into_iter()
        .chain(problems)
        .chain(["score", "max_score", "pending"])
        .map(cell)
        .collect();
    let number = |points: Option<Points>| points.map_or(String::new(), |points| points.to_string());
    let rows = result.students.iter().map(|student| {
        let identity = &student.identity;
        let names = [
            &identity.id[..],
            identity.name.as_deref().unwrap_or_default(),
            if identity.late { "late" } else { "" },
        ]
        .map(cell);
        let scores = student.answers.iter().map(|answer| answer.score).chain([
            Some(student.score),
            Some(student.max_score),
            student.pending,
        ]);
        names.into_iter().chain(scores.map(number)).collect()
    });
    // Writing to memory cannot fail.
    [heading]
        .into_iter()
        .chain(rows)
        .for_each(|row: Vec<String>| _ = writer.write_record(row));
    writer.into_inner().unwrap_or_default()
}
