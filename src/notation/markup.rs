//! The HTML that Markdown allows inside an answer, and the marks that line up a display.

use super::latex;

/// Each with what its opening and its closing tag stand for.
const TAGS: [(&str, &str, &str); 11] = [
    ("sub", "_", ""),
    ("sup", "^{", "}"),
    ("b", "", ""),
    ("i", "", ""),
    ("u", "", ""),
    ("em", "", ""),
    ("strong", "", ""),
    ("code", "", ""),
    ("tt", "", ""),
    ("kbd", "", ""),
    ("pre", "", ""),
];
const LINE_BREAKS: [&str; 3] = ["<br>", "<br/>", "<br />"];
const LONGEST_ENTITY: usize = 10;
/// What a display is lined up at.
const RELATIONS: [&str; 13] = [
    "=",
    "->",
    "→",
    "::=",
    ":=",
    "|",
    "\\to",
    "\\rightarrow",
    "\\longrightarrow",
    "\\Rightarrow",
    "\\xrightarrow",
    "\\mid",
    "\\vert",
];

/// The tags that a text closes somewhere, with their meanings. Any other `<b>` is a variable of BNF.
pub struct Tags(Vec<(String, &'static str)>);

impl Tags {
    pub fn of(text: &str) -> Self {
        let mut tags = Vec::new();
        if !text.contains('<') {
            return Self(tags);
        }
        for (name, opening, closing) in TAGS {
            let closing_tag = format!("</{name}>");
            if text.contains(&closing_tag) {
                tags.extend([(format!("<{name}>"), opening), (closing_tag, closing)]);
            }
        }
        if !text.contains("<br> ->") && !text.contains("<br> ::=") {
            tags.extend(LINE_BREAKS.map(|tag| (tag.to_owned(), "\n")));
        }
        Self(tags)
    }

    /// The length and the meaning of the tag that `text` starts with.
    pub fn leading(&self, text: &str) -> Option<(usize, &'static str)> {
        let (tag, meaning) = self.0.iter().find(|(tag, _)| text.starts_with(tag))?;
        Some((tag.len(), meaning))
    }
}

/// The length and the meaning of an entity such as `&epsilon;` that `text` starts with.
pub fn entity(text: &str) -> Option<(usize, &'static str)> {
    let near = &text[..text.floor_char_boundary(LONGEST_ENTITY)];
    let (name, _) = near.strip_prefix('&')?.split_once(';')?;
    let meaning = match name {
        "#124" => "|",
        // Not the `&e;` of a table's last cell.
        _ if name.len() > 1 => latex::sign(name)?,
        _ => return None,
    };
    Some((name.len() + "&;".len(), meaning))
}

/// Whether an `&` between these texts only lines up a display. In `0*&1*` it does not.
pub fn is_alignment_mark(before: &str, after: &str) -> bool {
    let before = before.trim_end_matches([' ', '\t', '$']);
    let after = after.trim_start_matches([' ', '\t']);
    let is_beside = |relation: &&str| after.starts_with(relation) || before.ends_with(relation);
    before.is_empty() || before.ends_with('\n') || RELATIONS.iter().any(is_beside)
}
