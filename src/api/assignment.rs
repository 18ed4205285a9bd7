//! Reading an assignment, and marking with it.

use std::fmt;
use std::path::Path;

use super::{Class, Mark};
use crate::course::config::{self, Course};
use crate::course::intake::Intake;
use crate::course::spreadsheet::Spreadsheet;
use crate::document::decode::normalised;
use crate::grade::class::Grader;
use crate::phrase::{quoted, suggestion};
use crate::spec::SourceFile;
use crate::spec::resolver::NoFiles;
use crate::threads::{self, on_deep_stack};
use crate::{Error, assignment};

/// An assignment, read and checked in full. Threads may share one, and mark with it at once.
pub struct Assignment {
    inner: assignment::Assignment,
    /// `None` if it was given as text.
    course: Option<Course>,
}

impl Assignment {
    /// Reads an assignment from its text, with no course around it and no file touched.
    ///
    /// `id` stands for the file's name without `.toml`.
    ///
    /// # Errors
    ///
    /// On any error that `grader lint` would report, or if the text names a file.
    pub fn from_toml(id: &str, text: &str) -> Result<Self, Error> {
        let source = SourceFile {
            path: format!("{id}.toml").into(),
            text: as_read_from_a_file(text),
        };
        let context = assignment::Context::default();
        on_deep_stack(context.options.settings.limits.nesting, || {
            let mut inner = assignment::Assignment::read(source, &context, &NoFiles)?;
            inner.id = id.to_owned();
            Ok(Self {
                inner,
                course: None,
            })
        })
    }

    /// Reads an assignment's file, with the settings of the nearest grader.toml above it.
    ///
    /// # Errors
    ///
    /// If a file cannot be read, or on any error that `grader lint` would report in one.
    pub fn open(path: impl AsRef<Path>) -> Result<Self, Error> {
        let path = path.as_ref();
        on_deep_stack(config::DEEPEST_NESTING, || {
            let course = Course::home_of(path)?;
            let inner = course.load(path, None)?;
            Ok(Self {
                inner,
                course: Some(course),
            })
        })
    }

    /// The name of its file, without `.toml`.
    pub fn id(&self) -> &str {
        &self.inner.id
    }

    /// Its `title`, or else its id.
    pub fn title(&self) -> &str {
        &self.inner.title
    }

    /// The ids of its problems, in order.
    pub fn problems(&self) -> impl ExactSizeIterator<Item = &str> {
        self.inner
            .problems
            .iter()
            .map(|problem| problem.id.as_str())
    }

    /// What `grader lint` would warn of, written for people.
    pub fn warnings(&self) -> &[String] {
        &self.inner.warnings
    }

    /// Marks a text as the answer to one problem.
    ///
    /// A bad answer is no error: it gets a [`Mark`] that says what is wrong with it.
    ///
    /// # Errors
    ///
    /// If no problem has this id.
    pub fn mark(&self, problem: &str, answer: &str) -> Result<Mark, Error> {
        let Some(problem) = self.inner.problem(problem) else {
            let help = suggestion(problem, self.problems());
            return Err(Error::new(format!(
                "there is no problem {}; {help}",
                quoted(problem)
            )));
        };
        let limits = self.file_limits();
        on_deep_stack(self.nesting(), || {
            let result = crate::grade::mark_text(problem, as_read_from_a_file(answer), limits);
            Ok(Mark::new(&result, problem))
        })
    }

    /// Grades a folder or a zip of submissions in parallel, and writes nothing.
    ///
    /// The course's roster and overrides apply, if the assignment was opened from a file.
    ///
    /// # Errors
    ///
    /// If the folder, the roster or the overrides cannot be read. No student's file causes one.
    pub fn grade(&self, submissions: impl AsRef<Path>) -> Result<Class, Error> {
        let submissions = submissions.as_ref();
        threads::pool(None, self.nesting())?.install(|| {
            let limits = self.file_limits();
            let mut intake = Intake::of_class(submissions, &self.inner, limits, None)?;
            if let Some(course) = &self.course {
                intake.read_overrides(course, &self.inner)?;
                if let Some(roster) = &course.roster {
                    intake.apply_roster(&Spreadsheet::read(roster)?)?;
                }
            }
            let result = Grader::new(&self.inner, limits, false).class(&intake, || {});
            Ok(Class::new(&result, &self.inner))
        })
    }

    fn file_limits(&self) -> config::FileLimits {
        let limits = self.course.as_ref().map(|course| course.file_limits);
        limits.unwrap_or_default()
    }

    /// Every problem has the course's limits.
    fn nesting(&self) -> usize {
        let limits = self
            .course
            .as_ref()
            .map(|course| course.options.settings.limits);
        limits.unwrap_or_default().nesting
    }
}

/// Without a byte order mark, and with the line ends and accents that the readers expect.
fn as_read_from_a_file(text: &str) -> String {
    normalised(text.trim_start_matches('\u{feff}').to_owned())
}

impl Drop for Assignment {
    /// Dropping a deeply nested target recurses as far as reading it did.
    fn drop(&mut self) {
        let problems = std::mem::take(&mut self.inner.problems);
        // If no thread can be had, the problems are dropped here after all.
        let _ = on_deep_stack(self.nesting(), move || {
            drop(problems);
            Ok(())
        });
    }
}

impl fmt::Debug for Assignment {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter
            .debug_struct("Assignment")
            .field("id", &self.id())
            .field("problems", &Vec::from_iter(self.problems()))
            .finish_non_exhaustive()
    }
}
