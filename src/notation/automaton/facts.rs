//! What typed text says about a machine as a whole, set apart from its arrows, rows or moves.
//!
//! ```text
//! line      = statement { ("," | ";") statement }
//! statement = tuple | fact | other                 (`keys.rs` has the forms of a fact)
//! tuple     = [name "="] "(" parts ")" ["where"]
//! parts     = Q, Σ, δ, q0, F  |  Q, Σ, Γ, δ, q0, F  |  Q, Σ, Γ, δ, q0, Z0, F
//! ```
//!
//! Recovery rules:
//! - *Separators inside a statement.* Lists and labels have commas too, so one ends a statement
//!   only before `key =`, `key:` or `δ(…) =`. A semicolon also does before a whole arrow.
//! - *Placeholders.* A part of a tuple counts only if it is written out as a set. Its start state
//!   counts only if no fact gives one, since `q0` may be defined further down.
//! - *A state named like a key.* `start 0 q` is an arrow out of a state called `start`.

use super::draft::Draft;
use super::keys::{Fact, Key};
use super::scan::{is_symbol_or_epsilon, stretch, without_final_punctuation};
use crate::notation::Reader;
use crate::notation::reader::enclosed;
use crate::notation::slice::before;

/// Each fact is kept as written, since `{p,q}` cannot be read until the states are known.
#[derive(Default)]
pub struct Facts<'t> {
    pub states: Option<&'t str>,
    pub starts: Vec<&'t str>,
    pub accepting: Vec<&'t str>,
    pub stack: Option<&'t str>,
    pub bottom: Option<&'t str>,
    /// The statements that are not facts.
    pub rest: Vec<&'t str>,
}

impl<'t> Facts<'t> {
    /// An alphabet that the text states goes straight to the reader.
    pub fn read(reader: &Reader, lines: &[&'t str]) -> Self {
        let mut facts = Self::default();
        let mut tuple_start = None;
        for statement in lines.iter().flat_map(|line| statements(reader, line)) {
            if is_plainly_an_arrow(statement) {
                facts.rest.push(statement);
                continue;
            }
            let trimmed = without_final_punctuation(statement.trim());
            if let Some(tuple) = Tuple::read(reader, trimmed) {
                tuple_start = Some(tuple.start);
                facts.add_tuple(reader, &tuple);
            } else if let Some(fact) = Fact::read(trimmed.trim_start_matches("where "))
                && !is_bare_arrow(reader, trimmed)
            {
                facts.add(reader, fact);
            } else if trimmed != "}" {
                // A lone brace only closes `δ = {`.
                facts.rest.push(statement);
            }
        }
        if facts.starts.is_empty()
            && let Some(start) = tuple_start
        {
            facts.starts.push(start);
        }
        facts
    }

    /// Marks the start and accepting states, and adds any state that only the facts mention.
    pub fn apply(&self, reader: &Reader, draft: &mut Draft) {
        for list in &self.starts {
            let states = draft.listed_states(reader, list);
            draft.starts.extend(states);
        }
        for list in &self.accepting {
            let states = draft.listed_states(reader, list);
            draft.accepting.extend(states);
        }
        if let Some(list) = self.states {
            draft.listed_states(reader, list);
        }
    }

    fn add(&mut self, reader: &Reader, Fact { key, value }: Fact<'t>) {
        match key {
            Key::States => self.states = Some(value),
            Key::Start => self.starts.push(value),
            Key::Accepting => self.accepting.push(value),
            Key::Stack => self.stack = Some(value),
            Key::Bottom => self.bottom = Some(value),
            Key::Alphabet => reader.declare(reader.members(value)),
            Key::Arrows => {
                // Neither the brace of `δ = {` nor the type in `δ: Q × Σ -> Q` is an arrow.
                if value.len() > 1 && !value.contains('×') {
                    self.rest.push(value);
                }
            }
            Key::Title => {}
        }
    }

    fn add_tuple(&mut self, reader: &Reader, tuple: &Tuple<'t>) {
        self.bottom = self.bottom.or(tuple.bottom);
        if tuple.accepting.starts_with(['{', '∅']) {
            self.accepting.push(tuple.accepting);
        }
        if let Some(symbols) = enclosed(tuple.alphabet, '{', '}') {
            reader.declare(reader.members(symbols));
        }
        if let Some(arrows) = tuple.arrows
            && arrows.starts_with('{')
        {
            self.rest.push(arrows);
        }
    }
}

/// A quick test that spares most lines of a large machine the search for a key.
fn is_plainly_an_arrow(statement: &str) -> bool {
    let may_mark_a_fact = |byte| matches!(byte, b':' | b'=' | b'(');
    statement.contains('>') && !statement.bytes().any(may_mark_a_fact)
}

/// The rule *a state named like a key*. `accept 0 1` is still a list of numbered states.
fn is_bare_arrow(reader: &Reader, statement: &str) -> bool {
    // A fourth word is enough to rule it out.
    let words: Vec<_> = statement.split_whitespace().take(4).collect();
    let [_, label, to] = words[..] else {
        return false;
    };
    !statement.contains([':', '='])
        && is_symbol_or_epsilon(reader, label)
        && !is_symbol_or_epsilon(reader, to)
        && to.parse::<u32>().is_err()
}

/// The parts of a formal definition that can say something.
struct Tuple<'t> {
    alphabet: &'t str,
    /// Only a finite automaton's are read from a tuple.
    arrows: Option<&'t str>,
    start: &'t str,
    bottom: Option<&'t str>,
    accepting: &'t str,
}

