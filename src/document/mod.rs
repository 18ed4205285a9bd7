//! A file's bytes to text, and that text to the part that answers each problem.

pub mod decode;
pub mod markup;
pub mod sheet;
