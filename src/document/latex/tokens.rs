//! What LaTeX is cut into, and what expanding it adds.

use std::rc::Rc;

pub type Name = Rc<str>;

#[derive(Clone, Debug, PartialEq)]
pub enum Token {
    Char(char),
    /// Without its backslash.
    Command(Name),
    Open,
    Close,
    Space,
    LineEnd,
    /// A blank line.
    Paragraph,
    Begin(Name),
    End(Name),
    /// Verbatim text inside a line.
    Verb(Name),
    /// Verbatim lines.
    Code(Name),
    /// Names what was not understood.
    Unknown(Name),
    /// Follows the closing code of one of the student's environments.
    Leave(Name),
    /// Follows the tokens of a file.
    FileEnd,
    /// Stands for a command that only changed looks.
    Looks,
    /// Stands for a `\begin` that has no `\end`.
    Unclosed(Name),
    Label(Name),
    Reference(Name),
    Mark(Mark),
}

/// A piece of the outline. A group with their text follows a heading and an item.
#[derive(Clone, Debug, PartialEq)]
pub enum Mark {
    Heading { level: u8, counter: Option<Name> },
    Item { depth: u8 },
    ListEnd { depth: u8 },
    Solution,
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Place {
    /// An index into the included files, or `None` for the main one.
    pub file: Option<u32>,
    pub line: u32,
}

#[derive(Clone, Debug)]
pub struct Placed {
    pub token: Token,
    pub place: Place,
}

pub type Tokens = Vec<Placed>;

impl Token {
    pub fn command(name: &str) -> Self {
        Self::Command(name.into())
    }

    pub fn at(self, place: Place) -> Placed {
        Placed { token: self, place }
    }

    pub fn command_name(&self) -> Option<&str> {
        match self {
            Self::Command(name) => Some(name),
            _ => None,
        }
    }

    pub fn is_command(&self, name: &str) -> bool {
        self.command_name() == Some(name)
    }

    pub fn is_space(&self) -> bool {
        matches!(self, Self::Space | Self::LineEnd)
    }

    /// Whether a reader sees nothing of it.
    pub fn is_blank(&self) -> bool {
        self.is_space() || matches!(self, Self::Paragraph | Self::Looks | Self::Label(_))
    }

    /// About how many bytes it is written in.
    pub fn size(&self) -> usize {
        match self {
            Self::Command(text)
            | Self::Begin(text)
            | Self::End(text)
            | Self::Verb(text)
            | Self::Code(text)
            | Self::Unknown(text)
            | Self::Label(text)
            | Self::Reference(text) => 1 + text.len(),
            _ => 1,
        }
    }
}

/// Whether the name is one of those that the list has between its spaces.
pub fn is_in(list: &str, name: &str) -> bool {
    list.split(' ').any(|known| known == name)
}

/// Just the characters, with single spaces between words.
pub fn plain(tokens: &[Placed]) -> String {
    let mut text = String::new();
    for placed in tokens {
        match &placed.token {
            Token::Char('$') => {}
            Token::Char('~') | Token::Space | Token::LineEnd => text.push(' '),
            Token::Command(name) if is_in("\\ , ; quad", name) => text.push(' '),
            Token::Char(character) => text.push(*character),
            _ => {}
        }
    }
    Vec::from_iter(text.split_whitespace()).join(" ")
}

pub fn trimmed(tokens: &[Placed]) -> &[Placed] {
    let is_seen = |placed: &Placed| !placed.token.is_blank();
    match (
        tokens.iter().position(is_seen),
        tokens.iter().rposition(is_seen),
    ) {
        (Some(first), Some(last)) => &tokens[first..=last],
        _ => &[],
    }
}

/// Each token's index, unless it is a brace or inside braces.
pub fn outside_braces(tokens: &[Placed]) -> impl Iterator<Item = usize> {
    let mut depth = 0_usize;
    (0..tokens.len()).filter(move |&index| {
        match tokens[index].token {
            Token::Open => depth += 1,
            Token::Close => depth = depth.saturating_sub(1),
            _ => return depth == 0,
        }
        false
    })
}

/// One entry of a list such as `label=(a), resume`.
pub struct Setting<'t> {
    pub key: &'t [Placed],
    pub value: Option<&'t [Placed]>,
}

pub fn settings(tokens: &[Placed]) -> Vec<Setting<'_>> {
    let commas = outside_braces(tokens).filter(|&index| tokens[index].token == Token::Char(','));
    let mut found = Vec::new();
    let mut start = 0;
    for end in commas.chain([tokens.len()]) {
        let entry = &tokens[start..end];
        start = end + 1;
        let sign = outside_braces(entry).find(|&index| entry[index].token == Token::Char('='));
        found.push(Setting {
            key: trimmed(&entry[..sign.unwrap_or(entry.len())]),
            value: sign.map(|sign| trimmed(&entry[sign + 1..])),
        });
    }
    found
}

/// The value that is last given to one of the keys.
pub fn setting<'t>(tokens: &'t [Placed], keys: &[&str]) -> Option<&'t [Placed]> {
    let mut entries = settings(tokens).into_iter();
    entries
        .rfind(|entry| keys.contains(&plain(entry.key).as_str()))?
        .value
}
