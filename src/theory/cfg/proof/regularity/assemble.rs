//! Building automata from the bodies of rules, given an automaton for each variable.

use crate::theory::budget::Cost;
use crate::theory::{Budget, Dfa, Item, Limited, Nfa, Regular, State};

/// Joins two states by the words of a form, in which each variable stands for its automaton.
pub fn connect(
    nfa: &mut Nfa,
    from: State,
    form: &[Item],
    to: State,
    automata: &[Nfa],
    budget: &mut Budget,
) -> Limited<()> {
    let mut here = from;
    for &item in form {
        budget.spend(16)?;
        let next = nfa.add_state(false);
        match item {
            Item::Terminal(symbol) => nfa.add_arrow(here, Some(symbol), next),
            Item::Variable(variable) => {
                let automaton = &automata[variable];
                budget.spend(Cost::of(automaton.arrows.len()) * 16)?;
                nfa.embed(here, automaton, next);
            }
        }
        here = next;
    }
    nfa.add_arrow(here, None, to);
    Ok(())
}

/// The canonical minimal DFA, so that equal languages give equal values.
pub fn minimal(nfa: &Nfa, budget: &mut Budget) -> Limited<Dfa> {
    budget.spend(Cost::of(nfa.arrows.len()) * 16 + 200)?;
    Regular::from_nfa(nfa.trimmed()).minimal_dfa(budget)
}
