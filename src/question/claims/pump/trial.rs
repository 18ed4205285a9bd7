//! Trying a pumping argument for several values of N.
//!
//! Each N up to the bound is tried with all of its splits, unless the word grows too long
//! first, as N! does. Then come values beyond every constant in the word, where `a^8 b^8` runs out.
//!
//! If the lemma held for one N it would hold for every larger one. So an argument may fail for small
//! N, as `a^N b^(N-2)` does, so long as it holds for the largest that are tried.

use super::split::Split;
use crate::notation::pattern::{Count, Pattern};
use crate::question::message::shown;
use crate::theory::arithmetic::{Formula, Sum, Unknowns};
use crate::theory::powers::arguments::{Lemma, Pumping};
use crate::theory::{Alphabet, Budget, Language, Limited, OverBudget, Symbol, Word};

/// An argument must hold for this many values at the end. So many are tried however long the word.
const FEWEST_VALUES: usize = 3;
/// A word is too long to try if it is longer than this, and than so many times N.
const LONG_WORD: usize = 300;
const LONG_WORD_A_N: usize = 10;
/// Beyond the bound, so many symbols are pumped at most, or else the first N.
const LONGEST_SAMPLED_PIECE: usize = 2;
/// Whether a word could work is asked for N up to this.
const LARGEST_N_FOR_CREDIT: usize = 4;

pub struct Trial<'a> {
    pub language: &'a Language,
    pub alphabet: &'a Alphabet,
    pub word: &'a Pattern,
    /// Each split must leave the language for one of them.
    pub counts: &'a [Count],
    pub lemma: Lemma,
    pub bound: usize,
}

pub enum Outcome {
    /// For each N in this range.
    Passed {
        from: usize,
        up_to: usize,
    },
    /// With the N, and the end of a sentence about it.
    BadWord(usize, String),
    BadCount(usize, String),
}

