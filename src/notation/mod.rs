//! From text to languages, with spans, and back. The format is told from the content.

pub mod automaton;
mod clean;
pub mod description;
pub mod diagnostic;
pub mod grammar;
mod jflap;
pub mod latex;
pub mod law;
mod model;
pub mod pattern;
pub mod pushdown;
pub mod reader;
pub mod regex;
pub mod slice;
pub mod subscript;
#[cfg(test)]
mod tests;
pub mod write;
pub mod xml;

use std::cell::RefCell;

pub use automaton::Automaton;
use clean::Clean;
pub use diagnostic::{Diagnostic, Parsed, Severity, Span};
pub use grammar::Grammar;
pub use model::{Format, Kind, Model};
pub use pushdown::Pushdown;
use reader::Findings;
pub use reader::Reader;
pub use regex::Expression;

use crate::code::Code;
use crate::theory::cfg::pda::Acceptance;
use crate::theory::{Alphabet, Word};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, strum::IntoStaticStr, strum::VariantArray)]
#[strum(serialize_all = "kebab-case")]
pub enum Syntax {
    #[default]
    Textbook,
    Posix,
}

impl Syntax {
    pub fn other(self) -> Self {
        match self {
            Self::Textbook => Self::Posix,
            Self::Posix => Self::Textbook,
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Limits {
    pub nesting: usize,
    pub power: usize,
    /// Symbols and operators of a regex once its powers are written out; also arrows, and items of rules.
    pub size: usize,
    pub states: usize,
}

impl Default for Limits {
    fn default() -> Self {
        Self {
            nesting: 1_000,
            power: 10_000,
            size: 500_000,
            states: 20_000,
        }
    }
}

#[derive(Clone, Debug)]
pub struct Settings {
    pub alphabet: Alphabet,
    /// Whether the alphabet is being taken from the text, so that any letter may be a symbol.
    pub inferred: bool,
    pub syntax: Syntax,
    pub limits: Limits,
    pub acceptance: Acceptance,
    /// Whose errors to give when the text is in no format at all.
    pub expected: Option<Format>,
}

impl Settings {
    pub fn new(alphabet: Alphabet, syntax: Syntax) -> Self {
        let (limits, acceptance) = Default::default();
        Self {
            alphabet,
            inferred: false,
            syntax,
            limits,
            acceptance,
            expected: None,
        }
    }

    /// The settings with the alphabet that the texts declare or use, sorted.
    pub fn inferring(&self, texts: &[&str]) -> Self {
        // A private-use character stands in for the first symbol, which readers give in place of a foreign one.
        const STAND_IN: &str = "\u{e000}";
        let found = |known: &[String]| -> Vec<Findings> {
            let alphabet = Alphabet::new(known.iter().map(String::as_str).chain([STAND_IN]));
            let settings = Self {
                alphabet,
                inferred: true,
                ..self.clone()
            };
            texts
                .iter()
                .map(|text| read_model(text, &settings).1)
                .collect()
        };
        let mut findings = found(&[]);
        let mut names: Vec<String> = findings
            .iter()
            .flat_map(|own| own.declared.clone())
            .collect();
        // Declared symbols may be long, and so change how the rest is split.
        if !names.is_empty() {
            findings = found(&names);
        }
        names.extend(findings.into_iter().flat_map(|own| own.foreign));
        names.sort();
        Self {
            alphabet: Alphabet::new(names),
            inferred: true,
            ..self.clone()
        }
    }
}

/// There is a value exactly when no diagnostic is an error or a refusal.
pub struct Reading<T> {
    pub value: Option<T>,
    pub diagnostics: Vec<Diagnostic>,
}

impl<T> Reading<T> {
    /// The value, or the gravest diagnostic.
    pub fn into_result(self) -> Parsed<T> {
        let gravest = self
            .diagnostics
            .into_iter()
            .rev()
            .max_by_key(|diagnostic| diagnostic.severity);
        self.value.ok_or_else(|| {
            gravest
                .unwrap_or_else(|| Diagnostic::error(Code::Syntax, "this could not be read", None))
        })
    }
}

fn run<T>(
    clean: &Clean,
    settings: &Settings,
    parse: impl FnOnce(&Reader) -> Parsed<T>,
) -> (Option<T>, Findings) {
    let findings = RefCell::default();
    let reader = Reader::new(clean, settings, &findings);
    let value = reader
        .recover(parse(&reader))
        .filter(|_| !reader.has_errors());
    (value, findings.into_inner())
}

/// Cleans typed text and gives it to a parser.
pub fn read_with<T>(
    text: &str,
    settings: &Settings,
    parse: impl FnOnce(&Reader) -> Parsed<T>,
) -> Reading<T> {
    let (value, findings) = run(&Clean::new(text, settings, false), settings, parse);
    Reading {
        value,
        diagnostics: findings.diagnostics,
    }
}

pub fn read(text: &str, settings: &Settings) -> Reading<Model> {
    let (value, findings) = read_model(text, settings);
    Reading {
        value,
        diagnostics: findings.diagnostics,
    }
}

/// Whether there is nothing but spaces and comments.
pub fn is_blank(text: &str, settings: &Settings) -> bool {
    let start = text.trim_start();
    let is_plainly_content = start
        .starts_with(|c: char| c.is_ascii_alphanumeric() || "({<".contains(c))
        && !start.starts_with("<!--");
    !is_plainly_content && Clean::new(text, settings, false).text.trim().is_empty()
}

type Parser = fn(&Reader) -> Parsed<Model>;

/// The parser for a file that a program wrote, or that is code.
fn structured(text: &str) -> Option<Parser> {
    type Recogniser = fn(&str) -> bool;
    const FORMATS: [(Recogniser, Parser); 4] = [
        (jflap::recognises, jflap::read),
        (automaton::graphviz::recognises, automaton::graphviz::read),
        (automaton::tikz::recognises, automaton::tikz::read),
        (automaton::data::recognises, automaton::data::read),
    ];
    text.contains(['<', '{']).then(|| {
        FORMATS
            .iter()
            .find(|(recognises, _)| recognises(text))
            .map(|format| format.1)
    })?
}

pub fn is_structured(text: &str) -> bool {
    structured(text).is_some()
}

fn read_model(text: &str, settings: &Settings) -> (Option<Model>, Findings) {
    if let Some(parser) = structured(text) {
        return run(&Clean::unchanged(text), settings, parser);
    }
    if text.contains(['$', '#']) {
        let clean = Clean::new(text, settings, true);
        if run(&clean, settings, |reader| {
            Ok(pushdown::recognises(reader, &reader.lines()))
        })
        .0 == Some(true)
        {
            return run(&clean, settings, typed);
        }
    }
    let clean = Clean::new(text, settings, false);
    let reading = run(&clean, settings, typed);
    let several_lines = || clean.text.trim().contains('\n');
    match settings.expected {
        Some(format @ (Format::Automaton | Format::Grammar | Format::Pda))
            if reading.0.is_none() =>
        {
            let other = run(&clean, settings, |reader| {
                match detect(reader, &body(reader)) {
                    Format::Regex if several_lines() || format == Format::Grammar => {
                        parse(reader, format, &body(reader)).map(Some)
                    }
                    _ => Ok(None),
                }
            });
            if matches!(other.0, Some(None)) {
                reading
            } else {
                (other.0.flatten(), other.1)
            }
        }
        _ => reading,
    }
}

/// The lines, without one that states the alphabet.
fn body<'a>(reader: &Reader<'a>) -> Vec<&'a str> {
    let mut lines = reader.lines();
    if lines.len() > 1 {
        lines.retain(|line| {
            let keys = [
                "alphabet",
                "σ",
                "sigma",
                "input alphabet",
                "input symbols",
                "symbols",
                "inputs",
                "terminals",
            ];
            let stated = reader::keyed(line)
                .filter(|(key, value)| keys.contains(&key.as_str()) && !value.contains(['=', ':']));
            stated
                .map(|(_, value)| {
                    reader.declare(
                        reader
                            .members(value.trim_end_matches([',', ';']))
                            .into_iter()
                            .map(|m| reader.unquoted(m)),
                    )
                })
                .is_none()
        });
    }
    lines
}

fn detect(reader: &Reader, lines: &[&str]) -> Format {
    if matches!(lines, [only] if !only.contains(['>', '=', ':'])) {
        Format::Regex
    } else if pushdown::recognises(reader, lines) {
        Format::Pda
    } else if grammar::recognises(lines) && !automaton::lines::names_accepting_states(reader, lines)
    {
        Format::Grammar
    } else if automaton::recognises(reader, lines) {
        Format::Automaton
    } else {
        Format::Regex
    }
}

fn parse(reader: &Reader, format: Format, lines: &[&str]) -> Parsed<Model> {
    match format {
        Format::Regex => regex::read(reader, lines, reader.settings.syntax).map(Model::Regex),
        Format::Automaton => automaton::read(reader, lines).map(Model::Automaton),
        Format::Grammar => grammar::read(reader, lines).map(Model::Grammar),
        Format::Pda => pushdown::read(reader, lines).map(Model::Pda),
    }
}

fn typed(reader: &Reader) -> Parsed<Model> {
    let lines = body(reader);
    parse(reader, detect(reader, &lines), &lines)
}

/// A word that staff wrote: its symbols as they stand, or else in any spelling that an answer may use.
pub fn read_word(text: &str, settings: &Settings) -> Parsed<Word> {
    let read = || read_with(text, settings, |reader| Ok(reader.word(reader.text()))).into_result();
    settings.alphabet.split(text).map_or_else(read, Ok)
}
