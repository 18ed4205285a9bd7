//! The text that format 1 took from Word documents and from HTML.

use crate::notation::xml;
use roxmltree::Node;

/// Stands in the text where a picture was.
pub const PICTURE: char = '\u{fffc}';

const DEEPEST: usize = 200;

pub fn from_html(html: &str) -> String {
    let (mut text, mut rest) = (String::new(), html);
    let (mut lists, mut in_cell, mut verbatim): (Vec<Option<usize>>, _, _) =
        (Vec::new(), false, false);
    let has_markup = ["<p", "<br", "<div", "<li"]
        .iter()
        .any(|tag| html.contains(tag));
    while !rest.is_empty() {
        let opens_tag = |(at, _): &(usize, &str)| {
            rest[at + 1..].starts_with(|c: char| c.is_ascii_alphabetic() || c == '/' || c == '!')
        };
        let (plain, tagged) = rest.split_at(
            rest.match_indices('<')
                .find(opens_tag)
                .map_or(rest.len(), |(at, _)| at),
        );
        let is_layout = plain.trim().is_empty() && plain.contains('\n') && has_markup && !verbatim;
        text.push_str(
            &html_escape::decode_html_entities(if is_layout { "" } else { plain })
                .replace('\u{a0}', " "),
        );
        let (tag, after) = tagged
            .split_once(if tagged.starts_with("<!--") {
                "-->"
            } else {
                ">"
            })
            .unwrap_or((tagged, ""));
        let name = tag
            .trim_start_matches('<')
            .split(char::is_whitespace)
            .next()
            .unwrap_or_default()
            .trim_end_matches('/')
            .to_ascii_lowercase();
        rest = after;
        match name.as_str() {
            "head" | "style" | "script" | "title" => {
                rest = rest
                    .split_once(&format!("</{name}"))
                    .map_or("", |(_, after)| after.trim_start_matches('>'))
            }
            "sup" => text.push_str("^{"),
            "sub" => text.push_str("_{"),
            "/sup" | "/sub" => text.push('}'),
            "td" | "th" => in_cell = true,
            "/td" | "/th" => {
                in_cell = false;
                text.push('\t');
            }
            "ol" | "ul" => lists.push((name == "ol").then_some(0)),
            "/ol" | "/ul" => drop(lists.pop()),
            "li" => {
                if let Some(Some(number)) = lists.last_mut() {
                    *number += 1;
                    text += &format!("{number}. ");
                }
            }
            "pre" | "/pre" => {
                verbatim = name == "pre";
                text.push('\n');
            }
            // Canvas keeps an equation as a picture whose attribute holds the LaTeX.
            "img" => match tag
                .split_once("data-equation-content=\"")
                .and_then(|(_, value)| value.split_once('"'))
            {
                Some((latex, _)) => text.push_str(&html_escape::decode_html_entities(latex)),
                None => text.push(PICTURE),
            },
            "h1" | "h2" | "h3" | "h4" => text.push_str("\n## "),
            "br" | "p" | "/p" | "div" | "/div" | "/li" | "/tr" | "table" | "/h1" | "/h2"
            | "/h3" | "/h4"
                if !in_cell && !text.ends_with(['\n']) && !text.ends_with(". ") =>
            {
                text.push('\n')
            }
            _ => {}
        }
    }
    text
}

/// The text of `word/document.xml`.
pub fn from_docx(xml: &str) -> Option<String> {
    let document = xml::parse(xml).ok()?;
    let mut writer = Writer::default();
    writer.element(document.root_element(), 0);
    Some(writer.text.replace("}^{", "").replace("}_{", ""))
}

#[derive(Default)]
struct Writer {
    text: String,
    in_cell: bool,
    /// Word numbers list items itself, so the numbers are not in the text.
    list_items: usize,
}

/// The `val` of the element at the end of a path of children.
fn property<'a>(node: Node<'a, '_>, path: &[&str]) -> Option<&'a str> {
    let found = path.iter().try_fold(node, |node, name| {
        node.children()
            .find(|child| child.tag_name().name() == *name)
    })?;
    Some(
        found
            .attributes()
            .find(|attribute| attribute.name() == "val")
            .map_or("", |attribute| attribute.value()),
    )
}

impl Writer {
    fn element(&mut self, node: Node, depth: usize) {
        let name = node.tag_name().name();
        let [before, after] = match name {
            _ if depth > DEEPEST => return,
            "t" => [node.text().unwrap_or_default(), ""],
            "tab" => ["\t", ""],
            "br" | "cr" => ["\n", ""],
            "noBreakHyphen" => ["-", ""],
            "drawing" | "pict" | "object" => return self.text.push(PICTURE),
            "sym" => {
                let code = node
                    .attributes()
                    .find(|attribute| attribute.name() == "char")
                    .and_then(|code| u32::from_str_radix(code.value(), 16).ok());
                return self.text.extend(code.and_then(char::from_u32));
            }
            "del" | "moveFrom" | "pPr" | "Fallback" => return,
            "p" if self.in_cell => ["", " "],
            "p" => {
                if property(node, &["pPr", "numPr", "ilvl"]) == Some("0") {
                    self.list_items += 1;
                    self.text += &format!("{}. ", self.list_items);
                }
                ["", "\n"]
            }
            "tc" => ["", "\t"],
            "tr" => ["", "\n"],
            "sup" => ["^{", "}"],
            "sub" => ["_{", "}"],
            "d" => [
                property(node, &["dPr", "begChr"]).unwrap_or("("),
                property(node, &["dPr", "endChr"]).unwrap_or(")"),
            ],
            "e" if node
                .prev_siblings()
                .skip(1)
                .any(|other| other.tag_name().name() == "e") =>
            {
                [
                    node.parent()
                        .and_then(|d| property(d, &["dPr", "sepChr"]))
                        .unwrap_or("|"),
                    "",
                ]
            }
            "r" => match property(node, &["rPr", "vertAlign"]) {
                Some("superscript") => ["^{", "}"],
                Some("subscript") => ["_{", "}"],
                _ => ["", ""],
            },
            _ => ["", ""],
        };
        let outer = self.in_cell;
        self.in_cell |= name == "tc";
        self.text.push_str(before);
        node.children()
            .filter(Node::is_element)
            .for_each(|child| self.element(child, depth + 1));
        self.text.push_str(after);
        self.in_cell = outer;
    }
}
