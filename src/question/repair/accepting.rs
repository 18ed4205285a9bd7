//! The repair of an automaton whose arrows are right, so that only its accepting states need change.
//!
//! It is tried first. Other edits may be fewer, but would lead the student away from a sound design.

use super::edits::look_again_at;
use super::goal::{Found, Goal, PROOF_STEPS};
use crate::notation::{Automaton, Model, write};
use crate::phrase::quoted;
use crate::question::counterexample::Counterexample;
use crate::question::verdict::Repair;
use crate::theory::{Budget, Comparison, State};

pub fn search(
    automaton: &Automaton,
    model: &Model,
    comparison: &Comparison,
    goal: &Goal,
    budget: &mut Budget,
) -> Option<Found> {
    let nfa = &automaton.nfa;
    let word = Counterexample::first(comparison)?.word;
    let target = goal.dfa?;
    let accepting = budget
        .capped(PROOF_STEPS, |part| nfa.accepting_states_for(target, part))
        .ok()??;
    let is_flipped = |state: &State| accepting[*state] != nfa.accepting[*state];
    let flipped = Vec::from_iter(nfa.states().filter(is_flipped));
    if flipped.iter().any(|&state| automaton.is_hidden(state)) {
        return None;
    }
    let ends = nfa.simulator().after(&word, budget).ok()?;
    let on_the_path = ends.into_iter().find(is_flipped)?;

    let mut mended = automaton.clone();
    mended.nfa.accepting = accepting;
    let after = write::as_written(&Model::Automaton(mended), goal.settings);
    if !goal.is_met_by(&after, budget) {
        return None;
    }
    // Forgetting to mark any state is one slip, however many there are to mark.
    let has_none = nfa.finals().next().is_none();
    Some(Found {
        repair: Repair {
            before: write::as_written(model, goal.settings),
            after,
            edits: if has_none { 1 } else { flipped.len() },
        },
        keeps_the_arrows: true,
        place: look_again_at(&format!(
            "whether state {} accepts",
            quoted(&automaton.names[on_the_path])
        )),
    })
}
