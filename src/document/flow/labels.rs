//! A problem's label, as it is typed in a form or at the top of a box.

use std::sync::LazyLock;

use rustc_hash::FxHashMap;

use super::numerals::Numeral;
use super::piece::{Count, ListId};
use crate::keywords::{Keyword, opening_numeral};

const LONGEST: usize = 48;
const CLOSERS: [char; 8] = ['.', ')', ':', '、', '）', '：', '．', ']'];

#[derive(Clone, Copy)]
pub struct Label {
    pub value: i64,
    pub numeral: Numeral,
    pub dress: Dress,
    /// Whether more follows the number, as in `2b` and `2.1`.
    pub is_compound: bool,
}

/// What is written around the number.
#[derive(Clone, Copy, PartialEq)]
pub enum Dress {
    /// `2`, `b`
    Bare,
    /// `q2`
    Initial,
    /// `2.`, `(b)`
    Punctuated,
    /// `Problem 2`
    Worded,
}

impl Label {
    /// The label that the whole text is.
    pub fn read(text: &str) -> Option<Self> {
        if text.len() > LONGEST {
            return None;
        }
        let text = text.trim();
        let inside = text.trim_start_matches(['(', '（', '[']);
        let inside = inside.trim_end_matches(CLOSERS);
        let is_punctuated = text[text.trim_end_matches(CLOSERS).len()..]
            .contains(|sign| !matches!(sign, ':' | '：' | ']'));
        let (dress, numbered) = match without_keyword(inside) {
            Some(found) => found,
            None if is_punctuated => (Dress::Punctuated, inside),
            None => (Dress::Bare, inside),
        };
        let (numeral, value, rest) = opening_number(numbered)?;
        let is_compound = !rest.is_empty();
        let part = rest.trim_start_matches(['.', '-', ' ', '(', '（']);
        let is_part = part.len() <= 2 && part.chars().all(|sign| sign.is_ascii_alphanumeric());
        let is_state_letter = dress == Dress::Initial && numeral != Numeral::Decimal;
        if is_compound && (part.is_empty() || !is_part) || is_state_letter {
            return None;
        }
        Some(Self {
            value,
            numeral,
            dress,
            is_compound,
        })
    }

    /// Whether it could as well be the name of a state.
    pub fn may_be_state(self) -> bool {
        matches!(self.dress, Dress::Bare | Dress::Initial)
    }

    pub fn is_lettered(self) -> bool {
        self.numeral.rank() > Numeral::Decimal.rank()
    }

    pub fn count(self, list: ListId, level: usize) -> Count {
        Count {
            list,
            level,
            value: self.value,
            numeral: self.numeral,
            is_worded: !self.is_lettered() && matches!(self.dress, Dress::Worded | Dress::Initial),
            indent: 0,
            is_held: false,
        }
    }
}

/// What a text opens with that can only be a label, such as `2. `, `q2: ` or `Problem 2`.
pub fn opening_label(text: &str) -> Option<Label> {
    let text = text.trim_start();
    let near = &text[..text.floor_char_boundary(LONGEST)];
    let breaks = near.char_indices().filter_map(|(offset, sign)| match sign {
        '、' | '）' | '：' => Some(offset + sign.len_utf8()),
        _ => sign.is_whitespace().then_some(offset),
    });
    breaks.chain([near.len()]).find_map(|end| {
        let opening = &near[..end];
        Label::read(opening).filter(|label| match label.dress {
            Dress::Bare => false,
            Dress::Initial => opening.ends_with(CLOSERS),
            Dress::Punctuated | Dress::Worded => true,
        })
    })
}

/// Whether the text is one of the keyword's words, perhaps with a colon.
pub fn is_caption(keyword: Keyword, text: &str) -> bool {
    keyword.is(text.trim().trim_end_matches(CLOSERS).trim_end())
}

pub fn is_answer_caption(text: &str) -> bool {
    is_caption(Keyword::Answer, text) || is_caption(Keyword::Solution, text)
}

fn without_keyword(text: &str) -> Option<(Dress, &str)> {
    if let Some(ordinal) = text.strip_prefix('第') {
        let number = Keyword::Problem.strip_ending(ordinal);
        let number = number.or_else(|| Keyword::Part.strip_ending(ordinal))?;
        return Some((Dress::Worded, number.trim()));
    }
    let length = Keyword::Problem
        .opening(text)
        .max(Keyword::Part.opening(text))?;
    let dress = if length == 1 {
        Dress::Initial
    } else {
        Dress::Worded
    };
    Some((
        dress,
        text[length..].trim_start_matches([' ', '.', '#', '(']),
    ))
}

fn opening_number(text: &str) -> Option<(Numeral, i64, &str)> {
    let rest = text.trim_start_matches(|sign: char| sign.is_ascii_digit());
    let digits = &text[..text.len() - rest.len()];
    if !digits.is_empty() {
        if digits.starts_with('0') || digits.len() > 2 {
            return None;
        }
        return Some((Numeral::Decimal, digits.parse().ok()?, rest));
    }
    if let Some((value, length)) = opening_numeral(text) {
        return Some((Numeral::Chinese, value.into(), &text[length..]));
    }
    if text.len() > "viii".len() {
        return None;
    }
    let &(numeral, value) = SHORT_NUMBERS.get(text)?;
    Some((numeral, value, ""))
}

/// The first twenty of each numeral that has no digits. `i` is a letter before it is a Roman one.
static SHORT_NUMBERS: LazyLock<FxHashMap<String, (Numeral, i64)>> = LazyLock::new(|| {
    let numerals = [
        Numeral::LowerLetter,
        Numeral::UpperLetter,
        Numeral::LowerRoman,
        Numeral::UpperRoman,
        Numeral::Circled,
    ];
    let mut numbers = FxHashMap::default();
    for numeral in numerals {
        for value in 1..=20 {
            numbers
                .entry(numeral.write(value))
                .or_insert((numeral, value));
        }
    }
    numbers
});
