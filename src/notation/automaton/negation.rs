//! Labels that mean "any symbol but".
//!
//! ```text
//! negation = "[^" symbols "]" | "^" symbols | "Σ" ("-" | "∖" | "\") symbols
//!          | ("¬" | "≠" | [Any] Not) symbols        (capitals are rows of `keywords.rs`)
//! symbols  = symbol { [","] symbol } | "{" symbols "}"
//! ```
//!
//! `!a`, `~a` and `Σ{a}` are read so too, with a doubt. The first may be JFLAP's ε and then `a`,
//! and the last is what LaTeX leaves of `Σ\{a\}`.

use crate::keywords::Keyword;
use crate::notation::Reader;
use crate::notation::reader::enclosed;
use crate::phrase::quoted;
use crate::theory::Symbol;

/// The symbols that the label allows, if it is a negation.
pub fn allowed_symbols(reader: &Reader, label: &str) -> Option<Vec<Symbol>> {
    if reader.alphabet.split(label).is_some() {
        return None;
    }
    let (list, is_sure) = match after_sure_sign(reader, label) {
        Some(list) => (list, true),
        None => (after_doubtful_sign(reader, label)?, false),
    };
    let excluded = symbols(reader, list.trim())?;
    if !is_sure {
        let message = format!(
            "{} was read as \"any symbol but\"; write `[^a]` to say so",
            quoted(label)
        );
        reader.doubt(label, message);
    }
    let all = reader.alphabet.symbols();
    Some(
        all.filter(|symbol| excluded.binary_search(symbol).is_err())
            .collect(),
    )
}

fn after_sure_sign<'t>(reader: &Reader, label: &'t str) -> Option<&'t str> {
    let label = enclosed(label, '[', ']')
        .filter(|inner| inner.starts_with('^'))
        .unwrap_or(label);
    let any = reader
        .alias(label, &["Σ", "sigma"])
        .or_else(|| reader.keyword(label, Keyword::Any));
    let rest = label[any.unwrap_or(0)..].trim_start();
    let signs: &[&str] = if any.is_some() {
        &["-", "∖", "\\"]
    } else {
        &["^", "¬", "!="]
    };
    let length = reader
        .alias(rest, signs)
        .or_else(|| reader.keyword(rest, Keyword::Not))?;
    Some(&rest[length..])
}

fn after_doubtful_sign<'t>(reader: &Reader, label: &'t str) -> Option<&'t str> {
    if let Some(length) = reader.alias(label, &["!", "~"]) {
        return Some(&label[length..]);
    }
    let rest = label[reader.alias(label, &["Σ"])?..].trim_start();
    rest.starts_with('{').then_some(rest)
}

/// `None` if the list is empty, or has more than symbols in it.
fn symbols(reader: &Reader, list: &str) -> Option<Vec<Symbol>> {
    let list = enclosed(list, '{', '}')
        .or_else(|| enclosed(list, '(', ')'))
        .unwrap_or(list);
    let mut symbols = Vec::new();
    for field in reader.fields(list) {
        if reader.is_keyword(field, Keyword::Or) || reader.is_and(field) {
            continue;
        }
        if reader.alphabet.split(field).is_none() && !field.chars().all(char::is_alphanumeric) {
            return None;
        }
        symbols.extend(reader.word(field));
    }
    symbols.sort_unstable();
    symbols.dedup();
    (!symbols.is_empty()).then_some(symbols)
}
