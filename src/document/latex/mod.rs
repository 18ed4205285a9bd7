//! LaTeX to a document.

use super::file::Reason;
use super::outline::{Builder, Document};

/// One of the submission's files that a document may take in.
pub struct Sibling<'a> {
    /// Its path within the submission.
    pub name: &'a str,
    pub text: &'a str,
}

/// Whether a text that is not named `.tex` is LaTeX with some structure, and not just mathematics.
pub fn recognises(_text: &str) -> bool {
    false
}

/// `most_bytes` limits the text once macros and other files are written out.
pub fn read(
    _name: &str,
    _text: &str,
    _siblings: &[Sibling],
    _most_bytes: usize,
) -> Result<Document, Reason> {
    Ok(Builder::default().finish())
}
