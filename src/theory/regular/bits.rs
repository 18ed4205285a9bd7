//! Sets of small numbers as slices of machine words. Number `n` is bit `n % 64` of word `n / 64`.
//!
//! They are bare slices so that many sets can lie end to end in one allocation.

use std::iter;

/// The numbers that one machine word holds.
pub const WORD_BITS: usize = u64::BITS as usize;

#[inline]
pub fn insert(set: &mut [u64], member: usize) {
    set[member / WORD_BITS] |= 1 << (member % WORD_BITS);
}

#[inline]
pub fn contains(set: &[u64], member: usize) -> bool {
    set[member / WORD_BITS] & (1 << (member % WORD_BITS)) != 0
}

#[inline]
pub fn insert_all(set: &mut [u64], other: &[u64]) {
    for (word, extra) in set.iter_mut().zip(other) {
        *word |= extra;
    }
}

#[inline]
pub fn is_empty(set: &[u64]) -> bool {
    set.iter().all(|&word| word == 0)
}

#[inline]
pub fn is_subset(small: &[u64], large: &[u64]) -> bool {
    iter::zip(small, large).all(|(small, large)| small & !large == 0)
}

/// In increasing order.
#[inline]
pub fn members(set: &[u64]) -> impl Iterator<Item = usize> + '_ {
    let words = set.iter().enumerate();
    words.flat_map(|(index, &word)| members_of_word(index, word))
}

/// The members that `word` stands for when it is a set's word number `index`.
#[inline]
pub fn members_of_word(index: usize, mut word: u64) -> impl Iterator<Item = usize> {
    iter::from_fn(move || {
        if word == 0 {
            return None;
        }
        let lowest = word.trailing_zeros() as usize;
        // Clears the lowest bit that is set.
        word &= word - 1;
        Some(index * WORD_BITS + lowest)
    })
}
