//! What Graphviz's attributes mean for an automaton. One that is not listed here is a doubt.

use super::tokens::Token;
use crate::notation::Reader;
use crate::notation::structured::sketch::{Appearance, Heads, Look};
use crate::phrase::quoted;

/// These change where things are or how they look, and nothing else.
const ONLY_LOOKS: &str = "\
    arrowsize bb bgcolor center charset class clusterrank colorscheme comment compound \
    concentrate constraint decorate dim dimen distortion dpi edgetooltip epsilon esep fixedsize \
    fontname fontnames fontpath fontsize forcelabels gradientangle group head_lp headclip \
    headport height href id K labelangle labeldistance labelfloat labelfontcolor labelfontname \
    labelfontsize labeljust labelloc labeltooltip landscape layout len lheight lp lwidth margin \
    maxiter mclimit mindist minlen mode model newrank nodesep nojustify normalize nslimit \
    ordering orientation outputorder overlap pack packmode pad page pagedir pencolor pin pos \
    rank rankdir ranksep ratio regular remincross resolution root rotate samehead sametail \
    scale searchsize sep sides size skew sortv splines start stylesheet tail_lp tailclip \
    tailport target tooltip URL weight width xlp";
/// Looks too, but those by which an author may set a state apart.
const HIGHLIGHTS: &str = "color fillcolor fontcolor penwidth";
const STYLES: &str = "\
    solid dashed dotted bold filled rounded diagonals striped wedged radial tapered setlinewidth";
const SINGLE_SHAPES: &str = "\
    circle ellipse oval egg box rect rectangle square diamond polygon triangle trapezium \
    parallelogram house pentagon hexagon septagon octagon invtriangle invtrapezium invhouse \
    star note tab folder box3d component cylinder record Mrecord";

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Owner {
    Graph,
    Node,
    Edge,
}

/// Each is `None` until it is set.
#[derive(Clone, Copy, Default)]
pub struct Attributes<'k> {
    pub label: Option<&'k Token<'k>>,
    /// An edge's `xlabel`, `headlabel` and `taillabel`.
    pub side_labels: [Option<&'k Token<'k>>; 3],
    shape: Option<Look>,
    peripheries: Option<u32>,
    is_invisible: Option<bool>,
    direction: Option<Heads>,
    has_head: Option<bool>,
    has_tail: Option<bool>,
    pub appearance: Appearance,
}

impl<'k> Attributes<'k> {
    pub fn set(&mut self, reader: &Reader, owner: Owner, key: &Token, token: &'k Token<'k>) {
        let (name, value) = (key.value.as_str(), token.value.trim());
        if self.understand(owner, name, token).is_none() {
            let message = format!(
                "it is not known what {} does here, so it was left out",
                quoted(&format!("{name}={value}"))
            );
            reader.doubt(key.written, message);
        }
        if is_listed(HIGHLIGHTS, name) || matches!(name, "style" | "xlabel") {
            self.appearance.add((name, value));
        }
    }

    fn understand(&mut self, owner: Owner, name: &str, token: &'k Token<'k>) -> Option<()> {
        let value = token.value.trim();
        match (owner, name) {
            (_, "label") => self.label = Some(token),
            (Owner::Graph, "style" | "peripheries") | (Owner::Node, "xlabel") => {}
            (_, "style") => {
                self.is_invisible = Some(styles(value).any(is_invisible_style));
                let is_known = |style| is_invisible_style(style) || is_listed(STYLES, style);
                styles(value).all(is_known).then_some(())?;
            }
            (Owner::Node, "shape") => {
                self.appearance.set_shape(value);
                let known = shape(value);
                // Graphviz draws a box for `doublecirlce`, but what was meant is plain enough.
                let seems_double = value.to_lowercase().starts_with("double");
                let guess = if seems_double {
                    Look::Accepting
                } else {
                    Look::State
                };
                self.shape = Some(known.unwrap_or(guess));
                known?;
            }
            (Owner::Node, "peripheries") => self.peripheries = Some(value.parse().ok()?),
            (Owner::Edge, "xlabel") => self.side_labels[0] = Some(token),
            (Owner::Edge, "headlabel") => self.side_labels[1] = Some(token),
            (Owner::Edge, "taillabel") => self.side_labels[2] = Some(token),
            (Owner::Edge, "dir") => self.direction = Some(direction(value)?),
            (Owner::Edge, "arrowhead") => self.has_head = Some(value != "none"),
            (Owner::Edge, "arrowtail") => self.has_tail = Some(value != "none"),
            _ => (is_listed(ONLY_LOOKS, name) || is_listed(HIGHLIGHTS, name)).then_some(())?,
        }
        Some(())
    }

    /// These attributes, with those that `later` sets in their place.
    pub fn with(self, later: Self) -> Self {
        Self {
            label: later.label.or(self.label),
            side_labels: std::array::from_fn(|at| later.side_labels[at].or(self.side_labels[at])),
            shape: later.shape.or(self.shape),
            peripheries: later.peripheries.or(self.peripheries),
            is_invisible: later.is_invisible.or(self.is_invisible),
            direction: later.direction.or(self.direction),
            has_head: later.has_head.or(self.has_head),
            has_tail: later.has_tail.or(self.has_tail),
            appearance: self.appearance.with(later.appearance),
        }
    }

    pub fn is_invisible(&self) -> bool {
        self.is_invisible == Some(true)
    }

    /// The number of outlines, where it is given, outranks the shape's.
    pub fn look(&self) -> Look {
        match (self.peripheries, self.shape) {
            _ if self.is_invisible() => Look::Marker,
            (Some(2..), _) => Look::Accepting,
            (Some(0), _) | (_, Some(Look::Marker)) => Look::Marker,
            (Some(1), _) => Look::State,
            (None, shape) => shape.unwrap_or(Look::State),
        }
    }

    /// The arrowheads that are drawn.
    pub fn heads(&self, is_directed: bool) -> Heads {
        let Heads { forward, back } = self.direction.unwrap_or(Heads {
            forward: is_directed,
            back: false,
        });
        Heads {
            forward: forward && self.has_head != Some(false),
            back: back && self.has_tail != Some(false),
        }
    }
}

fn is_listed(list: &str, name: &str) -> bool {
    list.split(' ').any(|known| known == name)
}

/// The names in a list such as `filled, setlinewidth(2)`.
fn styles(value: &str) -> impl Iterator<Item = &str> {
    let names = value.split([',', ' ']);
    names
        .filter_map(|style| style.split('(').next())
        .filter(|name| !name.is_empty())
}

fn is_invisible_style(style: &str) -> bool {
    matches!(style, "invis" | "invisible")
}

fn shape(name: &str) -> Option<Look> {
    match name {
        "doublecircle" | "doubleoctagon" | "tripleoctagon" => Some(Look::Accepting),
        "point" | "none" | "plaintext" | "plain" => Some(Look::Marker),
        _ => (name.is_empty() || is_listed(SINGLE_SHAPES, name)).then_some(Look::State),
    }
}

fn direction(name: &str) -> Option<Heads> {
    let (forward, back) = match name {
        "forward" => (true, false),
        "back" => (false, true),
        "both" => (true, true),
        "none" => (false, false),
        _ => return None,
    };
    Some(Heads { forward, back })
}
