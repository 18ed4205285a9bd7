//! Automata as SVG.
//!
//! The [`Diagram`] says where the states go. `curve` finds the way of each edge and the place of
//! its label, and `canvas` writes the markup. Pictures are the same bytes on every machine; see
//! `geometry` for what that asks of the arithmetic.

mod canvas;
mod curve;
mod geometry;

use self::canvas::{Canvas, Emphasis};
use self::curve::Curve;
use self::geometry::Vector;
use super::one_line;
use crate::notation::write::layout::Diagram;
use crate::theory::State;

/// Past this a table is clearer than a drawing.
const MOST_STATES: usize = 15;
/// A drawing stays clear for longer when its author chose the places.
const MOST_PLACED_STATES: usize = 40;
const MOST_LABELS: usize = 80;
/// Bounds the work of placing a label in a picture that is drawn despite its size.
const MOST_TAKEN_POINTS: usize = 10 * MOST_LABELS;

const LONGEST_LABEL: usize = 40;
const LONGEST_NAME: usize = 13;
const LONGEST_TITLE: usize = 200;

pub fn is_drawable(diagram: &Diagram) -> bool {
    let most_states = if diagram.states.positions.is_some() {
        MOST_PLACED_STATES
    } else {
        MOST_STATES
    };
    let labels: usize = diagram.edges.values().map(Vec::len).sum();
    diagram.states.nfa.len() <= most_states && labels <= MOST_LABELS
}

/// `trail` holds the states of a path to mark.
pub fn draw(diagram: &Diagram, trail: &[State], title: &str) -> String {
    let scene = Scene::new(diagram, trail);
    let mut canvas = Canvas::new();
    // States are painted last, so that they cover any edge that passes behind them.
    scene.draw_edges(&mut canvas);
    scene.draw_states(&mut canvas);
    canvas.finish(&one_line(title, LONGEST_TITLE))
}

/// A diagram whose states and edges have their places.
struct Scene<'a> {
    diagram: &'a Diagram<'a>,
    trail: &'a [State],
    radius: f64,
    centres: Vec<Vector>,
    /// In the order of the diagram's edges.
    curves: Vec<Curve>,
}

impl<'a> Scene<'a> {
    fn new(diagram: &'a Diagram<'a>, trail: &'a [State]) -> Self {
        let layout = diagram.layout();
        let radius = diagram.radius();
        let centres = Vector::from_points(&layout.centres);
        let mut curves = Vec::new();
        for &(from, to) in diagram.edges.keys() {
            let curve = if from == to {
                Curve::self_loop(centres[from], radius)
            } else if let Some(bends) = layout.bends.get(&(from, to)) {
                let bends = Vector::from_points(bends);
                Curve::between(centres[from], &bends, centres[to], radius)
            } else {
                let has_opposite = diagram.edges.contains_key(&(to, from));
                Curve::avoiding(&centres, from, to, radius, has_opposite)
            };
            curves.push(curve);
        }
        Self {
            diagram,
            trail,
            radius,
            centres,
            curves,
        }
    }

    /// Labels are placed greedily: each avoids the states, the other edges and the earlier labels.
    fn draw_edges(&self, canvas: &mut Canvas) {
        let mut taken = self.points_on_rims();
        for (edge, (&(from, to), lines)) in self.diagram.edges.iter().enumerate() {
            let is_on_trail = self.trail.windows(2).any(|step| step == [from, to]);
            let emphasis = Emphasis::marked_if(is_on_trail);
            let curve = &self.curves[edge];
            canvas.arrow(curve, emphasis);

            let lines: Vec<_> = lines
                .iter()
                .map(|line| one_line(line, LONGEST_LABEL))
                .collect();
            let size = Diagram::text_size(&lines).into();
            let place = curve.label_place(size, &self.obstacles(edge, &taken));
            taken.push(place);
            canvas.label(place, &lines, emphasis);
        }
    }

    /// Four points stand for each state's circle.
    fn points_on_rims(&self) -> Vec<Vector> {
        let mut points = Vec::new();
        for &centre in &self.centres {
            for way in [Vector::RIGHT, Vector::DOWN, Vector::LEFT, Vector::UP] {
                points.push(centre + way * self.radius);
            }
        }
        points
    }

    /// The points that the label of this edge should keep clear of.
    fn obstacles(&self, edge: usize, taken: &[Vector]) -> Vec<Vector> {
        let mut points = Vec::new();
        for (other, curve) in self.curves.iter().enumerate().take(MOST_LABELS) {
            if other != edge {
                points.extend(&curve.points);
            }
        }
        points.extend(taken.iter().take(MOST_TAKEN_POINTS));
        points
    }

    fn draw_states(&self, canvas: &mut Canvas) {
        let automaton = self.diagram.states;
        for (state, &centre) in State::numbering(&self.centres) {
            if automaton.nfa.starts.contains(&state) {
                let emphasis = Emphasis::marked_if(self.trail.first() == Some(&state));
                canvas.arrow(&Curve::entry(centre, self.radius), emphasis);
            }
            let emphasis = Emphasis::marked_if(self.trail.last() == Some(&state));
            canvas.state(centre, self.radius, emphasis);
            if automaton.nfa.accepting[state] {
                canvas.accepting_ring(centre, self.radius, emphasis);
            }
            canvas.name(centre, one_line(&automaton.names[state], LONGEST_NAME));
        }
    }
}
