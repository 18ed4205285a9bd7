//! Symbols, words and the ordered alphabets they come from.
//!
//! Algorithms see only [`Symbol`]s and the size of the alphabet. Names are needed only to read and
//! write words, and may be longer than one character.

use std::cmp::Ordering;
use std::collections::BTreeSet;

/// Signs for the empty word, in order of preference.
const EPSILON_SIGNS: [&str; 3] = ["ε", "λ", "Λ"];

/// A position in an [`Alphabet`]. The derived order is the alphabet's order.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Symbol(u32);

pub type Word = Vec<Symbol>;

impl Symbol {
    pub fn new(index: usize) -> Self {
        Self(index as u32)
    }

    pub fn index(self) -> usize {
        self.0 as usize
    }

    /// The symbols of an alphabet of this size, in order.
    pub fn all(count: usize) -> impl DoubleEndedIterator<Item = Symbol> + Clone {
        (0..count).map(Symbol::new)
    }
}

/// The order of counterexamples: shorter first, then alphabetical.
pub fn shortlex(left: &[Symbol], right: &[Symbol]) -> Ordering {
    left.len().cmp(&right.len()).then_with(|| left.cmp(right))
}

/// Distinct, non-empty symbol names, in the order that orders words.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Alphabet {
    names: Vec<String>,
    /// Whether every name is one character, so that words need no separators.
    compact: bool,
}

impl Alphabet {
    /// Empty and repeated names are dropped.
    pub fn new<S: Into<String>>(names: impl IntoIterator<Item = S>) -> Self {
        let mut seen = BTreeSet::new();
        let mut kept = Vec::new();
        for name in names {
            let name: String = name.into();
            if !name.is_empty() && seen.insert(name.clone()) {
                kept.push(name);
            }
        }
        Self {
            compact: kept.iter().all(|name| name.chars().count() == 1),
            names: kept,
        }
    }

    pub fn len(&self) -> usize {
        self.names.len()
    }

    pub fn is_compact(&self) -> bool {
        self.compact
    }

    pub fn names(&self) -> &[String] {
        &self.names
    }

    pub fn symbols(&self) -> impl DoubleEndedIterator<Item = Symbol> + Clone + use<> {
        Symbol::all(self.len())
    }

    pub fn name(&self, symbol: Symbol) -> &str {
        &self.names[symbol.index()]
    }

    pub fn find(&self, name: &str) -> Option<Symbol> {
        self.names
            .iter()
            .position(|known| known == name)
            .map(Symbol::new)
    }

    /// Whether the character is part of any symbol.
    pub fn uses(&self, character: char) -> bool {
        self.names.iter().any(|name| name.contains(character))
    }

    /// The longest symbol that `text` starts with, and its length in bytes.
    pub fn leading(&self, text: &str) -> Option<(Symbol, usize)> {
        let first_byte = *text.as_bytes().first()?;
        let mut longest = None;
        let mut longest_length = 0;
        for (index, name) in self.names.iter().enumerate() {
            // This runs for every character of every answer, and one byte nearly always settles it.
            let is_prefix = name.as_bytes()[0] == first_byte
                && (name.len() == 1 || text.starts_with(name.as_str()));
            if is_prefix && name.len() > longest_length {
                longest = Some(Symbol::new(index));
                longest_length = name.len();
            }
        }
        Some((longest?, longest_length))
    }

    /// Splits text into symbols, longest first, skipping spaces. It never goes back on a choice.
    pub fn split(&self, text: &str) -> Option<Word> {
        let mut word = Word::new();
        let mut rest = text.trim_start();
        while !rest.is_empty() {
            let (symbol, length) = self.leading(rest)?;
            word.push(symbol);
            rest = rest[length..].trim_start();
        }
        Some(word)
    }

    /// The word as JSON holds it: the empty word is the empty string.
    pub fn spell(&self, word: &[Symbol]) -> String {
        let names: Vec<&str> = word.iter().map(|&symbol| self.name(symbol)).collect();
        names.join(self.separator())
    }

    /// The word as a person reads it.
    pub fn show(&self, word: &[Symbol]) -> String {
        if word.is_empty() {
            self.epsilon().to_owned()
        } else {
            self.spell(word)
        }
    }

    pub fn separator(&self) -> &'static str {
        if self.compact { "" } else { " " }
    }

    /// A sign for the empty word that is not itself a symbol.
    pub fn epsilon(&self) -> &'static str {
        EPSILON_SIGNS
            .into_iter()
            .find(|sign| self.find(sign).is_none())
            .unwrap_or("()")
    }
}
