//! Lines of text as they were typed, before they were broken and numbered. Lengths are shares of
//! their size.

use super::lines::Line;
use super::{has_an_arrow, is_prose, word_count};
use crate::document::flow::labels::opening_label;
use crate::keywords::is_han;

const WIDEST_LEADING: f64 = 1.7;
/// How short of the margin a line may be that was broken because it was full.
const RAGGEDNESS: f64 = 4.0;
/// Before an equation's number, and before a page's in a table of contents.
const LEAST_GAP_TO_TAG: f64 = 2.0;
const LEAST_GAP_TO_PAGE: f64 = 10.0;
/// The last is a glyph that is not known.
const BULLETS: [char; 8] = ['•', '◦', '▪', '●', '○', '■', '–', '\u{fffd}'];

/// How many of the first lines are one that was broken, and its text.
pub fn opening(lines: &[Line], right_margin: f64) -> (usize, String) {
    let goes_on = |pair: &&[Line]| is_broken(&pair[0], &pair[1], right_margin);
    let count = 1 + lines.windows(2).take_while(goes_on).count();
    let mut text = String::new();
    for line in &lines[..count] {
        let next = statements(line);
        let is_hyphenated = text
            .strip_suffix('-')
            .is_some_and(|word| word.ends_with(char::is_alphabetic));
        if is_hyphenated && next.starts_with(char::is_lowercase) {
            text.pop();
        } else if !text.is_empty() && !text.ends_with(is_han) {
            text.push(' ');
        }
        text += &next;
    }
    (count, text)
}

/// Whether the lower line only goes on with a sentence that filled the upper.
fn is_broken(upper: &Line, lower: &Line, right_margin: f64) -> bool {
    let is_set_so = right_margin - upper.area.x1 < RAGGEDNESS * upper.size
        && (0.0..WIDEST_LEADING * upper.size).contains(&(lower.baseline - upper.baseline))
        && (upper.size - lower.size).abs() < 0.5
        && lower.area.x0 < upper.area.x0 + RAGGEDNESS * upper.size;
    // The rows of a table are full too.
    if !is_set_so || upper.cells.len() > 3 || lower.cells.len() > 3 {
        return false;
    }
    let (above, below) = (upper.text(), lower.text());
    let first_word = below.split(' ').next().unwrap_or_default();
    // "… ends in" and "10."
    let ends_the_sentence = below == first_word && below.ends_with('.') && is_number(&below);
    let opens_a_part =
        opening_label(&below).is_some() && !ends_the_sentence || is_compound(first_word);
    let opens_a_rule = below.split(' ').take(3).any(has_an_arrow);
    is_prose(&above)
        && !above.ends_with([':', '.', '：', '。', '?'])
        && !opens_a_part
        && !opens_a_rule
}

/// Rules or equations that stand side by side are each given a line. A bullet is dropped.
fn statements(line: &Line) -> String {
    let is_whole = |text: &str| {
        let is_a_sign = |sign: char| "=→⟶".contains(sign);
        text.trim_matches(is_a_sign).contains(is_a_sign) && !text.starts_with(is_a_sign)
    };
    let mut text = String::new();
    let mut start = 0;
    for cell in &line.cells {
        if is_whole(&text[start..]) && is_whole(&cell.text) && !is_prose(&cell.text) {
            text.push('\n');
            start = text.len();
        } else if !text.is_empty() {
            text.push(' ');
        }
        text += &cell.text;
    }
    match text.strip_prefix(BULLETS) {
        // A sign that is not known may as well open a regex.
        Some(rest)
            if rest.starts_with(' ')
                && (!text.starts_with('\u{fffd}') || is_whole(rest) || is_prose(rest)) =>
        {
            rest.trim_start().to_owned()
        }
        _ => text,
    }
}

/// `2`, `2.` or `2.13`.
pub fn is_number(text: &str) -> bool {
    let is_a_step = |step: &str| step.len() <= 2 && step.parse::<u8>().is_ok();
    text.trim_end_matches('.').split('.').all(is_a_step)
}

pub fn is_compound(text: &str) -> bool {
    is_number(text) && text.trim_end_matches('.').contains('.')
}

/// Without an equation's number. A line of a table of contents is dropped whole.
pub fn without_numbers(mut line: Line) -> Option<Line> {
    let [.., before, last] = &line.cells[..] else {
        return Some(line);
    };
    let gap = (last.left - before.right) / line.size;
    let is_a_page = last
        .text
        .chars()
        .all(|sign| sign.is_ascii_digit() || "ivx".contains(sign));
    let is_an_entry =
        before.text.ends_with(". . .") || gap > LEAST_GAP_TO_PAGE && word_count(&before.text) > 0;
    if is_a_page && is_an_entry {
        return None;
    }
    let tag = last
        .text
        .strip_prefix('(')
        .and_then(|rest| rest.strip_suffix(')'));
    if gap > LEAST_GAP_TO_TAG && tag.is_some_and(is_number) {
        line.cells.pop();
    }
    Some(line)
}
