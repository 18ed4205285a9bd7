//! Plain text and Markdown to a document whose text is the file's own.
//!
//! A Markdown parser finds the headings, numbered lists, fences, tables and pictures. Its emphasis
//! and its indented code are not used, since in an answer stars and indents mean something else.
//! Comments and displayed mathematics are found in what is left.

use pulldown_cmark::{CodeBlockKind, Event, Options, Parser, Tag, TagEnd};

use super::outline::{Block, BlockKind, Document};
use crate::notation::plain;
use crate::notation::slice::before;
use crate::notation::{Span, is_structured};

const FORMULA_ENVIRONMENTS: [&str; 8] = [
    "align", "aligned", "alignat", "eqnarray", "equation", "gather", "multline", "array",
];
/// After this many openings that never close, no more are looked for, so the search stays linear.
const MOST_UNCLOSED: usize = 8;
const LONGEST_ENVIRONMENT_NAME: usize = 20;

/// Something found in the text.
struct Mark {
    /// With its fences or delimiters.
    extent: Span,
    /// `None` for what is no part of the document, such as a comment.
    block: Option<Block>,
}

impl Mark {
    fn new(kind: BlockKind, span: Span, extent: Span) -> Self {
        let block = Some(Block { kind, span });
        Self { extent, block }
    }

    fn hidden(extent: Span) -> Self {
        let block = None;
        Self { extent, block }
    }
}

pub fn read(text: String) -> Document {
    let whole = |kind| {
        let span = 0..text.len();
        vec![Block { kind, span }]
    };
    let is_one_plain_line = !text.trim().contains(['\n', '<', '!', '$', '\\', '#', '~']);
    let blocks = if is_one_plain_line || plain::layout(&text).is_some() {
        whole(BlockKind::Text)
    } else if text.trim_start().starts_with('<') && is_structured(&text) {
        whole(BlockKind::Drawing)
    } else {
        blocks(&text)
    };
    Document::typed(text, blocks)
}

fn blocks(text: &str) -> Vec<Block> {
    let mut marks = comments(text);
    marks.extend(struck(text));
    marks.extend(Markdown::marks(text));
    marks.sort_by_key(|mark| mark.extent.start);

    let mut blocks = Vec::new();
    let mut done = 0;
    for mark in marks {
        // What starts inside a comment is part of it.
        if mark.extent.start < done {
            continue;
        }
        add_text(text, done..mark.extent.start, &mut blocks);
        blocks.extend(mark.block);
        done = mark.extent.end;
    }
    add_text(text, done..text.len(), &mut blocks);
    blocks
}

fn comments(text: &str) -> Vec<Mark> {
    let mut marks = Vec::new();
    let mut done = 0;
    while let Some(start) = find_from(text, done, "<!--") {
        done = find_from(text, start, "-->").map_or(text.len(), |end| end + "-->".len());
        marks.push(Mark::hidden(start..done));
    }
    marks
}

/// The parser would let the stars of a regex close an emphasis across the tildes.
fn struck(text: &str) -> Vec<Mark> {
    let mut marks = Vec::new();
    for line in text.lines().filter(|line| !line.contains("~~~")) {
        let start = before(text, line).len();
        let signs = Vec::from_iter(line.match_indices("~~").map(|(offset, _)| start + offset));
        for pair in signs.chunks_exact(2) {
            // In LaTeX, tildes are spaces.
            if !text[pair[0]..].starts_with("~~ ") && !line.contains('\\') {
                marks.push(Mark::hidden(pair[0]..pair[1] + "~~".len()));
            }
        }
    }
    marks
}

fn find_from(text: &str, start: usize, wanted: &str) -> Option<usize> {
    Some(start + text[start..].find(wanted)?)
}

struct Markdown<'t> {
    text: &'t str,
    marks: Vec<Mark>,
    /// For each open list, whether it is numbered.
    lists: Vec<bool>,
    numbered_lists: u8,
}

impl<'t> Markdown<'t> {
    fn marks(text: &'t str) -> Vec<Mark> {
        let mut markdown = Self {
            text,
            marks: Vec::new(),
            lists: Vec::new(),
            numbered_lists: 0,
        };
        let options = Options::ENABLE_TABLES;
        for (event, extent) in Parser::new_ext(text, options).into_offset_iter() {
            markdown.event(&event, extent);
        }
        markdown.marks
    }

    fn event(&mut self, event: &Event, extent: Span) {
        let source = &self.text[extent.clone()];
        match event {
            // An underlined heading is left as text, since a rule may well follow an answer.
            Event::Start(Tag::Heading { level, .. }) if source.starts_with('#') => {
                let title = source.trim_start_matches('#').trim();
                let kind = BlockKind::Heading {
                    level: *level as u8,
                    counter: None,
                };
                self.add(kind, title, extent);
            }
            Event::Start(Tag::CodeBlock(CodeBlockKind::Fenced(_))) => {
                self.add(BlockKind::Code, inside_fences(source), extent);
            }
            Event::Start(Tag::Table(_)) => self.add(BlockKind::Table, source, extent),
            Event::Start(Tag::Image { .. }) => self.add(BlockKind::Picture, source, extent),
            Event::Html(_) | Event::InlineHtml(_) if source.contains("<img") => {
                self.add(BlockKind::Picture, source, extent);
            }
            Event::Start(Tag::List(first_number)) => {
                self.lists.push(first_number.is_some());
                let added = u8::from(first_number.is_some());
                self.numbered_lists = self.numbered_lists.saturating_add(added);
            }
            Event::End(TagEnd::List(_)) => self.end_list(extent.end),
            Event::Start(Tag::Item) => self.item(source.trim_start()),
            _ => {}
        }
    }

