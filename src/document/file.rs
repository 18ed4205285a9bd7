//! One handed-in file: from its bytes to its text, or to the reason why it has none.

use std::path::PathBuf;

use super::decode::{decode, normalised};
use super::markup::from_html;
use super::names::{base_name, extension};
use crate::code::Code;
use crate::digest::Digest;
use crate::notation::is_structured;
use crate::phrase::quoted;

/// Pictures, and documents and archives that are not read.
const FOR_A_PERSON: [&str; 22] = [
    "pdf", "png", "jpg", "jpeg", "gif", "heic", "webp", "bmp", "tif", "tiff", "svg", "doc", "rtf",
    "odt", "pages", "xlsx", "pptx", "rar", "7z", "gz", "tar", "tgz",
];
/// How such files start, whatever they are called.
const SIGNATURES: [&[u8]; 6] = [
    b"%PDF",
    b"{\\rtf",
    b"\xff\xd8\xff",
    b"\x89PNG",
    b"GIF8",
    b"PK\x03\x04",
];

pub struct File {
    /// The path that the student knows it by.
    pub name: String,
    pub disk_path: Option<PathBuf>,
    /// Sorts later attempts last, where the platform says which is later.
    pub attempt: String,
    /// False for a sheet named for its student, so that `1.txt` is no answer to problem 1.
    pub name_counts: bool,
    /// A README, or a comment left on the platform. It never stands against a real answer.
    pub is_aside: bool,
    pub content: Content,
    /// Of all its bytes, where the content does not show them all.
    pub digest: Option<Digest>,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Content {
    Text(String),
    Refused(Reason),
}

/// Why an answer needs a person.
#[derive(Clone, Debug, PartialEq)]
pub struct Reason {
    pub code: Code,
    pub text: String,
}

impl Reason {
    pub fn new(code: Code, text: impl Into<String>) -> Self {
        Self {
            code,
            text: text.into(),
        }
    }

    pub fn for_a_person(name: &str) -> Self {
        Self::new(
            Code::NotText,
            format!(
                "{} is a picture or a document that a person must mark",
                quoted(name)
            ),
        )
    }
}

pub fn is_for_a_person(name: &str) -> bool {
    FOR_A_PERSON.contains(&extension(name).as_str())
}

/// The bytes as text, unless they are a picture or a document under another name.
pub fn as_text(bytes: Vec<u8>) -> Option<String> {
    if SIGNATURES
        .iter()
        .any(|signature| bytes.starts_with(signature))
    {
        return None;
    }
    decode(bytes)
}

pub fn is_html(name: &str, text: &str) -> bool {
    const DOCTYPE: &str = "<!doctype";
    let opening = text.trim_start().get(..DOCTYPE.len()).unwrap_or_default();
    let opens_as_a_page = opening.eq_ignore_ascii_case(DOCTYPE) && !is_structured(text);
    matches!(extension(name).as_str(), "html" | "htm") || opens_as_a_page
}

/// The text of a plain file or of a web page.
pub fn read(name: &str, bytes: Vec<u8>) -> Result<String, Reason> {
    if is_canvas_page(name, "link.html") {
        return Err(Reason::new(
            Code::NotText,
            "a link was handed in, which a person must follow",
        ));
    }
    let text = as_text(bytes).ok_or_else(|| Reason::for_a_person(name))?;
    if !is_html(name, &text) {
        return Ok(text);
    }
    let page = if is_canvas_page(name, "text.html") {
        without_title(text)
    } else {
        text
    };
    Ok(normalised(from_html(&page)))
}

/// `check` may be given the page with the download's prefix still on it.
fn is_canvas_page(name: &str, page: &str) -> bool {
    let last_part = base_name(name).rsplit('_').next().unwrap_or_default();
    last_part.eq_ignore_ascii_case(page)
}

/// Canvas opens the page with the assignment's title, which may well be "Exercise 2".
fn without_title(mut page: String) -> String {
    const CLOSING: &str = "</h1>";
    if let Some(start) = page.find("<h1")
        // The student's own text is in a `div` after the title.
        && !page[..start].contains("<div")
        && let Some(length) = page[start..].find(CLOSING)
    {
        page.replace_range(start..start + length + CLOSING.len(), "");
    }
    page
}
