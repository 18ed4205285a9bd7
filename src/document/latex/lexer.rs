//! A file's text to tokens, with comments gone and braces balanced.

use super::tokens::{Name, Place, Token, Tokens, is_in};

const VERBATIM: &str = "verbatim verbatim* Verbatim BVerbatim spverbatim lstlisting minted dot2tex";
const SILENT: &str = "comment filecontents filecontents*";
const PART_OPENERS: &str = "item question part chapter section subsection subsubsection paragraph";
/// How far to look for the end of a name, of options, or of verbatim text inside a line.
const MOST_AHEAD: usize = 1000;

struct Lexer<'t> {
    rest: &'t str,
    place: Place,
    at_is_letter: bool,
    /// After `\ExplSyntaxOn`, names have `_` and `:` in them.
    in_expl_syntax: bool,
    line_is_blank: bool,
    /// The student's own verbatim environments.
    listings: Vec<&'t str>,
    tokens: Tokens,
}

/// `at_is_letter` holds in a package or a class.
pub fn lex(text: &str, file: Option<u32>, at_is_letter: bool) -> Tokens {
    let text = text.replace("\r\n", "\n").replace('\r', "\n");
    let mut lexer = Lexer {
        rest: text.trim_start_matches('\u{feff}'),
        place: Place { file, line: 1 },
        at_is_letter,
        in_expl_syntax: false,
        line_is_blank: true,
        listings: Vec::new(),
        tokens: Vec::new(),
    };
    while let Some(character) = lexer.rest.chars().next() {
        lexer.rest = &lexer.rest[character.len_utf8()..];
        lexer.character(character);
    }
    balanced(lexer.tokens)
}

/// The tokens of LaTeX of our own.
pub fn snippet(text: &str) -> Tokens {
    lex(text, None, true)
}

impl<'t> Lexer<'t> {
    fn push(&mut self, token: Token) {
        self.line_is_blank = false;
        self.tokens.push(token.at(self.place));
    }

    fn follows_space(&self) -> bool {
        self.tokens
            .last()
            .is_some_and(|last| last.token == Token::Space)
    }

    fn character(&mut self, character: char) {
        match character {
            '\\' => self.command(),
            '{' => self.push(Token::Open),
            '}' => self.push(Token::Close),
            '%' => self.comment(),
            '\n' => {
                self.push(if self.line_is_blank {
                    Token::Paragraph
                } else {
                    Token::LineEnd
                });
                self.start_line();
            }
            ' ' | '\t' if self.line_is_blank || self.follows_space() => {}
            ' ' | '\t' => self.push(Token::Space),
            _ => self.push(Token::Char(character)),
        }
    }

    fn start_line(&mut self) {
        self.place.line = self.place.line.saturating_add(1);
        self.line_is_blank = true;
    }

    /// A comment joins two lines, unless a space keeps them apart anyway.
    fn comment(&mut self) {
        if self.follows_space() {
            self.push(Token::LineEnd);
        }
        self.rest = self.rest.split_once('\n').map_or("", |(_, rest)| rest);
        self.start_line();
    }

