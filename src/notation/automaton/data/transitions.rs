//! automata-lib's constructor calls, and the JSON of the automaton simulator.
//!
//! ```text
//! DFA(input_symbols={'0'}, transitions={'p': {'0': 'p'}}, initial_state='p', final_states={'p'})
//! {"transitions": {"p": {"0": "p"}}, "startState": "p", "acceptStates": ["p"]}
//! ```
//!
//! The code around the values is not parsed. Each key is searched for, and the literal after it is
//! read. Recovery rules:
//! - *Remark.* A key on a line that starts with `#` is passed over.
//! - *Variable of the same name.* So is `transitions=transitions`, whose value is set elsewhere.
//! - *Second value.* A key with two values is refused, as there may be two automata.

use rustc_hash::FxHashMap;

use super::label;
use crate::code::Code;
use crate::notation::automaton::draft::Draft;
use crate::notation::automaton::literal::{self, Literal};
use crate::notation::{Diagnostic, Parsed, Reader, Severity};
use crate::theory::{Regex, State};

/// Each mention of a key costs a look back along its line, so only this many are tried.
const MOST_MENTIONS: usize = 100;

pub fn fill(reader: &Reader, draft: &mut Draft) -> Parsed<()> {
    if let Some(symbols) = value(reader, &["input_symbols"])? {
        reader.declare(symbols.items().iter().filter_map(Literal::text));
    }
    let mut states = States::default();
    let start = required(reader, &["initial_state", "startState"])?;
    let start = states.named(draft, &start);
    draft.starts.push(start);

    add_arrows(reader, draft, &mut states)?;

    for name in required(reader, &["final_states", "acceptStates"])?.items() {
        let state = states.named(draft, name);
        draft.accepting.push(state);
    }
    Ok(())
}

/// States by their exact names. To a program `q_1` and `q1` are two states, though not to a draft.
#[derive(Default)]
struct States(FxHashMap<String, State>);

impl States {
    fn named(&mut self, draft: &mut Draft, name: &Literal) -> State {
        let name = name.as_name();
        let entry = self.0.entry(name.to_owned());
        *entry.or_insert_with(|| draft.distinct_state(name))
    }
}

fn add_arrows(reader: &Reader, draft: &mut Draft, states: &mut States) -> Parsed<()> {
    let table = required(reader, &["transitions"])?;
    // `{}` is an empty list to the parser, and is the one value besides a map that will do.
    if table.entries().is_empty() && !table.items().is_empty() {
        let message = "`transitions` must map each state to a dictionary from symbols to states";
        return Err(reader.error(Code::Syntax, table.written, message));
    }
    for (from, row) in table.entries() {
        let from = states.named(draft, from);
        for (symbol, cell) in row.entries() {
            let labels = match symbol.text() {
                Some("") => vec![Regex::Epsilon],
                _ => label(reader, symbol)?,
            };
            for to in targets(reader, cell) {
                let to = states.named(draft, to);
                draft.arrows(reader, from, &labels, to, symbol.written);
            }
        }
    }
    Ok(())
}

/// A tuple is one state's name, and in a DFA so is a frozen set. Any other collection lists states.
fn targets<'l, 't>(reader: &Reader, cell: &'l Literal<'t>) -> &'l [Literal<'t>] {
    let is_one_name = cell.written.starts_with('(')
        || (cell.written.starts_with("frozenset") && reader.text().contains("DFA("));
    if is_one_name {
        std::slice::from_ref(cell)
    } else {
        cell.items()
    }
}

/// Like [`value`], but its absence is an error, which names the first key.
fn required<'t>(reader: &Reader<'t>, keys: &[&str]) -> Parsed<Literal<'t>> {
    value(reader, keys)?
        .ok_or_else(|| Diagnostic::error(Code::Syntax, format!("`{}` is missing", keys[0]), None))
}

/// The one literal that follows any of these keys.
fn value<'t>(reader: &Reader<'t>, keys: &[&str]) -> Parsed<Option<Literal<'t>>> {
    let text = reader.text();
    let mentions = keys.iter().flat_map(|key| text.match_indices(key));
    let mut found = None;
    for (offset, key) in mentions.take(MOST_MENTIONS) {
        let Some(rest) = text_after_key(text, offset, key) else {
            continue;
        };
        let literal = literal::parse(reader, rest)?;
        let is_variable =
            literal.written.starts_with(char::is_alphabetic) && literal.text().is_some();
        if is_variable {
            let message = "code is never run here; write the value itself in place of this name";
            return Err(reader.error(Code::Syntax, literal.written, message));
        }
        if found.is_some() {
            let message = "there is more than one automaton here; which is the answer?";
            let error = reader.error(Code::TwoAnswers, key, message);
            return Err(error.at(Severity::Refusal));
        }
        found = Some(literal);
        // The simulator follows its automaton with a second `transitions`, for the drawing alone.
        if text.contains("\"startState\"") {
            break;
        }
    }
    Ok(found)
}

/// What follows `key=`, `key:` or `"key":`, if the key at this offset is being given a value.
fn text_after_key<'t>(text: &'t str, offset: usize, key: &str) -> Option<&'t str> {
    let earlier_on_line = text[..offset].rsplit('\n').next().unwrap_or_default();
    if earlier_on_line.trim_start().starts_with('#') {
        return None;
    }
    let rest = text[offset + key.len()..]
        .trim_start_matches(['"', '\''])
        .trim_start()
        .strip_prefix([':', '='])?;
    if rest.trim_start().starts_with(key) {
        return None;
    }
    Some(rest)
}
