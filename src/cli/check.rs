//! `check`: one student's work, as the student would see it.

use super::output::Exit;
use super::results::{Shared, against_pass_mark};
use crate::course::config::Course;
use crate::course::submissions::Submission;
use crate::error::Result;
use crate::grade::class::Grader;
use crate::report::{Graded, feedback, summary};
use std::num::NonZeroUsize;
use std::path::PathBuf;

/// Grade one student's file or folder, as the student would see it
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  grader check hw1 answers.md
  grader check assignments/hw1.toml . --format github --also junit=report.xml")]
pub struct Check {
    /// An id or a path
    assignment: PathBuf,
    /// A sheet, a file named for its problem, a folder or a zip
    path: PathBuf,
    #[command(flatten)]
    shared: Shared,
}

impl Check {
    pub fn run(self) -> Result<Exit> {
        let course = Course::find(Some(&self.assignment), Some(&self.path))?;
        let assignment = course.load(
            &course.assignment_file(&self.assignment)?,
            self.shared.feedback,
        )?;
        let submission = [Submission::at(&self.path)?];
        let pool = super::thread_pool(
            Some(NonZeroUsize::MIN),
            course.options.settings.limits.nesting,
        )?;
        let mut result = pool.install(|| {
            Grader::new(&assignment, course.file_limits, &[], false).class(&submission, || {})
        });
        let student = result.students[0].for_student(&assignment);
        (result.students, result.attention) = (vec![student.clone()], Vec::new());
        let all = [Graded { assignment, result }];
        self.shared.emit(&all, || {
            feedback::student(&all[0].assignment, &student, summary::paint)
        })?;
        let open = || {
            student
                .answers
                .iter()
                .filter(|answer| !answer.is_full() && !answer.is_for_staff())
        };
        Ok(match self.shared.fail_under {
            Some(percent) => against_pass_mark([&student].into_iter(), percent),
            None if open().any(|answer| answer.score.is_some()) => Exit::Different,
            None if open().next().is_some() => Exit::Undecided,
            None => Exit::Done,
        })
    }
}
