//! Ambiguity is undecidable: it is refuted by a word with two parse trees, or proved absent by a criterion.

use std::collections::{BTreeMap, BTreeSet};

use super::forms::{Lookahead, first_of};
use super::{Cfg, Item};
use crate::theory::slices::{GrammarSlices, LONGEST, Store};
use crate::theory::{Budget, Limited, Symbol, Word};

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
    if budget.share(10, |part| is_lr1(&grammar, part)) == Ok(true) {
        return Ambiguity::Unambiguous("it is LR(1)");
    } else if budget.share(10, |part| is_lr1(&grammar.reversed(), part)) == Ok(true) {
        return Ambiguity::Unambiguous("its reversal is LR(1)");
    } else if budget.share(10, |part| ends_decide(&grammar, part)) == Ok(true) {
        return Ambiguity::Unambiguous("a word's ends and length decide every rule");
    }
    let (mut store, mut slices) = (
        Store::new(grammar.symbols),
        GrammarSlices::counting_trees(&grammar),
    );
    budget.share(2, |budget| {
        for length in 0..=LONGEST {
            match slices
                .ambiguous(length, &mut store, budget)
                .map(|words| store.first(words))
            {
                Ok(None) => {}
                Ok(Some(word)) => return Ambiguity::Ambiguous(word),
                Err(_) => return Ambiguity::NoneBelow(length),
            }
        }
        Ambiguity::NoneBelow(LONGEST + 1)
    })
}

/// Whether Knuth's canonical LR(1) automaton has no conflict.
fn is_lr1(original: &Cfg, budget: &mut Budget) -> Limited<bool> {
    type Dotted = (usize, usize, Option<Symbol>);
    let mut grammar = Cfg::new(original.symbols);
    grammar.add_rule(0, [Item::Variable(1)]);
    grammar.embed(original);
    let (first, alternatives) = (grammar.first_sets(budget)?, grammar.alternatives());
    let mut kernels: Vec<BTreeSet<Dotted>> = vec![[(0, 0, None)].into()];
    let mut seen = BTreeSet::new();
    while let Some(mut state) = kernels.pop() {
        let mut pending: Vec<_> = state.iter().copied().collect();
        let mut shifts: BTreeMap<Item, BTreeSet<Dotted>> = BTreeMap::new();
        let mut reduced = Lookahead::new();
        while let Some((rule, dot, lookahead)) = pending.pop() {
            budget.spend(48)?;
            let Some((&item, rest)) = grammar.rules[rule].body[dot..].split_first() else {
                if !reduced.insert(lookahead) {
                    return Ok(false);
                }
                continue;
            };
            shifts
                .entry(item)
                .or_default()
                .insert((rule, dot + 1, lookahead));
            let Item::Variable(variable) = item else {
                continue;
            };
            for next in first_of(rest, &first, &[lookahead].into()) {
                budget.spend(rest.len() + 8 * alternatives[variable].len())?;
                pending.extend(
                    alternatives[variable]
                        .iter()
                        .map(|&rule| (rule, 0, next))
                        .filter(|&new| state.insert(new)),
                );
            }
        }
        if reduced
            .iter()
            .flatten()
            .any(|&symbol| shifts.contains_key(&Item::Terminal(symbol)))
        {
            return Ok(false);
        }
        kernels.extend(
            shifts
                .into_values()
                .filter(|kernel| seen.insert(kernel.clone())),
        );
    }
    Ok(true)
}

/// Covers grammars like the palindromes': each body has at most one variable, so it splits a word in one way,
/// and two bodies of one variable differ in their first symbols, last symbols or lengths.
fn ends_decide(grammar: &Cfg, budget: &mut Budget) -> Limited<bool> {
    if grammar
        .rules
        .iter()
        .any(|rule| rule.variables().count() > 1)
    {
        return Ok(false);
    }
    let mirror = grammar.reversed();
    let sets = [grammar.first_sets(budget)?, mirror.first_sets(budget)?];
    let apart = |a: usize, b: usize| {
        let ends = [grammar, &mirror]
            .into_iter()
            .zip(&sets)
            .any(|(side, first)| {
                let [a, b] =
                    [a, b].map(|rule| first_of(&side.rules[rule].body, first, &[None].into()));
                a.is_disjoint(&b)
            });
        let shorter = |word: usize, other: usize| {
            let (word, other) = (&grammar.rules[word], &grammar.rules[other]);
            word.variables().count() == 0
                && word.body.len() < other.body.len() - other.variables().count()
        };
        let both_words = [a, b]
            .iter()
            .all(|&rule| grammar.rules[rule].variables().count() == 0);
        ends || both_words || shorter(a, b) || shorter(b, a)
    };
    budget.spend(
        grammar
            .size()
            .saturating_mul(grammar.rules.len() * (8 + grammar.symbols)),
    )?;
    Ok(grammar.alternatives().iter().all(|rules| {
        rules
            .iter()
            .all(|&a| rules.iter().all(|&b| a >= b || apart(a, b)))
    }))
}