    fn take(&mut self, length: usize) -> &'t str {
        let (taken, rest) = self.rest.split_at(length);
        let lines = taken.matches('\n').count() as u32;
        self.place.line = self.place.line.saturating_add(lines);
        self.rest = rest;
        taken
    }

    fn command(&mut self) {
        let is_letter = |c: char| match c {
            '@' => self.at_is_letter,
            '_' | ':' => self.in_expl_syntax,
            _ => c.is_ascii_alphabetic(),
        };
        let letters = self.rest.find(|c| !is_letter(c)).unwrap_or(self.rest.len());
        let name = match self.rest.chars().next() {
            None | Some('\n' | ' ' | '\t') => return self.push(Token::command(" ")),
            Some(first) => self.take(letters.max(first.len_utf8())),
        };
        match name {
            "makeatletter" | "makeatother" => self.at_is_letter = name == "makeatletter",
            "ExplSyntaxOn" | "ExplSyntaxOff" => {
                self.in_expl_syntax = name == "ExplSyntaxOn";
                return;
            }
            "begin" | "end" if self.environment(name) => return,
            "verb" | "lstinline" | "mintinline" | "url" if self.verb(name) => return,
            "lstnewenvironment" | "DefineVerbatimEnvironment" | "newtcblisting" => {
                const MOST_LISTINGS: usize = 32;
                let listing = self.enclosed('{', '}');
                self.listings.extend(listing);
                self.listings.truncate(MOST_LISTINGS);
            }
            _ => {}
        }
        self.push(Token::command(name));
    }

    /// Takes what is between the two signs, if the first is next and the second is in this line.
    fn enclosed(&mut self, opening: char, closing: char) -> Option<&'t str> {
        let inside = self.rest.strip_prefix(opening)?;
        let near = &inside[..inside.floor_char_boundary(MOST_AHEAD)];
        let length = near.find([closing, '\n'])?;
        self.rest = inside[length..].strip_prefix(closing)?;
        Some(&inside[..length])
    }

    fn verb(&mut self, name: &str) -> bool {
        let before = self.rest;
        match name {
            "verb" => self.rest = self.rest.strip_prefix('*').unwrap_or(self.rest),
            _ => _ = self.enclosed('[', ']'),
        }
        if name == "mintinline" {
            self.enclosed('{', '}');
        }
        let text = match self.rest.chars().next() {
            Some('{') if name != "verb" => self.enclosed('{', '}'),
            Some(sign) if !"}\n".contains(sign) => self.enclosed(sign, sign),
            _ => None,
        };
        match text {
            Some(text) => self.push(Token::Verb(text.into())),
            None => self.rest = before,
        }
        text.is_some()
    }

    /// False if the name has yet to be expanded.
    fn environment(&mut self, command: &str) -> bool {
        let before = self.rest;
        self.rest = self.rest.trim_start_matches(' ');
        let name = self.enclosed('{', '}');
        let Some(name) = name.filter(|name| !name.contains(['\\', '#', '{', '$', '%'])) else {
            self.rest = before;
            return false;
        };
        let name = name.trim();
        if command == "end" {
            self.push(Token::End(name.into()));
        } else if is_in(VERBATIM, name) || is_in(SILENT, name) || self.listings.contains(&name) {
            self.verbatim(name);
        } else {
            self.push(Token::Begin(name.into()));
        }
        true
    }

    fn verbatim(&mut self, name: &str) {
        let closing = format!("\\end{{{name}}}");
        if !name.starts_with("verbatim") && self.rest.starts_with('[') {
            let near = &self.rest[..self.rest.floor_char_boundary(MOST_AHEAD)];
            self.take(options_length(near).unwrap_or(0));
        }
        if name == "minted" {
            self.enclosed('{', '}');
        }
        if self.rest.starts_with('\n') {
            self.take(1);
        }
        let place = self.place;
        // A second opening shows that the first was not closed, and keeps the search linear.
        let opening = format!("\\begin{{{name}}}");
        let mut commands = self.rest.match_indices('\\').map(|(offset, _)| offset);
        let end = commands.find(|&offset| {
            self.rest[offset..].starts_with(&closing) || self.rest[offset..].starts_with(&opening)
        });
        let Some(end) = end.filter(|&end| self.rest[end..].starts_with(&closing)) else {
            return self.push(Token::Unknown(unclosed(&opening)));
        };
        let text = self.take(end);
        self.take(closing.len());
        if !is_in(SILENT, name) {
            self.tokens.push(Token::Code(text.into()).at(place));
        }
        self.line_is_blank = false;
    }
}

fn options_length(text: &str) -> Option<usize> {
    let mut depth = 0;
    for (offset, character) in text.char_indices() {
        match character {
            '{' => depth += 1,
            '}' => depth -= 1,
            ']' if depth == 0 => return Some(offset + 1),
            _ => {}
        }
    }
    None
}

pub fn unclosed(opening: &str) -> Name {
    format!("an unclosed {opening}").into()
}

/// Drops each stray closing brace, and closes each unclosed one at the next fresh start.
fn balanced(mut tokens: Tokens) -> Tokens {
    let mut open = Vec::new();
    for (index, placed) in tokens.iter_mut().enumerate() {
        match placed.token {
            Token::Open => open.push(index),
            Token::Close if open.pop().is_none() => {
                placed.token = Token::Unknown("a } that closes nothing".into());
            }
            _ => {}
        }
    }
    if open.is_empty() {
        return tokens;
    }
    let mut mended = Vec::new();
    let mut waiting = Vec::new();
    let mut depth = 0;
    let close_all = |waiting: &mut Vec<Place>, mended: &mut Tokens| {
        mended.extend(waiting.iter().map(|&place| Token::Close.at(place)));
        mended.extend(
            waiting
                .first()
                .map(|&place| Token::Unknown(unclosed("{")).at(place)),
        );
        waiting.clear();
    };
    for (index, placed) in tokens.into_iter().enumerate() {
        match &placed.token {
            Token::Open if open.binary_search(&index).is_ok() => waiting.push(placed.place),
            Token::Open => depth += 1,
            Token::Close => depth -= 1,
            token if depth == 0 && is_fresh_start(token) => close_all(&mut waiting, &mut mended),
            _ => {}
        }
        mended.push(placed);
    }
    close_all(&mut waiting, &mut mended);
    mended
}

fn is_fresh_start(token: &Token) -> bool {
    match token {
        Token::Paragraph | Token::Begin(_) | Token::End(_) => true,
        _ => opens_a_part(token),
    }
}

pub fn opens_a_part(token: &Token) -> bool {
    token
        .command_name()
        .is_some_and(|name| is_in(PART_OPENERS, name))
}
