//! The result files of autograder hosts, for one student.

use serde_json::{Value, json};

use super::{feedback, one_line};
use crate::assignment::Assignment;
use crate::grade::results::{AnswerResult, Points, StudentResult};
use crate::named::Named;
use crate::phrase::shortened;
use crate::question::Status;

/// Keeps a result file under PrairieLearn's 1 MiB, however its characters are escaped.
const MOST_CHARACTERS: usize = 140_000;

fn tests(
    assignment: &Assignment,
    student: &StudentResult,
    test: impl Fn(&AnswerResult, String) -> Value,
) -> Vec<Value> {
    let each = (MOST_CHARACTERS / student.answers.len().max(1)).min(10_000);
    let output = |answer: &AnswerResult, problem| {
        format!(
            "{}\n{}",
            answer.status.name(),
            shortened(&feedback::answer(answer, problem), each)
        )
    };
    student
        .answers
        .iter()
        .zip(&assignment.problems)
        .map(|(answer, problem)| test(answer, output(answer, problem)))
        .collect()
}

/// An answer without a score is a notice, not a zero.
pub fn gradescope(assignment: &Assignment, student: &StudentResult) -> Value {
    let tests = tests(assignment, student, |answer, output| match answer.score {
        Some(score) => {
            let status = if answer.is_full() { "passed" } else { "failed" };
            json!({"name": answer.problem, "score": score, "max_score": answer.max_score, "status": status, "output": output})
        }
        None => {
            json!({"name": format!("{} (to be marked by staff)", answer.problem), "output": output, "tags": ["undecided"]})
        }
    });
    let unused = if student.unused_files.is_empty() {
        String::new()
    } else {
        format!(
            "\nNot used: {}",
            one_line(&student.unused_files.join(", "), 2_000)
        )
    };
    json!({
        "score": student.score, "output": format!("Score: {}{unused}", student.total()), "output_format": "text",
        "test_output_format": "text", "test_name_format": "text", "tests": tests,
    })
}

/// A submission with nothing readable, or with an undecided answer, is not gradable: it costs no attempt and sets no score.
pub fn prairielearn(assignment: &Assignment, student: &StudentResult) -> Value {
    let tests = tests(assignment, student, |answer, output| {
        let (points, most) = (answer.score, answer.max_score);
        json!({"name": answer.problem, "points": points, "max_points": most, "output": output})
    });
    let is_unreadable = student
        .answers
        .iter()
        .all(|answer| matches!(answer.status, Status::Invalid | Status::Missing));
    if is_unreadable || student.pending.is_some() {
        let blocking = student
            .answers
            .iter()
            .filter(|answer| is_unreadable || answer.score.is_none())
            .take(100);
        let errors: Vec<_> = blocking
            .map(|answer| {
                format!(
                    "{}: {}",
                    answer.problem,
                    one_line(super::ci::gist(answer), 500)
                )
            })
            .collect();
        return json!({"gradable": false, "format_errors": errors, "tests": tests});
    }
    let share = if student.max_score.0 > 0.0 {
        student.score.0 / student.max_score.0
    } else {
        1.0
    };
    json!({"gradable": true, "score": share, "message": format!("Score: {}", student.total()), "tests": tests})
}

/// Scores must be whole there, so an assignment with fractions is counted in hundredths of a point. An answer
/// without a score counts towards neither the score nor the maximum.
pub fn classroom50(
    assignment: &Assignment,
    student: &StudentResult,
    variable: impl Fn(&str) -> String,
    seconds: u64,
) -> Value {
    let has_fractions = assignment.problems.iter().any(|problem| {
        problem.options.gives_partial_credit() || problem.options.points.fract() > 0.0
    });
    let whole = |points: Points| (points.0 * if has_fractions { 100.0 } else { 1.0 } + 1e-6) as u64;
    let scores = |answer: &AnswerResult| {
        answer
            .score
            .map_or([0, 0], |score| [whole(score), whole(answer.max_score)])
    };
    let tests = tests(assignment, student, |answer, output| {
        let ([score, most], passed) = (scores(answer), answer.is_full());
        json!({"test-name": answer.problem, "passed": passed, "score": score, "max-score": most, "output": output})
    });
    let [score, most] = [0, 1].map(|side| {
        student
            .answers
            .iter()
            .map(|answer| scores(answer)[side])
            .sum::<u64>()
    });
    json!({
        "schema": "classroom50/result/v1", "classroom": variable("CLASSROOM"), "assignment": variable("ASSIGNMENT"),
        "submission": variable("SUBMISSION_TAG"), "commit": variable("COMMIT_URL"), "release": variable("RELEASE_URL"),
        "review": variable("REVIEW_URL"), "datetime": timestamp(seconds), "score": score, "max-score": most,
        "tests": tests,
    })
}

fn timestamp(seconds: u64) -> String {
    let moment = i64::try_from(seconds)
        .ok()
        .and_then(|seconds| jiff::Timestamp::from_second(seconds).ok());
    moment.unwrap_or(jiff::Timestamp::UNIX_EPOCH).to_string()
}
