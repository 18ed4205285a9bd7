//! Points and directions in a picture, where `y` grows downwards.
//!
//! Only the four operations and the square root are used. IEEE arithmetic fixes their results,
//! unlike those of `hypot` and the angles, so pictures are the same everywhere. Regrouping a sum or
//! a product can still change a rounded coordinate, and with it a picture's bytes.

use std::fmt;
use std::ops::{Add, Mul, Sub};

use crate::notation::automaton::Point;

/// No length is less, so that dividing by one is safe even where two points coincide.
const LEAST_LENGTH: f64 = 1e-9;

/// A point, a direction, or a width and a height.
#[derive(Clone, Copy)]
pub struct Vector {
    pub x: f64,
    pub y: f64,
}

impl Vector {
    pub const RIGHT: Self = Self::new(1.0, 0.0);
    pub const DOWN: Self = Self::new(0.0, 1.0);
    pub const LEFT: Self = Self::new(-1.0, 0.0);
    pub const UP: Self = Self::new(0.0, -1.0);

    pub const fn new(x: f64, y: f64) -> Self {
        Self { x, y }
    }

    pub fn from_points(points: &[Point]) -> Vec<Self> {
        points.iter().copied().map(Self::from).collect()
    }

    pub fn length(self) -> f64 {
        self.dot(self).sqrt().max(LEAST_LENGTH)
    }

    /// How far this reaches along a direction of length 1.
    pub fn dot(self, direction: Self) -> f64 {
        self.x * direction.x + self.y * direction.y
    }

    /// How far this reaches to the left of a direction of length 1.
    pub fn cross(self, direction: Self) -> f64 {
        self.x * direction.y - self.y * direction.x
    }

    /// A quarter turn, anticlockwise on the page.
    pub fn turned_left(self) -> Self {
        Self::new(self.y, -self.x)
    }

    /// Has length 1, unless the points coincide.
    pub fn direction_to(self, target: Self) -> Self {
        let step = target - self;
        let length = step.length();
        Self::new(step.x / length, step.y / length)
    }

    /// The point at this share of the way to `target`.
    pub fn towards(self, target: Self, share: f64) -> Self {
        self + (target - self) * share
    }

    pub fn halfway_to(self, target: Self) -> Self {
        self.towards(target, 0.5)
    }
}

impl From<Point> for Vector {
    fn from((x, y): Point) -> Self {
        Self::new(x, y)
    }
}

impl Add for Vector {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self::new(self.x + other.x, self.y + other.y)
    }
}

impl Sub for Vector {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        Self::new(self.x - other.x, self.y - other.y)
    }
}

impl Mul<f64> for Vector {
    type Output = Self;

    fn mul(self, factor: f64) -> Self {
        Self::new(self.x * factor, self.y * factor)
    }
}

/// As a point of an SVG path.
impl fmt::Display for Vector {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        write!(formatter, "{:.1} {:.1}", self.x, self.y)
    }
}

/// The smallest upright rectangle around all that it has been told to cover.
pub struct Bounds {
    pub left: f64,
    pub top: f64,
    pub right: f64,
    pub bottom: f64,
}

impl Bounds {
    /// Inside out, so that the first thing covered sets every side.
    pub const EMPTY: Self = Self {
        left: f64::MAX,
        top: f64::MAX,
        right: f64::MIN,
        bottom: f64::MIN,
    };

    pub fn cover(&mut self, centre: Vector, size: Vector) {
        self.left = self.left.min(centre.x - size.x / 2.0);
        self.top = self.top.min(centre.y - size.y / 2.0);
        self.right = self.right.max(centre.x + size.x / 2.0);
        self.bottom = self.bottom.max(centre.y + size.y / 2.0);
    }
}
