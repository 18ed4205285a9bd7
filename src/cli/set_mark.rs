//! `override`: setting one mark by hand.

use super::output::{Exit, tell};
use super::results::percent;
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
    /// The points to give, or a share of them such as 50%
    #[arg(value_parser = points_or_share)]
    score: Score,
    /// Shown to the student
    #[arg(long, default_value = "")]
    comment: String,
}

#[derive(Clone, Copy)]
enum Score {
    Points(f64),
    Percent(f64),
}

fn points_or_share(text: &str) -> std::result::Result<Score, &'static str> {
    if text.ends_with('%') {
        return percent(text).map(Score::Percent);
    }
    let points = text
        .parse()
        .map_err(|_| "expected points such as 2.5, or a share such as 50%")?;
    Ok(Score::Points(points))
}

impl SetMark {
    pub fn run(self) -> Result<Exit> {
        let run = self.stored.load()?;
        let answer = run.result.answer(&self.student, &self.problem)?;
        let score = match self.score {
            Score::Points(points) => points,
            Score::Percent(percent) => answer.max_score.share(percent / 100.0).0,
        };
        if !(0.0..=answer.max_score.0).contains(&score) {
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
            score: Some(score),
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
