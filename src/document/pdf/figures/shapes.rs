//! Outlines to figures and ruled lines. Lengths are in points.

use std::ops::RangeInclusive;

use crate::document::pdf::ink::{Rect, Shape, Turn, area_of, centre, holds, union};
use crate::notation::geometry::{Circle, Point};

/// A smaller circle is a bullet, or the dot that a start arrow comes from.
const SMALLEST_RADIUS: f64 = 3.5;
/// A larger circle is no ring round an item's number.
const LARGEST_RING: f64 = 9.0;
const ELONGATIONS: RangeInclusive<f64> = 0.6..=6.0;
/// How far the points of an ellipse may stray from it, as a share of their distance from its centre.
const ROUNDNESS: f64 = 0.05;
const FEWEST_POINTS_IN_CIRCLE: usize = 12;
/// The share of its bounds that a rectangle fills, even with rounded corners.
const LEAST_SHARE_OF_FRAME: f64 = 0.93;
const THICKEST_RULE: f64 = 2.5;
/// A stroke's own width is not a part of its outline.
const STRAIGHT: f64 = 0.05;
const LARGEST_HEAD: f64 = 15.0;
/// Marks that are closer belong to one figure.
const TOUCH: f64 = 4.0;
/// How far from the rest a state without arrows may be.
const STRAY_STATE_REACH: f64 = 100.0;
const BRANCH_REACH: f64 = 45.0;

pub struct Figure {
    pub circles: Vec<(Circle<'static>, Turn)>,
    /// Curves, arrowheads and whatever else, in their turns.
    pub strokes: Vec<Shape>,
    pub area: Rect,
    pub turns: RangeInclusive<Turn>,
}

/// The figures in their turns, and the rules.
pub fn sort(shapes: Vec<Shape>) -> (Vec<Figure>, Vec<Rect>) {
    let (mut circles, mut straight, mut strokes) = (Vec::new(), Vec::new(), Vec::new());
    let mut rules = Vec::new();
    for shape in shapes {
        if let Some(circle) = circle_of(&shape) {
            circles.push((circle, shape));
        } else if is_a_frame(&shape) {
            rules.extend(sides(&shape));
        } else if is_ruled(&shape) {
            straight.push(shape);
        } else {
            strokes.push(shape);
        }
    }
    let outlined = Vec::from_iter(circles.iter().filter(|(_, shape)| shape.is_stroked));
    let outlined = Vec::from_iter(outlined.into_iter().map(|(_, shape)| shape.area));
    circles.retain(|(circle, shape)| {
        let is_a_shadow =
            !shape.is_stroked && outlined.iter().any(|area| holds(*area, circle.centre));
        circle.radius >= SMALLEST_RADIUS && !is_a_shadow
    });

    let is_an_arrow = |line: &Shape| {
        let meets = |end: Point| {
            let is_on = |circle: &Circle| circle.gap(end).abs() < 0.2 * circle.radius;
            let is_its_head = |head: &Shape| {
                head.extent() < LARGEST_HEAD && holds(head.area.inflate(1.0, 1.0), end)
            };
            circles.iter().any(|(circle, _)| is_on(circle)) || strokes.iter().any(is_its_head)
        };
        !circles.is_empty() && line.ends().into_iter().any(meets)
    };
    let (arrows, ruled): (Vec<_>, Vec<_>) = straight.into_iter().partition(is_an_arrow);
    rules.extend(ruled.iter().flat_map(straight_pieces));

    let mut pieces = Vec::from_iter(strokes.into_iter().chain(arrows).map(Figure::of_stroke));
    pieces.extend(circles.into_iter().map(Figure::of_circle));
    (joined_by_turns(joined_by_touch(pieces)), rules)
}

fn circle_of(shape: &Shape) -> Option<Circle<'static>> {
    let circle = Circle {
        centre: centre(shape.area),
        radius: shape.area.height() / 2.0,
        elongation: shape.area.width() / shape.area.height(),
        is_double: shape.is_doubled,
        written: "",
    };
    let is_on_it =
        |&point: &Point| circle.gap(point).abs() < ROUNDNESS * point.distance(circle.centre);
    let is_round = shape.is_closed()
        && shape.points.len() >= FEWEST_POINTS_IN_CIRCLE
        && ELONGATIONS.contains(&circle.elongation)
        && shape.points.iter().all(is_on_it);
    is_round.then_some(circle)
}

/// The level and the upright pieces of an outline.
fn straight_pieces(shape: &Shape) -> Vec<Rect> {
    let is_thin = |area: &Rect| area.width().min(area.height()) < STRAIGHT;
    if is_thin(&shape.area) {
        return vec![shape.area];
    }
    shape
        .points
        .windows(2)
        .map(area_of)
        .filter(is_thin)
        .collect()
}

