//! Proofs about the languages of grammars.
//!
//! Equality of context-free languages is undecidable, so no method here is complete: failing to
//! prove says nothing. But each must be sound, because a proof gives a student the mark and, unlike
//! a counterexample, is not checked again. Each file opens with the argument for its soundness.
//! Keep that argument true, and put a new method into the test `no_prover_proves_a_falsehood`.
//!
//! | Method | What it shows | Where it works |
//! |---|---|---|
//! | `renaming` | equality | the same rules under other names |
//! | [`lockstep`] | equality | two LL(1) grammars |
//! | [`induction`] | inclusion | where short lemmas link the two grammars' variables |
//! | [`counting`] | inclusion, or a word against it | languages inside a\*b\*c\*… |
//! | [`balance`] | inclusion | languages that weigh some symbols against others |
//! | [`regularity`] | the DFA of one grammar | regular languages in disguise |

pub mod balance;
pub mod counting;
pub mod induction;
pub mod lockstep;
pub mod parikh;
mod prepare;
pub mod regularity;
mod renaming;
mod semilinear;

pub use prepare::{cleaned, with_factors, with_unions};
pub use renaming::same_up_to_renaming;
