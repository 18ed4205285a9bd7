//! Nests the tags of a page, closing those that HTML lets a writer leave open.

use html5gum::{DefaultEmitter, Error, StartTag, Token, Tokenizer};

use super::tags::{Tag, is_void};
use crate::document::flow::piece::DEEPEST;

const MOST_NODES: usize = 400_000;
const TABLE_SECTIONS: [&str; 3] = ["thead", "tbody", "tfoot"];

pub struct Tree {
    /// In the order of the page, after the root.
    nodes: Vec<Data>,
    /// Whether the end of the page could not be taken in.
    pub is_cut_short: bool,
}

#[derive(Default)]
struct Data {
    /// Empty for text.
    name: String,
    text: String,
    attributes: Vec<(String, String)>,
    children: Vec<usize>,
    line: usize,
}

#[derive(Clone, Copy)]
pub struct Node<'t> {
    tree: &'t Tree,
    pub index: usize,
}

impl Tree {
    pub fn parse(html: &str) -> Self {
        let root = Data {
            name: "html".to_owned(),
            ..Data::default()
        };
        let mut nesting = Nesting {
            nodes: vec![root],
            open: vec![0],
            line: 1,
        };
        let mut emitter = DefaultEmitter::<usize>::new_with_span();
        emitter.naively_switch_states(true);
        let (mut counted, mut is_cut_short) = (0, false);
        for token in Tokenizer::new_with_emitter(html, emitter).flatten() {
            let start = match &token {
                Token::StartTag(tag) => tag.span.start,
                Token::String(text) => text.span.start,
                _ => counted,
            };
            let passed = html.as_bytes().get(counted..start).unwrap_or_default();
            nesting.line += passed.iter().filter(|&&byte| byte == b'\n').count();
            counted += passed.len();
            match token {
                Token::StartTag(tag) => nesting.start(&tag),
                Token::EndTag(tag) => nesting.end(&string(&tag.name)),
                Token::String(text) => nesting.add(Data {
                    text: string(&text.value),
                    ..Data::default()
                }),
                Token::Error(error) => {
                    is_cut_short |= matches!(error.value, Error::EofInTag | Error::EofInComment);
                }
                Token::Comment(_) | Token::Doctype(_) => {}
            }
            if nesting.nodes.len() > MOST_NODES || nesting.open.len() > DEEPEST {
                is_cut_short = true;
                break;
            }
        }
        // What is never shown would take the rest of the page with it, were it left open.
        let hides = |&index: &usize| Tag::named(&nesting.nodes[index].name) == Tag::Unseen;
        is_cut_short |= nesting.open.iter().any(hides);
        Self {
            nodes: nesting.nodes,
            is_cut_short,
        }
    }

    pub fn root(&self) -> Node<'_> {
        Node {
            tree: self,
            index: 0,
        }
    }

    pub fn all(&self) -> impl Iterator<Item = Node<'_>> {
        (1..self.nodes.len()).map(|index| Node { tree: self, index })
    }
}

impl<'t> Node<'t> {
    fn data(self) -> &'t Data {
        &self.tree.nodes[self.index]
    }

    pub fn name(self) -> &'t str {
        &self.data().name
    }

    /// `None` for an element.
    pub fn text(self) -> Option<&'t str> {
        self.name().is_empty().then_some(&self.data().text)
    }

    pub fn line(self) -> usize {
        self.data().line
    }

    pub fn attribute(self, wanted: &str) -> Option<&'t str> {
        let (_, value) = self
            .data()
            .attributes
            .iter()
            .find(|(name, _)| name == wanted)?;
        Some(value)
    }

    pub fn number(self, attribute: &str) -> Option<i32> {
        self.attribute(attribute)?.trim().parse().ok()
    }

    pub fn classes(self) -> impl Iterator<Item = &'t str> {
        self.attribute("class")
            .unwrap_or_default()
            .split_whitespace()
    }

    pub fn has_class(self, wanted: &str) -> bool {
        self.classes().any(|class| class == wanted)
    }

    pub fn children(self) -> impl Iterator<Item = Node<'t>> {
        let children = self.data().children.iter();
        children.map(move |&index| Node { index, ..self })
    }

    /// Itself and all that is in it, in order.
    pub fn descendants(self) -> impl Iterator<Item = Node<'t>> {
        let mut last = self.index;
        while let Some(&child) = self.tree.nodes[last].children.last() {
            last = child;
        }
        (self.index..=last).map(move |index| Node { index, ..self })
    }

    pub fn find(self, name: &str) -> Option<Node<'t>> {
        self.descendants().find(|node| node.name() == name)
    }

    pub fn all_text(self) -> String {
        self.descendants().filter_map(Node::text).collect()
    }
}

