//! The rule *unknown notation*, which ends the reading of typed text.
//!
//! Errors mean a zero, and suit only a slip in a notation that we know. So where reading failed
//! and the text shows one of these signs, a single refusal takes the place of all its messages:
//!
//! 1. A parser has refused part of it as unknown, or as one of two answers.
//! 2. It has a LaTeX command that is not known, or an ellipsis.
//! 3. It has no arrow, row or rule, and is set-builder notation, prose, or a column of foreign lines.
//! 4. It has three or more foreign symbols, and they are not just other letters or digits. Or
//!    it has a stray `=` or `>`, as a chain of equalities or a derivation does.
//! 5. Several of its lines have no known form, and not only two among many that do.

use super::clean::Clean;
use super::reader::Findings;
use super::reading::{Attempt, run};
use super::{Diagnostic, Parsed, Reader, Reading, Settings, Severity, Syntax, regex};
use crate::code::Code;
use crate::phrase::quoted;

/// So many foreign symbols or unread lines are no longer a slip.
const TOO_MANY: usize = 3;
const KNOWN_NOTATIONS: &str = "write a regex such as `(0+1)*1`, arrows such as `p 0 -> q`, a \
                               table, or rules such as `S -> aS | ε`";

impl<T> Attempt<T> {
    /// Puts the refusal, if there is one, in the place of the messages.
    pub fn refused(mut self, refusal: Option<Diagnostic>) -> Self {
        if let Some(refusal) = refusal {
            self.findings.diagnostics = vec![refusal];
        }
        self
    }
}

/// `findings` are those of a reading that failed.
pub fn refusal(clean: &Clean, settings: &Settings, findings: &Findings) -> Option<Diagnostic> {
    let diagnostics = &findings.diagnostics;
    let with_code = |code| diagnostics.iter().find(|found| found.code == code);
    if with_code(Code::Limit).is_some() {
        return None;
    }
    let search = run(clean, settings, |reader| {
        Ok(with_code(Code::UnknownNotation)
            .cloned()
            .or_else(|| unknown_command(reader, reader.text()))
            .or_else(|| other_notation(reader, findings)))
    });
    let two_answers =
        with_code(Code::TwoAnswers).filter(|found| found.severity == Severity::Refusal);
    search.value.flatten().or_else(|| two_answers.cloned())
}

/// Turing machines are written in so many ways that no fault in one is taken for a slip.
pub(super) fn of_a_machine(findings: &Findings) -> Diagnostic {
    let mut faults = findings
        .diagnostics
        .iter()
        .filter(|found| found.severity >= Severity::Refusal);
    if let Some(limit) = faults.clone().find(|found| found.code == Code::Limit) {
        return limit.clone();
    }
    let text = "this was not understood as a Turing machine; write `start:` and `accept:` lines, and moves such as `s a -> go, X, R`";
    let span = faults.next().and_then(|fault| fault.span.clone());
    Diagnostic::error(Code::UnknownNotation, text, span).at(Severity::Refusal)
}

/// Like `read_with`, for the layout of a piece of working. Errors mean a zero, so they stand only
/// if all of the text was understood.
pub fn read_working<T>(
    text: &str,
    settings: &Settings,
    parse: impl FnOnce(&Reader) -> Parsed<T>,
) -> Reading<T> {
    let clean = Clean::new(text, settings, false);
    let attempt = run(&clean, settings, parse);
    let refusal = in_working(&attempt.findings);
    attempt.refused(refusal).into_reading()
}

/// The refusal of working, where a line of an unknown layout shows as a regex with foreign symbols.
/// One foreign letter or digit is a slip.
fn in_working(findings: &Findings) -> Option<Diagnostic> {
    let diagnostics = &findings.diagnostics;
    let with_severity = |severity| diagnostics.iter().find(|found| found.severity == severity);
    if let Some(refusal) = with_severity(Severity::Refusal) {
        return Some(refusal.clone());
    }
    let error = with_severity(Severity::Error)?;
    let is_a_slip = match &findings.foreign[..] {
        [] => with_severity(Severity::Doubt).is_none(),
        [only] => only.len() == 1 && only.starts_with(|c: char| c.is_ascii_alphanumeric()),
        _ => false,
    };
    if is_a_slip {
        return None;
    }
    let text = format!("this layout is not understood: {}", error.text);
    let refusal = Diagnostic::error(Code::UnknownNotation, text, error.span.clone());
    Some(refusal.at(Severity::Refusal))
}

