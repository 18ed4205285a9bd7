//! Removing ε-moves without changing the states, in each of the ways that textbooks do it.
//!
//! All of them keep the language, but they give different arrows and accepting states, and a
//! student may have been taught any one. Each takes a closure for every state and symbol.

use crate::theory::budget::Cost;
use crate::theory::{Budget, Limited, Nfa, Symbol};

/// Charged for storing an arrow of the result.
const STEPS_AN_ARROW: usize = 8;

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

    /// Whether every state in the start's closure becomes a start state.
    fn closes_starts(self) -> bool {
        match self {
            Self::After | Self::AfterClosedFinals => true,
            Self::Both | Self::BothStartOnly | Self::Before | Self::AfterOneStart => false,
        }
    }

    /// Whether a state gets the arrows of its whole closure.
    fn closes_before(self, is_start: bool) -> bool {
        match self {
            Self::Both | Self::BothStartOnly | Self::Before => true,
            Self::After | Self::AfterClosedFinals => false,
            Self::AfterOneStart => is_start,
        }
    }

    /// Whether an arrow leads to the whole closure of its target.
    fn closes_after(self) -> bool {
        self != Self::Before
    }

    /// Whether a state accepts if any state in its closure does.
    fn closes_finals(self, is_start: bool) -> bool {
        match self {
            Self::Both | Self::Before | Self::AfterClosedFinals => true,
            Self::After => false,
            Self::BothStartOnly | Self::AfterOneStart => is_start,
        }
    }
}

/// The same language on the same states, with no ε-move.
pub fn remove(nfa: &Nfa, convention: Convention, budget: &mut Budget) -> Limited<Nfa> {
    let mut simulator = nfa.simulator();
    let mut result = Nfa::new(nfa.symbols);
    result.starts = if convention.closes_starts() {
        simulator.closure(&nfa.starts)
    } else {
        nfa.starts.clone()
    };
    for state in nfa.states() {
        let closure = simulator.closure(&[state]);
        let is_start = nfa.starts.contains(&state);
        let accepts_by_closure = convention.closes_finals(is_start) && nfa.accepts_any(&closure);
        result.add_state(nfa.accepting[state] || accepts_by_closure);

        let sources = if convention.closes_before(is_start) {
            closure
        } else {
            vec![state]
        };
        for symbol in Symbol::all(nfa.symbols) {
            let mut targets = simulator.targets(&sources, Some(symbol));
            if convention.closes_after() {
                targets = simulator.closure(&targets);
            }
            let storing = Cost::of(targets.len()) * STEPS_AN_ARROW;
            budget.spend(storing + simulator.take_work() + sources.len())?;
            for target in targets {
                result.add_arrow(state, Some(symbol), target);
            }
        }
    }
    Ok(result)
}
