//! One student's answer: what was handed in, how it was read, and what staff have decided.

use std::cmp::Reverse;

use serde::Deserialize;
use serde_json::{Value, json};

use super::session::View;
use super::{files, reading};
use crate::course::submissions::collect::collect_with_nodes;
use crate::document::candidates::without_blanked_lines;
use crate::document::matching::stretches::{Stretch, stretches};
use crate::error::Result;
use crate::grade::results::AnswerResult;
use crate::guard::guarded;
use crate::notation::{self, write};
use crate::report::feedback;

const MOST_COMMENTS_OFFERED: usize = 9;
const MOST_CANDIDATES: usize = 40;

#[derive(Deserialize)]
pub struct Request {
    student: String,
    problem: String,
}

pub fn of(view: &View, request: &Request) -> Result<Value> {
    let student = view.student(&request.student)?;
    let problem = view.problem(&request.problem)?;
    let automatic = &view.automatic[student].answers[problem];
    let settled = &view.settled.result.students[student].answers[problem];
    let decision = view.settled.in_force.get(&(student, problem));

    let limits = view.course.file_limits;
    let (documents, nodes) = collect_with_nodes(&view.intake.submissions[student], limits);
    let stretches = guarded(|| stretches(&documents, &view.grader(), problem)).unwrap_or_default();
    let mut shown_files = files::shown(&documents, &nodes, &stretches, problem, limits);
    let is_its_file = |name: &String| Some(name) == automatic.file.as_ref();
    let first_file = documents.iter().position(|file| is_its_file(&file.name));
    if let Some(file) = first_file.and_then(|index| shown_files.get_mut(index)) {
        files::outline(
            file,
            automatic.source.as_ref().and_then(|source| source.region),
        );
    }

    let as_found = text_of(view, problem, automatic);
    let text = decision
        .and_then(|decision| decision.reading.as_ref())
        .unwrap_or(&as_found);
    // A drawing keeps the places of its states, which its text has lost.
    let source = settled
        .source
        .as_ref()
        .filter(|source| !source.marked.is_cut);
    let marked_text = source.map_or(text, |source| &source.marked.text);
    let is_about_it = |id: &Option<String>, wanted: &str| id.as_deref() == Some(wanted);
    let mut flags = Vec::from_iter(view.settled.result.attention.iter());
    flags.retain(|flag| {
        is_about_it(&flag.student, &request.student) && is_about_it(&flag.problem, &request.problem)
    });
    let mut reasons = Vec::from_iter(flags.iter().map(|flag| flag.text.as_str()));
    if reasons.is_empty() && as_found.is_empty() {
        reasons.push(feedback::gist(automatic));
    }
    Ok(json!({
        "student": request.student,
        "index": student,
        "problem": request.problem,
        "fingerprint": automatic.fingerprint,
        "status": settled.status,
        "score": settled.score,
        "isWaiting": !flags.is_empty(),
        "reasons": reasons,
        "files": shown_files,
        "firstFile": first_file.or(stretches.first().map(|stretch| stretch.file)).unwrap_or(0),
        "text": text,
        "reading": reading::of(view, problem, marked_text),
        "candidates": candidates(view, &stretches, problem),
        "decided": view.decided(student, problem),
        "decision": decision.map(|decision| json!({
            "score": decision.score,
            "ticked": decision.ticked,
            "reading": decision.reading,
            "from": decision.from,
            "comment": decision.comment,
        })),
        "comments": comments(view, problem),
    }))
}

/// As staff can edit it: a program's file or a drawing is written out as text.
fn editable(view: &View, problem: usize, text: &str) -> String {
    let settings = &view.assignment.problems[problem].options.settings;
    if notation::is_structured(text)
        && let Some(model) = notation::read(text, settings).value
    {
        return write::as_written(&model, settings);
    }
    without_code_marks(&without_blanked_lines(text)).to_owned()
}

/// Markdown's fence or backticks round the whole of a text.
fn without_code_marks(text: &str) -> &str {
    let fenced = text
        .strip_prefix("```")
        .and_then(|rest| rest.split_once('\n')?.1.strip_suffix("\n```"));
    let inline = || text.trim_start().strip_prefix('`')?.strip_suffix('`');
    let inside = fenced.or_else(inline);
    inside
        .filter(|inside| !inside.contains('`'))
        .unwrap_or(text)
}

fn text_of(view: &View, problem: usize, answer: &AnswerResult) -> String {
    let Some(source) = &answer.source else {
        return String::new();
    };
    let marked = &source.marked;
    let settings = &view.assignment.problems[problem].options.settings;
    match &marked.verdict.as_read().picture {
        Some(picture) if marked.is_cut => write::as_written(&picture.model, settings),
        // The start of an answer is another answer.
        None if marked.is_cut => String::new(),
        _ => editable(view, problem, &marked.text),
    }
}

fn candidates(view: &View, stretches: &[Stretch], problem: usize) -> Vec<Value> {
    let mut candidates = Vec::new();
    let mut seen = Vec::new();
    for stretch in stretches {
        // Of another problem's part, only its own answer is offered.
        let is_anothers = stretch.problem.is_some_and(|other| other != problem);
        for reading in stretch
            .readings
            .iter()
            .take(if is_anothers { 1 } else { MOST_CANDIDATES })
        {
            let text = editable(view, problem, reading);
            if seen.len() == MOST_CANDIDATES || seen.contains(&text) {
                continue;
            }
            candidates.push(json!({
                "text": text,
                "from": stretch.label,
                "file": stretch.file,
                "isUnclaimed": stretch.problem.is_none(),
            }));
            seen.push(text);
        }
    }
    candidates
}

/// The comments on this problem so far, with their scores. The commonest are kept, in the order in
/// which they were first made, so that their keys seldom change.
fn comments(view: &View, problem: usize) -> Vec<Value> {
    let id = &view.assignment.problems[problem].id;
    let mut used: Vec<(&str, f64, usize)> = Vec::new();
    for entry in &view.intake.overrides.marks {
        let Some(score) = entry
            .score
            .filter(|_| entry.problem == *id && !entry.comment.is_empty())
        else {
            continue;
        };
        match used
            .iter_mut()
            .find(|(text, known, _)| *text == entry.comment && *known == score)
        {
            Some((.., count)) => *count += 1,
            None => used.push((&entry.comment, score, 1)),
        }
    }
    let mut commonest = Vec::from_iter(0..used.len());
    commonest.sort_by_key(|&index| Reverse(used[index].2));
    commonest.truncate(MOST_COMMENTS_OFFERED);
    commonest.sort_unstable();
    let offer = |index: usize| json!({"text": used[index].0, "score": used[index].1});
    commonest.into_iter().map(offer).collect()
}
