//! Inclusion without determinising the inner language (De Wulf, Doyen, Henzinger and Raskin's antichains).
//!
//! A node is one inner position with the outer set. A node with a smaller set escapes the outer language at
//! least as soon, so larger ones of the same or a later layer are dropped. That keeps the shortest length but
//! not the alphabetical order, so the word is then chosen symbol by symbol.

use super::positions::{Positions, members};
use crate::theory::{Budget, Limited, OverBudget, Symbol, Word};

/// The first shortest word of `inner` that `outer` lacks.
pub fn first_outside(
    inner: &Positions,
    outer: &Positions,
    symbols: usize,
    budget: &mut Budget,
) -> Limited<Option<Word>> {
    let mut sets = (inner.start.clone(), outer.start.clone());
    let Some(length) = distance(inner, outer, &sets, usize::MAX, budget)? else {
        return Ok(None);
    };
    let mut word = Word::new();
    'word: while word.len() < length {
        for symbol in Symbol::all(symbols) {
            let mut next = (Vec::new(), Vec::new());
            inner.step(&sets.0, symbol, &mut next.0);
            outer.step(&sets.1, symbol, &mut next.1);
            let only_choice_left = symbol.index() + 1 == symbols;
            if only_choice_left
                || distance(inner, outer, &next, length - word.len() - 1, budget)?.is_some()
            {
                word.push(symbol);
                sets = next;
                continue 'word;
            }
        }
        return Err(OverBudget);
    }
    Ok(Some(word))
}

fn is_subset(small: &[u64], large: &[u64]) -> bool {
    small
        .iter()
        .zip(large)
        .all(|(small, large)| small & !large == 0)
}

/// The length, if at most `limit`, of the shortest word that the first set accepts and the second does not.
fn distance(
    inner: &Positions,
    outer: &Positions,
    from: &(Vec<u64>, Vec<u64>),
    limit: usize,
    budget: &mut Budget,
) -> Limited<Option<usize>> {
    let width = outer.width;
    // For each position, its outer sets end to end; those before `settled` belong to earlier layers.
    let mut kept: Vec<Vec<u64>> = vec![Vec::new(); inner.symbol.len()];
    let mut settled = vec![0; kept.len()];
    members(&from.0).for_each(|position| kept[position].extend(&from.1));
    let (mut layer, mut next) = (Vec::new(), Vec::new());
    for length in 0..=limit {
        budget.spend(kept.len())?;
        if kept[0][settled[0]..]
            .chunks(width)
            .any(|set| set[0] & 1 == 0)
        {
            return Ok(Some(length));
        }
        layer.clear();
        for (position, sets) in kept.iter().enumerate() {
            if position > 0 {
                layer.extend(
                    (settled[position]..sets.len())
                        .step_by(width)
                        .map(|offset| (position, offset)),
                );
            }
            settled[position] = sets.len();
        }
        if layer.is_empty() {
            break;
        }
        for &(position, offset) in &layer {
            budget.spend(outer.step(
                &kept[position][offset..][..width],
                inner.symbol[position],
                &mut next,
            ))?;
            for follower in members(inner.follow(position)) {
                let sets = &mut kept[follower];
                budget.spend(2 * width + sets.len())?;
                if sets.chunks(width).any(|set| is_subset(set, &next)) {
                    continue;
                }
                let mut end = settled[follower];
                for start in (settled[follower]..sets.len()).step_by(width) {
                    if !is_subset(&next, &sets[start..][..width]) {
                        sets.copy_within(start..start + width, end);
                        end += width;
                    }
                }
                sets.truncate(end);
                sets.extend(&next);
            }
        }
    }
    Ok(None)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::theory::random::Random;
    use crate::theory::{Regular, testing};

    #[test]
    fn every_engine_gives_the_plain_product_witness() {
        for mut random in (0..1500).map(Random::new) {
            let budget = &mut Budget::default();
            let sides = [0; 2].map(|_| Regular::from_regex(testing::regex(&mut random, 3, 16), 3));
            let plain = sides.each_ref().map(|side| {
                crate::theory::working::subsets::determinize(side.nfa(), budget)
                    .unwrap()
                    .0
            });
            let expected = plain[0]
                .product(&plain[1], |a, b| a && !b, budget)
                .unwrap()
                .0
                .shortest_word();
            let [inner, outer] = sides
                .each_ref()
                .map(|side| side.positions.as_ref().unwrap());
            assert_eq!(first_outside(inner, outer, 3, budget), Ok(expected.clone()));
            let sparse = sides.clone().map(|side| Regular {
                positions: None,
                ..side
            });
            for [left, right] in [sides, sparse] {
                assert_eq!(
                    super::super::product::differences(&left, &right, budget)[0].word(),
                    expected.as_ref()
                );
            }
        }
    }
}
