//! The two sides of a rule, and the names that may stand on its left.

use crate::notation::reader::enclosed;

/// In bytes. It also bounds how far ahead a name is looked for, which keeps reading linear.
pub const LONGEST_NAME: usize = 64;

/// Which signs may stand between the sides of a rule.
#[derive(Clone, Copy)]
pub enum Arrows {
    Strict,
    Loose,
}

impl Arrows {
    /// Of two signs that start at one place, the longer is listed first.
    fn signs(self) -> &'static [&'static str] {
        match self {
            Self::Strict => &["::=", "-->", "->", ":="],
            Self::Loose => &["::=", "-->", "->", ":=", "=", ":"],
        }
    }
}

pub struct Sides<'t> {
    pub head: &'t str,
    pub body: &'t str,
}

/// Splits a line at its first arrow.
pub fn sides(line: &str, arrows: Arrows) -> Option<Sides<'_>> {
    let signs = arrows.signs().iter();
    let arrow = signs
        .filter_map(|sign| line.find(sign).map(|start| start..start + sign.len()))
        .min_by_key(|arrow| arrow.start)?;
    Some(Sides {
        head: without_label(line[..arrow.start].trim()),
        body: &line[arrow.end..],
    })
}

/// Drops the `1.`, `Rules:` or `P = {` before a head.
fn without_label(left_side: &str) -> &str {
    let unnumbered = without_number(left_side).unwrap_or(left_side);
    match unnumbered.rsplit_once(['{', ':']) {
        Some((_, head)) => head.trim(),
        None => unnumbered.trim(),
    }
}

/// What follows the `1.`, `1)`, `(1)` or `[1]` that the text opens with.
pub fn without_number(text: &str) -> Option<&str> {
    let digits = text.strip_prefix(['(', '[']).unwrap_or(text);
    let rest = digits.strip_prefix(|c: char| c.is_ascii_digit())?;
    let rest = rest.trim_start_matches(|c: char| c.is_ascii_digit());
    Some(
        rest.strip_prefix(['.', ')', ']'])?
            .trim_start_matches(['.', ' ']),
    )
}

pub fn is_name(text: &str) -> bool {
    if text.len() > LONGEST_NAME {
        return false;
    }
    let is_plain = text.starts_with(char::is_alphabetic) && text.chars().all(is_name_character);
    is_plain || enclosed(text, '<', '>').is_some_and(|inner| !inner.is_empty())
}

pub fn is_name_character(character: char) -> bool {
    character.is_alphanumeric() || matches!(character, '_' | '\'')
}
