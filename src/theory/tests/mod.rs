//! Seeded comparisons of every fast algorithm with brute force.

mod arguments;
mod grammars;
mod languages;
mod machines;
mod regular;

use super::alphabet::shortlex;
use super::random::Random;
use super::testing::{Words, all_words};
use super::{Budget, Gap, Language};

fn seeds(count: u64) -> impl Iterator<Item = Random> {
    (0..count).map(Random::new)
}

fn budget() -> Budget {
    Budget::default()
}

/// The language's words up to a length, found by asking about each.
fn members(language: &Language, longest: usize) -> Words {
    let mut words = Words::from_iter(all_words(language.symbols(), longest));
    words.retain(|word| language.accepts(word, &mut budget()).unwrap());
    words
}

/// Each gap must be the first word that only its side has. `left` and `right` stop at `longest`, so
/// a longer witness counts as none.
fn assert_gaps(gaps: &[Gap; 2], left: &Words, right: &Words, longest: usize) {
    let [left_only, right_only] = gaps;
    for (gap, words) in [(left_only, left - right), (right_only, right - left)] {
        let expected = words.iter().min_by(|one, other| shortlex(one, other));
        assert_eq!(gap.word().filter(|word| word.len() <= longest), expected);
    }
}
