//! The plan for two languages that are not both regular.
//!
//! 1. Compare all short words, which refutes most wrong answers at once.
//! 2. Try the provers.
//! 3. Compare all words of greater and greater lengths.
//! 4. Try a sample of words that are longer still.
//!
//! Each stage runs on a share of what is left of the budget. Running out in one stage only hands
//! over to the next, and what it found until then is kept.

use super::outcome::{Comparison, Gap, Side};
use super::proving;
use crate::theory::alphabet::shortlex;
use crate::theory::enumeration::Lengths;
use crate::theory::random::Random;
use crate::theory::slices::{LONGEST, Operation, Store};
use crate::theory::{Budget, Cfg, Language, Limited, Symbol, Word};

/// Words up to this length are compared before any proof is tried.
const SHORT: usize = 10;
/// Words up to this length get a full share of the budget, even if only one gap is still open.
const MODERATE: usize = 16;

/// A stage gets one part in this many of what is left.
const USUAL_PARTS: u64 = 2;
const SHORT_WORDS_PARTS: u64 = 10;
/// Once the verdict is known, only the second counterexample is at stake, and stages get less.
const REFUTED_PROOF_PARTS: u64 = 12;
const REFUTED_LONG_WORDS_PARTS: u64 = 30;

const SAMPLES: usize = 150;
/// Random words start at the length [`MODERATE`], and grow by a symbol after this many.
const SAMPLES_PER_LENGTH: usize = 3;

pub fn run(languages: [&Language; 2], same_as_right: &[Cfg], budget: &mut Budget) -> Comparison {
    let mut search = Search::new(languages);
    let _ = budget.share(SHORT_WORDS_PARTS, |part| search.enumerate(SHORT, part));

    // A prover may come upon counterexamples, but they need not be the shortest, so they wait.
    let mut spare_words = [None, None];
    if search.result.is_open() {
        let parts = search.parts(REFUTED_PROOF_PARTS);
        spare_words = budget.share(parts, |part| {
            proving::prove(languages, same_as_right, &mut search.result, part)
        });
    }

    let _ = budget.share(USUAL_PARTS, |part| search.enumerate(MODERATE, part));
    let parts = search.parts(REFUTED_LONG_WORDS_PARTS);
    let _ = budget.share(parts, |part| search.enumerate(LONGEST, part));

    for (side, spare_word) in Side::BOTH.into_iter().zip(spare_words) {
        if !search.result.is_open_on(side) {
            continue;
        }
        if let Some(word) = spare_word {
            search.settle_for(side, word);
        } else if let Ok(Some(word)) = budget.share(parts, |part| search.sample(side, part)) {
            search.settle_for(side, word);
        }
    }

    let mut result = search.result;
    if !result.is_open() {
        result.checked_up_to = None;
    }
    result
}

struct Search<'a> {
    languages: [&'a Language; 2],
    lengths: [Lengths<'a>; 2],
    /// Shared by both sides, so that their slices can be compared.
    store: Store,
    result: Comparison,
}

impl<'a> Search<'a> {
    fn new(languages: [&'a Language; 2]) -> Self {
        Self {
            languages,
            lengths: languages.map(Lengths::new),
            store: Store::new(Side::Left.of(&languages).symbols()),
            result: Comparison {
                gaps: [Gap::Unknown, Gap::Unknown],
                checked_up_to: None,
                method: None,
                shortest: true,
            },
        }
    }

    fn parts(&self, if_refuted: u64) -> u64 {
        if self.result.is_refuted() {
            if_refuted
        } else {
            USUAL_PARTS
        }
    }

    fn first_unchecked_length(&self) -> usize {
        match self.result.checked_up_to {
            Some(length) => length + 1,
            None => 0,
        }
    }

    /// Compares all words, length by length, from where the last call stopped.
    fn enumerate(&mut self, longest: usize, budget: &mut Budget) -> Limited<()> {
        for length in self.first_unchecked_length()..=longest {
            if !self.result.is_open() {
                break;
            }
            self.compare_length(length, budget)?;
            self.result.checked_up_to = Some(length);
        }
        Ok(())
    }

    fn compare_length(&mut self, length: usize, budget: &mut Budget) -> Limited<()> {
        let store = &mut self.store;
        let [left, right] = &mut self.lengths;
        let slices = [
            left.slice(length, store, budget)?,
            right.slice(length, store, budget)?,
        ];
        for side in Side::BOTH {
            if !self.result.is_open_on(side) {
                continue;
            }
            let here = *side.of(&slices);
            let there = *side.other().of(&slices);
            let only_here = store.apply(Operation::Difference, here, there, budget)?;
            if let Some(word) = store.first(only_here) {
                *side.of_mut(&mut self.result.gaps) = Gap::Word(word);
            }
        }
        Ok(())
    }

    /// Takes a counterexample that may not be the shortest.
    fn settle_for(&mut self, side: Side, word: Word) {
        *side.of_mut(&mut self.result.gaps) = Gap::Word(word);
        self.result.shortest = false;
    }

    /// The first of some seeded words that only this side has.
    fn sample(&self, side: Side, budget: &mut Budget) -> Limited<Option<Word>> {
        let language = side.of(&self.languages);
        let other = side.other().of(&self.languages);
        let mut random = Random::new(match side {
            Side::Left => 0,
            Side::Right => 1,
        });
        let mut words = language.samples(SAMPLES, &mut random, budget)?;
        if language.grammar().is_none() {
            words.extend(random_words(language.symbols(), &mut random));
        }
        words.retain(|word| word.len() >= self.first_unchecked_length());
        words.sort_by(|left, right| shortlex(left, right));
        words.dedup();
        for word in words {
            if !other.accepts(&word, budget)? && language.accepts(&word, budget)? {
                return Ok(Some(word));
            }
        }
        Ok(None)
    }
}

/// Words of growing length, for a language that has no grammar to derive its own from.
fn random_words(symbols: usize, random: &mut Random) -> Vec<Word> {
    if symbols == 0 {
        return Vec::new();
    }
    let mut words = Vec::new();
    for sample in 0..SAMPLES {
        let length = MODERATE + sample / SAMPLES_PER_LENGTH;
        let word = (0..length).map(|_| Symbol::new(random.below(symbols)));
        words.push(word.collect());
    }
    words
}
