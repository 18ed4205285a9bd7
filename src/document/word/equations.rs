//! The equation editor's markup (OMML) in the notation of a typed answer.

use roxmltree::Node;

use super::elements::{at, attribute, child, children, name, shown, switch, value};
use super::styles::{RunFormat, Styles};
use crate::document::flow::fonts::Font;
use crate::document::flow::math::{self, Script};
use crate::document::flow::paragraph::Paragraph;
use crate::document::flow::piece::{DEEPEST, Piece};

#[rustfmt::skip]
const STRUCTURES: [&str; 20] = [
    "oMath", "sSup", "sSub", "sSubSup", "sPre", "d", "eqArr", "m", "bar", "acc", "groupChr",
    "limUpp", "limLow", "f", "rad", "nary", "func", "box", "borderBox", "phant",
];

pub struct Equation<'a> {
    styles: &'a Styles,
    /// Is told what was not understood.
    paragraph: &'a mut Paragraph,
    /// There, `&` marks where the lines are aligned.
    is_in_array: bool,
}

impl<'a> Equation<'a> {
    pub fn new(styles: &'a Styles, paragraph: &'a mut Paragraph) -> Self {
        Self {
            styles,
            paragraph,
            is_in_array: false,
        }
    }

    pub fn knows(element: &str) -> bool {
        STRUCTURES.contains(&element)
    }

    /// Each child in a line of its own.
    pub fn lines(&mut self, node: Node, depth: usize) -> String {
        let lines = self.each(node, depth);
        Vec::from_iter(lines.iter().map(|line| line.trim_matches('\n'))).join("\n")
    }

    pub fn element(&mut self, node: Node, depth: usize) -> String {
        if depth > DEEPEST {
            self.paragraph.attach(Piece::too_deep());
            return String::new();
        }
        match name(node) {
            "r" => self.run(node),
            "oMath" | "e" | "sub" | "sup" | "lim" | "num" | "den" | "deg" | "fName" | "box"
            | "func" => self.each(node, depth).concat(),
            "eqArr" => {
                let outer = std::mem::replace(&mut self.is_in_array, true);
                let text = self.lines(node, depth);
                self.is_in_array = outer;
                text
            }
            "m" => {
                let rows = children(node, "mr").map(|row| self.each(row, depth + 1));
                math::grid(&Vec::from_iter(rows))
            }
            other if Self::knows(other) => self.structure(node, depth),
            other => {
                let name = format!("`{other}` in an equation");
                self.paragraph.attach(Piece::unknown(&name));
                String::new()
            }
        }
    }

    fn each(&mut self, node: Node, depth: usize) -> Vec<String> {
        let children = shown(node).into_iter();
        children
            .map(|child| self.element(child, depth + 1))
            .collect()
    }

    fn structure(&mut self, node: Node, depth: usize) -> String {
        let kind = name(node);
        let arguments = Vec::from_iter(
            shown(node)
                .into_iter()
                .map(name)
                .zip(self.each(node, depth)),
        );
        let argument = |wanted: &str| {
            let found = arguments.iter().find(|(name, _)| *name == wanted);
            found.map_or("", |(_, text)| text.as_str())
        };
        let properties = child(node, &format!("{kind}Pr"));
        let setting = |name| properties.and_then(|properties| value(properties, &[name]));
        let is_on = |name| properties.and_then(|properties| switch(properties, &[name]));
        // A sign is one character, and a separator would be repeated.
        let sign = |name, usual| {
            let written: &str = setting(name).unwrap_or(usual);
            &written[..written.ceil_char_boundary(1)]
        };
        let (base, lowered, raised) = (argument("e"), argument("sub"), argument("sup"));
        let texts = || Vec::from_iter(arguments.iter().map(|(_, text)| text.as_str()));
        let side = match setting("pos") {
            Some("top") => Script::Raised,
            _ => Script::Lowered,
        };
        let strikes = ["strikeH", "strikeBLTR", "strikeTLBR"];
        match kind {
            "sSup" | "sSub" | "sSubSup" => math::with_scripts(base, lowered, raised),
            "sPre" => math::with_scripts("", lowered, raised) + base,
            _ if properties.is_some_and(|properties| self.has_void_signs(properties)) => {
                texts().concat()
            }
            "d" => {
                let inside = texts().join(sign("sepChr", "|"));
                math::delimited(sign("begChr", "("), &inside, sign("endChr", ")"))
            }
            "bar" => math::stacked(base, side, "¯"),
            "acc" => math::stacked(base, Script::Raised, sign("chr", "^")),
            "groupChr" => match sign("chr", "⏟") {
                arrow @ ("→" | "⟶" | "⇒") => math::stacked(arrow, Script::Raised, base),
                mark => math::stacked(base, side, mark),
            },
            "limUpp" => math::stacked(base, Script::Raised, argument("lim")),
            "limLow" => math::stacked(base, Script::Lowered, argument("lim")),
            "f" if matches!(setting("type"), Some("lin" | "skw")) => texts().join("/"),
            "f" => math::fraction(argument("num"), argument("den")),
            "rad" => math::root(argument("deg"), base),
            "nary" => math::with_scripts(sign("chr", "∫"), lowered, raised) + base,
            "borderBox" if strikes.into_iter().any(|line| is_on(line) == Some(true)) => {
                String::new()
            }
            "borderBox" => math::wrapped("boxed", base),
            "phant" if is_on("show") == Some(false) => String::new(),
            _ => texts().concat(),
        }
    }

    /// Whether a structure's own signs, such as its brackets, are deleted or struck.
    fn has_void_signs(&self, properties: Node) -> bool {
        let is_struck = |control| self.styles.of_run(control, RunFormat::default()).is_void();
        at(properties, &["ctrlPr", "del"]).is_some()
            || at(properties, &["ctrlPr", "ins", "del"]).is_some()
            || child(properties, "ctrlPr").is_some_and(is_struck)
    }

    fn run(&mut self, run: Node) -> String {
        // A tracked insertion goes around a run's properties as well as its text.
        let holder = child(run, "ins").unwrap_or(run);
        let format = self.styles.of_run(holder, RunFormat::default());
        let mut text = String::new();
        for node in shown(run) {
            match name(node) {
                "br" | "cr" => text.push('\n'),
                _ if format.is_void() => {}
                "t" => {
                    text += &self
                        .paragraph
                        .decode(format.font(), node.text().unwrap_or_default())
                }
                "sym" => {
                    let (font, code) = symbol(node);
                    text += &self.paragraph.decode(font, &code);
                }
                "tab" => text.push(' '),
                "noBreakHyphen" => text.push('-'),
                other => {
                    let name = format!("`{other}` in an equation");
                    self.paragraph.attach(Piece::unknown(&name));
                }
            }
        }
        if self.is_in_array {
            text.retain(|sign| sign != '&');
        }
        match format.scripts() {
            [script] => math::scripted(*script, &text),
            _ => text,
        }
    }
}

/// The font and the character of a `sym`.
pub fn symbol(node: Node) -> (Font, String) {
    let code = attribute(node, "char").and_then(|code| u32::from_str_radix(code, 16).ok());
    match (attribute(node, "font"), code.and_then(char::from_u32)) {
        (font, Some(code)) => (font.map(Font::named).unwrap_or_default(), code.into()),
        (_, None) => (Font::OtherSigns, "?".to_owned()),
    }
}
