//! Partial credit for a construction: each edit that it needs costs an equal share of the points.

use super::bare;
use crate::code::Code;
use crate::notation::Model;
use crate::phrase::counted;
use crate::question::form::Faults;
use crate::question::hints::Kinship;
use crate::question::{Message, Verdict};
use crate::spec::{Level, Options};
use crate::theory::{Budget, Cfg, Dfa, Language, compare};

/// So that one edit never costs everything.
const SMALLEST_SIZE: usize = 2;
/// The size of any larger target, so that each edit costs at least a tenth.
const LARGEST_SIZE: usize = 10;
/// For finding a word that the answer accepts, and again for one that it rejects.
const WITNESS_STEPS: u64 = 1_000_000;

/// The least that one slip leaves.
const HALF: f64 = 0.5;
/// For an answer that is right for a slightly different problem.
const FOR_A_NEIGHBOUR: f64 = 0.4;
/// The most for an answer that left out the work of making it deterministic.
const FOR_NONDETERMINISM: f64 = 0.25;

/// What is known of a wrong answer.
pub struct Evidence<'a> {
    pub model: &'a Model,
    pub language: &'a Language,
    pub is_of_the_kind: bool,
    /// Whether it stands in the prompt.
    pub is_copied: bool,
    pub is_language_right: bool,
    pub faults: Faults,
    /// Those of a repair that is no coincidence.
    pub edits: Option<usize>,
    pub has_a_repair: bool,
    /// Whether only its accepting states are wrong.
    pub has_right_arrows: bool,
    pub kinship: Option<&'a Kinship>,
}

pub struct Award {
    /// The share of the points, from 0 to 1.
    credit: f64,
    reason: String,
    /// Whether the reason shows the size of the target's minimal DFA.
    shows_size: bool,
}

pub fn award(evidence: &Evidence, size: usize, budget: &mut Budget) -> Award {
    let Evidence { faults, edits, .. } = *evidence;
    // An answer of the wrong kind has only one fault, yet has skipped the whole task.
    if !evidence.is_of_the_kind {
        return Award::new(0.0, "this is not the kind of answer that was asked for");
    }
    if evidence.is_copied {
        return Award::new(0.0, "this answer stands in the question");
    }
    if may_be_constant(evidence.language, budget)
        && (edits != Some(1) || bare::is_bare(evidence.model, evidence.language.symbols()))
    {
        return Award::new(
            0.0,
            "an answer that accepts nothing, or everything, earns none",
        );
    }
    if faults.has_regex {
        let share = bare::plain_share(evidence.model);
        if !evidence.is_language_right || share < HALF {
            return Award::new(0.0, "a regex stands where the work should be");
        }
        return Award::for_faults(faults.count, size)
            .at_most(Award::new(share, "a regex stands in for part of the work"));
    }

    let mut award = if evidence.has_a_repair {
        Award::new(
            0.0,
            "the edits that would make this answer right change too much of it",
        )
    } else {
        Award::new(
            0.0,
            "no few small edits were found that make this answer right",
        )
    };
    if let Some(edits) = edits {
        award = Award::for_edits(edits, size);
    }
    if evidence.is_language_right {
        award = award.at_least(Award::for_faults(faults.count, size));
    }
    if faults.count == 0 {
        award = award.at_least(Award::for_kinship(evidence.kinship));
    }
    if evidence.has_right_arrows && !matches!(evidence.kinship, Some(Kinship::Complement)) {
        award = award.at_least(Award::new(FOR_A_NEIGHBOUR, "your arrows are right"));
    }
    // A second arrow that spoils the language is a slip. One that serves it makes an NFA.
    let is_a_slip = edits == Some(1) && !evidence.is_language_right;
    if faults.is_nondeterministic && !is_a_slip {
        let reason = "it is not deterministic, and making it so is most of the work";
        award = award.at_most(Award::new(FOR_NONDETERMINISM, reason));
    }
    award
}

impl Award {
    pub fn new(credit: f64, reason: &str) -> Self {
        Self {
            credit,
            reason: reason.to_owned(),
            shows_size: false,
        }
    }

    pub fn for_edits(edits: usize, size: usize) -> Self {
        Self::for_distance(edits, "edit", size)
    }

    pub fn for_faults(faults: usize, size: usize) -> Self {
        Self::for_distance(faults, "fault", size)
    }

    fn for_distance(count: usize, noun: &str, size: usize) -> Self {
        Self {
            credit: size.saturating_sub(count) as f64 / size as f64,
            reason: format!(
                "your answer is {} from a right one, and each costs 1/{size} of the points",
                counted(count, noun)
            ),
            shows_size: true,
        }
    }

    fn for_kinship(kinship: Option<&Kinship>) -> Self {
        match kinship {
            Some(Kinship::OnlyEmptyWord) => {
                Self::new(HALF, "your answer is wrong on only one word")
            }
            Some(Kinship::Neighbour(_)) => Self::new(
                FOR_A_NEIGHBOUR,
                "your answer is right for a slightly different problem",
            ),
            // These may be what the student was given, to be turned round.
            Some(Kinship::Complement | Kinship::Reversal) | None => Self::new(0.0, ""),
        }
    }

    fn at_least(self, floor: Self) -> Self {
        if floor.credit > self.credit {
            floor
        } else {
            self
        }
    }

    fn at_most(self, ceiling: Self) -> Self {
        if ceiling.credit < self.credit {
            ceiling
        } else {
            self
        }
    }

    /// Sets the credit, and says how it came about.
    pub fn give(self, verdict: &mut Verdict, options: &Options) {
        verdict.credit = self.credit;
        let opening = if self.credit > 0.0 {
            "partial credit"
        } else {
            "no partial credit"
        };
        let mut note = Message::note(Code::Credit, format!("{opening}: {}", self.reason));
        if self.shows_size && options.feedback < Level::Hint {
            let text = format!("{opening}: it goes by how near your answer is to a right one");
            verdict.messages.push(Message::note(Code::Credit, text));
            note = note.shown_from(Level::Hint);
        }
        verdict.messages.push(note);
    }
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
    size_for(parts)
}

/// For a right answer with so many states, rules or moves.
pub fn size_for(parts: usize) -> usize {
    (parts + 1).clamp(SMALLEST_SIZE, LARGEST_SIZE)
}

/// Whether no word was found that it accepts, or none that it rejects.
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
