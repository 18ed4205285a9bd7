//! Set-builder notation, such as `{ a^i b^j c^k | i = j or j = k }`.
//!
//! ```text
//! set     = "{" pattern ["∈" regex] [("|" | ":") claims] "}"
//! pattern = { (symbol | word | "ε" | "(" pattern ")") ["^" ("R" | power)] }
//! ```
//!
//! `plain` writes LaTeX and superscripts out, `claims` reads what follows the bar, and `terms` the
//! numbers. Staff write sets, so nothing is guessed and the first error ends the reading.

mod claims;
mod plain;
mod terms;
#[cfg(test)]
mod tests;

use super::{Diagnostic, Parsed, Settings};
use crate::code::Code;
use crate::phrase::{quoted, shortened};
use crate::theory::set::{Claim, Pattern, Set};

/// In bytes. This bounds the depth of the recursion too.
const LONGEST_TEXT: usize = 600;
const MOST_VARIABLES: usize = 12;
/// Any other letter is likelier to be a symbol that the alphabet lacks.
const WORD_LETTERS: [char; 8] = ['s', 't', 'u', 'v', 'w', 'x', 'y', 'z'];

struct Parser<'a> {
    settings: &'a Settings,
    rest: &'a str,
    words: Vec<String>,
    numbers: Vec<String>,
}

/// With the names of its numbers.
pub fn read(text: &str, settings: &Settings) -> Parsed<(Set, Vec<String>)> {
    if text.len() > LONGEST_TEXT {
        return Err(Diagnostic::limit("the length of a set", LONGEST_TEXT, None));
    }
    let text = plain::text(text)?;
    // The set may have a name, as in `L = {…}.`
    let named = text
        .split_once('=')
        .filter(|(name, _)| name.trim_start().starts_with(char::is_alphabetic));
    let inside = named
        .map_or(&*text, |(_, set)| set)
        .trim()
        .trim_end_matches('.')
        .strip_prefix('{')
        .and_then(|rest| rest.strip_suffix('}'));
    let mut parser = Parser {
        settings,
        rest: inside
            .ok_or_else(|| error("write one set in braces, as in `{ a^n b^n | n >= 0 }`; the keys `union`, `concat` and `star` combine sets"))?,
        words: Vec::new(),
        numbers: Vec::new(),
    };
    let pattern = parser.pattern(true)?;
    let mut claims = Vec::new();
    if let (Pattern::Word(word), true) = (&pattern, parser.accept("∈") || parser.accept_word("in"))
    {
        claims.push(Claim::In(*word, parser.regex(&["|", ":"])?));
    }
    if parser.accept("|") || parser.accept(":") {
        claims.extend(parser.claims()?);
    }
    if !parser.rest.trim().is_empty() {
        return Err(parser.unexpected("this was not understood"));
    }
    if parser.words.len() + parser.numbers.len() > MOST_VARIABLES {
        return Err(Diagnostic::limit("a set's variables", MOST_VARIABLES, None));
    }
    let set = Set {
        pattern,
        claims,
        numbers: parser.numbers.len(),
        words: parser.words.len(),
    };
    Ok((set, parser.numbers))
}

/// Whether a text that was typed as an argument is meant as a set.
pub fn recognises(text: &str) -> bool {
    let text = text.trim().trim_matches('$').trim_start_matches('\\');
    let has_a_claim = text.contains(['=', '<', '>', '≥', '≤', '≠', '∈'])
        || [" in ", "\\in", "\\ge", "\\le", "\\ne", "prime"]
            .iter()
            .any(|word| text.contains(word));
    let has_a_bar = text.contains(['|', ':']) || text.contains("\\mid");
    text.starts_with('{')
        && text.ends_with('}')
        && has_a_bar
        && has_a_claim
        && !text.contains(['\n', '"'])
        && !text.contains("->")
}

fn error(text: impl Into<String>) -> Diagnostic {
    Diagnostic::error(Code::Syntax, text, None)
}

