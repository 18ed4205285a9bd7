//! Equality of LL(1) grammars, by reading the same symbols on both sides (after Korenjak and
//! Hopcroft, 1966).
//!
//! The proof works off a list of equations between forms, starting with the two start variables.
//! An equation whose sides are not identical is dealt with in one of two ways.
//!
//! - **Step.** Its sides must agree on ε, and for each symbol what is left of them makes a new
//!   equation. An equation that has been stepped is assumed when it is met again.
//! - **Split.** `Xα = Yβ` is replaced by `X = Yγ` and `γα = β`. This keeps forms short, so that
//!   equations do come round again. γ is what is left of X after a shortest word of Y.
//!
//! # Why it is sound
//!
//! Suppose that the list runs out although some equation on it was false. Take the shortest word
//! that separates the sides of any of them. If that equation was split, a word no longer separates
//! one of its parts: whatever γ is, sides that agree up to some length give `Xα = Yγα = Yβ` up to
//! that length. A split equation is never assumed, so going down through the parts ends at one that
//! was stepped. Its sides agree on ε, so the word has a first symbol, and the rest of the word
//! separates the sides of the next equation. But that is a shorter word.
//!
//! So the choice of γ and the trial of a split on short words only decide whether a proof is found.
//! The search need not end; the budget and [`LONGEST_FORM`] stop it.

use rustc_hash::FxHashSet;

use super::prepare::SideBySide;
use crate::theory::budget::Cost;
use crate::theory::slices::{GrammarSlices, Slice, Store};
use crate::theory::{Budget, Cfg, Item, Limited, OverBudget, Symbol, Word};

/// Forms that have grown longer than this are unlikely ever to repeat.
const LONGEST_FORM: usize = 200;
/// A split is made only if both its parts hold on the words up to this length.
const TESTED_LENGTH: usize = 10;

type Form = Vec<Item>;

/// The claim that two forms derive the same words.
#[derive(PartialEq, Eq, Hash)]
struct Equation {
    left: Form,
    right: Form,
}

/// Whether the languages are proved equal. Both grammars are trimmed.
pub fn equal(left: &Cfg, right: &Cfg, budget: &mut Budget) -> Limited<bool> {
    // Without rules, the start variable has no shortest word.
    if left.rules.is_empty() || right.rules.is_empty() {
        return Ok(false);
    }
    let left_conflict = left.ll1_conflict(budget)?;
    let right_conflict = right.ll1_conflict(budget)?;
    if left_conflict.is_some() || right_conflict.is_some() {
        return Ok(false);
    }
    let both = SideBySide::new(left, right);
    let goal = Equation {
        left: vec![Item::Variable(both.left_start)],
        right: vec![Item::Variable(both.right_start)],
    };
    Lockstep::new(both.grammar, budget)?.proves(goal, budget)
}

struct Lockstep {
    grammar: Cfg,
    alternatives: Vec<Vec<usize>>,
    /// Every variable has one, since the grammars are trimmed.
    shortest_words: Vec<Option<Word>>,
    slices: GrammarSlices,
    store: Store,
}

impl Lockstep {
    fn new(grammar: Cfg, budget: &mut Budget) -> Limited<Self> {
        Ok(Self {
            alternatives: grammar.alternatives(),
            shortest_words: grammar.shortest_words(budget)?,
            slices: GrammarSlices::new(&grammar),
            store: Store::new(grammar.symbols),
            grammar,
        })
    }

    fn proves(&mut self, goal: Equation, budget: &mut Budget) -> Limited<bool> {
        let mut pending = vec![goal];
        let mut stepped = FxHashSet::default();
        while let Some(equation) = pending.pop() {
            let Equation { left, right } = &equation;
            // Each item may be kept, and a set's entry and two vectors come with them.
            budget.spend((Cost::of(left.len()) + right.len()) * 8 + 32)?;
            if left == right || stepped.contains(&equation) {
                continue;
            }
            if left.len().max(right.len()) > LONGEST_FORM {
                return Ok(false);
            }
            if let Some(parts) = self.split(&equation, budget)? {
                pending.extend(parts);
                continue;
            }
            let Some(next) = self.step(&equation, budget)? else {
                return Ok(false);
            };
            pending.extend(next);
            stepped.insert(equation);
        }
        Ok(true)
    }

