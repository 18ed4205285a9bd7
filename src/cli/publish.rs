//! `lint`, `solve`, `seal` and `override`: the staff's work on an assignment.

use std::path::PathBuf;

use serde_json::json;

use super::grade::overrides_file;
use super::output::{Exit, Printer, print, tell};
use crate::assignment::{Assignment, seal, sheets};
use crate::course::config::Course;
use crate::course::config::open;
use crate::course::files::spare;
use crate::course::files::stem;
use crate::course::overrides::{self, Override};
use crate::error::{Error, Result};
use crate::grade::results::AssignmentResult;
use crate::phrase::{counted, listed, quoted, suggestion};
use crate::report::files;
use crate::spec::source::FORMAT;

#[derive(clap::Args)]
pub struct Stored {
    /// An id or a path
    assignment: PathBuf,
    /// The folder that `grade --out` was given [default: reports]
    #[arg(long, value_name = "DIR")]
    reports: Option<PathBuf>,
}

impl Stored {
    /// The results of the last run, and their folder.
    pub fn load(&self) -> Result<(Course, Assignment, AssignmentResult, PathBuf)> {
        let (course, assignment) = open(&self.assignment)?;
        let folder = self
            .reports
            .as_ref()
            .unwrap_or(&course.reports)
            .join(&assignment.id);
        let path = folder.join(files::RESULTS);
        let missing = || {
            Error::new(format!(
                "there are no results in {}; run `grader grade {}` first",
                path.display(),
                assignment.id
            ))
        };
        let result = path
            .exists()
            .then(|| files::read_results(&path))
            .transpose()?
            .and_then(|mut results| results.assignments.pop())
            .ok_or_else(missing)?;
        Ok((course, assignment, result, folder))
    }
}

/// Check assignments: their keys, targets, examples, solutions and requirements
#[derive(clap::Args)]
#[command(
    after_help = "Exits with 2 on an error.\n\nExamples:\n  grader lint\n  grader lint hw1 --strict"
)]
pub struct Lint {
    /// Ids or paths [default: every assignment]
    assignments: Vec<PathBuf>,
    /// Exit with 1 if there is a warning
    #[arg(long)]
    strict: bool,
    #[command(flatten)]
    printer: Printer,
}

impl Lint {
    pub fn run(self) -> Result<Exit> {
        let course = Course::find(self.assignments.first().map(PathBuf::as_path), None)?;
        let wanted: Vec<_> = if self.assignments.is_empty() {
            vec![None]
        } else {
            self.assignments
                .iter()
                .map(|path| Some(path.as_path()))
                .collect()
        };
        let (mut text, mut values, mut exit) = (String::new(), Vec::new(), Exit::Done);
        for path in wanted
            .into_iter()
            .map(|wanted| course.assignment_files(wanted))
            .collect::<Result<Vec<_>>>()?
            .concat()
        {
            let loaded = course.load(&path, None).and_then(|assignment| {
                overrides::read(&overrides_file(&course, &assignment), &assignment)
                    .map(|_| assignment)
            });
            let (id, errors) = (
                stem(&path),
                Vec::from_iter(loaded.as_ref().err().map(Error::to_string)),
            );
            let warnings = loaded
                .as_ref()
                .map(|assignment| assignment.warnings.clone())
                .unwrap_or_default();
            errors
                .iter()
                .chain(&warnings)
                .for_each(|complaint| tell(&format!("{complaint}\n")));
            text += &match &loaded {
                Ok(assignment) => format!(
                    "{id}: {}, {}\n",
                    counted(assignment.problems.len(), "problem"),
                    if warnings.is_empty() {
                        "all is well".to_owned()
                    } else {
                        counted(warnings.len(), "warning")
                    }
                ),
                Err(_) => format!("{id}: has an error\n"),
            };
            exit = if loaded.is_err() {
                Exit::Failed
            } else if self.strict && !warnings.is_empty() && exit == Exit::Done {
                Exit::Different
            } else {
                exit
            };
            values.push(json!({"id": id, "errors": errors, "warnings": warnings}));
        }
        self.printer
            .print(&text, &json!({"assignments": values}))
            .map(|()| exit)
    }
}

/// Print a model answer sheet, or a blank one for students
#[derive(clap::Args)]
#[command(
    after_help = "Examples:\n  grader solve hw1 > solutions.md\n  grader solve hw1 --blank > answers.md"
)]
pub struct Solve {
    /// An id or a path
    assignment: PathBuf,
    /// Print the prompts and empty tables, and no answers
    #[arg(long)]
    blank: bool,
    #[command(flatten)]
    printer: Printer,
}

