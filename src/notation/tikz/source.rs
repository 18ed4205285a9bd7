//! What of a text TeX would see, and where its pictures are.

use std::ops::Range;

use super::cursor::{Cursor, commands, token_length};

/// The text with spaces in place of comments and of `\iffalse … \fi`, so that offsets carry over.
pub fn without_comments(text: &str) -> String {
    let mut code = String::with_capacity(text.len());
    let mut rest = text;
    while let Some(at) = rest.find(['%', '\\']) {
        code.push_str(&rest[..at]);
        rest = &rest[at..];
        let length;
        if rest.starts_with('%') {
            length = rest.find(['\n', '\r']).unwrap_or(rest.len());
            code.extend(std::iter::repeat_n(' ', length));
        } else {
            length = token_length(rest);
            code.push_str(&rest[..length]);
        }
        rest = &rest[length..];
    }
    code.push_str(rest);
    for range in skipped(&code) {
        code.replace_range(range.clone(), &" ".repeat(range.len()));
    }
    code
}

/// False branches and `comment` environments.
fn skipped(code: &str) -> Vec<Range<usize>> {
    /// An open conditional. Those of other kinds are counted, to find each one's `\fi`.
    enum Open {
        False(usize),
        Else,
        Other,
    }
    let mut ranges = Vec::new();
    let mut open = Vec::new();
    let mut is_skipping = false;
    let mut comment_start = None;
    for (start, command) in commands(code) {
        let end = start + command.len();
        match command {
            "\\iffalse" if !is_skipping => {
                open.push(Open::False(start));
                is_skipping = true;
            }
            "\\iff" | "\\ifthenelse" => {}
            _ if command.starts_with("\\if") => open.push(Open::Other),
            "\\else" | "\\fi" => {
                let next = match open.pop() {
                    Some(Open::False(from)) => {
                        ranges.push(from..end);
                        is_skipping = false;
                        Open::Else
                    }
                    Some(Open::Else) => {
                        ranges.push(start..end);
                        Open::Else
                    }
                    Some(Open::Other) | None => Open::Other,
                };
                if command == "\\else" {
                    open.push(next);
                }
            }
            "\\begin" if code[end..].starts_with("{comment}") => {
                comment_start.get_or_insert(start);
            }
            "\\end" if code[end..].starts_with("{comment}") => {
                let end = end + "{comment}".len();
                ranges.extend(comment_start.take().map(|from| from..end));
            }
            _ => {}
        }
    }
    ranges
}

pub struct Pictures<'c> {
    /// The stretches before the last picture that are outside every picture.
    pub outside: Vec<&'c str>,
    /// The last picture's `\begin`, if another picture came before it.
    pub rival: Option<&'c str>,
    /// Its options and statements. Statements with no environment are a picture too.
    pub body: &'c str,
}

pub fn pictures(code: &str) -> Pictures<'_> {
    let mut found = Pictures {
        outside: Vec::new(),
        rival: None,
        body: code,
    };
    let mut depth = 0usize;
    let (mut outside_start, mut body_start) = (0, 0);
    for (start, command) in commands(code) {
        let mut cursor = Cursor::new(&code[start + command.len()..]);
        if !matches!(command, "\\begin" | "\\end") || !cursor.eat("{tikzpicture}") {
            continue;
        }
        let end = code.len() - cursor.rest.len();
        if command == "\\begin" {
            depth += 1;
            if depth == 1 {
                found.rival = (!found.outside.is_empty()).then(|| &code[start..end]);
                found.outside.push(&code[outside_start..start]);
                found.body = &code[end..];
                body_start = end;
            }
        } else if depth > 0 {
            depth -= 1;
            found.body = &code[body_start..start];
            outside_start = end;
        }
    }
    found
}
