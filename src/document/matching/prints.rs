//! What follows from a text having been inferred from the pages of a PDF.

use super::Location;
use super::pieces::Piece;
use crate::code::Code;
use crate::document::names::{extension, stem};
use crate::document::outline::Document;
use crate::document::reason::Reason;
use crate::notation::Span;
use crate::phrase::quoted;

/// The reading of this span is never sure. `other` is any doubt that it would have as typed text.
pub fn doubt(document: &Document, span: Span, other: Option<Reason>) -> Reason {
    let page = document
        .region(span.clone())
        .map_or(1, |region| region.page + 1);
    let from = format!("this was read from page {page} of a PDF");
    if document.is_partly_read(span) {
        let text = format!("{from}, but something on it or beside it was left out");
        return Reason::new(Code::PartlyRead, text);
    }
    match other {
        Some(other) => Reason::new(Code::FromPdf, format!("{from}; {}", other.text)),
        None => Reason::new(Code::FromPdf, from),
    }
}

pub fn with_page(mut reason: Reason, location: &Location) -> Reason {
    if let Some(region) = location.region {
        reason.text += &format!(" (see page {})", region.page + 1);
    }
    reason
}

/// Why a problem is not simply missing from a PDF: its heading or its answer may have been missed.
pub fn nothing_found(print: &Piece) -> Reason {
    let text = format!(
        "no answer to this problem was found in {}, but a PDF may hold more than can be read",
        quoted(&print.file.name)
    );
    Reason::new(Code::FromPdf, text)
}

/// Whether the PDF was made from the other file.
pub fn is_a_print_of(print: &Piece, source: &Piece) -> bool {
    let (print_name, source_name) = (&print.file.name, &source.file.name);
    extension(print_name) == "pdf"
        && (extension(source_name) == "tex"
            || stem(print_name) == stem(source_name)
                && source.print().is_none()
                && source
                    .excerpt
                    .as_ref()
                    .is_some_and(|excerpt| !excerpt.is_typed))
}
