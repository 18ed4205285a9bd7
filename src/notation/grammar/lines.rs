//! The first pass over a grammar: which lines are rules, and what their heads are.
//!
//! Recovery rules:
//!
//! - *Loose arrows.* Where no line has an arrow, `=` and `:` serve as one.
//! - *Shared lines.* `statements.rs` cuts a line that has several rules.
//! - *Wrapped rules.* A line goes on with the rule above if a `|` stands at the break, or if that
//!   rule has nothing after its arrow.
//! - *Formal definitions.* In `V = {S}`, `Variables = S` and `P = { S -> a }` only the rules count.
//!   `start.rs` reads what a tuple or a remark says of the start.
//! - *Numbered rules.* A `1.`, `1)` or `(1)` before a head is dropped. So are `(1)`, `(2)` and so
//!   on after the rules.
//! - *Remarks.* A line of prose is skipped, with a note.

use super::sides::{Arrows, Sides, is_name, sides};
use super::start;
use super::statements::statements;
use super::written::{WrittenGrammar, WrittenRule};
use crate::code::Code;
use crate::keywords::Keyword;
use crate::notation::Reader;
use crate::notation::reader::keyed;
use crate::notation::tuple::Tuple;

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
        for statement in statements(reader, grammar.without_tuple(reader, line)) {
            grammar.add(reader, statement.trim(), arrows);
        }
    }
    grammar.drop_final_numbers();
    grammar
}

impl<'t> WrittenGrammar<'t> {
    /// Takes note of a tuple, and gives the part of the line that may have rules.
    fn without_tuple(&mut self, reader: &Reader, line: &'t str) -> &'t str {
        if let Some(rest) = line.trim_start().strip_prefix("G[")
            && let Some((start, _)) = rest.split_once(']')
        {
            self.tuple = vec![start];
        }
        // The end of a tuple whose rules took lines of their own.
        if let Some(rest) = line.trim().strip_prefix("},")
            && let Some((start, _)) = rest.split_once(')')
        {
            self.tuple = vec![start.trim()];
            return "";
        }
        let Some(tuple) = Tuple::find(reader, line).filter(|_| !has_quotes(line)) else {
            return line;
        };
        let rules = tuple.parts.iter().copied().find(|part| has_arrow(part));
        self.tuple = tuple.parts;
        if let Some(rules) = rules {
            return rules;
        }
        if has_arrow(tuple.after) {
            return tuple.after.trim_start_matches([',', ' ']);
        }
        self.remarks
            .extend(Some(tuple.after).filter(|after| start::is_mentioned(after)));
        ""
    }

    fn add(&mut self, reader: &Reader, line: &'t str, arrows: Arrows) {
        let fact = if has_arrow(line) { None } else { keyed(line) };
        if let Some((key, value)) = &fact
            && names_start(key)
            && is_name(value.trim_end_matches(['.', ',', ';']))
            && !has_quotes(line)
        {
            self.starts.push(value.trim_end_matches(['.', ',', ';']));
        } else if !line.starts_with('|')
            && let Some(sides) = sides(line, arrows)
        {
            self.add_rule(reader, line, sides);
        } else if let Some((key, value)) = fact {
            self.add_fact(reader, line, &key, value);
        } else if line.is_empty() {
            // All of it was a tuple.
        } else if let Some(rule) = self.rules.last_mut()
            && (line.starts_with('|') || awaits_alternative(&rule.parts))
        {
            rule.parts.push(line);
        } else if !matches!(line.trim_end_matches(['.', ',', ';']), "{" | "}") {
            self.add_stray(reader, line);
        }
    }

    fn add_fact(&mut self, reader: &Reader, line: &'t str, key: &str, value: &'t str) {
        let letter = line.split('=').next().unwrap_or_default().trim();
        let name = value.trim_end_matches(['.', ',', ';']);
        let is_header = Keyword::Variables.is(key) || Keyword::Alphabet.is(key);
        if is_name(name) && (letter == name || self.tuple.contains(&letter)) {
            self.equations.push((letter, name));
        } else if start::is_mentioned(line)
            || !(is_header || value.is_empty() || value.starts_with(['{', '(']))
        {
            self.add_stray(reader, line);
        }
    }

    fn add_stray(&mut self, reader: &Reader, line: &'t str) {
        if start::is_mentioned(line) {
            self.remarks.push(line);
        } else if reader.is_prose(line) {
            reader.skip_prose(line);
        } else {
            let text = "this line is not a rule; write one as `S -> aS | ε`";
            reader.report_unread(reader.error(Code::Syntax, line, text));
        }
    }

    /// Drops the `(1)`, `(2)` and so on, if every rule ends with its own.
    fn drop_final_numbers(&mut self) {
        let shortened = self.rules.iter().zip(1..).map(|(rule, number)| {
            let body = rule.parts.last()?.strip_suffix(&format!("({number})"))?;
            body.ends_with([' ', '\t']).then_some(body)
        });
        let Some(bodies) = shortened
            .collect::<Option<Vec<_>>>()
            .filter(|bodies| bodies.len() > 1)
        else {
            return;
        };
        for (rule, body) in self.rules.iter_mut().zip(bodies) {
            rule.parts.pop();
            rule.parts.push(body);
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
        reader.count_line_read();
        // The brace that ends `P = { S -> a }` is not part of the last rule.
        let opens_set = line[..line.len() - body.len()].contains('{');
        let closes_set =
            !self.rules.is_empty() && body.matches('}').count() > body.matches('{').count();
        let mut body = body.trim();
        if (opens_set || closes_set) && !reader.alphabet.uses('}') {
            body = body
                .strip_suffix("}.")
                .unwrap_or(body)
                .trim_end_matches('}');
        }
        let parts = vec![body];
        self.rules.push(WrittenRule { head, parts });
    }
}

fn names_start(key: &str) -> bool {
    Keyword::Start.is_stem_of(key) || Keyword::StartKey.is(key) || Keyword::StartVariable.is(key)
}

/// Whether a right side that has these parts so far breaks off after its arrow or a `|`.
pub fn awaits_alternative(parts: &[&str]) -> bool {
    parts == [""] || parts.last().is_some_and(|part| part.ends_with('|'))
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
