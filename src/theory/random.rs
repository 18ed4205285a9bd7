//! SplitMix64. Sampled words can decide marks, so the sequence for a seed must never change with a dependency.

use num_bigint::BigUint;

pub struct Random(u64);

impl Random {
    pub fn new(seed: u64) -> Self {
        Self(seed)
    }

    fn next(&mut self) -> u64 {
        self.0 = self.0.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let mixed = (self.0 ^ (self.0 >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let mixed = (mixed ^ (mixed >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
        mixed ^ (mixed >> 31)
    }

    /// A number in `0..bound`; `bound` is positive.
    pub fn below(&mut self, bound: usize) -> usize {
        (self.next() % bound as u64) as usize
    }

    /// A number in `0..bound`; the 64 spare bits make the bias negligible.
    pub fn below_big(&mut self, bound: &BigUint) -> BigUint {
        let digits = (0..bound.bits() / 32 + 3)
            .map(|_| self.next() as u32)
            .collect();
        BigUint::new(digits) % bound
    }
}
