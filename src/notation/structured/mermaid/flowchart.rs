//! The statements of Mermaid's flowcharts.
//!
//! ```text
//! statement = group { link group } | "subgraph" … | "end"
//! group     = node { "&" node }
//! node      = id [shape | "@{" data "}"] [":::" class]
//! link      = line ["|" label "|"] | opening label line           -->|a|    -- a -->
//! ```
//!
//! A double circle, `(((q)))`, accepts. Recovery rule: *Circles.* Where there is no double circle
//! and only some states are circles, `((q))`, those accept, with a doubt.

use rustc_hash::FxHashSet;

use super::chart::{Chart, shown, take_id};
use super::{not_understood, take_until, take_word, without_leading_comments};
use crate::notation::structured::sketch::{Edge, Heads, Look};
use crate::notation::{Diagnostic, Model, Parsed, Reader};

const START_ADVICE: &str = "add a line such as `start --> q0`";
const DOUBLE_CIRCLE: &str = "(((";
const CIRCLE: &str = "((";
/// The brackets of each shape, longest first.
const SHAPES: [(&str, &str); 10] = [
    (DOUBLE_CIRCLE, ")))"),
    (CIRCLE, "))"),
    ("([", "])"),
    ("[[", "]]"),
    ("[(", ")]"),
    ("{{", "}}"),
    ("(", ")"),
    ("[", "]"),
    ("{", "}"),
    (">", "]"),
];

pub fn read(reader: &Reader, statements: &str) -> Parsed<Model> {
    let mut parser = Parser {
        reader,
        rest: statements,
        chart: Chart::default(),
        circles: FxHashSet::default(),
        subgraphs: Vec::new(),
    };
    while parser.next_statement() {
        parser.statement()?;
    }
    parser.check_subgraphs()?;
    parser.chart.accept_by_class(reader);
    parser.accept_circles();
    parser.chart.sketch.finish(reader, START_ADVICE)
}

struct Link<'t> {
    /// `None` for an invisible link, which only steers the layout.
    heads: Option<Heads>,
    label: Option<&'t str>,
    written: &'t str,
}

struct Parser<'r, 't> {
    reader: &'r Reader<'r>,
    rest: &'t str,
    chart: Chart<'t>,
    circles: FxHashSet<usize>,
    subgraphs: Vec<&'t str>,
}

