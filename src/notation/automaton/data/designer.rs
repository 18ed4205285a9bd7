//! The JSON of the FSM designer.
//!
//! ```text
//! {"nodes": [{"text": "p", "x": 80, "y": 80, "isAcceptState": true}, …],
//!  "links": [{"type": "StartLink", "node": 0},
//!            {"type": "SelfLink", "node": 0, "text": "0"},
//!            {"type": "Link", "nodeA": 0, "nodeB": 1, "text": "1"}, …]}
//! ```
//!
//! A link names a node by its place in the list, which is also its state's number in the draft.

use super::label;
use crate::code::Code;
use crate::notation::automaton::draft::Draft;
use crate::notation::automaton::literal::{self, Literal};
use crate::notation::{Parsed, Reader};
use crate::theory::State;

/// `draft` must be empty.
pub fn fill(reader: &Reader, draft: &mut Draft) -> Parsed<()> {
    let text = reader.text();
    let start = text.find('{').unwrap_or(0);
    let file = literal::parse(reader, &text[start..])?;
    for node in list_under(&file, "nodes") {
        add_node(reader, draft, node);
    }
    for link in list_under(&file, "links") {
        add_link(reader, draft, link)?;
    }
    Ok(())
}

fn add_node(reader: &Reader, draft: &mut Draft, node: &Literal) {
    // As a field, a name such as `q_0` or `\alpha` is cleaned like typed text.
    let state = reader.field(text_under(node, "text"), node.written, |field| {
        draft.distinct_state(field.text())
    });
    if text_under(node, "isAcceptState") == "true" {
        draft.accepting.push(state);
    }
    if let Ok(x) = text_under(node, "x").parse()
        && let Ok(y) = text_under(node, "y").parse()
    {
        draft.positions.push((x, y));
    }
}

fn add_link(reader: &Reader, draft: &mut Draft, link: &Literal) -> Parsed<()> {
    if text_under(link, "type") == "StartLink" {
        let start = end(reader, draft, link, "node")?;
        draft.starts.push(start);
        return Ok(());
    }
    let text = match link.get("text") {
        Some(text) if !text.text().unwrap_or_default().trim().is_empty() => text,
        _ => {
            let message = "this arrow has no label; write \\epsilon for a move that reads nothing";
            return Err(reader.error(Code::Syntax, link.written, message));
        }
    };
    let from = end(reader, draft, link, "nodeA")?;
    let labels = label(reader, text)?;
    let to = end(reader, draft, link, "nodeB")?;
    draft.arrows(reader, from, &labels, to, text.written);
    Ok(())
}

/// The state at one end of a link. A loop has only `node`, which serves for both.
fn end(reader: &Reader, draft: &Draft, link: &Literal, key: &str) -> Parsed<State> {
    let number = link.get(key).or(link.get("node")).and_then(Literal::text);
    match number.unwrap_or_default().parse() {
        Ok(index) if index < draft.names.len() => Ok(State::new(index)),
        _ => {
            let message = "this arrow is not attached to a state";
            Err(reader.error(Code::DanglingArrow, link.written, message))
        }
    }
}

fn text_under<'l>(map: &'l Literal, key: &str) -> &'l str {
    map.get(key).and_then(Literal::text).unwrap_or_default()
}

fn list_under<'l, 't>(map: &'l Literal<'t>, key: &str) -> &'l [Literal<'t>] {
    map.get(key).map(Literal::items).unwrap_or_default()
}