impl Trial<'_> {
    pub fn run(&self, budget: &mut Budget) -> Limited<Outcome> {
        let (values, last_in_full) = self.values()?;
        // The word is checked for every N first, since its share of the credit depends on them all.
        let mut faults = Vec::new();
        for &n in &values {
            faults.push(self.fault_in_word(n, budget)?);
        }
        let first = match first_of_last_passes(&values, faults) {
            Ok(index) => index,
            Err((n, fault)) => return Ok(Outcome::BadWord(n, fault)),
        };

        let values = &values[first..];
        let mut faults = Vec::new();
        for &n in values {
            faults.push(self.fault_in_count(n, budget)?);
        }
        Ok(match first_of_last_passes(values, faults) {
            Ok(index) => Outcome::Passed {
                from: values[index],
                up_to: last_in_full.max(values[index]),
            },
            Err((n, fault)) => Outcome::BadCount(n, fault),
        })
    }

    /// The values of N in increasing order, and the last of those up to the bound.
    fn values(&self) -> Limited<(Vec<usize>, usize)> {
        let mut values = Vec::new();
        let mut lengths = Vec::new();
        for n in 1..=self.bound {
            if lengths.len() >= FEWEST_VALUES && self.is_too_long(n) {
                break;
            }
            values.push(n);
            lengths.extend(self.word.length(n)?);
        }
        let last_in_full = values.last().copied().unwrap_or(0);
        // A constant may be written as a power, or as that many symbols.
        let first_length = lengths.first().copied().unwrap_or(0);
        let beyond = first_length
            .max(self.word.largest_constant())
            .saturating_add(1);
        for n in beyond..beyond.saturating_add(FEWEST_VALUES) {
            if n > last_in_full && (lengths.is_empty() || !self.is_too_long(n)) {
                values.push(n);
            }
        }
        Ok((values, last_in_full))
    }

    fn is_too_long(&self, n: usize) -> bool {
        let longest = LONG_WORD.max(n.saturating_mul(LONG_WORD_A_N));
        match self.word.length(n) {
            Ok(length) => length.is_some_and(|length| length > longest),
            Err(_) => true,
        }
    }

    fn fault_in_word(&self, n: usize, budget: &mut Budget) -> Limited<Option<String>> {
        let Some(word) = self.word.word(n, 0, budget)? else {
            let fault = "a power in your word is not a whole number from 0 up";
            return Ok(Some(fault.to_owned()));
        };
        let fault = if word.len() < n {
            "is shorter than N"
        } else if !self.language.accepts(&word, budget)? {
            "is not in the language"
        } else {
            return Ok(None);
        };
        let word = shown(&word, self.alphabet);
        Ok(Some(format!("your word is {word}, which {fault}")))
    }

    /// The word must be usable for this N.
    fn fault_in_count(&self, n: usize, budget: &mut Budget) -> Limited<Option<String>> {
        let word = self.word.word(n, 0, budget)?.unwrap_or_default();
        'splits: for split in self.splits(&word, n, budget)? {
            let mut survivals = Vec::new();
            for count in self.counts {
                let Some(times) = count.value(n, split.pumped_length())? else {
                    let fault = "your count is not a whole number from 0 up";
                    return Ok(Some(fault.to_owned()));
                };
                match self.survivor(&split, times, budget)? {
                    Some(pumped) => survivals.push((times, pumped)),
                    None => continue 'splits,
                }
            }
            return Ok(Some(split.survival(&survivals, self.alphabet)));
        }
        Ok(None)
    }

    /// Whether the argument holds for every N from this one on. What is not linear is over the budget.
    pub fn holds_from(&self, from: usize, budget: &mut Budget) -> Limited<bool> {
        let unknowns = &mut Unknowns::default();
        let both = [unknowns.next(), unknowns.next()];
        let mut powers = Vec::new();
        let word = self
            .word
            .flat(both, &mut powers)
            .filter(|word| !word.bases.is_empty())
            .ok_or(OverBudget)?;
        let counts = self
            .counts
            .iter()
            .map(|count| count.sum(both)?.as_constant());
        let counts: Vec<i64> = counts.collect::<Option<_>>().ok_or(OverBudget)?;
        let given = Sum::from(both[0]).at_least(from as i64);
        let are_natural = Formula::All(powers.into_iter().map(|power| power.at_least(0)).collect());
        let pumping = Pumping {
            lemma: self.lemma,
            word: &word,
            length: both[0],
            counts: &counts,
        };
        Ok(given.clone().implies(are_natural, budget)?
            && pumping.holds(&given, self.language, unknowns, budget)?)
    }

    /// Whether each split has some count that takes it out of the language, for a few small N.
    pub fn could_another_count_work(&self, budget: &mut Budget) -> Limited<bool> {
        let mut usable = Vec::new();
        for n in self.values()?.0 {
            if self.fault_in_word(n, budget)?.is_none() {
                usable.push(n);
            }
        }
        let n = usable.get(LARGEST_N_FOR_CREDIT - 1).or(usable.last());
        let Some(&n) = n else {
            return Ok(false);
        };
        let word = self.word.word(n, 0, budget)?.unwrap_or_default();
        'splits: for split in self.splits(&word, n, budget)? {
            for times in 0..=word.len() {
                if self.survivor(&split, times, budget)?.is_none() {
                    continue 'splits;
                }
            }
            return Ok(false);
        }
        Ok(true)
    }

    fn splits<'w>(
        &self,
        word: &'w [Symbol],
        n: usize,
        budget: &mut Budget,
    ) -> Limited<Vec<Split<'w>>> {
        let longest = if n <= self.bound {
            n
        } else {
            LONGEST_SAMPLED_PIECE
        };
        Split::all(self.lemma, word, n, longest, budget)
    }

    /// The pumped word, if it is still in the language.
    fn survivor(&self, split: &Split, times: usize, budget: &mut Budget) -> Limited<Option<Word>> {
        let pumped = split.pumped(times, budget)?;
        Ok(self.language.accepts(&pumped, budget)?.then_some(pumped))
    }
}

/// The index from which every value passes, if enough do. Otherwise the first fault after which
/// there is no such run, with its N.
fn first_of_last_passes(
    values: &[usize],
    mut faults: Vec<Option<String>>,
) -> Result<usize, (usize, String)> {
    let Some(last_fault) = faults.iter().rposition(Option::is_some) else {
        return Ok(0);
    };
    let is_only_at_the_start = faults[..last_fault].iter().all(Option::is_some);
    if is_only_at_the_start && values.len() - last_fault > FEWEST_VALUES {
        return Ok(last_fault + 1);
    }
    // Faults at the very start may be only those of a small N.
    let first_pass = faults
        .iter()
        .position(Option::is_none)
        .filter(|&pass| pass < last_fault);
    let index = (first_pass.unwrap_or(0)..last_fault).find(|&index| faults[index].is_some());
    let index = index.unwrap_or(last_fault);
    Err((values[index], faults[index].take().unwrap_or_default()))
}
