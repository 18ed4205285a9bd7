//! A chain of equal regexes, from the given one down to a stated size.
//!
//! ```text
//! line = regex { ("=" | "≡") regex } [reason]       = (0+1)* by idempotence
//! ```
//!
//! The chain runs on from line to line. Each regex is compared with the one before it, so a broken
//! step is charged once, and the sound steps after it are carried. An equation about something else,
//! on a line of its own, is a lemma.

use crate::code::Code;
use crate::error::Result;
use crate::keywords::Keyword;
use crate::notation::{Model, Parsed, Reader, read_working, write};
use crate::question::credit::parts::{Marks, difference};
use crate::question::reading::{Placed, mark_reading, read_regex, skip_remark, without_reason};
use crate::question::{Ask, Message, Question, Sealing, Setup, Verdict};
use crate::spec::Options;
use crate::theory::shorten::short_regex;
use crate::theory::{Alphabet, Budget, Effort, Limited, Regex, Regular};

pub const ASK: Ask = Ask {
    name: "simplify",
    keys: &["given", "max_size", "solution"],
    sealing: Sealing::Open(&["max_size"]),
    load,
};

const EQUALS_SIGNS: [char; 2] = ['=', '≡'];

struct Simplify {
    given: Regex,
    max_size: usize,
    /// The shortest that was found, which need not be the shortest there is.
    shortest: Regex,
}

fn load(setup: &Setup) -> Result<Box<dyn Question>> {
    let (given, _) = setup.written("given", "a regex", |model| match model {
        Model::Regex(expression) => Some(expression.regex),
        Model::Automaton(_) | Model::Grammar(_) | Model::Pda(_) | Model::Tm(_) => None,
    })?;
    let max_size = setup.table.required("max_size")?.count(1..=usize::MAX)?;
    let language = Regular::from_regex(given.clone(), setup.options.settings.alphabet.len());
    let shortest = setup.limited(|budget| short_regex(&language, budget))?;
    if given.size() <= max_size {
        let text = format!("the given regex already has size {}", given.size());
        setup.warn("max_size", text);
    } else if shortest.size() > max_size && setup.table.get("solution").is_none() {
        let text = format!(
            "the shortest regex found has size {}, so there may be no right answer; a `solution` \
             would show that there is one",
            shortest.size()
        );
        setup.warn("max_size", text);
    }
    Ok(Box::new(Simplify {
        given,
        max_size,
        shortest,
    }))
}

impl Question for Simplify {
    fn mark(&self, answer: &str, options: &Options, effort: &mut Effort) -> Limited<Verdict> {
        mark_reading(read_working(answer, &options.settings, read), |chain| {
            let marks = self.judge(&chain, &options.settings.alphabet, &mut effort.verdict)?;
            Ok(marks.verdict(1, options))
        })
    }

    fn solve(&self, options: &Options) -> Option<String> {
        if self.shortest.size() > self.max_size {
            return None;
        }
        let given = spelled(&self.given, options);
        let shortest = spelled(&self.shortest, options);
        Some(format!("{given}\n= {shortest}\n"))
    }

    fn statement(&self, options: &Options) -> String {
        format!(
            "Simplify, with `=` between the steps, to size {} or less. Each symbol, ε, ∅, union \
             sign and star counts one.\n\n{}",
            self.max_size,
            spelled(&self.given, options)
        )
    }
}

fn spelled(regex: &Regex, options: &Options) -> String {
    write::regex(regex, &options.settings.alphabet, options.settings.syntax)
}

/// Regexes with `=` between them. Each is placed at the sign before it, since that is what a broken
/// step gets wrong.
type Chain = Vec<Placed<Regex>>;

/// A line that has a left side and a sign opens a new chain.
fn read(reader: &Reader) -> Parsed<Vec<Chain>> {
    let mut chains = vec![Chain::new()];
    for line in reader.lines() {
        let Some(line) = without_prose(reader, line) else {
            skip_remark(reader, line);
            continue;
        };
        let mut chain = Chain::new();
        // Cleaning has made `->` of `=>`.
        let is_sign = |c: char| EQUALS_SIGNS.contains(&c) || (c == '>' && !reader.alphabet.uses(c));
        let mut signs = line.matches(is_sign);
        let mut sign_before = None;
        for piece in line.split(is_sign) {
            let text = piece
                .trim_end_matches(|c| c == '-' && !reader.alphabet.uses(c))
                .trim();
            if !text.is_empty() {
                let regex = read_regex(reader, text)?;
                chain.push(Placed::new(regex, reader, sign_before.unwrap_or(text)));
            }
            sign_before = signs.next();
        }
        match chains.last_mut() {
            Some(last) if line.starts_with(EQUALS_SIGNS) || chain.len() < 2 => last.extend(chain),
            _ => chains.push(chain),
        }
    }
    if chains.iter().all(Vec::is_empty) {
        let advice = "write regexes with `=` between them, as in `a*a* = a*`";
        return Err(reader.unknown(reader.text().trim(), advice));
    }
    Ok(chains)
}

