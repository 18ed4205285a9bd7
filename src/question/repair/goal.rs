//! What a repair must achieve, and the proof that it does.

use super::examples::{Example, Pool};
use crate::notation::{self, Settings};
use crate::question::Message;
use crate::question::form::Form;
use crate::question::verdict::Repair;
use crate::theory::comparison::{Relation, compare_with};
use crate::theory::{Budget, Cfg, Comparison, Dfa, Language};

/// For each proof about a candidate that might otherwise go on until the steps run out.
pub const PROOF_STEPS: u64 = 4_000_000;

pub struct Goal<'a> {
    pub language: &'a Language,
    /// Its minimal DFA, where that is small.
    pub dfa: Option<&'a Dfa>,
    /// Grammars that are taken to have that language.
    pub references: &'a [Cfg],
    pub form: &'a Form,
    pub settings: &'a Settings,
    pub pool: &'a Pool,
    /// The problem's `budget`, from which the rounds of a search take their sizes.
    pub steps: u64,
    /// Each search has a limit of its own too.
    pub most_edits: usize,
}

pub struct Found {
    pub repair: Repair,
    /// A hint that says where to look, without giving the fix.
    pub place: Message,
    /// Whether it changes only which states accept.
    pub keeps_the_arrows: bool,
}

impl Goal<'_> {
    /// Whether a student who handed in this text would be proved right.
    pub fn is_met_by(&self, text: &str, budget: &mut Budget) -> bool {
        let Some(model) = notation::read(text, self.settings).value else {
            return false;
        };
        let alphabet = &self.settings.alphabet;
        budget.capped(self.steps, |part| {
            if !self.form.examine(&model, alphabet, part).is_clear() {
                return false;
            }
            let Ok(language) = model.language(alphabet.len(), part) else {
                return false;
            };
            self.compare(&language, part).relation() == Relation::Equal
        })
    }

    /// With the candidate on the left.
    pub(super) fn compare(&self, candidate: &Language, budget: &mut Budget) -> Comparison {
        let is_decidable = candidate.as_regular().is_some() && self.language.as_regular().is_some();
        let steps = if is_decidable {
            budget.left()
        } else {
            PROOF_STEPS
        };
        budget.capped(steps, |part| {
            compare_with(candidate, self.language, self.references, part)
        })
    }

    pub(super) fn examples(&self) -> &[Example] {
        self.pool.examples(self.language)
    }
}
