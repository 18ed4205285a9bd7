//! A statement that gives one fact about a machine under a key.
//!
//! ```text
//! fact = key (":" | "=") value             start: p      F = {q, r}
//!      | key ["is" | "are"] value          start state is p
//!      | key                               Transitions
//! key  = keyword ["state" | "states" | "state(s)"]
//! ```
//!
//! Case and Markdown's bold are ignored. Recovery rules:
//! - *Arrow in the value.* `start: 0 -> q` gives the arrows of a state called `start`.
//! - *Short key.* `q0`, `s` and their like are also likely names of states, so they are keys only
//!   before `=`. The exception is `F:`.

use strum::VariantArray;

/// A keyword of up to this many bytes is a *short key*.
const SHORT_KEY_BYTES: usize = 3;
/// A keyword of up to this many bytes, such as `δ` or `z0`, is no heading on a line of its own.
const SHORT_HEADING_BYTES: usize = 2;
/// More text than this before the `:` or `=` is not looked up.
const MOST_KEY_BYTES: usize = 29;
/// The same for a first word with no sign after it.
const MOST_BARE_KEY_BYTES: usize = 11;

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
    /// In lower case, so `γ` and `σ` stand for `Γ` and `Σ`.
    fn keywords(self) -> &'static [&'static str] {
        match self {
            Self::States => &["states", "q", "k"],
            Self::Start => &[
                "start", "initial", "init", "begin", "starting", "q0", "q_0", "s", "i",
            ],
            Self::Accepting => &[
                "accept",
                "accepting",
                "accepts",
                "accepted",
                "final",
                "finals",
                "end",
                "f",
            ],
            Self::Stack => &["stack", "stack alphabet", "stack symbols", "γ", "gamma"],
            Self::Bottom => &[
                "bottom",
                "stack start",
                "start stack",
                "initial stack",
                "initial stack symbol",
                "start symbol",
                "z",
                "z0",
                "z_0",
            ],
            Self::Alphabet => &["σ", "sigma", "alphabet"],
            Self::Arrows => &[
                "δ",
                "delta",
                "transitions",
                "transition",
                "transition function",
                "transition table",
                "table",
                "arrows",
                "moves",
            ],
            Self::Title => &[
                "dfa",
                "nfa",
                "pda",
                "ε-nfa",
                "type",
                "name",
                "automaton",
                "answer",
                "where",
            ],
        }
    }
}

pub struct Fact<'t> {
    pub key: Key,
    pub value: &'t str,
}

impl<'t> Fact<'t> {
    pub fn read(statement: &'t str) -> Option<Self> {
        let Some((name, value)) = statement.split_once([':', '=']) else {
            return Self::in_words(statement);
        };
        if name.len() > MOST_KEY_BYTES {
            return Self::in_words(statement);
        }
        let Some(keyword) = Keyword::find(name) else {
            return Self::in_words(statement);
        };

        let is_equation = statement[name.len()..].starts_with('=');
        let could_be_state = keyword.is_short() && !is_equation && name.trim() != "F";
        if keyword.key != Key::Arrows && (value.contains("->") || could_be_state) {
            return None;
        }
        Some(Self {
            key: keyword.key,
            // In `**start:** p` the bold ends after the colon.
            value: value.strip_prefix("** ").unwrap_or(value).trim(),
        })
    }

    /// The forms that have no `:` or `=` after the key.
    fn in_words(statement: &'t str) -> Option<Self> {
        let (name, rest) = statement.split_once(' ').unwrap_or((statement, ""));
        let value = ["states ", "state "]
            .iter()
            .find_map(|noun| rest.strip_prefix(noun))
            .unwrap_or(rest);
        if name.len() > MOST_BARE_KEY_BYTES || value.contains("->") {
            return None;
        }

        let keyword = Keyword::find(name)?;
        let is_fact = match keyword.key {
            Key::Start | Key::Accepting | Key::States => !keyword.is_short() && !value.is_empty(),
            Key::Stack | Key::Bottom | Key::Alphabet | Key::Arrows | Key::Title => {
                value.is_empty() && keyword.spelling.len() > SHORT_HEADING_BYTES
            }
        };
        if !is_fact {
            return None;
        }
        let value = value.trim().trim_start_matches("is ");
        Some(Self {
            key: keyword.key,
            value: value.trim_start_matches("are "),
        })
    }
}

struct Keyword {
    key: Key,
    spelling: &'static str,
}

impl Keyword {
    fn find(written: &str) -> Option<Self> {
        let name = written.trim().trim_matches('*').to_lowercase();
        let name = ["state(s)", "states", "state"]
            .iter()
            .find_map(|noun| name.strip_suffix(noun)?.strip_suffix([' ', '_', '-']))
            .unwrap_or(&name);
        for &key in Key::VARIANTS {
            if let Some(spelling) = key.keywords().iter().find(|&&known| known == name) {
                return Some(Self { key, spelling });
            }
        }
        None
    }

    fn is_short(&self) -> bool {
        self.spelling.len() <= SHORT_KEY_BYTES
    }
}