/// Without a reason at its end, or an opening such as "so the answer is". `None` if all is prose.
fn without_prose<'t>(reader: &Reader, line: &'t str) -> Option<&'t str> {
    let opens_with_prose = |text: &str| {
        let first_word = text.split([' ', ':', '=']).next().unwrap_or_default();
        reader.is_sentence(&format!("{first_word}:"))
    };
    let mut rest = line.trim();
    if opens_with_prose(rest) {
        let opening = rest.split(EQUALS_SIGNS).next().unwrap_or(rest);
        let after_label = opening.rsplit_once(':').map(|(_, after)| after);
        let tail = after_label
            .or(Keyword::Is.after_last(opening))
            .unwrap_or("");
        rest = rest[opening.len() - tail.len()..].trim_start();
    }
    let rest =
        without_reason(reader, rest).trim_end_matches(|c| c == '.' && !reader.alphabet.uses(c));
    (!rest.is_empty() && !opens_with_prose(rest)).then_some(rest)
}

impl Simplify {
    fn judge(&self, chains: &[Chain], alphabet: &Alphabet, budget: &mut Budget) -> Limited<Marks> {
        let mut marks = Marks::default();
        let mut main: Vec<&Placed<Regex>> = Vec::new();
        for (index, chain) in chains.iter().enumerate() {
            let previous = main.last().map_or(&self.given, |last| &last.value);
            let is_a_lemma = match chain.first() {
                Some(first) if index > 0 => {
                    difference(&first.value, previous, alphabet, budget)?.is_some()
                }
                _ => false,
            };
            if !is_a_lemma {
                main.extend(chain);
                continue;
            }
            // It earns nothing, but must be true.
            for (before, after) in chain.iter().zip(&chain[1..]) {
                if let Some(slip) = broken_step(&before.value, after, alphabet, budget)? {
                    marks.slip(slip);
                }
            }
        }
        self.judge_main_chain(&main, marks, alphabet, budget)
    }

    fn judge_main_chain(
        &self,
        chain: &[&Placed<Regex>],
        mut marks: Marks,
        alphabet: &Alphabet,
        budget: &mut Budget,
    ) -> Limited<Marks> {
        let mut previous = &self.given;
        let mut smallest = self.given.size();
        let mut has_progress = false;
        for step in chain {
            let regex = &step.value;
            if let Some(slip) = broken_step(previous, step, alphabet, budget)? {
                marks.slip(slip);
            } else if regex.size() < smallest {
                // Only a new low earns anything, so that growing and shrinking does not pay.
                let slip = self.departure(regex, alphabet, budget)?;
                marks.part_or_carried(slip, || Ok(true))?;
                has_progress = true;
            }
            smallest = smallest.min(regex.size());
            previous = regex;
        }

        if previous.size() > self.max_size {
            let text = format!(
                "your last regex has size {}, but must have at most {}; each symbol, ε, ∅, union \
                 sign and star counts one",
                previous.size(),
                self.max_size
            );
            marks.slip(Message::error(Code::TooLong, text));
        } else if has_progress {
            // A small regex that no sound step led to earns nothing for being small.
            let slip = self.departure(previous, alphabet, budget)?;
            marks.part_or_carried(slip, || Ok(true))?;
        }
        Ok(marks)
    }

    /// How a regex differs from the given one, if an earlier step has led it away.
    fn departure(
        &self,
        regex: &Regex,
        alphabet: &Alphabet,
        budget: &mut Budget,
    ) -> Limited<Option<Message>> {
        let how = difference(regex, &self.given, alphabet, budget)?;
        Ok(how.map(|how| Message::evidence(Code::BrokenStep, format!("this regex {how}"))))
    }
}

fn broken_step(
    before: &Regex,
    after: &Placed<Regex>,
    alphabet: &Alphabet,
    budget: &mut Budget,
) -> Limited<Option<Message>> {
    let Some(how) = difference(&after.value, before, alphabet, budget)? else {
        return Ok(None);
    };
    let text = format!("this `=` does not hold: the regex after it {how}");
    Ok(Some(
        Message::evidence(Code::BrokenStep, text).at(after.span.clone()),
    ))
}
