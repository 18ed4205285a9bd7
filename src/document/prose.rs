//! Telling a title, a name or a greeting from text that could be an answer.
//!
//! Only what is plainly neither notation nor an argument is passed over. The rest is unclaimed, and
//! keeps an unanswered problem from being called missing.

use super::ids::words;
use super::outline::PICTURE;
use crate::keywords::Keyword;
use crate::theory::Alphabet;

/// More prose than a cover sheet has may be a proof.
const MOST_COVER_WORDS: usize = 60;

/// Lines of an answer may open with these and have no sign in them.
const ANSWER_OPENINGS: [Keyword; 7] = [
    Keyword::Answer,
    Keyword::Solution,
    Keyword::Yes,
    Keyword::No,
    Keyword::Start,
    Keyword::Accepting,
    Keyword::Remove,
];

/// `is_word` tells whether the alphabet of some problem spells a text.
pub fn could_be_an_answer(text: &str, is_word: &dyn Fn(&str) -> bool) -> bool {
    let text = without_comments(text);
    text.split_whitespace().nth(MOST_COVER_WORDS).is_some() || has_notation(&text, is_word)
}

/// The same, for a text such as a README in which long prose is to be expected.
pub fn has_notation(text: &str, is_word: &dyn Fn(&str) -> bool) -> bool {
    without_comments(text)
        .lines()
        .any(|line| is_notation(line, is_word))
}

/// Whether the text is only "skipped", "N/A" or the like, or only the problem's points.
pub fn says_it_was_skipped(text: &str, alphabet: &Alphabet) -> bool {
    const LONGEST: usize = 40;
    let text = text.trim();
    if text.len() > LONGEST {
        return false;
    }
    let phrase = text.trim_matches(['(', ')', '[', ']', '.', '!', '。']);
    let unit = phrase.trim_start_matches(|sign: char| sign.is_ascii_digit() || ". ".contains(sign));
    let is_the_points = unit.len() < phrase.len() && Keyword::Points.is(unit);
    (Keyword::Skipped.is(phrase) || is_the_points) && alphabet.split(phrase).is_none()
}

fn without_comments(text: &str) -> String {
    let mut pieces = text.split("<!--");
    let mut kept = pieces.next().unwrap_or_default().to_owned();
    for piece in pieces {
        kept += piece.split_once("-->").map_or(piece, |(_, after)| after);
    }
    kept
}

fn is_notation(line: &str, is_word: &dyn Fn(&str) -> bool) -> bool {
    let line = without_markdown(line);
    if line.contains(is_sign) || line.contains("->") {
        return true;
    }
    let line_words = words(&line);
    let Some(first) = line_words.first() else {
        return false;
    };
    // These label the numbers on a cover sheet, which would otherwise pass for words over {0, 1}.
    if line_words
        .iter()
        .any(|word| Keyword::Cover.is(word) || Keyword::Sheet.is(word))
    {
        return false;
    }
    let tokens = Vec::from_iter(
        line.split_whitespace()
            .map(|token| token.trim_matches(|sign| "(),.:;".contains(sign))),
    );
    let has_formal_word = tokens.iter().any(|token| token.len() > 1 && is_word(token));
    // `p 0 q` has no real word. A lone student number has none either, but it is one long token.
    let is_real_word = |word: &String| word.chars().count() > 2 || !word.is_ascii();
    let is_only_symbols = !line_words.iter().any(is_real_word);
    let opens_an_answer = ANSWER_OPENINGS
        .iter()
        .any(|keyword| keyword.opening(first).is_some());
    // `in: a, b` and `word: ε`.
    let lists_words = line.contains(':')
        && tokens
            .iter()
            .skip(1)
            .any(|token| !token.is_empty() && is_word(token));
    has_formal_word || is_only_symbols || opens_an_answer || lists_words
}

/// The characters that notation has and a cover sheet does not.
fn is_sign(character: char) -> bool {
    let is_mathematical =
        matches!(character, 'Α'..='ω' | '←'..='⋿' | '²' | '³' | '⁰'..='₉' | '＊' | '＋');
    is_mathematical || character == PICTURE || "*+|^={}\\$".contains(character)
}

/// Without rules, bullets and the stars around emphasised words.
fn without_markdown(line: &str) -> String {
    let line = line.trim();
    if line.chars().all(|character| "-=*_# \t".contains(character)) {
        return String::new();
    }
    let line = line
        .strip_prefix("* ")
        .or(line.strip_prefix("+ "))
        .unwrap_or(line);
    // No regex opens with a star, so stars there are emphasis.
    if line.trim_start_matches(['#', '-', ' ']).starts_with('*') {
        return line.replacen('*', "", if line.contains("**") { 4 } else { 2 });
    }
    line.to_owned()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_cover_is_told_from_an_answer() {
        let could_be = |text: &str| {
            could_be_an_answer(text, &|token| {
                token.chars().all(|symbol| "01".contains(symbol))
            })
        };
        for cover in [
            "",
            "A. Student\n20314567\n2031-03-04\n",
            "# Homework 1\n**Name:** A. Student\nCS 101, section 01\n---\n",
            "<!-- Give a regex for (0+1)*. -->\n",
            "姓名：某某\n",
            "Sorry, I ran out of time.",
        ] {
            assert!(!could_be(cover), "{cover}");
        }
        for answer in [
            "0*1",
            "A. Student\n01",
            "**0*1**",
            "First answer: 011",
            "p 0 q",
            "Yes",
            "start: even",
            "S -> a",
            "ε",
            "\u{fffc}",
        ] {
            assert!(could_be(answer), "{answer}");
        }
        assert!(could_be(
            &"Suppose that the language is regular. ".repeat(12)
        ));
    }
}
