//! Comparing many pairs of languages. Each line of the input is `ID <tab> LEFT <tab> RIGHT`, and
//! gets one line of JSON. A bad line never stops the others.
//!
//! This is benchmarked. A typical batch has many small answers and a few targets, so reading costs
//! as much as comparing. Hence a text that recurs is compiled once, and an alphabet is guessed
//! before it is inferred.

use std::borrow::Cow;
use std::path::Path;

use rayon::prelude::*;
use rustc_hash::FxHashMap;
use serde_json::json;

use super::compare::{Outcome, Verdict};
use super::load::Setup;
use super::source::looks_like_path;
use crate::code::Code;
use crate::error::{Error, Result};
use crate::named::Named;
use crate::notation::{self, Diagnostic, Model, Settings};
use crate::report;
use crate::theory::comparison::Relation;
use crate::theory::random::Random;
use crate::theory::{Language, compare};

const MOST_LINES_A_CHUNK: usize = 32;
/// A short batch is still cut this finely, since one of its lines may be far harder than the rest.
const CHUNKS_WANTED: usize = 64;
const LINES_SAMPLED: usize = 500;
/// In bytes. A longer text is compiled anew for each of its lines.
const LONGEST_PREPARED: usize = 2_000;

pub struct Batch<'a> {
    /// Named in complaints.
    path: &'a Path,
    lines: Vec<Line<'a>>,
    setup: &'a Setup,
    /// With an empty alphabet if each line is to have its own.
    given: Settings,
    prepared: FxHashMap<&'a str, Prepared>,
}

/// The answers to some consecutive lines.
#[derive(Default)]
pub struct Answers {
    /// One object for each line, in order.
    pub json: String,
    /// From reading the files that lines name.
    pub warnings: Vec<String>,
    /// One for each line that was not compared, with its place.
    pub complaints: Vec<String>,
    /// Whether every pair is equal, bad lines aside.
    pub verdict: Verdict,
    /// Whether some line was at fault, rather than too large.
    pub has_bad_line: bool,
}

/// A line that is not blank.
struct Line<'a> {
    /// From 1.
    number: usize,
    text: &'a str,
}

struct Fields<'a> {
    id: &'a str,
    left: &'a str,
    right: &'a str,
}

/// A text that recurs, compiled by the settings that it has on its own.
struct Prepared {
    settings: Settings,
    language: Language,
}

/// A line's languages, borrowed where they were prepared.
struct Sides<'a> {
    left: Cow<'a, Language>,
    right: Cow<'a, Language>,
    settings: Cow<'a, Settings>,
}

/// One side's text, with what the batch has compiled from it.
#[derive(Clone, Copy)]
struct Operand<'a> {
    text: &'a str,
    prepared: Option<&'a Prepared>,
}

impl<'a> Batch<'a> {
    pub fn new(path: &'a Path, content: &'a str, setup: &'a Setup) -> Self {
        let mut lines = Vec::new();
        for (number, text) in (1..).zip(content.lines()) {
            if !text.trim().is_empty() {
                lines.push(Line { number, text });
            }
        }
        Self {
            path,
            lines,
            setup,
            given: setup.settings(),
            prepared: FxHashMap::default(),
        }
    }

    pub fn is_worth_threads(&self) -> bool {
        self.lines.len() > 1
    }

    /// The nesting that the threads' stacks must allow for.
    pub fn nesting(&self) -> usize {
        self.given.limits.nesting
    }

    /// Answers on the calling thread, with nothing prepared.
    pub fn answer_in_turn(&self) -> Answers {
        self.answer(&self.lines)
    }

    /// Answers on the thread pool that the caller has installed. The chunks come back in order.
    pub fn answer_in_parallel(&mut self) -> Vec<Answers> {
        self.prepared = recurring(&self.lines)
            .into_par_iter()
            .filter_map(|text| Some((text, self.prepare(text)?)))
            .collect();
        let even_share = self.lines.len().div_ceil(CHUNKS_WANTED);
        self.lines
            .par_chunks(even_share.clamp(1, MOST_LINES_A_CHUNK))
            // Each chunk is a job of its own, so an idle thread can take any that has not begun.
            .with_max_len(1)
            .map(|chunk| self.answer(chunk))
            .collect()
    }

    /// `None` for a faulty text, which each of its lines will then complain of.
    fn prepare(&self, text: &str) -> Option<Prepared> {
        let settings = self.settings_for(&[text]).into_owned();
        let language = self.compile(text, &settings).ok()?.prepared();
        Some(Prepared { settings, language })
    }

    fn answer(&self, lines: &[Line]) -> Answers {
        let mut answers = Answers::default();
        for line in lines {
            if let Err(error) = self.compare_line(line, &mut answers) {
                self.complain(line, &error, &mut answers);
            }
        }
        answers
    }

    fn compare_line(&self, line: &Line, answers: &mut Answers) -> Result<()> {
        let Some(fields) = line.fields() else {
            return Err(Error::new(
                "expected an id, a left and a right, with a tab between each two",
            ));
        };
        let sides = if looks_like_path(fields.left) || looks_like_path(fields.right) {
            self.load_files(&fields, &mut answers.warnings)?
        } else {
            self.read_texts(&fields)?
        };
        let comparison = compare(&sides.left, &sides.right, &mut self.setup.budget());
        let outcome = Outcome::new(Some(fields.id), &comparison, &sides.settings.alphabet);
        answers.json += &report::json(&outcome, false);
        let verdict = Verdict::of_equality(comparison.relation());
        answers.verdict = answers.verdict.max(verdict);
        Ok(())
    }

