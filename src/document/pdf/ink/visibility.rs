//! Which of the marks on a page a reader would see.

use hayro_interpret::FillRule;
use rustc_hash::FxHashSet;

use super::recorder::{Look, Manner, Painting, Record};
use super::{Cause, Glyph, Omission, Page, Rect, Shape, Turn, area_of, centre, holds};
use crate::notation::geometry::Point;

const PAPER: [u8; 3] = [u8::MAX; 3];
/// In points. A subscript in a footnote has 5, and one in a drawing that was scaled down has less.
const SMALLEST_SIZE: f64 = 2.5;
/// Between a mark and what is behind it, in the channel where they differ most, out of 255.
const LEAST_CONTRAST: f32 = 16.0;
const LEAST_COVERING_OPACITY: f32 = 0.85;
/// In points. A thinner fill is a line, unless it is white.
const THINNEST_COVER: f64 = 2.5;
/// A white line this wide is correction fluid.
const THINNEST_ERASER: f64 = 3.0;

/// The paintings that hide what is under them, in their turns.
struct Covers<'r>(Vec<&'r Painting>);

pub fn seen(record: Record) -> Page {
    let covers = Covers::among(&record.paintings);
    let mut page = Page {
        area: record.area,
        glyphs: Vec::new(),
        shapes: Vec::new(),
        omissions: record.omissions,
    };
    let mut hidden = Vec::new();
    for (glyph, look) in record.glyphs {
        match covers.hiding(&glyph, &look) {
            None => page.glyphs.push(glyph),
            Some(cause) => hidden.push((glyph, cause)),
        }
    }
    // A state is often made accepting by drawing it again, name and all.
    let place = |glyph: &Glyph| {
        (
            glyph.character,
            glyph.origin.x.round() as i64,
            glyph.origin.y.round() as i64,
        )
    };
    let shown = FxHashSet::from_iter(page.glyphs.iter().map(place));
    for (glyph, cause) in hidden {
        if glyph.character != ' ' && !shown.contains(&place(&glyph)) {
            page.omit(cause, glyph.area(), glyph.turn);
        }
    }
    for painting in &record.paintings {
        add(painting, &covers, &mut page);
    }
    page
}

impl Page {
    /// A mark that is next to the last one omitted, for the same cause, becomes a part of that.
    pub fn omit(&mut self, cause: Cause, area: Rect, turn: Turn) {
        let reach = area.height().min(area.width());
        match self.omissions.last_mut() {
            Some(last) if last.cause == cause && last.area.inflate(reach, 0.0).overlaps(area) => {
                last.area = last.area.union(area);
            }
            _ => self.omissions.push(Omission { cause, area, turn }),
        }
    }
}

fn add(painting: &Painting, covers: &Covers, page: &mut Page) {
    let Painting { look, turn, .. } = painting;
    if !look.clip.overlaps(painting.area) || look.opacity == 0.0 {
        return;
    }
    if painting.manner == Manner::Bitmap {
        let area = painting.area.intersect(look.clip);
        let is_over = |glyph: &Glyph| glyph.turn < *turn && holds(area, centre(glyph.area()));
        let cause = if page.glyphs.iter().any(is_over) {
            Cause::Scribble
        } else {
            Cause::Picture
        };
        return page.omit(cause, area, *turn);
    }
    for points in &painting.outlines {
        let area = area_of(points);
        let samples = [0.0, 0.25, 0.5, 0.75, 1.0].map(|share| Point::along(points, share));
        if covers.all_over(&samples, *turn) {
            continue;
        }
        let is_faint = samples
            .iter()
            .all(|&point| covers.is_faint(look, point, *turn));
        let width = match painting.manner {
            Manner::Stroked(width) => Some(width),
            Manner::Filled(_) | Manner::Bitmap => None,
        };
        // The same outline may be filled, then stroked, and then stroked again in white.
        let mut recent = page.shapes.iter_mut().rev().take(painting.outlines.len());
        match recent.find(|shape| shape.area == area) {
            Some(same) if is_faint => same.is_doubled |= same.is_stroked && width.is_some(),
            Some(same) => same.is_stroked |= width.is_some(),
            None if !is_faint => page.shapes.push(Shape {
                points: points.clone(),
                area,
                is_stroked: width.is_some(),
                is_doubled: false,
                turn: *turn,
            }),
            None => {
                let is_a_frame = samples[0] == samples[4];
                if let Some(width) = width.filter(|&width| width >= THINNEST_ERASER && !is_a_frame)
                {
                    page.omit(Cause::Scribble, area.inflate(width, width), *turn);
                }
            }
        }
    }
}

