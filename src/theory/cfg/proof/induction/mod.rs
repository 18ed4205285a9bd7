//! Inclusion of one grammar's language in another's, by induction on the length of words.
//!
//! A *lemma* says that every word of a short form is derived by some variable of the outer grammar.
//! It is kept as a [`Rule`], with that variable as its head and the form as its body. The goal is
//! the lemma `outer start → inner start`.
//!
//! `conjecture` guesses the lemmas that hold on short words. `prover` shows one of them: it splits
//! the form into cases by a variable's rules, and parses each case with the rules and the lemmas.
//! Lemmas that are not shown are dropped, and the rest are shown afresh without them.
//!
//! # Why it is sound
//!
//! Assume that all the lemmas hold for words shorter than n, and show them one after another for
//! words of length n. No variable derives ε, so a proper part of a form matches a shorter word, and
//! any lemma may be used on it. On the whole form, only a rule may be used, or a lemma that has
//! already been shown for length n. Nothing in this depends on n. So if one pass shows *every*
//! lemma that it assumed, they all hold at every length, and the goal is among them.
//!
//! A false guess can thus cost a proof, but never make one. The grammars must have no ε-rule.

mod conjecture;
mod prover;

use std::mem;

use super::prepare::SideBySide;
use crate::theory::budget::Cost;
use crate::theory::{Budget, Cfg, Item, Limited, Rule};
use conjecture::conjecture;
use prover::{MOST_SLOTS, Prover, Standing};

/// How deeply cases may be nested for a lemma about a single item. The cost is exponential in this.
const DEEPEST_FOR_ITEM: usize = 4;
/// The same for a longer form, which has more variables to split on.
const DEEPEST_FOR_FORM: usize = 2;

/// Whether `inner ⊆ outer` is proved with lemmas of at most `width` items. Neither grammar has an
/// ε-rule. The number of forms that are tried is exponential in `width`.
pub fn includes(inner: &Cfg, outer: &Cfg, width: usize, budget: &mut Budget) -> Limited<bool> {
    let SideBySide {
        grammar,
        left_start: inner_start,
        right_start: outer_start,
    } = SideBySide::new(inner, outer);
    if grammar.symbols + grammar.variables > MOST_SLOTS {
        return Ok(false);
    }
    let goal = Rule {
        head: outer_start,
        body: vec![Item::Variable(inner_start)],
    };
    let outer_variables = outer_start..grammar.variables;
    let mut lemmas = conjecture(&grammar, outer_variables, &goal, width, budget)?;
    while lemmas.contains(&goal) {
        let failed = not_shown(&grammar, &lemmas, budget)?;
        if failed.is_empty() {
            return Ok(true);
        }
        // What was shown may have leant on what failed, so none of it carries over.
        budget.spend(Cost::of(lemmas.len()) * failed.len())?;
        lemmas.retain(|lemma| !failed.contains(lemma));
    }
    Ok(false)
}

/// One pass: assumes all the lemmas for shorter words, and returns those that it cannot show.
fn not_shown(grammar: &Cfg, lemmas: &[Rule], budget: &mut Budget) -> Limited<Vec<Rule>> {
    let mut prover = Prover::new(grammar, lemmas, budget)?;
    let mut open = lemmas.to_vec();
    let mut depth = 1;
    while !open.is_empty() && depth <= DEEPEST_FOR_ITEM {
        let mut has_advanced = false;
        for lemma in mem::take(&mut open) {
            let is_affordable = depth <= DEEPEST_FOR_FORM || lemma.body.len() == 1;
            if is_affordable && prover.shows(&lemma.body, lemma.head, depth, budget)? {
                prover.insert(&lemma, Standing::Shown);
                has_advanced = true;
            } else {
                open.push(lemma);
            }
        }
        // A lemma that is newly shown may make others easy, so the cheap attempts come again.
        depth = if has_advanced { 1 } else { depth + 1 };
    }
    Ok(open)
}
