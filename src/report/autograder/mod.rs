//! The autograder zip for Gradescope: two scripts, the program, and the course's files.

mod elf;

use std::collections::BTreeSet;
use std::path::{Component, Path, PathBuf};

use super::archive::Entry;
use super::attempts::Limits;
use crate::assignment::Assignment;
use crate::course::config::Course;
use crate::error::{Error, Result};

const BUILD_STATIC: &str = "RUSTFLAGS='-C target-feature=+crt-static' cargo build --release \
                            --target x86_64-unknown-linux-gnu";

/// `binary` is the build of this program to put in.
pub fn entries(
    course: &Course,
    assignment: &Assignment,
    binary: &Path,
    limits: Limits,
) -> Result<Vec<Entry>> {
    let program = read_static_program(binary)?;
    check_paths_are_relative(assignment)?;

    let assignment_file = absolute(&assignment.source.path)?;
    let config_file = course.file.as_deref().map(absolute).transpose()?;
    let mut paths = BTreeSet::from([assignment_file.clone()]);
    paths.extend(config_file.clone());
    for path in &assignment.files {
        paths.insert(absolute(path)?);
    }
    // The files keep their places under the nearest folder that holds them all.
    let holds_all = |folder: &&Path| paths.iter().all(|path| path.starts_with(folder));
    let root = assignment_file
        .ancestors()
        .skip(1)
        .find(holds_all)
        .unwrap_or(Path::new(""));
    let name_in_zip = |path: &Path| {
        let inside = Path::new("course").join(path.strip_prefix(root).unwrap_or(path));
        inside.to_string_lossy().replace('\\', "/")
    };

    let working_folder = config_file
        .as_deref()
        .and_then(Path::parent)
        .unwrap_or(root);
    let runner = include_str!("run_autograder")
        .replace(" @LIMITS@", &limits.flags())
        .replace("@FOLDER@", &shell_quoted(&name_in_zip(working_folder)))
        .replace(
            "@ASSIGNMENT@",
            &shell_quoted(&name_in_zip(&assignment_file)),
        );
    let mut entries = vec![
        script("setup.sh", include_str!("setup.sh")),
        script("run_autograder", &runner),
        Entry::program("grader", program),
    ];
    for path in &paths {
        entries.push(Entry::copy_of(path, name_in_zip(path))?);
    }
    Ok(entries)
}

fn read_static_program(binary: &Path) -> Result<Vec<u8>> {
    let program = std::fs::read(binary).map_err(Error::io("read", binary))?;
    if !elf::is_static_x86_64(&program) {
        return Err(Error::new(format!(
            "{} is not a static x86-64 Linux program, which Gradescope needs. Take the one in the \
             archive for Linux, or build one with\n  {BUILD_STATIC}\nand name it with `--binary`.",
            binary.display()
        )));
    }
    Ok(program)
}

fn check_paths_are_relative(assignment: &Assignment) -> Result<()> {
    // If the assignment was given by an absolute path, the files beside it have one too.
    let folder = assignment
        .source
        .path
        .parent()
        .filter(|folder| folder.is_absolute());
    for file in &assignment.files {
        let is_beside = folder.is_some_and(|folder| file.starts_with(folder));
        if file.is_absolute() && !is_beside {
            return Err(Error::new(format!(
                "the assignment names {} by an absolute path, which will not exist on Gradescope",
                file.display()
            )));
        }
    }
    Ok(())
}

/// Without `..`, worked out from the text alone so that links keep their names.
fn absolute(path: &Path) -> Result<PathBuf> {
    let mut plain = PathBuf::new();
    for part in std::path::absolute(path)
        .map_err(Error::io("find", path))?
        .components()
    {
        if part == Component::ParentDir {
            plain.pop();
        } else {
            plain.push(part);
        }
    }
    Ok(plain)
}

fn shell_quoted(text: &str) -> String {
    format!("'{}'", text.replace('\'', "'\\''"))
}

/// A checkout on Windows may have given the script line ends that Bash cannot read.
fn script(name: &str, text: &str) -> Entry {
    Entry::program(name, text.replace('\r', "").into_bytes())
}
