//! `grade` and `check`.

use std::num::NonZeroUsize;
use std::path::{Path, PathBuf};

use clap::ValueEnum;

use super::output::{Exit, one_of, print_coloured, print_exactly, tell};
use crate::course::config::Course;
use crate::course::options::Level;
use crate::course::spreadsheet::Spreadsheet;
use crate::course::submissions::{Submission, find_class};
use crate::course::{overrides, roster};
use crate::error::{Error, Result};
use crate::grade::Assignment;
use crate::grade::class::{Grader, class_attention};
use crate::grade::marks::Marks;
use crate::grade::results::{Results, StudentResult};
use crate::notation::diagnostic::counted;
use crate::report::{Graded, ci, feedback, files, hosts, inert, json, summary};

const MOST_CHANGES_LISTED: usize = 40;

#[derive(Clone, Copy, Default, PartialEq, Eq, ValueEnum)]
enum Format {
    #[default]
    Text,
    Json,
    /// JUnit XML
    Junit,
    /// GitHub annotations, and then the text
    Github,
    /// A job summary
    Markdown,
    /// Gradescope's results.json, for one student
    Gradescope,
    /// PrairieLearn's results.json, for one student
    Prairielearn,
    /// Classroom 50's result.json, for one student
    Classroom50,
}

fn percent(text: &str) -> std::result::Result<f64, &'static str> {
    text.trim_end_matches('%')
        .parse()
        .ok()
        .filter(|percent| (0.0..=100.0).contains(percent))
        .ok_or("expected a number from 0 to 100")
}

fn format_and_file(text: &str) -> std::result::Result<(Format, PathBuf), String> {
    let (format, path) = text.split_once('=').ok_or("expected FORMAT=FILE, as in junit=report.xml")?;
    Ok((Format::from_str(format, false)?, path.into()))
}

#[derive(clap::Args)]
struct Shared {
    /// How to print the results
    #[arg(long, value_enum, default_value_t)]
    format: Format,
    /// Also write the results to a file, as in junit=report.xml; may be repeated
    #[arg(long, value_name = "FORMAT=FILE", value_parser = format_and_file)]
    also: Vec<(Format, PathBuf)>,
    /// How much students are told, whatever the assignment says
    #[arg(long, value_name = "LEVEL", value_parser = one_of(&Level::NAMES))]
    feedback: Option<Level>,
    /// The pass mark: exit with 1 if a score is below it
    #[arg(long, value_name = "PERCENT", value_parser = percent)]
    fail_under: Option<f64>,
    /// Threads to use [default: the cores, up to 8]
    #[arg(long, short, value_name = "N")]
    jobs: Option<NonZeroUsize>,
}

impl Shared {
    /// `text` writes the form for a terminal.
    fn emit(&self, all: &[Graded], text: impl Fn() -> String) -> Result<()> {
        let only = || match (all, Graded::students(all).collect::<Vec<_>>().as_slice()) {
            ([graded], &[(_, student)]) => Ok((&graded.assignment, student.for_student(&graded.assignment))),
            _ => Err(Error::new("this format holds one student's results; use it with `grader check`")),
        };
        let now = std::time::UNIX_EPOCH.elapsed().map_or(0, |elapsed| elapsed.as_secs());
        let render = |format: Format| -> Result<String> {
            let plain = || inert(&anstream::adapter::strip_str(&text()).to_string()).into_owned();
            Ok(match format {
                Format::Text => plain(),
                Format::Json => json(&Results::new(all.iter().map(|graded| &graded.result).collect()), true),
                Format::Junit => inert(&ci::junit(all)).into_owned(),
                Format::Github => ci::github(all) + &plain(),
                Format::Markdown => ci::markdown(all),
                Format::Gradescope => {
                    only().map(|(assignment, student)| json(&hosts::gradescope(assignment, &student), true))?
                }
                Format::Prairielearn => {
                    only().map(|(assignment, student)| json(&hosts::prairielearn(assignment, &student), true))?
                }
                Format::Classroom50 => only().map(|(assignment, student)| {
                    json(
                        &hosts::classroom50(assignment, &student, |name| std::env::var(name).unwrap_or_default(), now),
                        true,
                    )
                })?,
            })
        };
        self.also.iter().try_for_each(|(format, path)| files::write(path, render(*format)?))?;
        if self.format == Format::Text { print_coloured(&text()) } else { print_exactly(render(self.format)?) }
    }
}

