//! All that is read about a class before grading starts, so that no fault shows halfway through.

use std::path::{Path, PathBuf};

use super::config::{Course, FileLimits};
use super::notice::Notice;
use super::overrides::{self, Override};
use super::roster;
use super::spreadsheet::Spreadsheet;
use super::submissions::class::find_class;
use super::submissions::{Layout, Submission};
use crate::assignment::Assignment;
use crate::error::Result;

pub struct Intake {
    /// The folder or zip.
    pub path: PathBuf,
    pub layout: Layout,
    /// In the order of their ids.
    pub submissions: Vec<Submission>,
    pub overrides: Vec<Override>,
    pub notices: Vec<Notice>,
    has_loose_answers: bool,
}

impl Intake {
    /// `stated` is the layout, if staff gave one.
    pub fn of_class(
        path: &Path,
        assignment: &Assignment,
        limits: FileLimits,
        stated: Option<Layout>,
    ) -> Result<Self> {
        let class = find_class(path, assignment, limits, stated)?;
        Ok(Self {
            path: path.to_owned(),
            layout: class.layout,
            submissions: class.submissions,
            overrides: Vec::new(),
            notices: class.notices,
            has_loose_answers: class.has_loose_answers,
        })
    }

    pub fn apply_roster(&mut self, roster: &Spreadsheet) -> Result<()> {
        let notices = roster::apply(roster, &mut self.submissions, self.has_loose_answers)?;
        self.notices.extend(notices);
        Ok(())
    }

    pub fn read_overrides(&mut self, course: &Course, assignment: &Assignment) -> Result<()> {
        self.overrides = overrides::read(course, assignment)?;
        Ok(())
    }
}
