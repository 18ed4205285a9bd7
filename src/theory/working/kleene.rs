//! The R(i,j,k) table: the words that lead from state i to state j through no state above k.
//!
//! This is McNaughton and Yamada's form (1960) of Kleene's construction. Each round allows one more
//! state on the way, has an entry for every pair, and can make the entries four times as large.

use super::STEPS_A_REGEX_NODE;
use super::elimination::Labelled;
use crate::theory::budget::Cost;
use crate::theory::regular::simplify::{concat, star, union};
use crate::theory::{Budget, Limited, Nfa, Regex, State};

/// Charged for each entry of round 0, most of which are ∅.
const STEPS_A_FIRST_ENTRY: usize = 16;

/// One value of k, as `round[from][to]`. Textbooks count states from 1, so round k is the first
/// that allows the state with index k − 1.
pub type Round = Vec<Vec<Regex>>;

/// The rounds for k = 0 to `last`.
pub fn rounds(nfa: &Nfa, last: usize, budget: &mut Budget) -> Limited<Vec<Round>> {
    let mut rounds = vec![first_round(nfa, budget)?];
    for via in State::all(last) {
        let previous = &rounds[rounds.len() - 1];
        rounds.push(next_round(previous, via, budget)?);
    }
    Ok(rounds)
}

/// R(i,j,k) from R(i,j), R(i,k), R(k,k) and R(k,j) of the round before.
pub fn recurrence([direct, into, around, out]: [&Regex; 4]) -> Regex {
    let detour = concat([into.clone(), star(around.clone()), out.clone()]);
    union([direct.clone(), detour])
}

/// With no state on the way, a path is one arrow, or none if it stays where it is.
fn first_round(nfa: &Nfa, budget: &mut Budget) -> Limited<Round> {
    let arrows = Labelled::framed(nfa, budget)?;
    tabulate(nfa.len(), |from, to| {
        budget.spend(STEPS_A_FIRST_ENTRY)?;
        let staying = if from == to {
            Regex::Epsilon
        } else {
            Regex::Empty
        };
        Ok(union([arrows.label(from, to), staying]))
    })
}

fn next_round(previous: &Round, via: State, budget: &mut Budget) -> Limited<Round> {
    tabulate(previous.len(), |from, to| {
        let parts = [
            &previous[from][to],
            &previous[from][via],
            &previous[via][via],
            &previous[via][to],
        ];
        let size: Cost = parts.into_iter().map(Regex::size).sum();
        budget.spend(size * STEPS_A_REGEX_NODE)?;
        Ok(recurrence(parts))
    })
}

fn tabulate(
    states: usize,
    mut entry: impl FnMut(State, State) -> Limited<Regex>,
) -> Limited<Round> {
    let mut round = Round::new();
    for from in State::all(states) {
        let row = State::all(states).map(|to| entry(from, to));
        round.push(row.collect::<Limited<_>>()?);
    }
    Ok(round)
}
