//! Splits a regex into tokens. In textbook syntax a symbol of the alphabet wins over any operator or alias; in
//! POSIX syntax the operators of `grep -E` stay operators, and a backslash makes one a symbol.

use super::{Definition, Spelling, Token};
use crate::code::Code;
use crate::notation::{Diagnostic, Parsed, Reader, Syntax};
use crate::phrase::quoted;
use crate::theory::Symbol;

const POSIX_OPERATORS: &str = "()[{|*+?.\\^$";

struct Lexer<'r, 'a> {
    reader: &'r Reader<'a>,
    spelling: &'r mut Spelling,
    /// The closing brackets that are due.
    closers: Vec<char>,
}

pub fn lex(
    reader: &Reader,
    text: &str,
    definitions: &[Definition],
    spelling: &mut Spelling,
) -> Parsed<()> {
    let posix = spelling.syntax == Syntax::Posix;
    let mut rest = reader.unquoted(text);
    if rest.is_empty() || rest.contains(['"', '\'']) {
        rest = text.trim();
    }
    rest = rest
        .trim_end_matches(|c| (c == ';' || c == '.' && !posix) && !reader.alphabet.uses(c))
        .trim();
    spelling.tokens.reserve(rest.len());
    spelling.spans.reserve(rest.len());
    let mut lexer = Lexer {
        reader,
        spelling,
        closers: Vec::new(),
    };
    while !rest.is_empty() {
        let defined = definitions
            .iter()
            .filter(|(name, _)| rest.starts_with(name))
            .max_by_key(|(name, _)| name.len());
        let length = if let Some((name, tokens)) = defined {
            lexer.push(Token::Open, &rest[..name.len()]);
            lexer
                .spelling
                .tokens
                .extend(tokens.iter().map(|(token, _)| token));
            lexer
                .spelling
                .spans
                .extend(tokens.iter().map(|(_, span)| span.clone()));
            lexer.push(Token::Close, &rest[..name.len()]);
            name.len()
        } else {
            let (token, length) = if posix {
                lexer.posix(rest)?
            } else {
                lexer.textbook(rest)?
            };
            token
                .into_iter()
                .for_each(|token| lexer.push(token, &rest[..length]));
            length
        };
        if lexer.spelling.tokens.len() > reader.settings.limits.size {
            return Err(Diagnostic::limit(
                "the size of a regex",
                reader.settings.limits.size,
                reader.span(&rest[..length]),
            ));
        }
        rest = rest[length..].trim_start();
    }
    Ok(())
}

/// A token, unless the text is to be skipped, and its length.
type Lexed = Parsed<(Option<Token>, usize)>;

fn token(token: Token, length: usize) -> Lexed {
    Ok((Some(token), length))
}

/// `{2}`, `{2,}`, `{,3}` or `{2,3}`, and its length.
fn bounds(text: &str) -> Option<(u32, Option<u32>, usize)> {
    let end = text[1..].find(|c: char| !c.is_ascii_digit() && c != ',' && c != ' ')? + 1;
    let inner = text[1..end].trim();
    let number = |digits: &str| {
        Some(digits.trim())
            .filter(|digits| !digits.is_empty())
            .map(|digits| digits.parse().unwrap_or(u32::MAX))
    };
    let (least, most) = inner.split_once(',').unwrap_or((inner, inner));
    let valid = text[end..].starts_with('}') && !inner.is_empty() && !most.contains(',');
    valid.then(|| (number(least).unwrap_or(0), number(most), end + 1))
}

impl Lexer<'_, '_> {
    fn push(&mut self, token: Token, written: &str) {
        self.spelling.tokens.push(token);
        self.spelling
            .spans
            .push(self.reader.span(written).unwrap_or_default());
    }

    fn after_operand(&self) -> bool {
        self.spelling
            .tokens
            .last()
            .is_some_and(|token| token.ends_operand())
    }

