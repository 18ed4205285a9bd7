//! Finding the DFA of a grammar that is regular in disguise, such as `S → SS | a | b`.
//!
//! Whether there is one is undecidable, so two methods are tried: `grow` builds the languages from
//! below, and `guess` infers them from short words. Both check their result against the rules, so a
//! DFA that is returned is exact. Each says in its own file why its check is enough.

mod assemble;
mod grow;
mod guess;

use crate::theory::{Budget, Cfg, Dfa};

/// The exact minimal DFA, if one is found.
pub fn to_dfa(grammar: &Cfg, budget: &mut Budget) -> Option<Dfa> {
    let grammar = grammar.trimmed();
    if let Ok(Some(dfa)) = budget.share(2, |part| grow::to_dfa(&grammar, part)) {
        return Some(dfa);
    }
    guess::to_dfa(&grammar, budget).ok().flatten()
}
