//! `grade`: a class, with its reports.

use super::results::{Shared, against_pass_mark, percent};
use crate::code::Code;
use std::num::NonZeroUsize;
use std::path::{Path, PathBuf};

use super::output::{Exit, tell};
use crate::assignment::Assignment;
use crate::course::config::Course;
use crate::course::files::stem;
use crate::course::spreadsheet::Spreadsheet;
use crate::course::submissions::{Submission, find_class};
use crate::course::{overrides, roster};
use crate::error::{Error, Result};
use crate::grade::class::Grader;
use crate::grade::marks::Marks;
use crate::grade::results::Attention;
use crate::phrase::counted;
use crate::report::{Graded, files, one_line, summary};

const MOST_CHANGES_LISTED: usize = 40;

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

pub fn overrides_file(course: &Course, assignment: &Assignment) -> PathBuf {
    course.overrides.join(format!("{}.toml", assignment.id))
}

/// Everything about one assignment that can be wrong, found before any grading starts.
struct Job {
    assignment: Assignment,
    submissions: Vec<Submission>,
    overrides: Vec<overrides::Override>,
    attention: Vec<Attention>,
}

impl Grade {
    fn reports(&self, course: &Course, id: &str) -> PathBuf {
        self.out.as_ref().unwrap_or(&course.reports).join(id)
    }

    fn job(&self, course: &Course, mut assignment: Assignment) -> Result<Option<Job>> {
        let usual = course.submissions.join(&assignment.id);
        let beside = assignment
            .source
            .path
            .parent()
            .filter(|_| course.file.is_none())
            .map(|folder| folder.join("../submissions").join(&assignment.id));
        let found = [usual.clone(), usual.with_added_extension("zip")]
            .into_iter()
            .chain(beside)
            .find(|path| path.exists());
        let Some(path) = self.submissions.clone().or(found) else {
            let text = format!(
                "{} has no submissions: there is no {}",
                assignment.id,
                usual.display()
            );
            if self.assignment.is_some() {
                return Err(Error::new(
                    text + "; name their folder or zip after the assignment",
                ));
            }
            tell(&format!("note: {text}"));
            return Ok(None);
        };
        let reports = std::path::absolute(self.reports(course, &assignment.id))
            .ok()
            .and_then(|out| {
                out.ancestors()
                    .find_map(|folder| folder.canonicalize().ok())
            });
        if !self.no_reports
            && reports
                .zip(path.canonicalize().ok())
                .is_some_and(|(reports, submissions)| reports.starts_with(submissions))
        {
            return Err(Error::new(format!(
                "the reports would be written among the submissions in {}; choose another folder with `--out`",
                path.display()
            )));
        }
        assignment.late_penalty = self.late_penalty.or(assignment.late_penalty);
        let mut class = find_class(&path, &assignment.id, &assignment.ids)?;
        if class.submissions.is_empty() {
            tell(&format!(
                "warning: {} holds no student's folder or sheet; `grader check` grades one student's files",
                path.display()
            ));
        }
        let listed = self
            .roster
            .as_ref()
            .or(course.roster.as_ref())
            .map(|path| Spreadsheet::read(path))
            .transpose()?;
        listed
            .iter()
            .filter_map(Spreadsheet::doubt)
            .for_each(|doubt| tell(&format!("warning: {doubt}")));
        let unlisted = listed
            .map(|sheet| roster::apply(&sheet, &mut class.submissions))
            .transpose()?;
        let attention = [
            Attention::listing(
                Code::StrayFiles,
                "these belong to no student",
                &class.strays,
            ),
            Attention::listing(
                Code::NotOnRoster,
                "these are not on the roster",
                &unlisted.unwrap_or_default(),
            ),
        ];
        let overrides = overrides::read(&overrides_file(course, &assignment), &assignment)?;
        Ok(Some(Job {
            assignment,
            submissions: class.submissions,
            overrides,
            attention: attention.into_iter().flatten().collect(),
        }))
    }

