//! What ruled lines do to the text near them. Lengths are shares of its size.

use std::ops::{Range, RangeInclusive};

use super::Phrase;
use super::spelling::LARGEST_SCRIPT;
use crate::document::pdf::ink::{Glyph, Rect};

/// Above the baseline.
const STRIKES: RangeInclusive<f64> = 0.12..=0.42;
const OVERLINES: RangeInclusive<f64> = 0.45..=0.98;
/// Between a box and the formula in it.
const WIDEST_MARGIN: f64 = 1.0;

pub fn is_level(rule: &Rect) -> bool {
    rule.width() > rule.height()
}

fn passes(rule: &Rect, glyph: &Glyph, heights: &RangeInclusive<f64>) -> bool {
    let middle = glyph.origin.x + glyph.advance / 2.0;
    let height = (glyph.origin.y - rule.center().y) / glyph.size;
    (rule.x0..rule.x1).contains(&middle) && heights.contains(&height)
}

pub fn take_struck(phrases: &mut Vec<Phrase>, rules: &[Rect]) -> Vec<Glyph> {
    let mut struck = Vec::new();
    phrases.retain_mut(|phrase| {
        let crossing = rules
            .iter()
            .filter(|rule| is_level(rule) && rule.overlaps(phrase.area));
        let crossing = Vec::from_iter(crossing);
        if crossing.is_empty() {
            return true;
        }
        let mut is_striking = false;
        let (gone, kept): (Vec<_>, Vec<_>) = phrase.glyphs.iter().cloned().partition(|glyph| {
            // A line passes by a script, which goes with the glyph before it.
            if glyph.size >= LARGEST_SCRIPT * phrase.size {
                is_striking = crossing.iter().any(|rule| passes(rule, glyph, &STRIKES));
            }
            is_striking
        });
        struck.extend(gone);
        if kept.is_empty() {
            return false;
        }
        *phrase = Phrase::new(kept);
        true
    });
    struck
}

/// The rules that stand over just some glyphs, as the bar of a complement does.
pub fn overlines(glyphs: &[Glyph], size: f64, rules: &[Rect]) -> Vec<Rect> {
    let is_an_overline = |rule: &&Rect| {
        let mut under = glyphs
            .iter()
            .filter(|glyph| passes(rule, glyph, &OVERLINES));
        let Some(first) = under.next() else {
            return false;
        };
        let last = under.next_back().unwrap_or(first);
        // A table's rule reaches past its text.
        let is_snug = first.origin.x - rule.x0 < 0.15 * size && rule.x1 - last.end().x < 0.6 * size;
        let is_a_side = |other: &Rect| !is_level(other) && other.inflate(1.0, 1.0).overlaps(**rule);
        is_level(rule) && is_snug && !rules.iter().any(is_a_side)
    };
    rules.iter().filter(is_an_overline).copied().collect()
}

/// Which glyphs of a line have a tight box round them, if any have.
pub fn boxed(glyphs: &[Glyph], baseline: f64, size: f64, rules: &[Rect]) -> Option<Range<usize>> {
    let is_a_side = |rule: &&Rect| {
        !is_level(rule) && (rule.y0..rule.y1).contains(&baseline) && rule.height() < 3.0 * size
    };
    let [one, other] = Vec::from_iter(rules.iter().filter(is_a_side))[..] else {
        return None;
    };
    let (left, right) = (one.x0.min(other.x0), one.x1.max(other.x1));
    let closes_at = |height: f64| {
        rules.iter().any(|rule| {
            let offsets = [rule.x0 - left, rule.x1 - right, rule.center().y - height];
            offsets.iter().all(|offset| offset.abs() < 0.15 * size)
        })
    };
    let count_before = |x: f64| glyphs.partition_point(|glyph| glyph.origin.x < x);
    let inside = count_before(left)..count_before(right);
    let (first, last) = (
        glyphs[inside.clone()].first()?,
        glyphs[inside.clone()].last()?,
    );
    let margin = (first.origin.x - left).max(right - last.end().x);
    (closes_at(one.y0) && closes_at(one.y1) && margin < WIDEST_MARGIN * size).then_some(inside)
}
