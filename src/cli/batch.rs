//! `compare --batch`: many pairs, in parallel, with each language that recurs compiled once.

use std::borrow::Cow;
use std::num::NonZeroUsize;
use std::path::Path;

use rayon::prelude::*;
use rustc_hash::FxHashMap;
use serde_json::json;

use super::compare::{Outcome, exit};
use super::lang::{Reading, looks_like_path};
use super::output::{Exit, print_exactly, tell};
use crate::code::Code;
use crate::error::{Error, Result};
use crate::notation::{self, Model, Settings};
use crate::report::json;
use crate::theory::random::Random;
use crate::theory::{Language, compare};

const LINES_AT_ONCE: usize = 32;
const LONGEST_PREPARED: usize = 2_000;
const LINES_SAMPLED: usize = 500;

struct Batch<'a> {
    reading: &'a Reading,
    given: Settings,
    /// Each with the settings that it has on its own.
    prepared: FxHashMap<&'a str, (Settings, Language)>,
}

#[derive(Default)]
struct Answers {
    json: String,
    exits: Vec<Exit>,
    complaints: Vec<String>,
}

fn fields(line: &str) -> Option<[&str; 3]> {
    let (id, rest) = line.split_once('\t')?;
    rest.split_once('\t')
        .filter(|(_, right)| !right.trim_end().contains('\t'))
        .map(|(left, right)| [id, left, right])
}

/// The texts that recur, going by a seeded sample rather than a pass over everything on one thread.
fn recurring<'t>(lines: &[(usize, &'t str)]) -> Vec<&'t str> {
    let random = &mut Random::new(0);
    let sample = lines
        .iter()
        .filter(|_| random.below(lines.len()) < LINES_SAMPLED)
        .filter_map(|(_, line)| fields(line));
    let mut texts: Vec<_> = sample
        .flat_map(|[_, left, right]| [left, right])
        .filter(|text| text.len() < LONGEST_PREPARED)
        .collect();
    texts.sort_unstable();
    texts
        .chunk_by(|a, b| a == b)
        .filter(|same| same.len() > 1)
        .map(|same| same[0])
        .collect()
}

impl Batch<'_> {
    fn prepare(&self, text: &str) -> Option<(Settings, Language)> {
        let settings = self.settings(&[text]).into_owned();
        self.language(text, &settings)
            .ok()
            .map(|language| (settings, language.prepared()))
    }

    fn language(&self, text: &str, settings: &Settings) -> Result<Language> {
        let model = notation::read(text, settings)
            .into_result()
            .map_err(|fault| {
                if fault.code == Code::Limit {
                    Error::new(fault.text).past_limit()
                } else {
                    Error::new(fault.text)
                }
            })?;
        Ok(match model {
            Model::Regex(expression) => {
                Language::from_regex(expression.regex, settings.alphabet.len())
            }
            other => other.language(settings.alphabet.len(), &mut self.reading.budget())?,
        })
    }

    fn settings(&self, texts: &[&str]) -> Cow<'_, Settings> {
        if self.given.alphabet.len() > 0 {
            Cow::Borrowed(&self.given)
        } else {
            Cow::Owned(self.given.inferring(texts))
        }
    }

    fn pair(&self, texts: [&str; 2]) -> Result<(Cow<'_, Settings>, [Cow<'_, Language>; 2])> {
        if texts.iter().any(|text| looks_like_path(text)) {
            let (mut targets, settings) = self.reading.load(&texts, &[])?;
            return Ok((
                Cow::Owned(settings),
                [0; 2].map(|first| Cow::Owned(targets.remove(first).language)),
            ));
        }
        let known = texts.map(|text| self.prepared.get(text));
        let over = |settings: &Settings| -> Result<[Cow<Language>; 2]> {
            let side = |side: usize| match known[side]
                .filter(|(own, _)| own.alphabet == settings.alphabet)
            {
                Some((_, language)) => Ok(Cow::Borrowed(language)),
                None => self.language(texts[side], settings).map(Cow::Owned),
            };
            Ok([side(0)?, side(1)?])
        };
        // Usually one side's symbols are all that the other uses, and little or nothing need be inferred.
        let shorter = || self.settings(&[texts[usize::from(texts[1].len() < texts[0].len())]]);
        let likely = known
            .iter()
            .flatten()
            .next()
            .map_or_else(shorter, |(settings, _)| Cow::Borrowed(settings));
        if let Ok(sides) = over(&likely) {
            return Ok((likely, sides));
        }
        let settings = self.settings(&texts);
        over(&settings).map(|sides| (settings, sides))
    }

    fn line(&self, line: &str) -> Result<(String, Exit)> {
        let [id, left, right] = fields(line).ok_or_else(|| {
            Error::new("expected an id, a left and a right, with a tab between each two")
        })?;
        let (settings, [left, right]) = self.pair([left, right])?;
        let comparison = compare(&left, &right, &mut self.reading.budget());
        Ok((
            json(
                &Outcome::new(Some(id), &comparison, &settings.alphabet),
                false,
            ),
            exit(comparison.relation()),
        ))
    }

    /// `lines` come with their indices in the file.
    fn answer(&self, lines: &[(usize, &str)], path: &Path) -> Answers {
        let mut answers = Answers::default();
        for &(index, line) in lines {
            let (text, exit) = self.line(line).unwrap_or_else(|error| {
                let (id, cause) = (line.split('\t').next().unwrap_or_default(), error.cause());
                answers.complaints.push(format!("error: {}:{}: {cause}", path.display(), index + 1));
                if error.is_past_limit() {
                    let value = json!({"id": id, "relation": "undecided", "only_left": null, "only_right": null, "error": cause});
                    (json(&value, false), Exit::Undecided)
                } else {
                    (json(&json!({"id": id, "error": cause}), false), Exit::Failed)
                }
            });
            answers.json += &text;
            answers.exits.push(exit);
        }
        answers
    }
}

pub fn run(path: &Path, reading: &Reading, jobs: Option<NonZeroUsize>) -> Result<Exit> {
    let content = crate::course::files::read_text(if path == Path::new("-") {
        Path::new("/dev/stdin")
    } else {
        path
    })?;
    let lines: Vec<_> = content
        .lines()
        .enumerate()
        .filter(|(_, line)| !line.trim().is_empty())
        .collect();
    let mut batch = Batch {
        reading,
        given: reading.settings(),
        prepared: FxHashMap::default(),
    };
    let chunks: Vec<_> = match lines.len() {
        0 | 1 => vec![batch.answer(&lines, path)],
        count => super::thread_pool(jobs, batch.given.limits.nesting)?.install(|| {
            batch.prepared = recurring(&lines)
                .into_par_iter()
                .filter_map(|text| Some((text, batch.prepare(text)?)))
                .collect();
            let chunks = lines
                .par_chunks(LINES_AT_ONCE.min(count.div_ceil(64)))
                .with_max_len(1);
            chunks.map(|chunk| batch.answer(chunk, path)).collect()
        }),
    };
    chunks
        .iter()
        .try_for_each(|chunk| print_exactly(&chunk.json))?;
    chunks
        .iter()
        .flat_map(|chunk| &chunk.complaints)
        .for_each(|complaint| tell(complaint));
    let occurs = |exit: &Exit| chunks.iter().any(|chunk| chunk.exits.contains(exit));
    Ok([Exit::Failed, Exit::Undecided, Exit::Different]
        .into_iter()
        .find(occurs)
        .unwrap_or(Exit::Done))
}
