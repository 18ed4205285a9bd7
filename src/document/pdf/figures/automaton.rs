//! A figure's marks as the circles, curves, heads and texts that `geometry` reads.

use super::labels::{Label, frame};
use super::shapes::Figure;
use crate::document::pdf::ink::{Shape, Turn, centre, holds};
use crate::keywords::Keyword;
use crate::notation::geometry::{Arrowhead, Circle, Curve, Drawing, Point, Text, usual_radius};
use crate::notation::{diagram, write};

/// For all the figures of a file: about thirty with 100 arrows, or thousands with 20.
const MOST_STEPS: usize = 250_000_000;
/// As shares of the usual radius.
const LARGEST_HEAD: f64 = 0.9;
const TOUCH: f64 = 0.15;
/// An open head is a V, whose ends are closer than this share of its length.
const WIDEST_OPEN_HEAD: f64 = 0.9;
/// How far from the curve that was drawn before it a label may be, as a share of its size.
const BESIDE: f64 = 1.5;

/// Matching marks takes cubic time, so a file has an allowance.
#[derive(Default)]
pub struct Effort {
    steps: usize,
}

/// The automaton in Graphviz's language, and whether marks were left out. `None` if it is none.
pub fn read(figure: &Figure, labels: &[Label], effort: &mut Effort) -> Option<(String, bool)> {
    let mut drawing = Drawing {
        circles: Vec::from_iter(figure.circles.iter().map(|(circle, _)| circle.clone())),
        ..Drawing::default()
    };
    let radius = usual_radius(&drawing.circles)?;
    let steps = figure.strokes.len().max(labels.len()).pow(3);
    if effort.steps + steps > MOST_STEPS {
        return None;
    }
    effort.steps += steps;

    let (heads, mut curves): (Vec<&Shape>, Vec<&Shape>) = figure
        .strokes
        .iter()
        .partition(|stroke| is_a_head(stroke, &drawing, radius));
    curves.retain(|shape| !is_a_stub(shape, &drawing));
    drawing.curves = curves.iter().map(|shape| curve(shape)).collect();
    let curve_before = |turn: Turn| {
        let count = curves.partition_point(|curve| curve.turn <= turn);
        count.checked_sub(1)
    };
    for head in heads {
        match start_mark(head, &curves, &drawing, radius) {
            Some(tip) => drawing.start_marks.push((tip, "")),
            None => add_head(&mut drawing, head, curve_before(head.turn)),
        }
    }
    let followed = Vec::from_iter(labels.iter().map(|label| curve_before(label.turn)));
    add_labels(&mut drawing, labels, &followed);

    let (diagram, doubts) = drawing.diagram(&|text| !is_a_word(text)).ok()?;
    let has_a_start = diagram.states.iter().any(|state| state.is_start);
    let accepts = diagram.states.iter().any(|state| state.is_accepting);
    let is_an_automaton = has_a_start || accepts && !diagram.arrows.is_empty();
    let is_partial = doubts.iter().any(|doubt| doubt.is_a_gap)
        || diagram.arrows.iter().any(|arrow| arrow.labels.is_empty());
    is_an_automaton.then(|| (write::drawing::graphviz_of_picture(&diagram), is_partial))
}

/// Such as "start", beside the first arrow.
fn is_a_word(text: &str) -> bool {
    let is_letters = text.chars().all(|sign| sign.is_alphabetic() || sign == ' ');
    Keyword::Start.is(text) || is_letters && text.chars().count() > 3
}

fn curve(shape: &Shape) -> Curve<'static> {
    let [first, last] = shape.ends();
    // Graphviz draws even a straight line as a curve.
    let is_straight = shape.length() < 1.001 * first.distance(last);
    Curve {
        points: if is_straight {
            vec![first, last]
        } else {
            shape.points.clone()
        },
        heads: [false; 2],
        labels: Vec::new(),
        written: "",
    }
}

/// The FSM designer draws a start arrow that was hardly dragged out as a head on a stub.
fn is_a_stub(shape: &Shape, drawing: &Drawing) -> bool {
    let is_within = |circle: &Circle| {
        let mut ends = shape.ends().into_iter();
        ends.all(|end| circle.gap(end) < TOUCH * circle.radius)
    };
    shape.points.len() == 2 && drawing.circles.iter().any(is_within)
}

fn is_on_a_state(point: Point, drawing: &Drawing, radius: f64) -> bool {
    let mut circles = drawing.circles.iter();
    circles.any(|circle| circle.gap(point).abs() < TOUCH * radius)
}

