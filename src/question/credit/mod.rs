//! What a wrong answer earns.

mod bare;
pub mod coincidence;
pub mod edits;
pub mod parts;
pub mod progress;
