//! Grading a class, on whatever threads the caller provides. Nothing depends on their order.

use rayon::prelude::*;

use super::answer::Marker;
use super::results::{
    AnswerResult, AssignmentResult, Attention, MessageResult, Points, StudentResult,
};
use crate::assignment::Assignment;
use crate::code::Code;
use crate::course::config::FileLimits;
use crate::course::intake::Intake;
use crate::course::notice::Notice;
use crate::course::overrides::Override;
use crate::course::submissions::Submission;
use crate::course::submissions::answers::Finder;

/// Few, since one student's repairs can take a thousand times as long as another's.
const STUDENTS_AT_ONCE: usize = 4;
const MOST_REASONS_GIVEN: usize = 2;

pub struct Grader<'a> {
    assignment: &'a Assignment,
    limits: FileLimits,
    /// One for each problem.
    markers: Vec<Marker<'a>>,
}

impl<'a> Grader<'a> {
    /// `for_reports` asks also for what only the reports use: pictures, and groups of like answers.
    pub fn new(assignment: &'a Assignment, limits: FileLimits, for_reports: bool) -> Self {
        let markers = assignment
            .problems
            .iter()
            .map(|problem| Marker::new(problem, for_reports));
        Self {
            assignment,
            limits,
            markers: markers.collect(),
        }
    }

    /// `done` is called after each student.
    pub fn class(&self, intake: &Intake, done: impl Fn() + Sync) -> AssignmentResult {
        let grade = |submission| {
            let graded = self.student(submission, &intake.overrides);
            done();
            graded
        };
        let (students, flags): (Vec<_>, Vec<_>) = intake
            .submissions
            .par_iter()
            .with_max_len(STUDENTS_AT_ONCE)
            .map(grade)
            .unzip();
        let mut attention = flags.concat();
        attention.extend(intake_flags(intake));
        self.result(students, attention)
    }

    /// One student's work, with no override and nothing that is for staff.
    pub fn as_student_sees(&self, submission: &Submission) -> AssignmentResult {
        let (student, _) = self.student(submission, &[]);
        self.result(vec![student.for_student(self.assignment)], Vec::new())
    }

    fn result(&self, students: Vec<StudentResult>, attention: Vec<Attention>) -> AssignmentResult {
        AssignmentResult {
            id: self.assignment.id.clone(),
            title: self.assignment.title.clone(),
            students,
            attention,
        }
    }

    fn student(
        &self,
        submission: &Submission,
        overrides: &[Override],
    ) -> (StudentResult, Vec<Attention>) {
        let id = &submission.identity.id;
        let finder = Finder {
            assignment: &self.assignment.id,
            ids: &self.assignment.ids,
            limits: self.limits,
            is_blank: &|problem, text| self.markers[problem].is_blank(text),
        };
        let work = finder.work(submission);

        let mut answers = Vec::new();
        let mut attention = Vec::new();
        for (marker, answer) in self.markers.iter().zip(work.answers) {
            let mut result = marker.result(answer);
            let mut flags = Vec::from_iter(apply_override(overrides, id, &mut result));
            if !result.overridden {
                flags.extend(verdict_flags(&result));
            }
            attention.extend(
                flags
                    .into_iter()
                    .map(|flag| flag.of_student(id).of_problem(&result.problem)),
            );
            answers.push(result);
        }
        let unused = Notice::listing(Code::UnusedFiles, "not used", &work.unused);
        attention.extend(unused.map(|notice| Attention::from(&notice.of_student(id))));
        (self.totalled(submission, answers, work.unused), attention)
    }

    fn totalled(
        &self,
        submission: &Submission,
        answers: Vec<AnswerResult>,
        unused_files: Vec<String>,
    ) -> StudentResult {
        let earned = Points::sum(answers.iter().filter_map(|answer| answer.score));
        let score = match self.assignment.late_penalty {
            Some(percent) if submission.identity.late => earned.share(1.0 - percent / 100.0),
            _ => earned,
        };
        let waiting = Vec::from_iter(answers.iter().filter(|answer| answer.score.is_none()));
        let pending = Points::sum(waiting.iter().map(|answer| answer.max_score));
        StudentResult {
            identity: submission.identity.clone(),
            score,
            max_score: Points::sum(answers.iter().map(|answer| answer.max_score)),
            pending: (!waiting.is_empty()).then_some(pending),
            late_penalty: (score < earned).then_some(earned.minus(score)),
            answers,
            unused_files,
        }
    }
}

/// What was found about the class as a whole before grading.
fn intake_flags(intake: &Intake) -> Vec<Attention> {
    let is_in_class = |id: &String| {
        intake
            .submissions
            .iter()
            .any(|work| work.identity.id == *id)
    };
    let mut absent = Vec::from_iter(intake.overrides.iter().map(|entry| entry.student.clone()));
    absent.retain(|id| !is_in_class(id));
    let text = "there are overrides for students who are not in this class";
    let strays = Notice::listing(Code::StrayOverride, text, &absent);
    strays
        .iter()
        .chain(&intake.notices)
        .map(Attention::from)
        .collect()
}

/// Applies the last override for this answer, and says what staff should know about it.
fn apply_override(
    overrides: &[Override],
    student: &str,
    result: &mut AnswerResult,
) -> Option<Attention> {
    let concerns_it =
        |entry: &&Override| entry.student == student && entry.problem == result.problem;
    let entry = overrides.iter().rfind(concerns_it)?;
    if entry
        .answer
        .as_ref()
        .is_some_and(|pinned| *pinned != result.fingerprint)
    {
        let text = format!(
            "the answer has changed since staff set its mark to {}, so that override was not \
                 applied",
            entry.score
        );
        return Some(Attention::new(Code::StaleOverride, text));
    }

    result.score = Some(Points(entry.score));
    result.overridden = true;
    let mut text = "this mark was set by staff".to_owned();
    if !entry.comment.is_empty() {
        text += &format!(": {}", entry.comment);
    }
    result
        .messages
        .insert(0, MessageResult::plain(Code::Override, text));

    if entry.answer.is_some() {
        return None;
    }
    let text = format!(
        "add `answer = \"{}\"` to this override, so that a changed answer will be noticed",
        result.fingerprint
    );
    Some(Attention::new(Code::UnpinnedOverride, text))
}

/// What the verdict asks staff to look at, and why the answer has no score if it has none.
fn verdict_flags(result: &AnswerResult) -> Vec<Attention> {
    let Some(source) = &result.source else {
        return Vec::new();
    };
    let verdict = &source.marked.verdict;
    let mut flags = Vec::new();
    if let Some((code, text)) = &verdict.attention {
        flags.push(Attention::new(*code, text.clone()));
    }
    if result.score.is_none() {
        let mut reasons = Vec::new();
        for (message, shown) in verdict.messages.iter().zip(&result.messages) {
            if !shown.staff_only && reasons.len() < MOST_REASONS_GIVEN {
                reasons.push(message.text.as_str());
            }
        }
        let code = verdict
            .messages
            .first()
            .map_or(Code::Undecided, |message| message.code);
        flags.push(Attention::new(code, reasons.join("; ")));
    }
    flags
}