/// Whether it is a straight line, or a frame that is open where a page ends.
fn is_ruled(shape: &Shape) -> bool {
    let pieces = straight_pieces(shape);
    let straight: f64 = pieces
        .iter()
        .map(|piece| piece.width() + piece.height())
        .sum();
    let is_one_stroke = shape.is_stroked && pieces.len() == 1;
    (is_one_stroke || shape.extent() > 2.0 * LARGEST_HEAD)
        && straight > LEAST_SHARE_OF_FRAME * shape.length()
}

/// By the shoelace formula.
fn is_a_frame(shape: &Shape) -> bool {
    if shape.is_stroked && !shape.is_closed() {
        return false;
    }
    // A browser mitres the ends of a border.
    let thickness = shape.area.width().min(shape.area.height());
    if !shape.is_stroked && thickness <= THICKEST_RULE && shape.extent() > 4.0 * THICKEST_RULE {
        return true;
    }
    let start = shape.points[0];
    let triangle = |pair: &[Point]| (pair[0] - start).turned().dot(pair[1] - start) / 2.0;
    let enclosed: f64 = shape.points.windows(2).map(triangle).sum();
    shape.area.area() > 0.0 && enclosed.abs() >= LEAST_SHARE_OF_FRAME * shape.area.area()
}

/// A filled rectangle that is not thin is a background, and has none.
fn sides(frame: &Shape) -> Vec<Rect> {
    let Rect { x0, y0, x1, y1 } = frame.area;
    if frame.area.width().min(frame.area.height()) <= THICKEST_RULE {
        return vec![frame.area];
    }
    if !frame.is_stroked {
        return Vec::new();
    }
    vec![
        Rect::new(x0, y0, x1, y0),
        Rect::new(x0, y1, x1, y1),
        Rect::new(x0, y0, x0, y1),
        Rect::new(x1, y0, x1, y1),
    ]
}

impl Figure {
    fn of_stroke(stroke: Shape) -> Self {
        Self {
            circles: Vec::new(),
            area: stroke.area,
            turns: stroke.turn..=stroke.turn,
            strokes: vec![stroke],
        }
    }

    fn of_circle((circle, shape): (Circle<'static>, Shape)) -> Self {
        Self {
            circles: vec![(circle, shape.turn)],
            strokes: Vec::new(),
            area: shape.area,
            turns: shape.turn..=shape.turn,
        }
    }

    fn absorb(&mut self, other: Self) {
        self.circles.extend(other.circles);
        self.strokes.extend(other.strokes);
        self.area = union([self.area, other.area]);
        let first = *self.turns.start().min(other.turns.start());
        self.turns = first..=*self.turns.end().max(other.turns.end());
    }

    fn is_a_stray_state(&self) -> bool {
        let is_large = |(circle, _): &(Circle, Turn)| circle.radius > LARGEST_RING;
        self.strokes.is_empty() && self.circles.iter().any(is_large)
    }
}

fn joined_by_touch(mut pieces: Vec<Figure>) -> Vec<Figure> {
    let mut figures = Vec::new();
    while let Some(mut figure) = pieces.pop() {
        let mut frontier = vec![figure.area];
        while let Some(area) = frontier.pop() {
            let reach = area.inflate(TOUCH, TOUCH);
            for piece in pieces.extract_if(.., |piece| reach.overlaps(piece.area)) {
                frontier.push(piece.area);
                figure.absorb(piece);
            }
        }
        figures.push(figure);
    }
    figures
}

/// The parts of one drawing need not touch, but no other drawing comes between them.
fn joined_by_turns(mut parts: Vec<Figure>) -> Vec<Figure> {
    parts.sort_by_key(|part| *part.turns.start());
    let mut figures: Vec<Figure> = Vec::new();
    for part in parts {
        let belongs_to = |last: &Figure| {
            let reach = last.area.inflate(STRAY_STATE_REACH, STRAY_STATE_REACH);
            let has_a_stray = last.is_a_stray_state() || part.is_a_stray_state();
            // The branches of a tree stop short of its labels.
            let is_lines =
                |figure: &Figure| figure.circles.is_empty() && figure.area.height() > LARGEST_RING;
            let are_branches = is_lines(last)
                && is_lines(&part)
                && last
                    .area
                    .inflate(BRANCH_REACH, BRANCH_REACH)
                    .overlaps(part.area);
            part.turns.start() <= last.turns.end()
                || are_branches
                || has_a_stray && reach.overlaps(part.area)
        };
        match figures.last_mut() {
            Some(last) if belongs_to(last) => last.absorb(part),
            _ => figures.push(part),
        }
    }
    for figure in &mut figures {
        figure.circles.sort_by_key(|&(_, turn)| turn);
        figure.strokes.sort_by_key(|stroke| stroke.turn);
    }
    figures
}
