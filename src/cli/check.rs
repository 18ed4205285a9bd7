//! `check`: one student's work, as the student would see it.

use std::path::PathBuf;

use super::output::Exit;
use super::results::{Rationing, Shared, exit};
use crate::course::config::Course;
use crate::course::submissions::Submission;
use crate::error::{Error, Result};
use crate::grade::class::Grader;
use crate::grade::pass_mark::{against_full_marks, against_pass_mark};
use crate::report::attempts::Attempts;
use crate::report::format::Format;
use crate::report::{Graded, feedback, rescue, summary};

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
    #[command(flatten)]
    rationing: Rationing,
    /// Gradescope's account of earlier submissions, for --attempts and --cooldown
    #[arg(
        long,
        value_name = "FILE",
        default_value = "/autograder/submission_metadata.json"
    )]
    metadata: PathBuf,
}

impl Check {
    pub fn run(self) -> Result<Exit> {
        let limits = self.rationing.limits();
        if limits.is_some() && !self.shared.writes(Format::Gradescope) {
            return Err(Error::new(
                "`--attempts` and `--cooldown` apply only to results in the format `gradescope`",
            ));
        }
        let course = Course::find(Some(&self.assignment), Some(&self.path))?;
        let file = course.assignment_file(&self.assignment)?;
        let assignment = course.load(&file, self.shared.feedback)?;
        let attempts = limits
            .map(|limits| Attempts::read(&self.metadata, limits))
            .transpose()?;
        let submission = Submission::at(&self.path)?;
        let result =
            Grader::new(&assignment, course.file_limits, false).as_student_sees(&submission);

        let mut all = [Graded { assignment, result }];
        rescue::reporting(&mut all, |all| {
            let Graded { assignment, result } = &all[0];
            self.shared.emit(all, attempts.as_ref(), || {
                feedback::student(assignment, &result.students[0], summary::paint)
            })
        })?;
        let student = &all[0].result.students[0];
        Ok(exit(match self.shared.fail_under {
            Some(percent) => against_pass_mark(student, percent),
            None => against_full_marks(student),
        }))
    }
}
