//! What can be proved about a wrong answer and said in plain words.
//!
//! No hint gives the target away, and none bears on a mark. A hint whose proof runs out of steps is
//! left out.

mod case;
mod factors;
mod neighbours;
mod one_sided;
mod states;
pub mod trace;
mod whole;

pub use case::Case;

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

/// How the counterexample fares in the answer, and then what can be said of the answer at large.
pub fn hints(case: &Case, prepared: &Prepared, budget: &mut Budget) -> Vec<Message> {
    let mut hints = Vec::new();
    if let Some(trace) = trace::explain(case, budget) {
        hints.push(trace);
    }
    hints.extend(observations(case, prepared, budget));
    hints
}

fn observations(case: &Case, prepared: &Prepared, budget: &mut Budget) -> Vec<Message> {
    // Naming the answer's whole language says all that there is to say.
    if let Some(hint) = whole::hint(case, &prepared.guesses, budget) {
        return vec![hint];
    }
    let mut observations = Vec::new();
    if let Some(hint) = one_sided::hint(case, &prepared.patterns, budget) {
        observations.push(hint);
    }
    observations.extend(states::hints(case, budget));
    observations.truncate(MOST_OBSERVATIONS);
    observations
}
