//! A whole number: one that staff state, or a count of a language's states or words.
//!
//! ```text
//! 3        3 states        n = 2^5 - 1        It has 1,024 words.
//! ```
//!
//! It stands on the line labelled `Answer:`, or else on the only line with digits, or alone on the
//! first or the last. Of a chain of equalities the end counts.

use num_bigint::BigUint;

use crate::code::Code;
use crate::error::Result;
use crate::keywords::{Keyword, is_han};
use crate::notation::{Parsed, Reader, pattern, read_with, read_working, slice};
use crate::question::reading::{announced, mark_reading};
use crate::question::{Ask, Message, Question, Sealing, Setup, Status, Verdict};
use crate::spec::Options;
use crate::spec::options::Requirement;
use crate::theory::enumeration::Census;
use crate::theory::{Effort, Language, Limited};

pub const ASK: Ask = Ask {
    name: "number",
    keys: &["value", "target", "of", "length"],
    sealing: Sealing::LeftToStaff,
    load,
};

const LONGEST_LENGTH: usize = 1_000;
const MOST_DIGITS: usize = 10_000;

#[derive(Clone, Copy)]
enum Measure {
    MinimalStates,
    Words,
}

struct Number {
    value: BigUint,
    /// Whether the value counts a dead state, which some textbooks leave out.
    may_lack_a_dead_state: bool,
    statement: String,
}

fn load(setup: &Setup) -> Result<Box<dyn Question>> {
    let table = &setup.table;
    let Some(value) = table.get("value") else {
        if table.get("target").is_none() {
            return Err(
                table.error("give the number as `value`, or a `target` and what to count as `of`")
            );
        }
        return Ok(Box::new(measured(
            &setup.language("target")?.language,
            setup,
        )?));
    };
    if let Some(other) = ["target", "of", "length"]
        .into_iter()
        .find_map(|key| table.get(key))
    {
        return Err(other.error("this problem has a `value`, so there is nothing to count"));
    }
    Ok(Box::new(Number::new(
        value.count(0..=usize::MAX)?.into(),
        "Answer with a number.",
    )))
}

fn measured(language: &Language, setup: &Setup) -> Result<Number> {
    let table = &setup.table;
    let measures = [
        ("minimal-states", Measure::MinimalStates),
        ("words", Measure::Words),
    ];
    let measure = table.required("of")?.choice(&measures)?;
    if let Some(value) = table.get("length") {
        let Measure::Words = measure else {
            return Err(value.error("`length` goes with `of = \"words\"`"));
        };
        let length = value.count(0..=LONGEST_LENGTH)?;
        let counts =
            setup.limited(|budget| Census::new(language, budget).counts(length, budget))?;
        return Ok(Number::new(
            counts[length].clone(),
            &format!("Give the number of words of length {length}."),
        ));
    }
    let target = table.required("target")?;
    let Some(dfa) = language.dfa(&mut setup.budget()) else {
        return Err(target.error("no finite automaton was found for this target within the budget, so this cannot be counted"));
    };
    match measure {
        Measure::MinimalStates => {
            let has_a_dead_state = dfa
                .states()
                .any(|state| dfa.is_trap(state) && !dfa.is_accepting(state));
            Ok(Number {
                may_lack_a_dead_state: has_a_dead_state
                    && !setup.options.requirements.contains(&Requirement::Complete),
                ..Number::new(
                    dfa.len().into(),
                    "Give the number of states of the minimal DFA, with its dead state if it has one.",
                )
            })
        }
        Measure::Words => {
            let bound = dfa
                .length_bound()
                .ok_or_else(|| target.error("this language is infinite; give a `length`"))?;
            let counts = setup.limited(|budget| dfa.count_by_length(bound, budget))?;
            Ok(Number::new(
                counts.into_iter().sum(),
                "Give the number of words.",
            ))
        }
    }
}

impl Number {
    fn new(value: BigUint, statement: &str) -> Self {
        Self {
            value,
            may_lack_a_dead_state: false,
            statement: statement.to_owned(),
        }
    }

    fn judge(&self, written: &BigUint) -> Verdict {
        if *written == self.value {
            return Verdict::new(Status::Correct);
        }
        let direction = if *written < self.value {
            "small"
        } else {
            "large"
        };
        let verdict = Verdict::new(Status::Incorrect).saying(Message::evidence(
            Code::WrongClaim,
            format!("this number is too {direction}"),
        ));
        if self.may_lack_a_dead_state && written + 1u8 == self.value {
            let reason = "this number may leave out a dead state, as some textbooks do";
            return verdict.doubted(Message::referral(Code::TwoMeanings, reason));
        }
        verdict
    }
}

