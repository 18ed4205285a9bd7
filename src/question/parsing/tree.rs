//! Parse trees in brackets.
//!
//! ```text
//! S(a S(ε) b)        [S a [S ε] b]        (S a (S) b)        \Tree [.S a [.S ] b ]
//! ```
//!
//! A bracket that is a terminal is a leaf, so such a grammar's trees need the other kind.

use super::given::{Form, Given};
use crate::code::Code;
use crate::notation::{Diagnostic, Parsed, Reader};
use crate::question::reading::Placed;
use crate::theory::Item;

const BRACKETS: [(char, char); 2] = [('[', ']'), ('(', ')')];
const DEEPEST: usize = 200;
const MOST_NODES: usize = 1_000;

struct Node<'t> {
    item: Item,
    /// `None` for a leaf.
    children: Option<Vec<Node<'t>>>,
    written: &'t str,
}

struct Parser<'a, 't> {
    reader: &'a Reader<'a>,
    given: &'a Given,
    rest: &'t str,
    open: char,
    close: char,
    /// Whether a variable stands inside its bracket, and not before it.
    is_prefixed: bool,
    nodes: usize,
}

/// The brackets that a tree in this text would be built with.
pub fn brackets(reader: &Reader, text: &str) -> Option<(char, char)> {
    let mut free = BRACKETS
        .into_iter()
        .filter(|(open, _)| !reader.alphabet.uses(*open));
    free.find(|(open, _)| text.contains(*open))
}

/// The tree as its leftmost derivation. Each form has the place of the node that made it.
pub fn read(
    reader: &Reader,
    given: &Given,
    text: &str,
    (open, close): (char, char),
) -> Parsed<Vec<Placed<Form>>> {
    let rest = text.trim_start().trim_start_matches("\\Tree").trim_start();
    let mut parser = Parser {
        reader,
        given,
        rest,
        open,
        close,
        is_prefixed: rest.starts_with(open),
        nodes: 0,
    };
    let roots = parser.siblings(0)?;
    let ([root], "") = (&roots[..], parser.rest.trim_matches(['.', ' ', '\n'])) else {
        return Err(reader.unknown(text, "this is not one tree, such as `S(a S(ε) b)`"));
    };
    let mut frontier = vec![root];
    let mut forms = vec![Placed::new(vec![root.item], reader, root.written)];
    while let Some(place) = frontier.iter().position(|node| node.children.is_some()) {
        let node = frontier[place];
        frontier.splice(place..=place, node.children.iter().flatten());
        forms.push(Placed::new(
            frontier.iter().map(|node| node.item).collect(),
            reader,
            node.written,
        ));
    }
    Ok(forms)
}

impl<'t> Parser<'_, 't> {
    fn siblings(&mut self, depth: usize) -> Parsed<Vec<Node<'t>>> {
        let mut nodes = Vec::new();
        loop {
            self.skip_gaps();
            if depth > DEEPEST || self.nodes > MOST_NODES {
                return Err(Diagnostic::limit(
                    "the size of a tree",
                    MOST_NODES,
                    self.reader.span(self.rest),
                ));
            }
            if self.rest.is_empty() || self.rest.starts_with(self.close) {
                return Ok(nodes);
            }
            nodes.extend(self.node(depth)?);
        }
    }

    /// `None` for an ε.
    fn node(&mut self, depth: usize) -> Parsed<Option<Node<'t>>> {
        self.nodes += 1;
        let mut is_open = self.is_prefixed && self.accept(self.open);
        self.skip_gaps();
        let start = self.rest;
        if start.is_empty() || start.starts_with([self.open, self.close]) {
            return Err(self
                .reader
                .unknown(start, "a variable or a terminal is missing here"));
        }
        let (item, length) = match self.reader.leading_epsilon(start) {
            Some(length) => (None, length),
            None => {
                let (symbol, length) = self.reader.next_symbol(start);
                (Some(self.given.item(symbol)), length)
            }
        };
        let (written, rest) = start.split_at(length);
        self.rest = rest;
        is_open |= !self.is_prefixed && self.accept(self.open);
        let mut children = Vec::new();
        if is_open {
            children = self.siblings(depth + 1)?;
            if !self.accept(self.close) {
                return Err(self.reader.error(
                    Code::Syntax,
                    written,
                    "this node's bracket is never closed",
                ));
            }
        }
        let is_a_variable = item.is_some_and(|item| item.variable().is_some());
        if !is_a_variable && !children.is_empty() {
            return Err(self.reader.unknown(written, "only a variable has children"));
        }
        let children = (is_open && is_a_variable).then_some(children);
        Ok(item.map(|item| Node {
            item,
            children,
            written,
        }))
    }

    fn skip_gaps(&mut self) {
        let is_a_gap = |sign: char| {
            sign.is_whitespace() || ",.\"".contains(sign) && !self.reader.alphabet.uses(sign)
        };
        self.rest = self.rest.trim_start_matches(is_a_gap);
    }

    fn accept(&mut self, sign: char) -> bool {
        let after = self.rest.trim_start().strip_prefix(sign);
        self.rest = after.unwrap_or(self.rest);
        after.is_some()
    }
}
