//! Symbols, words and the ordered alphabets they come from.

use std::cmp::Ordering;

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
        let mut seen = std::collections::BTreeSet::new();
        let names: Vec<String> = names
            .into_iter()
            .map(Into::into)
            .filter(|name| !name.is_empty() && seen.insert(name.clone()))
            .collect();
        let compact = names.iter().all(|name| name.chars().count() == 1);
        Self { names, compact }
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
        let first = *text.as_bytes().first()?;
        let mut best: Option<(Symbol, usize)> = None;
        for (index, name) in self.names.iter().enumerate() {
            if name.as_bytes()[0] == first
                && (name.len() == 1 || text.starts_with(name.as_str()))
                && best.is_none_or(|(_, length)| name.len() > length)
            {
                best = Some((Symbol::new(index), name.len()));
            }
        }
        best
    }

    /// Splits text into symbols, longest first, skipping spaces.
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
        word.iter()
            .map(|&symbol| self.name(symbol))
            .collect::<Vec<_>>()
            .join(self.separator())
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
        ["ε", "λ", "Λ"]
            .into_iter()
            .find(|sign| self.find(sign).is_none())
            .unwrap_or("()")
    }
}
