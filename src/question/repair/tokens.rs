//! The small edits of a regex, made on its tokens so that the result keeps the student's own shape.

use crate::notation::Syntax;
use crate::notation::regex::{Spelling, Token};
use crate::theory::Symbol;

/// A token as an index into a [`Palette`].
pub type Code = u16;

pub const OPEN: Code = 0;
pub const CLOSE: Code = 1;
pub const UNION: Code = 2;
pub const STAR: Code = 3;
const PLUS: Code = 4;
const OPTIONAL: Code = 5;
const EPSILON: Code = 6;

pub struct Palette {
    pub tokens: Vec<Token>,
    symbols: Vec<Code>,
    /// The symbols and ε.
    atoms: Vec<Code>,
    /// The operators that follow an operand, as far as the student's syntax has them.
    repeats: Vec<Code>,
    posix: bool,
}

/// A change to the tokens `start..end`.
#[derive(Clone, Copy)]
pub struct Edit {
    pub start: usize,
    pub end: usize,
    kind: Kind,
}

#[derive(Clone, Copy)]
enum Kind {
    Put([Code; 2], usize),
    /// A symbol that may be left out, in POSIX's spelling or the textbook's.
    Optional(Code, bool),
    /// An opening bracket before the tokens, and these after them.
    Wrap(&'static [Code]),
    /// Drops the first token, and this many at the end.
    Unwrap(usize),
    Swap,
}

impl Edit {
    pub fn apply<T: Copy>(&self, old: &[T], fresh: impl Fn(Code) -> T, new: &mut Vec<T>) {
        let inside = &old[self.start..self.end];
        new.clear();
        new.extend_from_slice(&old[..self.start]);
        match self.kind {
            Kind::Put(codes, count) => new.extend(codes[..count].iter().map(|&code| fresh(code))),
            Kind::Optional(symbol, true) => new.extend([symbol, OPTIONAL].map(&fresh)),
            Kind::Optional(symbol, false) => {
                new.extend([OPEN, symbol, UNION, EPSILON, CLOSE].map(&fresh))
            }
            Kind::Wrap(after) => {
                new.push(fresh(OPEN));
                new.extend_from_slice(inside);
                new.extend(after.iter().map(|&code| fresh(code)));
            }
            Kind::Unwrap(last) => new.extend_from_slice(&inside[1..inside.len() - last]),
            Kind::Swap => new.extend([inside[1], inside[0]]),
        }
        new.extend_from_slice(&old[self.end..]);
    }
}

impl Palette {
    /// With the codes of the spelling's tokens, dots left out, and the index of each in the spelling.
    pub fn new(spelling: &Spelling, symbols: usize) -> (Self, Vec<(Code, Option<usize>)>) {
        let mut tokens = vec![
            Token::Open,
            Token::Close,
            Token::Union,
            Token::STAR,
            Token::PLUS,
            Token::OPTIONAL,
            Token::Epsilon,
        ];
        let symbols = Vec::from_iter(Symbol::all(symbols).map(|symbol| {
            tokens.push(Token::Symbol(symbol));
            tokens.len() as Code - 1
        }));
        let mut code = |token: &Token| {
            tokens
                .iter()
                .position(|known| known == token)
                .unwrap_or_else(|| {
                    tokens.push(*token);
                    tokens.len() - 1
                })
        };
        let own = spelling
            .tokens
            .iter()
            .enumerate()
            .filter(|(_, token)| **token != Token::Dot);
        let own: Vec<_> = own
            .map(|(at, token)| (code(token) as Code, Some(at)))
            .collect();
        let posix = spelling.syntax == Syntax::Posix;
        let repeats = [STAR, PLUS, OPTIONAL]
            .into_iter()
            .filter(|&code| code == STAR || posix || own.iter().any(|(used, _)| *used == code))
            .collect();
        (
            Self {
                tokens,
                atoms: [&symbols[..], &[EPSILON]].concat(),
                symbols,
                repeats,
                posix,
            },
            own,
        )
    }

    fn is_repeat(&self, code: Code) -> bool {
        matches!(self.tokens[code as usize], Token::Repeat(..))
    }

    /// Whether one token may follow another. The ends of the text count as brackets.
    fn may_follow(&self, previous: Code, next: Code) -> bool {
        let after_operand = previous != OPEN && previous != UNION;
        after_operand || !self.is_repeat(next) && (self.posix || next != UNION && next != CLOSE)
    }

