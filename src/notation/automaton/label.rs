//! The label on an arrow, in every notation for machines.
//!
//! ```text
//! label     = symbol | list | "{" list "}"
//! list      = item { separator item }
//! separator = "," | ";" | "/" | newline          (each only if it is not a symbol)
//! item      = range | symbol | regex             (ε and words are regexes)
//! range     = bounds | "[" bounds "]"
//! bounds    = character ("-" | ".." | "...") character
//! ```
//!
//! Recovery rules:
//! - *Stray character.* One character that means nothing else is reported as a foreign symbol, even
//!   if it is an operator of regexes.
//! - *Spaces for commas.* `0 1` is a choice of symbols, with a doubt, since it may be the word 01.

use crate::code::Code;
use crate::notation::reader::enclosed;
use crate::notation::{Parsed, Reader, Syntax, regex};
use crate::phrase::quoted;
use crate::theory::{Regex, Symbol};

/// The alternatives on an arrow. Each becomes an arrow of its own.
pub fn labels(reader: &Reader, text: &str) -> Parsed<Vec<Regex>> {
    let text = text.trim();
    if let Some(symbol) = reader.alphabet.find(text) {
        return Ok(vec![Regex::Symbol(symbol)]);
    }
    if is_stray_character(reader, text) {
        return Ok(vec![Regex::Symbol(reader.foreign(text, text))]);
    }

    let list = match enclosed(text, '{', '}') {
        Some(inner) if !reader.alphabet.uses('{') => inner,
        _ => text,
    };
    let is_separator = |c| matches!(c, ',' | '\n' | '/' | ';') && !reader.alphabet.uses(c);
    let mut alternatives = Vec::new();
    for item in reader.split(list, is_separator) {
        let item = reader.unquoted(item);
        if item.is_empty() {
            let message =
                "a symbol is missing from this label; write ε for a move that reads nothing";
            return Err(reader.error(Code::Syntax, text, message));
        }
        alternatives.extend(item_labels(reader, item, text)?);
    }
    Ok(alternatives)
}

fn is_stray_character(reader: &Reader, text: &str) -> bool {
    text.chars().count() == 1
        && !reader.is_epsilon(text)
        && !reader.is_empty_set(text)
        && text != "Σ"
}

fn item_labels(reader: &Reader, item: &str, whole_label: &str) -> Parsed<Vec<Regex>> {
    if let Some(symbols) = range(reader, item).or_else(|| spaced_symbols(reader, item)) {
        return Ok(symbols.into_iter().map(Regex::Symbol).collect());
    }
    // One character of a list is read as it would be alone, so that it can be found stray.
    if item.chars().count() == 1 && item != whole_label {
        return labels(reader, item);
    }
    match regex::parse(reader, item, Syntax::Textbook)?.regex {
        Regex::Union(parts) => Ok(parts),
        other => Ok(vec![other]),
    }
}

/// The symbols of the alphabet that lie in `[0-9]`, `0-9` or `0..9`, if there are any.
fn range(reader: &Reader, text: &str) -> Option<Vec<Symbol>> {
    let bounds = enclosed(text, '[', ']').unwrap_or(text);
    let (low, high) = ["...", "..", "-"]
        .into_iter()
        .find_map(|sign| bounds.split_once(sign))?;
    let low: char = low.trim().parse().ok()?;
    let high: char = high.trim().parse().ok()?;
    if low >= high || !low.is_ascii_alphanumeric() || !high.is_ascii_alphanumeric() {
        return None;
    }

    let mut symbols = Vec::new();
    for name in (low..=high).map(String::from) {
        // While the alphabet is being inferred, the whole range joins it.
        if reader.settings.inferred || reader.alphabet.find(&name).is_some() {
            symbols.push(reader.symbol(&name, text));
        }
    }
    (!symbols.is_empty()).then_some(symbols)
}

/// One symbol, or several by the rule *spaces for commas*.
fn spaced_symbols(reader: &Reader, text: &str) -> Option<Vec<Symbol>> {
    let symbols: Vec<Symbol> = text
        .split_whitespace()
        .map(|name| reader.alphabet.find(name))
        .collect::<Option<_>>()?;
    // Where symbols have long names, spaces are how a word is written.
    if symbols.len() != 1 && !reader.alphabet.is_compact() {
        return None;
    }
    if symbols.len() > 1 {
        let message = format!(
            "{} was read as a choice of symbols; put commas between them to say so",
            quoted(text)
        );
        reader.doubt(text, message);
    }
    Some(symbols)
}
