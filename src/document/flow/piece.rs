//! A block whose place among the lists is not known yet.

use super::numerals::Numeral;
use crate::document::outline::{BlockKind, PICTURE};
use crate::phrase::shortened;

/// How deep a reader follows elements within elements.
pub const DEEPEST: usize = 100;
const LONGEST_NAME: usize = 80;

pub struct Piece {
    pub kind: PieceKind,
    pub text: String,
    pub line: Option<usize>,
}

pub enum PieceKind {
    Block(BlockKind),
    /// Its text is the label.
    Item(Count),
    /// The element that held this list's items ends here.
    Close(ListId),
    /// A circle or an arrow, which may be a part of a drawn automaton.
    Shape,
    TextBox(Vec<Piece>),
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum ListId {
    /// By the number that a word processor gave it.
    Named(usize),
    /// By the place in the file of its `ol` or its table.
    Element(usize),
}

/// An item's place in its list.
#[derive(Clone, Copy)]
pub struct Count {
    pub list: ListId,
    pub level: usize,
    pub value: i64,
    pub numeral: Numeral,
    /// Whether the label has a word, as `Problem 1` has.
    pub is_worded: bool,
    pub indent: i64,
    /// Whether the list stays open until its [`PieceKind::Close`].
    pub is_held: bool,
}

impl Piece {
    pub fn new(kind: PieceKind, text: impl Into<String>) -> Self {
        Self {
            kind,
            text: text.into(),
            line: None,
        }
    }

    pub fn block(kind: BlockKind, text: impl Into<String>) -> Self {
        Self::new(PieceKind::Block(kind), text)
    }

    pub fn picture() -> Self {
        Self::block(BlockKind::Picture, PICTURE)
    }

    pub fn unknown(name: &str) -> Self {
        Self::block(BlockKind::Unknown, shortened(name, LONGEST_NAME))
    }

    pub fn too_deep() -> Self {
        Self::unknown("text that is nested too deeply")
    }

    pub fn at(self, line: Option<usize>) -> Self {
        Self { line, ..self }
    }

    pub fn is(&self, kind: &BlockKind) -> bool {
        matches!(&self.kind, PieceKind::Block(found) if found == kind)
    }

    pub fn is_heading(&self) -> bool {
        matches!(self.kind, PieceKind::Block(BlockKind::Heading { .. }))
    }

    pub fn opens_a_part(&self) -> bool {
        self.is_heading() || matches!(self.kind, PieceKind::Item(_))
    }

    /// Whether it is something typed, which a cell of a plain table may hold.
    pub fn is_writing(&self) -> bool {
        self.is(&BlockKind::Text) || self.is(&BlockKind::Formula) || self.is(&BlockKind::Code)
    }
}
