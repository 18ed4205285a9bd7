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
use crate::grade::results::{Results, StudentResult};

pub const RESULTS: &str = "results.json";

pub fn read_results(path: &Path) -> Result<Results> {
    // A large class's results may be past the limit on the staff's own files.
    let bytes = std::fs::read(path).map_err(Error::io("read", path))?;
    Results::parse(&bytes, path)
}

/// A file name for each student: the id itself where that is safe on every system, and otherwise made so.
pub fn names(students: &[StudentResult]) -> Vec<String> {
    let mut uses: FxHashMap<String, usize> = FxHashMap::default();
    students
        .iter()
        .for_each(|student| *uses.entry(student.identity.id.to_lowercase()).or_default() += 1);
    let names = students.iter().map(|student| {
        let id = &student.identity.id;
        let is_safe = |(at, c): (usize, char)| {
            if c.is_ascii_alphanumeric() || at > 0 && matches!(c, '-' | '.') {
                c
            } else {
                '_'
            }
        };
        let (plain, lower): (String, _) = (
            id.chars().take(60).enumerate().map(is_safe).collect(),
            id.to_lowercase(),
        );
        let is_device = ["con", "prn", "aux", "nul", "com", "lpt"].contains(
            &lower
                .split('.')
                .next()
                .unwrap_or_default()
                .trim_end_matches(|c: char| c.is_ascii_digit()),
        );
        if plain == *id && !id.is_empty() && !id.contains("..") && !is_device && uses[&lower] == 1 {
            plain
        } else {
            format!(
                "{}~{}",
                plain.replace('.', "_"),
                hex(&digest(&[id.as_bytes()])[..6])
            )
        }
    });
    names.collect()
}

fn write_student(
    folder: &Path,
    assignment: &Assignment,
    student: &StudentResult,
    name: &str,
) -> Result<()> {
    let (own, drawings) = (
        student.for_student(assignment),
        pages::Drawings::new(assignment, student),
    );
    write(
        &folder.join(format!("feedback/{name}.txt")),
        feedback::student(assignment, &own, |_, text| text.to_owned()),
    )?;
    write(
        &folder.join(format!("feedback/{name}.html")),
        pages::student(assignment, &own, &drawings, false)?,
    )?;
    write(
        &folder.join(format!("staff/{name}.html")),
        pages::student(assignment, student, &drawings, true)?,
    )
}

fn write_class(folder: &Path, graded: &Graded, names: &[String]) -> Result<()> {
    write(&folder.join("index.html"), pages::class(graded, names)?)?;
    write(&folder.join("mistakes.toml"), mistakes::to_toml(graded))?;
    write(&folder.join("grades.csv"), summary::grades_csv(graded))?;
    write(
        &folder.join(RESULTS),
        json(&Results::new(vec![&graded.result]), true),
    )
}

/// Returns the marks that differ from those of the results that were there.
pub fn write_all(folder: &Path, graded: &Graded) -> Result<Vec<String>> {
    let (Graded { assignment, result }, names) = (graded, names(&graded.result.students));
    let whole_class = || {
        let earlier = read_results(&folder.join(RESULTS)).ok();
        let changes =
            earlier.map(|earlier| Marks::of(&earlier.assignments).changes_to(&Marks::of([result])));
        write_class(folder, graded, &names).map(|()| changes.unwrap_or_default())
    };
    let each = result
        .students
        .par_iter()
        .zip(&names)
        .map(|(student, name)| write_student(folder, assignment, student, name));
    let (changes, written) = rayon::join(whole_class, || each.collect::<Vec<_>>());
    written.into_iter().collect::<Result<()>>().and(changes)
}
