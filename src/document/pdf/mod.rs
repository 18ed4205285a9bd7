//! PDFs.

use hayro_interpret::InterpreterSettings;
use hayro_interpret::hayro_syntax::Pdf;
use hayro_svg::{RenderCache, SvgRenderSettings};

pub fn is_pdf(bytes: &[u8]) -> bool {
    bytes.starts_with(b"%PDF")
}

/// `None` if the file cannot be opened.
pub fn page_count(bytes: Vec<u8>) -> Option<usize> {
    Some(Pdf::new(bytes).ok()?.pages().len())
}

/// A page, counted from 0, as a picture.
pub fn page_as_svg(bytes: Vec<u8>, page: usize) -> Option<String> {
    let pdf = Pdf::new(bytes).ok()?;
    let on_white = SvgRenderSettings {
        bg_color: [u8::MAX; 4],
    };
    let settings = InterpreterSettings::default();
    Some(hayro_svg::convert(
        pdf.pages().get(page)?,
        &RenderCache::new(),
        &settings,
        &on_white,
    ))
}
