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
mod rules;
mod tables;

use super::figures::{self, Drawings, Effort};
use super::ink::{Cause, Omission, Page, Rect};
use super::phrases::{self, Phrase, is_prose, word_count};
use super::spelling;
use crate::document::outline::{Builder, Document};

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

fn has_an_arrow(text: &str) -> bool {
    text.contains(['→', '⟶', '⇒', '↦']) || text.contains("->") || text.contains("::=")
}
