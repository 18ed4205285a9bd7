//! Random automata, laid out as the FSM designer lays them out, in its pixels.

use super::Point;
use crate::notation::Automaton;
use crate::theory::random::Random;
use crate::theory::{Alphabet, Arrow};

pub const RADIUS: f64 = 30.0;
pub const TEXT_HEIGHT: f64 = 20.0;
const TEXT_MARGIN: f64 = 5.0;
/// With their widths.
const LABELS: [(&str, f64); 5] = [
    ("a", 8.9),
    ("b", 10.0),
    ("c", 8.9),
    ("a,b", 23.9),
    ("a,b,c", 37.8),
];

pub struct Sketch {
    pub centres: Vec<Point>,
    pub accepting: Vec<bool>,
    /// The first is the start arrow, which points at the first state.
    pub links: Vec<Link>,
}

pub struct Link {
    pub from: Option<usize>,
    pub to: usize,
    pub course: Course,
    pub label: &'static str,
    pub label_width: f64,
    /// The direction from the middle of the link to its label.
    pub side: Point,
}

pub enum Course {
    Line(Point, Point),
    /// In degrees, from the tail to the head.
    Arc {
        centre: Point,
        radius: f64,
        angles: [f64; 2],
    },
}

impl Course {
    pub fn at(&self, share: f64) -> Point {
        match *self {
            Self::Line(tail, head) => tail + (head - tail) * share,
            Self::Arc {
                centre,
                radius,
                angles: [tail, head],
            } => centre + Point::towards(tail + (head - tail) * share) * radius,
        }
    }

    pub fn head(&self) -> [Point; 3] {
        let tip = self.at(1.0);
        let direction = (tip - self.at(0.999)).unit();
        let (back, wing) = (tip - direction * 8.0, direction.turned() * 5.0);
        [tip, back + wing, back - wing]
    }
}

impl Link {
    /// A corner of the text's margin is on the link, and slides to a side's middle near the axes.
    pub fn label_centre(&self) -> Point {
        let Point { x: cosine, y: sine } = self.side;
        let corner = Point::new(
            (self.label_width / 2.0 + TEXT_MARGIN).copysign(cosine),
            (TEXT_HEIGHT / 2.0 + TEXT_MARGIN).copysign(sine),
        );
        let slide = sine.powi(41) * corner.x - cosine.powi(11) * corner.y;
        self.course.at(0.5) + corner + self.side.turned() * slide
    }
}

impl Sketch {
    pub fn random(seed: u64) -> Self {
        let mut random = Random::new(seed);
        let count = 2 + random.below(6);
        // Half are on an exact grid, where lines cross at their middles and lie on one another.
        let jitter = [1, 50][random.below(2)];
        let mut cells: Vec<usize> = (0..9).collect();
        let mut centres = Vec::new();
        for _ in 0..count {
            let cell = cells.remove(random.below(cells.len()));
            let [x, y] = [cell % 3, cell / 3].map(|at| 150 * at + 150 + random.below(jitter));
            centres.push(Point::new(x as f64, y as f64));
        }
        let mut accepting: Vec<_> = (0..count).map(|_| random.below(3) == 0).collect();
        accepting[count - 1] = true;

        let outward = Point::towards(45.0 * random.below(8) as f64);
        let start = Link {
            from: None,
            to: 0,
            course: Course::Line(centres[0] + outward * 65.0, centres[0] + outward * RADIUS),
            label: "",
            label_width: 0.0,
            side: outward,
        };
        let mut links = vec![start];
        for _ in 0..2 * count {
            let (from, to) = (random.below(count), random.below(count));
            if links.iter().all(|it| (it.from, it.to) != (Some(from), to)) {
                links.push(link(&mut random, &centres, from, to));
            }
        }
        Self {
            centres,
            accepting,
            links,
        }
    }

    /// Whether the automaton is this one, state for state.
    pub fn is(&self, automaton: &Automaton, alphabet: &Alphabet) -> bool {
        let mut drawn = Vec::new();
        for link in &self.links[1..] {
            let symbols = link.label.split(',').map(|name| alphabet.find(name));
            drawn.extend(symbols.map(|symbol| (link.from, symbol, link.to)));
        }
        let nfa = &automaton.nfa;
        let was_drawn = |arrow: &Arrow| {
            drawn.contains(&(Some(arrow.from.index()), arrow.label, arrow.to.index()))
        };
        nfa.arrows.len() == drawn.len()
            && nfa.arrows.iter().all(was_drawn)
            && nfa.accepting == self.accepting
            && nfa.starts.iter().map(|state| state.index()).eq([0])
    }
}

fn link(random: &mut Random, centres: &[Point], from: usize, to: usize) -> Link {
    let (tail, head) = (centres[from], centres[to]);
    let direction = (head - tail).unit();
    let sign = [1.0, -1.0][random.below(2)];
    let (course, side) = if from == to {
        let angle = 15.0 * random.below(24) as f64;
        let side = Point::towards(angle);
        let course = Course::Arc {
            centre: tail + side * (1.5 * RADIUS),
            radius: 0.75 * RADIUS,
            angles: [angle - 144.0, angle + 144.0],
        };
        (course, side)
    } else if random.below(2) == 0 {
        let course = Course::Line(tail + direction * RADIUS, head - direction * RADIUS);
        (course, direction.turned() * sign)
    } else {
        // The arc goes through both centres, and is cut short by a radius at each end.
        let side = direction.turned() * sign;
        let half_angle = 15.0 + random.below(60) as f64;
        let half = Point::towards(half_angle);
        let radius = tail.distance(head) / 2.0 / half.y;
        let middle = side.y.atan2(side.x).to_degrees();
        let sweep = sign * (half_angle - (RADIUS / radius).to_degrees());
        let course = Course::Arc {
            centre: (tail + head) * 0.5 - side * (radius * half.x),
            radius,
            angles: [middle + sweep, middle - sweep],
        };
        (course, side)
    };
    let (label, label_width) = LABELS[random.below(LABELS.len())];
    Link {
        from: Some(from),
        to,
        course,
        label,
        label_width,
        side,
    }
}