    fn grade(&self, course: &Course, job: Job) -> Graded {
        let style =
            indicatif::ProgressStyle::with_template("{msg} {wide_bar} {pos}/{len} students")
                .unwrap_or_else(|_| indicatif::ProgressStyle::default_bar());
        let bar = indicatif::ProgressBar::new(job.submissions.len() as u64)
            .with_style(style)
            .with_message(job.assignment.id.clone());
        let started = std::time::Instant::now();
        let done = std::sync::atomic::AtomicU64::new(0);
        let mut result = Grader::new(
            &job.assignment,
            course.file_limits,
            &job.overrides,
            !self.no_reports,
        )
        .class(&job.submissions, || {
            let done = done.fetch_add(1, std::sync::atomic::Ordering::Relaxed) + 1;
            if started.elapsed().as_millis() > 500 {
                bar.set_position(done);
            }
        });
        bar.finish_and_clear();
        result.attention.extend(job.attention);
        Graded {
            assignment: job.assignment,
            result,
        }
    }

    pub fn run(self) -> Result<Exit> {
        let course = Course::find(self.assignment.as_deref(), self.submissions.as_deref())?;
        let paths = course.assignment_files(self.assignment.as_deref())?;
        let assignments = paths
            .iter()
            .map(|path| course.load(path, self.shared.feedback))
            .collect::<Result<Vec<_>>>()?;
        assignments
            .iter()
            .flat_map(|assignment| &assignment.warnings)
            .for_each(|warning| tell(warning));
        let jobs = assignments
            .into_iter()
            .filter_map(|assignment| self.job(&course, assignment).transpose())
            .collect::<Result<Vec<_>>>()?;
        let is_graded = |id: &str| paths.iter().any(|path| stem(path) == id);
        let expected = self
            .expect
            .as_ref()
            .map(|path| Marks::parse(&crate::course::files::read_source(path)?, is_graded))
            .transpose()?;
        let pool = super::thread_pool(self.jobs, course.options.settings.limits.nesting)?;
        let all: Vec<_> = pool.install(|| {
            jobs.into_iter()
                .map(|job| self.grade(&course, job))
                .collect()
        });
        let mut notes = Vec::new();
        for graded in all.iter().filter(|_| !self.no_reports) {
            let folder = self.reports(&course, &graded.result.id);
            let changed = pool.install(|| files::write_all(&folder, graded))?;
            notes.extend(changes("since the last run", changed, Some(&folder))?);
            notes.push(format!("Reports: {}", folder.join("index.html").display()));
        }
        self.shared.emit(&all, || {
            all.iter()
                .map(summary::terminal)
                .collect::<Vec<_>>()
                .join("\n")
        })?;
        let marks = || Marks::of(all.iter().map(|graded| &graded.result));
        if let Some(path) = &self.pin {
            let others = if path.exists() {
                Marks::parse(&crate::course::files::read_source(path)?, |id| {
                    !is_graded(id)
                })?
            } else {
                Marks::default()
            };
            crate::course::files::write(path, others.merged(marks()).to_toml())?;
        }
        let unexpected = changes(
            "from what is pinned",
            expected
                .map(|pinned| pinned.changes_to(&marks()))
                .unwrap_or_default(),
            None,
        )?;
        notes.extend(unexpected.clone());
        if !notes.is_empty() {
            tell(&format!("\n{}", notes.join("\n")));
        }
        let students = Graded::students(&all).map(|(_, student)| student);
        Ok(if unexpected.is_some() {
            Exit::Different
        } else {
            self.shared
                .fail_under
                .map_or(Exit::Done, |percent| against_pass_mark(students, percent))
        })
    }
}

/// The list of changed marks, in full in the folder's changes.txt if it is too long to print.
fn changes(since: &str, lines: Vec<String>, folder: Option<&Path>) -> Result<Option<String>> {
    let list = |most: usize| {
        String::from_iter(
            lines
                .iter()
                .take(most)
                .map(|line| format!("\n  {}", one_line(line, 200))),
        )
    };
    let heading = format!("{} changed {since}:", counted(lines.len(), "mark"));
    let Some(file) = folder
        .filter(|_| lines.len() > MOST_CHANGES_LISTED)
        .map(|folder| folder.join("changes.txt"))
    else {
        return Ok((!lines.is_empty()).then(|| heading + &list(usize::MAX)));
    };
    crate::course::files::write(&file, format!("{heading}{}\n", list(usize::MAX)))?;
    Ok(Some(format!(
        "{heading}{}\n  and more, in {}",
        list(MOST_CHANGES_LISTED),
        file.display()
    )))
}
