//! Upright glyphs on one line, written out as a typed answer. Lengths are shares of the size.

use unicode_normalization::char::compose;

use crate::document::flow::math::{self, Script};
use crate::document::pdf::ink::{Glyph, Rect};

pub const LARGEST_SCRIPT: f64 = 0.9;
const NARROWEST_SPACE: f64 = 0.16;
const LEAST_RISE: f64 = 0.15;
const LEAST_DROP: f64 = 0.08;
/// Of a script that is as large as its line.
const LEAST_SHIFT: f64 = 0.28;
/// Scripts within scripts that are deeper are written as they come.
const DEEPEST_SCRIPT: usize = 4;

/// The size of the largest glyphs, and their middle baseline.
pub fn main_line(glyphs: &[Glyph]) -> (f64, f64) {
    let size = glyphs.iter().map(|glyph| glyph.size).fold(0.0, f64::max);
    let largest = glyphs
        .iter()
        .filter(|glyph| glyph.size >= LARGEST_SCRIPT * size);
    let mut baselines = Vec::from_iter(largest.map(|glyph| glyph.origin.y));
    baselines.sort_by(f64::total_cmp);
    let middle = baselines.get(baselines.len() / 2);
    (size, middle.copied().unwrap_or_default())
}

/// From left to right, with glyphs that make one sign as one.
pub fn in_order(mut glyphs: Vec<Glyph>) -> Vec<Glyph> {
    glyphs.sort_by(|left, right| left.origin.x.total_cmp(&right.origin.x));
    let mut signs: Vec<Glyph> = Vec::new();
    for glyph in glyphs {
        // What is written over an arrow comes between its pieces.
        let mut recent = signs.iter_mut().rev().take(8);
        let joint = recent.find_map(|earlier| Some((joined(earlier, &glyph)?, earlier)));
        match joint {
            Some((character, earlier)) => {
                if combining(earlier.character).is_some() {
                    earlier.origin.y = glyph.origin.y;
                }
                earlier.character = character;
                earlier.advance = earlier.advance.max(glyph.end().x - earlier.origin.x);
            }
            None => signs.push(glyph),
        }
    }
    signs
}

/// The sign that two glyphs make by overlapping.
fn joined(left: &Glyph, right: &Glyph) -> Option<char> {
    let overlap = (left.end().x - right.origin.x) / left.size;
    let shift = (left.origin.y - right.origin.y).abs() / left.size;
    if overlap < -0.02 || shift > 0.35 {
        return None;
    }
    let is_in_its_place = left.origin.distance(right.origin) < 0.08 * left.size;
    match (left.character, right.character) {
        // Bold that is made by printing twice.
        (first, second) if first == second && is_in_its_place && left.advance > 0.0 => Some(first),
        ('\u{338}', base) | (base, '\u{338}') => compose(base, '\u{338}'),
        _ if overlap < 0.08 => None,
        ('-', '-') if shift == 0.0 => Some('-'),
        ('-', '→') | ('→', '-') => Some('→'),
        ('=', '⇒') => Some('⇒'),
        ('/', '∈') | ('∈', '/') => Some('∉'),
        _ => accented(left, right).or(accented(right, left)),
    }
}

fn accented(base: &Glyph, accent: &Glyph) -> Option<char> {
    let middle = accent.origin.x + accent.advance / 2.0;
    let letter = if base.character == 'ı' {
        'i'
    } else {
        base.character
    };
    let is_over_it = (base.origin.x..base.end().x).contains(&middle);
    compose(letter, combining(accent.character).filter(|_| is_over_it)?)
}

/// TeX's oldest fonts set an accent as a glyph of its own.
fn combining(accent: char) -> Option<char> {
    match accent {
        '`' => Some('\u{300}'),
        '´' => Some('\u{301}'),
        'ˆ' => Some('\u{302}'),
        '˜' => Some('\u{303}'),
        '˘' => Some('\u{306}'),
        '¨' => Some('\u{308}'),
        'ˇ' => Some('\u{30c}'),
        '¸' => Some('\u{327}'),
        _ => None,
    }
}

/// `glyphs` are in order. `overlines` are the rules that stand over some of them.
pub fn text(glyphs: &[Glyph], overlines: &[Rect]) -> String {
    let overline_of = |glyph: &Glyph| {
        let middle = glyph.origin.x + glyph.advance / 2.0;
        (overlines.iter()).position(|rule| (rule.x0..rule.x1).contains(&middle))
    };
    let (size, baseline) = main_line(glyphs);
    let mut text = String::new();
    for stretch in glyphs.chunk_by(|left, right| overline_of(left) == overline_of(right)) {
        let written = with_scripts(stretch, size, baseline, 0);
        match overline_of(&stretch[0]) {
            Some(_) => text += &format!(" {} ", math::wrapped("overline", &written)),
            None => text += &written,
        }
    }
    text.trim().to_owned()
}

fn script_of(glyph: &Glyph, size: f64, baseline: f64) -> Option<Script> {
    let drop = (glyph.origin.y - baseline) / size;
    let (least_rise, least_drop) = if glyph.size < LARGEST_SCRIPT * size {
        (LEAST_RISE, LEAST_DROP)
    } else {
        (LEAST_SHIFT, LEAST_SHIFT)
    };
    if drop < -least_rise {
        Some(Script::Raised)
    } else {
        (drop > least_drop).then_some(Script::Lowered)
    }
}

fn with_scripts(glyphs: &[Glyph], size: f64, baseline: f64, depth: usize) -> String {
    let script =
        |glyph: &Glyph| script_of(glyph, size, baseline).filter(|_| depth < DEEPEST_SCRIPT);
    let mut text = String::new();
    let mut end = f64::INFINITY;
    let mut rest = glyphs;
    while let Some(first) = rest.first() {
        let count = rest
            .iter()
            .take_while(|glyph| script(glyph).is_some())
            .count();
        let (taken, later) = rest.split_at(count.max(1));
        rest = later;
        if count == 0 {
            if first.origin.x - end > NARROWEST_SPACE * size {
                text.push(' ');
            }
            text.push(first.character);
        } else {
            let [lowered, raised] = [Script::Lowered, Script::Raised].map(|wanted| {
                let mut own = taken.to_vec();
                own.retain(|glyph| script(glyph) == Some(wanted));
                let (size, baseline) = main_line(&own);
                with_scripts(&own, size, baseline, depth + 1)
            });
            let is_over_an_arrow = text.ends_with('→') && first.origin.x < end - 0.2 * size;
            if is_over_an_arrow && lowered.is_empty() {
                text.pop();
                text += &math::stacked("→", Script::Raised, &raised);
            } else {
                text += &math::with_scripts("", &lowered, &raised);
            }
        }
        let ends = taken.iter().map(|glyph| glyph.end().x);
        end = ends.fold(if end.is_finite() { end } else { f64::MIN }, f64::max);
    }
    text
}
