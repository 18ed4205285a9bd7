//! Cuts a text into lines, and a line into cells, fields or the members of a set.
//!
//! Every piece is a slice of what was given, so it keeps its place. A bracket or a quote that the
//! alphabet uses is a symbol, and groups nothing.

use super::Reader;
use crate::keywords::{Keyword, is_han};

/// What a table's horizontal rules are drawn with.
const RULE_CHARACTERS: &str = "-=|:+_ \t";
const SHORTEST_RULE: usize = 3;

impl<'a> Reader<'a> {
    /// The lines that are not blank, without the spaces at their ends. Leading tabs may be empty
    /// cells, and stay.
    pub fn lines(&self) -> Vec<&'a str> {
        self.text()
            .lines()
            .map(|line| line.trim_matches(' '))
            .filter(|line| !line.trim().is_empty() && !self.is_horizontal_rule(line))
            .collect()
    }

    fn is_horizontal_rule(&self, line: &str) -> bool {
        let is_drawing = |c: char| RULE_CHARACTERS.contains(c) && !self.alphabet.uses(c);
        line.len() >= SHORTEST_RULE && line.chars().all(is_drawing)
    }

    /// A table's row, split at `|`, tabs, semicolons or commas if `delimiter` is one, and otherwise
    /// at spaces.
    pub fn cells<'t>(&self, line: &'t str, delimiter: Option<char>) -> Vec<&'t str> {
        let Some(delimiter) = delimiter else {
            let mut cells = self.split(line, char::is_whitespace);
            cells.retain(|cell| !cell.is_empty());
            return cells;
        };
        // Markdown frames a row with bars, and makes a cell bold with stars.
        let row = match between(line.trim(), "|") {
            Some(inner) if delimiter == '|' => inner,
            _ => line,
        };
        self.split(row, |c| c == delimiter)
            .into_iter()
            .map(|cell| self.unquoted(cell))
            .map(|cell| between(cell, "**").unwrap_or(cell))
            .collect()
    }

    /// The pieces between commas and spaces.
    pub fn fields<'t>(&self, text: &'t str) -> Vec<&'t str> {
        let is_separator = |c: char| c.is_whitespace() || (c == ',' && !self.alphabet.uses(','));
        let mut fields = self.split(text, is_separator);
        fields.retain(|field| !field.is_empty());
        fields
    }

    /// The members of a set, written with braces or without.
    pub fn members<'t>(&self, text: &'t str) -> Vec<&'t str> {
        let text = text.trim();
        if self.is_empty_set(text) || text == "-" || Keyword::Nothing.is(text) {
            return Vec::new();
        }
        let inner = enclosed(text, '{', '}')
            .or_else(|| enclosed(text, '[', ']'))
            .unwrap_or(text);
        // Chinese puts no spaces around its "and".
        let is_and = |c: char| is_han(c) && self.is_and(c.encode_utf8(&mut [0; 4]));
        let mut members = self.split(inner, |c| c.is_whitespace() || c == ',' || is_and(c));
        members.retain(|member| !member.is_empty() && !self.is_and(member));
        members
    }

    /// Splits at the separators that are outside brackets and double quotes. The pieces are
    /// trimmed, and may be empty.
    pub fn split<'t>(&self, text: &'t str, is_separator: impl Fn(char) -> bool) -> Vec<&'t str> {
        let mut pieces = Vec::new();
        let mut piece_start = 0;
        let mut depth = 0usize;
        let mut is_in_quotes = false;
        for (offset, character) in text.char_indices() {
            match character {
                '(' | '[' | '{' | ')' | ']' | '}' | '"' if self.alphabet.uses(character) => {}
                '"' => is_in_quotes = !is_in_quotes,
                '(' | '[' | '{' => depth += 1,
                ')' | ']' | '}' => depth = depth.saturating_sub(1),
                _ => {}
            }
            if depth == 0 && !is_in_quotes && is_separator(character) {
                pieces.push(text[piece_start..offset].trim());
                piece_start = offset + character.len_utf8();
            }
        }
        pieces.push(text[piece_start..].trim());
        pieces
    }

    /// The text without the quotes around it.
    pub fn unquoted<'t>(&self, text: &'t str) -> &'t str {
        let text = text.trim();
        ['"', '\'']
            .into_iter()
            .filter(|&quote| !self.alphabet.uses(quote))
            .find_map(|quote| text.strip_prefix(quote)?.strip_suffix(quote))
            .unwrap_or(text)
    }
}

/// What is between a bracket that opens the text and its partner, if that closes the text.
pub fn enclosed(text: &str, open: char, close: char) -> Option<&str> {
    let inner = text.trim().strip_prefix(open)?.strip_suffix(close)?;
    let mut depth = 0usize;
    for character in inner.chars() {
        if character == open {
            depth += 1;
        }
        if character == close {
            // In `(a)(b)` the first bracket closes early.
            depth = depth.checked_sub(1)?;
        }
    }
    Some(inner)
}

/// `key: value` or `key = value`, with the key in lower case. The key may be bold, as in
/// `**Start:** p`.
pub fn keyed(line: &str) -> Option<(String, &str)> {
    let (key, value) = line.split_once([':', '='])?;
    let key = key.trim().trim_matches('*').to_lowercase();
    let value = value.strip_prefix("** ").unwrap_or(value).trim();
    Some((key, value))
}

/// The inside of a text that starts and ends with `mark`.
fn between<'t>(text: &'t str, mark: &str) -> Option<&'t str> {
    text.strip_prefix(mark)?.strip_suffix(mark)
}
