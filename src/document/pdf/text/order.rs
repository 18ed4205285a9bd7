//! The order in which a page is read.
//!
//! Lines go by where they stand, since some programs draw formulas and list labels last. The order
//! of drawing is trusted only to show where a column ends, or what comes before a figure.

use super::Phrase;
use super::lines::{self, Line};
use crate::document::flow::labels::{Dress, Label, is_answer_caption};
use crate::document::outline::BlockKind;
use crate::document::pdf::ink::{Rect, Turn, union};

const MOST_COLUMNS: usize = 6;
/// Lengths are in points. This is three lines; a cell of a table is shorter.
const SHORTEST_COLUMN: f64 = 28.0;
/// A lower inset may stand in a line of text.
const LOWEST_FIGURE: f64 = 20.0;

/// A block that is not text.
pub struct Inset {
    pub kind: BlockKind,
    pub text: String,
    pub area: Rect,
    pub turn: Turn,
    pub is_partial: bool,
}

pub enum Element {
    Line(Line),
    Inset(Inset),
}

/// A phrase or a figure.
#[derive(Clone, Copy)]
struct Mark {
    area: Rect,
    turn: Turn,
    is_a_figure: bool,
    /// Whether it is only an item's number or "Solution:", which may stand halfway down beside a table.
    is_a_label: bool,
}

pub fn arrange(phrases: &[Phrase], mut insets: Vec<Inset>, rules: &[Rect]) -> Vec<Element> {
    insets.sort_by_key(|inset| inset.turn);
    let mut marks = Vec::from_iter(phrases.iter().map(|phrase| Mark {
        area: phrase.area,
        turn: phrase.turn(),
        is_a_figure: false,
        is_a_label: is_a_label(phrase),
    }));
    let figures = insets
        .iter()
        .filter(|inset| inset.area.height() >= LOWEST_FIGURE);
    marks.extend(figures.map(|inset| Mark {
        area: inset.area,
        turn: inset.turn,
        is_a_figure: true,
        is_a_label: false,
    }));
    marks.sort_by_key(|mark| mark.turn);

    let mut elements = Vec::new();
    let mut rest = phrases;
    for end in cuts(&marks).into_iter().chain([Turn::MAX]) {
        let (stretch, later) = rest.split_at(rest.partition_point(|phrase| phrase.turn() < end));
        rest = later;
        let own = insets.extract_if(.., |inset| inset.turn < end || end == Turn::MAX);
        elements.extend(merged(lines::of(stretch, rules), own.collect()));
    }
    elements
}

fn is_a_label(phrase: &Phrase) -> bool {
    const LONGEST: usize = 12;
    if phrase.glyphs.len() > LONGEST {
        return false;
    }
    let text = phrase.text();
    is_answer_caption(&text)
        || Label::read(&text).is_some_and(|label| label.dress == Dress::Punctuated)
}

/// The turns at which a stretch of the page starts, in order.
fn cuts(marks: &[Mark]) -> Vec<Turn> {
    let mut cuts = Vec::new();
    for stretch in stretches(marks, MOST_COLUMNS) {
        cuts.extend(stretch.first().map(|mark| mark.turn));
        for (index, mark) in stretch.iter().enumerate() {
            if mark.is_a_figure && is_in_the_flow(stretch, index) {
                cuts.extend([mark.turn, mark.turn.saturating_add(1)]);
            }
        }
    }
    cuts.retain(|&turn| turn < Turn::MAX);
    cuts
}

/// Each column is a stretch, and so is what stands above or below the columns.
fn stretches(mut marks: &[Mark], most_columns: usize) -> Vec<&[Mark]> {
    let mut found = Vec::new();
    let mut top = 1;
    while most_columns > 1 && top < marks.len() {
        let Some([left, after]) = columns(marks, top) else {
            top += 1;
            continue;
        };
        found.extend([&marks[..left], &marks[left..top]]);
        found.extend(stretches(&marks[top..after], most_columns - 1));
        (marks, top) = (&marks[after..], 1);
    }
    found.push(marks);
    found
}

/// Where the left column starts and the right one ends, if a right column starts at `top`.
fn columns(marks: &[Mark], top: usize) -> Option<[usize; 2]> {
    let (first, last_on_the_left) = (marks.get(top)?, marks[..top].last()?);
    let height = last_on_the_left.area.y1 - first.area.y0;
    if height < SHORTEST_COLUMN && !last_on_the_left.is_a_label {
        return None;
    }
    let beside = marks[..top].iter().rev();
    let beside = beside.take_while(|mark| mark.area.y1 > first.area.y0);
    let left = top - beside.count();
    let left_column = union(marks[left..top].iter().map(|mark| mark.area));
    let on_the_right = marks[top..].iter();
    let after = top
        + on_the_right
            .take_while(|mark| mark.area.x0 > left_column.x1)
            .count();
    let is_below = |mark: &Mark| mark.area.y1 > left_column.y1;
    (left < top && after > top && marks[after..].iter().all(is_below)).then_some([left, after])
}

/// Whether all that was drawn before a figure is not below it, and all after it not above.
fn is_in_the_flow(marks: &[Mark], figure: usize) -> bool {
    let area = marks[figure].area;
    marks[..figure].iter().all(|mark| mark.area.y0 < area.y1)
        && marks[figure..].iter().all(|mark| mark.area.y1 > area.y0)
}

/// A line that is beside an inset goes before it if it was drawn before.
fn merged(lines: Vec<Line>, mut insets: Vec<Inset>) -> Vec<Element> {
    insets.sort_by(|upper, lower| upper.area.y0.total_cmp(&lower.area.y0));
    let mut elements = Vec::new();
    for line in lines {
        let comes_first = |inset: &mut Inset| {
            let is_a_figure = inset.area.height() >= LOWEST_FIGURE;
            inset.area.y1 < line.area.y0 + line.size / 4.0
                || is_a_figure && inset.area.y0 + line.size < line.area.y0 && inset.turn < line.turn
        };
        elements.extend(insets.extract_if(.., comes_first).map(Element::Inset));
        elements.push(Element::Line(line));
    }
    elements.extend(insets.into_iter().map(Element::Inset));
    elements
}