fn other_notation(reader: &Reader, findings: &Findings) -> Option<Diagnostic> {
    // Staff know which notation they meant, and are better served by its errors.
    if reader.settings.by_staff {
        return None;
    }
    if let Some(refusal) = ellipsis(reader, reader.text()) {
        return Some(refusal);
    }
    let lines = reader.lines();
    let refuse = |part: &str, what: &str| {
        Some(reader.unknown(part.trim(), format!("{what}; {KNOWN_NOTATIONS}")))
    };
    if findings.lines_read == 0 {
        if let Some(line) = lines.iter().find(|line| is_set_builder(reader, line)) {
            return refuse(line, "this describes a set, which only a person can check");
        }
        if let Some(line) = prose(reader, &lines) {
            return refuse(line, "this has prose or a notation that is not known");
        }
    }
    if is_mostly_foreign(findings, &lines) {
        let first_error = findings
            .diagnostics
            .iter()
            .find(|found| found.severity == Severity::Error);
        let refusal = refuse(lines.first()?, "this is not in a notation that is known")?;
        let span = first_error.and_then(|error| error.span.clone());
        return Some(Diagnostic { span, ..refusal });
    }
    None
}

/// The refusal of the first LaTeX command that cleaning has left in `text`.
pub fn unknown_command(reader: &Reader, text: &str) -> Option<Diagnostic> {
    if reader.alphabet.uses('\\') {
        return None;
    }
    for (start, _) in text.match_indices('\\') {
        let rest = &text[start + 1..];
        let length = rest
            .find(|c: char| !c.is_ascii_alphabetic())
            .unwrap_or(rest.len());
        if length == 0 || is_escape(reader, &rest[..length]) {
            continue;
        }
        let command = &text[start..=start + length];
        let message = format!(
            "the command {} is not known; write the answer without it",
            quoted(command)
        );
        return Some(reader.unknown(command, message));
    }
    None
}

/// Whether the letters after a backslash are a regex's escape, and then perhaps symbols.
fn is_escape(reader: &Reader, letters: &str) -> bool {
    match reader.settings.syntax {
        Syntax::Posix => reader.alphabet.split(&letters[1..]).is_some(),
        Syntax::Textbook => {
            letters.len() < regex::SHORTEST_COMMAND && reader.alphabet.split(letters).is_some()
        }
    }
}

/// The refusal of the first ellipsis in `text`.
pub fn ellipsis(reader: &Reader, text: &str) -> Option<Diagnostic> {
    let dots_mean_more = reader.settings.syntax == Syntax::Posix || reader.alphabet.uses('.');
    let dots = text.matches("...").next().filter(|_| !dots_mean_more);
    let written = text.matches('…').next().or(dots)?;
    let message = "only a person can tell what these dots stand for; write it out in full";
    Some(reader.unknown(written, message))
}

/// `{0^n | n > 0}` or `{w : …}`, and not `{0|2}`. The braces may be left out before a comparison.
fn is_set_builder(reader: &Reader, line: &str) -> bool {
    let is_variable = |c: char| c.is_ascii_alphabetic() && !reader.alphabet.uses(c);
    let compares = |c: char| "<>=∈∉".contains(c) && !reader.alphabet.uses(c);
    let body = regex::without_name(reader, line);
    let Some((_, inside)) = body.split_once('{') else {
        return body.contains('^') && body.contains(is_variable) && body.contains(compares);
    };
    let Some((member, condition)) = inside.split_once(['|', ':']) else {
        return inside.contains(is_variable) && inside.contains(compares);
    };
    let is_bound = |c: char| is_variable(c) && condition.contains(c);
    let mut letters = ('a'..='z').filter(|&c| member.contains(c));
    letters.any(is_bound) || condition.contains(compares)
}

/// The line to blame, if all are prose or a line that is not a remark has a word of it.
fn prose<'t>(reader: &Reader, lines: &[&'t str]) -> Option<&'t str> {
    let mut has_answer = false;
    for line in lines {
        let body = regex::without_name(reader, line);
        if body.is_empty() || reader.is_prose(body) {
            continue;
        }
        if reader.has_prose_word(body) && !has_machine_form(lines) {
            return Some(line);
        }
        has_answer = true;
    }
    lines.first().copied().filter(|_| !has_answer)
}

/// In `start: even` and `even 0 ->` the words are names.
fn has_machine_form(lines: &[&str]) -> bool {
    lines.len() > 1 && lines.iter().any(|line| line.contains("->"))
}

fn is_mostly_foreign(findings: &Findings, lines: &[&str]) -> bool {
    let has_foreign_text = findings.foreign.len() >= TOO_MANY && findings.has_foreign_text;
    let unread = findings.lines_unread;
    let has_unread_lines = unread >= TOO_MANY || (unread > 1 && unread >= findings.lines_read);
    let unnamed = lines.iter().filter(|line| !line.contains('=')).count();
    let is_foreign_column =
        findings.lines_read == 0 && !findings.foreign.is_empty() && unnamed > TOO_MANY;
    let is_foreign = |sign: &str| findings.foreign.iter().any(|name| name == sign);
    let has_relation = is_foreign("=") || is_foreign(">");
    has_relation || has_foreign_text || has_unread_lines || is_foreign_column
}
