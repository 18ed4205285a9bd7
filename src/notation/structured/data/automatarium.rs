//! Automatarium's projects.
//!
//! ```text
//! {"projectType": "FSA", "initialState": 0, "states": [{"id": 0, "isFinal": true}, …],
//!  "transitions": [{"from": 0, "to": 0, "read": "a", "pop": "", "push": "X"}, …]}
//!
//! read = "" | choice | "!" choice | "!(" character { "&" character } ")"
//! choice = { character | "[" character "-" character "]" }
//! ```
//!
//! So `ab` is a choice and not a word. A pop or a push is one symbol. A PDA's stack starts empty,
//! and it accepts in a final state only if the stack is empty again; few courses mean that, so it
//! is a doubt.

use std::collections::BTreeSet;

use rustc_hash::FxHashMap;

use super::designer::position;
use super::{START_ADVICE, refusal};
use crate::code::Code;
use crate::notation::automaton::Draft;
use crate::notation::pushdown::{PushdownDraft, Transition};
use crate::notation::reader::enclosed;
use crate::notation::structured::exact::{doubt_acceptance, stack_symbol};
use crate::notation::structured::literal::Literal;
use crate::notation::{Model, Parsed, Reader};
use crate::theory::{Regex, State};

/// The order in which a range runs.
const RANGE_ORDER: &str = "0123456789abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ";
/// Typed between the characters of a choice. Automatarium keeps most of them, to no effect.
const SEPARATORS: &str = " ,|+";
/// Put under the stack, so that its being empty can be tested. No single key types it.
const BOTTOM: &str = "empty";

type StatesById<'l> = FxHashMap<&'l str, State>;

pub fn recognises(file: &Literal) -> bool {
    file.get("initialState").is_some() && !project_type(file).is_empty()
}

fn project_type<'l>(file: &'l Literal) -> &'l str {
    let in_config = file.get("config").and_then(|config| config.get("type"));
    let name = in_config.or(file.get("projectType"));
    name.and_then(Literal::text).unwrap_or_default()
}

pub fn read(reader: &Reader, file: &Literal) -> Parsed<Model> {
    match project_type(file) {
        "FSA" => automaton(reader, file),
        "PDA" => pushdown(reader, file),
        _ => {
            let message = "this seems to be a Turing machine from Automatarium; only its finite \
                automata and PDAs are read";
            Err(refusal(reader, Code::Unsupported, "", message))
        }
    }
}

fn automaton(reader: &Reader, file: &Literal) -> Parsed<Model> {
    let mut draft = Draft::default();
    let states = add_states(file, &mut draft);
    for arrow in file.list_under("transitions") {
        let [from, to] = ends(reader, &states, arrow)?;
        draft.arrows(reader, from, &inputs(reader, arrow)?, to, arrow.written);
    }
    draft.finish(reader, START_ADVICE).map(Model::Automaton)
}

fn pushdown(reader: &Reader, file: &Literal) -> Parsed<Model> {
    let mut draft = PushdownDraft::default();
    let states = add_states(file, &mut draft.states);
    for arrow in file.list_under("transitions") {
        let [from, to] = ends(reader, &states, arrow)?;
        let [pop, push] = ["pop", "push"].map(|key| match arrow.text_under(key) {
            "λ" | "ε" => Vec::new(),
            name => stack_symbol(&mut draft, name),
        });
        let labels = inputs(reader, arrow)?;
        let transition = Transition {
            from,
            labels,
            pop,
            push,
            to,
        };
        draft.add(reader, &transition, arrow.written)?;
    }

    let to = draft.states.distinct_state("accept");
    for from in std::mem::replace(&mut draft.states.accepting, vec![to]) {
        let transition = Transition {
            from,
            labels: vec![Regex::Epsilon],
            pop: stack_symbol(&mut draft, BOTTOM),
            push: Vec::new(),
            to,
        };
        draft.add(reader, &transition, "")?;
    }
    let message = "this PDA was read as Automatarium runs it: it accepts in a final state only \
        with an empty stack";
    doubt_acceptance(reader, message);
    draft
        .finish(reader, Some(BOTTOM), START_ADVICE)
        .map(Model::Pda)
}

