//! The tokens of POSIX syntax, as in `grep -E`. Its operators stay operators even if the alphabet
//! has them, and a backslash makes one a symbol.
//!
//! ```text
//! Union  = "|" | "∪"
//! Repeat = "*" | "+" | "?" | "{" bounds "}" | "^" exponent
//! Open   = "(" | "(?:"
//! Any    = "."
//! Class  = "\d" | "\w" | "[" ["^"] member { member } "]"
//! member = character | character "-" character | "[:" name ":]"
//! ```
//!
//! Recovery rules:
//!
//! - *Anchors.* A regex always matches the whole word, so `^` and `$` are skipped at the ends of
//!   the regex and of its outermost alternatives.
//! - *Markdown's escapes.* `\*`, `\+` and `\|` are operators, with a doubt, if they are not symbols.

use std::ops::RangeInclusive;

use super::repetition::Bounds;
use super::{Lexeme, Lexer, lexeme};
use crate::code::Code;
use crate::notation::Parsed;
use crate::notation::regex::Token;
use crate::phrase::quoted;

const OPERATORS: &str = "()[{|*+?.\\^$";
/// Each anchor counts the brackets before it, so that is given up past this many tokens.
const MOST_TOKENS_BEFORE_ANCHOR: usize = 2_000;
const MOST_SYMBOLS_INFERRED_FROM_RANGE: usize = 1_000;

const ANCHOR: Lexeme = Lexeme {
    token: None,
    length: 1,
};

type Ranges = Vec<RangeInclusive<char>>;

impl Lexer<'_, '_> {
    pub(super) fn posix(&mut self, text: &str) -> Parsed<Lexeme> {
        let reader = self.reader;
        let first = text.chars().next().unwrap_or_default();
        let (sign, rest) = text.split_at(first.len_utf8());
        if let Some((symbol, length)) = reader.alphabet.leading(text)
            && (length > 1 || has_no_other_meaning(first, rest))
        {
            return lexeme(Token::Symbol(symbol), length);
        }
        let token = match first {
            '(' if text.starts_with("(?:") => return lexeme(Token::Open, "(?:".len()),
            '(' => Token::Open,
            ')' => Token::Close,
            '|' | '∪' => Token::Union,
            '*' => Token::STAR,
            '+' => Token::PLUS,
            '?' => Token::OPTIONAL,
            '.' => self.any_symbol(sign),
            '·' => Token::Dot,
            '[' => return self.bracketed_class(text),
            '{' if let Some(bounds) = Bounds::leading(text) => return self.counted(&bounds),
            '{' if reader.leading_empty_set(text).is_none() => {
                return self.fail(sign, "braces hold a count, as in `{2}` or `{2,5}`");
            }
            '^' if self.is_at_start() => return Ok(ANCHOR),
            '^' => return self.exponent(text),
            '$' if self.is_at_end(rest) => return Ok(ANCHOR),
            '\\' => return self.escape(text),
            _ => return self.operand(text),
        };
        lexeme(token, sign.len())
    }

    /// In a regex for decimals or addresses, a bare `.` is more often a slip than meant.
    fn any_symbol(&self, dot: &str) -> Token {
        let settings = self.reader.settings;
        if settings.by_staff && !settings.inferred && settings.alphabet.find(dot).is_some() {
            let text = "this `.` matches any symbol, though `.` is also a symbol of the alphabet; \
                        write `\\.` for that symbol, or `Σ` for any";
            self.reader.note(Code::TwoMeanings, dot, text);
        }
        Token::Any
    }

    /// Whether only opening brackets have come since the regex or an outermost alternative began.
    fn is_at_start(&self) -> bool {
        let tokens = &self.spelling.tokens;
        match tokens.iter().rfind(|&&token| token != Token::Open) {
            None => true,
            Some(Token::Union) => self.is_outside_brackets(),
            Some(_) => false,
        }
    }

    fn is_at_end(&self, rest: &str) -> bool {
        let ends_regex = rest.trim_start_matches([')', ' ']).is_empty();
        ends_regex || (rest.trim_start().starts_with('|') && self.is_outside_brackets())
    }

    fn is_outside_brackets(&self) -> bool {
        let tokens = &self.spelling.tokens;
        let count = |bracket| tokens.iter().filter(|&&token| token == bracket).count();
        tokens.len() < MOST_TOKENS_BEFORE_ANCHOR && count(Token::Open) == count(Token::Close)
    }

