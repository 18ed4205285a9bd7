//! XML from students, within bounds. DTDs are refused, so no entity can expand or name a file.

use memchr::memmem;
use roxmltree::{Document, Error};

/// Of `<` and `=`. The parser makes room for a node or an attribute for each before it starts.
pub const MOST_MARKS: usize = 800_000;
/// Each element keeps a copy of the namespaces around it, so nested ones cost their square.
const MOST_NAMESPACES: usize = 1_000;

pub fn parse(xml: &str) -> Result<Document<'_>, Error> {
    // Counted before parsing, since the parser's own limit is far higher.
    if memmem::find_iter(xml.as_bytes(), "xmlns").count() > MOST_NAMESPACES {
        return Err(Error::NamespacesLimitReached);
    }
    if xml.len() > MOST_MARKS && xml.matches(['<', '=']).count() > MOST_MARKS {
        return Err(Error::NodesLimitReached);
    }
    // DTDs are off by default.
    Document::parse(xml)
}
