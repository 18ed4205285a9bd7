//! One student's feedback as plain text, and the pieces of it that other reports reuse.
//!
//! Nothing is hidden here. Whoever writes for a student passes results that have been through
//! `for_student`.

use similar::{ChangeTag, TextDiff};

use super::badge::Badge;
use super::one_line;
use crate::assignment::{Assignment, Problem};
use crate::code::Code;
use crate::grade::results::{AnswerResult, Marked, MessageResult, Points, Source, StudentResult};
use crate::named::Named;
use crate::notation::diagnostic::{self, Label};
use crate::notation::{Model, Settings, Span, is_structured, read, write};
use crate::phrase::{counted, printable, shortened};
use crate::question::Message;

/// Of a title, a student or a file.
pub const LONGEST_NAME: usize = 200;
const LONGEST_FILE_LIST: usize = 2_000;
const MOST_LINES_QUOTED: usize = 60;
const LONGEST_QUOTED_LINE: usize = 400;
const LONGEST_CHANGED_LINE: usize = 2_000;

/// All of a student's feedback. `student` is the student's own view. `paint` may colour a status.
pub fn student(
    assignment: &Assignment,
    student: &StudentResult,
    paint: impl Fn(&AnswerResult, &str) -> String,
) -> String {
    let title = one_line(&assignment.title, LONGEST_NAME);
    let label = one_line(&student.label(), LONGEST_NAME);
    let mut text = format!("{title}: {label}\nScore: {}\n", student.total());
    for (result, problem) in student.answers.iter().zip(&assignment.problems) {
        let status = paint(result, Badge::of(result).name());
        text += &format!("\n{}: {status} ({})\n", result.problem, result.fraction());
        text += &indented(&printable(&problem.prompt), "  ");
        text += &indented(&answer(result, problem), "  ");
    }
    if let Some(line) = unused_files(student) {
        text += &format!("\n{line}\n");
    }
    text
}

/// The line that names the files in which no answer was found, if there are any.
pub fn unused_files(student: &StudentResult) -> Option<String> {
    if student.unused_files.is_empty() {
        return None;
    }
    let files = one_line(&student.unused_files.join(", "), LONGEST_FILE_LIST);
    Some(format!("Not used: {files}"))
}

/// The answer, quoted, and then the remarks on it.
pub fn answer(answer: &AnswerResult, problem: &Problem) -> String {
    let mut text = String::new();
    let quoted = quotation(answer, problem);
    if answer.file.is_some() && !quoted.is_empty() {
        text += &format!("Your answer, in {}:\n", whereabouts(answer));
        text += &indented(&quoted, "  | ");
    } else if let Some(place) = unquoted_place(answer) {
        text += &format!("See {place}.\n");
    }
    text + &remarks(answer)
}

/// The messages that are worth reading.
pub fn messages(answer: &AnswerResult) -> impl Iterator<Item = &MessageResult> {
    let all = answer.messages.iter();
    all.filter(|message| !is_overruled(answer, message))
}

/// Whether the staff's mark has made a message of the grader's untrue.
fn is_overruled(answer: &AnswerResult, message: &MessageResult) -> bool {
    if !answer.overridden {
        return false;
    }
    match message.code {
        Code::Credit | Code::NotText => true,
        Code::Missing => answer.score > Some(Points(0.0)),
        // With full marks, the errors in reading it were ours rather than the student's.
        _ => {
            Badge::of(answer) == Badge::Settled
                && answer.is_full()
                && label(answer, message) == Label::Error
        }
    }
}

/// Everything that is said about an answer.
pub fn remarks(answer: &AnswerResult) -> String {
    let mut text = String::new();
    for message in messages(answer) {
        let said = printable(&message.text).replace('\n', "\n  ");
        text += &format!("{}: {said}\n", label(answer, message).name());
        if let Some(place) = place(answer, message) {
            text += &format!("{place}\n");
        }
    }
    if let Some(edits) = answer.edits {
        text += &format!("repair, in {}:\n", counted(edits, "edit"));
        for change in diff(answer) {
            text += &match change {
                Change::Removed(line) => format!("  - {line}\n"),
                Change::Added(line) => format!("  + {line}\n"),
            };
        }
    }
    text
}

/// The first thing said about an answer, or else its status.
pub fn gist(answer: &AnswerResult) -> &str {
    match answer.messages.first() {
        Some(message) => &message.text,
        None => answer.status.name(),
    }
}

/// Empty if the answer came in no file.
pub fn file_name(answer: &AnswerResult) -> String {
    one_line(answer.file.as_deref().unwrap_or_default(), LONGEST_NAME)
}

/// The file, and for an answer that we picked out of it also the line.
pub fn whereabouts(answer: &AnswerResult) -> String {
    let file = file_name(answer);
    match &answer.source {
        Some(Source {
            region: Some(region),
            is_extracted: true,
            ..
        }) => {
            format!("{file} on page {}, as it was read", region.page + 1)
        }
        Some(source) if source.is_extracted && source.has_lines => {
            format!("{file} at line {}, as it was read", source.line)
        }
        Some(source) if source.is_extracted => format!("{file}, as it was read"),
        _ => file,
    }
}

/// Where to find a text in which no answer was recognised, and which is therefore not quoted.
pub fn unquoted_place(answer: &AnswerResult) -> Option<String> {
    let source = answer.source.as_ref()?;
    let is_unquoted = answer.file.is_some() && source.marked.text.is_empty();
    let is_unrecognised = |message: &MessageResult| message.code == Code::UnknownNotation;
    if !is_unquoted || !answer.messages.iter().any(is_unrecognised) {
        return None;
    }
    let file = file_name(answer);
    Some(match source.region {
        Some(region) => format!("{file}, page {}", region.page + 1),
        None if source.has_lines => format!("{file}, line {}", source.line),
        None => file,
    })
}

