//! The result files of autograder hosts, for one student.
//!
//! Every host calls an answer a test. None has a status for an undecided answer, so each function
//! says what it does instead.

use jiff::Timestamp;
use serde_json::{Value, json};

use super::{feedback, one_line};
use crate::assignment::Assignment;
use crate::grade::results::{AnswerResult, Points, StudentResult};
use crate::named::Named;
use crate::phrase::shortened;
use crate::question::Status;

/// Keeps a result file under PrairieLearn's 1 MiB, however its characters are escaped.
const MOST_CHARACTERS: usize = 140_000;
const LONGEST_OUTPUT: usize = 10_000;
const MOST_FORMAT_ERRORS: usize = 100;
const LONGEST_FORMAT_ERROR: usize = 500;
/// Added before rounding down, since 0.29 × 100 is a little under 29 in floating point.
const ROUNDING_SLACK: f64 = 1e-6;

/// An answer without a score is a notice, not a zero.
pub fn gradescope(assignment: &Assignment, student: &StudentResult) -> Value {
    let mut output = format!("Score: {}", student.total());
    if let Some(line) = feedback::unused_files(student) {
        output += &format!("\n{line}");
    }
    json!({
        "score": student.score,
        "output": output,
        "output_format": "text",
        "test_output_format": "text",
        "test_name_format": "text",
        "tests": tests(assignment, student, gradescope_test),
    })
}

fn gradescope_test(answer: &AnswerResult, output: String) -> Value {
    let Some(score) = answer.score else {
        return json!({
            "name": format!("{} (to be marked by staff)", answer.problem),
            "output": output,
            "tags": ["undecided"],
        });
    };
    json!({
        "name": answer.problem,
        "score": score,
        "max_score": answer.max_score,
        "status": if answer.is_full() { "passed" } else { "failed" },
        "output": output,
    })
}

/// A submission with nothing readable, or with an undecided answer, is not gradable: it costs no
/// attempt and sets no score.
pub fn prairielearn(assignment: &Assignment, student: &StudentResult) -> Value {
    let tests = tests(assignment, student, prairielearn_test);
    let answers = student.answers.iter();
    if student.answers.iter().all(is_unreadable) {
        return not_gradable(answers, tests);
    }
    if student.pending.is_some() {
        return not_gradable(answers.filter(|answer| answer.score.is_none()), tests);
    }
    let share = if student.max_score.0 > 0.0 {
        student.score.0 / student.max_score.0
    } else {
        1.0
    };
    json!({
        "gradable": true,
        "score": share,
        "message": format!("Score: {}", student.total()),
        "tests": tests,
    })
}

fn prairielearn_test(answer: &AnswerResult, output: String) -> Value {
    json!({
        "name": answer.problem,
        "points": answer.score,
        "max_points": answer.max_score,
        "output": output,
    })
}

fn is_unreadable(answer: &AnswerResult) -> bool {
    matches!(answer.status, Status::Invalid | Status::Missing)
}

fn not_gradable<'a>(causes: impl Iterator<Item = &'a AnswerResult>, tests: Vec<Value>) -> Value {
    let mut errors = Vec::new();
    for answer in causes.take(MOST_FORMAT_ERRORS) {
        let gist = one_line(feedback::gist(answer), LONGEST_FORMAT_ERROR);
        errors.push(format!("{}: {gist}", answer.problem));
    }
    json!({"gradable": false, "format_errors": errors, "tests": tests})
}

/// Scores must be whole there, so an assignment with fractions is counted in hundredths of a point.
/// An answer without a score counts towards neither the score nor the maximum.
///
/// `variable` reads the runner's environment, and `seconds` is the time since 1970.
pub fn classroom50(
    assignment: &Assignment,
    student: &StudentResult,
    variable: impl Fn(&str) -> String,
    seconds: u64,
) -> Value {
    let scale = if has_fractions(assignment) {
        100.0
    } else {
        1.0
    };
    let tests = tests(assignment, student, |answer, output| {
        let whole = WholeScore::of(answer, scale);
        json!({
            "test-name": answer.problem,
            "passed": answer.is_full(),
            "score": whole.score,
            "max-score": whole.max_score,
            "output": output,
        })
    });
    let mut total = WholeScore::default();
    for answer in &student.answers {
        let whole = WholeScore::of(answer, scale);
        total.score += whole.score;
        total.max_score += whole.max_score;
    }
    json!({
        "schema": "classroom50/result/v1",
        "classroom": variable("CLASSROOM"),
        "assignment": variable("ASSIGNMENT"),
        "submission": variable("SUBMISSION_TAG"),
        "commit": variable("COMMIT_URL"),
        "release": variable("RELEASE_URL"),
        "review": variable("REVIEW_URL"),
        "datetime": timestamp(seconds).to_string(),
        "score": total.score,
        "max-score": total.max_score,
        "tests": tests,
    })
}

/// Asked of the assignment and not of the scores, so that every student has the same scale.
fn has_fractions(assignment: &Assignment) -> bool {
    assignment.problems.iter().any(|problem| {
        problem.options.gives_partial_credit() || problem.options.points.fract() > 0.0
    })
}

#[derive(Default)]
struct WholeScore {
    score: u64,
    max_score: u64,
}

impl WholeScore {
    fn of(answer: &AnswerResult, scale: f64) -> Self {
        let Some(score) = answer.score else {
            return Self::default();
        };
        let whole = |points: Points| (points.0 * scale + ROUNDING_SLACK) as u64;
        Self {
            score: whole(score),
            max_score: whole(answer.max_score),
        }
    }
}

fn timestamp(seconds: u64) -> Timestamp {
    let Ok(seconds) = i64::try_from(seconds) else {
        return Timestamp::UNIX_EPOCH;
    };
    Timestamp::from_second(seconds).unwrap_or(Timestamp::UNIX_EPOCH)
}

/// `test` puts an answer and its feedback in the host's shape.
fn tests(
    assignment: &Assignment,
    student: &StudentResult,
    test: impl Fn(&AnswerResult, String) -> Value,
) -> Vec<Value> {
    let fair_share = MOST_CHARACTERS / student.answers.len().max(1);
    let longest = fair_share.min(LONGEST_OUTPUT);
    let mut tests = Vec::new();
    for (answer, problem) in student.answers.iter().zip(&assignment.problems) {
        let feedback = feedback::answer(answer, problem);
        let output = format!(
            "{}\n{}",
            answer.status.name(),
            shortened(&feedback, longest)
        );
        tests.push(test(answer, output));
    }
    tests
}
