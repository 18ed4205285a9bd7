//! A Word document to a document.

use super::file::Reason;
use super::outline::{Builder, Document};

/// Gives the bytes of the package's part with this path, or `None` if there is no such part.
pub type Package<'a> = dyn FnMut(&str) -> Result<Option<Vec<u8>>, Reason> + 'a;

/// `name` is the file's, for messages.
pub fn read(_name: &str, _package: &mut Package) -> Result<Document, Reason> {
    Ok(Builder::default().finish())
}
