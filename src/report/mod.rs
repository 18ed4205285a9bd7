//! Results for people and for other programs. Student text is escaped for each medium at the moment it is written.

pub mod archive;
pub mod attempts;
pub mod autograder;
pub mod badge;
pub mod changes;
pub mod ci;
pub mod feedback;
pub mod files;
pub mod format;
pub mod gradebook;
pub mod hosts;
pub mod mistakes;
pub mod moodle;
pub mod pages;
pub mod rescue;
pub mod summary;
pub mod svg;
pub mod working;

use std::borrow::Cow;

use serde::Serialize;

use crate::assignment::Assignment;
use crate::grade::results::{AssignmentResult, StudentResult};
use crate::phrase::{printable, shortened};

/// An assignment with its results.
pub struct Graded {
    pub assignment: Assignment,
    pub result: AssignmentResult,
}

impl Graded {
    pub fn students(all: &[Graded]) -> impl Iterator<Item = (&Graded, &StudentResult)> {
        all.iter().flat_map(|graded| {
            graded
                .result
                .students
                .iter()
                .map(move |student| (graded, student))
        })
    }
}

/// The same text with nothing in it that a CI runner would take for a command.
pub fn inert(text: &str) -> Cow<'_, str> {
    if !text.contains("##") && !text.contains("::") {
        return text.into();
    }
    let lines = text.split_inclusive('\n').map(|line| {
        if line.trim_start().starts_with("::") {
            line.replacen("::", ": :", 1)
        } else {
            line.to_owned()
        }
    });
    lines
        .collect::<String>()
        .replace("##[", "## [")
        .replace("##vso[", "## vso[")
        .into()
}

/// Someone's text as one short line.
pub fn one_line(text: &str, most: usize) -> String {
    printable(&shortened(text, most)).replace(['\n', '\t'], " ")
}

/// JSON with whatever could steer a terminal or a CI runner written as an escape.
pub fn json(value: &impl Serialize, pretty: bool) -> String {
    let mut text = if pretty {
        serde_json::to_string_pretty(value)
    } else {
        serde_json::to_string(value)
    }
    .unwrap_or_default();
    if text.contains("##") {
        text = text.replace("##", "#\\u0023");
    }
    if !text.is_ascii() && printable(&text) != text {
        let escaped = |c: char| {
            if printable(c.encode_utf8(&mut [0; 4])).starts_with(c) {
                c.to_string()
            } else {
                format!("\\u{:04x}", c as u32)
            }
        };
        text = text.chars().map(escaped).collect();
    }
    text + "\n"
}
