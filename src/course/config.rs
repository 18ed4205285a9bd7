//! grader.toml: where a course keeps its files, its defaults and its limits.

use std::path::{Path, PathBuf};

use super::document::Document;
use super::options::{self, Options};
use crate::error::{Error, Result};
use crate::notation::Limits;
use crate::notation::diagnostic::{quoted, suggestion};

const FOLDERS: [&str; 4] = ["assignments", "submissions", "reports", "overrides"];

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
        Self { file_size: 2 << 20, zip_size: 50 << 20, files: 2_000 }
    }
}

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

fn is_within(path: &Path, folder: &Path) -> bool {
    path.canonicalize().is_ok_and(|path| folder.canonicalize().is_ok_and(|folder| path.starts_with(folder)))
}

/// Each grader.toml from a folder upwards, nearest first, by a path relative to the working folder where it can be.
fn configs_above(folder: &Path) -> Vec<PathBuf> {
    let depth = folder.join(".").canonicalize().map_or(0, |absolute| absolute.ancestors().count());
    let up = |path: &PathBuf| {
        Some(if path.file_name().is_some() && !path.is_symlink() { path.parent()?.to_owned() } else { path.join("..") })
    };
    std::iter::successors(Some(folder.to_owned()), up)
        .take(depth)
        .map(|path| path.join("grader.toml"))
        .filter(|path| path.is_file())
        .collect()
}

impl Course {
    /// Looks from the working folder upwards, and then from the assignment's. A grader.toml that a student
    /// handed in is passed over: one under a course's submissions, or in `work` when the assignment is not.
    pub fn find(assignment: Option<&Path>, work: Option<&Path>) -> Result<Self> {
        let assignment = assignment.filter(|path| path.is_file());
        let mut found = configs_above(Path::new(""));
        found.extend(assignment.and_then(Path::parent).map(configs_above).unwrap_or_default());
        let foreign_work = work.filter(|work| assignment.is_some_and(|assignment| !is_within(assignment, work)));
        let own = found.iter().enumerate().find(|(at, path)| {
            let mut outer = found[at + 1..].iter().filter_map(|outer| Self::read(outer).ok());
            let under_submissions = outer.any(|course| {
                is_within(path, &course.submissions) && !course.file.iter().any(|file| is_within(file, path))
            });
            !under_submissions && !foreign_work.is_some_and(|work| is_within(path, work))
        });
        own.map_or_else(|| Ok(Self::at(Path::new(""))), |(_, path)| Self::read(path))
    }

    pub fn at(root: &Path) -> Self {
        let [assignments, submissions, reports, overrides] = FOLDERS.map(|name| root.join(name));
        let (options, file_limits) = (Options::new(Limits::default()), FileLimits::default());
        Self {
            file: None,
            assignments,
            submissions,
            reports,
            overrides,
            roster: None,
            late_penalty: None,
            options,
            file_limits,
        }
    }

    pub fn read(path: &Path) -> Result<Self> {
        let document = Document::read(path)?;
        let parsed = document.parse()?;
        let table = document.root(&parsed)?;
        table.allow(&[&["format", "roster", "late_penalty", "limits"], &FOLDERS, options::KEYS])?;
        let root = path.parent().unwrap_or(Path::new(""));
        let mut course = Self { file: Some(path.to_owned()), ..Self::at(root) };
        let path_at = |key| table.optional(key, |value| Ok(root.join(value.text()?)));
        for (key, folder) in FOLDERS.into_iter().zip([
            &mut course.assignments,
            &mut course.submissions,
            &mut course.reports,
            &mut course.overrides,
        ]) {
            path_at(key)?.into_iter().for_each(|path| *folder = path);
        }
        course.roster = path_at("roster")?;
        course.late_penalty = table.optional("late_penalty", |value| value.number(100.0))?;
        if let Some(table) = table.get("limits") {
            let (text, files) = (&mut course.options.settings.limits, &mut course.file_limits);
            let mut limits = [
                ("file_size", &mut files.file_size, 64 << 20),
                ("zip_size", &mut files.zip_size, 1 << 30),
                ("files", &mut files.files, 1_000_000),
                ("nesting", &mut text.nesting, 10_000),
                ("power", &mut text.power, 1_000_000),
                ("size", &mut text.size, 5_000_000),
                ("states", &mut text.states, 1_000_000),
            ];
            table.allow(&[&limits.each_ref().map(|limit| limit.0)])?;
            for (key, limit, most) in &mut limits {
                **limit = table.optional(key, |value| value.count(1..=*most))?.unwrap_or(**limit);
            }
        }
        course.options = course.options.overridden_by(&table)?;
        Ok(course)
    }

    /// The assignment with this id or path, or all of them.
    pub fn assignment_files(&self, wanted: Option<&Path>) -> Result<Vec<PathBuf>> {
        let listing = std::fs::read_dir(&self.assignments).into_iter().flatten().flatten().map(|entry| entry.path());
        let is_assignment = |path: &PathBuf| {
            path.extension().is_some_and(|e| e == "toml") && !stem(path).starts_with('.') && path.is_file()
        };
        let mut all: Vec<_> = listing.filter(is_assignment).collect();
        all.sort();
        match wanted {
            Some(path) if path.is_file() && path.extension().is_some() => Ok(vec![path.to_owned()]),
            Some(id) => {
                all.iter().find(|path| Path::new(&stem(path)) == id).map(|path| vec![path.clone()]).ok_or_else(|| {
                    let name = id.display().to_string();
                    let help = if all.is_empty() {
                        "give the path of its .toml file".to_owned()
                    } else {
                        suggestion(&name, all.iter().map(|path| stem(path)))
                    };
                    Error::new(format!("there is no assignment {}; {help}", quoted(&name)))
                })
            }
            None => {
                all.retain(|path| !super::target::is_language_file(path));
                let advice = format!(
                    "there is no assignment in {}; `grader init` writes a small course to start from",
                    self.assignments.display()
                );
                if all.is_empty() { Err(Error::new(advice)) } else { Ok(all) }
            }
        }
    }
}

pub fn stem(path: &Path) -> String {
    path.file_stem().unwrap_or_default().to_string_lossy().into_owned()
}
