//! Which of the staff's overrides counts for which answer, and whether it still holds.

use std::cell::OnceCell;
use std::collections::BTreeMap;
use std::sync::Arc;

use super::answer::Marker;
use super::results::{AnswerResult, AssignmentResult, Attention, MessageResult, Points};
use crate::code::Code;
use crate::course::format1::{OldAnswer, OldClass};
use crate::course::intake::Intake;
use crate::course::overrides::{Override, Overrides};
use crate::document::matching::Problems;
use crate::guard::guarded;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Pin {
    /// The override has no fingerprint, and holds whatever the answer is.
    Absent,
    Holds,
    /// A team has the same number as the student, and the same answer.
    HoldsForATeamToo,
    /// It holds by a fingerprint of format 1, which covered only so many of the answer's files.
    HoldsFor(usize),
    Stale,
}

pub struct Decision<'a> {
    entry: &'a Override,
    pin: Pin,
}

#[derive(Default)]
pub struct Decisions<'a> {
    /// By the indices of the student and the problem.
    pub by_answer: BTreeMap<(usize, usize), Decision<'a>>,
    /// The students named by overrides that concern nobody in the class.
    pub strays: Vec<String>,
}

/// Reads the class as format 1 did, but only for the overrides that need it.
struct Past<'a> {
    intake: &'a Intake,
    find_class: &'a dyn Fn() -> OldClass,
    problems: &'a dyn Problems,
    class: OnceCell<OldClass>,
    answers: BTreeMap<&'a str, Vec<OldAnswer>>,
}

/// `answers` has those of each submission. Of two overrides for one answer, the later counts.
pub fn decide<'a>(
    intake: &'a Intake,
    answers: &[&[AnswerResult]],
    problems: &'a dyn Problems,
    find_old_class: &'a dyn Fn() -> OldClass,
) -> Decisions<'a> {
    let mut past = Past {
        intake,
        find_class: find_old_class,
        problems,
        class: OnceCell::new(),
        answers: BTreeMap::new(),
    };
    let mut decisions = Decisions::default();
    let mut teams: BTreeMap<&String, Vec<usize>> = BTreeMap::new();
    for (index, submission) in intake.submissions.iter().enumerate() {
        if let Some(team) = &submission.identity.team {
            teams.entry(&team.id).or_default().push(index);
        }
    }
    for entry in &intake.overrides.marks {
        let Some(problem) = problems.ids().named(&entry.problem) else {
            continue;
        };
        let student = intake
            .submissions
            .binary_search_by(|work| work.identity.id.cmp(&entry.student))
            .ok();
        let holds =
            |student: usize| entry.answer.as_ref() == Some(&answers[student][problem].fingerprint);
        let team_of = |student: usize| {
            let team = intake.submissions[student].identity.team.as_ref();
            team.map(|team| &team.id)
        };
        // One without a team may be from a run without the roster, when the team had one mark.
        let mut members = teams.get(&entry.student).cloned().unwrap_or_default();
        members.retain(|&member| entry.team.is_none() && holds(member));
        let owners = match student {
            _ if entry.team.is_some() && student.and_then(team_of) != entry.team.as_ref() => {
                Vec::new()
            }
            Some(student) if entry.answer.is_none() => vec![(student, Pin::Absent)],
            Some(student) if holds(student) && members.is_empty() => vec![(student, Pin::Holds)],
            Some(student) if holds(student) && team_of(student).is_none() => {
                vec![(student, Pin::HoldsForATeamToo)]
            }
            _ if !members.is_empty() => members
                .into_iter()
                .map(|member| (member, Pin::Holds))
                .collect(),
            _ => past.owners(entry, problem, student),
        };
        if owners.is_empty() && !decisions.strays.contains(&entry.student) {
            decisions.strays.push(entry.student.clone());
        }
        for (student, pin) in owners {
            if entry.is_withdrawal() {
                decisions.by_answer.remove(&(student, problem));
                continue;
            }
            decisions
                .by_answer
                .insert((student, problem), Decision { entry, pin });
        }
    }
    decisions
}

impl<'a> Past<'a> {
    /// Whose answer an override of format 1 was for. `namesake` has its student's id today.
    fn owners(
        &mut self,
        entry: &'a Override,
        problem: usize,
        namesake: Option<usize>,
    ) -> Vec<(usize, Pin)> {
        let submissions = &self.intake.submissions;
        let stale = Vec::from_iter(namesake.map(|student| (student, Pin::Stale)));
        let Some(old) = self.answer(&entry.student, problem) else {
            return stale;
        };
        let pin = match &entry.answer {
            None => Pin::Absent,
            Some(pinned) if *pinned == old.fingerprint => Pin::HoldsFor(old.files_covered()),
            Some(_) => return stale,
        };

        let mut owners = Vec::from_iter(0..submissions.len());
        if old.had_no_files() {
            // Only the roster knew them, perhaps by another of their ids.
            let has_the_id = |student: &usize| {
                submissions[*student]
                    .identity
                    .other_ids
                    .contains(&entry.student)
            };
            owners.retain(|student| Some(*student) == namesake || has_the_id(student));
        } else {
            owners.retain(|&student| old.lies_in(&submissions[student]));
        }
        // Each member of a group had an override of their own.
        if let Some(student) = namesake.filter(|student| owners.contains(student)) {
            return vec![(student, pin)];
        }
        if owners.is_empty() {
            stale
        } else {
            owners.into_iter().map(|student| (student, pin)).collect()
        }
    }

