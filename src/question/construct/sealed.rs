//! A construction problem in a sealed file, where a fingerprint stands for the target.

use crate::code::Code;
use crate::digest::{digest, hex};
use crate::error::Result;
use crate::question::construct;
use crate::question::construct::add_counterexamples;
use crate::question::construct::form::Form;
use crate::question::reading::mark_reading;
use crate::question::{Message, Question, Setup, Status, Verdict};
use crate::spec::languages;
use crate::spec::options::Options;
use crate::spec::source::Value;
use crate::theory::Effort;
use crate::theory::enumeration::Census;
use crate::theory::{Alphabet, Budget, Dfa, Gap, Language, Limited, Word};

struct Sealed {
    form: Form,
    salt: String,
    fingerprint: String,
    /// The first words outside the language, and the first in it.
    words: [Vec<Word>; 2],
}

fn fingerprint(salt: &str, minimal: &Dfa) -> String {
    hex(&digest(&[salt.as_bytes(), &minimal.canonical_bytes()]))
}

/// The `sealed` table for a language, with `count` labelled words at most.
pub fn seal(minimal: &Dfa, salt: &str, count: usize, alphabet: &Alphabet) -> toml::Table {
    let first = |dfa: &Dfa, most| {
        let (language, budget) = (Language::from_dfa(dfa), &mut Budget::default());
        Vec::from_iter(
            Census::new(&language, budget)
                .first(most, 0..=usize::MAX, budget)
                .0
                .iter()
                .map(|word| alphabet.spell(word)),
        )
    };
    let (accepts, rejects) = (
        first(minimal, count.div_ceil(2)),
        first(&minimal.complement(), count / 2),
    );
    let entries = [
        ("salt", salt.into()),
        ("fingerprint", fingerprint(salt, minimal).into()),
        ("accepts", accepts.into()),
        ("rejects", rejects.into()),
    ];
    entries
        .into_iter()
        .map(|(key, value)| (key.to_owned(), value))
        .collect()
}

pub fn load(table: &Value, form: Form, setup: &Setup) -> Result<Box<dyn Question>> {
    table.allow(&[&["salt", "fingerprint", "accepts", "rejects"]])?;
    setup.table.optional("target", |value| {
        Err::<(), _>(value.error("a sealed problem has no target"))
    })?;
    let words = |key| table.each(key, |word| languages::word(word, &setup.options.settings));
    let text = |key| table.required(key)?.text().map(str::to_owned);
    Ok(Box::new(Sealed {
        form,
        salt: text("salt")?,
        fingerprint: text("fingerprint")?,
        words: [words("rejects")?, words("accepts")?],
    }))
}

impl Sealed {
    fn of_language(
        &self,
        language: &Language,
        options: &Options,
        budget: &mut Budget,
    ) -> Limited<Verdict> {
        let mut gaps = [Gap::Unknown, Gap::Unknown];
        for (side, words) in self.words.iter().enumerate() {
            for word in words {
                if language.accepts(word, budget)? == (side == 0) {
                    gaps[side] = Gap::Word(word.clone());
                    break;
                }
            }
        }
        let mut wrong = Verdict::new(Status::Incorrect);
        add_counterexamples(&mut wrong, &gaps, true, &options.settings.alphabet);
        Ok(match wrong.messages.is_empty().then(|| language.dfa(budget)) {
            None => wrong,
            Some(Some(dfa)) if fingerprint(&self.salt, &dfa) == self.fingerprint => Verdict {
                method: Some(crate::theory::comparison::Method::Fingerprint),
                ..Verdict::new(Status::Correct)
            },
            Some(Some(_)) => wrong.saying(Message::error(
                Code::NoExample,
                "your answer is wrong, but this sealed assignment has no example of a word on which it is",
            )),
            Some(None) => Verdict::over_budget(),
        })
    }
}

impl Question for Sealed {
    fn mark(&self, answer: &str, options: &Options, _effort: &mut Effort) -> Limited<Verdict> {
        let (alphabet, budget) = (&options.settings.alphabet, &mut Budget::new(options.steps));
        mark_reading(construct::read(answer, options), |model| {
            let verdict = model
                .language(alphabet.len(), budget)
                .and_then(|language| self.of_language(&language, options, budget));
            Ok(self
                .form
                .examine(&model, alphabet, &mut Budget::new(options.steps))
                .applied_to(verdict.unwrap_or_else(|_| Verdict::over_budget())))
        })
    }

    fn solve(&self, _: &Options) -> Option<String> {
        None
    }

    fn takes_languages_as_answers(&self) -> bool {
        true
    }

    fn statement(&self, _: &Options) -> String {
        construct::statement(&self.form)
    }
}
