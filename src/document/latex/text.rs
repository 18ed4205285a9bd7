//! The characters and commands of a paragraph.

use unicode_normalization::char::compose;

use super::characters::{accent, symbol};
use super::tokens::{Token, is_in};
use super::writer::{Ending, Writer};
use crate::document::outline::{BlockKind, PICTURE};

/// Their argument is text like any other.
const WRAPPERS: &str = "textbf textit textsl textsc textsf textrm textup textmd textnormal text \
    emph underline uline ul mbox fbox llap rlap enquote MakeUppercase uppercase shortstack \
    makecell fullwidth uplevel";

impl Writer<'_> {
    pub fn character(&mut self, character: char) {
        let is_doubled = self.source.get(self.index) == Some(&Token::Char(character));
        match character {
            '$' if is_doubled => {
                self.index += 1;
                self.mathematics("$$", &[Token::Char('$'), Token::Char('$')]);
            }
            '$' => self.mathematics("$", &[Token::Char('$')]),
            '~' => self.paragraph.space(),
            '&' if self.column_depth > 0 => self.paragraph.space(),
            '`' if is_doubled => {
                self.index += 1;
                self.in_quotation = true;
                self.paragraph.text("“");
            }
            '\'' if is_doubled && self.in_quotation => {
                self.index += 1;
                self.in_quotation = false;
                self.paragraph.text("”");
            }
            // A backquote is kept for typewriter text.
            '`' => self.paragraph.text("‘"),
            '^' | '_' if self.source.get(self.index) == Some(&Token::Open) => {
                self.paragraph.character(character);
                self.keep_braces();
            }
            _ => self.paragraph.character(character),
        }
    }

    fn keep_braces(&mut self) {
        if self.enter_group(Ending::Text("}")) {
            self.paragraph.text("{");
        }
    }

    pub fn command(&mut self, name: &str) {
        match name {
            "(" => self.mathematics("\\(", &[Token::command(")")]),
            "[" => self.mathematics("\\[", &[Token::command("]")]),
            "\\" | "par" | "newline" | "linebreak" | "break" => self.paragraph.line_break(),
            " " | "," | ";" | ":" | "quad" | "qquad" | ">" => self.paragraph.space(),
            "=" if self.column_depth > 0 => self.paragraph.space(),
            "kill" => {
                let text = &mut self.paragraph.text;
                text.truncate(text.rfind('\n').map_or(0, |end| end + 1));
            }
            "!" | "hline" | "toprule" | "midrule" | "bottomrule" => {}
            "cline" => self.skip("m"),
            "multicolumn" | "multirow" => self.skip("mm"),
            "texttt" => {
                if !self.in_backquotes && self.enter_group(Ending::Backquote) {
                    self.in_backquotes = true;
                    self.backquote();
                }
            }
            "textsuperscript" | "textsubscript" => {
                self.paragraph
                    .text(if name == "textsubscript" { "_" } else { "^" });
                self.keep_braces();
            }
            "centerline" | "leftline" | "rightline" | "footnote" | "marginpar" => {
                self.skip("o");
                self.paragraph.line_break();
                self.enter_group(Ending::LineBreak);
            }
            "includegraphics" | "includepdf" | "includesvg" | "epsfbox" | "epsfig" => {
                self.skip("soom");
                self.block(BlockKind::Picture, &PICTURE.to_string());
            }
            "caption" | "subcaption" | "captionof" => self.caption(name),
            "parbox" | "subfloat" | "subfigure" | "subcaptionbox" => self.panel(name),
            "ensuremath" | "boxed" | "fbox" if self.formula_argument(name) => {}
            _ if is_in(WRAPPERS, name) => {}
            _ if self.accented(name) => {}
            _ => match symbol(name) {
                Some(text) => {
                    self.paragraph.text(text);
                    let is_word = name.starts_with(char::is_alphabetic);
                    if is_word && self.source.get(self.index) == Some(&Token::Space) {
                        self.index += 1;
                    }
                }
                None => self.unknown_command(name),
            },
        }
    }

    fn skip(&mut self, arguments: &str) {
        self.index = self.source.past_arguments(self.index, arguments);
    }

    /// It stays as written, with the braces of its arguments.
    fn unknown_command(&mut self, name: &str) {
        self.paragraph.command(name);
        let mut next = self
            .source
            .option(self.index)
            .map_or(self.index, |inside| inside.end + 1);
        while self.source.get(next) == Some(&Token::Open)
            && let Some(closing) = self.source.partner(next)
            && self.endings.insert(next, Ending::Text("{")).is_none()
        {
            self.endings.insert(closing, Ending::Text("}"));
            next = closing + 1;
        }
    }

    fn accented(&mut self, name: &str) -> bool {
        let Some(mark) = accent(name) else {
            return false;
        };
        let spaced = self.index + usize::from(self.source.get(self.index) == Some(&Token::Space));
        let (inside, end) = match self.source.group(self.index) {
            Some(inside) => (inside.clone(), inside.end + 1),
            None => (spaced..spaced + 1, spaced + 1),
        };
        let letter = match self.source.get(inside.start).filter(|_| inside.len() == 1) {
            Some(Token::Char(letter)) => Some(*letter),
            Some(token) if token.is_command("i") => Some('i'),
            _ => None,
        };
        match letter.and_then(|letter| compose(letter, mark)) {
            Some(accented) => {
                self.paragraph.character(accented);
                self.index = end;
            }
            // This is how a caret or a tilde is typed.
            None if matches!(name, "^" | "~") => self.paragraph.text(name),
            None => return false,
        }
        true
    }

    /// The word before it keeps a caption such as "1.4e" from passing for a heading.
    fn caption(&mut self, command: &str) {
        self.skip(if command == "captionof" { "smo" } else { "so" });
        self.end_paragraph();
        self.floats.caption();
        if self.enter_group(Ending::Block) {
            self.paragraph.text("Figure — ");
        }
    }

    fn panel(&mut self, command: &str) {
        let start = self.index;
        self.skip(if command == "subcaptionbox" {
            "moo"
        } else {
            "oo"
        });
        let caption = start..self.index;
        if (command != "parbox" || self.floats.is_open()) && self.enter_group(Ending::Frame) {
            self.end_paragraph();
            self.floats.open(self.pieces.len(), false);
            self.note_hidden(caption);
        } else {
            self.enter_group(Ending::LineBreak);
        }
    }
}
