//! Finding the automaton that ends an answer, after closures, rounds or an earlier table.

use crate::code::Code;
use crate::notation::{self, Automaton, Diagnostic, Reading, Severity};
use crate::question::reading::read_automaton;
use crate::spec::Options;

/// Each line is tried as the automaton's first, so the time is quadratic.
const MOST_LINES: usize = 120;
const MOST_BYTES: usize = 20_000;

/// The whole answer if it is an automaton, and otherwise the longest end of it that is one.
pub fn read(answer: &str, options: &Options) -> Reading<Automaton> {
    let whole = read_automaton(answer, options);
    if whole.value.is_some() {
        return whole;
    }
    let Some(offset) = start(answer, options) else {
        return whole;
    };
    let mut reading = read_automaton(&from(answer, offset), options);
    let text = "the automaton was taken to start here, and what is above it as rough work";
    let doubt = Diagnostic::error(Code::LikelyAnswer, text, Some(offset..offset + 1));
    reading.diagnostics.push(doubt.at(Severity::Doubt));
    reading
}

/// The offset of the first line, after the very first, from which the rest reads as an automaton.
pub fn start(answer: &str, options: &Options) -> Option<usize> {
    if answer.len() > MOST_BYTES || notation::is_structured(answer) {
        return None;
    }
    let line_starts = answer.match_indices('\n').map(|(offset, _)| offset + 1);
    line_starts.take(MOST_LINES).find(|&offset| {
        let rest = &answer[offset..];
        !rest.starts_with(['\r', '\n']) && read_automaton(rest, options).value.is_some()
    })
}

/// The answer with blanks before the offset, so that the rest stays where it was written.
pub fn from(answer: &str, offset: usize) -> String {
    let blank = |byte: u8| if byte == b'\n' { '\n' } else { ' ' };
    let blanks: String = answer[..offset].bytes().map(blank).collect();
    blanks + &answer[offset..]
}