    /// The equations after one symbol, or `None` if the sides differ on ε or on a first symbol.
    fn step(&self, equation: &Equation, budget: &mut Budget) -> Limited<Option<Vec<Equation>>> {
        if self.is_nullable(&equation.left) != self.is_nullable(&equation.right) {
            return Ok(None);
        }
        let mut next = Vec::new();
        for symbol in Symbol::all(self.grammar.symbols) {
            let left = self.after(&equation.left, symbol, budget)?;
            let right = self.after(&equation.right, symbol, budget)?;
            match (left, right) {
                (None, None) => {}
                (Some(left), Some(right)) => next.push(Equation { left, right }),
                (Some(_), None) | (None, Some(_)) => return Ok(None),
            }
        }
        Ok(Some(next))
    }

    /// What is left of the form after the symbol, or `None` if no word of it starts so.
    ///
    /// Splits make forms that neither grammar derives, so more than one form may be left even
    /// though both are LL(1). Then the proof is given up, as if the budget had run out.
    fn after(&self, form: &[Item], symbol: Symbol, budget: &mut Budget) -> Limited<Option<Form>> {
        let mut pending = vec![form.to_vec()];
        let mut found: Option<Form> = None;
        while let Some(form) = pending.pop() {
            let Some((&first, rest)) = form.split_first() else {
                continue;
            };
            if let Item::Variable(variable) = first {
                for &rule in &self.alternatives[variable] {
                    let body = &self.grammar.rules[rule].body;
                    budget.spend((Cost::of(body.len()) + rest.len()) * 4 + 16)?;
                    pending.push([body, rest].concat());
                }
            } else if first == Item::Terminal(symbol) {
                if found.as_ref().is_some_and(|earlier| earlier != rest) {
                    return Err(OverBudget);
                }
                found = Some(rest.to_vec());
            }
        }
        Ok(found)
    }

    /// `X = Yγ` and `γα = β` for the equation `Xα = Yβ`, if both look true.
    fn split(
        &mut self,
        equation: &Equation,
        budget: &mut Budget,
    ) -> Limited<Option<[Equation; 2]>> {
        let Equation { left, right } = equation;
        if left.len() < 2 || right.len() < 2 {
            return Ok(None);
        }
        // X must be able to read all of Y's shortest word, so it is the one whose own is longer.
        let left_is_shorter = self.shortest(left[0]).len() < self.shortest(right[0]).len();
        let (x_alpha, y_beta) = if left_is_shorter {
            (right, left)
        } else {
            (left, right)
        };
        let (x, alpha) = x_alpha.split_at(1);
        let (y, beta) = y_beta.split_at(1);
        let Some(gamma) = self.overhang(x, &self.shortest(y[0]), budget)? else {
            return Ok(None);
        };
        let fronts = Equation {
            left: x.to_vec(),
            right: [y, &gamma].concat(),
        };
        let backs = Equation {
            left: [&gamma, alpha].concat(),
            right: beta.to_vec(),
        };
        if self.looks_true(&fronts, budget)? && self.looks_true(&backs, budget)? {
            return Ok(Some([fronts, backs]));
        }
        Ok(None)
    }

    /// The guess for γ: what is left of the form after the word.
    fn overhang(
        &self,
        form: &[Item],
        word: &[Symbol],
        budget: &mut Budget,
    ) -> Limited<Option<Form>> {
        // Reading ε would leave all of X, and `X = YX` shortens nothing. `X = Y` is tried instead.
        if word.is_empty() {
            return Ok(Some(Form::new()));
        }
        let mut rest = form.to_vec();
        for &symbol in word {
            match self.after(&rest, symbol, budget)? {
                Some(shorter) => rest = shorter,
                None => return Ok(None),
            }
        }
        Ok(Some(rest))
    }

    fn looks_true(&mut self, equation: &Equation, budget: &mut Budget) -> Limited<bool> {
        let left = self.short_words(&equation.left, budget)?;
        let right = self.short_words(&equation.right, budget)?;
        Ok(left == right)
    }

    fn short_words(&mut self, form: &[Item], budget: &mut Budget) -> Limited<Vec<Slice>> {
        self.slices
            .of_form(form, TESTED_LENGTH, &mut self.store, budget)
    }

    fn is_nullable(&self, form: &[Item]) -> bool {
        form.iter().all(|&item| self.shortest(item).is_empty())
    }

    fn shortest(&self, item: Item) -> Word {
        match item {
            Item::Terminal(symbol) => vec![symbol],
            Item::Variable(variable) => self.shortest_words[variable].clone().unwrap_or_default(),
        }
    }
}
