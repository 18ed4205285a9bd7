//! Regexes in textbook and POSIX syntax. The tokens are kept, for hints and repairs in the
//! student's own spelling.
//!
//! ```text
//! regex    = sequence { Union sequence }
//! sequence = factor { [Dot] factor }
//! factor   = (atom | Open regex Close) { Repeat }
//! atom     = Symbol | Epsilon | Empty | Any | Class
//! ```
//!
//! The capitalised names are [`Token`]s. `lexer` knows how each syntax spells them, [`build`]
//! makes the tree, and `answer` finds the regex among an answer's lines.

mod answer;
pub mod build;
mod lexer;
mod token;

pub use answer::{read, without_name};
pub use token::{Spelling, Token};

use super::{Parsed, Reader, Syntax};
use crate::theory::Regex;

/// A backslash before this many letters starts a LaTeX command, and escapes no symbol.
pub const SHORTEST_COMMAND: usize = 3;

#[derive(Clone, Debug)]
pub struct Expression {
    pub regex: Regex,
    pub spelling: Spelling,
}

/// One regex with nothing around it.
pub fn parse(reader: &Reader, text: &str, syntax: Syntax) -> Parsed<Expression> {
    // Past the limit, no further regex is written out.
    reader.grow(0, text)?;
    let mut spelling = Spelling::new(syntax);
    lexer::lex(reader, text, &[], &mut spelling)?;
    let typed = spelling.tokens.len();
    let expression = Expression::from_spelling(reader, text, spelling)?;
    let may_grow = |token: &Token| {
        matches!(
            token,
            Token::Any | Token::Class(_) | Token::Repeat(1.., _) | Token::Repeat(_, Some(_))
        )
    };
    if expression.spelling.tokens.iter().any(may_grow) {
        reader.grow(expression.regex.size().saturating_sub(typed), text)?;
    }
    Ok(expression)
}

impl Expression {
    /// A regex that nobody wrote.
    pub fn of(regex: Regex) -> Self {
        Self {
            regex,
            spelling: Spelling::default(),
        }
    }

    /// Builds the tokens that were read from `text`.
    fn from_spelling(reader: &Reader, text: &str, spelling: Spelling) -> Parsed<Self> {
        let symbols = reader.alphabet.len();
        let limits = &reader.settings.limits;
        match build::build(&spelling.tokens, &spelling, symbols, limits) {
            Ok(regex) => Ok(Self { regex, spelling }),
            Err((index, fault)) => {
                // A fault at the end of the text has no token, and is blamed on the whole.
                let span = spelling.spans.get(index).cloned();
                Err(fault.diagnostic(span.or_else(|| reader.span(text))))
            }
        }
    }
}
