//! A claim about one language or two: yes or no, with a witness where one exists.
//!
//! A no to `empty`, `equal` or `subset` needs a word. A no to `finite` needs nothing, but a regex
//! that is offered for endlessly many words is checked. [`yes_no`] has the layout.

use super::stance::Synonyms;
use super::yes_no::{self, Membership, Reply, Truth};
use crate::error::Result;
use crate::keywords::Keyword;
use crate::notation::{Parsed, Reader, Settings, read_working};
use crate::question::message::shown;
use crate::question::reading::{mark_reading, read_regex};
use crate::question::{Ask, Question, Sealing, Setup, Verdict};
use crate::spec::{Options, languages};
use crate::theory::{
    Budget, Effort, Gap, Language, Limited, OverBudget, Regex, Symbol, Word, compare,
};

pub const ASK: Ask = Ask {
    name: "decide",
    keys: &["claim", "target", "other", "word"],
    sealing: Sealing::LeftToStaff,
    load,
};

/// A value of the key `claim`.
#[derive(Clone, Copy, PartialEq, Eq, strum::IntoStaticStr, strum::VariantArray)]
#[strum(serialize_all = "kebab-case")]
enum Claim {
    Empty,
    Finite,
    Member,
    Equal,
    Subset,
}

struct Decide {
    claim: Claim,
    /// The second is ∅ where the claim is about one language, so that `empty` is a case of `equal`.
    sides: [Language; 2],
    /// The word that `member` asks about; ε for any other claim.
    word: Word,
    settings: Settings,
    truth: Truth,
}

/// What a student offers against a claim.
enum Witness {
    Word(Word),
    /// Endlessly many words, against a claim of finiteness.
    Family(Regex),
}

fn load(setup: &Setup) -> Result<Box<dyn Question>> {
    let settings = &setup.options.settings;
    let claim: Claim = setup.table.required("claim")?.named()?;
    let takes_other = matches!(claim, Claim::Equal | Claim::Subset);
    let takes_word = claim == Claim::Member;
    for (key, is_taken) in [("other", takes_other), ("word", takes_word)] {
        if !is_taken && let Some(value) = setup.table.get(key) {
            return Err(value.error(format!("this claim takes no `{key}`")));
        }
    }

    let target = setup.language("target")?.language;
    let other = if takes_other {
        setup.language("other")?.language
    } else {
        Language::constant(target.symbols(), false)
    };
    let word = if takes_word {
        languages::word(&setup.table.required("word")?, settings)?
    } else {
        Word::new()
    };
    let sides = [target, other];
    let truth = Truth::settle(setup, |budget| claim.truth(&sides, &word, budget))?;
    Ok(Box::new(Decide {
        claim,
        sides,
        word,
        settings: settings.clone(),
        truth,
    }))
}

impl Question for Decide {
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
        let word = shown(&self.word, &self.settings.alphabet);
        let question = match self.claim {
            Claim::Empty => "Is the language empty? If not, give a word in it.",
            Claim::Finite => "Is the language finite?",
            Claim::Member => &format!("Is {word} in the language?"),
            Claim::Equal => "Are the two languages equal? If not, give a word that is in only one.",
            Claim::Subset => {
                "Is the first language contained in the second? If not, give a word that shows it."
            }
        };
        yes_no::statement(question)
    }
}

impl Claim {
    fn truth(self, sides: &[Language; 2], word: &[Symbol], budget: &mut Budget) -> Limited<Truth> {
        let [target, other] = sides;
        match self {
            Self::Member => Ok(Truth::without_witness(target.accepts(word, budget)?)),
            Self::Finite => Ok(Truth::without_witness(is_finite(target, budget)?)),
            Self::Empty | Self::Equal => Truth::of_gaps(&compare(target, other, budget).gaps),
            Self::Subset => {
                let [only_in_target, _] = compare(target, other, budget).gaps;
                Truth::of_gaps(&[only_in_target, Gap::Empty])
            }
        }
    }

    fn synonyms(self) -> Synonyms {
        match self {
            Self::Empty => Synonyms {
                yes: Some(Keyword::Empty),
                no: Some(Keyword::Nonempty),
            },
            Self::Finite => Synonyms {
                yes: Some(Keyword::Finite),
                no: Some(Keyword::Infinite),
            },
            Self::Equal => Synonyms {
                yes: Some(Keyword::Equal),
                no: Some(Keyword::Unequal),
            },
            Self::Member | Self::Subset => Synonyms::default(),
        }
    }

    /// Why a word that lies there does not refute the claim, if it does not.
    fn why_unrefuted(self, membership: Membership) -> Option<&'static str> {
        match (self, membership) {
            (_, Membership::FirstOnly) => None,
            (Self::Empty, _) => Some("is not in the language"),
            (Self::Subset, Membership::SecondOnly | Membership::Neither) => {
                Some("is not in the first language")
            }
            _ => membership.why_no_difference(),
        }
    }
}

/// Finiteness is decided on a grammar, so it stays open for a language that has none.
fn is_finite(language: &Language, budget: &mut Budget) -> Limited<bool> {
    language.grammar().ok_or(OverBudget)?.is_finite(budget)
}

// Reading.
impl Decide {
    fn read(&self, reader: &Reader) -> Parsed<Reply<Witness>> {
        yes_no::read(reader, &self.claim.synonyms(), |text| {
            self.read_witness(reader, text)
        })
    }

    /// `None` where the text is only a remark.
    fn read_witness(&self, reader: &Reader, text: &str) -> Parsed<Option<Witness>> {
        if self.truth.witness.is_some() {
            return Ok(yes_no::read_offered_word(reader, text)?.map(Witness::Word));
        }
        let text = text.lines().next().unwrap_or(text);
        let is_infinite = self.claim == Claim::Finite && !self.truth.holds;
        if is_infinite && text.contains(['*', '^']) && !reader.has_prose_word(text) {
            return Ok(Some(Witness::Family(read_regex(reader, text)?)));
        }
        Ok(None)
    }
}

// Judging.
impl Decide {
    /// Why the witness shows nothing, if it does not.
    fn objection(&self, witness: &Witness, budget: &mut Budget) -> Limited<Option<String>> {
        match witness {
            Witness::Word(word) => {
                let membership = Membership::of(word, &self.sides, budget)?;
                let reason = self.claim.why_unrefuted(membership);
                let alphabet = &self.settings.alphabet;
                Ok(reason.map(|reason| yes_no::shows_nothing(word, reason, alphabet)))
            }
            Witness::Family(regex) => self.objection_to_family(regex, budget),
        }
    }

    fn objection_to_family(&self, regex: &Regex, budget: &mut Budget) -> Limited<Option<String>> {
        let alphabet = &self.settings.alphabet;
        let [target, _] = &self.sides;
        let family = Language::from_regex(regex.clone(), alphabet.len());
        let [only_in_family, _] = compare(&family, target, budget).gaps;
        if let Gap::Word(word) = only_in_family {
            let word = shown(&word, alphabet);
            let text = format!("your witness has {word}, which is not in the language");
            return Ok(Some(text));
        }
        if is_finite(&family, budget)? {
            return Ok(Some("your witness has only finitely many words".to_owned()));
        }
        Ok(None)
    }
}
