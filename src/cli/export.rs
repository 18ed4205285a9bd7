//! `export`: the autograder zip, a filled gradebook, and Moodle's feedback zip.

use std::io::{Cursor, Write};
use std::path::{Component, Path, PathBuf};

use serde_json::json;

use super::output::{Exit, Printer, tell};
use super::publish::Stored;
use crate::course::files::spare;
use crate::course::files::stem;
use crate::course::spreadsheet::Spreadsheet;
use crate::error::{Error, Result};
use crate::phrase::{counted, quoted};
use crate::report::{files, gradebook, one_line};

const BUILD_STATIC: &str = "RUSTFLAGS='-C target-feature=+crt-static' cargo build --release --target x86_64-unknown-linux-gnu";

#[derive(clap::Subcommand)]
pub enum Export {
    /// Build the autograder zip to upload to Gradescope
    #[command(
        after_help = "Example:\n  grader export gradescope hw1 --binary target/x86_64-unknown-linux-gnu/release/grader"
    )]
    Gradescope {
        /// An id or a path
        assignment: PathBuf,
        /// [default: ID-gradescope.zip]
        #[arg(long, short, value_name = "FILE")]
        out: Option<PathBuf>,
        /// A static x86-64 Linux build of grader [default: the running one, if it is that]
        #[arg(long, value_name = "FILE")]
        binary: Option<PathBuf>,
    },
    /// Fill in a CSV exported from Canvas, Moodle, Blackboard or Brightspace with the last run's scores
    #[command(after_help = "Example:\n  grader export gradebook hw1 canvas.csv --out filled.csv")]
    Gradebook {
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
        /// The heading of the column of ids, where it is not in English
        #[arg(long, value_name = "HEADING")]
        id_column: Option<String>,
        /// Convert scores to the maximum that the gradebook states
        #[arg(long)]
        scale: bool,
        #[command(flatten)]
        printer: Printer,
    },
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

impl Export {
    pub fn run(self) -> Result<Exit> {
        match self {
            Self::Gradescope {
                assignment,
                out,
                binary,
            } => gradescope(&assignment, out, binary)?,
            Self::MoodleFeedback { stored, out } => moodle_feedback(&stored, out)?,
            Self::Gradebook {
                stored,
                gradebook,
                out,
                column,
                id_column,
                scale,
                printer,
            } => {
                let choices = gradebook::Choices {
                    column: column.as_deref(),
                    id_column: id_column.as_deref(),
                    scale,
                };
                let filled =
                    gradebook::fill(&Spreadsheet::read(&gradebook)?, &stored.load()?.2, &choices)?;
                let beside = || {
                    gradebook
                        .with_file_name(format!("{}-filled", stem(&gradebook)))
                        .with_added_extension(gradebook.extension().unwrap_or_default())
                };
                let out = out.unwrap_or_else(beside);
                spare(&out, &gradebook)
                    .and_then(|()| crate::course::files::write(&out, &filled.bytes))?;
                let mut text = format!(
                    "{}: {} filled in under {}\n",
                    out.display(),
                    counted(filled.filled, "score"),
                    quoted(&filled.column)
                );
                for (heading, names) in [
                    (
                        "Left as they were, since an answer is undecided or they are excused",
                        &filled.held_back,
                    ),
                    (
                        "Matched by name, since the download has no id that the gradebook knows",
                        &filled.matched_by_name,
                    ),
                    (
                        "Graded, but not matched to one row",
                        &filled.not_in_gradebook,
                    ),
                    (
                        "In the gradebook, but not graded",
                        &filled.without_submission,
                    ),
                ] {
                    text.extend(
                        names
                            .first()
                            .map(|_| format!("{heading}:\n"))
                            .into_iter()
                            .chain(
                                names
                                    .iter()
                                    .map(|name| format!("  {}\n", one_line(name, 200))),
                            ),
                    );
                }
                filled
                    .warnings
                    .iter()
                    .for_each(|warning| tell(&format!("warning: {warning}")));
                printer.print(&text, &json!(filled))?;
            }
        }
        Ok(Exit::Done)
    }
}

/// Entries are a name, its bytes, and whether it is a program. The same entries give the same zip.
fn write_zip(path: &Path, entries: &[(String, Vec<u8>, bool)]) -> Result<()> {
    let mut zip = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for (name, bytes, is_program) in entries {
        let options = zip::write::SimpleFileOptions::default()
            .last_modified_time(zip::DateTime::default())
            .unix_permissions(if *is_program { 0o755 } else { 0o644 });
        zip.start_file(name, options)
            .map_err(Error::io("write", path))?;
        zip.write_all(bytes).map_err(Error::io("write", path))?;
    }
    crate::course::files::write(
        path,
        zip.finish().map_err(Error::io("write", path))?.into_inner(),
    )?;
    tell(&format!("Wrote {}", path.display()));
    Ok(())
}

fn read(path: &Path) -> Result<Vec<u8>> {
    std::fs::read(path).map_err(Error::io("read", path))
}

