//! Languages in set-builder notation, such as `{ a^i b^j c^k | i = j or j = k }`.
//!
//! This file has the syntax tree. `matching` says whether a word is a member, and `members` lists
//! them, so that each checks the other. `theory::set_forms` finds a stronger form than a test, where it can.

mod matching;
mod members;
mod values;

use std::collections::BTreeSet;

use super::description::Relation;
use super::{Regex, Symbol};

/// Numbers and words are each counted from 0.
#[derive(Clone, Debug)]
pub struct Set {
    pub pattern: Pattern,
    /// All of them must hold.
    pub claims: Vec<Claim>,
    pub numbers: usize,
    /// Each of them is in the pattern.
    pub words: usize,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Pattern {
    Symbol(Symbol),
    Word(usize),
    Sequence(Vec<Pattern>),
    Power(Box<Pattern>, Term),
    Reverse(Box<Pattern>),
}

#[derive(Clone, Debug, PartialEq)]
pub enum Term {
    Constant(i64),
    Number(usize),
    /// The length of a word, or how often a symbol occurs in it.
    Count(usize, Option<Symbol>),
    Operation(Box<Term>, Operator, Box<Term>),
    Factorial(Box<Term>),
    Abs(Box<Term>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Operator {
    Add,
    Subtract,
    Multiply,
    /// It has no value unless it is exact.
    Divide,
    Remainder,
    Raise,
}

#[derive(Clone, Debug)]
pub enum Claim {
    Compare(Term, Relation, Term),
    Prime(Term),
    Square(Term),
    In(usize, Regex),
    Same(Pattern, Pattern),
    Not(Box<Claim>),
    All(Vec<Claim>),
    Any(Vec<Claim>),
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Variable {
    Number(usize),
    Word(usize),
}

impl Set {
    /// A number that no word's length bounds, as `k` in `{ a^n | n^2 < k }`. Trying values of it
    /// would never end.
    pub fn unbounded_number(&self) -> Option<usize> {
        let mut bounded = BTreeSet::new();
        self.pattern.add_bounded(&mut bounded);
        for _ in 0..self.numbers {
            for claim in &self.claims {
                claim.add_bounded(&mut bounded);
            }
        }
        (0..self.numbers).find(|number| !bounded.contains(number))
    }

    /// The greatest value that a number is given for a word of this length. The margin is for one
    /// that is multiplied by zero, and must meet a claim all the same.
    fn bound(&self, length: usize) -> i64 {
        let mut largest = 1;
        let mut note = |term: &Term| {
            if let Term::Constant(constant) = term {
                largest = largest.max(*constant);
            }
        };
        self.pattern.visit(&mut |_| {}, &mut note);
        self.claims
            .iter()
            .for_each(|claim| claim.visit(&mut |_| {}, &mut note));
        (length as i64).saturating_add(largest).saturating_add(1)
    }
}

impl Pattern {
    /// Calls one function on each word, and the other on each term and its parts.
    pub(super) fn visit(&self, on_word: &mut dyn FnMut(usize), on_term: &mut dyn FnMut(&Term)) {
        match self {
            Self::Symbol(_) => {}
            Self::Word(word) => on_word(*word),
            Self::Sequence(parts) => parts.iter().for_each(|part| part.visit(on_word, on_term)),
            Self::Reverse(inner) => inner.visit(on_word, on_term),
            Self::Power(base, count) => {
                base.visit(on_word, on_term);
                count.visit(on_term);
            }
        }
    }

    pub(super) fn variables(&self) -> BTreeSet<Variable> {
        variables(|on_word, on_term| self.visit(on_word, on_term))
    }

    fn add_bounded(&self, bounded: &mut BTreeSet<usize>) {
        match self {
            Self::Symbol(_) | Self::Word(_) => {}
            Self::Sequence(parts) => parts.iter().for_each(|part| part.add_bounded(bounded)),
            Self::Reverse(inner) => inner.add_bounded(bounded),
            Self::Power(base, count) => {
                base.add_bounded(bounded);
                count.add_dominated(bounded);
            }
        }
    }
}

impl Term {
    pub fn with(self, operator: Operator, right: Self) -> Self {
        Self::Operation(Box::new(self), operator, Box::new(right))
    }

    pub(super) fn visit(&self, on_term: &mut dyn FnMut(&Self)) {
        on_term(self);
        match self {
            Self::Constant(_) | Self::Number(_) | Self::Count(..) => {}
            Self::Factorial(inner) | Self::Abs(inner) => inner.visit(on_term),
            Self::Operation(left, _, right) => {
                left.visit(on_term);
                right.visit(on_term);
            }
        }
    }

    /// Adds the numbers that cannot be much greater than the term is.
    fn add_dominated(&self, numbers: &mut BTreeSet<usize>) {
        let mut found = BTreeSet::new();
        if self.is_growing(&mut found) {
            numbers.extend(found);
        }
    }

    fn is_growing(&self, numbers: &mut BTreeSet<usize>) -> bool {
        match self {
            Self::Constant(_) | Self::Count(..) => true,
            Self::Number(number) => {
                numbers.insert(*number);
                true
            }
            Self::Factorial(inner) => inner.is_growing(numbers),
            Self::Operation(left, Operator::Add | Operator::Multiply | Operator::Raise, right) => {
                left.is_growing(numbers) && right.is_growing(numbers)
            }
            Self::Operation(left, Operator::Subtract, right)
                if matches!(**right, Self::Constant(_)) =>
            {
                left.is_growing(numbers)
            }
            // As in n(n+1)/2, where the product outgrows the divisor.
            Self::Operation(left, Operator::Divide, right) => {
                **right == Self::Constant(2) && left.as_sum().is_none() && left.is_growing(numbers)
            }
            Self::Operation(..) | Self::Abs(_) => false,
        }
    }

    /// Whether it is at most the word's length or one of these numbers.
    fn is_within(&self, bounded: &BTreeSet<usize>) -> bool {
        match self {
            Self::Constant(_) | Self::Count(..) => true,
            Self::Number(number) => bounded.contains(number),
            Self::Operation(..) | Self::Factorial(_) | Self::Abs(_) => false,
        }
    }
}

impl Claim {
    pub(super) fn visit(&self, on_word: &mut dyn FnMut(usize), on_term: &mut dyn FnMut(&Term)) {
        match self {
            Self::Compare(left, _, right) => {
                left.visit(on_term);
                right.visit(on_term);
            }
            Self::Prime(term) | Self::Square(term) => term.visit(on_term),
            Self::In(word, _) => on_word(*word),
            Self::Same(left, right) => {
                left.visit(on_word, on_term);
                right.visit(on_word, on_term);
            }
            Self::Not(inner) => inner.visit(on_word, on_term),
            Self::All(parts) | Self::Any(parts) => {
                parts.iter().for_each(|part| part.visit(on_word, on_term))
            }
        }
    }

    pub(super) fn variables(&self) -> BTreeSet<Variable> {
        variables(|on_word, on_term| self.visit(on_word, on_term))
    }

    fn add_bounded(&self, bounded: &mut BTreeSet<usize>) {
        match self {
            Self::All(parts) => parts.iter().for_each(|part| part.add_bounded(bounded)),
            Self::Compare(left, relation, right) => {
                use Relation::{AtLeast, AtMost, Equal, Greater, Less};
                if matches!(relation, Equal | AtLeast | Greater) && left.is_within(bounded) {
                    right.add_dominated(bounded);
                }
                if matches!(relation, Equal | AtMost | Less) && right.is_within(bounded) {
                    left.add_dominated(bounded);
                }
            }
            _ => {}
        }
    }
}

fn variables(
    visit: impl FnOnce(&mut dyn FnMut(usize), &mut dyn FnMut(&Term)),
) -> BTreeSet<Variable> {
    let (mut words, mut in_terms) = (BTreeSet::new(), BTreeSet::new());
    let mut on_term = |term: &Term| match *term {
        Term::Number(number) => _ = in_terms.insert(Variable::Number(number)),
        Term::Count(word, _) => _ = in_terms.insert(Variable::Word(word)),
        _ => {}
    };
    visit(
        &mut |word| _ = words.insert(Variable::Word(word)),
        &mut on_term,
    );
    words.extend(in_terms);
    words
}
