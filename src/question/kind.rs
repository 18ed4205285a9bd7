//! What a kind of question must provide.
//!
//! To add a kind, write one module in its family's folder with an [`Ask`] and a [`Question`], and
//! list the `Ask` in `registry.rs`. Loading, `lint`, `solve`, blank forms and sealing follow.
//! `claims/law.rs` is a short model.

use super::{Setup, Verdict};
use crate::error::Result;
use crate::notation::Kind;
use crate::spec::Options;
use crate::theory::{Effort, Limited};

/// A value of the key `ask`.
pub struct Ask {
    pub name: &'static str,
    /// The keys that it takes, besides the settings of every problem.
    pub keys: &'static [&'static str],
    pub sealing: Sealing,
    pub load: fn(&Setup) -> Result<Box<dyn Question>>,
}

impl Ask {
    /// Whether a `[[problem.mistake]]` block may be pasted into such a problem.
    pub fn takes_mistakes(&self) -> bool {
        self.keys.contains(&"mistake")
    }
}

/// What a copy that students may hold keeps of a problem.
#[derive(Clone, Copy)]
pub enum Sealing {
    /// The answer follows from what the student is given anyway. The given languages are kept, and
    /// so are these keys, which are part of the question. A language that is described rather than
    /// written has no text to keep, and leaves the problem to staff.
    Open(&'static [&'static str]),
    /// The `target` is replaced by a fingerprint of its minimal DFA, and these keys are kept. The
    /// kind must then load from the key `sealed` too, as `construct/sealed.rs` does.
    Fingerprint(&'static [&'static str]),
    /// Checking would give the answer away, so the copy leaves the problem to staff.
    LeftToStaff,
}

/// Something that staff may tick, for so many points. They are negative for a deduction.
pub struct RubricItem {
    pub text: String,
    pub points: f64,
}

/// One problem, loaded and ready to mark answers.
pub trait Question: Send + Sync {
    /// `answer` is as the student wrote it, with comments, LaTeX and look-alike signs. Read it with
    /// `notation::read` or `notation::read_with`, which clean those away and keep the places.
    fn mark(&self, answer: &str, options: &Options, effort: &mut Effort) -> Limited<Verdict>;

    /// A model answer, if one can be written.
    fn solve(&self, options: &Options) -> Option<String>;

    /// What the student is told to work on, besides the prompt.
    fn statement(&self, options: &Options) -> String;

    /// The empty form to fill in.
    fn blank(&self, _options: &Options) -> String {
        String::new()
    }

    /// Whether it reads `solution`, `solutions` and `mistake` itself, as languages. For any other
    /// kind that lists `solution` among its keys, that is marked like a student's answer.
    fn takes_languages_as_answers(&self) -> bool {
        false
    }

    /// The kinds of language that it takes, where the setting `answer` has no say.
    fn fixed_kinds(&self) -> Option<&[Kind]> {
        None
    }

    fn rubric(&self) -> &[RubricItem] {
        &[]
    }

    /// Whether every answer goes to a person, so that no model answer is owed.
    fn is_for_staff(&self) -> bool {
        false
    }
}
