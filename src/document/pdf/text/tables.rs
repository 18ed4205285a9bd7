//! Lines whose cells stand under one another.

use super::lines::Line;
use super::{has_an_arrow, word_count};
use crate::document::flow::labels::opening_label;

/// From one row's baseline to the next, as a share of the size.
const WIDEST_LEADING: f64 = 3.0;
const MOST_ROWS: usize = 300;
const MOST_COLUMNS: usize = 64;

/// Whether a line may be a row. Rules, equations and items have wide gaps too.
fn is_a_row(line: &Line) -> bool {
    let is_a_statement = |text: &str| text.contains(['=', '|']) || word_count(text) > 3;
    // An arrow may mark the start state, or point along the header.
    let has_an_inner_arrow = line.cells.iter().enumerate().any(|(index, cell)| {
        let inside = cell.text.trim_matches(['*', ' ', '→', '-', '>', '⇒']);
        has_an_arrow(if index == 0 { inside } else { &cell.text })
    });
    (2..=MOST_COLUMNS).contains(&line.cells.len())
        && !has_an_inner_arrow
        && !line.cells.iter().any(|cell| is_a_statement(&cell.text))
        && opening_label(&line.cells[0].text).is_none()
}

/// Whether the line is only a state, which is marked or has been named above.
fn is_a_blank_row(line: &Line, above: &[Line]) -> bool {
    let [only] = &line.cells[..] else {
        return false;
    };
    let name = only.text.trim_matches(['*', ' ', '→']);
    let mut cells = above.iter().flat_map(|row| &row.cells);
    !name.contains(' ')
        && (name.len() < only.text.len() || cells.any(|cell| cell.text.contains(name)))
}

/// How many of the first lines are the rows of one table, and its text. It has two rows or more.
pub fn opening(lines: &[Line]) -> Option<(usize, String)> {
    if !is_a_row(lines.first()?) {
        return None;
    }
    let goes_on = |&index: &usize| {
        let (upper, lower) = (&lines[index - 1], &lines[index]);
        (is_a_row(lower) || is_a_blank_row(lower, &lines[..index]))
            && (upper.size - lower.size).abs() < 1.0
            && (0.0..WIDEST_LEADING * upper.size).contains(&(lower.baseline - upper.baseline))
    };
    let mut count = 1 + (1..lines.len().min(MOST_ROWS)).take_while(goes_on).count();
    // A caption, or a heading over several columns, would join columns.
    let keeps_its_cells = |rows: &[Line]| {
        let most = rows.iter().map(|row| row.cells.len()).max();
        Some(columns(rows).len()) >= most
    };
    if !keeps_its_cells(&lines[..count]) {
        count -= 1;
    }
    let rows = &lines[..count];
    (count > 1 && keeps_its_cells(rows)).then(|| (count, text(rows)))
}

/// The right edge of each stretch that some cell covers.
fn columns(rows: &[Line]) -> Vec<f64> {
    let mut cells = Vec::from_iter(rows.iter().flat_map(|row| &row.cells));
    cells.sort_by(|one, other| one.left.total_cmp(&other.left));
    let mut edges: Vec<f64> = Vec::new();
    for cell in cells {
        match edges.last_mut() {
            Some(edge) if cell.left <= *edge => *edge = edge.max(cell.right),
            _ => edges.push(cell.right),
        }
    }
    edges
}

fn text(rows: &[Line]) -> String {
    let edges = columns(rows);
    let mut text = String::new();
    for row in rows {
        let mut cells = vec![Vec::new(); edges.len()];
        for cell in &row.cells {
            let column = edges.partition_point(|&edge| edge < cell.left);
            cells[column.min(edges.len() - 1)].push(cell.text.as_str());
        }
        text += &Vec::from_iter(cells.iter().map(|pieces| pieces.join(" "))).join("\t");
        text.push('\n');
    }
    text
}
