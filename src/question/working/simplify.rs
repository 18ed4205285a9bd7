//! A chain of equal regexes, from the given one down to a stated size.
//!
//! ```text
//! line = regex { ("=" | "≡") regex } [reason]       = (0+1)* by idempotence
//! ```
//!
//! The chain runs on from line to line. Each regex is compared with the one before it, so a broken
//! step does not spoil those after it.

use crate::code::Code;
use crate::error::Result;
use crate::notation::{Model, Parsed, Reader, read_with, write};
use crate::question::credit::parts::{Marks, difference};
use crate::question::reading::{Placed, mark_reading, read_regex};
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
        Model::Automaton(_) | Model::Grammar(_) | Model::Pda(_) => None,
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
        mark_reading(read_with(answer, &options.settings, read), |chain| {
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

/// Each regex is placed at the `=` before it, since that is what a broken step gets wrong.
fn read(reader: &Reader) -> Parsed<Vec<Placed<Regex>>> {
    let mut chain = Vec::new();
    for line in reader.lines() {
        let mut signs = line.matches(EQUALS_SIGNS);
        let mut sign_before = None;
        for piece in line.split(EQUALS_SIGNS).map(str::trim) {
            let reason = reason_start(reader, piece);
            let text = &piece[..reason.unwrap_or(piece.len())];
            if !text.is_empty() {
                let regex = read_regex(reader, text)?;
                chain.push(Placed::new(regex, reader, sign_before.unwrap_or(text)));
            }
            // A reason takes the rest of the line, for it may quote a law with an `=` of its own.
            if reason.is_some() {
                break;
            }
            sign_before = signs.next();
        }
    }
    Ok(chain)
}

/// The offset of the first space that a word of prose follows, in brackets or not.
fn reason_start(reader: &Reader, text: &str) -> Option<usize> {
    for (offset, _) in text.match_indices(' ') {
        let rest = text[offset..].trim_start_matches([' ', '(', '[']);
        let word = rest.split(|c: char| !c.is_alphabetic()).next()?;
        // One word counts as prose only as a heading, hence the colon.
        if reader.is_sentence(&format!("{word}:")) {
            return Some(offset);
        }
    }
    None
}

impl Simplify {
    fn judge(
        &self,
        chain: &[Placed<Regex>],
        alphabet: &Alphabet,
        budget: &mut Budget,
    ) -> Limited<Marks> {
        let mut marks = Marks::default();
        let mut previous = &self.given;
        let mut has_progress = false;
        for Placed { value: regex, span } in chain {
            if let Some(how) = difference(regex, previous, alphabet, budget)? {
                let text = format!("this `=` does not hold: the regex after it {how}");
                marks.slip(Message::evidence(Code::BrokenStep, text).at(span.clone()));
            } else if regex.size() < previous.size() {
                // Only a step that shortens the regex earns anything, so that padding does not pay.
                marks.right();
                has_progress = true;
            }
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
            marks.right();
        }
        Ok(marks)
    }
}
