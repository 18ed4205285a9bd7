//! JFLAP's finite automata and PDAs: what each transition reads, pops and pushes.
//!
//! ```text
//! <transition> … <read>a</read> <pop>X</pop> <push>YX</push> </transition>
//! ```
//!
//! An empty field is ε. Recovery rules, each of which leaves a note:
//! - *Typed label.* `0,1`, `0+1` and `ε` are read as they would be on a typed arrow.
//! - *Typed ε on the stack.* `ε` or `λ` as a pop or a push is nothing.
//!
//! One more leaves a doubt. *Textbook bottom:* a PDA that can only work if its stack starts with
//! `Z0` or `$` is read that way, though JFLAP starts it with `Z`.

use roxmltree::Node;

use super::file::{File, child, text};
use super::graph::{self, Edge};
use crate::code::Code;
use crate::notation::automaton::{Draft, canonical, labels};
use crate::notation::pushdown::{PushdownDraft, Transition};
use crate::notation::{Automaton, Diagnostic, Parsed, Pushdown, Reader, Severity};
use crate::phrase::quoted;
use crate::theory::{Regex, State};

const START_ADVICE: &str = "in JFLAP, right-click a state and choose Initial";
const TYPED_EPSILONS: [&str; 3] = ["ε", "λ", "ϵ"];
const LABEL_TAGS: &[&str] = &["read", "input"];
/// What JFLAP starts the stack with. Only version 8 lets a file choose another symbol.
const USUAL_BOTTOM: &str = "Z";
/// Textbooks' other names for it.
const OTHER_BOTTOMS: [&str; 6] = ["Z0", "Z_0", "Z₀", "z0", "z_0", "z"];
/// Some textbooks start the stack with one of these, and others have the PDA push it.
const MARKERS: [&str; 3] = ["$", "#", "⊥"];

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
    let edges = graph::read(file, &mut draft.states)?;
    let other_bottom = textbook_bottom(file, &edges, &draft.states.starts);
    draft.declare_stack(other_bottom);
    for edge in edges {
        let transition = Transition {
            from: edge.from,
            pop: stack_word(file, &mut draft, edge.element, "pop", other_bottom),
            push: stack_word(file, &mut draft, edge.element, "push", other_bottom),
            labels: label(file, edge.element)?,
            to: edge.to,
        };
        draft.add(file.reader, &transition, file.written(edge.element))?;
    }
    let bottom = other_bottom.unwrap_or_else(|| bottom(file));
    draft.finish(file.reader, Some(bottom), START_ADVICE)
}

/// The rule *textbook bottom*: a name that is popped but never brought onto the stack, in a PDA
/// that never pops JFLAP's own bottom.
fn textbook_bottom(file: &File, edges: &[Edge], starts: &[State]) -> Option<&'static str> {
    let field = |edge: &Edge, tag| text(edge.element, &[tag]).trim().to_owned();
    let pops: Vec<_> = edges.iter().map(|edge| field(edge, "pop")).collect();
    let moves = || edges.iter().zip(&pops);
    let usual = bottom(file);
    if pops.iter().any(|pop| pop == usual) {
        return None;
    }
    let is_never_brought = |name: &&str| {
        let brings = |(edge, pop): (&Edge, &String)| {
            field(edge, "push").contains(name) && !pop.contains(name)
        };
        pops.iter().any(|pop| pop == name) && !moves().any(brings)
    };
    // A PDA that can set out without the marker has more likely forgotten to push it.
    let is_stuck = |name: &&str| {
        let mut first_moves = moves().filter(|(edge, _)| starts.first() == Some(&edge.from));
        first_moves.clone().any(|(_, pop)| pop == name)
            && first_moves
                .all(|(_, pop)| !pop.is_empty() && !TYPED_EPSILONS.contains(&pop.as_str()))
    };
    let mut names = OTHER_BOTTOMS
        .into_iter()
        .chain(MARKERS.into_iter().filter(is_stuck));
    let name = names.find(is_never_brought)?;
    let message = format!(
        "the stack was taken to start with {}; JFLAP itself starts it with {}",
        quoted(name),
        quoted(usual)
    );
    let doubt = Diagnostic::error(Code::StackBottom, message, None).at(Severity::Doubt);
    file.reader.report(doubt);
    Some(name)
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

fn stack_word(
    file: &File,
    draft: &mut PushdownDraft,
    transition: Node,
    tag: &str,
    other_bottom: Option<&str>,
) -> Vec<usize> {
    let typed = text(transition, &[tag]).trim();
    if TYPED_EPSILONS.contains(&typed) {
        let message = format!(
            "the typed {typed} was read as nothing; JFLAP itself would take it as a stack symbol"
        );
        file.reader
            .note(Code::JflapLabel, file.written(transition), message);
        return Vec::new();
    }
    match other_bottom {
        Some(name) => draft.stack_word(&typed.replace(name, &canonical(name))),
        None => draft.stack_word(typed),
    }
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
