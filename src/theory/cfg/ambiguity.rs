//! Whether some word has two parse trees.
//!
//! That is undecidable. It is shown by such a word, or ruled out by a criterion that is sufficient
//! but not necessary. Where neither succeeds, the result says how far the search got.

use super::first::FirstSets;
use super::lr1::is_lr1;
use super::{Cfg, Rule};
use crate::theory::budget::Cost;
use crate::theory::slices::{GrammarSlices, LONGEST, Store};
use crate::theory::{Budget, Limited, Word};

/// Each criterion gets one part in this many of the budget.
const CRITERION_PARTS: u64 = 10;

#[derive(Debug, PartialEq, Eq)]
pub enum Ambiguity {
    /// The first shortest word with two parse trees.
    Ambiguous(Word),
    /// With the name of the criterion.
    Unambiguous(&'static str),
    /// No word of a length below this has two parse trees.
    NoneBelow(usize),
}

pub fn examine(grammar: &Cfg, budget: &mut Budget) -> Ambiguity {
    let grammar = grammar.trimmed();
    if budget.share(CRITERION_PARTS, |part| is_lr1(&grammar, part)) == Ok(true) {
        return Ambiguity::Unambiguous("it is LR(1)");
    }
    // The reversal's parse trees are the mirror images of the grammar's.
    let mirror = grammar.reversed();
    if budget.share(CRITERION_PARTS, |part| is_lr1(&mirror, part)) == Ok(true) {
        return Ambiguity::Unambiguous("its reversal is LR(1)");
    }
    if budget.share(CRITERION_PARTS, |part| ends_decide(&grammar, &mirror, part)) == Ok(true) {
        return Ambiguity::Unambiguous("a word's ends and length decide every rule");
    }
    budget.share(2, |part| search(&grammar, part))
}

/// Looks at all the words of each length in turn.
fn search(grammar: &Cfg, budget: &mut Budget) -> Ambiguity {
    let mut store = Store::new(grammar.symbols);
    let mut slices = GrammarSlices::counting_trees(grammar);
    for length in 0..=LONGEST {
        let Ok(ambiguous) = slices.ambiguous(length, &mut store, budget) else {
            return Ambiguity::NoneBelow(length);
        };
        if let Some(word) = store.first(ambiguous) {
            return Ambiguity::Ambiguous(word);
        }
    }
    Ambiguity::NoneBelow(LONGEST + 1)
}

/// A criterion for grammars like the palindromes', which are not LR(1) in either direction.
///
/// If no two bodies of a variable share a word, a word decides the rule at the root of its tree. If
/// that body has at most one variable, the word also decides what the variable must derive. So it
/// decides the whole tree. `grammar` is trimmed, and `mirror` is its reversal.
fn ends_decide(grammar: &Cfg, mirror: &Cfg, budget: &mut Budget) -> Limited<bool> {
    let has_two_variables = |rule: &Rule| rule.variables().count() > 1;
    if grammar.rules.iter().any(has_two_variables) {
        return Ok(false);
    }
    let first_symbols = FirstSets::new(grammar, budget)?;
    let last_symbols = FirstSets::new(mirror, budget)?;
    let pairs = Cost::of(grammar.size()) * grammar.rules.len();
    budget.spend(pairs * (Cost::of(grammar.symbols) + 8))?;

    let share_no_word = |one: usize, other: usize| {
        begin_differently(&grammar.rules[one], &grammar.rules[other], &first_symbols)
            || begin_differently(&mirror.rules[one], &mirror.rules[other], &last_symbols)
            || is_word_outside(&grammar.rules[one], &grammar.rules[other])
            || is_word_outside(&grammar.rules[other], &grammar.rules[one])
    };
    for rules in grammar.alternatives() {
        for (place, &rule) in rules.iter().enumerate() {
            let earlier = &rules[..place];
            if !earlier.iter().all(|&other| share_no_word(other, rule)) {
                return Ok(false);
            }
        }
    }
    Ok(true)
}

fn begin_differently(one: &Rule, other: &Rule, first: &FirstSets) -> bool {
    first.of(&one.body).is_disjoint(&first.of(&other.body))
}

/// Whether the body of `rule` is a single word that the body of `other` plainly cannot derive.
fn is_word_outside(rule: &Rule, other: &Rule) -> bool {
    if rule.has_variable() {
        return false;
    }
    // A trimmed grammar repeats no rule, so two bodies that are words are different words.
    !other.has_variable() || rule.body.len() < other.terminals().count()
}
