//! All that one student handed in, part by part, for staff who choose an answer themselves.

use super::Problems;
use super::pieces::Piece;
use super::placing::place;
use crate::document::candidates::readings;
use crate::document::file::File;
use crate::notation::Span;

/// A file, or a part of one.
pub struct Stretch {
    /// An index into the files.
    pub file: usize,
    /// As the list of what was not used names it.
    pub label: String,
    /// The problem that it was given to.
    pub problem: Option<usize>,
    /// In its document's text. It is empty if the file could not be read.
    pub span: Span,
    /// What it may say in answer to the problem that was asked about, the likeliest first.
    pub readings: Vec<String>,
}

/// The problem's own parts come first, then the unclaimed, and then those of other problems.
pub fn stretches(files: &[File], problems: &dyn Problems, problem: usize) -> Vec<Stretch> {
    let placed = place(files, problems);
    let wanted = problems.wanted(problem);
    let stretch = |piece: &Piece, problem: Option<usize>| Stretch {
        file: files
            .iter()
            .position(|file| std::ptr::eq(file, piece.file))
            .unwrap_or(0),
        label: piece.label(),
        problem,
        span: piece.offset..piece.offset + piece.text().map_or(0, str::len),
        readings: match &piece.excerpt {
            Some(excerpt) => readings(excerpt, &wanted),
            None => Vec::new(),
        },
    };
    let mut all = Vec::new();
    for placement in &placed.placements {
        all.push(stretch(&placement.piece, Some(placement.problem)));
    }
    for piece in placed.unclaimed.iter().chain(&placed.passed_over) {
        all.push(stretch(piece, None));
    }
    all.sort_by_key(|stretch| (stretch.problem != Some(problem), stretch.problem.is_some()));
    all
}
