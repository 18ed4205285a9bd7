//! A regex as it was typed: its tokens, and where each stands.

use crate::notation::{Span, Syntax};
use crate::theory::Symbol;

#[derive(Clone, Debug, Default)]
pub struct Spelling {
    pub syntax: Syntax,
    pub tokens: Vec<Token>,
    /// One for each token.
    pub spans: Vec<Span>,
    /// The members of each class, such as `[a-c]`. They are kept here so that a token is `Copy`.
    pub classes: Vec<Vec<Symbol>>,
}

impl Spelling {
    pub(super) fn new(syntax: Syntax) -> Self {
        Self {
            syntax,
            ..Self::default()
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Token {
    Symbol(Symbol),
    Epsilon,
    /// The empty language, ∅.
    Empty,
    /// Any one symbol: Σ, or POSIX's `.`.
    Any,
    /// An index into the spelling's classes.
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

    /// Whether an operator that follows this token has something to work on.
    pub fn ends_operand(self) -> bool {
        self.is_atom() || matches!(self, Token::Close | Token::Repeat(..))
    }
}
