//! Words of the shape u₁^n₁ u₂^n₂ … uₖ^nₖ, for fixed words u and counts that are sums.
//!
//! Questions about them are questions of [`arithmetic`](super::arithmetic), and so can be decided.
//!
//! | File | What it finds |
//! |---|---|
//! | `automaton`, `grammar` | The NFA or the grammar of a [`Bounded`] set, where it has one |
//! | `solved` | Whether a bounded set has one word, and its words of one length |

mod automaton;
mod grammar;
mod solved;

pub use solved::Solved;

use super::arithmetic::{Formula, Solutions, Sum, Unknown, Unknowns};
use super::budget::Cost;
use super::{Budget, Limited, Word};

#[derive(Clone, Debug, Default)]
pub struct Flat {
    /// No base is empty or a power of a shorter word, and no two neighbours are the same.
    pub bases: Vec<Word>,
    /// For each base.
    pub counts: Vec<Sum>,
}

/// The words that a [`Flat`] spells where a condition holds.
#[derive(Clone, Debug)]
pub struct Bounded {
    pub word: Flat,
    /// It binds no unknown, and makes every count natural.
    pub condition: Formula,
    /// The two use this many unknowns, from the first on.
    pub unknowns: usize,
}

impl Flat {
    /// The count must be natural wherever the word is used, since it may be added to another.
    pub fn push(&mut self, base: &[super::Symbol], count: Sum) {
        let is_a_root = |&length: &usize| base.chunks(length).all(|piece| piece == &base[..length]);
        let Some(length) = (1..=base.len())
            .find(is_a_root)
            .filter(|_| count != Sum::from(0))
        else {
            return;
        };
        let count = count * (base.len() / length) as i64;
        match self.counts.last_mut() {
            Some(last)
                if self
                    .bases
                    .last()
                    .is_some_and(|last| *last == base[..length]) =>
            {
                *last = last.clone() + count;
            }
            _ => {
                self.bases.push(base[..length].to_vec());
                self.counts.push(count);
            }
        }
    }

    pub fn append(&mut self, other: &Self) {
        for (base, count) in other.bases.iter().zip(&other.counts) {
            self.push(base, count.clone());
        }
    }

    /// `None` if the power is not of this shape, as (aⁿb)ⁿ is not.
    pub fn repeated(&self, times: &Sum) -> Option<Self> {
        const MOST_COPIES: i64 = 8;
        let mut power = Self::default();
        if let ([base], [count]) = (&self.bases[..], &self.counts[..]) {
            power.push(base, count.times(times)?);
        } else if let Some(word) = self.as_word() {
            power.push(&word, times.clone());
        } else {
            let copies = times
                .as_constant()
                .filter(|copies| (0..=MOST_COPIES).contains(copies))?;
            (0..copies).for_each(|_| power.append(self));
        }
        Some(power)
    }

    /// The word, if it is short and depends on no unknown.
    fn as_word(&self) -> Option<Word> {
        const LONGEST: i64 = 64;
        self.length()
            .as_constant()
            .filter(|&length| length <= LONGEST)?;
        let mut word = Word::new();
        for (base, count) in self.bases.iter().zip(&self.counts) {
            let count = count
                .as_constant()
                .filter(|count| (0..=LONGEST).contains(count))?;
            word.extend(base.repeat(count as usize));
        }
        Some(word)
    }

    pub fn length(&self) -> Sum {
        let blocks = self.bases.iter().zip(&self.counts);
        blocks.fold(Sum::default(), |length, (base, count)| {
            length + count.clone() * base.len() as i64
        })
    }
}

impl Bounded {
    /// That the set has a word with just these counts of its own bases.
    pub fn has_counts(&self, counts: &[Sum], unknowns: &mut Unknowns) -> Formula {
        let own = unknowns.take(self.unknowns);
        let renamed = |Unknown(index): Unknown| Sum::from(own[index]);
        let mut parts = vec![self.condition.substituted(&renamed)];
        for (wanted, count) in counts.iter().zip(&self.word.counts) {
            parts.push(count.substituted(&renamed).equals(wanted.clone()));
        }
        Formula::All(parts).for_some(own)
    }

    /// The counts of its words, as the first so many unknowns.
    pub fn counts(&self, budget: &mut Budget) -> Limited<Solutions> {
        let mut unknowns = Unknowns::default();
        let counts = sums(&unknowns.take(self.word.bases.len()));
        Solutions::of(&self.has_counts(&counts, &mut unknowns), budget)
    }
}

pub fn sums(unknowns: &[Unknown]) -> Vec<Sum> {
    unknowns.iter().copied().map(Sum::from).collect()
}

pub fn spelled(bases: &[Word], counts: &[usize], budget: &mut Budget) -> Limited<Word> {
    let mut word = Word::new();
    for (base, &count) in bases.iter().zip(counts) {
        budget.spend(Cost::of(base.len()) * count * 8)?;
        word.extend(base.repeat(count));
    }
    Ok(word)
}

/// `base` plus any number of each period.
#[derive(Clone, PartialEq, Eq)]
pub struct Cone {
    pub base: Vec<i64>,
    pub periods: Vec<Vec<i64>>,
}

impl Cone {
    /// Its points, in terms of new unknowns, which are returned too.
    pub fn points(&self, unknowns: &mut Unknowns) -> (Vec<Sum>, Vec<Unknown>) {
        let multiples = unknowns.take(self.periods.len());
        let mut point = Vec::from_iter(self.base.iter().copied().map(Sum::from));
        for (period, &multiple) in self.periods.iter().zip(&multiples) {
            for (coordinate, &step) in point.iter_mut().zip(period) {
                *coordinate = coordinate.clone() + Sum::from(multiple) * step;
            }
        }
        (point, multiples)
    }

    pub fn has(&self, wanted: &[Sum], unknowns: &mut Unknowns) -> Formula {
        let (point, multiples) = self.points(unknowns);
        equal_points(point, wanted).for_some(multiples)
    }
}

pub fn equal_points(one: Vec<Sum>, other: &[Sum]) -> Formula {
    let pairs = one.into_iter().zip(other);
    Formula::All(
        pairs
            .map(|(left, right)| left.equals(right.clone()))
            .collect(),
    )
}
