//! From tokens to a regex: repetition binds tightest, then concatenation, then union.
//!
//! One pass keeps the finished operands on a stack, and joins them at each union and closing
//! bracket. There is no recursion, so deep nesting meets its limit and not the end of the call
//! stack. The cost is linear in the size of the regex with its powers written out.

use std::{iter, mem};

use super::{Spelling, Token};
use crate::code::Code;
use crate::notation::{Diagnostic, Limits, Span, Syntax};
use crate::theory::Regex;

/// An editor that saves in an old encoding puts `?` in place of ε.
pub const LOST_EPSILON: &str = "there is nothing before this `?`; if you typed ε, it was lost in \
                                saving: save as UTF-8, or write `epsilon`";
pub const NOTHING_TO_REPEAT: &str = "there is nothing before this to repeat";
const NOTHING_BEFORE_DOT: &str =
    "a dot joins two parts, but nothing is before this one; write Σ for any symbol";
const NOTHING_AFTER_DOT: &str =
    "a dot joins two parts, but nothing follows this one; write Σ for any symbol";
const NOTHING_BEFORE_UNION: &str = "this union has nothing on its left; write ε for the empty word";
const NOTHING_AFTER_UNION: &str = "this union has nothing on its right; write ε for the empty word";

/// A fault comes with the index of its token.
pub type Built<T> = Result<T, (usize, Fault)>;

#[derive(Clone, Copy, Debug)]
pub enum Fault {
    Syntax(&'static str),
    /// What there is too much of, and the most that is allowed.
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

/// The tokens may differ from the spelling's own, as they do when a repair is tried.
pub fn build(
    tokens: &[Token],
    spelling: &Spelling,
    symbols: usize,
    limits: &Limits,
) -> Built<Regex> {
    if tokens.is_empty() {
        return syntax_fault(0, "there is no regex here; write ε for the empty word");
    }
    let mut builder = Builder::new(limits);
    let mut previous = None;
    // The end of the text closes the outermost group.
    for (index, &token) in tokens.iter().chain(&[Token::Close]).enumerate() {
        builder.size += 1;
        // Half of all tokens are symbols, with which nothing but the size can be wrong.
        if let Token::Symbol(symbol) = token
            && builder.size <= limits.size
        {
            // Unlike `push`, this makes the regex in its place rather than copying it there.
            builder
                .operands
                .extend(iter::once_with(|| Regex::Symbol(symbol)));
            builder.operand_depth = 0;
            previous = Some(token);
            continue;
        }
        check_operands(previous, token, index, spelling.syntax)?;
        match token {
            Token::Symbol(symbol) => builder.push_atom(Regex::Symbol(symbol)),
            Token::Epsilon => builder.push_atom(Regex::Epsilon),
            Token::Empty => builder.push_atom(Regex::Empty),
            Token::Any => builder.push_atom(Regex::any_symbol(symbols)),
            Token::Class(class) => builder.push_atom(any_member(spelling, class)),
            Token::Repeat(least, most) => builder.repeat(index, least, most)?,
            Token::Dot => {}
            Token::Union => builder.end_alternative(),
            Token::Open => builder.open(index),
            Token::Close if index < tokens.len() => builder.close(index)?,
            Token::Close => builder.end_text()?,
        }
        builder.check_limits(index)?;
        previous = Some(token);
    }
    Ok(builder.operands.pop().unwrap_or(Regex::Epsilon))
}

/// Finds an operator that lacks an operand, which always shows in two neighbouring tokens.
#[inline]
fn check_operands(
    previous: Option<Token>,
    token: Token,
    index: usize,
    syntax: Syntax,
) -> Built<()> {
    if previous.is_some_and(Token::ends_operand) {
        return Ok(());
    }
    // POSIX reads an empty alternative, as in `(a|)`, as ε.
    let is_textbook = syntax == Syntax::Textbook;
    match token {
        Token::Union | Token::Close | Token::Dot | Token::Repeat(..)
            if previous == Some(Token::Dot) =>
        {
            syntax_fault(index - 1, NOTHING_AFTER_DOT)
        }
        Token::Dot => syntax_fault(index, NOTHING_BEFORE_DOT),
        Token::OPTIONAL => syntax_fault(index, LOST_EPSILON),
        Token::Repeat(..) => syntax_fault(index, NOTHING_TO_REPEAT),
        Token::Union if is_textbook => syntax_fault(index, NOTHING_BEFORE_UNION),
        Token::Close if is_textbook && previous == Some(Token::Union) => {
            syntax_fault(index - 1, NOTHING_AFTER_UNION)
        }
        _ => Ok(()),
    }
}

fn syntax_fault<T>(index: usize, text: &'static str) -> Built<T> {
    Err((index, Fault::Syntax(text)))
}

struct Builder<'l> {
    limits: &'l Limits,
    /// For each open group in turn: its finished alternatives, then the factors of its last one.
    operands: Vec<Regex>,
    /// The innermost open bracket, or the whole regex.
    group: Group,
    enclosing: Vec<Group>,
    /// The size of the regex so far, with its powers written out.
    size: usize,
    /// The nesting of brackets and repetitions in the last operand.
    operand_depth: usize,
}

#[derive(Default)]
struct Group {
    /// The index of its opening token.
    opened_at: usize,
    /// Where its alternatives start among the operands.
    first_alternative: usize,
    /// Where the factors of its last alternative start.
    first_factor: usize,
    /// The depth of its deepest operand so far.
    depth: usize,
}

impl<'l> Builder<'l> {
    fn new(limits: &'l Limits) -> Self {
        /// Enough that the stack never grows for a regex of homework size.
        const USUAL_OPERANDS: usize = 32;
        Self {
            limits,
            operands: Vec::with_capacity(USUAL_OPERANDS),
            group: Group::default(),
            enclosing: Vec::with_capacity(USUAL_OPERANDS / 4),
            size: 0,
            operand_depth: 0,
        }
    }

