//! Whether an identity between regexes, such as `(R+S)* = R*+S*`, holds for all languages.
//!
//! [`yes_no`] has the layout. A no needs a witness, in one of two forms:
//!
//! ```text
//! no: RS                    a word, with each variable as a symbol
//! no: R = a, S = b, ab      a regex for each variable, and then a word
//! ```

use super::yes_no::{self, Membership, Reply, Synonyms, Truth};
use crate::code::Code;
use crate::error::Result;
use crate::keywords::Keyword;
use crate::notation::{self, Parsed, Reader, Settings, read_with};
use crate::question::credit::parts::STEPS_A_REGEX_NODE;
use crate::question::reading::{after_last_equals, mark_reading, read_regex, read_word};
use crate::question::{Ask, Question, Sealing, Setup, Verdict};
use crate::spec::Options;
use crate::theory::budget::Cost;
use crate::theory::{Alphabet, Budget, Effort, Language, Limited, Regex, Symbol, Word, compare};

pub const ASK: Ask = Ask {
    name: "law",
    keys: &["law"],
    sealing: Sealing::Open(&["law"]),
    load,
};

const SYNONYMS: Synonyms = Synonyms {
    yes: Some(Keyword::Holds),
    no: None,
};

struct Law {
    text: String,
    sides: [Language; 2],
    /// Its symbols are the law's variables.
    settings: Settings,
    truth: Truth,
}

enum Witness {
    Word(Word),
    Instance(Instance),
}

/// A case of the law, over symbols that the student chose.
struct Instance {
    alphabet: Alphabet,
    /// A regex for each variable.
    images: Vec<Regex>,
    word: Word,
}

fn load(setup: &Setup) -> Result<Box<dyn Question>> {
    let value = setup.table.required("law")?;
    let text = value.text()?;
    let syntax = setup.options.settings.syntax;
    let law = notation::law::read(text, syntax).map_err(|error| value.fault(error))?;
    let [left, right] = &law.sides;
    let truth = Truth::settle(setup, |budget| {
        Truth::of_gaps(&compare(left, right, budget).gaps)
    })?;
    Ok(Box::new(Law {
        text: text.to_owned(),
        sides: law.sides,
        settings: law.settings,
        truth,
    }))
}

impl Question for Law {
    fn mark(&self, answer: &str, options: &Options, effort: &mut Effort) -> Limited<Verdict> {
        let reading = read_with(answer, &self.settings, |reader| self.read(reader));
        mark_reading(reading, |reply| {
            let marks = self
                .truth
                .judge(reply, &self.settings.alphabet, |witness| {
                    self.objection(witness, &mut effort.verdict)
                })?;
            Ok(marks.verdict(1, options))
        })
    }

    fn solve(&self, _: &Options) -> Option<String> {
        Some(self.truth.model_answer(&self.settings.alphabet))
    }

    fn statement(&self, _: &Options) -> String {
        yes_no::statement(&format!(
            "Does this hold for all languages? If not, give a word, with each variable as a \
             symbol, that only one side has.\n\n{}",
            self.text
        ))
    }
}

// Reading.
impl Law {
    fn read(&self, reader: &Reader) -> Parsed<Reply<Witness>> {
        yes_no::read(reader, &SYNONYMS, |text| self.read_witness(reader, text))
    }

    fn read_witness(&self, reader: &Reader, text: &str) -> Parsed<Option<Witness>> {
        // The no is wrong whatever follows it, so that need not be readable.
        if self.truth.holds {
            return Ok(None);
        }
        if !text.contains('=') {
            let word = yes_no::read_leading_word(reader, text)?;
            return Ok(Some(Witness::Word(word)));
        }
        let Some(instance) = self.read_instance(reader, text) else {
            let advice =
                "give a regex for each variable and then a word, as in `no: R = a, S = b, ab`";
            return Err(reader.error(Code::Syntax, text, advice));
        };
        Ok(Some(Witness::Instance(instance)))
    }

    fn read_instance(&self, reader: &Reader, text: &str) -> Option<Instance> {
        let pieces = reader.split(text, |c| matches!(c, ',' | ';' | ':'));
        let values: Vec<_> = pieces.iter().copied().map(after_last_equals).collect();
        let settings = self.settings.inferring(&values);

        let mut images = Vec::new();
        for variable in self.settings.alphabet.names() {
            let piece = pieces.iter().find(|piece| defines(piece, variable))?;
            let image = read_with(after_last_equals(piece), &settings, |reader| {
                read_regex(reader, reader.text())
            });
            images.push(image.value?);
        }
        let has_word = pieces.len() > images.len();
        if !has_word {
            return None;
        }
        let word = read_with(values.last()?, &settings, |reader| {
            read_word(reader, reader.text())
        });
        Some(Instance {
            alphabet: settings.alphabet,
            images,
            word: word.value?,
        })
    }
}

fn defines(piece: &str, variable: &str) -> bool {
    piece
        .split_once('=')
        .is_some_and(|(name, _)| name.trim() == variable)
}

// Judging.
impl Law {
    /// Why the witness shows nothing, if it does not.
    fn objection(&self, witness: &Witness, budget: &mut Budget) -> Limited<Option<String>> {
        match witness {
            Witness::Word(word) => {
                objection_to_word(word, &self.sides, &self.settings.alphabet, budget)
            }
            Witness::Instance(instance) => {
                let sides = self.sides_in(instance, budget)?;
                objection_to_word(&instance.word, &sides, &instance.alphabet, budget)
            }
        }
    }

    /// The two sides, with the student's regexes in place of the variables.
    fn sides_in(&self, instance: &Instance, budget: &mut Budget) -> Limited<[Language; 2]> {
        // Both sides were read from regexes, so the fallback is never used.
        let sides = self.sides.each_ref().map(|side| {
            let regex = side.as_regular().and_then(|regular| regular.regex());
            regex.unwrap_or(&Regex::Empty)
        });
        let law_size: Cost = sides.iter().map(|side| side.size()).sum();
        let images_size: Cost = instance.images.iter().map(Regex::size).sum();
        budget.spend(law_size * images_size * STEPS_A_REGEX_NODE)?;

        let image = |variable: Symbol| instance.images[variable.index()].clone();
        let symbols = instance.alphabet.len();
        Ok(sides.map(|side| Language::from_regex(side.substitute(&image), symbols)))
    }
}

fn objection_to_word(
    word: &[Symbol],
    sides: &[Language; 2],
    alphabet: &Alphabet,
    budget: &mut Budget,
) -> Limited<Option<String>> {
    let reason = Membership::of(word, sides, budget)?.why_no_difference();
    Ok(reason.map(|reason| yes_no::shows_nothing(word, reason, alphabet)))
}
