//! Words in terms of a pumping length, such as `0^N 1^{2N+1}`. The length may be called N, n, p or
//! m, and in a pumping count `|y|` is the length of the pumped part.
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

use super::{Diagnostic, Parsed, Reader};
use crate::code::Code;
use crate::theory::budget::Cost;
use crate::theory::{Budget, Limited, OverBudget, Symbol, Word};

/// In bytes. This bounds the depth of the recursion too.
const LONGEST_TEXT: usize = 400;
const WORDS_KEPT: usize = 16;
const LENGTH_NAMES: [char; 6] = ['N', 'n', 'p', 'P', 'm', 'M'];
const OPENERS: [char; 2] = ['(', '{'];
const CLOSERS: [char; 2] = [')', '}'];
/// What each symbol of a power costs to write out.
const STEPS_A_SYMBOL: usize = 8;

pub fn read(reader: &Reader, text: &str) -> Parsed<Pattern> {
    let mut parser = Parser::new(reader, text)?;
    let pattern = parser.sequence()?;
    parser.expect_end()?;
    Ok(pattern)
}

/// `pumped_name` is a letter that the student uses for `|y|`.
pub fn read_count(reader: &Reader, text: &str, pumped_name: Option<char>) -> Parsed<Count> {
    let mut parser = Parser::new(reader, text)?;
    parser.pumped_name = pumped_name;
    let count = parser.sum()?;
    parser.expect_end()?;
    Ok(count)
}

pub enum Pattern {
    Symbol(Symbol),
    Sequence(Vec<Pattern>),
    Power(Box<Pattern>, Count),
}

pub enum Count {
    Constant(i64),
    Length,
    PumpedLength,
    Factorial(Box<Count>),
    Operation(Box<Count>, Operator, Box<Count>),
}

#[derive(Clone, Copy)]
pub enum Operator {
    Add,
    Subtract,
    Multiply,
    Divide,
    Raise,
}

impl Pattern {
    /// The length of [`Self::word`], which need not be written out.
    pub fn length(&self, length: usize) -> Limited<Option<usize>> {
        Ok(match self {
            Self::Symbol(_) => Some(1),
            Self::Sequence(parts) => {
                let lengths = parts.iter().map(|part| part.length(length));
                let lengths: Option<Vec<_>> = lengths.collect::<Limited<_>>()?;
                lengths.map(|lengths| lengths.into_iter().fold(0, usize::saturating_add))
            }
            Self::Power(base, count) => {
                let factors = base.length(length)?.zip(count.value(length, 0)?);
                factors.map(|(base, times)| base.saturating_mul(times))
            }
        })
    }

    pub fn largest_constant(&self) -> usize {
        match self {
            Self::Symbol(_) => 0,
            Self::Sequence(parts) => parts.iter().map(Self::largest_constant).max().unwrap_or(0),
            Self::Power(base, count) => base.largest_constant().max(count.largest_constant()),
        }
    }

    /// The word for this pumping length, or nothing if a power is negative or not whole.
    pub fn word(&self, length: usize, budget: &mut Budget) -> Limited<Option<Word>> {
        match self {
            Self::Symbol(symbol) => Ok(Some(vec![*symbol])),
            Self::Sequence(parts) => {
                let mut word = Word::new();
                for part in parts {
                    let Some(piece) = part.word(length, budget)? else {
                        return Ok(None);
                    };
                    word.extend(piece);
                }
                Ok(Some(word))
            }
            Self::Power(base, count) => {
                let word = base.word(length, budget)?;
                // The word is chosen before it is split, so nothing is pumped yet.
                let times = count.value(length, 0)?;
                let (Some(word), Some(times)) = (word, times) else {
                    return Ok(None);
                };
                budget.spend((Cost::of(word.len()) * STEPS_A_SYMBOL + 1) * times)?;
                // There is a word for each N, and more for each way to pump it.
                budget.keep(Cost::of(size_of_val(&word[..])) * times * WORDS_KEPT)?;
                Ok(Some(word.repeat(times)))
            }
        }
    }
}

impl Count {
    /// Nothing if it is negative or not whole. A number too large to hold is over the budget.
    pub fn value(&self, length: usize, pumped: usize) -> Limited<Option<usize>> {
        let signed = self.signed(length as i64, pumped as i64)?;
        Ok(signed.and_then(|value| value.try_into().ok()))
    }

