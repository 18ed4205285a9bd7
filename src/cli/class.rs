//! What `review` and `similar` share: which classes they are about.

use std::path::PathBuf;

use crate::course::config::Course;
use crate::course::submissions::Layout;
use crate::error::{Error, Result};
use crate::review::session::Place;

#[derive(clap::Args)]
pub struct Classes {
    /// An id or a path [default: every assignment that has submissions]
    assignment: Option<PathBuf>,
    /// A folder or a zip [default: submissions/ID]
    submissions: Option<PathBuf>,
    /// How the submissions are laid out [default: as their names and content show]
    #[arg(long, value_enum)]
    layout: Option<Layout>,
    /// A CSV of the class
    #[arg(long, value_name = "FILE")]
    roster: Option<PathBuf>,
    /// A file or folder that was handed out, and so is no evidence of copying; may be repeated
    #[arg(long, value_name = "PATH")]
    starter: Vec<PathBuf>,
}

impl Classes {
    /// At least one.
    pub fn places(&self) -> Result<Vec<Place>> {
        let course = Course::find(self.assignment.as_deref(), self.submissions.as_deref())?;
        let mut places = Vec::new();
        for path in course.assignment_files(self.assignment.as_deref())? {
            let assignment = course.load(&path, None)?;
            let submissions = self
                .submissions
                .clone()
                .or_else(|| course.find_submissions(&assignment));
            places.extend(submissions.map(|submissions| Place {
                assignment: path,
                submissions,
                layout: self.layout,
                roster: self.roster.clone(),
                late_penalty: None,
                reports: None,
                starters: self.starter.clone(),
            }));
        }
        if places.is_empty() {
            return Err(Error::new(format!(
                "there are no submissions in {}; name their folder or zip after the assignment",
                course.submissions.display()
            )));
        }
        Ok(places)
    }
}
