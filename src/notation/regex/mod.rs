//! Regexes in textbook and POSIX syntax. The tokens are kept, for hints and repairs in the student's own spelling.

pub mod build;
mod lexer;

use super::{Diagnostic, Parsed, Reader, Severity, Span, Syntax};
use crate::code::Code;
use crate::phrase::quoted;
use crate::theory::{Regex, Symbol};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Token {
    Symbol(Symbol),
    Epsilon,
    Empty,
    Any,
    /// An index into the expression's classes.
    Class(u32),
    Open,
    Close,
    Union,
    /// Concatenation, written out.
    Dot,
    /// The least and the most; `*` is `(0, None)`.
    Repeat(u32, Option<u32>),
}

impl Token {
    pub const STAR: Token = Token::Repeat(0, None);
    pub const PLUS: Token = Token::Repeat(1, None);
    pub const OPTIONAL: Token = Token::Repeat(0, Some(1));

    pub fn is_atom(self) -> bool {
        matches!(
            self,
            Token::Symbol(_) | Token::Epsilon | Token::Empty | Token::Any | Token::Class(_)
        )
    }

    pub fn ends_operand(self) -> bool {
        self.is_atom() || matches!(self, Token::Close | Token::Repeat(..))
    }
}

#[derive(Clone, Debug, Default)]
pub struct Spelling {
    pub syntax: Syntax,
    pub tokens: Vec<Token>,
    pub spans: Vec<Span>,
    pub classes: Vec<Vec<Symbol>>,
}

#[derive(Clone, Debug)]
pub struct Expression {
    pub regex: Regex,
    pub spelling: Spelling,
}

impl Expression {
    /// A regex that nobody wrote.
    pub fn of(regex: Regex) -> Self {
        Self {
            regex,
            spelling: Spelling::default(),
        }
    }
}

/// A name, and the tokens that it stands for.
type Definition<'t> = (&'t str, Vec<(Token, Span)>);

/// One regex with nothing around it.
pub fn parse(reader: &Reader, text: &str, syntax: Syntax) -> Parsed<Expression> {
    let mut spelling = Spelling {
        syntax,
        ..Spelling::default()
    };
    lexer::lex(reader, text, &[], &mut spelling)?;
    finish(reader, text, spelling)
}

fn finish(reader: &Reader, text: &str, spelling: Spelling) -> Parsed<Expression> {
    match build::build(
        &spelling.tokens,
        &spelling,
        reader.alphabet.len(),
        &reader.settings.limits,
    ) {
        Ok(regex) => Ok(Expression { regex, spelling }),
        Err((index, fault)) => Err(fault.diagnostic(
            spelling
                .spans
                .get(index)
                .cloned()
                .or_else(|| reader.span(text)),
        )),
    }
}

/// An answer: named parts, if any, and then the regex, which may be wrapped over lines.
pub fn read(reader: &Reader, lines: &[&str], syntax: Syntax) -> Parsed<Expression> {
    let mut spelling = Spelling {
        syntax,
        ..Spelling::default()
    };
    if let [only] = lines {
        let (_, text) = named(reader, only);
        lexer::lex(reader, text, &[], &mut spelling)?;
        return finish(reader, text, spelling);
    }
    let is_remark =
        |line: &str| reader.is_prose(named(reader, line).1) || named(reader, line).1.is_empty();
    let only_remarks = lines.iter().all(|line| is_remark(line));
    let (remarks, lines): (Vec<&str>, Vec<&str>) = lines
        .iter()
        .partition(|line| !only_remarks && is_remark(line));
    remarks.iter().for_each(|line| reader.skip_prose(line));
    let statements = unwrapped(reader, &lines, syntax);
    let mut definitions: Vec<Definition> = Vec::new();
    for (index, statement) in statements.iter().enumerate() {
        let (name, text) = named(reader, statement);
        lexer::lex(reader, text, &definitions, &mut spelling)?;
        let Some(next) = statements.get(index + 1) else {
            return finish(reader, text, spelling);
        };
        let is_used = |name: &&str| {
            statements[index + 1..]
                .iter()
                .take(200)
                .any(|later| named(reader, later).1.contains(*name))
        };
        let Some(name) = name
            .filter(is_used)
            .filter(|name| reader.alphabet.split(name).is_none())
        else {
            let text = format!(
                "there is more than one regex here ({} and this one); which is the answer?",
                quoted(statement)
            );
            return Err(reader
                .error(Code::TwoAnswers, next, text)
                .at(Severity::Refusal));
        };
        spelling = finish(reader, text, spelling)?.spelling;
        definitions.push((
            name,
            spelling
                .tokens
                .drain(..)
                .zip(spelling.spans.drain(..))
                .collect(),
        ));
    }
    Err(Diagnostic::error(
        Code::Syntax,
        "there is no regex here; write ε for the empty word or ∅ for the empty language",
        None,
    ))
}

/// Splits `R = …` or `Answer: …` into the name and the regex.
fn named<'t>(reader: &Reader, line: &'t str) -> (Option<&'t str>, &'t str) {
    let is_name = |name: &str| {
        name.starts_with(char::is_alphabetic)
            && name.len() <= 60
            && name
                .chars()
                .all(|c| c.is_alphanumeric() || " _'()".contains(c))
    };
    match line.split_once(|c| matches!(c, ':' | '=') && !reader.alphabet.uses(c)) {
        Some((name, text)) if is_name(name.trim()) && !name.ends_with('(') => (
            Some(
                name.trim()
                    .trim_start_matches("let ")
                    .trim_start_matches("Let "),
            ),
            text.trim_start_matches('=').trim(),
        ),
        _ => (None, line.trim()),
    }
}

/// Joins the lines that plainly continue each other.
fn unwrapped<'t>(reader: &Reader<'t>, lines: &[&str], syntax: Syntax) -> Vec<&'t str> {
    let whole = reader.text();
    let offset = |line: &str| line.as_ptr() as usize - whole.as_ptr() as usize;
    let is_joint = |c: char| matches!(c, '|' | '∪' | '·') || c == '+' && syntax == Syntax::Textbook;
    let (mut statements, mut depth): (Vec<&str>, i64) = (Vec::new(), 0);
    for line in lines.iter().map(|line| line.trim()) {
        let continues = |last: &str| {
            named(reader, line).0.is_none()
                && (depth > 0
                    || last.ends_with(is_joint)
                    || line.starts_with(|c| is_joint(c) || c == '*'))
        };
        match statements.last_mut() {
            Some(last) if continues(last) => {
                *last = &whole[offset(last)..offset(line) + line.len()]
            }
            _ => statements.push(&whole[offset(line)..][..line.len()]),
        }
        depth += line.matches('(').count() as i64 - line.matches(')').count() as i64;
    }
    statements
}
