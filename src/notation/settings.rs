//! What a parser must know besides the text: the alphabet, the regex syntax and the limits.

use super::Format;
use crate::theory::Alphabet;
use crate::theory::cfg::pda::Acceptance;
use crate::theory::turing::Extent;

/// Serves while the alphabet is being inferred. Readers give the first symbol in place of a foreign one, so there must be a first symbol. This
/// one is a private-use character.
pub const STAND_IN: char = '\u{e000}';

#[derive(Clone, Debug)]
pub struct Settings {
    pub alphabet: Alphabet,
    /// Whether the alphabet is being taken from the text, so that any letter may be a symbol.
    pub inferred: bool,
    pub syntax: Syntax,
    pub limits: Limits,
    pub acceptance: Acceptance,
    /// The setting `tape`.
    pub extent: Extent,
    /// Whose errors to give when the text is in no format at all.
    pub expected: Option<Format>,
    /// Whether staff wrote the text. A slip of theirs costs the whole class, so more is noted.
    pub by_staff: bool,
}

impl Settings {
    pub fn new(alphabet: Alphabet, syntax: Syntax) -> Self {
        Self {
            alphabet,
            inferred: false,
            syntax,
            limits: Limits::default(),
            acceptance: Acceptance::default(),
            extent: Extent::default(),
            expected: None,
            by_staff: false,
        }
    }

    pub fn for_staff(&self) -> Self {
        Self {
            by_staff: true,
            ..self.clone()
        }
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, strum::IntoStaticStr, strum::VariantArray)]
#[strum(serialize_all = "kebab-case")]
pub enum Syntax {
    #[default]
    Textbook,
    Posix,
}

impl Syntax {
    pub fn other(self) -> Self {
        match self {
            Self::Textbook => Self::Posix,
            Self::Posix => Self::Textbook,
        }
    }
}

/// The sizes past which a text is refused, so that reading needs no budget.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Limits {
    /// Brackets inside one another in a regex.
    pub nesting: usize,
    /// The `n` of `R^n` and `R{n}`.
    pub power: usize,
    /// Symbols and operators of a regex once its powers are written out; also arrows, and items of
    /// rules.
    pub size: usize,
    /// States of a machine, and variables of a grammar.
    pub states: usize,
}

impl Default for Limits {
    fn default() -> Self {
        Self {
            nesting: 1_000,
            power: 10_000,
            size: 500_000,
            states: 20_000,
        }
    }
}
