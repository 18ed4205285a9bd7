//! Lines to headings, tables and paragraphs, each with its place on its page.

use super::lines::Line;
use super::order::{self, Element, Inset};
use super::paragraphs::{self, is_compound, is_number};
use super::{Sheet, has_an_arrow, is_prose, tables, word_count};
use crate::document::decode::normalised;
use crate::document::flow::labels::opening_label;
use crate::document::outline::{BlockKind, PICTURE, Region};
use crate::document::pdf::ink::{Cause, Omission, Rect, union};

/// Lengths are shares of the size of the text.
const SMALLEST_HEADING: f64 = 1.12;
const LARGEST_STRAY: f64 = 0.75;
/// A smaller picture is a bullet, or a sign in a line.
const LARGEST_SIGN: f64 = 1.6;

pub struct Block {
    pub kind: BlockKind,
    pub text: String,
    pub region: Region,
    /// Whether something there was not read, and may change what was.
    pub is_partial: bool,
}

/// The blocks of one page so far, and what its lines are judged by.
struct Writer {
    blocks: Vec<Block>,
    page: usize,
    area: Rect,
    body_size: f64,
    /// Where the lines of prose end.
    right_margin: f64,
    /// The places where something that was not read may change what was.
    spoilt: Vec<Rect>,
    /// The pictures that are low enough to stand in a line.
    signs: Vec<Rect>,
}

pub fn of_page(page: usize, sheet: Sheet, body_size: f64) -> Vec<Block> {
    let ends = sheet.phrases.iter().map(|phrase| phrase.area.x1);
    let mut writer = Writer {
        blocks: Vec::new(),
        page,
        area: sheet.area,
        body_size,
        right_margin: ends.fold(0.7 * sheet.area.width(), f64::max),
        spoilt: Vec::new(),
        signs: Vec::new(),
    };
    let mut insets = Vec::new();
    for omission in &sheet.omissions {
        insets.extend(writer.omit(omission));
    }
    for automaton in sheet.drawings.automata {
        insets.push(Inset {
            kind: BlockKind::Drawing,
            is_partial: automaton.is_partial || writer.is_spoilt(automaton.area),
            text: automaton.text,
            area: automaton.area,
            turn: automaton.turn,
        });
    }

    let mut lines = Vec::new();
    for element in order::arrange(&sheet.phrases, insets, &sheet.drawings.rules) {
        match element {
            Element::Line(line) => lines.extend(paragraphs::without_numbers(line)),
            Element::Inset(inset) => {
                writer.lines(&std::mem::take(&mut lines));
                writer.add(inset.kind, inset.text, inset.area, inset.is_partial);
            }
        }
    }
    writer.lines(&lines);
    writer.blocks
}

/// Makes items of the paragraphs that open with 1, 2, 3 and so on, with no stop after the number.
pub fn with_bare_items(blocks: Vec<Block>) -> Vec<Block> {
    let mut next = 1;
    let mut numbered = Vec::new();
    for mut block in blocks {
        if let Some((number, rest)) = block.text.split_once(' ')
            && block.kind == BlockKind::Text
            && (number == next.to_string() || number == "1")
            && rest.starts_with(|first: char| first.is_uppercase() || first == '¿')
            && is_prose(rest)
        {
            next = if number == "1" { 2 } else { next + 1 };
            numbered.push(Block {
                kind: BlockKind::Item { depth: 0 },
                text: format!("{number}."),
                is_partial: false,
                ..block
            });
            block.text = rest.to_owned();
        }
        numbered.push(block);
    }
    numbered
}

impl Writer {
    /// Notes where it is, and gives what stands for it in the text.
    fn omit(&mut self, omission: &Omission) -> Option<Inset> {
        let &Omission { cause, area, turn } = omission;
        let largest = LARGEST_SIGN * self.body_size;
        if cause.spoils_its_place() {
            self.spoilt.push(area);
        } else if cause == Cause::Picture && area.height() < largest {
            self.signs.push(area);
            if area.width() < largest {
                return None;
            }
        }
        let (kind, text) = match cause.name() {
            Some(name) => (BlockKind::Unknown, name.to_owned()),
            None => (BlockKind::Picture, PICTURE.to_string()),
        };
        Some(Inset {
            kind,
            text,
            area,
            turn,
            is_partial: false,
        })
    }

