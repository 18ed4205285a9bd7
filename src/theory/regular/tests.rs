//! The checker's engines against the textbook construction. These tests live here because they
//! choose the engine through [`Regular`]'s private fields.

use super::antichain::first_outside;
use super::product::differences;
use super::{Dfa, Regular};
use crate::theory::random::Random;
use crate::theory::working::subsets::determinize;
use crate::theory::{Budget, testing};

const SYMBOLS: usize = 3;

fn plain_dfa(language: &Regular, budget: &mut Budget) -> Dfa {
    let (dfa, _subsets) = determinize(language.nfa(), budget).unwrap();
    dfa
}

fn without_bitsets(language: &Regular) -> Regular {
    Regular {
        positions: None,
        ..language.clone()
    }
}

#[test]
fn every_engine_gives_the_plain_product_witness() {
    for mut random in (0..1500).map(Random::new) {
        let budget = &mut Budget::default();
        let left = Regular::from_regex(testing::regex(&mut random, SYMBOLS, 16), SYMBOLS);
        let right = Regular::from_regex(testing::regex(&mut random, SYMBOLS, 16), SYMBOLS);

        let only_left = |in_left: bool, in_right: bool| in_left && !in_right;
        let (difference, _pairs) = plain_dfa(&left, budget)
            .product(&plain_dfa(&right, budget), only_left, budget)
            .unwrap();
        let expected = difference.shortest_word();

        let inner = left.positions.as_ref().unwrap();
        let outer = right.positions.as_ref().unwrap();
        let by_antichain = first_outside(inner, outer, SYMBOLS, budget);
        assert_eq!(by_antichain, Ok(expected.clone()));

        let [by_bitsets, _] = differences(&left, &right, budget);
        assert_eq!(by_bitsets.word(), expected.as_ref());

        let [by_lists, _] = differences(&without_bitsets(&left), &without_bitsets(&right), budget);
        assert_eq!(by_lists.word(), expected.as_ref());
    }
}
