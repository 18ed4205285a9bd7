//! From ink to a state diagram: circles, curves, arrowheads and placed text, whatever drew them.
//!
//! Lengths may be in any unit, with y pointing down, since every tolerance is a share of the usual
//! radius of a state. `states` finds the states and their names. `arrows` gives each curve its
//! heads, its ends and its label, by the best assignment that `matching` finds. Whatever is left
//! over, or nearly fits in two ways, is a doubt.

mod arrows;
mod matching;
mod plane;
mod states;
#[cfg(test)]
pub(super) mod testing;
#[cfg(test)]
mod tests;

pub use plane::{Frame, Point, bezier};

use super::diagram::{Diagram, Label, not_an_automaton};
use super::{Diagnostic, Parsed};

/// Of each kind. Matching takes cubic time.
const MOST_MARKS: usize = 300;
const MOST_POINTS: usize = 100 * MOST_MARKS;
/// How far the points of a circle may stray from it, as a share of its radius.
const ROUNDNESS: f64 = 0.12;
const FEWEST_POINTS_IN_CIRCLE: usize = 12;

/// Every `written` is the slice of the reader's text that messages about a mark point at.
#[derive(Clone, Default)]
pub struct Drawing<'t> {
    pub circles: Vec<Circle<'t>>,
    pub curves: Vec<Curve<'t>>,
    pub heads: Vec<Arrowhead<'t>>,
    pub texts: Vec<Text<'t>>,
    /// The tips of start arrows that the source states as such, rather than draws.
    pub start_marks: Vec<(Point, &'t str)>,
}

#[derive(Clone)]
pub struct Circle<'t> {
    pub centre: Point,
    /// Half its height.
    pub radius: f64,
    /// Its width over its height, which is 1 unless it is an ellipse.
    pub elongation: f64,
    /// Whether its line is doubled. One circle inside another needs no such flag.
    pub is_double: bool,
    pub written: &'t str,
}

#[derive(Clone)]
pub struct Curve<'t> {
    /// A polyline; [`bezier`] makes one from a Bézier curve.
    pub points: Vec<Point>,
    /// Whether the source says that there is a head at the first point, and at the last.
    pub heads: [bool; 2],
    /// Labels that the source ties to this curve.
    pub labels: Vec<Label<'t>>,
    pub written: &'t str,
}

#[derive(Clone)]
pub struct Arrowhead<'t> {
    /// Its outline, filled or not.
    pub corners: Vec<Point>,
    /// The curve that was drawn just before it, if that is known. It only settles near ties.
    pub follows: Option<usize>,
    pub written: &'t str,
}

/// A whole label or name, with its stacked lines joined.
#[derive(Clone)]
pub struct Text<'t> {
    pub label: Label<'t>,
    pub centre: Point,
    pub width: f64,
    pub height: f64,
    /// As for an [`Arrowhead`].
    pub follows: Option<usize>,
}

/// A reason not to be sure of a diagram. It is for the caller to report, once the diagram has
/// turned out to be an automaton at all.
#[derive(Clone, Debug)]
pub struct Doubt<'t> {
    pub written: &'t str,
    pub text: String,
    /// Whether a mark was left out or made up. Otherwise the likelier of two readings was taken.
    pub is_a_gap: bool,
}

impl<'t> Doubt<'t> {
    pub fn new(written: &'t str, text: impl Into<String>) -> Self {
        Self {
            written,
            text: text.into(),
            is_a_gap: false,
        }
    }

    pub fn gap(written: &'t str, text: impl Into<String>) -> Self {
        Self {
            is_a_gap: true,
            ..Self::new(written, text)
        }
    }
}

impl<'t> Drawing<'t> {
    /// `is_input` tells what an arrow may read from a word such as "start".
    pub fn diagram(
        &self,
        is_input: &dyn Fn(&str) -> bool,
    ) -> Parsed<(Diagram<'t>, Vec<Doubt<'t>>)> {
        self.check_limits()?;
        let radius = usual_radius(&self.circles).ok_or_else(not_an_automaton)?;
        let mut doubts = Vec::new();
        let mut states = states::States::find(&self.circles, radius, &mut doubts);
        let labels = states.take_names(&self.texts);
        for &(tip, written) in &self.start_marks {
            states.mark_start(tip, written, &mut doubts);
        }
        let arrows = arrows::find(is_input, self, &labels, &mut states, &mut doubts);
        let diagram = Diagram {
            states: states.into_diagram_states(),
            arrows,
            is_plain: false,
        };
        Ok((diagram, doubts))
    }

    fn check_limits(&self) -> Parsed<()> {
        let counts = [
            self.circles.len(),
            self.curves.len(),
            self.heads.len(),
            self.texts.len(),
            self.start_marks.len(),
        ];
        if counts.into_iter().any(|count| count > MOST_MARKS) {
            let what = "the circles, the lines or the texts of a drawing";
            return Err(Diagnostic::limit(what, MOST_MARKS, None));
        }
        let on_curves = self.curves.iter().map(|curve| curve.points.len());
        let on_heads = self.heads.iter().map(|head| head.corners.len());
        if on_curves.chain(on_heads).sum::<usize>() > MOST_POINTS {
            return Err(Diagnostic::limit("a drawing's points", MOST_POINTS, None));
        }
        Ok(())
    }
}

/// The median radius. Of two middle ones it is the larger, since inner circles count too.
pub fn usual_radius(circles: &[Circle]) -> Option<f64> {
    let mut radii: Vec<f64> = circles.iter().map(|circle| circle.radius).collect();
    radii.retain(|radius| radius.is_normal() && *radius > 0.0);
    radii.sort_by(f64::total_cmp);
    radii.get(radii.len() / 2).copied()
}

impl<'t> Circle<'t> {
    /// The circle that a closed outline traces, if it is round.
    pub fn traced(outline: &[Point], written: &'t str) -> Option<Self> {
        let (low, high) = plane::bounds(outline)?;
        let centre = (low + high) * 0.5;
        let radius = (high.x - low.x + high.y - low.y) / 4.0;
        let is_on_it = |point: &Point| (point.distance(centre) - radius).abs() < ROUNDNESS * radius;
        let is_closed = outline[0].distance(outline[outline.len() - 1]) < ROUNDNESS * radius;
        let is_round = outline.len() >= FEWEST_POINTS_IN_CIRCLE && outline.iter().all(is_on_it);
        (is_closed && is_round).then_some(Self {
            centre,
            radius,
            elongation: 1.0,
            is_double: false,
            written,
        })
    }

    /// How far outside the outline a point is, along the line from the centre.
    pub fn gap(&self, point: Point) -> f64 {
        let offset = point - self.centre;
        let squeezed = Point::new(offset.x / self.elongation, offset.y).length();
        if squeezed == 0.0 {
            return -self.radius;
        }
        offset.length() - self.radius * (offset.length() / squeezed)
    }
}

/// The longer side of the box around some points.
pub fn extent(points: &[Point]) -> f64 {
    plane::bounds(points).map_or(0.0, |(low, high)| (high.x - low.x).max(high.y - low.y))
}