    fn repetition(&self, text: &str, (least, most, length): (u32, Option<u32>, usize)) -> Lexed {
        if most.is_some_and(|most| most < least) {
            return Err(self.reader.error(
                Code::Syntax,
                &text[..length],
                "the least number of repeats is above the most",
            ));
        }
        token(Token::Repeat(least, most), length)
    }

    fn close(&mut self, written: &str) -> Lexed {
        match self.closers.pop() {
            Some(due) if !written.starts_with(due) => Err(self.reader.error(
                Code::Syntax,
                written,
                format!("this bracket does not match the one before it; expected `{due}`"),
            )),
            _ => token(Token::Close, written.len()),
        }
    }

    /// What both syntaxes share: symbols, and the names of ε, ∅ and Σ.
    fn operand(&mut self, text: &str) -> Lexed {
        let reader = self.reader;
        if let Some(length) = reader.leading_empty_set(text) {
            token(Token::Empty, length)
        } else if let Some(length) = reader.leading_epsilon(text) {
            token(Token::Epsilon, length)
        } else if let Some(length) = reader.alias(text, &["Σ", "sigma"]) {
            token(Token::Any, length)
        } else if text.starts_with(['∩', '¬', '∖']) && reader.alphabet.leading(text).is_none()
        {
            let sign = &text[..text.ceil_char_boundary(1)];
            Err(reader.error(
                Code::Syntax,
                sign,
                "a regex has union, concatenation and star, but no intersection or complement",
            ))
        } else {
            let (symbol, length) = reader.next_symbol(text);
            token(Token::Symbol(symbol), length)
        }
    }

    fn textbook(&mut self, text: &str) -> Lexed {
        let reader = self.reader;
        let first = text.chars().next().unwrap_or_default();
        let (written, rest) = text.split_at(first.len_utf8());
        if let Some((symbol, length)) = reader.alphabet.leading(text) {
            if first.is_alphabetic()
                && rest.starts_with(char::is_alphabetic)
                && !reader.alphabet.uses(rest.chars().next().unwrap_or(first))
            {
                return self.operand(text);
            } else if length == 1 && "+*|()".contains(first) {
                reader.note(
                    Code::OperatorAsSymbol,
                    written,
                    format!("`{first}` is in the alphabet, so it was read as that symbol and not as an operator"),
                );
            }
            return token(Token::Symbol(symbol), length);
        }
        match first {
            '{' if let Some(length) = reader.leading_empty_set(text) => token(Token::Empty, length),
            '{' if let Some(found) =
                bounds(text).filter(|found| self.counts_repeats(&text[1..found.2 - 1])) =>
            {
                self.repetition(text, found)
            }
            '(' | '[' | '{' | '⟨' => {
                self.closers.extend(
                    "([{⟨"
                        .chars()
                        .zip(")]}⟩".chars())
                        .find(|pair| pair.0 == first)
                        .map(|pair| pair.1),
                );
                token(Token::Open, written.len())
            }
            ')' | ']' | '}' | '⟩' => self.close(written),
            '+' if self.after_operand()
                && rest
                    .trim_start()
                    .chars()
                    .next()
                    .is_none_or(|c| ")]}+|∪*".contains(c) && !reader.alphabet.uses(c)) =>
            {
                reader.note(
                    Code::PostfixPlus,
                    written,
                    "this `+` has nothing on its right, so it was read as \"one or more\" (`^+`)",
                );
                token(Token::PLUS, 1)
            }
            '+' | '|' | '∪' => token(Token::Union, written.len()),
            ',' if self.closers.last() == Some(&'}') => token(Token::Union, 1),
            ',' if !reader.settings.inferred => Err(reader.error(
                Code::Syntax,
                written,
                "a comma is not an operator here; write `+` for \"or\"",
            )),
            '*' => token(Token::STAR, 1),
            '?' => token(Token::OPTIONAL, 1),
            '.' | '·' => token(Token::Dot, written.len()),
            '^' => self.exponent(text),
            'U' if reader.settings.inferred && rest.starts_with(' ') && self.after_operand() => {
                token(Token::Union, 1)
            }
            '\\' | '\'' | '"' if let Some(found) = self.escaped(first, rest) => {
                token(Token::Symbol(found.0), found.1)
            }
            _ if let Some(length) = reader.alias(text, &["U", "or", "union"]) => {
                token(Token::Union, length)
            }
            _ => self.operand(text),
        }
    }

