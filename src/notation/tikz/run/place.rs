//! Points, and nodes with their places.
//!
//! Where nodes are the states, places serve only to keep the layout. So they may be rough: a node
//! is taken to be of a state's size.

use super::Run;
use crate::notation::geometry::Point;
use crate::notation::tikz::cursor::{Cursor, split_once};
use crate::notation::tikz::look::{Inherited, Look, Shape, Transform};
use crate::notation::tikz::number::number;
use crate::notation::tikz::picture::{Node, STATE_RADIUS, Spot};
use crate::notation::tikz::vocabulary::direction;
use crate::notation::{Diagnostic, Parsed};
use crate::phrase::quoted;

/// A point that is shifted further than this from a node's anchor has left the node.
const FARTHEST_ON_NODE: f64 = 0.3;

/// What follows the word `node`.
pub struct NodeText<'c> {
    pub look: Look,
    pub text: &'c str,
    pub written: &'c str,
}

impl Run<'_, '_> {
    /// The inside of a point's brackets.
    pub(super) fn spot(&mut self, text: &str, within: &Inherited) -> Parsed<Spot> {
        let mut cursor = Cursor::new(text);
        let mut look = Look::default();
        if let Some(options) = self.group(&mut cursor, '[')? {
            self.apply(&mut look, options)?;
        }
        let text = cursor.rest.trim();
        let spot = match text.strip_prefix('$') {
            Some(sum) => Spot::at(self.sum(sum.trim_end_matches('$'), within)),
            None => self.simple_spot(text, within),
        };
        let shift = look.inherited.transform.origin;
        Ok(Spot {
            node: spot.node.filter(|_| shift.length() <= FARTHEST_ON_NODE),
            point: spot.point.map(|point| point + shift),
            ..spot
        })
    }

    fn simple_spot(&self, text: &str, within: &Inherited) -> Spot {
        if let Some(spot) = self.named(text) {
            return spot;
        }
        if let Some((upright, level)) = text.split_once("|-") {
            return Spot::at(self.corner(upright, level));
        }
        if let Some((level, upright)) = text.split_once("-|") {
            return Spot::at(self.corner(upright, level));
        }
        let is_pair = split_once(text, ',').is_some() || text.contains(':');
        let transform = within.transform;
        let vector = within.vector(text);
        Spot {
            node: None,
            point: vector.map(|vector| transform.origin + transform.vector(vector)),
            is_unknown: !is_pair,
        }
    }

    fn corner(&self, upright: &str, level: &str) -> Option<Point> {
        let (upright, level) = (self.named(upright)?.point?, self.named(level)?.point?);
        Some(Point::new(upright.x, level.y))
    }

    /// `p` or `p.north`.
    fn named(&self, text: &str) -> Option<Spot> {
        let text = text.trim();
        if let Some(&spot) = self.names.get(text) {
            return Some(spot);
        }
        let (name, anchor) = text.split_once('.')?;
        let mut spot = *self.names.get(name.trim())?;
        // In `(1.5,2)` the 1 is no name, even if a node has it.
        if anchor.contains([',', ':', '|']) {
            return None;
        }
        let outward = direction(anchor.trim()).or_else(|| number(anchor).map(Point::towards));
        if let (Some(_), Some(outward)) = (spot.node, outward) {
            spot.point = spot
                .point
                .map(|point| point + outward.unit() * STATE_RADIUS);
        }
        Some(spot)
    }

    /// `(p) + (1,0)`, of the calc library.
    fn sum(&self, text: &str, within: &Inherited) -> Option<Point> {
        let mut cursor = Cursor::new(text);
        let mut sum = Point::default();
        while cursor.peek().is_some() {
            cursor.eat("+");
            let sign = if cursor.eat("-") { -1.0 } else { 1.0 };
            let term = self.simple_spot(cursor.group('(').ok()??, within).point?;
            sum = sum + (term - within.transform.origin) * sign;
        }
        Some(sum + within.transform.origin)
    }

