//! The two layouts that most typed answers have. Knowing them at a glance spares the search for
//! headings, for candidates and for other notations.

use crate::keywords::Keyword;

#[derive(Clone, Copy)]
pub enum Layout {
    Regex,
    Automaton,
}

pub fn layout(text: &str) -> Option<Layout> {
    let text = text.trim_end();
    if is_a_regex(text) {
        Some(Layout::Regex)
    } else {
        is_an_automaton(text).then_some(Layout::Automaton)
    }
}

/// Letters and digits with operators, so that it is no name.
fn is_a_regex(text: &str) -> bool {
    // Without a branch for each byte, which is several times as fast.
    let is_plain =
        |byte: u8| byte.is_ascii_alphanumeric() | (b'('..=b'+').contains(&byte) | (byte == b'|');
    text.bytes()
        .fold(true, |so_far, byte| so_far & is_plain(byte))
        && text.contains(['|', '+', '*'])
        && !text.starts_with(['*', '|', '+'])
}

/// `start:`, `accept:`, and then only arrows such as `p 0 -> q`.
fn is_an_automaton(text: &str) -> bool {
    let mut lines = text.split('\n');
    let mut is_next_fact = |keyword: Keyword| {
        let fact = lines.next().and_then(|line| line.split_once(':'));
        fact.is_some_and(|(key, names)| {
            keyword.is(key)
                && names
                    .split([',', ' '])
                    .all(|name| name.is_empty() || is_a_name(name))
        })
    };
    is_next_fact(Keyword::Start)
        && is_next_fact(Keyword::Accepting)
        && lines.all(|line| arrow(line).is_some())
}

/// The three names in `p 0 -> q`.
pub fn arrow(line: &str) -> Option<[&str; 3]> {
    let (from, rest) = opening_name(line)?;
    let (label, rest) = opening_name(rest.strip_prefix(' ')?)?;
    let (to, rest) = opening_name(rest.strip_prefix(" -> ")?)?;
    rest.is_empty().then_some([from, label, to])
}

fn opening_name(text: &str) -> Option<(&str, &str)> {
    let length = text.bytes().take_while(u8::is_ascii_alphanumeric).count();
    (length > 0).then(|| text.split_at(length))
}

fn is_a_name(word: &str) -> bool {
    !word.is_empty() && word.bytes().all(|byte| byte.is_ascii_alphanumeric())
}