impl<'a> Parser<'a> {
    /// Only the set's own pattern may bring in new words.
    fn pattern(&mut self, may_name_words: bool) -> Parsed<Pattern> {
        let mut parts = Vec::new();
        while let Some(mut part) = self.base(may_name_words)? {
            let mut was_bracketed = true;
            while self.accept("^") {
                if matches!(part, Pattern::Power(..)) && !was_bracketed {
                    return Err(self.unexpected(
                        "a power of a power needs brackets, as in `a^(2^n)` or `(a^2)^n`",
                    ));
                }
                was_bracketed = false;
                let is_reversed = ["R", "{R}", "(R)", "r", "{r}", "T", "{T}"]
                    .iter()
                    .any(|sign| self.accept_reversal(sign));
                part = if is_reversed {
                    Pattern::Reverse(Box::new(part))
                } else {
                    Pattern::Power(Box::new(part), self.exponent()?)
                };
            }
            parts.push(part);
        }
        match parts.len() {
            0 => Err(self.unexpected("a word is expected here, such as `a^n b^n`")),
            1 => Ok(parts.remove(0)),
            _ => Ok(Pattern::Sequence(parts)),
        }
    }

    /// A small `r` or a `T` may be a number, unless it stands on a word.
    fn accept_reversal(&mut self, sign: &str) -> bool {
        (sign.contains('R') || !self.words.is_empty()) && self.accept(sign)
    }

    /// `None` where the pattern ends.
    fn base(&mut self, may_name_words: bool) -> Parsed<Option<Pattern>> {
        self.rest = self.rest.trim_start();
        if claims::KEYWORDS.iter().any(|word| self.is_at_word(word)) {
            return Ok(None);
        }
        if let Some((symbol, length)) = self.settings.alphabet.leading(self.rest) {
            self.rest = &self.rest[length..];
            return Ok(Some(Pattern::Symbol(symbol)));
        }
        if self.accept("ε") || self.accept("λ") {
            return Ok(Some(Pattern::Sequence(Vec::new())));
        }
        if self.accept("(") {
            let inner = self.pattern(may_name_words)?;
            self.expect(")")?;
            return Ok(Some(inner));
        }
        if !self.rest.starts_with(char::is_alphanumeric) {
            return Ok(None);
        }
        let before = self.rest;
        let name = self.name().unwrap_or_default();
        if may_name_words && name.starts_with(WORD_LETTERS) && !self.words.contains(&name) {
            self.words.push(name.clone());
        }
        match self.words.iter().position(|known| *known == name) {
            Some(word) => Ok(Some(Pattern::Word(word))),
            None => {
                self.rest = before;
                Err(self.unexpected(
                    "this is not a symbol of the alphabet, nor a word of the set such as w or x",
                ))
            }
        }
    }

    /// A letter, with any subscript or primes.
    fn name(&mut self) -> Option<String> {
        let rest = self.rest.trim_start();
        let letter = rest
            .chars()
            .next()
            .filter(|letter| letter.is_alphabetic())?;
        let mut name = String::from(letter);
        self.rest = &rest[letter.len_utf8()..];
        let braced = self
            .rest
            .strip_prefix("_{")
            .and_then(|rest| rest.split_once('}'));
        let bare = self.rest.strip_prefix('_').unwrap_or(self.rest);
        let is_a_symbol =
            bare.len() == self.rest.len() && self.settings.alphabet.leading(bare).is_some();
        if let Some((subscript, after)) = braced {
            name += subscript;
            self.rest = after;
        } else if bare.starts_with(|digit: char| digit.is_ascii_digit()) && !is_a_symbol {
            name += &bare[..1];
            self.rest = &bare[1..];
        }
        while let Some(after) = self.rest.strip_prefix('\'') {
            name.push('\'');
            self.rest = after;
        }
        Some(name)
    }

    fn accept(&mut self, sign: &str) -> bool {
        let after = self.rest.trim_start().strip_prefix(sign);
        self.rest = after.unwrap_or(self.rest);
        after.is_some()
    }

    fn is_at_word(&self, word: &str) -> bool {
        let after = self.rest.trim_start().strip_prefix(word);
        after.is_some_and(|after| {
            !after.starts_with(|next: char| next.is_alphanumeric() || next == '^')
        })
    }

    fn accept_word(&mut self, word: &str) -> bool {
        self.is_at_word(word) && self.accept(word)
    }

    fn expect(&mut self, sign: &str) -> Parsed<()> {
        if self.accept(sign) {
            return Ok(());
        }
        Err(self.unexpected(&format!("`{sign}` is expected here")))
    }

    fn unexpected(&self, message: &str) -> Diagnostic {
        match self.rest.trim() {
            "" => error(format!("at the end of the set: {message}")),
            rest => error(format!("at {}: {message}", quoted(&shortened(rest, 24)))),
        }
    }
}
