//! The folder of reports. Files are replaced whole or not at all, and none is ever deleted.

use std::path::Path;

use rayon::prelude::*;
use rustc_hash::FxHashMap;

use super::{Graded, feedback, json, mistakes, pages, summary};
use crate::assignment::Assignment;
use crate::course::files::write;
use crate::digest::{digest, hex};
use crate::error::{Error, Result};
use crate::grade::marks::Marks;
use crate::grade::results::{AssignmentResult, Results, StudentResult};

const RESULTS: &str = "results.json";
const LONGEST_NAME: usize = 60;
/// Windows takes these for devices, with any number or extension after them.
const DEVICES: [&str; 6] = ["con", "prn", "aux", "nul", "com", "lpt"];

/// Takes a report's path within the folder, and its content.
type Deliver<'a> = &'a (dyn Fn(&str, Vec<u8>) -> Result<()> + Sync);

pub fn write_all(folder: &Path, graded: &Graded) -> Result<()> {
    make_all(graded, &|name, bytes| write(&folder.join(name), bytes))
}

pub(super) fn make_all(graded: &Graded, deliver: Deliver) -> Result<()> {
    let names = names(&graded.result.students);
    let for_each_student = || {
        let students = graded.result.students.par_iter().zip(&names);
        let make_one = |(student, name): (_, &String)| {
            make_student(&graded.assignment, student, name, deliver)
        };
        students.map(make_one).collect::<Vec<_>>()
    };
    let (class, outcomes) = rayon::join(|| make_class(graded, &names, deliver), for_each_student);
    // The first failure in the class's order is reported, whichever thread met one first.
    for outcome in outcomes {
        outcome?;
    }
    class?;
    // Last, so that a run that fails leaves the marks for the next to be compared with.
    deliver("grades.csv", summary::grades_csv(graded))?;
    deliver(
        RESULTS,
        json(&Results::new(vec![&graded.result]), true).into(),
    )
}

/// The marks that the last run left in the folder, if they can be read.
pub fn last_marks(folder: &Path) -> Option<Marks> {
    let earlier = read_results(&folder.join(RESULTS)).ok()?;
    Some(Marks::of(&earlier.assignments))
}

fn make_class(graded: &Graded, names: &[String], deliver: Deliver) -> Result<()> {
    deliver("index.html", pages::class(graded, names)?.into())?;
    deliver("mistakes.toml", mistakes::to_toml(graded).into())
}

fn make_student(
    assignment: &Assignment,
    student: &StudentResult,
    name: &str,
    deliver: Deliver,
) -> Result<()> {
    let shown = student.for_student(assignment);
    let drawings = pages::Drawings::new(assignment, student);
    let text = feedback::student(assignment, &shown, |_, status| status.to_owned());
    deliver(&format!("feedback/{name}.txt"), text.into())?;
    let page = pages::student(assignment, &shown, &drawings, false)?;
    deliver(&format!("feedback/{name}.html"), page.into())?;
    let staff_page = pages::student(assignment, student, &drawings, true)?;
    deliver(&format!("staff/{name}.html"), staff_page.into())
}

fn read_results(path: &Path) -> Result<Results> {
    // A large class's results may be past the limit on the staff's own files.
    let bytes = std::fs::read(path).map_err(Error::io("read", path))?;
    Results::parse(&bytes, path)
}

/// The results that the last run left in an assignment's folder of reports.
pub fn last_results(folder: &Path, assignment: &Assignment) -> Result<AssignmentResult> {
    let path = folder.join(RESULTS);
    if path.exists()
        && let Some(result) = read_results(&path)?.assignments.pop()
    {
        return Ok(result);
    }
    Err(Error::new(format!(
        "there are no results in {}; run `grader grade {}` first",
        path.display(),
        assignment.id
    )))
}

/// Refuses a folder of reports that the next run would take for a student's work.
pub fn check_apart(folder: &Path, submissions: &Path) -> Result<()> {
    // The folder may not exist yet, so the nearest one above it that does is tested.
    let folder = std::path::absolute(folder).unwrap_or_default();
    if let Some(existing) = folder.ancestors().find(|folder| folder.exists())
        && crate::course::files::is_within(existing, submissions)
    {
        return Err(Error::new(format!(
            "the reports would be written among the submissions in {}; choose another folder \
             with `--out`",
            submissions.display()
        )));
    }
    Ok(())
}

/// A file name for each student: the id itself where that is safe on every system.
pub fn names(students: &[StudentResult]) -> Vec<String> {
    // Some systems do not tell upper case from lower.
    let mut uses: FxHashMap<String, usize> = FxHashMap::default();
    for student in students {
        *uses.entry(student.identity.id.to_lowercase()).or_default() += 1;
    }
    let name = |student: &StudentResult| {
        let id = &student.identity.id;
        let plain = with_safe_characters(id);
        if plain == *id && !is_reserved(id) && uses[&id.to_lowercase()] == 1 {
            return plain;
        }
        format!(
            "{}~{}",
            plain.replace('.', "_"),
            hex(&digest(&[id.as_bytes()])[..6])
        )
    };
    students.iter().map(name).collect()
}

fn with_safe_characters(id: &str) -> String {
    let mut name = String::new();
    for character in id.chars().take(LONGEST_NAME) {
        // At the start, a dot would hide the file and a dash would look like a flag.
        let is_inner_sign = !name.is_empty() && matches!(character, '-' | '.');
        let is_safe = character.is_ascii_alphanumeric() || is_inner_sign;
        name.push(if is_safe { character } else { '_' });
    }
    name
}

fn is_reserved(id: &str) -> bool {
    let stem = id.split('.').next().unwrap_or_default().to_lowercase();
    let is_device = DEVICES.contains(&stem.trim_end_matches(|digit: char| digit.is_ascii_digit()));
    id.is_empty() || id.contains("..") || is_device
}
