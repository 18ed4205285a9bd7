//! Steps through TeX text by commands, words and bracketed groups.

#[derive(Clone, Copy)]
pub struct Cursor<'c> {
    pub rest: &'c str,
}

/// A bracket that is never closed.
pub struct Unclosed<'c>(pub &'c str);

impl<'c> Cursor<'c> {
    pub fn new(rest: &'c str) -> Self {
        Self { rest }
    }

    /// The next character that is not a space. Spaces are skipped.
    pub fn peek(&mut self) -> Option<char> {
        self.rest = self.rest.trim_start();
        self.rest.chars().next()
    }

    pub fn take(&mut self, length: usize) -> &'c str {
        let (taken, rest) = self.rest.split_at(self.rest.ceil_char_boundary(length));
        self.rest = rest;
        taken
    }

    pub fn eat(&mut self, sign: &str) -> bool {
        self.peek();
        let is_next = self.rest.starts_with(sign);
        if is_next {
            self.take(sign.len());
        }
        is_next
    }

    /// A run of letters, a command with its backslash, or else one character.
    pub fn token(&mut self) -> &'c str {
        self.peek();
        self.take(token_length(self.rest))
    }

    /// The inside of the group that comes next, if that opens with `open`.
    pub fn group(&mut self, open: char) -> Result<Option<&'c str>, Unclosed<'c>> {
        if self.peek() != Some(open) {
            return Ok(None);
        }
        let length = group_length(self.rest).ok_or(Unclosed(&self.rest[..1]))?;
        Ok(Some(&self.take(length)[1..length - 1]))
    }

    /// The text up to the next semicolon outside braces, which is taken too.
    pub fn statement(&mut self) -> &'c str {
        let length = find(self.rest, ';', "{").map_or(self.rest.len(), |at| at + 1);
        self.take(length)
    }

    /// What has been taken since the cursor was at `earlier`.
    pub fn since(&self, earlier: Self) -> &'c str {
        earlier.rest[..earlier.rest.len() - self.rest.len()].trim()
    }
}

pub fn token_length(text: &str) -> usize {
    let start = usize::from(text.starts_with('\\'));
    let letters = text[start..].bytes().take_while(u8::is_ascii_alphabetic);
    text.ceil_char_boundary(start + letters.count().max(1))
}

/// The commands of a text, each with its offset.
pub fn commands(text: &str) -> impl Iterator<Item = (usize, &str)> {
    let mut end = 0;
    std::iter::from_fn(move || {
        let start = end + text[end..].find('\\')?;
        end = start + token_length(&text[start..]);
        Some((start, &text[start..end]))
    })
}

/// The length of the group that the text opens with. Braces hide other brackets.
pub fn group_length(text: &str) -> Option<usize> {
    let (close, groups) = match text.chars().next()? {
        '{' => ('}', "{"),
        '[' => (']', "{[\""),
        '(' => (')', "{("),
        _ => return None,
    };
    find(&text[1..], close, groups).map(|at| at + 2)
}

/// The first `sign` that is neither escaped nor within a group that one of `groups` opens.
pub fn find(text: &str, sign: char, groups: &str) -> Option<usize> {
    let (mut braces, mut brackets) = (0usize, 0usize);
    let (mut is_escaped, mut is_quoted) = (false, false);
    for (offset, character) in text.char_indices() {
        if std::mem::take(&mut is_escaped) {
            continue;
        }
        if character == sign && braces == 0 && brackets == 0 && !is_quoted {
            return Some(offset);
        }
        match character {
            '\\' => is_escaped = true,
            '{' => braces += 1,
            '}' => braces = braces.saturating_sub(1),
            _ if braces > 0 => {}
            '"' if groups.contains('"') => is_quoted = !is_quoted,
            _ if is_quoted => {}
            '[' | '(' if groups.contains(character) => brackets += 1,
            ']' if groups.contains('[') => brackets = brackets.saturating_sub(1),
            ')' if groups.contains('(') => brackets = brackets.saturating_sub(1),
            _ => {}
        }
    }
    None
}

const ALL_GROUPS: &str = "{[(\"";

/// The trimmed text before and after the first `sign` that is outside every group.
pub fn split_once(text: &str, sign: char) -> Option<(&str, &str)> {
    let at = find(text, sign, ALL_GROUPS)?;
    Some((text[..at].trim(), text[at + sign.len_utf8()..].trim()))
}

/// The trimmed pieces between the signs that are outside every group.
pub fn split(text: &str, sign: char) -> impl Iterator<Item = &str> {
    let mut rest = Some(text);
    std::iter::from_fn(move || {
        let text = rest.take()?;
        let Some(at) = find(text, sign, ALL_GROUPS) else {
            return Some(text.trim());
        };
        rest = Some(&text[at + sign.len_utf8()..]);
        Some(text[..at].trim())
    })
}

/// The text without one pair of braces around all of it.
pub fn unbraced(text: &str) -> &str {
    let text = text.trim();
    if text.starts_with('{') && group_length(text) == Some(text.len()) {
        text[1..text.len() - 1].trim()
    } else {
        text
    }
}