/// A score that could still reach the pass mark is undecided. What the assignment leaves to staff is left out.
fn against_pass_mark<'a>(students: impl Iterator<Item = &'a StudentResult>, percent: f64) -> Exit {
    let exits = students.map(|student| {
        let for_staff: f64 =
            student.answers.iter().filter(|answer| answer.is_for_staff()).map(|answer| answer.max_score.0).sum();
        let (needed, open) = (
            (student.max_score.0 - for_staff) * percent / 100.0 - 1e-9,
            student.pending.unwrap_or_default().0 - for_staff,
        );
        if student.score.0 >= needed {
            Exit::Done
        } else if student.score.0 + open >= needed {
            Exit::Undecided
        } else {
            Exit::Different
        }
    });
    exits.max_by_key(|exit| (*exit == Exit::Different, *exit == Exit::Undecided)).unwrap_or(Exit::Done)
}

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
    attention: Vec<crate::grade::results::Attention>,
}

impl Grade {
    fn reports(&self, course: &Course, id: &str) -> PathBuf {
        self.out.as_ref().unwrap_or(&course.reports).join(id)
    }

    fn job(&self, course: &Course, mut assignment: Assignment) -> Result<Option<Job>> {
        let usual = course.submissions.join(&assignment.id);
        let beside = assignment
            .document
            .path
            .parent()
            .filter(|_| course.file.is_none())
            .map(|folder| folder.join("../submissions").join(&assignment.id));
        let found =
            [usual.clone(), usual.with_added_extension("zip")].into_iter().chain(beside).find(|path| path.exists());
        let Some(path) = self.submissions.clone().or(found) else {
            let text = format!("{} has no submissions: there is no {}", assignment.id, usual.display());
            if self.assignment.is_some() {
                return Err(Error::new(text + "; name their folder or zip after the assignment"));
            }
            tell(&format!("note: {text}"));
            return Ok(None);
        };
        let reports = std::path::absolute(self.reports(course, &assignment.id))
            .ok()
            .and_then(|out| out.ancestors().find_map(|folder| folder.canonicalize().ok()));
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
        let listed = self.roster.as_ref().or(course.roster.as_ref()).map(|path| Spreadsheet::read(path)).transpose()?;
        listed.iter().filter_map(Spreadsheet::doubt).for_each(|doubt| tell(&format!("warning: {doubt}")));
        let unlisted = listed.map(|sheet| roster::apply(&sheet, &mut class.submissions)).transpose()?;
        let attention = [
            class_attention("stray-files", "these belong to no student", &class.strays),
            class_attention("not-on-roster", "these are not on the roster", &unlisted.unwrap_or_default()),
        ];
        let overrides = overrides::read(&overrides_file(course, &assignment), &assignment.points())?;
        Ok(Some(Job {
            assignment,
            submissions: class.submissions,
            overrides,
            attention: attention.into_iter().flatten().collect(),
        }))
    }

    fn grade(&self, job: Job) -> Graded {
        let style = indicatif::ProgressStyle::with_template("{msg} {wide_bar} {pos}/{len} students")
            .unwrap_or_else(|_| indicatif::ProgressStyle::default_bar());
        let bar = indicatif::ProgressBar::new(job.submissions.len() as u64)
            .with_style(style)
            .with_message(job.assignment.id.clone());
        let started = std::time::Instant::now();
        let done = std::sync::atomic::AtomicU64::new(0);
        let mut result = Grader::new(&job.assignment, &job.overrides, !self.no_reports).class(&job.submissions, || {
            let done = done.fetch_add(1, std::sync::atomic::Ordering::Relaxed) + 1;
            if started.elapsed().as_millis() > 500 {
                bar.set_position(done);
            }
        });
        bar.finish_and_clear();
        result.attention.extend(job.attention);
        Graded { assignment: job.assignment, result }
    }

