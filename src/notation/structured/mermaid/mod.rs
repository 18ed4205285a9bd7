//! Mermaid's state diagrams and flowcharts, with or without their Markdown fence.
//!
//! ```text
//! diagram = [fence] [front matter] { comment } header statements [fence]
//! header  = "stateDiagram" | "stateDiagram-v2" | ("graph" | "flowchart") direction
//! comment = "%%" … newline | "%%{" … "}%%"
//! ```
//!
//! `states.rs` and `flowchart.rs` read the statements of each kind into a `chart.rs`.

mod chart;
mod flowchart;
mod states;

use crate::code::Code;
use crate::notation::{Diagnostic, Model, Parsed, Reader, Severity};

const FENCES: [&str; 2] = ["```", "~~~"];
const DIRECTIONS: [&str; 5] = ["LR", "RL", "TB", "TD", "BT"];

#[derive(Clone, Copy)]
enum Kind {
    States,
    Flowchart,
    /// Some other diagram, known only by its fence.
    Other,
}

struct Source<'t> {
    kind: Kind,
    fence: Option<&'static str>,
    /// All that follows the header.
    rest: &'t str,
}

pub fn recognises(text: &str) -> bool {
    source(text).is_some()
}

pub fn read(reader: &Reader) -> Parsed<Model> {
    let other = || {
        let message = "this seems to be a Mermaid diagram, but only state diagrams and flowcharts \
            are read";
        Diagnostic::error(Code::UnknownNotation, message, None).at(Severity::Refusal)
    };
    let source = source(reader.text()).ok_or_else(other)?;
    let statements = before_fence(reader, &source)?;
    match source.kind {
        Kind::States => states::read(reader, statements),
        Kind::Flowchart => flowchart::read(reader, statements),
        Kind::Other => Err(other()),
    }
}

fn source(text: &str) -> Option<Source<'_>> {
    let mut rest = text.trim_start();
    let fence = FENCES.into_iter().find(|fence| rest.starts_with(fence));
    let mut is_named = false;
    if fence.is_some() {
        is_named = take_line(&mut rest).contains("mermaid");
    }
    if let Some(front_matter) = rest.trim_start().strip_prefix("---") {
        rest = front_matter.split_once("\n---")?.1;
    }
    rest = without_leading_comments(rest);

    let kind = match take_word(&mut rest) {
        "stateDiagram" | "stateDiagram-v2" => Kind::States,
        keyword @ ("graph" | "flowchart" | "flowchart-elk") => {
            let mut after = rest.trim_start_matches([' ', '\t']);
            if DIRECTIONS.contains(&take_word(&mut after)) {
                rest = after;
            } else if !is_named && (keyword == "graph" || !rest.starts_with(['\r', '\n'])) {
                return None;
            }
            Kind::Flowchart
        }
        _ if is_named => Kind::Other,
        _ => return None,
    };
    // `graph LR {` is Graphviz.
    (!rest.trim_start().starts_with('{')).then_some(Source { kind, fence, rest })
}

fn before_fence<'t>(reader: &Reader, source: &Source<'t>) -> Parsed<&'t str> {
    let closing = source.fence.map(|fence| format!("\n{fence}"));
    let parts = match closing {
        Some(closing) if source.rest.contains(&closing) => source.rest.split_once(&closing),
        // An indented fence. Tildes there could be a link.
        _ => source.rest.split_once(FENCES[0]),
    };
    let Some((statements, after)) = parts else {
        return Ok(source.rest);
    };
    let after = after.trim_start_matches(['`', '~']).trim();
    if FENCES.iter().any(|fence| after.contains(fence)) {
        let message = "there is more than one diagram or listing here; which is the answer?";
        return Err(reader
            .error(Code::TwoAnswers, after, message)
            .at(Severity::Refusal));
    }
    if !after.is_empty() {
        reader.doubt(after, "this text after the diagram was left out");
    }
    Ok(statements)
}

fn without_leading_comments(mut rest: &str) -> &str {
    loop {
        rest = rest.trim_start();
        if rest.starts_with("%%{") {
            // Without its end it stays, for the caller to find fault with.
            let Some((_, after)) = rest.split_once("}%%") else {
                return rest;
            };
            rest = after;
        } else if rest.starts_with("%%") {
            take_line(&mut rest);
        } else {
            return rest;
        }
    }
}

fn take_line<'t>(rest: &mut &'t str) -> &'t str {
    take_until(rest, |c| c == '\n')
}

fn take_word<'t>(rest: &mut &'t str) -> &'t str {
    take_until(rest, |c| !c.is_alphanumeric() && !"-_".contains(c))
}

fn take_until<'t>(rest: &mut &'t str, is_end: impl Fn(char) -> bool) -> &'t str {
    let (taken, after) = rest.split_at(rest.find(is_end).unwrap_or(rest.len()));
    *rest = after;
    taken
}

/// Mermaid has more syntax than is read here, so this is never called a slip.
fn not_understood(reader: &Reader, rest: &str) -> Diagnostic {
    let message = "this part of the Mermaid diagram could not be read as states and arrows";
    let line = rest.lines().next().unwrap_or(rest);
    reader
        .error(Code::UnknownNotation, line, message)
        .at(Severity::Refusal)
}
