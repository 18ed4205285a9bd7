//! Regular languages that meet some conditions, such as A ≠ B with A* = B*.
//!
//! ```text
//! A = a
//! B = {a, aa}
//! ```
//!
//! Each condition alone is easily met, so there is no partial credit.

mod condition;

use crate::code::Code;
use crate::error::Result;
use crate::keywords::Keyword;
use crate::notation::{Parsed, Reader, Settings, read_working, write};
use crate::phrase::{listed, quoted};
use crate::question::reading::{mark_reading, read_regex, with_names, without_reason};
use crate::question::{Ask, Message, Question, Sealing, Setup, Status, Verdict};
use crate::spec::Options;
use crate::theory::{Budget, Chore, Effort, Limited, Regex, Symbol};
use condition::Condition;

pub const ASK: Ask = Ask {
    name: "example",
    keys: &["languages", "such_that", "solution"],
    sealing: Sealing::Open(&["languages", "such_that"]),
    load,
};

const MOST_LANGUAGES: usize = 6;
/// A model answer is sought among so many choices of small regexes.
const MOST_CHOICES_TRIED: usize = 5_000;

struct Example {
    names: Vec<String>,
    conditions: Vec<Condition>,
}

fn load(setup: &Setup) -> Result<Box<dyn Question>> {
    let table = &setup.table;
    let settings = &setup.options.settings;
    if settings.alphabet.len() == 0 {
        return Err(table.error("this problem has no alphabet; give `alphabet = \"…\"`"));
    }
    let mut names: Vec<String> = Vec::new();
    for value in table.required("languages")?.items() {
        let name = value.text()?.to_owned();
        let is_a_name =
            name.starts_with(char::is_alphabetic) && name.chars().all(char::is_alphanumeric);
        if !is_a_name || names.contains(&name) || settings.alphabet.split(&name).is_some() {
            return Err(value.error("each language needs a name of its own, such as `A` or `L1`, that is no word over the alphabet"));
        }
        names.push(name);
    }
    if !(1..=MOST_LANGUAGES).contains(&names.len()) {
        return Err(table.required("languages")?.error(format!(
            "there must be from 1 to {MOST_LANGUAGES} languages"
        )));
    }
    let extended = with_names(settings, names.clone());
    let conditions = table.each("such_that", |value| {
        condition::read(value.text()?, &extended).map_err(|fault| value.fault(fault))
    })?;
    if conditions.is_empty() {
        return Err(table.error("this problem needs `such_that`, a list of conditions"));
    }
    let question = Example { names, conditions };
    setup.warn_if_unsolved("such_that", || question.solve(setup.options));
    Ok(Box::new(question))
}

impl Question for Example {
    fn mark(&self, answer: &str, options: &Options, effort: &mut Effort) -> Limited<Verdict> {
        let reading = read_working(answer, &options.settings, |reader| {
            let images = reader.recover(self.read(reader));
            // A language may be given in many ways that are no regex.
            reader.excuse_errors();
            Ok(images.unwrap_or_default())
        });
        mark_reading(reading, |images| {
            let mut verdict = Verdict::new(Status::Incorrect);
            for condition in &self.conditions {
                if let Some(fact) =
                    condition.objection(&images, &options.settings.alphabet, &mut effort.verdict)?
                {
                    let text = format!("{} does not hold: {fact}", quoted(&condition.text));
                    verdict
                        .messages
                        .push(Message::evidence(Code::WrongWitness, text));
                }
            }
            Ok(if verdict.messages.is_empty() {
                Verdict::new(Status::Correct)
            } else {
                verdict
            })
        })
    }

    fn solve(&self, options: &Options) -> Option<String> {
        let Settings {
            alphabet, syntax, ..
        } = &options.settings;
        let images = self
            .search(&options.settings, &mut Chore::Writing.budget())
            .ok()??;
        let mut text = String::new();
        for (name, image) in self.names.iter().zip(&images) {
            text += &format!("{name} = {}\n", write::regex(image, alphabet, *syntax));
        }
        Some(text)
    }

    fn statement(&self, _: &Options) -> String {
        let conditions = listed(
            self.conditions
                .iter()
                .map(|condition| format!("`{}`", condition.text)),
            "and",
        );
        format!(
            "Give a regex for {} such that {conditions}.",
            listed(&self.names, "and for")
        )
    }

    fn blank(&self, _: &Options) -> String {
        self.names
            .iter()
            .map(|name| format!("{name} =\n"))
            .collect()
    }
}

