//! Expanded tokens to blocks: headings, items, formulas, tables and pictures.

use std::ops::Range;

use super::lexer::unclosed;
use super::names::{
    DISPLAYS, FLOATS, MATHEMATICAL, OTHER_DRAWINGS, PANELS, TABLES, layout_arguments,
};
use super::tokens::{Mark, Token, is_in};
use super::writer::{Ending, Writer};
use crate::document::outline::BlockKind;

impl Writer<'_> {
    pub fn write(&mut self) {
        let source = self.source;
        while let Some(placed) = source.tokens.get(self.index) {
            let index = self.index;
            self.index += 1;
            self.place = placed.place;
            if self.paragraph.text.is_empty() && self.title_of.is_none() {
                self.start = placed.place;
            }
            if !self.passed_over.remove(&index) {
                self.token(index, &placed.token);
            }
        }
        self.end_paragraph();
    }

    fn token(&mut self, index: usize, token: &Token) {
        match token {
            Token::Char(character) => self.character(*character),
            Token::Command(name) => self.command(name),
            Token::Space => self.paragraph.space(),
            Token::LineEnd => self.paragraph.line_break(),
            Token::Paragraph if self.title_of.is_some() => self.paragraph.space(),
            Token::Paragraph => self.end_paragraph(),
            Token::Open | Token::Close => self.end(index),
            Token::Begin(name) => self.environment(index, name),
            Token::End(_) => {
                self.end_paragraph();
                self.end(index);
            }
            Token::Unclosed(name) => {
                self.block(BlockKind::Unknown, &unclosed(&format!("\\begin{{{name}}}")));
            }
            Token::Verb(text) if self.in_backquotes => self.paragraph.text(text),
            Token::Verb(text) => {
                self.backquote();
                self.paragraph.text(text);
                self.backquote();
            }
            Token::Code(text) => self.block(BlockKind::Code, text),
            Token::Unknown(what) => self.block(BlockKind::Unknown, what),
            Token::Label(label) => self.floats.label(label.clone(), self.pieces.len()),
            Token::Reference(label) => self.references.push(label.clone()),
            Token::Mark(mark) => self.mark(mark),
            Token::Looks | Token::Leave(_) | Token::FileEnd => {}
        }
    }

    fn mark(&mut self, mark: &Mark) {
        self.end_paragraph();
        let last = self.pieces.last().map(|piece| &piece.kind);
        self.title_of = Some(match *mark {
            Mark::Solution if last == Some(&BlockKind::Solution) => return,
            Mark::Solution => return self.block(BlockKind::Solution, ""),
            Mark::ListEnd { depth } => return self.block(BlockKind::ListEnd { depth }, ""),
            Mark::Item { depth } => BlockKind::Item { depth },
            Mark::Heading { level, ref counter } => BlockKind::Heading {
                level,
                counter: counter.as_deref().map(str::to_owned),
            },
        });
        if !self.enter_group(Ending::Block) {
            self.end_paragraph();
        }
    }

    /// Attends to the labels and the faults in a stretch that is not read token by token.
    pub fn note_hidden(&mut self, range: Range<usize>) {
        let source = self.source;
        for index in range {
            let token = &source.tokens[index].token;
            if let Token::Label(_) | Token::Reference(_) | Token::Unknown(_) | Token::Unclosed(_) =
                token
            {
                self.token(index, token);
            }
        }
    }

    fn environment(&mut self, begin: usize, name: &str) {
        let Some(end) = self.source.partner(begin) else {
            return self.block(BlockKind::Unknown, &unclosed(&format!("\\begin{{{name}}}")));
        };
        let bare = name.trim_end_matches('*');
        let (whole, inside) = (begin..end + 1, begin + 1..end);
        if bare == "math" {
            self.index = whole.end;
            return self.formula(inside, false);
        }
        self.end_paragraph();
        if bare == "tikzpicture" {
            self.whole_block(BlockKind::Drawing, whole);
        } else if is_in(OTHER_DRAWINGS, bare) {
            self.block(BlockKind::Unknown, &format!("\\begin{{{name}}}"));
            self.index = whole.end;
        } else if is_in(TABLES, bare) || is_in(DISPLAYS, bare) || is_in(MATHEMATICAL, bare) {
            self.aligned(name, whole);
        } else if is_in(FLOATS, bare) || is_in(PANELS, bare) {
            self.floats.open(self.pieces.len(), is_in(FLOATS, bare));
            self.endings.insert(end, Ending::Frame);
        } else if bare == "tabbing" {
            self.open_columns(end);
        } else if layout_arguments(bare).is_none() {
            self.block(BlockKind::Unknown, &format!("\\begin{{{name}}}"));
        }
    }

    fn open_columns(&mut self, end: usize) {
        self.column_depth += 1;
        self.endings.insert(end, Ending::Columns);
    }

    fn whole_block(&mut self, kind: BlockKind, whole: Range<usize>) {
        self.note_hidden(whole.clone());
        self.block(kind, &self.source.latex(whole.clone()));
        self.index = whole.end;
    }

    /// A table or a display, unless it only lays out other things.
    fn aligned(&mut self, name: &str, whole: Range<usize>) {
        let bare = name.trim_end_matches('*');
        let arguments = match name {
            "tabular*" | "tabularx" | "tabulary" => "mom",
            _ if is_in(TABLES, bare) || is_in("array alignat IEEEeqnarray", bare) => "om",
            _ => "",
        };
        let end = whole.end - 1;
        let inside = self
            .source
            .past_arguments(whole.start + 1, arguments)
            .min(end)..end;
        if self.holds_blocks(inside.clone(), is_in(TABLES, bare)) {
            self.index = inside.start;
            self.open_columns(end);
        } else if is_in(TABLES, bare) {
            self.whole_block(BlockKind::Table, whole);
        } else {
            self.index = whole.end;
            self.formula(if is_in(DISPLAYS, bare) { inside } else { whole }, true);
        }
    }

    /// In a table, another of one column only breaks a cell into lines.
    fn holds_blocks(&self, mut range: Range<usize>, is_table: bool) -> bool {
        let source = self.source;
        range.any(|index| match &source.tokens[index].token {
            Token::Begin(name) if is_in(TABLES, name.trim_end_matches('*')) => {
                let inner = index..source.partner(index).unwrap_or(index);
                !is_table || source.any(inner, |token| *token == Token::Char('&'))
            }
            Token::Begin(name) => &**name == "tikzpicture" || is_in(OTHER_DRAWINGS, name),
            Token::Command(name) => &**name == "includegraphics",
            Token::Mark(_) | Token::Code(_) => true,
            _ => false,
        })
    }

    /// Reads from an opening delimiter, which has been passed, to the closing one.
    pub fn mathematics(&mut self, opening: &str, closing: &[Token]) {
        let Some(end) = self.end_of_mathematics(closing) else {
            return self.block(BlockKind::Unknown, &unclosed(opening));
        };
        let inside = self.index..end;
        if self.holds_blocks(inside.clone(), false) {
            self.passed_over.extend(end..end + closing.len());
            return;
        }
        self.index = end + closing.len();
        self.formula(inside, matches!(opening, "$$" | "\\["));
    }

    fn end_of_mathematics(&self, closing: &[Token]) -> Option<usize> {
        let mut index = self.index;
        loop {
            let next = self.source.tokens[index..].iter().take(closing.len());
            if next.map(|placed| &placed.token).eq(closing) {
                return Some(index);
            }
            match self.source.get(index)? {
                Token::Open | Token::Begin(_) => index = self.source.partner(index)?,
                Token::Close | Token::End(_) | Token::Paragraph | Token::Mark(_) => return None,
                Token::Command(name) if matches!(&**name, "(" | "[") => return None,
                _ => {}
            }
            index += 1;
        }
    }

    fn formula(&mut self, inside: Range<usize>, is_displayed: bool) {
        self.note_hidden(inside.clone());
        let inside = self.source.trimmed(inside);
        let text = self.source.mathematics(inside.clone());
        if text.is_empty() {
            return self.paragraph.space();
        }
        if self.is_ruled_array(inside.clone()) {
            self.place = self.source.tokens[inside.start].place;
            self.block(BlockKind::Table, &text);
        } else if is_displayed {
            self.place = self.source.tokens[inside.start].place;
            self.block(BlockKind::Formula, &text);
        } else {
            self.inline(&text);
        }
    }

    fn inline(&mut self, formula: &str) {
        // Two formulas in a row must not make a `$$`.
        if self.paragraph.text.ends_with('$') {
            self.paragraph.space();
        }
        self.paragraph
            .text(&format!("${}$", formula.replace('\n', " ")));
    }

    fn is_ruled_array(&self, range: Range<usize>) -> bool {
        let source = self.source;
        if !matches!(source.get(range.start), Some(Token::Begin(name)) if &**name == "array")
            || source.partner(range.start) != Some(range.end - 1)
        {
            return false;
        }
        let columns = source
            .group(source.past_arguments(range.start + 1, "o"))
            .unwrap_or_default();
        source.any(columns, |token| *token == Token::Char('|'))
            || source.any(range, |token| token.is_command("hline"))
    }

    /// Whether the argument of `\ensuremath`, `\boxed` or `\fbox` was mathematics and nothing else.
    pub fn formula_argument(&mut self, command: &str) -> bool {
        let source = self.source;
        let Some(group) = source.group(self.index) else {
            return false;
        };
        let inside = source.trimmed(group.clone());
        let is_delimiter = |token: &Token| {
            *token == Token::Char('$') || token.is_command("(") || token.is_command(")")
        };
        let is_one_formula = inside.len() > 2
            && is_delimiter(&source.tokens[inside.start].token)
            && is_delimiter(&source.tokens[inside.end - 1].token)
            && !source.any(inside.start + 1..inside.end - 1, is_delimiter);
        if (command == "fbox" && !is_one_formula) || self.holds_blocks(inside.clone(), false) {
            return false;
        }
        self.index = group.end + 1;
        if command == "ensuremath" {
            self.formula(inside, false);
        } else {
            self.note_hidden(inside.clone());
            self.inline(&format!("\\boxed{{{}}}", source.mathematics(inside)));
        }
        true
    }
}
