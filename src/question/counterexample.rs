//! The words on which an answer is wrong, and how a verdict reports them.

use super::message::shown;
use super::{Message, Verdict};
use crate::code::Code;
use crate::spec::Level;
use crate::theory::{Alphabet, Budget, Comparison, Gap, Language, Word};

/// A word on which an answer and its target differ.
pub struct Counterexample {
    pub word: Word,
    /// Whether the answer accepts it. The target does the opposite.
    pub accepted: bool,
}

impl Counterexample {
    /// The earliest word of a comparison that has the answer on its left.
    pub fn first(comparison: &Comparison) -> Option<Self> {
        let (word, accepted) = Gap::first_of(&comparison.gaps).ok()??;
        Some(Self { word, accepted })
    }

    /// Whether a language is shown to treat the word as the answer does. This cheap test rules out
    /// nearly every guess at the answer's language before any proof is tried.
    pub fn is_shared_by(&self, language: &Language, budget: &mut Budget) -> bool {
        language.accepts(&self.word, budget) == Ok(self.accepted)
    }
}

/// `gaps` are what only the answer has, and what only the target has.
pub fn add_counterexamples(
    verdict: &mut Verdict,
    gaps: &[Gap; 2],
    shortest: bool,
    alphabet: &Alphabet,
) {
    let [accepted, rejected] = gaps.each_ref().map(Gap::word);
    verdict.wrongly_accepted = accepted.map(|word| alphabet.spell(word));
    verdict.wrongly_rejected = rejected.map(|word| alphabet.spell(word));

    let messages = &mut verdict.messages;
    if let Some(word) = accepted {
        let word = shown(word, alphabet);
        let text = format!("your answer accepts {word}, which is not in the language");
        messages.push(Message::evidence(Code::WronglyAccepted, text));
    }
    if let Some(word) = rejected {
        let word = shown(word, alphabet);
        let text = format!("your answer rejects {word}, which is in the language");
        messages.push(Message::evidence(Code::WronglyRejected, text));
    }
    if !shortest {
        let text = "there may be a shorter word that shows this";
        messages.push(Message::note(Code::NotShortest, text).shown_from(Level::Counterexample));
    }
}
