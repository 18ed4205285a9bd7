//! The tuple of a formal definition, wherever it stands in a statement.
//!
//! ```text
//! Let M = ({p, q}, {0, 1}, δ, p, {q}), where δ is:
//! ```

use std::ops::RangeInclusive;

use super::Reader;

/// From a grammar's to a PDA's.
const PARTS: RangeInclusive<usize> = 4..=7;

pub struct Tuple<'t> {
    pub before: &'t str,
    pub parts: Vec<&'t str>,
    pub after: &'t str,
}

impl<'t> Tuple<'t> {
    /// The tuple that opens the statement or follows its first `=`.
    pub fn find(reader: &Reader, statement: &'t str) -> Option<Self> {
        let statement = statement.trim();
        let value = match statement.split_once('=') {
            Some((_, value)) if !statement.starts_with('(') => value.trim_start(),
            _ => statement,
        };
        let before = &statement[..statement.len() - value.len()];
        if before.contains("->") || before.ends_with("::=") {
            return None;
        }
        let (inside, after) = match value.chars().next()? {
            '(' => split_at_partner(&value[1..])?,
            '<' => value[1..].rsplit_once('>')?,
            '⟨' => value['⟨'.len_utf8()..].split_once('⟩')?,
            _ => return None,
        };
        let parts = reader.split(inside, |c| c == ',');
        PARTS.contains(&parts.len()).then_some(Self {
            before,
            parts,
            after,
        })
    }
}

/// `text` follows an opening bracket. Those in a set are symbols, and need not match.
fn split_at_partner(text: &str) -> Option<(&str, &str)> {
    let mut brackets = 0usize;
    let mut braces = 0usize;
    for (offset, character) in text.char_indices() {
        match character {
            '{' => braces += 1,
            '}' => braces = braces.saturating_sub(1),
            _ if braces > 0 => {}
            '(' => brackets += 1,
            ')' if brackets > 0 => brackets -= 1,
            ')' => return Some((&text[..offset], &text[offset + 1..])),
            _ => {}
        }
    }
    None
}
