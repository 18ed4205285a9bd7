//! `seal`: a copy of an assignment that students may hold.

use std::path::PathBuf;

use super::output::{Exit, print, tell};
use crate::assignment::seal::seal;
use crate::course::{config, files};
use crate::error::Result;
use crate::phrase::listed;

/// Write a copy of an assignment that students may hold: it checks answers but has none
#[derive(clap::Args)]
#[command(after_help = "Example:\n  grader seal hw1 --out ../student-repo/assignments/hw1.toml")]
pub struct Seal {
    /// An id or a path
    assignment: PathBuf,
    /// Where to write it [default: standard output]
    #[arg(long, short, value_name = "FILE")]
    out: Option<PathBuf>,
    /// How many labelled words to store for each problem, as counterexamples
    #[arg(long, value_name = "N", default_value_t = 40, value_parser = clap::value_parser!(u32).range(0..=100_000))]
    words: u32,
}

impl Seal {
    pub fn run(self) -> Result<Exit> {
        let (_, assignment) = config::open(&self.assignment)?;
        let copy = seal(&assignment, self.words as usize)?;
        match &self.out {
            Some(path) => {
                files::spare(path, &assignment.source.path)?;
                files::write(path, copy.text)?;
            }
            None => print(&copy.text)?,
        }
        if !copy.left_to_staff.is_empty() {
            tell(&format!(
                "note: checking {} would give the answer away, so the sealed copy leaves that to \
                 staff",
                listed(copy.left_to_staff, "and")
            ));
        }
        Ok(Exit::Done)
    }
}
