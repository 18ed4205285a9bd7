//! What the commands that start from the last run's results share.

use std::path::PathBuf;

use super::output::tell;
use crate::assignment::Assignment;
use crate::course::config::{self, Course};
use crate::course::overrides;
use crate::error::{Error, Result};
use crate::grade::overrides::are_reflected;
use crate::grade::results::AssignmentResult;
use crate::report::files;

#[derive(clap::Args)]
pub struct Stored {
    /// An id or a path
    assignment: PathBuf,
    /// The folder that `grade --out` was given [default: reports]
    #[arg(long, value_name = "DIR")]
    reports: Option<PathBuf>,
}

pub struct LastRun {
    pub course: Course,
    pub assignment: Assignment,
    pub result: AssignmentResult,
    /// The assignment's folder of reports.
    pub folder: PathBuf,
}

impl Stored {
    /// The last run, if its marks are still the staff's last word.
    pub fn load_for_export(&self) -> Result<LastRun> {
        let run = self.load()?;
        if !are_reflected(&overrides::read(&run.course, &run.assignment)?, &run.result) {
            return Err(Error::new(format!(
                "the overrides have changed since {} was last graded, so its stored marks are out \
                 of date; run `grader grade` on it again, and then export",
                run.assignment.id
            )));
        }
        // Only a warning, since most edits, such as to a prompt, change no mark.
        if let Some(graded_with) = &run.result.assignment_digest
            && *graded_with != run.assignment.source.digest()
        {
            tell(&format!(
                "warning: {} has been edited since it was last graded, so these marks may be out of date",
                run.assignment.id
            ));
        }
        Ok(run)
    }

    pub fn load(&self) -> Result<LastRun> {
        let (course, assignment) = config::open(&self.assignment)?;
        let folder = self
            .reports
            .as_ref()
            .unwrap_or(&course.reports)
            .join(&assignment.id);
        let result = files::last_results(&folder, &assignment)?;
        Ok(LastRun {
            course,
            assignment,
            result,
            folder,
        })
    }
}
