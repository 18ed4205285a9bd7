//! The Myhill–Nerode relation: a suffix that separates two words, or a set of words that are
//! pairwise distinguishable.
//!
//! ```text
//! suffix: 01
//! words: ε, 0, 00
//! ```
//!
//! Any label will do, or none, and lines of prose are passed over.

use std::collections::VecDeque;

use super::witness;
use crate::code::Code;
use crate::error::Result;
use crate::keywords::Keyword;
use crate::notation::reader::keyed;
use crate::notation::{Parsed, Reader, read_working};
use crate::question::credit::parts::Marks;
use crate::question::message::shown;
use crate::question::reading::{Placed, mark_reading, read_placed_word, read_word_list};
use crate::question::{Ask, Message, Question, Sealing, Setup, Verdict};
use crate::spec::{Options, Value, languages};
use crate::theory::budget::Cost;
use crate::theory::{Alphabet, Budget, Dfa, Effort, Language, Limited, State, Symbol, Word};

pub const ASK: Ask = Ask {
    name: "distinguish",
    keys: &["given", "words", "count"],
    sealing: Sealing::LeftToStaff,
    load,
};

/// Charged for each suffix that waits in the search's queue, and for each of its symbols.
const STEPS_A_SUFFIX: usize = 32;
const STEPS_A_SYMBOL: usize = 4;

/// Asks for a suffix that takes exactly one of two words into the language.
struct Suffix {
    language: Language,
    words: [Word; 2],
    shortest: Word,
}

/// Asks for `count` pairwise distinguishable words.
struct Set {
    /// Minimal, so two words are distinguishable exactly if they lead to different states.
    dfa: Dfa,
    count: usize,
}

fn load(setup: &Setup) -> Result<Box<dyn Question>> {
    let language = setup.language("given")?.language;
    let dfa = language.dfa(&mut setup.budget());
    match (setup.table.get("words"), setup.table.get("count")) {
        (Some(words), None) => Ok(Box::new(Suffix::load(setup, &words, language, dfa)?)),
        (None, Some(count)) => Ok(Box::new(Set::load(&count, dfa)?)),
        (Some(_), Some(_)) | (None, None) => Err(setup.table.error(
            "give either `words`, two words to separate, or `count`, the size of a set to find",
        )),
    }
}

impl Question for Suffix {
    fn mark(&self, answer: &str, options: &Options, effort: &mut Effort) -> Limited<Verdict> {
        let reading = read_working(answer, &options.settings, read_suffix);
        mark_reading(reading, |suffix| {
            let marks = self.judge(suffix, &options.settings.alphabet, &mut effort.verdict)?;
            Ok(marks.verdict(1, options))
        })
    }

    fn solve(&self, options: &Options) -> Option<String> {
        let suffix = options.settings.alphabet.show(&self.shortest);
        Some(format!("suffix: {suffix}\n"))
    }

    fn statement(&self, options: &Options) -> String {
        let alphabet = &options.settings.alphabet;
        let [first, second] = self.words.each_ref().map(|word| shown(word, alphabet));
        format!("Give a suffix that takes exactly one of {first} and {second} into the language.")
    }

    fn blank(&self, _: &Options) -> String {
        "suffix:\n".to_owned()
    }
}

impl Suffix {
    fn load(setup: &Setup, value: &Value, language: Language, dfa: Option<Dfa>) -> Result<Self> {
        let settings = &setup.options.settings;
        let words = setup
            .table
            .each("words", |word| languages::word(word, settings))?;
        let Ok(words) = <[Word; 2]>::try_from(words) else {
            return Err(value.error("`words` must be a list of two words"));
        };
        let budget = &mut setup.budget();
        let found = match dfa {
            Some(dfa) => {
                let [first, second] = words.each_ref().map(|word| dfa.run(State::FIRST, word));
                dfa.separating_suffix(first, second, budget)
            }
            None => search(&language, &words, budget).map(Some),
        };
        let Ok(Some(shortest)) = found else {
            return Err(value.error("no suffix was found that separates these words"));
        };
        Ok(Self {
            language,
            words,
            shortest,
        })
    }

    fn judge(
        &self,
        suffix: Placed<Word>,
        alphabet: &Alphabet,
        budget: &mut Budget,
    ) -> Limited<Marks> {
        let mut marks = Marks::default();
        let [first, second] = extended(&self.words, &suffix.value);
        let has_first = self.language.accepts(&first, budget)?;
        let has_second = self.language.accepts(&second, budget)?;
        if has_first != has_second {
            marks.right();
            return Ok(marks);
        }
        let text = format!(
            "this suffix does not separate the words: {} and {} are both {} the language",
            shown(&first, alphabet),
            shown(&second, alphabet),
            if has_first { "in" } else { "outside" }
        );
        marks.slip(Message::evidence(Code::WrongWitness, text).at(suffix.span));
        Ok(marks)
    }
}

fn extended(words: &[Word; 2], suffix: &[Symbol]) -> [Word; 2] {
    words.each_ref().map(|word| [word, suffix].concat())
}

