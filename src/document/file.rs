//! One handed-in file: from its bytes to its document, or to the reason why it has none.

use std::path::PathBuf;

use super::decode::decode;
use super::names::{base_name, extension};
use super::outline::Document;
use super::reason::Reason;
use super::{html, latex, typed};
use crate::code::Code;
use crate::digest::{Digest, digest};
use crate::notation::is_structured;

/// Pictures, and documents and archives that are not read as text.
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
    /// Whether another of the student's files takes this one in.
    pub is_included: bool,
    pub content: Result<Document, Reason>,
    /// Of all that it holds, unless its document is just its own text.
    pub digest: Option<Digest>,
}

/// A text file, as far as it can be read alone.
pub enum Text {
    Typed(Document),
    /// With the digest of its source.
    Page(Document, Digest),
    /// It may take in other files, and so has to wait for them.
    Latex(String),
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

pub fn read(name: &str, bytes: Vec<u8>) -> Result<Text, Reason> {
    if is_canvas_page(name, "link.html") {
        return Err(Reason::new(
            Code::NotText,
            "a link was handed in, which a person must follow",
        ));
    }
    let text = as_text(bytes).ok_or_else(|| Reason::for_a_person(name))?;
    if is_canvas_page(name, "text.html") {
        return Ok(page(&without_title(text)));
    }
    if is_html(name, &text) {
        return Ok(page(&text));
    }
    if is_latex(name, &text) {
        return Ok(Text::Latex(text));
    }
    Ok(Text::Typed(typed::read(text)))
}

pub fn page(html: &str) -> Text {
    Text::Page(html::read(html), digest(&[html.as_bytes()]))
}

pub fn is_latex(name: &str, text: &str) -> bool {
    match extension(name).as_str() {
        // One with no LaTeX in it was typed like any other, and its braces are sets.
        "tex" | "tikz" => text.contains(['\\', '$']),
        "py" | "toml" => false,
        _ => text.contains('\\') && latex::recognises(text),
    }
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
