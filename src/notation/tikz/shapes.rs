//! A picture whose states are drawn circles, as in the export of the FSM designer.
//!
//! Texts are not typeset. They are given the size that the designer's font has beside its circles,
//! since that is the size by which it placed them. Sizes are shares of a state's radius.

use super::cursor::Cursor;
use super::picture::{Line, Node, Picture};
use crate::notation::diagram::{Diagram, could_be_label, not_an_automaton};
use crate::notation::geometry::{
    Arrowhead, Circle, Curve, Doubt, Drawing, Point, Text, extent, usual_radius,
};
use crate::notation::{Parsed, Reader};

const LINE_HEIGHT: f64 = 2.0 / 3.0;
const WIDE_CHARACTER: f64 = 0.31;
const NARROW_CHARACTER: f64 = 0.17;
const LARGEST_FILLED_HEAD: f64 = 1.0;
const LARGEST_OPEN_HEAD: f64 = 0.6;

pub fn are_states(picture: &Picture) -> bool {
    let round_nodes = picture.nodes.iter().filter(|node| node.is_round()).count();
    let rings = picture.lines.iter().filter_map(ring).count();
    picture.circles.len() + rings > round_nodes
}

pub fn diagram<'t>(
    reader: &Reader,
    picture: &Picture<'t>,
) -> Parsed<(Diagram<'t>, Vec<Doubt<'t>>)> {
    let mut ink = Ink::default();
    let rings = picture.lines.iter().filter_map(ring);
    for circle in picture.circles.iter().cloned().chain(rings) {
        let centre = flipped(circle.centre);
        ink.drawing.circles.push(Circle { centre, ..circle });
    }
    ink.radius = usual_radius(&ink.drawing.circles).unwrap_or_default();
    for line in &picture.lines {
        ink.add_line(line);
        ink.curves_after.push(ink.drawing.curves.len());
    }
    for node in &picture.nodes {
        ink.add_node(node);
    }
    let (diagram, mut doubts) = ink.drawing.diagram(&|text| could_be_label(reader, text))?;
    doubts.append(&mut ink.doubts);
    if !diagram.states.iter().any(|state| state.is_accepting) {
        if diagram.arrows.is_empty() {
            return Err(not_an_automaton());
        }
        let text = "no state has a double circle, so none was read as accepting";
        doubts.push(Doubt::new(ink.drawing.circles[0].written, text));
    }
    Ok((diagram, doubts))
}

#[derive(Default)]
struct Ink<'t> {
    drawing: Drawing<'t>,
    radius: f64,
    /// How many curves there are after each of the picture's lines.
    curves_after: Vec<usize>,
    doubts: Vec<Doubt<'t>>,
}

/// TikZ's y axis points up.
fn flipped(point: Point) -> Point {
    Point::new(point.x, -point.y)
}

/// A circle that was drawn as a closed curve.
fn ring<'t>(line: &Line<'t>) -> Option<Circle<'t>> {
    if !line.is_drawn || line.heads != [false; 2] || line.has_label() {
        return None;
    }
    Circle::traced(line.points.as_ref()?, line.written)
}

impl<'t> Ink<'t> {
    fn doubt(&mut self, written: &'t str, text: &str) {
        self.doubts.push(Doubt::new(written, text));
    }

    fn add_line(&mut self, line: &Line<'t>) {
        let written = line.written;
        let is_seen = line.is_drawn || line.is_filled || line.has_label();
        if !is_seen || ring(line).is_some() {
            return;
        }
        let Some(points) = &line.points else {
            return self.doubt(written, "this line could not be placed, and was left out");
        };
        let points: Vec<_> = points.iter().copied().map(flipped).collect();
        let size = extent(&points) / self.radius;
        let largest_head = if line.is_filled {
            LARGEST_FILLED_HEAD
        } else {
            LARGEST_OPEN_HEAD
        };
        // A short arc is no head, and shows it by being nearly straight.
        let is_folded =
            Point::along(&points, 0.5).distance(middle_of_ends(&points)) > extent(&points) / 4.0;
        let is_bare = line.heads == [false; 2] && !line.has_label();
        if is_bare && size < largest_head && (line.is_filled || is_folded) {
            self.drawing.heads.push(Arrowhead {
                corners: points,
                follows: self.drawing.curves.len().checked_sub(1),
                written,
            });
            return;
        }
        if !line.is_drawn {
            return self.doubt(written, "this is no drawn line, and was left out");
        }
        if line.is_bent && !line.has_label() {
            self.doubt(
                written,
                "this bent line was taken as straight in finding its label",
            );
        }
        self.drawing.curves.push(Curve {
            points,
            heads: line.heads,
            labels: line.labels.clone(),
            written,
        });
    }

    fn add_node(&mut self, node: &Node<'t>) {
        let (look, written) = (&node.look, node.written);
        let Some(point) = node.point.map(flipped) else {
            return self.doubt(written, "this node could not be placed, and was left out");
        };
        if look.is_start {
            self.drawing.start_marks.push((point, written));
        }
        if node.is_round() {
            self.doubt(written, "this node was read as a circle of the usual size");
            self.drawing.circles.push(Circle {
                centre: point,
                radius: self.radius,
                elongation: 1.0,
                is_double: look.is_double || look.is_accepting,
                written,
            });
        } else if look.is_accepting || look.is_drawn || !look.labels.is_empty() {
            self.doubt(written, "only the text of this node was read");
        }
        if node.is_blank() {
            return;
        }
        let lines = node.label.text.lines();
        let width = lines.clone().map(width).fold(0.0, f64::max) * self.radius;
        let height = lines.count() as f64 * LINE_HEIGHT * self.radius;
        let side = flipped(look.inherited.side);
        // Arrowheads that are drawn show a tool's export. By hand, labels come in any order.
        let is_exported = !self.drawing.heads.is_empty();
        let last_line = node.lines_before.checked_sub(1).filter(|_| is_exported);
        self.drawing.texts.push(Text {
            label: node.label.clone(),
            centre: point + Point::new(side.x * width, side.y * height) * 0.5,
            width,
            height,
            follows: last_line.and_then(|line| self.curves_after[line].checked_sub(1)),
        });
    }
}

fn middle_of_ends(points: &[Point]) -> Point {
    (points[0] + points[points.len() - 1]) * 0.5
}

/// A command counts as one character.
fn width(line: &str) -> f64 {
    let mut cursor = Cursor::new(line);
    let mut width = 0.0;
    while cursor.peek().is_some() {
        width += match cursor.token() {
            "_" | "{" | "}" => 0.0,
            "," | ";" | "." | "/" | "|" | "-" => NARROW_CHARACTER,
            command if command.starts_with('\\') => WIDE_CHARACTER,
            letters => letters.chars().count() as f64 * WIDE_CHARACTER,
        };
        if cursor.rest.starts_with(' ') {
            width += NARROW_CHARACTER;
        }
    }
    width
}
