//! Reads the elements of a page into pieces.

use super::css::{Marker, Sheet, Style};
use super::equations::{self, Equation};
use super::tags::Tag;
use super::tree::{Node, Tree};
use crate::document::flow::fonts::Font;
use crate::document::flow::labels::Label;
use crate::document::flow::math::Script;
use crate::document::flow::paragraph::{Paragraph, Role};
use crate::document::flow::piece::{ListId, Piece, PieceKind};
use crate::document::outline::BlockKind;

pub fn read(tree: &Tree) -> Vec<Piece> {
    let sheet = Sheet::of(tree);
    let mut page = Page {
        sheet: &sheet,
        line_ends: LineEnds::of(tree),
        has_latex_scripts: tree.all().any(equations::is_latex_script),
        pieces: Vec::new(),
        paragraph: Paragraph::default(),
        role: Role::Text,
        scripts: Vec::new(),
        cell_count: 0,
    };
    page.children(tree.root(), Context::default());
    page.end_paragraph();
    if tree.is_cut_short {
        page.pieces.push(Piece::unknown("the rest of the page"));
    }
    page.pieces
}

pub struct Page<'s> {
    pub sheet: &'s Sheet,
    line_ends: LineEnds,
    /// Then what MathJax drew of them says nothing new.
    has_latex_scripts: bool,
    pub pieces: Vec<Piece>,
    paragraph: Paragraph,
    role: Role,
    scripts: Vec<Script>,
    pub cell_count: usize,
}

/// What an element takes over from those around it.
#[derive(Clone, Copy, Default)]
pub struct Context {
    is_struck: bool,
    keeps_spacing: bool,
    font: Font,
    /// How many numbered lists are around it.
    pub level: usize,
}

/// What the end of a line in the source means.
#[derive(Clone, Copy, PartialEq)]
enum LineEnds {
    /// The text was typed, and has no tags for its lines.
    Typed,
    /// Beside a tag it lays out the source. Inside a text it was typed, as no editor puts one there.
    TypedInsideText,
    /// A program has wrapped the source at some width.
    Wrapped,
}

impl LineEnds {
    fn of(tree: &Tree) -> Self {
        let is_exported = |node: Node| {
            let meta = node.attribute("name").filter(|_| node.name() == "meta");
            meta.is_some_and(|name| name.eq_ignore_ascii_case("generator"))
                || node.classes().any(|class| class.starts_with("Mso"))
        };
        let marks_lines = |node: Node| matches!(node.name(), "p" | "br" | "div" | "li" | "td");
        if tree.all().any(is_exported) {
            Self::Wrapped
        } else if tree.all().any(marks_lines) {
            Self::TypedInsideText
        } else {
            Self::Typed
        }
    }
}

