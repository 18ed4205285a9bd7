//! Guessing lemmas: every short form is tried against every outer variable, on short words.
//!
//! Nothing here bears on soundness, since each guess must still be shown.

use std::ops::{Range, RangeInclusive};

use super::prover::{LONGEST_CASE, Prover, Standing};
use crate::theory::budget::Cost;
use crate::theory::slices::{GrammarSlices, Operation, Slice, Store};
use crate::theory::{Budget, Cfg, Item, Limited, Rule, Symbol, Word};

/// Lemmas are tried on words up to this much longer than their shortest.
const TESTED_LENGTHS: usize = 5;

/// The goal, and then the lemmas that hold on short words, without those that shorter ones imply.
pub fn conjecture(
    grammar: &Cfg,
    outer_variables: Range<usize>,
    goal: &Rule,
    width: usize,
    budget: &mut Budget,
) -> Limited<Vec<Rule>> {
    let mut tester = Tester {
        outer_variables,
        shortest_words: grammar.shortest_words(budget)?,
        slices: GrammarSlices::new(grammar),
        store: Store::new(grammar.symbols),
    };
    let items = items_in_use(grammar);
    let mut lemmas = vec![goal.clone()];
    let mut forms = vec![Vec::new()];
    for length in 1..=width {
        budget.spend(Cost::of(forms.len()) * items.len() * 24)?;
        forms = one_item_longer(&forms, &items);
        let shorter_lemmas = Prover::new(grammar, &lemmas, budget)?;
        // At first the only lemma is the goal. What follows from it may be needed to show it, so
        // it makes no other lemma needless.
        let on_whole = if length == 1 {
            Standing::Shown
        } else {
            Standing::Assumed
        };
        for form in &forms {
            // A form without variables is one word, which the rules alone can parse.
            if form.iter().all(Item::is_terminal) {
                continue;
            }
            let heads = tester.likely_heads(form, budget)?;
            for &head in &heads {
                // A union says nothing new where one of its members has the form already.
                let has_the_form = |rule: &Rule| {
                    rule.head == head && rule.variables().any(|member| heads.contains(&member))
                };
                if grammar.is_a_union(head) && grammar.rules.iter().any(has_the_form) {
                    continue;
                }
                let is_implied = shorter_lemmas.parses(form, head, on_whole, budget)?;
                let body = form.clone();
                let lemma = Rule { head, body };
                if !is_implied && lemma != *goal {
                    lemmas.push(lemma);
                }
            }
        }
    }
    Ok(lemmas)
}

/// The terminals that occur in a rule, and the variables that are not unions.
fn items_in_use(grammar: &Cfg) -> Vec<Item> {
    let is_used = |&symbol: &Symbol| grammar.terminals().any(|used| used == symbol);
    let terminals = Symbol::all(grammar.symbols).filter(is_used);
    let plain = (0..grammar.variables).filter(|&variable| !grammar.is_a_union(variable));
    let variables = plain.map(Item::Variable);
    terminals.map(Item::Terminal).chain(variables).collect()
}

fn one_item_longer(forms: &[Vec<Item>], items: &[Item]) -> Vec<Vec<Item>> {
    let mut longer = Vec::new();
    for form in forms {
        for &item in items {
            longer.push([form.as_slice(), &[item]].concat());
        }
    }
    longer
}

struct Tester {
    outer_variables: Range<usize>,
    shortest_words: Vec<Option<Word>>,
    slices: GrammarSlices,
    store: Store,
}

impl Tester {
    /// The outer variables that derive all the short words of the form.
    fn likely_heads(&mut self, form: &[Item], budget: &mut Budget) -> Limited<Vec<usize>> {
        let shortest: usize = form.iter().map(|&item| self.least_length(item)).sum();
        if shortest > LONGEST_CASE {
            return Ok(Vec::new());
        }
        let mut heads: Vec<usize> = self.outer_variables.clone().collect();
        // The shortest words alone rule out most heads, and are much cheaper.
        for longest in [shortest, shortest + TESTED_LENGTHS] {
            if heads.is_empty() {
                break;
            }
            let words = self
                .slices
                .of_form(form, longest, &mut self.store, budget)?;
            let mut passed = Vec::new();
            for head in heads {
                if self.derives_all(head, &words, shortest..=longest, budget)? {
                    passed.push(head);
                }
            }
            heads = passed;
        }
        Ok(heads)
    }

    /// Whether the variable derives the words of these lengths. `words` is indexed by length.
    fn derives_all(
        &mut self,
        variable: usize,
        words: &[Slice],
        lengths: RangeInclusive<usize>,
        budget: &mut Budget,
    ) -> Limited<bool> {
        let item = Item::Variable(variable);
        let store = &mut self.store;
        for length in lengths {
            let derived = self.slices.of(item, length, store, budget)?;
            let missing = store.apply(Operation::Difference, words[length], derived, budget)?;
            if missing != Slice::NONE {
                return Ok(false);
            }
        }
        Ok(true)
    }

    fn least_length(&self, item: Item) -> usize {
        match item {
            Item::Terminal(_) => 1,
            // A variable with no word is the start of an empty language. Any length will do.
            Item::Variable(variable) => self.shortest_words[variable].as_ref().map_or(1, Vec::len),
        }
    }
}
