//! Cutting a document into the sections that answer each problem, by the numbering that a reader
//! would see.
//!
//! `label` reads a number, `lines` finds those that are headings, and `paths` nests them. Here each
//! path goes to the problem whose id it starts with: 2, b, i belongs to `q2b`, or else to `q2`.

mod label;
mod lines;
mod paths;
mod step;
#[cfg(test)]
mod tests;

use std::collections::BTreeSet;

pub use label::Style;
use label::{Form, Label};
use paths::Segment;
use step::Step;

use super::ids::Ids;
use super::outline::Document;
use crate::keywords::Keyword;
use crate::notation::Span;

/// More labels than this, besides ten for each problem, are nobody's homework. What follows them is
/// left as one section, so that time and memory stay bounded.
const MOST_EXTRA_LABELS: usize = 1_000;
const MOST_STEPS_LEFT_OUT: usize = 3;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Section {
    pub topic: Topic,
    /// Whether the numbering could also be taken in another way.
    pub is_a_guess: bool,
    pub style: Style,
    /// Where its label starts.
    pub heading_start: usize,
    /// The text under the label.
    pub span: Span,
    /// The labels of its own parts.
    pub inner_labels: Vec<Span>,
    /// From here on the text may belong to something else.
    pub loose_from: Option<usize>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Topic {
    Problem(usize),
    /// What stands under this heading before its parts, which are problems.
    Introduction(String),
    /// This heading names no problem of the assignment.
    Unlisted(String),
}

impl Section {
    pub fn problem(&self) -> Option<usize> {
        match self.topic {
            Topic::Problem(problem) => Some(problem),
            Topic::Introduction(_) | Topic::Unlisted(_) => None,
        }
    }
}

/// What is known besides the document.
pub struct Context<'a> {
    pub ids: &'a Ids,
    /// Whether the alphabet of some problem spells a text.
    pub is_word: &'a dyn Fn(&str) -> bool,
    /// The steps that the file's own name stands for, where `q1.tex` holds `(a)` and `(b)`.
    pub parent: &'a [String],
}

pub fn sections(document: &Document, context: &Context) -> Vec<Section> {
    let most = 10 * context.ids.len() + MOST_EXTRA_LABELS;
    let events = lines::events(document, context.ids, context.is_word, most);
    let is_cut_short = events.len() + 1 >= most;
    let mut segments = paths::segments(events, !document.is_converted());
    let (mut problems, is_a_guess) = best_reading(&segments, context);
    let is_a_guess = is_a_guess || counters_may_be_off(&segments, &problems, context);
    drop_faint_strays(&mut segments, &mut problems);
    if is_cut_short && let Some(last) = problems.last_mut() {
        *last = None;
    }

    let text = &document.text;
    let mut sections: Vec<Section> = Vec::new();
    for (index, segment) in segments.iter().enumerate() {
        let next = segments.get(index + 1);
        let end = next.map_or(text.len(), |next| next.span.start);
        let topic = match problems[index] {
            Some(problem) => Topic::Problem(problem),
            None => unmatched_topic(segment, next, context),
        };
        match sections.last_mut() {
            Some(last) if goes_on(last, &topic, segment, &segments[index - 1]) => {
                last.span.end = end;
                last.inner_labels.push(segment.span.clone());
                // The problem's own parts end inside it.
                last.loose_from = None;
            }
            _ => sections.push(Section {
                topic,
                is_a_guess,
                style: segment.style,
                heading_start: segment.span.start,
                span: segment.span.end.min(end)..end,
                inner_labels: Vec::new(),
                loose_from: segment.loose_from,
            }),
        }
    }
    for section in &mut sections {
        section.span.start = after_title(text, section.span.clone());
    }
    sections.retain(|section| {
        section.problem().is_some() || !text[section.span.clone()].trim().is_empty()
    });
    sections
}

/// Whether a segment is a further part of the last section.
fn goes_on(last: &Section, topic: &Topic, segment: &Segment, previous: &Segment) -> bool {
    match (&last.topic, topic) {
        // The same heading again opens a second answer.
        (Topic::Problem(earlier), Topic::Problem(later)) => {
            earlier == later && segment.path != previous.path
        }
        (Topic::Unlisted(_), Topic::Unlisted(_)) => {
            let depth = segment.outer_steps;
            segment.path.len() > depth + 1
                && segment.path.get(..=depth) == previous.path.get(..=depth)
        }
        _ => false,
    }
}

