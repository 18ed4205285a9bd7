//! Grading a class, on whatever threads the caller provides. Nothing depends on their order.

use std::collections::{BTreeMap, BTreeSet};

use rayon::prelude::*;

use super::answer::{Marker, Memo};
use super::overrides::{self, Decisions};
use super::results::{AnswerResult, AssignmentResult, Attention, StudentResult};
use super::warnings;
use crate::assignment::Assignment;
use crate::code::Code;
use crate::course::config::FileLimits;
use crate::course::format1::OldClass;
use crate::course::identity::Absence;
use crate::course::intake::Intake;
use crate::course::notice::Notice;
use crate::course::overrides::Override;
use crate::course::submissions::Submission;
use crate::course::submissions::collect::collect;
use crate::document::candidates::Wanted;
use crate::document::ids::Ids;
use crate::document::matching::{Problems, Understanding, Work, match_files};
use crate::guard::guarded;

/// Few, since one student's repairs can take a thousand times as long as another's.
const STUDENTS_AT_ONCE: usize = 4;
const MOST_REASONS_GIVEN: usize = 2;

/// A class after the staff's decisions.
#[derive(Clone)]
pub struct Settled {
    pub result: AssignmentResult,
    /// The overrides that hold, by the indices of the student and the problem.
    pub in_force: BTreeMap<(usize, usize), Override>,
}

pub struct Grader<'a> {
    assignment: &'a Assignment,
    limits: FileLimits,
    /// One for each problem.
    markers: Vec<Marker<'a>>,
}

impl<'a> Grader<'a> {
    /// `for_reports` asks also for what only the reports use: pictures, and groups of like answers.
    pub fn new(assignment: &'a Assignment, limits: FileLimits, for_reports: bool) -> Self {
        let memos = Vec::from_iter(assignment.problems.iter().map(|_| Memo::default()));
        Self::remembering(assignment, limits, for_reports, &memos)
    }

    /// `memos` has one for each problem, and may have been filled by an earlier grader.
    pub fn remembering(
        assignment: &'a Assignment,
        limits: FileLimits,
        for_reports: bool,
        memos: &[Memo],
    ) -> Self {
        let markers = assignment.problems.iter().zip(memos);
        let markers =
            markers.map(|(problem, memo)| Marker::new(problem, for_reports, memo.clone()));
        Self {
            assignment,
            limits,
            markers: markers.collect(),
        }
    }

    /// `done` is called after each student.
    pub fn class(&self, intake: &Intake, done: impl Fn() + Sync) -> AssignmentResult {
        self.settled(self.students(intake, done), intake).result
    }

    /// Each student's marks before any decision of the staff's.
    pub fn students(&self, intake: &Intake, done: impl Fn() + Sync) -> Vec<StudentResult> {
        let grade = |submission| {
            let student = self.student(submission);
            done();
            student
        };
        let submissions = intake.submissions.par_iter().with_max_len(STUDENTS_AT_ONCE);
        submissions.map(grade).collect()
    }

    /// The result that a text would have as the staff's reading of an answer.
    pub fn as_read(&self, problem: usize, text: &str) -> AnswerResult {
        self.markers[problem].result_as_read(text)
    }

    pub fn settled(&self, mut students: Vec<StudentResult>, intake: &Intake) -> Settled {
        let find_old_class = || OldClass::find(&intake.path, self.assignment, self.limits);
        let answers = Vec::from_iter(students.iter().map(|student| &student.answers[..]));
        let decisions = overrides::decide(intake, &answers, self, &find_old_class);
        let mut about_students = Vec::new();
        for (index, student) in students.iter_mut().enumerate() {
            about_students.extend(self.settle(student, index, &decisions));
        }

        // What concerns everybody comes first, so that a long list cannot bury it.
        let text = "there are overrides for students who are not in this class";
        let strays = Notice::listing(Code::StrayOverride, text, &decisions.strays);
        let mut attention = self.warnings(intake, &students);
        attention.extend(strays.iter().chain(&intake.notices).map(Attention::from));
        attention.extend(about_students);
        let result = AssignmentResult {
            layout: Some(intake.layout),
            overrides_digest: intake.overrides.digest(),
            assignment_digest: Some(self.assignment.source.digest()),
            attention,
            ..AssignmentResult::new(self.assignment, students)
        };
        let mut in_force = BTreeMap::new();
        for (&place, decision) in &decisions.by_answer {
            in_force.extend(decision.in_force().map(|entry| (place, entry.clone())));
        }
        Settled { result, in_force }
    }

