//! Small steps that several readers of machines share.

use crate::notation::Reader;
use crate::notation::slice::before;

/// The partner of an opening bracket; `None` for any other character.
pub fn closing_bracket(open: char) -> Option<char> {
    match open {
        '(' => Some(')'),
        '[' => Some(']'),
        '{' => Some('}'),
        _ => None,
    }
}

/// The text from the start of `first` to the end of `last`, which are slices of `whole` in order.
pub fn stretch<'t>(whole: &'t str, first: &str, last: &str) -> &'t str {
    let start = before(whole, first).len();
    let end = before(whole, last).len() + last.len();
    &whole[start..end]
}

/// The text without the punctuation that ends it as an item of a list or as a sentence. An
/// ellipsis stays.
pub fn without_final_punctuation(text: &str) -> &str {
    if text.ends_with("...") {
        return text;
    }
    text.trim_end_matches([',', ';', '.'])
}

pub fn is_symbol_or_epsilon(reader: &Reader, text: &str) -> bool {
    reader.alphabet.find(text).is_some() || reader.is_epsilon(text)
}

/// Whether the line has the shape of `p 0 -> q`, with single spaces.
pub fn third_word_is_arrow(line: &str) -> bool {
    line.split(' ').nth(2) == Some("->")
}
