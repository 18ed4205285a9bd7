//! What a paragraph holds.

use roxmltree::Node;

use super::body::{Reader, unknown_element};
use super::drawings::{self, Drawing};
use super::elements::{attribute, child, name, number, shown};
use super::equations::{Equation, symbol};
use super::fields;
use super::styles::{Purpose, RunFormat};
use crate::document::flow::math::Script;
use crate::document::flow::paragraph::Paragraph;
use crate::document::flow::piece::{DEEPEST, Piece, PieceKind};

/// In half points. Text that is shifted by less is only lined up with its neighbours.
const LEAST_SHIFT: i32 = 4;

impl Reader<'_> {
    pub fn inline(&mut self, node: Node, format: RunFormat, depth: usize, out: &mut Paragraph) {
        if depth > DEEPEST {
            return out.attach(Piece::too_deep());
        }
        let text = node.text().unwrap_or_default();
        match name(node) {
            "r" => self.run(node, format, depth, out),
            "fldChar" => self.fields.mark(node, out),
            "instrText" => self.fields.instruct(text),
            "delInstrText" => {}
            _ if self.fields.is_in_instruction() => {}
            "fldSimple" => {
                let result = shown(node);
                if result.is_empty() {
                    fields::without_result(attribute(node, "instr").unwrap_or_default(), out);
                }
                for run in result {
                    self.inline(run, format, depth + 1, out);
                }
            }
            // A struck line break still parts the lines around it.
            "br" | "cr" => out.write("\n", &[]),
            _ if format.is_void() => {}
            "t" => out.write_in(format.font(), &text.replace('\n', " "), format.scripts()),
            "sym" => {
                let (font, code) = symbol(node);
                out.write_in(font, &code, format.scripts());
            }
            "tab" | "ptab" => out.write("\t", &[]),
            "noBreakHyphen" => out.write("-", format.scripts()),
            "drawing" | "pict" | "object" | "contentPart" => self.drawing(node, depth, out),
            "footnoteReference" | "endnoteReference" => out.attach(Piece::unknown("a footnote")),
            "oMathPara" => {
                let text = Equation::new(self.styles, out).lines(node, depth);
                let line_break = if out.is_at_line_start() { "" } else { "\n" };
                out.equation(&format!("{line_break}{text}\n"));
            }
            other if Equation::knows(other) => {
                let text = Equation::new(self.styles, out).element(node, depth);
                out.equation(&text);
            }
            other => out.attach(unknown_element(other)),
        }
    }

    fn run(&mut self, run: Node, beneath: RunFormat, depth: usize, out: &mut Paragraph) {
        let format = self.styles.of_run(run, beneath);
        let is_plain = !format.is_void() && format.scripts().is_empty();
        let shift = number::<i32>(run, &["rPr", "position"]).unwrap_or(0);
        for node in shown(run) {
            let text = node.text().unwrap_or_default();
            // Some raise an exponent by hand, and so do converters from PDF.
            let is_exponent = name(node) == "t" && shift >= LEAST_SHIFT && text.trim().len() <= 2;
            if is_exponent && is_plain {
                out.write_in(format.font(), text, &[Script::Raised]);
            } else {
                self.inline(node, format, depth + 1, out);
            }
        }
    }

    fn drawing(&mut self, node: Node, depth: usize, out: &mut Paragraph) {
        match drawings::classify(node) {
            Drawing::InlinePicture => out.picture(),
            Drawing::FloatingPicture => out.attach(Piece::picture()),
            Drawing::Shapes => out.attach(Piece::new(PieceKind::Shape, "")),
            Drawing::Frame => {}
            Drawing::TextBox(content) => {
                let outer_fields = std::mem::take(&mut self.fields);
                let inside = self.story(content, depth + 3);
                self.fields = outer_fields;
                // Word puts the caption of a floating picture in a text box.
                let format = child(content, "p").map(|first| self.styles.of_paragraph(first));
                if format.and_then(|format| format.purpose) == Some(Purpose::Caption) {
                    inside.into_iter().for_each(|piece| out.attach(piece));
                } else if !inside.is_empty() {
                    out.attach(Piece::new(PieceKind::TextBox(inside), ""));
                }
            }
        }
    }
}
