//! XML from students, within bounds. DTDs are refused, so no entity can expand or name a file.

use roxmltree::{Document, Error, ParsingOptions};

const MOST_NODES: u32 = 4_000_000;
/// Each element keeps a copy of the namespaces around it, so nested ones cost their square.
const MOST_NAMESPACES: usize = 1_000;

pub fn parse(xml: &str) -> Result<Document<'_>, Error> {
    // Counted before parsing, since the parser's own limit is far higher.
    if xml.matches("xmlns").count() > MOST_NAMESPACES {
        return Err(Error::NamespacesLimitReached);
    }
    // DTDs are off by default.
    let options = ParsingOptions {
        nodes_limit: MOST_NODES,
        ..ParsingOptions::default()
    };
    Document::parse_with_options(xml, options)
}
