//! What can be proved about a wrong answer and said in plain words.

pub mod neighbours;
pub mod trace;