fn unmatched_topic(segment: &Segment, next: Option<&Segment>, context: &Context) -> Topic {
    let name = segment.label.name.to_owned();
    let has_parts = next.is_some_and(|next| {
        next.path.len() > segment.path.len() && next.path.starts_with(&segment.path)
    });
    let is_outer = segment.optional_steps == segment.path.len();
    let is_above_a_problem = (0..context.ids.len()).any(|problem| {
        let mut steps = segment.path[segment.outer_steps..].iter().enumerate();
        steps.all(|(index, step)| context.ids.path(problem).get(index) == Some(&step.text))
    });
    if is_outer || has_parts && is_above_a_problem {
        Topic::Introduction(name)
    } else {
        Topic::Unlisted(name)
    }
}

/// One way to take a document's paths for ids.
#[derive(Clone, Copy)]
enum Reading {
    /// Without so many of the steps that are optional.
    LeavingOut(usize),
    /// After the steps that the file's name stands for.
    UnderParent,
    /// With `(b)` for `2`, or `ii` for `b`.
    ByOrder,
}

/// Each segment's problem by the reading that finds the most, and whether that is a guess.
fn best_reading(segments: &[Segment], context: &Context) -> (Vec<Option<usize>>, bool) {
    // Beside `Problem 1`, the printed 1 of `\section{Introduction}` is no problem's.
    let has_worded_labels = segments
        .iter()
        .any(|segment| matches!(segment.label.form, Form::Problem(_) | Form::Answer));
    let is_only_a_title = |segment: &Segment| {
        has_worded_labels
            && segment.label.form == Form::Counter
            && segment.optional_steps == segment.path.len()
    };
    let problems_by = |reading| {
        Vec::from_iter(segments.iter().map(|segment| {
            problem_of(segment, reading, context).filter(|_| !is_only_a_title(segment))
        }))
    };
    let count = |problems: &[Option<usize>]| BTreeSet::from_iter(problems.iter().flatten()).len();

    let most_optional = segments.iter().map(|segment| segment.optional_steps).max();
    let most_left_out = most_optional.unwrap_or(0).min(MOST_STEPS_LEFT_OUT);
    let mut readings = Vec::from_iter((0..=most_left_out).map(Reading::LeavingOut));
    if !context.parent.is_empty() {
        readings.insert(0, Reading::UnderParent);
    }
    let mut best = problems_by(readings[0]);
    let mut is_a_guess = false;
    for &reading in &readings[1..] {
        let problems = problems_by(reading);
        if count(&problems) > count(&best) {
            is_a_guess = false;
            best = problems;
        } else if count(&problems) == count(&best) && problems != best {
            is_a_guess = true;
        }
    }
    if count(&best) == 0 {
        return (problems_by(Reading::ByOrder), true);
    }
    (best, is_a_guess)
}

fn problem_of(segment: &Segment, reading: Reading, context: &Context) -> Option<usize> {
    let left_out = match reading {
        Reading::LeavingOut(count) => count.min(segment.optional_steps),
        Reading::UnderParent | Reading::ByOrder => segment.outer_steps,
    };
    let mut path = Vec::new();
    if matches!(reading, Reading::UnderParent) {
        path.extend(context.parent.iter().map(|word| Step::of_word(word)));
    }
    path.extend_from_slice(&segment.path[left_out..]);
    let ids = context.ids;
    // Two ids may have one path, as `q1` and `p1` do.
    let is_whole_label = path.len() == segment.label.steps.len();
    if is_whole_label && segment.label.form != Form::Sheet && segment.label.spelled.is_some() {
        return segment.label.spelled;
    }
    let is_same = |(step, word): (&Step, &String)| match reading {
        Reading::ByOrder => step.ordinal > 0 && step.ordinal == Step::of_word(word).ordinal,
        Reading::LeavingOut(_) | Reading::UnderParent => step.text == *word,
    };
    // `Homework 1` is not `q1`, so an id must go beyond the outer steps.
    let shortest = segment.outer_steps.saturating_sub(left_out) + 1;
    (shortest..=path.len()).rev().find_map(|length| {
        ids.only(|problem| {
            ids.path(problem).len() == length && path.iter().zip(ids.path(problem)).all(is_same)
        })
    })
}