impl Page<'_> {
    pub fn end_paragraph(&mut self) {
        std::mem::take(&mut self.paragraph).finish(self.role, &mut self.pieces);
    }

    pub fn children(&mut self, parent: Node, context: Context) {
        for child in parent.children() {
            self.node(child, context);
        }
    }

    /// The tree's depth is bounded, and so is this recursion.
    pub fn node(&mut self, node: Node, outer: Context) {
        if let Some(text) = node.text() {
            return self.text(text, node.line(), outer);
        }
        let Some((style, context)) = self.enter(node, outer) else {
            return;
        };
        if let Some(equation) = equations::read(node, self.has_latex_scripts) {
            return self.equation(equation, node, context);
        }
        let tag = Tag::named(node.name());
        let script = match tag {
            Tag::Raised => Some(Script::Raised),
            Tag::Lowered => Some(Script::Lowered),
            Tag::Inline => style.script,
            _ => None,
        };
        // Editors say the same thing twice, with a tag and with a style.
        let script =
            script.filter(|script| tag != Tag::Inline || self.scripts.last() != Some(script));
        let depth = self.scripts.len();
        self.scripts.extend(script);
        if style.is_overlined == Some(true) && tag == Tag::Inline {
            self.between(["\\overline{", "}"], node, context);
        } else {
            self.element(node, tag, style.marker, context);
        }
        self.scripts.truncate(depth);
    }

    /// The element's style, and the context of what is in it. `None` if it is not shown.
    pub fn enter(&self, element: Node, outer: Context) -> Option<(Style, Context)> {
        let (style, tag) = (self.sheet.style(element), Tag::named(element.name()));
        if style.is_absent == Some(true) || is_label_from_word(element) {
            return None;
        }
        let is_struck = [style.is_struck, style.is_invisible].contains(&Some(true));
        let context = Context {
            is_struck: outer.is_struck || is_struck || tag == Tag::Struck,
            keeps_spacing: style.keeps_spacing.unwrap_or(outer.keeps_spacing),
            font: style.font.unwrap_or(outer.font),
            level: outer.level,
        };
        Some((style, context))
    }

    fn element(&mut self, node: Node, tag: Tag, marker: Option<Marker>, context: Context) {
        let has_lines = |node: Node| {
            node.name() == "br" || node.text().is_some_and(|text| text.trim().contains('\n'))
        };
        match tag {
            Tag::Unseen => {}
            Tag::Inline | Tag::Raised | Tag::Lowered | Tag::Struck => self.children(node, context),
            Tag::Block | Tag::Item => self.block(node, self.role, context),
            Tag::Heading(level) => self.block(node, Role::Heading(level), context),
            Tag::Preformatted => self.block(node, Role::Code, context),
            Tag::Code if self.role == Role::Code => self.children(node, context),
            Tag::Code
                if self.line_ends != LineEnds::Wrapped && node.descendants().any(has_lines) =>
            {
                self.block(node, Role::Code, context);
            }
            Tag::Code => self.between(["`", "`"], node, context),
            Tag::List => self.list(node, marker, context),
            Tag::Table => self.table(node, context),
            Tag::Break => self.paragraph.write("\n", &[]),
            _ if context.is_struck => {}
            Tag::Image | Tag::Drawing | Tag::Math => {
                self.paragraph.line.get_or_insert(node.line());
                self.paragraph.picture();
            }
            Tag::Input => self.input(node, context),
            Tag::Foreign | Tag::Unknown => {
                let name = format!("the element `{}`", node.name());
                self.paragraph.attach(Piece::unknown(&name));
                if tag == Tag::Unknown {
                    self.children(node, context);
                }
            }
        }
    }

    fn block(&mut self, node: Node, role: Role, context: Context) {
        // A listing's lines may be elements of their own.
        if self.role == Role::Code {
            if !self.paragraph.is_at_line_start() {
                self.paragraph.write("\n", &[]);
            }
            self.children(node, context);
            if !self.paragraph.is_at_line_start() {
                self.paragraph.write("\n", &[]);
            }
            return;
        }
        self.end_paragraph();
        let outer = std::mem::replace(&mut self.role, role);
        self.item_from_word(node);
        self.children(node, context);
        self.end_paragraph();
        self.role = outer;
    }

    /// Word exports an item as a paragraph with its label or its bullet written out.
    fn item_from_word(&mut self, paragraph: Node) {
        let style = paragraph.attribute("style").unwrap_or_default();
        let Some((_, place)) = style.split_once("mso-list:") else {
            return;
        };
        let Some(marker) = paragraph
            .descendants()
            .find(|&node| is_label_from_word(node))
        else {
            return;
        };
        let mut words = place
            .split([' ', '\n', ';'])
            .filter(|word| !word.is_empty());
        let mut number = |prefix| words.next()?.strip_prefix(prefix)?.parse::<usize>().ok();
        let (list, level) = (number("l").unwrap_or(0), number("level").unwrap_or(1));
        let text = marker.all_text();
        let text = text.trim();
        let is_bullet = text.chars().count() <= 1 && !text.starts_with(char::is_numeric);
        match Label::read(text) {
            _ if is_bullet => {}
            Some(label) if self.role == Role::Text => {
                let count = label.count(ListId::Named(list), level.saturating_sub(1));
                let item = Piece::new(PieceKind::Item(count), text);
                self.pieces.push(item.at(Some(paragraph.line())));
            }
            _ => self.paragraph.write(&format!("{text} "), &[]),
        }
    }

    fn between(&mut self, [before, after]: [&str; 2], node: Node, context: Context) {
        if context.is_struck || node.all_text().trim().is_empty() {
            return self.children(node, context);
        }
        self.paragraph.write(before, &self.scripts);
        self.children(node, context);
        self.paragraph.write(after, &self.scripts);
    }

    fn input(&mut self, node: Node, context: Context) {
        let text = match node.attribute("type").unwrap_or("text") {
            "hidden" | "submit" | "button" | "reset" => "",
            "checkbox" | "radio" if node.attribute("checked").is_some() => "☒",
            "checkbox" | "radio" => "☐",
            _ => node.attribute("value").unwrap_or_default(),
        };
        self.text(text, node.line(), context);
    }

    fn equation(&mut self, equation: Equation, node: Node, context: Context) {
        if context.is_struck {
            return;
        }
        self.paragraph.line.get_or_insert(node.line());
        match equation {
            Equation::Repeated => {}
            Equation::Latex(source) => self.paragraph.latex(&source),
            Equation::DisplayedLatex(source) => {
                self.end_paragraph();
                let formula = Piece::block(BlockKind::Formula, source.trim());
                self.pieces.push(formula.at(Some(node.line())));
            }
            Equation::Plain { text, unknown } => {
                self.paragraph.equation(&text);
                if let Some(name) = unknown {
                    let name = format!("`{name}` in an equation");
                    self.paragraph.attach(Piece::unknown(&name));
                }
            }
        }
    }

    fn text(&mut self, text: &str, line: usize, context: Context) {
        if context.is_struck {
            return;
        }
        let is_space = |sign: char| sign.is_ascii_whitespace();
        let written = text.trim_start_matches(is_space);
        let leading = &text[..text.len() - written.len()];
        if !written.is_empty() {
            self.paragraph
                .line
                .get_or_insert(line + leading.matches('\n').count());
        }
        let is_verbatim = self.role == Role::Code || context.keeps_spacing;
        let is_at_start = self.paragraph.is_at_line_start();
        let shown = match self.line_ends {
            _ if is_verbatim => text.to_owned(),
            LineEnds::TypedInsideText if is_at_start && leading.contains('\n') => {
                written.to_owned()
            }
            LineEnds::TypedInsideText if written.is_empty() && leading.contains('\n') => {
                " ".to_owned()
            }
            LineEnds::Typed | LineEnds::TypedInsideText => text.to_owned(),
            LineEnds::Wrapped => collapsed(if is_at_start { written } else { text }),
        };
        self.paragraph.write_in(context.font, &shown, &self.scripts);
    }
}

fn is_label_from_word(element: Node) -> bool {
    let style = element.attribute("style").unwrap_or_default();
    let value = style.split_once("mso-list:");
    value.is_some_and(|(_, value)| value.trim_start().starts_with("Ignore"))
}

/// With one space for each run of white space, as a browser shows it.
fn collapsed(text: &str) -> String {
    let mut shown = String::new();
    for sign in text.chars() {
        if !sign.is_ascii_whitespace() {
            shown.push(sign);
        } else if !shown.ends_with(' ') {
            shown.push(' ');
        }
    }
    shown
}
