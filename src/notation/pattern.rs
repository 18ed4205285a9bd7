//! Words in terms of a pumping length, such as `0^N 1^{2N+1}`. The length may be called N, n, p or m, and in a
//! pumping count `|y|` is the length of the pumped part.

use super::{Diagnostic, Parsed, Reader};
use crate::code::Code;
use crate::theory::{Budget, Limited, OverBudget, Symbol, Word};

const LONGEST: usize = 400;
const LENGTH_NAMES: [char; 6] = ['N', 'n', 'p', 'P', 'm', 'M'];

pub enum Count {
    Constant(i64),
    Length,
    PumpedLength,
    Factorial(Box<Count>),
    Operation(Box<Count>, char, Box<Count>),
}

pub enum Pattern {
    Symbol(Symbol),
    Sequence(Vec<Pattern>),
    Power(Box<Pattern>, Count),
}

impl Count {
    /// Nothing if it is negative or not whole.
    pub fn value(&self, length: usize, pumped: usize) -> Limited<Option<usize>> {
        Ok(self
            .signed(length as i64, pumped as i64)?
            .and_then(|value| value.try_into().ok()))
    }

    fn signed(&self, length: i64, pumped: i64) -> Limited<Option<i64>> {
        let fits = |value: Option<i64>| value.ok_or(OverBudget).map(Some);
        match self {
            Self::Constant(constant) => Ok(Some(*constant)),
            Self::Length => Ok(Some(length)),
            Self::PumpedLength => Ok(Some(pumped)),
            Self::Factorial(inner) => inner.signed(length, pumped)?.map_or(Ok(None), |last| {
                fits((1..=last).try_fold(1, i64::checked_mul))
            }),
            Self::Operation(left, sign, right) => {
                match (
                    left.signed(length, pumped)?,
                    sign,
                    right.signed(length, pumped)?,
                ) {
                    (Some(a), '+', Some(b)) => fits(a.checked_add(b)),
                    (Some(a), '-', Some(b)) => fits(a.checked_sub(b)),
                    (Some(a), '*', Some(b)) => fits(a.checked_mul(b)),
                    (Some(a), '/', Some(b)) if a.checked_rem(b) == Some(0) => Ok(Some(a / b)),
                    (Some(a), '^', Some(b @ 0..)) => {
                        fits(b.try_into().ok().and_then(|power| a.checked_pow(power)))
                    }
                    _ => Ok(None),
                }
            }
        }
    }
}

impl Pattern {
    pub fn word(&self, length: usize, budget: &mut Budget) -> Limited<Option<Word>> {
        Ok(match self {
            Self::Symbol(symbol) => Some(vec![*symbol]),
            Self::Sequence(parts) => parts
                .iter()
                .map(|part| part.word(length, budget))
                .collect::<Limited<Option<Vec<_>>>>()?
                .map(|parts| parts.concat()),
            Self::Power(inner, count) => {
                match inner.word(length, budget)?.zip(count.value(length, 0)?) {
                    Some((word, times)) => budget
                        .spend(times.saturating_mul(8 * word.len() + 1))
                        .map(|()| Some(word.repeat(times)))?,
                    None => None,
                }
            }
        })
    }
}

struct Parser<'r, 't> {
    reader: &'r Reader<'r>,
    rest: &'t str,
}

fn whole<T>(
    reader: &Reader,
    text: &str,
    parse: impl FnOnce(&mut Parser) -> Parsed<T>,
) -> Parsed<T> {
    if text.len() > LONGEST {
        return Err(Diagnostic::limit(
            "the length of a word in terms of N",
            LONGEST,
            reader.span(text),
        ));
    }
    let mut parser = Parser { reader, rest: text };
    let value = parse(&mut parser)?;
    if parser.rest.trim().is_empty() {
        Ok(value)
    } else {
        Err(parser.unexpected(
            "this is out of place; put a power with several parts in braces, as in `0^{N+1}`",
        ))
    }
}

pub fn read(reader: &Reader, text: &str) -> Parsed<Pattern> {
    whole(reader, text, |parser| parser.sequence())
}

