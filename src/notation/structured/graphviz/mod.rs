//! Graphviz's DOT language.
//!
//! ```text
//! graph = ["strict"] ("digraph" | "graph") [id] body
//! ```
//!
//! `tokens.rs` and `statements.rs` find the nodes and edges that `dot` would, and `attributes.rs`
//! says how each is drawn. Which of them are states is left to [`Sketch`]. Text around the graph is
//! ignored. Of several graphs the last is read, with a doubt.

mod attributes;
mod statements;
mod tokens;

use super::sketch::{self, Sketch};
use crate::code::Code;
use crate::notation::{Diagnostic, Model, Parsed, Reader, Severity};
use statements::{Edge, Graph, Node};
use tokens::{is_name_character, without_leading_comments};

const START_ADVICE: &str = "draw an arrow to it from a node with `shape=point`";
/// In bytes, from `digraph` to its `{`. It bounds the look ahead at each mention of the word.
const LONGEST_HEADER: usize = 400;

pub fn recognises(text: &str) -> bool {
    next_header(text, true).is_some()
}

pub fn read(reader: &Reader) -> Parsed<Model> {
    let mut rest = reader.text();
    let mut last = None;
    while let Some(header) = next_header(rest, last.is_none()) {
        if last.is_some() {
            let message = "there are several graphs here, and the last was read";
            reader.doubt(header.keyword, message);
        }
        rest = header.body;
        last = Some((header, tokens::body(reader, &mut rest)?));
    }
    let Some((header, tokens)) = last else {
        let message = "there is no Graphviz graph here";
        return Err(Diagnostic::error(Code::UnknownNotation, message, None).at(Severity::Refusal));
    };
    let graph = statements::parse(reader, &tokens, header.is_strict)?;
    // A `}` too many ends the graph early.
    if let Some((between, _)) = rest.split_once('}')
        && between.contains("->")
    {
        let message = "the graph ends before this, so these arrows were left out";
        reader.doubt(between.trim(), message);
    }
    sketch(reader, &graph, header.is_directed)?.finish(reader, START_ADVICE)
}

struct Header<'t> {
    keyword: &'t str,
    is_strict: bool,
    is_directed: bool,
    /// The text from the graph's `{` on.
    body: &'t str,
}

/// The first header outside comments. `graph` is a common word, so it counts only at the start.
fn next_header(mut rest: &str, mut is_at_start: bool) -> Option<Header<'_>> {
    let mut is_strict = false;
    loop {
        rest = without_leading_comments(rest);
        let after = rest.trim_start_matches(|c: char| c.is_ascii_alphanumeric());
        let (word, after) =
            rest.split_at((rest.len() - after.len()).max(rest.ceil_char_boundary(1)));
        if word.is_empty() {
            return None;
        }
        let is_directed = word.eq_ignore_ascii_case("digraph");
        if (is_directed || (is_at_start && word.eq_ignore_ascii_case("graph")))
            && let Some(body) = after_name(after)
        {
            return Some(Header {
                keyword: word,
                is_strict,
                is_directed,
                body,
            });
        }
        is_strict = word.eq_ignore_ascii_case("strict");
        is_at_start &= is_strict;
        rest = after;
    }
}

/// The text from `{` on, if no more than the graph's name comes before that.
fn after_name(text: &str) -> Option<&str> {
    let near = &text[..text.floor_char_boundary(LONGEST_HEADER)];
    let name = without_leading_comments(near);
    let after = match name.strip_prefix('"') {
        Some(inside) => inside.split_once('"')?.1,
        None => name.trim_start_matches(|c| is_name_character(c) || c == '-'),
    };
    let body = without_leading_comments(after);
    body.starts_with('{')
        .then(|| &text[near.len() - body.len()..])
}

fn sketch<'k>(reader: &Reader, graph: &Graph<'k>, is_directed: bool) -> Parsed<Sketch<'k>> {
    let mut sketch = Sketch::default();
    for node in &graph.nodes {
        add_node(reader, &mut sketch, node)?;
    }
    // An invisible edge only steers the layout.
    for edge in graph
        .edges
        .iter()
        .filter(|edge| !edge.attributes.is_invisible())
    {
        add_edge(reader, &mut sketch, edge, is_directed)?;
    }
    Ok(sketch)
}

fn add_node<'k>(reader: &Reader, sketch: &mut Sketch<'k>, node: &Node<'k>) -> Parsed<()> {
    // `\N` stands for the node's name.
    let label = node.attributes.label.filter(|label| label.value != "\\N");
    let caption = label.unwrap_or(node.id);
    sketch.charge(reader, caption.written)?;
    sketch.nodes.push(sketch::Node {
        id: &node.id.value,
        caption: caption.shown(reader),
        look: node.attributes.look(),
        appearance: node.attributes.appearance,
        written: node.id.written,
    });
    Ok(())
}

fn add_edge<'k>(
    reader: &Reader,
    sketch: &mut Sketch<'k>,
    edge: &Edge<'k>,
    is_directed: bool,
) -> Parsed<()> {
    let attributes = &edge.attributes;
    let mut label = String::new();
    let mut written = edge.sign;
    for token in attributes
        .label
        .iter()
        .chain(attributes.side_labels.iter().flatten())
    {
        sketch.charge(reader, token.written)?;
        let shown = token.shown(reader);
        if label.is_empty() {
            (label, written) = (shown, token.written);
        } else if !shown.is_empty() {
            let message = "this arrow has a second label, which was left out";
            reader.doubt(token.written, message);
        }
    }
    let heads = attributes.heads(is_directed);
    let edge = sketch::Edge {
        from: edge.tail,
        to: edge.head,
        label,
        written,
    };
    sketch.connect(edge, heads);
    Ok(())
}
