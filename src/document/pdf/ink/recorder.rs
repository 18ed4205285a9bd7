//! Takes down all that is drawn on a page, whether or not it can be seen.

use hayro_interpret::font::{self, GlyphRun, PositionedGlyph};
use hayro_interpret::hayro_syntax::object::{Array, Dict, Name};
use hayro_interpret::hayro_syntax::page::Page;
use hayro_interpret::kurbo::{self, Affine, BezPath, PathEl, Shape};
use hayro_interpret::{
    BlendMode, ClipPath, Context, Device, DrawMode, DrawProps, FillRule, Image, ImageDrawProps,
    InterpreterCache, InterpreterSettings, Paint, SoftMask, TransformExt, interpret_page,
};

use super::characters::{Meanings, UNITS_IN_EM};
use super::{Cause, Glyph, Omission, Rect, Turn, area_of};
use crate::notation::geometry::{Point, bezier};

/// On one page. Past any of them it is one picture.
const MOST_GLYPHS: usize = 20_000;
const MOST_OUTLINES: usize = 3_000;
const MOST_POINTS: usize = 200_000;
const MOST_OMISSIONS: usize = 1_000;

/// What is learnt of a file's fonts, and holds for all its pages.
#[derive(Default)]
pub struct Memory<'p> {
    cache: InterpreterCache<'p>,
    meanings: Meanings,
}

#[derive(Clone, Copy)]
pub struct Look {
    /// Red, green and blue; `None` for a pattern or a bitmap.
    pub colour: Option<[u8; 3]>,
    pub opacity: f32,
    /// Whether it is masked or blended, so that what is under it may show.
    pub is_blended: bool,
    /// Nothing outside this is drawn.
    pub clip: Rect,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Manner {
    Filled(FillRule),
    /// With the width of its line.
    Stroked(f64),
    Bitmap,
}

pub struct Painting {
    pub outlines: Vec<Vec<Point>>,
    pub area: Rect,
    pub manner: Manner,
    pub look: Look,
    pub turn: Turn,
}

#[derive(Default)]
pub struct Record {
    pub area: Rect,
    pub glyphs: Vec<(Glyph, Look)>,
    pub paintings: Vec<Painting>,
    pub omissions: Vec<Omission>,
}

struct Recorder<'m> {
    record: Record,
    meanings: &'m mut Meanings,
    clips: Vec<Rect>,
    /// The opacity of each open group, with those around it, and whether any is blended.
    groups: Vec<(f32, bool)>,
    turn: Turn,
    outlines: usize,
    points: usize,
}

pub fn page_area(page: &Page) -> Rect {
    let (width, height) = page.render_dimensions();
    Rect::new(0.0, 0.0, width.into(), height.into())
}

pub fn context<'p>(page: &Page<'p>, cache: &InterpreterCache<'p>) -> Context<'p> {
    let transform = page.initial_transform(true).to_kurbo();
    let settings = InterpreterSettings::default();
    Context::new(transform, page_area(page), cache, page.xref(), settings)
}

pub fn record<'p>(page: &Page<'p>, memory: &mut Memory<'p>) -> Record {
    let area = page_area(page);
    let mut recorder = Recorder {
        record: Record {
            area,
            omissions: annotations(page),
            ..Record::default()
        },
        meanings: &mut memory.meanings,
        clips: Vec::new(),
        groups: Vec::new(),
        turn: 0,
        outlines: 0,
        points: 0,
    };
    interpret_page(page, &mut context(page, &memory.cache), &mut recorder);
    if !recorder.is_full() {
        return recorder.record;
    }
    Record {
        area,
        omissions: vec![Omission {
            cause: Cause::Picture,
            area,
            turn: 0,
        }],
        ..Record::default()
    }
}

/// Those that may change what the page says: ink, stamps and strokes, and text that each viewer
/// sets for itself.
fn annotations(page: &Page) -> Vec<Omission> {
    let transform = page.initial_transform(true).to_kurbo();
    let omission = |annotation: Dict| {
        let is_read = match annotation.get::<Name>("Subtype")?.as_str() {
            "Link" | "Popup" | "Highlight" | "Underline" | "Squiggly" => true,
            "FreeText" | "Widget" => annotation.contains_key("AP"),
            _ => false,
        };
        let [left, bottom, right, top] = annotation.get::<[f64; 4]>("Rect")?;
        (!is_read).then(|| Omission {
            cause: Cause::Annotation,
            area: transform.transform_rect_bbox(Rect::new(left, bottom, right, top)),
            turn: Turn::MAX,
        })
    };
    let all = page.raw().get::<Array>("Annots").unwrap_or_default();
    let omissions = all.iter::<Dict>().filter_map(omission);
    omissions.take(MOST_OMISSIONS).collect()
}

fn point(point: kurbo::Point) -> Point {
    Point::new(point.x, point.y)
}

fn outlines(path: &BezPath, transform: Affine) -> Vec<Vec<Point>> {
    let mut outlines: Vec<Vec<Point>> = Vec::new();
    for element in path.elements() {
        match (transform * *element, outlines.last_mut()) {
            (PathEl::MoveTo(start), _) => outlines.push(vec![point(start)]),
            (_, None) => {}
            (PathEl::LineTo(end) | PathEl::QuadTo(_, end), Some(points)) => points.push(point(end)),
            (PathEl::CurveTo(first, second, end), Some(points)) => {
                let start = points[points.len() - 1];
                points.extend(bezier([start, point(first), point(second), point(end)]));
            }
            (PathEl::ClosePath, Some(points)) => points.push(points[0]),
        }
    }
    for points in &mut outlines {
        points.dedup_by(|later, earlier| later.distance(*earlier) < 1e-3);
    }
    let is_finite = |point: &Point| point.length().is_finite();
    outlines.retain(|points| points.len() > 1 && points.iter().all(is_finite));
    outlines
}

