//! The way of an edge from the rim of one state to the rim of another, and the place of its label.

use super::geometry::Vector;
use crate::theory::State;

/// How many points stand for each piece of a curve, when labels are placed and bounds are taken.
const POINTS_A_PIECE: usize = 12;

/// Directions of length 1 from a state's centre to the ends of its loop.
const LOOP_FOOT: Vector = Vector::new(-0.45, -0.893);
const LOOP_TIP: Vector = Vector::new(0.45, -0.893);
/// A loop's two control points are this far to each side, and this far above the rim.
const LOOP_SPREAD: f64 = 20.0;
const LOOP_PULL: f64 = 36.0;
/// A cubic curve rises three quarters of the way to two level control points.
const LOOP_HEIGHT: f64 = 0.75 * LOOP_PULL;

const ENTRY_LENGTH: f64 = 30.0;
/// How far from the rim the control point of a start's arrow is. It lies on the arrow's line.
const ENTRY_BEND: f64 = 20.0;

/// A straight edge may pass no nearer than this to the rim of another state.
const STATE_CLEARANCE: f64 = 6.0;
/// Enough to part two edges that run opposite ways.
const OPPOSITE_BEND: f64 = 30.0;

/// How far a label should be from other lines and labels.
const LABEL_CLEARANCE: f64 = 10.0;
/// How far a label is from its own curve.
const LABEL_GAP: f64 = 2.0;
/// Where a label is tried, as percentages of the way along its curve, the best first.
const LABEL_STOPS: [usize; 7] = [50, 40, 60, 30, 70, 20, 80];
/// A straight edge has no outer side, so it is treated as bulging upwards by this much.
const UPWARD_BIAS: f64 = 2.0;

/// An edge as it is drawn.
pub struct Curve {
    /// SVG path commands that lack only their last point, which depends on the arrowhead's size.
    pub commands: String,
    /// The point that it heads away from as it arrives.
    pub last_bend: Vector,
    /// At least three points along it, from its foot to its tip.
    pub points: Vec<Vector>,
    is_loop: bool,
}

impl Curve {
    /// One cubic Bézier curve above the state.
    pub fn self_loop(centre: Vector, radius: f64) -> Self {
        let foot = centre + LOOP_FOOT * radius;
        let tip = centre + LOOP_TIP * radius;
        let rim = centre.y - radius;
        let first_bend = Vector::new(centre.x - LOOP_SPREAD, rim - LOOP_PULL);
        let last_bend = Vector::new(centre.x + LOOP_SPREAD, rim - LOOP_PULL);
        let summit = Vector::new(centre.x, rim - LOOP_HEIGHT);
        Self {
            commands: format!("M{foot} C{first_bend} {last_bend}"),
            last_bend,
            points: vec![foot, summit, tip],
            is_loop: true,
        }
    }

    /// The arrow into a start, drawn as if it came from an unseen state on the left.
    pub fn entry(centre: Vector, radius: f64) -> Self {
        let unseen = Vector::new(centre.x - 2.0 * radius - ENTRY_LENGTH, centre.y);
        let bend = Vector::new(centre.x - radius - ENTRY_BEND, centre.y);
        Self::between(unseen, &[bend], centre, radius)
    }

    /// An edge that the layout gave no way. It is straight, unless it would run through another
    /// state or lie on its opposite. Every edge bends to its own left, which parts opposites.
    pub fn avoiding(
        centres: &[Vector],
        from: State,
        to: State,
        radius: f64,
        has_opposite: bool,
    ) -> Self {
        let start = centres[from];
        let end = centres[to];
        let along = start.direction_to(end);
        let span = (end - start).length();
        let is_blocked = State::numbering(centres).any(|(state, &centre)| {
            let offset = centre - start;
            let is_between = (0.0..span).contains(&offset.dot(along));
            let is_near = offset.cross(along).abs() < radius + STATE_CLEARANCE;
            state != from && state != to && is_between && is_near
        });
        let swerve = if is_blocked {
            // The curve goes only half as far out as its bend, and less than that near its ends.
            3.0 * radius + span / 8.0
        } else if has_opposite {
            OPPOSITE_BEND
        } else {
            return Self::between(start, &[], end, radius);
        };
        let bend = start.halfway_to(end) + along.turned_left() * swerve;
        Self::between(start, &[bend], end, radius)
    }

