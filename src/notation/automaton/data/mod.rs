//! Automata saved as data, by three programs.
//!
//! `transitions.rs` reads automata-lib's constructor calls and the automaton simulator's JSON,
//! which both map states and symbols to states. `designer.rs` reads the FSM designer's JSON, which
//! is a drawing. The values in all three are read by `literal.rs`.

mod designer;
mod transitions;

use super::draft::Draft;
use super::label::labels;
use super::literal::Literal;
use crate::code::Code;
use crate::notation::{Diagnostic, Model, Parsed, Reader, Severity};
use crate::theory::Regex;

/// Keys that only a PDA or a Turing machine has.
const KEYS_OF_OTHER_MACHINES: [&str; 3] = ["stack_symbols", "tape_symbols", "stackPushChar"];

pub fn recognises(text: &str) -> bool {
    let is_designer = text.contains("\"nodes\"") && text.contains("\"links\"");
    let is_simulator = text.contains("\"transitions\"");
    // Without a quoted string, these words may be the keys of a typed answer.
    let is_python = text.contains("transitions")
        && text.contains("initial_state")
        && text.contains(['\'', '"']);
    is_designer || is_simulator || is_python
}

pub fn read(reader: &Reader) -> Parsed<Model> {
    let text = reader.text();
    if KEYS_OF_OTHER_MACHINES.iter().any(|key| text.contains(key)) {
        let message =
            "only finite automata are read in this format; write a PDA as text or in JFLAP";
        return Err(Diagnostic::error(Code::Unsupported, message, None).at(Severity::Refusal));
    }

    let mut draft = Draft::default();
    if text.contains("\"links\"") {
        designer::fill(reader, &mut draft)?;
    } else {
        transitions::fill(reader, &mut draft)?;
    }
    let automaton = draft.finish(reader, "mark one in the editor")?;
    Ok(Model::Automaton(automaton))
}

/// The alternatives in a label that is held as a string.
fn label(reader: &Reader, literal: &Literal) -> Parsed<Vec<Regex>> {
    reader.field(literal.as_name(), literal.written, |field| {
        labels(field, field.text())
    })
}
