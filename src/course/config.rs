//! grader.toml: where a course keeps its files, its defaults and its limits.

use std::path::{Path, PathBuf};

use super::files::{self, Disk, is_within, stem};
use crate::assignment::{Assignment, Context};
use crate::error::{Error, Result};
use crate::phrase::{quoted, suggestion};
use crate::spec::{Level, Options, Value, languages, options};

/// The most that the limit `nesting` may be set to.
pub const DEEPEST_NESTING: usize = 10_000;
const FILE_NAME: &str = "grader.toml";
const KEYS: &[&str] = &[
    "format",
    "roster",
    "late_penalty",
    "limits",
    "assignments",
    "submissions",
    "reports",
    "overrides",
];

#[derive(Clone, Copy, Debug)]
pub struct FileLimits {
    /// Bytes in one answer or sheet.
    pub file_size: usize,
    /// Bytes read for one student, archives unpacked.
    pub zip_size: usize,
    /// Files of one student.
    pub files: usize,
}

impl Default for FileLimits {
    fn default() -> Self {
        Self {
            file_size: 2 << 20,
            zip_size: 50 << 20,
            files: 2_000,
        }
    }
}

#[derive(Clone)]
pub struct Course {
    /// The grader.toml, if there is one.
    pub file: Option<PathBuf>,
    pub assignments: PathBuf,
    pub submissions: PathBuf,
    pub reports: PathBuf,
    pub overrides: PathBuf,
    pub roster: Option<PathBuf>,
    /// A percentage of the score.
    pub late_penalty: Option<f64>,
    pub options: Options,
    pub file_limits: FileLimits,
}

impl Course {
    /// Looks from the working folder upwards, and then from the assignment's.
    ///
    /// A grader.toml that a student handed in is passed over: one under a course's submissions, or
    /// in `work` when the assignment is not.
    pub fn find(assignment: Option<&Path>, work: Option<&Path>) -> Result<Self> {
        let assignment = assignment.filter(|path| path.is_file());
        let mut configs = configs_above(Path::new(""));
        if let Some(folder) = assignment.and_then(Path::parent) {
            configs.extend(configs_above(folder));
        }
        for (index, config) in configs.iter().enumerate() {
            let is_in_work = match (work, assignment) {
                (Some(work), Some(assignment)) => {
                    is_within(config, work) && !is_within(assignment, work)
                }
                _ => false,
            };
            if !is_in_work && !is_handed_in(config, &configs[index + 1..]) {
                return Self::read(config);
            }
        }
        Ok(Self::at(Path::new("")))
    }

    /// The course that an assignment's file lies in, wherever the working folder is.
    pub fn home_of(assignment: &Path) -> Result<Self> {
        let folder = assignment.parent().unwrap_or(Path::new(""));
        let configs = configs_above(folder);
        for (index, config) in configs.iter().enumerate() {
            if !is_handed_in(config, &configs[index + 1..]) {
                return Self::read(config);
            }
        }
        let above = Self::at(&parent_of(folder));
        let is_in_usual_place = is_within(assignment, &above.assignments);
        Ok(if is_in_usual_place {
            above
        } else {
            Self::at(folder)
        })
    }

    /// A course without a grader.toml.
    pub fn at(root: &Path) -> Self {
        Self {
            file: None,
            assignments: root.join("assignments"),
            submissions: root.join("submissions"),
            reports: root.join("reports"),
            overrides: root.join("overrides"),
            roster: None,
            late_penalty: None,
            options: Options::default(),
            file_limits: FileLimits::default(),
        }
    }

    fn read(path: &Path) -> Result<Self> {
        let source = files::read_source(path)?;
        let parsed = source.parse()?;
        let table = source.root(&parsed)?;
        table.allow(&[KEYS, options::KEYS])?;

        let path_at = |key| table.optional(key, |value| Ok(source.beside(value.text()?)));
        let usual = Self::at(path.parent().unwrap_or(Path::new("")));
        let mut course = Self {
            file: Some(path.to_owned()),
            assignments: path_at("assignments")?.unwrap_or(usual.assignments),
            submissions: path_at("submissions")?.unwrap_or(usual.submissions),
            reports: path_at("reports")?.unwrap_or(usual.reports),
            overrides: path_at("overrides")?.unwrap_or(usual.overrides),
            roster: path_at("roster")?,
            late_penalty: table.optional("late_penalty", |value| value.number(100.0))?,
            ..usual
        };
        if let Some(limits) = table.get("limits") {
            course.read_limits(&limits)?;
        }
        course.options = course.options.overridden_by(&table)?;
        Ok(course)
    }

    fn read_limits(&mut self, table: &Value) -> Result<()> {
        let on_text = &mut self.options.settings.limits;
        let on_files = &mut self.file_limits;
        // Each key, the limit that it sets, and the most that it may be set to.
        let limits = [
            ("file_size", &mut on_files.file_size, 64 << 20),
            ("zip_size", &mut on_files.zip_size, 1 << 30),
            ("files", &mut on_files.files, 1_000_000),
            ("nesting", &mut on_text.nesting, DEEPEST_NESTING),
            ("power", &mut on_text.power, 1_000_000),
            ("size", &mut on_text.size, 5_000_000),
            ("states", &mut on_text.states, 1_000_000),
        ];
        table.allow(&[&limits.each_ref().map(|(key, ..)| *key)])?;
        for (key, limit, most) in limits {
            if let Some(value) = table.get(key) {
                *limit = value.count(1..=most)?;
            }
        }
        Ok(())
    }

