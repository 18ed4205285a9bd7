//! Growing each variable's language from ∅, through regular languages.
//!
//! A round keeps one variable at the end of each rule, puts what is known so far for the others,
//! and solves the linear grammar that results, which is a finite automaton. Rounds take turns to
//! keep the right end and the left. Each determinises an automaton for every variable, which can
//! take exponential time.
//!
//! # Why it is sound
//!
//! What is known never exceeds the truth: it starts empty, and a round only applies the grammar's
//! rules to words that are known to be derived. A round also applies each rule with what is known
//! for *all* its variables. So if it changes nothing, what is known is closed under every rule. The
//! true languages are the least that are so closed, and thus cannot exceed what is known either.
//!
//! Over one symbol the order of a body is immaterial, so any variable can be the one kept. That is
//! Newton's method, and the rounds are then sure to end (Hopkins and Kozen, 1999).

use super::assemble::{connect, minimal};
use crate::theory::cfg::grammar::Occurrence;
use crate::theory::{Budget, Cfg, Dfa, Limited, Nfa, Rule, State};

/// Rounds that are allowed beyond two for each variable.
const SPARE_ROUNDS: usize = 4;

/// Which variable of a body stays a variable for a round.
#[derive(Clone, Copy)]
enum Keep {
    Last,
    First,
    /// Each in turn, as if it stood last. Only for a grammar that uses one symbol.
    Any,
}

/// The start variable's minimal DFA, if the rounds come to rest.
pub fn to_dfa(grammar: &Cfg, budget: &mut Budget) -> Limited<Option<Dfa>> {
    let is_unary = uses_one_symbol(grammar);
    let mut known = vec![Dfa::constant(grammar.symbols, false); grammar.variables];
    for round in 0..2 * grammar.variables + SPARE_ROUNDS {
        let keep = if is_unary {
            Keep::Any
        } else if round % 2 == 0 {
            Keep::Last
        } else {
            Keep::First
        };
        let grown = solve(grammar, &known, keep, budget)?;
        if grown == known {
            return Ok(Some(known.swap_remove(Cfg::START)));
        }
        known = grown;
    }
    Ok(None)
}

fn uses_one_symbol(grammar: &Cfg) -> bool {
    let mut terminals = grammar.terminals();
    let first = terminals.next();
    terminals.all(|other| Some(other) == first)
}

/// One round. The automaton has a state for each variable, and one more at the far end of the
/// bodies that keep none.
fn solve(grammar: &Cfg, known: &[Dfa], keep: Keep, budget: &mut Budget) -> Limited<Vec<Dfa>> {
    let automata: Vec<Nfa> = known.iter().map(|dfa| dfa.to_nfa().trimmed()).collect();
    let mut nfa = Nfa {
        accepting: vec![false; grammar.variables],
        ..Nfa::new(grammar.symbols)
    };
    let finished = nfa.add_state(false);
    for rule in &grammar.rules {
        let head = State::new(rule.head);
        for kept in Occurrence::all_in(&rule.body) {
            if keep.admits(kept, rule) {
                let (from, to) = keep.orient(head, State::new(kept.variable));
                let others = kept.replaced(&rule.body, &[]);
                connect(&mut nfa, from, &others, to, &automata, budget)?;
            }
        }
        let (from, to) = keep.orient(head, finished);
        connect(&mut nfa, from, &rule.body, to, &automata, budget)?;
    }

    let mut solved = Vec::new();
    for variable in State::all(grammar.variables) {
        let (start, end) = keep.orient(variable, finished);
        let mut language = nfa.clone();
        language.starts = vec![start];
        language.accepting[end] = true;
        solved.push(minimal(&language, budget)?);
    }
    Ok(solved)
}

impl Keep {
    fn admits(self, occurrence: Occurrence, rule: &Rule) -> bool {
        match self {
            Keep::Last => occurrence.place + 1 == rule.body.len(),
            Keep::First => occurrence.place == 0,
            Keep::Any => true,
        }
    }

    /// The ends of a path, in the order in which it is read. `A → wB` reads w from A to B, whereas
    /// `A → Bw` reads it from B to A.
    fn orient(self, head: State, other: State) -> (State, State) {
        match self {
            Keep::Last | Keep::Any => (head, other),
            Keep::First => (other, head),
        }
    }
}
