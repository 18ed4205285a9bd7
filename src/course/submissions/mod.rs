//! Finding who handed in what, in folders, zips and the downloads of course platforms.

pub mod answers;
mod platforms;
pub mod tree;

use std::collections::BTreeMap;
use std::path::Path;

use tree::{Kind, Node};

pub use super::identity::{Identity, Platform};
use crate::document::sheet::Ids;
use crate::error::{Error, Result};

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
    /// Blackboard's receipt, of which only the typed answer is the student's.
    Receipt,
}

impl Part {
    pub fn new(node: &Node, name: &str) -> Self {
        let name = if node.kind == Kind::Folder { "" } else { name };
        Self {
            node: node.clone(),
            name: name.to_owned(),
            attempt: String::new(),
            role: Role::Work,
        }
    }
}

#[derive(Clone)]
pub struct Submission {
    pub identity: Identity,
    pub parts: Vec<Part>,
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
        let name = path
            .canonicalize()
            .ok()
            .and_then(|path| Some(path.file_name()?.to_string_lossy().into_owned()))
            .unwrap_or_default();
        let id = if node.kind == Kind::Folder {
            &name
        } else {
            tree::stem(&name)
        };
        Ok(Self {
            identity: Identity {
                id: id.to_owned(),
                ..Identity::default()
            },
            parts: vec![Part::new(&node, &name)],
        })
    }
}

pub struct Class {
    pub submissions: Vec<Submission>,
    /// Files that belong to no student.
    pub strays: Vec<String>,
}

pub fn find_class(path: &Path, assignment: &str, ids: &Ids) -> Result<Class> {
    let open = |node: Node| {
        if node.kind == Kind::File {
            node.as_class_zip()
        } else {
            Ok(node)
        }
    };
    let mut folder = open(Node::root(path)?).map_err(|cause| {
        Error::new(format!(
            "{} is neither a folder nor a readable zip: {cause}",
            path.display()
        ))
    })?;
    let mut children = folder.children().map_err(Error::io("list", path))?;
    // A download may sit in a wrapper, which must not be mistaken for a class of one.
    for _ in 0..4 {
        let mut others = children.iter().filter(|child| child.name != "index.html");
        let (Some(only), None) = (others.next(), others.next()) else {
            break;
        };
        let Some((inner, listing)) = open(only.clone())
            .ok()
            .and_then(|inner| Some((inner.clone(), inner.children().ok()?)))
        else {
            break;
        };
        let name = tree::stem(&only.name);
        let is_wrapper = [assignment, "submissions", tree::stem(&folder.name)].contains(&name)
            || name.ends_with("-submissions");
        if !is_wrapper && (platforms::is_download(&children) || !platforms::is_download(&listing)) {
            break;
        }
        (folder, children) = (inner, listing);
    }
    let (mut class, mut strays) = (BTreeMap::<String, Submission>::new(), Vec::new());
    let owners = platforms::Owners::new(&folder, &children, assignment, ids)?;
    for child in &children {
        let claims = owners.of(child);
        strays.extend(
            (claims.is_empty() && !platforms::is_manifest(&child.name)).then(|| child.name.clone()),
        );
        for (identity, part) in claims {
            let own = class
                .entry(identity.id.clone())
                .or_insert_with(|| Submission::empty(identity.clone()));
            own.identity.late |= identity.late;
            own.identity.name = own.identity.name.take().or(identity.name);
            own.parts.push(part);
        }
    }
    Ok(Class {
        submissions: class.into_values().collect(),
        strays,
    })
}
