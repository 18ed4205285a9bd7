//! Running heads and feet, and page numbers.

use super::lines::{self, Cell, Line};
use super::{Phrase, Sheet, has_an_arrow, rules, word_count};
use crate::document::flow::labels::{Label, opening_label};
use crate::document::pdf::ink::{Cause, Rect};
use crate::keywords::Keyword;

/// The shares of a page's height that they stand in. LaTeX's margins are wide.
const HEAD: f64 = 0.15;
const FOOT: f64 = 0.2;
/// Between them and the text, as a share of its size.
const LEAST_GAP: f64 = 0.7;
/// Between the parts of a running head, as a share of the size.
const LEAST_SPREAD: f64 = 5.0;
const MOST_LINES_IN_MARGIN: usize = 3;

/// A line near the top or the bottom of a page, that stands apart from the text.
struct Suspect {
    page: usize,
    line: Line,
    /// Its text without numbers.
    pattern: String,
    is_ruled_off: bool,
}

pub fn remove(sheets: &mut [Sheet], body_size: f64) {
    let mut suspects = Vec::new();
    for (page, sheet) in sheets.iter().enumerate() {
        suspects.extend(in_margins(page, sheet, body_size));
    }
    for suspect in &suspects {
        if is_furniture(suspect, &suspects, body_size) {
            let band = suspect.line.area;
            let is_in_it = |phrase: &Phrase| (band.y0..=band.y1).contains(&phrase.baseline);
            let sheet = &mut sheets[suspect.page];
            sheet.phrases.retain(|phrase| !is_in_it(phrase));
            // A crest beside the course's name.
            let is_beside_it = |area: Rect| {
                area.y0 < band.y1 && band.y0 < area.y1 && area.height() < 5.0 * body_size
            };
            sheet.omissions.retain(|omission| {
                omission.cause != Cause::Picture || !is_beside_it(omission.area)
            });
        }
    }
}

fn in_margins(page: usize, sheet: &Sheet, body_size: f64) -> Vec<Suspect> {
    let lines = lines::of(&sheet.phrases, &[]);
    let height = sheet.area.height();
    let is_a_gap = |index: usize| match (index.checked_sub(1), lines.get(index)) {
        (Some(above), Some(below)) => below.area.y0 - lines[above].area.y1 > LEAST_GAP * body_size,
        _ => true,
    };
    let most = MOST_LINES_IN_MARGIN.min(lines.len());
    let head_end = (1..=most)
        .rfind(|&end| lines[end - 1].baseline < HEAD * height && is_a_gap(end))
        .unwrap_or(0);
    let foot_start = (head_end.max(lines.len() - most)..lines.len())
        .find(|&start| lines[start].baseline > (1.0 - FOOT) * height && is_a_gap(start))
        .unwrap_or(lines.len());

    let suspect = |index: usize| {
        let line: &Line = &lines[index];
        let is_outermost = index == 0 && index < head_end || index + 1 == lines.len();
        let is_ruled_off = sheet.drawings.rules.iter().any(|rule| {
            let inwards = if index < head_end {
                rule.y0 - line.area.y1
            } else {
                line.area.y0 - rule.y1
            };
            rules::is_level(rule)
                && rule.width() > sheet.area.width() / 2.0
                && (0.0..1.2 * body_size).contains(&inwards)
        });
        Suspect {
            page,
            pattern: line.text().replace(|sign: char| sign.is_ascii_digit(), ""),
            line: line.clone(),
            is_ruled_off: is_ruled_off && is_outermost,
        }
    };
    (0..head_end)
        .chain(foot_start..lines.len())
        .map(suspect)
        .collect()
}

fn is_furniture(suspect: &Suspect, all: &[Suspect], body_size: f64) -> bool {
    let Suspect { line, pattern, .. } = suspect;
    let text = line.text();
    let mut level_with_it = all.iter().filter(|other| {
        other.page != suspect.page && (other.line.baseline - line.baseline).abs() < 1.0
    });
    if let Some(number) = page_number(&text) {
        let counts_on = |other: &Suspect| {
            page_number(&other.line.text())
                .is_some_and(|later| later + suspect.page == number + other.page)
        };
        return number == suspect.page + 1 || level_with_it.any(counts_on);
    }
    if has_an_arrow(&text) || line.size > 1.05 * body_size {
        return false;
    }
    // Where each problem has its own page, the headings look like a running head.
    if opening_label(&text).is_some() && line.cells.len() == 1 {
        return Keyword::Continued.is_within(&text);
    }
    let is_far = |pair: &[Cell]| pair[1].left - pair[0].right > LEAST_SPREAD * body_size;
    let is_spread_out = line.cells.windows(2).any(is_far);
    let ends = [&line.cells[0], &line.cells[line.cells.len() - 1]];
    let has_a_page_number = ends.iter().any(|cell| page_number(&cell.text).is_some());
    let has_words = word_count(&text.to_lowercase()) > 0;
    // "Problem 1", and its points at the other end of the line.
    let is_a_heading = Label::read(&line.cells[0].text).is_some() && !has_a_page_number;
    has_words
        && (is_spread_out && (has_a_page_number || suspect.is_ruled_off && !is_a_heading)
            || !is_a_heading && level_with_it.any(|other| other.pattern == *pattern))
}

/// `3`, `iii`, `– 3 –`, `3/12` or `Page 3 of 12`.
fn page_number(text: &str) -> Option<usize> {
    const ROMAN: [&str; 20] = [
        "i", "ii", "iii", "iv", "v", "vi", "vii", "viii", "ix", "x", "xi", "xii", "xiii", "xiv",
        "xv", "xvi", "xvii", "xviii", "xix", "xx",
    ];
    if let Some(index) = ROMAN
        .iter()
        .position(|roman| roman.eq_ignore_ascii_case(text))
    {
        return Some(index + 1);
    }
    let is_plain = |sign: char| sign.is_alphanumeric() || " -–—/".contains(sign);
    let mut numbers = text
        .split(|sign: char| !sign.is_ascii_digit())
        .filter(|digits| !digits.is_empty());
    let first = numbers.next()?;
    let has_a_total = numbers.next().is_some();
    let names_a_page = Keyword::Page.opening(text).is_some() && opening_label(text).is_none();
    let is_bare = !text.contains(char::is_alphabetic) && (!has_a_total || text.contains('/'));
    let fits = text.chars().all(is_plain) && numbers.next().is_none() && first.len() <= 4;
    first
        .parse()
        .ok()
        .filter(|_| fits && (names_a_page || is_bare))
}
