//! Which phrases are the names and labels of a figure. Lengths are shares of a phrase's size.

use std::ops::RangeInclusive;

use super::shapes::Figure;
use crate::document::flow::labels::opening_label;
use crate::document::pdf::ink::{Rect, Turn, centre, union};
use crate::document::pdf::phrases::{Phrase, is_prose};
use crate::keywords::Keyword;
use crate::notation::geometry::{Frame, Point};

/// How far outside a figure a phrase may be that was drawn along with it.
const REACH: f64 = 16.0;
/// How far from a line its label may be, if only nearness speaks for it.
const BESIDE: f64 = 0.9;
const LONGEST_LABEL: usize = 40;
/// In glyphs. A longer text under a figure is likelier to be a formula of its own.
const LONGEST_MISSED: usize = 12;
/// From one baseline of a stacked label to the next.
const LEADINGS: RangeInclusive<f64> = 0.6..=1.8;
const ALIGNED: f64 = 0.5;

/// A name or a label, with a line break between stacked lines.
pub struct Label {
    pub text: String,
    pub area: Rect,
    pub size: f64,
    pub turn: Turn,
}

pub fn frame(area: Rect) -> Frame {
    Frame {
        centre: centre(area),
        half: Point::new(area.width(), area.height()) * 0.5,
    }
}

pub fn take(figure: &Figure, phrases: &mut Vec<Phrase>) -> Vec<Label> {
    let is_near = |phrase: &&Phrase| {
        let reach = REACH * phrase.size;
        figure.area.inflate(reach, reach).overlaps(phrase.area)
    };
    let near = Vec::from_iter(phrases.iter().filter(is_near));
    let has_texts_among_its_lines = near
        .iter()
        .any(|phrase| figure.turns.contains(&phrase.turn()));
    let mut labels = Vec::new();
    let mut taken = Vec::new();
    for stack in near.chunk_by(|above, below| is_stacked(above, below, figure)) {
        let label = Label {
            text: Vec::from_iter(stack.iter().map(|phrase| phrase.text())).join("\n"),
            area: union(stack.iter().map(|phrase| phrase.area)),
            size: stack[0].size,
            turn: stack[0].turn(),
        };
        let is_its_own = if is_in_a_state(label.area, figure) {
            true
        } else if figure.turns.contains(&label.turn) {
            !is_prose(&label.text)
        } else {
            let is_too_early = has_texts_among_its_lines && label.turn < *figure.turns.start();
            !is_too_early
                && label.text.lines().all(could_be_a_label)
                && is_beside_a_line(&label, figure)
        };
        if is_its_own {
            taken.extend(stack.iter().map(|phrase| phrase.turn()));
            labels.push(label);
        }
    }
    phrases.retain(|phrase| taken.binary_search(&phrase.turn()).is_err());
    without_repeats(labels)
}

/// Whether a phrase that was not taken may be a label all the same. `area` has the labels in it.
pub fn may_have_been_missed(phrase: &Phrase, figure: &Figure, area: Rect) -> bool {
    let reach = phrase.size / 2.0;
    phrase.turn() > *figure.turns.start()
        && area.inflate(reach, reach).overlaps(phrase.area)
        && (area.x0..area.x1).contains(&phrase.area.center().x)
        && phrase.glyphs.len() <= LONGEST_MISSED
        && could_be_a_label(&phrase.text())
}

/// A state that is drawn twice has its name twice.
fn without_repeats(labels: Vec<Label>) -> Vec<Label> {
    let mut distinct: Vec<Label> = Vec::new();
    for label in labels {
        let is_the_same = |other: &Label| {
            other.text == label.text
                && centre(other.area).distance(centre(label.area)) < 0.1 * label.size
        };
        if !distinct.iter().any(is_the_same) {
            distinct.push(label);
        }
    }
    distinct
}

fn could_be_a_label(text: &str) -> bool {
    let is_a_caption = text.ends_with(':') || opening_label(text).is_some();
    Keyword::Start.is(text)
        || text.chars().count() <= LONGEST_LABEL && !is_a_caption && !is_prose(text)
}

fn is_in_a_state(area: Rect, figure: &Figure) -> bool {
    let mut circles = figure.circles.iter();
    circles.any(|(circle, _)| circle.gap(centre(area)) < 0.0)
}

/// Ink that is drawn over a text does not make it a label, so the figure must have states.
fn is_beside_a_line(label: &Label, figure: &Figure) -> bool {
    let reach = BESIDE * label.size;
    let may_have_labels = !figure.circles.is_empty() || label.turn > *figure.turns.end();
    let mut strokes = figure.strokes.iter();
    may_have_labels
        && strokes.any(|stroke| {
            stroke.area.inflate(reach, reach).overlaps(label.area)
                && frame(label.area).distance_to_line(&stroke.points) < reach
        })
}

fn is_stacked(above: &Phrase, below: &Phrase, figure: &Figure) -> bool {
    let (upper, lower) = (above.upright_area(), below.upright_area());
    let offsets = [
        upper.x0 - lower.x0,
        upper.center().x - lower.center().x,
        upper.x1 - lower.x1,
    ];
    let is_aligned = |offset: &f64| offset.abs() < ALIGNED * above.size;
    if above.direction().dot(below.direction()) < 0.999
        || !LEADINGS.contains(&((below.baseline - above.baseline) / above.size))
        || !offsets.iter().any(is_aligned)
        || !could_be_a_label(&above.text())
        || !could_be_a_label(&below.text())
    {
        return false;
    }
    let is_between = |turn: Turn| (above.turn()..below.turn()).contains(&turn);
    let is_a_name = |phrase: &Phrase| is_in_a_state(phrase.area, figure);
    if is_a_name(above) != is_a_name(below)
        || figure.circles.iter().any(|&(_, turn)| is_between(turn))
        || figure.strokes.iter().any(|stroke| is_between(stroke.turn))
    {
        return false;
    }
    // Where all texts come last, only the line between them parts two labels.
    let comes_last = above.turn() > *figure.turns.end();
    let gap = frame(Rect::from_points(above.area.center(), below.area.center()));
    let is_parted = || {
        let mut strokes = figure.strokes.iter();
        strokes.any(|stroke| gap.distance_to_line(&stroke.points) == 0.0)
    };
    !comes_last || !is_parted()
}
