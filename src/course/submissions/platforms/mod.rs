//! Whose file is this? Each platform's download says so in its own way.
//!
//! Each file here has a parser for one name, which format 1 used too and so may not change, and a
//! `claims` that weighs the names of a whole download against each other.

pub mod blackboard;
pub mod brightspace;
pub mod canvas;
pub mod gradescope;
pub mod moodle;
pub mod repositories;

use super::{Identity, Platform};

/// The platforms' own files, which are nobody's work.
pub fn is_manifest(name: &str) -> bool {
    [
        gradescope::METADATA,
        "submission_metadata.csv",
        "index.html",
        repositories::SCORES,
    ]
    .contains(&name)
}

fn identity(platform: Platform, id: &str, name: &str) -> Identity {
    let name = name.trim();
    Identity {
        id: id.to_owned(),
        name: (!name.is_empty()).then(|| name.to_owned()),
        platform: Some(platform),
        platform_id: Some(id.to_owned()),
        ..Identity::default()
    }
}