    fn add(&mut self, kind: BlockKind, text: String, area: Rect, is_partial: bool) {
        let is_a_repeat = |last: &Block| last.kind == kind && last.text == text;
        if kind == BlockKind::Unknown && self.blocks.last().is_some_and(is_a_repeat) {
            return;
        }
        let area = area.intersect(self.area);
        let (width, height) = (self.area.width(), self.area.height());
        let region = Region {
            page: self.page,
            left: area.x0 / width,
            top: area.y0 / height,
            right: area.x1 / width,
            bottom: area.y1 / height,
        };
        self.blocks.push(Block {
            kind,
            text: normalised(text),
            region,
            is_partial,
        });
    }

    fn lines(&mut self, mut lines: &[Line]) {
        // A power that found no line of its own belongs to one of its neighbours.
        for pair in lines.windows(2) {
            for (small, large) in [(&pair[0], &pair[1]), (&pair[1], &pair[0])] {
                let reach = small.area.inflate(large.size, large.size);
                let is_a_script =
                    small.size < LARGEST_STRAY * large.size && small.area.width() < large.size;
                if is_a_script && reach.overlaps(large.area) {
                    self.spoilt.push(reach);
                }
            }
        }
        while let Some(first) = lines.first() {
            let (count, kind, mut text) = if let Some((kind, title)) = self.heading(first) {
                (1, kind, title)
            } else if let Some((count, text)) = tables::opening(lines) {
                (count, BlockKind::Table, text)
            } else {
                let (count, text) = paragraphs::opening(lines, self.right_margin);
                if first.size < 0.95 * self.body_size && text.starts_with("^{") {
                    (count, BlockKind::Unknown, "a footnote".to_owned())
                } else {
                    (count, BlockKind::Text, text)
                }
            };
            let (taken, rest) = lines.split_at(count);
            lines = rest;
            let area = union(taken.iter().map(|line| line.area));
            let is_partial = taken.iter().any(|line| self.is_partial(line));
            // Typed text would need a stop after `1.3`.
            if let Some((label, rest)) = text.split_once(' ')
                && kind == BlockKind::Text
                && is_compound(label)
                && (is_prose(rest) || first.cells[0].text == label)
            {
                self.add(BlockKind::Item { depth: 0 }, label.to_owned(), area, false);
                text = rest.to_owned();
            }
            self.add(kind, text, area, is_partial);
        }
    }

    fn heading(&self, line: &Line) -> Option<(BlockKind, String)> {
        let text = line.text();
        let scale = line.size / self.body_size;
        let is_notation = has_an_arrow(&text) || text.contains(['*', '|', '=']);
        let opens_with_a_number = is_number(&line.cells[0].text);
        let is_a_title =
            word_count(&text) > 0 || opening_label(&text).is_some() || opens_with_a_number;
        if scale < SMALLEST_HEADING || is_notation || !is_a_title {
            return None;
        }
        // Only the order of levels matters.
        let level = (100.0 - 10.0 * scale).round() as u8;
        let (counter, title) = match text.split_once(' ') {
            Some((number, title)) if opens_with_a_number => (Some(number.to_owned()), title),
            _ => (None, text.as_str()),
        };
        Some((BlockKind::Heading { level, counter }, title.to_owned()))
    }

    fn is_spoilt(&self, area: Rect) -> bool {
        self.spoilt.iter().any(|place| place.overlaps(area))
    }

    fn is_partial(&self, line: &Line) -> bool {
        // A bullet stands further off than a sign that opens a formula.
        let around = Rect {
            x0: line.area.x0 - 0.25 * line.size,
            x1: line.area.x1 + 0.6 * line.size,
            ..line.area
        };
        self.is_spoilt(line.area.inflate(line.size, -line.size / 4.0))
            || self.signs.iter().any(|sign| sign.overlaps(around))
    }
}