fn is_a_head(shape: &Shape, drawing: &Drawing, radius: f64) -> bool {
    if shape.is_closed() || !shape.is_stroked {
        // JFLAP's start triangle is twice as high as the radius.
        let is_a_triangle = shape.points.len() <= 4 && shape.extent() < 2.5 * radius;
        let is_a_small_loop = shape.points.len() > 12
            && shape.is_stroked
            && shape.extent() > LARGEST_HEAD * radius / 1.5;
        return is_a_triangle || shape.extent() < LARGEST_HEAD * radius && !is_a_small_loop;
    }
    let [first, last] = shape.ends();
    let is_bent = first.distance(last) < WIDEST_OPEN_HEAD * shape.length();
    // A small loop is bent too. It leaves a state and comes back, where a head touches with its tip.
    let middle = Point::along(&shape.points, 0.5);
    let gap = |point: Point| {
        let gaps = drawing.circles.iter().map(|circle| circle.gap(point).abs());
        gaps.fold(f64::INFINITY, f64::min)
    };
    let is_a_loop =
        is_on_a_state(first, drawing, radius) && gap(middle) > gap(first) + TOUCH * radius;
    let largest = if shape.points.len() == 3 {
        2.0
    } else {
        LARGEST_HEAD
    };
    is_bent && !is_a_loop && shape.extent() < largest * radius
}

/// The tip of a head that has no line, and points at a state.
fn start_mark(head: &Shape, curves: &[&Shape], drawing: &Drawing, radius: f64) -> Option<Point> {
    let around = head.area.inflate(TOUCH * radius, TOUCH * radius);
    let mut ends = curves.iter().flat_map(|curve| curve.ends());
    if ends.any(|end| holds(around, end)) {
        return None;
    }
    let mut corners = head.points.iter().copied();
    corners.find(|&corner| is_on_a_state(corner, drawing, radius))
}

fn add_head(drawing: &mut Drawing, head: &Shape, follows: Option<usize>) {
    drawing.heads.push(Arrowhead {
        corners: head.points.clone(),
        follows,
        written: "",
    });
    // Graphviz stops a line at the base of its triangle, well short of the state.
    let (Some(curve), [first, second, third, _]) = (follows, &head.points[..]) else {
        return;
    };
    let points = &mut drawing.curves[curve].points;
    let end = points[points.len() - 1];
    let turns = [
        [first, second, third],
        [second, third, first],
        [third, first, second],
    ];
    for [&tip, &left, &right] in turns {
        if end.distance((left + right) * 0.5) < 0.2 * left.distance(right) {
            points.push(tip);
        }
    }
}

/// TikZ, Graphviz and the FSM designer draw each label right after its curve. Where a figure keeps
/// to that throughout, it says more than nearness can.
fn add_labels(drawing: &mut Drawing, labels: &[Label], followed: &[Option<usize>]) {
    let is_a_name = |label: &Label| {
        let mut circles = drawing.circles.iter();
        circles.any(|circle| circle.centre.distance(centre(label.area)) < 0.6 * circle.radius)
    };
    let is_of_an_arrow = Vec::from_iter(
        (labels.iter()).map(|label| !is_a_name(label) && !Keyword::Start.is(&label.text)),
    );
    let of_arrows = (0..labels.len()).filter(|&index| is_of_an_arrow[index]);
    let curve_of = |index: usize| followed[index].map(|curve| &drawing.curves[curve].points);
    let is_beside_its_curve = |index: usize| {
        let Label { area, size, .. } = labels[index];
        // A stack may be made by drawing one curve again for each of its labels.
        let is_next_in_a_stack = |other: usize| {
            other != index
                && curve_of(other) == curve_of(index)
                && area.inflate(0.0, size).overlaps(labels[other].area)
        };
        curve_of(index).is_some_and(|points| {
            frame(area).distance_to_line(points) < BESIDE * size
                || (0..labels.len()).any(is_next_in_a_stack)
        })
    };
    let last_curve = drawing.curves.len().checked_sub(1);
    let all_come_last = of_arrows.clone().all(|index| followed[index] == last_curve);
    let is_in_order =
        (!all_come_last || drawing.curves.len() <= 2) && of_arrows.clone().all(is_beside_its_curve);

    for (index, label) in labels.iter().enumerate() {
        let text = diagram::Label {
            text: label.text.clone(),
            written: "",
        };
        match followed[index] {
            Some(curve) if is_in_order && is_of_an_arrow[index] => {
                drawing.curves[curve].labels.push(text);
            }
            _ if Keyword::Start.is(&label.text) && !is_a_name(label) => {}
            follows => drawing.texts.push(Text {
                label: text,
                centre: centre(label.area),
                width: label.area.width(),
                height: label.area.height(),
                follows,
            }),
        }
    }
}
