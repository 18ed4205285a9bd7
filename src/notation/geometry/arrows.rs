//! Gives each curve its heads, the states at its ends and its label.
//!
//! Lengths and costs in constants are shares of the usual radius.

use super::matching::{self, Rules};
use super::plane::Frame;
use super::states::States;
use super::{Arrowhead, Curve, Doubt, Drawing, Point, Text};
use crate::notation::diagram::{Arrow, Label};

const HEAD_RULES: Rules = Rules {
    reach: 0.6,
    margin: 0.05,
};
/// A head sits askew on a tight curve.
const HEAD_SLACK: f64 = 0.1;
const HEAD_LENGTH: f64 = 0.3;
const HEAD_OUT_OF_ORDER: f64 = 0.15;

const LABEL_RULES: Rules = Rules {
    reach: 2.0,
    margin: 0.15,
};
/// The gap that drawing tools leave between an arrow and its label, which costs nothing.
const LABEL_SLACK: f64 = 0.3;
/// A label stands beside its arrow. Where two arrows cross at their middles, only this tells their
/// labels apart.
const LABEL_CROSSED: f64 = 0.3;
const LABEL_OUT_OF_ORDER: f64 = 0.5;
const FARTHEST_SURE_LABEL: f64 = 1.0;
/// A straight line that starts this far outside the state where it ends is no loop.
const SHORTEST_START_ARROW: f64 = 0.1;

/// A curve with what has been found of it. Pairs are for its first point and its last.
struct Shaft<'d, 't> {
    curve: &'d Curve<'t>,
    heads: [bool; 2],
    ends: [Option<usize>; 2],
    middle: Point,
    labels: Vec<Label<'t>>,
}

pub fn find<'t>(
    is_input: &dyn Fn(&str) -> bool,
    drawing: &Drawing<'t>,
    labels: &[&Text<'t>],
    states: &mut States<'t>,
    doubts: &mut Vec<Doubt<'t>>,
) -> Vec<Arrow<'t>> {
    let mut shafts: Vec<_> = drawing.curves.iter().map(Shaft::new).collect();
    give_heads(&mut shafts, &drawing.heads, states.radius, doubts);
    for shaft in &mut shafts {
        shaft.find_ends(states, doubts);
    }
    give_labels(&mut shafts, labels, states.radius, doubts);

    let mut arrows = Vec::new();
    for shaft in shafts {
        let written = shaft.curve.written;
        if let Some((state, _)) = shaft.as_start() {
            states.set_start(state);
            if shaft.labels.iter().any(|it| is_input(&it.text)) {
                let text = "this arrow has a label but leaves no state; it was read as the start";
                doubts.push(Doubt::gap(written, text));
            }
        } else if let [Some(first), Some(last)] = shaft.ends {
            if shaft.heads == [false; 2] && first != last {
                let text = "this line has no arrowhead, and was read in the direction of drawing";
                doubts.push(Doubt::gap(written, text));
            }
            arrows.extend(Arrow::along(
                [first, last],
                shaft.heads,
                shaft.labels,
                written,
            ));
        } else {
            let text = "this line does not join two states, and was left out";
            doubts.push(Doubt::gap(written, text));
        }
    }
    arrows
}

impl<'d, 't> Shaft<'d, 't> {
    fn new(curve: &'d Curve<'t>) -> Self {
        Self {
            curve,
            heads: curve.heads,
            ends: [None; 2],
            middle: Point::along(&curve.points, 0.5),
            labels: curve.labels.clone(),
        }
    }

    /// The first point or the last, and the direction in which the curve arrives there.
    fn tip(&self, end: usize) -> Option<(Point, Point)> {
        let (&tip, &before) = match (end, &self.curve.points[..]) {
            (0, [tip, before, ..]) | (1, [.., before, tip]) => (tip, before),
            _ => return None,
        };
        Some((tip, (tip - before).unit()))
    }

    fn find_ends(&mut self, states: &States<'t>, doubts: &mut Vec<Doubt<'t>>) {
        for end in 0..2 {
            let Some((tip, direction)) = self.tip(end) else {
                continue;
            };
            let written = self.curve.written;
            self.ends[end] = states.touched(tip, written, doubts);
            if self.ends[end].is_none() && self.heads[end] {
                // A line may stop where its head begins.
                let ahead = tip + direction * (HEAD_LENGTH * states.radius);
                self.ends[end] = states.touched(ahead, written, doubts);
            }
        }
        if let [Some(state), Some(other)] = self.ends
            && state == other
            && self.curve.points.len() == 2
        {
            for (end, &point) in self.curve.points.iter().enumerate() {
                if !self.heads[end] && states.gap(state, point) > SHORTEST_START_ARROW {
                    self.ends[end] = None;
                }
            }
        }
    }

    /// The state that it points at and its tail, if it comes from nowhere.
    fn as_start(&self) -> Option<(usize, Point)> {
        match (self.ends, self.heads) {
            ([None, Some(state)], [false, true]) => Some((state, self.tip(0)?.0)),
            ([Some(state), None], [true, false]) => Some((state, self.tip(1)?.0)),
            _ => None,
        }
    }

