//! States and stack symbols as a program names them, and PDAs whose program says how they accept.

use rustc_hash::FxHashMap;

use crate::code::Code;
use crate::notation::automaton::{Draft, canonical};
use crate::notation::pushdown::PushdownDraft;
use crate::notation::{Diagnostic, Reader, Severity};
use crate::theory::State;
use crate::theory::cfg::pda::Acceptance;

/// States by their exact names. To a program `q_1` and `q1` are two states, though not to a draft.
#[derive(Default)]
pub struct States(FxHashMap<String, State>);

impl States {
    /// The state with this name, which is added if it is new.
    pub fn named(&mut self, draft: &mut Draft, name: &str) -> State {
        let entry = self.0.entry(name.to_owned());
        *entry.or_insert_with(|| draft.distinct_state(name))
    }
}

/// The stack word that is this one symbol, however long its name is. An empty name is no symbol.
pub fn stack_symbol(draft: &mut PushdownDraft, name: &str) -> Vec<usize> {
    draft.declare_stack([name]);
    let symbol = draft.find_stack_symbol(&canonical(name));
    symbol.filter(|_| !name.is_empty()).into_iter().collect()
}

/// For a PDA from a program that accepts by final state. The assignment's rule is the one applied.
pub fn expect_final_state(reader: &Reader) {
    if reader.settings.acceptance != Acceptance::FinalState {
        let message = "this PDA was made to accept by final state, but here its stack must be \
            empty";
        doubt_acceptance(reader, message);
    }
}

pub fn doubt_acceptance(reader: &Reader, message: &str) {
    reader.report(Diagnostic::error(Code::TwoMeanings, message, None).at(Severity::Doubt));
}
