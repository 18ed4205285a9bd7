//! JFLAP's finite automata and PDAs: what each transition reads, pops and pushes.
//!
//! ```text
//! <transition> … <read>a</read> <pop>X</pop> <push>YX</push> </transition>
//! ```
//!
//! An empty field is ε. Recovery rules, each of which leaves a note:
//! - *Typed label.* `0,1`, `0+1` and `ε` are read as they would be on a typed arrow.
//! - *Typed ε on the stack.* `ε` or `λ` as a pop or a push is nothing.

use roxmltree::Node;

use super::file::{File, child, text};
use super::graph;
use crate::code::Code;
use crate::notation::automaton::{Draft, labels};
use crate::notation::pushdown::{PushdownDraft, Transition};
use crate::notation::{Automaton, Parsed, Pushdown, Reader};
use crate::phrase::quoted;
use crate::theory::Regex;

const START_ADVICE: &str = "in JFLAP, right-click a state and choose Initial";
const LABEL_TAGS: &[&str] = &["read", "input"];
/// What JFLAP starts the stack with. Only version 8 lets a file choose another symbol.
const USUAL_BOTTOM: &str = "Z";

pub fn automaton(file: &File) -> Parsed<Automaton> {
    let reader = file.reader;
    let mut draft = Draft::default();
    for edge in graph::read(file, &mut draft)? {
        let Some(labels) = reader.recover(label(file, edge.element)) else {
            continue;
        };
        let place = child(edge.element, LABEL_TAGS).unwrap_or(edge.element);
        draft.arrows(reader, edge.from, &labels, edge.to, file.written(place));
    }
    draft.finish(reader, START_ADVICE)
}

pub fn pushdown(file: &File) -> Parsed<Pushdown> {
    let mut draft = PushdownDraft::default();
    draft.declare_stack(file.symbols("stack_alph"));
    for edge in graph::read(file, &mut draft.states)? {
        let transition = Transition {
            from: edge.from,
            pop: stack_word(file, &mut draft, edge.element, "pop"),
            push: stack_word(file, &mut draft, edge.element, "push"),
            labels: label(file, edge.element)?,
            to: edge.to,
        };
        draft.add(file.reader, &transition, file.written(edge.element))?;
    }
    draft.finish(file.reader, Some(bottom(file)), START_ADVICE)
}

fn bottom<'r>(file: &File<'r, '_>) -> &'r str {
    let part = file.part("BOS_symbol");
    let in_child = text(part, &["value", "symbol"]);
    let in_part = part.text().unwrap_or_default();
    [in_child.trim(), in_part.trim()]
        .into_iter()
        .find(|name| !name.is_empty())
        .unwrap_or(USUAL_BOTTOM)
}

fn stack_word(file: &File, draft: &mut PushdownDraft, transition: Node, tag: &str) -> Vec<usize> {
    let typed = text(transition, &[tag]).trim();
    if ["ε", "λ", "ϵ"].contains(&typed) {
        let message = format!(
            "the typed {typed} was read as nothing; JFLAP itself would take it as a stack symbol"
        );
        file.reader
            .note(Code::JflapLabel, file.written(transition), message);
        return Vec::new();
    }
    draft.stack_word(typed)
}

/// The alternatives that a transition reads.
fn label(file: &File, transition: Node) -> Parsed<Vec<Regex>> {
    let typed = text(transition, LABEL_TAGS);
    if let Some(symbol) = file.reader.alphabet.find(typed) {
        return Ok(vec![Regex::Symbol(symbol)]);
    }
    if typed.is_empty() {
        return Ok(vec![Regex::Epsilon]);
    }
    file.field(transition, LABEL_TAGS, |field| typed_label(field, typed))
}

/// `field` holds the clean form of `typed`.
fn typed_label(field: &Reader, typed: &str) -> Parsed<Vec<Regex>> {
    let clean = field.text();
    let meant = if clean.trim().is_empty() {
        vec![Regex::Epsilon]
    } else {
        labels(field, clean)?
    };
    if !jflap_agrees(field, typed, &meant) && !field.has_errors() {
        let message = format!(
            "the label {} was read as {}; JFLAP itself would match it letter by letter",
            quoted(typed),
            described(&meant)
        );
        field.note(Code::JflapLabel, clean, message);
    }
    Ok(meant)
}

/// JFLAP knows two kinds of label: a word, in which a space is a letter, and a range.
fn jflap_agrees(reader: &Reader, typed: &str, meant: &[Regex]) -> bool {
    let is_range = typed.starts_with('[') && typed.len() == "[0-9]".len();
    let is_that_word = reader
        .alphabet
        .split(typed)
        .is_some_and(|word| meant == [Regex::word(&word)]);
    is_range || (is_that_word && !typed.contains(' '))
}

fn described(labels: &[Regex]) -> &'static str {
    match labels {
        [Regex::Epsilon] => "a move that reads nothing",
        [Regex::Symbol(_)] => "that one symbol",
        _ if labels.iter().all(|label| label.children().is_empty()) => "a choice of symbols",
        _ => "a regex",
    }
}
