//! What a picture's statements have put on the page. Lengths are in centimetres, with y up.

use super::look::{Look, Shape};
use crate::notation::diagram::Label;
use crate::notation::geometry::{Circle, Doubt, Point};

/// Of a node with the style `state` and a short name.
pub const STATE_RADIUS: f64 = 0.45;

#[derive(Default)]
pub struct Picture<'t> {
    pub nodes: Vec<Node<'t>>,
    pub lines: Vec<Line<'t>>,
    pub circles: Vec<Circle<'t>>,
    pub doubts: Vec<Doubt<'t>>,
    /// The first line to a node that does not exist, and what to say of it.
    pub unknown_name: Option<(&'t str, String)>,
}

/// A node, other than a label that was put along a line.
pub struct Node<'t> {
    pub name: String,
    pub label: Label<'t>,
    pub look: Look,
    pub point: Option<Point>,
    /// The line of its own path at whose end it stands.
    pub trails: Option<usize>,
    pub lines_before: usize,
    pub written: &'t str,
}

/// A stroke from one node or loose end to the next.
pub struct Line<'t> {
    pub ends: [Spot; 2],
    /// `None` if one of them could not be worked out.
    pub points: Option<Vec<Point>>,
    pub heads: [bool; 2],
    pub labels: Vec<Label<'t>>,
    pub is_drawn: bool,
    pub is_filled: bool,
    /// Whether it leaves the course that `points` give.
    pub is_bent: bool,
    pub written: &'t str,
}

#[derive(Clone, Copy, Default)]
pub struct Spot {
    pub node: Option<usize>,
    pub point: Option<Point>,
    /// Whether it was given by a name that nothing has.
    pub is_unknown: bool,
}

impl Spot {
    pub fn at(point: Option<Point>) -> Self {
        Self {
            point,
            ..Self::default()
        }
    }
}

impl Node<'_> {
    pub fn is_blank(&self) -> bool {
        self.label.text.is_empty()
    }

    /// Whether it is a circle that can be seen.
    pub fn is_round(&self) -> bool {
        let look = &self.look;
        let has_outline = look.is_drawn && !look.is_hidden();
        let has_filling = look.is_filled && !look.inherited.is_clear;
        look.inherited.shape == Shape::Round && (has_outline || has_filling)
    }
}

impl Line<'_> {
    pub fn extend(&mut self, more: Option<Vec<Point>>, end: Spot) {
        match (&mut self.points, more) {
            (Some(points), Some(more)) => points.extend(more),
            _ => self.points = None,
        }
        self.ends[1] = end;
    }

    pub fn has_label(&self) -> bool {
        self.labels.iter().any(|label| !label.text.is_empty())
    }
}
