//! A statement that gives one fact about a machine under a key.
//!
//! ```text
//! fact = key (":" | "=") value             start: p      F = {q, r}
//!      | key [Is] value                    start state is p
//!      | key                               Transitions
//! key  = letter | [State] keyword [State]  (capitals are rows of `keywords.rs`)
//! ```
//!
//! Case and Markdown's bold are ignored, and `_` and `-` are spaces. Recovery rules:
//! - *Arrow in the value.* `start: 0 -> q` gives the arrows of a state called `start`.
//! - *Short key.* `q0`, `s` and their like are also likely names of states, so they are keys only
//!   before `=`. The exception is `F:`.

use strum::VariantArray;

use crate::keywords::Keyword;

/// More text than this before the `:` or `=` is not looked up.
const MOST_KEY_BYTES: usize = 29;
/// The same for a first word with no sign after it.
const MOST_BARE_KEY_BYTES: usize = 16;
/// A keyword of up to this many bytes, such as `end`, is a *short key*, as every letter is.
const SHORT_KEY_BYTES: usize = 3;

#[derive(Clone, Copy, PartialEq, Eq, VariantArray)]
pub enum Key {
    States,
    Start,
    Accepting,
    Stack,
    Bottom,
    Alphabet,
    Arrows,
    /// A heading, which says nothing about the machine.
    Title,
}

impl Key {
    /// What formal definitions call it. In lower case, so `γ` and `σ` stand for `Γ` and `Σ`.
    fn letters(self) -> &'static [&'static str] {
        match self {
            Self::States => &["q", "k"],
            Self::Start => &["q0", "q_0", "s", "i"],
            Self::Accepting => &["f"],
            Self::Stack => &["γ"],
            Self::Bottom => &["z", "z0", "z_0"],
            Self::Alphabet => &["σ"],
            Self::Arrows => &["δ"],
            Self::Title => &[],
        }
    }

    fn keywords(self) -> &'static [Keyword] {
        match self {
            Self::States => &[Keyword::State],
            Self::Start => &[Keyword::Start, Keyword::StartKey],
            Self::Accepting => &[Keyword::Accepting, Keyword::AcceptingKey],
            Self::Stack => &[Keyword::Stack],
            Self::Bottom => &[Keyword::Bottom],
            Self::Alphabet => &[Keyword::Alphabet],
            Self::Arrows => &[Keyword::Transitions],
            Self::Title => &[Keyword::Title],
        }
    }

    /// The key that this letter or these words name.
    pub fn named(written: &str) -> Option<Self> {
        Some(Name::find(written)?.key)
    }
}

pub struct Fact<'t> {
    pub key: Key,
    pub value: &'t str,
    /// Whether a `:` or `=` follows the key. Without one, the statement may be prose or a header.
    pub has_sign: bool,
}

impl<'t> Fact<'t> {
    pub fn read(statement: &'t str) -> Option<Self> {
        let Some((name, value)) = statement.split_once([':', '=']) else {
            return Self::in_words(statement);
        };
        if name.len() > MOST_KEY_BYTES {
            return Self::in_words(statement);
        }
        let Some(keyword) = Name::find(name) else {
            return Self::in_words(statement);
        };

        let is_equation = statement[name.len()..].starts_with('=');
        let could_be_state = keyword.is_short && !is_equation && name.trim() != "F";
        if keyword.key != Key::Arrows && (value.contains("->") || could_be_state) {
            return None;
        }
        Some(Self {
            key: keyword.key,
            // In `**start:** p` the bold ends after the colon.
            value: value.strip_prefix("** ").unwrap_or(value).trim(),
            has_sign: true,
        })
    }

    /// The forms that have no `:` or `=` after the key.
    fn in_words(statement: &'t str) -> Option<Self> {
        let (name, rest) = statement.split_once(' ').unwrap_or((statement, ""));
        let value = after_word(rest, Keyword::State);
        if name.len() > MOST_BARE_KEY_BYTES || value.contains("->") {
            return None;
        }

        let keyword = Name::find(name)?;
        let is_fact = match keyword.key {
            // "Final answer" names no state.
            Key::Accepting if Keyword::Answer.opening(statement).is_some() => false,
            Key::Start | Key::Accepting | Key::States => !keyword.is_short && !value.is_empty(),
            Key::Alphabet => !keyword.is_letter,
            Key::Stack | Key::Bottom | Key::Arrows | Key::Title => {
                value.is_empty() && !keyword.is_letter
            }
        };
        is_fact.then(|| Self {
            key: keyword.key,
            value: after_word(value.trim(), Keyword::Is),
            has_sign: false,
        })
    }
}

/// The text without its first word, if that is the keyword. One letter is likelier a state.
fn after_word(text: &str, keyword: Keyword) -> &str {
    match text.split_once(' ') {
        Some((word, rest)) if word.len() > 1 && keyword.is(word) => rest,
        _ => text,
    }
}

/// How a key was written.
struct Name {
    key: Key,
    is_letter: bool,
    is_short: bool,
}

impl Name {
    fn find(written: &str) -> Option<Self> {
        let name = written.trim().trim_matches('*').to_lowercase();
        let mut keys = Key::VARIANTS.iter().copied();
        if let Some(key) = keys.find(|key| key.letters().contains(&name.as_str())) {
            return Some(Self {
                key,
                is_letter: true,
                is_short: true,
            });
        }
        // This spares `q12` and `δ(p, 0)`, and so nearly every arrow, the search below.
        if name.len() <= 1 || name.contains(|c: char| c.is_ascii_digit() || c == ',') {
            return None;
        }
        let spaced = name.replace(['_', '-'], " ");
        let words = without_state(&spaced);
        let is_named = |key: &Key| {
            let mut keywords = key.keywords().iter();
            keywords.any(|keyword| keyword.is(words) || keyword.is(&name))
        };
        Some(Self {
            key: Key::VARIANTS.iter().copied().find(is_named)?,
            is_letter: false,
            is_short: words.len() <= SHORT_KEY_BYTES,
        })
    }
}

/// Of `final states` and `estados finales`, the word that says which states.
fn without_state(name: &str) -> &str {
    if let Some((words, last)) = name.rsplit_once(' ')
        && Keyword::State.is(last)
    {
        return words;
    }
    after_word(name, Keyword::State)
}
