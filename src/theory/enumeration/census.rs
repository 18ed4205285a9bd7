//! Listing, counting and sampling a language's words.
//!
//! All three rest on numbering the words of one length. Count, for each state of a DFA, how many
//! words of each length lead from it to acceptance. The word with a given number is then found
//! symbol by symbol, without going through the words before it.

use std::ops::RangeInclusive;

use num_bigint::BigUint;

use super::lengths::Lengths;
use crate::theory::budget::Cost;
use crate::theory::random::Random;
use crate::theory::slices::{Slice, Store};
use crate::theory::{Budget, Dfa, Language, Limited, State, Symbol, Word};

/// A language's words by length. With a DFA there is no limit on the length.
pub struct Census<'a> {
    dfa: Option<Dfa>,
    /// Used only where there is no DFA.
    lengths: Lengths<'a>,
    store: Store,
}

impl<'a> Census<'a> {
    pub fn new(language: &'a Language, budget: &mut Budget) -> Self {
        Self {
            dfa: budget.share(2, |part| language.dfa(part)),
            ..Self::by_slices(language)
        }
    }

    /// Without looking for a DFA.
    pub fn by_slices(language: &'a Language) -> Self {
        Self {
            dfa: None,
            lengths: Lengths::new(language),
            store: Store::new(language.symbols()),
        }
    }

    pub fn dfa(&self) -> Option<&Dfa> {
        self.dfa.as_ref()
    }

    /// The words of this length, as numbered choices.
    pub fn of_length(&mut self, length: usize, budget: &mut Budget) -> Limited<Numbered> {
        let dfa = match &self.dfa {
            Some(dfa) => dfa.clone(),
            None => self.dfa_of_slice(length, budget)?,
        };
        Numbered::new(dfa, length, budget)
    }

    /// A DFA for the words of this length alone.
    fn dfa_of_slice(&mut self, length: usize, budget: &mut Budget) -> Limited<Dfa> {
        let words = self.lengths.slice(length, &mut self.store, budget)?;
        let step = |&slice: &Slice, symbol, _: &mut Budget| Ok(self.store.after(slice, symbol));
        let accepts = |&slice: &Slice| slice == Slice::EMPTY_WORD;
        let (dfa, _) = Dfa::explore(self.lengths.symbols(), words, step, accepts, budget)?;
        Ok(dfa)
    }

    /// How many words there are of each length up to `longest`.
    pub fn counts(&mut self, longest: usize, budget: &mut Budget) -> Limited<Vec<BigUint>> {
        if let Some(dfa) = &self.dfa {
            return dfa.count_by_length(longest, budget);
        }
        let mut counts = Vec::new();
        for length in 0..=longest {
            counts.push(self.of_length(length, budget)?.count().clone());
        }
        Ok(counts)
    }

    /// The first `most` words of these lengths, and whether the budget sufficed to find them.
    pub fn first(
        &mut self,
        most: usize,
        lengths: RangeInclusive<usize>,
        budget: &mut Budget,
    ) -> (Vec<Word>, bool) {
        let mut words = Vec::new();
        let is_complete = self.list(&mut words, most, lengths, budget).is_ok();
        (words, is_complete)
    }

    /// Adds to `words`, so that those found are kept if the budget runs out.
    fn list(
        &mut self,
        words: &mut Vec<Word>,
        most: usize,
        lengths: RangeInclusive<usize>,
        budget: &mut Budget,
    ) -> Limited<()> {
        // A finite language has no word of this length or more, so looking further is in vain.
        let bound = self.dfa.as_ref().and_then(Dfa::length_bound);
        for length in lengths {
            if words.len() >= most || length >= bound.unwrap_or(usize::MAX) {
                break;
            }
            let numbered = self.of_length(length, budget)?;
            let mut rank = BigUint::ZERO;
            while words.len() < most && rank < *numbered.count() {
                budget.spend(Cost::of(length) * 8 + 16)?;
                words.push(numbered.word(rank.clone()));
                rank += 1u32;
            }
        }
        Ok(())
    }
}

/// The words of one length, numbered alphabetically from 0.
pub struct Numbered {
    dfa: Dfa,
    length: usize,
    /// By length and state, how many words lead to acceptance.
    ways: Vec<Vec<BigUint>>,
}

impl Numbered {
    fn new(dfa: Dfa, length: usize, budget: &mut Budget) -> Limited<Self> {
        let by_empty_word = |state| BigUint::from(u8::from(dfa.is_accepting(state)));
        let mut ways: Vec<Vec<BigUint>> = vec![dfa.states().map(by_empty_word).collect()];
        for shorter in 0..length {
            // The numbers themselves grow with the length.
            let per_state = Cost::of(dfa.symbols()) + 8 + shorter / 16;
            budget.spend(per_state * dfa.len())?;
            let by_one_more = |state| dfa.successors(state).map(|next| &ways[shorter][next]).sum();
            let row = dfa.states().map(by_one_more).collect();
            ways.push(row);
        }
        Ok(Self { dfa, length, ways })
    }

    pub fn count(&self) -> &BigUint {
        &self.ways[self.length][State::FIRST]
    }

    /// Each word is equally likely.
    pub fn sample(&self, random: &mut Random) -> Option<Word> {
        if *self.count() == BigUint::ZERO {
            return None;
        }
        Some(self.word(random.below_big(self.count())))
    }

    /// The word with this number, which is below the count.
    fn word(&self, mut rank: BigUint) -> Word {
        let mut word = Word::new();
        let mut state = State::FIRST;
        for remaining in (0..self.length).rev() {
            for symbol in Symbol::all(self.dfa.symbols()) {
                let next = self.dfa.next(state, symbol);
                let with_symbol = &self.ways[remaining][next];
                if rank < *with_symbol {
                    word.push(symbol);
                    state = next;
                    break;
                }
                // All the words that go on with this symbol come earlier.
                rank -= with_symbol;
            }
        }
        word
    }
}
