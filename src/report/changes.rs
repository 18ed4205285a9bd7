//! The marks that have changed, since the last run or from those that staff pinned.

use std::path::Path;

use super::one_line;
use crate::course::files;
use crate::error::Result;
use crate::grade::marks::Marks;
use crate::phrase::counted;

const MOST_CHANGES_PRINTED: usize = 40;

/// The list to print. If it is too long, the whole of it goes to the folder's changes.txt.
pub fn since_last_run(changes: &[String], folder: &Path) -> Result<String> {
    let heading = format!(
        "{} changed since the last run:",
        counted(changes.len(), "mark")
    );
    if changes.len() <= MOST_CHANGES_PRINTED {
        return Ok(list(&heading, changes));
    }
    let file = folder.join("changes.txt");
    files::write(&file, list(&heading, changes) + "\n")?;
    let start = list(&heading, &changes[..MOST_CHANGES_PRINTED]);
    Ok(format!("{start}\n  and more, in {}", file.display()))
}

pub fn from_pinned(changes: &[String]) -> String {
    list(
        &format!(
            "{} changed from what is pinned:",
            counted(changes.len(), "mark")
        ),
        changes,
    )
}

fn list(heading: &str, changes: &[String]) -> String {
    let mut text = heading.to_owned();
    for change in changes {
        text += &format!("\n  {}", one_line(change, 200));
    }
    text
}

/// The pinned marks of the assignments that `keep` names.
pub fn read_pinned(path: &Path, keep: impl Fn(&str) -> bool) -> Result<Marks> {
    Marks::parse(&files::read_source(path)?, keep)
}

/// Pins the marks. The file keeps those of any assignment that was not graded this time.
pub fn pin(path: &Path, marks: Marks, is_graded: impl Fn(&str) -> bool) -> Result<()> {
    let mut others = Marks::default();
    if path.exists() {
        others = read_pinned(path, |id| !is_graded(id))?;
    }
    files::write(path, others.merged(marks).to_toml())
}
