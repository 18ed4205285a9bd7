//! The subset construction, keeping the set behind each state.

use crate::theory::{Budget, Dfa, Limited, Nfa, State};

/// The reachable subsets, each closed under ε-moves and sorted.
pub fn determinize(nfa: &Nfa, budget: &mut Budget) -> Limited<(Dfa, Vec<Vec<State>>)> {
    let mut simulator = nfa.simulator();
    let start = simulator.closure(&nfa.starts);
    let step = |set: &Vec<State>, symbol, budget: &mut Budget| {
        let next = simulator.step(set, symbol);
        budget.spend(simulator.take_work() + set.len() + 4 * next.len() + 16)?;
        Ok(next)
    };
    Dfa::explore(nfa.symbols, start, step, |set| nfa.accepts_any(set), budget)
}