    /// `word` is `node`, `coordinate` or `matrix`, and has been taken.
    pub(super) fn node_text<'c>(
        &mut self,
        word: &str,
        cursor: &mut Cursor<'c>,
        within: Inherited,
    ) -> Parsed<NodeText<'c>> {
        let start = *cursor;
        // A node's own transform moves it from its point, and the path's does not.
        let mut look = Look::within(Inherited {
            transform: Transform::IDENTITY,
            ..within
        });
        let is_coordinate = word == "coordinate";
        look.is_matrix = word == "matrix";
        if look.is_matrix {
            self.use_style(&mut look, "every matrix", "")?;
        } else if !is_coordinate {
            self.use_style(&mut look, "every node", "")?;
        }
        loop {
            if let Some(options) = self.group(cursor, '[')? {
                self.apply(&mut look, options)?;
            } else if cursor.eat("at") {
                let point = self.group(cursor, '(')?.unwrap_or_default();
                look.at = Some(format!("({point})"));
            } else if (look.name.is_none() || !is_coordinate)
                && let Some(name) = self.group(cursor, '(')?
            {
                look.name = Some(name.trim().to_owned());
            } else {
                break;
            }
        }
        let mut text = &cursor.rest[..0];
        if is_coordinate {
            look.inherited.shape = Shape::Coordinate;
        } else {
            text = self.group(cursor, '{')?.unwrap_or(text);
        }
        if look.inherited.shape == Shape::Round {
            self.use_style(&mut look, "every circle node", "")?;
        }
        let written = cursor.since(start);
        Ok(NodeText {
            look,
            text,
            written,
        })
    }

    /// Where a node's options put it, given the point that its path has reached.
    pub(super) fn point_of(
        &mut self,
        look: &Look,
        reached: Option<Point>,
        within: &Inherited,
    ) -> Parsed<Option<Point>> {
        let mut point = reached;
        if let Some(at) = &look.at {
            let inside = self.group(&mut Cursor::new(at), '(')?;
            point = self.spot(inside.unwrap_or_default(), within)?.point;
        }
        if let Some(beside) = &look.beside {
            let mut distance = beside.distance.unwrap_or(look.inherited.node_distance);
            let mut direction = beside.direction;
            if beside.is_radial {
                direction = direction.unit();
            } else if !look.inherited.is_on_grid {
                distance = distance + Point::new(2.0, 2.0) * STATE_RADIUS;
            }
            let offset = Point::new(direction.x * distance.x, direction.y * distance.y);
            let origin = self.named(&beside.name).and_then(|spot| spot.point);
            point = origin.map(|origin| origin + offset);
        }
        Ok(point.map(|point| point + look.inherited.transform.origin))
    }

    /// Puts a node on the page, and gives the spot that its name leads to.
    pub(super) fn add_node(
        &mut self,
        node: NodeText,
        point: Option<Point>,
        trails: Option<usize>,
    ) -> Parsed<Spot> {
        let name = node.look.name.clone().unwrap_or_default();
        let mut spot = Spot::at(point);
        if node.look.inherited.shape != Shape::Coordinate {
            // Not every node is a state.
            let most = 2 * self.reader.settings.limits.states;
            if self.picture.nodes.len() == most {
                return Err(Diagnostic::limit("nodes", most, None));
            }
            spot.node = Some(self.picture.nodes.len());
            let added = Node {
                name: name.clone(),
                label: self.label(node.text)?,
                look: node.look,
                point,
                trails,
                lines_before: self.picture.lines.len(),
                written: self.written(node.written),
            };
            self.picture.nodes.push(added);
        }
        if name.is_empty() {
            return Ok(spot);
        }
        let earlier = self.names.insert(name.clone(), spot);
        if earlier.is_some_and(|earlier| earlier.node.is_some()) {
            let text = format!(
                "two nodes are called {}, and were kept apart",
                quoted(&name)
            );
            self.doubt(node.written, text);
        }
        Ok(spot)
    }
}
