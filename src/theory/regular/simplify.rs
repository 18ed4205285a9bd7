//! Regexes near what a person would write: constructors that apply the usual laws.

use super::Regex;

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
        if let Regex::Concat(own) = inner {
            own == rest
        } else {
            rest.len() == 1 && *inner == rest[0]
        }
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
        while let Some((index, merged)) = kept
            .iter()
            .enumerate()
            .find_map(|(i, old)| Some((i, merge(old, &part)?)))
        {
            kept.remove(index);
            part = merged;
        }
        kept.push(part);
    }
    if kept
        .iter()
        .any(|part| *part != Regex::Epsilon && part.is_nullable())
    {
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
        if let Regex::Concat(parts) = regex {
            parts
        } else {
            std::slice::from_ref(regex)
        }
    }
    let (left, right) = (factors(left), factors(right));
    let front = left.iter().zip(right).take_while(|(l, r)| l == r).count();
    let back = left[front..]
        .iter()
        .rev()
        .zip(right[front..].iter().rev())
        .take_while(|(l, r)| l == r)
        .count();
    let middle = |side: &[Regex]| Regex::sequence(side[front..side.len() - back].to_vec());
    (front + back > 0).then(|| {
        let choice = union([middle(left), middle(right)]);
        concat(
            left[..front]
                .iter()
                .cloned()
                .chain([choice])
                .chain(left[left.len() - back..].iter().cloned()),
        )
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
            Regex::Concat(parts) if nullable => {
                parts.into_iter().for_each(|part| unwrap(part, into))
            }
            other => into.push(repeated(&other).cloned().unwrap_or(other)),
        }
    }
    let mut parts = Vec::new();
    unwrap(inner, &mut parts);
    if parts.is_empty() {
        Regex::Epsilon
    } else {
        Regex::Star(Box::new(union(parts)))
    }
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
