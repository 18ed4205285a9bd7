//! Finds the regex among an answer's lines.
//!
//! ```text
//! answer = { name "=" regex } [ name ("=" | ":") ] regex
//! ```
//!
//! Recovery rules:
//!
//! - *Remarks.* A line of prose, or a label with nothing after it, is skipped with a note.
//! - *Wrapped lines.* Lines are joined while a bracket is open or an operator stands at the break.
//! - *Two answers.* A regex before the last must have a name that is used later. If not, the answer
//!   is refused, since only a person can tell which was meant.

use std::mem;
use std::ops::Range;

use memchr::memchr2;

use super::lexer::{Definition, lex};
use super::{Expression, Spelling, parse};
use crate::code::Code;
use crate::notation::slice::before;
use crate::notation::{Diagnostic, Parsed, Reader, Severity, Syntax};
use crate::phrase::quoted;

const LONGEST_NAME: usize = 60;
/// How many statements ahead a name's use is sought, so that the search is not quadratic.
const FURTHEST_USE: usize = 200;

/// An answer: named parts, if any, and then the regex. The lines are slices of the reader's text.
pub fn read(reader: &Reader, lines: &[&str], syntax: Syntax) -> Parsed<Expression> {
    if let [only] = lines {
        return parse(reader, Statement::new(reader, only).regex, syntax);
    }
    let lines = without_remarks(reader, lines);
    let statements = unwrapped(reader, &lines, syntax);

    // One spelling serves all the statements, since a definition's tokens index its classes.
    let mut spelling = Spelling::new(syntax);
    let mut definitions = Vec::new();
    for (index, statement) in statements.iter().enumerate() {
        lex(reader, statement.regex, &definitions, &mut spelling)?;
        let later = &statements[index + 1..];
        let Some(next) = later.first() else {
            return Expression::from_spelling(reader, statement.regex, spelling);
        };
        let Some(name) = defined_name(reader, statement, later) else {
            return Err(two_answers(reader, statement, next));
        };
        // A part is built only to find its faults; what is used later is its tokens.
        spelling = Expression::from_spelling(reader, statement.regex, spelling)?.spelling;
        definitions.push(Definition {
            name,
            tokens: mem::take(&mut spelling.tokens),
            spans: mem::take(&mut spelling.spans),
        });
    }
    let text = "there is no regex here; write ε for the empty word or ∅ for the empty language";
    Err(Diagnostic::error(Code::Syntax, text, None))
}

/// What follows the `R =` or `Answer:` that a line may open with.
pub fn without_name<'t>(reader: &Reader, line: &'t str) -> &'t str {
    Statement::new(reader, line).regex
}

/// A regex, with the name before it in `R = …` or `Answer: …`.
struct Statement<'t> {
    written: &'t str,
    name: Option<&'t str>,
    regex: &'t str,
}

impl<'t> Statement<'t> {
    fn new(reader: &Reader, written: &'t str) -> Self {
        let ends_name = |c| matches!(c, ':' | '=') && !reader.alphabet.uses(c);
        // Few regexes have a name, and this search is far quicker than one by characters.
        let has_sign = memchr2(b':', b'=', written.as_bytes()).is_some();
        match has_sign.then(|| written.split_once(ends_name)).flatten() {
            Some((label, regex)) if is_name(label.trim()) && !label.ends_with('(') => {
                let name = label.trim().trim_start_matches("let ");
                Self {
                    written,
                    name: Some(name.trim_start_matches("Let ")),
                    // The sign may be `:=` or `==`.
                    regex: regex.trim_start_matches('=').trim(),
                }
            }
            _ => Self {
                written,
                name: None,
                regex: written.trim(),
            },
        }
    }
}

/// Names such as `L(R)` and `My answer` are allowed.
fn is_name(text: &str) -> bool {
    let is_allowed = |c: char| c.is_alphanumeric() || " _'()".contains(c);
    text.starts_with(char::is_alphabetic)
        && text.len() <= LONGEST_NAME
        && text.chars().all(is_allowed)
}

fn without_remarks<'t>(reader: &Reader, lines: &[&'t str]) -> Vec<&'t str> {
    // A word or two may be the names of parts.
    let is_definition =
        |line: &&str| line.contains('=') && Statement::new(reader, line).name.is_some();
    let has_parts = lines.iter().any(is_definition);
    let is_remark = |line: &&str| {
        let regex = without_name(reader, line);
        regex.is_empty() || reader.is_sentence(regex) || (!has_parts && reader.is_prose(regex))
    };
    let (remarks, others): (Vec<&str>, Vec<&str>) = lines.iter().copied().partition(is_remark);
    // If all is prose, reading it as a regex gives errors that say what is wrong with it.
    if others.is_empty() {
        return remarks;
    }
    for remark in remarks {
        reader.skip_prose(remark);
    }
    others
}

/// Joins the lines that plainly continue each other.
fn unwrapped<'t>(reader: &Reader<'t>, lines: &[&str], syntax: Syntax) -> Vec<Statement<'t>> {
    let whole = reader.text();
    let is_infix = |c| matches!(c, '|' | '∪' | '·') || (c == '+' && syntax == Syntax::Textbook);
    let mut stretches: Vec<Range<usize>> = Vec::new();
    let mut opened = 0;
    let mut closed = 0;
    for line in lines {
        let line = line.trim();
        let start = before(whole, line).len();
        let end = start + line.len();
        let continues = |previous: &str| {
            opened > closed
                || previous.ends_with(is_infix)
                || line.starts_with(is_infix)
                || line.starts_with('*')
        };
        let has_name = Statement::new(reader, line).name.is_some();
        match stretches.last_mut() {
            Some(last) if !has_name && continues(&whole[last.clone()]) => last.end = end,
            _ => stretches.push(start..end),
        }
        opened += line.matches('(').count();
        closed += line.matches(')').count();
    }
    stretches
        .into_iter()
        .map(|stretch| Statement::new(reader, &whole[stretch]))
        .collect()
}

/// The statement's name, if a later statement uses it and it cannot be taken for symbols.
fn defined_name<'t>(
    reader: &Reader,
    statement: &Statement<'t>,
    later: &[Statement],
) -> Option<&'t str> {
    let name = statement.name?;
    let mut within_reach = later.iter().take(FURTHEST_USE);
    let is_used = within_reach.any(|user| user.regex.contains(name));
    (is_used && reader.alphabet.split(name).is_none()).then_some(name)
}

fn two_answers(reader: &Reader, first: &Statement, second: &Statement) -> Diagnostic {
    let text = format!(
        "there is more than one regex here ({} and this one); which is the answer?",
        quoted(first.written)
    );
    let diagnostic = reader.error(Code::TwoAnswers, second.written, text);
    diagnostic.at(Severity::Refusal)
}
