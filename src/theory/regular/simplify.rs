//! Regexes near what a person would write: constructors that apply the usual laws.
//!
//! Each keeps the language, and works best on parts that these constructors built. The laws only
//! look at spelling, so equal languages need not come out equal. No budget is taken: callers charge
//! by the size of the parts.

use std::{iter, slice};

use super::regex::Regex;

/// The regex rebuilt through the constructors below.
pub fn tidy(regex: &Regex) -> Regex {
    match regex {
        Regex::Empty | Regex::Epsilon | Regex::Symbol(_) => regex.clone(),
        Regex::Concat(parts) => concat(parts.iter().map(tidy)),
        Regex::Union(parts) => union(parts.iter().map(tidy)),
        Regex::Star(inner) => star(tidy(inner)),
        Regex::Plus(inner) => plus(tidy(inner)),
    }
}

/// Applies `R∅ = ∅`, `Rε = R`, and the likes of `R*R* = R*(R + ε) = R*`.
pub fn concat(parts: impl IntoIterator<Item = Regex>) -> Regex {
    let mut kept: Vec<Regex> = Vec::new();
    for part in parts.into_iter().flat_map(into_factors) {
        if part == Regex::Empty {
            return Regex::Empty;
        }
        match kept.last_mut() {
            Some(last) if absorbs(last, &part) => {}
            Some(last) if absorbs(&part, last) => *last = part,
            _ => kept.push(part),
        }
    }
    Regex::sequence(kept)
}

/// Applies `R + ∅ = R` and the laws of [`merge`], and sorts the alternatives.
pub fn union(parts: impl IntoIterator<Item = Regex>) -> Regex {
    let mut kept: Vec<Regex> = Vec::new();
    for mut part in parts.into_iter().flat_map(into_alternatives) {
        // What two alternatives merge into may merge with a third.
        while let Some(merged) = take_and_merge(&mut kept, &part) {
            part = merged;
        }
        kept.push(part);
    }
    let makes_epsilon_needless = |part: &Regex| *part != Regex::Epsilon && part.is_nullable();
    if kept.iter().any(makes_epsilon_needless) {
        kept.retain(|part| *part != Regex::Epsilon);
    }
    kept.sort();
    Regex::choice(kept)
}

/// Applies `∅* = ε* = ε`, `(R + ε)* = (RR*)* = R*` and `(R* + S)* = (R*S*)* = (R + S)*`.
pub fn star(inner: Regex) -> Regex {
    let mut alternatives = Vec::new();
    collect_under_star(inner, &mut alternatives);
    if alternatives.is_empty() {
        Regex::Epsilon
    } else {
        Regex::Star(Box::new(union(alternatives)))
    }
}

fn plus(inner: Regex) -> Regex {
    if inner.is_nullable() {
        star(inner)
    } else if inner == Regex::Empty {
        Regex::Empty
    } else {
        Regex::Plus(Box::new(inner))
    }
}

/// Whether `starred` is a star that `neighbour`, on either side of it, adds nothing to.
fn absorbs(starred: &Regex, neighbour: &Regex) -> bool {
    matches!(starred, Regex::Star(_))
        && neighbour.is_nullable()
        && star(neighbour.clone()) == *starred
}

/// Removes the first alternative that merges with `part`, and returns what they merge into.
fn take_and_merge(alternatives: &mut Vec<Regex>, part: &Regex) -> Option<Regex> {
    for (index, alternative) in alternatives.iter().enumerate() {
        if let Some(merged) = merge(alternative, part) {
            alternatives.remove(index);
            return Some(merged);
        }
    }
    None
}

/// One alternative in place of two, where a law gives one.
fn merge(left: &Regex, right: &Regex) -> Option<Regex> {
    // R + R = R, and R* + R = R*.
    if left == right || is_star_of(left, right) {
        return Some(left.clone());
    }
    if is_star_of(right, left) {
        return Some(right.clone());
    }
    // ε + RR* = R*.
    if let (Regex::Epsilon, other) | (other, Regex::Epsilon) = (left, right) {
        return Some(star(repeated(other)?.clone()));
    }
    factor_out(factors(left), factors(right))
}

fn is_star_of(starred: &Regex, other: &Regex) -> bool {
    matches!(starred, Regex::Star(inner) if **inner == *other)
}

/// `PRS + PTS = P(R + T)S`, if the two sequences begin or end alike.
fn factor_out(left: &[Regex], right: &[Regex]) -> Option<Regex> {
    let prefix_length = common_length(left.iter(), right.iter());
    let (prefix, left) = left.split_at(prefix_length);
    let right = &right[prefix_length..];

    let suffix_length = common_length(left.iter().rev(), right.iter().rev());
    let (left, suffix) = left.split_at(left.len() - suffix_length);
    let right = &right[..right.len() - suffix_length];

    if prefix.is_empty() && suffix.is_empty() {
        return None;
    }
    let mut parts = prefix.to_vec();
    parts.push(union([
        Regex::sequence(left.to_vec()),
        Regex::sequence(right.to_vec()),
    ]));
    parts.extend_from_slice(suffix);
    Some(concat(parts))
}

fn common_length<'a>(
    left: impl Iterator<Item = &'a Regex>,
    right: impl Iterator<Item = &'a Regex>,
) -> usize {
    iter::zip(left, right)
        .take_while(|(left, right)| left == right)
        .count()
}

/// Adds alternatives whose union has the same star as `regex`. Under a star, inner stars and ε add
/// nothing, and factors that can all be empty may as well be alternatives.
fn collect_under_star(regex: Regex, alternatives: &mut Vec<Regex>) {
    if matches!(regex, Regex::Concat(_)) && !regex.is_nullable() {
        alternatives.push(repeated(&regex).cloned().unwrap_or(regex));
        return;
    }
    match regex {
        Regex::Empty | Regex::Epsilon => {}
        Regex::Symbol(_) => alternatives.push(regex),
        Regex::Star(inner) | Regex::Plus(inner) => collect_under_star(*inner, alternatives),
        Regex::Union(parts) | Regex::Concat(parts) => {
            for part in parts {
                collect_under_star(part, alternatives);
            }
        }
    }
}

/// `R` if the regex is `R⁺`, `R*R` or `RR*`.
fn repeated(regex: &Regex) -> Option<&Regex> {
    match regex {
        Regex::Plus(inner) => Some(inner),
        Regex::Concat(parts) => match parts.as_slice() {
            [Regex::Star(inner), rest @ ..] if factors(inner) == rest => Some(inner),
            [rest @ .., Regex::Star(inner)] if factors(inner) == rest => Some(inner),
            _ => None,
        },
        _ => None,
    }
}

/// The parts of a concatenation. Anything else, even ε, is its own only factor.
fn factors(regex: &Regex) -> &[Regex] {
    match regex {
        Regex::Concat(parts) => parts,
        other => slice::from_ref(other),
    }
}

/// The parts of a concatenation, of which ε has none.
fn into_factors(regex: Regex) -> Vec<Regex> {
    match regex {
        Regex::Concat(parts) => parts,
        Regex::Epsilon => Vec::new(),
        other => vec![other],
    }
}

/// The parts of a union, of which ∅ has none.
fn into_alternatives(regex: Regex) -> Vec<Regex> {
    match regex {
        Regex::Union(parts) => parts,
        Regex::Empty => Vec::new(),
        other => vec![other],
    }
}
