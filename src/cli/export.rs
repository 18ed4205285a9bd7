//! `export`: the autograder zip, a filled gradebook, and Moodle's feedback zip.

use std::path::{Path, PathBuf};

use serde_json::json;

use super::output::{Exit, Printer, tell};
use super::results::Rationing;
use super::stored::Stored;
use crate::course::spreadsheet::Spreadsheet;
use crate::course::{config, files};
use crate::error::{Error, Result};
use crate::report::archive::{self, Entry};
use crate::report::{autograder, gradebook, moodle};

#[derive(clap::Subcommand)]
pub enum Export {
    /// Build the autograder zip to upload to Gradescope
    #[command(after_help = "Example:\n  grader export gradescope hw1 --attempts 5 --cooldown 30")]
    Gradescope {
        /// An id or a path
        assignment: PathBuf,
        /// [default: ID-gradescope.zip]
        #[arg(long, short, value_name = "FILE")]
        out: Option<PathBuf>,
        /// A static x86-64 Linux build of grader [default: the running one, if it is that]
        #[arg(long, value_name = "FILE")]
        binary: Option<PathBuf>,
        #[command(flatten)]
        rationing: Rationing,
    },
    /// Fill in a CSV exported from Canvas, Moodle, Blackboard or Brightspace with the last run's scores
    #[command(after_help = "Example:\n  grader export gradebook hw1 canvas.csv --out filled.csv")]
    Gradebook(FillGradebook),
    /// Build the zip of the last run's feedback pages that Moodle takes
    #[command(after_help = "Example:\n  grader export moodle-feedback hw1")]
    MoodleFeedback {
        #[command(flatten)]
        stored: Stored,
        /// [default: ID-feedback.zip]
        #[arg(long, short, value_name = "FILE")]
        out: Option<PathBuf>,
    },
}

#[derive(clap::Args)]
pub struct FillGradebook {
    #[command(flatten)]
    stored: Stored,
    /// The file that the platform exported
    gradebook: PathBuf,
    /// [default: the export's name with -filled added]
    #[arg(long, short, value_name = "FILE")]
    out: Option<PathBuf>,
    /// The heading of the column to fill [default: the one named for the assignment]
    #[arg(long, value_name = "HEADING")]
    column: Option<String>,
    /// The heading of the column of ids to match by [default: each id in the column of its kind]
    #[arg(long, value_name = "HEADING")]
    id_column: Option<String>,
    /// Convert scores to the maximum that the gradebook states
    #[arg(long)]
    scale: bool,
    /// Give 0 to those on the roster who have no work, even while some work is unmatched
    #[arg(long)]
    zero_absent: bool,
    #[command(flatten)]
    printer: Printer,
}

impl Export {
    pub fn run(self) -> Result<Exit> {
        match self {
            Self::Gradescope {
                assignment,
                out,
                binary,
                rationing,
            } => gradescope(&assignment, out, binary, &rationing)?,
            Self::Gradebook(command) => command.run()?,
            Self::MoodleFeedback { stored, out } => moodle_feedback(&stored, out)?,
        }
        Ok(Exit::Done)
    }
}

impl FillGradebook {
    fn run(self) -> Result<()> {
        let choices = gradebook::Choices {
            column: self.column.as_deref(),
            id_column: self.id_column.as_deref(),
            scale: self.scale,
            zero_absent: self.zero_absent,
        };
        let sheet = Spreadsheet::read(&self.gradebook)?;
        let filled = gradebook::fill(&sheet, &self.stored.load_for_export()?.result, &choices)?;
        let out = self.out.unwrap_or_else(|| filled_name(&self.gradebook));
        files::spare(&out, &self.gradebook)?;
        files::write(&out, &filled.bytes)?;
        for warning in &filled.warnings {
            tell(&format!("warning: {warning}"));
        }
        self.printer.print(&filled.summary(&out), &json!(filled))
    }
}

fn filled_name(gradebook: &Path) -> PathBuf {
    let name = gradebook.with_file_name(format!("{}-filled", files::stem(gradebook)));
    name.with_added_extension(gradebook.extension().unwrap_or_default())
}

fn gradescope(
    wanted: &Path,
    out: Option<PathBuf>,
    binary: Option<PathBuf>,
    rationing: &Rationing,
) -> Result<()> {
    let (course, assignment) = config::open(wanted)?;
    let binary = match binary {
        Some(binary) => binary,
        None => {
            std::env::current_exe().map_err(Error::io("find", Path::new("the running program")))?
        }
    };
    let entries = autograder::entries(
        &course,
        &assignment,
        &binary,
        rationing.limits().unwrap_or_default(),
    )?;
    let out = out.unwrap_or_else(|| format!("{}-gradescope.zip", assignment.id).into());
    write_zip(&out, &entries)
}

fn moodle_feedback(stored: &Stored, out: Option<PathBuf>) -> Result<()> {
    let run = stored.load_for_export()?;
    let zip = moodle::feedback_zip(&run.result, &run.folder)?;
    for warning in &zip.warnings {
        tell(&format!("warning: {warning}"));
    }
    if zip.entries.is_empty() {
        return Err(Error::new(
            "nobody in the last run has a Moodle id, so there is no one to send feedback to",
        ));
    }
    let out = out.unwrap_or_else(|| format!("{}-feedback.zip", run.assignment.id).into());
    write_zip(&out, &zip.entries)
}

fn write_zip(path: &Path, entries: &[Entry]) -> Result<()> {
    archive::write(path, entries)?;
    tell(&format!("Wrote {}", path.display()));
    Ok(())
}
