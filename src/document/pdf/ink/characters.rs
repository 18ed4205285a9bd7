//! Which characters a glyph stands for, in the forms that a typed answer has.

use hayro_interpret::font::{Glyph, GlyphIdentifier};
use hayro_interpret::hayro_cmap::BfString;
use hayro_interpret::kurbo::Shape;
use rustc_hash::FxHashMap;
use unicode_normalization::UnicodeNormalization;

use crate::document::flow::fonts::{self, Font};

pub const UNITS_IN_EM: f64 = 1_000.0;
/// A ligature has three at most.
const MOST_CHARACTERS: usize = 4;
/// The height of a minus sign, on which tall brackets are centred, as a share of the size.
const AXIS: f64 = 0.25;

#[derive(Clone)]
pub struct Meaning {
    /// A glyph that is not known is U+FFFD, which no notation reads.
    pub characters: Vec<char>,
    /// How far below its origin the line's baseline is, as a share of the size.
    pub drop: f64,
}

#[derive(Default)]
pub struct Meanings(FxHashMap<(GlyphIdentifier, u32), Meaning>);

impl Meanings {
    pub fn of(&mut self, glyph: &Glyph) -> Meaning {
        let Glyph::Outline(outlined) = glyph else {
            // TeX's bitmap fonts do not name their glyphs, but keep to ASCII.
            let by_code = char::from_u32(glyph.char_code()).filter(char::is_ascii_graphic);
            let text = stated_text(glyph).or(by_code.map(String::from));
            return Meaning {
                characters: characters(text),
                drop: 0.0,
            };
        };
        let key = (outlined.identifier(), glyph.char_code());
        let meaning = self.0.entry(key).or_insert_with(|| {
            let outline = outlined.outline();
            let frame = outline.bounding_box();
            let text = match stated_text(glyph) {
                None if outline.is_empty() => Some(" ".to_owned()),
                text => text,
            };
            // TeX's tall brackets and large operators hang from their origin.
            let hangs = frame.y1 < 0.2 * UNITS_IN_EM && frame.y0 < -0.5 * UNITS_IN_EM;
            let drop = AXIS - frame.center().y / UNITS_IN_EM;
            Meaning {
                characters: characters(text),
                drop: if hangs { drop } else { 0.0 },
            }
        });
        meaning.clone()
    }
}

fn stated_text(glyph: &Glyph) -> Option<String> {
    match glyph.as_unicode()? {
        BfString::Char(character) => Some(character.into()),
        BfString::String(text) => Some(text),
    }
}

fn characters(text: Option<String>) -> Vec<char> {
    let text = text.unwrap_or_else(|| char::REPLACEMENT_CHARACTER.into());
    let mut characters = Vec::new();
    for character in text.chars().take(MOST_CHARACTERS) {
        match character {
            // Variation selectors and signs of no width.
            '\u{fe00}'..='\u{fe0f}' | '\u{200b}'..='\u{200d}' | '\u{2060}'..='\u{2064}' => {}
            '\u{feff}' => {}
            // Ligatures, the italic letters of mathematics, and radicals that look like Han.
            '\u{fb00}'..='\u{fb06}' | '\u{1d400}'..='\u{1d7ff}' | 'ℎ' | '\u{2f00}'..='\u{2fd5}' =>
            {
                characters.extend(character.nfkc());
            }
            _ => characters.push(plain(character)),
        }
    }
    characters
}

fn plain(character: char) -> char {
    match character {
        '∗' | '⋆' => '*',
        '∣' => '|',
        '−' | '\u{ad}' => '-',
        'ϵ' => 'ε',
        '⟨' | '\u{2329}' | '\u{3008}' => '<',
        '⟩' | '\u{232a}' | '\u{3009}' => '>',
        '∆' => 'Δ',
        // Word's Symbol font.
        '\u{f020}'..='\u{f0ff}' => {
            fonts::shown(Font::Symbol, character).unwrap_or(char::REPLACEMENT_CHARACTER)
        }
        _ if character.is_whitespace() => ' ',
        '\u{e000}'..='\u{f8ff}' => char::REPLACEMENT_CHARACTER,
        _ if character.is_control() => char::REPLACEMENT_CHARACTER,
        _ => character,
    }
}
