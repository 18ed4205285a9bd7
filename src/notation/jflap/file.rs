//! Finding one's way in a JFLAP file of any version.
//!
//! Where the versions name an element differently, a function here takes all of its tags.

use roxmltree::Node;

use crate::notation::Reader;

/// The types of the structures that version 8's editor puts around a machine.
const WRAPPERS: [&str; 2] = ["editor_panel", "transition_graph"];

pub struct File<'r, 'a> {
    pub reader: &'r Reader<'a>,
    xml: &'a str,
    /// What JFLAP calls the content, such as `fa`. It is empty if the file does not say.
    pub type_name: &'r str,
    /// The element that holds the machine, the grammar or the regex.
    pub root: Node<'r, 'a>,
    /// Its children, but for the states and arrows.
    parts: Vec<Node<'r, 'a>>,
}

impl<'r, 'a> File<'r, 'a> {
    /// `top` is the outermost element of `xml`, which is a slice of the reader's text.
    pub fn new(reader: &'r Reader<'a>, xml: &'a str, top: Node<'r, 'a>) -> Self {
        if child(top, &["type"]).is_none() {
            // Version 8 gives the type as an attribute.
            for root in top.descendants() {
                if let Some(type_name) = root.attribute("type")
                    && !WRAPPERS.contains(&type_name)
                {
                    return Self {
                        reader,
                        xml,
                        type_name,
                        root,
                        parts: parts_of(root),
                    };
                }
            }
        }
        let root = child(top, &["automaton"]).unwrap_or(top);
        Self {
            reader,
            xml,
            type_name: text(top, &["type"]).trim(),
            root,
            parts: parts_of(root),
        }
    }

    pub fn is_version_8(&self) -> bool {
        self.root.has_attribute("type")
    }

    /// The node's slice of the file, for a message to point at.
    pub fn written(&self, node: Node) -> &'a str {
        &self.xml[node.range()]
    }

    /// Runs `read` on a child's text, cleaned as typed text is, with spans that lead to the file.
    pub fn field<T>(&self, node: Node, tags: &[&str], read: impl FnOnce(&Reader) -> T) -> T {
        let place = match child(node, tags) {
            Some(element) => element.first_child().unwrap_or(element),
            None => node,
        };
        self.reader
            .field(text(node, tags), self.written(place), read)
    }

    /// Version 8's part of this type, or else the root, under which older versions keep everything.
    pub fn part(&self, part_type: &str) -> Node<'r, 'a> {
        self.parts
            .iter()
            .copied()
            .find(|node| node.attribute("type") == Some(part_type) || node.has_tag_name(part_type))
            .unwrap_or(self.root)
    }

    /// The elements of a part that have one of these tags.
    pub fn elements(
        &self,
        part_type: &str,
        tags: &'static [&str],
    ) -> impl Iterator<Item = Node<'r, 'a>> + use<'r, 'a> {
        self.part(part_type)
            .children()
            .filter(|node| has_tag(*node, tags))
    }

    /// The names in one of version 8's alphabets. Older versions declare none.
    pub fn symbols(&self, part_type: &str) -> Vec<&'r str> {
        self.elements(part_type, &["symbol"])
            .filter_map(|node| node.text())
            .collect()
    }
}

fn parts_of<'r, 'a>(root: Node<'r, 'a>) -> Vec<Node<'r, 'a>> {
    let elements = root.children().filter(Node::is_element);
    elements
        .filter(|node| !has_tag(*node, &["state", "transition"]))
        .collect()
}

#[inline]
fn has_tag(node: Node, tags: &[&str]) -> bool {
    node.is_element() && tags.contains(&node.tag_name().name())
}

/// The last child that has one of these tags.
#[inline]
pub fn child<'r, 'a>(node: Node<'r, 'a>, tags: &[&str]) -> Option<Node<'r, 'a>> {
    node.children().rfind(|child| has_tag(*child, tags))
}

/// The text of that child, which is empty if there is none.
#[inline]
pub fn text<'r>(node: Node<'r, '_>, tags: &[&str]) -> &'r str {
    child(node, tags)
        .and_then(|child| child.text())
        .unwrap_or_default()
}
