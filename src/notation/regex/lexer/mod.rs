//! Splits a regex into tokens.
//!
//! This file has the loop, and the operands that both syntaxes share. `textbook` and `posix` each
//! read one token of their syntax, and `repetition` reads counts and exponents for both.
//!
//! Recovery rules:
//!
//! - *Quotes.* A pair around the whole regex is dropped.
//! - *Full stops.* A final `;` is dropped, and in textbook syntax a final `.`, but no ellipsis.
//! - *Underscore.* A `_` with no letter or digit beside it is ε.
//! - *Exclamation mark.* It is ε, as in JFLAP. Before an operand it may be "not", and is a doubt.

mod plain;
mod posix;
mod repetition;
mod textbook;

use super::{Spelling, Token};
use crate::code::Code;
use crate::notation::{Diagnostic, Parsed, Reader, Span, Syntax};

/// A named part of an answer, and the tokens that it stands for.
pub struct Definition<'t> {
    pub name: &'t str,
    pub tokens: Vec<Token>,
    pub spans: Vec<Span>,
}

/// Adds the tokens of `text` to `spelling`, in the spelling's syntax.
pub fn lex(
    reader: &Reader,
    text: &str,
    definitions: &[Definition],
    spelling: &mut Spelling,
) -> Parsed<()> {
    if definitions.is_empty() && plain::lex(reader, text, spelling) {
        return Ok(());
    }
    let mut rest = without_punctuation(reader, text, spelling.syntax);
    spelling.tokens.reserve(rest.len());
    spelling.spans.reserve(rest.len());
    let mut lexer = Lexer {
        reader,
        spelling,
        closers: Vec::new(),
    };
    let most_tokens = reader.settings.limits.size;
    while !rest.is_empty() {
        let length = lexer.step(rest, definitions)?;
        // Checked as it goes, since names that each use the last one twice grow exponentially.
        if lexer.spelling.tokens.len() > most_tokens {
            let span = reader.span(&rest[..length]);
            return Err(Diagnostic::limit("the size of a regex", most_tokens, span));
        }
        rest = rest[length..].trim_start();
    }
    Ok(())
}

fn without_punctuation<'t>(reader: &Reader, text: &'t str, syntax: Syntax) -> &'t str {
    let mut regex = reader.unquoted(text);
    // `""` is ε, and the outer quotes of `'a'+'b'` are not a pair.
    if regex.is_empty() || regex.contains(['"', '\'']) {
        regex = text.trim();
    }
    let drops_dot = syntax == Syntax::Textbook && !regex.ends_with("...");
    let is_stop = |c| c == ';' || (c == '.' && drops_dot);
    regex
        .trim_end_matches(|c| is_stop(c) && !reader.alphabet.uses(c))
        .trim()
}

struct Lexer<'r, 'a> {
    reader: &'r Reader<'a>,
    spelling: &'r mut Spelling,
    /// The closing brackets that are due, in textbook syntax.
    closers: Vec<char>,
}

/// What the first `length` bytes of a text stand for.
struct Lexeme {
    /// `None` if they are to be skipped.
    token: Option<Token>,
    length: usize,
}

fn lexeme(token: Token, length: usize) -> Parsed<Lexeme> {
    let token = Some(token);
    Ok(Lexeme { token, length })
}

impl Lexer<'_, '_> {
    /// Reads the name or the token that `text` starts with, and gives its length.
    fn step(&mut self, text: &str, definitions: &[Definition]) -> Parsed<usize> {
        let longest_definition = definitions
            .iter()
            .filter(|definition| text.starts_with(definition.name))
            .max_by_key(|definition| definition.name.len());
        if let Some(definition) = longest_definition {
            let name = &text[..definition.name.len()];
            self.push(Token::Open, name);
            self.spelling.tokens.extend_from_slice(&definition.tokens);
            self.spelling.spans.extend_from_slice(&definition.spans);
            self.push(Token::Close, name);
            return Ok(name.len());
        }
        let Lexeme { token, length } = match self.spelling.syntax {
            Syntax::Textbook => self.textbook(text)?,
            Syntax::Posix => self.posix(text)?,
        };
        if let Some(token) = token {
            self.push(token, &text[..length]);
        }
        Ok(length)
    }

    fn push(&mut self, token: Token, written: &str) {
        let span = self.reader.span(written).unwrap_or_default();
        self.spelling.tokens.push(token);
        self.spelling.spans.push(span);
    }

    /// What both syntaxes share: symbols, and the names of ε, ∅ and Σ.
    fn operand(&self, text: &str) -> Parsed<Lexeme> {
        let reader = self.reader;
        if let Some(length) = reader.leading_empty_set(text) {
            return lexeme(Token::Empty, length);
        }
        if self.is_lone_underscore(text) {
            return lexeme(Token::Epsilon, 1);
        }
        if let Some(length) = reader.leading_epsilon(text) {
            if let Some(after) = text.strip_prefix('!')
                && (after.starts_with('(') || reader.alphabet.leading(after).is_some())
            {
                reader.doubt(&text[..1], "this `!` was read as ε; a regex has no \"not\"");
            }
            return lexeme(Token::Epsilon, length);
        }
        if let Some(length) = reader.alias(text, &["Σ", "sigma"]) {
            return lexeme(Token::Any, length);
        }
        if text.starts_with(['∩', '¬', '∖']) && reader.alphabet.leading(text).is_none() {
            return self.fail(
                &text[..text.ceil_char_boundary(1)],
                "a regex has union, concatenation and star, but no intersection or complement",
            );
        }
        let (symbol, length) = reader.next_symbol(text);
        lexeme(Token::Symbol(symbol), length)
    }

    fn is_lone_underscore(&self, text: &str) -> bool {
        let reader = self.reader;
        let is_apart = |neighbour: Option<char>| neighbour.is_none_or(|c| " (|+∪)".contains(c));
        text.starts_with('_')
            && !reader.settings.inferred
            && !reader.alphabet.uses('_')
            && is_apart(text[1..].chars().next())
            && is_apart(reader.before(text).chars().next_back())
    }

    fn fail<T>(&self, culprit: &str, message: impl Into<String>) -> Parsed<T> {
        Err(self.reader.error(Code::Syntax, culprit, message))
    }
}
