//! Regexes near what a person would write: constructors that apply the usual laws, and a search for a short one.

use super::{Regex, Regular, product};
use crate::theory::working::elimination::Labelled;
use crate::theory::{Budget, Limited, OverBudget, Symbol};

fn factors(regex: Regex) -> Vec<Regex> {
    match regex {
        Regex::Concat(parts) => parts,
        Regex::Epsilon => Vec::new(),
        other => vec![other],
    }
}

fn alternatives(regex: Regex) -> Vec<Regex> {
    match regex {
        Regex::Union(parts) => parts,
        Regex::Empty => Vec::new(),
        other => vec![other],
    }
}

/// `R` if the regex is `RR*` or `R*R`.
fn repeated(regex: &Regex) -> Option<&Regex> {
    let is = |inner: &Regex, rest: &[Regex]| {
        if let Regex::Concat(own) = inner { own == rest } else { rest.len() == 1 && *inner == rest[0] }
    };
    match regex {
        Regex::Plus(inner) => Some(inner),
        Regex::Concat(parts) => match (parts.as_slice(), parts.as_slice()) {
            ([Regex::Star(inner), rest @ ..], _) if is(inner, rest) => Some(inner),
            (_, [rest @ .., Regex::Star(inner)]) if is(inner, rest) => Some(inner),
            _ => None,
        },
        _ => None,
    }
}

pub fn concat(parts: impl IntoIterator<Item = Regex>) -> Regex {
    let absorbs = |starred: &Regex, other: &Regex| {
        matches!(starred, Regex::Star(_)) && other.is_nullable() && star(other.clone()) == *starred
    };
    let mut kept: Vec<Regex> = Vec::new();
    for part in parts.into_iter().flat_map(factors) {
        match kept.last_mut() {
            _ if part == Regex::Empty => return Regex::Empty,
            Some(last) if absorbs(last, &part) => {}
            Some(last) if absorbs(&part, last) => *last = part,
            _ => kept.push(part),
        }
    }
    Regex::sequence(kept)
}

pub fn union(parts: impl IntoIterator<Item = Regex>) -> Regex {
    let mut kept: Vec<Regex> = Vec::new();
    for mut part in parts.into_iter().flat_map(alternatives) {
        while let Some((index, merged)) = kept.iter().enumerate().find_map(|(i, old)| Some((i, merge(old, &part)?))) {
            kept.remove(index);
            part = merged;
        }
        kept.push(part);
    }
    if kept.iter().any(|part| *part != Regex::Epsilon && part.is_nullable()) {
        kept.retain(|part| *part != Regex::Epsilon);
    }
    kept.sort();
    Regex::choice(kept)
}

/// One alternative in place of two, where a law gives one.
fn merge(left: &Regex, right: &Regex) -> Option<Regex> {
    if left == right {
        return Some(left.clone());
    }
    for (small, large) in [(left, right), (right, left)] {
        if matches!(large, Regex::Star(inner) if **inner == *small) {
            return Some(large.clone());
        }
    }
    if let (Regex::Epsilon, other) | (other, Regex::Epsilon) = (left, right) {
        return repeated(other).map(|inner| star(inner.clone()));
    }
    fn factors(regex: &Regex) -> &[Regex] {
        if let Regex::Concat(parts) = regex { parts } else { std::slice::from_ref(regex) }
    }
    let (left, right) = (factors(left), factors(right));
    let front = left.iter().zip(right).take_while(|(l, r)| l == r).count();
    let back = left[front..].iter().rev().zip(right[front..].iter().rev()).take_while(|(l, r)| l == r).count();
    let middle = |side: &[Regex]| Regex::sequence(side[front..side.len() - back].to_vec());
    (front + back > 0).then(|| {
        let choice = union([middle(left), middle(right)]);
        concat(left[..front].iter().cloned().chain([choice]).chain(left[left.len() - back..].iter().cloned()))
    })
}

pub fn star(inner: Regex) -> Regex {
    // Under a star, inner stars and ε add nothing, and nullable factors may as well be alternatives.
    fn unwrap(regex: Regex, into: &mut Vec<Regex>) {
        let nullable = regex.is_nullable();
        match regex {
            Regex::Empty | Regex::Epsilon => {}
            Regex::Star(inner) | Regex::Plus(inner) => unwrap(*inner, into),
            Regex::Union(parts) => parts.into_iter().for_each(|part| unwrap(part, into)),
            Regex::Concat(parts) if nullable => parts.into_iter().for_each(|part| unwrap(part, into)),
            other => into.push(repeated(&other).cloned().unwrap_or(other)),
        }
    }
    let mut parts = Vec::new();
    unwrap(inner, &mut parts);
    if parts.is_empty() { Regex::Epsilon } else { Regex::Star(Box::new(union(parts))) }
}

