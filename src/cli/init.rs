//! `init`: a small working course, and CI files.

use std::io::{ErrorKind, Write};
use std::path::PathBuf;

use serde_json::json;

use super::output::{Exit, Printer, tell};
use crate::error::{Error, Result};

const COURSE: [(&str, &str); 5] = [
    ("grader.toml", include_str!("starter/course.toml")),
    (".gitignore", "/reports/\n"),
    ("assignments/hw1.toml", include_str!("starter/hw1.toml")),
    (
        "submissions/hw1/sample1.md",
        include_str!("starter/sample1.md"),
    ),
    (
        "submissions/hw1/sample2.md",
        include_str!("starter/sample2.md"),
    ),
];

#[derive(Clone, Copy, clap::ValueEnum)]
enum Platform {
    Github,
    Gitlab,
}

/// Write a small working course, and on request its CI files; nothing is overwritten
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  grader init my-course
  grader init --ci github
  grader init student-repo --ci gitlab --student")]
pub struct Init {
    #[arg(value_name = "DIR", default_value = ".")]
    folder: PathBuf,
    /// Also write a CI file that lints, grades and keeps the reports
    #[arg(long, value_enum, value_name = "PLATFORM")]
    ci: Option<Platform>,
    /// Write only the CI file of a student's repository, which checks each push
    #[arg(long, requires = "ci")]
    student: bool,
    #[command(flatten)]
    printer: Printer,
}

impl Init {
    pub fn run(self) -> Result<Exit> {
        let install = (
            "ci/install-grader.sh",
            include_str!("starter/install-grader.sh"),
        );
        let pipeline = self.ci.map(|platform| match (platform, self.student) {
            (Platform::Github, false) => (
                ".github/workflows/grade.yml",
                include_str!("starter/github-staff.yml"),
            ),
            (Platform::Github, true) => (
                ".github/workflows/check.yml",
                include_str!("starter/github-student.yml"),
            ),
            (Platform::Gitlab, false) => {
                (".gitlab-ci.yml", include_str!("starter/gitlab-staff.yml"))
            }
            (Platform::Gitlab, true) => {
                (".gitlab-ci.yml", include_str!("starter/gitlab-student.yml"))
            }
        });
        // A course that is already there gets no sample homework mixed into it.
        let has_course =
            self.student || self.ci.is_some() && self.folder.join("grader.toml").exists();
        let (mut written, mut kept) = (Vec::new(), Vec::new());
        for (name, content) in COURSE
            .into_iter()
            .filter(|_| !has_course)
            .chain(pipeline)
            .chain(pipeline.and(Some(install)))
        {
            let path = self.folder.join(name);
            std::fs::create_dir_all(path.parent().unwrap_or(&self.folder))
                .map_err(Error::io("write", &path))?;
            match std::fs::File::create_new(&path)
                .and_then(|mut file| file.write_all(content.as_bytes()))
            {
                Ok(()) => written.push(name),
                Err(cause) if cause.kind() == ErrorKind::AlreadyExists => kept.push(name),
                Err(cause) => return Err(Error::io("write", &path)(cause)),
            }
        }
        let lines = written.iter().map(|name| format!("wrote {name}\n")).chain(
            kept.iter()
                .map(|name| format!("kept  {name}, which was there\n")),
        );
        self.printer.print(
            &lines.collect::<String>(),
            &json!({"written": written, "kept": kept}),
        )?;
        let folder = self.folder.display();
        tell(&if self.student {
            format!("\nNext, from the course: grader seal hw1 --out {folder}/assignments/hw1.toml")
        } else {
            format!("\nNext: cd {folder} && grader grade")
        });
        Ok(Exit::Done)
    }
}