    pub fn run(self) -> Result<Exit> {
        let course = Course::find(self.assignment.as_deref(), self.submissions.as_deref())?;
        let paths = course.assignment_files(self.assignment.as_deref())?;
        let assignments = paths
            .iter()
            .map(|path| Assignment::load(path, &course, self.shared.feedback))
            .collect::<Result<Vec<_>>>()?;
        assignments.iter().flat_map(|assignment| &assignment.warnings).for_each(|warning| tell(warning));
        let jobs = assignments
            .into_iter()
            .filter_map(|assignment| self.job(&course, assignment).transpose())
            .collect::<Result<Vec<_>>>()?;
        let is_graded = |id: &str| paths.iter().any(|path| crate::course::config::stem(path) == id);
        let expected = self.expect.as_ref().map(|path| Marks::read(path, is_graded)).transpose()?;
        let pool = super::thread_pool(self.shared.jobs, course.options.settings.limits.nesting)?;
        let all: Vec<_> = pool.install(|| jobs.into_iter().map(|job| self.grade(job)).collect());
        let mut notes = Vec::new();
        for graded in all.iter().filter(|_| !self.no_reports) {
            let folder = self.reports(&course, &graded.result.id);
            let changed = pool.install(|| files::write_all(&folder, graded))?;
            notes.extend(changes("since the last run", changed, Some(&folder))?);
            notes.push(format!("Reports: {}", folder.join("index.html").display()));
        }
        self.shared.emit(&all, || all.iter().map(summary::terminal).collect::<Vec<_>>().join("\n"))?;
        let marks = || Marks::of(all.iter().map(|graded| &graded.result));
        if let Some(path) = &self.pin {
            let others = if path.exists() { Marks::read(path, |id| !is_graded(id))? } else { Marks::default() };
            files::write(path, others.merged(marks()).to_toml())?;
        }
        let unexpected = changes(
            "from what is pinned",
            expected.map(|pinned| pinned.changes_to(&marks())).unwrap_or_default(),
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
            self.shared.fail_under.map_or(Exit::Done, |percent| against_pass_mark(students, percent))
        })
    }
}

/// The list of changed marks, in full in the folder's changes.txt if it is too long to print.
fn changes(since: &str, lines: Vec<String>, folder: Option<&Path>) -> Result<Option<String>> {
    let list = |most: usize| {
        String::from_iter(lines.iter().take(most).map(|line| format!("\n  {}", crate::report::one_line(line, 200))))
    };
    let heading = format!("{} changed {since}:", counted(lines.len(), "mark"));
    let Some(file) = folder.filter(|_| lines.len() > MOST_CHANGES_LISTED).map(|folder| folder.join("changes.txt"))
    else {
        return Ok((!lines.is_empty()).then(|| heading + &list(usize::MAX)));
    };
    files::write(&file, format!("{heading}{}\n", list(usize::MAX)))?;
    Ok(Some(format!("{heading}{}\n  and more, in {}", list(MOST_CHANGES_LISTED), file.display())))
}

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
        let assignment =
            Assignment::load(&course.assignment_files(Some(&self.assignment))?[0], &course, self.shared.feedback)?;
        let submission = [Submission::at(&self.path)?];
        let pool = super::thread_pool(Some(NonZeroUsize::MIN), course.options.settings.limits.nesting)?;
        let mut result = pool.install(|| Grader::new(&assignment, &[], false).class(&submission, || {}));
        let student = result.students[0].for_student(&assignment);
        (result.students, result.attention) = (vec![student.clone()], Vec::new());
        let all = [Graded { assignment, result }];
        self.shared.emit(&all, || feedback::student(&all[0].assignment, &student, summary::paint))?;
        let open = || student.answers.iter().filter(|answer| !answer.is_full() && !answer.is_for_staff());
        Ok(match self.shared.fail_under {
            Some(percent) => against_pass_mark([&student].into_iter(), percent),
            None if open().any(|answer| answer.score.is_some()) => Exit::Different,
            None if open().next().is_some() => Exit::Undecided,
            None => Exit::Done,
        })
    }
}
