//! Whether a repair mends the student's answer, or happens to make another one out of it.
//!
//! Short regexes and small automata lie close together, so three edits lead from almost any to a
//! right one. A repair is taken for a coincidence in two cases:
//!
//! - It has several edits, and the answer is too small to have been mostly right.
//! - It leaves much of a regex with nothing to do, as a star around `0+11+101` may.

use std::cell::Cell;

use crate::notation::{self, Model, Settings};
use crate::question::verdict::Repair;
use crate::theory::regular::product::equal;
use crate::theory::{Budget, Limited, Regex, Regular};

/// Each of several edits needs this many symbols, signs, arrows or states of the student's own.
const PARTS_AN_EDIT: usize = 4;
/// Each symbol takes a comparison. A longer regex is not repaired by luck.
const MOST_SYMBOLS: usize = 80;
const STEPS: u64 = 4_000_000;

pub fn is_coincidence(
    model: &Model,
    repair: &Repair,
    settings: &Settings,
    budget: &mut Budget,
) -> bool {
    let parts = match model {
        Model::Regex(expression) => expression.regex.size(),
        Model::Automaton(automaton) => automaton.nfa.arrows.len() + automaton.nfa.len(),
        Model::Grammar(grammar) => grammar.cfg.size(),
        Model::Pda(pushdown) => pushdown.pda.moves.len() * PARTS_AN_EDIT,
        Model::Tm(turing) => turing.machine.moves.len(),
    };
    if repair.edits > 1 && parts < repair.edits * PARTS_AN_EDIT {
        return true;
    }
    let Model::Regex(before) = model else {
        return false;
    };
    let Some(Model::Regex(after)) = notation::read(&repair.after, settings).value else {
        return false;
    };
    let symbols = settings.alphabet.len();
    let is_much_idle =
        |part: &mut Budget| leaves_much_idle(&before.regex, &after.regex, symbols, part);
    budget.capped(STEPS, is_much_idle) == Ok(true)
}

/// Whether half of the symbols become idle.
fn leaves_much_idle(
    before: &Regex,
    after: &Regex,
    symbols: usize,
    budget: &mut Budget,
) -> Limited<bool> {
    let written = before.leaves().len();
    if written > MOST_SYMBOLS {
        return Ok(false);
    }
    let idle_after = idle_symbols(after, symbols, budget)?;
    // Most repairs leave next to nothing idle, which spares the second count.
    if 2 * idle_after <= written {
        return Ok(false);
    }
    Ok(2 * idle_after.saturating_sub(idle_symbols(before, symbols, budget)?) > written)
}

/// How many of its symbols could each be ∅, and the language stay the same.
fn idle_symbols(regex: &Regex, symbols: usize, budget: &mut Budget) -> Limited<usize> {
    let whole = Regular::from_regex(regex.clone(), symbols);
    let mut idle = 0;
    for dropped in 0..regex.leaves().len() {
        let position = Cell::new(0);
        let without = regex.substitute(&|symbol| {
            if position.replace(position.get() + 1) == dropped {
                Regex::Empty
            } else {
                Regex::Symbol(symbol)
            }
        });
        budget.spend(regex.size())?;
        idle += usize::from(equal(
            &Regular::from_regex(without, symbols),
            &whole,
            budget,
        )?);
    }
    Ok(idle)
}
