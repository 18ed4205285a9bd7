//! Marks set by staff. They are kept beside the assignments, so that they outlive any regrading.

use std::path::{Path, PathBuf};

use super::config::Course;
use super::files::{self, is_within};
use super::locked;
use crate::assignment::Assignment;
use crate::digest::{digest, hex};
use crate::document::decode::decode;
use crate::error::Result;
use crate::phrase::{quoted, suggestion};
use crate::spec::source::{FORMAT, literal};
use crate::spec::{SourceFile, Value};

#[derive(Clone, Debug)]
pub struct Override {
    pub student: String,
    /// The team whose work the student shared. Its number may be another student's id.
    pub team: Option<String>,
    pub problem: String,
    pub score: f64,
    pub comment: String,
    /// The fingerprint of the answer that staff looked at.
    pub answer: Option<String>,
}

impl Override {
    fn read(table: &Value, assignment: &Assignment) -> Result<Self> {
        table.allow(&[&["student", "team", "problem", "score", "comment", "answer"]])?;
        let value = table.required("problem")?;
        let id = value.text()?;
        let Some(problem) = assignment.problem(id) else {
            let help = suggestion(id, assignment.problems.iter().map(|problem| &problem.id));
            return Err(value.error(format!("there is no problem {}; {help}", quoted(id))));
        };
        Ok(Self {
            student: table.required("student")?.text()?.to_owned(),
            team: table.optional("team", Value::text)?.map(str::to_owned),
            problem: id.to_owned(),
            score: table.required("score")?.number(problem.options.points)?,
            comment: table
                .optional("comment", Value::text)?
                .unwrap_or_default()
                .to_owned(),
            answer: table.optional("answer", Value::text)?.map(str::to_owned),
        })
    }

    pub fn to_toml(&self) -> String {
        let mut block = "[[override]]\n".to_owned();
        block += &format!("student = {}\n", literal(&self.student));
        if let Some(team) = &self.team {
            block += &format!("team = {}\n", literal(team));
        }
        block += &format!("problem = {}\n", literal(&self.problem));
        block += &format!("score = {}\n", self.score);
        block += &format!("comment = {}\n", literal(&self.comment));
        if let Some(answer) = &self.answer {
            block += &format!("answer = {}\n", literal(answer));
        }
        block
    }
}

/// In the order in which they count: of two overrides for one answer, the later does.
pub fn read(course: &Course, assignment: &Assignment) -> Result<Vec<Override>> {
    let places = Places::of(course, assignment)?;
    let mut overrides = Vec::new();
    for path in places.earlier.iter().chain([&places.main]) {
        if files::is_there(path)? {
            overrides.extend(parse(&files::read_source(path)?, assignment)?);
        }
    }
    Ok(overrides)
}

/// Adds a block at the end, so that the staff's own comments and order stay. Returns the file.
pub fn append(course: &Course, assignment: &Assignment, added: &Override) -> Result<PathBuf> {
    let path = Places::of(course, assignment)?.main;
    locked::update(&path, |bytes| {
        let earlier = match bytes {
            Some(bytes) => as_written(bytes, &path)?,
            None => format!("format = {FORMAT}\n"),
        };
        let line_end = if earlier.contains("\r\n") {
            "\r\n"
        } else {
            "\n"
        };
        let text = earlier + &format!("\n{}", added.to_toml()).replace('\n', line_end);
        // A fault anywhere in the file would hide the new block from the next run.
        let source = SourceFile {
            path: path.clone(),
            text: decode(text.clone().into()).unwrap_or_default(),
        };
        parse(&source, assignment)?;
        Ok(text.into_bytes())
    })?;
    Ok(path)
}

/// Tells one list of overrides from another; `None` for the empty list.
pub fn digest_of(overrides: &[Override]) -> Option<String> {
    if overrides.is_empty() {
        return None;
    }
    let text = String::from_iter(overrides.iter().map(Override::to_toml));
    Some(hex(&digest(&[text.as_bytes()])[..8]))
}

fn parse(source: &SourceFile, assignment: &Assignment) -> Result<Vec<Override>> {
    let parsed = source.parse()?;
    let root = source.root(&parsed)?;
    root.allow(&[&["format", "override"]])?;
    root.each("override", |table| Override::read(table, assignment))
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
