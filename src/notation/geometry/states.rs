//! Which circles are states, what they are called, and which of them a point touches.
//!
//! Lengths in constants are shares of the usual radius.

use std::ops::RangeInclusive;

use super::{Circle, Doubt, Point, Text};
use crate::notation::diagram::State;

const STATE_RADII: RangeInclusive<f64> = 0.4..=2.5;
/// How far apart the centres of a double circle may be.
const CONCENTRIC: f64 = 0.2;
/// Circles that differ by less are one circle, drawn twice.
const LEAST_RING: f64 = 0.02;
/// How far from its state's centre the centre of a name may be.
const NAME_REACH: f64 = 0.6;
/// How far from a state's outline the end of an arrow may be.
const TOUCH: f64 = 0.35;
/// A second state that is no more than this further from a point is as likely.
const TOUCH_MARGIN: f64 = 0.05;
/// A start mark is placed by hand, and further out where a name is wider than its circle.
const START_MARK_REACH: f64 = 1.0;
const PIXELS_IN_RADIUS: f64 = 30.0;

pub struct States<'t> {
    pub radius: f64,
    outlines: Vec<Circle<'t>>,
    states: Vec<State>,
}

impl<'t> States<'t> {
    pub fn find(circles: &[Circle<'t>], radius: f64, doubts: &mut Vec<Doubt<'t>>) -> Self {
        let mut outlines: Vec<Circle> = Vec::new();
        for circle in circles {
            if !STATE_RADII.contains(&(circle.radius / radius)) {
                let text = "this circle is not of a state's size, and was left out";
                doubts.push(Doubt::gap(circle.written, text));
                continue;
            }
            let distance = |other: &Circle| other.centre.distance(circle.centre);
            let mut known = outlines.iter_mut();
            if let Some(twin) = known.find(|other| distance(other) < CONCENTRIC * radius) {
                let is_ring = (twin.radius - circle.radius).abs() > LEAST_RING * radius;
                twin.is_double |= is_ring || circle.is_double;
                if circle.radius > twin.radius {
                    (twin.radius, twin.elongation) = (circle.radius, circle.elongation);
                }
                continue;
            }
            let overlaps = |other: &Circle| distance(other) < other.radius.max(circle.radius);
            if outlines.iter().any(overlaps) {
                let text = "this circle lies over another, and they were read as two states";
                doubts.push(Doubt::new(circle.written, text));
            }
            outlines.push(circle.clone());
        }
        let state = |outline: &Circle| {
            let pixels = outline.centre * (PIXELS_IN_RADIUS / radius);
            State {
                is_accepting: outline.is_double,
                position: Some((pixels.x, pixels.y)),
                ..State::default()
            }
        };
        Self {
            radius,
            states: outlines.iter().map(state).collect(),
            outlines,
        }
    }

    /// Names each state by the text nearest its centre, and gives back the other texts.
    pub fn take_names<'d>(&mut self, texts: &'d [Text<'t>]) -> Vec<&'d Text<'t>> {
        let mut rest: Vec<&Text> = texts.iter().collect();
        rest.retain(|text| !text.label.text.trim().is_empty());
        for (state, outline) in self.states.iter_mut().zip(&self.outlines) {
            let distances = rest.iter().map(|text| text.centre.distance(outline.centre));
            let nearest = distances.enumerate().min_by(|a, b| a.1.total_cmp(&b.1));
            if let Some((index, distance)) = nearest
                && distance < NAME_REACH * outline.radius
            {
                state.name.clone_from(&rest.remove(index).label.text);
            }
        }
        rest
    }

    pub fn mark_start(&mut self, tip: Point, written: &'t str, doubts: &mut Vec<Doubt<'t>>) {
        match self.nearest(tip, START_MARK_REACH, written, doubts) {
            Some(state) => self.set_start(state),
            None => doubts.push(Doubt::gap(written, "this start arrow touches no state")),
        }
    }

    pub fn set_start(&mut self, state: usize) {
        self.states[state].is_start = true;
    }

    /// The state on whose outline a point lies, or else inside which.
    pub fn touched(
        &self,
        point: Point,
        written: &'t str,
        doubts: &mut Vec<Doubt<'t>>,
    ) -> Option<usize> {
        self.nearest(point, TOUCH, written, doubts)
    }

    /// How far outside a state's outline a point is.
    pub fn gap(&self, state: usize, point: Point) -> f64 {
        self.outlines[state].gap(point) / self.radius
    }

    fn nearest(
        &self,
        point: Point,
        reach: f64,
        written: &'t str,
        doubts: &mut Vec<Doubt<'t>>,
    ) -> Option<usize> {
        let gaps = (0..self.outlines.len()).map(|state| (self.gap(state, point), state));
        let near = gaps.filter(|&(gap, _)| gap < reach);
        let mut near: Vec<_> = near.map(|(gap, state)| (gap.abs(), state)).collect();
        near.sort_by(|a, b| a.0.total_cmp(&b.0));
        if let [(best, _), (second, _), ..] = near[..]
            && second < 2.0 * best + TOUCH_MARGIN
        {
            let text = "this arrow ends between two states, and the nearer was taken";
            doubts.push(Doubt::new(written, text));
        }
        near.first().map(|&(_, state)| state)
    }

    pub fn into_diagram_states(self) -> Vec<State> {
        self.states
    }
}
