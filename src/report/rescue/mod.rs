//! An answer that cannot be drawn or written out must not cost the class its reports.
//!
//! Reports are made as if nothing could fail. Only after a panic is each answer tried alone, and
//! those that fail are handed to staff before everything is made again.

use std::mem;
use std::sync::Arc;

use super::{Graded, ci, files, summary};
use crate::code::Code;
use crate::error::Result;
use crate::grade::results::{
    AnswerResult, AssignmentResult, Attention, MessageResult, StudentResult,
};
use crate::guard::guarded;
use crate::question::Verdict;

/// Runs `report`, which must be safe to run twice. A panic that no answer explains is passed on.
pub fn reporting(all: &mut [Graded], report: impl Fn(&[Graded]) -> Result<()>) -> Result<()> {
    if let Some(outcome) = guarded(|| report(all)) {
        return outcome;
    }
    all.iter_mut().for_each(withdraw_failures);
    report(all)
}

fn withdraw_failures(graded: &mut Graded) {
    for index in 0..graded.result.students.len() {
        let mut student = graded.result.students[index].clone();
        for problem in failures(graded, &student) {
            let answer = &mut student.answers[problem];
            let text = if answer.overridden {
                "the grader failed in showing this answer; its override still counts"
            } else {
                "the grader failed in showing this answer, so its mark is withheld"
            };
            let flag = Attention::new(Code::InternalError, text.to_owned());
            let flag = flag.of_student(&student.identity.id);
            graded
                .result
                .attention
                .push(flag.of_problem(&answer.problem));
            withdraw(answer);
            student.add_up(graded.assignment.late_penalty);
        }
        graded.result.students[index] = student;
    }
}

/// The problems, by index, whose answers cannot be reported.
fn failures(graded: &mut Graded, student: &StudentResult) -> Vec<usize> {
    if can_be_reported(graded, student.clone()) {
        return Vec::new();
    }
    let mut bare = student.clone();
    bare.answers.iter_mut().for_each(withdraw);
    let fails_alone = |&problem: &usize| {
        let mut alone = bare.clone();
        alone.answers[problem] = student.answers[problem].clone();
        !can_be_reported(graded, alone)
    };
    (0..student.answers.len()).filter(fails_alone).collect()
}

/// Makes the reports of a class of one, and throws them away.
fn can_be_reported(graded: &mut Graded, student: StudentResult) -> bool {
    let alone = AssignmentResult::new(&graded.assignment, vec![student]);
    let whole = mem::replace(&mut graded.result, alone);
    let outcome = guarded(|| {
        let all = std::slice::from_ref(&*graded);
        // The hosts' formats hold nothing of an answer that its feedback lacks.
        let _ = files::make_all(graded, &|_, _| Ok(()));
        let _ = (ci::junit(all), ci::github(all), ci::markdown(all));
        summary::terminal(graded)
    });
    graded.result = whole;
    outcome.is_some()
}

/// Leaves nothing that came from marking. The file and the fingerprint stay, for an override, and
/// a mark that staff have set stays too, or they could never settle the answer.
fn withdraw(answer: &mut AnswerResult) {
    let verdict = Verdict::internal_error();
    Arc::make_mut(&mut answer.messages).retain(|message| message.index.is_none());
    if !answer.overridden {
        answer.status = verdict.status;
        answer.score = None;
        let messages = (verdict.messages.iter())
            .map(|message| MessageResult::plain(message.code, message.sentence()));
        answer.messages = Arc::new(messages.collect());
    }
    answer.wrongly_accepted = None;
    answer.wrongly_rejected = None;
    answer.checked_up_to = None;
    answer.method = None;
    answer.repair = None;
    answer.edits = None;
    answer.source = None;
}

#[cfg(test)]
mod tests;
