//! SVG markup for arrows, states and text. All text is escaped here, so pages may embed the result.

use html_escape::encode_text;

use super::curve::Curve;
use super::geometry::{Bounds, Vector};
use crate::notation::write::layout::{Diagram, LINE_HEIGHT};

const NAMESPACE: &str = "http://www.w3.org/2000/svg";
const FONTS: &str = "ui-monospace,Menlo,Consolas,monospace";
const PAPER: &str = "#fff";
const INK: &str = "#1d2433";
const MARK: &str = "#b4441c";
const PALE_MARK: &str = "#fde8dc";

const MARGIN: f64 = 10.0;
/// From the middle of a line of text down to its baseline, which is what SVG places.
const BASELINE_DROP: f64 = 4.8;
const RING_INSET: f64 = 4.5;
const RING_WIDTH: f64 = 1.3;
/// As a share of an arrowhead's length.
const HEAD_HALF_WIDTH: f64 = 0.4;
/// A line stops this share of the head's length short of the tip, which it would blunt.
const LINE_SETBACK: f64 = 0.7;

/// What is marked is drawn heavy as well as coloured, so that it shows in print and to every eye.
#[derive(Clone, Copy)]
pub enum Emphasis {
    Plain,
    Marked,
}

struct Style {
    colour: &'static str,
    state_fill: &'static str,
    rim_width: f64,
    line_width: f64,
    head_length: f64,
}

impl Emphasis {
    pub fn marked_if(is_marked: bool) -> Self {
        if is_marked { Self::Marked } else { Self::Plain }
    }

    fn style(self) -> Style {
        match self {
            Self::Plain => Style {
                colour: INK,
                state_fill: PAPER,
                rim_width: 1.4,
                line_width: 1.3,
                head_length: 10.0,
            },
            Self::Marked => Style {
                colour: MARK,
                state_fill: PALE_MARK,
                rim_width: 3.0,
                line_width: 3.4,
                head_length: 13.0,
            },
        }
    }
}

pub struct Canvas {
    shapes: String,
    /// Kept apart so that it is painted over every shape.
    texts: String,
    bounds: Bounds,
}

impl Canvas {
    pub fn new() -> Self {
        Self {
            shapes: String::new(),
            texts: String::new(),
            bounds: Bounds::EMPTY,
        }
    }

    pub fn arrow(&mut self, curve: &Curve, emphasis: Emphasis) {
        let Style {
            colour,
            line_width,
            head_length,
            ..
        } = emphasis.style();
        let room = Vector::new(head_length, head_length);
        for &point in &curve.points {
            self.bounds.cover(point, room);
        }
        let tip = curve.tip();
        let back = tip.direction_to(curve.last_bend);

        let line_end = tip + back * (head_length * LINE_SETBACK);
        let stroke = format!(r#"stroke="{colour}" stroke-width="{line_width}""#);
        let commands = &curve.commands;
        self.shapes += &format!(r#"<path d="{commands} {line_end}" fill="none" {stroke}/>"#);

        let base = tip + back * head_length;
        let half_base = back.turned_left() * (head_length * HEAD_HALF_WIDTH);
        let left = base + half_base;
        let right = base - half_base;
        self.shapes += &format!(r#"<path d="M{tip} L{left} L{right}Z" fill="{colour}"/>"#);
    }

    pub fn state(&mut self, centre: Vector, radius: f64, emphasis: Emphasis) {
        let diameter = 2.0 * radius;
        self.bounds.cover(centre, Vector::new(diameter, diameter));
        let style = emphasis.style();
        self.circle(centre, radius, style.rim_width, &style);
    }

    /// The second circle, inside a state of this radius.
    pub fn accepting_ring(&mut self, centre: Vector, radius: f64, emphasis: Emphasis) {
        self.circle(centre, radius - RING_INSET, RING_WIDTH, &emphasis.style());
    }

    fn circle(&mut self, centre: Vector, radius: f64, width: f64, style: &Style) {
        let Vector { x, y } = centre;
        let fill = style.state_fill;
        let colour = style.colour;
        let paint = format!(r#"fill="{fill}" stroke="{colour}" stroke-width="{width}""#);
        self.shapes += &format!(r#"<circle cx="{x:.1}" cy="{y:.1}" r="{radius:.1}" {paint}/>"#);
    }

    pub fn name(&mut self, centre: Vector, name: String) {
        self.text(centre, &[name], "");
    }

    pub fn label(&mut self, centre: Vector, lines: &[String], emphasis: Emphasis) {
        // A halo keeps a label legible where a line crosses it.
        let halo = format!(r#" stroke="{PAPER}" stroke-width="3" paint-order="stroke""#);
        let attributes = match emphasis {
            Emphasis::Plain => halo,
            Emphasis::Marked => format!(r#"{halo} fill="{MARK}" font-weight="700""#),
        };
        self.text(centre, lines, &attributes);
    }

    /// Each of the `attributes` has a space before it.
    fn text(&mut self, centre: Vector, lines: &[String], attributes: &str) {
        self.bounds.cover(centre, Diagram::text_size(lines).into());
        let x = centre.x;
        for (index, line) in lines.iter().enumerate() {
            let lines_below_centre = index as f64 - (lines.len() - 1) as f64 / 2.0;
            let y = centre.y + lines_below_centre * LINE_HEIGHT + BASELINE_DROP;
            let line = encode_text(line);
            self.texts += &format!(r#"<text x="{x:.1}" y="{y:.1}"{attributes}>{line}</text>"#);
        }
    }

    /// The whole picture, cropped to what was drawn.
    pub fn finish(self, title: &str) -> String {
        let x = self.bounds.left - MARGIN;
        let y = self.bounds.top - MARGIN;
        let width = self.bounds.right - self.bounds.left + 2.0 * MARGIN;
        let height = self.bounds.bottom - self.bounds.top + 2.0 * MARGIN;
        let view = format!("{x:.0} {y:.0} {width:.0} {height:.0}");
        let size = format!(r#"width="{width:.0}" height="{height:.0}""#);
        let font = format!(r#"font-family="{FONTS}" font-size="14" text-anchor="middle""#);

        let mut svg = format!(r#"<svg xmlns="{NAMESPACE}" role="img" viewBox="{view}" {size}>"#);
        svg += &format!("<title>{}</title>", encode_text(title));
        svg += &format!(r#"<rect x="{x:.0}" y="{y:.0}" {size} fill="{PAPER}"/>"#);
        svg += &self.shapes;
        svg += &format!(r#"<g {font} fill="{INK}">{}</g>"#, self.texts);
        svg + "</svg>"
    }
}
