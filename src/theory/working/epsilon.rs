//! Removing ε-moves without changing the states, in each of the ways that textbooks do it.

use crate::theory::{Budget, Limited, Nfa, Symbol};

/// Where the ε-closure is taken, and which states start and accept as a result.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Convention {
    /// Close before and after the symbol; a state accepts if its closure does.
    Both,
    /// Close before and after the symbol; only the start state may become accepting.
    BothStartOnly,
    /// Close before the symbol; a state accepts if its closure does.
    Before,
    /// Close after the symbol; the start's closure is the set of start states.
    After,
    /// As `After`, but a state accepts if its closure does.
    AfterClosedFinals,
    /// Close after the symbol; the one start state also does the work of its closure.
    AfterOneStart,
}

impl Convention {
    pub const ALL: [Self; 6] = [
        Self::Both,
        Self::BothStartOnly,
        Self::Before,
        Self::After,
        Self::AfterClosedFinals,
        Self::AfterOneStart,
    ];
}

pub fn remove(nfa: &Nfa, convention: Convention, budget: &mut Budget) -> Limited<Nfa> {
    use Convention::*;
    let mut simulator = nfa.simulator();
    let several_starts = matches!(convention, After | AfterClosedFinals);
    let starts = if several_starts {
        simulator.closure(&nfa.starts)
    } else {
        nfa.starts.clone()
    };
    let mut result = Nfa {
        starts,
        ..Nfa::new(nfa.symbols)
    };
    for state in nfa.states() {
        let closure = simulator.closure(&[state]);
        let is_start = nfa.starts.contains(&state);
        let (close_before, close_finals) = match convention {
            Both | Before => (true, true),
            BothStartOnly => (true, is_start),
            After => (false, false),
            AfterClosedFinals => (false, true),
            AfterOneStart => (is_start, is_start),
        };
        result.add_state(nfa.accepting[state] || close_finals && nfa.accepts_any(&closure));
        let sources = if close_before { closure } else { vec![state] };
        for symbol in Symbol::all(nfa.symbols) {
            let moved = simulator.targets(&sources, Some(symbol));
            let targets = if convention == Before {
                moved
            } else {
                simulator.closure(&moved)
            };
            budget.spend(simulator.take_work() + sources.len() + 8 * targets.len())?;
            targets
                .into_iter()
                .for_each(|to| result.add_arrow(state, Some(symbol), to));
        }
    }
    Ok(result)
}
