//! Choosing an automaton's accepting states afresh, to give it a certain language.

use super::subsets::determinize;
use crate::theory::{Budget, Dfa, Limited, Nfa, State};

impl Nfa {
    /// For each state whether it should accept, if some choice gives the target's language. As few
    /// states as is easy differ from the present choice.
    ///
    /// A state may accept only if every word that reaches it is in the target. It remains to see
    /// whether each word of the target reaches such a state. Both show in the product of the subset
    /// automaton with the target.
    pub fn accepting_states_for(
        &self,
        target: &Dfa,
        budget: &mut Budget,
    ) -> Limited<Option<Vec<bool>>> {
        let (dfa, subsets) = determinize(self, budget)?;
        let (_, pairs) = dfa.product(target, |_, _| false, budget)?;
        let mut may_accept = vec![true; self.len()];
        for &(subset, class) in &pairs {
            budget.spend(subsets[subset].len())?;
            if !target.is_accepting(class) {
                for &state in &subsets[subset] {
                    may_accept[state] = false;
                }
            }
        }

        let is_kept = |state: State| self.accepting[state] && may_accept[state];
        let mut accepting = Vec::from_iter(self.states().map(is_kept));
        for &(subset, class) in &pairs {
            let states = &subsets[subset];
            if !target.is_accepting(class) || states.iter().any(|&state| accepting[state]) {
                continue;
            }
            let Some(&state) = states.iter().rfind(|&&state| may_accept[state]) else {
                return Ok(None);
            };
            accepting[state] = true;
        }
        Ok(Some(accepting))
    }
}
