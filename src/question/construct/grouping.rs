//! The key under which staff see like answers together. An answer too large for one has none.

use super::answer::Judged;
use crate::digest::digest;
use crate::question::Status;
use crate::question::verdict::Group;
use crate::theory::cfg::proof::cleaned;
use crate::theory::enumeration::Census;
use crate::theory::{Budget, Item, Language};

const DFA_STEPS: u64 = 400_000;
const COUNTING_STEPS: u64 = 800_000;
const SHAPE_STEPS: u64 = 4_000_000;
/// Words are counted up to this length.
const SHORT_LENGTH: usize = 10;

pub fn key(answer: &Judged, status: Status, budget: &mut Budget) -> Option<Group> {
    // Unrefuted answers all seem to have the target's language, so only their rules differ.
    if status == Status::Unrefuted {
        return budget.capped(SHAPE_STEPS, |part| by_shape(&answer.language, part));
    }
    if !answer.comparison.is_refuted() {
        return None;
    }
    if let Some(dfa) = budget.capped(DFA_STEPS, |part| answer.language.dfa(part)) {
        return Some(Group::Language(digest(&[&dfa.canonical_bytes()])));
    }
    budget.capped(COUNTING_STEPS, |part| by_short_words(answer, part))
}

/// Answers with as many words of each short length, and the same counterexamples, are likely alike.
fn by_short_words(answer: &Judged, budget: &mut Budget) -> Option<Group> {
    let mut census = Census::by_slices(&answer.language);
    let counts = census.counts(SHORT_LENGTH, budget).ok()?;
    let text = format!("{counts:?}{:?}", answer.comparison.gaps);
    Some(Group::ShortWords(digest(&[text.as_bytes()])))
}

fn by_shape(language: &Language, budget: &mut Budget) -> Option<Group> {
    let mut grammar = cleaned(&language.grammar()?, budget).ok()?;
    // Trimming numbers the variables as it meets them. Sorting the rules by their terminals first
    // makes that independent of the student's names and order.
    grammar
        .rules
        .sort_by_key(|rule| Vec::from_iter(rule.body.iter().copied().map(Item::terminal)));
    let mut rules = grammar.trimmed().rules;
    rules.sort();
    Some(Group::Shape(digest(&[format!("{rules:?}").as_bytes()])))
}