    fn add(&mut self, kind: BlockKind, content: &str, extent: Span) {
        self.marks
            .push(Mark::new(kind, span_of(self.text, content), extent));
    }

    fn item(&mut self, source: &str) {
        if self.lists.last() != Some(&true) {
            return;
        }
        let label = source.split_whitespace().next().unwrap_or(source);
        let depth = self.numbered_lists.saturating_sub(1);
        self.add(BlockKind::Item { depth }, label, span_of(self.text, label));
    }

    fn end_list(&mut self, end: usize) {
        if self.lists.pop() != Some(true) {
            return;
        }
        self.numbered_lists = self.numbered_lists.saturating_sub(1);
        let depth = self.numbered_lists;
        self.marks
            .push(Mark::new(BlockKind::ListEnd { depth }, end..end, end..end));
    }
}

fn span_of(text: &str, part: &str) -> Span {
    let start = before(text, part).len();
    start..start + part.len()
}

fn inside_fences(source: &str) -> &str {
    let after_opening = source.find('\n').map_or(source.len(), |end| end + 1);
    let inside = source[after_opening..].trim_end();
    let last_line_start = inside.rfind('\n').map_or(0, |end| end + 1);
    let last_line = inside[last_line_start..].trim_start();
    if last_line.starts_with("```") || last_line.starts_with("~~~") {
        &inside[..last_line_start]
    } else {
        inside
    }
}

/// Adds the stretch as text, but for the displays in it.
fn add_text(whole: &str, span: Span, blocks: &mut Vec<Block>) {
    let text = &whole[..span.end];
    let mut add = |kind, span: Span| {
        if !text[span.clone()].trim().is_empty() {
            blocks.push(Block { kind, span });
        }
    };
    let mut done = span.start;
    let mut unclosed = 0;
    for (offset, _) in text[span.clone()].match_indices(['$', '\\']) {
        let start = span.start + offset;
        if start < done || unclosed == MOST_UNCLOSED {
            continue;
        }
        let Some(display) = Display::opening(text, start) else {
            continue;
        };
        let inside = start + display.opening_length;
        let Some(closing) = find_from(text, inside, &display.closing) else {
            unclosed += 1;
            continue;
        };
        add(BlockKind::Text, done..start);
        done = closing + display.closing.len();
        match display.kind {
            BlockKind::Formula if display.opening_length > 0 => add(display.kind, inside..closing),
            kind => add(kind, start..done),
        }
    }
    add(BlockKind::Text, done..span.end);
}

struct Display {
    kind: BlockKind,
    /// Zero for an environment, which is kept whole.
    opening_length: usize,
    closing: String,
}

impl Display {
    fn opening(text: &str, start: usize) -> Option<Self> {
        let (earlier, rest) = text.split_at(start);
        let formula = |closing: &str| Self {
            kind: BlockKind::Formula,
            opening_length: closing.len(),
            closing: closing.to_owned(),
        };
        // In a PDA's move, `$$` is two stack symbols.
        let is_in_a_move = earlier
            .trim_end_matches(' ')
            .ends_with([',', '>', '/', ';']);
        if rest.starts_with("$$") && !is_in_a_move {
            return Some(formula("$$"));
        }
        if rest.starts_with("\\[") && !earlier.ends_with('\\') {
            return Some(formula("\\]"));
        }
        let argument = rest.strip_prefix("\\begin{")?;
        let nearby = &argument[..argument.floor_char_boundary(LONGEST_ENVIRONMENT_NAME)];
        let (name, _) = nearby.split_once('}')?;
        let kind = match name.trim_end_matches('*') {
            "tikzpicture" => BlockKind::Drawing,
            "tabular" => BlockKind::Table,
            name if FORMULA_ENVIRONMENTS.contains(&name) => BlockKind::Formula,
            _ => return None,
        };
        Some(Self {
            kind,
            opening_length: 0,
            closing: format!("\\end{{{name}}}"),
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn markdown_gives_blocks_and_leaves_stars_alone() {
        let text = "## One\n0*1*\n<!--\n## hidden\n-->\n3. a\n   1. b\n\n```\nS -> a\n```\n\
                    so $$x$$ ~~old~~ ![](a.png)\n\n|a|b|\n|-|-|\n|p|q|\n";
        let listing = read(text.to_owned()).listing();
        let listing = Vec::from_iter(
            listing
                .iter()
                .map(|line| line.split_whitespace().collect::<Vec<_>>().join(" ")),
        );
        assert_eq!(
            listing,
            [
                "h2 One",
                "text 0*1*",
                "item0 3.",
                "text a",
                "item1 1.",
                "text b",
                "end1",
                "end0",
                "code S -> a",
                "text so",
                "formula x",
                "picture ![](a.png)",
                "table |a|b| |-|-| |p|q|"
            ]
        );
    }
}
