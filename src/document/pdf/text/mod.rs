//! The text of the pages.
//!
//! Glyphs that were set one after another make `phrases`. `furniture` drops running heads and page
//! numbers. `order` makes `lines` of the rest, in the order of reading, and `spelling` writes each
//! out. `blocks` then finds the headings, `tables` and `paragraphs`, and `floats` puts captioned
//! ones where they belong.

mod blocks;
mod floats;
mod furniture;
mod lines;
mod order;
mod paragraphs;
mod phrases;
mod rules;
mod spelling;
mod tables;

pub use phrases::Phrase;

use super::figures::{self, Drawings, Effort};
use super::ink::{Cause, Omission, Page, Rect};
use crate::document::outline::{Builder, Document};
use crate::keywords::is_han;

/// A page with more is one picture, since finding its lines takes quadratic time.
const MOST_PHRASES: usize = 2_000;

/// A page, with its drawings told from its text.
pub struct Sheet {
    area: Rect,
    /// Upright, and in their turns.
    phrases: Vec<Phrase>,
    drawings: Drawings,
    omissions: Vec<Omission>,
}

impl Sheet {
    pub fn of(mut page: Page, effort: &mut Effort) -> Self {
        let mut phrases = phrases::of(std::mem::take(&mut page.glyphs), &page.shapes);
        if phrases.len() > MOST_PHRASES {
            phrases.clear();
            page.omit(Cause::Scribble, page.area, 0);
        }
        let mut drawings = figures::find(std::mem::take(&mut page.shapes), &mut phrases, effort);
        for slanted in phrases.extract_if(.., |phrase| !phrase.glyphs[0].is_upright()) {
            page.omit(Cause::Slanted, slanted.area, slanted.turn());
        }
        for struck in rules::take_struck(&mut phrases, &drawings.rules) {
            page.omit(Cause::Struck, struck.area(), struck.turn);
        }
        page.omissions.append(&mut drawings.pictures);
        Self {
            area: page.area,
            phrases,
            drawings,
            omissions: page.omissions,
        }
    }
}

pub fn write(mut sheets: Vec<Sheet>) -> Document {
    let body_size = lines::usual_size(sheets.iter().flat_map(|sheet| &sheet.phrases));
    furniture::remove(&mut sheets, body_size);
    let mut blocks = Vec::new();
    for (page, sheet) in sheets.into_iter().enumerate() {
        blocks.extend(blocks::of_page(page, sheet, body_size));
    }
    let mut blocks = blocks::with_bare_items(blocks);
    floats::anchor(&mut blocks);
    let mut builder = Builder::default();
    for block in blocks {
        builder.set_region(block.region, block.is_partial);
        builder.push(block.kind, &block.text);
    }
    builder.finish()
}

/// Whether the text has two words or more. `abba` is none.
pub fn is_prose(text: &str) -> bool {
    word_count(text) >= 2
}

fn word_count(text: &str) -> usize {
    let is_a_word = |letters: &&str| {
        let mut distinct = Vec::from_iter(letters.chars().filter(|letter| letter.is_lowercase()));
        distinct.sort_unstable();
        distinct.dedup();
        distinct.len() > 2 && distinct.iter().any(|&letter| letter > 'd')
    };
    let words = text.split(|sign: char| !sign.is_alphabetic());
    words.filter(is_a_word).count() + text.chars().filter(|&sign| is_han(sign)).count() / 2
}

fn has_an_arrow(text: &str) -> bool {
    text.contains(['→', '⟶', '⇒', '↦']) || text.contains("->") || text.contains("::=")
}
