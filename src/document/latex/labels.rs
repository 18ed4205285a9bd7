//! What the text of a label or a title says about it.

use super::tokens::{Placed, Token, is_in};
use crate::keywords::{Keyword, opening_numeral};

const BRACKETS: [char; 8] = ['(', ')', '[', ']', '（', '）', '.', '、'];

/// Such as `3`, `1.4`, `2b`, `2(b)`, `c` or `iv`.
pub fn is_number(text: &str) -> bool {
    let is_separator = |c: char| BRACKETS.contains(&c) || "-:#".contains(c) || c == ' ';
    let is_piece = |piece: &str| {
        let letters = piece.trim_start_matches(|c: char| c.is_ascii_digit());
        let is_letter = letters.len() <= 1 && letters.chars().all(|c| c.is_ascii_alphabetic());
        is_letter
            || letters.chars().all(|c| "ivxIVX".contains(c))
            || opening_numeral(piece).is_some_and(|(_, length)| length == piece.len())
    };
    let mut pieces = text
        .split(is_separator)
        .filter(|piece| !piece.is_empty())
        .peekable();
    pieces.peek().is_some() && pieces.all(is_piece)
}

/// Whether the text is the keyword and then a number, with or without more words.
pub fn is_numbered(keyword: Keyword, text: &str) -> bool {
    let rest = keyword.opening(text).map(|length| &text[length..]);
    let first_word = rest.and_then(|rest| rest.split_whitespace().find(|word| *word != "#"));
    first_word.is_some_and(is_number)
}

/// A bare letter is more likely a variable or a state.
pub fn is_typed_label(text: &str) -> bool {
    let is_marked = text.contains(BRACKETS) || text.starts_with(|c: char| c.is_ascii_digit());
    (is_marked && is_number(text))
        || (!text.starts_with(['q', 'p']) || text.contains(' '))
            && [Keyword::Problem, Keyword::Part]
                .iter()
                .any(|&keyword| is_numbered(keyword, text))
}

pub fn is_solution_word(text: &str) -> bool {
    let word = text.trim_end_matches([':', '.', '：', ' ']);
    Keyword::Solution.is(word) || Keyword::Answer.is(word)
}

pub fn is_bullet(label: &[Placed]) -> bool {
    const BULLETS: &str = "bullet textbullet circ cdot star ast diamond square blacksquare \
        triangleright blacktriangleright checkmark textendash";
    label.iter().all(|placed| match &placed.token {
        Token::Command(name) => is_in(BULLETS, name),
        Token::Char(sign) => "$-–•·".contains(*sign),
        _ => true,
    })
}
