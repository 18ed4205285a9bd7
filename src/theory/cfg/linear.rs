//! Right- and left-linear grammars, which are finite automata in another notation.
//!
//! The rule `A → wB` is a path from state A to state B that reads w. Both directions take linear
//! time.

use super::{Cfg, Item, Rule};
use crate::theory::{Nfa, State, Word};

impl Cfg {
    /// The automaton of a right- or left-linear grammar; its first states are the variables.
    pub fn to_nfa(&self) -> Option<Nfa> {
        if self.is_right_linear() {
            Some(self.right_linear_nfa())
        } else if self.is_left_linear() {
            Some(self.reversed().right_linear_nfa().reversed())
        } else {
            None
        }
    }

    fn right_linear_nfa(&self) -> Nfa {
        let mut nfa = Nfa {
            starts: vec![State::new(Cfg::START)],
            accepting: vec![false; self.variables],
            ..Nfa::new(self.symbols)
        };
        // Where the rules that end in a terminal lead. It is added only if there is such a rule.
        let mut end = None;
        for rule in &self.rules {
            let from = State::new(rule.head);
            let word: Word = rule.terminals().collect();
            match rule.body.last() {
                None => nfa.accepting[from] = true,
                Some(&Item::Variable(next)) => nfa.add_path(from, &word, State::new(next)),
                Some(Item::Terminal(_)) => {
                    let end = *end.get_or_insert_with(|| nfa.add_state(true));
                    nfa.add_path(from, &word, end);
                }
            }
        }
        nfa
    }

    /// A right-linear grammar, with a variable for each useful state.
    pub fn from_nfa(nfa: &Nfa) -> Cfg {
        // Trimming numbers the states from the start, which thus becomes the start variable.
        let nfa = nfa.with_one_start().trimmed();
        let mut grammar = Cfg {
            variables: nfa.len(),
            ..Cfg::new(nfa.symbols)
        };
        for arrow in &nfa.arrows {
            let next = Item::Variable(arrow.to.index());
            let body = match arrow.label {
                Some(symbol) => vec![Item::Terminal(symbol), next],
                None => vec![next],
            };
            grammar.add_rule(arrow.from.index(), body);
        }
        for state in nfa.finals() {
            grammar.add_rule(state.index(), []);
        }
        grammar.rules.sort_by_key(|rule| rule.head);
        grammar
    }

    pub fn is_right_linear(&self) -> bool {
        self.rules.iter().all(Rule::is_right_linear)
    }

    pub fn is_left_linear(&self) -> bool {
        self.rules.iter().all(Rule::is_left_linear)
    }
}

impl Rule {
    /// Whether no item but the last is a variable.
    pub fn is_right_linear(&self) -> bool {
        self.body.iter().rev().skip(1).all(Item::is_terminal)
    }

    /// Whether no item but the first is a variable.
    pub fn is_left_linear(&self) -> bool {
        self.body.iter().skip(1).all(Item::is_terminal)
    }
}
