//! What the commands that start from the last run's results share.

use std::path::PathBuf;

use crate::assignment::Assignment;
use crate::course::config::{self, Course};
use crate::error::Result;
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