/// The regex rebuilt through the constructors above.
pub fn tidy(regex: &Regex) -> Regex {
    match regex {
        Regex::Concat(parts) => concat(parts.iter().map(tidy)),
        Regex::Union(parts) => union(parts.iter().map(tidy)),
        Regex::Star(inner) => star(tidy(inner)),
        Regex::Plus(inner) => match tidy(inner) {
            inner if inner.is_nullable() => star(inner),
            Regex::Empty => Regex::Empty,
            inner => Regex::Plus(Box::new(inner)),
        },
        leaf => leaf.clone(),
    }
}

/// Every regex that one deletion, or one stretch replaced by Σ* with or without a symbol beside it, makes of this one.
fn reductions(regex: &Regex, symbols: usize) -> Vec<Regex> {
    let rebuild = |parts: Vec<Regex>| match regex {
        Regex::Concat(_) => Regex::sequence(parts),
        Regex::Union(_) => Regex::choice(parts),
        Regex::Plus(_) => Regex::Plus(Box::new(Regex::sequence(parts))),
        _ => Regex::Star(Box::new(Regex::sequence(parts))),
    };
    let parts = regex.children();
    let (any, few) = (Regex::any_word(symbols), Symbol::all(symbols.min(3)).map(Regex::Symbol));
    let edged = few.flat_map(|edge| [vec![any.clone(), edge.clone()], vec![edge, any.clone()]]);
    let fillers: Vec<_> =
        [vec![any.clone()]].into_iter().chain(edged.filter(|_| matches!(regex, Regex::Concat(_)))).collect();
    let mut found = parts.to_vec();
    for start in 0..parts.len() {
        let splice = |end: usize, new: &[Regex]| rebuild([&parts[..start], new, &parts[end..]].concat());
        found.push(splice(start + 1, &[]));
        found.extend((start + 1..=parts.len()).flat_map(|end| fillers.iter().map(move |new| splice(end, new))));
        found.extend(reductions(&parts[start], symbols).into_iter().map(|part| splice(start + 1, &[part])));
    }
    found
}

/// Greedily takes reductions that keep the language, for as long as the budget lasts.
fn shrink(mut regex: Regex, language: &Regular, budget: &mut Budget) -> Regex {
    while budget.spend(regex.size().saturating_pow(2).saturating_mul(400)).is_ok() {
        let mut smaller: Vec<_> = reductions(&regex, language.symbols()).iter().map(tidy).collect();
        smaller.retain(|candidate| candidate.size() < regex.size());
        smaller.sort_by_key(Regex::size);
        let same = |candidate: &Regex| {
            product::equal(&Regular::from_regex(candidate.clone(), language.symbols()), language, budget) == Ok(true)
        };
        match smaller.into_iter().find(same) {
            Some(better) => regex = better,
            None => break,
        }
    }
    regex
}

/// A short regex for the language: the best of several routes, not a proved minimum.
pub fn short_regex(language: &Regular, budget: &mut Budget) -> Limited<Regex> {
    let minimal = |language: &Regular, budget: &mut Budget| {
        budget.capped(1_000_000, |part| language.minimal_dfa(part)).ok().map(|dfa| dfa.to_nfa())
    };
    let reversed = Regular::from_nfa(language.nfa().reversed());
    let automata = [
        minimal(language, budget),
        minimal(&reversed, budget).map(|nfa| nfa.reversed()),
        language.regex().is_none().then(|| language.nfa().clone()),
    ];
    let mut candidates: Vec<Regex> = language.regex().map(tidy).into_iter().collect();
    for nfa in automata.iter().flatten() {
        candidates.extend(budget.share(3, |part| Labelled::framed(&nfa.trimmed(), part)?.into_regex(part)));
    }
    let shrunk = candidates.into_iter().map(|regex| budget.capped(8_000_000, |part| shrink(regex, language, part)));
    shrunk.min_by_key(Regex::size).ok_or(OverBudget)
}