    /// A smooth curve between the states with these centres.
    ///
    /// Each bend is the control point of one quadratic Bézier piece. Pieces meet halfway between
    /// two bends, where their tangents agree.
    pub fn between(start: Vector, bends: &[Vector], end: Vector, radius: f64) -> Self {
        let straight = [start.halfway_to(end)];
        let bends = if bends.is_empty() { &straight } else { bends };
        let last_bend = bends[bends.len() - 1];
        let foot = start + start.direction_to(bends[0]) * radius;
        let tip = end + end.direction_to(last_bend) * radius;

        let mut pieces = Vec::new();
        let mut points = Vec::new();
        let mut piece_start = foot;
        for (index, &bend) in bends.iter().enumerate() {
            let piece_end = match bends.get(index + 1) {
                Some(&next_bend) => bend.halfway_to(next_bend),
                None => tip,
            };
            pieces.push(format!("{piece_start} Q{bend}"));
            points.extend(points_of_piece(piece_start, bend, piece_end));
            piece_start = piece_end;
        }
        points.push(tip);
        Self {
            commands: format!("M{}", pieces.join(" ")),
            last_bend,
            points,
            is_loop: false,
        }
    }

    pub fn tip(&self) -> Vector {
        self.points[self.points.len() - 1]
    }

    /// The centre for a label of this size: the best of the least crowded places beside the curve.
    pub fn label_place(&self, size: Vector, obstacles: &[Vector]) -> Vector {
        let places = self.label_places(size);
        let best = places[0];
        // The only other side of a loop is its inside.
        if self.is_loop {
            return best;
        }
        places
            .into_iter()
            .min_by_key(|&place| crowding(place, size, obstacles))
            .unwrap_or(best)
    }

    /// Where a label could stand, the best first: near the middle, and on the outside of the bend.
    fn label_places(&self, size: Vector) -> Vec<Vector> {
        let last = self.points.len() - 1;
        let chord_middle = self.points[0].halfway_to(self.tip());
        let outwards = chord_middle.direction_to(self.points[last / 2] + Vector::UP * UPWARD_BIAS);
        let mut places = Vec::new();
        for percent in LABEL_STOPS {
            // The tangent is taken from the points before and after, so both must exist.
            let stop = (last * percent / 100).clamp(1, last - 1);
            let along = self.points[stop - 1].direction_to(self.points[stop + 1]);
            // Half of the label's extent across the curve, and then the gap.
            let distance =
                (along.y * size.x).abs() / 2.0 + (along.x * size.y).abs() / 2.0 + LABEL_GAP;
            let outer_side = outwards.cross(along).signum();
            for side in [outer_side, -outer_side] {
                places.push(self.points[stop] + along.turned_left() * (side * distance));
            }
        }
        places
    }
}

/// Points along a quadratic Bézier curve, without its end, by de Casteljau's construction.
fn points_of_piece(start: Vector, bend: Vector, end: Vector) -> impl Iterator<Item = Vector> {
    (0..POINTS_A_PIECE).map(move |step| {
        let share = step as f64 / POINTS_A_PIECE as f64;
        let before = start.towards(bend, share);
        let after = bend.towards(end, share);
        before.towards(after, share)
    })
}

/// How far the nearest obstacle comes within a label's clearance. It is counted in whole pixels,
/// so that a trifling gain does not draw a label away from the middle of its edge.
fn crowding(place: Vector, size: Vector, obstacles: &[Vector]) -> i64 {
    let mut nearest = LABEL_CLEARANCE;
    for obstacle in obstacles {
        let sideways = (obstacle.x - place.x).abs() - size.x / 2.0;
        let upright = (obstacle.y - place.y).abs() - size.y / 2.0;
        nearest = nearest.min(sideways.max(upright));
    }
    (LABEL_CLEARANCE - nearest) as i64
}
