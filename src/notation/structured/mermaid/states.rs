//! The statements of Mermaid's state diagrams, one to a line.
//!
//! ```text
//! statement = state "-->" state [":" label] | id [":" caption] | "state" [caption "as"] id | note
//! state     = "[*]" | id [":::" class]
//! ```
//!
//! An arrow from `[*]` marks the start, and one to `[*]` an accepting state. Nested states, forks
//! and choices are refused. A note may say anything, so it is a doubt.

use super::chart::{Chart, shown, take_id};
use super::{not_understood, take_line, take_word, without_leading_comments};
use crate::keywords::Keyword;
use crate::notation::structured::sketch::{Edge, Look};
use crate::notation::{Model, Parsed, Reader};

const START_ADVICE: &str = "add a line such as `[*] --> q0`";
const TERMINAL: &str = "[*]";
const ARROW: &str = "-->";

pub fn read(reader: &Reader, mut rest: &str) -> Parsed<Model> {
    let mut diagram = Diagram {
        reader,
        chart: Chart::default(),
        entry: None,
        exit: None,
    };
    loop {
        rest = without_leading_comments(rest.trim_start_matches(';'));
        if rest.is_empty() {
            break;
        }
        if !diagram.chart.styling(reader, &mut rest)? && !take_note(reader, &mut rest)? {
            let line = take_line(&mut rest);
            let statement = line.split("%%").next().unwrap_or(line).trim();
            if diagram.statement(statement)?.is_none() {
                return Err(not_understood(reader, line));
            }
        }
    }
    diagram.chart.accept_by_class(reader);
    diagram.chart.sketch.finish(reader, START_ADVICE)
}

/// Takes a note off `rest`, if one comes next, and says whether it did.
fn take_note(reader: &Reader, rest: &mut &str) -> Parsed<bool> {
    if !rest.starts_with("note left of ") && !rest.starts_with("note right of ") {
        return Ok(false);
    }
    let line = take_line(rest);
    if !line.contains(':') {
        let parts = rest.split_once("end note");
        *rest = parts.ok_or_else(|| not_understood(reader, line))?.1;
    }
    reader.doubt(line, "this note was left out");
    Ok(true)
}

struct Diagram<'r, 't> {
    reader: &'r Reader<'r>,
    chart: Chart<'t>,
    /// The node that `[*]` stands for before an arrow.
    entry: Option<usize>,
    /// The same for a labelled arrow to it.
    exit: Option<usize>,
}

impl<'t> Diagram<'_, 't> {
    /// `None` if the line is no statement.
    fn statement(&mut self, line: &'t str) -> Parsed<Option<()>> {
        if line == "hide empty description" {
            return Ok(Some(()));
        }
        let mut rest = line;
        if take_word(&mut rest) == "state" && !rest.trim_start().starts_with([':', '-']) {
            return self.declaration(rest.trim());
        }
        rest = line;
        let from = if let Some(after) = line.strip_prefix(TERMINAL) {
            rest = after.trim_start();
            self.entry(&line[..TERMINAL.len()])?
        } else if let Some(node) = self.state(&mut rest)? {
            node
        } else {
            return Ok(None);
        };
        if let Some(after) = rest.strip_prefix(ARROW) {
            return self.arrow(from, after.trim_start(), line);
        }
        let Some(caption) = after_colon(rest) else {
            return Ok(None);
        };
        self.describe(from, caption);
        Ok(Some(()))
    }

    /// What follows the keyword `state`.
    fn declaration(&mut self, text: &'t str) -> Parsed<Option<()>> {
        let (caption, mut rest) = match text.rsplit_once(" as ") {
            Some((caption, id)) => (caption, id.trim_start()),
            None => ("", text),
        };
        match self.state(&mut rest)? {
            Some(node) if after_colon(rest).is_some() => self.describe(node, caption),
            _ => return Ok(None),
        }
        Ok(Some(()))
    }

    fn describe(&mut self, node: usize, caption: &str) {
        if !caption.is_empty() {
            self.chart.sketch.nodes[node].caption = shown(self.reader, caption);
        }
    }

    fn arrow(&mut self, from: usize, mut rest: &'t str, line: &'t str) -> Parsed<Option<()>> {
        let mut to = None;
        if let Some(after) = rest.strip_prefix(TERMINAL) {
            rest = after.trim_start();
        } else {
            to = self.state(&mut rest)?;
            if to.is_none() {
                return Ok(None);
            }
        }
        let Some(written) = after_colon(rest).filter(|label| !label.contains(ARROW)) else {
            return Ok(None);
        };
        let label = shown(self.reader, written);
        let only_marks = label.is_empty() || Keyword::Accepting.is(&label);
        let to = match to {
            Some(to) => to,
            None if Some(from) == self.entry => return Ok(None),
            None if only_marks => {
                self.chart.sketch.nodes[from].look = Look::Accepting;
                return Ok(Some(()));
            }
            None => self.exit(written)?,
        };
        let written = if label.is_empty() { line } else { written };
        self.chart.sketch.edges.push(Edge {
            from,
            to,
            label,
            written,
        });
        Ok(Some(()))
    }

    fn state(&mut self, rest: &mut &'t str) -> Parsed<Option<usize>> {
        let id = take_id(rest);
        if id.is_empty() {
            return Ok(None);
        }
        let node = self.chart.node(self.reader, id)?;
        self.chart.class_suffix(node, rest);
        *rest = rest.trim_start();
        Ok(Some(node))
    }

    fn entry(&mut self, written: &'t str) -> Parsed<usize> {
        if let Some(node) = self.entry {
            return Ok(node);
        }
        let node = self
            .chart
            .unnamed_node(self.reader, written, Look::Marker)?;
        Ok(*self.entry.insert(node))
    }

    fn exit(&mut self, label: &str) -> Parsed<usize> {
        let message = "this labelled arrow to `[*]` was read as leading to an accepting state";
        self.reader.doubt(label, message);
        if let Some(node) = self.exit {
            return Ok(node);
        }
        let node = self
            .chart
            .unnamed_node(self.reader, "end", Look::Accepting)?;
        Ok(*self.exit.insert(node))
    }
}

/// The text after `:`, which is empty if the statement ends here. `None` if anything else follows.
fn after_colon(rest: &str) -> Option<&str> {
    if rest.is_empty() || rest == ";" {
        return Some("");
    }
    let text = rest.strip_prefix(':')?.trim();
    // A last `;` ends the statement, unless it ends an entity.
    match text.strip_suffix(';') {
        Some(before) if !before.is_empty() && !before.contains(['#', '&']) => Some(before),
        _ => Some(text),
    }
}