    /// One student's work, with no override and nothing that is for staff.
    pub fn as_student_sees(&self, submission: &Submission) -> AssignmentResult {
        let student = self.student(submission).for_student(self.assignment);
        AssignmentResult::new(self.assignment, vec![student])
    }

    fn student(&self, submission: &Submission) -> StudentResult {
        let files = collect(submission, self.limits);
        let matched = guarded(|| match_files(&files, self));
        let work = matched.unwrap_or_else(|| Work::failed(&files, self.markers.len()));
        let answers = self
            .markers
            .iter()
            .zip(work.answers)
            .map(|(marker, answer)| marker.result(answer));
        StudentResult::new(
            submission.identity.clone(),
            answers.collect(),
            work.unused,
            self.assignment.late_penalty,
        )
    }

    /// Applies the overrides of the student with this index, and says what is left for staff.
    fn settle(
        &self,
        student: &mut StudentResult,
        index: usize,
        decisions: &Decisions,
    ) -> Vec<Attention> {
        let mut attention = Vec::new();
        for (problem, answer) in student.answers.iter_mut().enumerate() {
            let decision = decisions.by_answer.get(&(index, problem));
            let mut flags = Vec::from_iter(
                decision.and_then(|decision| decision.apply(answer, &self.markers[problem])),
            );
            if let Some(entry) = decision.and_then(|decision| decision.in_force()) {
                student
                    .unused_files
                    .retain(|label| Some(label) != entry.from.as_ref());
            }
            if !answer.overridden {
                flags.extend(verdict_flags(answer));
            }
            if student.identity.absence == Some(Absence::Doubtful)
                && !answer.overridden
                && !answer.read_by_staff
            {
                // One notice names all such students, so this needs no flag of its own.
                answer.score = None;
            }
            attention.extend(
                flags
                    .into_iter()
                    .map(|flag| flag.of_problem(&answer.problem)),
            );
        }
        student.add_up(self.assignment.late_penalty);
        let unused = Notice::listing(Code::UnusedFiles, "not used", &student.unused_files);
        attention.extend(unused.iter().map(Attention::from));
        attention
            .into_iter()
            .map(|flag| flag.of_student(&student.identity.id))
            .collect()
    }

    fn warnings(&self, intake: &Intake, students: &[StudentResult]) -> Vec<Attention> {
        let mut handed_in = Vec::from_iter(students.iter().zip(&intake.submissions));
        // A team has one opinion, however many members share it.
        let mut teams = BTreeSet::new();
        handed_in.retain(|(_, submission)| {
            let team = submission.identity.team.as_ref();
            !submission.parts.is_empty() && team.is_none_or(|team| teams.insert(&team.id))
        });
        let mut attention = Vec::new();
        for (index, problem) in self.assignment.problems.iter().enumerate() {
            let answers =
                Vec::from_iter(handed_in.iter().map(|(student, _)| &student.answers[index]));
            attention.extend(warnings::about_problem(problem, &answers));
        }
        attention
    }
}

impl Problems for Grader<'_> {
    fn assignment(&self) -> &str {
        &self.assignment.id
    }

    fn ids(&self) -> &Ids {
        &self.assignment.ids
    }

    fn wanted(&self, problem: usize) -> Wanted<'_> {
        self.assignment.problems[problem].wanted()
    }

    fn is_blank(&self, problem: usize, text: &str) -> bool {
        self.markers[problem].is_blank(text)
    }

    fn understanding(&self, problem: usize, text: &str) -> Understanding {
        self.markers[problem].understanding(text)
    }

    fn is_word(&self, text: &str) -> bool {
        self.assignment.spells(text)
    }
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
        let shown = result.messages.iter().filter(|shown| shown.index.is_some());
        for (message, shown) in verdict.messages.iter().zip(shown) {
            let is_a_reason = !shown.staff_only && message.code != Code::HowToSettle;
            if is_a_reason && reasons.len() < MOST_REASONS_GIVEN {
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
