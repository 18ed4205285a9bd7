//! Cuts a line that says several things about a machine into its statements.
//!
//! - *Commas and semicolons.* Lists and labels have commas too, so one ends a statement only before
//!   `key =`, `key:`, `δ(…) =` or a sentence about the states. A semicolon also does before a whole
//!   arrow.
//! - *Spaces.* Formulas set side by side have only space between them. It ends a statement before
//!   `key =`, `δ(…) =` or `p --0--> q`, if what came before is of that kind too.

use super::keys::{Fact, Key};
use super::scan::stretch;
use super::sentence::Sentence;
use crate::keywords::Keyword;
use crate::notation::Reader;
use crate::notation::slice::before;

pub fn statements<'t>(reader: &Reader, line: &'t str) -> Vec<&'t str> {
    let punctuated = between_punctuation(reader, line);
    if line.matches('=').nth(1).is_none() && line.matches("-->").nth(1).is_none() {
        return punctuated;
    }
    let pieces = punctuated.into_iter();
    pieces
        .flat_map(|piece| between_spaces(reader, piece))
        .collect()
}

/// The statement without the "where" or "and" that it opens with.
pub fn without_conjunction(statement: &str) -> &str {
    let mut rest = statement;
    for keyword in [Keyword::And, Keyword::Title] {
        if let Some(length) = keyword.opening(rest).filter(|&length| length > 1) {
            let after = rest[length..].trim_start();
            if after.starts_with(char::is_alphabetic) {
                rest = after;
            }
        }
    }
    rest
}

fn between_punctuation<'t>(reader: &Reader, line: &'t str) -> Vec<&'t str> {
    if !may_hold_several_statements(line) {
        return vec![line];
    }
    let mut statements: Vec<&str> = Vec::new();
    for piece in reader.split(line, |c| c == ',' || c == ';') {
        if piece.is_empty() {
            continue;
        }
        match statements.last_mut() {
            Some(last) if !starts_statement(line, piece) => *last = stretch(line, last, piece),
            _ => statements.push(piece),
        }
    }
    // A row of a table needs the separators at its ends, which stand for empty cells.
    if statements.len() == 1 {
        return vec![line];
    }
    statements
}

fn may_hold_several_statements(line: &str) -> bool {
    if !line.bytes().any(|byte| matches!(byte, b',' | b';')) {
        return false;
    }
    line.contains(['=', ':']) || (line.contains(';') && line.matches("->").count() > 1)
}

/// `piece` is a slice of `line` between two separators.
fn starts_statement(line: &str, piece: &str) -> bool {
    let is_fact = || Fact::read(without_conjunction(piece)).is_some();
    if piece.contains(['=', ':']) && (piece.contains('(') || is_fact()) {
        return true;
    }
    if Sentence::new(piece).is_some_and(|found| found.opens_with_key() && found.is_well_formed()) {
        return true;
    }
    let earlier = before(line, piece);
    if !earlier.trim_end().ends_with(';') {
        return false;
    }
    // `q 1 -> r` names its own source, where `1 -> r` goes on with the statement before it.
    let clause = line[earlier.len()..].split(';').next().unwrap_or_default();
    clause
        .split_once("->")
        .is_some_and(|(left, _)| left.trim().contains(' '))
}

fn between_spaces<'t>(reader: &Reader, text: &'t str) -> Vec<&'t str> {
    let words = reader.cells(text, None);
    let mut statements = Vec::new();
    let mut first = 0;
    let mut is_complete = false;
    for (index, word) in words.iter().enumerate() {
        let next = words.get(index + 1).copied().unwrap_or_default();
        let follows_sign = index > 0 && words[index - 1].ends_with(['=', '>']);
        if is_complete && !follows_sign && opens_formula(word, next) {
            let last =
                index - 1 - usize::from(index - 1 > first && reader.is_and(words[index - 1]));
            statements.push(stretch(text, words[first], words[last]));
            first = index;
            is_complete = false;
        }
        is_complete |= word.contains('=') || word.ends_with("-->");
    }
    if first == 0 {
        return vec![text];
    }
    statements.push(stretch(text, words[first], words[words.len() - 1]));
    statements
}

fn opens_formula(word: &str, next: &str) -> bool {
    let name = match word.split_once('=') {
        Some((name, _)) => name,
        None if next.starts_with('=') => word,
        None => return next.starts_with("--") && !next.starts_with("-->"),
    };
    let function = name.split('(').next().unwrap_or(name);
    Key::named(function).is_some()
}
