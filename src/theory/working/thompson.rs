//! Thompson's construction (1968): one start and one end for every subexpression.
//!
//! It is linear in the regex. States are numbered as a drawing reads from left to right: a
//! subexpression's start, then the states of its parts, then its end. [`Regex::to_nfa`] is smaller,
//! but is not what a course teaches.

use std::ops::Range;

use crate::theory::{Nfa, Regex, State};

/// What one subexpression added.
pub struct Fragment<'a> {
    pub regex: &'a Regex,
    pub start: State,
    pub end: State,
    /// The indices of its arrows, without those of its parts.
    pub arrows: Range<usize>,
}

/// The automaton, and a fragment for each subexpression, innermost first.
pub fn construct(regex: &Regex, symbols: usize) -> (Nfa, Vec<Fragment<'_>>) {
    let mut builder = Builder {
        nfa: Nfa::new(symbols),
        fragments: Vec::new(),
    };
    let whole = builder.build(regex);
    builder.nfa.starts.push(whole.start);
    builder.nfa.accepting[whole.end] = true;
    (builder.nfa, builder.fragments)
}

#[derive(Clone, Copy)]
struct Ends {
    start: State,
    end: State,
}

struct Builder<'a> {
    nfa: Nfa,
    fragments: Vec<Fragment<'a>>,
}

impl<'a> Builder<'a> {
    fn build(&mut self, regex: &'a Regex) -> Ends {
        let parts;
        let whole = if let Regex::Concat(_) = regex {
            // A concatenation only joins its parts, and needs no state of its own.
            parts = self.build_parts(regex);
            Ends {
                start: parts[0].start,
                end: parts[parts.len() - 1].end,
            }
        } else {
            let start = self.nfa.add_state(false);
            parts = self.build_parts(regex);
            let end = self.nfa.add_state(false);
            Ends { start, end }
        };
        let first_arrow = self.nfa.arrows.len();
        self.add_arrows(regex, whole, &parts);
        self.fragments.push(Fragment {
            regex,
            start: whole.start,
            end: whole.end,
            arrows: first_arrow..self.nfa.arrows.len(),
        });
        whole
    }

    fn build_parts(&mut self, regex: &'a Regex) -> Vec<Ends> {
        let parts = regex.children().iter();
        parts.map(|part| self.build(part)).collect()
    }

    fn add_arrows(&mut self, regex: &Regex, whole: Ends, parts: &[Ends]) {
        match regex {
            Regex::Empty => {}
            Regex::Epsilon => self.add_epsilon(whole.start, whole.end),
            Regex::Symbol(symbol) => self.nfa.add_arrow(whole.start, Some(*symbol), whole.end),
            Regex::Concat(_) => {
                for (part, next) in parts.iter().zip(&parts[1..]) {
                    self.add_epsilon(part.end, next.start);
                }
            }
            Regex::Union(_) => {
                for &part in parts {
                    self.route_through(whole, part);
                }
            }
            Regex::Plus(_) => self.repeat(whole, parts[0]),
            Regex::Star(_) => {
                self.repeat(whole, parts[0]);
                self.add_epsilon(whole.start, whole.end);
            }
        }
    }

    fn route_through(&mut self, whole: Ends, part: Ends) {
        self.add_epsilon(whole.start, part.start);
        self.add_epsilon(part.end, whole.end);
    }

    /// Through the part once or more.
    fn repeat(&mut self, whole: Ends, part: Ends) {
        self.route_through(whole, part);
        self.add_epsilon(part.end, part.start);
    }

    fn add_epsilon(&mut self, from: State, to: State) {
        self.nfa.add_arrow(from, None, to);
    }
}
