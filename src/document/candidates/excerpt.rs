//! The part of a document that is for one problem.

use crate::code::Code;
use crate::document::numbering::Section;
use crate::document::outline::{Block, BlockKind, Document};
use crate::document::reason::Reason;
use crate::notation::Span;
use crate::phrase::quoted;

#[derive(Clone)]
pub struct Excerpt {
    pub text: String,
    /// With spans in the excerpt's own text.
    pub blocks: Vec<Block>,
    /// The labels of its own parts.
    pub labels: Vec<Span>,
    /// Whether the text is as the student typed it.
    pub is_typed: bool,
    /// From here on the text may belong to something else.
    loose_from: Option<usize>,
}

impl Excerpt {
    pub fn of(document: &Document, span: Span) -> Self {
        let first = document
            .blocks
            .partition_point(|block| block.span.end < span.start);
        let mut blocks = Vec::new();
        for block in &document.blocks[first..] {
            if block.span.start >= span.end && span.end < document.text.len() {
                break;
            }
            let start = block.span.start.clamp(span.start, span.end);
            let end = block.span.end.clamp(span.start, span.end);
            let has_text = !document.text[start..end].trim().is_empty();
            // The rest of a heading's own line is the start of the answer.
            let kind = match &block.kind {
                BlockKind::Heading { .. } if start > block.span.start => BlockKind::Text,
                kind => kind.clone(),
            };
            if has_text || kind == BlockKind::Solution {
                let span = start - span.start..end - span.start;
                blocks.push(Block { kind, span });
            }
        }
        Self {
            text: document.text[span].to_owned(),
            blocks,
            labels: Vec::new(),
            is_typed: !document.is_converted(),
            loose_from: None,
        }
    }

    pub fn whole(document: &Document) -> Self {
        Self::of(document, 0..document.text.len())
    }

    pub fn section(document: &Document, section: &Section) -> Self {
        let start = section.span.start;
        let labels = section
            .inner_labels
            .iter()
            .filter(|label| label.start >= start);
        Self {
            labels: labels
                .map(|label| label.start - start..label.end - start)
                .collect(),
            loose_from: section
                .loose_from
                .map(|offset| offset.saturating_sub(start)),
            ..Self::of(document, section.span.clone())
        }
    }

    pub fn has_picture(&self) -> bool {
        self.blocks
            .iter()
            .any(|block| block.kind == BlockKind::Picture)
    }

    /// Whether it is lines of text, or else one fence, table, formula or drawing.
    pub(super) fn is_one_block(&self) -> bool {
        let mut set_apart = 0;
        let mut has_text = false;
        for block in &self.blocks {
            match block.kind {
                BlockKind::Text => has_text = true,
                BlockKind::Table if self.is_typed => has_text = true,
                // In typed text these may be an answer's comments and numbered rules.
                BlockKind::Heading { .. } | BlockKind::Item { .. } if self.is_typed => {}
                BlockKind::ListEnd { .. } | BlockKind::Solution => {}
                BlockKind::Code | BlockKind::Formula | BlockKind::Table | BlockKind::Drawing => {
                    set_apart += 1
                }
                BlockKind::Heading { .. }
                | BlockKind::Item { .. }
                | BlockKind::Picture
                | BlockKind::Unknown => return false,
            }
        }
        set_apart + usize::from(has_text) <= 1
    }

    /// Why a person should look, if something from this offset on could not be read.
    pub fn unread_from(&self, offset: usize) -> Option<Reason> {
        let mut later = self
            .blocks
            .iter()
            .filter(|block| block.span.start >= offset);
        later.find_map(|block| match block.kind {
            BlockKind::Picture => Some(Reason::new(
                Code::NotText,
                "this answer has a picture, which a person must mark",
            )),
            BlockKind::Unknown => {
                let text = format!(
                    "{} was not understood",
                    quoted(&self.text[block.span.clone()])
                );
                Some(Reason::new(Code::UnknownNotation, text))
            }
            _ => None,
        })
    }

    /// Why what ends at this offset may not be for this problem.
    pub(super) fn looseness_at(&self, end: usize) -> Option<Reason> {
        let text = "this stands after the end of the problem's own item or section, and may belong to something else";
        (self.loose_from? < end).then(|| Reason::new(Code::LikelyProblem, text))
    }

    /// The text with spaces in place of what could not be read.
    pub(super) fn without_unread(&self) -> String {
        let mut text = self.text.clone();
        for block in &self.blocks {
            if matches!(block.kind, BlockKind::Picture | BlockKind::Unknown) {
                text.replace_range(block.span.clone(), &blanked(&self.text[block.span.clone()]));
            }
        }
        text
    }

    /// The text from the first span to the last. What is between them is blanked out, and ends a
    /// line, so that offsets stay as they are.
    pub(super) fn only(&self, spans: &[Span]) -> String {
        let mut text = String::new();
        let mut done = None;
        for span in spans {
            let mut gap =
                blanked(&self.text[done.unwrap_or(span.start).min(span.start)..span.start]);
            if !gap.contains('\n') && gap.pop().is_some() {
                gap.push('\n');
            }
            text += &gap;
            text += &self.text[span.clone()];
            done = Some(span.end);
        }
        text
    }
}

/// As many bytes, with the same line breaks.
fn blanked(text: &str) -> String {
    text.bytes()
        .map(|byte| if byte == b'\n' { '\n' } else { ' ' })
        .collect()
}
