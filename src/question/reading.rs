//! Reading the pieces that answers of several kinds are made of: regexes, words, lists of states
//! and whole automata.
//!
//! A character is punctuation here only if the alphabet does not use it.

use super::Verdict;
use crate::code::Code;
use crate::keywords::Keyword;
use crate::notation::reader::{enclosed, keyed};
use crate::notation::{
    self, Automaton, Diagnostic, Format, Model, Parsed, Reader, Reading, Settings, Span, regex,
};
use crate::phrase::quoted;
use crate::spec::Options;
use crate::theory::{Alphabet, Limited, Regex, State, Word};

const LONGEST_MISTYPED_NAME: usize = 4;
/// What a line of prose has no use for.
const SIGNS_OF_WORKING: [char; 7] = ['=', '{', '*', '+', '>', '^', '|'];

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
        Some(Model::Regex(_) | Model::Grammar(_) | Model::Pda(_) | Model::Tm(_)) => {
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
            // Anything but a short name is likelier to be a layout that we do not know.
            let is_a_name = name.len() <= LONGEST_MISTYPED_NAME
                && name.chars().all(|c| c.is_alphanumeric() || c == '_')
                && !reader.may_be_prose(name);
            if is_a_name {
                return Err(reader.error(Code::UnknownState, name, text));
            }
            return Err(reader.unknown(name, text));
        };
        states.push(state);
    }
    states.sort_unstable();
    states.dedup();
    Ok(states)
}

/// Leaves a line out of the working. If it has more than prose, the answer is not failed without it.
pub fn skip_remark(reader: &Reader, line: &str) {
    if line
        .trim_matches(['*', '#', ' '])
        .contains(SIGNS_OF_WORKING)
    {
        reader.doubt(line, "this line was not understood, and was left out");
    } else {
        reader.skip_prose(line);
    }
}

/// The text up to its reason: a word of prose after a space, as in `a* (by Arden's rule)`, or a law
/// in brackets, as in `a* [R*R* = R*]`.
pub fn without_reason<'t>(reader: &Reader, text: &'t str) -> &'t str {
    for (offset, _) in text.match_indices([' ', '\t']) {
        let rest = &text[offset + 1..];
        let inner = rest.trim_start_matches(['(', '[']);
        let token = inner
            .split(|c: char| !c.is_alphanumeric() && c != '_')
            .next();
        // One word counts as prose only as a heading, hence the colon.
        let is_prose = token.is_some_and(|token| reader.is_sentence(&format!("{token}:")));
        let is_a_law = inner.len() < rest.len() && opens_a_law(rest);
        if is_prose || is_a_law {
            return text[..offset].trim_end_matches([' ', '\t', ',']);
        }
    }
    text
}

/// Whether the bracket that the text opens with has an `=` inside.
fn opens_a_law(text: &str) -> bool {
    const LONGEST_LAW: usize = 200;
    let mut depth = 0;
    for character in text.chars().take(LONGEST_LAW) {
        match character {
            '(' | '[' => depth += 1,
            ')' | ']' if depth <= 1 => return false,
            ')' | ']' => depth -= 1,
            '=' => return true,
            _ => {}
        }
    }
    false
}

/// The line without a label such as `Answer:` or `Leftmost derivation:`.
pub fn without_label<'t>(reader: &Reader, line: &'t str) -> &'t str {
    match line.split_once(':') {
        Some((label, rest))
            if !reader.alphabet.uses(':') && !label.contains(['>', '=', '{', '[']) =>
        {
            rest.strip_prefix("**").unwrap_or(rest).trim()
        }
        _ => line.trim(),
    }
}

/// The last line that is labelled as the answer, without its label.
pub fn announced<'t>(reader: &Reader<'t>) -> Option<&'t str> {
    let labelled = reader.lines().into_iter().filter_map(keyed);
    let answers = labelled.filter(|(key, value)| Keyword::Answer.is(key) && !value.is_empty());
    answers.map(|(_, value)| value).next_back()
}

/// Settings in which these names are symbols too, after those of the alphabet. Cleaning leaves them
/// alone, and a word of them can be split.
pub fn with_names(settings: &Settings, names: impl IntoIterator<Item = String>) -> Settings {
    Settings {
        alphabet: Alphabet::new(settings.alphabet.names().iter().cloned().chain(names)),
        ..settings.clone()
    }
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
    if !regex.is_one_word() {
        return Err(reader.error(Code::Syntax, text, "this must be one word, not a regex"));
    }
    Ok(regex.leaves())
}

pub fn read_placed_word(reader: &Reader, text: &str) -> Parsed<Placed<Word>> {
    Ok(Placed::new(read_word(reader, text)?, reader, text))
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
