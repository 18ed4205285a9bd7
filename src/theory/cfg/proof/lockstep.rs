//! Equality of LL(1) grammars, by reading the same symbols on both sides (after Korenjak and Hopcroft).
//!
//! Two forms are equal if they agree on ε and stay equal after each symbol; a pair met again is assumed. To keep
//! pairs short, `Xα = Yβ` is split into `X = Yγ` and `γα = β`, where γ is what is left of X after a shortest word
//! of Y. Those two always imply the first, and for simple grammars they also follow from it.

use rustc_hash::FxHashSet;

use super::side_by_side;
use crate::theory::slices::{GrammarSlices, Store};
use crate::theory::{Budget, Cfg, Item, Limited, OverBudget, Symbol, Word};

type Form = Vec<Item>;

const LONGEST_FORM: usize = 200;
const TESTED_LENGTH: usize = 10;

struct Lockstep {
    grammar: Cfg,
    alternatives: Vec<Vec<usize>>,
    shortest: Vec<Option<Word>>,
    slices: GrammarSlices,
    store: Store,
}

/// Both grammars are trimmed.
pub fn equal(left: &Cfg, right: &Cfg, budget: &mut Budget) -> Limited<bool> {
    if left.rules.is_empty()
        || right.rules.is_empty()
        || left
            .ll1_conflict(budget)?
            .or(right.ll1_conflict(budget)?)
            .is_some()
    {
        return Ok(false);
    }
    let (grammar, starts) = side_by_side(left, right);
    let (alternatives, shortest) = (grammar.alternatives(), grammar.shortest_words(budget)?);
    let (slices, store) = (GrammarSlices::new(&grammar), Store::new(grammar.symbols));
    let mut search = Lockstep {
        grammar,
        alternatives,
        shortest,
        slices,
        store,
    };
    let mut pending = vec![starts.map(|start| vec![Item::Variable(start)])];
    let mut assumed = FxHashSet::default();
    while let Some(pair) = pending.pop() {
        budget.spend(32 + 8 * (pair[0].len() + pair[1].len()))?;
        if pair[0] == pair[1] || assumed.contains(&pair) {
            continue;
        } else if pair.iter().any(|form| form.len() > LONGEST_FORM) {
            return Ok(false);
        } else if let Some(parts) = search.split(&pair, budget)? {
            pending.extend(parts);
            continue;
        }
        let [left, right] = pair
            .each_ref()
            .map(|form| form.iter().all(|&item| search.shortest(item).is_empty()));
        if left != right {
            return Ok(false);
        }
        for symbol in Symbol::all(search.grammar.symbols) {
            match [
                search.after(&pair[0], symbol, budget)?,
                search.after(&pair[1], symbol, budget)?,
            ] {
                [None, None] => {}
                [Some(left), Some(right)] => pending.push([left, right]),
                _ => return Ok(false),
            }
        }
        assumed.insert(pair);
    }
    Ok(true)
}

impl Lockstep {
    fn shortest(&self, item: Item) -> Word {
        match item {
            Item::Terminal(symbol) => vec![symbol],
            Item::Variable(variable) => self.shortest[variable].clone().unwrap_or_default(),
        }
    }

    /// What is left of the form after the symbol. Gives up if that is more than one form.
    fn after(&self, form: &[Item], symbol: Symbol, budget: &mut Budget) -> Limited<Option<Form>> {
        let (mut pending, mut found) = (vec![form.to_vec()], None);
        while let Some(form) = pending.pop() {
            match form.split_first() {
                Some((&Item::Variable(variable), rest)) => {
                    for rule in self.alternatives[variable]
                        .iter()
                        .map(|&rule| &self.grammar.rules[rule])
                    {
                        budget.spend(16 + 4 * (rest.len() + rule.body.len()))?;
                        pending.push([&rule.body, rest].concat());
                    }
                }
                Some((&first, rest))
                    if first == Item::Terminal(symbol)
                        && *found.get_or_insert(rest.to_vec()) != rest =>
                {
                    return Err(OverBudget);
                }
                _ => {}
            }
        }
        Ok(found)
    }

    fn split(&mut self, pair: &[Form; 2], budget: &mut Budget) -> Limited<Option<[[Form; 2]; 2]>> {
        if pair.iter().any(|form| form.len() < 2) {
            return Ok(None);
        }
        let swapped = self.shortest(pair[0][0]).len() < self.shortest(pair[1][0]).len();
        let (long, short) = (&pair[usize::from(swapped)], &pair[usize::from(!swapped)]);
        let mut gamma = vec![long[0]];
        let word = self.shortest(short[0]);
        for &symbol in &word {
            let Some(rest) = self.after(&gamma, symbol, budget)? else {
                return Ok(None);
            };
            gamma = rest;
        }
        if word.is_empty() {
            gamma.clear();
        }
        let parts = [
            [vec![long[0]], [&short[..1], &gamma].concat()],
            [[&gamma, &long[1..]].concat(), short[1..].to_vec()],
        ];
        for [left, right] in &parts {
            let mut slices = |form: &Form| {
                self.slices
                    .of_form(form, TESTED_LENGTH, &mut self.store, budget)
            };
            if slices(left)? != slices(right)? {
                return Ok(None);
            }
        }
        Ok(Some(parts))
    }
}