impl<'r> Covers<'r> {
    fn among(paintings: &'r [Painting]) -> Self {
        let is_a_cover = |painting: &&Painting| {
            let Painting { look, area, .. } = painting;
            !matches!(painting.manner, Manner::Stroked(_))
                && look.opacity >= LEAST_COVERING_OPACITY
                && !look.is_blended
                && (area.width().min(area.height()) >= THINNEST_COVER || look.colour == Some(PAPER))
        };
        Self(paintings.iter().filter(is_a_cover).collect())
    }

    /// Those before this turn, and those after it.
    fn around(&self, turn: Turn) -> (&[&'r Painting], &[&'r Painting]) {
        let earlier = self.0.partition_point(|cover| cover.turn < turn);
        let not_later = self.0.partition_point(|cover| cover.turn <= turn);
        (&self.0[..earlier], &self.0[not_later..])
    }

    fn hiding(&self, glyph: &Glyph, look: &Look) -> Option<Cause> {
        let middle = centre(glyph.area());
        let is_squeezed = glyph.advance > 0.0 && glyph.advance < 0.05 * glyph.size;
        if glyph.size < SMALLEST_SIZE
            || is_squeezed
            || look.clip.width().min(look.clip.height()) < SMALLEST_SIZE
            || [middle, glyph.origin, glyph.end()]
                .iter()
                .all(|&point| self.is_faint(look, point, glyph.turn))
        {
            return Some(Cause::Invisible);
        }
        let is_cut_off = !holds(look.clip, middle) || self.all_over(&[middle], glyph.turn);
        is_cut_off.then_some(Cause::CutOff)
    }

    /// Whether one later cover lies over all of these points.
    fn all_over(&self, points: &[Point], turn: Turn) -> bool {
        let (_, later) = self.around(turn);
        let is_over_all = |cover: &&Painting| points.iter().all(|&point| lies_over(cover, point));
        later.iter().any(is_over_all)
    }

    /// A bitmap or a pattern behind it is taken to be as light as paper.
    fn is_faint(&self, look: &Look, point: Point, turn: Turn) -> bool {
        let Some(colour) = look.colour else {
            return look.opacity == 0.0;
        };
        let (earlier, _) = self.around(turn);
        let behind = earlier.iter().rfind(|cover| lies_over(cover, point));
        let behind = behind.and_then(|cover| cover.look.colour).unwrap_or(PAPER);
        let contrast = (0..3).map(|channel| colour[channel].abs_diff(behind[channel]));
        f32::from(contrast.max().unwrap_or(0)) * look.opacity < LEAST_CONTRAST
    }
}

/// By the winding number: how often the outlines go round the point.
fn lies_over(cover: &Painting, point: Point) -> bool {
    if !holds(cover.area, point) || !holds(cover.look.clip, point) {
        return false;
    }
    let mut winding = 0_i32;
    for outline in &cover.outlines {
        for (&from, &to) in outline.iter().zip(outline.iter().cycle().skip(1)) {
            let side = (to - from).turned().dot(point - from);
            if from.y <= point.y && point.y < to.y && side > 0.0 {
                winding += 1;
            } else if to.y <= point.y && point.y < from.y && side < 0.0 {
                winding -= 1;
            }
        }
    }
    match cover.manner {
        Manner::Filled(FillRule::EvenOdd) => winding % 2 != 0,
        _ => winding != 0,
    }
}
