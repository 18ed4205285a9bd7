//! Putting names, counts and other people's text into sentences.

use std::borrow::Cow;

/// The text without the characters that would steer a terminal or reorder what is shown.
pub fn printable(text: &str) -> Cow<'_, str> {
    let steers = |c: char| {
        c.is_control() && !matches!(c, '\n' | '\t')
            || matches!(c, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}' | '\u{fffe}' | '\u{ffff}')
    };
    if text.contains(steers) {
        text.replace(steers, "\u{fffd}").into()
    } else {
        text.into()
    }
}

/// At most `most` characters, and an ellipsis if there were more.
pub fn shortened(text: &str, most: usize) -> Cow<'_, str> {
    text.char_indices()
        .nth(most)
        .map_or(text.into(), |(cut, _)| format!("{}…", &text[..cut]).into())
}

/// A piece of someone's text, to be put inside a message.
pub fn quoted(text: &str) -> String {
    format!("`{}`", shortened(text, 60).replace('\n', " "))
}

/// `a, b and c`, with any word in place of "and".
pub fn listed<S: AsRef<str>>(items: impl IntoIterator<Item = S>, last_joint: &str) -> String {
    let items: Vec<_> = items
        .into_iter()
        .map(|item| item.as_ref().to_owned())
        .collect();
    match items.split_last() {
        Some((last, rest)) if !rest.is_empty() => {
            format!("{} {last_joint} {last}", rest.join(", "))
        }
        _ => items.concat(),
    }
}

pub fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

/// A question that offers the nearest known name, or else the list of them.
pub fn suggestion<S: AsRef<str>>(wrong: &str, known: impl IntoIterator<Item = S>) -> String {
    let known: Vec<_> = known
        .into_iter()
        .map(|name| name.as_ref().to_owned())
        .collect();
    let distance =
        |name: &&String| strsim::damerau_levenshtein(&shortened(wrong, 60).to_lowercase(), name);
    match known
        .iter()
        .min_by_key(distance)
        .filter(|name| distance(name) <= 1 + name.len() / 4)
    {
        Some(name) => format!("did you mean `{name}`?"),
        None if known.is_empty() => "none is defined".to_owned(),
        None => format!(
            "expected {}",
            listed(known.iter().map(|name| quoted(name)), "or")
        ),
    }
}
