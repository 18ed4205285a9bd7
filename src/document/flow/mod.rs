//! What Word documents and web pages have in common.
//!
//! A reader of either turns its file into a row of [`piece::Piece`]s, with the help of `paragraph`
//! and `tables`. Then `writer` nests the lists and makes the document.

pub mod boxes;
pub mod fonts;
mod forms;
pub mod labels;
pub mod lists;
pub mod math;
pub mod numerals;
pub mod paragraph;
pub mod piece;
pub mod tables;
#[cfg(test)]
pub mod testing;
pub mod writer;
