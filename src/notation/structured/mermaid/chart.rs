//! What both kinds of Mermaid diagram share: nodes by their ids, labels, classes and styles.

use rustc_hash::FxHashMap;

use super::{take_line, take_until, take_word};
use crate::keywords::Keyword;
use crate::notation::structured::caption;
use crate::notation::structured::sketch::{Appearance, Look, Node, Sketch};
use crate::notation::{Diagnostic, Parsed, Reader};
use crate::phrase::quoted;

/// What a style may say to keep a link from being seen, without spaces.
const HIDING: [&str; 6] = [
    "none",
    "hidden",
    "transparent",
    "opacity:0,",
    "width:0,",
    "width:0px,",
];

#[derive(Default)]
pub struct Chart<'t> {
    pub sketch: Sketch<'t>,
    numbers: FxHashMap<&'t str, usize>,
    /// Nodes in a class with a name such as `accept`, with that name.
    called_accepting: Vec<(usize, &'t str)>,
}

impl<'t> Chart<'t> {
    /// The node with this id, which is added if it is new.
    pub fn node(&mut self, reader: &Reader, id: &'t str) -> Parsed<usize> {
        if let Some(&number) = self.numbers.get(id) {
            return Ok(number);
        }
        let number = self.unnamed_node(reader, id, Look::State)?;
        self.numbers.insert(id, number);
        Ok(number)
    }

    /// A node that no id leads to.
    pub fn unnamed_node(&mut self, reader: &Reader, written: &'t str, look: Look) -> Parsed<usize> {
        let number = self.sketch.nodes.len();
        // Two nodes to spare, for the marks of the start and the end.
        let most = reader.settings.limits.states;
        if number > most + 1 {
            return Err(Diagnostic::limit("states", most, None));
        }
        self.sketch.nodes.push(Node {
            id: written,
            caption: written.to_owned(),
            look,
            appearance: Appearance::default(),
            written,
        });
        Ok(number)
    }

    pub fn find(&self, id: &str) -> Option<usize> {
        self.numbers.get(id).copied()
    }

    /// Takes `:::name` off `rest`, if that comes next.
    pub fn class_suffix(&mut self, node: usize, rest: &mut &'t str) {
        if let Some(after) = rest.strip_prefix(":::") {
            *rest = after;
            self.add_class(node, take_id(rest));
        }
    }

    fn add_class(&mut self, node: usize, class: &'t str) {
        self.sketch.nodes[node].appearance.add(class);
        let lower = class.to_lowercase();
        if Keyword::Accepting.is(lower.trim_end_matches("state").trim_end_matches(['_', '-'])) {
            self.called_accepting.push((node, class));
        }
    }

    /// Takes a statement about looks off `rest`, if one comes next, and says whether it did.
    pub fn styling(&mut self, reader: &Reader, rest: &mut &'t str) -> Parsed<bool> {
        let mut after = *rest;
        let keyword = take_word(&mut after);
        let argument = after.trim_start_matches([' ', '\t']);
        let has_argument = argument.len() < after.len() && argument.starts_with(is_id_character);
        let mut take_statement = || take_until(&mut after, |c| c == '\n' || c == ';').trim();
        match keyword {
            "accDescr" if argument.starts_with('{') => {
                after = argument.split_once('}').map_or("", |(_, after)| after);
            }
            "accTitle" | "accDescr" => drop(take_line(&mut after)),
            _ if !has_argument => return Ok(false),
            "direction" | "classDef" | "click" => drop(take_statement()),
            "linkStyle" => check_link_style(reader, take_statement()),
            "class" | "style" => self.restyle(reader, keyword, take_statement())?,
            _ => return Ok(false),
        }
        *rest = after;
        Ok(true)
    }

    /// `class p, q name` or `style p fill:red`.
    fn restyle(&mut self, reader: &Reader, keyword: &str, mut rest: &'t str) -> Parsed<()> {
        let mut nodes = vec![self.node(reader, take_id(&mut rest))?];
        while let Some(after) = rest.trim_start().strip_prefix(',') {
            rest = after.trim_start();
            nodes.push(self.node(reader, take_id(&mut rest))?);
        }
        for node in nodes {
            self.sketch.charge(reader, rest)?;
            if keyword == "class" {
                self.add_class(node, rest.trim());
            } else {
                self.sketch.nodes[node].appearance.add(rest.trim());
            }
        }
        Ok(())
    }

    /// A class is only a look, but one called `accept` is most likely the author's way to mark it.
    pub fn accept_by_class(&mut self, reader: &Reader) {
        for &(node, class) in &self.called_accepting {
            let node = &mut self.sketch.nodes[node];
            if node.look == Look::State {
                node.look = Look::Accepting;
                let message = format!(
                    "a state of the class {} was read as accepting",
                    quoted(class)
                );
                reader.doubt(class, message);
            }
        }
    }
}

fn check_link_style(reader: &Reader, style: &str) {
    let packed = style.replace(' ', "").replace("fill:none", "") + ",";
    if HIDING.iter().any(|sign| packed.contains(sign)) {
        reader.doubt(
            style,
            "this style may hide an arrow, which was read all the same",
        );
    }
}

fn is_id_character(character: char) -> bool {
    let is_foreign_letter = !character.is_ascii() && !character.is_whitespace();
    character.is_ascii_alphanumeric() || "_'".contains(character) || is_foreign_letter
}

/// A hyphen is part of an id only between two of its characters.
pub fn take_id<'t>(rest: &mut &'t str) -> &'t str {
    let mut after = rest.trim_start_matches(is_id_character);
    while after.len() < rest.len()
        && let Some(more) = after.strip_prefix('-')
        && more.starts_with(is_id_character)
    {
        after = more.trim_start_matches(is_id_character);
    }
    let id = &rest[..rest.len() - after.len()];
    *rest = after;
    id
}

/// The text that a label shows.
pub fn shown(reader: &Reader, written: &str) -> String {
    let mut text = written.trim();
    for mark in ["\"", "`", "$$"] {
        let inside = text
            .strip_prefix(mark)
            .and_then(|rest| rest.strip_suffix(mark));
        text = inside
            .filter(|inside| !inside.contains(mark))
            .unwrap_or(text);
    }
    caption::of_html(
        reader,
        &with_html_entities(&caption::unescaped(text)),
        written,
    )
}

/// Mermaid writes `&#949;` as `#949;`, and `&quot;` as `#quot;`.
fn with_html_entities(text: &str) -> String {
    let mut pieces = text.split('#');
    let mut html = pieces.next().unwrap_or_default().to_owned();
    for piece in pieces {
        let after = piece.trim_start_matches(|c: char| c.is_ascii_alphanumeric());
        let is_entity = piece.len() > after.len() + 1 && after.starts_with(';');
        html += if !is_entity || html.ends_with('&') {
            "#"
        } else if piece.starts_with(|c: char| c.is_ascii_digit()) {
            "&#"
        } else {
            "&"
        };
        html += piece;
    }
    html
}
