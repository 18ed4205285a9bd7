//! The tokens of DOT.
//!
//! ```text
//! id      = name | numeral | quoted { "+" quoted } | "<" html ">"
//! comment = "//" … newline | "#" … newline | "/*" … "*/"
//! ```
//!
//! Recovery rule: *Odd name.* `1a` and `q.1`, which `dot` cuts in two, are one name, with a doubt.

use crate::code::Code;
use crate::notation::structured::caption;
use crate::notation::{Parsed, Reader};
use crate::phrase::quoted;

const KEYWORDS: [&str; 6] = ["node", "edge", "graph", "digraph", "subgraph", "strict"];
const SIGNS: [&str; 10] = ["->", "--", "{", "}", "[", "]", ";", ",", "=", ":"];

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Class {
    Id,
    Html,
    /// Punctuation, or a keyword in lower case.
    Sign(&'static str),
    /// A character that DOT does not have.
    Foreign,
}

pub struct Token<'t> {
    pub class: Class,
    pub written: &'t str,
    /// An id without its quotes or angle brackets. A label's escapes are still in it.
    pub value: String,
}

impl Token<'_> {
    pub fn is_id(&self) -> bool {
        matches!(self.class, Class::Id | Class::Html)
    }

    /// The text that it shows as a label.
    pub fn shown(&self, reader: &Reader) -> String {
        if self.class == Class::Html {
            let one_line = self.value.replace(['\n', '\r'], " ");
            return caption::of_html(reader, &one_line, self.written);
        }
        caption::of_escaped(&self.value)
    }
}

/// Takes the tokens of one graph off `rest`, which starts at its `{`, up to the matching `}`.
pub fn body<'t>(reader: &Reader, rest: &mut &'t str) -> Parsed<Vec<Token<'t>>> {
    let mut tokens = Vec::new();
    let mut depth = 0usize;
    loop {
        *rest = without_leading_comments(rest);
        if rest.is_empty() || rest.starts_with("```") {
            return Ok(tokens);
        }
        let token = next(reader, rest)?;
        match token.class {
            Class::Sign("{") => depth += 1,
            Class::Sign("}") => depth = depth.saturating_sub(1),
            _ => {}
        }
        let is_last = depth == 0 || token.class == Class::Foreign;
        tokens.push(token);
        if is_last {
            return Ok(tokens);
        }
    }
}

/// A comment that is never closed runs to the end.
pub fn without_leading_comments(mut text: &str) -> &str {
    loop {
        text = text.trim_start();
        let (inside, end) = match text.strip_prefix("/*") {
            Some(inside) => (inside, "*/"),
            None if text.starts_with("//") || text.starts_with('#') => (text, "\n"),
            None => return text,
        };
        text = match inside.split_once(end) {
            Some((_, after)) => after,
            None => &inside[inside.len()..],
        };
    }
}

pub fn is_name_character(character: char) -> bool {
    let is_foreign_letter = !character.is_ascii() && !character.is_whitespace();
    character.is_ascii_alphanumeric() || matches!(character, '_' | '.') || is_foreign_letter
}

fn next<'t>(reader: &Reader, rest: &mut &'t str) -> Parsed<Token<'t>> {
    let start = *rest;
    let (class, value) = if let Some(sign) = SIGNS.iter().find(|sign| start.starts_with(**sign)) {
        *rest = &start[sign.len()..];
        (Class::Sign(sign), String::new())
    } else if start.starts_with('"') {
        (Class::Id, joined_strings(reader, rest)?)
    } else if start.starts_with('<') {
        (Class::Html, html(reader, rest)?)
    } else {
        word(reader, rest)
    };
    Ok(Token {
        class,
        written: &start[..start.len() - rest.len()],
        value,
    })
}

fn word(reader: &Reader, rest: &mut &str) -> (Class, String) {
    let unsigned = rest.strip_prefix('-').unwrap_or(rest);
    let after = unsigned.trim_start_matches(is_name_character);
    if after.len() == unsigned.len() {
        *rest = &rest[rest.ceil_char_boundary(1)..];
        return (Class::Foreign, String::new());
    }
    let word = &rest[..rest.len() - after.len()];
    *rest = after;
    if let Some(keyword) = KEYWORDS.iter().find(|key| key.eq_ignore_ascii_case(word)) {
        return (Class::Sign(keyword), String::new());
    }
    let is_numeral = word.chars().all(|c| c.is_ascii_digit() || "-.".contains(c));
    let is_name = !word.starts_with(|c: char| c.is_ascii_digit()) && !word.contains(['.', '-']);
    if !is_numeral && !is_name {
        let message = format!(
            "{} was read as one name, but Graphviz needs quotes around it",
            quoted(word)
        );
        reader.doubt(word, message);
    }
    (Class::Id, word.to_owned())
}

fn joined_strings(reader: &Reader, rest: &mut &str) -> Parsed<String> {
    let mut value = String::new();
    loop {
        if string(rest, &mut value).is_none() {
            return Err(reader.error(Code::Syntax, &rest[..1], "this string is never closed"));
        }
        let after_plus = without_leading_comments(rest).strip_prefix('+');
        match after_plus.map(without_leading_comments) {
            Some(next) if next.starts_with('"') => *rest = next,
            _ => return Ok(value),
        }
    }
}

/// Only an escaped quote and an escaped line end mean something here; the rest are a label's.
fn string(rest: &mut &str, value: &mut String) -> Option<()> {
    let mut characters = rest[1..].chars();
    loop {
        match characters.next()? {
            '"' => break,
            '\\' => match characters.next()? {
                '"' => value.push('"'),
                '\n' => {}
                '\r' if characters.as_str().starts_with('\n') => drop(characters.next()),
                other => value.extend(['\\', other]),
            },
            other => value.push(other),
        }
    }
    *rest = characters.as_str();
    Some(())
}

fn html(reader: &Reader, rest: &mut &str) -> Parsed<String> {
    let mut depth = 0usize;
    let closes = |character| {
        depth = depth + usize::from(character == '<') - usize::from(character == '>');
        depth == 0
    };
    let Some(end) = rest.find(closes) else {
        return Err(reader.error(Code::Syntax, &rest[..1], "this `<` is never closed"));
    };
    let value = rest[1..end].to_owned();
    *rest = &rest[end + 1..];
    Ok(value)
}
