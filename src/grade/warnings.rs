//! Signs, in a whole class's answers to one problem, that the fault may be the staff's.

use std::collections::BTreeMap;

use super::results::{AnswerResult, Attention};
use crate::assignment::Problem;
use crate::code::Code;
use crate::phrase::{listed, quoted};
use crate::question::Status;
use crate::question::verdict::Group;
use crate::spec::Level;
use crate::spec::options::Credit;

/// Fewer than this are a coincidence in a class of any size.
const LEAST_STUDENTS: usize = 3;

/// Whether so many of a class are a pattern: at least a third of it.
fn are_many(count: usize, class: usize) -> bool {
    count >= LEAST_STUDENTS && 3 * count >= class
}

/// `answers` are those of the students who handed anything in.
pub fn about_problem(problem: &Problem, answers: &[&AnswerResult]) -> Vec<Attention> {
    let warnings = [
        doubtful_target(problem, answers),
        many_unread(problem, answers),
    ];
    warnings
        .into_iter()
        .flatten()
        .map(|warning| warning.of_problem(&problem.id))
        .collect()
}

fn many_unread(problem: &Problem, answers: &[&AnswerResult]) -> Option<Attention> {
    let count = |status| {
        answers
            .iter()
            .filter(|answer| answer.status == status && !answer.overridden)
            .filter(|answer| !is_read_from_a_pdf(answer))
            .count()
    };
    let undecided = if problem.question.is_for_staff() {
        0
    } else {
        count(Status::Undecided)
    };
    let mut counts = vec![
        (count(Status::Missing), "missing"),
        (count(Status::Invalid), "invalid"),
        (undecided, "undecided"),
    ];
    counts.retain(|(count, _)| *count > 0);
    let total = counts.iter().map(|(count, _)| count).sum();
    if !are_many(total, answers.len()) {
        return None;
    }
    let suspects = if problem.question.is_for_staff() {
        "id is the one"
    } else {
        "id, alphabet and syntax are those"
    };
    let text = format!(
        "{total} of {} answers could not be marked ({}); check that the problem's {suspects} that \
         the class was given",
        answers.len(),
        listed(
            counts
                .iter()
                .map(|(count, status)| format!("{count} {status}")),
            "and"
        )
    );
    Some(Attention::new(Code::ManyUnread, text))
}

/// Such an answer waits whenever it is wrong, which says nothing about the assignment.
fn is_read_from_a_pdf(answer: &AnswerResult) -> bool {
    let source = answer.source.as_ref();
    source
        .is_some_and(|source| source.region.is_some() && source.marked.verdict.undoubted.is_some())
}

fn doubtful_target(problem: &Problem, answers: &[&AnswerResult]) -> Option<Attention> {
    if answers.iter().any(|answer| answer.status.is_faultless()) {
        return None;
    }
    let wrong = Vec::from_iter(
        answers
            .iter()
            .copied()
            .filter(|answer| answer.status == Status::Incorrect),
    );
    // Answers with one language have the same counterexamples, so only those need a closer look.
    let candidates = largest_group(&wrong, |answer| {
        Some(evidence(answer)).filter(|words| !words.is_empty())
    });
    if !are_many(candidates.len(), wrong.len()) {
        return None;
    }
    let mut known = BTreeMap::new();
    let agreeing = largest_group(&candidates, |answer| {
        *known
            .entry(&answer.fingerprint)
            .or_insert_with(|| language_of(answer, problem))
    });
    if !are_many(agreeing.len(), wrong.len()) {
        return None;
    }
    let text = format!(
        "nobody is right, and {} of {} students gave the same language, which {}; check the target",
        agreeing.len(),
        answers.len(),
        listed(evidence(agreeing[0]), "and")
    );
    Some(Attention::new(Code::DoubtfulTarget, text))
}

fn largest_group<'a, K: Ord>(
    answers: &[&'a AnswerResult],
    mut key: impl FnMut(&'a AnswerResult) -> Option<K>,
) -> Vec<&'a AnswerResult> {
    let mut groups: BTreeMap<K, Vec<&AnswerResult>> = BTreeMap::new();
    for &answer in answers {
        if let Some(key) = key(answer) {
            groups.entry(key).or_default().push(answer);
        }
    }
    groups
        .into_values()
        .max_by_key(Vec::len)
        .unwrap_or_default()
}

fn evidence(answer: &AnswerResult) -> Vec<String> {
    let shown = |word: &str| {
        if word.is_empty() {
            "the empty word".to_owned()
        } else {
            quoted(word)
        }
    };
    let accepted = answer
        .wrongly_accepted
        .iter()
        .map(|word| format!("has {} though the target lacks it", shown(word)));
    let rejected = answer
        .wrongly_rejected
        .iter()
        .map(|word| format!("lacks {} though the target has it", shown(word)));
    accepted.chain(rejected).collect()
}

/// The key is worked out only for reports, so without them the answer is marked once more.
fn language_of(answer: &AnswerResult, problem: &Problem) -> Option<Group> {
    let marked = &answer.source.as_ref()?.marked;
    if marked.is_cut {
        return None;
    }
    if marked.verdict.group.is_some() {
        return marked.verdict.group;
    }
    let mut plain = problem.options.clone();
    plain.feedback = Level::Verdict;
    plain.credit = Credit::Exact;
    problem
        .mark_with(&marked.text, &plain, problem.effort().with_reports())
        .group
}
