//! A suffix that separates two words, or a set of words that are pairwise distinguishable.

use crate::code::Code;
use crate::error::Result;
use crate::notation::reader::keyed;
use crate::notation::{Parsed, Reader, read_with};
use crate::question::Sealing;
use crate::question::credit::parts::Marks;
use crate::question::message::shown;
use crate::question::reading::{mark_reading, read_word, word_list};
use crate::question::{Ask, Message, Question, Setup, Verdict};
use crate::spec::languages;
use crate::spec::options::Options;
use crate::theory::Effort;
use crate::theory::description::any;
use crate::theory::{Budget, Dfa, Language, Limited, State, Symbol, Word};

pub const ASK: Ask = Ask {
    name: "distinguish",
    keys: &["given", "words", "count"],
    sealing: Sealing::LeftToStaff,
    load,
};

struct Suffix {
    language: Language,
    words: [Word; 2],
    shortest: Word,
}

struct Set {
    dfa: Dfa,
    count: usize,
}

fn load(setup: &Setup) -> Result<Box<dyn Question>> {
    let (table, language) = (&setup.table, setup.language("given")?.language);
    let dfa = language.dfa(&mut setup.budget());
    match (table.get("words"), table.get("count")) {
        (None, Some(value)) => {
            let dfa = dfa.ok_or_else(|| {
                value.error(
                    "a set of distinguishable words can be checked only for a regular language",
                )
            })?;
            let count = value.count(2..=usize::MAX)?;
            if count > dfa.len() {
                Err(value.error(format!(
                    "this language has only {} pairwise distinguishable words",
                    dfa.len()
                )))
            } else {
                Ok(Box::new(Set { dfa, count }))
            }
        }
        (Some(value), None) => {
            let words = table.each("words", |word| {
                languages::word(word, &setup.options.settings)
            })?;
            let words: [Word; 2] = words
                .try_into()
                .map_err(|_| value.error("`words` must be a list of two words"))?;
            let budget = &mut setup.budget();
            let shortest = match dfa {
                Some(dfa) => dfa.separating_suffix(
                    dfa.run(State::FIRST, &words[0]),
                    dfa.run(State::FIRST, &words[1]),
                    budget,
                ),
                None => search(&language, &words, budget).map(Some),
            };
            Ok(Box::new(Suffix {
                shortest: shortest
                    .ok()
                    .flatten()
                    .ok_or_else(|| value.error("no suffix was found that separates these words"))?,
                language,
                words,
            }))
        }
        _ => Err(table.error(
            "give either `words`, two words to separate, or `count`, the size of a set to find",
        )),
    }
}

fn outcomes(
    language: &Language,
    words: &[Word; 2],
    suffix: &[Symbol],
    budget: &mut Budget,
) -> Limited<[bool; 2]> {
    Ok([
        language.accepts(&[&words[0], suffix].concat(), budget)?,
        language.accepts(&[&words[1], suffix].concat(), budget)?,
    ])
}

/// Tries every suffix in order, until the budget ends.
fn search(language: &Language, words: &[Word; 2], budget: &mut Budget) -> Limited<Word> {
    let mut suffixes = std::collections::VecDeque::from([Word::new()]);
    let mut found = Word::new();
    any(0.., |_: usize| {
        found = suffixes.pop_front().unwrap_or_default();
        budget.spend(language.symbols() * (32 + 4 * found.len()))?;
        suffixes
            .extend(Symbol::all(language.symbols()).map(|symbol| [&found[..], &[symbol]].concat()));
        outcomes(language, words, &found, budget).map(|[first, second]| first != second)
    })?;
    Ok(found)
}

/// The answer without a label such as `suffix:` or `z =`.
fn unlabelled<'t>(reader: &Reader<'t>) -> Vec<&'t str> {
    reader
        .lines()
        .into_iter()
        .map(|line| keyed(line).map_or(line, |(_, value)| value))
        .filter(|line| !line.is_empty() && !reader.is_prose(line))
        .collect()
}

impl Question for Suffix {
    fn mark(&self, answer: &str, options: &Options, _effort: &mut Effort) -> Limited<Verdict> {
        let reading = read_with(answer, &options.settings, |reader| {
            match unlabelled(reader)[..] {
                [text] => Ok((read_word(reader, text)?, reader.span(text))),
                _ => Err(reader.error(
                    Code::Syntax,
                    reader.text().trim(),
                    "write one suffix, as in `suffix: 01`",
                )),
            }
        });
        mark_reading(reading, |(suffix, span)| {
            let [first, second] = outcomes(
                &self.language,
                &self.words,
                &suffix,
                &mut Budget::new(options.steps),
            )?;
            let [a, b] = self
                .words
                .each_ref()
                .map(|word| shown(&[&word[..], &suffix].concat(), &options.settings.alphabet));
            let text = format!(
                "this suffix does not separate the words: {a} and {b} are both {} the language",
                if first { "in" } else { "outside" }
            );
            let mut marks = Marks::default();
            marks.part(
                (first == second).then(|| Message::evidence(Code::WrongWitness, text).at(span)),
            );
            Ok(marks.verdict(1, options))
        })
    }

    fn solve(&self, options: &Options) -> Option<String> {
        Some(format!(
            "suffix: {}\n",
            options.settings.alphabet.show(&self.shortest)
        ))
    }

    fn statement(&self, options: &Options) -> String {
        let [first, second] = self
            .words
            .each_ref()
            .map(|word| shown(word, &options.settings.alphabet));
        format!("Give a suffix that takes exactly one of {first} and {second} into the language.")
    }

    fn blank(&self, _: &Options) -> String {
        "suffix:\n".to_owned()
    }
}

impl Question for Set {
    fn mark(&self, answer: &str, options: &Options, _effort: &mut Effort) -> Limited<Verdict> {
        let reading = read_with(answer, &options.settings, |reader| {
            let texts = unlabelled(reader)
                .into_iter()
                .flat_map(|line| word_list(reader, line));
            texts
                .map(|text| Ok((read_word(reader, text)?, reader.span(text))))
                .collect::<Parsed<Vec<_>>>()
        });
        mark_reading(reading, |words| {
            let (mut marks, mut first_word) = (Marks::default(), vec![None; self.dfa.len()]);
            for (word, span) in &words {
                let name = |word: &Word| shown(word, &options.settings.alphabet);
                let twin = first_word[self.dfa.run(State::FIRST, word)].replace(word);
                marks.part(twin.map(|twin| {
                    Message::evidence(
                        Code::WrongWitness,
                        format!("no suffix separates {} from {}", name(word), name(twin)),
                    )
                    .at(span.clone())
                }));
            }
            if words.len() < self.count {
                marks.part(Some(Message::error(
                    Code::TooFewWords,
                    format!(
                        "{} words are asked for, and you gave {}",
                        self.count,
                        words.len()
                    ),
                )));
            }
            Ok(marks.verdict(self.count, options))
        })
    }

    fn solve(&self, options: &Options) -> Option<String> {
        let access = self.dfa.access(State::FIRST);
        Some(format!(
            "words: {}\n",
            Vec::from_iter(
                access.order[..self.count]
                    .iter()
                    .map(|&state| options.settings.alphabet.show(&access.word(state)))
            )
            .join(", ")
        ))
    }

    fn statement(&self, _: &Options) -> String {
        format!(
            "Give {} words, each two of which some suffix separates.",
            self.count
        )
    }

    fn blank(&self, _: &Options) -> String {
        "words:\n".to_owned()
    }
}