    fn complain(&self, line: &Line, error: &Error, answers: &mut Answers) {
        let cause = error.cause();
        let complaint = format!("error: {}:{}: {cause}", self.path.display(), line.number);
        answers.complaints.push(complaint);

        let id = line.text.split('\t').next().unwrap_or_default();
        let value = if error.is_past_limit() {
            answers.verdict = Verdict::Unknown;
            json!({
                "id": id,
                "relation": Relation::Undecided.name(),
                "only_left": null,
                "only_right": null,
                "error": cause,
            })
        } else {
            answers.has_bad_line = true;
            json!({"id": id, "error": cause})
        };
        answers.json += &report::json(&value, false);
    }

    fn load_files(&self, fields: &Fields, warnings: &mut Vec<String>) -> Result<Sides<'_>> {
        let pair = self.setup.load_pair(fields.left, fields.right, warnings)?;
        Ok(Sides {
            left: Cow::Owned(pair.left.language),
            right: Cow::Owned(pair.right.language),
            settings: Cow::Owned(pair.settings),
        })
    }

    fn read_texts<'s>(&'s self, fields: &Fields<'s>) -> Result<Sides<'s>> {
        let left = self.operand(fields.left);
        let right = self.operand(fields.right);
        // Usually one side's symbols are all that the other uses, and little need be inferred.
        if let Ok(sides) = self.read_by(self.likely_settings(left, right), left, right) {
            return Ok(sides);
        }
        self.read_by(self.settings_for(&[left.text, right.text]), left, right)
    }

    fn operand<'s>(&'s self, text: &'s str) -> Operand<'s> {
        Operand {
            text,
            prepared: self.prepared.get(text),
        }
    }

    /// Those of one side alone: whichever is cheaper to find.
    fn likely_settings<'s>(&'s self, left: Operand<'s>, right: Operand<'s>) -> Cow<'s, Settings> {
        if let Some(prepared) = left.prepared.or(right.prepared) {
            Cow::Borrowed(&prepared.settings)
        } else if right.text.len() < left.text.len() {
            self.settings_for(&[right.text])
        } else {
            self.settings_for(&[left.text])
        }
    }

    fn settings_for(&self, texts: &[&str]) -> Cow<'_, Settings> {
        if self.given.alphabet.len() > 0 {
            Cow::Borrowed(&self.given)
        } else {
            Cow::Owned(self.given.inferring(texts))
        }
    }

    fn read_by<'s>(
        &self,
        settings: Cow<'s, Settings>,
        left: Operand<'s>,
        right: Operand<'s>,
    ) -> Result<Sides<'s>> {
        Ok(Sides {
            left: self.language(left, &settings)?,
            right: self.language(right, &settings)?,
            settings,
        })
    }

    fn language<'s>(&self, operand: Operand<'s>, settings: &Settings) -> Result<Cow<'s, Language>> {
        if let Some(prepared) = operand.prepared
            && prepared.settings.alphabet == settings.alphabet
        {
            return Ok(Cow::Borrowed(&prepared.language));
        }
        self.compile(operand.text, settings).map(Cow::Owned)
    }

    fn compile(&self, text: &str, settings: &Settings) -> Result<Language> {
        let reading = notation::read(text, settings);
        let model = reading.into_result().map_err(without_excerpt)?;
        let symbols = settings.alphabet.len();
        // `Model::language` would copy the regex.
        if let Model::Regex(expression) = model {
            return Ok(Language::from_regex(expression.regex, symbols));
        }
        Ok(model.language(symbols, &mut self.setup.budget())?)
    }
}

impl<'a> Line<'a> {
    fn fields(&self) -> Option<Fields<'a>> {
        let (id, rest) = self.text.split_once('\t')?;
        let (left, right) = rest.split_once('\t')?;
        // Spreadsheets leave empty columns at the end, but a fourth field is a mistake.
        if right.trim_end().contains('\t') {
            return None;
        }
        Some(Fields { id, left, right })
    }
}

/// The texts that occur twice in a seeded sample. Looking at every line would keep the other
/// threads waiting, and a text that the sample misses is too rare to matter.
fn recurring<'a>(lines: &[Line<'a>]) -> Vec<&'a str> {
    let mut random = Random::new(0);
    let mut texts = Vec::new();
    for line in lines {
        let is_sampled = random.below(lines.len()) < LINES_SAMPLED;
        if is_sampled && let Some(fields) = line.fields() {
            texts.extend([fields.left, fields.right]);
        }
    }
    texts.retain(|text| text.len() < LONGEST_PREPARED);
    texts.sort_unstable();
    texts
        .chunk_by(|text, next| text == next)
        .filter(|copies| copies.len() > 1)
        .map(|copies| copies[0])
        .collect()
}

/// A complaint has one line.
fn without_excerpt(fault: Diagnostic) -> Error {
    let error = Error::new(fault.text);
    if fault.code == Code::Limit {
        error.past_limit()
    } else {
        error
    }
}
