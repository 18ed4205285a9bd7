//! All that is read about a class before grading starts, so that no fault shows halfway through.

use std::path::{Path, PathBuf};

use super::config::{Course, FileLimits};
use super::notice::Notice;
use super::overrides::{self, Handover, Overrides};
use super::roster;
use super::spreadsheet::Spreadsheet;
use super::submissions::class::{Stray, find_class, notice_of};
use super::submissions::collect::fingerprint;
use super::submissions::tree::Node;
use super::submissions::{Identity, Layout, Part, Submission};
use crate::assignment::Assignment;
use crate::code::Code;
use crate::error::Result;
use crate::phrase::quoted;

#[derive(Clone)]
pub struct Intake {
    /// The folder or zip.
    pub path: PathBuf,
    pub layout: Layout,
    /// In the order of their ids.
    pub submissions: Vec<Submission>,
    pub overrides: Overrides,
    pub notices: Vec<Notice>,
    pub strays: Vec<Stray>,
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
            overrides: Overrides::default(),
            notices: class.notices,
            strays: class.strays,
        })
    }

    pub fn apply_roster(&mut self, roster: &Spreadsheet) -> Result<()> {
        let has_loose_answers = self.strays.iter().any(|stray| stray.may_be_work);
        let notices = roster::apply(roster, &mut self.submissions, has_loose_answers)?;
        self.notices.extend(notices);
        Ok(())
    }

    /// Also gives files to the students that staff named, so it comes before the roster.
    pub fn read_overrides(&mut self, course: &Course, assignment: &Assignment) -> Result<()> {
        let overrides = overrides::read(course, assignment)?;
        for handover in &overrides.handovers {
            self.hand_over(handover, course.file_limits);
        }
        if !overrides.handovers.is_empty() {
            self.notices
                .retain(|notice| notice.code != Code::StrayFiles);
            self.notices.extend(notice_of(&self.strays));
        }
        self.overrides = overrides;
        Ok(())
    }

    /// How a [`Handover`] names a file or a folder.
    pub fn path_of(&self, node: &Node) -> String {
        node.origin().below(&self.path)
    }

    /// All that can be given to a student: the strays, and then each student's files and folders.
    pub fn entries(&self) -> impl Iterator<Item = &Node> {
        let parts = self
            .submissions
            .iter()
            .flat_map(|submission| &submission.parts);
        let strays = self.strays.iter().map(|stray| &stray.node);
        strays.chain(parts.map(|part| &part.node))
    }

    fn hand_over(&mut self, handover: &Handover, limits: FileLimits) {
        let Handover { path, student, .. } = handover;
        let is_unchanged = |node: &&Node| {
            let pinned = handover.fingerprint.as_ref();
            pinned.is_none_or(|pinned| *pinned == fingerprint(node, limits))
        };
        let found = self.entries().find(|node| self.path_of(node) == *path);
        let Some(node) = found.filter(is_unchanged).cloned() else {
            let text = format!(
                "{} has changed or gone since staff gave it to {}, so that was not done",
                quoted(path),
                quoted(student)
            );
            self.notices.push(Notice::new(Code::StaleOverride, text));
            return;
        };

        let origin = node.origin();
        self.strays.retain(|stray| stray.node.origin() != origin);
        let mut part = Part::new(&node, &node.name);
        for submission in &mut self.submissions {
            let parts = submission
                .parts
                .extract_if(.., |part| part.node.origin() == origin);
            part = parts.last().unwrap_or(part);
        }
        // Whoever had only this was no student, but a file's name.
        self.submissions.retain(|submission| {
            !submission.parts.is_empty() || submission.identity.id == *student
        });
        let place = self
            .submissions
            .binary_search_by(|work| work.identity.id.cmp(student));
        let index = place.unwrap_or_else(|index| {
            let identity = Identity {
                id: student.clone(),
                ..Identity::default()
            };
            self.submissions.insert(index, Submission::empty(identity));
            index
        });
        self.submissions[index].parts.push(part);
    }
}
