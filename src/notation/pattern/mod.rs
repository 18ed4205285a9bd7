//! Words in terms of a pumping length, such as `0^N 1^{2N+1}`. The length may be called N, n, p or
//! m, and in a pumping count `|y|` is the length of the pumped part. In a fooling set the two
//! unknowns are i and j instead.
//!
//! ```text
//! sequence = { ["·"] (symbol | "(" sequence ")") ["^" exponent] }
//! exponent = atom | digits length
//! sum      = product { ("+" | "-") product }
//! product  = power { ["*" | "·" | "×" | "/"] power }
//! power    = atom ["^" power]
//! atom     = (digits | length | "|y|" | "(" sum ")") ["!"]
//! ```
//!
//! Braces serve as brackets too. A product's sign may be left out only before the length or `(`.

mod values;

use values::Operator;
pub use values::{Count, Pattern};

use super::{Diagnostic, Parsed, Reader};
use crate::code::Code;

/// In bytes. This bounds the depth of the recursion too.
const LONGEST_TEXT: usize = 400;
const LENGTH_NAMES: [char; 6] = ['N', 'n', 'p', 'P', 'm', 'M'];
const OPENERS: [char; 2] = ['(', '{'];
const CLOSERS: [char; 2] = [')', '}'];

pub fn read(reader: &Reader, text: &str) -> Parsed<Pattern> {
    let mut parser = Parser::new(reader, text)?;
    // In a count these are likelier to be the length of y.
    parser.first_names.extend(['k', 'l', 'ℓ']);
    let pattern = parser.sequence()?;
    parser.expect_end()?;
    Ok(pattern)
}

/// A word in terms of one letter, or two. A star stands for a power of the first.
pub fn read_indexed(
    reader: &Reader,
    text: &str,
    first: char,
    second: Option<char>,
) -> Parsed<Pattern> {
    let mut parser = Parser::new(reader, text)?;
    parser.first_names = vec![first];
    parser.second_name = second;
    parser.takes_stars = !reader.alphabet.uses('*');
    let pattern = parser.sequence()?;
    parser.expect_end()?;
    Ok(pattern)
}

/// `pumped_name` is a letter that the student uses for `|y|`.
pub fn read_count(reader: &Reader, text: &str, pumped_name: Option<char>) -> Parsed<Count> {
    let mut parser = Parser::new(reader, text)?;
    parser.second_name = pumped_name;
    let count = parser.sum()?;
    parser.expect_end()?;
    Ok(count)
}

struct Parser<'r, 't> {
    reader: &'r Reader<'r>,
    rest: &'t str,
    /// What the first unknown may be called.
    first_names: Vec<char>,
    second_name: Option<char>,
    takes_stars: bool,
    /// The letter that has been used for the first unknown.
    length_name: Option<char>,
}

impl<'r, 't> Parser<'r, 't> {
    fn new(reader: &'r Reader<'r>, text: &'t str) -> Parsed<Self> {
        if text.len() > LONGEST_TEXT {
            let what = "the length of a word in terms of N";
            return Err(Diagnostic::limit(what, LONGEST_TEXT, reader.span(text)));
        }
        Ok(Self {
            reader,
            rest: text,
            first_names: LENGTH_NAMES.to_vec(),
            second_name: None,
            takes_stars: false,
            length_name: None,
        })
    }

    fn sequence(&mut self) -> Parsed<Pattern> {
        let mut parts = Vec::new();
        while let Some(mut part) = self.base()? {
            let after_caret = self.rest.trim_start().trim_start_matches('^');
            if let Some(rest) = after_caret.strip_prefix('*').filter(|_| self.takes_stars) {
                self.rest = rest;
                part = Pattern::Power(Box::new(part), Count::First);
            } else if self.accept(&['^']) {
                part = Pattern::Power(Box::new(part), self.exponent()?);
            }
            parts.push(part);
        }
        Ok(Pattern::Sequence(parts))
    }

    /// The next symbol or bracket, or nothing where the sequence ends.
    fn base(&mut self) -> Parsed<Option<Pattern>> {
        self.rest = self.rest.trim_start().trim_start_matches('·').trim_start();
        if !self.is_at_symbol() {
            if self.accept(&OPENERS) {
                let inner = self.sequence()?;
                self.expect_closer()?;
                return Ok(Some(inner));
            }
            if self.accept(&['ε', 'λ']) {
                return Ok(Some(Pattern::Sequence(Vec::new())));
            }
            let is_at_operator = self.rest.starts_with(['+', '-', '^']);
            if self.rest.is_empty() || self.rest.starts_with(CLOSERS) || is_at_operator {
                return Ok(None);
            }
        }
        if !self.is_at_symbol()
            && !self
                .rest
                .starts_with(|first: char| first.is_ascii_alphanumeric())
        {
            return Err(self.unexpected("this is not a symbol or a power"));
        }
        let (symbol, length) = self.reader.next_symbol(self.rest);
        self.rest = &self.rest[length..];
        Ok(Some(Pattern::Symbol(symbol)))
    }

