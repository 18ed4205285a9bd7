//! A course's files: its settings, the languages that assignments state, and what students handed in.

pub mod config;
pub mod document;
pub mod options;
pub mod overrides;
pub mod roster;
pub mod spreadsheet;
pub mod submissions;
pub mod target;
pub mod text;

use sha2::{Digest, Sha256};

pub fn digest(parts: &[&[u8]]) -> [u8; 32] {
    parts.iter().fold(Sha256::new(), |hasher, part| hasher.chain_update(part)).finalize().into()
}

pub fn hex(bytes: &[u8]) -> String {
    let digits = bytes.iter().flat_map(|byte| [byte >> 4, byte & 15]);
    digits.filter_map(|digit| char::from_digit(digit.into(), 16)).collect()
}