pub fn read_count(reader: &Reader, text: &str) -> Parsed<Count> {
    whole(reader, text, |parser| parser.sum())
}

impl Parser<'_, '_> {
    fn accept(&mut self, signs: &[char]) -> Option<char> {
        let sign = self
            .rest
            .trim_start()
            .chars()
            .next()
            .filter(|sign| signs.contains(sign))?;
        self.rest = &self.rest.trim_start()[sign.len_utf8()..];
        Some(sign)
    }

    fn unexpected(&self, text: &str) -> Diagnostic {
        let rest = self.rest.trim_start();
        self.reader
            .error(Code::Syntax, &rest[..rest.ceil_char_boundary(1)], text)
    }

    fn closed<T>(&mut self, inner: T) -> Parsed<T> {
        self.accept(&[')', '}'])
            .map(|_| inner)
            .ok_or_else(|| self.unexpected("a closing bracket is missing here"))
    }

    fn sequence(&mut self) -> Parsed<Pattern> {
        let mut parts = Vec::new();
        loop {
            self.rest = self.rest.trim_start().trim_start_matches('·').trim_start();
            let is_symbol = self.reader.alphabet.leading(self.rest).is_some();
            let mut part = if !is_symbol && self.accept(&['(', '{']).is_some() {
                self.sequence().and_then(|inner| self.closed(inner))?
            } else if self.rest.is_empty()
                || !is_symbol && self.rest.starts_with([')', '}', '+', '-', '^'])
            {
                return Ok(Pattern::Sequence(parts));
            } else {
                let (symbol, length) = self.reader.next_symbol(self.rest);
                self.rest = &self.rest[length..];
                Pattern::Symbol(symbol)
            };
            if self.accept(&['^']).is_some() {
                let mut count = self.atom()?;
                if matches!(count, Count::Constant(_))
                    && self.rest.starts_with(LENGTH_NAMES)
                    && self.reader.alphabet.leading(self.rest).is_none()
                {
                    count = Count::Operation(Box::new(count), '*', Box::new(self.atom()?));
                }
                part = Pattern::Power(Box::new(part), count);
            }
            parts.push(part);
        }
    }

    fn sum(&mut self) -> Parsed<Count> {
        let mut count = self.product()?;
        while let Some(sign) = self.accept(&['+', '-']) {
            count = Count::Operation(Box::new(count), sign, Box::new(self.product()?));
        }
        Ok(count)
    }

    fn product(&mut self) -> Parsed<Count> {
        let mut count = self.power()?;
        while let Some(sign) = self.accept(&['*', '·', '×', '/']).or(self
            .rest
            .trim_start()
            .starts_with(|c| LENGTH_NAMES.contains(&c) || c == '(')
            .then_some('*'))
        {
            count = Count::Operation(
                Box::new(count),
                if sign == '/' { '/' } else { '*' },
                Box::new(self.power()?),
            );
        }
        Ok(count)
    }

    fn power(&mut self) -> Parsed<Count> {
        let base = self.atom()?;
        Ok(if self.accept(&['^']).is_some() {
            Count::Operation(Box::new(base), '^', Box::new(self.power()?))
        } else {
            base
        })
    }

    fn atom(&mut self) -> Parsed<Count> {
        let text = self.rest.trim_start();
        let (digits, after) = text.split_at(
            text.find(|c: char| !c.is_ascii_digit())
                .unwrap_or(text.len()),
        );
        let count = if let Some(rest) = text.strip_prefix("|y|") {
            self.rest = rest;
            Count::PumpedLength
        } else if self.accept(&LENGTH_NAMES).is_some() {
            Count::Length
        } else if self.accept(&['(', '{']).is_some() {
            self.sum().and_then(|inner| self.closed(inner))?
        } else {
            let constant = digits
                .parse()
                .map_err(|_| self.unexpected("expected a number or N here"))?;
            self.rest = after;
            Count::Constant(constant)
        };
        Ok(if self.accept(&['!']).is_some() {
            Count::Factorial(Box::new(count))
        } else {
            count
        })
    }
}
