//! Expanded tokens with their brackets paired, and how a stretch of them is written as LaTeX.

use std::collections::{HashMap, HashSet};
use std::ops::Range;

use super::state::MOST_DEPTH;
use super::tokens::{Placed, Token, Tokens};

pub struct Source {
    pub tokens: Tokens,
    /// For a brace or a `\begin`, where its partner is.
    partners: Vec<Option<usize>>,
}

impl Source {
    /// `None` if braces nest too deeply.
    pub fn new(tokens: Tokens) -> Option<Self> {
        let mut partners = vec![None; tokens.len()];
        let mut braces = Vec::new();
        let mut environments: HashMap<&str, Vec<usize>> = HashMap::new();
        for (index, placed) in tokens.iter().enumerate() {
            let mut opening = None;
            match &placed.token {
                Token::Open if braces.len() > MOST_DEPTH => return None,
                Token::Open => braces.push(index),
                Token::Close => opening = braces.pop(),
                Token::Begin(name) => environments.entry(name).or_default().push(index),
                Token::End(name) => opening = environments.entry(name).or_default().pop(),
                _ => {}
            }
            if let Some(opening) = opening {
                partners[opening] = Some(index);
            }
        }
        Some(Self { tokens, partners })
    }

    pub fn get(&self, index: usize) -> Option<&Token> {
        self.tokens.get(index).map(|placed| &placed.token)
    }

    pub fn partner(&self, index: usize) -> Option<usize> {
        self.partners.get(index).copied().flatten()
    }

    pub fn any(&self, range: Range<usize>, is_it: impl Fn(&Token) -> bool) -> bool {
        self.tokens[range].iter().any(|placed| is_it(&placed.token))
    }

    fn past_spaces(&self, mut index: usize) -> usize {
        while self.get(index).is_some_and(Token::is_space) {
            index += 1;
        }
        index
    }

    /// The inside of the group that is next from here on.
    pub fn group(&self, from: usize) -> Option<Range<usize>> {
        let opening = self.past_spaces(from);
        (self.get(opening)? == &Token::Open).then_some(opening + 1..self.partner(opening)?)
    }

    /// The inside of the brackets that are next from here on.
    pub fn option(&self, from: usize) -> Option<Range<usize>> {
        const LONGEST_OPTION: usize = 300;
        let opening = self.past_spaces(from);
        if self.get(opening)? != &Token::Char('[') {
            return None;
        }
        let mut near = opening..opening + LONGEST_OPTION;
        let closing = near.find(|&index| {
            matches!(
                self.get(index),
                Some(Token::Char(']') | Token::Mark(_) | Token::Paragraph)
            )
        })?;
        (self.get(closing)? == &Token::Char(']')).then_some(opening + 1..closing)
    }

    /// Where the arguments end: `s` is a star, `o` an option and `m` a group.
    pub fn past_arguments(&self, from: usize, arguments: &str) -> usize {
        arguments
            .chars()
            .fold(from, |index, argument| match argument {
                's' => index + usize::from(self.get(index) == Some(&Token::Char('*'))),
                'o' => self.option(index).map_or(index, |inside| inside.end + 1),
                _ => self.group(index).map_or(index, |inside| inside.end + 1),
            })
    }

    pub fn trimmed(&self, mut range: Range<usize>) -> Range<usize> {
        while !range.is_empty() && self.tokens[range.start].token.is_blank() {
            range.start += 1;
        }
        while !range.is_empty() && self.tokens[range.end - 1].token.is_blank() {
            range.end -= 1;
        }
        range
    }

    /// Mathematics, without the `$` signs of any that is nested in it.
    pub fn mathematics(&self, range: Range<usize>) -> String {
        self.written(range, true)
    }

    /// A table or a picture.
    pub fn latex(&self, range: Range<usize>) -> String {
        self.written(range, false)
    }

    fn written(&self, range: Range<usize>, is_formula: bool) -> String {
        let mut writing = Writing::default();
        let mut in_mathematics = is_formula;
        let mut needless = HashSet::new();
        for index in range.clone() {
            let token = &self.tokens[index].token;
            match token {
                Token::Char('$') if is_formula => {}
                Token::Command(name) if is_formula && matches!(&**name, "(" | ")") => {}
                Token::Command(name) if is_formula && &**name == "fbox" => writing.command("boxed"),
                Token::Command(name) if is_formula && &**name == "ensuremath" => {}
                Token::Open if in_mathematics && self.is_needless(index, is_formula) => {
                    needless.extend(self.partner(index));
                }
                Token::Close if needless.contains(&index) => {}
                Token::Char(sign) if in_mathematics && self.is_short_script(index, &range) => {
                    writing.text(&format!("{{{sign}}}"));
                }
                _ => writing.token(token),
            }
            match token {
                Token::Char('$') if !is_formula => in_mathematics = !in_mathematics,
                Token::Command(name) if !is_formula && matches!(&**name, "(" | ")") => {
                    in_mathematics = &**name == "(";
                }
                _ => {}
            }
        }
        writing.text.trim().to_owned()
    }

