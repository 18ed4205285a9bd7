//! Finding elements and attributes by their local names.

use roxmltree::Node;

/// Marks that neither show nor change any text. A reviewer's comment is not the student's work.
#[rustfmt::skip]
const UNSEEN: [&str; 31] = [
    "bookmarkStart", "bookmarkEnd", "proofErr", "permStart", "permEnd", "commentRangeStart",
    "commentRangeEnd", "commentReference", "annotationRef", "moveFromRangeStart",
    "moveFromRangeEnd", "moveToRangeStart", "moveToRangeEnd", "customXmlInsRangeStart",
    "customXmlInsRangeEnd", "customXmlDelRangeStart", "customXmlDelRangeEnd",
    "customXmlMoveFromRangeStart", "customXmlMoveFromRangeEnd", "customXmlMoveToRangeStart",
    "customXmlMoveToRangeEnd", "lastRenderedPageBreak", "softHyphen", "tblGrid", "tblPrEx",
    "pgNum", "fldData", "rt", "del", "delText", "moveFrom",
];

pub fn name<'a>(node: Node<'a, '_>) -> &'a str {
    node.tag_name().name()
}

pub fn elements<'a, 'x>(node: Node<'a, 'x>) -> impl Iterator<Item = Node<'a, 'x>> {
    node.children().filter(Node::is_element)
}

pub fn children<'a, 'x>(node: Node<'a, 'x>, wanted: &str) -> impl Iterator<Item = Node<'a, 'x>> {
    elements(node).filter(move |&child| name(child) == wanted)
}

pub fn child<'a, 'x>(node: Node<'a, 'x>, wanted: &str) -> Option<Node<'a, 'x>> {
    children(node, wanted).next()
}

/// The element at the end of a path of children.
pub fn at<'a, 'x>(node: Node<'a, 'x>, path: &[&str]) -> Option<Node<'a, 'x>> {
    path.iter().try_fold(node, |node, step| child(node, step))
}

pub fn attribute<'a>(node: Node<'a, '_>, wanted: &str) -> Option<&'a str> {
    let found = node.attributes().find(|found| found.name() == wanted)?;
    Some(found.value())
}

pub fn value<'a>(node: Node<'a, '_>, path: &[&str]) -> Option<&'a str> {
    attribute(at(node, path)?, "val")
}

pub fn number<T: std::str::FromStr>(node: Node, path: &[&str]) -> Option<T> {
    value(node, path)?.trim().parse().ok()
}

/// A property that is on by being there, unless its value turns it off.
pub fn switch(node: Node, path: &[&str]) -> Option<bool> {
    let value = attribute(at(node, path)?, "val");
    Some(!matches!(value, Some("0" | "false" | "off")))
}

/// Whether it is deleted, a mere mark, or the properties of its parent.
fn is_unseen(node: Node) -> bool {
    name(node).ends_with("Pr") || UNSEEN.contains(&name(node))
}

/// What an element shows in its place, if it only wraps other elements.
fn unwrapped<'a, 'x>(node: Node<'a, 'x>) -> Option<Vec<Node<'a, 'x>>> {
    let holder = match name(node) {
        "ins" | "moveTo" | "hyperlink" | "smartTag" | "customXml" | "dir" | "bdo" | "ruby"
        | "rubyBase" => Some(node),
        "sdt" => {
            let is_placeholder = switch(node, &["sdtPr", "showingPlcHdr"]) == Some(true);
            let gallery = value(node, &["sdtPr", "docPartObj", "docPartGallery"]);
            let is_shown = !is_placeholder && gallery != Some("Table of Contents");
            child(node, "sdtContent").filter(|_| is_shown)
        }
        // Both say the same. A drawing is plainer in the newer form, and all else in the older.
        "AlternateContent" => match child(node, "Choice") {
            Some(choice) if child(choice, "drawing").is_some() => Some(choice),
            choice => child(node, "Fallback").or(choice),
        },
        _ => return None,
    };
    Some(holder.into_iter().flat_map(elements).collect())
}

/// The elements that are shown in a node, with no wrappers around them.
pub fn shown<'a, 'x>(node: Node<'a, 'x>) -> Vec<Node<'a, 'x>> {
    let mut found = Vec::new();
    let mut pending = Vec::from_iter(elements(node));
    pending.reverse();
    while let Some(next) = pending.pop() {
        match unwrapped(next) {
            Some(inside) => pending.extend(inside.into_iter().rev()),
            None if is_unseen(next) => {}
            None => found.push(next),
        }
    }
    found
}