impl Example {
    /// A regex for each name. A later `A = …` may be part of the reasoning, so the first counts.
    fn read(&self, reader: &Reader) -> Parsed<Vec<Regex>> {
        let mut images = vec![None; self.names.len()];
        for clause in clauses(reader) {
            let definition = clause
                .split_once('=')
                .and_then(|(left, right)| Some((self.name_ending(left)?, right)));
            match definition {
                Some((index, right)) if images[index].is_none() && !right.trim().is_empty() => {
                    let text = without_reason(reader, right.trim());
                    let last = text.rsplit('=').next().unwrap_or(text);
                    if self.names.iter().any(|name| last.contains(name)) {
                        return Err(reader
                            .unknown(clause, "write each language out, without the other names"));
                    }
                    images[index] = Some(read_regex(
                        reader,
                        text.trim_end_matches(|sign| sign == '.' && !reader.alphabet.uses('.')),
                    )?);
                }
                Some(_) => reader.doubt(clause, "this was taken as a remark"),
                None => reader.skip_prose(clause),
            }
        }
        let named = self.names.iter().zip(images);
        named
            .map(|(name, image)| {
                image.ok_or_else(|| {
                    reader.unknown(
                        reader.text().trim(),
                        format!("no line such as `{name} = …` was found"),
                    )
                })
            })
            .collect()
    }

    /// The language that `A` or `Let A` names.
    fn name_ending(&self, text: &str) -> Option<usize> {
        let mut words = text.split([' ', ':']).filter(|word| !word.is_empty());
        let last = words.next_back()?.replace(['_', '{', '}'], "");
        let is_a_lead_in =
            words.all(|word| word.len() > 1 && word.chars().all(char::is_alphabetic));
        self.names
            .iter()
            .position(|name| *name == last && is_a_lead_in)
    }

    fn search(&self, settings: &Settings, budget: &mut Budget) -> Limited<Option<Vec<Regex>>> {
        let small = small_regexes(settings.alphabet.len());
        let names = self.names.len() as u32;
        // The first few regexes are tried in every way before any further one is.
        for used in (1..=small.len()).take_while(|used| used.pow(names) <= MOST_CHOICES_TRIED) {
            'choices: for choice in 0..used.pow(names) {
                let indices = Vec::from_iter((0..names).map(|name| choice / used.pow(name) % used));
                if !indices.contains(&(used - 1)) {
                    continue;
                }
                let images = Vec::from_iter(indices.iter().map(|&index| small[index].clone()));
                for condition in &self.conditions {
                    if condition
                        .objection(&images, &settings.alphabet, budget)?
                        .is_some()
                    {
                        continue 'choices;
                    }
                }
                return Ok(Some(images));
            }
        }
        Ok(None)
    }
}

fn clauses<'t>(reader: &Reader<'t>) -> Vec<&'t str> {
    let mut clauses = Vec::new();
    for line in reader.lines() {
        if line.matches('=').count() < 2 {
            clauses.push(line);
            continue;
        }
        for mut rest in reader.split(line, |sign| {
            ",;.".contains(sign) && !reader.alphabet.uses(sign)
        }) {
            while let Some((before, after)) = Keyword::And
                .split(rest)
                .filter(|(before, _)| before.contains('='))
            {
                clauses.push(before.trim());
                rest = after.trim();
            }
            clauses.push(rest);
        }
    }
    clauses.retain(|clause| !clause.is_empty());
    clauses
}

/// Over the first two symbols, the plainest first.
fn small_regexes(symbols: usize) -> Vec<Regex> {
    let [a, b] = [0, 1.min(symbols - 1)].map(Symbol::new);
    let words = [&[a][..], &[b], &[], &[a, a], &[a, b]].map(Regex::word);
    let star = |regex: &Regex| Regex::Star(Box::new(regex.clone()));
    let mut regexes = words.to_vec();
    regexes.extend([
        Regex::Empty,
        star(&words[0]),
        star(&words[1]),
        Regex::any_word(symbols),
    ]);
    for (index, word) in words.iter().enumerate() {
        regexes.extend(
            words[..index]
                .iter()
                .map(|other| Regex::choice(vec![other.clone(), word.clone()])),
        );
        regexes.push(Regex::sequence(vec![word.clone(), star(&words[0])]));
    }
    regexes.push(star(&words[3]));
    regexes
}
