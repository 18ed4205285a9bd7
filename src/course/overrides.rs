//! Marks set by staff. They are kept beside the assignments, so that they outlive any regrading.

use std::path::Path;

use super::document::{Document, literal};
use crate::error::Result;
use crate::notation::diagnostic::{quoted, suggestion};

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
    pub fn to_toml(&self) -> String {
        let [student, problem, comment] = [&self.student, &self.problem, &self.comment].map(|text| literal(text));
        let answer = self.answer.as_ref().map_or(String::new(), |answer| format!("answer = {}\n", literal(answer)));
        format!(
            "[[override]]\nstudent = {student}\nproblem = {problem}\nscore = {}\ncomment = {comment}\n{answer}",
            self.score
        )
    }
}

/// `problems` are the ids with their points. Of two overrides for one answer, the later counts.
pub fn read(path: &Path, problems: &[(&str, f64)]) -> Result<Vec<Override>> {
    if !path.exists() {
        return Ok(Vec::new());
    }
    let document = Document::read(path)?;
    let parsed = document.parse()?;
    let root = document.root(&parsed)?;
    root.allow(&[&["format", "override"]])?;
    root.each("override", |table| {
        table.allow(&[&["student", "problem", "score", "comment", "answer"]])?;
        let problem = table.required("problem")?;
        let id = problem.text()?;
        let unknown = || {
            problem.error(format!(
                "there is no problem {}; {}",
                quoted(id),
                suggestion(id, problems.iter().map(|own| own.0))
            ))
        };
        let (_, points) = problems.iter().find(|(own, _)| *own == id).ok_or_else(unknown)?;
        Ok(Override {
            student: table.required("student")?.text()?.to_owned(),
            problem: id.to_owned(),
            score: table.required("score")?.number(*points)?,
            comment: table.optional("comment", |value| value.text())?.unwrap_or_default().to_owned(),
            answer: table.optional("answer", |value| value.text())?.map(str::to_owned),
        })
    })
}
