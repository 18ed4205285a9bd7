//! Partial credit for a construction: each edit that it needs costs an equal share of the points.

use crate::code::Code;
use crate::phrase::counted;
use crate::question::{Message, Verdict};
use crate::theory::{Budget, Cfg, Dfa, Language, compare};

/// So that one edit never costs everything.
const SMALLEST_SIZE: usize = 2;
/// The size of any larger target, so that each edit costs at least a tenth.
const LARGEST_SIZE: usize = 10;
/// For finding a word that the answer accepts, and again for one that it rejects.
const WITNESS_STEPS: u64 = 1_000_000;

/// How far a wrong answer is from a right one.
#[derive(Clone, Copy)]
pub enum Distance {
    /// The edits of a repair.
    Edits(usize),
    /// The faults of form, where the language is right.
    Faults(usize),
}

impl Distance {
    /// The measure that is kinder to the student, of those that are known.
    pub fn least(edits: Option<usize>, faults: Option<usize>) -> Option<Self> {
        match (edits, faults) {
            (Some(edits), Some(faults)) if faults < edits => Some(Self::Faults(faults)),
            (Some(edits), _) => Some(Self::Edits(edits)),
            (None, faults) => faults.map(Self::Faults),
        }
    }

    fn count(self) -> usize {
        match self {
            Self::Edits(count) | Self::Faults(count) => count,
        }
    }

    fn in_words(self) -> String {
        match self {
            Self::Edits(count) => counted(count, "edit"),
            Self::Faults(count) => counted(count, "fault"),
        }
    }
}

/// Sets the credit of a wrong answer that has this language, and says how it came about.
pub fn give_credit(
    verdict: &mut Verdict,
    language: &Language,
    distance: Option<Distance>,
    size: usize,
    budget: &mut Budget,
) {
    let text = if may_be_constant(language, budget) {
        "no partial credit: an answer that accepts nothing, or everything, earns none".to_owned()
    } else if let Some(distance) = distance {
        verdict.credit = size.saturating_sub(distance.count()) as f64 / size as f64;
        format!(
            "partial credit: your answer is {} from a right one, and each costs 1/{size} of the \
             points",
            distance.in_words()
        )
    } else {
        "no partial credit: no few small edits were found that make this answer right".to_owned()
    };
    verdict.messages.push(Message::note(Code::Credit, text));
}

/// The number of edits that cost all the points: one more than the states of the target's minimal
/// DFA, or else than the rules of the staff's grammar.
pub fn size(target: &Language, minimal: Option<&Dfa>, references: &[Cfg]) -> usize {
    let parts = if let Some(dfa) = minimal {
        dfa.len()
    } else if let Some(grammar) = target.grammar().as_ref().or(references.first()) {
        grammar.rules.len()
    } else {
        return LARGEST_SIZE;
    };
    (parts + 1).clamp(SMALLEST_SIZE, LARGEST_SIZE)
}

/// `∅` and `Σ*` take no thought to write, yet are a few edits away from many targets.
fn may_be_constant(language: &Language, budget: &mut Budget) -> bool {
    for accepting in [false, true] {
        let constant = Language::constant(language.symbols(), accepting);
        let comparison = budget.capped(WITNESS_STEPS, |part| compare(language, &constant, part));
        if !comparison.is_refuted() {
            return true;
        }
    }
    false
}
