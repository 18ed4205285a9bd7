//! Give words that are in a language, and words that are not.

use crate::code::Code;
use crate::error::Result;
use crate::notation::reader::keyed;
use crate::notation::{Parsed, Reader, Span, read_with};
use crate::phrase::counted;
use crate::question::Sealing;
use crate::question::construct::check_examples;
use crate::question::credit::parts::Marks;
use crate::question::message::shown;
use crate::question::reading::{mark_reading, read_word, word_list};
use crate::question::{Ask, Message, Question, Setup, Verdict};
use crate::spec::options::Options;
use crate::spec::source::Value;
use crate::theory::Effort;
use crate::theory::enumeration::Census;
use crate::theory::{Budget, Language, Limited, Word};

pub const ASK: Ask = Ask {
    name: "words",
    keys: &["target", "accept", "reject", "shortest", "examples"],
    sealing: Sealing::LeftToStaff,
    load,
};

const SIDES: [&str; 2] = ["in", "out"];
const PLACES: [&str; 2] = ["in the language", "outside the language"];

struct Words {
    language: Language,
    /// The first words in the language and outside it, as many as are asked for.
    first: [Vec<Word>; 2],
    shortest: bool,
}

fn load(setup: &Setup) -> Result<Box<dyn Question>> {
    let language = setup.language("target")?.language;
    check_examples(setup, &language)?;
    let keys = ["accept", "reject"];
    let mut first = [Vec::new(), Vec::new()];
    for (side, words) in [
        language.clone(),
        setup.limited(|budget| language.complement(budget))?,
    ]
    .iter()
    .enumerate()
    {
        let (wanted, budget) = (
            setup
                .table
                .optional(keys[side], |value| value.count(0..=100))?
                .unwrap_or(2),
            &mut setup.budget(),
        );
        first[side] = Census::new(words, budget)
            .first(wanted, 0..=usize::MAX, budget)
            .0;
        if first[side].len() < wanted {
            let text = format!(
                "{} asked for {}, but only {} could be found",
                counted(wanted, "word") + if wanted == 1 { " is" } else { " are" },
                PLACES[side],
                first[side].len()
            );
            return Err(setup
                .table
                .get(keys[side])
                .unwrap_or(setup.table)
                .error(text));
        }
    }
    if first.iter().all(Vec::is_empty) {
        return Err(setup
            .table
            .error("this problem asks for no words; set `accept` or `reject`"));
    }
    Ok(Box::new(Words {
        language,
        first,
        shortest: setup
            .table
            .optional("shortest", Value::flag)?
            .unwrap_or(false),
    }))
}

type Given = [Vec<(Word, Option<Span>)>; 2];

impl Words {
    fn read(&self, reader: &Reader) -> Parsed<Given> {
        let mut given = Given::default();
        let mut side = [1, 0]
            .into_iter()
            .find(|&side| self.first[1 - side].is_empty());
        for line in reader
            .lines()
            .into_iter()
            .flat_map(|line| reader.split(line, |c| c == ';' && line.matches(':').count() > 1))
        {
            let named = keyed(line).and_then(|(key, list)| {
                let has = |words: &[&str]| {
                    key.split(|c: char| !c.is_alphabetic() && c != '∉')
                        .any(|word| {
                            words
                                .iter()
                                .any(|own| word == *own || own.len() > 4 && word.starts_with(own))
                        })
                };
                let side = if has(&["out", "outside", "not", "non", "reject", "nonmember", "∉"]) {
                    1
                } else if has(&["in", "inside", "accept", "member", "ε"]) {
                    0
                } else {
                    return None;
                };
                Some((side, list))
            });
            side = named.map(|(side, _)| side).or(side);
            let side = side.ok_or_else(|| {
                reader.error(
                    Code::Syntax,
                    line,
                    "write `in:` before the words in the language, and `out:` before the others",
                )
            })?;
            for text in word_list(reader, named.map_or(line, |(_, list)| list)) {
                given[side].push((read_word(reader, text)?, reader.span(text)));
            }
        }
        Ok(given)
    }
}

impl Question for Words {
    fn mark(&self, answer: &str, options: &Options, _effort: &mut Effort) -> Limited<Verdict> {
        let (alphabet, budget) = (&options.settings.alphabet, &mut Budget::new(options.steps));
        mark_reading(
            read_with(answer, &options.settings, |reader| self.read(reader)),
            |given| {
                let mut marks = Marks::default();
                for (side, words) in given.iter().enumerate() {
                    let mut lengths: Vec<_> = self.first[side].iter().map(Vec::len).collect();
                    let (mut seen, mut counted_words) = (rustc_hash::FxHashSet::default(), 0);
                    for (word, span) in words {
                        let slip = |code, text: &str| {
                            Some(
                                Message::evidence(
                                    code,
                                    format!("{} {text}", shown(word, alphabet)),
                                )
                                .at(span.clone()),
                            )
                        };
                        let is_extra = counted_words >= self.first[side].len();
                        let slip = if self.language.accepts(word, budget)? != (side == 0) {
                            slip(Code::WrongWord, &format!("is {}", PLACES[1 - side]))
                        } else if !seen.insert(word) {
                            if is_extra {
                                continue;
                            } else {
                                slip(Code::RepeatedWord, "is listed twice")
                            }
                        } else if let Some(at) = lengths
                            .iter()
                            .position(|&length| length == word.len() || !self.shortest)
                        {
                            lengths.remove(at);
                            None
                        } else if lengths.is_empty() {
                            continue;
                        } else {
                            slip(
                                Code::NotShortest,
                                &format!(
                                    "is {}, but there is a shorter word that you have not listed",
                                    PLACES[side]
                                ),
                            )
                        };
                        counted_words += 1;
                        marks.part(slip);
                    }
                    let text = format!(
                        "{} {} asked for, and you gave {}",
                        counted(self.first[side].len(), "word"),
                        PLACES[side],
                        words.len()
                    );
                    if counted_words < self.first[side].len() {
                        marks.part(Some(Message::error(Code::TooFewWords, text)));
                    }
                }
                Ok(marks.verdict(self.first[0].len() + self.first[1].len(), options))
            },
        )
    }

    fn solve(&self, options: &Options) -> Option<String> {
        let alphabet = &options.settings.alphabet;
        let separator = if alphabet.uses(',') { "; " } else { ", " };
        let lines = SIDES
            .iter()
            .zip(&self.first)
            .filter(|(_, words)| !words.is_empty());
        Some(
            lines
                .map(|(side, words)| {
                    format!(
                        "{side}: {}\n",
                        Vec::from_iter(words.iter().map(|word| alphabet.show(word)))
                            .join(separator)
                    )
                })
                .collect(),
        )
    }

    fn statement(&self, _: &Options) -> String {
        let asked = self
            .first
            .iter()
            .zip(PLACES)
            .filter(|(words, _)| !words.is_empty())
            .map(|(words, place)| format!("{} {place}", counted(words.len(), "word")));
        format!(
            "Give {}{}.",
            asked.collect::<Vec<_>>().join(" and "),
            if self.shortest {
                ", the shortest there are"
            } else {
                ""
            }
        )
    }

    fn blank(&self, _: &Options) -> String {
        SIDES
            .iter()
            .zip(&self.first)
            .filter(|(_, words)| !words.is_empty())
            .map(|(side, _)| format!("{side}:\n"))
            .collect()
    }
}
