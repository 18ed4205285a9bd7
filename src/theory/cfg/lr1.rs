//! Whether a grammar is LR(1), by building Knuth's canonical automaton (1965).
//!
//! If no state has a conflict, a deterministic parser finds every rightmost derivation, so the
//! grammar is unambiguous. The number of states can be exponential in the size of the grammar.

use std::collections::{BTreeMap, BTreeSet};

use super::first::{FirstSets, Lookahead};
use super::{Cfg, Item};
use crate::theory::budget::Cost;
use crate::theory::{Budget, Limited, Symbol};

/// A rule that is matched up to its dot, and may be reduced when `lookahead` comes after it.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Dotted {
    rule: usize,
    dot: usize,
    /// `None` is the end of the word.
    lookahead: Option<Symbol>,
}

/// A state of the automaton, without the rules that its dots predict.
type Kernel = BTreeSet<Dotted>;

/// The state that each item leads to.
type Shifts = BTreeMap<Item, Kernel>;

pub fn is_lr1(original: &Cfg, budget: &mut Budget) -> Limited<bool> {
    // Reducing by the fresh start's rule, which comes first, stands for accepting.
    let grammar = original.with_fresh_start();
    let start = Dotted {
        rule: 0,
        dot: 0,
        lookahead: None,
    };
    let automaton = Automaton {
        first: FirstSets::new(&grammar, budget)?,
        alternatives: grammar.alternatives(),
        grammar,
    };
    let mut pending = vec![Kernel::from([start])];
    let mut seen = BTreeSet::new();
    while let Some(kernel) = pending.pop() {
        let Some(shifts) = automaton.shifts(kernel, budget)? else {
            return Ok(false);
        };
        for next in shifts.into_values() {
            if seen.insert(next.clone()) {
                pending.push(next);
            }
        }
    }
    Ok(true)
}

struct Automaton {
    grammar: Cfg,
    alternatives: Vec<Vec<usize>>,
    first: FirstSets,
}

impl Automaton {
    /// Where a state leads, or `None` if it has a conflict.
    fn shifts(&self, kernel: Kernel, budget: &mut Budget) -> Limited<Option<Shifts>> {
        let mut pending: Vec<Dotted> = kernel.iter().copied().collect();
        let mut closure = kernel;
        let mut shifts = Shifts::new();
        let mut reduces_on = Lookahead::new();
        while let Some(dotted) = pending.pop() {
            budget.spend(48)?;
            let unmatched = &self.grammar.rules[dotted.rule].body[dotted.dot..];
            let Some((&item, rest)) = unmatched.split_first() else {
                let reduces_twice = !reduces_on.insert(dotted.lookahead);
                if reduces_twice {
                    return Ok(None);
                }
                continue;
            };
            let dot = dotted.dot + 1;
            let target = shifts.entry(item).or_default();
            target.insert(Dotted { dot, ..dotted });
            if let Item::Variable(variable) = item {
                for predicted in self.predictions(variable, rest, dotted.lookahead, budget)? {
                    if closure.insert(predicted) {
                        pending.push(predicted);
                    }
                }
            }
        }
        let is_shifted = |&symbol: &Symbol| shifts.contains_key(&Item::Terminal(symbol));
        if reduces_on.iter().flatten().any(is_shifted) {
            return Ok(None);
        }
        Ok(Some(shifts))
    }

    /// The rules of a variable that stands before `rest` and then `after_rest`.
    fn predictions(
        &self,
        variable: usize,
        rest: &[Item],
        after_rest: Option<Symbol>,
        budget: &mut Budget,
    ) -> Limited<Vec<Dotted>> {
        let rules = &self.alternatives[variable];
        let mut predictions = Vec::new();
        for lookahead in self.first.of_followed(rest, &Lookahead::from([after_rest])) {
            budget.spend(Cost::of(rules.len()) * 8 + rest.len())?;
            predictions.extend(rules.iter().map(|&rule| Dotted {
                rule,
                dot: 0,
                lookahead,
            }));
        }
        Ok(predictions)
    }
}
