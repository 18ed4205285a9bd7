//! Whether an identity between regexes, such as `(R+S)* = R*+S*`, holds for all languages.
//!
//! [`yes_no`] has the layout. A no needs a witness, in one of three forms:
//!
//! ```text
//! no: RS                    a word, with each variable as a symbol
//! no: ab                    the same, with a and b (or 0 and 1) for the variables in their order
//! no: R = a, S = b, ab      a regex for each variable, and then a word
//! ```

use super::stance::Synonyms;
use super::witness;
use super::yes_no::{self, Membership, Reply, Truth};
use crate::error::Result;
use crate::keywords::{Keyword, is_han};
use crate::notation::slice::before;
use crate::notation::{self, Parsed, Reader, Settings, read_with, read_working};
use crate::question::credit::parts::STEPS_A_REGEX_NODE;
use crate::question::reading::{mark_reading, read_regex, read_word};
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
    no: Some(Keyword::Fails),
};
/// The symbols that textbooks put in the place of the variables.
const STAND_INS: [&str; 2] = ["abcdefgh", "01234567"];

struct Law {
    text: String,
    sides: [Language; 2],
    /// Its symbols are the law's variables.
    settings: Settings,
    truth: Truth,
}

enum Witness {
    Word(Word),
    /// It stands if it does in one of these readings.
    Instances(Vec<Instance>),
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
        let reading = read_working(answer, &self.settings, |reader| self.read(reader));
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
        let definitions = self.definitions(text);
        if !definitions.is_empty() {
            return self.read_instance(reader, text, &definitions);
        }
        if let Some(instances) = self.in_stand_ins(reader, text) {
            return Ok(Some(Witness::Instances(instances)));
        }
        Ok(yes_no::read_offered_word(reader, text)?.map(Witness::Word))
    }

    /// Each variable that the text defines, with the text of its value.
    fn definitions<'t>(&self, text: &'t str) -> Vec<(Symbol, &'t str)> {
        let mut found = Vec::new();
        for (sign, _) in text.match_indices('=') {
            let name = text[..sign].split_whitespace().last().unwrap_or_default();
            let name = name
                .rsplit(|c| ",;:".contains(c) || is_han(c))
                .next()
                .unwrap_or(name);
            if let Some(variable) = self.settings.alphabet.find(name)
                && found.iter().all(|&(known, _)| known != variable)
            {
                found.push((variable, leading_value(text[sign + 1..].trim_start())));
            }
        }
        found
    }

    fn read_instance(
        &self,
        reader: &Reader,
        text: &str,
        definitions: &[(Symbol, &str)],
    ) -> Parsed<Option<Witness>> {
        let refusal = || {
            let advice =
                "give a regex for each variable and then a word, as in `no: R = a, S = b, ab`";
            reader.unknown(text, advice)
        };
        let values = Vec::from_iter(definitions.iter().map(|&(_, value)| value));
        let settings = self.settings.inferring(&values);
        let mut images = Vec::new();
        for variable in self.settings.alphabet.symbols() {
            let definition = definitions.iter().find(|(known, _)| *known == variable);
            let (_, value) = definition.ok_or_else(refusal)?;
            let image = read_with(value, &settings, |reader| read_regex(reader, reader.text()));
            images.push(image.value.ok_or_else(refusal)?);
        }

        let last = values.last().copied().unwrap_or_default();
        let rest = witness::after_lead_in(reader, &text[before(text, last).len() + last.len()..]);
        if rest.is_empty() {
            return Ok(None);
        }
        let written = witness::find(reader, rest, &settings.alphabet).ok_or_else(refusal)?;
        let word = read_with(written, &settings, |reader| {
            read_word(reader, reader.text())
        });
        Ok(Some(Witness::Instances(vec![Instance {
            alphabet: settings.alphabet,
            images,
            word: word.value.ok_or_else(refusal)?,
        }])))
    }

    /// The variables may be taken in the order of the alphabet, or in that of the law.
    fn in_stand_ins(&self, reader: &Reader, text: &str) -> Option<Vec<Instance>> {
        let variables = &self.settings.alphabet;
        let mut as_written = Vec::from_iter(variables.symbols());
        as_written.sort_by_key(|&variable| self.text.find(variables.name(variable)));
        for letters in STAND_INS {
            let alphabet = Alphabet::new(letters.chars().take(variables.len()).map(String::from));
            if alphabet.len() < variables.len() || letters.contains(|c| variables.uses(c)) {
                continue;
            }
            let written = witness::find(reader, text, &alphabet);
            let Some(word) = written.and_then(|word| alphabet.split(word.trim_end_matches('.')))
            else {
                continue;
            };
            let instance = |order: &[Symbol]| {
                let mut images = vec![Regex::Empty; order.len()];
                for (variable, stand_in) in order.iter().zip(alphabet.symbols()) {
                    images[variable.index()] = Regex::Symbol(stand_in);
                }
                Instance {
                    alphabet: alphabet.clone(),
                    images,
                    word: word.clone(),
                }
            };
            let by_name = Vec::from_iter(variables.symbols());
            return Some(vec![instance(&as_written), instance(&by_name)]);
        }
        None
    }
}

/// The value that a text opens with: up to punctuation outside brackets, or a word such as "and".
fn leading_value(text: &str) -> &str {
    let mut depth = 0usize;
    for (offset, character) in text.char_indices() {
        let rest = &text[offset + character.len_utf8()..];
        match character {
            '(' | '{' => depth += 1,
            ')' | '}' => depth = depth.saturating_sub(1),
            ',' | ';' | ':' | '.' | '\n' | '，' | '。' if depth == 0 => return &text[..offset],
            ' ' if depth == 0 => {
                let is_in_regex = text[..offset].ends_with(['+', '|', '∪'])
                    || rest.starts_with(['+', '|', '∪', '(', '*']);
                if !is_in_regex {
                    return &text[..offset];
                }
            }
            _ => {}
        }
    }
    text
}

// Judging.
impl Law {
    /// Why the witness shows nothing, if it does not.
    fn objection(&self, witness: &Witness, budget: &mut Budget) -> Limited<Option<String>> {
        match witness {
            Witness::Word(word) => {
                objection_to_word(word, &self.sides, &self.settings.alphabet, budget)
            }
            Witness::Instances(instances) => {
                let mut objections = Vec::new();
                for instance in instances {
                    let sides = self.sides_in(instance, budget)?;
                    let Instance { word, alphabet, .. } = instance;
                    match objection_to_word(word, &sides, alphabet, budget)? {
                        Some(objection) => objections.push(objection),
                        None => return Ok(None),
                    }
                }
                Ok(objections.into_iter().next())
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
