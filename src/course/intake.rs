//! All that is read about a class before grading starts, so that no fault shows halfway through.

use std::path::Path;

use super::config::Course;
use super::notice::Notice;
use super::overrides::{self, Override};
use super::roster;
use super::spreadsheet::Spreadsheet;
use super::submissions::{Submission, find_class};
use crate::assignment::Assignment;
use crate::code::Code;
use crate::error::Result;

#[derive(Default)]
pub struct Intake {
    /// In the order of their ids.
    pub submissions: Vec<Submission>,
    pub overrides: Vec<Override>,
    pub notices: Vec<Notice>,
}

impl Intake {
    /// A folder or a zip of submissions.
    pub fn of_class(path: &Path, assignment: &Assignment) -> Result<Self> {
        let class = find_class(path, &assignment.id, &assignment.ids)?;
        Ok(Self {
            submissions: class.submissions,
            notices: Vec::from_iter(Notice::listing(
                Code::StrayFiles,
                "these belong to no student",
                &class.strays,
            )),
            ..Self::default()
        })
    }

    pub fn apply_roster(&mut self, roster: &Spreadsheet) -> Result<()> {
        let notices = roster::apply(roster, &mut self.submissions)?;
        self.notices.extend(notices);
        Ok(())
    }

    pub fn read_overrides(&mut self, course: &Course, assignment: &Assignment) -> Result<()> {
        self.overrides = overrides::read(&course.overrides_file(assignment), assignment)?;
        Ok(())
    }
}