    /// Whether a group was only there for a colour, a size or `\ensuremath`.
    fn is_needless(&self, opening: usize, is_formula: bool) -> bool {
        let before = |distance| {
            opening
                .checked_sub(distance)
                .and_then(|index| self.get(index))
        };
        let is_script = |token| matches!(token, Some(&Token::Char('^' | '_')));
        if before(1).is_some_and(|token| token.is_command("ensuremath")) {
            return is_formula && !is_script(before(2));
        }
        let is_argument = is_script(before(1))
            || (before(1) == Some(&Token::Space) && is_script(before(2)))
            || matches!(before(1), Some(Token::Command(_) | Token::Close));
        self.get(opening + 1) == Some(&Token::Looks) && !is_argument
    }

    /// Whether this is all of a power or an index, though what follows might be taken for more.
    fn is_short_script(&self, index: usize, range: &Range<usize>) -> bool {
        let is_seen = |placed: &&Placed| !placed.token.is_blank();
        let before = self.tokens[range.start..index].iter().rev().find(is_seen);
        let after = self.tokens[index + 1..range.end]
            .iter()
            .find(|next| next.token != Token::Looks);
        let is_plain = |sign: &char| sign.is_alphanumeric() || "+-".contains(*sign);
        matches!(
            before.map(|placed| &placed.token),
            Some(Token::Char('^' | '_'))
        ) && matches!(&self.tokens[index].token, Token::Char(sign) if is_plain(sign))
            && matches!(after.map(|placed| &placed.token), Some(Token::Char(next)) if next.is_alphanumeric())
    }
}

/// LaTeX in the making, with single spaces and no blank lines.
#[derive(Default)]
pub struct Writing {
    pub text: String,
    /// Whether a letter would run on into the name of a command.
    ends_in_name: bool,
}

impl Writing {
    pub fn text(&mut self, text: &str) {
        if self.ends_in_name && text.starts_with(char::is_alphabetic) {
            self.text.push(' ');
        }
        self.ends_in_name = false;
        self.text.push_str(text);
    }

    pub fn character(&mut self, character: char) {
        self.text(character.encode_utf8(&mut [0; 4]));
    }

    pub fn command(&mut self, name: &str) {
        self.text(&format!("\\{name}"));
        self.ends_in_name = name.ends_with(char::is_alphabetic);
    }

    pub fn space(&mut self) {
        if !self.text.is_empty() && !self.text.ends_with([' ', '\n', '\t']) {
            self.text(" ");
        }
    }

    pub fn line_break(&mut self) {
        self.text
            .truncate(self.text.trim_end_matches([' ', '\t']).len());
        if !self.text.is_empty() && !self.text.ends_with('\n') {
            self.text("\n");
        }
    }

    fn token(&mut self, token: &Token) {
        match token {
            Token::Char(character) => self.character(*character),
            Token::Command(name) => match &**name {
                " " => self.space(),
                "par" => self.line_break(),
                "parbox" => self.command("mbox"),
                name => self.command(name),
            },
            Token::Open => self.text("{"),
            Token::Close => self.text("}"),
            Token::Space => self.space(),
            Token::LineEnd | Token::Paragraph => self.line_break(),
            Token::Begin(name) | Token::Unclosed(name) => self.text(&format!("\\begin{{{name}}}")),
            Token::End(name) => self.text(&format!("\\end{{{name}}}")),
            Token::Verb(text) | Token::Code(text) => {
                self.text("\\texttt{");
                for character in text.chars() {
                    match character {
                        '{' | '}' | '$' | '&' | '#' | '%' | '_' => {
                            self.text(&format!("\\{character}"))
                        }
                        _ => self.character(character),
                    }
                }
                self.text("}");
            }
            Token::Unknown(_)
            | Token::Leave(_)
            | Token::FileEnd
            | Token::Looks
            | Token::Label(_)
            | Token::Reference(_)
            | Token::Mark(_) => {}
        }
    }
}
