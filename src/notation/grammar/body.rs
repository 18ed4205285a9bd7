//! The second pass over a grammar: a rule's right side, with its alternatives and EBNF.
//!
//! Each bracket and each repetition becomes a variable of its own, so `S -> a*` is `S -> P` and
//! `P -> aP | ε`. Open brackets are kept on a stack, so deep nesting needs no recursion.
//!
//! Recovery rules:
//!
//! - *Symbols first.* Punctuation other than `|` is a terminal if the alphabet has it, but
//!   `quoting.rs` decides where terminals are quoted, and `punctuation.rs` where the alphabet is not
//!   known.
//! - *Full stops.* A `;`, `.` or `,` that ends a line is dropped, but no ellipsis.
//! - *Doubled bars.* A `|` on both sides of a line break counts once.
//! - *Empty alternatives.* They are ε, with a note.

use std::mem;

use super::draft::GrammarDraft;
use super::items::{NOTHING, Piece, Vocabulary};
use super::lines::awaits_alternative;
use super::written::WrittenRule;
use crate::code::Code;
use crate::notation::regex::build::{LOST_EPSILON, NOTHING_TO_REPEAT};
use crate::notation::{Parsed, Reader, Span};
use crate::theory::Item;

/// Adds a rule to the draft for each alternative.
pub fn read(
    reader: &Reader,
    vocabulary: &Vocabulary,
    rule: &WrittenRule,
    draft: &mut GrammarDraft,
) -> Parsed<()> {
    let mut parser = Parser {
        reader,
        vocabulary,
        draft,
        open_brackets: Vec::new(),
        choice: Choice::default(),
        operand_length: 0,
    };
    for (index, part) in rule.parts.iter().enumerate() {
        let mut rest = part.trim();
        if !rest.ends_with("...") {
            rest = rest.trim_end_matches(|c| parser.is_full_stop(c)).trim_end();
        }
        if awaits_alternative(&rule.parts[..index]) {
            rest = rest.trim_start_matches(['|', ' ']);
        }
        while let Some(first) = rest.chars().next() {
            let length = parser.step(first, rest)?;
            rest = rest[length..].trim_start();
        }
    }
    parser.finish(rule)
}

struct Parser<'r, 't> {
    reader: &'r Reader<'r>,
    vocabulary: &'r Vocabulary<'r>,
    draft: &'r mut GrammarDraft,
    open_brackets: Vec<OpenBracket<'t>>,
    /// That of the innermost open bracket, or of the rule itself.
    choice: Choice,
    /// How many items a `*` here would repeat. A quoted word is several.
    operand_length: usize,
}

struct OpenBracket<'t> {
    written: &'t str,
    closer: char,
    /// What was being read when the bracket opened.
    enclosing: Choice,
}

/// The alternatives of a rule or of a bracket.
#[derive(Default)]
struct Choice {
    finished: Vec<Alternative>,
    current: Alternative,
}

#[derive(Default)]
struct Alternative {
    items: Vec<Item>,
    /// `None` while nothing is written in it, not even ε.
    span: Option<Span>,
}

#[derive(Clone, Copy)]
enum Times {
    Once,
    AtMostOnce,
    AtLeastOnce,
    Any,
}

impl Choice {
    fn start_alternative(&mut self) {
        self.finished.push(mem::take(&mut self.current));
    }

    fn into_alternatives(self) -> impl Iterator<Item = Alternative> {
        self.finished.into_iter().chain([self.current])
    }
}

/// The `^*` or `^{+}` that `text` starts with.
fn raised_sign(text: &str) -> Option<(&str, Times)> {
    let exponent = text.strip_prefix('^')?;
    let (sign, rest) = match exponent.strip_prefix('{') {
        Some(inside) => (inside.get(..1)?, inside[1..].strip_prefix('}')?),
        None => exponent.split_at_checked(1)?,
    };
    let times = match sign {
        "*" => Times::Any,
        "+" => Times::AtLeastOnce,
        "?" => Times::AtMostOnce,
        _ => return None,
    };
    Some((&text[..text.len() - rest.len()], times))
}

