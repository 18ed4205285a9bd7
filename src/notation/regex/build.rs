//! From tokens to a regex, without recursion: repetition binds tightest, then concatenation, then union.

use super::{Spelling, Token};
use crate::code::Code;
use crate::notation::{Diagnostic, Limits, Span, Syntax};
use crate::theory::Regex;

pub const LOST_EPSILON: &str = "there is nothing before this `?`; if you typed ε, it was lost in saving: save as UTF-8, or write `epsilon`";

#[derive(Clone, Copy, Debug)]
pub enum Fault {
    Syntax(&'static str),
    Limit(&'static str, usize),
}

impl Fault {
    pub fn diagnostic(self, span: Option<Span>) -> Diagnostic {
        match self {
            Fault::Syntax(text) => Diagnostic::error(Code::Syntax, text, span),
            Fault::Limit(what, limit) => Diagnostic::limit(what, limit, span),
        }
    }
}

/// An open bracket: its finished alternatives start at `alternatives` on the stack, the current one at `factors`.
struct Group {
    opened_at: usize,
    alternatives: usize,
    factors: usize,
    /// The deepest nesting of brackets and repetitions inside it so far.
    depth: usize,
}

fn join(stack: &mut Vec<Regex>, from: usize, combine: fn(Vec<Regex>) -> Regex) {
    if stack.len() != from + 1 {
        let parts = stack.split_off(from);
        stack.push(combine(parts));
    }
}

/// The tokens may differ from the spelling's own. A fault comes with the index of its token.
pub fn build(
    tokens: &[Token],
    spelling: &Spelling,
    symbols: usize,
    limits: &Limits,
) -> Result<Regex, (usize, Fault)> {
    let mut stack: Vec<Regex> = Vec::with_capacity(32);
    let mut outer: Vec<Group> = Vec::new();
    let mut group = Group {
        opened_at: 0,
        alternatives: 0,
        factors: 0,
        depth: 0,
    };
    let (mut size, mut last_depth) = (0usize, 0);
    // The end of the text closes the outermost group.
    for (index, &token) in tokens.iter().chain(&[Token::Close]).enumerate() {
        let fail = |index, text| Err((index, Fault::Syntax(text)));
        let previous = index.checked_sub(1).map(|before| tokens[before]);
        let after_operand = previous.is_some_and(Token::ends_operand);
        let needs_operand = spelling.syntax == Syntax::Textbook && !after_operand;
        size += 1;
        match token {
            Token::Union | Token::Close | Token::Dot | Token::Repeat(..)
                if previous == Some(Token::Dot) =>
            {
                return fail(
                    index - 1,
                    "a dot joins two parts, but nothing follows this one; write Σ for any symbol",
                );
            }
            Token::Dot if !after_operand => {
                return fail(
                    index,
                    "a dot joins two parts, but nothing is before this one; write Σ for any symbol",
                );
            }
            Token::Dot => {}
            Token::OPTIONAL if !after_operand => return fail(index, LOST_EPSILON),
            Token::Repeat(..) if !after_operand => {
                return fail(index, "there is nothing before this to repeat");
            }
            Token::Repeat(least, most) => {
                let inner = stack.pop().unwrap_or(Regex::Epsilon);
                let copies = most.unwrap_or(least) as usize;
                if copies > limits.power {
                    return Err((index, Fault::Limit("powers", limits.power)));
                } else if copies > 1 {
                    size = size.saturating_add((inner.size() + 2).saturating_mul(copies));
                }
                stack.push(if size > limits.size {
                    inner
                } else {
                    repeat(inner, least as usize, most.map(|most| most as usize))
                });
                last_depth += 1;
            }
            Token::Open => {
                let inner = Group {
                    opened_at: index,
                    alternatives: stack.len(),
                    factors: stack.len(),
                    depth: 0,
                };
                outer.push(std::mem::replace(&mut group, inner));
                last_depth = 0;
            }
            Token::Union if needs_operand => {
                return fail(
                    index,
                    "this union has nothing on its left; write ε for the empty word",
                );
            }
            Token::Close if needs_operand && previous == Some(Token::Union) => {
                return fail(
                    index - 1,
                    "this union has nothing on its right; write ε for the empty word",
                );
            }
            Token::Union => {
                join(&mut stack, group.factors, Regex::sequence);
                group.factors = stack.len();
            }
            Token::Close => {
                join(&mut stack, group.factors, Regex::sequence);
                join(&mut stack, group.alternatives, Regex::choice);
                last_depth = group.depth + 1;
                match (outer.pop(), index == tokens.len()) {
                    (Some(enclosing), false) => group = enclosing,
                    (Some(_), true) => {
                        return fail(group.opened_at, "this bracket is never closed");
                    }
                    (None, false) => return fail(index, "this bracket closes nothing"),
                    (None, true) if tokens.is_empty() => {
                        return fail(0, "there is no regex here; write ε for the empty word");
                    }
                    (None, true) => last_depth = 0,
                }
            }
            Token::Symbol(_) | Token::Epsilon | Token::Empty | Token::Any | Token::Class(_) => {
                let atom = atom(token, spelling, symbols);
                size += atom.children().len();
                stack.push(atom);
                last_depth = 0;
            }
        }
        group.depth = group.depth.max(last_depth);
        if outer.len().max(last_depth.div_ceil(2)) > limits.nesting {
            return Err((index, Fault::Limit("nesting", limits.nesting)));
        } else if size > limits.size {
            return Err((index, Fault::Limit("the size of a regex", limits.size)));
        }
    }
    Ok(stack.pop().unwrap_or(Regex::Epsilon))
}

pub fn atom(token: Token, spelling: &Spelling, symbols: usize) -> Regex {
    match token {
        Token::Symbol(symbol) => Regex::Symbol(symbol),
        Token::Any => Regex::any_symbol(symbols),
        Token::Class(index) => Regex::choice(
            spelling.classes[index as usize]
                .iter()
                .copied()
                .map(Regex::Symbol)
                .collect(),
        ),
        Token::Empty => Regex::Empty,
        _ => Regex::Epsilon,
    }
}

fn repeat(inner: Regex, least: usize, most: Option<usize>) -> Regex {
    let Some(most) = most else {
        let mut parts: Vec<_> = (1..least).map(|_| inner.clone()).collect();
        parts.push(if least == 0 {
            Regex::Star(Box::new(inner))
        } else {
            Regex::Plus(Box::new(inner))
        });
        return Regex::sequence(parts);
    };
    let optional = (least..most).map(|_| Regex::Union(vec![inner.clone(), Regex::Epsilon]));
    Regex::sequence((0..least).map(|_| inner.clone()).chain(optional).collect())
}