/// Whether this is a 64-bit ELF program for x86-64 that names no dynamic loader.
fn is_static_linux_program(bytes: &[u8]) -> Option<bool> {
    const X86_64: usize = 62;
    const INTERPRETER: usize = 3;
    let number = |at: usize, size: usize| {
        Some(
            bytes
                .get(at..at.checked_add(size)?)?
                .iter()
                .rev()
                .fold(0usize, |sum, &byte| sum << 8 | usize::from(byte)),
        )
    };
    let (table, size, count) = (number(32, 8)?, number(54, 2)?, number(56, 2)?);
    let kinds = (0..count)
        .map(|index| number(table.checked_add(index * size)?, 4))
        .collect::<Option<Vec<_>>>()?;
    Some(
        bytes.starts_with(b"\x7fELF\x02\x01")
            && number(18, 2)? == X86_64
            && !kinds.contains(&INTERPRETER),
    )
}

/// An absolute path without `..`, worked out from the text alone so that links keep their names.
fn normal(path: &Path) -> Result<PathBuf> {
    let absolute = std::path::absolute(path).map_err(Error::io("find", path))?;
    Ok(absolute.components().fold(PathBuf::new(), |sum, part| {
        if part == Component::ParentDir {
            sum.parent().map_or(sum.clone(), Path::to_owned)
        } else {
            sum.join(part)
        }
    }))
}

fn gradescope(wanted: &Path, out: Option<PathBuf>, binary: Option<PathBuf>) -> Result<()> {
    let (course, assignment) = crate::course::config::open(wanted)?;
    let binary = binary
        .map_or_else(std::env::current_exe, Ok)
        .map_err(Error::io("find", Path::new("the running program")))?;
    let program = read(&binary)?;
    if is_static_linux_program(&program) != Some(true) {
        return Err(Error::new(format!(
            "{} is not a static x86-64 Linux program, which Gradescope needs. Build one with\n  {BUILD_STATIC}\nand name it with `--binary`.",
            binary.display()
        )));
    } else if let Some(file) = assignment.files.iter().find(|file| {
        file.is_absolute()
            && !file.starts_with(
                assignment
                    .source
                    .path
                    .parent()
                    .filter(|folder| folder.is_absolute())
                    .unwrap_or(Path::new(".")),
            )
    }) {
        return Err(Error::new(format!(
            "the assignment names {} by an absolute path, which will not exist on Gradescope",
            file.display()
        )));
    }
    let paths = [&assignment.source.path]
        .into_iter()
        .chain(&course.file)
        .chain(&assignment.files)
        .map(|path| normal(path))
        .collect::<Result<Vec<_>>>()?;
    let root = paths[0]
        .ancestors()
        .skip(1)
        .find(|folder| paths.iter().all(|path| path.starts_with(folder)))
        .unwrap_or(Path::new(""));
    let inside = |path: &Path| {
        Path::new("course")
            .join(path.strip_prefix(root).unwrap_or(path))
            .to_string_lossy()
            .replace('\\', "/")
    };
    let in_quotes = |text: String| format!("'{}'", text.replace('\'', "'\\''"));
    let folder = inside(
        course
            .file
            .as_ref()
            .and(paths[1..].first())
            .and_then(|file| file.parent())
            .unwrap_or(root),
    );
    let script = include_str!("starter/run_autograder")
        .replace("@FOLDER@", &in_quotes(folder))
        .replace("@ASSIGNMENT@", &in_quotes(inside(&paths[0])));
    let mut entries = vec![
        (
            "setup.sh".to_owned(),
            include_str!("starter/setup.sh")
                .replace('\r', "")
                .into_bytes(),
            true,
        ),
        (
            "run_autograder".to_owned(),
            script.replace('\r', "").into_bytes(),
            true,
        ),
        ("grader".to_owned(), program, true),
    ];
    for path in paths.iter().collect::<std::collections::BTreeSet<_>>() {
        entries.push((inside(path), read(path)?, false));
    }
    write_zip(
        &out.unwrap_or_else(|| format!("{}-gradescope.zip", assignment.id).into()),
        &entries,
    )
}

fn moodle_feedback(stored: &Stored, out: Option<PathBuf>) -> Result<()> {
    let (_, assignment, result, folder) = stored.load()?;
    let mut entries = Vec::new();
    for (student, file) in result.students.iter().zip(files::names(&result.students)) {
        let identity = &student.identity;
        if identity.platform.as_deref() != Some("moodle") || identity.id.parse::<u64>().is_err() {
            tell(&format!(
                "warning: {} has no Moodle participant id, and is left out",
                one_line(&student.label(), 200)
            ));
            continue;
        }
        // Moodle splits the name at underscores, and skips one that starts with a dot or a tilde.
        let name: String = identity
            .name
            .iter()
            .flat_map(|name| name.chars())
            .map(|c| if c.is_alphanumeric() { c } else { ' ' })
            .take(80)
            .collect();
        let name = Some(name.trim())
            .filter(|name| !name.is_empty())
            .unwrap_or("Participant");
        entries.push((
            format!("{name}_{}_assignsubmission_file_feedback.html", identity.id),
            read(&folder.join(format!("feedback/{file}.html")))?,
            false,
        ));
    }
    if entries.is_empty() {
        return Err(Error::new(
            "the last run was not of a Moodle download, so there is no one to send feedback to",
        ));
    }
    write_zip(
        &out.unwrap_or_else(|| format!("{}-feedback.zip", assignment.id).into()),
        &entries,
    )
}
