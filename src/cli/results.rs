//! What `grade` and `check` share: the formats of their results, and the pass mark.

use super::output::{Exit, one_of, print_coloured, print_exactly};
use crate::error::{Error, Result};
use crate::grade::results::{Results, StudentResult};
use crate::report::{Graded, ci, hosts, inert, json};
use crate::spec::options::Level;
use clap::ValueEnum;
use std::path::PathBuf;

#[derive(Clone, Copy, Default, PartialEq, Eq, ValueEnum)]
enum Format {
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

pub fn percent(text: &str) -> std::result::Result<f64, &'static str> {
    text.trim_end_matches('%')
        .parse()
        .ok()
        .filter(|percent| (0.0..=100.0).contains(percent))
        .ok_or("expected a number from 0 to 100")
}

fn format_and_file(text: &str) -> std::result::Result<(Format, PathBuf), String> {
    let (format, path) = text
        .split_once('=')
        .ok_or("expected FORMAT=FILE, as in junit=report.xml")?;
    Ok((Format::from_str(format, false)?, path.into()))
}

#[derive(clap::Args)]
pub struct Shared {
    /// How to print the results
    #[arg(long, value_enum, default_value_t)]
    format: Format,
    /// Also write the results to a file, as in junit=report.xml; may be repeated
    #[arg(long, value_name = "FORMAT=FILE", value_parser = format_and_file)]
    also: Vec<(Format, PathBuf)>,
    /// How much students are told, whatever the assignment says
    #[arg(long, value_name = "LEVEL", value_parser = one_of(Level::for_students()))]
    pub feedback: Option<Level>,
    /// The pass mark: exit with 1 if a score is below it
    #[arg(long, value_name = "PERCENT", value_parser = percent)]
    pub fail_under: Option<f64>,
}

impl Shared {
    /// `text` writes the form for a terminal.
    pub fn emit(&self, all: &[Graded], text: impl Fn() -> String) -> Result<()> {
        let only = || match (all, Graded::students(all).collect::<Vec<_>>().as_slice()) {
            ([graded], &[(_, student)]) => {
                Ok((&graded.assignment, student.for_student(&graded.assignment)))
            }
            _ => Err(Error::new(
                "this format holds one student's results; use it with `grader check`",
            )),
        };
        let now = std::time::UNIX_EPOCH
            .elapsed()
            .map_or(0, |elapsed| elapsed.as_secs());
        let render = |format: Format| -> Result<String> {
            let plain = || inert(&anstream::adapter::strip_str(&text()).to_string()).into_owned();
            Ok(match format {
                Format::Text => plain(),
                Format::Json => json(
                    &Results::new(all.iter().map(|graded| &graded.result).collect()),
                    true,
                ),
                Format::Junit => inert(&ci::junit(all)).into_owned(),
                Format::Github => ci::github(all) + &plain(),
                Format::Markdown => ci::markdown(all),
                Format::Gradescope => only().map(|(assignment, student)| {
                    json(&hosts::gradescope(assignment, &student), true)
                })?,
                Format::Prairielearn => only().map(|(assignment, student)| {
                    json(&hosts::prairielearn(assignment, &student), true)
                })?,
                Format::Classroom50 => only().map(|(assignment, student)| {
                    json(
                        &hosts::classroom50(
                            assignment,
                            &student,
                            |name| std::env::var(name).unwrap_or_default(),
                            now,
                        ),
                        true,
                    )
                })?,
            })
        };
        self.also
            .iter()
            .try_for_each(|(format, path)| crate::course::files::write(path, render(*format)?))?;
        if self.format == Format::Text {
            print_coloured(&text())
        } else {
            print_exactly(render(self.format)?)
        }
    }
}

/// A score that could still reach the pass mark is undecided. What the assignment leaves to staff is left out.
pub fn against_pass_mark<'a>(
    students: impl Iterator<Item = &'a StudentResult>,
    percent: f64,
) -> Exit {
    let exits = students.map(|student| {
        let for_staff: f64 = student
            .answers
            .iter()
            .filter(|answer| answer.is_for_staff())
            .map(|answer| answer.max_score.0)
            .sum();
        let (needed, open) = (
            (student.max_score.0 - for_staff) * percent / 100.0 - 1e-9,
            student.pending.unwrap_or_default().0 - for_staff,
        );
        if student.score.0 >= needed {
            Exit::Done
        } else if student.score.0 + open >= needed {
            Exit::Undecided
        } else {
            Exit::Different
        }
    });
    exits
        .max_by_key(|exit| (*exit == Exit::Different, *exit == Exit::Undecided))
        .unwrap_or(Exit::Done)
}
