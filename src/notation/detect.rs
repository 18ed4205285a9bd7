//! Tells a text's notation from its content, and hands it to that notation's parser.
//!
//! The first of these that fits is taken:
//!
//! 1. A structured file: Mermaid, Mentor, JFLAP, Graphviz, TikZ, data, or one in an unknown
//!    notation. It is not cleaned.
//! 2. A machine whose `$` and `#` are on its stack or tape, which cleaning would take for LaTeX and comments.
//! 3. A Turing machine, a PDA, a grammar or an automaton, in that order.
//! 4. A regex. If that fails where another format was expected, that format's parser has its say.
//!
//! Typed text that none of them can read is put to the rule in `unknown.rs`.

use super::clean::Clean;
use super::plain::Layout;
use super::reader::keyed;
use super::reading::{Attempt, run};
use super::structured::{self, data, graphviz, mentor, mermaid};
use super::{Format, Model, Parsed, Reader, Reading, Settings, grammar, jflap, pushdown, regex};
use super::{automaton, plain, tikz, turing, unknown};
use crate::keywords::Keyword;

/// A regex, automaton, grammar or PDA, in whatever notation it is written.
pub fn read(text: &str, settings: &Settings) -> Reading<Model> {
    read_model(text, settings).into_reading()
}

/// Whether there is nothing but spaces and comments.
pub fn is_blank(text: &str, settings: &Settings) -> bool {
    // Most answers show at their first character that they need not be cleaned to tell.
    let start = text.trim_start();
    let opens_content = start.starts_with(|c: char| c.is_ascii_alphanumeric() || "({<".contains(c));
    if opens_content && !start.starts_with("<!--") {
        return false;
    }
    Clean::new(text, settings, false).text.trim().is_empty()
}

/// Whether the text is a file that a program wrote, or is code.
pub fn is_structured(text: &str) -> bool {
    structured_parser(text).is_some()
}

pub(super) fn read_model(text: &str, settings: &Settings) -> Attempt<Model> {
    if let Some(layout) = plain::layout(text) {
        let attempt = run(&Clean::unchanged(text), settings, |reader| match layout {
            Layout::Regex => parse(reader, Format::Regex, &[text.trim_end()]),
            Layout::Automaton => parse(reader, Format::Automaton, &reader.lines()),
        });
        if attempt.value.is_some() {
            return attempt;
        }
    }
    if let Some(parser) = structured_parser(text) {
        return run(&Clean::unchanged(text), settings, parser);
    }
    if let Some(attempt) = read_with_stack_signs(text, settings) {
        return attempt;
    }
    let clean = Clean::new(text, settings, false);
    let attempt = run(&clean, settings, parse_typed);
    if attempt.value.is_some() {
        return attempt;
    }
    if settings.expected == Some(Format::Tm) && !clean.text.trim().is_empty() {
        let refusal = unknown::of_a_machine(&attempt.findings);
        return attempt.refused(Some(refusal));
    }
    let refusal = unknown::refusal(&clean, settings, &attempt.findings);
    let Some(second) = read_as_expected(&clean, settings) else {
        return attempt.refused(refusal);
    };
    // With no line of the expected format, the first reading has seen more of the text.
    if second.findings.lines_read == 0 && refusal.is_some() {
        return attempt.refused(refusal);
    }
    unless_unknown(second, &clean, settings)
}

fn unless_unknown(attempt: Attempt<Model>, clean: &Clean, settings: &Settings) -> Attempt<Model> {
    if attempt.value.is_some() {
        return attempt;
    }
    let refusal = unknown::refusal(clean, settings, &attempt.findings);
    attempt.refused(refusal)
}

type Parser = fn(&Reader) -> Parsed<Model>;

