//! Yes or no, with a witness where one exists: claims about languages, and laws of regexes.

use crate::code::Code;
use crate::error::Result;
use crate::notation::{Parsed, Reader, Settings, law, read_with};
use crate::question::Sealing;
use crate::question::credit::parts::Marks;
use crate::question::message::shown;
use crate::question::reading::{mark_reading, read_regex, read_word};
use crate::question::{Ask, Message, Question, Setup, Verdict};
use crate::spec::languages;
use crate::spec::options::Options;
use crate::theory::Effort;
use crate::theory::{Budget, Gap, Language, Limited, OverBudget, Regex, Symbol, Word, compare};

pub const DECIDE: Ask = Ask {
    name: "decide",
    keys: &["claim", "target", "other", "word"],
    sealing: Sealing::LeftToStaff,
    load: load_claim,
};
pub const LAW: Ask = Ask {
    name: "law",
    keys: &["law"],
    sealing: Sealing::Open(&["law"]),
    load: load_law,
};

#[derive(Clone, Copy, PartialEq, Eq)]
enum Claim {
    Empty,
    Finite,
    Member,
    Equal,
    Subset,
    Law,
}

struct Decide {
    claim: Claim,
    /// The second is ∅ where the claim is about one language.
    sides: [Language; 2],
    settings: Settings,
    holds: bool,
    witness: Option<Word>,
    statement: String,
}

fn load_claim(setup: &Setup) -> Result<Box<dyn Question>> {
    use Claim::*;
    let (table, settings) = (&setup.table, &setup.options.settings);
    let claim = table.required("claim")?.choice(&[
        ("empty", Empty),
        ("finite", Finite),
        ("member", Member),
        ("equal", Equal),
        ("subset", Subset),
    ])?;
    for (key, _) in [
        ("other", matches!(claim, Equal | Subset)),
        ("word", claim == Member),
    ]
    .into_iter()
    .filter(|(_, used)| !used)
    {
        table.optional(key, |value| {
            Err::<(), _>(value.error(format!("this claim takes no `{key}`")))
        })?;
    }
    let target = setup.language("target")?.language;
    let other = if matches!(claim, Equal | Subset) {
        setup.language("other")?.language
    } else {
        Language::constant(target.symbols(), false)
    };
    let word = (claim == Member)
        .then(|| languages::word(&table.required("word")?, settings))
        .transpose()?
        .unwrap_or_default();
    let statement = match claim {
        Empty => "Is the language empty? If not, give a word in it.".to_owned(),
        Finite => "Is the language finite?".to_owned(),
        Member => format!("Is {} in the language?", shown(&word, &settings.alphabet)),
        Subset => {
            "Is the first language contained in the second? If not, give a word that shows it."
                .to_owned()
        }
        _ => "Are the two languages equal? If not, give a word that is in only one.".to_owned(),
    };
    settle(
        setup,
        claim,
        [target, other],
        settings.clone(),
        &word,
        statement,
    )
}

fn load_law(setup: &Setup) -> Result<Box<dyn Question>> {
    let value = setup.table.required("law")?;
    let law = law::read(value.text()?, setup.options.settings.syntax)
        .map_err(|error| value.fault(error))?;
    let statement = format!(
        "Does this hold for all languages? If not, give a word, with each variable as a symbol, that only one side has.\n\n{}",
        value.text()?
    );
    settle(setup, Claim::Law, law.sides, law.settings, &[], statement)
}

fn settle(
    setup: &Setup,
    claim: Claim,
    sides: [Language; 2],
    settings: Settings,
    word: &[Symbol],
    statement: String,
) -> Result<Box<dyn Question>> {
    let budget = &mut setup.budget();
    let outcome = match claim {
        Claim::Member => sides[0].accepts(word, budget).map(|holds| (holds, None)),
        Claim::Finite => sides[0]
            .grammar()
            .ok_or(OverBudget)
            .and_then(|grammar| grammar.is_finite(budget))
            .map(|holds| (holds, None)),
        _ => {
            let [left, right] = compare(&sides[0], &sides[1], budget).gaps;
            Gap::first_of(&[
                left,
                if claim == Claim::Subset {
                    Gap::Empty
                } else {
                    right
                },
            ])
            .map(|found| (found.is_none(), found.map(|(word, _)| word)))
        }
    };
    let (holds, witness) = outcome.map_err(|_| {
        setup.table.error(
            "this claim could be neither proved nor refuted, so answers to it cannot be marked",
        )
    })?;
    Ok(Box::new(Decide {
        claim,
        sides,
        settings,
        holds,
        witness,
        statement,
    }))
}

