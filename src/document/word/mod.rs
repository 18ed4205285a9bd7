//! A Word document to a document.
//!
//! Elements are known by their local names alone, so strict and transitional files read alike.

mod body;
mod drawings;
mod elements;
mod equations;
mod fields;
mod numbering;
mod parts;
mod runs;
mod styles;
#[cfg(test)]
mod tests;

use super::flow::writer;
use super::outline::Document;
use super::reason::Reason;
use crate::notation::xml;
use numbering::Numbering;
use parts::Parts;
use styles::Styles;

/// Gives the bytes of the package's part with this path, or `None` if there is no such part.
pub type Package<'a> = dyn FnMut(&str) -> Result<Option<Vec<u8>>, Reason> + 'a;

/// `name` is the file's, for messages.
pub fn read(name: &str, package: &mut Package) -> Result<Document, Reason> {
    let mut parts = Parts { name, package };
    let paths = parts.paths()?;
    let styles = parts.read(&paths.styles, Styles::read)?;
    let numbering = parts.read(&paths.numbering, Numbering::read)?;
    let text = parts.text(&paths.main)?;
    let text = text.ok_or_else(|| parts.unreadable("it is not a Word document"))?;
    let tree = xml::parse(&text).map_err(|error| parts.unreadable(error))?;
    let body = elements::child(tree.root_element(), "body");
    let body = body.ok_or_else(|| parts.unreadable("it is not a Word document"))?;
    let styles = styles.unwrap_or_default();
    let mut reader = body::Reader::new(&styles, numbering.unwrap_or_else(Numbering::assumed));
    Ok(writer::write(reader.story(body, 0)))
}
