//! What every hint starts from.

use crate::notation::Model;
use crate::question::counterexample::Counterexample;
use crate::question::form::Form;
use crate::spec::Target;
use crate::theory::{Alphabet, Comparison, Dfa, Language};

/// The most that one small proof may take of the share for hints, so that the next has its turn.
pub const PROOF_STEPS: u64 = 400_000;

/// An answer whose language is wrong, beside what was asked for.
pub struct Case<'a> {
    pub target: &'a Target,
    /// The target's minimal DFA, where it is small enough to reason with.
    pub target_dfa: Option<&'a Dfa>,
    pub form: &'a Form,
    pub alphabet: &'a Alphabet,
    /// The answer as it was written.
    pub text: &'a str,
    pub model: &'a Model,
    pub language: &'a Language,
    /// With the answer on the left.
    pub comparison: &'a Comparison,
    pub counterexample: &'a Counterexample,
}