impl Question for Number {
    fn mark(&self, answer: &str, options: &Options, _: &mut Effort) -> Limited<Verdict> {
        mark_reading(read_working(answer, &options.settings, read), |written| {
            Ok(self.judge(&written))
        })
    }

    fn solve(&self, _: &Options) -> Option<String> {
        Some(format!("{}\n", self.value))
    }

    fn statement(&self, _: &Options) -> String {
        self.statement.clone()
    }
}

fn read(reader: &Reader) -> Parsed<BigUint> {
    let mut lines = announced(reader).map_or_else(|| reader.lines(), |line| vec![line]);
    lines.retain(|line| line.contains(|sign: char| sign.is_ascii_digit()));
    let is_bare = |line: &str| digits(line.trim_matches(['*', '.', ' '])).is_some();
    let line = match lines[..] {
        [only] => Some(only),
        [first, .., last] if is_bare(first) != is_bare(last) => {
            let bare = if is_bare(first) { first } else { last };
            reader.doubt(
                bare,
                "this was taken as the answer, and the other lines as working",
            );
            Some(bare)
        }
        _ => None,
    };
    let advice = "write one whole number, on a line of its own";
    line.and_then(|line| in_line(reader, line))
        .ok_or_else(|| reader.unknown(reader.text().trim(), advice))
}

fn in_line(reader: &Reader, line: &str) -> Option<BigUint> {
    let has_digits = |text: &&str| text.contains(|sign: char| sign.is_ascii_digit());
    let claim = Keyword::Because
        .split(line)
        .map(|(claim, _)| claim)
        .filter(has_digits)
        .unwrap_or(line);
    let before_remark = claim
        .split_once(" (")
        .filter(|(_, remark)| remark.contains(char::is_alphabetic));
    let claim = before_remark
        .map(|(claim, _)| claim)
        .filter(has_digits)
        .unwrap_or(claim);
    let hedges = [Keyword::Hedge, Keyword::Negation, Keyword::Bound];
    if hedges.iter().any(|keyword| keyword.occurs_in(claim))
        || claim.contains(['<', '>', '≤', '≥', '≠'])
        || claim.contains("!=")
        || claim.contains("ε=")
    {
        return None;
    }
    let end = claim.rsplit('=').next()?.trim_matches(['*', '.', ',', ' ']);
    if let Some(number) = digits(end).or_else(|| sum(reader, end)) {
        return Some(number);
    }
    let (number, rest) = first_number(end)?;
    let is_a_noun = |word: &str| Keyword::State.is_stem_of(word) || Keyword::Word.is_stem_of(word);
    // Anything else may change the number, as "plus a dead state" or "squared" does.
    let has_only_a_noun_after = match Vec::from_iter(rest.split_whitespace())[..] {
        [] => true,
        [noun] | [noun, "of", "length", _] | [noun, "in", "total" | "all"] => {
            is_a_noun(noun.trim_start_matches('个'))
        }
        _ => false,
    };
    let before = slice::before(end, number).trim_end_matches(['*', ' ']);
    let is_introduced = before.is_empty()
        || before.ends_with(':')
        || [Keyword::Is, Keyword::Amounts]
            .iter()
            .any(|keyword| keyword.strip_ending(before).is_some());
    if !has_only_a_noun_after || !is_introduced {
        return None;
    }
    digits(number).or_else(|| sum(reader, number))
}

/// The first word that has a digit, and what follows it.
fn first_number(text: &str) -> Option<(&str, &str)> {
    let mut words = text.split(|sign: char| sign.is_whitespace() || is_han(sign));
    let word = words.find(|word| word.contains(|sign: char| sign.is_ascii_digit()))?;
    let rest = &text[slice::before(text, word).len() + word.len()..];
    Some((word.trim_matches(['*', '.', ',']), rest))
}

/// With or without commas between the thousands.
fn digits(text: &str) -> Option<BigUint> {
    let is_grouped = text.split(',').skip(1).all(|group| group.len() == 3);
    let is_plain = text
        .chars()
        .all(|sign| sign.is_ascii_digit() || sign == ',');
    (is_grouped && is_plain && text.len() <= MOST_DIGITS)
        .then(|| text.replace(',', "").parse().ok())?
}

/// Such as `2^5 - 1`.
fn sum(reader: &Reader, text: &str) -> Option<BigUint> {
    if text.contains(|sign: char| sign.is_alphabetic() || sign == '|') {
        return None;
    }
    let count = read_with(text, reader.settings, |reader| {
        pattern::read_count(reader, reader.text(), None)
    })
    .value?;
    Some(count.value(0, 0).ok()??.into())
}