    /// Whether numbers in braces are a count rather than a set of symbols.
    fn counts_repeats(&self, inner: &str) -> bool {
        let spelled = inner
            .split(',')
            .all(|part| !part.trim().is_empty() && self.reader.alphabet.split(part).is_some());
        self.after_operand() && !spelled && !self.reader.settings.inferred
    }

    /// A symbol after a backslash or between quotes.
    fn escaped(&self, sign: char, rest: &str) -> Option<(Symbol, usize)> {
        let (symbol, length) = self.reader.alphabet.leading(rest)?;
        if sign == '\\' {
            Some((symbol, length + 1))
        } else {
            rest[length..]
                .starts_with(sign)
                .then_some((symbol, length + 2))
        }
    }

    fn exponent(&mut self, text: &str) -> Lexed {
        let rest = text[1..].trim_start();
        let closer = [('{', '}'), ('(', ')')]
            .into_iter()
            .find(|pair| rest.starts_with(pair.0))
            .map(|pair| pair.1);
        let (inner, after) = match closer {
            Some(closer) => rest[1..].split_once(closer).unwrap_or(("", rest)),
            None if rest.starts_with(['*', '+', '?']) => rest.split_at(1),
            None => rest.split_at(
                rest.find(|c: char| !c.is_ascii_digit())
                    .unwrap_or(rest.len()),
            ),
        };
        let (inner, length) = (inner.trim(), text.len() - after.len());
        match inner {
            "*" => token(Token::STAR, length),
            "+" => token(Token::PLUS, length),
            "?" => token(Token::OPTIONAL, length),
            _ if inner.is_empty() || !inner.bytes().all(|byte| byte.is_ascii_digit()) => Err(self.reader.error(
                Code::Syntax,
                &text[..length],
                "after `^` there must be a number, `*` or `+`; a regex cannot count with a variable",
            )),
            _ => {
                let splits = |cut: &usize| {
                    !matches!(&inner[..*cut], "0" | "1") && self.reader.alphabet.split(&inner[*cut..]).is_some()
                };
                if let Some(cut) = (1..inner.len().min(8)).find(splits).filter(|_| closer.is_none()) {
                    let (power, symbols) = inner.split_at(cut);
                    let advice = format!(
                        "read as the power {inner}; write `^{{{power}}}{symbols}` for the power \
                            {power} and then {symbols}"
                    );
                    self.reader.doubt(&text[..length], advice);
                }
                let power = inner.parse().unwrap_or(u32::MAX);
                token(Token::Repeat(power, Some(power)), length)
            }
        }
    }

