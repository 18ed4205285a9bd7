//! Automata as SVG. A marked path is drawn heavy as well as coloured, so that it shows in print and to every eye.

use std::fmt::Write;

use html_escape::encode_text;

use super::one_line;
use crate::notation::automaton::Point;
use crate::notation::write::layout::{Diagram, LINE_HEIGHT};
use crate::theory::State;

/// Past this a table is clearer than a drawing.
const MOST_STATES: usize = 15;
const MOST_PLACED_STATES: usize = 40;
const MOST_LABELS: usize = 80;
const INK: &str = "#1d2433";
const MARK: &str = "#b4441c";

pub fn is_drawable(diagram: &Diagram) -> bool {
    let most = if diagram.states.positions.is_some() { MOST_PLACED_STATES } else { MOST_STATES };
    diagram.states.nfa.len() <= most && diagram.edges.values().map(Vec::len).sum::<usize>() <= MOST_LABELS
}

/// Square roots are exact in IEEE arithmetic, unlike `hypot` and the angles, so pictures are the same everywhere.
fn length((x, y): Point) -> f64 {
    (x * x + y * y).sqrt().max(1e-9)
}

fn direction(from: Point, to: Point) -> Point {
    let step = (to.0 - from.0, to.1 - from.1);
    (step.0 / length(step), step.1 / length(step))
}

fn moved(point: Point, by: Point, distance: f64) -> Point {
    (point.0 + by.0 * distance, point.1 + by.1 * distance)
}

fn middle(a: Point, b: Point) -> Point {
    ((a.0 + b.0) / 2.0, (a.1 + b.1) / 2.0)
}

struct Canvas {
    shapes: String,
    labels: String,
    bounds: [f64; 4],
}

impl Canvas {
    fn cover(&mut self, (x, y): Point, (width, height): Point) {
        let [left, top, right, bottom] = self.bounds;
        self.bounds = [
            left.min(x - width / 2.0),
            top.min(y - height / 2.0),
            right.max(x + width / 2.0),
            bottom.max(y + height / 2.0),
        ];
    }

    fn point(&mut self, point: Point) -> String {
        self.cover(point, (0.0, 0.0));
        format!("{:.1} {:.1}", point.0, point.1)
    }

    /// A path that arrives at `tip` from the side of `before`.
    fn arrow(&mut self, path: &str, before: Point, tip: Point, marked: bool) {
        let (colour, width, size) = if marked { (MARK, 3.4, 13.0) } else { (INK, 1.3, 10.0) };
        let back = direction(tip, before);
        let base = moved(tip, back, size);
        let [left, right] = [0.4, -0.4].map(|side| self.point(moved(base, (back.1, -back.0), size * side)));
        let (end, tip) = (self.point(moved(tip, back, size * 0.7)), self.point(tip));
        let _ = write!(
            self.shapes,
            r#"<path d="{path} {end}" fill="none" stroke="{colour}" stroke-width="{width}"/><path d="M{tip} L{left} L{right}Z" fill="{colour}"/>"#
        );
    }

