//! `solve`: the model answer sheet, or the blank one.

use std::path::PathBuf;

use serde_json::json;

use super::output::{Exit, Printer};
use crate::assignment::sheets::Sheet;
use crate::course::config;
use crate::error::Result;

/// Print a model answer sheet, or a blank one for students
#[derive(clap::Args)]
#[command(
    after_help = "Examples:\n  grader solve hw1 > solutions.md\n  grader solve hw1 --blank > answers.md"
)]
pub struct Solve {
    /// An id or a path
    assignment: PathBuf,
    /// Print the prompts and empty tables, and no answers
    #[arg(long)]
    blank: bool,
    #[command(flatten)]
    printer: Printer,
}

impl Solve {
    pub fn run(self) -> Result<Exit> {
        let (_, assignment) = config::open(&self.assignment)?;
        let sheet = if self.blank {
            Sheet::blank(&assignment)
        } else {
            Sheet::solved(&assignment)?
        };
        let mut answers = Vec::new();
        for (problem, answer) in assignment.problems.iter().zip(&sheet.answers) {
            answers.push(json!({"problem": problem.id, "text": answer}));
        }
        self.printer.print(
            &sheet.text,
            &json!({"sheet": sheet.text, "answers": answers}),
        )?;
        Ok(Exit::Done)
    }
}