    /// `0^2N` needs no braces, unless `N` is a symbol.
    fn exponent(&mut self) -> Parsed<Count> {
        let count = self.atom()?;
        let is_at_length = self.opens_with_an_unknown(self.rest) && !self.is_at_symbol();
        if matches!(count, Count::Constant(_)) && is_at_length {
            return Ok(count.combined(Operator::Multiply, self.atom()?));
        }
        Ok(count)
    }

    fn sum(&mut self) -> Parsed<Count> {
        let mut sum = self.product()?;
        loop {
            let operator = if self.accept(&['+']) {
                Operator::Add
            } else if self.accept(&['-']) {
                Operator::Subtract
            } else {
                return Ok(sum);
            };
            sum = sum.combined(operator, self.product()?);
        }
    }

    fn product(&mut self) -> Parsed<Count> {
        let mut product = self.power()?;
        loop {
            let next = self.rest.trim_start();
            let is_implied = self.opens_with_an_unknown(next) || next.starts_with('(');
            let operator = if is_implied || self.accept(&['*', '·', '×']) {
                Operator::Multiply
            } else if self.accept(&['/']) {
                Operator::Divide
            } else {
                return Ok(product);
            };
            product = product.combined(operator, self.power()?);
        }
    }

    fn power(&mut self) -> Parsed<Count> {
        let base = self.atom()?;
        if self.accept(&['^']) {
            return Ok(base.combined(Operator::Raise, self.power()?));
        }
        Ok(base)
    }

    fn atom(&mut self) -> Parsed<Count> {
        let text = self.rest.trim_start();
        let count = if let Some(rest) = text.strip_prefix("|y|").or(text.strip_prefix("|v|")) {
            self.rest = rest;
            Count::Second
        } else if self.accept(self.second_name.clone().as_slice()) {
            Count::Second
        } else if self.accept(&self.first_names.clone()) {
            let name = text.chars().next().map(|name| name.to_ascii_lowercase());
            if self.length_name.is_some_and(|known| Some(known) != name) {
                let advice = "this is a second unknown; use only the pumping length, N";
                return Err(self.reader.unknown(&text[..1], advice));
            }
            self.length_name = name;
            self.rest = self.rest.strip_prefix("_0").unwrap_or(self.rest);
            Count::First
        } else if self.accept(&OPENERS) {
            let inner = self.sum()?;
            self.expect_closer()?;
            inner
        } else {
            self.constant()?
        };
        if self.accept(&['!']) {
            return Ok(Count::Factorial(Box::new(count)));
        }
        Ok(count)
    }

    fn constant(&mut self) -> Parsed<Count> {
        let text = self.rest.trim_start();
        let digits_end = text.find(|c: char| !c.is_ascii_digit());
        let (digits, after) = text.split_at(digits_end.unwrap_or(text.len()));
        let Ok(constant) = digits.parse() else {
            return Err(self.unexpected(&format!(
                "expected a number or {} here",
                self.first_names[0]
            )));
        };
        self.rest = after;
        Ok(Count::Constant(constant))
    }

    fn opens_with_an_unknown(&self, text: &str) -> bool {
        text.starts_with(&self.first_names[..])
            || self.takes_stars && text.starts_with(self.second_name.as_slice())
    }

    fn is_at_symbol(&self) -> bool {
        self.reader.alphabet.leading(self.rest).is_some()
    }

    /// Takes the next character that is not a space, if it is one of these.
    fn accept(&mut self, signs: &[char]) -> bool {
        let Some(rest) = self.rest.trim_start().strip_prefix(signs) else {
            return false;
        };
        self.rest = rest;
        true
    }

    fn expect_closer(&mut self) -> Parsed<()> {
        if self.accept(&CLOSERS) {
            return Ok(());
        }
        let advice = "a closing bracket is missing here";
        if self.rest.trim().is_empty() {
            return Err(self.reader.error(Code::Syntax, self.rest, advice));
        }
        Err(self.unexpected(advice))
    }

    fn expect_end(&self) -> Parsed<()> {
        if self.rest.trim().is_empty() {
            return Ok(());
        }
        Err(self.unexpected(
            "this is out of place; put a power with several parts in braces, as in `0^{N+1}`",
        ))
    }

    /// A refusal at the next character, since powers are written in many more ways than are read.
    fn unexpected(&self, message: &str) -> Diagnostic {
        let rest = self.rest.trim_start();
        let culprit = &rest[..rest.ceil_char_boundary(1)];
        self.reader.unknown(culprit, message)
    }
}
