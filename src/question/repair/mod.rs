//! The fewest small edits that make a wrong answer right.
//!
//! Candidates are filtered on known words, and a repair is reported only once its text has been
//! read back and proved equivalent to the target. Regexes have a search of their own; the other
//! models share `deepening.rs`, and each has a file that lists its edits.

mod accepting;
mod automaton;
mod deepening;
mod edits;
mod examples;
mod goal;
mod grammar;
mod pda;
mod regex;
mod round;

pub use examples::Pool;
pub use goal::{Found, Goal};

use crate::notation::Model;
use crate::theory::{Budget, Comparison};

/// `comparison` has the answer on its left. The search and its proofs all come out of `budget`.
pub fn search(
    answer: &str,
    model: &Model,
    comparison: &Comparison,
    goal: &Goal,
    budget: &mut Budget,
) -> Option<Found> {
    // No small edit turns one kind of model into another.
    if !goal.form.allows(model.format()) {
        return None;
    }
    let known = examples::counterexamples(comparison);
    match model {
        Model::Regex(expression) => {
            regex::search(answer, &expression.spelling, &known, goal, budget)
        }
        Model::Automaton(automaton) => {
            accepting::search(automaton, model, comparison, goal, budget).or_else(|| {
                deepening::search(&automaton.nfa, automaton, model, known, goal, budget)
            })
        }
        Model::Grammar(grammar) => {
            deepening::search(&grammar.cfg, grammar, model, known, goal, budget)
        }
        Model::Pda(pushdown) => {
            deepening::search(&pushdown.pda, pushdown, model, known, goal, budget)
        }
        // No repair of it can be proved, so `machine` has a search of its own.
        Model::Tm(_) => None,
    }
}
