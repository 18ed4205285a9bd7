//! Points and polylines. Only arithmetic and square roots are used, since those alone give the
//! same bits on every machine.

use std::ops::{Add, Mul, Sub};

const PIECES_OF_BEZIER: u32 = 12;
/// Enough for an angle of up to half a turn to be exact in ten places.
const TERMS_OF_SERIES: u32 = 26;

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Point {
    pub x: f64,
    pub y: f64,
}

impl Point {
    pub const fn new(x: f64, y: f64) -> Self {
        Self { x, y }
    }

    /// The cosine and the sine of an angle.
    pub fn towards(degrees: f64) -> Self {
        let angle = ((degrees + 180.0).rem_euclid(360.0) - 180.0).to_radians();
        let mut sum = Self::default();
        let mut term = Self::new(1.0, 0.0);
        for power in 1..=TERMS_OF_SERIES {
            sum = sum + term;
            term = term.turned() * (angle / f64::from(power));
        }
        sum
    }

    /// A quarter turn, from the x axis to the y axis.
    pub fn turned(self) -> Self {
        Self::new(-self.y, self.x)
    }

    pub fn dot(self, other: Self) -> f64 {
        self.x * other.x + self.y * other.y
    }

    pub fn length(self) -> f64 {
        self.dot(self).sqrt()
    }

    pub fn distance(self, other: Self) -> f64 {
        (self - other).length()
    }

    /// The same direction at length 1, or else zero.
    pub fn unit(self) -> Self {
        let length = self.length();
        if length > 0.0 {
            self * (1.0 / length)
        } else {
            self
        }
    }

    /// The point at a share of the way along a polyline.
    pub fn along(points: &[Self], share: f64) -> Self {
        let length = |pair: &[Self]| pair[0].distance(pair[1]);
        let mut remaining = share * points.windows(2).map(length).sum::<f64>();
        for pair in points.windows(2) {
            if remaining <= length(pair) {
                return pair[0] + (pair[1] - pair[0]).unit() * remaining;
            }
            remaining -= length(pair);
        }
        points.last().copied().unwrap_or_default()
    }
}

impl Add for Point {
    type Output = Self;
    fn add(self, other: Self) -> Self {
        Self::new(self.x + other.x, self.y + other.y)
    }
}

impl Sub for Point {
    type Output = Self;
    fn sub(self, other: Self) -> Self {
        Self::new(self.x - other.x, self.y - other.y)
    }
}

impl Mul<f64> for Point {
    type Output = Self;
    fn mul(self, factor: f64) -> Self {
        Self::new(self.x * factor, self.y * factor)
    }
}

/// Points on a cubic Bézier curve, after its first.
pub fn bezier([start, first, second, end]: [Point; 4]) -> impl Iterator<Item = Point> {
    (1..=PIECES_OF_BEZIER).map(move |piece| {
        let gone = f64::from(piece) / f64::from(PIECES_OF_BEZIER);
        let left = 1.0 - gone;
        start * (left * left * left)
            + first * (3.0 * left * left * gone)
            + second * (3.0 * left * gone * gone)
            + end * (gone * gone * gone)
    })
}

/// The least and the greatest corner of the box around some points.
pub fn bounds(points: &[Point]) -> Option<(Point, Point)> {
    let (mut low, mut high) = (*points.first()?, *points.first()?);
    for point in points {
        low = Point::new(low.x.min(point.x), low.y.min(point.y));
        high = Point::new(high.x.max(point.x), high.y.max(point.y));
    }
    Some((low, high))
}

/// An upright rectangle.
#[derive(Clone, Copy)]
pub struct Frame {
    pub centre: Point,
    pub half: Point,
}

impl Frame {
    /// Zero for a point inside.
    pub fn distance(self, point: Point) -> f64 {
        let offset = point - self.centre;
        let across = (offset.x.abs() - self.half.x).max(0.0);
        let down = (offset.y.abs() - self.half.y).max(0.0);
        Point::new(across, down).length()
    }

    /// Zero for a polyline that passes through.
    pub fn distance_to_line(self, points: &[Point]) -> f64 {
        let pieces = points.windows(2);
        let distances = pieces.map(|pair| self.distance_to_segment(pair[0], pair[1]));
        distances.fold(f64::INFINITY, f64::min)
    }

    fn distance_to_segment(self, start: Point, end: Point) -> f64 {
        let direction = (end - start).unit();
        let length = start.distance(end);
        let reach = |axis: Point| self.half.x * axis.x.abs() + self.half.y * axis.y.abs();
        // Two convex shapes meet unless one of their sides' normals parts them.
        let axes = [
            Point::new(1.0, 0.0),
            Point::new(0.0, 1.0),
            direction.turned(),
        ];
        let parts_them = |axis: Point| {
            let [first, last] = [start, end].map(|point| (point - self.centre).dot(axis));
            first.min(last) > reach(axis) || first.max(last) < -reach(axis)
        };
        if !axes.into_iter().any(parts_them) {
            return 0.0;
        }
        let mut least = self.distance(start).min(self.distance(end));
        for (across, down) in [(1.0, 1.0), (1.0, -1.0), (-1.0, 1.0), (-1.0, -1.0)] {
            let corner = self.centre + Point::new(across * self.half.x, down * self.half.y);
            let nearest = start + direction * (corner - start).dot(direction).min(length).max(0.0);
            least = least.min(corner.distance(nearest));
        }
        least
    }
}
