//! Hints that name the answer's whole language: it is the target but for the empty word, its
//! complement, a slightly different problem's, or its reversal. Each is a guess that is then
//! proved.

use std::sync::OnceLock;

use super::case::{Case, PROOF_STEPS};
use super::neighbours::variants;
use crate::code::Code;
use crate::question::Message;
use crate::theory::comparison::Relation;
use crate::theory::{Budget, Chore, Language, Word, compare};

/// For an equality in which a side is not regular.
const GRAMMAR_PROOF_STEPS: u64 = 10 * PROOF_STEPS;
const MOST_NEIGHBOURS: usize = 60;

/// The guesses that are worth keeping from one answer to the next.
#[derive(Default)]
pub struct Guesses {
    neighbours: OnceLock<Vec<Neighbour>>,
    reversal: OnceLock<Language>,
}

/// The language of a description that is one small change away from the target's.
struct Neighbour {
    language: Language,
    change: String,
}

/// What a wrong answer is right for.
pub enum Kinship {
    OnlyEmptyWord,
    Complement,
    /// With the change in words.
    Neighbour(String),
    Reversal,
}

impl Kinship {
    pub(super) fn hint(&self) -> Message {
        match self {
            Self::OnlyEmptyWord => {
                let text = "your answer is right except for the empty word";
                Message::hint(Code::OnlyEmptyWord, text)
            }
            Self::Complement => {
                let text = "you have the complement: your answer accepts exactly the words that it \
                            should reject";
                Message::hint(Code::Complement, text)
            }
            Self::Neighbour(change) => {
                let text =
                    format!("your answer is right for a slightly different problem: {change}");
                Message::hint(Code::Neighbour, text)
            }
            Self::Reversal => {
                let text =
                    "you have the reversal: your answer accepts the right words, written backwards";
                Message::hint(Code::Reversal, text)
            }
        }
    }
}

pub fn kinship(case: &Case, guesses: &Guesses, budget: &mut Budget) -> Option<Kinship> {
    if is_right_but_for_empty_word(case, budget) {
        return Some(Kinship::OnlyEmptyWord);
    }
    if is_complement(case, budget) {
        return Some(Kinship::Complement);
    }
    for Neighbour { language, change } in guesses.neighbours.get_or_init(|| neighbours(case)) {
        if answer_is(language, case, budget) {
            return Some(Kinship::Neighbour(change.clone()));
        }
    }
    let target = &case.target.language;
    let reversal = guesses.reversal.get_or_init(|| target.reverse().prepared());
    answer_is(reversal, case, budget).then_some(Kinship::Reversal)
}

fn is_right_but_for_empty_word(case: &Case, budget: &mut Budget) -> bool {
    let is_wrong_both_ways = case.comparison.relation() == Relation::Incomparable;
    if !case.counterexample.word.is_empty() || is_wrong_both_ways {
        return false;
    }
    let empty_word = Language::finite(&[Word::new()], case.alphabet.len());
    let mut with_empty_word =
        |language: &Language| budget.capped(PROOF_STEPS, |part| language.union(&empty_word, part));
    let Ok(answer) = with_empty_word(case.language) else {
        return false;
    };
    let Ok(target) = with_empty_word(&case.target.language) else {
        return false;
    };
    are_proved_equal(&answer, &target, budget)
}

fn is_complement(case: &Case, budget: &mut Budget) -> bool {
    // The complement is wrong on every word, so the first of them is the empty one.
    if !case.counterexample.word.is_empty() {
        return false;
    }
    let Some(target) = case.target_dfa else {
        return false;
    };
    answer_is(&Language::from_dfa(&target.complement()), case, budget)
}

fn answer_is(guess: &Language, case: &Case, budget: &mut Budget) -> bool {
    let counterexample = case.counterexample;
    budget.capped(PROOF_STEPS, |part| counterexample.is_shared_by(guess, part))
        && are_proved_equal(case.language, guess, budget)
}

fn are_proved_equal(left: &Language, right: &Language, budget: &mut Budget) -> bool {
    let steps = if left.as_regular().is_some() && right.as_regular().is_some() {
        PROOF_STEPS
    } else {
        GRAMMAR_PROOF_STEPS
    };
    let comparison = budget.capped(steps, |part| compare(left, right, part));
    comparison.relation() == Relation::Equal
}

fn neighbours(case: &Case) -> Vec<Neighbour> {
    let Some(description) = &case.target.description else {
        return Vec::new();
    };
    let mut neighbours = Vec::new();
    for variant in variants(description).into_iter().take(MOST_NEIGHBOURS) {
        let budget = &mut Chore::Neighbour.budget();
        let language = Language::described(variant.condition, case.alphabet.len(), budget);
        // Nothing can be proved equal to a mere test of membership. And nobody misreads a problem
        // as asking for every word, or for none.
        if language.dfa(budget).is_some_and(|dfa| dfa.len() > 1) {
            neighbours.push(Neighbour {
                language,
                change: variant.change,
            });
        }
    }
    neighbours
}
