//! The bare marks of a run, to compare with an earlier run or with those that staff pinned.

use std::collections::{BTreeMap, BTreeSet};

use super::results::AssignmentResult;
use crate::error::Result;
use crate::named::Named;
use crate::spec::SourceFile;
use crate::spec::source::{FORMAT, literal};

/// Stands in a problem's place. No id can be this, since it would not serve as a heading.
const LATE_PENALTY: &str = "late penalty";

#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
struct Key {
    assignment: String,
    student: String,
    problem: String,
}

/// Each mark is a status and a score, such as `incorrect 2/5`.
#[derive(Default)]
pub struct Marks(BTreeMap<Key, String>);

impl Marks {
    fn insert(&mut self, assignment: &str, student: &str, problem: &str, mark: String) {
        let key = Key {
            assignment: assignment.to_owned(),
            student: student.to_owned(),
            problem: problem.to_owned(),
        };
        self.0.insert(key, mark);
    }

    pub fn of<'a>(assignments: impl IntoIterator<Item = &'a AssignmentResult>) -> Self {
        let mut marks = Self::default();
        for assignment in assignments {
            for student in &assignment.students {
                let id = &student.identity.id;
                for answer in &student.answers {
                    let mark = format!("{} {}", answer.status.name(), answer.fraction());
                    marks.insert(&assignment.id, id, &answer.problem, mark);
                }
                if let Some(points) = student.late_penalty {
                    marks.insert(&assignment.id, id, LATE_PENALTY, points.to_string());
                }
            }
        }
        marks
    }

    /// The pinned marks of the assignments that `keep` names.
    pub fn parse(source: &SourceFile, keep: impl Fn(&str) -> bool) -> Result<Self> {
        let parsed = source.parse()?;
        let root = source.root(&parsed)?;
        root.allow(&[&["format", "marks"]])?;
        let mut marks = Self::default();
        for assignment in root.required("marks")?.entries()? {
            if !keep(assignment.key) {
                continue;
            }
            for student in assignment.entries()? {
                for mark in student.entries()? {
                    marks.insert(
                        assignment.key,
                        student.key,
                        mark.key,
                        mark.text()?.to_owned(),
                    );
                }
            }
        }
        Ok(marks)
    }

    pub fn merged(mut self, other: Self) -> Self {
        self.0.extend(other.0);
        self
    }

    pub fn to_toml(&self) -> String {
        let mut text = format!("format = {FORMAT}\n\n[marks]\n");
        let mut open_table = None;
        for (key, mark) in &self.0 {
            let table = Some((&key.assignment, &key.student));
            if table != open_table {
                text += &format!(
                    "\n[marks.{}.{}]\n",
                    toml_key(&key.assignment),
                    toml_key(&key.student)
                );
                open_table = table;
            }
            text += &format!("{} = {}\n", toml_key(&key.problem), literal(mark));
        }
        text
    }

    /// A line for each mark that differs.
    pub fn changes_to(&self, now: &Self) -> Vec<String> {
        let keys: BTreeSet<&Key> = self.0.keys().chain(now.0.keys()).collect();
        let mut lines = Vec::new();
        for key in keys {
            let before = self.0.get(key).map_or("none", String::as_str);
            let after = now.0.get(key).map_or("none", String::as_str);
            if before != after {
                let Key {
                    assignment,
                    student,
                    problem,
                } = key;
                lines.push(format!(
                    "{assignment} {student} {problem}: {before} -> {after}"
                ));
            }
        }
        lines
    }
}

fn toml_key(name: &str) -> String {
    if !name.is_empty() && name.bytes().all(|byte| byte.is_ascii_alphanumeric()) {
        return name.to_owned();
    }
    // A JSON string is a TOML one too, and unlike `literal` it never runs over several lines.
    serde_json::Value::from(name).to_string()
}