/// Whether problems go by the printed numbers of titled sections, though there are more or fewer of
/// those. One section for "Collaborators" would put every number off.
fn counters_may_be_off(
    segments: &[Segment],
    problems: &[Option<usize>],
    context: &Context,
) -> bool {
    let is_a_titled_section = |segment: &Segment| {
        segment.label.form == Form::Counter
            && segment.path.len() == 1
            && !segment.label.name.is_empty()
    };
    let sections = segments
        .iter()
        .zip(problems)
        .filter(|(segment, _)| is_a_titled_section(segment));
    let (matched, unmatched): (Vec<_>, Vec<_>) =
        sections.partition(|(_, problem)| problem.is_some());
    !matched.is_empty() && (!unmatched.is_empty() || matched.len() < context.ids.len())
}

/// Drops the faint labels that are likelier to be part of an answer or of a cover sheet.
fn drop_faint_strays(segments: &mut Vec<Segment>, problems: &mut Vec<Option<usize>>) {
    let mut clearly_headed = BTreeSet::new();
    for (segment, problem) in segments.iter().zip(problems.iter()) {
        if segment.style >= Style::Name {
            clearly_headed.extend(*problem);
        }
    }
    let mut kept: Vec<(Segment, Option<usize>)> = Vec::new();
    for (segment, problem) in segments.drain(..).zip(problems.drain(..)) {
        let is_stray = match problem {
            // `1. Write your name`, above `## q1`.
            Some(problem) => segment.style == Style::Number && clearly_headed.contains(&problem),
            None => !is_sure_to_be_a_heading(&segment, kept.last().map(|(last, _)| last)),
        };
        if !is_stray {
            kept.push((segment, problem));
        }
    }
    (*segments, *problems) = kept.into_iter().unzip();
}

/// A faint label of no listed problem ends a part only as the next in its sequence, since `q7:` may
/// also be a state.
fn is_sure_to_be_a_heading(segment: &Segment, previous: Option<&Segment>) -> bool {
    let Label { style, form, .. } = &segment.label;
    if *style == Style::Marked || matches!(form, Form::Plain(..)) || segment.is_an_item {
        return true;
    }
    let Some(previous) = previous else {
        return false;
    };
    let mut steps = previous.path.iter().zip(&segment.path);
    match steps.find(|(earlier, later)| earlier != later) {
        Some((earlier, later)) => earlier.ordinal + 1 == later.ordinal && *style == previous.style,
        None => false,
    }
}

/// Where the text of a section starts: after the rest of its heading, if that is only a title.
fn after_title(text: &str, span: Span) -> usize {
    let whole = &text[span.clone()];
    let is_at_line_start = text[..span.start].ends_with('\n');
    let Some((rest, mut body)) = whole.split_once('\n').filter(|_| !is_at_line_start) else {
        return span.start;
    };
    let is_title = is_title(rest) && !body.trim().is_empty();
    if !is_title && !rest.trim().is_empty() {
        return span.start;
    }
    let (underline, after) = body.split_once('\n').unwrap_or((body, ""));
    if underline.len() > 2
        && underline
            .trim()
            .chars()
            .all(|sign| sign == '=' || sign == '-')
    {
        body = after;
    }
    span.end - body.len()
}

/// Whether these are words about the problem, and not the start of its answer.
fn is_title(rest: &str) -> bool {
    let pieces = Vec::from_iter(
        rest.split_whitespace()
            .map(|piece| piece.trim_matches(|sign| "()[],.-–—".contains(sign))),
    );
    // `abba` and `aaa` are answers.
    let is_a_word = |piece: &&str| {
        piece.chars().all(char::is_alphabetic) && BTreeSet::from_iter(piece.chars()).len() > 2
    };
    let has_signs = rest.contains([
        ':', '：', '=', '>', '\\', '*', '+', '\t', '|', '{', '$', '`',
    ]);
    let keywords = [
        Keyword::Yes,
        Keyword::No,
        Keyword::Start,
        Keyword::Accepting,
        Keyword::Remove,
        Keyword::Solution,
        Keyword::Answer,
    ];
    let opens_an_answer = keywords.iter().any(|keyword| {
        keyword
            .opening(rest.trim_start())
            .is_some_and(|length| length > 1)
    });
    let is_a_phrase = pieces.len() > 1
        || rest
            .trim_start()
            .starts_with(|first: char| first.is_alphabetic() && !first.is_lowercase());
    !has_signs && !opens_an_answer && is_a_phrase && pieces.iter().any(is_a_word)
}
