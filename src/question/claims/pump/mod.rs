//! The pumping lemma for regular languages: a word in terms of the pumping length N, and how many
//! times to take y.
//!
//! ```text
//! word: 0^N 1^N
//! pump: 2
//! ```
//!
//! Each N up to a bound is tried, with all of its N(N+1)/2 splits. A pass is not a proof for every
//! N, so the best status is `unrefuted`.

use crate::code::Code;
use crate::error::Result;
use crate::keywords::Keyword;
use crate::notation::pattern::{self, Count, Pattern};
use crate::notation::reader::keyed;
use crate::notation::{Parsed, Reader, Span, read_with};
use crate::phrase::shortened;
use crate::question::construct::check_examples;
use crate::question::message::shown;
use crate::question::reading::{Placed, after_last_equals, mark_reading};
use crate::question::{Ask, Message, Question, Sealing, Setup, Status, Verdict};
use crate::spec::Options;
use crate::theory::budget::Cost;
use crate::theory::{Alphabet, Budget, Effort, Language, Limited, Symbol, Word};

pub const ASK: Ask = Ask {
    name: "pump",
    keys: &["target", "solution", "up_to", "examples"],
    sealing: Sealing::LeftToStaff,
    load,
};

const DEFAULT_BOUND: usize = 8;
const LARGEST_BOUND: usize = 200;
/// A usable word is half of the answer.
const CREDIT_FOR_THE_WORD: f64 = 0.5;
const STEPS_A_PUMPED_SYMBOL: usize = 4;
const LONGEST_PIECE_SHOWN: usize = 60;

/// The letters that textbooks use.
const WORD_LETTERS: [&str; 3] = ["w", "s", "z"];
const COUNT_LETTERS: [&str; 2] = ["i", "k"];

struct Pump {
    language: Language,
    /// The largest N that is tried.
    bound: usize,
}

/// What the student gives.
struct Argument {
    word: Placed<Pattern>,
    count: Placed<Count>,
}

fn load(setup: &Setup) -> Result<Box<dyn Question>> {
    let language = setup.language("target")?.language;
    check_examples(setup, &language)?;
    let mut bound = setup
        .table
        .optional("up_to", |value| value.count(1..=LARGEST_BOUND))?
        .unwrap_or(DEFAULT_BOUND);
    if let Some(dfa) = language.dfa(&mut setup.budget()) {
        let text = "this language is regular, so no word and count can be right";
        setup.warn("target", text);
        // The lemma holds once N is the number of states, so every answer fails by then.
        bound = bound.max(dfa.len());
    }
    if setup.table.get("solution").is_none() {
        let text = "without a `solution`, nothing shows that this problem can be answered, and \
                    `solve` has no answer for it";
        setup.warn("target", text);
    }
    Ok(Box::new(Pump { language, bound }))
}

impl Question for Pump {
    fn mark(&self, answer: &str, options: &Options, effort: &mut Effort) -> Limited<Verdict> {
        mark_reading(read_with(answer, &options.settings, read), |argument| {
            self.judge(&argument, options, &mut effort.verdict)
        })
    }

    fn solve(&self, _: &Options) -> Option<String> {
        None
    }

    fn statement(&self, _: &Options) -> String {
        "Give a word in terms of the pumping length N, such as `0^N 1^N`, and how many times to \
         take y."
            .to_owned()
    }

    fn blank(&self, _: &Options) -> String {
        "word:\npump:\n".to_owned()
    }
}

/// Labelled clauses, on lines of their own or between commas. A label's last word decides, so
/// `let w = …` is read too. A later clause replaces an earlier one.
fn read(reader: &Reader) -> Parsed<Argument> {
    let is_separator = |c: char| matches!(c, ';' | ',') && !reader.alphabet.uses(c);
    let mut word = None;
    let mut count = None;
    for line in reader.lines() {
        for clause in reader.split(line, is_separator) {
            let (key, value) = keyed(clause).unwrap_or_default();
            let label = key.rsplit(' ').next().unwrap_or_default();
            let text = after_last_equals(value).trim_end_matches('.');
            if WORD_LETTERS.contains(&label) || Keyword::Word.is(label) {
                word = Some(Placed::new(pattern::read(reader, text)?, reader, text));
            } else if COUNT_LETTERS.contains(&label) || Keyword::Pump.is(label) {
                let value = pattern::read_count(reader, text)?;
                count = Some(Placed::new(value, reader, text));
            } else {
                reader.skip_prose(clause);
            }
        }
    }
    let (Some(word), Some(count)) = (word, count) else {
        let advice = "write a line such as `word: 0^N 1^N` and a line such as `pump: 2`";
        return Err(reader.error(Code::Syntax, reader.text().trim(), advice));
    };
    Ok(Argument { word, count })
}

