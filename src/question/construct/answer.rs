//! Reading an answer that is a language, and what its comparison with the target comes to.

use crate::code::Code;
use crate::notation::{self, Format, Kind, Model, Reading, Settings, write};
use crate::question::counterexample::{Counterexample, add_counterexamples};
use crate::question::{Message, Status, Verdict};
use crate::spec::Options;
use crate::theory::comparison::Relation;
use crate::theory::{Alphabet, Comparison, Language};

/// Reads an answer in any notation. Failing that, the errors are those of the kind asked for.
pub fn read(answer: &str, options: &Options) -> Reading<Model> {
    let reading = notation::read(answer, &options.settings);
    // A text that looks like nothing else has been read as a regex already.
    if reading.value.is_some() || options.allows(Kind::Regex) {
        return reading;
    }
    let Some(kind) = options.kinds.first() else {
        return reading;
    };
    let as_asked = Settings {
        expected: kind.format(),
        ..options.settings.clone()
    };
    notation::read(answer, &as_asked)
}

/// A regex from a program's file as plain text, so that no hint or repair quotes the file's markup.
pub fn retyped(answer: &str, model: &Model, options: &Options) -> Option<(String, Model)> {
    if model.format() != Format::Regex || !notation::is_structured(answer) {
        return None;
    }
    let text = write::model(model, &options.settings);
    let model = notation::read(&text, &options.settings).value?;
    Some((text, model))
}

/// An answer's language, compared with the target.
pub struct Judged {
    pub language: Language,
    /// With the answer on the left.
    pub comparison: Comparison,
    /// The first word on which the answer is wrong, if one was found.
    pub counterexample: Option<Counterexample>,
}

impl Judged {
    pub fn new(language: Language, comparison: Comparison) -> Self {
        Self {
            counterexample: Counterexample::first(&comparison),
            language,
            comparison,
        }
    }

    pub fn is_proved_right(&self) -> bool {
        self.comparison.relation() == Relation::Equal
    }

    /// The verdict on the language alone.
    pub fn verdict(&self, alphabet: &Alphabet) -> Verdict {
        let comparison = &self.comparison;
        match comparison.relation() {
            Relation::Equal => Verdict {
                method: comparison.method,
                ..Verdict::new(Status::Correct)
            },
            Relation::Unrefuted => match comparison.checked_up_to {
                Some(length) => unrefuted(length),
                None => Verdict::over_budget(),
            },
            Relation::Undecided => Verdict::over_budget(),
            Relation::Subset
            | Relation::Superset
            | Relation::Incomparable
            | Relation::Different => {
                let mut verdict = Verdict::new(Status::Incorrect);
                let gaps = &comparison.gaps;
                add_counterexamples(&mut verdict, gaps, comparison.shortest, alphabet);
                verdict
            }
        }
    }
}

fn unrefuted(checked_up_to: usize) -> Verdict {
    let text = format!(
        "your answer is right on every word up to length {checked_up_to}, but no proof for all \
         words was found"
    );
    let mut verdict = Verdict::new(Status::Unrefuted).saying(Message::note(Code::Unrefuted, text));
    verdict.checked_up_to = Some(checked_up_to);
    verdict
}
