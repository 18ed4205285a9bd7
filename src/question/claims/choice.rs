//! Multiple choice, with one right option or several.
//!
//! ```text
//! a, b        (a) and (b)        b) complement        [x] b) complement        none
//! ```
//!
//! A line labelled `Answer:` outranks the others, and what follows "because" is a remark.

use std::collections::BTreeSet;

use crate::code::Code;
use crate::error::Result;
use crate::keywords::Keyword;
use crate::notation::{Parsed, Reader, read_working};
use crate::phrase::listed;
use crate::question::reading::{announced, mark_reading};
use crate::question::{Ask, Message, Question, Sealing, Setup, Status, Verdict};
use crate::spec::Options;
use crate::theory::{Effort, Limited};

pub const ASK: Ask = Ask {
    name: "choice",
    keys: &["options", "correct"],
    sealing: Sealing::LeftToStaff,
    load,
};

const LETTERS: &str = "abcdefghijklmnopqrstuvwxyz";
const AROUND_A_LETTER: [char; 10] = ['(', ')', '[', ']', '{', '}', '.', ':', '*', ' '];
const TICKS: [&str; 6] = ["[x]", "[X]", "☑", "☒", "✓", "✔"];
const EMPTY_BOXES: [&str; 3] = ["[ ]", "[]", "☐"];

struct Choice {
    options: Vec<String>,
    /// By index.
    correct: BTreeSet<usize>,
}

fn load(setup: &Setup) -> Result<Box<dyn Question>> {
    let listed = setup.table.required("options")?;
    let options = setup
        .table
        .each("options", |option| Ok(option.text()?.trim().to_owned()))?;
    if !(2..=LETTERS.len()).contains(&options.len()) {
        return Err(listed.error("there must be from 2 to 26 options"));
    }
    let mut question = Choice {
        options,
        correct: BTreeSet::new(),
    };
    for value in setup.table.required("correct")?.items() {
        let Some(index) = question.index_of(value.text()?) else {
            let last = letter(question.options.len() - 1);
            return Err(value.error(format!(
                "this must be one option's letter, from a to {last}"
            )));
        };
        question.correct.insert(index);
    }
    Ok(Box::new(question))
}

fn letter(index: usize) -> &'static str {
    &LETTERS[index..=index]
}

/// Without what typing may vary.
fn plain(text: &str) -> String {
    let is_noise = |sign: char| sign.is_whitespace() || "$`.*".contains(sign);
    text.replace(is_noise, "").to_lowercase()
}

/// Up to "because", or to a sentence that follows or stands in brackets.
fn without_remark<'t>(reader: &Reader, line: &'t str) -> &'t str {
    let claim = Keyword::Because
        .split(line)
        .filter(|(claim, _)| !line[claim.len()..].trim_start().starts_with("but"))
        .map_or(line, |(claim, _)| claim);
    let cuts = [". ", " ("]
        .into_iter()
        .filter_map(|sign| claim.split_once(sign));
    match cuts
        .filter(|(_, remark)| {
            remark.split(' ').count() > 3 && !remark.contains('(') && reader.is_sentence(remark)
        })
        .min_by_key(|(before, _)| before.len())
    {
        Some((before, remark)) => {
            reader.doubt(remark, "this was taken as a remark");
            before
        }
        None => claim,
    }
}

/// "The wrong ones are" is not.
fn is_neutral(lead_in: &str) -> bool {
    let last = lead_in.split_whitespace().next_back().unwrap_or_default();
    let names_the_answer = Keyword::Answer.is_stem_of(last) && !Keyword::Fails.occurs_in(lead_in);
    last.is_empty() || names_the_answer || Keyword::Subject.is(last) || Keyword::Filler.is(last)
}

/// Without "the answer is" or "option".
fn without_lead_in(claim: &str) -> &str {
    let mut rest = claim;
    for keyword in [Keyword::Is, Keyword::Choice] {
        if let Some((lead_in, after)) = keyword.split(rest)
            && !Keyword::Negation.occurs_in(lead_in)
            && !Keyword::Hedge.occurs_in(lead_in)
            && is_neutral(lead_in)
        {
            rest = after;
        }
    }
    rest
}

impl Question for Choice {
    fn mark(&self, answer: &str, options: &Options, _: &mut Effort) -> Limited<Verdict> {
        let reading = read_working(answer, &options.settings, |reader| self.read(reader));
        mark_reading(reading, |chosen| Ok(self.judge(&chosen, options)))
    }

    fn solve(&self, _: &Options) -> Option<String> {
        if self.correct.is_empty() {
            return Some("none\n".to_owned());
        }
        Some(Vec::from_iter(self.correct.iter().copied().map(letter)).join(", ") + "\n")
    }

    fn statement(&self, _: &Options) -> String {
        let mut text =
            "Give the letter of each option that is right, or write `none`.\n\n".to_owned();
        for (index, option) in self.options.iter().enumerate() {
            text += &format!("({}) {option}\n", letter(index));
        }
        text
    }
}

