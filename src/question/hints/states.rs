//! Hints about the states of a wrong DFA, after Myhill and Nerode: words that lead to different
//! states of the target's minimal DFA must lead to different states of any right one.

use super::case::{Case, PROOF_STEPS};
use crate::code::Code;
use crate::notation::{Automaton, Model};
use crate::phrase::{listed, quoted};
use crate::question::Message;
use crate::question::message::shown;
use crate::theory::working::subsets::determinize;
use crate::theory::{Alphabet, Budget, Dfa, Limited, Nfa, State, Word};

/// Two words that the answer takes to one state, although the target tells them apart.
struct Merged {
    words: [Word; 2],
    state: State,
    /// Added to both words, it puts just one of them in the target.
    suffix: Word,
}

/// So many words with their own states are listed at most.
const MOST_WORDS_LISTED: usize = 10;

/// The hint that no state accepts, or that the arrows are right and only the accepting states wrong.
pub fn accepting(case: &Case, budget: &mut Budget) -> Option<Message> {
    let Model::Automaton(automaton) = case.model else {
        return None;
    };
    let right_choice = |part: &mut Budget| {
        automaton
            .nfa
            .accepting_states_for(case.target_dfa?, part)
            .ok()?
    };
    let has_right_arrows = budget.capped(PROOF_STEPS, right_choice).is_some();
    let text = match (automaton.nfa.finals().next(), has_right_arrows) {
        (None, true) => "your arrows are right, but no state is marked as accepting",
        (None, false) => "no state is marked as accepting, so every word is rejected",
        (Some(_), true) => "your arrows are right; only the choice of accepting states is not",
        (Some(_), false) => return None,
    };
    Some(Message::hint(Code::AcceptingStates, text))
}

pub fn hints(case: &Case, budget: &mut Budget) -> Vec<Message> {
    let Model::Automaton(automaton) = case.model else {
        return Vec::new();
    };
    let Some(target) = case.target_dfa else {
        return Vec::new();
    };
    // Where a small NFA is asked for, advice to split states would lead away from it.
    let wants_small_nfa = !case.form.needs_dfa() && case.form.max_states.is_some();
    if !automaton.is_dfa() || wants_small_nfa {
        return Vec::new();
    }
    let nfa = &automaton.nfa;
    let Ok(merged) = budget.capped(PROOF_STEPS, |part| merged_words(nfa, target, part)) else {
        return Vec::new();
    };

    let mut hints = Vec::new();
    let needed = case.form.fewest_dfa_states(target);
    let states = nfa.len();
    if states < needed && case.form.needs_dfa() {
        let mut text = format!("at least {needed} states are needed, and you have {states}");
        if needed <= MOST_WORDS_LISTED {
            let words = words_with_own_states(target, needed);
            let words = words
                .iter()
                .map(|word| format!("`{}`", case.alphabet.show(word)));
            text += &format!(": each of {} needs its own", listed(words, "and"));
        }
        hints.push(Message::hint(Code::MoreStates, text));
    }
    if let Some(merged) = merged {
        hints.push(merged.hint(automaton, case.alphabet));
    }
    hints
}

/// The first word to each of the target's states. The sink is left out unless it is `needed`.
fn words_with_own_states(target: &Dfa, needed: usize) -> Vec<Word> {
    let access = target.access(State::FIRST);
    let mut states = access.order.clone();
    if needed < target.len() {
        states.retain(|&state| !target.is_trap(state) || target.is_accepting(state));
    }
    states.into_iter().map(|state| access.word(state)).collect()
}

/// Finds the first state of the answer that its product with the target visits twice. The product
/// is numbered breadth-first, so the words are short.
fn merged_words(answer: &Nfa, target: &Dfa, budget: &mut Budget) -> Limited<Option<Merged>> {
    let (dfa, subsets) = determinize(answer, budget)?;
    let (product, pairs) = dfa.product(target, |_, _| false, budget)?;
    let mut first_visit: Vec<Option<State>> = vec![None; dfa.len()];
    for (visit, &(subset, class)) in State::numbering(&pairs) {
        // The empty subset is the sink that the student left out, and has no name.
        let Some(&state) = subsets[subset].first() else {
            continue;
        };
        let Some(earlier) = first_visit[subset] else {
            first_visit[subset] = Some(visit);
            continue;
        };
        let (_, earlier_class) = pairs[earlier];
        let suffix = target.separating_suffix(earlier_class, class, budget)?;
        let access = product.access(State::FIRST);
        return Ok(suffix.map(|suffix| Merged {
            words: [access.word(earlier), access.word(visit)],
            state,
            suffix,
        }));
    }
    Ok(None)
}

impl Merged {
    fn hint(&self, automaton: &Automaton, alphabet: &Alphabet) -> Message {
        let [first, second] = self.words.each_ref().map(|word| shown(word, alphabet));
        let state = quoted(&automaton.names[self.state]);
        let with_suffix = if self.suffix.is_empty() {
            String::new()
        } else {
            format!("with {} added, ", shown(&self.suffix, alphabet))
        };
        let text = format!(
            "{first} and {second} both reach {state}, yet they must be kept apart: \
             {with_suffix}only one of them is in the language"
        );
        Message::hint(Code::MergedWords, text)
    }
}
