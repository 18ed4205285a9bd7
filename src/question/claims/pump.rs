//! The pumping lemma: a word in terms of N and a count, tried for each N up to a bound. A pass is not a proof.

use crate::code::Code;
use crate::error::Result;
use crate::notation::pattern::{self, Count, Pattern};
use crate::notation::reader::keyed;
use crate::notation::{Parsed, Reader, Span, read_with};
use crate::phrase::shortened;
use crate::question::Sealing;
use crate::question::construct::check_examples;
use crate::question::message::shown;
use crate::question::reading::mark_reading;
use crate::question::{Ask, Message, Question, Setup, Status, Verdict};
use crate::spec::options::Options;
use crate::theory::Effort;
use crate::theory::{Budget, Language, Limited};

pub const ASK: Ask = Ask {
    name: "pump",
    keys: &["target", "solution", "up_to", "examples"],
    sealing: Sealing::LeftToStaff,
    load,
};

struct Pump {
    language: Language,
    bound: usize,
}

fn load(setup: &Setup) -> Result<Box<dyn Question>> {
    let language = setup.language("target")?.language;
    check_examples(setup, &language)?;
    let mut bound = setup
        .table
        .optional("up_to", |value| value.count(1..=200))?
        .unwrap_or(8);
    if let Some(dfa) = language.dfa(&mut setup.budget()) {
        setup.warn(
            "target",
            "this language is regular, so no word and count can be right",
        );
        bound = bound.max(dfa.len());
    }
    if setup.table.get("solution").is_none() {
        setup.warn(
            "target",
            "without a `solution`, nothing shows that this problem can be answered, and `solve` has no answer for it",
        );
    }
    Ok(Box::new(Pump { language, bound }))
}

type Placed<T> = (T, Option<Span>);

fn read(reader: &Reader) -> Parsed<(Placed<Pattern>, Placed<Count>)> {
    let (mut word, mut times) = (None, None);
    for line in reader
        .lines()
        .into_iter()
        .flat_map(|line| reader.split(line, |c| matches!(c, ';' | ',') && !reader.alphabet.uses(c)))
    {
        let (key, value) = keyed(line).unwrap_or_default();
        let value = value
            .rsplit('=')
            .next()
            .unwrap_or(value)
            .trim()
            .trim_end_matches('.');
        match key.rsplit(' ').next().unwrap_or_default() {
            "word" | "w" | "s" | "string" | "z" => {
                word = Some((pattern::read(reader, value)?, reader.span(value)))
            }
            "pump" | "i" | "k" | "count" => {
                times = Some((pattern::read_count(reader, value)?, reader.span(value)))
            }
            _ => reader.skip_prose(line),
        }
    }
    word.zip(times).ok_or_else(|| {
        reader.error(
            Code::Syntax,
            reader.text().trim(),
            "write a line such as `word: 0^N 1^N` and a line such as `pump: 2`",
        )
    })
}

impl Question for Pump {
    fn mark(&self, answer: &str, options: &Options, _effort: &mut Effort) -> Limited<Verdict> {
        let (alphabet, budget) = (&options.settings.alphabet, &mut Budget::new(options.steps));
        mark_reading(
            read_with(answer, &options.settings, read),
            |((pattern, word_span), (times, times_span))| {
                // A usable word is half of the answer.
                let failed = |n: usize, text: String, span: &Option<Span>, credit: f64| {
                    let mut verdict = Verdict::new(Status::Incorrect).saying(
                        Message::evidence(Code::PumpingFails, format!("for N = {n}, {text}"))
                            .at(span.clone()),
                    );
                    if options.gives_partial_credit() && credit > 0.0 {
                        verdict.credit = credit;
                        verdict.messages.push(Message::note(
                        Code::Credit,
                        "partial credit: the word is in the language and long enough, which is 1 of 2 parts",
                    ));
                    }
                    Ok(verdict)
                };
                let mut words = Vec::new();
                for n in 1..=self.bound {
                    let Some(word) = pattern.word(n, budget)? else {
                        return failed(
                            n,
                            "a power in your word is not a whole number from 0 up".to_owned(),
                            &word_span,
                            0.0,
                        );
                    };
                    if word.len() < n || !self.language.accepts(&word, budget)? {
                        let fault = if word.len() < n {
                            "is shorter than N"
                        } else {
                            "is not in the language"
                        };
                        return failed(
                            n,
                            format!("your word is {}, which {fault}", shown(&word, alphabet)),
                            &word_span,
                            0.0,
                        );
                    }
                    words.push((n, word));
                }
                for (n, word) in words {
                    for (start, end) in
                        (1..=n).flat_map(|end| (0..end).map(move |start| (start, end)))
                    {
                        let [x, y, z] = [&word[..start], &word[start..end], &word[end..]];
                        let Some(count) = times.value(n, y.len())? else {
                            return failed(
                                n,
                                "your count is not a whole number from 0 up".to_owned(),
                                &times_span,
                                0.5,
                            );
                        };
                        budget.spend(count.saturating_mul(4 * y.len()))?;
                        let pumped = [x, &y.repeat(count), z].concat();
                        if self.language.accepts(&pumped, budget)? {
                            let [x, y, z] = [x, y, z]
                                .map(|part| shortened(&alphabet.show(part), 60).into_owned());
                            return failed(
                                n,
                                format!(
                                    "the split x = {x}, y = {y}, z = {z} survives: with y taken {count} times it \
                                    gives {}, which is in the language",
                                    shown(&pumped, alphabet)
                                ),
                                &times_span,
                                0.5,
                            );
                        }
                    }
                }
                let text = format!(
                    "every legal split leaves the language, for each N up to {}; that is a check, not a proof for all N",
                    self.bound
                );
                Ok(Verdict {
                    checked_up_to: Some(self.bound),
                    ..Verdict::new(Status::Unrefuted)
                }
                .saying(Message::note(Code::Unrefuted, text)))
            },
        )
    }

    fn solve(&self, _: &Options) -> Option<String> {
        None
    }

    fn statement(&self, _: &Options) -> String {
        "Give a word in terms of the pumping length N, such as `0^N 1^N`, and how many times to take y.".to_owned()
    }

    fn blank(&self, _: &Options) -> String {
        "word:\npump:\n".to_owned()
    }
}
