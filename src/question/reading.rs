//! Reading the pieces that answers of several kinds are made of: regexes, words, lists of states
//! and whole automata.
//!
//! A character is punctuation here only if the alphabet does not use it.

use super::Verdict;
use crate::code::Code;
use crate::notation::reader::enclosed;
use crate::notation::{
    self, Automaton, Diagnostic, Format, Model, Parsed, Reader, Reading, Settings, Span, regex,
};
use crate::phrase::quoted;
use crate::spec::Options;
use crate::theory::{Limited, Regex, State, Word};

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

/// A piece of an answer, with the place that a message about it points to.
#[derive(Clone)]
pub struct Placed<T> {
    pub value: T,
    pub span: Option<Span>,
}

impl<T> Placed<T> {
    /// `written` is a slice of the reader's text.
    pub fn new(value: T, reader: &Reader, written: &str) -> Self {
        Self {
            value,
            span: reader.span(written),
        }
    }
}

/// A whole answer that must be an automaton, in any notation.
pub fn read_automaton(text: &str, options: &Options) -> Reading<Automaton> {
    let settings = Settings {
        expected: Some(Format::Automaton),
        ..options.settings.clone()
    };
    let reading = notation::read(text, &settings);
    let mut diagnostics = reading.diagnostics;
    let value = match reading.value {
        Some(Model::Automaton(automaton)) => Some(automaton),
        Some(Model::Regex(_) | Model::Grammar(_) | Model::Pda(_)) => {
            let text = "this problem asks for an automaton, written as a table or as lines such \
                        as `p 0 -> q`";
            diagnostics.push(Diagnostic::error(Code::Syntax, text, None));
            None
        }
        None => None,
    };
    Reading { value, diagnostics }
}

/// The states that a list names, sorted and each once.
pub fn read_states(reader: &Reader, text: &str, automaton: &Automaton) -> Parsed<Vec<State>> {
    // A state's own name may look like a list, as `{p,q}` does after the subset construction.
    if let Some(state) = automaton.find(text) {
        return Ok(vec![state]);
    }
    let mut states = Vec::new();
    for name in reader.members(text.trim_end_matches(['.', ',', ';'])) {
        let Some(state) = automaton.find(name) else {
            let text = format!("the given automaton has no state {}", quoted(name));
            return Err(reader.error(Code::UnknownState, name, text));
        };
        states.push(state);
    }
    states.sort_unstable();
    states.dedup();
    Ok(states)
}

/// The end of a chain such as `a = b = c`: what comes before is the student's own rough work.
pub fn after_last_equals(text: &str) -> &str {
    text.rsplit('=').next().unwrap_or(text).trim()
}

/// The regex after the last `=`.
pub fn read_regex(reader: &Reader, text: &str) -> Parsed<Regex> {
    let last = if reader.alphabet.uses('=') {
        text.trim()
    } else {
        after_last_equals(text)
    };
    // A dash is how a table's cell says "nothing".
    if last == "-" && !reader.alphabet.uses('-') {
        return Ok(Regex::Empty);
    }
    Ok(regex::parse(reader, last, reader.settings.syntax)?.regex)
}

pub fn read_placed_regex(reader: &Reader, text: &str) -> Parsed<Placed<Regex>> {
    Ok(Placed::new(read_regex(reader, text)?, reader, text.trim()))
}

/// A word, in which powers such as `0^3` may be used, or which a full stop may follow.
pub fn read_word(reader: &Reader, text: &str) -> Parsed<Word> {
    let has_powers = text.contains('^') && !reader.alphabet.uses('^');
    if !has_powers {
        let is_full_stop = |c: char| c == '.' && !reader.alphabet.uses(c);
        return Ok(reader.word(text.trim_end_matches(is_full_stop)));
    }
    // The regex parser already writes powers out.
    let regex = read_regex(reader, text)?;
    if !is_one_word(&regex) {
        return Err(reader.error(Code::Syntax, text, "this must be one word, not a regex"));
    }
    Ok(regex.leaves())
}

pub fn read_placed_word(reader: &Reader, text: &str) -> Parsed<Placed<Word>> {
    Ok(Placed::new(read_word(reader, text)?, reader, text))
}

fn is_one_word(regex: &Regex) -> bool {
    matches!(regex, Regex::Symbol(_) | Regex::Epsilon | Regex::Concat(_))
        && regex.children().iter().all(is_one_word)
}

/// Words between commas, or between spaces where a space cannot be part of a word. The list may be
/// in braces, and may have an "and".
pub fn read_word_list(reader: &Reader, text: &str) -> Parsed<Vec<Placed<Word>>> {
    let list = match enclosed(text, '{', '}') {
        Some(inner) if !reader.alphabet.uses('{') => inner,
        _ => text,
    };
    let is_comma = |c: char| matches!(c, ',' | ';') && !reader.alphabet.uses(c);
    // "empty word" has a space, but is one word.
    let by_spaces =
        reader.alphabet.is_compact() && !list.contains(is_comma) && !reader.is_epsilon(list.trim());

    let mut words = Vec::new();
    for piece in reader.split(list, |c| is_comma(c) || (by_spaces && c.is_whitespace())) {
        let piece = match piece.split_once(' ') {
            Some((first, rest)) if reader.is_and(first) => rest,
            _ => piece,
        };
        if !piece.is_empty() && !reader.is_and(piece) {
            words.push(read_placed_word(reader, piece)?);
        }
    }
    Ok(words)
}