    fn text(&mut self, centre: Point, lines: &[String], style: &str) {
        self.cover(centre, Diagram::text_size(lines));
        for (index, line) in lines.iter().enumerate() {
            let y = centre.1 + (index as f64 - (lines.len() - 1) as f64 / 2.0) * LINE_HEIGHT + 4.8;
            let _ = write!(self.labels, r#"<text x="{:.1}" y="{y:.1}"{style}>{}</text>"#, centre.0, encode_text(line));
        }
    }
}

/// A point to bend through, for an edge that would lie on its opposite or run through another state.
fn detour(diagram: &Diagram, centres: &[Point], (from, to): (State, State)) -> Option<Point> {
    let (start, end) = (centres[from], centres[to]);
    let (along, span) = (direction(start, end), length((end.0 - start.0, end.1 - start.1)));
    let is_in_the_way = |(state, centre): (State, &Point)| {
        let offset = (centre.0 - start.0, centre.1 - start.1);
        let (ahead, aside) = (offset.0 * along.0 + offset.1 * along.1, offset.0 * along.1 - offset.1 * along.0);
        state != from && state != to && (0.0..span).contains(&ahead) && aside.abs() < diagram.radius() + 6.0
    };
    let bend = if centres.iter().enumerate().any(is_in_the_way) { 3.0 * diagram.radius() + span / 8.0 } else { 30.0 };
    (bend > 30.0 || diagram.edges.contains_key(&(to, from)))
        .then(|| moved(middle(start, end), (along.1, -along.0), bend))
}

/// `trail` holds the states of a path to mark.
pub fn draw(diagram: &Diagram, trail: &[State], title: &str) -> String {
    let (layout, radius, nfa) = (diagram.layout(), diagram.radius(), &diagram.states.nfa);
    let mut canvas =
        Canvas { shapes: String::new(), labels: String::new(), bounds: [f64::MAX, f64::MAX, f64::MIN, f64::MIN] };
    for (&(from, to), lines) in &diagram.edges {
        let lines: Vec<_> = lines.iter().map(|line| one_line(line, 40)).collect();
        let (start, end, size) = (layout.centres[from], layout.centres[to], Diagram::text_size(&lines));
        let marked = trail.windows(2).any(|step| step == [from, to]);
        let label = if from == to {
            let [foot, tip] = [-0.45, 0.45].map(|side| moved(start, (side, -0.893), radius));
            let [first, second] = [-20.0, 20.0].map(|side| (start.0 + side, start.1 - radius - 36.0));
            let path = format!("M{} C{} {}", canvas.point(foot), canvas.point(first), canvas.point(second));
            canvas.arrow(&path, second, tip, marked);
            (start.0, start.1 - radius - 30.0 - size.1 / 2.0)
        } else {
            let bends = layout
                .bends
                .get(&(from, to))
                .cloned()
                .unwrap_or_else(|| detour(diagram, &layout.centres, (from, to)).into_iter().collect());
            let (first, last) = (bends.first().copied().unwrap_or(end), bends.last().copied().unwrap_or(start));
            let (foot, tip) = (moved(start, direction(start, first), radius), moved(end, direction(end, last), radius));
            let mut path = format!("M{} {}", canvas.point(foot), if bends.is_empty() { "L" } else { "" });
            // Each bend is the control point of a curve, which runs from the middle of one stretch to the next.
            let joints: Vec<_> =
                [foot].into_iter().chain(bends.windows(2).map(|pair| middle(pair[0], pair[1]))).chain([tip]).collect();
            for (index, &bend) in bends.iter().enumerate() {
                let joint = if index + 1 < bends.len() { canvas.point(joints[index + 1]) } else { String::new() };
                let _ = write!(path, "Q{:.1} {:.1} {joint} ", bend.0, bend.1);
            }
            canvas.arrow(path.trim_end(), last, tip, marked);
            let half = bends.len() / 2;
            let chord = middle(joints[half], joints[half + 1]);
            let on_curve = bends.get(half).map_or(chord, |&bend| middle(bend, chord));
            let along = direction(joints[half], joints[half + 1]);
            let outwards =
                (on_curve.0 - middle(start, end).0) * along.1 - (on_curve.1 - middle(start, end).1) * along.0;
            let side = if outwards.abs() > 2.0 { outwards.signum() } else { along.0.signum() };
            moved(
                on_curve,
                (along.1 * side, -along.0 * side),
                (along.1 * size.0).abs() / 2.0 + (along.0 * size.1).abs() / 2.0 + 2.0,
            )
        };
        let style = if marked { format!(r#" fill="{MARK}" font-weight="700""#) } else { String::new() };
        canvas.text(label, &lines, &format!(r##" stroke="#fff" stroke-width="3" paint-order="stroke"{style}"##));
    }
    for (state, &centre) in layout.centres.iter().enumerate() {
        if nfa.starts.contains(&state) {
            let tail = (centre.0 - radius - 30.0, centre.1);
            let path = format!("M{} L", canvas.point(tail));
            canvas.arrow(&path, tail, (centre.0 - radius, centre.1), trail.first() == Some(&state));
        }
        canvas.cover(centre, (2.0 * radius, 2.0 * radius));
        let (fill, colour, width) =
            if trail.last() == Some(&state) { ("#fde8dc", MARK, 3.0) } else { ("#fff", INK, 1.4) };
        for (radius, width) in
            [(radius, width), (radius - 4.5, 1.3)].into_iter().take(1 + usize::from(nfa.accepting[state]))
        {
            let _ = write!(
                canvas.shapes,
                r#"<circle cx="{:.1}" cy="{:.1}" r="{radius:.1}" fill="{fill}" stroke="{colour}" stroke-width="{width}"/>"#,
                centre.0, centre.1
            );
        }
        canvas.text(centre, &[one_line(&diagram.states.names[state], 13)], "");
    }
    let [left, top, right, bottom] = canvas.bounds;
    let (x, y, width, height) = (left - 10.0, top - 10.0, right - left + 20.0, bottom - top + 20.0);
    format!(
        r##"<svg xmlns="http://www.w3.org/2000/svg" role="img" viewBox="{x:.0} {y:.0} {width:.0} {height:.0}" width="{width:.0}" height="{height:.0}"><title>{}</title><rect x="{x:.0}" y="{y:.0}" width="{width:.0}" height="{height:.0}" fill="#fff"/>{}<g font-family="ui-monospace,Menlo,Consolas,monospace" font-size="14" text-anchor="middle" fill="{INK}">{}</g></svg>"##,
        encode_text(&one_line(title, 200)),
        canvas.shapes,
        canvas.labels
    )
}
