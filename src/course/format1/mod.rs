//! The student ids and fingerprints of format 1, so that overrides pinned with it still apply.
//!
//! A fingerprint of that format is the digest of an answer as the first release found it. To know
//! whether the files are unchanged, they must be read again in just that way, faults included. So
//! **the rules here may never change**, and nothing but an old override may depend on them. They
//! rest on decoding, TOML sheets and the platforms' parsers of one name; whoever changes
//! what those give must first copy them here. tests/formats/1-overrides would fail otherwise.

mod answers;
mod class;
mod markup;
mod sheet;

use std::collections::BTreeMap;
use std::path::Path;

use super::config::FileLimits;
use super::submissions::tree::Origin;
use super::submissions::{Part, Submission};
use crate::assignment::Assignment;
use crate::document::matching::Problems;

/// The fingerprint of a missing answer.
const NO_ANSWER: &str = "none";

/// A class as format 1 sorted it.
pub struct OldClass {
    students: BTreeMap<String, Vec<Part>>,
    limits: FileLimits,
}

/// An answer as format 1 found it.
#[derive(Clone)]
pub struct OldAnswer {
    pub fingerprint: String,
    /// The file that it was in, or for a missing answer all that the student handed in.
    origins: Vec<Origin>,
}

impl OldClass {
    pub fn find(path: &Path, assignment: &Assignment, limits: FileLimits) -> Self {
        Self {
            students: class::students(path, assignment).unwrap_or_default(),
            limits,
        }
    }

    /// One for each problem. A student who was only on the roster had no answers.
    pub fn answers(&self, student: &str, problems: &dyn Problems) -> Vec<OldAnswer> {
        let parts = self.students.get(student).map_or(&[][..], Vec::as_slice);
        answers::find(parts, problems, self.limits)
    }
}

impl OldAnswer {
    pub fn had_no_files(&self) -> bool {
        self.origins.is_empty()
    }

    pub fn files_covered(&self) -> usize {
        if self.fingerprint == NO_ANSWER {
            0
        } else {
            self.origins.len()
        }
    }

    /// Whether all of it now lies in this submission, whatever the student is called now.
    pub fn lies_in(&self, submission: &Submission) -> bool {
        let is_theirs = |origin: &Origin| {
            submission
                .parts
                .iter()
                .any(|part| origin.is_within(&part.node.origin()))
        };
        !self.origins.is_empty() && self.origins.iter().all(is_theirs)
    }
}