fn structured_parser(text: &str) -> Option<Parser> {
    // One quick scan spares most typed answers the searches of the whole text.
    let has_brackets = text.contains(['<', '{']);
    if mermaid::recognises(text) {
        Some(mermaid::read)
    } else if mentor::recognises(text) {
        Some(mentor::read)
    } else if has_brackets && jflap::recognises(text) {
        Some(jflap::read)
    } else if has_brackets && graphviz::recognises(text) {
        Some(graphviz::read)
    } else if has_brackets && tikz::recognises(text) {
        Some(tikz::read)
    } else if has_brackets && data::recognises(text) {
        Some(data::read)
    } else if structured::unknown::recognises(text) {
        Some(structured::unknown::read)
    } else {
        None
    }
}

/// The reading with `$` and `#` kept, if that shows a PDA or a Turing machine.
fn read_with_stack_signs(text: &str, settings: &Settings) -> Option<Attempt<Model>> {
    if !text.contains(['$', '#']) {
        return None;
    }
    let clean = Clean::new(text, settings, true);
    let is_a_machine = run(&clean, settings, |reader| {
        let lines = reader.lines();
        Ok(turing::recognises(reader, &lines) || pushdown::recognises(reader, &lines))
    });
    if is_a_machine.value != Some(true) {
        return None;
    }
    Some(unless_unknown(
        run(&clean, settings, parse_typed),
        &clean,
        settings,
    ))
}

/// A second reading, for a text that was taken as a regex only because nothing else fitted. A
/// student who was asked for a grammar is not helped by a regex's errors.
fn read_as_expected(clean: &Clean, settings: &Settings) -> Option<Attempt<Model>> {
    let expected = settings.expected?;
    let is_long_enough = match expected {
        Format::Regex => return None,
        Format::Grammar => true,
        Format::Automaton | Format::Pda | Format::Tm => clean.text.trim().contains('\n'),
    };
    let Attempt { value, findings } = run(clean, settings, |reader| {
        let lines = answer_lines(reader);
        if detect(reader, &lines) == Format::Regex && is_long_enough {
            parse(reader, expected, &lines).map(Some)
        } else {
            Ok(None)
        }
    });
    let was_passed_over = matches!(value, Some(None));
    if was_passed_over {
        return None;
    }
    let value = value.flatten();
    Some(Attempt { value, findings })
}

fn parse_typed(reader: &Reader) -> Parsed<Model> {
    let lines = answer_lines(reader);
    parse(reader, detect(reader, &lines), &lines)
}

/// The lines, without those that state the alphabet. Their symbols are declared to the reader.
fn answer_lines<'a>(reader: &Reader<'a>) -> Vec<&'a str> {
    let lines = reader.lines();
    // A line on its own is the answer, whatever it calls itself.
    if lines.len() <= 1 {
        return lines;
    }
    let mut kept = Vec::with_capacity(lines.len());
    for line in lines {
        if let Some(set) = stated_alphabet(line) {
            let members = reader.members(set);
            reader.declare(members.into_iter().map(|name| reader.unquoted(name)));
        } else {
            kept.push(line);
        }
    }
    kept
}

/// The set in a line such as `Σ = {0, 1}`, unless the line goes on to state something else.
fn stated_alphabet(line: &str) -> Option<&str> {
    let (key, value) = keyed(line)?;
    // The key is in lower case, so `σ` is `Σ`.
    let is_alphabet = key == "σ" || Keyword::Alphabet.is(&key.replace('_', " "));
    if !is_alphabet || value.contains(['=', ':']) {
        return None;
    }
    Some(match value.strip_suffix("}.") {
        Some(_) => value.trim_end_matches('.'),
        None => value.trim_end_matches([',', ';']),
    })
}

pub(super) fn detect(reader: &Reader, lines: &[&str]) -> Format {
    // Every other format needs an arrow, a key or a second line.
    if matches!(lines, [only] if !only.contains(['>', '=', ':'])) {
        Format::Regex
    } else if turing::recognises(reader, lines) {
        Format::Tm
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
        Format::Tm => turing::read(reader, lines).map(Model::Tm),
    }
}