    fn posix(&mut self, text: &str) -> Lexed {
        let reader = self.reader;
        let first = text.chars().next().unwrap_or_default();
        let (written, rest) = text.split_at(first.len_utf8());
        if let Some((symbol, length)) = reader.alphabet.leading(text)
            && (length > 1
                || !first.is_alphabetic() && !POSIX_OPERATORS.contains(first)
                || !rest.starts_with(char::is_alphabetic) && first.is_alphabetic())
        {
            return token(Token::Symbol(symbol), length);
        }
        match first {
            '(' => token(Token::Open, if rest.starts_with("?:") { 3 } else { 1 }),
            ')' => token(Token::Close, 1),
            '|' | '∪' => token(Token::Union, written.len()),
            '*' => token(Token::STAR, 1),
            '+' => token(Token::PLUS, 1),
            '?' => token(Token::OPTIONAL, 1),
            '.' => token(Token::Any, 1),
            '·' => token(Token::Dot, written.len()),
            '[' => self.class(text),
            '{' if let Some(found) = bounds(text) => self.repetition(text, found),
            '{' if reader.leading_empty_set(text).is_none() => Err(reader.error(
                Code::Syntax,
                written,
                "braces hold a count, as in `{2}` or `{2,5}`",
            )),
            '^' if self
                .spelling
                .tokens
                .iter()
                .rev()
                .find(|&&token| token != Token::Open)
                .is_none_or(|&token| token == Token::Union && self.at_top()) =>
            {
                Ok((None, 1))
            }
            '^' => self.exponent(text),
            '$' if rest.trim_start_matches([')', ' ']).is_empty()
                || rest.trim_start().starts_with('|') && self.at_top() =>
            {
                Ok((None, 1))
            }
            '\\' => match rest.chars().next() {
                Some('d') => self.members(|c| c.is_ascii_digit(), 2),
                Some('w') => self.members(|c| c.is_alphanumeric() || c == '_', 2),
                Some(sign) if !sign.is_alphanumeric() => {
                    let (symbol, length) = reader.next_symbol(rest);
                    token(Token::Symbol(symbol), 1 + length)
                }
                _ => Err(reader.error(
                    Code::Syntax,
                    &text[..text.ceil_char_boundary(2)],
                    "this escape is not supported; back-references are not regular",
                )),
            },
            _ => self.operand(text),
        }
    }

    fn at_top(&self) -> bool {
        let count = |bracket| {
            self.spelling
                .tokens
                .iter()
                .take(2_000)
                .filter(|&&token| token == bracket)
                .count()
        };
        self.spelling.tokens.len() < 2_000 && count(Token::Open) == count(Token::Close)
    }

    fn members(&mut self, holds: impl Fn(char) -> bool, length: usize) -> Lexed {
        let alphabet = self.reader.alphabet;
        let single = |symbol: &Symbol| alphabet.name(*symbol).parse().is_ok_and(&holds);
        self.spelling
            .classes
            .push(alphabet.symbols().filter(single).collect());
        token(Token::Class(self.spelling.classes.len() as u32 - 1), length)
    }

    /// A range may reach past the alphabet; a character named on its own may not.
    fn class(&mut self, text: &str) -> Lexed {
        let reader = self.reader;
        let negated = text[1..].starts_with('^');
        let mut rest = &text[1 + usize::from(negated)..];
        let mut ranges = Vec::new();
        while ranges.is_empty() || !rest.starts_with(']') {
            let mut characters = rest.chars();
            let Some(low) = characters.next() else {
                return Err(reader.error(Code::Syntax, &text[..1], "this bracket is never closed"));
            };
            let written = &rest[..low.len_utf8()];
            if let Some((name, after)) = rest
                .strip_prefix("[:")
                .and_then(|inner| inner.split_once(":]"))
            {
                let (digit, lower, upper) = ('0'..='9', 'a'..='z', 'A'..='Z');
                ranges.extend(match name {
                    "digit" => vec![digit],
                    "lower" => vec![lower],
                    "upper" => vec![upper],
                    "alpha" => vec![lower, upper],
                    "alnum" => vec![digit, lower, upper],
                    _ => {
                        return Err(reader.error(
                            Code::Syntax,
                            name,
                            format!("the class {} is not supported", quoted(name)),
                        ));
                    }
                });
                rest = after;
            } else if let (Some('-'), Some(high)) = (
                characters.next(),
                characters.next().filter(|&high| high != ']'),
            ) {
                if high < low {
                    return Err(reader.error(
                        Code::Syntax,
                        written,
                        format!("the range `{low}-{high}` runs backwards"),
                    ));
                }
                (low..=high)
                    .take(1_000)
                    .filter(|_| reader.settings.inferred)
                    .for_each(|c| _ = reader.symbol(&c.to_string(), written));
                ranges.push(low..=high);
                rest = characters.as_str();
            } else {
                if low != ' ' {
                    reader.symbol(written, written);
                }
                ranges.push(low..=low);
                rest = &rest[written.len()..];
            }
        }
        self.members(
            |c| ranges.iter().any(|range| range.contains(&c)) != negated,
            text.len() - rest.len() + 1,
        )
    }
}
