//! The decisions of staff. They are kept beside the assignments, so that they outlive any regrading.

mod blocks;

use std::path::{Path, PathBuf};

pub use blocks::{Handover, Override};

use super::config::Course;
use super::files::{self, is_within};
use super::locked;
use crate::assignment::Assignment;
use crate::digest::{digest, hex};
use crate::document::decode::decode;
use crate::error::{Error, Result};
use crate::spec::SourceFile;
use crate::spec::source::FORMAT;

/// Has git keep both sides' new blocks, where it would otherwise report a conflict.
const GIT_ATTRIBUTES: &str = "*.toml merge=union\n";

/// Each list is in the order in which it counts: of two blocks about one thing, the later does.
#[derive(Clone, Default)]
pub struct Overrides {
    pub marks: Vec<Override>,
    pub handovers: Vec<Handover>,
}

/// What one [`append`] wrote.
pub struct Addition {
    pub path: PathBuf,
    text: String,
}

impl Overrides {
    fn blocks(&self) -> impl Iterator<Item = String> {
        let marks = self.marks.iter().map(Override::to_toml);
        marks.chain(self.handovers.iter().map(Handover::to_toml))
    }

    /// Tells one set of overrides from another; `None` if there are none.
    pub fn digest(&self) -> Option<String> {
        let text = String::from_iter(self.blocks());
        (!text.is_empty()).then(|| hex(&digest(&[text.as_bytes()])[..8]))
    }
}

pub fn read(course: &Course, assignment: &Assignment) -> Result<Overrides> {
    let mut all = Overrides::default();
    for path in paths(course, assignment)? {
        if files::is_there(&path)? {
            let Overrides { marks, handovers } = parse(&files::read_source(&path)?, assignment)?;
            all.marks.extend(marks);
            all.handovers.extend(handovers);
        }
    }
    Ok(all)
}

/// The files that [`read`] looks for.
pub fn paths(course: &Course, assignment: &Assignment) -> Result<Vec<PathBuf>> {
    let Places { main, earlier } = Places::of(course, assignment)?;
    Ok(earlier.into_iter().chain([main]).collect())
}

/// Adds blocks at the end, so that the staff's own comments and order stay.
pub fn append(course: &Course, assignment: &Assignment, added: &Overrides) -> Result<Addition> {
    let path = Places::of(course, assignment)?.main;
    let text = String::from_iter(
        added
            .blocks()
            .map(|block| format!("\n{}", blocks::tagged(&block))),
    );
    locked::update(&path, |bytes| {
        let mut earlier = match bytes {
            Some(bytes) => as_written(bytes, &path)?,
            None => format!("format = {FORMAT}\n"),
        };
        earlier += &with_line_ends_of(&earlier, &text);
        checked(earlier, &path, assignment)
    })?;
    let attributes = path.with_file_name(".gitattributes");
    if !attributes.exists() {
        // Without it a merge may need a hand, but nothing is lost.
        let _ = files::write(&attributes, GIT_ATTRIBUTES);
    }
    Ok(Addition { path, text })
}

/// Takes an addition out again, and leaves whatever else has been written since.
pub fn remove(addition: &Addition, assignment: &Assignment) -> Result<()> {
    let path = &addition.path;
    locked::update(path, |bytes| {
        let mut text = as_written(bytes.unwrap_or_default(), path)?;
        let added = with_line_ends_of(&text, &addition.text);
        let Some(start) = text.rfind(&added) else {
            return Err(Error::new(format!(
                "that decision has been changed in {} since, so it was not undone",
                path.display()
            )));
        };
        text.replace_range(start..start + added.len(), "");
        checked(text, path, assignment)
    })
}

fn with_line_ends_of(file: &str, text: &str) -> String {
    if file.contains("\r\n") {
        return text.replace('\n', "\r\n");
    }
    text.to_owned()
}

/// A fault anywhere in the file would hide a change from the next run.
fn checked(text: String, path: &Path, assignment: &Assignment) -> Result<Vec<u8>> {
    let source = SourceFile {
        path: path.to_owned(),
        text: decode(text.clone().into()).unwrap_or_default(),
    };
    parse(&source, assignment)?;
    Ok(text.into_bytes())
}

fn parse(source: &SourceFile, assignment: &Assignment) -> Result<Overrides> {
    let parsed = source.parse()?;
    let root = source.root(&parsed)?;
    root.allow(&[&["format", "override", "file"]])?;
    Ok(Overrides {
        marks: root.each("override", |table| Override::read(table, assignment))?,
        handovers: root.each("file", Handover::read)?,
    })
}

/// UTF-8 is kept byte for byte. Any other encoding is turned into that.
fn as_written(bytes: Vec<u8>, path: &Path) -> Result<String> {
    match str::from_utf8(&bytes) {
        Ok(text) if !text.contains('\0') => Ok(text.to_owned()),
        _ => files::decoded(bytes, path),
    }
}

/// The overrides belong to the assignment's own course, from whichever folder it is graded.
struct Places {
    /// The file that is written, and that counts last.
    main: PathBuf,
    /// A second place that has to be read too, where the two courses differ.
    earlier: Option<PathBuf>,
}

impl Places {
    fn of(course: &Course, assignment: &Assignment) -> Result<Self> {
        let file_in = |course: &Course| course.overrides.join(format!("{}.toml", assignment.id));
        let path = &assignment.source.path;
        let here = file_in(course);
        if is_within(path, &course.assignments) {
            return Ok(Self {
                main: here,
                earlier: None,
            });
        }
        let home = Course::home_of(path)?;
        let at_home = file_in(&home);
        if is_within(&here, &at_home) || home.is_same_as(course) {
            return Ok(Self {
                main: here,
                earlier: None,
            });
        }
        // A loose file has no course of its own, though there may be overrides beside it.
        if home.file.is_none() && !is_within(path, &home.assignments) {
            return Ok(Self {
                main: here,
                earlier: Some(at_home),
            });
        }
        // Format 1 wrote to the working folder's course, unless that has such an assignment itself.
        let has_a_namesake = course.assignment_file(Path::new(&assignment.id)).is_ok();
        Ok(Self {
            main: at_home,
            earlier: (!has_a_namesake).then_some(here),
        })
    }
}
