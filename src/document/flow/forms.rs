//! Tables with a row for each problem.
//!
//! Labels such as `Problem 1` and `(a)` make a form by themselves. `q1` and `1` may be states, so
//! they need a header that speaks of problems or answers, or else no header and no cell that
//! names a state.

use super::labels::{Dress, Label, is_answer_caption, is_caption};
use super::piece::{Count, ListId, Piece, PieceKind};
use crate::document::outline::{BlockKind, PICTURE};
use crate::keywords::Keyword;

#[derive(Default)]
pub struct Cell {
    pub pieces: Vec<Piece>,
    pub merge: Option<Merge>,
}

/// The side on which is the cell that covers this one too.
#[derive(Clone, Copy, PartialEq)]
pub enum Merge {
    Left,
    Above,
}

pub type Row = Vec<Cell>;

impl Cell {
    /// Its text, if it holds just one piece.
    pub fn sole_text(&self) -> Option<&str> {
        match self.pieces.as_slice() {
            [piece] => Some(piece.text.trim()),
            _ => None,
        }
    }

    fn label(&self) -> Option<Label> {
        // `q₁` is a state, and stays one since its text is `q_{1}`.
        Label::read(self.sole_text()?)
    }
}

/// What a column holds, by its header.
#[derive(Clone, PartialEq)]
enum Column {
    Answers,
    /// With the header's word for them.
    Points(String),
    Other,
}

pub struct Form {
    header_rows: usize,
    /// For each row after those.
    labels: Vec<Option<Label>>,
    columns: Vec<Column>,
}

impl Form {
    /// No row is without cells.
    pub fn recognise(rows: &[Row]) -> Option<Self> {
        let header_rows = rows.iter().position(|row| row[0].label().is_some())?;
        let (headers, body) = rows.split_at(header_rows);
        let form = Self {
            header_rows,
            labels: body.iter().map(|row| row[0].label()).collect(),
            columns: headers.last().into_iter().flatten().map(column).collect(),
        };
        let labels = Vec::from_iter(form.labels.iter().flatten().copied());
        let is_stray = |row: &&Row| {
            let first = &row[0];
            let goes_on =
                first.pieces.is_empty() || first.sole_text().is_some_and(is_answer_caption);
            !goes_on && first.label().is_none()
        };
        let strays = body.iter().filter(is_stray).count();
        if strays + header_rows.saturating_sub(1) > labels.len() {
            return None;
        }
        let corner = headers.last().map(|header| &header[0]);
        if !labels.iter().any(|label| label.may_be_state())
            || corner.is_some_and(speaks_of_problems)
        {
            return Some(form);
        }
        let header_allows = corner.is_none_or(|corner| {
            let is_blank = corner.pieces.is_empty() || corner.sole_text() == Some("#");
            is_blank && form.columns.contains(&Column::Answers)
        });
        let is_form = header_allows && strays == 0 && count_up(&labels) && !holds_transitions(body);
        is_form.then_some(form)
    }

    pub fn pieces(self, rows: Vec<Row>, list: ListId) -> Vec<Piece> {
        let has_numbers = self
            .labels
            .iter()
            .flatten()
            .any(|label| !label.is_lettered());
        let mut rows = rows.into_iter();
        let headers = rows.by_ref().take(self.header_rows).flatten();
        let mut pieces = Vec::from_iter(headers.flat_map(|cell| cell.pieces));
        // A header's `Answer` would mark what follows it, which is no answer.
        pieces.retain(|piece| !is_answer_caption(&piece.text));
        for (row, row_label) in rows.zip(&self.labels) {
            for (index, mut cell) in row.into_iter().enumerate() {
                if let (0, Some(label)) = (index, row_label) {
                    let level = usize::from(has_numbers && label.is_lettered());
                    let count = Count {
                        is_held: level == 0,
                        ..label.count(list, level)
                    };
                    cell.pieces[0].kind = PieceKind::Item(count);
                    cell.pieces[0].text = cell.pieces[0].text.trim().to_owned();
                } else {
                    self.mark(&mut cell, index);
                }
                pieces.append(&mut cell.pieces);
            }
        }
        pieces.push(Piece::new(PieceKind::Close(list), ""));
        pieces
    }

    /// Says in the cell what its column's header says of it.
    fn mark(&self, cell: &mut Cell, index: usize) {
        match (self.columns.get(index), cell.pieces.as_mut_slice()) {
            (Some(Column::Answers), [first, ..]) if !first.is(&BlockKind::Solution) => {
                let solution = Piece::block(BlockKind::Solution, "").at(first.line);
                cell.pieces.insert(0, solution);
            }
            // Or else `10` would be a regex.
            (Some(Column::Points(word)), [only]) if only.text.trim().parse::<f64>().is_ok() => {
                only.text = format!("({} {word})", only.text.trim());
            }
            _ => {}
        }
    }
}

fn column(header: &Cell) -> Column {
    let text = header.sole_text().unwrap_or_default();
    let ends_in = |keyword: Keyword| keyword.strip_ending(text).is_some();
    if is_answer_caption(text) || ends_in(Keyword::Answer) || ends_in(Keyword::Solution) {
        Column::Answers
    } else if is_caption(Keyword::Points, text) {
        Column::Points(text.to_lowercase())
    } else {
        Column::Other
    }
}

/// `Q` is also the set of states.
fn speaks_of_problems(corner: &Cell) -> bool {
    let text = corner.sole_text().unwrap_or_default();
    let length = Keyword::Problem
        .opening(text)
        .max(Keyword::Part.opening(text));
    length.is_some_and(|length| length > 1)
}

/// Bare letters may be variables, and bare numbers with gaps may be words.
fn count_up(labels: &[Label]) -> bool {
    let is_variable = |label: &Label| label.is_lettered() && label.may_be_state();
    let numbers = Vec::from_iter(labels.iter().filter(|label| !label.is_lettered()));
    let follows = |pair: &[&Label]| match pair[1].value - pair[0].value {
        0 => pair[1].is_compound,
        1 => true,
        step => step > 0 && pair[1].dress != Dress::Bare,
    };
    !labels.iter().any(is_variable) && numbers.windows(2).all(follows)
}

fn holds_transitions(body: &[Row]) -> bool {
    let cells = body.iter().flat_map(|row| &row[1..]);
    let texts = Vec::from_iter(cells.flat_map(|cell| &cell.pieces).map(|piece| &piece.text));
    let names = |text: &str| {
        let parts = text.split([',', ' ', '{', '}']);
        Vec::from_iter(parts.filter(|name| !name.is_empty()).map(str::to_owned))
    };
    let is_state = |name: &String| {
        let number = name.strip_prefix(['q', 'Q', 'p', 'P']).unwrap_or_default();
        number.parse::<u32>().is_ok()
    };
    let is_entry = |name: &String| {
        let is_number = !name.starts_with('0') && name.parse::<u8>().is_ok();
        is_number || name.chars().count() == 1 && !name.starts_with(['|', '+', '*', PICTURE])
    };
    let lists = Vec::from_iter(texts.iter().map(|text| names(text)));
    let names_states = |list: &Vec<String>| !list.is_empty() && list.iter().all(is_state);
    lists.iter().any(names_states) || !lists.is_empty() && lists.iter().flatten().all(is_entry)
}