/// Yes or no, and the text after it.
fn read<'t>(reader: &Reader<'t>, claim: Claim) -> Parsed<(bool, &'t str)> {
    let text = reader.text().trim().trim_start_matches('*');
    let (word, rest) = text.split_at(
        text.find(|c: char| !c.is_alphabetic())
            .unwrap_or(text.len()),
    );
    let says = match (word.to_lowercase().as_str(), claim) {
        ("yes" | "y" | "true" | "t", _)
        | ("holds", Claim::Law)
        | ("finite", Claim::Finite)
        | ("empty", Claim::Empty)
        | ("equal", Claim::Equal) => true,
        ("no" | "n" | "false" | "f", _) | ("infinite", Claim::Finite) => false,
        _ => {
            return Err(reader.error(
                Code::Syntax,
                text.lines().next().unwrap_or(text),
                "write `yes`, or `no` and a witness, as in `no: 010`",
            ));
        }
    };
    let mut rest = rest.trim_start_matches(|c: char| {
        c.is_whitespace() || ":,.;-*".contains(c) && !reader.alphabet.uses(c) || c == ':'
    });
    for lead in [
        "counterexample",
        "witness",
        "for example",
        "e.g.",
        "take",
        "w =",
    ] {
        rest = rest
            .get(..lead.len())
            .filter(|start| start.eq_ignore_ascii_case(lead))
            .map_or(rest, |_| {
                rest[lead.len()..].trim_start_matches([':', ',', ' '])
            });
    }
    Ok((says, rest.lines().next().unwrap_or_default().trim()))
}

/// What a student offers against a claim.
enum Witness {
    None,
    Word(Word),
    /// Endlessly many words, against a claim of finiteness.
    Family(Regex),
    /// A regex for each variable of a law, and a word, over symbols of the student's own.
    Instance(Vec<Regex>, Word, Settings),
}

impl Decide {
    fn witness(&self, reader: &Reader, text: &str) -> Parsed<Witness> {
        let needs_one = self.witness.is_some();
        if text.is_empty()
            || !needs_one
                && (self.claim != Claim::Finite
                    || self.holds
                    || reader.is_prose(text)
                    || !text.contains(['*', '^']))
        {
            return Ok(Witness::None);
        } else if self.claim == Claim::Finite {
            return read_regex(reader, text).map(Witness::Family);
        } else if self.claim != Claim::Law || !text.contains('=') {
            // A sentence may follow the word.
            let first = text.split_once([' ', ',']).filter(|(_, rest)| {
                reader.alphabet.is_compact()
                    && reader.alphabet.split(rest).is_none()
                    && !reader.is_epsilon(text)
            });
            return read_word(reader, first.map_or(text, |(word, _)| word)).map(Witness::Word);
        }
        let pieces = reader.split(text, |c| c == ',' || c == ';' || c == ':');
        let values: Vec<_> = pieces
            .iter()
            .map(|piece| piece.rsplit('=').next().unwrap_or(piece).trim())
            .collect();
        let settings = self.settings.inferring(&values);
        let value_of = |name: &String| {
            pieces
                .iter()
                .zip(&values)
                .find(|(piece, _)| {
                    piece
                        .split_once('=')
                        .is_some_and(|(own, _)| own.trim() == name)
                })
                .map(|(_, value)| *value)
        };
        let unreadable = || {
            reader.error(
                Code::Syntax,
                text,
                "give a regex for each variable and then a word, as in `no: R = a, S = b, ab`",
            )
        };
        let images = self.settings.alphabet.names().iter().map(|name| {
            read_with(value_of(name)?, &settings, |own| {
                read_regex(own, own.text())
            })
            .value
        });
        let images = images
            .collect::<Option<Vec<_>>>()
            .filter(|images| images.len() < values.len())
            .ok_or_else(unreadable)?;
        let word = read_with(values[values.len() - 1], &settings, |own| {
            read_word(own, own.text())
        })
        .value
        .ok_or_else(unreadable)?;
        Ok(Witness::Instance(images, word, settings))
    }

