//! One step of a part's number, such as the `2` or the `b` of `2b`.

use crate::keywords::opening_numeral;

/// A longer number is a year, or a word.
const MOST_DIGITS: usize = 3;
const ROMAN_NUMERALS: [&str; 15] = [
    "i", "ii", "iii", "iv", "v", "vi", "vii", "viii", "ix", "x", "xi", "xii", "xiii", "xiv", "xv",
];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Counting {
    Digits,
    Chinese,
    Letters,
    Roman,
    /// A word of a problem's id.
    Uncounted,
}

impl Counting {
    pub fn is_numeric(self) -> bool {
        matches!(self, Self::Digits | Self::Chinese)
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Step {
    /// As an id would spell it: in lower case, and in digits if it is a number.
    pub text: String,
    pub counting: Counting,
    /// Its place in its sequence, from 1.
    pub ordinal: u32,
}

impl Step {
    pub fn number(ordinal: u32) -> Self {
        Self {
            text: ordinal.to_string(),
            counting: Counting::Digits,
            ordinal,
        }
    }

    pub fn of_word(word: &str) -> Self {
        match opening_step(word) {
            Some((step, "")) => step,
            _ => Self {
                text: word.to_owned(),
                counting: Counting::Uncounted,
                ordinal: 0,
            },
        }
    }

    /// `i`, `v` and `x` are read as Roman numerals, but may be letters.
    pub fn as_letter(&self) -> Option<Self> {
        match self.text.as_bytes() {
            &[letter @ b'a'..=b'z'] => Some(Self {
                text: self.text.clone(),
                counting: Counting::Letters,
                ordinal: u32::from(letter - b'a') + 1,
            }),
            _ => None,
        }
    }
}

/// The step that the text opens with, and what follows it.
pub fn opening_step(text: &str) -> Option<(Step, &str)> {
    if let Some((value, length)) = opening_numeral(text) {
        let step = Step {
            counting: Counting::Chinese,
            ..Step::number(value)
        };
        return Some((step, &text[length..]));
    }
    let after_digits = text.trim_start_matches(|c: char| c.is_ascii_digit());
    let digits = &text[..text.len() - after_digits.len()];
    if !digits.is_empty() {
        let value = digits
            .parse()
            .ok()
            .filter(|_| digits.len() <= MOST_DIGITS)?;
        return Some((Step::number(value), after_digits));
    }
    let after_letters = text.trim_start_matches(|c: char| c.is_ascii_alphabetic());
    let mut step = Step {
        text: text[..text.len() - after_letters.len()].to_ascii_lowercase(),
        counting: Counting::Roman,
        ordinal: 0,
    };
    match ROMAN_NUMERALS
        .iter()
        .position(|numeral| *numeral == step.text)
    {
        Some(index) => step.ordinal = index as u32 + 1,
        None => step = step.as_letter()?,
    }
    Some((step, after_letters))
}
