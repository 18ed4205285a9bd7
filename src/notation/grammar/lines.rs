//! The first pass over a grammar: which lines are rules, and what their heads are.
//!
//! Recovery rules:
//!
//! - *Loose arrows.* Where no line has an arrow, `=` and `:` serve as one.
//! - *Shared lines.* A comma or a semicolon ends a rule if another rule follows it.
//! - *Wrapped rules.* A line goes on with the rule above if a `|` stands at the break, or if that
//!   rule has nothing after its arrow.
//! - *Formal definitions.* In `V = {S}`, `P = { S -> a }` only the rules count.
//! - *Numbered rules.* A `1.` or `1)` before a head is dropped.
//! - *Remarks.* A line of prose is skipped, with a note.

use crate::code::Code;
use crate::notation::Reader;
use crate::notation::reader::{enclosed, keyed};

/// In bytes. It also bounds how far ahead a name is looked for, which keeps reading linear.
pub const LONGEST_NAME: usize = 64;

#[derive(Default)]
pub struct WrittenGrammar<'t> {
    /// The variables that `start:` lines name.
    pub starts: Vec<&'t str>,
    pub rules: Vec<WrittenRule<'t>>,
}

pub struct WrittenRule<'t> {
    pub head: &'t str,
    /// The right side, in one part for each line. There is at least one.
    pub parts: Vec<&'t str>,
}

/// Whether the first line with an arrow has a variable's name before it.
pub fn recognises(lines: &[&str]) -> bool {
    for line in lines {
        if line.starts_with(['"', ',']) {
            continue;
        }
        // `R = 0*` is a named regex, so it takes more than an `=` to show a grammar.
        let looks_like_ebnf = has_quotes(line) && (lines.len() > 1 || line.ends_with(';'));
        let arrows = if looks_like_ebnf {
            Arrows::Loose
        } else {
            Arrows::Strict
        };
        if let Some(sides) = sides(line, arrows) {
            return is_name(sides.head);
        }
    }
    false
}

/// Reports the lines that are no part of a grammar, and gives the rest.
pub fn read<'t>(reader: &Reader, lines: &[&'t str]) -> WrittenGrammar<'t> {
    let arrows = if lines.iter().any(|line| has_arrow(line)) {
        Arrows::Strict
    } else {
        Arrows::Loose
    };
    let mut grammar = WrittenGrammar::default();
    for line in lines {
        for statement in statements(line) {
            grammar.add(reader, statement.trim(), arrows);
        }
    }
    grammar
}

impl<'t> WrittenGrammar<'t> {
    fn add(&mut self, reader: &Reader, line: &'t str, arrows: Arrows) {
        let fact = if has_arrow(line) { None } else { keyed(line) };
        if let Some((key, value)) = &fact
            && key.starts_with("start")
            && is_name(value)
            && !has_quotes(line)
        {
            self.starts.push(value);
        } else if !line.starts_with('|')
            && let Some(sides) = sides(line, arrows)
        {
            self.add_rule(reader, line, sides);
        } else if let Some((_, value)) = fact {
            let is_formal_definition = value.is_empty() || value.starts_with(['{', '(']);
            if !is_formal_definition {
                report_stray(reader, line);
            }
        } else if let Some(rule) = self.rules.last_mut()
            && (line.starts_with('|') || awaits_alternative(&rule.parts))
        {
            rule.parts.push(line);
        } else if line != "}" {
            report_stray(reader, line);
        }
    }

    fn add_rule(&mut self, reader: &Reader, line: &'t str, sides: Sides<'t>) {
        let Sides { head, body } = sides;
        if !is_variable(reader, head) {
            let culprit = if head.is_empty() { line } else { head };
            let text = "the left side of a rule must be one variable, and not a symbol of the \
                        alphabet";
            reader.report(reader.error(Code::NotContextFree, culprit, text));
            return;
        }
        // The brace that ends `P = { S -> a }` is not part of the last rule.
        let opens_set = line[..line.len() - body.len()].contains('{');
        let closes_set =
            !self.rules.is_empty() && body.matches('}').count() > body.matches('{').count();
        let mut body = body.trim();
        if (opens_set || closes_set) && !reader.alphabet.uses('}') {
            body = body.trim_end_matches('}');
        }
        let parts = vec![body];
        self.rules.push(WrittenRule { head, parts });
    }
}

