//! What options have said about a scope, a path or a node. Lengths are in centimetres, with y up.

use super::cursor::{split_once, unbraced};
use super::number::{CENTIMETRES_IN_POINT, length, number};
use super::vocabulary::{self, direction};
use crate::notation::geometry::Point;

/// What passes from a scope to its paths, and from a path to its nodes.
#[derive(Clone, Copy)]
pub struct Inherited {
    /// At the start and at the end; `None` until an option says.
    pub heads: Option<[bool; 2]>,
    pub shape: Shape,
    pub is_white: bool,
    pub is_clear: bool,
    pub transform: Transform,
    /// What a coordinate with no unit counts.
    pub unit: Point,
    pub node_distance: Point,
    pub is_on_grid: bool,
    pub radii: Option<Point>,
    /// The side of its point on which a node lies.
    pub side: Point,
    /// Whether a node is put along the last line, rather than at its end.
    pub is_along: bool,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Shape {
    Round,
    Angular,
    Coordinate,
}

#[derive(Clone, Default)]
pub struct Look {
    pub inherited: Inherited,
    pub is_drawn: bool,
    pub is_filled: bool,
    pub is_double: bool,
    pub is_state: bool,
    pub is_start: bool,
    pub is_accepting: bool,
    pub is_loop: bool,
    pub is_bent: bool,
    pub is_matrix: bool,
    pub cells_are_nodes: bool,
    /// How many options set a colour or a kind of line.
    pub emphasis: usize,
    pub name: Option<String>,
    pub at: Option<String>,
    pub beside: Option<Beside>,
    /// From `edge label`, `label` and the quotes syntax, as LaTeX.
    pub labels: Vec<String>,
}

/// A place such as `right=of p`.
#[derive(Clone)]
pub struct Beside {
    pub name: String,
    pub direction: Point,
    /// `None` for the node distance.
    pub distance: Option<Point>,
    /// Whether it was written `right of=p`, which measures between centres along the diagonal.
    pub is_radial: bool,
}

/// An affine map, as the images of the two axes and of the origin.
#[derive(Clone, Copy)]
pub struct Transform {
    across: Point,
    up: Point,
    pub origin: Point,
}

impl Transform {
    pub const IDENTITY: Self = Self {
        across: Point::new(1.0, 0.0),
        up: Point::new(0.0, 1.0),
        origin: Point::new(0.0, 0.0),
    };

    pub fn vector(self, vector: Point) -> Point {
        self.across * vector.x + self.up * vector.y
    }

    pub fn shift(&mut self, vector: Point) {
        self.origin = self.origin + self.vector(vector);
    }

    fn set_axes(&mut self, across: Point, up: Point) {
        (self.across, self.up) = (self.vector(across), self.vector(up));
    }

    fn scale(&mut self, across: f64, up: f64) {
        self.set_axes(Point::new(across, 0.0), Point::new(0.0, up));
    }
}

impl Default for Inherited {
    fn default() -> Self {
        Self {
            heads: None,
            shape: Shape::Angular,
            is_white: false,
            is_clear: false,
            transform: Transform::IDENTITY,
            unit: Point::new(1.0, 1.0),
            node_distance: Point::new(1.0, 1.0),
            is_on_grid: false,
            radii: None,
            side: Point::default(),
            is_along: false,
        }
    }
}

impl Inherited {
    /// `x,y` or `angle:radius`, before the transform.
    pub fn vector(&self, text: &str) -> Option<Point> {
        if let Some((x, y)) = split_once(text, ',') {
            return Some(Point::new(length(x, self.unit.x)?, length(y, self.unit.y)?));
        }
        let (angle, radius) = split_once(text, ':')?;
        Some(on_ellipse(number(angle)?, self.radii_in(radius)?))
    }

    /// `2` or `2 and 1`.
    pub fn radii_in(&self, text: &str) -> Option<Point> {
        let (x, y) = text.split_once("and").unwrap_or((text, text));
        Some(Point::new(length(x, self.unit.x)?, length(y, self.unit.y)?))
    }
}

pub fn on_ellipse(degrees: f64, radii: Point) -> Point {
    let direction = Point::towards(degrees);
    Point::new(direction.x * radii.x, direction.y * radii.y)
}

/// `2cm`, or `1cm and 2cm` with the vertical one first.
fn distances(text: &str) -> Option<Point> {
    let (y, x) = text.split_once("and").unwrap_or((text, text));
    Some(Point::new(number(x)?, number(y)?))
}

impl Look {
    pub fn within(inherited: Inherited) -> Self {
        Self {
            inherited,
            ..Self::default()
        }
    }

    pub fn is_hidden(&self) -> bool {
        self.inherited.is_white || self.inherited.is_clear
    }

    /// Whether an option of the automata library says that this is a state.
    pub fn is_marked(&self) -> bool {
        self.is_state || self.is_start || self.is_accepting
    }

    /// Sets one of TikZ's own options, and says whether it was understood.
    pub fn set(&mut self, key: &str, value: &str) -> bool {
        self.set_meaning(key, value)
            || self.set_ink(key, value)
            || self.set_course(key, value)
            || self.set_place(key, value).is_some()
            || self.set_transform(key, value).is_some()
            || vocabulary::is_look(key)
    }

