//! Automata saved as data, by four programs.
//!
//! `python.rs` finds automata-lib's constructor call in a program, and `library.rs` reads its
//! arguments. The rest are JSON: `simulator.rs` reads the automaton simulator's, `designer.rs` the
//! FSM designer's and `automatarium.rs` Automatarium's. All values are read by `literal.rs`.

mod automatarium;
mod designer;
mod library;
mod python;
mod simulator;
mod source;

use super::literal::{Literal, Scope, Value};
use crate::code::Code;
use crate::notation::automaton::labels;
use crate::notation::structured::unknown;
use crate::notation::{Diagnostic, Model, Parsed, Reader, Severity};
use crate::theory::Regex;

const START_ADVICE: &str = "mark one in the editor";

pub fn recognises(text: &str) -> bool {
    // Without a quoted string, these words may be the keys of a typed answer.
    let is_python = text.contains("transitions")
        && text.contains("initial_state")
        && text.contains(['\'', '"']);
    is_python || is_json(text)
}

fn is_json(text: &str) -> bool {
    (text.contains("\"nodes\"") && text.contains("\"links\"")) || text.contains("\"transitions\"")
}

pub fn read(reader: &Reader) -> Parsed<Model> {
    let text = reader.text();
    if !is_json(text) || text.contains("initial_state") {
        return python::read(reader);
    }
    let mut rest = &text[text.find('{').unwrap_or(0)..];
    let file = Scope::default().parse(reader, &mut rest)?;
    if rest.contains('{') {
        let message = "there is more than one automaton here; which is the answer?";
        return Err(refusal(reader, Code::TwoAnswers, rest, message));
    }
    if automatarium::recognises(&file) {
        automatarium::read(reader, &file)
    } else if let Some(machine) = simulator::machine(&file) {
        simulator::read(reader, machine)
    } else if designer::recognises(&file) {
        designer::read(reader, &file)
    } else {
        Err(unknown::refusal(unknown::DATA))
    }
}

fn refusal(reader: &Reader, code: Code, part: &str, message: impl Into<String>) -> Diagnostic {
    reader.error(code, part, message).at(Severity::Refusal)
}

/// The alternatives in a symbol that is held as a string, where the empty string is ε.
fn label(reader: &Reader, literal: &Literal) -> Parsed<Vec<Regex>> {
    match literal.text() {
        Some("") => Ok(vec![Regex::Epsilon]),
        Some(text) => reader.field(text, literal.written, |field| labels(field, field.text())),
        None => Err(other_shape(reader, literal, "a symbol")),
    }
}

/// The entries of a map. A key that is given twice keeps only its last value, with a doubt.
fn entries<'l, 't>(
    reader: &Reader,
    map: &'l Literal<'t>,
) -> Parsed<Vec<&'l (Literal<'t>, Literal<'t>)>> {
    // `{}` is an empty list to the parser.
    if !matches!(map.value, Value::Map(_)) && !map.items().is_empty() {
        return Err(other_shape(reader, map, "a dictionary"));
    }
    let mut seen = rustc_hash::FxHashSet::default();
    let mut kept = Vec::new();
    for entry in map.entries().iter().rev() {
        if seen.insert(entry.0.as_name()) {
            kept.push(entry);
        } else {
            let message = "this key is given again later, and a dictionary keeps only the last";
            reader.doubt(entry.0.written, message);
        }
    }
    kept.reverse();
    Ok(kept)
}

/// The refusal of data that is laid out in some other way than its program's.
fn other_shape(reader: &Reader, literal: &Literal, expected: &str) -> Diagnostic {
    let message = format!("this data is not laid out as expected: {expected} belongs here");
    refusal(reader, Code::UnknownNotation, literal.written, message)
}
