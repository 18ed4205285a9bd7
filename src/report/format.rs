//! The formats in which `grade` and `check` can give their results.

use serde_json::Value;

use super::attempts::Attempts;
use super::{Graded, ci, hosts, inert, json};
use crate::assignment::Assignment;
use crate::error::{Error, Result};
use crate::grade::results::{Results, StudentResult};

#[derive(Clone, Copy, Default, PartialEq, Eq, clap::ValueEnum)]
pub enum Format {
    #[default]
    Text,
    Json,
    /// JUnit XML
    Junit,
    /// GitHub annotations, and then the text
    Github,
    /// A job summary
    Markdown,
    /// Gradescope's results.json, for one student
    Gradescope,
    /// PrairieLearn's results.json, for one student
    Prairielearn,
    /// Classroom 50's result.json, for one student
    Classroom50,
}

impl Format {
    /// `terminal_text` writes the form for a terminal, colours and all.
    pub fn render(
        self,
        all: &[Graded],
        attempts: Option<&Attempts>,
        terminal_text: impl Fn() -> String,
    ) -> Result<String> {
        let plain_text = || {
            let uncoloured = anstream::adapter::strip_str(&terminal_text()).to_string();
            inert(&uncoloured).into_owned()
        };
        Ok(match self {
            Self::Text => plain_text(),
            Self::Json => {
                let results = all.iter().map(|graded| &graded.result).collect();
                json(&Results::new(results), true)
            }
            Self::Junit => inert(&ci::junit(all)).into_owned(),
            Self::Github => ci::github(all) + &plain_text(),
            Self::Markdown => ci::markdown(all),
            Self::Gradescope => for_one_student(all, |assignment, student| {
                let results = hosts::gradescope(assignment, student);
                match attempts {
                    Some(attempts) => attempts.applied_to(results, student),
                    None => results,
                }
            })?,
            Self::Prairielearn => for_one_student(all, hosts::prairielearn)?,
            Self::Classroom50 => for_one_student(all, classroom50)?,
        })
    }
}

fn for_one_student(
    all: &[Graded],
    write: impl Fn(&Assignment, &StudentResult) -> Value,
) -> Result<String> {
    if let [graded] = all
        && let [student] = &graded.result.students[..]
    {
        let shown = student.for_student(&graded.assignment);
        return Ok(json(&write(&graded.assignment, &shown), true));
    }
    Err(Error::new(
        "this format holds one student's results; use it with `grader check`",
    ))
}

/// Its schema asks for the time and for facts from its runner's environment.
fn classroom50(assignment: &Assignment, student: &StudentResult) -> Value {
    let seconds = std::time::UNIX_EPOCH
        .elapsed()
        .map_or(0, |elapsed| elapsed.as_secs());
    let variable = |name: &str| std::env::var(name).unwrap_or_default();
    hosts::classroom50(assignment, student, variable, seconds)
}
