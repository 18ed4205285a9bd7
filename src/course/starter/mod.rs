//! A small working course, and CI files, for `grader init`.

use std::fs::File;
use std::io::{ErrorKind, Write};
use std::path::Path;

use crate::error::{Error, Result};

/// A file's path within the course, and its content.
type Template = (&'static str, &'static str);

const COURSE: [Template; 6] = [
    ("grader.toml", include_str!("course.toml")),
    (".gitignore", "/reports/\n"),
    ("assignments/hw1.toml", include_str!("hw1.toml")),
    ("submissions/hw1/sample1.md", include_str!("sample1.md")),
    ("submissions/hw1/sample2.md", include_str!("sample2.md")),
    ("submissions/hw1/sample3.tex", include_str!("sample3.tex")),
];
const INSTALLER: Template = ("ci/install-grader.sh", include_str!("install-grader.sh"));
const CHECKER: Template = ("ci/check-answers.sh", include_str!("check-answers.sh"));

#[derive(Clone, Copy, clap::ValueEnum)]
pub enum CiHost {
    Github,
    Gitlab,
}

/// Whose repository a folder is.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Owner {
    Staff,
    Student,
}

#[derive(Default, serde::Serialize)]
pub struct Started {
    pub written: Vec<&'static str>,
    /// The files that were there already.
    pub kept: Vec<&'static str>,
}

/// Writes the files that the folder lacks. Nothing is overwritten.
pub fn write(folder: &Path, ci: Option<CiHost>, owner: Owner) -> Result<Started> {
    let mut templates = Vec::new();
    // A course that is already there gets no sample homework mixed into it.
    let is_a_course = folder.join("grader.toml").exists() || folder.join("assignments").exists();
    let only_adds_ci = ci.is_some() && is_a_course;
    if owner == Owner::Staff && !only_adds_ci {
        templates.extend(COURSE);
    }
    if let Some(host) = ci {
        templates.extend([pipeline(host, owner), INSTALLER]);
        if owner == Owner::Student {
            templates.push(CHECKER);
        }
    }

    let mut started = Started::default();
    for (name, content) in templates {
        let path = folder.join(name);
        std::fs::create_dir_all(path.parent().unwrap_or(folder))
            .map_err(Error::io("write", &path))?;
        match File::create_new(&path).and_then(|mut file| file.write_all(content.as_bytes())) {
            Ok(()) => started.written.push(name),
            Err(cause) if cause.kind() == ErrorKind::AlreadyExists => started.kept.push(name),
            Err(cause) => return Err(Error::io("write", &path)(cause)),
        }
    }
    Ok(started)
}

/// Whether a path in a student's repository is something that the CI's set-up put there.
///
/// The workflows themselves are hidden files, which are never looked at.
pub fn is_tooling(path: &str) -> bool {
    let ((installer, _), (checker, _)) = (INSTALLER, CHECKER);
    // A zip of the repository has a folder around it.
    let ends_with = |name: &str| {
        path.strip_suffix(name)
            .is_some_and(|rest| rest.is_empty() || rest.ends_with('/'))
    };
    let is_assignment = path.ends_with(".toml") && path.starts_with("assignments/");
    is_assignment
        || [installer, checker, "bin/grader", "bin/grader.exe"]
            .into_iter()
            .any(ends_with)
}

fn pipeline(host: CiHost, owner: Owner) -> Template {
    match (host, owner) {
        (CiHost::Github, Owner::Staff) => (
            ".github/workflows/grade.yml",
            include_str!("github-staff.yml"),
        ),
        (CiHost::Github, Owner::Student) => (
            ".github/workflows/check.yml",
            include_str!("github-student.yml"),
        ),
        (CiHost::Gitlab, Owner::Staff) => (".gitlab-ci.yml", include_str!("gitlab-staff.yml")),
        (CiHost::Gitlab, Owner::Student) => (".gitlab-ci.yml", include_str!("gitlab-student.yml")),
    }
}
