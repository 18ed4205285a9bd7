//! JFLAP's files: the `.jff` of versions 4 to 7.1, and version 8's own schema.
//!
//! ```text
//! 4 to 7.1   <structure> <type>fa</type> <automaton> states, transitions </automaton> </structure>
//! 8          <structure type="fsa"> parts </structure>, perhaps inside the editor's wrappers
//! ```
//!
//! Only machines have `<automaton>`, and in early versions not even they. Version 8 sorts the same
//! content into parts such as `<structure type="state_set">`; `file.rs` hides that difference.
//! `graph.rs` reads states, `machine.rs` labels and stacks, `turing.rs` tapes, and `grammar.rs`
//! productions.
//!
//! Students type things such as `0,1` or `ε` that JFLAP would match letter by letter. These are
//! read as they were meant, with a note that JFLAP differs. Text around the structure is ignored.

mod file;
mod grammar;
mod graph;
mod machine;
mod turing;

use roxmltree::{Error, Node};

use super::{Diagnostic, Model, Parsed, Reader, Severity, Syntax, regex, xml};
use crate::code::Code;
use crate::phrase::quoted;
use file::{File, child};

const OPENING_TAG: &str = "<structure";
const CLOSING_TAG: &str = "</structure>";
const EXPRESSION_TAGS: &[&str] = &["expression", "exp"];

pub fn recognises(text: &str) -> bool {
    // A file that is cut short may have no more than its opening remark.
    text.contains(OPENING_TAG)
        || (text.trim_start().starts_with("<?xml") && text.contains("with JFLAP"))
}

pub fn read(reader: &Reader) -> Parsed<Model> {
    let xml = outermost_structure(reader.text());
    let document = xml::parse(xml).map_err(|error| match error {
        roxmltree::Error::NodesLimitReached => {
            Diagnostic::limit("XML tags and attributes", xml::MOST_MARKS, None)
        }
        _ => damaged(reader, xml, &error),
    })?;
    let file = File::new(reader, xml, document.root_element());
    match file.type_name {
        "fa" | "fsa" => machine::automaton(&file).map(Model::Automaton),
        "pda" => machine::pushdown(&file).map(Model::Pda),
        name if name.contains("turing") || name.contains("tm") => {
            turing::read(&file).map(Model::Tm)
        }
        "grammar" => grammar::read(&file).map(Model::Grammar),
        "re" | "regex" => file.field(expression_holder(&file), EXPRESSION_TAGS, |field| {
            regex::parse(field, field.text(), Syntax::Textbook).map(Model::Regex)
        }),
        "" => {
            let message = "this XML is not a JFLAP file: it has no type";
            Err(Diagnostic::error(Code::UnknownNotation, message, None).at(Severity::Refusal))
        }
        other => Err(unsupported(other)),
    }
}

/// Version 8 puts the expression in a part of its own.
fn expression_holder<'r, 'a>(file: &File<'r, 'a>) -> Node<'r, 'a> {
    match child(file.root, EXPRESSION_TAGS) {
        Some(_) => file.root,
        None => file.part("exp"),
    }
}

/// Where a tag is missing, that end of the text is kept, for the XML parser to find fault with.
fn outermost_structure(text: &str) -> &str {
    let start = text.find(OPENING_TAG).unwrap_or(0);
    match text.rfind(CLOSING_TAG) {
        Some(end) if end > start => &text[start..end + CLOSING_TAG.len()],
        _ => &text[start..],
    }
}

fn damaged(reader: &Reader, xml: &str, error: &Error) -> Diagnostic {
    let line_index = (error.pos().row as usize).saturating_sub(1);
    let line = xml.lines().nth(line_index).unwrap_or(xml);
    let message =
        format!("this JFLAP file is damaged or cut short ({error}); save it again from JFLAP");
    reader.error(Code::Syntax, line, message)
}

fn unsupported(type_name: &str) -> Diagnostic {
    let content = if matches!(type_name, "mealy" | "moore") {
        "a machine with output".to_owned()
    } else {
        quoted(type_name)
    };
    let message =
        format!("this JFLAP file holds {content}, not an automaton, a regex or a grammar");
    Diagnostic::error(Code::Unsupported, message, None)
}
