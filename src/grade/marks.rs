//! The bare marks of a run, to compare with an earlier run or with those that staff pinned.

use std::collections::BTreeMap;
use std::path::Path;

use super::results::AssignmentResult;
use crate::course::document::{Document, FORMAT, literal};
use crate::error::Result;

/// By assignment, student and problem: a status and a score, such as `incorrect 2/5`.
#[derive(Default)]
pub struct Marks(BTreeMap<[String; 3], String>);

impl Marks {
    pub fn of<'a>(assignments: impl IntoIterator<Item = &'a AssignmentResult>) -> Self {
        let mut marks = BTreeMap::new();
        for (assignment, student) in
            assignments.into_iter().flat_map(|own| own.students.iter().map(move |student| (own, student)))
        {
            let key = |problem: &str| [&assignment.id, &student.identity.id, problem].map(str::to_owned);
            marks.extend(
                student
                    .answers
                    .iter()
                    .map(|answer| (key(&answer.problem), format!("{} {}", answer.status.name(), answer.fraction()))),
            );
            marks.extend(student.late_penalty.map(|points| (key("late penalty"), points.to_string())));
        }
        Self(marks)
    }

    /// Only the marks of the assignments that `keep` names.
    pub fn read(path: &Path, keep: impl Fn(&str) -> bool) -> Result<Self> {
        let document = Document::read(path)?;
        let parsed = document.parse()?;
        let root = document.root(&parsed)?;
        root.allow(&[&["format", "marks"]])?;
        let mut marks = BTreeMap::new();
        for assignment in root.required("marks")?.entries()?.into_iter().filter(|assignment| keep(assignment.key)) {
            for student in assignment.entries()? {
                for mark in student.entries()? {
                    marks.insert([assignment.key, student.key, mark.key].map(str::to_owned), mark.text()?.to_owned());
                }
            }
        }
        Ok(Self(marks))
    }

    pub fn merged(mut self, other: Self) -> Self {
        self.0.extend(other.0);
        self
    }

    pub fn to_toml(&self) -> String {
        let (mut text, mut table) = (format!("format = {FORMAT}\n\n[marks]\n"), None);
        let key = |name: &str| {
            if !name.is_empty() && name.bytes().all(|byte| byte.is_ascii_alphanumeric()) {
                name.to_owned()
            } else {
                serde_json::Value::from(name).to_string()
            }
        };
        for ([assignment, student, problem], mark) in &self.0 {
            if table.replace((assignment, student)) != Some((assignment, student)) {
                text += &format!("\n[marks.{}.{}]\n", key(assignment), key(student));
            }
            text += &format!("{} = {}\n", key(problem), literal(mark));
        }
        text
    }

    /// A line for each mark that differs.
    pub fn changes_to(&self, now: &Self) -> Vec<String> {
        let keys: std::collections::BTreeSet<_> =
            self.0.keys().chain(now.0.keys()).filter(|key| self.0.get(*key) != now.0.get(*key)).collect();
        let mark = |marks: &Self, key| marks.0.get(key).map_or("none".to_owned(), String::clone);
        keys.into_iter().map(|key| format!("{}: {} -> {}", key.join(" "), mark(self, key), mark(now, key))).collect()
    }
}
