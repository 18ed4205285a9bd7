//! The two layouts that most typed answers have. Knowing them at a glance spares the search for
//! headings, for candidates and for other notations.

use super::Format;
use crate::keywords::Keyword;

pub fn format(text: &str) -> Option<Format> {
    let text = text.trim_end();
    if is_a_regex(text) {
        Some(Format::Regex)
    } else {
        is_an_automaton(text).then_some(Format::Automaton)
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
    let is_an_arrow = |line: &str| {
        let mut words = line.split(' ');
        let [from, label, arrow, to, more] = std::array::from_fn(|_| words.next());
        [from, label, to]
            .into_iter()
            .all(|word| word.is_some_and(is_a_name))
            && arrow == Some("->")
            && more.is_none()
    };
    is_next_fact(Keyword::Start) && is_next_fact(Keyword::Accepting) && lines.all(is_an_arrow)
}

fn is_a_name(word: &str) -> bool {
    !word.is_empty() && word.bytes().all(|byte| byte.is_ascii_alphanumeric())
}
