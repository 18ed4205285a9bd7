//! The search for a short regex.
//!
//! Finding the shortest is PSPACE-hard, so this is a heuristic. It gets a regex by each of several
//! routes, and then shrinks each one by trying small edits and asking the checker whether the
//! language is still the same. The first wins a tie, so the order of routes and edits shows in
//! model answers.

use std::slice;

use super::budget::Cost;
use super::regular::product;
use super::regular::simplify::tidy;
use super::working::elimination::Labelled;
use super::{Budget, Limited, Nfa, OverBudget, Regex, Regular, Symbol};

/// A DFA that costs more than this to find is too large to give a short regex.
const DFA_STEPS: u64 = 1_000_000;
/// Eliminating the states of one automaton may use one of this many parts of what is left.
const ELIMINATION_PARTS: u64 = 3;
/// The most that is spent on shrinking one regex.
const SHRINKING_STEPS: u64 = 8_000_000;
/// Listing a regex's reductions is charged this many times the square of its size.
const LISTING_STEPS: usize = 400;
/// Only the first few symbols are tried beside Σ*, as each one adds to the reductions.
const MOST_EDGE_SYMBOLS: usize = 3;

/// A short regex for the language: the best of several routes, not a proved minimum.
pub fn short_regex(language: &Regular, budget: &mut Budget) -> Limited<Regex> {
    let mut candidates = Vec::new();
    if let Some(regex) = language.regex() {
        candidates.push(tidy(regex));
    }
    for nfa in automata_for(language, budget) {
        let eliminated = budget.share(ELIMINATION_PARTS, |part| {
            Labelled::framed(&nfa.trimmed(), part)?.into_regex(part)
        });
        if let Ok(regex) = eliminated {
            candidates.push(regex);
        }
    }
    let mut shrunk = Vec::new();
    for regex in candidates {
        shrunk.push(budget.capped(SHRINKING_STEPS, |part| shrink(regex, language, part)));
    }
    shrunk.into_iter().min_by_key(Regex::size).ok_or(OverBudget)
}

/// Automata for the language, any of which may be much the smallest.
fn automata_for(language: &Regular, budget: &mut Budget) -> Vec<Nfa> {
    let mut automata = Vec::new();
    if let Ok(dfa) = budget.capped(DFA_STEPS, |part| language.minimal_dfa(part)) {
        automata.push(dfa.to_nfa());
    }
    // A condition on how words end has a small DFA when they are read backwards.
    let reversed = Regular::from_nfa(language.nfa().reversed());
    if let Ok(dfa) = budget.capped(DFA_STEPS, |part| reversed.minimal_dfa(part)) {
        automata.push(dfa.to_nfa().reversed());
    }
    // An automaton that was made from a regex would only give that regex back.
    if language.regex().is_none() {
        automata.push(language.nfa().clone());
    }
    automata
}

/// Greedily takes reductions that keep the language, for as long as the budget lasts.
fn shrink(mut regex: Regex, language: &Regular, budget: &mut Budget) -> Regex {
    while let Some(smaller) = best_reduction(&regex, language, budget) {
        regex = smaller;
    }
    regex
}

/// The smallest of the reductions that are smaller than `regex` and are shown to keep the language.
fn best_reduction(regex: &Regex, language: &Regular, budget: &mut Budget) -> Option<Regex> {
    let size = regex.size();
    let symbols = language.symbols();
    budget.spend(Cost::of(size) * size * LISTING_STEPS).ok()?;
    let mut candidates: Vec<Regex> = reductions(regex, symbols).iter().map(tidy).collect();
    candidates.retain(|candidate| candidate.size() < size);
    candidates.sort_by_key(Regex::size);
    for candidate in candidates {
        let reduced = Regular::from_regex(candidate.clone(), symbols);
        if product::equal(&reduced, language, budget) == Ok(true) {
            return Some(candidate);
        }
    }
    None
}

/// Every regex that one edit makes of this one. Most of them have another language.
fn reductions(regex: &Regex, symbols: usize) -> Vec<Regex> {
    let parts = regex.children();
    let fillers = fillers(regex, symbols);
    // One part in place of the whole.
    let mut found = parts.to_vec();
    for (start, part) in parts.iter().enumerate() {
        let replaced_up_to = |end: usize, replacement: &[Regex]| {
            let new_parts = [&parts[..start], replacement, &parts[end..]].concat();
            with_parts(regex, new_parts)
        };
        // This part deleted.
        found.push(replaced_up_to(start + 1, &[]));
        // A stretch that begins here replaced.
        for end in start + 1..=parts.len() {
            for filler in &fillers {
                found.push(replaced_up_to(end, filler));
            }
        }
        // An edit inside this part.
        for reduced in reductions(part, symbols) {
            found.push(replaced_up_to(start + 1, slice::from_ref(&reduced)));
        }
    }
    found
}

/// What may replace a stretch of the regex's parts: Σ*, and in a concatenation also Σ* with a
/// symbol beside it. People write `Σ*01` where state elimination spells out every way to get there.
fn fillers(regex: &Regex, symbols: usize) -> Vec<Vec<Regex>> {
    let any_word = Regex::any_word(symbols);
    let mut fillers = vec![vec![any_word.clone()]];
    if let Regex::Concat(_) = regex {
        for symbol in Symbol::all(symbols.min(MOST_EDGE_SYMBOLS)) {
            fillers.push(vec![any_word.clone(), Regex::Symbol(symbol)]);
            fillers.push(vec![Regex::Symbol(symbol), any_word.clone()]);
        }
    }
    fillers
}

/// The same operator over other parts.
fn with_parts(regex: &Regex, parts: Vec<Regex>) -> Regex {
    match regex {
        Regex::Empty | Regex::Epsilon | Regex::Symbol(_) => regex.clone(),
        Regex::Concat(_) => Regex::sequence(parts),
        Regex::Union(_) => Regex::choice(parts),
        Regex::Star(_) => Regex::Star(Box::new(Regex::sequence(parts))),
        Regex::Plus(_) => Regex::Plus(Box::new(Regex::sequence(parts))),
    }
}
