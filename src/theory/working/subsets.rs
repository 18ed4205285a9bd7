//! The subset construction (Rabin and Scott, 1959), keeping the set behind each state.
//!
//! The checker's own version leaves out states that have no effect. This one keeps them, because a
//! student's table does. There can be exponentially many sets.

use crate::theory::budget::Cost;
use crate::theory::{Budget, Dfa, Limited, Nfa, State};

/// What making a set is charged: so much for itself, and so much for each member.
const STEPS_A_SET: usize = 16;
const STEPS_A_MEMBER: usize = 4;

/// The reachable subsets, each closed under ε-moves and sorted.
pub fn determinize(nfa: &Nfa, budget: &mut Budget) -> Limited<(Dfa, Vec<Vec<State>>)> {
    let mut simulator = nfa.simulator();
    let start = simulator.closure(&nfa.starts);
    let step = |set: &Vec<State>, symbol, budget: &mut Budget| {
        let next = simulator.step(set, symbol);
        let storing = Cost::of(next.len()) * STEPS_A_MEMBER + STEPS_A_SET;
        budget.spend(storing + simulator.take_work() + set.len())?;
        Ok(next)
    };
    Dfa::explore(nfa.symbols, start, step, |set| nfa.accepts_any(set), budget)
}
