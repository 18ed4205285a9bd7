//! Marks set by staff. They are kept beside the assignments, so that they outlive any regrading.

use std::path::Path;

use super::files;
use crate::assignment::Assignment;
use crate::error::Result;
use crate::phrase::{quoted, suggestion};
use crate::spec::Value;
use crate::spec::source::{FORMAT, literal};

#[derive(Clone, Debug)]
pub struct Override {
    pub student: String,
    pub problem: String,
    pub score: f64,
    pub comment: String,
    /// The fingerprint of the answer that staff looked at.
    pub answer: Option<String>,
}

impl Override {
    fn read(table: &Value, assignment: &Assignment) -> Result<Self> {
        table.allow(&[&["student", "problem", "score", "comment", "answer"]])?;
        let value = table.required("problem")?;
        let id = value.text()?;
        let Some(problem) = assignment.problem(id) else {
            let help = suggestion(id, assignment.problems.iter().map(|problem| &problem.id));
            return Err(value.error(format!("there is no problem {}; {help}", quoted(id))));
        };
        Ok(Self {
            student: table.required("student")?.text()?.to_owned(),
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
        block += &format!("problem = {}\n", literal(&self.problem));
        block += &format!("score = {}\n", self.score);
        block += &format!("comment = {}\n", literal(&self.comment));
        if let Some(answer) = &self.answer {
            block += &format!("answer = {}\n", literal(answer));
        }
        block
    }
}

/// In the order of the file. Of two overrides for one answer, the later counts.
pub fn read(path: &Path, assignment: &Assignment) -> Result<Vec<Override>> {
    if !path.exists() {
        return Ok(Vec::new());
    }
    let source = files::read_source(path)?;
    let parsed = source.parse()?;
    let root = source.root(&parsed)?;
    root.allow(&[&["format", "override"]])?;
    root.each("override", |table| Override::read(table, assignment))
}

/// Adds a block at the end, so that the staff's own comments and order stay.
pub fn append(path: &Path, assignment: &Assignment, added: &Override) -> Result<()> {
    // A file with a fault would hide the new block from the next run.
    read(path, assignment)?;
    let earlier = if path.exists() {
        files::read_text(path)?
    } else {
        format!("format = {FORMAT}\n")
    };
    files::write(path, format!("{earlier}\n{}", added.to_toml()))
}
