//! What a page shows: glyphs, outlines and bitmaps, each with its place and its turn.
//!
//! `recorder` takes them down as the page is drawn, with `characters` to say what each glyph is.
//! `visibility` then sets aside what nobody would see. Lengths are in points, and y points down.

mod characters;
mod recorder;
mod visibility;

use hayro_interpret::hayro_syntax::Pdf;
pub use hayro_interpret::kurbo::Rect;

use crate::notation::geometry::Point;

pub use recorder::context;

/// How far a glyph reaches above its baseline and below it, as shares of its size.
const ASCENT: f64 = 0.7;
const DESCENT: f64 = 0.15;

pub struct Page {
    pub area: Rect,
    /// Both lists are in the order of drawing.
    pub glyphs: Vec<Glyph>,
    pub shapes: Vec<Shape>,
    pub omissions: Vec<Omission>,
}

/// When a mark was drawn. All the marks of a page are counted together.
pub type Turn = usize;

#[derive(Clone)]
pub struct Glyph {
    pub character: char,
    /// Where it starts, on its baseline.
    pub origin: Point,
    /// Of the baseline, at length 1.
    pub direction: Point,
    pub size: f64,
    pub advance: f64,
    pub turn: Turn,
}

/// One unbroken outline.
#[derive(Clone)]
pub struct Shape {
    /// A closed one ends on its first point.
    pub points: Vec<Point>,
    pub area: Rect,
    pub is_stroked: bool,
    /// Whether its line has a gap along the middle, as TikZ draws an accepting state.
    pub is_doubled: bool,
    pub turn: Turn,
}

/// Something on the page that is not read.
#[derive(Clone, Copy)]
pub struct Omission {
    pub cause: Cause,
    pub area: Rect,
    pub turn: Turn,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Cause {
    /// A bitmap, or a drawing that is no automaton.
    Picture,
    /// Ink over the text, which may change it.
    Scribble,
    /// Text that is white, tiny or switched off.
    Invisible,
    /// Text that is covered or off the page, so that what is left of its line may mislead.
    CutOff,
    Struck,
    Slanted,
    Annotation,
}

impl Cause {
    /// `None` for a picture.
    pub fn name(self) -> Option<&'static str> {
        match self {
            Self::Picture | Self::Scribble => None,
            Self::Invisible | Self::CutOff => Some("text that cannot be seen"),
            Self::Struck => Some("text that is struck out"),
            Self::Slanted => Some("slanted text"),
            Self::Annotation => Some("a note on the page"),
        }
    }

    /// Whether what is read in the same place may be only a part of what is meant.
    pub fn spoils_its_place(self) -> bool {
        matches!(self, Self::Scribble | Self::CutOff | Self::Annotation)
    }
}

impl Glyph {
    pub fn is_upright(&self) -> bool {
        self.direction.x > 0.999
    }

    pub fn end(&self) -> Point {
        self.origin + self.direction * self.advance
    }

    pub fn area(&self) -> Rect {
        let down = self.direction.turned() * self.size;
        let (above, below) = (down * -ASCENT, down * DESCENT);
        let (start, end) = (self.origin, self.end());
        area_of(&[start + above, start + below, end + above, end + below])
    }
}

impl Shape {
    pub fn ends(&self) -> [Point; 2] {
        [self.points[0], self.points[self.points.len() - 1]]
    }

    pub fn is_closed(&self) -> bool {
        let [first, last] = self.ends();
        self.points.len() > 2 && first.distance(last) < 0.02 * self.extent()
    }

    pub fn length(&self) -> f64 {
        let pieces = self.points.windows(2);
        pieces.map(|pair| pair[0].distance(pair[1])).sum()
    }

    pub fn extent(&self) -> f64 {
        self.area.width().max(self.area.height())
    }
}

pub fn pages(pdf: &Pdf) -> impl Iterator<Item = Page> {
    let mut memory = recorder::Memory::default();
    let pages = pdf.pages().iter();
    pages.map(move |page| visibility::seen(recorder::record(page, &mut memory)))
}

pub fn area_of(points: &[Point]) -> Rect {
    let corners = points
        .iter()
        .map(|point| Rect::new(point.x, point.y, point.x, point.y));
    union(corners)
}

pub fn union(areas: impl IntoIterator<Item = Rect>) -> Rect {
    let whole = areas.into_iter().reduce(|whole, area| whole.union(area));
    whole.unwrap_or_default()
}

pub fn centre(area: Rect) -> Point {
    Point::new(area.center().x, area.center().y)
}

pub fn holds(area: Rect, point: Point) -> bool {
    (area.x0..=area.x1).contains(&point.x) && (area.y0..=area.y1).contains(&point.y)
}
