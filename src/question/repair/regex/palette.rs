//! The tokens that one search may use, numbered so that a candidate is a short list of integers.

use crate::notation::Syntax;
use crate::notation::regex::{Spelling, Token};
use crate::theory::Symbol;

/// A token as an index into a [`Palette`].
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct TokenId(u16);

/// Every palette starts with these, in the order of the constants below.
const FIXED_TOKENS: [Token; 9] = [
    Token::Open,
    Token::Close,
    Token::Union,
    Token::STAR,
    Token::PLUS,
    Token::OPTIONAL,
    Token::Epsilon,
    Token::Any,
    Token::Empty,
];
pub const OPEN: TokenId = TokenId(0);
pub const CLOSE: TokenId = TokenId(1);
pub const UNION: TokenId = TokenId(2);
pub const STAR: TokenId = TokenId(3);
pub const PLUS: TokenId = TokenId(4);
pub const OPTIONAL: TokenId = TokenId(5);
pub const EPSILON: TokenId = TokenId(6);
pub const ANY: TokenId = TokenId(7);
pub const EMPTY: TokenId = TokenId(8);

impl TokenId {
    #[inline]
    pub fn index(self) -> usize {
        usize::from(self.0)
    }

    #[inline]
    pub fn is_bracket(self) -> bool {
        self == OPEN || self == CLOSE
    }
}

/// A token of a regex that is being edited.
#[derive(Clone, Copy)]
pub struct Piece {
    pub id: TokenId,
    /// Its index in the student's spelling, or `None` if an edit brought it in.
    pub origin: Option<usize>,
}

pub struct Palette {
    pub tokens: Vec<Token>,
    pub symbols: Vec<TokenId>,
    /// The symbols and ε.
    pub atoms: Vec<TokenId>,
    /// The operators that follow an operand, as far as the student's syntax has them.
    pub repeats: Vec<TokenId>,
    pub syntax: Syntax,
}

impl Palette {
    /// The palette for an answer, and that answer's tokens without the dots of concatenation or
    /// redundant brackets, so that neither makes a repair shorter or longer.
    pub fn new(spelling: &Spelling, symbols: usize) -> (Self, Vec<Piece>) {
        let mut tokens = FIXED_TOKENS.to_vec();
        let symbols: Vec<TokenId> = Symbol::all(symbols)
            .map(|symbol| push(&mut tokens, Token::Symbol(symbol)))
            .collect();

        let mut pieces = Vec::new();
        for (index, &token) in spelling.tokens.iter().enumerate() {
            if token == Token::Dot {
                continue;
            }
            let id = match tokens.iter().position(|&known| known == token) {
                Some(position) => TokenId(position as u16),
                None => push(&mut tokens, token),
            };
            let origin = Some(index);
            pieces.push(Piece { id, origin });
        }

        let mut repeats = vec![STAR];
        for id in [PLUS, OPTIONAL] {
            if spelling.syntax == Syntax::Posix || pieces.iter().any(|piece| piece.id == id) {
                repeats.push(id);
            }
        }
        let palette = Self {
            tokens,
            atoms: [symbols.as_slice(), &[EPSILON]].concat(),
            symbols,
            repeats,
            syntax: spelling.syntax,
        };
        let pieces = palette.without_redundant_brackets(&pieces);
        (palette, pieces)
    }

    fn without_redundant_brackets(&self, pieces: &[Piece]) -> Vec<Piece> {
        let mut kept: Vec<Piece> = Vec::new();
        let mut open_brackets = Vec::new();
        for (index, &piece) in pieces.iter().enumerate() {
            if piece.id == OPEN {
                open_brackets.push(kept.len());
            } else if piece.id == CLOSE
                && let Some(opening) = open_brackets.pop()
            {
                // The ends of the text count as brackets.
                let before = opening.checked_sub(1).map_or(OPEN, |at| kept[at].id);
                let after = pieces.get(index + 1).map_or(CLOSE, |next| next.id);
                if self.needs_no_brackets(before, &kept[opening + 1..], after) {
                    kept.remove(opening);
                    continue;
                }
            }
            kept.push(piece);
        }
        kept
    }

    fn needs_no_brackets(&self, before: TokenId, inside: &[Piece], after: TokenId) -> bool {
        if self.is_repeat(after) {
            return matches!(inside, [only] if self.token(only.id).is_atom());
        }
        let mut depth = 0;
        let mut has_union = false;
        for piece in inside {
            match piece.id {
                OPEN => depth += 1,
                CLOSE => depth -= 1,
                UNION if depth == 0 => has_union = true,
                _ => {}
            }
        }
        let is_whole_alternative = matches!(before, OPEN | UNION) && matches!(after, CLOSE | UNION);
        !inside.is_empty() && (!has_union || is_whole_alternative)
    }

    #[inline]
    pub fn token(&self, id: TokenId) -> Token {
        self.tokens[id.index()]
    }

    #[inline]
    pub fn is_repeat(&self, id: TokenId) -> bool {
        matches!(self.token(id), Token::Repeat(..))
    }

    /// Whether one token may follow another. The ends of the text count as brackets.
    pub fn may_follow(&self, previous: TokenId, next: TokenId) -> bool {
        let follows_operand = !matches!(previous, OPEN | UNION);
        if follows_operand {
            return true;
        }
        if matches!(next, UNION | CLOSE) {
            // This leaves an empty alternative.
            return self.syntax == Syntax::Posix;
        }
        !self.is_repeat(next)
    }
}

/// The limits on alphabets and on the regexes that are repaired keep a palette far below 2¹⁶.
fn push(tokens: &mut Vec<Token>, token: Token) -> TokenId {
    tokens.push(token);
    TokenId((tokens.len() - 1) as u16)
}
