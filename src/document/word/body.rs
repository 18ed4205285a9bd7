//! Paragraphs and tables.

use roxmltree::Node;

use super::elements::{at, attribute, name, number, shown, switch, value};
use super::fields::Fields;
use super::numbering::{Marker, Numbering};
use super::styles::{Purpose, Styles};
use crate::document::flow::boxes::settle;
use crate::document::flow::paragraph::{Paragraph, Role};
use crate::document::flow::piece::{DEEPEST, Piece, PieceKind};
use crate::document::flow::tables::{self, Cell, MOST_CELLS, Merge, Row, WIDEST_SPAN};
use crate::document::outline::BlockKind;

pub struct Reader<'s> {
    pub styles: &'s Styles,
    pub fields: Fields,
    numbering: Numbering,
    cell_count: usize,
}

impl<'s> Reader<'s> {
    pub fn new(styles: &'s Styles, numbering: Numbering) -> Self {
        Self {
            styles,
            fields: Fields::default(),
            numbering,
            cell_count: 0,
        }
    }

    /// What the body, a cell or a text box holds.
    pub fn story(&mut self, holder: Node, depth: usize) -> Vec<Piece> {
        if depth > DEEPEST {
            return vec![Piece::too_deep()];
        }
        let mut pieces = Vec::new();
        let mut joined = Vec::new();
        let nodes = shown(holder);
        for (index, &node) in nodes.iter().enumerate() {
            match name(node) {
                "p" => {
                    joined.push(node);
                    let has_next = nodes.get(index + 1).is_some_and(|&next| name(next) == "p");
                    if !(has_next && has_lost_its_end(node)) {
                        self.paragraph(node, &joined, depth, &mut pieces);
                        joined.clear();
                    }
                }
                "tbl" => pieces.extend(self.table(node, depth)),
                "oMath" | "oMathPara" | "r" => {
                    let mut paragraph = Paragraph::default();
                    self.inline(node, Default::default(), depth, &mut paragraph);
                    paragraph.finish(Role::Text, &mut pieces);
                }
                "altChunk" => pieces.push(Piece::unknown("an embedded document")),
                other => pieces.push(unknown_element(other)),
            }
        }
        settle(pieces)
    }

    /// The text is that of all the `joined` paragraphs, and the format that of the `last`.
    fn paragraph(&mut self, last: Node, joined: &[Node], depth: usize, pieces: &mut Vec<Piece>) {
        let format = self.styles.of_paragraph(last);
        let role = match format.purpose.unwrap_or(Purpose::Body) {
            Purpose::Body | Purpose::Caption => Role::Text,
            Purpose::Heading(level) => Role::Heading(level),
            Purpose::Code => Role::Code,
            Purpose::Contents => return,
        };
        let mut paragraph = Paragraph::default();
        match self
            .numbering
            .next(&format, value(last, &["pPr", "pStyle"]))
        {
            Some(Marker::Numbered(label, count)) if !matches!(role, Role::Heading(_)) => {
                pieces.push(Piece::new(PieceKind::Item(count), label));
            }
            Some(Marker::Numbered(label, _)) if is_dotted_number(&label) => {
                paragraph.counter = Some(label.trim_end_matches('.').to_owned());
            }
            Some(Marker::Numbered(label, _) | Marker::Fixed(label)) => {
                paragraph.write(&format!("{label} "), &[]);
            }
            None => {}
        }
        for node in joined.iter().flat_map(|&part| shown(part)) {
            self.inline(node, format.runs, depth + 1, &mut paragraph);
        }
        self.fields.end_paragraph(&mut paragraph);
        let first = pieces.len();
        paragraph.finish(role, pieces);
        // Each line of a listing is a paragraph of its own.
        if let [earlier, added] = &mut pieces[first.saturating_sub(1)..]
            && earlier.is(&BlockKind::Code)
            && added.is(&BlockKind::Code)
        {
            earlier.text += &format!("\n{}", added.text);
            pieces.pop();
        }
    }

    fn table(&mut self, table: Node, depth: usize) -> Vec<Piece> {
        let (mut rows, mut unread) = (Vec::new(), Vec::new());
        for node in shown(table) {
            if self.cell_count > MOST_CELLS {
                unread.push(tables::too_many_cells());
                break;
            } else if name(node) != "tr" {
                unread.push(unknown_element(name(node)));
            } else if at(node, &["trPr", "del"]).is_none() {
                rows.push(self.row(node, depth, &mut unread));
            }
        }
        let mut pieces = tables::arrange(rows, table.range().start);
        pieces.append(&mut unread);
        pieces
    }

    fn row(&mut self, row: Node, depth: usize, unread: &mut Vec<Piece>) -> Row {
        let skipped = number(row, &["trPr", "gridBefore"]).unwrap_or(0);
        let mut cells = Row::new();
        cells.resize_with(WIDEST_SPAN.min(skipped), Cell::default);
        for node in shown(row) {
            if name(node) != "tc" {
                unread.push(unknown_element(name(node)));
                continue;
            }
            let continues = |merge| {
                at(node, &["tcPr", merge])
                    .is_some_and(|node| attribute(node, "val") != Some("restart"))
            };
            let merge = if continues("vMerge") {
                Some(Merge::Above)
            } else {
                continues("hMerge").then_some(Merge::Left)
            };
            // Word neither shows nor numbers what a covered cell holds.
            let pieces = match merge {
                Some(_) => Vec::new(),
                None => self.story(node, depth + 3),
            };
            cells.push(Cell { pieces, merge });
            let span = number(node, &["tcPr", "gridSpan"]).unwrap_or(1);
            let room = MOST_CELLS.saturating_sub(cells.len());
            cells.extend((1..WIDEST_SPAN.min(span).min(room)).map(|_| Cell {
                pieces: Vec::new(),
                merge: Some(Merge::Left),
            }));
        }
        self.cell_count += cells.len();
        cells
    }
}

pub fn unknown_element(name: &str) -> Piece {
    Piece::unknown(&format!("Word's element `{name}`"))
}

/// A paragraph whose end is deleted or hidden runs on into the next.
fn has_lost_its_end(paragraph: Node) -> bool {
    let marks = ["del", "moveFrom", "vanish"];
    marks
        .into_iter()
        .any(|mark| switch(paragraph, &["pPr", "rPr", mark]) == Some(true))
}

fn is_dotted_number(label: &str) -> bool {
    label
        .chars()
        .all(|sign| sign.is_ascii_digit() || sign == '.')
}
