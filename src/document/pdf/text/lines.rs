//! Phrases to lines, by where they stand. Lengths are shares of the size.

use std::collections::BTreeMap;

use super::{Phrase, rules, spelling, word_count};
use crate::document::flow::math;
use crate::document::pdf::ink::{Glyph, Rect, Turn, union};

const SAME_BASELINE: f64 = 0.25;
const HIGHEST_SCRIPT: f64 = 0.75;
const LOWEST_SCRIPT: f64 = 0.45;
/// Wider than any space between words.
const NARROWEST_GUTTER: f64 = 0.8;

#[derive(Clone)]
pub struct Line {
    /// From left to right. There is at least one.
    pub cells: Vec<Cell>,
    pub area: Rect,
    pub baseline: f64,
    /// That of most of its glyphs.
    pub size: f64,
    pub turn: Turn,
}

/// A part of a line between wide gaps or upright rules.
#[derive(Clone)]
pub struct Cell {
    pub text: String,
    pub left: f64,
    pub right: f64,
}

impl Line {
    pub fn text(&self) -> String {
        Vec::from_iter(self.cells.iter().map(|cell| cell.text.as_str())).join(" ")
    }
}

/// From top to bottom.
pub fn of(phrases: &[Phrase], rules: &[Rect]) -> Vec<Line> {
    // The largest come first, so that a script finds its line.
    let mut by_size = Vec::from_iter(phrases);
    by_size.sort_by(|one, other| other.size.total_cmp(&one.size));
    let mut rows: Vec<Vec<&Phrase>> = Vec::new();
    for phrase in by_size {
        let shift = |row: &[&Phrase]| (phrase.baseline - row[0].baseline).abs();
        let fitting = rows.iter_mut().filter(|row| belongs(phrase, row));
        match fitting.min_by(|one, other| shift(one).total_cmp(&shift(other))) {
            Some(row) => row.push(phrase),
            None => rows.push(vec![phrase]),
        }
    }
    let mut lines = Vec::from_iter(rows.iter().map(|row| line(row, rules)));
    lines.sort_by(|upper, lower| upper.baseline.total_cmp(&lower.baseline));
    lines
}

fn belongs(phrase: &Phrase, row: &[&Phrase]) -> bool {
    let size = row[0].size;
    let drop = (phrase.baseline - row[0].baseline) / size;
    let is_next_to = |other: &&Phrase| {
        phrase.area.x0 < other.area.x1 + size / 2.0 && other.area.x0 < phrase.area.x1 + size / 2.0
    };
    drop.abs() < SAME_BASELINE
        || (-HIGHEST_SCRIPT..LOWEST_SCRIPT).contains(&drop)
            && phrase.size < spelling::LARGEST_SCRIPT * size
            && row.iter().any(is_next_to)
}

fn line(row: &[&Phrase], all_rules: &[Rect]) -> Line {
    let area = union(row.iter().map(|phrase| phrase.area));
    let (size, baseline) = (usual_size(row.iter().copied()), row[0].baseline);
    let near = area.inflate(2.0 * size, size);
    let rules = Vec::from_iter(all_rules.iter().copied().filter(|rule| rule.overlaps(near)));
    let glyphs = row.iter().flat_map(|phrase| phrase.glyphs.iter().cloned());
    let glyphs = spelling::in_order(glyphs.collect());
    let overlines = rules::overlines(&glyphs, size, &rules);
    let boxed = rules::boxed(&glyphs, baseline, size, &rules);

    let is_parted = |left: f64, right: f64| {
        let is_between = |rule: &Rect| {
            !rules::is_level(rule)
                && (rule.y0..rule.y1).contains(&(baseline - size / 4.0))
                && (left..right).contains(&rule.center().x)
        };
        right - left >= NARROWEST_GUTTER * size || rules.iter().any(is_between)
    };
    let mut cells = Vec::new();
    let (mut start, mut right) = (0, f64::MIN);
    for (index, glyph) in glyphs.iter().enumerate() {
        right = right.max(glyph.end().x);
        let next = glyphs.get(index + 1);
        if next.is_some_and(|next| !is_parted(right, next.origin.x)) {
            continue;
        }
        let mut text = spelling::text(&glyphs[start..=index], &overlines);
        if boxed == Some(start..index + 1) && word_count(&text) == 0 {
            text = math::wrapped("boxed", &text);
        }
        let left = glyphs[start].origin.x;
        cells.push(Cell { text, left, right });
        start = index + 1;
    }
    Line {
        cells,
        area,
        baseline,
        size,
        turn: row.iter().map(|phrase| phrase.turn()).min().unwrap_or(0),
    }
}

/// The size of the phrases that hold most glyphs, to a tenth of a point.
pub fn usual_size<'p>(phrases: impl Iterator<Item = &'p Phrase>) -> f64 {
    let mut counts: BTreeMap<u64, usize> = BTreeMap::new();
    for Phrase { size, glyphs, .. } in phrases {
        let is_on_the_line = |glyph: &&Glyph| glyph.size >= spelling::LARGEST_SCRIPT * size;
        let count = glyphs.iter().filter(is_on_the_line).count();
        *counts.entry((size * 10.0).round() as u64).or_default() += count;
    }
    let commonest = counts.into_iter().max_by_key(|&(_, count)| count);
    commonest.map_or(10.0, |(tenths, _)| tenths as f64 / 10.0)
}
