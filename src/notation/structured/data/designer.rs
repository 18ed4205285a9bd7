//! The JSON of the FSM designer.
//!
//! ```text
//! {"nodes": [{"text": "p", "x": 80, "y": 80, "isAcceptState": true}, …],
//!  "links": [{"type": "StartLink", "node": 0},
//!            {"type": "SelfLink", "node": 0, "text": "0"},
//!            {"type": "Link", "nodeA": 0, "nodeB": 1, "text": "1"}, …]}
//! ```
//!
//! A link names a node by its place in the list.

use super::START_ADVICE;
use crate::code::Code;
use crate::notation::automaton::Point;
use crate::notation::diagram::{Arrow, Diagram, Label, State};
use crate::notation::structured::literal::Literal;
use crate::notation::{Model, Parsed, Reader};

const LINK_TYPES: [&str; 3] = ["StartLink", "SelfLink", "Link"];

/// Other programs have nodes and links too.
pub fn recognises(file: &Literal) -> bool {
    let mut links = file.list_under("links").iter();
    file.get("nodes").is_some()
        && file.get("links").is_some()
        && links.all(|link| LINK_TYPES.contains(&link.text_under("type")))
}

pub fn read(reader: &Reader, file: &Literal) -> Parsed<Model> {
    let mut diagram = Diagram {
        states: file.list_under("nodes").iter().map(state).collect(),
        arrows: Vec::new(),
        is_plain: true,
    };
    for link in file.list_under("links") {
        let from = end(reader, &diagram, link, "nodeA")?;
        let to = end(reader, &diagram, link, "nodeB")?;
        if link.text_under("type") == "StartLink" {
            diagram.states[to].is_start = true;
            continue;
        }
        let label = link.get("text").map(|text| Label {
            text: text.text().unwrap_or_default().to_owned(),
            written: text.written,
        });
        diagram.arrows.push(Arrow {
            from,
            to,
            labels: label.into_iter().collect(),
            written: link.written,
        });
    }
    diagram.model(reader, START_ADVICE)
}

fn state(node: &Literal) -> State {
    State {
        name: node.text_under("text").to_owned(),
        is_start: false,
        is_accepting: node.text_under("isAcceptState") == "true",
        position: position(node),
    }
}

pub fn position(node: &Literal) -> Option<Point> {
    let [x, y] = ["x", "y"].map(|key| node.text_under(key).parse().ok());
    x.zip(y)
}

/// The state at one end of a link. A loop has only `node`, which serves for both.
fn end(reader: &Reader, diagram: &Diagram, link: &Literal, key: &str) -> Parsed<usize> {
    let number = link.get(key).or(link.get("node")).and_then(Literal::text);
    match number.unwrap_or_default().parse() {
        Ok(index) if index < diagram.states.len() => Ok(index),
        _ => {
            let message = "this arrow is not attached to a state";
            Err(reader.error(Code::DanglingArrow, link.written, message))
        }
    }
}
