//! What a table is there for: an answer box, a form, a layout, or rows of data.

use super::boxes::answer_box;
use super::forms::Form;
pub use super::forms::{Cell, Merge, Row};
use super::labels::{is_answer_caption, opening_label};
use super::piece::{ListId, Piece};
use crate::document::outline::BlockKind;

/// How many rows or columns one cell may cover.
pub const WIDEST_SPAN: usize = 32;
/// In all the tables of a document, since merged ones cost more here than in the file.
pub const MOST_CELLS: usize = 200_000;
/// In bytes. A longer text in a merged cell is a caption.
const LONGEST_REPEATED: usize = 24;

pub fn too_many_cells() -> Piece {
    Piece::unknown("the rest of a very large table")
}

/// `offset` is the table's place in the file.
pub fn arrange(mut rows: Vec<Row>, offset: usize) -> Vec<Piece> {
    let cell_count = rows
        .iter()
        .flatten()
        .filter(|cell| cell.merge.is_none())
        .count();
    rows.retain(|row| row.iter().any(|cell| !cell.pieces.is_empty()));
    if cell_count == 1 {
        return answer_box(separately(rows));
    }
    if let Some(form) = Form::recognise(&rows) {
        return form.pieces(rows, ListId::Element(offset));
    }
    if is_layout(&rows) {
        return separately(rows);
    }
    let line = rows
        .iter()
        .flatten()
        .find_map(|cell| cell.pieces.first()?.line);
    let table = Piece::block(BlockKind::Table, text(&rows)).at(line);
    let mut pieces = separately(rows);
    pieces.retain(|piece| !piece.is_writing());
    pieces.insert(0, table);
    pieces
}

fn separately(rows: Vec<Row>) -> Vec<Piece> {
    let cells = rows.into_iter().flatten();
    cells.flat_map(|cell| cell.pieces).collect()
}

fn is_layout(rows: &[Row]) -> bool {
    let is_one_column = rows
        .iter()
        .all(|row| row[1..].iter().all(|cell| cell.merge == Some(Merge::Left)));
    let cells = Vec::from_iter(rows.iter().flatten().filter(|cell| !cell.pieces.is_empty()));
    let pieces = || cells.iter().flat_map(|cell| &cell.pieces);
    let is_structure = |piece: &Piece| {
        !piece.is_writing() && !piece.is(&BlockKind::Picture) && !piece.is(&BlockKind::Unknown)
    };
    // A few pictures are signs, such as the arrow at the start state.
    let pictures = pieces().filter(|piece| piece.is(&BlockKind::Picture));
    let is_gallery = 5 * pictures.count() >= cells.len();
    let is_passage = |cell: &&&Cell| lines(cell).count() > 1;
    let passages = cells.iter().filter(is_passage).count();
    let is_side_by_side = passages > 0 && (rows.len() == 1 || 2 * passages >= cells.len());
    let opens_a_part = |row: &Row| {
        let first = row[0].pieces.first().map_or("", |piece| piece.text.trim());
        is_answer_caption(first) || first.contains(' ') && opening_label(first).is_some()
    };
    is_one_column
        || is_gallery
        || is_side_by_side
        || pieces().any(is_structure)
        || rows.iter().any(opens_a_part)
}

fn lines(cell: &Cell) -> impl Iterator<Item = &str> {
    let shown = cell
        .pieces
        .iter()
        .filter(|piece| !piece.is(&BlockKind::Unknown));
    let lines = shown.flat_map(|piece| piece.text.lines());
    let trimmed = lines.map(|line| line.trim_end_matches(" \\\\").trim());
    trimmed.filter(|line| !line.is_empty())
}

/// Below the first row a merged cell is padded with its own text, since an empty cell would say
/// that there is no transition.
fn text(rows: &[Row]) -> String {
    let mut text = String::new();
    let mut above: Vec<String> = Vec::new();
    for (row_index, row) in rows.iter().enumerate() {
        let mut cells: Vec<String> = Vec::new();
        for (column, cell) in row.iter().enumerate() {
            let covering = match cell.merge {
                Some(Merge::Left) if row_index > 0 => cells.last(),
                Some(Merge::Above) => above.get(column),
                Some(Merge::Left) | None => None,
            };
            cells.push(match covering {
                Some(text) if text.len() <= LONGEST_REPEATED && cell.pieces.is_empty() => {
                    text.clone()
                }
                _ => in_one_line(cell, row_index == 0),
            });
        }
        text += &cells.join("\t");
        text.push('\n');
        above = cells;
    }
    text
}

/// Lines under one another are a list, and must not run together as one name or one word.
fn in_one_line(cell: &Cell, is_header: bool) -> String {
    let mut text = String::new();
    for line in lines(cell) {
        let is_parted = text.ends_with([',', ';', '|', '→', '*']) || line.starts_with([',', '|']);
        if !text.is_empty() {
            text += if is_header || is_parted { " " } else { ", " };
        }
        text += &line.replace('\t', " ");
    }
    text
}
