//! SHA-256, for fingerprints and for telling like answers.

use sha2::{Digest as _, Sha256};

pub type Digest = [u8; 32];

/// The digest of the parts, one after another. Stored files depend on it, so it may not change.
pub fn digest(parts: &[&[u8]]) -> Digest {
    let mut hasher = Sha256::new();
    for part in parts {
        hasher.update(part);
    }
    hasher.finalize().into()
}

pub fn hex(bytes: &[u8]) -> String {
    let digits = bytes.iter().flat_map(|byte| [byte >> 4, byte & 15]);
    digits
        .filter_map(|digit| char::from_digit(digit.into(), 16))
        .collect()
}