impl<'t> Parser<'_, 't> {
    fn next_statement(&mut self) -> bool {
        self.rest = without_leading_comments(self.rest);
        while self.take(";") {
            self.rest = without_leading_comments(self.rest);
        }
        !self.rest.is_empty()
    }

    fn statement(&mut self) -> Parsed<()> {
        if self.chart.styling(self.reader, &mut self.rest)? || self.subgraph_mark() {
            return Ok(());
        }
        let mut tails = self.group()?;
        while !self.is_at_end_of_statement() {
            let link = self.link().ok_or_else(|| self.not_understood())?;
            let heads = self.group()?;
            self.connect(&tails, &link, &heads)?;
            tails = heads;
        }
        Ok(())
    }

    fn is_at_end_of_statement(&self) -> bool {
        let rest = self.rest;
        rest.is_empty() || rest.starts_with(['\r', '\n', ';']) || rest.starts_with("%%")
    }

    /// Takes the line that opens or closes a subgraph, which only draws a box.
    fn subgraph_mark(&mut self) -> bool {
        let mut after = self.rest;
        match take_word(&mut after) {
            "subgraph" => {
                let mut title = take_until(&mut after, |c| c == '\n' || c == ';').trim();
                self.subgraphs.push(take_id(&mut title));
            }
            "end" if after.trim_start_matches(' ').starts_with(['\r', '\n', ';']) => {}
            "end" if after.trim_start().is_empty() => {}
            _ => return false,
        }
        self.rest = after;
        true
    }

    fn group(&mut self) -> Parsed<Vec<usize>> {
        let mut nodes = vec![self.node()?];
        while self.take("&") {
            nodes.push(self.node()?);
        }
        Ok(nodes)
    }

    fn node(&mut self) -> Parsed<usize> {
        self.rest = self.rest.trim_start();
        let id = take_id(&mut self.rest);
        if id.is_empty() {
            return Err(self.not_understood());
        }
        let node = self.chart.node(self.reader, id)?;
        let shape = if self.take("@{") {
            self.data(node)
        } else {
            self.shape(node)
        };
        shape.ok_or_else(|| self.not_understood())?;
        self.chart.class_suffix(node, &mut self.rest);
        self.skip_spaces();
        Ok(node)
    }

    fn shape(&mut self, node: usize) -> Option<()> {
        let mut shapes = SHAPES.into_iter();
        if let Some((open, close)) = shapes.find(|(open, _)| self.take(open)) {
            let caption = self.text_before(close)?;
            self.take(close);
            self.chart.sketch.nodes[node].caption = shown(self.reader, caption);
            self.set_shape(node, open);
        }
        Some(())
    }

    /// The last shape that a node is given holds.
    fn set_shape(&mut self, node: usize, shape: &str) {
        if matches!(shape, CIRCLE | "circle" | "circ") {
            self.circles.insert(node);
        } else {
            self.circles.remove(&node);
        }
        let node = &mut self.chart.sketch.nodes[node];
        node.appearance.set_shape(shape);
        node.look = match shape {
            DOUBLE_CIRCLE | "dbl-circ" | "double-circle" => Look::Accepting,
            "fr-circ" | "framed-circle" | "stop" => Look::Accepting,
            "sm-circ" | "small-circle" | "start" | "text" => Look::Marker,
            "f-circ" | "filled-circle" | "junction" => Look::Marker,
            _ => Look::State,
        };
    }

    /// The inside of `@{ shape: dbl-circ, label: "q" }`.
    fn data(&mut self, node: usize) -> Option<()> {
        loop {
            self.rest = self.rest.trim_start_matches([' ', '\t', '\r', '\n', ',']);
            if self.take("}") {
                return Some(());
            }
            let key = take_word(&mut self.rest);
            self.take(":").then_some(())?;
            self.skip_spaces();
            let value = if self.take("\"") {
                let value = take_until(&mut self.rest, |c| c == '"');
                self.take("\"").then_some(value)?
            } else {
                take_until(&mut self.rest, |c| ",}\n".contains(c)).trim()
            };
            match key {
                "shape" => self.set_shape(node, value),
                "label" => self.chart.sketch.nodes[node].caption = shown(self.reader, value),
                _ => return None,
            }
        }
    }

    /// Takes the text up to `close`. Only in quotes may it hold that sign or a line break.
    fn text_before(&mut self, close: &str) -> Option<&'t str> {
        let quoted_length = match self.rest.trim_start_matches(' ').strip_prefix('"') {
            Some(inside) => self.rest.len() - inside.split_once('"')?.1.len(),
            None => 0,
        };
        let (bare, _) = self.rest[quoted_length..].split_once(close)?;
        if bare.contains('\n') {
            return None;
        }
        let (text, rest) = self.rest.split_at(quoted_length + bare.len());
        self.rest = rest;
        Some(text)
    }

    fn link(&mut self) -> Option<Link<'t>> {
        let start = self.rest;
        let back = self.take("<");
        let mut stroke = self.stroke();
        let mut label = None;
        // These are too short to be whole links, so a label follows.
        let closing = match stroke {
            "--" | "==" => Some(stroke),
            "-." => Some(".-"),
            _ => None,
        };
        if let Some(closing) = closing
            && !self.rest.starts_with('>')
        {
            label = Some(self.text_before(closing)?);
            stroke = self.stroke();
        }
        if stroke.len() < "--".len() {
            return None;
        }
        let forward = self.take(">");
        // A ring or a cross for a head, which has no usual meaning.
        if !forward && self.rest.starts_with(['o', 'x']) {
            return None;
        }
        let written = &start[..start.len() - self.rest.len()];
        self.skip_spaces();
        if label.is_none() && self.take("|") {
            label = Some(self.text_before("|")?);
            self.take("|");
        }
        Some(Link {
            heads: (!stroke.starts_with('~')).then_some(Heads { forward, back }),
            label,
            written,
        })
    }

    fn stroke(&mut self) -> &'t str {
        take_until(&mut self.rest, |c| !"-=.~".contains(c))
    }

    fn connect(&mut self, tails: &[usize], link: &Link<'t>, targets: &[usize]) -> Parsed<()> {
        let Some(heads) = link.heads else {
            return Ok(());
        };
        let written = link.label.unwrap_or(link.written);
        let label = link.label.map(|label| shown(self.reader, label));
        for &from in tails {
            for &to in targets {
                self.chart.sketch.charge(self.reader, written)?;
                let edge = Edge {
                    from,
                    to,
                    label: label.clone().unwrap_or_default(),
                    written,
                };
                self.chart.sketch.connect(edge, heads);
            }
        }
        Ok(())
    }

    /// A link may end at a subgraph, which is no state.
    fn check_subgraphs(&self) -> Parsed<()> {
        let edges = &self.chart.sketch.edges;
        let linked: FxHashSet<_> = edges.iter().flat_map(|edge| [edge.from, edge.to]).collect();
        let is_linked = |id: &&&str| {
            self.chart
                .find(id)
                .is_some_and(|node| linked.contains(&node))
        };
        match self.subgraphs.iter().find(is_linked) {
            Some(id) => Err(not_understood(self.reader, id)),
            None => Ok(()),
        }
    }

    /// The rule *circles*.
    fn accept_circles(&mut self) {
        let sketch = &mut self.chart.sketch;
        if sketch.nodes.iter().any(|node| node.look == Look::Accepting) || sketch.has_exit() {
            return;
        }
        let labelled = sketch.edges.iter().filter(|edge| !edge.label.is_empty());
        let (circles, others): (Vec<_>, Vec<_>) = labelled
            .flat_map(|edge| [edge.from, edge.to])
            .partition(|node| self.circles.contains(node));
        if others.is_empty() {
            return;
        }
        for node in circles {
            let node = &mut sketch.nodes[node];
            node.look = Look::Accepting;
            let message = "the circles were read as the accepting states; write `(((q)))` to \
                draw a double circle";
            self.reader.doubt(node.written, message);
        }
    }

    fn take(&mut self, sign: &str) -> bool {
        let after = self.rest.strip_prefix(sign);
        self.rest = after.unwrap_or(self.rest);
        after.is_some()
    }

    fn skip_spaces(&mut self) {
        self.rest = self.rest.trim_start_matches([' ', '\t']);
    }

    fn not_understood(&self) -> Diagnostic {
        not_understood(self.reader, self.rest)
    }
}
