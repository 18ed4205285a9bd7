//! Finding who handed in what, in folders, zips and the downloads of course platforms.
//!
//! `class` is the way in. `nesting` and `survey` find the folders whose entries are students;
//! `platforms` and `plain` say whose each entry is; `collect` then reads one student's files.

mod archive;
pub mod class;
pub mod collect;
mod latex_files;
mod layout;
mod nesting;
mod plain;
pub mod platforms;
mod survey;
pub mod tree;

use std::path::Path;

pub use layout::Layout;
use tree::Node;

pub use super::identity::{Identity, Platform};
use crate::document::names::stem;
use crate::error::Result;

#[derive(Clone)]
pub struct Submission {
    pub identity: Identity,
    pub parts: Vec<Part>,
}

/// A file or folder that belongs to one student.
#[derive(Clone)]
pub struct Part {
    pub node: Node,
    /// What the student called it; empty for a folder that is only their container.
    pub name: String,
    /// Sorts later attempts last, where the platform says which is later.
    pub attempt: String,
    pub role: Role,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Role {
    /// Its name may say which problem it answers.
    Work,
    /// Named for its student, so that `1.txt` is not an answer to problem 1.
    Sheet,
    /// Blackboard's receipt, of which only what was typed is the student's.
    Receipt,
}

/// That one part is one student's.
pub struct Claim {
    pub identity: Identity,
    pub part: Part,
}

impl Submission {
    pub fn empty(identity: Identity) -> Self {
        Self {
            identity,
            parts: Vec::new(),
        }
    }

    /// One student's file or folder.
    pub fn at(path: &Path) -> Result<Self> {
        let node = Node::root(path)?;
        // `.` has a name only once it is resolved.
        let resolved = path.canonicalize().unwrap_or_default();
        let name = resolved.file_name().unwrap_or_default().to_string_lossy();
        let id = if node.is_folder() { &name } else { stem(&name) };
        Ok(Self {
            identity: Identity {
                id: id.to_owned(),
                ..Identity::default()
            },
            parts: vec![Part::new(&node, &name)],
        })
    }
}

impl Part {
    pub fn new(node: &Node, name: &str) -> Self {
        let name = if node.is_folder() { "" } else { name };
        Self {
            node: node.clone(),
            name: name.to_owned(),
            attempt: String::new(),
            role: Role::Work,
        }
    }
}