    fn push_atom(&mut self, atom: Regex) {
        // Σ and a class are as large as the unions that they stand for.
        self.size += atom.children().len();
        self.operands.push(atom);
        self.operand_depth = 0;
    }

    fn repeat(&mut self, index: usize, least: u32, most: Option<u32>) -> Built<()> {
        /// An optional copy comes with a union and an ε.
        const NODES_AROUND_COPY: usize = 2;
        let least = least as usize;
        let most = most.map(|most| most as usize);
        let copies = most.unwrap_or(least);
        if copies > self.limits.power {
            return Err((index, Fault::Limit("powers", self.limits.power)));
        }
        let mut operand = self.operands.pop().unwrap_or(Regex::Epsilon);
        if copies > 1 {
            let added = (operand.size() + NODES_AROUND_COPY).saturating_mul(copies);
            self.size = self.size.saturating_add(added);
        }
        // Past the limit `check_limits` is about to refuse, and the copies must not be made first.
        if self.size <= self.limits.size {
            operand = repeated(operand, least, most);
        }
        self.operands.push(operand);
        self.operand_depth += 1;
        self.group.depth = self.group.depth.max(self.operand_depth);
        Ok(())
    }

    fn open(&mut self, index: usize) {
        let inner = Group {
            opened_at: index,
            first_alternative: self.operands.len(),
            first_factor: self.operands.len(),
            depth: 0,
        };
        self.enclosing.push(mem::replace(&mut self.group, inner));
        self.operand_depth = 0;
    }

    fn close(&mut self, index: usize) -> Built<()> {
        let Some(outer) = self.enclosing.pop() else {
            return syntax_fault(index, "this bracket closes nothing");
        };
        self.end_group();
        self.operand_depth = self.group.depth + 1;
        self.group = outer;
        self.group.depth = self.group.depth.max(self.operand_depth);
        Ok(())
    }

    fn end_text(&mut self) -> Built<()> {
        if !self.enclosing.is_empty() {
            return syntax_fault(self.group.opened_at, "this bracket is never closed");
        }
        self.end_group();
        Ok(())
    }

    fn end_alternative(&mut self) {
        self.join(self.group.first_factor, Regex::sequence);
        self.group.first_factor = self.operands.len();
    }

    fn end_group(&mut self) {
        self.end_alternative();
        self.join(self.group.first_alternative, Regex::choice);
    }

    /// Makes one operand of those from `first` on, of which there may be none.
    fn join(&mut self, first: usize, combine: fn(Vec<Regex>) -> Regex) {
        if self.operands.len() != first + 1 {
            let parts = self.operands.split_off(first);
            self.operands.push(combine(parts));
        }
    }

    fn check_limits(&self, index: usize) -> Built<()> {
        let limits = self.limits;
        // A bracket and its star count as one level.
        let nesting = self.enclosing.len().max(self.operand_depth.div_ceil(2));
        if nesting > limits.nesting {
            return Err((index, Fault::Limit("nesting", limits.nesting)));
        }
        if self.size > limits.size {
            return Err((index, Fault::Limit("the size of a regex", limits.size)));
        }
        Ok(())
    }
}

fn any_member(spelling: &Spelling, class: u32) -> Regex {
    let members = &spelling.classes[class as usize];
    Regex::choice(members.iter().copied().map(Regex::Symbol).collect())
}

/// Writes a repetition out: `R{3,}` is `R R R⁺`, and `R{1,3}` is `R (R+ε) (R+ε)`.
fn repeated(operand: Regex, least: usize, most: Option<usize>) -> Regex {
    let mut parts = Vec::new();
    match most {
        None if least == 0 => return Regex::Star(Box::new(operand)),
        None => {
            parts.extend(iter::repeat_n(&operand, least - 1).cloned());
            parts.push(Regex::Plus(Box::new(operand)));
        }
        Some(most) => {
            parts.extend(iter::repeat_n(&operand, least).cloned());
            for _ in least..most {
                parts.push(Regex::Union(vec![operand.clone(), Regex::Epsilon]));
            }
        }
    }
    Regex::sequence(parts)
}
