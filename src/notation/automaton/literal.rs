//! Python and JSON literals, with the place of each value, which a JSON library would not keep.
//!
//! ```text
//! literal     = word | string | collection | constructor collection
//! constructor = "set" | "frozenset" | "dict" | "frozendict"       (directly before a "(")
//! collection  = open [ members [","] ] close                      (any of `()`, `[]` and `{}`)
//! members     = literal { "," literal } | entry { "," entry }
//! entry       = literal ":" literal
//! ```
//!
//! A remark runs from `#` to the end of its line. Nothing is run, so any other call is an error.
//! There is no recovery: programs write these files, and the first error ends the reading.

use std::str::Chars;

use super::scan::closing_bracket;
use crate::code::Code;
use crate::notation::{Diagnostic, Parsed, Reader};

/// The parser recurses, so this bounds its stack.
const DEEPEST: usize = 40;
const CONSTRUCTORS: [&str; 4] = ["set", "frozenset", "frozendict", "dict"];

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

    /// Its text, or for a list or a map, the way it was written.
    pub fn as_name(&self) -> &str {
        self.text().unwrap_or(self.written)
    }

    /// The members of a list, or else the one value.
    pub fn items(&self) -> &[Literal<'t>] {
        if let Value::List(items) = &self.value {
            items
        } else {
            std::slice::from_ref(self)
        }
    }

    /// The keys and values of a map; nothing for any other value.
    pub fn entries(&self) -> &[(Literal<'t>, Literal<'t>)] {
        if let Value::Map(entries) = &self.value {
            entries
        } else {
            &[]
        }
    }

    /// The value under a key. Where a key is repeated the last wins, as in Python.
    pub fn get(&self, key: &str) -> Option<&Literal<'t>> {
        self.entries()
            .iter()
            .rfind(|(name, _)| name.text() == Some(key))
            .map(|(_, value)| value)
    }
}

/// Reads the literal that `text` starts with, and ignores what follows it.
pub fn parse<'t>(reader: &Reader, text: &'t str) -> Parsed<Literal<'t>> {
    Parser { reader, rest: text }.literal(0)
}

struct Parser<'r, 't> {
    reader: &'r Reader<'r>,
    rest: &'t str,
}

impl<'t> Parser<'_, 't> {
    fn literal(&mut self, depth: usize) -> Parsed<Literal<'t>> {
        self.skip_blanks();
        if depth > DEEPEST {
            let span = self.reader.span(self.next_character());
            return Err(Diagnostic::limit("nesting in data", DEEPEST, span));
        }
        let start = self.rest;
        let value = self.value(depth)?;
        let written = &start[..start.len() - self.rest.len()];
        Ok(Literal { written, value })
    }

    fn value(&mut self, depth: usize) -> Parsed<Value<'t>> {
        let word = self.word();
        if !word.is_empty() {
            return self.word_or_call(word, depth);
        }
        match self.rest.chars().next() {
            Some(quote @ ('"' | '\'')) => match string(&mut self.rest, quote) {
                Some(text) => Ok(Value::Text(text)),
                None => Err(self.error_here("this string is never closed")),
            },
            Some(open) if let Some(close) = closing_bracket(open) => {
                self.take(open);
                self.collection(close, depth)
            }
            _ => Err(self.error_here("expected a string, a number, a list or a dictionary here")),
        }
    }

    fn word_or_call(&mut self, word: &'t str, depth: usize) -> Parsed<Value<'t>> {
        if !self.rest.starts_with('(') {
            return Ok(Value::Text(word.to_owned()));
        }
        if !CONSTRUCTORS.contains(&word) {
            let message =
                "code is never run here; write the automaton out with plain sets and dictionaries";
            return Err(self.reader.error(Code::Syntax, word, message));
        }
        Ok(self.literal(depth + 1)?.value)
    }

    /// Reads from just after an opening bracket to just after its partner.
    fn collection(&mut self, close: char, depth: usize) -> Parsed<Value<'t>> {
        let mut items = Vec::new();
        let mut entries = Vec::new();
        self.skip_blanks();
        while !self.take(close) {
            let first = self.literal(depth + 1)?;
            self.skip_blanks();
            if self.take(':') {
                entries.push((first, self.literal(depth + 1)?));
                self.skip_blanks();
            } else {
                items.push(first);
            }

            let is_mixed = !items.is_empty() && !entries.is_empty();
            if is_mixed || !self.rest.starts_with([',', close]) {
                return Err(self.error_here(format!(
                    "expected `,` or `{close}` here; only plain data is read, and code is never run"
                )));
            }
            self.take(',');
            self.skip_blanks();
        }

        if !entries.is_empty() {
            Ok(Value::Map(entries))
        } else if close == ')' && items.len() == 1 {
            // Round brackets around one value only group it, as in `set([…])`.
            Ok(items.remove(0).value)
        } else {
            Ok(Value::List(items))
        }
    }

    /// Takes a name or a number, which is empty if neither comes next.
    fn word(&mut self) -> &'t str {
        let ends_word = |c: char| !c.is_alphanumeric() && !"_.+-".contains(c);
        let length = self.rest.find(ends_word).unwrap_or(self.rest.len());
        let (word, rest) = self.rest.split_at(length);
        self.rest = rest;
        word
    }

    /// Takes this character if it comes next, and says whether it did.
    fn take(&mut self, expected: char) -> bool {
        let Some(rest) = self.rest.strip_prefix(expected) else {
            return false;
        };
        self.rest = rest;
        true
    }

    fn skip_blanks(&mut self) {
        self.rest = self.rest.trim_start();
        while self.rest.starts_with('#') {
            let line_end = self.rest.find('\n').unwrap_or(self.rest.len());
            self.rest = self.rest[line_end..].trim_start();
        }
    }

    /// As a slice, so that it has a span. It is empty at the end of the text.
    fn next_character(&self) -> &'t str {
        &self.rest[..self.rest.ceil_char_boundary(1)]
    }

    fn error_here(&self, message: impl Into<String>) -> Diagnostic {
        self.reader
            .error(Code::Syntax, self.next_character(), message)
    }
}

/// Reads a quoted string off the front of `rest`. If it is never closed, `rest` stays as it was.
pub fn string(rest: &mut &str, quote: char) -> Option<String> {
    let mut characters = rest[quote.len_utf8()..].chars();
    let mut text = String::new();
    loop {
        match characters.next()? {
            '\\' => unescape(&mut characters, &mut text)?,
            end if end == quote => break,
            other => text.push(other),
        }
    }
    *rest = characters.as_str();
    Some(text)
}

/// Reads what follows a backslash. An unknown escape is kept whole, since it may be LaTeX.
fn unescape(characters: &mut Chars, text: &mut String) -> Option<()> {
    const HEX_DIGITS: usize = 4;
    let escaped = characters.next()?;
    let after = characters.as_str();
    match escaped {
        // `\newline` is LaTeX's.
        'n' if !after.starts_with("ew") => text.push('\n'),
        'u' if let Some(digits) = after.get(..HEX_DIGITS)
            && let Ok(code) = u32::from_str_radix(digits, 16) =>
        {
            text.push(char::from_u32(code).unwrap_or(char::REPLACEMENT_CHARACTER));
            *characters = after[HEX_DIGITS..].chars();
        }
        '\\' | '"' | '\'' | '/' => text.push(escaped),
        _ => text.extend(['\\', escaped]),
    }
    Some(())
}
