//! Matching a DFA whose names say nothing, such as `A`, `B` and `C`, with the construction.
//!
//! Both are run side by side, breadth-first, and a state stands for the label with which it is
//! first reached. For a right answer that is the one isomorphism.

use std::collections::VecDeque;

use rustc_hash::FxHashSet;

use super::construction::Construction;
use crate::notation::Automaton;
use crate::question::working::cells::Cells;
use crate::theory::Symbol;

/// A state is left without a label if it is never reached, or only with another state's label.
/// `None` if the answer is no DFA, or names a state by a set or a pair.
pub fn labels<C: Construction>(
    written: &Automaton,
    construction: &C,
) -> Option<Vec<Option<C::Label>>> {
    let is_a_label = |name: &String| name.starts_with(['{', '[', '(', '<', '⟨']);
    if !written.is_dfa() || written.names.iter().any(is_a_label) {
        return None;
    }
    let cells = Cells::of(written);
    let start = written.nfa.starts[0];
    let mut labels = vec![None; written.nfa.len()];
    labels[start] = Some(construction.start());
    let mut taken = FxHashSet::from_iter([construction.start()]);
    let mut queue = VecDeque::from([(start, construction.start())]);
    while let Some((state, label)) = queue.pop_front() {
        for symbol in Symbol::all(written.nfa.symbols) {
            let &[target] = cells.targets(state, symbol) else {
                continue;
            };
            let next = construction.step(&label, symbol);
            if labels[target].is_none() && taken.insert(next.clone()) {
                labels[target] = Some(next.clone());
                queue.push_back((target, next));
            }
        }
    }
    Some(labels)
}