    /// The options of the automata library. They keep their meaning when they are restyled.
    pub fn set_meaning(&mut self, key: &str, value: &str) -> bool {
        let (word, manner) = key.split_once(' ').unwrap_or((key, ""));
        let has_side = manner.is_empty() || direction(manner).is_some();
        match (word, manner) {
            ("state", "" | "without output") => {
                self.is_state = true;
                self.is_drawn = true;
                self.inherited.shape = Shape::Round;
            }
            ("initial", "by arrow" | "by diamond") => self.is_start = true,
            ("initial", _) if has_side => self.is_start = true,
            ("accepting", "by arrow" | "by double") => self.is_accepting = true,
            ("accepting", _) if has_side => self.is_accepting = true,
            ("loop", _) if has_side => self.is_loop = true,
            _ => return false,
        }
        // `accepting=false` is no way to turn it off, but may have been meant as one.
        value != "false"
    }

    fn set_ink(&mut self, key: &str, value: &str) -> bool {
        let inherited = &mut self.inherited;
        match (key, value) {
            ("draw", "") => self.is_drawn = true,
            ("draw", _) => {
                self.is_drawn = value != "none";
                inherited.is_white = value == "white";
                self.emphasis += 1;
            }
            ("fill", _) => {
                self.is_filled = value != "none" && value != "white";
                self.emphasis += 1;
            }
            ("double", _) => self.is_double = value != "none",
            ("double distance" | "double distance between line centers", _) => {
                self.is_double = true;
            }
            ("opacity" | "draw opacity", _) => inherited.is_clear = number(value) == Some(0.0),
            ("transparent", _) => inherited.is_clear = true,
            ("circle" | "ellipse", "") | ("shape", "circle" | "ellipse") => {
                inherited.shape = Shape::Round;
            }
            ("rectangle" | "rounded rectangle", "") | ("shape", "rectangle") => {
                inherited.shape = Shape::Angular;
                self.emphasis += 1;
            }
            ("coordinate", "") | ("shape", "coordinate") => inherited.shape = Shape::Coordinate,
            _ if key == "color" || vocabulary::is_colour(key) => {
                inherited.is_white = key == "white" || value == "white";
                self.emphasis += 1;
            }
            _ if vocabulary::is_emphasis(key) => self.emphasis += 1,
            _ => return false,
        }
        true
    }

    fn set_course(&mut self, key: &str, value: &str) -> bool {
        match key {
            "bend left" | "bend right" | "in" | "out" => self.is_bent = true,
            "pos" | "midway" | "near start" | "near end" | "very near start" | "very near end"
            | "at start" | "at end" => self.inherited.is_along = true,
            "edge label" | "edge label'" => self.labels.push(value.to_owned()),
            "label" | "pin" => {
                let text = split_once(value, ':').map_or(value, |(_, text)| text);
                self.labels.push(unbraced(text).to_owned());
            }
            _ => {
                let tips = if key == "arrows" { value } else { key };
                let Some(heads) = vocabulary::heads(tips) else {
                    return false;
                };
                self.inherited.heads = Some(heads);
            }
        }
        true
    }

    fn set_place(&mut self, key: &str, value: &str) -> Option<()> {
        let inherited = &mut self.inherited;
        match key {
            "name" => self.name = Some(value.to_owned()),
            "at" => self.at = Some(value.to_owned()),
            "matrix" => self.is_matrix = true,
            "matrix of nodes" | "matrix of math nodes" => {
                self.is_matrix = true;
                self.cells_are_nodes = true;
            }
            "ampersand replacement" if value == "\\&" => {}
            "on grid" => inherited.is_on_grid = value != "false",
            // A distance that cannot be worked out only costs the layout.
            "node distance" => {
                inherited.node_distance = distances(value).unwrap_or(inherited.node_distance);
            }
            "radius" => inherited.radii = inherited.radii_in(value),
            "anchor" => inherited.side = direction(value).unwrap_or_default() * -1.0,
            _ => return self.set_side(key, value),
        }
        Some(())
    }

    fn set_side(&mut self, key: &str, value: &str) -> Option<()> {
        let radial_key = key.strip_suffix(" of");
        let direction = direction(radial_key.unwrap_or(key))?;
        let (distance, name) = match value.split_once("of") {
            _ if radial_key.is_some() => ("", value),
            Some(parts) => parts,
            None => {
                self.inherited.side = direction;
                let offset = length(value, CENTIMETRES_IN_POINT).unwrap_or(0.0);
                self.inherited.transform.shift(direction * offset);
                return Some(());
            }
        };
        self.beside = Some(Beside {
            name: name.trim().to_owned(),
            direction,
            distance: distances(distance),
            is_radial: radial_key.is_some(),
        });
        Some(())
    }

    fn set_transform(&mut self, key: &str, value: &str) -> Option<()> {
        let before = self.inherited;
        let Inherited {
            transform, unit, ..
        } = &mut self.inherited;
        let offset = || length(value, CENTIMETRES_IN_POINT);
        match key {
            "scale" => transform.scale(number(value)?, number(value)?),
            "xscale" => transform.scale(number(value)?, 1.0),
            "yscale" => transform.scale(1.0, number(value)?),
            "xshift" => transform.shift(Point::new(offset()?, 0.0)),
            "yshift" => transform.shift(Point::new(0.0, offset()?)),
            "shift" => transform.shift(before.vector(value.strip_prefix('(')?.strip_suffix(')')?)?),
            "rotate" => {
                let across = Point::towards(number(value)?);
                transform.set_axes(across, across.turned());
            }
            "x" => unit.x = offset()?,
            "y" => unit.y = offset()?,
            _ => return None,
        }
        Some(())
    }
}
