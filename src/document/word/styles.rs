//! The properties of runs and paragraphs that bear on their meaning, set directly or by a style.
//!
//! Every other property (weight, slant, underlining, capitals, colour, size, borders, spacing,
//! language) only affects looks.

use roxmltree::Node;
use rustc_hash::FxHashMap;

use super::elements::{at, attribute, child, children, number, switch, value};
use crate::document::flow::fonts::Font;
use crate::document::flow::math::Script;

const LONGEST_CHAIN: usize = 16;

/// `None` leaves a property to the style beneath.
#[derive(Clone, Copy, Default)]
pub struct RunFormat {
    struck: Option<bool>,
    struck_twice: Option<bool>,
    hidden: Option<bool>,
    script: Option<&'static [Script]>,
    font: Option<Font>,
}

impl RunFormat {
    fn read(properties: Node) -> Self {
        let script = value(properties, &["vertAlign"]).map(|place| match place {
            "superscript" => [Script::Raised].as_slice(),
            "subscript" => &[Script::Lowered],
            _ => &[],
        });
        let font = child(properties, "rFonts").and_then(|fonts| {
            let slots = ["asciiTheme", "ascii", "hAnsi"];
            slots.into_iter().find_map(|slot| attribute(fonts, slot))
        });
        Self {
            struck: switch(properties, &["strike"]),
            struck_twice: switch(properties, &["dstrike"]),
            hidden: switch(properties, &["vanish"]),
            script,
            font: font.map(Font::named),
        }
    }

    fn over(self, beneath: Self) -> Self {
        Self {
            struck: self.struck.or(beneath.struck),
            struck_twice: self.struck_twice.or(beneath.struck_twice),
            hidden: self.hidden.or(beneath.hidden),
            script: self.script.or(beneath.script),
            font: self.font.or(beneath.font),
        }
    }

    pub fn is_void(self) -> bool {
        [self.struck, self.struck_twice, self.hidden].contains(&Some(true))
    }

    pub fn scripts(self) -> &'static [Script] {
        self.script.unwrap_or_default()
    }

    pub fn font(self) -> Font {
        self.font.unwrap_or_default()
    }
}

#[derive(Clone, Copy, PartialEq)]
pub enum Purpose {
    Body,
    Heading(u8),
    Code,
    Caption,
    /// A line of a table of contents, which repeats a heading.
    Contents,
}

#[derive(Clone, Copy, Default)]
pub struct ParagraphFormat {
    pub purpose: Option<Purpose>,
    pub list: Option<usize>,
    pub level: Option<usize>,
    pub indent: Option<i64>,
    pub runs: RunFormat,
}

impl ParagraphFormat {
    /// `owner` is a paragraph, a style or a level of a list.
    pub fn read(owner: Node) -> Self {
        let purpose = number(owner, &["pPr", "outlineLvl"]).map(|level: u8| match level {
            0..9 => Purpose::Heading(level + 1),
            _ => Purpose::Body,
        });
        let indent = at(owner, &["pPr", "ind"])
            .and_then(|indent| attribute(indent, "left").or(attribute(indent, "start")));
        Self {
            purpose,
            list: number(owner, &["pPr", "numPr", "numId"]),
            level: number(owner, &["pPr", "numPr", "ilvl"]),
            indent: indent.and_then(|indent| indent.parse().ok()),
            runs: child(owner, "rPr").map(RunFormat::read).unwrap_or_default(),
        }
    }

    fn over(self, beneath: Self) -> Self {
        Self {
            purpose: self.purpose.or(beneath.purpose),
            list: self.list.or(beneath.list),
            level: self.level.or(beneath.level),
            indent: self.indent.or(beneath.indent),
            runs: self.runs.over(beneath.runs),
        }
    }
}

/// Each style with all that it is based on.
#[derive(Default)]
pub struct Styles(FxHashMap<String, ParagraphFormat>);

impl Styles {
    pub fn read(root: Node) -> Self {
        let mut written = FxHashMap::default();
        for style in children(root, "style") {
            let id = attribute(style, "styleId").unwrap_or_default();
            let mut format = ParagraphFormat::read(style);
            let name = value(style, &["name"]).unwrap_or(id);
            format.purpose = format.purpose.or_else(|| purpose_by_name(name));
            written.insert(id, (format, value(style, &["basedOn"])));
        }
        let resolve = |(&id, style)| {
            let chain = std::iter::successors(Some(style), |(_, base): &&(_, Option<&str>)| {
                written.get((*base)?)
            });
            let formats = chain.take(LONGEST_CHAIN).map(|(format, _)| *format);
            let format = formats.reduce(ParagraphFormat::over).unwrap_or_default();
            (String::from(id), format)
        };
        Self(written.iter().map(resolve).collect())
    }

    pub fn of_paragraph(&self, paragraph: Node) -> ParagraphFormat {
        let format = ParagraphFormat::read(paragraph);
        let Some(id) = value(paragraph, &["pPr", "pStyle"]) else {
            return format;
        };
        let style = self.0.get(id).copied().unwrap_or_else(|| ParagraphFormat {
            purpose: purpose_by_name(id),
            ..ParagraphFormat::default()
        });
        format.over(style)
    }

    /// A run of an equation has two sets of properties.
    pub fn of_run(&self, run: Node, beneath: RunFormat) -> RunFormat {
        children(run, "rPr").fold(beneath, |beneath, properties| {
            let style = value(properties, &["rStyle"]).and_then(|id| self.0.get(id));
            let styled = style.map_or(beneath, |style| style.runs.over(beneath));
            RunFormat::read(properties).over(styled)
        })
    }
}

/// Word keeps the names of its own styles in English, whatever its language.
fn purpose_by_name(name: &str) -> Option<Purpose> {
    let name = name.to_ascii_lowercase().replace(' ', "");
    let level = |prefix| name.strip_prefix(prefix)?.parse::<u8>().ok();
    if let Some(level) = level("heading") {
        return Some(Purpose::Heading(level));
    }
    if level("toc").is_some() {
        return Some(Purpose::Contents);
    }
    if name == "caption" {
        return Some(Purpose::Caption);
    }
    let is_code = ["code", "sourcecode", "htmlpreformatted", "preformattedtext"];
    is_code.contains(&name.as_str()).then_some(Purpose::Code)
}
