//! Gathers the runs of one paragraph.

use super::fonts::{self, Font};
use super::labels::opening_label;
use super::math::{Script, scripted};
use super::piece::Piece;
use crate::document::outline::{BlockKind, PICTURE};

#[derive(Clone, Copy, Default, PartialEq)]
pub enum Role {
    #[default]
    Text,
    Code,
    Heading(u8),
}

#[derive(Default)]
pub struct Paragraph {
    text: String,
    /// What has been raised or lowered since, each inside the one before.
    scripts: Vec<(Script, String)>,
    has_typed_text: bool,
    has_plain_equation: bool,
    latex_equations: usize,
    /// What floats beside the text, or was not understood in it.
    attached: Vec<Piece>,
    /// A number that is put before a heading.
    pub counter: Option<String>,
    pub line: Option<usize>,
}

impl Paragraph {
    pub fn write(&mut self, text: &str, scripts: &[Script]) {
        if text.is_empty() {
            return;
        }
        self.has_typed_text |= !text.trim().is_empty() || text.contains('\t');
        let pairs = self.scripts.iter().zip(scripts);
        let shared = pairs.take_while(|((open, _), wanted)| open == *wanted);
        self.close_scripts(shared.count());
        let opened = scripts[self.scripts.len()..].iter();
        self.scripts
            .extend(opened.map(|&script| (script, String::new())));
        self.innermost().push_str(&text.replace('\u{a0}', " "));
    }

    pub fn write_in(&mut self, font: Font, text: &str, scripts: &[Script]) {
        let shown = self.decode(font, text);
        self.write(&shown, scripts);
    }

    /// The text as the font shows it.
    pub fn decode(&mut self, font: Font, text: &str) -> String {
        let shown = Vec::from_iter(text.chars().map(|code| fonts::shown(font, code)));
        if shown.contains(&None) {
            self.attach(Piece::unknown("a character of a font of symbols"));
        }
        let or_mark = |sign: Option<char>| sign.unwrap_or(char::REPLACEMENT_CHARACTER);
        shown.into_iter().map(or_mark).collect()
    }

    /// An equation in the notation of a typed answer.
    pub fn equation(&mut self, text: &str) {
        self.close_scripts(0);
        self.has_plain_equation |= !text.trim().is_empty();
        self.text.push_str(&text.replace('\u{a0}', " "));
    }

    pub fn latex(&mut self, source: &str) {
        if source.trim().is_empty() {
            return;
        }
        self.close_scripts(0);
        self.latex_equations += 1;
        self.text += &format!("${}$", source.trim().replace(['\n', '\u{a0}'], " "));
    }

    /// A picture in the line.
    pub fn picture(&mut self) {
        self.close_scripts(0);
        self.text.push(PICTURE);
    }

    pub fn attach(&mut self, piece: Piece) {
        let repeats = |last: &Piece| last.is(&BlockKind::Unknown) && last.text == piece.text;
        if !self.attached.last().is_some_and(repeats) {
            self.attached.push(piece);
        }
    }

    pub fn is_at_line_start(&self) -> bool {
        self.scripts.is_empty() && (self.text.is_empty() || self.text.ends_with('\n'))
    }

    pub fn finish(mut self, role: Role, pieces: &mut Vec<Piece>) {
        self.close_scripts(0);
        let first = pieces.len();
        let mut text = self.text.as_str();
        if let Role::Heading(level) = role
            && (self.counter.is_some() || !is_notation(text))
        {
            let title;
            (title, text) = split_title(text);
            if !title.is_empty() || self.counter.is_some() {
                let counter = self.counter.take();
                pieces.push(Piece::block(BlockKind::Heading { level, counter }, title));
            }
        }
        for (index, stretch) in around_pictures(text).into_iter().enumerate() {
            if index > 0 {
                pieces.push(Piece::picture());
            }
            if !stretch.trim().is_empty() {
                pieces.push(self.block(role, stretch));
            }
            if stretch.contains(PICTURE) {
                pieces.push(Piece::picture());
            }
        }
        pieces.append(&mut self.attached);
        for piece in &mut pieces[first..] {
            piece.line = self.line;
        }
    }

    fn block(&self, role: Role, text: &str) -> Piece {
        if role == Role::Code {
            return Piece::block(BlockKind::Code, text);
        }
        let text = text.trim_start_matches('\n').trim_end();
        let is_alone = !self.has_typed_text && !text.contains(PICTURE);
        match (self.has_plain_equation, self.latex_equations) {
            (true, 0) if is_alone && text.contains('\t') && text.contains('\n') => {
                Piece::block(BlockKind::Table, text)
            }
            (true, 0) if is_alone => {
                let lines = text.lines().map(str::trim).filter(|line| !line.is_empty());
                Piece::block(BlockKind::Formula, Vec::from_iter(lines).join(" \\\\\n"))
            }
            (false, 1) if is_alone => {
                let marked = text.trim_start();
                let source = marked
                    .strip_prefix('$')
                    .and_then(|rest| rest.strip_suffix('$'));
                Piece::block(BlockKind::Formula, source.unwrap_or(marked))
            }
            _ => Piece::block(BlockKind::Text, text),
        }
    }

    fn innermost(&mut self) -> &mut String {
        match self.scripts.last_mut() {
            Some((_, text)) => text,
            None => &mut self.text,
        }
    }

    fn close_scripts(&mut self, kept: usize) {
        while self.scripts.len() > kept
            && let Some((script, text)) = self.scripts.pop()
        {
            self.innermost().push_str(&scripted(script, &text));
        }
    }
}

/// An answer that is typed under a heading often keeps the heading's style.
fn is_notation(text: &str) -> bool {
    let head = text.split_once('→').or(text.split_once("->"));
    let is_rule = head.is_some_and(|(head, _)| head.trim().chars().count() <= 2);
    let mut words = text.split(|sign: char| !sign.is_alphabetic());
    let is_regex = text.contains(['*', '|']) && words.all(|word| word.len() <= 3);
    (is_rule || is_regex) && opening_label(text).is_none()
}

/// A heading's title ends with its first line.
fn split_title(text: &str) -> (&str, &str) {
    let text = text.trim_start();
    let (title, rest) = text.split_at(text.find(['\n', PICTURE]).unwrap_or(text.len()));
    (title.trim_end(), rest)
}

/// Cuts a text at its pictures. One with text on both sides stays in its line, since it may be a
/// sign of an answer whose halves must not be read without it.
fn around_pictures(text: &str) -> Vec<&str> {
    let is_written = |character: char| character != PICTURE && !character.is_whitespace();
    let mut stretches = Vec::new();
    let (mut start, mut line_start) = (0, 0);
    for line in text.split_inclusive('\n') {
        let written = line.find(is_written).unwrap_or(0)..line.rfind(is_written).unwrap_or(0);
        for (offset, _) in line.match_indices(PICTURE) {
            if !written.contains(&offset) {
                stretches.push(&text[start..line_start + offset]);
                start = line_start + offset + PICTURE.len_utf8();
            }
        }
        line_start += line.len();
    }
    stretches.push(&text[start..]);
    stretches
}
