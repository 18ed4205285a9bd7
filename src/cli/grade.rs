//! `grade`: a class, with its reports.

use std::num::NonZeroUsize;
use std::path::PathBuf;

use super::output::{Exit, tell};
use super::progress::Progress;
use super::results::{Shared, exit, percent};
use crate::assignment::Assignment;
use crate::course::config::Course;
use crate::course::intake::Intake;
use crate::course::spreadsheet::Spreadsheet;
use crate::course::submissions::Layout;
use crate::error::{Error, Result};
use crate::grade::class::Grader;
use crate::grade::marks::Marks;
use crate::grade::pass_mark::against_pass_mark;
use crate::named::Named;
use crate::phrase::counted;
use crate::report::{Graded, changes, files, rescue, summary};
use crate::threads;

/// Grade a folder or a zip of submissions, and write the reports
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  grader grade
  grader grade hw1
  grader grade hw1 canvas-download.zip --roster class.csv
  grader grade assignments/hw1.toml handed-in/ --no-reports --format json")]
pub struct Grade {
    /// An id or a path [default: every assignment that has submissions]
    assignment: Option<PathBuf>,
    /// A folder or a zip [default: submissions/ID]
    submissions: Option<PathBuf>,
    /// Where to make each assignment's folder of reports [default: reports]
    #[arg(long, value_name = "DIR")]
    out: Option<PathBuf>,
    /// Write no reports
    #[arg(long)]
    no_reports: bool,
    /// How the submissions are laid out [default: as their names and content show]
    #[arg(long, value_enum)]
    layout: Option<Layout>,
    /// A CSV of the class, so that those who handed in nothing appear too
    #[arg(long, value_name = "FILE")]
    roster: Option<PathBuf>,
    /// Take this share off the score of those whom the download marks as late
    #[arg(long, value_name = "PERCENT", value_parser = percent)]
    late_penalty: Option<f64>,
    /// Write every mark to a file, for --expect
    #[arg(long, value_name = "FILE", conflicts_with = "expect")]
    pin: Option<PathBuf>,
    /// Exit with 1 if any mark differs from those pinned in this file
    #[arg(long, value_name = "FILE")]
    expect: Option<PathBuf>,
    /// Threads to use [default: the cores, up to 8]
    #[arg(long, short, value_name = "N")]
    jobs: Option<NonZeroUsize>,
    #[command(flatten)]
    shared: Shared,
}

impl Grade {
    pub fn run(self) -> Result<Exit> {
        // Every one of the staff's files is read before any grading starts.
        let course = Course::find(self.assignment.as_deref(), self.submissions.as_deref())?;
        let assignments = self.assignments(&course)?;
        let ids = Vec::from_iter(assignments.iter().map(|assignment| assignment.id.clone()));
        let is_graded = |id: &str| ids.iter().any(|graded| graded == id);
        let pool = threads::pool(self.jobs, course.options.settings.limits.nesting)?;
        let classes = pool.install(|| self.classes(&course, assignments))?;
        let mut pinned = None;
        if let Some(path) = &self.expect {
            pinned = Some(changes::read_pinned(path, is_graded)?);
        }

        let mut all = Vec::new();
        for (assignment, intake) in classes {
            all.push(pool.install(|| self.grade(&course, assignment, &intake)));
        }
        let mut notes = pool.install(|| self.report(&course, &mut all))?;

        let marks = || Marks::of(all.iter().map(|graded| &graded.result));
        if let Some(path) = &self.pin {
            changes::pin(path, marks(), is_graded)?;
        }
        let unexpected = pinned
            .map(|pinned| pinned.changes_to(&marks()))
            .unwrap_or_default();
        if !unexpected.is_empty() {
            notes.push(changes::from_pinned(&unexpected));
        }
        if !notes.is_empty() {
            tell(&format!("\n{}", notes.join("\n")));
        }
        Ok(if unexpected.is_empty() {
            self.exit_by_pass_mark(&all)
        } else {
            Exit::Different
        })
    }

    fn assignments(&self, course: &Course) -> Result<Vec<Assignment>> {
        let mut assignments = Vec::new();
        for path in course.assignment_files(self.assignment.as_deref())? {
            let mut assignment = course.load(&path, self.shared.feedback)?;
            assignment.late_penalty = self.late_penalty.or(assignment.late_penalty);
            assignments.push(assignment);
        }
        for warning in assignments
            .iter()
            .flat_map(|assignment| &assignment.warnings)
        {
            tell(warning);
        }
        Ok(assignments)
    }

