//! A file, or a stretch of one, on its way to a problem.

use super::Location;
use crate::digest::{Digest, digest};
use crate::document::candidates::Excerpt;
use crate::document::file::File;
use crate::document::outline::Document;
use crate::document::reason::Reason;
use crate::notation::Span;
use crate::phrase::quoted;

#[derive(Clone)]
pub struct Piece<'f> {
    pub file: &'f File,
    /// `None` if the file could not be read.
    pub excerpt: Option<Excerpt>,
    /// Where it starts in the document's text, in bytes.
    pub offset: usize,
    pub extent: Extent,
}

#[derive(Clone, PartialEq, Eq)]
pub enum Extent {
    WholeFile,
    /// What stands above the first heading.
    Opening,
    /// What stands under this heading, before its parts.
    Introduction(String),
    /// What stands under this heading.
    Under(String),
}

impl<'f> Piece<'f> {
    pub fn whole(file: &'f File) -> Self {
        Self {
            file,
            excerpt: file.content.as_ref().ok().map(Excerpt::whole),
            offset: 0,
            extent: Extent::WholeFile,
        }
    }

    pub fn text(&self) -> Option<&str> {
        Some(&self.excerpt.as_ref()?.text)
    }

    pub fn refusal(&self) -> Option<&'f Reason> {
        self.file.content.as_ref().err()
    }

    /// Its document, if that was read from a PDF.
    pub fn print(&self) -> Option<&'f Document> {
        let document = self.file.content.as_ref().ok();
        document.filter(|document| document.is_a_print())
    }

    /// A span of the piece as one of its document.
    pub fn in_document(&self, span: Span) -> Span {
        self.offset + span.start..self.offset + span.end
    }

    pub fn whole_location(&self) -> Location {
        self.location(0..self.text().map_or(0, str::len))
    }

    /// Of this span of the piece.
    pub fn location(&self, span: Span) -> Location {
        let mut location = Location {
            file: self.file.name.clone(),
            disk_path: self.file.disk_path.clone(),
            line: 1,
            column: 1,
            has_lines: false,
            region: None,
        };
        let Ok(document) = &self.file.content else {
            return location;
        };
        let place = document.place(self.offset + span.start);
        if let Some(included) = place.included {
            location.file = included.to_owned();
            location.disk_path = None;
        }
        Location {
            line: place.line,
            column: place.column,
            has_lines: document.has_lines(),
            region: document.region(self.in_document(span)),
            ..location
        }
    }

    /// How the list of what was not used names it.
    pub fn label(&self) -> String {
        let name = &self.file.name;
        match &self.extent {
            Extent::WholeFile => name.clone(),
            Extent::Opening => format!("{name} (above the first heading)"),
            Extent::Introduction(heading) | Extent::Under(heading) => {
                format!("{name} (under {heading})")
            }
        }
    }

    /// How a sentence names it.
    pub fn described(&self) -> String {
        let name = quoted(&self.file.name);
        match &self.extent {
            Extent::WholeFile => name,
            Extent::Opening => format!("the text above the first heading of {name}"),
            Extent::Introduction(heading) | Extent::Under(heading) => {
                format!("the text under {} in {name}", quoted(heading))
            }
        }
    }

    /// Of its text, if that is the file's own. Otherwise of the whole file, so that the digest
    /// shows every change and does not depend on how we read the format.
    fn digest(&self) -> Digest {
        let text = self.text().unwrap_or_default().trim();
        self.file
            .digest
            .unwrap_or_else(|| digest(&[text.as_bytes()]))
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
