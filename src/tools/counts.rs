//! Writing counts of words, which may have any number of digits.

use num_bigint::BigUint;
use serde_json::Value;

/// A JSON number, or a string of digits where the count does not fit in 64 bits.
pub fn exact(count: &BigUint) -> Value {
    match u64::try_from(count) {
        Ok(small) => small.into(),
        Err(_) => count.to_string().into(),
    }
}

pub fn exact_list(counts: &[BigUint]) -> Value {
    counts.iter().map(exact).collect()
}

/// As in `1, 2, 4`.
pub fn listed(counts: &[BigUint]) -> String {
    let digits: Vec<_> = counts.iter().map(BigUint::to_string).collect();
    digits.join(", ")
}
