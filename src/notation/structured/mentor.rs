//! The DFA, NFA and PDA files of Mentor.
//!
//! ```text
//! file   = { key ":" (name | set) } { state { "(" (arrow | move) ")" } }
//! arrow  = inputs "->" state
//! move   = inputs "," pop "->" push "," state
//! inputs = symbol | "_" | "." | set                 `_` is ε, and `.` is any symbol
//! ```
//!
//! Comments are those of C++. Each character of a push is a stack symbol, and the stack starts
//! empty. Whatever does not fit is refused, since it may be a typed answer that only looks like this.

use super::exact::{States, expect_final_state, stack_symbol};
use crate::code::Code;
use crate::keywords::Keyword;
use crate::notation::automaton::labels;
use crate::notation::pushdown::{PushdownDraft, Transition};
use crate::notation::reader::enclosed;
use crate::notation::{Diagnostic, Model, Parsed, Reader, Severity};
use crate::theory::{Regex, State};

const START_ADVICE: &str = "add a line such as `start: q0`";
const NOTHING: [&str; 4] = ["_", "\"\"", "ε", "λ"];

/// Whether some facts, the start among them, are followed by a state and an arrow in brackets.
pub fn recognises(mut rest: &str) -> bool {
    let mut has_start = false;
    while let Some((key, _)) = take_fact(&mut rest) {
        has_start |= key == "start";
    }
    if !has_start || take_name(&mut rest).is_empty() {
        return false;
    }
    let has_arrow = take_enclosed(&mut rest, '(', ')').is_some_and(|inside| inside.contains("->"));
    // In `p (a, X -> Y) q` the brackets hold only a typed arrow's label.
    let after = rest.trim_start_matches([' ', '\t']);
    has_arrow && (after.is_empty() || after.starts_with(['(', '/', '\r', '\n']))
}

pub fn read(reader: &Reader) -> Parsed<Model> {
    let mut file = File {
        reader,
        draft: PushdownDraft::default(),
        states: States::default(),
        alphabet: None,
        has_accepting_line: false,
        is_pda: None,
    };
    let mut rest = reader.text();
    while !without_leading_comments(rest).is_empty() {
        match take_fact(&mut rest) {
            Some((key, value)) => file.fact(key, value)?,
            None => file.row(&mut rest)?,
        }
    }
    file.finish()
}

struct File<'r> {
    reader: &'r Reader<'r>,
    draft: PushdownDraft,
    states: States,
    /// What `.` stands for, if the file says.
    alphabet: Option<Vec<Regex>>,
    has_accepting_line: bool,
    /// As the first transition shows.
    is_pda: Option<bool>,
}