    /// `text` starts with a backslash.
    fn escape(&mut self, text: &str) -> Parsed<Lexeme> {
        let rest = &text[1..];
        let written = &text[..text.ceil_char_boundary(2)];
        match rest.chars().next() {
            Some('d') => lexeme(self.class(|c| c.is_ascii_digit()), written.len()),
            Some('w') => {
                let class = self.class(|c| c.is_alphanumeric() || c == '_');
                lexeme(class, written.len())
            }
            Some(sign @ ('*' | '+' | '|'))
                if !self.reader.settings.inferred && !self.reader.alphabet.uses(sign) =>
            {
                let message = format!(
                    "`{sign}` is not in the alphabet, so `{written}` was read as the operator"
                );
                self.reader.doubt(written, message);
                let token = match sign {
                    '*' => Token::STAR,
                    '+' => Token::PLUS,
                    _ => Token::Union,
                };
                lexeme(token, written.len())
            }
            Some(sign) if !sign.is_alphanumeric() => {
                let (symbol, length) = self.reader.next_symbol(rest);
                lexeme(Token::Symbol(symbol), 1 + length)
            }
            _ => {
                let message = "this escape is not supported; back-references are not regular";
                self.fail(written, message)
            }
        }
    }

    /// `text` starts with `[`.
    fn bracketed_class(&mut self, text: &str) -> Parsed<Lexeme> {
        let (bracket, inside) = text.split_at(1);
        let is_negated = inside.starts_with('^');
        let mut rest = inside.strip_prefix('^').unwrap_or(inside);
        let mut ranges = Ranges::new();
        // A `]` that comes first is a member.
        while ranges.is_empty() || !rest.starts_with(']') {
            let Some(first) = rest.chars().next() else {
                return self.fail(bracket, "this bracket is never closed");
            };
            rest = self.member(first, rest, &mut ranges)?;
        }
        let class = self.class(|c| ranges.iter().any(|range| range.contains(&c)) != is_negated);
        lexeme(class, text.len() - rest.len() + "]".len())
    }

    /// Adds the member that `text` starts with to `ranges`, and gives the text after it. A range
    /// may reach past the alphabet; a character named on its own may not.
    fn member<'t>(&self, first: char, text: &'t str, ranges: &mut Ranges) -> Parsed<&'t str> {
        if let Some(inner) = text.strip_prefix("[:")
            && let Some((name, after)) = inner.split_once(":]")
        {
            ranges.extend(self.named_class(name)?);
            return Ok(after);
        }
        let (written, rest) = text.split_at(first.len_utf8());
        if let Some(after_dash) = rest.strip_prefix('-')
            && let Some(last) = after_dash.chars().next()
            && last != ']'
        {
            ranges.push(self.range(first, last, written)?);
            return Ok(&after_dash[last.len_utf8()..]);
        }
        if first != ' ' {
            // Reports the character if it is foreign.
            self.reader.symbol(written, written);
        }
        ranges.push(first..=first);
        Ok(rest)
    }

    fn named_class(&self, name: &str) -> Parsed<Ranges> {
        Ok(match name {
            "digit" => vec!['0'..='9'],
            "lower" => vec!['a'..='z'],
            "upper" => vec!['A'..='Z'],
            "alpha" => vec!['a'..='z', 'A'..='Z'],
            "alnum" => vec!['0'..='9', 'a'..='z', 'A'..='Z'],
            _ => return self.fail(name, format!("the class {} is not supported", quoted(name))),
        })
    }

    fn range(&self, first: char, last: char, written: &str) -> Parsed<RangeInclusive<char>> {
        if last < first {
            let message = format!("the range `{first}-{last}` runs backwards");
            return self.fail(written, message);
        }
        // An alphabet is inferred from the symbols that are asked for.
        if self.reader.settings.inferred {
            for character in (first..=last).take(MOST_SYMBOLS_INFERRED_FROM_RANGE) {
                self.reader.symbol(&character.to_string(), written);
            }
        }
        Ok(first..=last)
    }

    /// A new class, of the one-character symbols that pass the test.
    fn class(&mut self, is_member: impl Fn(char) -> bool) -> Token {
        let alphabet = self.reader.alphabet;
        let members = alphabet
            .symbols()
            .filter(|&symbol| alphabet.name(symbol).parse().is_ok_and(&is_member));
        let index = self.spelling.classes.len();
        self.spelling.classes.push(members.collect());
        Token::Class(index as u32)
    }
}

/// Whether a one-byte symbol can be neither an operator nor the start of a name such as `eps`.
fn has_no_other_meaning(symbol: char, rest: &str) -> bool {
    if symbol.is_alphabetic() {
        !rest.starts_with(char::is_alphabetic)
    } else {
        !OPERATORS.contains(symbol)
    }
}
