//! One student's feedback as plain text, and the pieces of it that other reports reuse.

use similar::{ChangeTag, TextDiff};

use super::one_line;
use crate::assignment::{Assignment, Problem};
use crate::grade::results::{AnswerResult, MessageResult, StudentResult};
use crate::named::Named;
use crate::notation::diagnostic;
use crate::notation::diagnostic::Label;
use crate::notation::{Span, is_structured, read, write};
use crate::phrase::{counted, printable, shortened};

const MOST_LINES_QUOTED: usize = 60;

/// The answer as the student wrote it, or as it was read where a program wrote the file.
pub fn quotation(answer: &AnswerResult, problem: &Problem) -> String {
    let Some(marked) = answer.source.as_ref().map(|source| &source.marked) else {
        return String::new();
    };
    let settings = &problem.options.settings;
    let as_read = is_structured(&marked.text).then(|| {
        marked
            .verdict
            .picture
            .as_ref()
            .map(|picture| picture.model.clone())
            .or_else(|| read(&marked.text, settings).value)
    });
    let text = as_read
        .flatten()
        .map_or(marked.text.clone(), |model| write::model(&model, settings));
    let own = text
        .trim_start()
        .strip_prefix("<!--")
        .and_then(|rest| rest.split_once("-->"))
        .map_or(&text[..], |(_, rest)| rest);
    let lines: Vec<_> = own
        .trim_end()
        .lines()
        .skip_while(|line| line.trim().is_empty())
        .collect();
    let is_cut = lines.len() > MOST_LINES_QUOTED || marked.is_cut && !is_structured(&marked.text);
    let kept = lines
        .into_iter()
        .take(MOST_LINES_QUOTED)
        .map(|line| shortened(line, 400))
        .chain(is_cut.then_some("…".into()));
    printable(&kept.collect::<Vec<_>>().join("\n")).into_owned()
}

/// The word that introduces a message, and the lines that point at its place, if it has one.
pub fn parts(answer: &AnswerResult, message: &MessageResult) -> (&'static str, Option<String>) {
    let Some((source, own)) = answer
        .source
        .as_ref()
        .and_then(|source| Some((source, source.marked.verdict.messages.get(message.index?)?)))
    else {
        return ("note", None);
    };
    let (file, text) = (
        one_line(answer.file.as_deref().unwrap_or_default(), 200),
        &source.marked.text,
    );
    // The XML of a drawing would tell its author nothing, so only the line is named.
    let is_shown = |span: &Span| span.end <= text.len() && !text.trim_start().starts_with("<?xml");
    let excerpt = own.span.clone().filter(is_shown).map(|span| {
        let indent = source.column - 1;
        let rendered = diagnostic::render(
            Label::Note,
            "",
            &file,
            &(" ".repeat(indent) + text),
            source.line,
            Some(span.start + indent..span.end + indent),
        );
        rendered
            .split_once('\n')
            .map_or(String::new(), |(_, rest)| rest.to_owned())
    });
    (
        own.label.name(),
        excerpt.or(message.line.map(|line| format!(" --> {file}:{line}"))),
    )
}

/// The repair's changed lines, each with its sign.
pub fn diff(answer: &AnswerResult) -> Vec<(char, String)> {
    let Some(repair) = answer
        .source
        .as_ref()
        .and_then(|source| source.marked.verdict.repair.as_ref())
        .filter(|_| answer.repair.is_some())
    else {
        return Vec::new();
    };
    let [before, after] =
        [&repair.before, &repair.after].map(|text| text.trim_end().to_owned() + "\n");
    let lines = TextDiff::from_lines(&before, &after);
    let changed = lines
        .iter_all_changes()
        .filter(|change| change.tag() != ChangeTag::Equal)
        .take(MOST_LINES_QUOTED);
    changed
        .map(|change| {
            (
                if change.tag() == ChangeTag::Delete {
                    '-'
                } else {
                    '+'
                },
                one_line(change.value().trim_end(), 2_000),
            )
        })
        .collect()
}

fn indented(text: &str, indent: &str) -> String {
    text.lines()
        .map(|line| format!("{indent}{line}").trim_end().to_owned() + "\n")
        .collect()
}

/// Everything that is said about an answer.
pub fn remarks(answer: &AnswerResult) -> String {
    let mut text = String::new();
    for message in &answer.messages {
        let (label, excerpt) = parts(answer, message);
        text += &format!(
            "{label}: {}\n",
            printable(&message.text).replace('\n', "\n  ")
        );
        text.extend(excerpt.map(|lines| lines + "\n"));
    }
    if let Some(edits) = answer.edits {
        text += &format!("repair, in {}:\n", counted(edits, "edit"));
        text.extend(
            diff(answer)
                .into_iter()
                .map(|(sign, line)| format!("  {sign} {line}\n")),
        );
    }
    text
}

pub fn answer(answer: &AnswerResult, problem: &Problem) -> String {
    let quoted = answer
        .file
        .as_ref()
        .zip(Some(quotation(answer, problem)).filter(|text| !text.is_empty()));
    quoted.map_or(String::new(), |(file, text)| {
        format!(
            "Your answer, in {}:\n{}",
            one_line(file, 200),
            indented(&text, "  | ")
        )
    }) + &remarks(answer)
}

/// `student` is the student's own view. `paint` may colour a status.
pub fn student(
    assignment: &Assignment,
    student: &StudentResult,
    paint: impl Fn(&AnswerResult, &str) -> String,
) -> String {
    let mut text = format!(
        "{}: {}\nScore: {}\n",
        one_line(&assignment.title, 200),
        one_line(&student.label(), 200),
        student.total()
    );
    for (own, problem) in student.answers.iter().zip(&assignment.problems) {
        text += &format!(
            "\n{}: {} ({})\n",
            own.problem,
            paint(own, own.status.name()),
            own.fraction()
        );
        text += &indented(
            &(indented(&printable(&problem.prompt), "") + &answer(own, problem)),
            "  ",
        );
    }
    if !student.unused_files.is_empty() {
        text += &format!(
            "\nNot used: {}\n",
            one_line(&student.unused_files.join(", "), 2_000)
        );
    }
    text
}