impl<'t> Tuple<'t> {
    fn read(reader: &Reader, statement: &'t str) -> Option<Self> {
        let value = match statement.split_once('=') {
            Some((_, value)) => value,
            None => statement,
        };
        let value = value.trim_end_matches("where").trim_end_matches([' ', ',']);
        let parts = reader.split(enclosed(value, '(', ')')?, |c| c == ',');
        let [states, alphabet, ref middle @ .., accepting] = parts[..] else {
            return None;
        };
        // Each is a set, or starts with a letter that textbooks use for that set.
        if !states.starts_with(['{', 'Q', 'K', 'S']) || !alphabet.starts_with(['{', 'Σ', 'S', 'A'])
        {
            return None;
        }
        let (arrows, start, bottom) = match *middle {
            [arrows, start] => (Some(arrows), start, None),
            [_stack, _moves, start] => (None, start, None),
            [_stack, _moves, start, bottom] => (None, start, Some(bottom)),
            _ => return None,
        };
        Some(Self {
            alphabet,
            arrows,
            start,
            bottom,
            accepting,
        })
    }
}

/// A line's statements, by the rule *separators inside a statement*.
fn statements<'t>(reader: &Reader, line: &'t str) -> Vec<&'t str> {
    if !may_hold_several_statements(line) {
        return vec![line];
    }
    let mut statements: Vec<&str> = Vec::new();
    for piece in reader.split(line, |c| c == ',' || c == ';') {
        if piece.is_empty() {
            continue;
        }
        match statements.last_mut() {
            Some(last) if !starts_statement(line, piece) => *last = stretch(line, last, piece),
            _ => statements.push(piece),
        }
    }
    // A row of a table needs the separators at its ends, which stand for empty cells.
    if statements.len() == 1 {
        return vec![line];
    }
    statements
}

fn may_hold_several_statements(line: &str) -> bool {
    if !line.bytes().any(|byte| matches!(byte, b',' | b';')) {
        return false;
    }
    line.contains(['=', ':']) || (line.contains(';') && line.matches("->").count() > 1)
}

/// `piece` is a slice of `line` between two separators.
fn starts_statement(line: &str, piece: &str) -> bool {
    if piece.contains(['=', ':']) && (Fact::read(piece).is_some() || piece.contains('(')) {
        return true;
    }
    let earlier = before(line, piece);
    if !earlier.trim_end().ends_with(';') {
        return false;
    }
    // `q 1 -> r` names its own source, where `1 -> r` goes on with the statement before it.
    let clause = line[earlier.len()..].split(';').next().unwrap_or_default();
    clause
        .split_once("->")
        .is_some_and(|(left, _)| left.trim().contains(' '))
}
