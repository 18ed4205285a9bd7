//! The words of any language, length by length.
//!
//! [`Lengths`] gives all the words of a length as one slice, whatever form the language has.
//! [`Census`] builds on it to list, count and sample them.

mod census;
mod lengths;

pub use census::Census;
pub use lengths::Lengths;