    fn answer(&mut self, student: &'a str, problem: usize) -> Option<OldAnswer> {
        let class = self.class.get_or_init(self.find_class);
        let find = || guarded(|| class.answers(student, self.problems)).unwrap_or_default();
        self.answers
            .entry(student)
            .or_insert_with(find)
            .get(problem)
            .cloned()
    }
}

impl<'a> Decision<'a> {
    /// The override, unless the answer has changed since.
    pub fn in_force(&self) -> Option<&'a Override> {
        (self.pin != Pin::Stale).then_some(self.entry)
    }

    /// Sets the mark if the override holds, and says what staff should know about it.
    pub fn apply(&self, result: &mut AnswerResult, marker: &Marker) -> Option<Attention> {
        let pieces = result.source.as_ref().map_or(0, |source| source.pieces);
        if let Some(entry) = self.in_force() {
            impose(entry, result, marker);
        }
        let (code, text) = match self.pin {
            Pin::Stale => (
                Code::StaleOverride,
                match self.entry.score {
                    Some(score) => format!(
                        "the answer has changed since staff set its mark to {score}, so that \
                         override was not applied"
                    ),
                    None => "the answer has changed since staff looked at it, so their reading or comment was not used".to_owned(),
                },
            ),
            Pin::Absent => (
                Code::UnpinnedOverride,
                format!(
                    "add `answer = \"{}\"` to this override, so that a changed answer will be \
                     noticed",
                    result.fingerprint
                ),
            ),
            Pin::HoldsForATeamToo => (
                Code::AmbiguousId,
                "this override was applied, but it may have been meant for the team that has the same number".to_owned(),
            ),
            Pin::HoldsFor(files) if files < pieces => (
                Code::UnpinnedOverride,
                format!(
                    "this override was applied, but its fingerprint covers only part of what is \
                     now read as the answer; check it, and set `answer = \"{}\"`",
                    result.fingerprint
                ),
            ),
            Pin::Holds | Pin::HoldsFor(_) => return None,
        };
        Some(Attention::new(code, text))
    }
}

fn impose(entry: &Override, result: &mut AnswerResult, marker: &Marker) {
    let mut notes = Vec::new();
    if let Some(reading) = &entry.reading {
        *result = AnswerResult {
            fingerprint: result.fingerprint.clone(),
            ..marker.result_as_read(reading)
        };
        notes.push((
            Code::StaffReading,
            "this is your answer as staff read it".to_owned(),
        ));
    }
    if let Some(score) = entry.score {
        result.score = Some(Points(score));
        result.overridden = true;
        stop_waiting(result);
        notes.push((Code::Override, "this mark was set by staff".to_owned()));
    }
    match notes.last_mut() {
        _ if entry.comment.is_empty() => {}
        Some((_, text)) => *text += &format!(": {}", entry.comment),
        None => notes.push((Code::StaffComment, format!("from staff: {}", entry.comment))),
    }
    for text in entry.ticked.iter().flatten() {
        let mut rubric = marker.problem.question.rubric().iter();
        let said = match rubric.find(|item| item.text == *text) {
            Some(item) => format!("{text} ({:+})", item.points),
            None => text.clone(),
        };
        notes.push((Code::Rubric, said));
    }
    let notes = notes
        .into_iter()
        .map(|(code, text)| MessageResult::plain(code, text));
    Arc::make_mut(&mut result.messages).splice(..0, notes);
}

/// Takes out the advice on how to have the answer marked, and the promise that staff will look.
fn stop_waiting(result: &mut AnswerResult) {
    let messages = Arc::make_mut(&mut result.messages);
    messages.retain(|message| message.code != Code::HowToSettle);
    let Some(source) = &result.source else {
        return;
    };
    for message in messages {
        let originals = &source.marked.verdict.messages;
        if let Some(original) = message.index.and_then(|index| originals.get(index)) {
            message.text.clone_from(&original.text);
        }
    }
}

/// Whether stored results were graded with just these overrides.
pub fn are_reflected(overrides: &Overrides, result: &AssignmentResult) -> bool {
    if result.overrides_digest.is_some() {
        return result.overrides_digest == overrides.digest();
    }
    if !overrides.handovers.is_empty() {
        return false;
    }
    // There were none then, or the results are from before the digest was kept.
    result.students.iter().all(|student| {
        student.answers.iter().all(|answer| {
            let concerns_it = |entry: &&Override| {
                entry.student == student.identity.id && entry.problem == answer.problem
            };
            let holds = |entry: &&Override| {
                entry
                    .answer
                    .as_ref()
                    .is_none_or(|pinned| *pinned == answer.fingerprint)
            };
            match overrides.marks.iter().rfind(concerns_it).filter(holds) {
                Some(entry) => answer.overridden && answer.score == entry.score.map(Points),
                None => !answer.overridden,
            }
        })
    })
}
