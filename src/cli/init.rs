//! `init`: a small working course, and CI files.

use std::path::{Component, PathBuf};

use serde_json::json;

use super::output::{Exit, Printer, tell};
use crate::course::starter::{self, CiHost, Owner};
use crate::error::Result;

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
    ci: Option<CiHost>,
    /// Write only the CI files of a student's repository, which check each push
    #[arg(long, requires = "ci")]
    student: bool,
    #[command(flatten)]
    printer: Printer,
}

impl Init {
    pub fn run(self) -> Result<Exit> {
        let owner = if self.student {
            Owner::Student
        } else {
            Owner::Staff
        };
        let started = starter::write(&self.folder, self.ci, owner)?;
        let mut text = String::new();
        for name in &started.written {
            text += &format!("wrote {name}\n");
        }
        for name in &started.kept {
            text += &format!("kept  {name}, which was there\n");
        }
        self.printer.print(&text, &json!(started))?;

        if started.kept.contains(&".gitignore") {
            tell("note: .gitignore should list /reports/, which will hold every student's marks");
        }
        if self.ci.is_some() {
            tell("note: the job needs the program; ci/install-grader.sh lists the ways to give it");
        }
        let folder = self.folder.display();
        tell(&match owner {
            Owner::Staff if self.folder.components().eq([Component::CurDir]) => {
                "\nNext: grader grade".to_owned()
            }
            Owner::Staff => format!("\nNext: go into {folder}, and run `grader grade`"),
            Owner::Student => format!(
                "\nNext, from the course: grader seal hw1 --out \"{folder}/assignments/hw1.toml\""
            ),
        });
        Ok(Exit::Done)
    }
}
