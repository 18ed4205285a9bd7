//! The labels that Word puts before the items of lists.
//!
//! A paragraph names a list (`num`), which names a definition (`abstractNum`) and may override its
//! levels. The lists of one definition share their counters.

use roxmltree::Node;
use rustc_hash::FxHashMap;

use super::elements::{attribute, child, children, name, number, switch, value};
use super::styles::ParagraphFormat;
use crate::document::flow::numerals::Numeral;
use crate::document::flow::piece::{Count, ListId};

const LEVELS: usize = 9;
/// In bytes.
const LONGEST_TEMPLATE: usize = 100;

pub enum Marker {
    Numbered(String, Count),
    /// Words with no number, such as `Answer:`.
    Fixed(String),
}

struct Level {
    start: i64,
    /// `None` if it shows no number.
    numeral: Option<Numeral>,
    /// `%1` stands for the number of the first level. A bullet's is empty.
    template: String,
    /// An item of any of this many outer levels starts this one again.
    restarted_by: usize,
    /// Whether the numbers of all levels are shown in digits.
    is_legal: bool,
    style: Option<String>,
    indent: i64,
}

type Levels = FxHashMap<usize, Level>;

#[derive(Default)]
struct List {
    definition: usize,
    levels: Levels,
    /// Each is taken when its level is first used.
    restarts: FxHashMap<usize, i64>,
}

#[derive(Default)]
pub struct Numbering {
    definitions: FxHashMap<usize, Levels>,
    lists: FxHashMap<usize, List>,
    counters: FxHashMap<usize, [Option<i64>; LEVELS]>,
    is_assumed: bool,
}

impl Numbering {
    pub fn read(root: Node) -> Self {
        let mut numbering = Self::default();
        let (mut by_style, mut links) = (FxHashMap::default(), FxHashMap::default());
        for definition in children(root, "abstractNum") {
            let Some(id) = index(definition, "abstractNumId") else {
                continue;
            };
            by_style.extend(value(definition, &["styleLink"]).map(|style| (style, id)));
            links.extend(value(definition, &["numStyleLink"]).map(|style| (id, style)));
            let levels = children(definition, "lvl").filter_map(Level::read);
            numbering.definitions.insert(id, levels.collect());
        }
        for node in children(root, "num") {
            if let Some(id) = index(node, "numId")
                && let Some(named) = number(node, &["abstractNumId"])
            {
                let linked = links.get(&named).and_then(|style| by_style.get(style));
                numbering
                    .lists
                    .insert(id, List::read(node, *linked.unwrap_or(&named)));
            }
        }
        numbering
    }

    /// For a file with no part for its numbering, whose items count 1, 2, 3.
    pub fn assumed() -> Self {
        let level = Level {
            start: 1,
            numeral: Some(Numeral::Decimal),
            template: "%1.".to_owned(),
            restarted_by: 0,
            is_legal: false,
            style: None,
            indent: 0,
        };
        Self {
            definitions: FxHashMap::from_iter([(0, Levels::from_iter([(0, level)]))]),
            lists: FxHashMap::from_iter([(1, List::default())]),
            counters: FxHashMap::default(),
            is_assumed: true,
        }
    }

