//! Prompts and messages as a page shows them, with code in place of backticks.

use crate::phrase::printable;

pub enum Piece {
    Words(String),
    Code(String),
}

pub fn pieces(text: &str) -> Vec<Piece> {
    let text = printable(text);
    // With a backtick left over, there is no telling which of them are pairs.
    if text.matches('`').count() % 2 == 1 {
        return vec![Piece::Words(text.into_owned())];
    }
    let mut pieces = Vec::new();
    for (backticks_before, piece) in text.split('`').enumerate() {
        pieces.push(if backticks_before % 2 == 0 {
            Piece::Words(piece.to_owned())
        } else {
            Piece::Code(piece.to_owned())
        });
    }
    pieces
}

/// Messages are written to follow a label, as in a compiler. On a page they get a capital letter
/// and a full stop.
pub fn sentence(message: &str) -> Vec<Piece> {
    let mut text = message.to_owned();
    // A name such as `q0` keeps its case.
    if starts_with_plain_word(message) {
        text[..1].make_ascii_uppercase();
    }
    // The last of several lines may be a rule or a row, which a full stop would spoil.
    if !message.ends_with(['.', '?', '!']) && !message.contains('\n') {
        text.push('.');
    }
    pieces(&text)
}

fn starts_with_plain_word(text: &str) -> bool {
    let word = text.split(' ').next().unwrap_or_default();
    let is_plain = |character: char| character.is_ascii_lowercase() || character == ',';
    !word.is_empty() && word.chars().all(is_plain)
}
