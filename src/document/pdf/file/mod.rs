//! Opening a PDF within limits.
//!
//! The parser unpacks and follows whatever a file holds, and cannot be stopped. So `streams`
//! measures what would be unpacked before the file is opened, and `content` what would be drawn
//! before a page is.

mod content;
mod streams;

use hayro_interpret::hayro_syntax::{LoadPdfError, Pdf};

pub use content::DEEPEST_NESTING;

const MOST_PAGES: usize = 200;

/// Why a PDF is not read.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Refusal {
    Encrypted,
    Damaged,
    TooManyPages,
    TooMuchData,
    TooMuchContent,
    TooDeep,
}

impl Refusal {
    pub fn cause(self) -> String {
        match self {
            Self::Encrypted => "it is encrypted".to_owned(),
            Self::Damaged => "it is damaged, or is not a PDF".to_owned(),
            Self::TooManyPages => format!("it has more than {MOST_PAGES} pages"),
            Self::TooMuchData => "it is too large once it is unpacked".to_owned(),
            Self::TooMuchContent => "its pages hold too much text or drawing".to_owned(),
            Self::TooDeep => "its parts are nested too deeply".to_owned(),
        }
    }
}

pub fn open(bytes: Vec<u8>) -> Result<Pdf, Refusal> {
    streams::check(&bytes)?;
    let pdf = Pdf::new(bytes).map_err(|error| match error {
        LoadPdfError::Decryption(_) => Refusal::Encrypted,
        LoadPdfError::Invalid => Refusal::Damaged,
    })?;
    match pdf.pages().len() {
        0 => return Err(Refusal::Damaged),
        1..=MOST_PAGES => {}
        _ => return Err(Refusal::TooManyPages),
    }
    content::check(&pdf)?;
    Ok(pdf)
}
