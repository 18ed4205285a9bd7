//! The one policy for effort: every [`Budget`] starts here.
//!
//! An answer gets one [`Effort`], whose shares are spent and never refilled. Work that is done once
//! for a problem or a command, however many answers follow, is a [`Chore`]. Everything else runs on
//! a part of a budget that it was handed, through [`Budget::capped`] or [`Budget::share`].

use super::Budget;
use super::budget::Room;

/// The value of the setting `budget` unless the course says otherwise.
pub const DEFAULT_STEPS: u64 = 100_000_000;

/// Fixed, so that a small `budget` for verdicts still leaves the feedback readable.
const HINT_STEPS: u64 = 40_000_000;
const REPORT_STEPS: u64 = 10_000_000;
/// Fixed, because an answer that this share fails to tell from a trivial one earns nothing.
const CREDIT_STEPS: u64 = 40_000_000;

/// All that marking one answer may cost.
///
/// The shares are separate because several searches go on until their steps run out: a long hunt
/// for a counterexample must not leave a requirement unchecked, nor a hint change a mark. They are
/// spent one after another, so memory is bounded by the largest.
pub struct Effort {
    /// Deciding whether the answer's language, or its working, is right.
    pub verdict: Budget,
    /// Checking requirements, such as `minimal` or `unambiguous`.
    pub form: Budget,
    /// Finding what a wrong answer is near: an expected mistake, or a repair.
    pub diagnosis: Budget,
    /// What partial credit rests on: whether a wrong answer is trivial, is right for a neighbouring
    /// problem, or was repaired only by luck.
    pub credit: Budget,
    /// Traces and observations about a wrong answer.
    pub hints: Budget,
    /// Pictures, and the key that groups like answers. `None` if no report will be written.
    pub reports: Option<Budget>,
}

impl Effort {
    /// `steps` is the problem's `budget`.
    pub fn new(steps: u64) -> Self {
        Self {
            verdict: Budget::new(steps),
            form: Budget::new(steps),
            diagnosis: Budget::new(steps),
            credit: Budget::new(CREDIT_STEPS),
            hints: Budget::new(HINT_STEPS),
            reports: None,
        }
    }

    pub fn with_reports(self) -> Self {
        Self {
            reports: Some(Budget::new(REPORT_STEPS)),
            ..self
        }
    }

    /// For a first try, in which every share gives up at a large table.
    pub fn within(mut self, room: &Room) -> Self {
        let Self {
            verdict,
            form,
            diagnosis,
            credit,
            hints,
            reports,
        } = &mut self;
        for share in [verdict, form, diagnosis, credit, hints]
            .into_iter()
            .chain(reports)
        {
            share.room = Some(room.clone());
        }
        self
    }

    /// For the staff's own solutions, which a small `budget` must not fail.
    pub fn for_staff(steps: u64) -> Self {
        Self::new(steps.max(DEFAULT_STEPS))
    }
}

/// Work that belongs to no one answer.
#[derive(Clone, Copy, Debug)]
pub enum Chore {
    /// One question put to a tool, with the steps that `--budget` allows.
    Question(u64),
    /// Reading one of the staff's languages, with the problem's `budget`. A small one is meant for
    /// answers, and does not keep the assignment from loading.
    Loading(u64),
    /// Writing a model answer, or a sealed file's words.
    Writing,
    /// Trying to show that a target is regular.
    Regularity,
    /// Running a counterexample through the plain simulator, which must not be starved by the
    /// search that found it.
    Replay,
    /// A target's flat table. It pays only when it is this cheap; larger targets stay lazy.
    Table,
    /// A target's minimal DFA, for hints and for the size that credit is measured by.
    TargetDfa,
    /// Whether two of the staff's languages are the same.
    SameLanguage,
    /// Whether a target has no word, or every word.
    ConstantTarget,
    /// The words on which candidates for a repair are tried.
    TestWords,
    /// The automaton of one description that is a small change away from a target's.
    Neighbour,
    /// The automaton of one pattern, such as "ends in 01", by which a hint describes words.
    Pattern,
    /// The states that a word passes, for a tool that shows them.
    Trace,
}

impl Chore {
    pub fn budget(self) -> Budget {
        Budget::new(match self {
            Self::Question(steps) => steps,
            Self::Loading(steps) => steps.max(DEFAULT_STEPS),
            Self::Writing | Self::Regularity | Self::Replay => DEFAULT_STEPS,
            Self::Table | Self::ConstantTarget => 200_000,
            Self::Pattern => 400_000,
            Self::Neighbour => 800_000,
            Self::TargetDfa => 2_000_000,
            Self::SameLanguage | Self::TestWords | Self::Trace => 5_000_000,
        })
    }
}

#[cfg(test)]
impl Default for Budget {
    fn default() -> Self {
        Self::new(DEFAULT_STEPS)
    }
}
