//! What a regular expression means, without its spelling.
//!
//! Nothing here simplifies, so that a student's regex keeps its size and the order of its symbols.
//! The constructors in `simplify.rs` do.

use std::slice;

use super::nfa::Nfa;
use crate::theory::{State, Symbol};

/// `Concat` and `Union` have at least two parts; [`Regex::sequence`] and [`Regex::choice`] see to
/// that. Simplified unions are sorted, so the order of the variants shows in what is printed: ε is
/// last, as in `a + ε`.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Regex {
    Empty,
    Symbol(Symbol),
    Concat(Vec<Regex>),
    Union(Vec<Regex>),
    Star(Box<Regex>),
    Plus(Box<Regex>),
    Epsilon,
}

impl Regex {
    /// The parts one after another, as written: nothing is simplified.
    pub fn sequence(mut parts: Vec<Regex>) -> Regex {
        if parts.len() > 1 {
            Regex::Concat(parts)
        } else {
            parts.pop().unwrap_or(Regex::Epsilon)
        }
    }

    /// Any one of the parts, as written: nothing is simplified.
    pub fn choice(mut parts: Vec<Regex>) -> Regex {
        if parts.len() > 1 {
            Regex::Union(parts)
        } else {
            parts.pop().unwrap_or(Regex::Empty)
        }
    }

    pub fn word(word: &[Symbol]) -> Regex {
        Regex::sequence(word.iter().copied().map(Regex::Symbol).collect())
    }

    pub fn any_symbol(symbols: usize) -> Regex {
        Regex::choice(Symbol::all(symbols).map(Regex::Symbol).collect())
    }

    pub fn any_word(symbols: usize) -> Regex {
        Regex::Star(Box::new(Regex::any_symbol(symbols)))
    }

    pub fn children(&self) -> &[Regex] {
        match self {
            Regex::Concat(parts) | Regex::Union(parts) => parts,
            Regex::Star(inner) | Regex::Plus(inner) => slice::from_ref(inner),
            Regex::Empty | Regex::Epsilon | Regex::Symbol(_) => &[],
        }
    }

    /// Symbols, ε, ∅, union signs and stars; brackets and concatenation are free.
    pub fn size(&self) -> usize {
        let signs = match self {
            Regex::Concat(_) => 0,
            Regex::Union(parts) => parts.len() - 1,
            Regex::Empty | Regex::Epsilon | Regex::Symbol(_) => 1,
            Regex::Star(_) | Regex::Plus(_) => 1,
        };
        signs + self.children().iter().map(Regex::size).sum::<usize>()
    }

    /// Whether the empty word matches.
    pub fn is_nullable(&self) -> bool {
        match self {
            Regex::Empty | Regex::Symbol(_) => false,
            Regex::Epsilon | Regex::Star(_) => true,
            Regex::Plus(inner) => inner.is_nullable(),
            Regex::Concat(parts) => parts.iter().all(Regex::is_nullable),
            Regex::Union(parts) => parts.iter().any(Regex::is_nullable),
        }
    }

    /// Whether it is only symbols, one after another.
    pub fn is_one_word(&self) -> bool {
        matches!(self, Regex::Symbol(_) | Regex::Epsilon | Regex::Concat(_))
            && self.children().iter().all(Regex::is_one_word)
    }

    /// The symbols, left to right, with repeats.
    pub fn leaves(&self) -> Vec<Symbol> {
        if let Regex::Symbol(symbol) = self {
            return vec![*symbol];
        }
        self.children().iter().flat_map(Regex::leaves).collect()
    }

    /// The regex of the reversed words.
    pub fn reversed(&self) -> Regex {
        match self {
            Regex::Empty | Regex::Epsilon | Regex::Symbol(_) => self.clone(),
            Regex::Concat(parts) => {
                Regex::Concat(parts.iter().rev().map(Regex::reversed).collect())
            }
            Regex::Union(parts) => Regex::Union(parts.iter().map(Regex::reversed).collect()),
            Regex::Star(inner) => Regex::Star(Box::new(inner.reversed())),
            Regex::Plus(inner) => Regex::Plus(Box::new(inner.reversed())),
        }
    }

    /// Puts an expression in place of each symbol.
    pub fn substitute(&self, image: &impl Fn(Symbol) -> Regex) -> Regex {
        let all = |parts: &[Regex]| parts.iter().map(|part| part.substitute(image)).collect();
        match self {
            Regex::Empty | Regex::Epsilon => self.clone(),
            Regex::Symbol(symbol) => image(*symbol),
            Regex::Concat(parts) => Regex::Concat(all(parts)),
            Regex::Union(parts) => Regex::Union(all(parts)),
            Regex::Star(inner) => Regex::Star(Box::new(inner.substitute(image))),
            Regex::Plus(inner) => Regex::Plus(Box::new(inner.substitute(image))),
        }
    }

    /// A compact ε-NFA whose labelled arrows are the [`leaves`](Self::leaves), in that order.
    pub fn to_nfa(&self, symbols: usize) -> Nfa {
        let mut nfa = Nfa::new(symbols);
        let start = nfa.add_state(false);
        let end = nfa.add_state(true);
        nfa.starts.push(start);
        self.connect(&mut nfa, start, end);
        nfa
    }

    /// Adds paths from `from` to `to` that read this regex's words, in time linear in the regex.
    ///
    /// Never adds an arrow into `from` or out of `to`, which is why alternatives can share both.
    pub fn connect(&self, nfa: &mut Nfa, from: State, to: State) {
        match self {
            Regex::Empty => {}
            Regex::Epsilon => nfa.add_arrow(from, None, to),
            Regex::Symbol(symbol) => nfa.add_arrow(from, Some(*symbol), to),
            Regex::Union(parts) => {
                for part in parts {
                    part.connect(nfa, from, to);
                }
            }
            Regex::Concat(parts) => {
                let mut here = from;
                for (index, part) in parts.iter().enumerate() {
                    let next = if index + 1 == parts.len() {
                        to
                    } else {
                        nfa.add_state(false)
                    };
                    part.connect(nfa, here, next);
                    here = next;
                }
            }
            Regex::Star(inner) | Regex::Plus(inner) => {
                // The loop gets states of its own, or it would run through `from` or `to`.
                let entry = nfa.add_state(false);
                let exit = nfa.add_state(false);
                nfa.add_arrow(from, None, entry);
                inner.connect(nfa, entry, exit);
                nfa.add_arrow(exit, None, entry);
                let may_skip = matches!(self, Regex::Star(_));
                let way_out = if may_skip { entry } else { exit };
                nfa.add_arrow(way_out, None, to);
            }
        }
    }
}
