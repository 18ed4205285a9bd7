//! Python and JSON literals, with the place of each value, which a JSON library would not keep.
//!
//! ```text
//! literal     = word | string | collection | constructor "(" [literal] ")"
//! constructor = "set" | "frozenset" | "dict" | "frozendict"
//! collection  = open [ members [","] ] close                      (any of `()`, `[]` and `{}`)
//! members     = literal { "," literal } | entry { "," entry }
//! entry       = literal ":" literal
//! word        = number | constant | variable
//! ```
//!
//! A remark runs from `#` to the end of its line. Nothing is run, and what is not a literal may
//! well be good Python, so it is refused and never called a slip.

use std::borrow::Cow;
use std::str::Chars;

use rustc_hash::FxHashMap;

use crate::code::Code;
use crate::notation::automaton::scan::closing_bracket;
use crate::notation::{Diagnostic, Parsed, Reader, Severity};
use crate::phrase::quoted;

/// The parser recurses, so this bounds its stack.
const DEEPEST: usize = 40;
const CONSTRUCTORS: [&str; 4] = ["set", "frozenset", "frozendict", "dict"];

#[derive(Clone)]
pub struct Literal<'t> {
    pub written: &'t str,
    pub value: Value<'t>,
}

#[derive(Clone)]
pub enum Value<'t> {
    /// `None` or `null`.
    Nothing,
    /// A string, a number or a truth value.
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

    pub fn is_tuple(&self) -> bool {
        matches!(self.value, Value::List(_)) && self.written.starts_with('(')
    }

    /// Its text, or one spelling for all the ways to write the same tuple or set.
    pub fn as_name(&self) -> Cow<'_, str> {
        match &self.value {
            Value::Text(text) => text.into(),
            Value::Nothing | Value::Map(_) => self.written.into(),
            Value::List(items) => {
                let mut names: Vec<_> = items.iter().map(Self::as_name).collect();
                if self.is_tuple() {
                    return format!("({})", names.join(",")).into();
                }
                names.sort();
                names.dedup();
                format!("{{{}}}", names.join(",")).into()
            }
        }
    }

    /// The members of a list, or else the one value, if there is one.
    pub fn items(&self) -> &[Literal<'t>] {
        match &self.value {
            Value::List(items) => items,
            Value::Nothing => &[],
            Value::Text(_) | Value::Map(_) => std::slice::from_ref(self),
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

    /// The text under a key, which is empty if there is none.
    pub fn text_under(&self, key: &str) -> &str {
        self.get(key).and_then(Self::text).unwrap_or_default()
    }

    pub fn list_under(&self, key: &str) -> &[Literal<'t>] {
        self.get(key).map(Self::items).unwrap_or_default()
    }

    /// Its size in values and bytes of text, and how deeply it nests.
    fn measure(&self) -> (usize, usize) {
        let (mut size, mut depth) = (1, 0);
        let mut add = |part: &Self| {
            let (part_size, part_depth) = part.measure();
            size += part_size;
            depth = depth.max(part_depth + 1);
        };
        match &self.value {
            Value::Nothing => {}
            Value::Text(text) => size += text.len(),
            Value::List(items) => items.iter().for_each(add),
            Value::Map(entries) => entries
                .iter()
                .flat_map(|(key, value)| [key, value])
                .for_each(&mut add),
        }
        (size, depth)
    }
}

/// The variables that literals may use.
#[derive(Default)]
pub struct Scope<'t> {
    pub values: FxHashMap<&'t str, Literal<'t>>,
    /// The size of all the copies made, since each variable may double the one before.
    copied: usize,
}

