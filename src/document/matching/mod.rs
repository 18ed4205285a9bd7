//! From one student's files to one answer a problem.
//!
//! Everything handed in ends up as an answer, as something known not to be one, or as unclaimed.
//! `placing` cuts the files into pieces and says which problem each may be for. `choosing` then
//! settles each problem. Neither knows any target.

mod choosing;
mod pieces;
mod placing;
mod prints;
mod sheet;
pub mod stretches;
pub mod toml_sheet;

use std::path::PathBuf;

use crate::code::Code;
use pieces::{Piece, fingerprint};

use super::candidates::{Excerpt, Wanted, select};
use super::file::File;
use super::ids::Ids;
use super::outline::{Document, Region};
use super::reason::Reason;
use crate::digest::Digest;
use crate::notation::Span;

/// What matching needs to know of an assignment's problems, which it names by index.
pub trait Problems {
    /// The assignment's own id, which is often part of a file's name.
    fn assignment(&self) -> &str;

    fn ids(&self) -> &Ids;

    fn wanted(&self, problem: usize) -> Wanted<'_>;

    /// Whether a text is no answer: only comments, or the blank sheet's own form.
    fn is_blank(&self, problem: usize, text: &str) -> bool;

    /// How much of a text can be read as an answer, right or wrong.
    fn understanding(&self, problem: usize, text: &str) -> Understanding;

    /// Whether the alphabet of some problem spells this text.
    fn is_word(&self, text: &str) -> bool;
}

#[derive(PartialEq, Eq)]
pub enum Understanding {
    /// All of it but these remarks.
    Read {
        skipped: Vec<Span>,
    },
    Unreadable,
}

pub struct Work {
    /// For each problem; `None` where it was plainly skipped.
    pub answers: Vec<Option<Answer>>,
    /// The files, and parts of files, that answer no problem.
    pub unused: Vec<String>,
}

pub struct Answer {
    pub text: Result<String, Reason>,
    pub location: Location,
    /// Whether the text was picked out of what the student wrote, or written out from a document.
    pub is_extracted: bool,
    /// Why the text is only likely to be the answer. It may then confirm it, but never fail it.
    pub doubt: Option<Reason>,
    /// Covers every piece that staff would look at to mark this problem.
    pub fingerprint: Digest,
    /// How many pieces that is.
    pub pieces: usize,
}

#[derive(Clone, Debug, Default)]
pub struct Location {
    /// The name that the student knows the file by.
    pub file: String,
    pub disk_path: Option<PathBuf>,
    /// Where the answer starts in the file, from 1.
    pub line: usize,
    pub column: usize,
    /// False where the line is only that of our own text, as in a Word document.
    pub has_lines: bool,
    /// Where it is printed, if it is in a PDF.
    pub region: Option<Region>,
}

impl Location {
    fn top_of(file: &str) -> Self {
        Self {
            file: file.to_owned(),
            disk_path: None,
            line: 1,
            column: 1,
            has_lines: true,
            region: None,
        }
    }
}

pub fn match_files(files: &[File], problems: &dyn Problems) -> Work {
    choosing::choose(placing::place(files, problems), problems)
}

/// The fingerprint of a problem that has no answer.
pub fn fingerprint_of_nothing() -> Digest {
    fingerprint(&[])
}

impl Work {
    /// For files that could not be matched through a fault of our own. Staff must look at all.
    pub fn failed(files: &[File], problems: usize) -> Self {
        let pieces = Vec::from_iter(files.iter().map(Piece::whole));
        let pieces = Vec::from_iter(&pieces);
        let answer = |_| {
            let reason = Reason::new(Code::InternalError, "the grader failed on these files");
            Answer::refused(reason, &pieces)
        };
        Self {
            answers: (0..problems).map(answer).collect(),
            unused: Vec::new(),
        }
    }
}

impl Answer {
    /// An answer that only a person can mark, at the first of its pieces, if there are any.
    fn refused(reason: Reason, pieces: &[&Piece]) -> Option<Self> {
        let location = pieces.first()?.whole_location();
        Some(Self {
            text: Err(prints::with_page(reason, &location)),
            location,
            is_extracted: false,
            doubt: None,
            fingerprint: fingerprint(pieces),
            pieces: pieces.len(),
        })
    }

    /// A text just as it stands, with a name in place of a file.
    pub fn unfiled(name: &str, text: &str) -> Self {
        Self {
            text: Ok(text.to_owned()),
            location: Location::top_of(name),
            is_extracted: false,
            doubt: None,
            fingerprint: fingerprint_of_nothing(),
            pieces: 1,
        }
    }

    /// An answer that came in no file, and so has no fingerprint to be overridden by.
    pub fn typed(content: Result<Document, Reason>, wanted: &Wanted) -> Self {
        let mut answer = Self::unfiled("answer", "");
        answer.text = content.and_then(|document| {
            let selection = select(&[&Excerpt::whole(&document)], wanted)?;
            let place = document.place(selection.offset);
            (answer.location.line, answer.location.column) = (place.line, place.column);
            answer.is_extracted = selection.is_picked || document.is_converted();
            answer.doubt = selection.doubt;
            Ok(selection.text)
        });
        answer
    }
}
