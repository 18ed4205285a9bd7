//! Tells prose from an answer. With no alphabet to go by, any letters may be symbols, so nothing
//! is prose.

use super::Reader;
use crate::keywords::{Keyword, is_han};

const FEWEST_WORDS_IN_SENTENCE: usize = 3;
/// Two words, as a rule.
const FEWEST_HAN_IN_SENTENCE: usize = 4;
/// With fewer, `abba` over {0, 1} would be a word of prose.
const FEWEST_FOREIGN_LETTERS: usize = 3;

impl Reader<'_> {
    /// Whether the line is a sentence, or only a word or two such as "skipped".
    pub fn is_prose(&self, line: &str) -> bool {
        if self.is_sentence(line) {
            return true;
        }
        let line = without_punctuation(line.trim());
        if self.settings.inferred || self.alphabet.split(line).is_some() {
            return false;
        }
        let is_stock_reply = [Keyword::Skipped, Keyword::Yes, Keyword::No]
            .into_iter()
            .any(|keyword| line.len() > 1 && keyword.is(line));
        let mut words = line.split([' ', '\t', ',', '\'']);
        let is_all_words = words.all(|word| word.chars().all(char::is_alphabetic));
        is_stock_reply || (is_all_words && self.has_prose_word(line))
    }

    /// Whether the line is a sentence about the answer rather than part of it. Unlike a word or
    /// two, that cannot be a mistyped line of the answer.
    pub fn is_sentence(&self, line: &str) -> bool {
        if self.settings.inferred || line.contains("->") {
            return false;
        }
        let words = line.split_whitespace();
        let count = words.filter(|word| self.may_be_prose(word)).count();
        let han = self.foreign_han(line);
        let is_caption = count + han > 0 && line.ends_with(':');
        count >= FEWEST_WORDS_IN_SENTENCE || han >= FEWEST_HAN_IN_SENTENCE || is_caption
    }

    /// Whether this is a word of two letters or more that means nothing in an answer.
    pub fn may_be_prose(&self, word: &str) -> bool {
        let word = without_punctuation(word);
        word.len() > 1
            && word.chars().all(char::is_alphabetic)
            && self.alphabet.split(word).is_none()
            && self.leading_operator_name(word) != Some(word.len())
            && !self.is_epsilon(word)
    }

    /// Whether some run of letters has too many foreign ones to be a slip.
    pub fn has_prose_word(&self, text: &str) -> bool {
        let is_telling = |word: &str| {
            // Capitals may be variables.
            let is_foreign = |&c: &char| !c.is_uppercase() && !self.alphabet.uses(c);
            let mut letters: Vec<_> = word.chars().filter(is_foreign).collect();
            letters.sort_unstable();
            letters.dedup();
            letters.len() >= FEWEST_FOREIGN_LETTERS && self.may_be_prose(word)
        };
        let mut words = text.split(|c: char| !c.is_alphabetic() || is_han(c));
        !self.settings.inferred && (words.any(is_telling) || self.foreign_han(text) > 0)
    }

    /// How many Chinese characters are neither symbols nor part of a word such as 或.
    fn foreign_han(&self, text: &str) -> usize {
        let mut count = 0;
        let mut rest = text;
        while let Some(offset) = rest.find(is_han) {
            rest = &rest[offset..];
            let symbol = self.alphabet.leading(rest).map(|(_, length)| length);
            let known = self.leading_operator_name(rest).or(symbol);
            count += usize::from(known.is_none());
            rest = &rest[known.unwrap_or(rest.ceil_char_boundary(1))..];
        }
        count
    }

    fn leading_operator_name(&self, text: &str) -> Option<usize> {
        self.keyword(text, Keyword::Or)
            .or_else(|| self.leading_empty_set(text))
            .or_else(|| self.keyword(text, Keyword::EmptyWord))
    }
}

fn without_punctuation(text: &str) -> &str {
    text.trim_matches([',', '.', ':', ';', '!', '?'])
}
