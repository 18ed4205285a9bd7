//! A web page, or the HTML in which a platform keeps a typed answer, to a document.

use super::outline::{Builder, Document};

pub fn read(_html: &str) -> Document {
    Builder::default().finish()
}
