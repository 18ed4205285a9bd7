//! A chain of equal regexes, from the given one down to a stated size.

use crate::code::Code;
use crate::error::Result;
use crate::notation::{Model, Parsed, Reader, Span, read_with, write};
use crate::question::Sealing;
use crate::question::credit::parts::{Marks, difference};
use crate::question::reading::{mark_reading, read_regex};
use crate::question::{Ask, Message, Question, Setup, Verdict};
use crate::spec::options::Options;
use crate::theory::Effort;
use crate::theory::shorten::short_regex;
use crate::theory::{Budget, Limited, Regex, Regular};

pub const ASK: Ask = Ask {
    name: "simplify",
    keys: &["given", "max_size", "solution"],
    sealing: Sealing::Open(&["max_size"]),
    load,
};

struct Simplify {
    given: Regex,
    max_size: usize,
    shortest: Regex,
}

fn load(setup: &Setup) -> Result<Box<dyn Question>> {
    let (given, _) = setup.written("given", "a regex", |model| {
        if let Model::Regex(expression) = model {
            Some(expression.regex)
        } else {
            None
        }
    })?;
    let max_size = setup.table.required("max_size")?.count(1..=usize::MAX)?;
    let shortest = setup.limited(|budget| {
        short_regex(
            &Regular::from_regex(given.clone(), setup.options.settings.alphabet.len()),
            budget,
        )
    })?;
    if given.size() <= max_size {
        setup.warn(
            "max_size",
            format!("the given regex already has size {}", given.size()),
        );
    } else if shortest.size() > max_size && setup.table.get("solution").is_none() {
        setup.warn(
            "max_size",
            format!(
                "the shortest regex found has size {}, so there may be no right answer; a \
            `solution` would show that there is one",
                shortest.size()
            ),
        );
    }
    Ok(Box::new(Simplify {
        given,
        max_size,
        shortest,
    }))
}

/// Each regex, with the `=` before it. The name of a law may follow a step, after `by` or in brackets.
fn read(reader: &Reader) -> Parsed<Vec<(Regex, Option<Span>)>> {
    let mut chain = Vec::new();
    for line in reader.lines() {
        let mut pieces = line
            .match_indices(['=', '≡'])
            .map(|(at, sign)| (at + sign.len(), sign))
            .peekable();
        let (mut start, mut sign) = (0, None);
        loop {
            let end = pieces
                .peek()
                .map_or(line.len(), |(after, sign)| after - sign.len());
            let text = line[start..end].trim();
            let is_reason = |rest: &str| {
                rest.trim_start_matches([' ', '(', '['])
                    .split(|c: char| !c.is_alphabetic())
                    .next()
                    .is_some_and(|word| reader.is_prose(&format!("{word}:")))
            };
            let text = text
                .match_indices(' ')
                .find(|(at, _)| is_reason(&text[*at..]))
                .map_or(text, |(at, _)| &text[..at]);
            if !text.is_empty() {
                chain.push((read_regex(reader, text)?, reader.span(sign.unwrap_or(text))));
            }
            let Some(next) = pieces
                .next()
                .filter(|_| text.len() == line[start..end].trim().len())
            else {
                break;
            };
            (start, sign) = (next.0, Some(next.1));
        }
    }
    Ok(chain)
}

impl Question for Simplify {
    fn mark(&self, answer: &str, options: &Options, _effort: &mut Effort) -> Limited<Verdict> {
        mark_reading(read_with(answer, &options.settings, read), |chain| {
            let (mut marks, budget) = (Marks::default(), &mut Budget::new(options.steps));
            let (mut previous, mut progress) = (&self.given, false);
            for (regex, span) in &chain {
                let slip = difference(regex, previous, &options.settings.alphabet, budget)?;
                // A step that changes nothing in size is checked, but earns nothing, so that padding does not pay.
                progress |= slip.is_none() && regex.size() < previous.size();
                if slip.is_some() || regex.size() < previous.size() {
                    marks.part(slip.map(|how| {
                        Message::evidence(
                            Code::BrokenStep,
                            format!("this `=` does not hold: the regex after it {how}"),
                        )
                        .at(span.clone())
                    }));
                }
                previous = regex;
            }
            if previous.size() > self.max_size {
                let text = format!(
                    "your last regex has size {}, but must have at most {}; each symbol, ε, ∅, \
                        union sign and star counts one",
                    previous.size(),
                    self.max_size
                );
                marks.part(Some(Message::error(Code::TooLong, text)));
            } else if progress {
                marks.part(None);
            }
            Ok(marks.verdict(1, options))
        })
    }

    fn solve(&self, options: &Options) -> Option<String> {
        let [given, shortest] = [&self.given, &self.shortest]
            .map(|regex| write::regex(regex, &options.settings.alphabet, options.settings.syntax));
        (self.shortest.size() <= self.max_size).then(|| format!("{given}\n= {shortest}\n"))
    }

    fn statement(&self, options: &Options) -> String {
        let given = write::regex(
            &self.given,
            &options.settings.alphabet,
            options.settings.syntax,
        );
        format!(
            "Simplify, with `=` between the steps, to size {} or less. Each symbol, ε, ∅, union sign and star counts one.\n\n{given}",
            self.max_size
        )
    }
}
