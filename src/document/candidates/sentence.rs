//! The notation inside a line of prose.

use super::shape::Shape;
use crate::keywords::{Keyword, is_han};
use crate::notation::slice::before;
use crate::notation::{Settings, Span};

const STOPS: [char; 8] = ['.', ',', ';', ':', '。', '，', '；', '：'];
/// What a regex may have besides the symbols of the alphabet.
const SIGNS: &str = "()[]{},*+|^?ελΛϵ∅Σ∪·∗⁺（）＊＋\\";
/// In bytes.
const NEARBY: usize = 80;
/// `Regex:` has one word before its colon, and `My final regular expression:` four.
const MOST_WORDS_IN_A_CAPTION: usize = 4;

/// The formulas and the code in a line, with their delimiters.
pub fn delimited(line: &str, settings: &Settings) -> Vec<Span> {
    let mut spans: Vec<Span> = Vec::new();
    let mut unclosed = Vec::new();
    for (start, _) in line.match_indices(['$', '`', '\\']) {
        if spans.last().is_some_and(|last| start < last.end) || line[..start].ends_with('\\') {
            continue;
        }
        let rest = &line[start..];
        let (opening, closing) = match rest.as_bytes() {
            [b'$', ..] if !settings.alphabet.uses('$') => ("$", "$"),
            [b'`', ..] => ("`", "`"),
            [b'\\', b'(', ..] => ("\\(", "\\)"),
            _ => continue,
        };
        if unclosed.contains(&closing) {
            continue;
        }
        let inside = &rest[opening.len()..];
        let mut closings = inside.match_indices(closing).map(|(offset, _)| offset);
        match closings.find(|&offset| closing != "$" || !inside[..offset].ends_with('\\')) {
            Some(length) => spans.push(start..start + opening.len() + length + closing.len()),
            None => unclosed.push(closing),
        }
    }
    spans
}

/// The line without these spans.
pub fn outside(line: &str, spans: &[Span]) -> String {
    let mut text = String::new();
    let mut done = 0;
    for span in spans {
        text += &line[done..span.start];
        text.push(' ');
        done = span.end;
    }
    text + &line[done..]
}

/// The rule, or else the regexes, in a line that has no delimiters around them.
pub fn undelimited(line: &str, settings: &Settings) -> Vec<Span> {
    if let Some(rules) = rules(line) {
        return vec![rules];
    }
    let mut runs: Vec<Span> = Vec::new();
    let mut is_open = false;
    let is_a_break = |sign: char| sign.is_whitespace() || is_han(sign) || "，。：；".contains(sign);
    for token in line.split(is_a_break).filter(|token| !token.is_empty()) {
        let bare = token.trim_end_matches(STOPS).trim_matches(['"', '“', '”']);
        if bare.is_empty() || !is_notation(bare, settings) {
            is_open = false;
            continue;
        }
        let start = before(line, bare).len();
        match runs.last_mut() {
            // The article in "is a (a+b)*" is no symbol.
            Some(run)
                if is_open
                    && (&line[run.clone()] != "a" || bare.starts_with(['+', '|', '∪']))
                    && !line[run.end..start].contains(is_han) =>
            {
                run.end = start + bare.len()
            }
            _ => runs.push(start..start + bare.len()),
        }
        is_open = bare.len() == token.len()
            || line[runs[runs.len() - 1].clone()].ends_with(['{', ','])
            || token.ends_with(',') && is_in_braces(&line[runs[runs.len() - 1].clone()]);
    }
    runs
}

fn is_in_braces(run: &str) -> bool {
    run.matches('{').count() > run.matches('}').count()
}

fn is_notation(token: &str, settings: &Settings) -> bool {
    let mut rest = token;
    let mut is_in_a_power = false;
    while let Some(first) = rest.chars().next() {
        let length = match settings.alphabet.leading(rest) {
            Some((_, length)) => length,
            None if SIGNS.contains(first)
                || token == "U"
                || is_in_a_power && first.is_ascii_digit() =>
            {
                first.len_utf8()
            }
            None => return false,
        };
        is_in_a_power = first == '^' || is_in_a_power && (first == '{' || first.is_ascii_digit());
        rest = &rest[length..];
    }
    true
}

