//! Comparing any two languages: exactly where that can be done, and otherwise by refuting or
//! proving.
//!
//! Two regular languages go to the product search. For any others, `search` looks for words on
//! which they differ, and has `proving` try to show that there are none. A gap is called empty only
//! on a proof, and a word is reported only once it has been checked again here.

mod machines;
mod outcome;
mod proving;
mod search;

use super::budget::Cost;
use super::regular::product::differences;
use super::{Budget, Cfg, Chore, Language, Limited, Symbol};
use outcome::Side;
pub use outcome::{Comparison, Gap, Method, Relation};

/// No automaton that comes of homework has more.
const USUAL_ARROWS: usize = 50_000;
const STEPS_A_FURTHER_ARROW: usize = 600;

pub fn compare(left: &Language, right: &Language, budget: &mut Budget) -> Comparison {
    compare_with(left, right, &[], budget)
}

/// `same_as_right` are grammars taken to have the right-hand language: a proof against any of them
/// will do.
pub fn compare_with(
    left: &Language,
    right: &Language,
    same_as_right: &[Cfg],
    budget: &mut Budget,
) -> Comparison {
    let languages = [left, right];
    let mut result = if let Some(left) = left.as_regular()
        && let Some(right) = right.as_regular()
    {
        Comparison {
            gaps: differences(left, right, budget),
            checked_up_to: None,
            method: Some(Method::Product),
            shortest: true,
        }
    } else if languages
        .iter()
        .any(|language| language.machine().is_some())
    {
        machines::compare(languages, budget)
    } else if pay_for_grammars(languages, budget).is_ok() {
        search::run(languages, same_as_right, budget)
    } else {
        Comparison {
            gaps: [Gap::Unknown, Gap::Unknown],
            checked_up_to: None,
            method: None,
            shortest: true,
        }
    };
    for side in Side::BOTH {
        let gap = side.of_mut(&mut result.gaps);
        if let Gap::Word(word) = gap
            && !is_confirmed(word, side, languages)
        {
            // The search cannot be trusted then, nor its claim that shorter words agree.
            *gap = Gap::Unknown;
            result.checked_up_to = None;
        }
    }
    result
}

/// The search turns an automaton into a grammar, and copies that many times over.
fn pay_for_grammars(languages: [&Language; 2], budget: &mut Budget) -> Limited<()> {
    for regular in languages.into_iter().filter_map(Language::as_regular) {
        let further_arrows = regular.nfa().arrows.len().saturating_sub(USUAL_ARROWS);
        budget.spend(Cost::of(further_arrows) * STEPS_A_FURTHER_ARROW)?;
    }
    Ok(())
}

/// Whether the plain simulators, which share nothing with the searches, agree that only this side
/// has the word.
fn is_confirmed(word: &[Symbol], side: Side, languages: [&Language; 2]) -> bool {
    let mut budget = Chore::Replay.budget();
    let accepted = languages.map(|language| language.accepts(word, &mut budget));
    *side.of(&accepted) == Ok(true) && *side.other().of(&accepted) == Ok(false)
}
