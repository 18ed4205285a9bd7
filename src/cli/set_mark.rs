//! `override`: setting one mark by hand.

use super::output::{Exit, tell};
use super::stored::Stored;
use crate::course::overrides::{self, Override, Overrides};
use crate::error::{Error, Result};

/// Set one mark by hand; it holds through every regrade until the answer changes
#[derive(clap::Args)]
#[command(
    after_help = "Example:\n  grader override hw1 s007 q3 2 --comment 'The photo shows a right DFA.'"
)]
pub struct SetMark {
    #[command(flatten)]
    stored: Stored,
    /// The student's id
    student: String,
    /// The problem's id
    problem: String,
    /// The points to give
    score: f64,
    /// Shown to the student
    #[arg(long, default_value = "")]
    comment: String,
}

impl SetMark {
    pub fn run(self) -> Result<Exit> {
        let run = self.stored.load()?;
        let answer = run.result.answer(&self.student, &self.problem)?;
        if !(0.0..=answer.max_score.0).contains(&self.score) {
            return Err(Error::new(format!(
                "the score must be from 0 to {}",
                answer.max_score
            )));
        }
        let mut students = run.result.students.iter().map(|student| &student.identity);
        let identity = students.find(|identity| identity.id == self.student);
        let added = Override {
            team: identity.and_then(|identity| Some(identity.team.as_ref()?.id.clone())),
            answer: Some(answer.fingerprint.clone()),
            student: self.student,
            problem: self.problem,
            score: Some(self.score),
            comment: self.comment,
            ..Override::default()
        };
        let added = Overrides {
            marks: vec![added],
            handovers: Vec::new(),
        };
        let path = overrides::append(&run.course, &run.assignment, &added)?.path;
        tell(&format!(
            "Written to {}. To apply it, run the same `grader grade` command as before.",
            path.display()
        ));
        Ok(Exit::Done)
    }
}
