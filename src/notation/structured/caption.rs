//! The text that a label shows in Graphviz and Mermaid, which both take escapes and some HTML.
//!
//! The result has a line for each line shown, without blank ones.

use crate::notation::Reader;
use crate::phrase::quoted;

/// LaTeX's commands that begin like the line breaks `\n`, `\l` and `\r`.
const COMMANDS: [&str; 14] = [
    "lambda",
    "langle",
    "lbrace",
    "ldots",
    "left",
    "leftarrow",
    "longrightarrow",
    "lor",
    "neq",
    "newline",
    "rangle",
    "rbrace",
    "right",
    "rightarrow",
];
const TAGS_FOR_LOOKS: [&str; 8] = ["b", "i", "u", "em", "strong", "font", "span", "sub"];
/// In bytes. It bounds the look ahead at each `<`.
const LONGEST_TAG: usize = 300;

/// A string with backslashes and entities. An unknown escape is kept, since it may be LaTeX.
pub fn of_escaped(text: &str) -> String {
    tidy(&html_escape::decode_html_entities(&unescaped(text)))
}

/// A tag that may change the meaning is a doubt, which points at `written`.
pub fn of_html(reader: &Reader, mut rest: &str, written: &str) -> String {
    let mut plain = String::new();
    while let Some((before, after)) = rest.split_once('<') {
        plain += before;
        let Some((tag, after_tag)) = tag(after) else {
            plain.push('<');
            rest = after;
            continue;
        };
        rest = after_tag;
        let name = tag.trim_start_matches('/').split([' ', '/']).next();
        match name.unwrap_or_default().to_lowercase().as_str() {
            "br" => plain.push('\n'),
            "sup" if tag.starts_with('/') => {}
            "sup" => plain.push('^'),
            name if TAGS_FOR_LOOKS.contains(&name) => {}
            name => {
                plain.push('\n');
                let message = format!("the tag {} in this label was left out", quoted(name));
                reader.doubt(written, message);
            }
        }
    }
    plain += rest;
    tidy(&html_escape::decode_html_entities(&plain))
}

/// The inside of the tag that `text` starts within, and what follows it.
fn tag(text: &str) -> Option<(&str, &str)> {
    if !text.starts_with(|c: char| c.is_ascii_alphabetic() || c == '/') {
        return None;
    }
    let end = text[..text.floor_char_boundary(LONGEST_TAG)].find('>')?;
    Some((&text[..end], &text[end + 1..]))
}

pub fn unescaped(mut rest: &str) -> String {
    let mut plain = String::new();
    while let Some((before, after)) = rest.split_once('\\') {
        let (meaning, length) = escape(after);
        plain += before;
        plain.push(meaning);
        rest = &after[length..];
    }
    plain + rest
}

/// What a backslash before `after` stands for, and how many more bytes that takes.
fn escape(after: &str) -> (char, usize) {
    const CODE: std::ops::Range<usize> = 1..5;
    let word = after.split(|c: char| !c.is_ascii_alphabetic()).next();
    if after.starts_with('\\') {
        ('\\', 1)
    } else if after.starts_with(['n', 'l', 'r']) && !COMMANDS.contains(&word.unwrap_or_default()) {
        ('\n', 1)
    } else if after.starts_with('u')
        && let Some(Ok(code)) = after.get(CODE).map(|hex| u32::from_str_radix(hex, 16))
        && let Some(character) = char::from_u32(code)
    {
        (character, CODE.end)
    } else {
        ('\\', 0)
    }
}

/// A comma at the end of a line only says that the list goes on.
fn tidy(text: &str) -> String {
    let lines = text.lines().map(str::trim).filter(|line| !line.is_empty());
    let mut lines: Vec<_> = lines.collect();
    for line in lines.iter_mut().rev().skip(1) {
        if let Some(shorter) = line.strip_suffix(',')
            && !shorter.is_empty()
        {
            *line = shorter;
        }
    }
    lines.join("\n")
}
