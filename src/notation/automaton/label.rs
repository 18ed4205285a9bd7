//! The label on an arrow, in every notation for machines.
//!
//! ```text
//! label     = symbol | list | "{" list "}"
//! list      = item { separator item }
//! separator = "," | ";" | "/" | newline          (each only if it is not a symbol)
//! item      = range | symbol | negation | regex  (ε and words are regexes)
//! range     = bounds | "[" bounds "]"
//! bounds    = character ("-" | ".." | "..." | "…") character
//! ```
//!
//! Recovery rules:
//! - *Stray character.* One character that means nothing else is reported as a foreign symbol, even
//!   if it is an operator of regexes.
//! - *Spaces for commas.* `0 1` is a choice of symbols, with a doubt, since it may be the word 01.
//!   So is `0 ε`.
//! - *Negation in a list.* `not a, b` is `not a` or else `b`, with a doubt. `negation.rs` has the forms.

use super::negation::allowed_symbols;
use crate::code::Code;
use crate::keywords::Keyword;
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
        if let Some(symbols) = allowed_symbols(reader, item) {
            if item.len() < list.trim().len() && !item.ends_with(['}', ']', ')']) {
                reader.doubt(
                    text,
                    "only the first symbol was read as left out; write `[^ab]` for several",
                );
            }
            reader.grow(symbols.len(), item)?;
            alternatives.extend(symbols.into_iter().map(Regex::Symbol));
            continue;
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
    if let Some(symbols) = range(reader, item) {
        return Ok(symbols.into_iter().map(Regex::Symbol).collect());
    }
    if let Some(choices) = spaced_symbols(reader, item) {
        return Ok(choices);
    }
    if reader.is_keyword(item, Keyword::Any) {
        reader.grow(reader.alphabet.len(), item)?;
        return Ok(reader.alphabet.symbols().map(Regex::Symbol).collect());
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
    let (low, high) = ["...", "..", "…", "-"]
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
fn spaced_symbols(reader: &Reader, text: &str) -> Option<Vec<Regex>> {
    let label = |name| match reader.alphabet.find(name) {
        Some(symbol) => Some(Regex::Symbol(symbol)),
        None => reader.is_epsilon(name).then_some(Regex::Epsilon),
    };
    let symbols: Vec<Regex> = text.split_whitespace().map(label).collect::<Option<_>>()?;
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