impl Recorder<'_> {
    fn is_full(&self) -> bool {
        self.record.glyphs.len() > MOST_GLYPHS
            || self.outlines > MOST_OUTLINES
            || self.points > MOST_POINTS
    }

    fn clip(&self) -> Rect {
        self.clips.last().copied().unwrap_or(self.record.area)
    }

    fn plain_look(&self) -> Look {
        let (opacity, is_blended) = self.groups.last().copied().unwrap_or((1.0, false));
        Look {
            colour: None,
            opacity,
            is_blended,
            clip: self.clip(),
        }
    }

    fn look(&self, props: &DrawProps) -> Look {
        let mut look = self.plain_look();
        look.is_blended |= props.soft_mask.is_some() || props.blend_mode != BlendMode::Normal;
        if let Paint::Color(colour) = &props.paint {
            let [red, green, blue, alpha] = colour.to_rgba().to_rgba8();
            look.colour = Some([red, green, blue]);
            look.opacity *= f32::from(alpha) / f32::from(u8::MAX);
        }
        look
    }

    fn paint(&mut self, path: &BezPath, transform: Affine, manner: Manner, look: Look) {
        self.points += path.elements().len();
        if self.is_full() {
            return;
        }
        let outlines = outlines(path, transform);
        if outlines.is_empty() {
            return;
        }
        let points = outlines.concat();
        self.outlines += outlines.len();
        self.points += points.len();
        self.turn += 1;
        self.record.paintings.push(Painting {
            area: area_of(&points),
            outlines,
            manner,
            look,
            turn: self.turn,
        });
    }

    fn glyph(&mut self, drawn: &PositionedGlyph, transform: Affine, look: Look) {
        let [along_x, along_y, up_x, up_y, x, y] = (transform * drawn.transform()).as_coeffs();
        let along = Point::new(along_x, along_y);
        let direction = along.unit();
        // Square to the baseline, so that a slanted font is no larger.
        let size = Point::new(up_x, up_y).dot(direction.turned()).abs() * UNITS_IN_EM;
        let width = match &**drawn {
            font::Glyph::Outline(glyph) => glyph.advance_width(),
            font::Glyph::Type3(glyph) => glyph.advance_width(),
        };
        let advance = width.map_or(UNITS_IN_EM / 2.0, f64::from) * along.length();
        let meaning = self.meanings.of(drawn);
        let mut origin = Point::new(x, y) + direction.turned() * (meaning.drop * size);
        if !(origin.length() + size + advance).is_finite() {
            return;
        }
        let advance = advance / meaning.characters.len() as f64;
        for character in meaning.characters {
            self.turn += 1;
            let glyph = Glyph {
                character,
                origin,
                direction,
                size,
                advance,
                turn: self.turn,
            };
            origin = glyph.end();
            self.record.glyphs.push((glyph, look));
        }
    }
}

impl<'p> Device<'p> for Recorder<'_> {
    fn draw_path(&mut self, path: &BezPath, props: DrawProps<'p>, mode: &DrawMode) {
        let manner = match mode {
            DrawMode::Fill(rule) => Manner::Filled(*rule),
            DrawMode::Stroke(line) | DrawMode::FillAndStroke(_, line) => {
                let scale = props.transform.determinant().abs().sqrt();
                Manner::Stroked(f64::from(line.line_width) * scale)
            }
            DrawMode::Invisible => return,
        };
        self.paint(path, props.transform, manner, self.look(&props));
    }

    fn draw_glyph_run(&mut self, run: &GlyphRun<'_, 'p>, props: DrawProps<'p>, mode: &DrawMode) {
        let mut look = self.look(&props);
        if matches!(mode, DrawMode::Invisible) {
            look.opacity = 0.0;
        }
        for drawn in run.glyphs() {
            if !self.is_full() {
                self.glyph(drawn, props.transform, look);
            }
        }
    }

    fn draw_image(&mut self, image: Image<'p, '_>, props: ImageDrawProps<'p>) {
        let has_a_mask = match &image {
            Image::Stencil(_) => true,
            Image::Raster(raster) => {
                let keys = raster.stream().dict();
                keys.contains_key("SMask") || keys.contains_key("Mask")
            }
        };
        let mut look = self.plain_look();
        look.is_blended |=
            has_a_mask || props.soft_mask.is_some() || props.blend_mode != BlendMode::Normal;
        let frame = Rect::new(0.0, 0.0, image.width().into(), image.height().into());
        self.paint(&frame.to_path(1.0), props.transform, Manner::Bitmap, look);
    }

    fn push_clip_path(&mut self, clip: &ClipPath) {
        self.clips
            .push(self.clip().intersect(clip.path.bounding_box()));
    }

    fn pop_clip(&mut self) {
        self.clips.pop();
    }

    fn push_transparency_group(&mut self, opacity: f32, mask: Option<SoftMask>, blend: BlendMode) {
        let outer = self.plain_look();
        let is_blended = outer.is_blended || mask.is_some() || blend != BlendMode::Normal;
        self.groups.push((outer.opacity * opacity, is_blended));
    }

    fn pop_transparency_group(&mut self) {
        self.groups.pop();
    }
}
