//! Listing, counting and sampling the words in a language, or outside it.

use std::borrow::Cow;
use std::collections::BTreeMap;
use std::collections::btree_map::Entry;
use std::ops::RangeInclusive;

use num_bigint::BigUint;
use serde_json::{Value, json};

use super::counts::{exact, exact_list, listed};
use super::load::{Loaded, Setup};
use crate::error::{Error, Result};
use crate::theory::budget::Cost;
use crate::theory::enumeration::Census;
use crate::theory::random::Random;
use crate::theory::{Alphabet, Budget, Dfa, Language, Limited, OverBudget, Word};

/// How far to count or sample, if no length is given and the language is not known to be finite.
const USUAL_LENGTH: usize = 10;
/// A sampled word is charged for the memory that it keeps.
const STEPS_A_WORD: usize = 32;
const STEPS_A_SYMBOL: usize = 8;

/// Which words are meant.
#[derive(Clone, Copy)]
pub struct Selection {
    /// Those that are not in the language.
    pub outside: bool,
    pub lengths: Lengths,
}

#[derive(Clone, Copy)]
pub enum Lengths {
    Any,
    UpTo(usize),
    Exactly(usize),
}

pub struct WordList<'a> {
    alphabet: &'a Alphabet,
    words: Vec<Word>,
    /// False if the budget ran out before the list did.
    pub is_whole: bool,
}

pub struct Counts {
    asked: Lengths,
    shortest: usize,
    longest: usize,
    /// For each length from `shortest` to `longest`.
    by_length: Vec<BigUint>,
    total: BigUint,
}

/// The first words: by length, and then in the alphabet's order.
pub fn list<'a>(
    loaded: &'a Loaded,
    selection: Selection,
    most: usize,
    setup: &Setup,
) -> Result<WordList<'a>> {
    let budget = &mut setup.budget();
    let language = selection.language(loaded, budget)?;
    let mut census = Census::new(&language, budget);
    let (words, is_whole) = census.first(most, selection.lengths.range(), budget);
    Ok(WordList {
        alphabet: &loaded.settings.alphabet,
        words,
        is_whole,
    })
}

pub fn count(loaded: &Loaded, selection: Selection, setup: &Setup) -> Result<Counts> {
    let budget = &mut setup.budget();
    let language = selection.language(loaded, budget)?;
    let mut census = Census::new(&language, budget);
    Ok(Counts::take(&mut census, selection.lengths, budget)?)
}

/// Draws with replacement, each word as likely as any other: first a length, weighted by how many
/// words have it, and then one of those words.
pub fn sample<'a>(
    loaded: &'a Loaded,
    selection: Selection,
    size: usize,
    seed: u64,
    setup: &Setup,
) -> Result<WordList<'a>> {
    let budget = &mut setup.budget();
    let language = selection.language(loaded, budget)?;
    let mut census = Census::new(&language, budget);
    let counts = Counts::take(&mut census, selection.lengths, budget)?;
    if counts.total == BigUint::ZERO {
        return Err(Error::new(format!(
            "there is no word to draw with a length from {} to {}",
            counts.shortest, counts.longest
        )));
    }

    let random = &mut Random::new(seed);
    // Numbering the words of a length is the costly part, so each length is numbered once.
    let mut numbered_by_length = BTreeMap::new();
    let mut words = Vec::new();
    for _ in 0..size {
        budget.spend(Cost::of(counts.longest) * STEPS_A_SYMBOL + STEPS_A_WORD)?;
        let length = counts.length_of(random.below_big(&counts.total));
        let numbered = match numbered_by_length.entry(length) {
            Entry::Occupied(known) => known.into_mut(),
            Entry::Vacant(slot) => slot.insert(census.of_length(length, budget)?),
        };
        words.push(numbered.sample(random).ok_or(OverBudget)?);
    }
    Ok(WordList {
        alphabet: &loaded.settings.alphabet,
        words,
        is_whole: true,
    })
}

impl Selection {
    fn language<'a>(self, loaded: &'a Loaded, budget: &mut Budget) -> Limited<Cow<'a, Language>> {
        let language = &loaded.target.language;
        if self.outside {
            Ok(Cow::Owned(language.complement(budget)?))
        } else {
            Ok(Cow::Borrowed(language))
        }
    }
}

impl Lengths {
    fn range(self) -> RangeInclusive<usize> {
        match self {
            Self::Any => 0..=usize::MAX,
            Self::UpTo(longest) => 0..=longest,
            Self::Exactly(length) => length..=length,
        }
    }

    /// Where counting stops. A finite language is counted whole.
    fn longest_counted(self, census: &Census) -> usize {
        match self {
            Self::UpTo(length) | Self::Exactly(length) => length,
            Self::Any => match census.dfa().and_then(Dfa::length_bound) {
                Some(bound) => bound.saturating_sub(1),
                None => USUAL_LENGTH,
            },
        }
    }
}

impl WordList<'_> {
    pub fn text(&self) -> String {
        let line = |word: &Word| self.alphabet.show(word) + "\n";
        self.words.iter().map(line).collect()
    }

    pub fn json(&self) -> Value {
        let words = self.words.iter().map(|word| self.alphabet.spell(word));
        json!({"words": Value::from_iter(words)})
    }
}

impl Counts {
    fn take(census: &mut Census, asked: Lengths, budget: &mut Budget) -> Limited<Self> {
        let shortest = *asked.range().start();
        let longest = asked.longest_counted(census);
        let by_length = census.counts(longest, budget)?.split_off(shortest);
        Ok(Self {
            asked,
            shortest,
            longest,
            total: by_length.iter().sum(),
            by_length,
        })
    }

    /// The length of the word that has `rank` words before it. `rank` is less than the total.
    fn length_of(&self, mut rank: BigUint) -> usize {
        let mut length = self.shortest;
        for count in &self.by_length {
            if rank < *count {
                break;
            }
            rank -= count;
            length += 1;
        }
        length
    }

    pub fn text(&self) -> String {
        let Self { total, longest, .. } = self;
        match self.asked {
            Lengths::Exactly(_) => format!("{total}\n"),
            Lengths::Any | Lengths::UpTo(_) => {
                let by_length = listed(&self.by_length);
                format!("{total} up to length {longest}\nby length: {by_length}\n")
            }
        }
    }

    pub fn json(&self) -> Value {
        json!({
            "count": exact(&self.total),
            "min_length": self.shortest,
            "max_length": self.longest,
            "count_by_length": exact_list(&self.by_length),
        })
    }
}