    /// `feedback` replaces the level of every problem.
    pub fn load(&self, path: &Path, feedback: Option<Level>) -> Result<Assignment> {
        let context = Context {
            options: self.options.clone(),
            late_penalty: self.late_penalty,
            feedback,
        };
        Assignment::read(files::read_source(path)?, &context, &Disk)
    }

    /// The file of the assignment with this id or path.
    pub fn assignment_file(&self, wanted: &Path) -> Result<PathBuf> {
        if wanted.is_file() && wanted.extension().is_some() {
            return Ok(wanted.to_owned());
        }
        let paths = self.toml_files();
        if let Some(path) = paths.iter().find(|path| Path::new(&stem(path)) == wanted) {
            return Ok(path.clone());
        }
        let name = wanted.display().to_string();
        let help = if paths.is_empty() {
            "give the path of its .toml file".to_owned()
        } else {
            suggestion(&name, paths.iter().map(|path| stem(path)))
        };
        Err(Error::new(format!(
            "there is no assignment {}; {help}",
            quoted(&name)
        )))
    }

    /// The file of the assignment with this id or path, or else those of all of them.
    pub fn assignment_files(&self, wanted: Option<&Path>) -> Result<Vec<PathBuf>> {
        if let Some(wanted) = wanted {
            return Ok(vec![self.assignment_file(wanted)?]);
        }
        let mut paths = self.toml_files();
        // A file that an assignment names may lie beside it.
        paths.retain(|path| {
            !files::read_text(path).is_ok_and(|text| languages::is_one_language(&text))
        });
        if paths.is_empty() {
            return Err(Error::new(format!(
                "there is no assignment in {}; `grader init` writes a small course to start from",
                self.assignments.display()
            )));
        }
        Ok(paths)
    }

    fn toml_files(&self) -> Vec<PathBuf> {
        let Ok(listing) = std::fs::read_dir(&self.assignments) else {
            return Vec::new();
        };
        let mut paths = Vec::from_iter(listing.flatten().map(|entry| entry.path()));
        paths.retain(|path| {
            let is_toml = path
                .extension()
                .is_some_and(|extension| extension == "toml");
            is_toml && !stem(path).starts_with('.') && path.is_file()
        });
        paths.sort();
        paths
    }

    /// Where an assignment's submissions are unless staff name another place.
    pub fn usual_submissions(&self, assignment: &Assignment) -> PathBuf {
        self.submissions.join(&assignment.id)
    }

    /// The assignment's folder or zip of submissions, if there is one.
    pub fn find_submissions(&self, assignment: &Assignment) -> Option<PathBuf> {
        let usual = self.usual_submissions(assignment);
        let mut places = vec![usual.clone(), usual.with_added_extension("zip")];
        // Without a grader.toml, the assignment's own place is all that shows where its course is.
        if self.file.is_none() {
            places.push(
                assignment
                    .source
                    .beside("../submissions")
                    .join(&assignment.id),
            );
        }
        places.into_iter().find(|place| place.exists())
    }

    pub fn is_same_as(&self, other: &Self) -> bool {
        match (&self.file, &other.file) {
            (Some(file), Some(other_file)) => is_within(file, other_file),
            _ => false,
        }
    }
}

/// The assignment with this id or path, and the course that it belongs to.
pub fn open(wanted: &Path) -> Result<(Course, Assignment)> {
    let course = Course::find(Some(wanted), None)?;
    let assignment = course.load(&course.assignment_file(wanted)?, None)?;
    Ok((course, assignment))
}

/// Whether this grader.toml lies among the submissions of one of the others.
fn is_handed_in(config: &Path, others: &[PathBuf]) -> bool {
    others.iter().any(|other| {
        // A course may keep its submissions in its own folder, and be found twice.
        let is_itself = is_within(other, config);
        !is_itself && Course::read(other).is_ok_and(|course| is_within(config, &course.submissions))
    })
}

/// Each grader.toml from a folder upwards, nearest first.
///
/// The paths stay relative where they can, since messages and reports show them.
fn configs_above(folder: &Path) -> Vec<PathBuf> {
    let depth = folder
        .join(".")
        .canonicalize()
        .map_or(0, |absolute| absolute.ancestors().count());
    let mut configs = Vec::new();
    let mut folder = folder.to_owned();
    for _ in 0..depth {
        let config = folder.join(FILE_NAME);
        if config.is_file() {
            configs.push(config);
        }
        folder = parent_of(&folder);
    }
    configs
}

fn parent_of(folder: &Path) -> PathBuf {
    match folder.parent() {
        // Dropping a link's name would lead to the link's parent, not to the folder's.
        Some(parent) if folder.file_name().is_some() && !folder.is_symlink() => parent.to_owned(),
        _ => folder.join(".."),
    }
}
