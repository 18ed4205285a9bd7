//! Fields: an instruction, and mostly the result that Word last made of it.

use roxmltree::Node;

use super::elements::{at, attribute, switch};
use crate::document::flow::fonts::Font;
use crate::document::flow::paragraph::Paragraph;
use crate::document::flow::piece::Piece;

/// These show nothing that matters when they have no result.
#[rustfmt::skip]
const SILENT: [&str; 15] = [
    "", "XE", "TC", "TA", "RD", "SET", "SEQ", "PAGE", "NUMPAGES", "DATE", "TOC", "ADVANCE",
    "FORMTEXT", "FORMCHECKBOX", "MACROBUTTON",
];

/// The fields that are open, each inside the one before.
#[derive(Default)]
pub struct Fields {
    /// For each, its instruction while that is still being written.
    open: Vec<Option<String>>,
}

impl Fields {
    /// Whether text is now part of an instruction, and so is not shown.
    pub fn is_in_instruction(&self) -> bool {
        matches!(self.open.last(), Some(Some(_)))
    }

    pub fn instruct(&mut self, text: &str) {
        if let Some(Some(instruction)) = self.open.last_mut() {
            instruction.push_str(text);
        }
    }

    /// Takes a `fldChar`.
    pub fn mark(&mut self, mark: Node, paragraph: &mut Paragraph) {
        match attribute(mark, "fldCharType") {
            Some("begin") => {
                if let Some(check_box) = at(mark, &["ffData", "checkBox"]) {
                    let state = switch(check_box, &["checked"]).or(switch(check_box, &["default"]));
                    paragraph.write(if state == Some(true) { "☒" } else { "☐" }, &[]);
                }
                self.open.push(Some(String::new()));
            }
            Some("separate") => {
                let instruction = self.open.last_mut().and_then(Option::take);
                if let Some(instruction) = instruction.filter(|text| draws_itself(text)) {
                    without_result(&instruction, paragraph);
                }
            }
            _ => {
                if let Some(Some(instruction)) = self.open.pop() {
                    without_result(&instruction, paragraph);
                }
            }
        }
    }

    /// An instruction that is never ended must not hide the rest of the document.
    pub fn end_paragraph(&mut self, paragraph: &mut Paragraph) {
        if self.open.drain(..).any(|field| field.is_some()) {
            paragraph.attach(Piece::unknown("a field that does not end"));
        }
    }
}

fn kind(instruction: &str) -> String {
    let first_word = instruction.split([' ', '\\']).find(|word| !word.is_empty());
    first_word.unwrap_or_default().to_ascii_uppercase()
}

/// These never keep what they show as a result.
fn draws_itself(instruction: &str) -> bool {
    matches!(kind(instruction).as_str(), "EQ" | "FORMDROPDOWN")
}

pub fn without_result(instruction: &str, paragraph: &mut Paragraph) {
    let kind = kind(instruction);
    if kind == "SYMBOL"
        && let Some((font, code)) = symbol(instruction)
    {
        paragraph.write_in(font, &code.to_string(), &[]);
    } else if !SILENT.contains(&kind.as_str()) {
        paragraph.attach(Piece::unknown(&format!("Word's field `{kind}`")));
    }
}

/// Reads `SYMBOL 101 \f "Symbol"`.
fn symbol(instruction: &str) -> Option<(Font, char)> {
    let code = instruction.split_whitespace().nth(1)?.parse().ok()?;
    let (_, switches) = instruction.split_once("\\f")?;
    let font = switches.split('\\').next()?.trim().trim_matches('"');
    Some((Font::named(font), char::from_u32(code)?))
}
