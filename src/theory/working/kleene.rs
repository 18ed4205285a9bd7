//! The R(i,j,k) table: the words that lead from state i to state j through no state above k.

use super::elimination::Labelled;
use crate::theory::regular::simplify::{concat, star, union};
use crate::theory::{Budget, Limited, Nfa, Regex, State};

/// One value of k; rows and columns count from 0.
pub type Round = Vec<Vec<Regex>>;

/// The rounds for k = 0 to `last`.
pub fn rounds(nfa: &Nfa, last: usize, budget: &mut Budget) -> Limited<Vec<Round>> {
    let direct = Labelled::framed(nfa, budget)?;
    let table = |entry: &mut dyn FnMut(State, State) -> Limited<Regex>| -> Limited<Round> {
        nfa.states()
            .map(|i| nfa.states().map(|j| entry(i, j)).collect())
            .collect()
    };
    let mut rounds = vec![table(&mut |i, j| {
        budget.spend(16)?;
        Ok(union([
            direct.label(i, j),
            if i == j { Regex::Epsilon } else { Regex::Empty },
        ]))
    })?];
    for via in 0..last {
        let previous = &rounds[via];
        let next = table(&mut |i, j| {
            let parts = [
                &previous[i][j],
                &previous[i][via],
                &previous[via][via],
                &previous[via][j],
            ];
            budget.spend(24 * parts.iter().map(|part| part.size()).sum::<usize>())?;
            Ok(recurrence(parts))
        })?;
        rounds.push(next);
    }
    Ok(rounds)
}

/// R(i,j,k) from R(i,j), R(i,k), R(k,k) and R(k,j) of the round before.
pub fn recurrence([direct, into, around, out]: [&Regex; 4]) -> Regex {
    union([
        direct.clone(),
        concat([into.clone(), star(around.clone()), out.clone()]),
    ])
}
