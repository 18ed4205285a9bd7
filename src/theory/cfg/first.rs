//! FIRST and FOLLOW sets: which symbols can begin a variable's words, and which can come after it.
//!
//! Both are least fixed points, found by going over the rules until no set grows. Every pass but
//! the last adds a symbol to a set, so there are at most about variables × symbols passes.

use std::collections::BTreeSet;

use super::grammar::Occurrence;
use super::{Cfg, Item};
use crate::theory::budget::Cost;
use crate::theory::{Budget, Limited, Symbol};

/// Symbols that may come next. `None` is ε in a FIRST set, and the word's end in a FOLLOW set.
pub type Lookahead = BTreeSet<Option<Symbol>>;

/// The FIRST set of each variable.
pub struct FirstSets(Vec<Lookahead>);

impl FirstSets {
    pub fn new(grammar: &Cfg, budget: &mut Budget) -> Limited<Self> {
        let mut first = Self(vec![Lookahead::new(); grammar.variables]);
        let mut growing = true;
        while growing {
            growing = false;
            budget.spend(Cost::of(grammar.size()) * (Cost::of(grammar.symbols) * 2 + 8))?;
            // Grammars are written from the top down, so going backwards takes fewer passes.
            for rule in grammar.rules.iter().rev() {
                let extra = first.of(&rule.body);
                growing |= grow(&mut first.0[rule.head], extra);
            }
        }
        Ok(first)
    }

    /// The FIRST set of a form.
    pub fn of(&self, form: &[Item]) -> Lookahead {
        self.of_followed(form, &Lookahead::from([None]))
    }

    /// The first symbols of `form` followed by one of `then`.
    pub fn of_followed(&self, form: &[Item], then: &Lookahead) -> Lookahead {
        let mut set = Lookahead::new();
        for &item in form {
            match item {
                Item::Terminal(symbol) => {
                    set.insert(Some(symbol));
                    return set;
                }
                Item::Variable(variable) => {
                    let first = &self.0[variable];
                    set.extend(first.iter().filter(|symbol| symbol.is_some()));
                    let is_nullable = first.contains(&None);
                    if !is_nullable {
                        return set;
                    }
                }
            }
        }
        &set | then
    }
}

/// The FOLLOW set of each variable. If all rules are productive, it is empty just for the variables
/// that the start does not reach.
pub fn follow_sets(
    grammar: &Cfg,
    first: &FirstSets,
    budget: &mut Budget,
) -> Limited<Vec<Lookahead>> {
    let mut follow = vec![Lookahead::new(); grammar.variables];
    follow[Cfg::START].insert(None);
    let mut growing = true;
    while growing {
        growing = false;
        for rule in &grammar.rules {
            let length = Cost::of(rule.body.len()) + 1;
            budget.spend(length * length * (Cost::of(grammar.symbols) + 2))?;
            // A rule that is never reached must not add to the sets of variables that are.
            if follow[rule.head].is_empty() {
                continue;
            }
            for Occurrence { place, variable } in Occurrence::all_in(&rule.body) {
                let extra = first.of_followed(&rule.body[place + 1..], &follow[rule.head]);
                growing |= grow(&mut follow[variable], extra);
            }
        }
    }
    Ok(follow)
}

/// Adds to a set, and says whether anything was new.
fn grow(set: &mut Lookahead, extra: Lookahead) -> bool {
    let before = set.len();
    set.extend(extra);
    set.len() > before
}
