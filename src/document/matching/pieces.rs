//! A file, or a stretch of one, on its way to a problem.

use std::borrow::Cow;

use super::Location;
use crate::digest::{Digest, digest};
use crate::document::file::{Content, File, Reason};
use crate::document::markup::PICTURE;
use crate::notation::diagnostic::position;
use crate::phrase::quoted;

#[derive(Clone)]
pub struct Piece<'f> {
    pub file: &'f File,
    /// `None` if the file is not text.
    pub text: Option<Cow<'f, str>>,
    /// Where it starts in the file's text, in bytes.
    pub offset: usize,
    pub extent: Extent,
}

#[derive(Clone, PartialEq, Eq)]
pub enum Extent {
    WholeFile,
    /// What stands above the first heading.
    Opening,
    /// What stands under this heading.
    Under(String),
}

impl<'f> Piece<'f> {
    pub fn whole(file: &'f File) -> Self {
        let text = match &file.content {
            Content::Text(text) => Some(text.into()),
            Content::Refused(_) => None,
        };
        Self {
            file,
            text,
            offset: 0,
            extent: Extent::WholeFile,
        }
    }

    pub fn refusal(&self) -> Option<&'f Reason> {
        match &self.file.content {
            Content::Text(_) => None,
            Content::Refused(reason) => Some(reason),
        }
    }

    pub fn location(&self) -> Location {
        let (line, column) = match &self.file.content {
            Content::Text(text) => position(text, self.offset),
            Content::Refused(_) => (1, 1),
        };
        Location {
            file: self.file.name.clone(),
            disk_path: self.file.disk_path.clone(),
            line,
            column,
        }
    }

    /// How the list of what was not used names it.
    pub fn label(&self) -> String {
        let name = &self.file.name;
        match &self.extent {
            Extent::WholeFile => name.clone(),
            Extent::Opening => format!("{name} (above the first heading)"),
            Extent::Under(heading) => format!("{name} (under the heading {})", quoted(heading)),
        }
    }

    /// How a sentence names it.
    pub fn described(&self) -> String {
        let name = quoted(&self.file.name);
        match &self.extent {
            Extent::WholeFile => name,
            Extent::Opening => format!("the text above the first heading of {name}"),
            Extent::Under(heading) => format!("the text under {} in {name}", quoted(heading)),
        }
    }

    /// Of its text, and of its file's bytes where the text does not show all that is there.
    pub fn digest(&self) -> Digest {
        let text = self.text.as_deref().unwrap_or_default().trim();
        match &self.file.digest {
            Some(bytes) if self.text.is_none() || text.contains(PICTURE) => {
                digest(&[text.as_bytes(), bytes])
            }
            _ => digest(&[text.as_bytes()]),
        }
    }
}

/// Names, order and repeats play no part, so renaming a file leaves an override in force.
pub fn fingerprint(pieces: &[&Piece]) -> Digest {
    let mut digests = Vec::from_iter(pieces.iter().map(|piece| piece.digest()));
    digests.sort_unstable();
    digests.dedup();
    // The prefix keeps this apart from a fingerprint of format 1, which may cover less.
    digest(&[b"pieces:", digests.as_flattened()])
}