/// From the variable before the first arrow to the end of that sentence.
fn rules(line: &str) -> Option<Span> {
    let arrow = ["->", "→"]
        .iter()
        .filter_map(|arrow| line.find(arrow))
        .min()?;
    let head_end = line[..arrow].trim_end();
    let start = head_end
        .trim_end_matches(|sign: char| sign.is_ascii_alphanumeric() || "_'".contains(sign))
        .len();
    let rest = &line[start..];
    // The rule ends before the first real word.
    let is_a_word = |token: &&str| {
        let letters = token.trim_end_matches(STOPS);
        let mut kinds = Vec::from_iter(letters.chars());
        kinds.sort_unstable();
        kinds.dedup();
        token.contains(is_han)
            || letters.chars().all(|letter| letter.is_ascii_lowercase())
                && kinds.len() > 2
                && !["eps", "epsilon", "lambda"].contains(&letters)
    };
    let end = rest
        .split_whitespace()
        .find(is_a_word)
        .map_or(rest.len(), |word| before(rest, word).len());
    Some(start..start + rest[..end].trim_end().trim_end_matches(STOPS).len())
}

/// How the words before a formula present it.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Lead {
    /// "The answer is".
    Answer,
    /// "The expression is", or a short caption with a colon.
    Noun,
    None,
}

pub fn lead(earlier: &str) -> Lead {
    let earlier = last_words(earlier);
    let trimmed = earlier.trim_end_matches([' ', '*', '_']);
    let caption = trimmed.strip_suffix([':', '：']);
    let phrase = caption.unwrap_or(trimmed).trim_end_matches([' ', '*', '_']);
    let subject = match Keyword::Is.strip_ending(phrase) {
        Some(subject) => subject.trim_end(),
        None if caption.is_some() => phrase,
        None => return Lead::None,
    };
    if Keyword::Answer.strip_ending(subject).is_some() {
        return Lead::Answer;
    }
    let is_short =
        caption.is_some() && subject.split_whitespace().count() <= MOST_WORDS_IN_A_CAPTION;
    if Keyword::AnswerNoun.strip_ending(subject).is_some()
        || is_short
            && subject
                .chars()
                .all(|sign| sign.is_uppercase() || sign == ' ')
    {
        return Lead::Noun;
    }
    Lead::None
}

/// A line may have thousands of formulas, so only the words next to each are looked at.
fn last_words(text: &str) -> &str {
    &text[text.ceil_char_boundary(text.len().saturating_sub(NEARBY))..]
}

/// Whether the words around a formula deny it, or make another language of it.
pub fn qualifies(earlier: &str, later: &str) -> bool {
    let earlier = last_words(earlier).trim_end();
    let before_last_word = earlier.trim_end_matches(char::is_alphabetic).trim_end();
    let is_changed = [earlier, before_last_word]
        .iter()
        .any(|text| Keyword::Change.strip_ending(text).is_some());
    let goes_on_in_words = Keyword::Or
        .opening(later.trim_start())
        .is_some_and(|length| {
            let next = later.trim_start()[length..].trim_start();
            next.starts_with(char::is_alphabetic)
        });
    let is_an_operand = Keyword::Operation.strip_ending(earlier).is_some()
        || Keyword::Operation.opening(later.trim_start()).is_some();
    is_an_operand || is_changed || goes_on_in_words || Keyword::Not.strip_ending(earlier).is_some()
}

/// Whether the sentence ends with what came before this.
pub fn ends_here(later: &str, settings: &Settings) -> bool {
    later.trim_start().starts_with(['.', '。'])
        || later.len() < NEARBY && Shape::of(later, settings).is_blank()
}

/// The keyword in a line that opens with `**Solution:**` or `Answer.`, and what follows it.
pub fn opening_mark(line: &str) -> Option<(Keyword, &str)> {
    let text = line.trim_start_matches(['#', '*', '_', ' ', '【', '[']);
    for keyword in [Keyword::Answer, Keyword::Solution] {
        let Some(length) = keyword.opening(text) else {
            continue;
        };
        let after = text[length..].trim_start_matches(['*', '_', ' ']);
        if after.is_empty() {
            return Some((keyword, after));
        }
        if let Some(rest) = after.strip_prefix([':', '：', '.', '】', ']']) {
            let rest = rest
                .strip_prefix("**")
                .or(rest.strip_prefix("* "))
                .unwrap_or(rest);
            return Some((keyword, rest.trim()));
        }
    }
    None
}
