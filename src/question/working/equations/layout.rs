//! Reading equations and the steps that solve them.
//!
//! ```text
//! line = [number] [[remark] name] "=" regex { "=" regex } [reason] [number]
//!
//! (3) by Arden: S = a*bA = a*bb*
//! ```
//!
//! A line that starts with `=` goes on from the line before. Several equations may share a line,
//! between commas or arrows. A name such as `L`, `L(M)` or `regex` stands for the whole language.

use crate::keywords::Keyword;
use crate::notation::automaton::canonical;
use crate::notation::{Parsed, Reader};
use crate::question::reading::{Placed, read_placed_regex, skip_remark, without_reason};
use crate::theory::{Alphabet, Regex};

const RESULT_NAMES: [&str; 5] = ["L", "R", "r", "RE", "E"];

/// All the right sides that were written for one variable, in order.
pub type Chain = Vec<Placed<Regex>>;

pub struct Working {
    /// One for each variable.
    pub chains: Vec<Chain>,
    /// What was written for the whole language.
    pub result: Chain,
}

/// One equation, or a chain of them.
struct Line<'t> {
    /// `None` if it goes on from the line before.
    name: Option<&'t str>,
    sides: Vec<&'t str>,
}

/// The names on the left of the equations, each once, in their canonical spelling.
pub fn names(reader: &Reader) -> Vec<String> {
    let mut names = Vec::new();
    for name in lines(reader).iter().filter_map(|line| line.name) {
        let name = canonical(name);
        if !names.contains(&name) {
            names.push(name);
        }
    }
    names
}

fn is_result_name(name: &str) -> bool {
    RESULT_NAMES.contains(&name)
        || name.starts_with("L(")
        || Keyword::Answer.is(name)
        || Keyword::AnswerNoun.is(name)
        || Keyword::Solution.is(name)
}

/// The variables are also symbols of the reader's alphabet.
pub fn read(reader: &Reader, variables: &[String]) -> Parsed<Working> {
    // The last is the result.
    let mut chains = vec![Chain::new(); variables.len() + 1];
    let mut current = None;
    for Line { name, sides } in lines(reader) {
        if let Some(name) = name.map(canonical) {
            let variable = variables.iter().position(|known| canonical(known) == name);
            current = variable.or(is_result_name(&name).then_some(variables.len()));
            // Arden's rule is quoted as `X = PX + Q`, or in other letters.
            if current.is_none() && reader.text().contains("Arden") {
                reader.doubt(
                    sides.first().unwrap_or(&""),
                    "this equation has no known variable, and was left out",
                );
                continue;
            }
        }
        let Some(chain) = current else {
            let text = "this line does not start with a variable of what was given";
            return Err(reader.unknown(name.unwrap_or(reader.text()), text));
        };
        for text in sides {
            let mut side = read_placed_regex(reader, text)?;
            side.value = without_subscripts(&side.value, reader.alphabet);
            chains[chain].push(side);
        }
    }
    if chains.iter().all(Vec::is_empty) {
        return Err(reader.unknown(reader.text().trim(), "write each line as `S = …`"));
    }
    let result = chains.pop().unwrap_or_default();
    Ok(Working { chains, result })
}

fn lines<'t>(reader: &Reader<'t>) -> Vec<Line<'t>> {
    let all_lines = reader.lines();
    let is_numbered = are_numbered(&all_lines);
    let is_separator = |c| matches!(c, ',' | ';') && !reader.alphabet.uses(c);
    let mut lines = Vec::new();
    for line in all_lines {
        let line = without_number(reader, line, is_numbered);
        let clauses = reader.split(line, is_separator).into_iter();
        // A rule's arrow is no sign of consequence.
        let is_a_chain = line.matches('=').count() > 1;
        let steps = |clause: &'t str| clause.splitn(if is_a_chain { usize::MAX } else { 1 }, "->");
        for clause in clauses.flat_map(steps) {
            match equation(reader, clause) {
                Some(equation) => lines.push(equation),
                None if clause.is_empty() => {}
                None => skip_remark(reader, clause),
            }
        }
    }
    lines
}

fn equation<'t>(reader: &Reader, clause: &'t str) -> Option<Line<'t>> {
    let (left, right) = match clause.split_once('=') {
        Some(sides) => sides,
        None => clause
            .split_once(':')
            .filter(|(label, _)| is_result_name(label.rsplit(' ').next().unwrap_or(label)))?,
    };
    if reader.is_prose(right) {
        return None;
    }
    let mut sides = Vec::new();
    for piece in right.split('=').map(str::trim) {
        let side = without_reason(reader, piece);
        let side = side.trim_end_matches(|c| c == '.' && !reader.alphabet.uses(c));
        if !side.is_empty() {
            sides.push(side);
        }
        // A reason takes the rest, for it may quote Arden's rule with an `=` of its own.
        if without_reason(reader, piece).len() < piece.len() {
            break;
        }
    }
    let last_word = left.trim().rsplit([' ', '\t', ':', '>']).next();
    let name = last_word.filter(|name| !name.is_empty());
    Some(Line { name, sides })
}

/// The text before a closing `(2)`, and that number.
fn split_number(line: &str) -> Option<(&str, &str)> {
    let (before, number) = line
        .trim_end()
        .strip_suffix([')', ']'])?
        .rsplit_once(['(', '['])?;
    let is_a_number = !number.is_empty() && number.bytes().all(|byte| byte.is_ascii_digit());
    (is_a_number && before.ends_with([' ', '\t', '.', '…', '-'])).then_some((before, number))
}

/// Whether some line ends in `(1)` and the next such in `(2)`.
fn are_numbered(lines: &[&str]) -> bool {
    let numbers = lines.iter().filter_map(|line| split_number(line));
    numbers.map(|(_, number)| number).take(2).eq(["1", "2"])
}

/// Over {0, 1}, a closing `(1)` may be part of the regex. It is a number if it stands well apart,
/// or the equations are numbered in order.
fn without_number<'t>(reader: &Reader, line: &'t str, is_numbered: bool) -> &'t str {
    let is_leader = |c: char| c.is_whitespace() || (".…-".contains(c) && !reader.alphabet.uses(c));
    // Cleaning has made `...... 1` of `……①`.
    let without_digits = line.trim_end_matches(|c: char| c.is_ascii_digit() || c == ' ');
    if without_digits.ends_with("...") {
        return without_digits.trim_end_matches(is_leader);
    }
    let Some((before, number)) = split_number(line) else {
        return line.trim_end_matches(is_leader);
    };
    let equation = before.trim_end_matches(is_leader);
    let stands_apart = before.len() > equation.len() + 1 || before.ends_with('\t');
    if is_numbered || stands_apart || reader.alphabet.split(number).is_none() {
        return equation;
    }
    reader.doubt(
        number,
        "this was read as a symbol, but may be the equation's number",
    );
    line
}

/// `S_1` and `S1` are two symbols to the regex parser, but one variable.
fn without_subscripts(regex: &Regex, alphabet: &Alphabet) -> Regex {
    regex.substitute(&|symbol| {
        let plain = alphabet.find(&canonical(alphabet.name(symbol)));
        Regex::Symbol(plain.unwrap_or(symbol))
    })
}