fn add_states<'l>(file: &'l Literal, draft: &mut Draft) -> StatesById<'l> {
    let mut states = StatesById::default();
    for node in file.list_under("states") {
        let id = node.text_under("id");
        let state = match node.text_under("name") {
            "" => draft.distinct_state(&format!("q{id}")),
            name => draft.distinct_state(name),
        };
        // Of two states with one id, Automatarium finds the first.
        states.entry(id).or_insert(state);
        if node.text_under("isFinal") == "true" {
            draft.accepting.push(state);
        }
        draft.positions.extend(position(node));
    }
    draft
        .starts
        .extend(states.get(file.text_under("initialState")));
    states
}

fn ends(reader: &Reader, states: &StatesById, arrow: &Literal) -> Parsed<[State; 2]> {
    match ["from", "to"].map(|key| states.get(arrow.text_under(key))) {
        [Some(&from), Some(&to)] => Ok([from, to]),
        _ => {
            let message = "this arrow is not attached to a state";
            Err(refusal(reader, Code::DanglingArrow, arrow.written, message))
        }
    }
}

fn inputs(reader: &Reader, arrow: &Literal) -> Parsed<Vec<Regex>> {
    let Some((read, written)) = arrow
        .get("read")
        .and_then(|read| Some((read.text()?, read.written)))
    else {
        return Err(super::other_shape(reader, arrow, "an arrow with `read`"));
    };
    if read.is_empty() {
        return Ok(vec![Regex::Epsilon]);
    }
    if let Some(symbol) = reader.alphabet.find(read) {
        return Ok(vec![Regex::Symbol(symbol)]);
    }
    match read.split_once('!') {
        None | Some((_, "")) => Ok(choice(reader, read, written)),
        Some(("", excluded)) if excluded == "!" || !excluded.contains('!') => {
            Ok(all_but(reader, excluded))
        }
        Some(_) => {
            let message = "this label mixes an exclusion with other symbols; give each an arrow";
            Err(refusal(reader, Code::TwoMeanings, written, message))
        }
    }
}

fn choice(reader: &Reader, read: &str, written: &str) -> Vec<Regex> {
    let (single, ranged) = characters(read);
    let is_separator =
        |c: char| SEPARATORS.contains(c) && read.len() > 1 && !reader.alphabet.uses(c);
    let mut labels = Vec::new();
    for name in single
        .into_iter()
        .filter(|&c| !is_separator(c))
        .map(String::from)
    {
        if ["λ", "ε"].contains(&name.as_str()) && reader.is_epsilon(&name) {
            let message = "this was read as the empty word; Automatarium would take it as a symbol";
            reader.doubt(written, message);
            labels.push(Regex::Epsilon);
        } else {
            labels.push(Regex::Symbol(reader.symbol(&name, written)));
        }
    }
    // A range may reach past the alphabet. While that is being inferred, the whole range joins it.
    for name in ranged.into_iter().map(String::from) {
        if reader.settings.inferred || reader.alphabet.find(&name).is_some() {
            labels.push(Regex::Symbol(reader.symbol(&name, written)));
        }
    }
    labels
}

fn all_but(reader: &Reader, excluded: &str) -> Vec<Regex> {
    let (single, mut listed) = match enclosed(excluded, '(', ')') {
        Some(list) => (
            list.chars().filter(|&c| c != '&').collect(),
            BTreeSet::new(),
        ),
        None => characters(excluded),
    };
    listed.extend(single);
    let names: Vec<_> = listed.into_iter().map(String::from).collect();
    if reader.settings.inferred {
        reader.declare(names.iter().map(String::as_str));
    }
    let symbols = reader.alphabet.symbols().zip(reader.alphabet.names());
    let kept = symbols.filter(|(_, name)| names.binary_search(name).is_err());
    kept.map(|(symbol, _)| Regex::Symbol(symbol)).collect()
}

/// The characters that stand alone, and those that lie in a range.
fn characters(mut rest: &str) -> (BTreeSet<char>, BTreeSet<char>) {
    let (mut single, mut ranged) = (BTreeSet::new(), BTreeSet::new());
    while let Some(first) = rest.chars().next() {
        if let [b'[', low, b'-', high, b']', ..] = *rest.as_bytes()
            && let Some(low) = RANGE_ORDER.find(char::from(low))
            && let Some(high) = RANGE_ORDER.find(char::from(high))
        {
            ranged.extend(RANGE_ORDER.get(low..=high).unwrap_or_default().chars());
            rest = &rest["[a-z]".len()..];
        } else {
            single.insert(first);
            rest = &rest[first.len_utf8()..];
        }
    }
    (single, ranged)
}
