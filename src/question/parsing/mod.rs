//! Kinds in which the student takes a word apart by a given grammar.
//!
//! `given` reads sentential forms. `layout` and `tree` read the derivations of an answer, and `check`
//! judges one of them, for both `derivation` and `ambiguity`.

pub mod ambiguity;
mod check;
pub mod cyk;
pub mod derivation;
mod given;
mod layout;
mod tree;
