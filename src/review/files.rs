//! A student's files as the page shows them. Text goes as data, and never as a page of its own.

use serde::Deserialize;
use serde_json::{Value, json};

use super::session::View;
use crate::course::config::FileLimits;
use crate::course::submissions::collect::collect_with_nodes;
use crate::course::submissions::tree::Node;
use crate::course::submissions::{Identity, Part, Submission};
use crate::document::file::{File, as_text};
use crate::document::matching::stretches::Stretch;
use crate::document::names::extension;
use crate::document::outline::{Document, Region};
use crate::document::pdf;
use crate::error::{Error, Result};
use crate::guard::guarded;
use crate::notation::diagnostic::position;

/// In bytes, of one file.
const LONGEST_TEXT_SHOWN: usize = 200_000;
const MOST_FILES_SHOWN: usize = 100;
/// Enough of a file to tell what it is.
const SIGNATURE_BYTES: usize = 16;
const SVG: &str = "image/svg+xml";
/// The pictures that every browser shows, by how they start.
const SIGNATURES: [(&[u8], &str); 5] = [
    (b"\x89PNG", "image/png"),
    (b"\xff\xd8\xff", "image/jpeg"),
    (b"GIF8", "image/gif"),
    (b"RIFF", "image/webp"),
    (b"BM", "image/bmp"),
];

pub struct Picture {
    pub content_type: &'static str,
    pub bytes: Vec<u8>,
}

#[derive(Deserialize)]
pub struct Request {
    entry: usize,
}

/// A file or folder as if it were all of a student's work.
pub fn alone(node: &Node) -> Submission {
    Submission {
        identity: Identity::default(),
        parts: vec![Part::new(node, &node.name)],
    }
}

/// The files of something that may be given to a student.
pub fn of_entry(view: &View, request: &Request) -> Result<Value> {
    let node = view.intake.entries().nth(request.entry);
    let node = node.ok_or_else(|| Error::new("there is no such file"))?;
    let limits = view.course.file_limits;
    let (files, nodes) = collect_with_nodes(&alone(node), limits);
    Ok(shown(&files, &nodes, &[], 0, limits).into())
}

/// The part that is for `problem` is marked in each.
pub fn shown(
    files: &[File],
    nodes: &[Node],
    stretches: &[Stretch],
    problem: usize,
    limits: FileLimits,
) -> Vec<Value> {
    let mut shown = Vec::new();
    for (index, (file, node)) in files.iter().zip(nodes).enumerate().take(MOST_FILES_SHOWN) {
        let is_marked =
            |stretch: &&Stretch| stretch.file == index && stretch.problem == Some(problem);
        let mut value = content(file, node, stretches.iter().find(is_marked), limits);
        value["name"] = file.name.as_str().into();
        shown.push(value);
    }
    shown
}

fn content(file: &File, node: &Node, marked: Option<&Stretch>, limits: FileLimits) -> Value {
    let start = node.read(SIGNATURE_BYTES).unwrap_or_default();
    if pdf::is_pdf(&start) {
        let count = || pdf::page_count(node.read(limits.zip_size).ok()?);
        if let Some(Some(pages)) = guarded(count) {
            let mut shown = json!({"kind": "pdf", "pages": pages});
            if let (Ok(document), Some(stretch)) = (&file.content, marked) {
                outline(&mut shown, document.region(stretch.span.clone()));
            }
            return shown;
        }
    }
    match &file.content {
        Ok(document) => text(document, node, marked, limits),
        Err(_) if picture_type(&file.name, &start).is_some() => json!({"kind": "picture"}),
        Err(reason) => json!({"kind": "other", "text": reason.text}),
    }
}

/// Has a PDF open at this region.
pub fn outline(pdf: &mut Value, region: Option<Region>) {
    if let Some(Region {
        page,
        left,
        top,
        right,
        bottom,
    }) = region
    {
        pdf["page"] = page.into();
        pdf["region"] = json!([left, top, right - left, bottom - top]);
    }
}

/// LaTeX is shown as it was written, and Word or HTML as it was read.
fn text(document: &Document, node: &Node, marked: Option<&Stretch>, limits: FileLimits) -> Value {
    let has_source =
        document.is_converted() && document.has_lines() && document.included.is_empty();
    let is_latex = has_source && extension(&node.name) == "tex";
    let source = if is_latex {
        node.read(limits.file_size).ok().and_then(as_text)
    } else {
        None
    };
    let line_of = |offset: usize| match source {
        Some(_) => document.place(offset).line,
        None => position(&document.text, offset).0,
    };
    let lines = marked.and_then(|stretch| {
        let part = document.text.get(stretch.span.clone())?;
        let start = stretch.span.end - part.trim_start().len();
        Some([line_of(start), line_of(start + part.trim().len())])
    });
    let text = source.as_ref().unwrap_or(&document.text);
    json!({
        "kind": "text",
        "text": text[..text.floor_char_boundary(LONGEST_TEXT_SHOWN)],
        "lines": lines,
    })
}

fn picture_type(name: &str, bytes: &[u8]) -> Option<&'static str> {
    if extension(name) == "svg" {
        return Some(SVG);
    }
    let found = SIGNATURES
        .iter()
        .find(|(start, _)| bytes.starts_with(start));
    found.map(|&(_, content_type)| content_type)
}

/// One of a student's files if it is a picture, or a page of it if it is a PDF.
pub fn picture(
    submission: &Submission,
    file: usize,
    page: usize,
    limits: FileLimits,
) -> Option<Picture> {
    let (_, nodes) = collect_with_nodes(submission, limits);
    let node = nodes.get(file)?;
    let bytes = node.read(limits.zip_size).ok()?;
    if pdf::is_pdf(&bytes) {
        return Some(Picture {
            content_type: SVG,
            bytes: guarded(|| pdf::page_as_svg(bytes, page))??.into(),
        });
    }
    Some(Picture {
        content_type: picture_type(&node.name, &bytes)?,
        bytes,
    })
}
