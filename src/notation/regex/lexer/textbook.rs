//! The tokens of textbook syntax, where `+` is union. A symbol of the alphabet wins over any
//! operator or alias.
//!
//! ```text
//! Union  = "+" | "|" | "∪" | "U" | the keyword "or"
//! Dot    = "." | "·"
//! Repeat = "*" | "?" | "^" exponent | "{" bounds "}"
//! Open   = "(" | "[" | "{" | "⟨"
//! Symbol = symbol | "\" symbol | quote symbol quote
//! ```
//!
//! Recovery rules:
//!
//! - *Postfix plus.* A `+` with nothing on its right is "one or more", with a note.
//! - *Sets.* Directly inside braces a comma is a union, so `{0,1}*` is `(0+1)*`.
//! - *Counts.* Braces after an operand hold a count only if their numbers are not symbols.
//! - *One-letter "or".* Spanish `o` between spaces may as well be a 0 or a ∘, and is refused.

use super::repetition::Bounds;
use super::{Lexeme, Lexer, lexeme};
use crate::code::Code;
use crate::keywords::Keyword;
use crate::notation::Parsed;
use crate::notation::regex::{SHORTEST_COMMAND, Token};

impl Lexer<'_, '_> {
    pub(super) fn textbook(&mut self, text: &str) -> Parsed<Lexeme> {
        let reader = self.reader;
        let first = text.chars().next().unwrap_or_default();
        let (sign, rest) = text.split_at(first.len_utf8());
        if let Some((symbol, length)) = reader.alphabet.leading(text) {
            if self.may_start_name(first, rest) {
                return self.operand(text);
            }
            if length == 1 && "+*|()".contains(first) {
                self.note_operator_as_symbol(sign);
            }
            return lexeme(Token::Symbol(symbol), length);
        }
        let is_inferred = reader.settings.inferred;
        let token = match first {
            '{' if let Some(length) = reader.leading_empty_set(text) => {
                return lexeme(Token::Empty, length);
            }
            '{' if let Some(bounds) = self.leading_count(text) => return self.counted(&bounds),
            '(' => self.open(')'),
            '[' => self.open(']'),
            '{' => self.open('}'),
            '⟨' => self.open('⟩'),
            ')' | ']' | '}' | '⟩' => self.close(sign)?,
            '+' => self.plus(sign, rest),
            '|' | '∪' => Token::Union,
            ',' if self.closers.last() == Some(&'}') => Token::Union,
            ',' if !is_inferred => {
                return self.fail(
                    sign,
                    "a comma is not an operator here; write `+` for \"or\"",
                );
            }
            '*' => Token::STAR,
            '?' => Token::OPTIONAL,
            '.' | '·' => Token::Dot,
            '^' => return self.exponent(text),
            // With no alphabet to go by, only its place tells the `U` of `a U b` from a symbol.
            'U' if is_inferred && rest.starts_with(' ') && self.follows_operand() => Token::Union,
            '\\' | '\'' | '"' if let Some(symbol) = self.escaped(first, rest) => return Ok(symbol),
            _ if let Some(length) = self.leading_or(text) => return lexeme(Token::Union, length),
            _ if self.is_spaced_letter_for_or(sign, rest) => {
                let message =
                    format!("`{sign}` may mean \"or\" or be a slip; write `+` for \"or\"");
                return Err(reader.unknown(sign, message));
            }
            _ => return self.operand(text),
        };
        lexeme(token, sign.len())
    }

    fn leading_or(&self, text: &str) -> Option<usize> {
        let word = self.reader.keyword(text, Keyword::Or);
        word.or_else(|| self.reader.alias(text, &["U"]))
    }

    fn is_spaced_letter_for_or(&self, letter: &str, rest: &str) -> bool {
        rest.starts_with(' ')
            && self.reader.before(letter).ends_with(' ')
            && self.follows_operand()
            && !self.reader.settings.inferred
            && Keyword::Or.words().contains(&letter)
    }

    /// Over {e, f}, the `p` shows that `eps` does not start with the symbol `e`.
    fn may_start_name(&self, first: char, rest: &str) -> bool {
        let is_foreign_letter = |c: char| c.is_alphabetic() && !self.reader.alphabet.uses(c);
        first.is_alphabetic() && rest.starts_with(is_foreign_letter)
    }

    fn note_operator_as_symbol(&self, sign: &str) {
        let text = format!(
            "`{sign}` is in the alphabet, so it was read as that symbol and not as an operator"
        );
        self.reader.note(Code::OperatorAsSymbol, sign, text);
    }

    fn follows_operand(&self) -> bool {
        let last = self.spelling.tokens.last();
        last.is_some_and(|token| token.ends_operand())
    }

    /// The numbers in braces that `text` starts with, unless they may be a set of symbols.
    fn leading_count<'t>(&self, text: &'t str) -> Option<Bounds<'t>> {
        if !self.follows_operand() || self.reader.settings.inferred {
            return None;
        }
        let bounds = Bounds::leading(text)?;
        let is_word =
            |part: &str| !part.trim().is_empty() && self.reader.alphabet.split(part).is_some();
        if bounds.inside.split(',').all(is_word) {
            return None;
        }
        Some(bounds)
    }

    fn open(&mut self, closer: char) -> Token {
        self.closers.push(closer);
        Token::Open
    }

    /// A bracket that closes nothing is left for the builder to report.
    fn close(&mut self, sign: &str) -> Parsed<Token> {
        if let Some(due) = self.closers.pop()
            && !sign.starts_with(due)
        {
            let text = format!("this bracket does not match the one before it; expected `{due}`");
            return self.fail(sign, text);
        }
        Ok(Token::Close)
    }

    fn plus(&self, sign: &str, rest: &str) -> Token {
        let starts_no_operand = |c: char| ")]}+|∪*".contains(c) && !self.reader.alphabet.uses(c);
        let right = rest.trim_start();
        if self.follows_operand() && (right.is_empty() || right.starts_with(starts_no_operand)) {
            let text =
                "this `+` has nothing on its right, so it was read as \"one or more\" (`^+`)";
            self.reader.note(Code::PostfixPlus, sign, text);
            return Token::PLUS;
        }
        Token::Union
    }

    /// A symbol after a backslash or between quotes; `rest` is what follows the first of those.
    fn escaped(&self, sign: char, rest: &str) -> Option<Lexeme> {
        let (symbol, symbol_length) = self.reader.alphabet.leading(rest)?;
        let signs = if sign == '\\' {
            let letters = rest
                .bytes()
                .take(SHORTEST_COMMAND)
                .filter(u8::is_ascii_alphabetic);
            if letters.count() == SHORTEST_COMMAND && symbol_length < SHORTEST_COMMAND {
                return None;
            }
            1
        } else if rest[symbol_length..].starts_with(sign) {
            2
        } else {
            return None;
        };
        Some(Lexeme {
            token: Some(Token::Symbol(symbol)),
            length: symbol_length + signs,
        })
    }
}
