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
const POINTS_A_PIECE: usize = 12;
/// How far a label should be from other lines and labels.
const CLEARANCE: f64 = 10.0;
const NAMESPACE: &str = "http://www.w3.org/2000/svg";
const FONTS: &str = "ui-monospace,Menlo,Consolas,monospace";
const INK: &str = "#1d2433";
const MARK: &str = "#b4441c";

pub fn is_drawable(diagram: &Diagram) -> bool {
    let most = if diagram.states.positions.is_some() {
        MOST_PLACED_STATES
    } else {
        MOST_STATES
    };
    diagram.states.nfa.len() <= most
        && diagram.edges.values().map(Vec::len).sum::<usize>() <= MOST_LABELS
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

fn mix(a: Point, b: Point, share: f64) -> Point {
    moved(a, (b.0 - a.0, b.1 - a.1), share)
}

fn middle(a: Point, b: Point) -> Point {
    mix(a, b, 0.5)
}

fn written((x, y): Point) -> String {
    format!("{x:.1} {y:.1}")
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

    fn arrow(&mut self, curve: &Curve, marked: bool) {
        let (colour, width, size) = if marked {
            (MARK, 3.4, 13.0)
        } else {
            (INK, 1.3, 10.0)
        };
        curve
            .points
            .iter()
            .for_each(|&point| self.cover(point, (size, size)));
        let tip = curve.points[curve.points.len() - 1];
        let back = direction(tip, curve.last_bend);
        let [left, right] = [0.4, -0.4].map(|side| {
            written(moved(
                moved(tip, back, size),
                (back.1, -back.0),
                size * side,
            ))
        });
        let (path, end, tip) = (
            curve.commands.trim_end(),
            written(moved(tip, back, size * 0.7)),
            written(tip),
        );
        self.shapes += &format!(
            r#"<path d="{path} {end}" fill="none" stroke="{colour}" stroke-width="{width}"/>"#
        );
        self.shapes += &format!(r#"<path d="M{tip} L{left} L{right}Z" fill="{colour}"/>"#);
    }

    fn text(&mut self, centre: Point, lines: &[String], style: &str) {
        self.cover(centre, Diagram::text_size(lines));
        for (index, line) in lines.iter().enumerate() {
            let y = centre.1 + (index as f64 - (lines.len() - 1) as f64 / 2.0) * LINE_HEIGHT + 4.8;
            let _ = write!(
                self.labels,
                r#"<text x="{:.1}" y="{y:.1}"{style}>{}</text>"#,
                centre.0,
                encode_text(line)
            );
        }
    }
}

/// A point to bend through, for an edge that would lie on its opposite or run through another state.
fn detour(diagram: &Diagram, centres: &[Point], (from, to): (State, State)) -> Option<Point> {
    let (start, end) = (centres[from], centres[to]);
    let (along, span) = (
        direction(start, end),
        length((end.0 - start.0, end.1 - start.1)),
    );
    let is_in_the_way = |(state, centre): (State, &Point)| {
        let offset = (centre.0 - start.0, centre.1 - start.1);
        let (ahead, aside) = (
            offset.0 * along.0 + offset.1 * along.1,
            offset.0 * along.1 - offset.1 * along.0,
        );
        state != from
            && state != to
            && (0.0..span).contains(&ahead)
            && aside.abs() < diagram.radius() + 6.0
    };
    let bend = if State::numbering(centres).any(is_in_the_way) {
        3.0 * diagram.radius() + span / 8.0
    } else {
        30.0
    };
    (bend > 30.0 || diagram.edges.contains_key(&(to, from)))
        .then(|| moved(middle(start, end), (along.1, -along.0), bend))
}

/// An edge as it is drawn.
struct Curve {
    /// SVG path commands that lack only their last point.
    commands: String,
    /// The point that it heads away from as it arrives.
    last_bend: Point,
    /// Points along it, from its foot to its tip.
    points: Vec<Point>,
}

impl Curve {
    fn around(centre: Point, radius: f64) -> Self {
        let [foot, tip] = [-0.45, 0.45].map(|side| moved(centre, (side, -0.893), radius));
        let [first, second] = [-20.0, 20.0].map(|side| (centre.0 + side, centre.1 - radius - 36.0));
        let commands = format!("M{} C{} {}", written(foot), written(first), written(second));
        Self {
            commands,
            last_bend: second,
            points: vec![foot, (centre.0, centre.1 - radius - 27.0), tip],
        }
    }

    /// Each bend is the control point of a piece, which runs from the middle of one stretch to that of the next.
    fn between(start: Point, bends: &[Point], end: Point, radius: f64) -> Self {
        let straight = [middle(start, end)];
        let bends = if bends.is_empty() { &straight } else { bends };
        let last_bend = bends[bends.len() - 1];
        let (foot, tip) = (
            moved(start, direction(start, bends[0]), radius),
            moved(end, direction(end, last_bend), radius),
        );
        let joints: Vec<_> = [foot]
            .into_iter()
            .chain(bends.windows(2).map(|pair| middle(pair[0], pair[1])))
            .chain([tip])
            .collect();
        let (mut commands, mut points) = ("M".to_owned(), Vec::new());
        for (ends, &bend) in joints.windows(2).zip(bends) {
            commands += &format!("{} Q{} ", written(ends[0]), written(bend));
            let shares = (0..POINTS_A_PIECE).map(|step| step as f64 / POINTS_A_PIECE as f64);
            points.extend(
                shares
                    .map(|share| mix(mix(ends[0], bend, share), mix(bend, ends[1], share), share)),
            );
        }
        points.push(tip);
        Self {
            commands,
            last_bend,
            points,
        }
    }

    /// Where a label of this size stands beside the curve: as near its middle as is clear of the obstacles.
    fn label_place(&self, size: Point, obstacles: &[Point]) -> Point {
        let last = self.points.len() - 1;
        let outwards = direction(
            middle(self.points[0], self.points[last]),
            moved(self.points[last / 2], (0.0, -1.0), 2.0),
        );
        let places = [50, 40, 60, 30, 70, 20, 80]
            .into_iter()
            .flat_map(|percent| {
                let at = (last * percent / 100).clamp(1, last - 1);
                let along = direction(self.points[at - 1], self.points[at + 1]);
                let gap = (along.1 * size.0).abs() / 2.0 + (along.0 * size.1).abs() / 2.0 + 2.0;
                let first = (along.1 * outwards.0 - along.0 * outwards.1).signum();
                [first, -first].map(|side| moved(self.points[at], (along.1, -along.0), side * gap))
            });
        let crowding = |place: &Point| {
            let clearance = |other: &Point| {
                ((other.0 - place.0).abs() - size.0 / 2.0)
                    .max((other.1 - place.1).abs() - size.1 / 2.0)
            };
            (CLEARANCE - obstacles.iter().map(clearance).fold(CLEARANCE, f64::min)) as i64
        };
        places
            .take(if last == 2 { 1 } else { usize::MAX })
            .min_by_key(crowding)
            .unwrap_or(self.points[0])
    }
}

/// `trail` holds the states of a path to mark.
pub fn draw(diagram: &Diagram, trail: &[State], title: &str) -> String {
    let (layout, radius, nfa) = (diagram.layout(), diagram.radius(), &diagram.states.nfa);
    let mut canvas = Canvas {
        shapes: String::new(),
        labels: String::new(),
        bounds: [f64::MAX, f64::MAX, f64::MIN, f64::MIN],
    };
    let curve = |&(from, to): &(State, State)| match layout.bends.get(&(from, to)) {
        _ if from == to => Curve::around(layout.centres[from], radius),
        Some(bends) => Curve::between(layout.centres[from], bends, layout.centres[to], radius),
        None => Curve::between(
            layout.centres[from],
            detour(diagram, &layout.centres, (from, to)).as_slice(),
            layout.centres[to],
            radius,
        ),
    };
    let curves: Vec<_> = diagram.edges.keys().map(curve).collect();
    let rim = |centre: &Point| {
        [(1.0, 0.0), (0.0, 1.0), (-1.0, 0.0), (0.0, -1.0)].map(|way| moved(*centre, way, radius))
    };
    let mut taken: Vec<_> = layout.centres.iter().flat_map(rim).collect();
    for (index, (&(from, to), lines)) in diagram.edges.iter().enumerate() {
        let lines: Vec<_> = lines.iter().map(|line| one_line(line, 40)).collect();
        let marked = trail.windows(2).any(|step| step == [from, to]);
        canvas.arrow(&curves[index], marked);
        let others = curves
            .iter()
            .enumerate()
            .take(MOST_LABELS)
            .filter(|(other, _)| *other != index)
            .flat_map(|(_, curve)| &curve.points);
        let obstacles: Vec<_> = others
            .chain(taken.iter().take(10 * MOST_LABELS))
            .copied()
            .collect();
        let place = curves[index].label_place(Diagram::text_size(&lines), &obstacles);
        taken.push(place);
        let style = if marked {
            format!(r#" fill="{MARK}" font-weight="700""#)
        } else {
            String::new()
        };
        canvas.text(
            place,
            &lines,
            &format!(r##" stroke="#fff" stroke-width="3" paint-order="stroke"{style}"##),
        );
    }
    for (state, &centre) in State::numbering(&layout.centres) {
        if nfa.starts.contains(&state) {
            let entry = Curve::between(
                (centre.0 - 2.0 * radius - 30.0, centre.1),
                &[(centre.0 - radius - 20.0, centre.1)],
                centre,
                radius,
            );
            canvas.arrow(&entry, trail.first() == Some(&state));
        }
        canvas.cover(centre, (2.0 * radius, 2.0 * radius));
        let (fill, colour, width) = if trail.last() == Some(&state) {
            ("#fde8dc", MARK, 3.0)
        } else {
            ("#fff", INK, 1.4)
        };
        for (radius, width) in [(radius, width), (radius - 4.5, 1.3)]
            .into_iter()
            .take(1 + usize::from(nfa.accepting[state]))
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
    let (x, y, width, height) = (
        left - 10.0,
        top - 10.0,
        right - left + 20.0,
        bottom - top + 20.0,
    );
    let size = format!(r#"width="{width:.0}" height="{height:.0}""#);
    let (title, Canvas { shapes, labels, .. }) =
        (encode_text(&one_line(title, 200)).into_owned(), canvas);
    [
        format!(r#"<svg xmlns="{NAMESPACE}" role="img" viewBox="{x:.0} {y:.0} {width:.0} {height:.0}" {size}>"#),
        format!(r##"<title>{title}</title><rect x="{x:.0}" y="{y:.0}" {size} fill="#fff"/>{shapes}"##),
        format!(r#"<g font-family="{FONTS}" font-size="14" text-anchor="middle" fill="{INK}">{labels}</g></svg>"#),
    ]
    .concat()
}