    fn head_cost(&self, end: usize, head: &Arrowhead, radius: f64) -> f64 {
        let Some((tip, direction)) = self.tip(end) else {
            return f64::INFINITY;
        };
        let sum = head.corners.iter().fold(Point::default(), |a, &b| a + b);
        let centre = sum * (1.0 / head.corners.len() as f64);
        let distances = head.corners.iter().map(|corner| corner.distance(tip));
        let gap = distances.fold(centre.distance(tip), f64::min);
        let sideways = (centre - tip).dot(direction.turned()).abs();
        beyond((gap + sideways) / radius, HEAD_SLACK)
    }

    fn label_cost(&self, text: &Text, radius: f64) -> f64 {
        let frame = Frame {
            centre: text.centre,
            half: Point::new(text.width, text.height) * 0.5,
        };
        let to_curve = frame.distance_to_line(&self.curve.points) / radius;
        let mut to_spot = frame.distance(self.middle) / radius;
        if let Some((_, tail)) = self.as_start() {
            to_spot = to_spot.min(frame.distance(tail) / radius);
        }
        let crossed = if to_curve > 0.0 { 0.0 } else { LABEL_CROSSED };
        // A curve that has its label is not looking for one.
        let taken = if self.curve.labels.is_empty() {
            0.0
        } else {
            FARTHEST_SURE_LABEL
        };
        beyond(to_curve, LABEL_SLACK) + beyond(to_spot, LABEL_SLACK) / 2.0 + crossed + taken
    }
}

/// By how much a length exceeds a slack. What is not a number stays so, and is out of reach.
fn beyond(length: f64, slack: f64) -> f64 {
    if length < slack { 0.0 } else { length - slack }
}

/// Whether the marks were drawn each with its curve, rather than all at the end.
fn are_in_order(follows: impl ExactSizeIterator<Item = Option<usize>>) -> bool {
    let count = follows.len();
    let mut curves: Vec<usize> = follows.flatten().collect();
    curves.dedup();
    2 * curves.len() > count
}

fn give_heads<'t>(
    shafts: &mut [Shaft<'_, 't>],
    heads: &[Arrowhead<'t>],
    radius: f64,
    doubts: &mut Vec<Doubt<'t>>,
) {
    let is_ordered = are_in_order(heads.iter().map(|head| head.follows));
    // Each curve has two places for a head.
    let cost = |head: usize, place: usize| {
        let (head, curve) = (&heads[head], place / 2);
        let cost = shafts[curve].head_cost(place % 2, head, radius);
        if is_ordered && head.follows != Some(curve) {
            cost + HEAD_OUT_OF_ORDER
        } else {
            cost
        }
    };
    let found = matching::best(heads.len(), 2 * shafts.len(), &HEAD_RULES, cost, |_, _| {
        true
    });
    if let Some(head) = found.tie {
        let text = "this arrowhead could belong to either of two lines";
        doubts.push(Doubt::new(heads[head].written, text));
    }
    for (head, place) in heads.iter().zip(found.places) {
        match place {
            Some(place) => shafts[place / 2].heads[place % 2] = true,
            None => doubts.push(Doubt::gap(head.written, "this arrowhead is on no line")),
        }
    }
}

fn give_labels<'t>(
    shafts: &mut [Shaft<'_, 't>],
    texts: &[&Text<'t>],
    radius: f64,
    doubts: &mut Vec<Doubt<'t>>,
) {
    let costs_of = |text: &&Text| -> Vec<f64> {
        let costs = shafts.iter().map(|shaft| shaft.label_cost(text, radius));
        costs.collect()
    };
    let costs: Vec<_> = texts.iter().map(costs_of).collect();
    let is_ordered = are_in_order(texts.iter().map(|text| text.follows));
    let cost = |text: usize, curve: usize| {
        if is_ordered && texts[text].follows != Some(curve) {
            costs[text][curve] + LABEL_OUT_OF_ORDER
        } else {
            costs[text][curve]
        }
    };
    let alike = |one: usize, other: usize| texts[one].label.text == texts[other].label.text;
    let found = matching::best(texts.len(), shafts.len(), &LABEL_RULES, cost, alike);
    if let Some(text) = found.tie {
        let message = "this label could belong to either of two arrows; move it or bend one";
        doubts.push(Doubt::new(texts[text].label.written, message));
    }

    for ((text, costs), place) in texts.iter().zip(&costs).zip(found.places) {
        let near = (0..costs.len()).filter(|&curve| costs[curve] < FARTHEST_SURE_LABEL);
        let nearest = near.min_by(|&a, &b| costs[a].total_cmp(&costs[b]));
        let Some(curve) = place.or(nearest) else {
            let message = "this text is beside no arrow, and was left out";
            doubts.push(Doubt::gap(text.label.written, message));
            continue;
        };
        // A text's size may be a poor guess, but not its place in the order of drawing.
        let is_in_turn = is_ordered && text.follows == Some(curve);
        if place.is_none() || (costs[curve] >= FARTHEST_SURE_LABEL && !is_in_turn) {
            let message = "this text was read as a label of an arrow near it";
            doubts.push(Doubt::new(text.label.written, message));
        }
        shafts[curve].labels.push(text.label.clone());
    }
}