fn report_stray(reader: &Reader, line: &str) {
    if reader.is_prose(line) {
        reader.skip_prose(line);
    } else {
        let text = "this line is not a rule; write one as `S -> aS | ε`";
        reader.report(reader.error(Code::Syntax, line, text));
    }
}

/// Whether a right side that has these parts so far breaks off after its arrow or a `|`.
pub fn awaits_alternative(parts: &[&str]) -> bool {
    parts == [""] || parts.last().is_some_and(|part| part.ends_with('|'))
}

/// Splits `S -> a, A -> b` before each further rule.
fn statements(line: &str) -> Vec<&str> {
    let mut statements = Vec::new();
    let mut start = 0;
    for (separator, _) in line.match_indices([',', ';']) {
        let horizon = line.floor_char_boundary(separator + 2 * LONGEST_NAME);
        if starts_with_rule(&line[separator + 1..horizon]) {
            statements.push(&line[start..separator]);
            start = separator + 1;
        }
    }
    statements.push(&line[start..]);
    statements
}

fn starts_with_rule(text: &str) -> bool {
    sides(text, Arrows::Strict)
        .is_some_and(|Sides { head, .. }| is_name(head) && text.trim_start().starts_with(head))
}

/// Which signs may stand between the sides of a rule.
#[derive(Clone, Copy)]
enum Arrows {
    Strict,
    Loose,
}

impl Arrows {
    /// Of two signs that start at one place, the longer is listed first.
    fn signs(self) -> &'static [&'static str] {
        match self {
            Self::Strict => &["::=", "-->", "->", ":="],
            Self::Loose => &["::=", "-->", "->", ":=", "=", ":"],
        }
    }
}

struct Sides<'t> {
    head: &'t str,
    body: &'t str,
}

/// Splits a line at its first arrow.
fn sides(line: &str, arrows: Arrows) -> Option<Sides<'_>> {
    let signs = arrows.signs().iter();
    let arrow = signs
        .filter_map(|sign| line.find(sign).map(|start| start..start + sign.len()))
        .min_by_key(|arrow| arrow.start)?;
    Some(Sides {
        head: without_label(line[..arrow.start].trim()),
        body: &line[arrow.end..],
    })
}

/// Drops the `1.`, `Rules:` or `P = {` before a head.
fn without_label(left_side: &str) -> &str {
    let unnumbered = left_side
        .trim_start_matches(|c: char| c.is_ascii_digit())
        .strip_prefix(['.', ')'])
        .unwrap_or(left_side);
    match unnumbered.rsplit_once(['{', ':']) {
        Some((_, head)) => head.trim(),
        None => unnumbered.trim(),
    }
}

fn has_arrow(line: &str) -> bool {
    sides(line, Arrows::Strict).is_some()
}

/// An apostrophe counts only where it cannot be the prime of `S'`.
pub fn has_quotes(line: &str) -> bool {
    line.contains('"') || line.contains(" '") || line.contains("|'")
}

/// Over {a, b} the head `block` is a variable. But `a` is a symbol, and `aS` has a context.
fn is_variable(reader: &Reader, head: &str) -> bool {
    if !is_name(head) {
        return false;
    }
    match reader.alphabet.leading(head) {
        Some((_, length)) => length < head.len() && !head.contains(char::is_uppercase),
        None => true,
    }
}

fn is_name(text: &str) -> bool {
    if text.len() > LONGEST_NAME {
        return false;
    }
    let is_plain = text.starts_with(char::is_alphabetic) && text.chars().all(is_name_character);
    is_plain || enclosed(text, '<', '>').is_some_and(|inner| !inner.is_empty())
}

pub fn is_name_character(character: char) -> bool {
    character.is_alphanumeric() || matches!(character, '_' | '\'')
}
