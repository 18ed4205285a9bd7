//! The words on which candidates are tried before any proof. Nearly every candidate fails one.

use std::sync::OnceLock;

use rustc_hash::FxHashSet;

use crate::theory::alphabet::shortlex;
use crate::theory::enumeration::Census;
use crate::theory::random::Random;
use crate::theory::{Budget, Chore, Comparison, Language, Word};

/// Each side of a target gives its first words, and a few random ones.
const FIRST_WORDS: usize = 40;
const LONGEST_FIRST_WORD: usize = 24;
const SAMPLES: usize = 20;
const SAMPLE_LENGTHS: [usize; 7] = [4, 5, 6, 7, 8, 9, 10];
/// The samples are spread among the first words: one at this rank, and then one at every second.
const FIRST_SAMPLE_RANK: usize = 5;

#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub struct Example {
    pub word: Word,
    /// Whether the target has it.
    pub inside: bool,
}

/// Why a candidate is not yet a repair.
pub enum Failure {
    Accepts(Word),
    Rejects(Word),
    /// The language is right, but a requirement is broken.
    Form,
    /// The language was neither proved right nor refuted.
    Unproved,
}

/// The words of a comparison that has the answer on its left. The one that is traced comes first.
pub fn counterexamples(comparison: &Comparison) -> Vec<Example> {
    let [only_answer, only_target] = &comparison.gaps;
    let mut examples = Vec::new();
    for (gap, inside) in [(only_answer, false), (only_target, true)] {
        if let Some(word) = gap.word().cloned() {
            examples.push(Example { word, inside });
        }
    }
    examples.sort_by(|left, right| shortlex(&left.word, &right.word));
    examples
}

/// Short words on both sides of one target, mixed so that any first few make a fair test.
///
/// They are found when the first wrong answer needs them, and as a chore: on that answer's steps
/// they would depend on which thread came first.
#[derive(Default)]
pub struct Pool(OnceLock<Vec<Example>>);

impl Example {
    /// That of a candidate that gets this word wrong.
    pub fn failure(&self) -> Failure {
        if self.inside {
            Failure::Rejects(self.word.clone())
        } else {
            Failure::Accepts(self.word.clone())
        }
    }
}

impl Pool {
    pub(super) fn examples(&self, target: &Language) -> &[Example] {
        self.0.get_or_init(|| mixed_examples(target))
    }
}

#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Ranked {
    rank: usize,
    example: Example,
}

fn mixed_examples(target: &Language) -> Vec<Example> {
    let budget = &mut Chore::TestWords.budget();
    let random = &mut Random::new(0);
    let complement = target.complement(budget);
    let mut ranked = ranked_words(target, true, random, budget);
    if let Ok(complement) = complement {
        ranked.extend(ranked_words(&complement, false, random, budget));
    }
    ranked.sort();

    let mut seen = FxHashSet::default();
    ranked.retain(|ranked| seen.insert(ranked.example.word.clone()));
    ranked.into_iter().map(|ranked| ranked.example).collect()
}

fn ranked_words(
    side: &Language,
    inside: bool,
    random: &mut Random,
    budget: &mut Budget,
) -> Vec<Ranked> {
    let mut ranked = Vec::new();
    let mut add = |rank, word| {
        let example = Example { word, inside };
        ranked.push(Ranked { rank, example });
    };
    let mut census = Census::new(side, budget);
    let (first_words, _) = census.first(FIRST_WORDS, 0..=LONGEST_FIRST_WORD, budget);
    for (rank, word) in first_words.into_iter().enumerate() {
        add(rank, word);
    }
    let mut rank = FIRST_SAMPLE_RANK;
    for length in SAMPLE_LENGTHS.into_iter().cycle().take(SAMPLES) {
        if let Ok(words) = census.of_length(length, budget)
            && let Some(word) = words.sample(random)
        {
            add(rank, word);
            rank += 2;
        }
    }
    ranked
}
