//! What JFLAP's finite automata and PDAs share: states, and the ends of transitions.
//!
//! ```text
//! <state id="0" name="q0"> <x>80</x> <y>80</y> <initial/> <final/> </state>
//! <transition> <from>0</from> <to>1</to> … </transition>
//! ```
//!
//! Version 8 has `<id>` and `<name>` as elements, and keeps the start, the accepting states and the
//! places in lists of their own. A state is known by its id, so two may have one name.

use roxmltree::Node;
use rustc_hash::FxHashMap;

use super::file::{File, child, text};
use crate::code::Code;
use crate::notation::automaton::{Draft, Point};
use crate::notation::{Diagnostic, Parsed, Severity};
use crate::phrase::quoted;
use crate::theory::State;

type StatesById<'r> = FxHashMap<&'r str, State>;

/// A transition whose label is yet to be read.
pub struct Edge<'r, 'a> {
    pub from: State,
    pub to: State,
    pub element: Node<'r, 'a>,
}

/// Adds the states to the draft, and gives the transitions between them.
pub fn read<'r, 'a>(file: &File<'r, 'a>, draft: &mut Draft) -> Parsed<Vec<Edge<'r, 'a>>> {
    let states = add_states(file, draft)?;
    if file.is_version_8() {
        draft.starts.extend(listed(file, &states, "start_state"));
        draft
            .accepting
            .extend(listed(file, &states, "final_states"));
    }
    if draft.starts.len() > 1 {
        let message = "several states are marked as initial, and all were read as start states; \
            JFLAP would keep only the last";
        let doubt = Diagnostic::error(Code::TwoMeanings, message, None).at(Severity::Doubt);
        file.reader.report(doubt);
    }

    let mut edges = Vec::new();
    for element in file.elements("transition_set", &["transition", "fsa_trans", "pda_trans"]) {
        edges.push(Edge {
            from: end(file, &states, element, "from")?,
            to: end(file, &states, element, "to")?,
            element,
        });
    }
    Ok(edges)
}

fn add_states<'r>(file: &File<'r, '_>, draft: &mut Draft) -> Parsed<StatesById<'r>> {
    let listed_points = listed_points(file);
    let mut states = StatesById::default();
    for element in file.elements("state_set", &["state"]) {
        let id = id(element);
        let state = draft.distinct_state(&name(element));
        if states.insert(id, state).is_some() {
            let message = format!("two states have the id {}", quoted(id));
            return Err(file
                .reader
                .error(Code::Syntax, file.written(element), message));
        }
        if child(element, &["initial"]).is_some() {
            draft.starts.push(state);
        }
        if child(element, &["final"]).is_some() {
            draft.accepting.push(state);
        }
        if let Some(point) = point(element).or(listed_points.get(id).copied()) {
            draft.positions.push(point);
        }
    }
    Ok(states)
}

/// The states in one of version 8's lists. An unknown id is passed over.
fn listed(file: &File, states: &StatesById, part_type: &str) -> Vec<State> {
    file.elements(part_type, &["state"])
        .filter_map(|element| states.get(id(element)).copied())
        .collect()
}

/// Version 8's places by id. They are kept beside the machine, in the wrapper around it.
fn listed_points<'r>(file: &File<'r, '_>) -> FxHashMap<&'r str, Point> {
    let mut points = FxHashMap::default();
    let Some(wrapper) = file.root.parent() else {
        return points;
    };
    let maps = wrapper
        .children()
        .filter(|node| node.has_tag_name("state_point_map"));
    for entry in maps.flat_map(|map| map.children()) {
        if let Some(point) = child(entry, &["point"]).and_then(point) {
            points.insert(text(entry, &["state"]).trim(), point);
        }
    }
    points
}

#[inline]
fn end(file: &File, states: &StatesById, transition: Node, tag: &str) -> Parsed<State> {
    if let Some(element) = child(transition, &[tag])
        && let Some(&state) = states.get(id(element))
    {
        return Ok(state);
    }
    let message = "this arrow is attached to a state that does not exist; draw it again in JFLAP";
    let written = file.written(transition);
    Err(file.reader.error(Code::DanglingArrow, written, message))
}

/// The id of a state or of a reference to one: an attribute, a child, or the element's own text.
pub fn id<'r>(element: Node<'r, '_>) -> &'r str {
    element
        .attribute("id")
        .or_else(|| child(element, &["id"]).unwrap_or(element).text())
        .unwrap_or_default()
        .trim()
}

pub fn name(state: Node) -> String {
    let in_child = child(state, &["name"]).and_then(|name| name.text());
    match in_child.or(state.attribute("name")) {
        Some(name) => name.to_owned(),
        None => format!("q{}", id(state)),
    }
}

pub fn point(element: Node) -> Option<Point> {
    let x = text(element, &["x"]).trim().parse().ok()?;
    let y = text(element, &["y"]).trim().parse().ok()?;
    Some((x, y))
}