impl File<'_> {
    fn fact(&mut self, key: &str, value: &str) -> Parsed<()> {
        let reader = self.reader;
        if self.is_pda.is_some() && key == "start" {
            let message = "there is more than one automaton here; which is the answer?";
            return Err(reader
                .error(Code::TwoAnswers, key, message)
                .at(Severity::Refusal));
        }
        if key == "alphabet" {
            reader.declare(members(value));
            let symbols = members(value).filter_map(|name| reader.alphabet.find(name));
            let mut symbols: Vec<_> = symbols.collect();
            symbols.sort_unstable();
            symbols.dedup();
            self.alphabet = Some(symbols.into_iter().map(Regex::Symbol).collect());
            return Ok(());
        }
        if key != "start" && !Keyword::Accepting.is(key) {
            return Err(not_understood(reader, key));
        }
        self.has_accepting_line |= key != "start";
        for name in members(value) {
            let state = self.state(name)?;
            let states = &mut self.draft.states;
            let list = if key == "start" {
                &mut states.starts
            } else {
                &mut states.accepting
            };
            list.push(state);
        }
        Ok(())
    }

    fn state(&mut self, written: &str) -> Parsed<State> {
        let name = written.trim();
        if name.is_empty() || !name.chars().all(is_name_character) {
            return Err(not_understood(self.reader, written));
        }
        Ok(self.states.named(&mut self.draft.states, name))
    }

    fn row(&mut self, rest: &mut &str) -> Parsed<()> {
        let line = without_leading_comments(rest);
        let name = take_name(rest);
        let after = rest.trim_start_matches([' ', '\t']);
        if name.is_empty() || !(after.is_empty() || after.starts_with(['(', '/', '\r', '\n'])) {
            return Err(not_understood(self.reader, line));
        }
        if !self.has_accepting_line {
            let message = "this seems to be a Turing machine of Mentor's, as it has no line \
                `accepting: {…}`; only finite automata and PDAs are read";
            return Err(Diagnostic::error(Code::Unsupported, message, None).at(Severity::Refusal));
        }
        let from = self.state(name)?;
        while let Some(transition) = take_enclosed(rest, '(', ')') {
            self.transition(from, transition)?;
        }
        Ok(())
    }

    fn transition(&mut self, from: State, written: &str) -> Parsed<()> {
        let reader = self.reader;
        let fault = || not_understood(reader, written);
        let (left, right) = written.split_once("->").ok_or_else(fault)?;
        let pushed = right.rsplit_once(',');
        if *self.is_pda.get_or_insert(pushed.is_some()) != pushed.is_some() {
            return Err(fault());
        }
        let Some((push, to)) = pushed else {
            let (labels, to) = (self.inputs(left)?, self.state(right)?);
            self.draft.states.arrows(reader, from, &labels, to, written);
            return Ok(());
        };
        // The pop is the last character, which may itself be a comma.
        let left = left.trim_end();
        let (before, pop) = left.split_at(left.floor_char_boundary(left.len().saturating_sub(1)));
        let inputs = before.trim_end().strip_suffix(',').ok_or_else(fault)?;
        let transition = Transition {
            from,
            labels: self.inputs(inputs)?,
            pop: self.stack_word(pop)?,
            push: self.stack_word(push.trim())?,
            to: self.state(to)?,
        };
        self.draft.add(reader, &transition, written)
    }

    fn inputs(&self, written: &str) -> Parsed<Vec<Regex>> {
        let reader = self.reader;
        let written = written.trim();
        let names = match enclosed(written, '{', '}') {
            Some(_) => members(written).collect(),
            None => vec![written],
        };
        let mut found = Vec::new();
        let mut has_any = false;
        for name in names {
            match (name, reader.alphabet.find(name)) {
                ("", _) => return Err(not_understood(reader, written)),
                ("_", _) => found.push(Regex::Epsilon),
                (".", _) => has_any = true,
                (_, Some(symbol)) => found.push(Regex::Symbol(symbol)),
                (_, None) => found.extend(labels(reader, name)?),
            }
        }
        match &self.alphabet {
            _ if !has_any => {}
            Some(stated) => found.extend_from_slice(stated),
            None => found.extend(reader.alphabet.symbols().map(Regex::Symbol)),
        }
        Ok(found)
    }

    fn stack_word(&mut self, written: &str) -> Parsed<Vec<usize>> {
        if NOTHING.contains(&written) {
            return Ok(Vec::new());
        }
        if written.contains(['{', '}', '.', '_', '"']) {
            return Err(not_understood(self.reader, written));
        }
        let names = written
            .chars()
            .filter(|c| !c.is_whitespace())
            .map(String::from);
        Ok(names
            .flat_map(|name| stack_symbol(&mut self.draft, &name))
            .collect())
    }

    fn finish(self) -> Parsed<Model> {
        if self.is_pda != Some(true) {
            return self
                .draft
                .states
                .finish(self.reader, START_ADVICE)
                .map(Model::Automaton);
        }
        expect_final_state(self.reader);
        self.draft
            .finish(self.reader, None, START_ADVICE)
            .map(Model::Pda)
    }
}

fn not_understood(reader: &Reader, part: &str) -> Diagnostic {
    let message = "this could not be read as Mentor's text, where a line is like \
        `q0 (a -> q1) (b -> q2)`, or for a PDA `q0 (a, X -> YX, q1)`";
    let line = part.lines().next().unwrap_or(part);
    reader
        .error(Code::UnknownNotation, line, message)
        .at(Severity::Refusal)
}

/// The names in a set, or the one name.
fn members(value: &str) -> impl Iterator<Item = &str> {
    let inside = value.trim_start_matches('{').trim_end_matches('}');
    inside
        .split(',')
        .map(str::trim)
        .filter(|name| !name.is_empty())
}

/// Takes `key: name` or `key: {…}` off `rest`, if that comes next.
fn take_fact<'t>(rest: &mut &'t str) -> Option<(&'t str, &'t str)> {
    let mut after = *rest;
    let key = take_name(&mut after);
    after = after.trim_start_matches(' ').strip_prefix(':')?;
    let value = take_enclosed(&mut after, '{', '}').unwrap_or_else(|| take_name(&mut after));
    *rest = after;
    Some((key, value))
}

fn take_name<'t>(rest: &mut &'t str) -> &'t str {
    let start = without_leading_comments(rest);
    *rest = start.trim_start_matches(is_name_character);
    &start[..start.len() - rest.len()]
}

fn is_name_character(character: char) -> bool {
    character.is_alphanumeric() || "_'".contains(character)
}

/// Takes a text in these brackets off `rest`, if one comes next, and gives its inside.
fn take_enclosed<'t>(rest: &mut &'t str, open: char, close: char) -> Option<&'t str> {
    let opened = without_leading_comments(rest).strip_prefix(open)?;
    let (inside, after) = opened.split_once(close)?;
    *rest = after;
    Some(inside)
}

fn without_leading_comments(mut text: &str) -> &str {
    loop {
        text = text.trim_start();
        let end = match text.as_bytes() {
            [b'/', b'*', ..] => "*/",
            // A Markdown fence says no more than a comment.
            [b'/', b'/', ..] | [b'`', b'`', b'`', ..] => "\n",
            _ => return text,
        };
        text = text[2..]
            .split_once(end)
            .map_or(&text[text.len()..], |(_, after)| after);
    }
}
