//! A page as a picture, for staff to look at.

use hayro_interpret::font::{Glyph, GlyphRun};
use hayro_interpret::hayro_syntax::page::Page;
use hayro_interpret::kurbo::{Affine, BezPath};
use hayro_interpret::pattern::Pattern;
use hayro_interpret::{
    BlendMode, ClipPath, Device, DrawMode, DrawProps, Image, ImageDrawProps, InterpreterCache,
    InterpreterSettings, Paint, SoftMask, interpret_page,
};
use hayro_svg::{RenderCache, SvgRenderSettings};

use super::file::{self, DEEPEST_NESTING};
use super::ink;

/// Of all the bitmaps on a page.
const MOST_PIXELS: u64 = 100_000_000;
const MOST_MARKS: usize = 500_000;

/// Goes through all that drawing a page would, since that cannot be stopped once it has begun.
/// Unlike reading, drawing unpacks bitmaps, and enters patterns, masks and the glyphs of some fonts.
#[derive(Default)]
struct Rehearsal {
    pixels: u64,
    marks: usize,
    depth: usize,
    is_too_deep: bool,
}

/// `None` if the file is refused.
pub fn page_count(bytes: Vec<u8>) -> Option<usize> {
    Some(file::open(bytes).ok()?.pages().len())
}

/// Pages are counted from 0.
pub fn page_as_svg(bytes: Vec<u8>, page: usize) -> Option<String> {
    let pdf = file::open(bytes).ok()?;
    let page = pdf.pages().get(page)?;
    let on_white = SvgRenderSettings {
        bg_color: [u8::MAX; 4],
    };
    let settings = InterpreterSettings::default();
    can_be_drawn(page).then(|| hayro_svg::convert(page, &RenderCache::new(), &settings, &on_white))
}

fn can_be_drawn(page: &Page) -> bool {
    let mut rehearsal = Rehearsal::default();
    let mut context = ink::context(page, &InterpreterCache::new());
    interpret_page(page, &mut context, &mut rehearsal);
    rehearsal.is_within_limits()
}

impl<'p> Rehearsal {
    fn is_within_limits(&self) -> bool {
        self.pixels <= MOST_PIXELS && self.marks <= MOST_MARKS && !self.is_too_deep
    }

    fn enter(&mut self, draw: impl FnOnce(&mut Self)) {
        self.marks += 1;
        self.is_too_deep |= self.depth == DEEPEST_NESTING;
        if self.is_within_limits() {
            self.depth += 1;
            draw(self);
            self.depth -= 1;
        }
    }

    fn mask(&mut self, mask: Option<&SoftMask<'p>>) {
        if let Some(mask) = mask {
            self.enter(|inside| mask.interpret(inside));
        }
    }

    fn paint(&mut self, props: &DrawProps<'p>) {
        self.marks += 1;
        self.mask(props.soft_mask.as_ref());
        if let Paint::Pattern(pattern) = &props.paint
            && let Pattern::Tiling(tiling) = &**pattern
        {
            self.enter(|inside| {
                tiling.interpret(inside, Affine::IDENTITY, false);
            });
        }
    }
}

impl<'p> Device<'p> for Rehearsal {
    fn draw_path(&mut self, _: &BezPath, props: DrawProps<'p>, _: &DrawMode) {
        self.paint(&props);
    }

    fn draw_glyph_run(&mut self, run: &GlyphRun<'_, 'p>, props: DrawProps<'p>, _: &DrawMode) {
        self.paint(&props);
        for placed in run.glyphs() {
            if let Glyph::Type3(glyph) = &**placed {
                self.enter(|inside| {
                    glyph.interpret(inside, props.transform, placed.transform(), &props.paint);
                });
            }
        }
    }

    fn draw_image(&mut self, image: Image<'p, '_>, props: ImageDrawProps<'p>) {
        let pixels = u64::from(image.width()) * u64::from(image.height());
        self.pixels = self.pixels.saturating_add(pixels);
        self.mask(props.soft_mask.as_ref());
    }

    fn push_transparency_group(&mut self, _: f32, mask: Option<SoftMask<'p>>, _: BlendMode) {
        self.mask(mask.as_ref());
    }

    fn push_clip_path(&mut self, _: &ClipPath) {}

    fn pop_clip(&mut self) {}

    fn pop_transparency_group(&mut self) {}
}