// Reading.
impl Choice {
    fn read(&self, reader: &Reader) -> Parsed<BTreeSet<usize>> {
        let mut lines = announced(reader).map_or_else(|| reader.lines(), |line| vec![line]);
        let has_ticks = lines
            .iter()
            .any(|line| TICKS.iter().any(|tick| line.contains(tick)));
        if has_ticks {
            lines.retain(|line| !EMPTY_BOXES.iter().any(|empty| line.contains(empty)));
        }
        let mut chosen = BTreeSet::new();
        let mut lines_read = 0;
        for line in lines {
            let after_tick = TICKS.iter().find_map(|tick| Some(line.split_once(tick)?.1));
            match self.read_line(reader, after_tick.unwrap_or(line)) {
                Some(indices) if !has_ticks || after_tick.is_some() => {
                    chosen.extend(indices);
                    lines_read += 1;
                }
                _ if lines_read > 0 && reader.is_sentence(line) => {
                    reader.doubt(line, "this line was taken as a remark");
                }
                _ => {
                    return Err(
                        reader.unknown(line, "write the letters that you choose, as in `a, c`")
                    );
                }
            }
        }
        let whole = reader.text().trim();
        if lines_read == 0 {
            return Err(reader.unknown(whole, "no option is chosen here"));
        } else if lines_read == self.options.len() && chosen.len() == lines_read && !has_ticks {
            reader.doubt(
                whole,
                "this may be a copy of the options, and not a choice of them all",
            );
        }
        Ok(chosen)
    }

    fn read_line(&self, reader: &Reader, line: &str) -> Option<Vec<usize>> {
        if let Some(index) = self.one_option(reader, line) {
            return Some(vec![index]);
        }
        if let Some((letter, reply)) = line.trim().split_once(' ')
            && let Some(index) = self
                .index_of(letter)
                .filter(|_| letter.ends_with([')', '.', ':']))
            && let reply = reply.trim_matches(AROUND_A_LETTER)
            && (Keyword::Yes.is(reply) || Keyword::No.is(reply))
        {
            return Some(Vec::from_iter(Keyword::Yes.is(reply).then_some(index)));
        }
        let claim = without_lead_in(without_remark(reader, line));
        if Keyword::Nothing.is(claim.trim_matches(AROUND_A_LETTER)) {
            return Some(Vec::new());
        }
        let mut indices = Vec::new();
        for piece in claim
            .split([',', ';', '、', '，'])
            .flat_map(|piece| piece.split(" and "))
            .filter(|piece| !piece.trim().is_empty())
        {
            match self.one_option(reader, piece) {
                Some(index) => indices.push(index),
                None => indices.extend(self.letters(reader, piece)?),
            }
        }
        (!indices.is_empty()).then_some(indices)
    }

    /// Its letter, its text, or both.
    fn one_option(&self, reader: &Reader, written: &str) -> Option<usize> {
        let by_text = |text: &str| {
            self.options
                .iter()
                .position(|option| plain(option) == plain(text))
        };
        if let Some(index) = self.index_of(written) {
            if by_text(written).is_some_and(|other| other != index) {
                reader.doubt(
                    written,
                    "this was taken as a letter, but is an option's text too",
                );
            }
            return Some(index);
        }
        let with_letter =
            written
                .trim()
                .split_once([')', '.', ':', ' '])
                .and_then(|(first, text)| {
                    self.index_of(first)
                        .filter(|&index| plain(&self.options[index]) == plain(text))
                });
        // `T` or `F`.
        let by_initial = || {
            let initial = Some(plain(written)).filter(|initial| initial.len() == 1)?;
            let fitting = (0..self.options.len())
                .filter(|&index| plain(&self.options[index]).starts_with(&initial));
            <[usize; 1]>::try_from(Vec::from_iter(fitting))
                .ok()
                .map(|[only]| only)
                .filter(|_| self.options.len() == 2)
        };
        with_letter.or_else(|| by_text(written)).or_else(by_initial)
    }

    /// `a and c`, `a c` or `ac`.
    fn letters(&self, reader: &Reader, text: &str) -> Option<Vec<usize>> {
        let mut indices = Vec::new();
        for word in text.split(AROUND_A_LETTER).filter(|word| !word.is_empty()) {
            if word == "&" || word.chars().count() > 1 && reader.is_and(word) {
                continue;
            }
            let run = word
                .split_inclusive(|_| true)
                .map(|sign| self.index_of(sign));
            let run: Vec<usize> = run.collect::<Option<_>>()?;
            // `bad` is a word, and no list.
            if !run.is_sorted_by(|left, right| left < right) {
                return None;
            }
            indices.extend(run);
        }
        Some(indices)
    }

    fn index_of(&self, text: &str) -> Option<usize> {
        let text = text.trim_matches(AROUND_A_LETTER).to_lowercase();
        (0..self.options.len()).find(|&index| letter(index) == text)
    }
}

// Judging.
impl Choice {
    fn judge(&self, chosen: &BTreeSet<usize>, options: &Options) -> Verdict {
        if *chosen == self.correct {
            return Verdict::new(Status::Correct);
        }
        let mut verdict = Verdict::new(Status::Incorrect);
        let wrong = Vec::from_iter(
            chosen
                .difference(&self.correct)
                .map(|&index| format!("({})", letter(index))),
        );
        let hits = chosen.intersection(&self.correct).count();
        if !wrong.is_empty() {
            let verb = if wrong.len() == 1 { "is" } else { "are" };
            let text = format!("{} {verb} not right", listed(&wrong, "and"));
            verdict
                .messages
                .push(Message::evidence(Code::WrongClaim, text));
        }
        if hits < self.correct.len() {
            verdict.messages.push(Message::evidence(
                Code::MissingPart,
                "an option that is right was not chosen",
            ));
        }
        // Choosing everything, nothing or at random earns nothing.
        if options.gives_partial_credit() && self.correct.len() > 1 {
            let others = (self.options.len() - self.correct.len()).max(1);
            verdict.credit = (hits as f64 / self.correct.len() as f64
                - wrong.len() as f64 / others as f64)
                .max(0.0);
            let opening = if verdict.credit > 0.0 {
                "partial credit"
            } else {
                "no partial credit"
            };
            let text = format!(
                "{opening}: it is the share of the right options that you chose, less the share of the wrong ones"
            );
            verdict.messages.push(Message::note(Code::Credit, text));
        }
        verdict
    }
}
