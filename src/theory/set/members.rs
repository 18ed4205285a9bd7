//! The members of a set: all of one length, or some long ones.

use super::values::Values;
use super::{Pattern, Set, Term};
use crate::theory::budget::Cost;
use crate::theory::random::Random;
use crate::theory::{Budget, Limited, Symbol, Word};

const TRIES_A_SAMPLE: usize = 200;
const LARGEST_SAMPLED_VALUE: usize = 14;
const LONGEST_SAMPLE: usize = 80;

struct Lister<'a> {
    set: &'a Set,
    length: usize,
    values: Values,
    found: Vec<Word>,
}

impl Set {
    /// Sorted, and each once.
    pub fn members(
        &self,
        length: usize,
        symbols: usize,
        budget: &mut Budget,
    ) -> Limited<Vec<Word>> {
        let mut lister = Lister {
            set: self,
            length,
            values: self.zeros(symbols),
            found: Vec::new(),
        };
        lister.choose_sizes(0, budget)?;
        lister.found.sort_unstable();
        lister.found.dedup();
        Ok(lister.found)
    }

    /// At most `count` seeded members. There may be repeats.
    pub fn samples(
        &self,
        count: usize,
        symbols: usize,
        random: &mut Random,
        budget: &mut Budget,
    ) -> Limited<Vec<Word>> {
        let mut values = self.zeros(symbols);
        let mut samples = Vec::new();
        for _ in 0..count * TRIES_A_SAMPLE {
            budget.spend(LONGEST_SAMPLE)?;
            values
                .numbers
                .fill_with(|| random.below(LARGEST_SAMPLED_VALUE) as i64);
            for word in &mut values.words {
                *word = (0..random.below(LARGEST_SAMPLED_VALUE))
                    .map(|_| Symbol::new(random.below(symbols)))
                    .collect();
            }
            if let Some(word) = values.spell(&self.pattern, LONGEST_SAMPLE)
                && values.meet(&self.claims, budget)?
            {
                samples.push(word);
            }
            if samples.len() == count {
                break;
            }
        }
        Ok(samples)
    }

    /// Whether the length of a member depends on which symbols its words have.
    fn has_counted_powers(&self) -> bool {
        let mut has_any = false;
        self.pattern.visit(&mut |_| {}, &mut |term| {
            has_any |= matches!(term, Term::Count(_, Some(_)))
        });
        has_any
    }
}

impl Lister<'_> {
    /// Gives each number from this variable on a value, and then each word a length.
    fn choose_sizes(&mut self, variable: usize, budget: &mut Budget) -> Limited<()> {
        budget.spend(16)?;
        if variable < self.set.numbers {
            for value in 0..=self.set.bound(self.length) {
                self.values.numbers[variable] = value;
                self.choose_sizes(variable + 1, budget)?;
            }
        } else if let Some(word) =
            Some(variable - self.set.numbers).filter(|&word| word < self.set.words)
        {
            for length in 0..=self.length {
                self.values.words[word] = vec![Symbol::new(0); length];
                self.choose_sizes(variable + 1, budget)?;
            }
        } else if self.length_of(&self.set.pattern) == Some(self.length)
            || self.set.has_counted_powers()
        {
            self.choose_symbols(budget)?;
        }
        Ok(())
    }

    fn length_of(&self, pattern: &Pattern) -> Option<usize> {
        match pattern {
            Pattern::Symbol(_) => Some(1),
            Pattern::Word(word) => Some(self.values.words[*word].len()),
            Pattern::Reverse(inner) => self.length_of(inner),
            Pattern::Power(base, count) => match self.values.count(count)? {
                0 => Some(0),
                count => self.length_of(base)?.checked_mul(count),
            },
            Pattern::Sequence(parts) => (parts.iter()).try_fold(0_usize, |total, part| {
                total.checked_add(self.length_of(part)?)
            }),
        }
    }

    /// Counts through all the symbols of the words, like an odometer, and ends where it began.
    fn choose_symbols(&mut self, budget: &mut Budget) -> Limited<()> {
        loop {
            budget.spend(Cost::of(self.length) * 4 + 16)?;
            if let Some(word) = self.values.spell(&self.set.pattern, self.length)
                && word.len() == self.length
                && self.values.meet(&self.set.claims, budget)?
            {
                self.found.push(word);
                budget.keep(Cost::of(self.found.len()) * (self.length * 4 + 32))?;
            }
            let symbols = self.values.symbols;
            let has_more = self.values.words.iter_mut().flatten().any(|symbol| {
                *symbol = Symbol::new((symbol.index() + 1) % symbols);
                symbol.index() > 0
            });
            if !has_more {
                return Ok(());
            }
        }
    }
}