    /// Why the witness shows nothing, if it does not.
    fn objection(&self, witness: &Witness, budget: &mut Budget) -> Limited<Option<String>> {
        let (sides, word, alphabet) = match witness {
            Witness::None => {
                return Ok(self.witness.as_ref().map(|_| {
                    "`no` is right, but it needs a word that shows it, as in `no: 010`".to_owned()
                }));
            }
            Witness::Family(regex) => {
                let family = Language::from_regex(regex.clone(), self.settings.alphabet.len());
                return match &compare(&family, &self.sides[0], budget).gaps[0] {
                    Gap::Word(word) => Ok(Some(format!(
                        "your witness has {}, which is not in the language",
                        shown(word, &self.settings.alphabet)
                    ))),
                    _ => Ok(family
                        .grammar()
                        .ok_or(OverBudget)?
                        .is_finite(budget)?
                        .then(|| "your witness has only finitely many words".to_owned())),
                };
            }
            Witness::Word(word) => (self.sides.clone(), word, &self.settings.alphabet),
            Witness::Instance(images, word, settings) => {
                let sides = self.sides.each_ref().map(|side| {
                    side.as_regular()
                        .and_then(|own| own.regex())
                        .unwrap_or(&Regex::Empty)
                });
                budget.spend(
                    (sides[0].size() + sides[1].size())
                        .saturating_mul(16 * images.iter().map(Regex::size).sum::<usize>()),
                )?;
                (
                    sides.map(|side| {
                        Language::from_regex(
                            side.substitute(&|variable| images[variable.index()].clone()),
                            settings.alphabet.len(),
                        )
                    }),
                    word,
                    &settings.alphabet,
                )
            }
        };
        let reason = match (
            self.claim,
            sides[0].accepts(word, budget)?,
            sides[1].accepts(word, budget)?,
        ) {
            (_, true, false) | (Claim::Equal | Claim::Law, false, true) => return Ok(None),
            (Claim::Empty, ..) => "is not in the language",
            (Claim::Subset, false, _) => "is not in the first language",
            (_, true, true) => "is on both sides",
            _ => "is on neither side",
        };
        Ok(Some(format!(
            "`no` is right, but {} {reason}, so it does not show that",
            shown(word, alphabet)
        )))
    }
}

impl Question for Decide {
    fn mark(&self, answer: &str, options: &Options, _effort: &mut Effort) -> Limited<Verdict> {
        let reading = read_with(answer, &self.settings, |reader| {
            let (says, text) = read(reader, self.claim)?;
            Ok((
                says,
                if says {
                    Witness::None
                } else {
                    self.witness(reader, text)?
                },
                reader.span(text).filter(|_| !text.is_empty()),
            ))
        });
        mark_reading(reading, |(says, witness, span)| {
            let mut marks = Marks::default();
            let shows = self.witness.as_ref().map_or(String::new(), |word| {
                format!(", as {} shows", shown(word, &self.settings.alphabet))
            });
            marks.part((says != self.holds).then(|| {
                Message::evidence(
                    Code::WrongClaim,
                    format!(
                        "the answer is `{}`{shows}",
                        if self.holds { "yes" } else { "no" }
                    ),
                )
            }));
            if !says && !self.holds {
                marks.part(
                    self.objection(&witness, &mut Budget::new(options.steps))?
                        .map(|text| Message::evidence(Code::WrongWitness, text).at(span)),
                );
            }
            Ok(marks.verdict(1, options))
        })
    }

    fn solve(&self, _: &Options) -> Option<String> {
        let witness = self.witness.as_ref().map_or(String::new(), |word| {
            format!(": {}", self.settings.alphabet.show(word))
        });
        Some(format!(
            "{}{witness}\n",
            if self.holds { "yes" } else { "no" }
        ))
    }

    fn statement(&self, _: &Options) -> String {
        format!("Answer `yes` or `no`. {}", self.statement)
    }
}
