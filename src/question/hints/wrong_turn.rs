//! The first arrow at which a counterexample's path goes wrong, for an automaton with no repair.
//!
//! A state is taken to be meant for the first shortest word that reaches it. Swap a prefix of the
//! counterexample for that word: with the empty prefix the target says what it says of the
//! counterexample, and with the whole it says what the state's word deserves. So at some arrow the
//! target changes its mind, and that arrow leads to a state that is meant for something else (Rivest
//! and Schapire, 1993). If it never does, the last state's acceptance is wrong.

use super::case::{Case, PROOF_STEPS};
use crate::code::Code;
use crate::notation::{Automaton, Model};
use crate::phrase::quoted;
use crate::question::Message;
use crate::theory::working::subsets::determinize;
use crate::theory::{Budget, Limited, State};

pub fn hint(case: &Case, budget: &mut Budget) -> Option<Message> {
    let Model::Automaton(automaton) = case.model else {
        return None;
    };
    budget.capped(PROOF_STEPS, |part| {
        let turn = wrong_turn(case, automaton, part).ok()?;
        describe(case, automaton, turn, part)
    })
}

/// The position of the symbol whose arrow is wrong, or `None` if the fault is at the end.
fn wrong_turn(case: &Case, automaton: &Automaton, budget: &mut Budget) -> Limited<Option<usize>> {
    let word = &case.counterexample.word;
    let (dfa, _) = determinize(&automaton.nfa, budget)?;
    let access = dfa.access(State::FIRST);
    let mut state = State::FIRST;
    for (position, &symbol) in word.iter().enumerate() {
        state = dfa.next(state, symbol);
        let swapped = [&access.word(state), &word[position + 1..]].concat();
        let is_wanted = case.target.language.accepts(&swapped, budget)?;
        // A word that should be accepted goes wrong at the latest where nothing can be.
        let is_stuck = dfa.is_trap(state) && !dfa.is_accepting(state);
        if is_wanted == case.counterexample.accepted || is_stuck {
            return Ok(Some(position));
        }
    }
    Ok(None)
}

fn describe(
    case: &Case,
    automaton: &Automaton,
    turn: Option<usize>,
    budget: &mut Budget,
) -> Option<Message> {
    let nfa = &automaton.nfa;
    let word = &case.counterexample.word;
    let path = nfa.path(word, budget).ok()?;
    let mut reading = path
        .iter()
        .filter(|&&index| nfa.arrows[index].label.is_some());
    let name =
        |state: State| (!automaton.is_hidden(state)).then(|| quoted(&automaton.names[state]));
    let end = match path.last() {
        Some(&last) => nfa.arrows[last].to,
        None => *nfa.starts.first()?,
    };
    let symbols_read = reading.clone().count();

    let (text, span) = match turn.and_then(|position| reading.nth(position)) {
        Some(&index) => {
            let arrow = nfa.arrows[index];
            let symbol = quoted(case.alphabet.name(arrow.label?));
            let text = format!(
                "the arrow from {} to {} on {symbol}",
                name(arrow.from)?,
                name(arrow.to)?
            );
            (text, automaton.spans[index].clone())
        }
        None => match word.get(symbols_read) {
            Some(&next) => {
                let symbol = quoted(case.alphabet.name(next));
                (
                    format!("{}, for want of an arrow on {symbol}", name(end)?),
                    None,
                )
            }
            None => (format!("its end, in state {}", name(end)?), None),
        },
    };
    Some(Message::hint(Code::Place, format!("the path first goes wrong at {text}")).at(span))
}
