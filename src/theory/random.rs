//! SplitMix64 (Steele, Lea and Flood, 2014).
//!
//! Sampled words can decide marks, so the numbers for a seed must never change. That is why this is
//! not a dependency, and why even the way in which a number is brought into range is fixed.

use num_bigint::BigUint;

/// 2⁶⁴ divided by the golden ratio.
const INCREMENT: u64 = 0x9e37_79b9_7f4a_7c15;

pub struct Random {
    counter: u64,
}

impl Random {
    pub fn new(seed: u64) -> Self {
        Self { counter: seed }
    }

    /// A number in `0..bound`; `bound` is positive.
    pub fn below(&mut self, bound: usize) -> usize {
        (self.next() % bound as u64) as usize
    }

    /// A number in `0..bound`; `bound` is positive.
    pub fn below_big(&mut self, bound: &BigUint) -> BigUint {
        // One digit rounds up, and two more give the 64 spare bits that make the bias negligible.
        let digit_count = bound.bits() / u64::from(u32::BITS) + 3;
        let digits = (0..digit_count).map(|_| self.next() as u32).collect();
        BigUint::new(digits) % bound
    }

    /// The shifts and multipliers are those of the reference implementation.
    fn next(&mut self) -> u64 {
        self.counter = self.counter.wrapping_add(INCREMENT);
        let mut mixed = self.counter;
        mixed = (mixed ^ (mixed >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        mixed = (mixed ^ (mixed >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
        mixed ^ (mixed >> 31)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_numbers_for_a_seed_never_change() {
        let mut random = Random::new(0);
        assert_eq!(random.next(), 0xe220_a839_7b1d_cdaf);
        assert_eq!(random.below(1_000), 700);
        let bound = BigUint::from(10u64.pow(12));
        assert_eq!(random.below_big(&bound), BigUint::from(117_191_759_183u64));
    }
}
