//! A file's bytes to text, and a student's texts to the part that answers each problem.

pub mod decode;
pub mod file;
mod flow;
pub mod html;
pub mod latex;
pub mod markup;
pub mod matching;
pub mod names;
pub mod outline;
pub mod prose;
pub mod sheet;
pub mod word;
