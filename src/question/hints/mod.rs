//! What can be proved about a wrong answer and said in plain words.
//!
//! No hint gives the target away. Only an answer's [`Kinship`] bears on its mark, and that is found on
//! the share for credit. A hint whose proof runs out of steps is left out.

mod case;
mod factors;
mod neighbours;
mod one_sided;
mod states;
pub mod trace;
mod whole;
mod wrong_turn;

pub use case::Case;
pub use whole::Kinship;

use super::Message;
use crate::theory::Budget;

/// Besides the trace. More would not be read.
const MOST_OBSERVATIONS: usize = 2;

/// The languages that a problem's answers are tried against.
///
/// They are built when the first wrong answer needs them, and always as chores: on that answer's
/// steps they would depend on which thread came first.
#[derive(Default)]
pub struct Prepared {
    guesses: whole::Guesses,
    patterns: one_sided::Patterns,
}

pub fn kinship(case: &Case, prepared: &Prepared, budget: &mut Budget) -> Option<Kinship> {
    whole::kinship(case, &prepared.guesses, budget)
}

/// How the counterexample fares in the answer, what can be said of the answer at large, and where
/// to look. `place` is that of a repair.
pub fn hints(
    case: &Case,
    kinship: Option<&Kinship>,
    place: Option<Message>,
    prepared: &Prepared,
    budget: &mut Budget,
) -> Vec<Message> {
    let mut hints = Vec::from_iter(trace::explain(case, budget));
    let place = place.or_else(|| wrong_turn::hint(case, budget));
    // Naming the answer's whole language, or its one fault, says all that there is to say.
    let mut whole = Vec::from_iter(kinship.map(Kinship::hint));
    whole.extend(states::accepting(case, budget));
    if whole.is_empty() {
        let mut observations = Vec::from_iter(one_sided::hint(case, &prepared.patterns, budget));
        observations.extend(states::hints(case, budget));
        observations.truncate(MOST_OBSERVATIONS);
        hints.extend(observations);
    }
    hints.extend(whole);
    hints.extend(place);
    hints
}
