//! What the heading of a table's column says.

use crate::keywords::Keyword;
use crate::notation::Reader;
use crate::notation::automaton::arrow::without_preposition;
use crate::notation::automaton::scan::is_symbol_or_epsilon;

/// A column of `yes` and `no`, which marks states.
#[derive(Clone, Copy)]
pub enum Flag {
    Start,
    Accepting,
}

pub fn flag(reader: &Reader, heading: &str) -> Option<Flag> {
    // An alphabet of words may have `start` as a symbol.
    if reader.alphabet.find(heading).is_some() {
        None
    } else if is_keyword(heading, Keyword::Start) {
        Some(Flag::Start)
    } else if is_keyword(heading, Keyword::Accepting)
        || (heading == "F" && !reader.settings.inferred)
    {
        Some(Flag::Accepting)
    } else {
        None
    }
}

/// The label in a heading such as `0`, `δ(q,0)` or `input 0`.
pub fn label(heading: &str) -> &str {
    if let Some(call) = heading.strip_prefix("δ(")
        && let Some(arguments) = call.strip_suffix(')')
        && let Some((_, label)) = arguments.split_once(',')
    {
        return label.trim();
    }
    without_preposition(heading).unwrap_or(heading).trim()
}

/// Whether its label is ε, a symbol of the alphabet, or a list of those.
pub fn names_symbols(reader: &Reader, heading: &str) -> bool {
    let label = label(heading);
    let is_known = |name: &str| is_symbol_or_epsilon(reader, name.trim());
    is_known(label) || label.split(',').all(is_known)
}

/// Whether it could stand over the names of the states.
pub fn is_over_names(heading: &str) -> bool {
    heading.is_empty() || is_keyword(heading, Keyword::State)
}

/// Whether a corner such as `state ↓ input ->` uses its arrow only to point along the header.
pub fn is_legend(corner: &str) -> bool {
    corner.contains('↓') || (Keyword::State.occurs_in(corner) && Keyword::Input.occurs_in(corner))
}

fn is_keyword(heading: &str, keyword: Keyword) -> bool {
    keyword.is(heading.trim_end_matches('?'))
}