    /// Each assignment that has submissions, with its class.
    fn classes(
        &self,
        course: &Course,
        assignments: Vec<Assignment>,
    ) -> Result<Vec<(Assignment, Intake)>> {
        let roster = self.read_roster(course)?;
        let mut classes = Vec::new();
        for assignment in assignments {
            let Some(path) = self.find_submissions(course, &assignment)? else {
                continue;
            };
            if !self.no_reports {
                files::check_apart(&self.reports(course, &assignment), &path)?;
            }
            let mut intake = Intake::of_class(&path, &assignment, course.file_limits, self.layout)?;
            intake.read_overrides(course, &assignment)?;
            tell(&Self::found(&assignment, &intake));
            if let Some(roster) = &roster {
                intake.apply_roster(roster)?;
            }
            classes.push((assignment, intake));
        }
        Ok(classes)
    }

    /// A wrong guess at the layout shows at once in the number of students.
    fn found(assignment: &Assignment, intake: &Intake) -> String {
        if intake.submissions.is_empty() {
            return format!(
                "warning: {} holds no student's folder or sheet; `grader check` grades one \
                 student's files",
                intake.path.display()
            );
        }
        let students = counted(intake.submissions.len(), "student");
        let layout = intake.layout;
        format!(
            "{}: found {students} in {} (--layout {})",
            assignment.id,
            layout.described(),
            layout.name()
        )
    }

    fn read_roster(&self, course: &Course) -> Result<Option<Spreadsheet>> {
        let Some(path) = self.roster.as_ref().or(course.roster.as_ref()) else {
            return Ok(None);
        };
        let roster = Spreadsheet::read(path)?;
        if let Some(doubt) = roster.doubt() {
            tell(&format!("warning: {doubt}"));
        }
        Ok(Some(roster))
    }

    /// Having none is an error only for an assignment that was asked for by name.
    fn find_submissions(
        &self,
        course: &Course,
        assignment: &Assignment,
    ) -> Result<Option<PathBuf>> {
        if let Some(path) = self
            .submissions
            .clone()
            .or_else(|| course.find_submissions(assignment))
        {
            return Ok(Some(path));
        }
        let usual = course.usual_submissions(assignment);
        let text = format!(
            "{} has no submissions: there is no {}",
            assignment.id,
            usual.display()
        );
        if self.assignment.is_some() {
            return Err(Error::new(
                text + "; give their folder or zip too, as in `grader grade hw1 download.zip`",
            ));
        }
        tell(&format!("note: {text}"));
        Ok(None)
    }

    fn grade(&self, course: &Course, assignment: Assignment, intake: &Intake) -> Graded {
        let progress = Progress::new(&assignment.id, intake.submissions.len());
        let grader = Grader::new(&assignment, course.file_limits, !self.no_reports);
        let result = grader.class(intake, || progress.count_student());
        progress.finish();
        Graded { assignment, result }
    }

    fn reports(&self, course: &Course, assignment: &Assignment) -> PathBuf {
        self.out
            .as_ref()
            .unwrap_or(&course.reports)
            .join(&assignment.id)
    }

    /// Writes the reports and prints the results. Returns what to tell staff after that.
    fn report(&self, course: &Course, all: &mut [Graded]) -> Result<Vec<String>> {
        let mut folders = Vec::new();
        if !self.no_reports {
            folders.extend(
                all.iter()
                    .map(|graded| self.reports(course, &graded.assignment)),
            );
        }
        // Read first, since the reports may be written twice.
        let last_marks = Vec::from_iter(folders.iter().map(|folder| files::last_marks(folder)));
        rescue::reporting(all, |all| {
            for (graded, folder) in all.iter().zip(&folders) {
                files::write_all(folder, graded)?;
            }
            self.shared.emit(all, None, || {
                Vec::from_iter(all.iter().map(summary::terminal)).join("\n")
            })
        })?;

        let mut notes = Vec::new();
        for ((graded, folder), last) in all.iter().zip(&folders).zip(last_marks) {
            let changed = last
                .map(|last| last.changes_to(&Marks::of([&graded.result])))
                .unwrap_or_default();
            if !changed.is_empty() {
                notes.push(changes::since_last_run(&changed, folder)?);
            }
            notes.push(format!("Reports: {}", folder.join("index.html").display()));
        }
        Ok(notes)
    }

    fn exit_by_pass_mark(&self, all: &[Graded]) -> Exit {
        let Some(percent) = self.shared.fail_under else {
            return Exit::Done;
        };
        let standings =
            Graded::students(all).map(|(_, student)| against_pass_mark(student, percent));
        standings.max().map_or(Exit::Done, exit)
    }
}
