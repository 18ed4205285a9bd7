//! The blocks that have been written, and the paragraph that is under way.

use std::collections::{HashMap, HashSet};

use super::floats::{Floats, Piece};
use super::source::{Source, Writing};
use super::tokens::{Name, Place};
use crate::document::outline::BlockKind;

/// What happens at the end of a group or an environment.
pub enum Ending {
    Text(&'static str),
    Backquote,
    LineBreak,
    /// Of a heading's title, an item's label or a caption.
    Block,
    Frame,
    /// Of a table that only lays things out, or of `tabbing`.
    Columns,
}

pub struct Writer<'s> {
    pub source: &'s Source,
    /// Of the next token.
    pub index: usize,
    /// Of the token at hand.
    pub place: Place,
    pub pieces: Vec<Piece>,
    pub floats: Floats,
    pub endings: HashMap<usize, Ending>,
    /// The tokens to pass over when their turn comes.
    pub passed_over: HashSet<usize>,
    pub paragraph: Writing,
    /// Where the paragraph's first word is.
    pub start: Place,
    /// Set while the paragraph is a title or a label.
    pub title_of: Option<BlockKind>,
    /// The labels that the paragraph refers to.
    pub references: Vec<Name>,
    pub column_depth: usize,
    pub in_backquotes: bool,
    pub in_quotation: bool,
}

impl<'s> Writer<'s> {
    pub fn new(source: &'s Source) -> Self {
        Self {
            source,
            index: 0,
            place: Place::default(),
            pieces: Vec::new(),
            floats: Floats::default(),
            endings: HashMap::new(),
            passed_over: HashSet::new(),
            paragraph: Writing::default(),
            start: Place::default(),
            title_of: None,
            references: Vec::new(),
            column_depth: 0,
            in_backquotes: false,
            in_quotation: false,
        }
    }

    pub fn end_paragraph(&mut self) {
        let text = std::mem::take(&mut self.paragraph).text;
        let text = text.trim();
        let piece = match self.title_of.take() {
            Some(kind) => Some((kind, text.replace('\n', " "))),
            None => (!text.is_empty()).then(|| (BlockKind::Text, text.to_owned())),
        };
        self.pieces.extend(piece.map(|(kind, text)| Piece {
            kind,
            text,
            place: self.start,
        }));
        for label in self.references.drain(..) {
            self.floats
                .refer(label, self.pieces.len().saturating_sub(1));
        }
        self.start = self.place;
        self.in_quotation = false;
    }

    pub fn block(&mut self, kind: BlockKind, text: &str) {
        self.end_paragraph();
        self.pieces.push(Piece {
            kind,
            text: text.to_owned(),
            place: self.place,
        });
    }

    /// Goes into the group that is next, if there is one.
    pub fn enter_group(&mut self, ending: Ending) -> bool {
        let Some(inside) = self.source.group(self.index) else {
            return false;
        };
        self.index = inside.start;
        self.endings.insert(inside.end, ending);
        true
    }

    pub fn end(&mut self, index: usize) {
        match self.endings.remove(&index) {
            Some(Ending::Text(text)) => self.paragraph.text(text),
            Some(Ending::Backquote) => {
                self.in_backquotes = false;
                self.backquote();
            }
            Some(Ending::LineBreak) => self.paragraph.line_break(),
            Some(Ending::Block) => self.end_paragraph(),
            Some(Ending::Frame) => {
                self.end_paragraph();
                self.floats.close(&self.pieces);
            }
            Some(Ending::Columns) => {
                self.end_paragraph();
                self.column_depth -= 1;
            }
            None => {}
        }
    }

    /// Two in a row cancel, so that neighbours are one quotation and an empty one is none.
    pub fn backquote(&mut self) {
        if self.paragraph.text.ends_with('`') {
            self.paragraph.text.pop();
        } else {
            self.paragraph.text("`");
        }
    }
}