struct Nesting {
    nodes: Vec<Data>,
    /// The root is never closed.
    open: Vec<usize>,
    line: usize,
}

impl Nesting {
    fn add(&mut self, data: Data) {
        let (parent, index) = (self.open[self.open.len() - 1], self.nodes.len());
        self.nodes[parent].children.push(index);
        let line = self.line;
        self.nodes.push(Data { line, ..data });
    }

    fn start(&mut self, tag: &StartTag<usize>) {
        let name = string(&tag.name);
        self.close_before(&name);
        // `<b/>` is an open tag to a browser, but whoever wrote it meant an empty one.
        let stays_open = !is_void(&name) && !tag.self_closing;
        let attributes = tag.attributes.iter();
        self.add(Data {
            name,
            attributes: attributes
                .map(|(name, value)| (string(name), string(&value.value)))
                .collect(),
            ..Data::default()
        });
        if stays_open {
            self.open.push(self.nodes.len() - 1);
        }
    }

    fn close_before(&mut self, name: &str) {
        let is_table = |open: &str| open == "table";
        let is_container = |open: &str| matches!(open, "table" | "td" | "th" | "ol" | "ul" | "dl");
        match name {
            "li" => self.close(|open| open == "li", is_container),
            "dt" | "dd" => self.close(|open| matches!(open, "dt" | "dd"), is_container),
            "td" | "th" => self.close(|open| matches!(open, "td" | "th"), is_table),
            "tr" | "thead" | "tbody" | "tfoot" => {
                self.close(|open| matches!(open, "td" | "th" | "caption"), is_table);
                self.close(|open| open == "tr", is_table);
                if name != "tr" {
                    self.close(|open| TABLE_SECTIONS.contains(&open), is_table);
                }
            }
            _ => {}
        }
        let tag = Tag::named(name);
        if tag.is_block() && name != "textarea" {
            self.close(
                |open| open == "p",
                |open| is_container(open) || open == "svg",
            );
        }
        if matches!(tag, Tag::Heading(_)) {
            self.close(is_heading, is_container);
        }
    }

    fn end(&mut self, name: &str) {
        let is_table_part = matches!(name, "table" | "tr") || TABLE_SECTIONS.contains(&name);
        let is_barrier =
            |open: &str| open == "table" || !is_table_part && matches!(open, "td" | "th");
        match name {
            // Each ends a line, even if it was never opened.
            "br" | "p" => {
                self.close(|open| open == name, is_barrier);
                self.add(Data {
                    name: name.to_owned(),
                    ..Data::default()
                });
            }
            _ if is_heading(name) => self.close(is_heading, is_barrier),
            _ => self.close(|open| open == name, is_barrier),
        }
    }

    /// Closes the innermost element that is wanted, unless a barrier is open inside it.
    fn close(&mut self, is_wanted: impl Fn(&str) -> bool, is_barrier: impl Fn(&str) -> bool) {
        for depth in (1..self.open.len()).rev() {
            let name = &self.nodes[self.open[depth]].name;
            if is_wanted(name) {
                return self.open.truncate(depth);
            } else if is_barrier(name) {
                return;
            }
        }
    }
}

fn is_heading(name: &str) -> bool {
    matches!(name.as_bytes(), [b'h', b'1'..=b'6'])
}

fn string(bytes: &[u8]) -> String {
    String::from_utf8_lossy(bytes).into_owned()
}