    fn largest_constant(&self) -> usize {
        match self {
            Self::Constant(constant) => usize::try_from(*constant).unwrap_or(usize::MAX),
            Self::Length | Self::PumpedLength => 0,
            Self::Factorial(inner) => inner.largest_constant(),
            Self::Operation(left, _, right) => {
                left.largest_constant().max(right.largest_constant())
            }
        }
    }

    fn signed(&self, length: i64, pumped: i64) -> Limited<Option<i64>> {
        match self {
            Self::Constant(constant) => Ok(Some(*constant)),
            Self::Length => Ok(Some(length)),
            Self::PumpedLength => Ok(Some(pumped)),
            Self::Factorial(inner) => {
                let Some(last) = inner.signed(length, pumped)? else {
                    return Ok(None);
                };
                let factorial = (1..=last).try_fold(1, i64::checked_mul);
                factorial.map(Some).ok_or(OverBudget)
            }
            Self::Operation(left, operator, right) => {
                let left = left.signed(length, pumped)?;
                let right = right.signed(length, pumped)?;
                match (left, right) {
                    (Some(left), Some(right)) => operator.apply(left, right),
                    _ => Ok(None),
                }
            }
        }
    }

    fn combined(self, operator: Operator, right: Count) -> Self {
        Self::Operation(Box::new(self), operator, Box::new(right))
    }
}

impl Operator {
    /// Nothing if the result is not whole.
    fn apply(self, left: i64, right: i64) -> Limited<Option<i64>> {
        let unless_too_large = match self {
            Self::Add => left.checked_add(right),
            Self::Subtract => left.checked_sub(right),
            Self::Multiply => left.checked_mul(right),
            Self::Divide if left.checked_rem(right) != Some(0) => return Ok(None),
            Self::Divide => left.checked_div(right),
            Self::Raise if right < 0 => return Ok(None),
            Self::Raise => left.checked_pow(right.try_into().map_err(|_| OverBudget)?),
        };
        unless_too_large.map(Some).ok_or(OverBudget)
    }
}

struct Parser<'r, 't> {
    reader: &'r Reader<'r>,
    rest: &'t str,
    pumped_name: Option<char>,
    /// The letter that has been used for the pumping length.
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
            pumped_name: None,
            length_name: None,
        })
    }

    fn sequence(&mut self) -> Parsed<Pattern> {
        let mut parts = Vec::new();
        while let Some(mut part) = self.base()? {
            if self.accept(&['^']) {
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
            let is_at_operator = self.rest.starts_with(['+', '-', '^']);
            if self.rest.is_empty() || self.rest.starts_with(CLOSERS) || is_at_operator {
                return Ok(None);
            }
        }
        let (symbol, length) = self.reader.next_symbol(self.rest);
        self.rest = &self.rest[length..];
        Ok(Some(Pattern::Symbol(symbol)))
    }

    /// `0^2N` needs no braces, unless `N` is a symbol.
    fn exponent(&mut self) -> Parsed<Count> {
        let count = self.atom()?;
        let is_at_length = self.rest.starts_with(LENGTH_NAMES) && !self.is_at_symbol();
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
            let is_implied = next.starts_with(LENGTH_NAMES) || next.starts_with('(');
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
            Count::PumpedLength
        } else if self.accept(self.pumped_name.clone().as_slice()) {
            Count::PumpedLength
        } else if self.accept(&LENGTH_NAMES) {
            let name = text.chars().next().map(|name| name.to_ascii_lowercase());
            if self.length_name.is_some_and(|known| Some(known) != name) {
                let advice = "this is a second unknown; use only the pumping length, N";
                return Err(self.reader.unknown(&text[..1], advice));
            }
            self.length_name = name;
            Count::Length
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
            return Err(self.unexpected("expected a number or N here"));
        };
        self.rest = after;
        Ok(Count::Constant(constant))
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
        Err(self.unexpected("a closing bracket is missing here"))
    }

    fn expect_end(&self) -> Parsed<()> {
        if self.rest.trim().is_empty() {
            return Ok(());
        }
        Err(self.unexpected(
            "this is out of place; put a power with several parts in braces, as in `0^{N+1}`",
        ))
    }

    /// An error at the next character.
    fn unexpected(&self, message: &str) -> Diagnostic {
        let rest = self.rest.trim_start();
        let culprit = &rest[..rest.ceil_char_boundary(1)];
        // A letter may be an unknown that the student has defined.
        if culprit.starts_with(char::is_alphabetic) {
            return self.reader.unknown(culprit, message);
        }
        self.reader.error(Code::Syntax, culprit, message)
    }
}
