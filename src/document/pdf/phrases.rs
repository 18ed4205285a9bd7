//! Glyphs that were set one after another along a line. Lengths are shares of their size.

use std::ops::RangeInclusive;

use super::spelling;
use crate::document::pdf::ink::{Glyph, Rect, Shape, Turn, union};
use crate::keywords::is_han;
use crate::notation::geometry::Point;

/// From the end of one glyph to the start of the next. A power steps back over a subscript.
const STEPS: RangeInclusive<f64> = -1.6..=0.8;
const FURTHEST_SHIFT: f64 = 0.55;
/// That of a power on a tall bracket.
const FURTHEST_SCRIPT: f64 = 2.0;

#[derive(Clone)]
pub struct Phrase {
    /// In their turns. There is at least one, and none is a space.
    pub glyphs: Vec<Glyph>,
    pub area: Rect,
    /// Of its largest glyphs. The baseline is measured as if they were upright.
    pub size: f64,
    pub baseline: f64,
}

impl Phrase {
    pub fn new(glyphs: Vec<Glyph>) -> Self {
        let upright = Vec::from_iter(glyphs.iter().map(upright));
        let (size, baseline) = spelling::main_line(&upright);
        Self {
            area: union(glyphs.iter().map(Glyph::area)),
            glyphs,
            size,
            baseline,
        }
    }

    pub fn turn(&self) -> Turn {
        self.glyphs[0].turn
    }

    pub fn direction(&self) -> Point {
        self.glyphs[0].direction
    }

    pub fn upright_area(&self) -> Rect {
        union(self.glyphs.iter().map(|glyph| upright(glyph).area()))
    }

    pub fn text(&self) -> String {
        let upright = Vec::from_iter(self.glyphs.iter().map(upright));
        spelling::text(&spelling::in_order(upright), &[])
    }
}

/// As it would be with the page turned so that its baseline is level.
fn upright(glyph: &Glyph) -> Glyph {
    let Glyph {
        origin, direction, ..
    } = *glyph;
    Glyph {
        origin: Point::new(origin.dot(direction), origin.dot(direction.turned())),
        direction: Point::new(1.0, 0.0),
        ..*glyph
    }
}

pub fn of(mut glyphs: Vec<Glyph>, shapes: &[Shape]) -> Vec<Phrase> {
    glyphs.retain(|glyph| glyph.character != ' ');
    let shapes_before = |glyph: &Glyph| shapes.partition_point(|shape| shape.turn < glyph.turn);
    let goes_on = |earlier: &Glyph, later: &Glyph| {
        is_next(earlier, later) && shapes_before(earlier) == shapes_before(later)
    };
    let runs = glyphs.chunk_by(goes_on);
    runs.map(|run| Phrase::new(run.to_vec())).collect()
}

fn is_next(earlier: &Glyph, later: &Glyph) -> bool {
    let size = earlier.size.max(later.size);
    let step = (later.origin - earlier.end()) * (1.0 / size);
    let (along, across) = (
        step.dot(earlier.direction),
        step.dot(earlier.direction.turned()).abs(),
    );
    let changes_size = earlier.size.min(later.size) < spelling::LARGEST_SCRIPT * size;
    let furthest = if changes_size && along.abs() < 0.3 {
        FURTHEST_SCRIPT
    } else {
        FURTHEST_SHIFT
    };
    earlier.direction.dot(later.direction) > 0.999 && STEPS.contains(&along) && across < furthest
}

/// Whether the text has two words or more. `abba` is none.
pub fn is_prose(text: &str) -> bool {
    word_count(text) >= 2
}

pub fn word_count(text: &str) -> usize {
    let is_a_word = |letters: &&str| {
        let mut distinct = Vec::from_iter(letters.chars().filter(|letter| letter.is_lowercase()));
        distinct.sort_unstable();
        distinct.dedup();
        distinct.len() > 2 && distinct.iter().any(|&letter| letter > 'd')
    };
    let words = text.split(|sign: char| !sign.is_alphabetic());
    words.filter(is_a_word).count() + text.chars().filter(|&sign| is_han(sign)).count() / 2
}
