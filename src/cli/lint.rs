//! `lint`: checking assignments without grading.

use std::path::{Path, PathBuf};

use serde_json::json;

use super::output::{Exit, Printer, tell};
use crate::assignment::Assignment;
use crate::course::config::Course;
use crate::course::files::stem;
use crate::course::overrides;
use crate::error::{Error, Result};
use crate::phrase::counted;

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
        let mut text = String::new();
        let mut values = Vec::new();
        let mut exit = Exit::Done;
        for path in self.files(&course)? {
            let id = stem(&path);
            match load_with_overrides(&course, &path) {
                Ok(assignment) => {
                    let warnings = &assignment.warnings;
                    for warning in warnings {
                        tell(&format!("{warning}\n"));
                    }
                    if self.strict && !warnings.is_empty() && exit == Exit::Done {
                        exit = Exit::Different;
                    }
                    text += &format!("{id}: {}\n", summary(&assignment));
                    values.push(json!({"id": id, "errors": [], "warnings": warnings}));
                }
                Err(error) => {
                    tell(&format!("{error}\n"));
                    exit = Exit::Failed;
                    let errors = Vec::from_iter(error.faults().iter().map(Error::to_string));
                    text += &match errors.len() {
                        1 => format!("{id}: has an error\n"),
                        count => format!("{id}: has {count} errors\n"),
                    };
                    values.push(json!({"id": id, "errors": errors, "warnings": []}));
                }
            }
        }
        self.printer.print(&text, &json!({"assignments": values}))?;
        Ok(exit)
    }

    fn files(&self, course: &Course) -> Result<Vec<PathBuf>> {
        if self.assignments.is_empty() {
            return course.assignment_files(None);
        }
        self.assignments
            .iter()
            .map(|wanted| course.assignment_file(wanted))
            .collect()
    }
}

fn load_with_overrides(course: &Course, path: &Path) -> Result<Assignment> {
    let assignment = course.load(path, None)?;
    overrides::read(course, &assignment)?;
    Ok(assignment)
}

fn summary(assignment: &Assignment) -> String {
    let problems = counted(assignment.problems.len(), "problem");
    match assignment.warnings.len() {
        0 => format!("{problems}, all is well"),
        count => format!("{problems}, {}", counted(count, "warning")),
    }
}
