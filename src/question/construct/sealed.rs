//! A construction problem in a sealed file, where a fingerprint stands for the target.
//!
//! The fingerprint is a salted digest of the canonical minimal DFA, so it decides an answer exactly
//! but yields no counterexample. For those, the file lists the first few words on each side.

use super::answer;
use crate::code::Code;
use crate::digest::{digest, hex};
use crate::error::Result;
use crate::notation::Model;
use crate::question::counterexample::add_counterexamples;
use crate::question::form::Form;
use crate::question::reading::mark_reading;
use crate::question::{Message, Question, Setup, Status, Verdict};
use crate::spec::{Options, Value, languages};
use crate::theory::comparison::Method;
use crate::theory::enumeration::Census;
use crate::theory::{Alphabet, Budget, Chore, Dfa, Effort, Gap, Language, Limited, Word};

struct Sealed {
    form: Form,
    salt: String,
    fingerprint: String,
    /// The first words of the target.
    inside: Vec<Word>,
    /// The first words that it lacks.
    outside: Vec<Word>,
}

/// The `sealed` table for a language, with `count` labelled words at most.
pub fn seal(minimal: &Dfa, salt: &str, count: usize, alphabet: &Alphabet) -> toml::Table {
    let accepts = first_words(minimal, count.div_ceil(2), alphabet);
    let rejects = first_words(&minimal.complement(), count / 2, alphabet);
    let mut table = toml::Table::new();
    table.insert("salt".to_owned(), salt.into());
    table.insert("fingerprint".to_owned(), fingerprint(salt, minimal).into());
    table.insert("accepts".to_owned(), accepts.into());
    table.insert("rejects".to_owned(), rejects.into());
    table
}

fn first_words(dfa: &Dfa, most: usize, alphabet: &Alphabet) -> Vec<String> {
    let language = Language::from_dfa(dfa);
    let budget = &mut Chore::Writing.budget();
    let (words, _) = Census::new(&language, budget).first(most, 0..=usize::MAX, budget);
    words.iter().map(|word| alphabet.spell(word)).collect()
}

fn fingerprint(salt: &str, minimal: &Dfa) -> String {
    hex(&digest(&[salt.as_bytes(), &minimal.canonical_bytes()]))
}

/// Reads the table that [`seal`] wrote.
pub fn load(table: &Value, form: Form, setup: &Setup) -> Result<Box<dyn Question>> {
    table.allow(&[&["salt", "fingerprint", "accepts", "rejects"]])?;
    if let Some(target) = setup.table.get("target") {
        return Err(target.error("a sealed problem has no target"));
    }
    let words = |key| table.each(key, |word| languages::word(word, &setup.options.settings));
    let text = |key| table.required(key)?.text().map(str::to_owned);
    Ok(Box::new(Sealed {
        form,
        salt: text("salt")?,
        fingerprint: text("fingerprint")?,
        outside: words("rejects")?,
        inside: words("accepts")?,
    }))
}

impl Question for Sealed {
    fn mark(&self, answer: &str, options: &Options, effort: &mut Effort) -> Limited<Verdict> {
        let alphabet = &options.settings.alphabet;
        mark_reading(answer::read(answer, options), |model| {
            let of_language = self
                .judge(&model, alphabet, &mut effort.verdict)
                .unwrap_or_else(|_| Verdict::over_budget());
            let findings = self.form.examine(&model, alphabet, &mut effort.form);
            Ok(findings.applied_to(of_language))
        })
    }

    fn solve(&self, _: &Options) -> Option<String> {
        None
    }

    fn statement(&self, _: &Options) -> String {
        self.form.statement()
    }

    fn takes_languages_as_answers(&self) -> bool {
        true
    }
}

impl Sealed {
    /// The verdict on the language alone.
    fn judge(&self, model: &Model, alphabet: &Alphabet, budget: &mut Budget) -> Limited<Verdict> {
        let language = model.language(alphabet.len(), budget)?;
        let gaps = [
            first_gap(&self.outside, |word| language.accepts(word, budget))?,
            first_gap(&self.inside, |word| Ok(!language.accepts(word, budget)?))?,
        ];
        if gaps.iter().any(|gap| gap.word().is_some()) {
            let mut verdict = Verdict::new(Status::Incorrect);
            add_counterexamples(&mut verdict, &gaps, true, alphabet);
            return Ok(verdict);
        }
        let Some(minimal) = language.dfa(budget) else {
            return Ok(Verdict::over_budget());
        };
        if fingerprint(&self.salt, &minimal) != self.fingerprint {
            let text = "your answer is wrong, but this sealed assignment has no example of a word \
                        on which it is";
            let error = Message::error(Code::NoExample, text);
            return Ok(Verdict::new(Status::Incorrect).saying(error));
        }
        Ok(Verdict {
            method: Some(Method::Fingerprint),
            ..Verdict::new(Status::Correct)
        })
    }
}

fn first_gap(words: &[Word], mut is_misjudged: impl FnMut(&Word) -> Limited<bool>) -> Limited<Gap> {
    for word in words {
        if is_misjudged(word)? {
            return Ok(Gap::Word(word.clone()));
        }
    }
    Ok(Gap::Unknown)
}
