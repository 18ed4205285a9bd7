//! Symbols, words, and the names of ε and ∅.
//!
//! The alphabet always wins: over {e, f} the letter `e` is a symbol, and not the empty word.

use super::Reader;
use crate::code::Code;
use crate::keywords::{Keyword, spelled};
use crate::notation::meter;
use crate::phrase::{quoted, shortened};
use crate::theory::{Symbol, Word};

const MOST_INFERRED_SYMBOLS: usize = 1_000;
/// In characters, where a message lists the alphabet.
const LONGEST_ALPHABET_SHOWN: usize = 120;
/// While the alphabet is unknown, a name of up to this many letters is likelier to be symbols.
const LONGEST_AMBIGUOUS_NAME: usize = 3;

const EPSILON_SIGNS: [&str; 8] = ["ε", "λ", "Λ", "e", "!", "\"\"", "''", "()"];
const EMPTY_SET_SIGNS: [&str; 5] = ["∅", "φ", "Φ", "{}", "{ }"];

impl Reader<'_> {
    /// Symbols one after another, with or without spaces.
    pub fn word(&self, text: &str) -> Word {
        let mut word = Word::new();
        let mut rest = self.unquoted(text).trim_start();
        while !rest.is_empty() {
            if let Some(length) = self.leading_epsilon(rest) {
                rest = rest[length..].trim_start();
                continue;
            }
            let (symbol, length) = self.next_symbol(rest);
            word.push(symbol);
            rest = rest[length..].trim_start();
        }
        word
    }

    /// The symbol that `text` starts with and its length, reporting it if it is foreign.
    pub fn next_symbol(&self, text: &str) -> (Symbol, usize) {
        if let Some(found) = self.alphabet.leading(text) {
            return found;
        }
        let name = &text[..self.foreign_length(text)];
        meter::charge(name.len());
        (self.foreign(name, name), name.len())
    }

    /// A foreign symbol is one character, or a whole word where the alphabet's symbols are words.
    fn foreign_length(&self, text: &str) -> usize {
        let first_length = text.ceil_char_boundary(1);
        // Return before seeking the word's end: doing that at each of its letters is quadratic.
        if self.alphabet.is_compact() {
            return first_length;
        }
        let word_length = meter::find(text, |c| !c.is_alphanumeric()).unwrap_or(text.len());
        word_length.max(first_length)
    }

    /// The symbol with this name, reporting it if it is foreign.
    pub fn symbol(&self, name: &str, written: &str) -> Symbol {
        self.alphabet
            .find(name)
            .unwrap_or_else(|| self.foreign(name, written))
    }

    /// Reports a symbol outside the alphabet, and gives a stand-in so that reading can go on.
    pub fn foreign(&self, name: &str, written: &str) -> Symbol {
        if self.is_worth_reporting(name) {
            self.findings.borrow_mut().foreign.push(name.to_owned());
            let is_letter = |c: char| c.is_ascii_alphabetic();
            let is_in_word =
                name.starts_with(is_letter) && self.before(written).ends_with(is_letter);
            if is_in_word || !name.chars().all(|c| c.is_ascii_alphanumeric()) {
                self.findings.borrow_mut().has_foreign_text = true;
            }
            self.report(self.error(Code::ForeignSymbol, written, self.not_in_alphabet(name)));
        }
        Symbol::new(0)
    }

    fn is_worth_reporting(&self, name: &str) -> bool {
        let reported = &self.findings.borrow().foreign;
        reported.len() < MOST_INFERRED_SYMBOLS && reported.iter().all(|known| known != name)
    }

    fn not_in_alphabet(&self, name: &str) -> String {
        let symbols = self.alphabet.names().join(", ");
        let symbols = shortened(&symbols, LONGEST_ALPHABET_SHOWN);
        let text = format!("{} is not in the alphabet {{{symbols}}}", quoted(name));
        let twin = look_alike(name);
        if self.alphabet.find(&twin).is_some() {
            format!("{text}; did you mean `{twin}`?")
        } else {
            text
        }
    }

    /// Takes note of an alphabet that the answer states. It never replaces the assignment's.
    pub fn declare<'t>(&self, names: impl IntoIterator<Item = &'t str>) {
        // Students list ε in their alphabets by mistake, but an `e` or a `_` there is a symbol.
        let symbols = names
            .into_iter()
            .filter(|name| !self.is_epsilon(name) || matches!(*name, "e" | "_"))
            .take(MOST_INFERRED_SYMBOLS);
        let declared = &mut self.findings.borrow_mut().declared;
        declared.extend(symbols.map(str::to_owned));
    }

    /// A `_` is ε only on its own, since elsewhere it starts a subscript.
    pub fn is_epsilon(&self, text: &str) -> bool {
        self.leading_epsilon(text) == Some(text.len()) || (text == "_" && !self.alphabet.uses('_'))
    }

    pub fn is_empty_set(&self, text: &str) -> bool {
        self.leading_empty_set(text) == Some(text.len())
    }

    pub fn leading_epsilon(&self, text: &str) -> Option<usize> {
        let name = self.keyword(text, Keyword::EmptyWord);
        name.or_else(|| self.alias(text, &EPSILON_SIGNS))
    }

    pub fn leading_empty_set(&self, text: &str) -> Option<usize> {
        let name = self.keyword(text, Keyword::EmptySet);
        name.or_else(|| self.alias(text, &EMPTY_SET_SIGNS))
    }

    /// Whether the word only joins the last two items of a list.
    pub fn is_and(&self, word: &str) -> bool {
        // The English word has always been dropped, even where letters of the alphabet spell it.
        word == "and" || self.is_keyword(word, Keyword::And)
    }

    pub fn is_keyword(&self, text: &str, keyword: Keyword) -> bool {
        self.keyword(text, keyword) == Some(text.len())
    }

    /// Like [`Self::alias`], for the words of a keyword. One letter is never taken for a keyword,
    /// since it is as likely a slip.
    pub fn keyword(&self, text: &str, keyword: Keyword) -> Option<usize> {
        // Few places in a regex or a rule get past this.
        let [first, second, ..] = *text.as_bytes() else {
            return None;
        };
        if first.is_ascii() && !(first.is_ascii_alphabetic() && second >= b'A') {
            return None;
        }
        self.longest_name(text, keyword.words(), 2)
    }

    /// The length of the longest of `names` that `text` starts with, unless symbols of the
    /// alphabet spell it.
    pub fn alias(&self, text: &str, names: &[&str]) -> Option<usize> {
        self.longest_name(text, names, 1)
    }

    fn longest_name(&self, text: &str, names: &[&str], fewest_bytes: usize) -> Option<usize> {
        // This runs at nearly every character, and the first byte rules out nearly every name.
        let first = text.bytes().next()?;
        names
            .iter()
            .filter(|name| name.as_bytes()[0].eq_ignore_ascii_case(&first))
            .filter(|name| name.len() >= fewest_bytes)
            .filter_map(|name| self.written_length(text, name))
            .max()
    }

    fn written_length(&self, text: &str, name: &str) -> Option<usize> {
        // A sign has no other case: `σ` is not `Σ`.
        let length = if name.starts_with(|c: char| c.is_ascii_alphabetic()) {
            spelled(text, name)?
        } else {
            text.starts_with(name).then_some(name.len())?
        };
        let (written, after) = text.split_at(length);
        self.is_alias(text, name, written, after).then_some(length)
    }

    fn is_alias(&self, text: &str, name: &str, written: &str, after: &str) -> bool {
        let is_letter = |c: char| c.is_ascii_alphabetic();
        let might_be_symbols = self.settings.inferred
            && name.len() <= LONGEST_AMBIGUOUS_NAME
            && name.starts_with(is_letter)
            && name != "eps";
        // The `e` of `even` is no ε, but the `e` of `ea` over {a, b} is.
        let starts_longer_word = name.ends_with(is_letter)
            && after.starts_with(char::is_alphabetic)
            && self.alphabet.leading(after).is_none();
        let starts_symbol = self
            .alphabet
            .leading(text)
            .is_some_and(|(_, length)| length >= name.len());
        !might_be_symbols
            && !starts_longer_word
            && !starts_symbol
            && self.alphabet.split(written).is_none()
    }
}

/// What someone who typed `name` most likely meant: a digit of the same shape, or the other case.
fn look_alike(name: &str) -> String {
    match name {
        "O" | "o" => "0".to_owned(),
        "l" | "I" => "1".to_owned(),
        _ if name.chars().all(char::is_lowercase) => name.to_uppercase(),
        _ => name.to_lowercase(),
    }
}
