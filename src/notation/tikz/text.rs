//! A node's LaTeX as the text of a label: stacked parts on lines of their own, and nothing left of
//! boxes, fonts, colours and math shifts. Other commands stay, for the label's reader to judge.

use super::cursor::{Cursor, token_length};
use super::vocabulary::{LOOKS_WITH_ARGUMENT, SIZES_AND_FACES, is_in};

const LINE_BREAKS: &str = "\\,newline,linebreak,par,cr,atop,tabularnewline";
/// Only their last argument is text. Options may come before it.
const WRAPPERS: &str = "shortstack,substack,makecell,mbox,hbox,text,textrm,texttt,textsf,textit,\
    textbf,textnormal,emph,mathrm,mathtt,mathsf,mathit,mathbf,boldsymbol,bm,ensuremath,smash";
const WRAPPERS_WITH_ARGUMENT: &str = "textcolor,colorbox,parbox,scalebox,raisebox,rotatebox";
const TWO_STOREYS: &str = "stackrel,overset,underset";
const ENVIRONMENTS: &str = "matrix,smallmatrix,aligned,gathered,center";
const ENVIRONMENTS_WITH_ARGUMENT: &str = "tabular,array,subarray,minipage,varwidth";

/// What a closing brace does.
enum Brace {
    Dropped,
    Kept,
    EndsLine,
}

pub fn plain(latex: &str) -> String {
    let mut text = Plain {
        cursor: Cursor::new(latex),
        written: String::new(),
        braces: Vec::new(),
    };
    while let Some(next) = text.cursor.rest.chars().next() {
        if next == '\\' {
            text.command();
        } else {
            text.character(next);
        }
    }
    let words = |line: &str| line.split_whitespace().collect::<Vec<_>>().join(" ");
    let lines = text.written.lines().map(words);
    let lines: Vec<_> = lines.filter(|line| !line.is_empty()).collect();
    lines.join("\n")
}

struct Plain<'c> {
    cursor: Cursor<'c>,
    written: String,
    braces: Vec<Brace>,
}

impl<'c> Plain<'c> {
    fn character(&mut self, character: char) {
        self.cursor.take(1);
        match character {
            '$' => {}
            '{' if self.written.ends_with(['^', '_']) => self.keep_brace(),
            '{' => self.braces.push(Brace::Dropped),
            '}' => match self.braces.pop() {
                Some(Brace::Kept) => self.written.push('}'),
                Some(Brace::EndsLine) => self.written.push('\n'),
                Some(Brace::Dropped) | None => {}
            },
            '~' | '&' | '\n' | '\r' => self.written.push(' '),
            _ => self.written.push(character),
        }
    }

    fn keep_brace(&mut self) {
        self.braces.push(Brace::Kept);
        self.written.push('{');
    }

    fn command(&mut self) {
        let command = self.cursor.take(token_length(self.cursor.rest));
        match &command[1..] {
            "(" | ")" | "!" | "/" | "hline" => {}
            "," | ";" | ":" | " " | "\n" | "quad" | "qquad" | "space" | "enspace" => {
                self.written.push(' ');
            }
            "textdollar" | "mathdollar" => self.written.push_str("\\$"),
            "textgreater" => self.written.push('>'),
            "colon" => self.written.push(':'),
            "slash" => self.written.push('/'),
            "textepsilon" | "straightepsilon" | "upepsilon" | "upvarepsilon" => {
                self.written.push('ε');
            }
            "begin" | "end" => self.environment(command),
            name if is_in(LINE_BREAKS, name) => {
                if self.cursor.rest.starts_with('[') {
                    self.group('[');
                }
                self.written.push('\n');
            }
            name if is_in(SIZES_AND_FACES, name) => {
                self.cursor.peek();
            }
            name if is_in(WRAPPERS, name) => {
                self.group('[');
            }
            name if is_in(WRAPPERS_WITH_ARGUMENT, name) || is_in(LOOKS_WITH_ARGUMENT, name) => {
                self.cursor.eat("*");
                self.group('[');
                self.group('{');
            }
            name if is_in(TWO_STOREYS, name) && self.cursor.eat("{") => {
                self.braces.push(Brace::EndsLine);
            }
            name => {
                self.written.push_str(command);
                self.end_command(name);
            }
        }
    }

    /// Keeps a command apart from letters that a dropped brace or dollar parted it from.
    fn end_command(&mut self, name: &str) {
        let rest = self.cursor.rest;
        if !name.starts_with(char::is_alphabetic) || rest.starts_with(['_', '^']) {
            return;
        }
        if rest.starts_with('{') && !rest.starts_with("{}") && name != "to" && name != "rightarrow"
        {
            self.cursor.take(1);
            self.keep_brace();
        } else {
            self.written.push(' ');
        }
    }

    fn environment(&mut self, command: &str) {
        let name = self.group('{').unwrap_or_default();
        let has_argument = is_in(ENVIRONMENTS_WITH_ARGUMENT, name);
        if !has_argument && !is_in(ENVIRONMENTS, name) {
            // With no command of this name, the label cannot be taken for symbols.
            self.written.push_str(&format!("\\{name} "));
        } else if command == "\\begin" {
            self.group('[');
            if has_argument {
                self.group('{');
            }
        }
    }

    /// An unclosed group takes all the rest, which is kept as it stands.
    fn group(&mut self, open: char) -> Option<&'c str> {
        self.cursor.group(open).unwrap_or_else(|_| {
            self.written.push_str(std::mem::take(&mut self.cursor.rest));
            None
        })
    }
}
