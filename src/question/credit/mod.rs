//! What a wrong answer earns.

pub mod parts;
