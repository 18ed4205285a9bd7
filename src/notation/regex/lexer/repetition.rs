//! Repetitions that are more than one sign: counts such as `{2,3}`, and exponents such as `^+`,
//! `^3` and `^{12}`.

use super::{Lexeme, Lexer, lexeme};
use crate::notation::Parsed;
use crate::notation::regex::Token;

/// A longer number is past any limit on powers, so it is no likely reading.
const MOST_DIGITS_IN_POWER: usize = 7;

/// `{2}`, `{2,}`, `{,3}` or `{2,3}`.
pub struct Bounds<'t> {
    written: &'t str,
    pub inside: &'t str,
    least: u32,
    most: Option<u32>,
}

impl<'t> Bounds<'t> {
    /// The bounds that `text` starts with.
    pub fn leading(text: &'t str) -> Option<Self> {
        let rest = text.strip_prefix('{')?;
        let end = rest.find(|c: char| !c.is_ascii_digit() && c != ',' && c != ' ')?;
        let (inside, closing) = rest.split_at(end);
        let after = closing.strip_prefix('}')?;
        let (least, most) = inside.split_once(',').unwrap_or((inside, inside));
        if inside.trim().is_empty() || most.contains(',') {
            return None;
        }
        Some(Self {
            written: &text[..text.len() - after.len()],
            inside,
            least: bound(least).unwrap_or(0),
            most: bound(most),
        })
    }
}

/// `None` if the bound is left out.
fn bound(text: &str) -> Option<u32> {
    match text.trim() {
        "" => None,
        digits => Some(saturated(digits)),
    }
}

/// What does not parse becomes the largest number, which the limit on powers then refuses.
fn saturated(digits: &str) -> u32 {
    digits.parse().unwrap_or(u32::MAX)
}

fn is_number(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit())
}

/// What follows a `^`.
struct Exponent<'t> {
    /// Without its brackets. It is empty if they are never closed.
    value: &'t str,
    is_bracketed: bool,
    after: &'t str,
}

impl<'t> Exponent<'t> {
    fn leading(text: &'t str) -> Self {
        let (value, after) = match text.chars().next() {
            Some('{') => text[1..].split_once('}').unwrap_or(("", text)),
            Some('(') => text[1..].split_once(')').unwrap_or(("", text)),
            Some('*' | '+' | '?') => text.split_at(1),
            _ => {
                let digits_end = text.find(|c: char| !c.is_ascii_digit());
                text.split_at(digits_end.unwrap_or(text.len()))
            }
        };
        Self {
            value: value.trim(),
            is_bracketed: text.starts_with(['{', '(']),
            after,
        }
    }
}

impl Lexer<'_, '_> {
    pub(super) fn counted(&self, bounds: &Bounds) -> Parsed<Lexeme> {
        if bounds.most.is_some_and(|most| most < bounds.least) {
            let message = "the least number of repeats is above the most";
            return self.fail(bounds.written, message);
        }
        let token = Token::Repeat(bounds.least, bounds.most);
        lexeme(token, bounds.written.len())
    }

    /// `text` starts with `^`.
    pub(super) fn exponent(&self, text: &str) -> Parsed<Lexeme> {
        let exponent = Exponent::leading(text[1..].trim_start());
        let written = &text[..text.len() - exponent.after.len()];
        let token = match exponent.value {
            // Markdown escapes a star.
            "*" | "\\*" => Token::STAR,
            "+" => Token::PLUS,
            "?" => Token::OPTIONAL,
            digits if is_number(digits) => {
                if !exponent.is_bracketed {
                    self.doubt_long_power(digits, written);
                }
                let power = saturated(digits);
                Token::Repeat(power, Some(power))
            }
            _ => {
                let message = "after `^` there must be a number, `*` or `+`; a regex cannot \
                               count with a variable";
                return self.fail(written, message);
            }
        };
        lexeme(token, written.len())
    }

    /// Over {0, 1}, `0^21` may be the power 2 and then the symbol 1.
    fn doubt_long_power(&self, digits: &str, written: &str) {
        for cut in (1..digits.len()).take(MOST_DIGITS_IN_POWER) {
            let (power, symbols) = digits.split_at(cut);
            // Nobody writes the power 0 or 1, so `0^10` is plain.
            if matches!(power, "0" | "1") || self.reader.alphabet.split(symbols).is_none() {
                continue;
            }
            let advice = format!(
                "read as the power {digits}; write `^{{{power}}}{symbols}` for the power {power} \
                 and then {symbols}"
            );
            self.reader.doubt(written, advice);
            return;
        }
    }
}