/// Every line ends in a line break, with no spaces before it.
fn indented(text: &str, indent: &str) -> String {
    let mut lines = String::new();
    for line in text.lines() {
        lines += format!("{indent}{line}").trim_end();
        lines.push('\n');
    }
    lines
}

/// The answer as the student wrote it, or as it was read if it is from a document or a program.
pub fn quotation(answer: &AnswerResult, problem: &Problem) -> String {
    let Some(source) = &answer.source else {
        return String::new();
    };
    let marked = &source.marked;
    let is_a_language = problem.question.takes_languages_as_answers();
    if !(is_structured(&marked.text) || source.is_extracted && is_a_language) {
        return first_lines(&marked.text, marked.is_cut);
    }
    let settings = &problem.options.settings;
    match model_of(marked, settings) {
        Some(model) => first_lines(&write::as_written(&model, settings), false),
        None => first_lines(&marked.text, false),
    }
}

/// A picture's model comes first, because it was read before a long answer's text was cut.
fn model_of(marked: &Marked, settings: &Settings) -> Option<Model> {
    match &marked.verdict.picture {
        Some(picture) => Some(picture.model.clone()),
        None => read(&marked.text, settings).value,
    }
}

/// Ends in an ellipsis if lines are left out here, or if the text `was_cut` already.
fn first_lines(text: &str, was_cut: bool) -> String {
    let mut lines = after_opening_comment(text)
        .trim_end()
        .lines()
        .skip_while(|line| line.trim().is_empty());
    let mut kept = Vec::new();
    for line in lines.by_ref().take(MOST_LINES_QUOTED) {
        kept.push(shortened(line, LONGEST_QUOTED_LINE));
    }
    if was_cut || lines.next().is_some() {
        kept.push("…".into());
    }
    printable(&kept.join("\n")).into_owned()
}

/// An answer sheet restates each prompt in a comment, which is not the student's work.
fn after_opening_comment(text: &str) -> &str {
    if let Some(inside) = text.trim_start().strip_prefix("<!--")
        && let Some((_, rest)) = inside.split_once("-->")
    {
        return rest;
    }
    text
}

/// The word that introduces a message.
pub fn label(answer: &AnswerResult, message: &MessageResult) -> Label {
    match in_verdict(answer, message) {
        Some(original) => original.label,
        None => Label::Note,
    }
}

/// The lines that point at a message's place, if it has one. Where the answer's text cannot be
/// shown, that is one line with only the file's name and the line's number.
pub fn place(answer: &AnswerResult, message: &MessageResult) -> Option<String> {
    // A PDF has no lines to point at.
    let source = answer
        .source
        .as_ref()
        .filter(|source| source.region.is_none())?;
    let original = in_verdict(answer, message)?;
    let file = file_name(answer);
    if let Some(span) = &original.span
        && can_be_shown(span, &source.marked.text)
    {
        return Some(excerpt(source, &file, span));
    }
    Some(format!(" --> {file}:{}", message.line?))
}

/// The verdict's form of a message. One that was added after marking has none.
fn in_verdict<'a>(answer: &'a AnswerResult, message: &MessageResult) -> Option<&'a Message> {
    let verdict = &answer.source.as_ref()?.marked.verdict;
    verdict.messages.get(message.index?)
}

fn can_be_shown(span: &Span, text: &str) -> bool {
    let is_in_kept_text = span.end <= text.len();
    // The XML of a drawing would tell its author nothing.
    let is_xml = text.trim_start().starts_with("<?xml");
    is_in_kept_text && !is_xml
}

fn excerpt(source: &Source, file: &str, span: &Span) -> String {
    // An answer may start in the middle of a line. Padding makes its columns those of the file.
    let indent = source.column - 1;
    let padded = " ".repeat(indent) + &source.marked.text;
    let span = span.start + indent..span.end + indent;
    let rendered = diagnostic::render(Label::Note, "", file, &padded, source.line, Some(span));
    // The first line is for the message, which each report writes in its own way.
    match rendered.split_once('\n') {
        Some((_, rest)) => rest.to_owned(),
        None => String::new(),
    }
}

/// A line that a repair changes.
pub enum Change {
    Removed(String),
    Added(String),
}

pub fn diff(answer: &AnswerResult) -> Vec<Change> {
    // The verdict keeps its repair even where the level of feedback has taken it from the result.
    if answer.repair.is_none() {
        return Vec::new();
    }
    let source = answer.source.as_ref();
    let Some(repair) = source.and_then(|source| source.marked.verdict.repair.as_ref()) else {
        return Vec::new();
    };
    // Both end alike, or their last lines would differ by a line break alone.
    let before = format!("{}\n", repair.before.trim_end());
    let after = format!("{}\n", repair.after.trim_end());
    let mut changes = Vec::new();
    for change in TextDiff::from_lines(&before, &after).iter_all_changes() {
        let line = || one_line(change.value().trim_end(), LONGEST_CHANGED_LINE);
        match change.tag() {
            ChangeTag::Equal => {}
            ChangeTag::Delete => changes.push(Change::Removed(line())),
            ChangeTag::Insert => changes.push(Change::Added(line())),
        }
        if changes.len() == MOST_LINES_QUOTED {
            break;
        }
    }
    changes
}
