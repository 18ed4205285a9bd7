//! Finding keywords and numerals in a text, in any case and with or without accents.

use std::sync::LazyLock;

use rustc_hash::FxHashMap;
use strum::VariantArray;
use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::is_combining_mark;

use super::Keyword;

impl Keyword {
    /// Those that open with the text's first letter. Nearly every lookup finds none, and there are
    /// several for each word of an answer.
    fn words_like(self, text: &str) -> &'static [&'static str] {
        static BY_FIRST_LETTER: LazyLock<FxHashMap<(Keyword, char), Vec<&str>>> =
            LazyLock::new(|| {
                let mut index: FxHashMap<_, Vec<_>> = FxHashMap::default();
                for &keyword in Keyword::VARIANTS {
                    for &word in keyword.words() {
                        index
                            .entry((keyword, first_letter(word)))
                            .or_default()
                            .push(word);
                    }
                }
                index
            });
        BY_FIRST_LETTER
            .get(&(self, first_letter(text)))
            .map_or(&[], Vec::as_slice)
    }

    /// Whether the whole text is one of the words, in any case and with or without accents.
    pub fn is(self, text: &str) -> bool {
        self.opening(text) == Some(text.len())
    }

    /// The length of the longest of the words that the text opens with as a whole word.
    pub fn opening(self, text: &str) -> Option<usize> {
        let lengths = self
            .words_like(text)
            .iter()
            .filter_map(|word| opening(text, word));
        lengths.max()
    }

    /// Whether one of the words stands anywhere in the text as a whole word.
    pub fn occurs_in(self, text: &str) -> bool {
        self.split(text).is_some()
    }

    /// Whether the text opens with one of the words, whatever letters follow.
    pub fn is_stem_of(self, text: &str) -> bool {
        let mut words = self.words_like(text).iter();
        words.any(|word| spelled(text, word).is_some())
    }

    /// Whether one of the words is anywhere in the text, even inside another.
    pub fn is_within(self, text: &str) -> bool {
        let mut offsets = text.char_indices();
        offsets.any(|(offset, _)| self.is_stem_of(&text[offset..]))
    }

    /// The text before the first of the words that stands in it as a whole word, and the text after.
    pub fn split(self, text: &str) -> Option<(&str, &str)> {
        text.char_indices().find_map(|(offset, first)| {
            let (before, rest) = text.split_at(offset);
            if !is_han(first) && before.ends_with(is_spaced_letter) {
                return None;
            }
            Some((before, &rest[self.opening(rest)?..]))
        })
    }

    /// What follows the last of the words in the text, as the regex does in "the answer is 0*".
    pub fn after_last(self, text: &str) -> Option<&str> {
        let (_, mut rest) = self.split(text)?;
        while let Some((_, later)) = self.split(rest) {
            rest = later;
        }
        Some(rest.trim_start_matches([' ', ':']))
    }

    /// What is left of a text that ends in one of the words.
    pub fn strip_ending(self, text: &str) -> Option<&str> {
        const LONGEST_WORD: usize = 32;
        let earliest = text.ceil_char_boundary(text.len().saturating_sub(LONGEST_WORD));
        for (offset, first) in text[earliest..].char_indices() {
            let (before, ending) = text.split_at(earliest + offset);
            let starts_a_word = is_han(first) || !before.ends_with(is_spaced_letter);
            if starts_a_word && self.is(ending) {
                return Some(before);
            }
        }
        None
    }
}

fn opening(text: &str, word: &str) -> Option<usize> {
    let length = spelled(text, word)?;
    let runs_on = word.ends_with(is_spaced_letter) && text[length..].starts_with(is_spaced_letter);
    (!runs_on).then_some(length)
}

/// The length of `word` as the text opens with it, in any case and with or without accents.
pub fn spelled(text: &str, word: &str) -> Option<usize> {
    let mut written = text.chars();
    for wanted in word.chars() {
        if folded(written.next()?) != folded(wanted) {
            return None;
        }
    }
    Some(text.len() - written.as_str().len())
}

fn first_letter(text: &str) -> char {
    folded(text.chars().next().unwrap_or_default())
}

/// In lower case, and without its accent.
#[inline]
fn folded(character: char) -> char {
    if character.is_ascii() {
        character.to_ascii_lowercase()
    } else {
        folded_beyond_ascii(character)
    }
}

fn folded_beyond_ascii(character: char) -> char {
    // Every lookup meets the Chinese words, which have neither case nor accents.
    if is_han(character) {
        return character;
    }
    let mut parts = character.to_lowercase().nfd();
    parts
        .find(|&part| !is_combining_mark(part))
        .unwrap_or(character)
}

/// Chinese has no spaces between its words.
pub fn is_han(character: char) -> bool {
    matches!(character, '\u{3400}'..='\u{9fff}')
}

fn is_spaced_letter(character: char) -> bool {
    character.is_alphabetic() && !is_han(character)
}

/// The Chinese numeral from 一 to 九十九 that the text opens with, and its length.
pub fn opening_numeral(text: &str) -> Option<(u32, usize)> {
    const DIGITS: [char; 9] = ['一', '二', '三', '四', '五', '六', '七', '八', '九'];
    fn digit(text: &str) -> (Option<u32>, &str) {
        for (value, sign) in (1..).zip(DIGITS) {
            if let Some(rest) = text.strip_prefix(sign) {
                return (Some(value), rest);
            }
        }
        (None, text)
    }
    let (first, rest) = digit(text);
    let Some(after_ten) = rest.strip_prefix('十') else {
        return Some((first?, text.len() - rest.len()));
    };
    let (units, rest) = digit(after_ten);
    let value = 10 * first.unwrap_or(1) + units.unwrap_or(0);
    Some((value, text.len() - rest.len()))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_keyword_is_a_whole_word_in_any_case_and_with_any_accents() {
        assert!(Keyword::Solution.is("SOLUCION") && Keyword::Solution.is("Lösung"));
        assert_eq!(Keyword::Problem.opening("Exercise2"), Some(8));
        assert_eq!(Keyword::Problem.opening("Example 2"), None);
        assert_eq!(Keyword::Problem.opening("习题一"), Some(6));
        assert_eq!(Keyword::Is.strip_ending("it is"), Some("it "));
        assert_eq!(Keyword::Is.strip_ending("this"), None);
    }

    #[test]
    fn numerals_have_tens_and_units() {
        let values = ["三、", "十", "十二题", "二十", "二十一", "题"].map(opening_numeral);
        let expected = [(3, 3), (10, 3), (12, 6), (20, 6), (21, 9)].map(Some);
        assert_eq!(values[..5], expected);
        assert_eq!(values[5], None);
    }
}