/// Tries every suffix, shortest first. Without a DFA nothing shows that there is none, so only
/// success or the end of the budget stops it.
fn search(language: &Language, words: &[Word; 2], budget: &mut Budget) -> Limited<Word> {
    let mut queue = VecDeque::from([Word::new()]);
    loop {
        let suffix = queue.pop_front().unwrap_or_default();
        let cost_of_one = Cost::of(suffix.len()) * STEPS_A_SYMBOL + STEPS_A_SUFFIX;
        budget.spend(cost_of_one * language.symbols())?;
        for symbol in Symbol::all(language.symbols()) {
            queue.push_back([&suffix[..], &[symbol]].concat());
        }
        let [first, second] = extended(words, &suffix);
        if language.accepts(&first, budget)? != language.accepts(&second, budget)? {
            return Ok(suffix);
        }
    }
}

impl Question for Set {
    fn mark(&self, answer: &str, options: &Options, _: &mut Effort) -> Limited<Verdict> {
        let reading = read_working(answer, &options.settings, read_set);
        mark_reading(reading, |words| {
            let marks = self.judge(&words, &options.settings.alphabet);
            Ok(marks.verdict(self.count, options))
        })
    }

    fn solve(&self, options: &Options) -> Option<String> {
        let access = self.dfa.access(State::FIRST);
        let words: Vec<_> = access.order[..self.count]
            .iter()
            .map(|&state| options.settings.alphabet.show(&access.word(state)))
            .collect();
        Some(format!("words: {}\n", words.join(", ")))
    }

    fn statement(&self, _: &Options) -> String {
        let count = self.count;
        format!("Give {count} words, each two of which some suffix separates.")
    }

    fn blank(&self, _: &Options) -> String {
        "words:\n".to_owned()
    }
}

impl Set {
    fn load(value: &Value, dfa: Option<Dfa>) -> Result<Self> {
        let Some(dfa) = dfa else {
            let text = "a set of distinguishable words can be checked only for a regular language";
            return Err(value.error(text));
        };
        let count = value.count(2..=usize::MAX)?;
        if count > dfa.len() {
            return Err(value.error(format!(
                "this language has only {} pairwise distinguishable words",
                dfa.len()
            )));
        }
        Ok(Self { dfa, count })
    }

    fn judge(&self, words: &[Placed<Word>], alphabet: &Alphabet) -> Marks {
        let mut marks = Marks::default();
        let mut latest_word_at = vec![None; self.dfa.len()];
        for (index, Placed { value: word, span }) in words.iter().enumerate() {
            let state = self.dfa.run(State::FIRST, word);
            let Some(twin) = latest_word_at[state].replace(word) else {
                // Any word will do for the first.
                if index == 0 {
                    marks.free();
                } else {
                    marks.right();
                }
                continue;
            };
            let text = format!(
                "no suffix separates {} from {}",
                shown(word, alphabet),
                shown(twin, alphabet)
            );
            marks.slip(Message::evidence(Code::WrongWitness, text).at(span.clone()));
        }
        if words.len() < self.count {
            let given = words.len();
            let text = format!("{} words are asked for, and you gave {given}", self.count);
            marks.slip(Message::error(Code::TooFewWords, text));
        }
        marks
    }
}

fn read_suffix(reader: &Reader) -> Parsed<Placed<Word>> {
    let lines = unlabelled_lines(reader);
    let is_just_a_word = |text: &&str| !text.contains([' ', ',']) || !reader.alphabet.is_compact();
    if (lines.len() != 1 || !lines.iter().all(is_just_a_word))
        && let Some(rest) = after_suffix_label(reader.text())
        && let Some(word) = witness::find(reader, rest, reader.alphabet)
    {
        reader.doubt(word, "this was taken as the suffix");
        return read_placed_word(reader, word);
    }
    let [text] = lines[..] else {
        let advice = "write one suffix, as in `suffix: 01`";
        return Err(reader.unknown(reader.text().trim(), advice));
    };
    read_placed_word(reader, text)
}

/// What follows `z =`, or the word "suffix".
fn after_suffix_label(text: &str) -> Option<&str> {
    let label = [" z =", ",z =", "\nz =", " z=", ",z="]
        .into_iter()
        .find_map(|label| text.split_once(label));
    let (_, rest) = label.or_else(|| Keyword::Suffix.split(text))?;
    let rest = rest.trim_start_matches([' ', ':', '=']);
    // Alone, a lone `a` is not taken for the article.
    rest.split([' ', ',', '.', '\n'])
        .find(|word| Keyword::Is.opening(word).is_none())
}

fn read_set(reader: &Reader) -> Parsed<Vec<Placed<Word>>> {
    let mut words = Vec::new();
    for line in unlabelled_lines(reader) {
        words.extend(read_word_list(reader, line)?);
    }
    if words.is_empty() {
        let advice = "write the words with commas between them, as in `words: ε, 0, 00`";
        return Err(reader.unknown(reader.text().trim(), advice));
    }
    Ok(words)
}

/// The lines that are not prose, each without a label such as `suffix:` or `z =`.
fn unlabelled_lines<'t>(reader: &Reader<'t>) -> Vec<&'t str> {
    let mut lines = Vec::new();
    for line in reader.lines() {
        let text = keyed(line).map_or(line, |(_, value)| value);
        if !text.is_empty() && !reader.is_sentence(text) {
            lines.push(text);
        }
    }
    lines
}
