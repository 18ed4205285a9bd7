//! Proofs about grammars. Each method is sound and none is complete: failing to prove says nothing.

pub mod counting;
pub mod induction;
pub mod lockstep;
pub mod regularity;

use rustc_hash::FxHashMap;

use super::{Cfg, Item, Rule};
use crate::theory::{Budget, Limited};

/// Both grammars in one, with the start variable of each. The first is variable 0.
fn side_by_side(left: &Cfg, right: &Cfg) -> (Cfg, [usize; 2]) {
    let mut both = left.clone();
    let second = both.embed(right);
    (both, [0, second])
}

/// The grammar without ε-rules, unit rules, useless variables and twins. It loses the empty word and no other.
pub fn cleaned(grammar: &Cfg, budget: &mut Budget) -> Limited<Cfg> {
    let grammar = grammar.trimmed().merged(budget)?.inlined(budget)?;
    // Dropping ε is exponential in a rule's length, so very long rules are split first.
    let proper = budget
        .capped(200_000, |part| grammar.proper(part))
        .or_else(|_| grammar.binarised().proper(budget))?;
    proper.trimmed().inlined(budget)?.merged(budget)
}

/// Without ε-rules and unit rules too, but with a variable for each stretch of a short rule, split in every way.
pub fn with_factors(grammar: &Cfg, budget: &mut Budget) -> Limited<Cfg> {
    const LONGEST_SPLIT: usize = 7;
    let source = grammar.trimmed().merged(budget)?.inlined(budget)?;
    let (mut pending, mut split) = (
        source.rules.clone(),
        Cfg {
            rules: Vec::new(),
            ..source
        },
    );
    let mut factors = FxHashMap::default();
    while let Some(Rule { head, body }) = pending.pop() {
        budget.spend(200 + body.len())?;
        if !(3..=LONGEST_SPLIT).contains(&body.len()) {
            split.add_rule(head, body);
            continue;
        }
        for cut in 1..body.len() {
            let halves = [&body[..cut], &body[cut..]].map(|half| match half {
                [only] => *only,
                _ => Item::Variable(*factors.entry(half.to_vec()).or_insert_with(|| {
                    pending.push(Rule {
                        head: split.variables,
                        body: half.to_vec(),
                    });
                    split.add_variable()
                })),
            });
            split.add_rule(head, halves);
        }
    }
    split.proper(budget)?.trimmed().merged(budget)
}

pub fn same_up_to_renaming(left: &Cfg, right: &Cfg, budget: &mut Budget) -> Limited<bool> {
    let (both, [first, second]) = side_by_side(left, right);
    let twins = both.twins(budget)?;
    Ok(twins[first] == twins[second])
}