    /// Counts a paragraph, and gives what is put before it. A bullet is nothing.
    pub fn next(&mut self, format: &ParagraphFormat, style: Option<&str>) -> Option<Marker> {
        let id = match (format.list, format.level) {
            (Some(0), _) | (None, None) => return None,
            _ if self.is_assumed => 1,
            (id, _) => id?,
        };
        let list = self.lists.get_mut(&id)?;
        let defined = self.definitions.get(&list.definition)?;
        let level_at = |depth: usize| list.levels.get(&depth).or(defined.get(&depth));
        let has_style = |&depth: &usize| {
            style.is_some() && level_at(depth).is_some_and(|level| level.style.as_deref() == style)
        };
        let depth = format
            .level
            .or_else(|| (0..LEVELS).find(has_style))
            .unwrap_or(0);
        let level = level_at(depth)?;

        let counters = self.counters.entry(list.definition).or_default();
        let following = counters[depth].map_or(level.start, |value| value + 1);
        let value = list.restarts.remove(&depth).unwrap_or(following);
        let mut label = level.template.clone();
        for (other, counter) in counters.iter_mut().enumerate() {
            let other_level = level_at(other);
            if other == depth {
                *counter = Some(value);
            } else if other < depth {
                *counter = counter.or(other_level.map(|outer| outer.start));
            } else if other_level.is_none_or(|inner| depth < inner.restarted_by) {
                *counter = None;
            }
            let shown = match (other_level.and_then(|level| level.numeral), *counter) {
                (Some(_), Some(value)) if level.is_legal => value.to_string(),
                (Some(numeral), Some(value)) => numeral.write(value),
                _ => String::new(),
            };
            label = label.replace(&format!("%{}", other + 1), &shown);
        }

        let label = label.trim().to_owned();
        let Some(numeral) = level.numeral.filter(|_| level.template.contains('%')) else {
            return label
                .contains(char::is_alphanumeric)
                .then_some(Marker::Fixed(label));
        };
        let count = Count {
            list: ListId::Named(list.definition),
            level: depth,
            value,
            numeral,
            is_worded: numeral.rank() <= Numeral::Decimal.rank()
                && level.template.contains(char::is_alphabetic),
            indent: format.indent.unwrap_or(level.indent),
            is_held: false,
        };
        Some(Marker::Numbered(label, count))
    }
}

impl List {
    fn read(node: Node, definition: usize) -> Self {
        let mut list = Self {
            definition,
            ..Self::default()
        };
        for change in children(node, "lvlOverride") {
            list.levels
                .extend(child(change, "lvl").and_then(Level::read));
            let start = number::<i32>(change, &["startOverride"]).map(i64::from);
            list.restarts.extend(index(change, "ilvl").zip(start));
        }
        list
    }
}

impl Level {
    fn read(node: Node) -> Option<(usize, Self)> {
        let depth = index(node, "ilvl").filter(|&depth| depth < LEVELS)?;
        // A custom format has a plain one after it, for older readers.
        let formats = super::elements::shown(node);
        let format = formats.into_iter().find(|&child| name(child) == "numFmt");
        let format = format.and_then(|format| attribute(format, "val"));
        let template = match format {
            Some("bullet") => "",
            _ => value(node, &["lvlText"]).unwrap_or_default(),
        };
        let level = Self {
            start: number::<i32>(node, &["start"]).unwrap_or(0).into(),
            numeral: numeral(format.unwrap_or("decimal")),
            template: template[..template.floor_char_boundary(LONGEST_TEMPLATE)].to_owned(),
            restarted_by: number(node, &["lvlRestart"]).unwrap_or(depth),
            is_legal: switch(node, &["isLgl"]) == Some(true),
            style: value(node, &["pStyle"]).map(str::to_owned),
            indent: ParagraphFormat::read(node).indent.unwrap_or(0),
        };
        Some((depth, level))
    }
}

fn index(node: Node, name: &str) -> Option<usize> {
    attribute(node, name)?.parse().ok()
}

/// Any other way to count is given in digits, which say the same.
fn numeral(format: &str) -> Option<Numeral> {
    Some(match format {
        "none" | "bullet" => return None,
        "lowerLetter" => Numeral::LowerLetter,
        "upperLetter" => Numeral::UpperLetter,
        "lowerRoman" => Numeral::LowerRoman,
        "upperRoman" => Numeral::UpperRoman,
        "chineseCounting"
        | "chineseCountingThousand"
        | "chineseLegalSimplified"
        | "japaneseCounting"
        | "taiwaneseCounting"
        | "taiwaneseCountingThousand"
        | "ideographDigital"
        | "ideographLegalTraditional" => Numeral::Chinese,
        "ideographTraditional" => Numeral::Stem,
        "decimalEnclosedCircle" | "decimalEnclosedCircleChinese" => Numeral::Circled,
        _ => Numeral::Decimal,
    })
}