impl Pump {
    fn judge(
        &self,
        argument: &Argument,
        options: &Options,
        budget: &mut Budget,
    ) -> Limited<Verdict> {
        let alphabet = &options.settings.alphabet;
        let Argument { word, count } = argument;

        // The word is checked for every N first, since its share of the credit depends on them all.
        let mut instances = Vec::new();
        for n in 1..=self.bound {
            let Some(instance) = word.value.word(n, budget)? else {
                let fault = "a power in your word is not a whole number from 0 up";
                return Ok(failure(n, fault, &word.span));
            };
            if let Some(fault) = self.fault_in_word(&instance, n, alphabet, budget)? {
                return Ok(failure(n, &fault, &word.span));
            }
            instances.push((n, instance));
        }

        for (n, instance) in instances {
            if let Some(fault) =
                self.fault_in_count(&count.value, &instance, n, alphabet, budget)?
            {
                return Ok(crediting_the_word(failure(n, &fault, &count.span), options));
            }
        }
        Ok(self.unrefuted())
    }

    fn fault_in_word(
        &self,
        word: &Word,
        n: usize,
        alphabet: &Alphabet,
        budget: &mut Budget,
    ) -> Limited<Option<String>> {
        let fault = if word.len() < n {
            "is shorter than N"
        } else if !self.language.accepts(word, budget)? {
            "is not in the language"
        } else {
            return Ok(None);
        };
        let word = shown(word, alphabet);
        Ok(Some(format!("your word is {word}, which {fault}")))
    }

    /// Tries each split that the lemma allows: y is not empty, and xy has at most `n` symbols.
    fn fault_in_count(
        &self,
        count: &Count,
        word: &Word,
        n: usize,
        alphabet: &Alphabet,
        budget: &mut Budget,
    ) -> Limited<Option<String>> {
        for end in 1..=n {
            for start in 0..end {
                let (xy, z) = word.split_at(end);
                let (x, y) = xy.split_at(start);
                let Some(times) = count.value(n, y.len())? else {
                    let fault = "your count is not a whole number from 0 up";
                    return Ok(Some(fault.to_owned()));
                };
                budget.spend(Cost::of(times) * y.len() * STEPS_A_PUMPED_SYMBOL)?;
                let pumped = [x, &y.repeat(times), z].concat();
                if self.language.accepts(&pumped, budget)? {
                    return Ok(Some(survival([x, y, z], times, &pumped, alphabet)));
                }
            }
        }
        Ok(None)
    }

    fn unrefuted(&self) -> Verdict {
        let text = format!(
            "every legal split leaves the language, for each N up to {}; that is a check, not a \
             proof for all N",
            self.bound
        );
        let mut verdict = Verdict::new(Status::Unrefuted);
        verdict.checked_up_to = Some(self.bound);
        verdict.saying(Message::note(Code::Unrefuted, text))
    }
}

fn survival(split: [&[Symbol]; 3], times: usize, pumped: &Word, alphabet: &Alphabet) -> String {
    let [x, y, z] =
        split.map(|piece| shortened(&alphabet.show(piece), LONGEST_PIECE_SHOWN).into_owned());
    format!(
        "the split x = {x}, y = {y}, z = {z} survives: with y taken {times} times it gives {}, \
         which is in the language",
        shown(pumped, alphabet)
    )
}

fn failure(n: usize, fault: &str, span: &Option<Span>) -> Verdict {
    let message = Message::evidence(Code::PumpingFails, format!("for N = {n}, {fault}"));
    Verdict::new(Status::Incorrect).saying(message.at(span.clone()))
}

fn crediting_the_word(mut verdict: Verdict, options: &Options) -> Verdict {
    if !options.gives_partial_credit() {
        return verdict;
    }
    verdict.credit = CREDIT_FOR_THE_WORD;
    let text = "partial credit: the word is in the language and long enough, which is 1 of 2 parts";
    verdict.saying(Message::note(Code::Credit, text))
}
