//! The key under which staff see like answers together. It is worked out within a small budget of its own.

use crate::digest::digest;
use crate::question::Status;
use crate::question::verdict::Group;
use crate::theory::cfg::proof::cleaned;
use crate::theory::enumeration::Census;
use crate::theory::{Budget, Comparison, Item, Language};

const STEPS: u64 = 400_000;
const SHORT_LENGTH: usize = 10;

pub fn key(language: &Language, comparison: &Comparison, status: Status) -> Option<Group> {
    let budget = &mut Budget::new(STEPS);
    if status == Status::Unrefuted {
        return shape(language, &mut Budget::new(10 * STEPS));
    } else if !comparison.is_refuted() {
        return None;
    } else if let Some(dfa) = language.dfa(budget) {
        return Some(Group::Language(digest(&[&dfa.canonical_bytes()])));
    }
    let budget = &mut Budget::new(2 * STEPS);
    let counts = Census::by_slices(language)
        .counts(SHORT_LENGTH, budget)
        .ok()?;
    Some(Group::ShortWords(digest(&[format!(
        "{counts:?}{:?}",
        comparison.gaps
    )
    .as_bytes()])))
}

/// Sorting rules by their terminals first makes the numbering independent of the student's names and order.
fn shape(language: &Language, budget: &mut Budget) -> Option<Group> {
    let mut grammar = cleaned(&language.grammar()?, budget).ok()?;
    grammar
        .rules
        .sort_by_key(|rule| Vec::from_iter(rule.body.iter().copied().map(Item::terminal)));
    let mut rules = grammar.trimmed().rules;
    rules.sort();
    Some(Group::Shape(digest(&[format!("{rules:?}").as_bytes()])))
}
