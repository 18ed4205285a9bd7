//! The search for a short regex.

use super::regular::product;
use super::regular::simplify::tidy;
use super::working::elimination::Labelled;
use super::{Budget, Limited, OverBudget, Regex, Regular, Symbol};

/// Every regex that one deletion, or one stretch replaced by Σ* with or without a symbol beside it, makes of this one.
fn reductions(regex: &Regex, symbols: usize) -> Vec<Regex> {
    let rebuild = |parts: Vec<Regex>| match regex {
        Regex::Concat(_) => Regex::sequence(parts),
        Regex::Union(_) => Regex::choice(parts),
        Regex::Plus(_) => Regex::Plus(Box::new(Regex::sequence(parts))),
        _ => Regex::Star(Box::new(Regex::sequence(parts))),
    };
    let parts = regex.children();
    let (any, few) = (
        Regex::any_word(symbols),
        Symbol::all(symbols.min(3)).map(Regex::Symbol),
    );
    let edged = few.flat_map(|edge| [vec![any.clone(), edge.clone()], vec![edge, any.clone()]]);
    let fillers: Vec<_> = [vec![any.clone()]]
        .into_iter()
        .chain(edged.filter(|_| matches!(regex, Regex::Concat(_))))
        .collect();
    let mut found = parts.to_vec();
    for start in 0..parts.len() {
        let splice =
            |end: usize, new: &[Regex]| rebuild([&parts[..start], new, &parts[end..]].concat());
        found.push(splice(start + 1, &[]));
        found.extend(
            (start + 1..=parts.len())
                .flat_map(|end| fillers.iter().map(move |new| splice(end, new))),
        );
        found.extend(
            reductions(&parts[start], symbols)
                .into_iter()
                .map(|part| splice(start + 1, &[part])),
        );
    }
    found
}

/// Greedily takes reductions that keep the language, for as long as the budget lasts.
fn shrink(mut regex: Regex, language: &Regular, budget: &mut Budget) -> Regex {
    while budget
        .spend(regex.size().saturating_pow(2).saturating_mul(400))
        .is_ok()
    {
        let mut smaller: Vec<_> = reductions(&regex, language.symbols())
            .iter()
            .map(tidy)
            .collect();
        smaller.retain(|candidate| candidate.size() < regex.size());
        smaller.sort_by_key(Regex::size);
        let same = |candidate: &Regex| {
            product::equal(
                &Regular::from_regex(candidate.clone(), language.symbols()),
                language,
                budget,
            ) == Ok(true)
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
        budget
            .capped(1_000_000, |part| language.minimal_dfa(part))
            .ok()
            .map(|dfa| dfa.to_nfa())
    };
    let reversed = Regular::from_nfa(language.nfa().reversed());
    let automata = [
        minimal(language, budget),
        minimal(&reversed, budget).map(|nfa| nfa.reversed()),
        language.regex().is_none().then(|| language.nfa().clone()),
    ];
    let mut candidates: Vec<Regex> = language.regex().map(tidy).into_iter().collect();
    for nfa in automata.iter().flatten() {
        candidates.extend(budget.share(3, |part| {
            Labelled::framed(&nfa.trimmed(), part)?.into_regex(part)
        }));
    }
    let shrunk = candidates
        .into_iter()
        .map(|regex| budget.capped(8_000_000, |part| shrink(regex, language, part)));
    shrunk.min_by_key(Regex::size).ok_or(OverBudget)
}
