//! Whether a report draws an answer, and with which word traced on it.

use crate::notation::Model;
use crate::question::counterexample::Counterexample;
use crate::question::hints::trace;
use crate::question::verdict::Picture;
use crate::theory::{Alphabet, Budget};

const MOST_STATES: usize = 60;
/// This many arrows crowd a picture as much as one more state.
const ARROWS_LIKE_A_STATE: usize = 20;
/// The moves of a PDA or a Turing machine have longer labels.
const MOVES_LIKE_A_STATE: usize = 4;
const TOO_LONG_A_TRAIL: usize = 200;

pub fn of(
    model: &Model,
    counterexample: Option<&Counterexample>,
    alphabet: &Alphabet,
    budget: &mut Budget,
) -> Option<Picture> {
    let crowding = match model {
        Model::Automaton(automaton) => {
            automaton.nfa.len() + automaton.nfa.arrows.len() / ARROWS_LIKE_A_STATE
        }
        Model::Pda(pushdown) => {
            pushdown.states.nfa.len() + pushdown.pda.moves.len() / MOVES_LIKE_A_STATE
        }
        Model::Tm(turing) => {
            turing.states.nfa.len() + turing.machine.moves.len() / MOVES_LIKE_A_STATE
        }
        Model::Regex(_) | Model::Grammar(_) => return None,
    };
    if crowding > MOST_STATES {
        return None;
    }
    let mut picture = Picture {
        model: model.clone(),
        trail: None,
    };
    if let Some(Counterexample { word, accepted }) = counterexample
        && let Some(states) = trace::states_within(model, word, *accepted, budget)
        && states.len() < TOO_LONG_A_TRAIL
    {
        picture.trail = Some((alphabet.show(word), states));
    }
    Some(picture)
}
