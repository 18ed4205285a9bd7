//! Inclusion of languages that count, such as "more a than b".
//!
//! Each symbol is given a weight, so that a word is a walk up and down, and ends at its *balance*. A
//! [`Class`] is all the words that end, and stay, within some bounds. `class` finds one that holds
//! every word of a variable, and `covering` shows that the variable has every word of its class.
//!
//! # Why it is sound
//!
//! The inner language lies within its class, since the classes are closed under its rules. That class
//! lies within the outer's, bound by bound. And the outer language has all of its class, by the
//! induction in `covering`. The weights are only a guess, and any will do.

mod class;
mod covering;

use class::Class;

use crate::theory::description::Condition;
use crate::theory::slices::{GrammarSlices, Slice, Store};
use crate::theory::{Budget, Cfg, Item, Limited, Symbol, Word};

const HEAVIEST: i64 = 3;
const MOST_SYMBOLS: usize = 4;
/// Weights are first tried on about this many short words.
const TRIED_WORDS: usize = 1_000;

/// One of the two languages. The empty word is left out of account.
#[derive(Clone, Copy)]
pub enum Side<'a> {
    /// Without ε-rules and unit rules.
    Grammar(&'a Cfg),
    Description(&'a Condition),
}

pub fn includes(inner: Side, outer: Side, symbols: usize, budget: &mut Budget) -> Limited<bool> {
    if !(2..=MOST_SYMBOLS).contains(&symbols) {
        return Ok(false);
    }
    let lacked = match outer {
        Side::Grammar(grammar) => short_words_outside(grammar, budget)?,
        Side::Description(_) => Vec::new(),
    };
    for weights in all_weights(symbols) {
        // A walk is followed from its start, so a grammar that counts from the end is mirrored.
        for is_mirrored in [false, true] {
            let attempt = Attempt {
                weights: &weights,
                is_mirrored,
                lacked: &lacked,
            };
            if attempt.proves(inner, outer, budget)? {
                return Ok(true);
            }
        }
    }
    Ok(false)
}

struct Attempt<'a> {
    weights: &'a [i64],
    is_mirrored: bool,
    /// Words that the outer language lacks.
    lacked: &'a [Word],
}

impl Attempt<'_> {
    fn proves(&self, inner: Side, outer: Side, budget: &mut Budget) -> Limited<bool> {
        let Some(mut classes) = self.classes(outer, budget)? else {
            return Ok(false);
        };
        let Some(wide) = classes[Cfg::START] else {
            return Ok(false);
        };
        for word in self.lacked {
            budget.spend(word.len() + 4)?;
            let mut word = word.clone();
            if self.is_mirrored {
                word.reverse();
            }
            if Class::of_word(&word, self.weights).is_within(&wide) {
                return Ok(false);
            }
        }
        let narrow = self
            .classes(inner, budget)?
            .and_then(|classes| classes[Cfg::START]);
        if !narrow.is_some_and(|narrow| narrow.may_only_be(&wide, self.weights)) {
            return Ok(false);
        }
        match outer {
            Side::Grammar(grammar) => {
                covering::covers(&self.oriented(grammar), &mut classes, self.weights, budget)
            }
            Side::Description(_) => Ok(true),
        }
    }

    fn oriented(&self, grammar: &Cfg) -> Cfg {
        if self.is_mirrored {
            grammar.reversed()
        } else {
            grammar.clone()
        }
    }

    /// For each variable. A description has just one, which is exact.
    fn classes(&self, side: Side, budget: &mut Budget) -> Limited<Option<Vec<Option<Class>>>> {
        match side {
            Side::Grammar(grammar) => {
                class::of_variables(&self.oriented(grammar), self.weights, budget).map(Some)
            }
            Side::Description(condition) => {
                budget.spend(1_000)?;
                let class = Class::described(condition, self.weights, self.is_mirrored);
                Ok(class.map(|class| vec![Some(class)]))
            }
        }
    }
}

/// With some weight above zero and some below. The first that is not zero is positive, since
/// turning a walk upside down changes nothing. The lightest come first.
fn all_weights(symbols: usize) -> Vec<Vec<i64>> {
    let mut all = vec![Vec::new()];
    for _ in 0..symbols {
        let longer = |start: &Vec<i64>| {
            Vec::from_iter((-HEAVIEST..=HEAVIEST).map(|weight| [&start[..], &[weight]].concat()))
        };
        all = all.iter().flat_map(longer).collect();
    }
    all.retain(|weights| {
        let is_a_multiple =
            (2..=HEAVIEST).any(|factor| weights.iter().all(|weight| weight % factor == 0));
        weights.iter().find(|&&weight| weight != 0) > Some(&0)
            && weights.iter().any(|&weight| weight < 0)
            && !is_a_multiple
    });
    all.sort_by_key(|weights| weights.iter().map(|weight| weight.abs()).sum::<i64>());
    all
}

/// The shortest first, and without the empty word.
fn short_words_outside(grammar: &Cfg, budget: &mut Budget) -> Limited<Vec<Word>> {
    let (mut slices, mut store) = (GrammarSlices::new(grammar), Store::new(grammar.symbols));
    let mut outside = Vec::new();
    let mut words = vec![Word::new()];
    while words.len() * grammar.symbols <= TRIED_WORDS {
        let longer = |word: &Word| {
            Vec::from_iter(
                Symbol::all(grammar.symbols).map(|symbol| [&word[..], &[symbol]].concat()),
            )
        };
        words = words.iter().flat_map(longer).collect();
        let slice = slices.of(
            Item::Variable(Cfg::START),
            words[0].len(),
            &mut store,
            budget,
        )?;
        let is_outside = |word: &&Word| {
            word.iter()
                .fold(slice, |rest, &symbol| store.after(rest, symbol))
                == Slice::NONE
        };
        outside.extend(words.iter().filter(is_outside).cloned());
    }
    Ok(outside)
}
