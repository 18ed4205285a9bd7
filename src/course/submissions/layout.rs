//! The ways in which a class may be laid out, and which of them a folder's names bear out.

use serde::{Deserialize, Serialize};

use super::Claim;
use super::platforms::{
    blackboard, brightspace, canvas, gradescope, is_manifest, moodle, repositories,
};
use super::tree::Node;
use crate::error::Result;

#[derive(
    Clone,
    Copy,
    Debug,
    PartialEq,
    Eq,
    Serialize,
    Deserialize,
    clap::ValueEnum,
    strum::IntoStaticStr,
    strum::VariantArray,
)]
#[serde(rename_all = "lowercase")]
#[strum(serialize_all = "lowercase")]
pub enum Layout {
    /// A folder, a sheet or a few files for each student, named for them
    Students,
    /// Folders that each hold several students
    Sections,
    /// A folder for each problem, with a file for each student
    Problems,
    Canvas,
    Moodle,
    Blackboard,
    Brightspace,
    Gradescope,
    /// Cloned repositories
    Repositories,
}

impl Layout {
    /// The platform whose download these entries are, if any.
    pub fn of_download(folder: &Node, entries: &[Node], assignment: &str) -> Option<Self> {
        if gradescope::metadata(entries).is_some() {
            return Some(Self::Gradescope);
        }
        let work = Vec::from_iter(
            entries
                .iter()
                .filter(|entry| !is_manifest(&entry.name))
                .cloned(),
        );
        // Nobody names a file like Moodle or Blackboard by chance, so one such name is enough.
        let is_brightspace = |claim: &Claim| {
            !claim.part.attempt.is_empty() || claim.identity.id.len() > "2031-03".len()
        };
        if work.iter().any(|entry| moodle::claim(entry).is_some()) {
            Some(Self::Moodle)
        } else if work.iter().any(blackboard::is_attempt) {
            Some(Self::Blackboard)
        } else if work
            .iter()
            .filter_map(brightspace::claim)
            .any(|claim| is_brightspace(&claim))
        {
            Some(Self::Brightspace)
        } else if canvas::fits(&work) {
            Some(Self::Canvas)
        } else if repositories::fits(folder, entries, assignment) {
            Some(Self::Repositories)
        } else {
            None
        }
    }

    /// For each entry, whom the platform says that it belongs to. `None` if this is no platform.
    pub fn claims(
        self,
        folder: &Node,
        entries: &[Node],
        assignment: &str,
        is_stated: bool,
    ) -> Result<Option<Vec<Vec<Claim>>>> {
        let one_by_one = |claim: fn(&Node) -> Option<Claim>| {
            entries.iter().map(claim).map(Vec::from_iter).collect()
        };
        Ok(Some(match self {
            Self::Students | Self::Sections | Self::Problems => return Ok(None),
            Self::Canvas => canvas::claims(entries, is_stated),
            Self::Moodle => one_by_one(moodle::claim),
            Self::Blackboard => blackboard::claims(entries, blackboard::Username::AfterSharedTitle),
            Self::Brightspace => one_by_one(brightspace::claim),
            Self::Gradescope => gradescope::claims(entries)?,
            Self::Repositories => repositories::claims(folder, entries, assignment),
        }))
    }

    pub fn described(self) -> &'static str {
        match self {
            Self::Students => "folders or files named for their students",
            Self::Sections => "folders that each hold several students",
            Self::Problems => "a folder for each problem",
            Self::Canvas => "a Canvas download",
            Self::Moodle => "a Moodle download",
            Self::Blackboard => "a Blackboard download",
            Self::Brightspace => "a Brightspace download",
            Self::Gradescope => "a Gradescope export",
            Self::Repositories => "cloned repositories",
        }
    }
}
