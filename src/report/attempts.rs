//! A cooldown or a limit on attempts, for Gradescope.
//!
//! Its metadata has the results of only the latest earlier submission. So each result carries a
//! ledger of the attempts so far in its `extra_data`, and hands that on. Time is that of the
//! submission, so a later rerun decides alike.

use std::path::Path;

use jiff::{SignedDuration, Timestamp};
use serde::{Deserialize, Serialize};
use serde_json::{Value, json};

use super::feedback;
use crate::course::files::read_text;
use crate::error::{Error, Result};
use crate::grade::results::{Points, StudentResult};
use crate::phrase::{counted, quoted};
use crate::question::Status;

#[derive(Clone, Copy, Default)]
pub struct Limits {
    pub attempts: Option<u32>,
    pub cooldown_minutes: Option<u32>,
}

pub struct Attempts {
    limits: Limits,
    now: Timestamp,
    earlier: Vec<Attempt>,
}

/// A submission that was checked.
#[derive(Clone, Serialize, Deserialize)]
struct Attempt {
    /// Since 1970.
    seconds: i64,
    score: f64,
}

#[derive(Deserialize)]
struct Metadata {
    created_at: String,
    previous_submissions: Option<Vec<Submission>>,
}

#[derive(Deserialize)]
struct Submission {
    submission_time: String,
    /// A number, or a text with one.
    #[serde(default)]
    score: Value,
    #[serde(default)]
    results: Value,
}

impl Limits {
    /// As `grader check` takes them, each after a space.
    pub fn flags(self) -> String {
        let flags = [
            ("attempts", self.attempts),
            ("cooldown", self.cooldown_minutes),
        ];
        flags
            .into_iter()
            .filter_map(|(name, value)| Some(format!(" --{name} {}", value?)))
            .collect()
    }
}

impl Attempts {
    pub fn read(path: &Path, limits: Limits) -> Result<Self> {
        let metadata: Metadata =
            serde_json::from_str(&read_text(path)?).map_err(Error::io("read", path))?;
        let time = |key: &str, text: &str| {
            text.parse::<Timestamp>().map_err(|_| {
                Error::io("read", path)(format!("its `{key}`, {}, is not a time", quoted(text)))
            })
        };
        let now = time("created_at", &metadata.created_at)?;
        let mut submissions = Vec::new();
        for submission in metadata.previous_submissions.iter().flatten() {
            let submitted = time("submission_time", &submission.submission_time)?;
            submissions.push((submitted, submission));
        }
        submissions.retain(|&(time, _)| time < now);
        submissions.sort_by_key(|&(time, _)| time);
        Ok(Self {
            limits,
            now,
            earlier: ledger(&submissions),
        })
    }

    /// `results` is what the submission would get with no limits.
    pub fn applied_to(&self, mut results: Value, student: &StudentResult) -> Value {
        let mut ledger = self.earlier.clone();
        if let Some(refusal) = self.refusal() {
            let score = ledger.last().map_or(0.0, |last| last.score);
            let output = format!(
                "This submission was not checked: {refusal} The score is that of your last attempt."
            );
            results = json!({"score": score, "output": output, "output_format": "text"});
        } else if tells_something(student) {
            ledger.push(Attempt {
                seconds: self.now.as_second(),
                score: student.score.0,
            });
            if let Some(most) = self.limits.attempts {
                let remark = format!("This was attempt {} of {most}.", ledger.len());
                add_line(&mut results, &remark);
            }
        } else {
            // Gradescope makes the latest submission the one that counts.
            if let Some(last) = ledger.last() {
                results["score"] = json!(last.score);
                results["output"] = format!(
                    "Score: {} of {}, which is that of your last attempt",
                    Points(last.score),
                    student.max_score
                )
                .into();
                if let Some(line) = feedback::unused_files(student) {
                    add_line(&mut results, &line);
                }
            }
            let remark = "No answer could be checked, so this does not count as an attempt.";
            add_line(&mut results, remark);
        }
        results["extra_data"] = json!({"attempts": ledger});
        results
    }

    fn refusal(&self) -> Option<String> {
        if let Some(most) = self.limits.attempts
            && self.earlier.len() >= most as usize
        {
            return Some(format!(
                "you have used your {}.",
                counted(most as usize, "attempt")
            ));
        }
        let cooldown = SignedDuration::from_mins(self.limits.cooldown_minutes?.into());
        let passed = self
            .now
            .as_second()
            .saturating_sub(self.earlier.last()?.seconds);
        let seconds_left = u64::try_from(cooldown.as_secs().saturating_sub(passed))
            .ok()
            .filter(|&left| left > 0)?;
        Some(format!(
            "wait {} more, and submit it again.",
            counted(seconds_left.div_ceil(60) as usize, "minute")
        ))
    }
}

fn add_line(results: &mut Value, line: &str) {
    let output = results["output"].as_str().unwrap_or_default();
    results["output"] = format!("{output}\n{line}").into();
}

/// Where the ledger was lost, as by a failed run, only the scores are left. A submission that was
/// not checked repeats the score before it, so those count that have a new score above zero.
fn ledger(submissions: &[(Timestamp, &Submission)]) -> Vec<Attempt> {
    let mut ledger = Vec::new();
    for (time, submission) in submissions {
        if let Ok(handed_on) = Vec::deserialize(&submission.results["extra_data"]["attempts"]) {
            ledger = handed_on;
            continue;
        }
        let score = &submission.score;
        let score = score.as_f64().or_else(|| score.as_str()?.parse().ok());
        let score_before = ledger.last().map(|last: &Attempt| last.score);
        if let Some(score) = score
            && score > 0.0
            && Some(score) != score_before
        {
            let seconds = time.as_second();
            ledger.push(Attempt { seconds, score });
        }
    }
    ledger
}

/// Whether the student learns of any answer that it is right or wrong.
fn tells_something(student: &StudentResult) -> bool {
    let is_checked = |status| {
        matches!(
            status,
            Status::Correct | Status::Unrefuted | Status::Incorrect
        )
    };
    student.score.0 > 0.0
        || student
            .answers
            .iter()
            .any(|answer| is_checked(answer.status))
}
