//! Reading the pieces that answers of several kinds are made of.

use super::Verdict;
use crate::code::Code;
use crate::notation::{
    self, Automaton, Diagnostic, Format, Model, Parsed, Reader, Reading, Settings, regex,
};
use crate::spec::Options;
use crate::theory::{Limited, Regex, Word};

/// Marks what was read, or says why it could not be read.
pub fn mark_reading<T>(
    reading: Reading<T>,
    mark: impl FnOnce(T) -> Limited<Verdict>,
) -> Limited<Verdict> {
    match reading.value {
        Some(value) => Ok(mark(value)?.noting(reading.diagnostics)),
        None => Ok(Verdict::unreadable(reading.diagnostics)),
    }
}

pub fn read_automaton(text: &str, options: &Options) -> Reading<Automaton> {
    let Reading {
        value,
        mut diagnostics,
    } = notation::read(
        text,
        &Settings {
            expected: Some(Format::Automaton),
            ..options.settings.clone()
        },
    );
    let value = match value {
        Some(Model::Automaton(automaton)) => Some(automaton),
        other => {
            let text = "this problem asks for an automaton, written as a table or as lines such as `p 0 -> q`";
            diagnostics.extend(other.map(|_| Diagnostic::error(Code::Syntax, text, None)));
            None
        }
    };
    Reading { value, diagnostics }
}

/// The regex after the last `=`: what comes before is the student's own rough work.
pub fn read_regex(reader: &Reader, text: &str) -> Parsed<Regex> {
    let last = if reader.alphabet.uses('=') {
        text
    } else {
        text.rsplit('=').next().unwrap_or(text)
    }
    .trim();
    if last == "-" && !reader.alphabet.uses('-') {
        Ok(Regex::Empty)
    } else {
        regex::parse(reader, last, reader.settings.syntax).map(|expression| expression.regex)
    }
}

/// A word, in which powers such as `0^3` may be used.
pub fn read_word(reader: &Reader, text: &str) -> Parsed<Word> {
    if !text.contains('^') || reader.alphabet.uses('^') {
        return Ok(reader.word(text.trim_end_matches(|c| c == '.' && !reader.alphabet.uses(c))));
    }
    fn is_word(regex: &Regex) -> bool {
        matches!(regex, Regex::Symbol(_) | Regex::Epsilon | Regex::Concat(_))
            && regex.children().iter().all(is_word)
    }
    let regex = read_regex(reader, text)?;
    if is_word(&regex) {
        Ok(regex.leaves())
    } else {
        Err(reader.error(Code::Syntax, text, "this must be one word, not a regex"))
    }
}

/// Words between commas, or between spaces where a space cannot be part of a word.
pub fn word_list<'t>(reader: &Reader, text: &'t str) -> Vec<&'t str> {
    let text = notation::reader::enclosed(text, '{', '}')
        .filter(|_| !reader.alphabet.uses('{'))
        .unwrap_or(text);
    let is_comma = |c: char| matches!(c, ',' | ';') && !reader.alphabet.uses(c);
    let by_spaces =
        reader.alphabet.is_compact() && !text.contains(is_comma) && !reader.is_epsilon(text.trim());
    let pieces = reader.split(text, |c| is_comma(c) || by_spaces && c.is_whitespace());
    pieces
        .into_iter()
        .map(|piece| piece.strip_prefix("and ").unwrap_or(piece))
        .filter(|piece| !piece.is_empty() && *piece != "and")
        .collect()
}