impl Solve {
    pub fn run(self) -> Result<Exit> {
        let (_, assignment) = open(&self.assignment)?;
        if assignment.is_sealed && !self.blank {
            return Err(Error::new(
                "a sealed assignment has no answers; `--blank` prints its empty sheet",
            ));
        }
        let answers: Vec<_> = assignment
            .problems
            .iter()
            .map(|problem| {
                if self.blank {
                    Some(sheets::blank(problem))
                } else {
                    sheets::solution(problem)
                }
            })
            .collect();
        let pairs = || assignment.problems.iter().zip(&answers);
        let unsolved: Vec<_> = pairs()
            .filter(|(problem, answer)| answer.is_none() && !problem.question.is_for_staff())
            .map(|(problem, _)| quoted(&problem.id))
            .collect();
        if !unsolved.is_empty() {
            return Err(Error::new(format!(
                "no model answer could be written for {}; give a `solution`",
                listed(unsolved, "and")
            ))
            .past_limit());
        }
        let sheet = sheets::sheet(
            &assignment,
            &Vec::from_iter(
                answers
                    .iter()
                    .map(|answer| answer.clone().unwrap_or_default()),
            ),
        );
        let each: Vec<_> = pairs()
            .map(|(problem, answer)| json!({"problem": problem.id, "text": answer}))
            .collect();
        let value = json!({"sheet": sheet, "answers": each});
        self.printer.print(&sheet, &value).map(|()| Exit::Done)
    }
}

/// Write a copy of an assignment that students may hold: it checks answers but has none
#[derive(clap::Args)]
#[command(after_help = "Example:\n  grader seal hw1 --out ../student-repo/assignments/hw1.toml")]
pub struct Seal {
    /// An id or a path
    assignment: PathBuf,
    /// Where to write it [default: standard output]
    #[arg(long, short, value_name = "FILE")]
    out: Option<PathBuf>,
    /// How many labelled words to store for each problem, as counterexamples
    #[arg(long, value_name = "N", default_value_t = 40, value_parser = clap::value_parser!(u32).range(0..=100_000))]
    words: u32,
}

impl Seal {
    pub fn run(self) -> Result<Exit> {
        let (_, assignment) = open(&self.assignment)?;
        let seal::SealedCopy {
            text,
            left_to_staff: for_staff,
        } = seal::seal(&assignment, self.words as usize)?;
        match &self.out {
            Some(path) => spare(path, &assignment.source.path)
                .and_then(|()| crate::course::files::write(path, text))?,
            None => print(&text)?,
        }
        if !for_staff.is_empty() {
            tell(&format!(
                "note: checking {} would give the answer away, so the sealed copy leaves that to staff",
                listed(for_staff, "and")
            ));
        }
        Ok(Exit::Done)
    }
}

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
        let (course, assignment, result, _) = self.stored.load()?;
        let student = result
            .students
            .iter()
            .find(|student| student.identity.id == self.student);
        let student = student.ok_or_else(|| {
            Error::new(format!(
                "the results have no student {}",
                quoted(&self.student)
            ))
        })?;
        let unknown = || {
            Error::new(format!(
                "there is no problem {}; {}",
                quoted(&self.problem),
                suggestion(
                    &self.problem,
                    student.answers.iter().map(|answer| &answer.problem)
                )
            ))
        };
        let answer = student
            .answers
            .iter()
            .find(|answer| answer.problem == self.problem)
            .ok_or_else(unknown)?;
        if !(0.0..=answer.max_score.0).contains(&self.score) {
            return Err(Error::new(format!(
                "the score must be from 0 to {}",
                answer.max_score
            )));
        }
        let path = overrides_file(&course, &assignment);
        overrides::read(&path, &assignment)?;
        let earlier = if path.exists() {
            crate::course::files::read_text(&path)?
        } else {
            format!("format = {FORMAT}\n")
        };
        let own = Override {
            student: self.student,
            problem: self.problem,
            score: self.score,
            comment: self.comment,
            answer: Some(answer.fingerprint.clone()),
        };
        crate::course::files::write(&path, format!("{earlier}\n{}", own.to_toml()))?;
        tell(&format!(
            "Written to {}; `grader grade {}` applies it.",
            path.display(),
            assignment.id
        ));
        Ok(Exit::Done)
    }
}
