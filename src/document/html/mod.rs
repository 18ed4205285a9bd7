//! A web page, or the HTML in which a platform keeps a typed answer, to a document.
//!
//! `typed` saves what only looks like a tag, `tree` nests the elements, and `page` reads them.

mod css;
mod equations;
mod lists;
mod page;
mod tables;
mod tags;
#[cfg(test)]
mod tests;
mod tree;
mod typed;

use super::flow::writer;
use super::outline::Document;

pub fn read(html: &str) -> Document {
    let tree = tree::Tree::parse(&typed::escaped(html));
    writer::write(page::read(&tree))
}
