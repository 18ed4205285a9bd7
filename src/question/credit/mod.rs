//! What a wrong answer earns.

pub mod edits;
pub mod parts;