    /// Calls `visit` with each edit that leaves a well-formed regex, simplest first, until it returns true.
    pub fn edits(&self, codes: &[Code], mut visit: impl FnMut(Edit) -> bool) -> bool {
        let count = codes.len();
        let previous = |at: usize| if at == 0 { OPEN } else { codes[at - 1] };
        let next = |at: usize| codes.get(at).copied().unwrap_or(CLOSE);
        let mut put = |start: usize, end: usize, new: &[Code]| {
            let fits = match new {
                [] => self.may_follow(previous(start), next(end)) && end - start < count,
                [first, ..] => {
                    self.may_follow(previous(start), *first)
                        && self.may_follow(new[new.len() - 1], next(end))
                }
            };
            fits && visit(Edit {
                start,
                end,
                kind: Kind::Put(
                    [
                        new.first().copied().unwrap_or(0),
                        new.last().copied().unwrap_or(0),
                    ],
                    new.len(),
                ),
            })
        };
        for (at, &old) in codes.iter().enumerate().filter(|(_, code)| **code > CLOSE) {
            let mut others = self
                .atoms
                .iter()
                .chain(&self.repeats)
                .chain(&[UNION])
                .filter(|&&new| new != old);
            let starred = old != UNION && !self.is_repeat(old) && next(at + 1) == STAR;
            let joined = old == UNION && next(at + 1) > UNION;
            if put(at, at + 1, &[])
                || others.any(|&new| put(at, at + 1, &[new]))
                || (starred || joined) && put(at, at + 2, &[])
            {
                return true;
            }
        }
        for at in 0..=count {
            let (splits_repeat, ends_alternative) = (
                self.is_repeat(next(at)),
                next(at) == CLOSE || next(at) == UNION,
            );
            let singles = self
                .repeats
                .iter()
                .filter(|_| !splits_repeat && previous(at) != STAR)
                .chain(&self.symbols)
                .chain(&[UNION]);
            if singles
                .into_iter()
                .any(|&new| new != previous(at) && put(at, at, &[new]))
                || !splits_repeat && self.symbols.iter().any(|&new| put(at, at, &[new, STAR]))
                || !splits_repeat
                    && self.atoms.iter().any(|&new| {
                        (new != EPSILON || ends_alternative) && put(at, at, &[UNION, new])
                    })
            {
                return true;
            }
        }
        for at in (0..=count).filter(|&at| !self.is_repeat(next(at))) {
            if self.symbols.iter().any(|&new| {
                visit(Edit {
                    start: at,
                    end: at,
                    kind: Kind::Optional(new, self.posix),
                })
            }) {
                return true;
            }
        }
        // Every balanced stretch of whole operands and unions.
        for start in (0..count)
            .filter(|&at| !self.is_repeat(codes[at]) && codes[at] != CLOSE && codes[at] != UNION)
        {
            let (mut depth, mut has_union, mut operands) = (0, false, 0);
            for end in start + 1..=count {
                let last = codes[end - 1];
                operands += usize::from(depth == 0 && last != UNION && !self.is_repeat(last));
                depth += i32::from(last == OPEN) - i32::from(last == CLOSE);
                has_union |= depth == 0 && last == UNION;
                if depth < 0 {
                    break;
                } else if depth > 0 || last == UNION {
                    continue;
                }
                let mut try_kind = |start, end, kind| visit(Edit { start, end, kind });
                let is_whole =
                    matches!(previous(start), OPEN | UNION) && matches!(next(end), CLOSE | UNION);
                let is_bracketed = previous(start) == OPEN && next(end) == CLOSE && start > 0;
                let (several, repeated) = (operands > 1, self.is_repeat(next(end)));
                let is_group = operands == 1
                    && codes[start] == OPEN
                    && (last == CLOSE || codes[end - 2] == CLOSE)
                    && end - start > 2 + usize::from(last != CLOSE);
                let drop = Kind::Put([0; 2], 0);
                if several
                    && (has_union && !is_whole || repeated)
                    && try_kind(start, end, Kind::Wrap(&[CLOSE]))
                    || several
                        && !repeated
                        && !is_bracketed
                        && try_kind(start, end, Kind::Wrap(&[CLOSE, STAR]))
                    || !is_whole
                        && !repeated
                        && last != STAR
                        && try_kind(
                            start,
                            end,
                            Kind::Wrap(if self.posix {
                                &[CLOSE, OPTIONAL]
                            } else {
                                &[UNION, EPSILON, CLOSE]
                            }),
                        )
                    || is_group
                        && try_kind(start, end, Kind::Unwrap(if last == CLOSE { 1 } else { 2 }))
                    || is_whole
                        && !has_union
                        && next(end) == UNION
                        && try_kind(start, end + 1, drop)
                    || is_whole
                        && !has_union
                        && next(end) == CLOSE
                        && previous(start) == UNION
                        && try_kind(start - 1, end, drop)
                {
                    return true;
                }
            }
        }
        (1..count).any(|at| {
            let (first, second) = (codes[at - 1], codes[at]);
            let fits = self.may_follow(previous(at - 1), second)
                && self.may_follow(second, first)
                && self.may_follow(first, next(at + 1));
            first != second
                && first.max(second) > CLOSE
                && fits
                && visit(Edit {
                    start: at - 1,
                    end: at + 1,
                    kind: Kind::Swap,
                })
        })
    }
}
