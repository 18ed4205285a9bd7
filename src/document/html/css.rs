//! The styles that bear on meaning. All others only affect looks.
//!
//! Google Docs raises and strikes text through classes, so a style sheet's rules for one class or
//! one element are followed.

use rustc_hash::FxHashMap;

use super::tree::{Node, Tree};
use crate::document::flow::fonts::Font;
use crate::document::flow::math::Script;
use crate::document::flow::numerals::Numeral;

/// In bytes.
const LONGEST_AFFIX: usize = 40;

#[derive(Clone, Copy, Default)]
pub struct Style {
    pub is_absent: Option<bool>,
    pub is_invisible: Option<bool>,
    pub is_struck: Option<bool>,
    pub is_overlined: Option<bool>,
    pub keeps_spacing: Option<bool>,
    pub script: Option<Script>,
    pub font: Option<Font>,
    pub marker: Option<Marker>,
}

/// What is put before the items of a list.
#[derive(Clone, Copy, PartialEq)]
pub enum Marker {
    Nothing,
    Bullet,
    Number(Numeral),
}

/// A label that a style sheet makes of a counter.
pub struct Generated {
    pub before: String,
    pub numeral: Numeral,
    pub after: String,
}

#[derive(Default)]
pub struct Sheet {
    by_selector: FxHashMap<String, Style>,
    /// By the class of the list.
    labels: FxHashMap<String, Generated>,
}

impl Sheet {
    pub fn of(tree: &Tree) -> Self {
        let mut sheet = Self::default();
        for element in tree.all().filter(|node| node.name() == "style") {
            let text = without_comments(&element.all_text());
            let mut depth = 0_usize;
            for rule in text.split('}') {
                // A rule inside another, as in `@media`, holds only at times.
                let opened = rule.matches('{').count();
                if let (0, 1, Some((selectors, declarations))) =
                    (depth, opened, rule.split_once('{'))
                {
                    sheet.add(
                        selectors.rsplit(';').next().unwrap_or_default(),
                        declarations,
                    );
                }
                depth = (depth + opened).saturating_sub(1);
            }
        }
        sheet
    }

    fn add(&mut self, selectors: &str, declarations: &str) {
        let list = selectors.trim().strip_prefix('.');
        if let Some(class) = list.and_then(|list| list.strip_suffix("li:before")) {
            let class = class.trim_end_matches([' ', '>']).to_owned();
            return self
                .labels
                .extend(generated(declarations).map(|label| (class, label)));
        }
        let style = Style::read(declarations);
        for selector in selectors.split(',') {
            let known = self
                .by_selector
                .entry(selector.trim().to_owned())
                .or_default();
            *known = style.over(*known);
        }
    }

    pub fn style(&self, element: Node) -> Style {
        let rule = |selector: &str| self.by_selector.get(selector).copied().unwrap_or_default();
        let mut style = rule(element.name());
        // A page that hides a whole kind of element shows some of it by rules that are not followed.
        style.is_absent = element.attribute("hidden").map(|_| true);
        style.font = element.attribute("face").map(first_font).or(style.font);
        if !self.by_selector.is_empty() {
            let name = &element.name()[..element.name().floor_char_boundary(LONGEST_AFFIX)];
            for class in element.classes() {
                style =
                    rule(&format!("{name}.{class}")).over(rule(&format!(".{class}")).over(style));
            }
        }
        Style::read(element.attribute("style").unwrap_or_default()).over(style)
    }

    pub fn label(&self, list: Node) -> Option<&Generated> {
        list.classes().find_map(|class| self.labels.get(class))
    }
}

impl Style {
    fn read(declarations: &str) -> Self {
        let mut style = Self::default();
        for declaration in declarations.to_ascii_lowercase().split(';') {
            let Some((property, value)) = declaration.split_once(':') else {
                continue;
            };
            let value = value.trim().trim_end_matches("!important").trim_end();
            match property.trim() {
                "display" => style.is_absent = Some(value == "none"),
                "visibility" => style.is_invisible = Some(value == "hidden"),
                "text-decoration" | "text-decoration-line" => {
                    style.is_struck = Some(value.contains("line-through"));
                    style.is_overlined = Some(value.contains("overline"));
                }
                "white-space" => style.keeps_spacing = Some(value.starts_with("pre")),
                "vertical-align" if value == "super" => style.script = Some(Script::Raised),
                "vertical-align" if value == "sub" => style.script = Some(Script::Lowered),
                "font-family" => style.font = Some(first_font(value)),
                "list-style" | "list-style-type" => {
                    style.marker = value.split_whitespace().find_map(marker);
                }
                _ => {}
            }
        }
        style
    }

    fn over(self, beneath: Self) -> Self {
        Self {
            is_absent: self.is_absent.or(beneath.is_absent),
            is_invisible: self.is_invisible.or(beneath.is_invisible),
            is_struck: self.is_struck.or(beneath.is_struck),
            is_overlined: self.is_overlined.or(beneath.is_overlined),
            keeps_spacing: self.keeps_spacing.or(beneath.keeps_spacing),
            script: self.script.or(beneath.script),
            font: self.font.or(beneath.font),
            marker: self.marker.or(beneath.marker),
        }
    }
}

fn first_font(fonts: &str) -> Font {
    let first = fonts.split(',').next().unwrap_or_default();
    Font::named(first.trim().trim_matches(['"', '\'']))
}

/// By its name in a style, or in a `type` attribute.
pub fn marker(name: &str) -> Option<Marker> {
    Some(Marker::Number(match name {
        "none" => return Some(Marker::Nothing),
        "disc" | "circle" | "square" => return Some(Marker::Bullet),
        "1" | "decimal" | "decimal-leading-zero" => Numeral::Decimal,
        "a" | "lower-alpha" | "lower-latin" => Numeral::LowerLetter,
        "A" | "upper-alpha" | "upper-latin" => Numeral::UpperLetter,
        "i" | "lower-roman" => Numeral::LowerRoman,
        "I" | "upper-roman" => Numeral::UpperRoman,
        "cjk-ideographic" | "simp-chinese-informal" | "trad-chinese-informal" => Numeral::Chinese,
        _ => return None,
    }))
}

/// Reads `content: "(" counter(name, lower-latin) ") "`. Of several counters the last is the item's.
fn generated(declarations: &str) -> Option<Generated> {
    let (before, rest) = declarations.rsplit_once("counter(")?;
    let (arguments, after) = rest.split_once(')')?;
    let numeral = match marker(arguments.rsplit(',').next()?.trim()) {
        Some(Marker::Number(numeral)) => numeral,
        Some(Marker::Nothing | Marker::Bullet) | None => Numeral::Decimal,
    };
    let quoted = |text: &str| {
        let inside = text.split('"').nth(1).unwrap_or_default();
        inside[..inside.floor_char_boundary(LONGEST_AFFIX)].to_owned()
    };
    Some(Generated {
        before: quoted(before),
        numeral,
        after: quoted(after),
    })
}

fn without_comments(text: &str) -> String {
    let mut stretches = text.split("/*");
    let first = stretches.next().unwrap_or_default();
    let others = stretches.map(|stretch| stretch.split_once("*/").map_or("", |(_, after)| after));
    let text = String::from_iter([first].into_iter().chain(others));
    text.replace("<!--", "")
}