impl<'t> Scope<'t> {
    /// Takes a literal off the front of `rest`, with any blanks after it.
    pub fn parse(&mut self, reader: &Reader, rest: &mut &'t str) -> Parsed<Literal<'t>> {
        let mut parser = Parser {
            reader,
            scope: self,
            rest,
        };
        let literal = parser.literal(0)?;
        *rest = without_leading_blanks(parser.rest);
        Ok(literal)
    }
}

pub fn without_leading_blanks(mut text: &str) -> &str {
    loop {
        text = text.trim_start();
        let is_continuation = text.starts_with("\\\n") || text.starts_with("\\\r");
        if !text.starts_with('#') && !is_continuation {
            return text;
        }
        text = &text[text.find('\n').unwrap_or(text.len())..];
    }
}

struct Parser<'r, 't> {
    reader: &'r Reader<'r>,
    scope: &'r mut Scope<'t>,
    rest: &'t str,
}

impl<'t> Parser<'_, 't> {
    fn literal(&mut self, depth: usize) -> Parsed<Literal<'t>> {
        self.skip_blanks();
        self.check_depth(depth)?;
        let start = self.rest;
        let word = self.word();
        let value = match word {
            "" => self.string_or_collection(depth)?,
            _ if self.rest.starts_with('(') => self.call(word, depth)?,
            "None" | "null" => Value::Nothing,
            "True" | "true" | "False" | "false" => Value::Text(word.to_lowercase()),
            _ if is_number(word) => Value::Text(word.to_owned()),
            _ => return self.variable(word, depth),
        };
        let written = &start[..start.len() - self.rest.len()];
        Ok(Literal { written, value })
    }

    fn check_depth(&self, depth: usize) -> Parsed<()> {
        if depth > DEEPEST {
            let span = self.reader.span(self.next_character());
            return Err(Diagnostic::limit("nesting in data", DEEPEST, span));
        }
        Ok(())
    }

    fn variable(&mut self, name: &'t str, depth: usize) -> Parsed<Literal<'t>> {
        let Some(literal) = self.scope.values.get(name) else {
            let message = format!(
                "code is never run here; write the value itself in place of {}",
                quoted(name)
            );
            return Err(self.refusal(name, message));
        };
        let (size, inner_depth) = literal.measure();
        self.check_depth(depth + inner_depth)?;
        let most = self.reader.settings.limits.size;
        self.scope.copied += size;
        if self.scope.copied > most {
            return Err(Diagnostic::limit(
                "the size of named values",
                most,
                self.reader.span(name),
            ));
        }
        Ok(literal.clone())
    }

    fn string_or_collection(&mut self, depth: usize) -> Parsed<Value<'t>> {
        match self.rest.chars().next() {
            Some(quote @ ('"' | '\'')) => match string(&mut self.rest, quote) {
                Some(text) => Ok(Value::Text(text)),
                None => Err(self.refusal_here("this string is never closed")),
            },
            Some(open) if let Some(close) = closing_bracket(open) => {
                self.take(open);
                self.collection(close, depth)
            }
            _ => Err(self.refusal_here("expected a string, a number, a list or a dictionary here")),
        }
    }

    fn call(&mut self, name: &'t str, depth: usize) -> Parsed<Value<'t>> {
        if !CONSTRUCTORS.contains(&name) {
            let message =
                "code is never run here; write the automaton out with plain sets and dictionaries";
            return Err(self.refusal(name, message));
        }
        let Literal { written, value } = self.literal(depth + 1)?;
        let Value::Text(text) = value else {
            return Ok(value);
        };
        // `set('ab')` is a set of two letters.
        let letters = text.chars().map(|letter| Literal {
            written,
            value: Value::Text(letter.to_string()),
        });
        Ok(Value::List(letters.collect()))
    }

    /// Reads from just after an opening bracket to just after its partner.
    fn collection(&mut self, close: char, depth: usize) -> Parsed<Value<'t>> {
        let mut items = Vec::new();
        let mut entries = Vec::new();
        let mut has_comma = false;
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
                return Err(self.refusal_here(format!(
                    "expected `,` or `{close}` here; only plain data is read, and code is never run"
                )));
            }
            has_comma |= self.take(',');
            self.skip_blanks();
        }

        // Round brackets around one value only group it, as in `set([…])`.
        let is_group = close == ')' && items.len() == 1 && (!has_comma || is_collection(&items[0]));
        if !entries.is_empty() {
            Ok(Value::Map(entries))
        } else if is_group {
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
        self.rest = without_leading_blanks(self.rest);
    }

    /// As a slice, so that it has a span. It is empty at the end of the text.
    fn next_character(&self) -> &'t str {
        &self.rest[..self.rest.ceil_char_boundary(1)]
    }

    fn refusal_here(&self, message: impl Into<String>) -> Diagnostic {
        self.refusal(self.next_character(), message)
    }

    fn refusal(&self, part: &str, message: impl Into<String>) -> Diagnostic {
        self.reader
            .error(Code::Syntax, part, message)
            .at(Severity::Refusal)
    }
}

/// Sums such as `0+1` are not numbers, and nor is `inf`.
fn is_number(word: &str) -> bool {
    word.ends_with(|c: char| c.is_ascii_digit()) && word.parse::<f64>().is_ok()
}

/// A set or a list, which unlike a tuple cannot be part of a state's name.
fn is_collection(literal: &Literal) -> bool {
    literal.written.starts_with(['{', '['])
}

/// Reads a quoted string off the front of `rest`. If it is never closed, `rest` stays as it was.
fn string(rest: &mut &str, quote: char) -> Option<String> {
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
