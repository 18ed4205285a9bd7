//! Python and JSON literals, with the place of each value, which a JSON library would not keep. Nothing is run.

use crate::code::Code;
use crate::notation::{Diagnostic, Parsed, Reader};

const DEEPEST: usize = 40;

pub struct Literal<'t> {
    pub written: &'t str,
    pub value: Value<'t>,
}

pub enum Value<'t> {
    /// A string, a number or a bare word.
    Text(String),
    /// A list, a set or a tuple.
    List(Vec<Literal<'t>>),
    Map(Vec<(Literal<'t>, Literal<'t>)>),
}

impl<'t> Literal<'t> {
    pub fn text(&self) -> Option<&str> {
        if let Value::Text(text) = &self.value {
            Some(text)
        } else {
            None
        }
    }

    /// The members of a list, or else the one value.
    pub fn items(&self) -> &[Literal<'t>] {
        if let Value::List(items) = &self.value {
            items
        } else {
            std::slice::from_ref(self)
        }
    }

    pub fn entries(&self) -> &[(Literal<'t>, Literal<'t>)] {
        if let Value::Map(entries) = &self.value {
            entries
        } else {
            &[]
        }
    }

    pub fn get(&self, key: &str) -> Option<&Literal<'t>> {
        self.entries()
            .iter()
            .rfind(|(name, _)| name.text() == Some(key))
            .map(|(_, value)| value)
    }
}

fn skip_blanks(rest: &mut &str) {
    *rest = rest.trim_start();
    while rest.starts_with('#') {
        *rest = rest[rest.find('\n').unwrap_or(rest.len())..].trim_start();
    }
}

/// Reads one literal off the front of `rest`.
pub fn parse<'t>(reader: &Reader, rest: &mut &'t str, depth: usize) -> Parsed<Literal<'t>> {
    skip_blanks(rest);
    let start = *rest;
    let here = |rest: &'t str| &rest[..rest.ceil_char_boundary(1)];
    if depth > DEEPEST {
        return Err(Diagnostic::limit(
            "nesting in data",
            DEEPEST,
            reader.span(here(start)),
        ));
    }
    let word = &start[..start
        .find(|c: char| !c.is_alphanumeric() && !"_.+-".contains(c))
        .unwrap_or(start.len())];
    *rest = &start[word.len()..];
    let value = match rest.chars().next() {
        Some('(') if matches!(word, "set" | "frozenset" | "frozendict" | "dict") => {
            parse(reader, rest, depth + 1)?.value
        }
        Some('(') if !word.is_empty() => {
            return Err(reader.error(
                Code::Syntax,
                word,
                "code is never run here; write the automaton out with plain sets and dictionaries",
            ));
        }
        _ if !word.is_empty() => Value::Text(word.to_owned()),
        Some(quote @ ('"' | '\'')) => Value::Text(string(rest, quote).ok_or_else(|| {
            reader.error(Code::Syntax, here(start), "this string is never closed")
        })?),
        Some(open @ ('{' | '[' | '(')) => {
            let close = if open == '(' {
                ')'
            } else {
                char::from(open as u8 + 2)
            };
            let (mut items, mut entries) = (Vec::new(), Vec::new());
            *rest = &rest[1..];
            loop {
                skip_blanks(rest);
                if let Some(after) = rest.strip_prefix(close) {
                    *rest = after;
                    break;
                }
                let item = parse(reader, rest, depth + 1)?;
                skip_blanks(rest);
                if let Some(after) = rest.strip_prefix(':') {
                    *rest = after;
                    entries.push((item, parse(reader, rest, depth + 1)?));
                    skip_blanks(rest);
                } else {
                    items.push(item);
                }
                match rest.strip_prefix(',') {
                    Some(after) if items.is_empty() || entries.is_empty() => *rest = after,
                    None if rest.starts_with(close) && (items.is_empty() || entries.is_empty()) => {
                    }
                    _ => {
                        return Err(reader.error(
                            Code::Syntax,
                            here(rest),
                            format!("expected `,` or `{close}` here; only plain data is read, and code is never run"),
                        ));
                    }
                }
            }
            match items.len() {
                1 if open == '(' => items.remove(0).value,
                _ if entries.is_empty() => Value::List(items),
                _ => Value::Map(entries),
            }
        }
        _ => {
            return Err(reader.error(
                Code::Syntax,
                here(rest),
                "expected a string, a number, a list or a dictionary here",
            ));
        }
    };
    Ok(Literal {
        written: &start[..start.len() - rest.len()],
        value,
    })
}

/// Reads a quoted string off the front of `rest`.
pub fn string(rest: &mut &str, quote: char) -> Option<String> {
    let (mut characters, mut text) = (rest[1..].chars(), String::new());
    loop {
        match characters.next()? {
            '\\' => match characters.next()? {
                'n' if !characters.as_str().starts_with("ew") => text.push('\n'),
                'u' if let Some(code) = characters
                    .as_str()
                    .get(..4)
                    .and_then(|hex| u32::from_str_radix(hex, 16).ok()) =>
                {
                    text.push(char::from_u32(code).unwrap_or(char::REPLACEMENT_CHARACTER));
                    characters.nth(3);
                }
                plain @ ('\\' | '"' | '\'' | '/') => text.push(plain),
                other => text.extend(['\\', other]),
            },
            end if end == quote => break,
            other => text.push(other),
        }
    }
    *rest = characters.as_str();
    Some(text)
}
