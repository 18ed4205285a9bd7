//! The answers to one problem that are worth a person's time, with like ones together.
//!
//! An answer's place goes by its automatic mark, so the queue keeps its order while it is worked on.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet};

use serde::{Deserialize, Serialize};
use serde_json::{Value, json};

use super::session::View;
use crate::code::Code;
use crate::error::Result;
use crate::grade::results::AnswerResult;
use crate::notation::diagnostic::Label;
use crate::question::Status;
use crate::question::verdict::Group;
use crate::report::{feedback, one_line};

const LONGEST_SUMMARY: usize = 120;

#[derive(Deserialize)]
pub struct Request {
    problem: String,
}

/// In the order of the queue.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Serialize)]
#[serde(rename_all = "lowercase")]
enum Tier {
    Undecided,
    Flagged,
    Unrefuted,
    Invalid,
    Incorrect,
}

/// What the answers of one item have in common.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
enum Likeness<'a> {
    /// With the codes of its errors, since one language may come with several faults of form.
    Language(Group, Vec<&'static str>),
    Errors(Vec<&'a str>),
    Text(String),
    Fingerprint(&'a str),
}

/// How far staff have got with one problem.
#[derive(Default, Serialize)]
pub struct Progress {
    /// The answers that the grader left to a person.
    needed: usize,
    /// Those of them that still wait.
    waiting: usize,
}

/// The students and problems, by their ids, that have a flag after the staff's decisions.
pub struct Flags<'a>(BTreeSet<(&'a str, &'a str)>);

impl<'a> Flags<'a> {
    pub fn of(view: &'a View) -> Self {
        let attention = view.settled.result.attention.iter();
        Self(
            attention
                .filter_map(|flag| Some((flag.student.as_deref()?, flag.problem.as_deref()?)))
                .collect(),
        )
    }

    fn has(&self, view: &View, student: usize, problem: usize) -> bool {
        let student = &view.automatic[student];
        self.0
            .contains(&(&student.identity.id, &student.answers[problem].problem))
    }
}

fn tier(answer: &AnswerResult, has_a_flag: bool) -> Option<Tier> {
    let source = answer.source.as_ref();
    let was_flagged = source.is_some_and(|source| source.marked.verdict.attention.is_some());
    match answer.status {
        Status::Undecided => Some(Tier::Undecided),
        Status::Unrefuted if answer.score.is_none() => Some(Tier::Unrefuted),
        _ if has_a_flag || was_flagged => Some(Tier::Flagged),
        Status::Unrefuted => Some(Tier::Unrefuted),
        Status::Invalid => Some(Tier::Invalid),
        Status::Incorrect => Some(Tier::Incorrect),
        Status::Correct | Status::Missing => None,
    }
}

pub fn progress(view: &View, flags: &Flags, problem: usize) -> Progress {
    let mut progress = Progress::default();
    for (index, student) in view.automatic.iter().enumerate() {
        let answer = &student.answers[problem];
        let has_a_flag = flags.has(view, index, problem);
        let is_needed = answer.score.is_none() || tier(answer, has_a_flag) == Some(Tier::Flagged);
        progress.needed += usize::from(is_needed);
        progress.waiting += usize::from(has_a_flag);
    }
    progress
}

fn likeness(answer: &AnswerResult, tier: Tier) -> Likeness<'_> {
    let marked = answer.source.as_ref().map(|source| &source.marked);
    // Each doubtful reading has to be held against its own page.
    let Some(marked) = marked.filter(|_| tier != Tier::Undecided) else {
        return Likeness::Fingerprint(&answer.fingerprint);
    };
    let mut errors = Vec::from_iter(marked.verdict.messages.iter());
    errors.retain(|message| message.label == Label::Error);
    match marked.verdict.group {
        Some(group) => Likeness::Language(
            group,
            errors.iter().map(|error| error.code.into()).collect(),
        ),
        // A missing part says little about what stands in its place.
        None if tier == Tier::Incorrect
            && errors.iter().all(|error| error.code != Code::MissingPart)
            && !has_more_slips(answer) =>
        {
            Likeness::Errors(errors.iter().map(|error| error.text.as_str()).collect())
        }
        None if marked.text.is_empty() => Likeness::Fingerprint(&answer.fingerprint),
        None => Likeness::Text(marked.text.split_whitespace().collect()),
    }
}

fn has_more_slips(answer: &AnswerResult) -> bool {
    answer
        .messages
        .iter()
        .any(|message| message.code == Code::MoreSlips)
}

pub fn of_problem(view: &View, request: &Request) -> Result<Value> {
    let problem = view.problem(&request.problem)?;
    let flags = Flags::of(view);
    let mut groups: BTreeMap<(Tier, Likeness), Vec<usize>> = BTreeMap::new();
    for (index, student) in view.automatic.iter().enumerate() {
        let answer = &student.answers[problem];
        if let Some(tier) = tier(answer, flags.has(view, index, problem)) {
            groups
                .entry((tier, likeness(answer, tier)))
                .or_default()
                .push(index);
        }
    }
    let mut items = Vec::from_iter(
        groups
            .into_iter()
            .map(|((tier, _), members)| (tier, members)),
    );
    items.sort_by_key(|(tier, members)| (*tier, Reverse(members.len()), members[0]));

    let member = |&index: &usize| {
        let student = &view.settled.result.students[index];
        let answer = &student.answers[problem];
        json!({
            "student": student.identity.id,
            "fingerprint": answer.fingerprint,
            "score": answer.score,
            "decided": view.decided(index, problem),
            "isWaiting": flags.has(view, index, problem),
        })
    };
    let item = |(tier, members): &(Tier, Vec<usize>)| {
        let sample = &view.automatic[members[0]].answers[problem];
        json!({
            "tier": tier,
            "summary": one_line(feedback::gist(sample), LONGEST_SUMMARY),
            "members": Vec::from_iter(members.iter().map(member)),
        })
    };
    Ok(items.iter().map(item).collect())
}