impl<'t> Parser<'_, 't> {
    /// Reads the sign or the item that `text` starts with, and gives its length.
    fn step(&mut self, first: char, text: &'t str) -> Parsed<usize> {
        if let Some(length) = self.vocabulary.leading_or(text) {
            self.choice.start_alternative();
            return Ok(length);
        }
        if !self.may_be_sign(text) {
            return self.item(text);
        }
        // LaTeX raises a repetition sign.
        if let Some((sign, times)) = raised_sign(text) {
            self.repeat(sign, times)?;
            return Ok(sign.len());
        }
        let sign = &text[..first.len_utf8()];
        match first {
            '|' | '/' | '∪' => self.choice.start_alternative(),
            '+' if self.is_union_plus(text) => self.choice.start_alternative(),
            // ISO EBNF writes concatenation as a comma.
            ',' if self.vocabulary.reserves(',') => {}
            '(' => self.open(sign, ')'),
            '[' => self.open(sign, ']'),
            '{' => self.open(sign, '}'),
            ')' => self.close(sign, Times::Once)?,
            ']' => self.close(sign, Times::AtMostOnce)?,
            '}' => self.close(sign, Times::Any)?,
            '?' => self.repeat(sign, Times::AtMostOnce)?,
            '+' => self.repeat(sign, Times::AtLeastOnce)?,
            '*' => self.repeat(sign, Times::Any)?,
            _ => return self.item(text),
        }
        Ok(sign.len())
    }

    fn may_be_sign(&self, text: &str) -> bool {
        // These are names of ε and ∅.
        if text.starts_with("()") || text.starts_with("{}") {
            return false;
        }
        if text.starts_with(|first| first == '|' || self.vocabulary.reserves(first)) {
            return true;
        }
        self.vocabulary.has_operators && self.reader.alphabet.leading(text).is_none()
    }

    /// The `+` of `a + b` is a union, and that of `a+ b` a repetition.
    fn is_union_plus(&self, text: &str) -> bool {
        text.starts_with("+ ")
            && self.reader.before(text).ends_with(' ')
            && !self.vocabulary.reserves('+')
    }

    fn is_full_stop(&self, character: char) -> bool {
        matches!(character, ';' | '.' | ',')
            && (self.vocabulary.reserves(character) || !self.reader.alphabet.uses(character))
    }

    fn item(&mut self, text: &str) -> Parsed<usize> {
        let Piece { items, length } = self.vocabulary.next_piece(text, self.draft)?;
        self.append(&items, &text[..length]);
        Ok(length)
    }

    fn open(&mut self, written: &'t str, closer: char) {
        self.open_brackets.push(OpenBracket {
            written,
            closer,
            enclosing: mem::take(&mut self.choice),
        });
    }

    fn close(&mut self, sign: &str, times: Times) -> Parsed<()> {
        let innermost = self.open_brackets.pop();
        let Some(bracket) = innermost.filter(|bracket| sign.starts_with(bracket.closer)) else {
            let text = "this bracket closes nothing";
            return Err(self.reader.error(Code::Syntax, sign, text));
        };
        let inner = mem::replace(&mut self.choice, bracket.enclosing);
        let bodies = inner
            .into_alternatives()
            .map(|alternative| alternative.items);
        self.append_repeated(bodies, times, sign);
        Ok(())
    }

    fn repeat(&mut self, sign: &str, times: Times) -> Parsed<()> {
        let items = &mut self.choice.current.items;
        let operand = items.split_off(items.len().saturating_sub(self.operand_length));
        if operand.is_empty() {
            let text = match times {
                Times::AtMostOnce => LOST_EPSILON,
                Times::Once | Times::AtLeastOnce | Times::Any => NOTHING_TO_REPEAT,
            };
            return Err(self.reader.error(Code::Syntax, sign, text));
        }
        self.append_repeated([operand], times, sign);
        Ok(())
    }

    /// Appends a new variable that gives any of the bodies, so many times.
    fn append_repeated(
        &mut self,
        bodies: impl IntoIterator<Item = Vec<Item>>,
        times: Times,
        sign: &str,
    ) {
        let variable = self.draft.unnamed_variable();
        let span = self.reader.span(sign);
        let mut add_rule = |body| self.draft.add(variable, body, span.clone());
        let then_again = |body: &[Item]| [body, &[Item::Variable(variable)]].concat();
        for body in bodies {
            if body.contains(&NOTHING) {
                continue;
            }
            match times {
                Times::Once | Times::AtMostOnce => add_rule(body),
                Times::Any => add_rule(then_again(&body)),
                Times::AtLeastOnce => {
                    add_rule(then_again(&body));
                    add_rule(body);
                }
            }
        }
        if matches!(times, Times::AtMostOnce | Times::Any) {
            add_rule(Vec::new());
        }
        self.append(&[Item::Variable(variable)], sign);
    }

    /// Adds an operand to the current alternative, whose span grows to take it in.
    fn append(&mut self, operand: &[Item], written: &str) {
        self.operand_length = operand.len();
        let alternative = &mut self.choice.current;
        alternative.items.extend_from_slice(operand);
        alternative.span = match (&alternative.span, self.reader.span(written)) {
            (Some(so_far), Some(added)) => Some(so_far.start..added.end),
            (_, added) => added,
        };
    }

    fn finish(self, rule: &WrittenRule) -> Parsed<()> {
        let reader = self.reader;
        if let Some(bracket) = self.open_brackets.last() {
            let text = "this bracket is never closed";
            return Err(reader.error(Code::Syntax, bracket.written, text));
        }
        let head = self.draft.variable(rule.head);
        let first_line = rule.parts[0];
        for Alternative { items, span } in self.choice.into_alternatives() {
            if span.is_none() {
                let text = "an alternative with nothing in it was read as ε";
                reader.note(Code::EmptyAlternative, first_line, text);
            }
            // `S -> ∅` says that S has no rule.
            if !items.contains(&NOTHING) {
                let span = span.or_else(|| reader.span(first_line));
                self.draft.add(head, items, span);
            }
        }
        Ok(())
    }
}
