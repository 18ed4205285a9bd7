//! Boxes: one holds an answer, the question, or a label of a drawing.

use super::labels::opening_label;
use super::piece::{Piece, PieceKind};
use crate::document::outline::BlockKind;
use crate::keywords::{Keyword, is_han};

/// In characters. `a, Z → AZ; b, Z → BZ` is a long label of an arrow.
const LONGEST_LABEL_LINE: usize = 24;
/// A shape is tied to a paragraph near it, with at most so many others before its label's.
const REACH_OF_SHAPE: usize = 6;

/// What a one-cell table or a text box gives.
pub fn answer_box(mut inside: Vec<Piece>) -> Vec<Piece> {
    let Some(first) = inside.first() else {
        return inside;
    };
    let has_parts = |piece: &Piece| piece.opens_a_part() || piece.is(&BlockKind::Solution);
    let is_question = first.is(&BlockKind::Text) && is_question(&first.text);
    let is_mark = inside.len() == 1 && first.is_writing() && is_mark(&first.text);
    let is_typed_in = inside.iter().any(Piece::is_writing);
    if is_typed_in && !is_question && !is_mark && !inside.iter().any(has_parts) {
        inside.insert(0, Piece::block(BlockKind::Solution, "").at(first.line));
    }
    inside
}

/// A sign that is placed on a picture, such as an arrow at a state.
fn is_mark(text: &str) -> bool {
    !text.contains(|sign: char| sign.is_alphanumeric() || matches!(sign, '∅' | '{' | '('))
}

/// A box that opens with a sentence, or with a line of a cover sheet, is not known to be an answer.
fn is_question(text: &str) -> bool {
    let line = text.trim_start().lines().next().unwrap_or_default();
    let opens_with = |keyword: Keyword| keyword.opening(line).is_some_and(|length| length > 2);
    if opens_with(Keyword::Answer) || opens_with(Keyword::Solution) {
        return false;
    }
    let is_word = |word: &&str| word.chars().all(char::is_alphabetic);
    let words = Vec::from_iter(line.split_whitespace().filter(is_word));
    let long_words = words.iter().filter(|word| word.len() > 2).count();
    let is_sentence = words.len() >= 4 && long_words >= 3
        || line.chars().filter(|&sign| is_han(sign)).count() >= 6;
    is_sentence
        || opening_label(line).is_some()
        || [Keyword::Problem, Keyword::Sheet, Keyword::Cover]
            .into_iter()
            .any(opens_with)
}

/// Makes one picture of neighbouring shapes and their labels, and opens the other text boxes.
pub fn settle(pieces: Vec<Piece>) -> Vec<Piece> {
    let after_shape = near_shapes(pieces.iter());
    let before_shape = near_shapes(pieces.iter().rev());
    let nearness = after_shape.into_iter().zip(before_shape.into_iter().rev());
    let mut settled = Vec::new();
    let mut is_in_drawing = false;
    for (piece, (is_after, is_before)) in pieces.into_iter().zip(nearness) {
        let is_drawn = match &piece.kind {
            PieceKind::TextBox(inside) => (is_after || is_before) && may_be_label(inside),
            kind => matches!(kind, PieceKind::Shape),
        };
        match piece.kind {
            _ if is_drawn && is_in_drawing => {}
            _ if is_drawn => settled.push(Piece::picture()),
            PieceKind::TextBox(inside) => settled.extend(answer_box(inside)),
            _ => settled.push(piece),
        }
        is_in_drawing = is_drawn;
    }
    settled
}

/// For each piece, whether a shape came shortly before it.
fn near_shapes<'p>(pieces: impl Iterator<Item = &'p Piece>) -> Vec<bool> {
    let mut reach = 0_usize;
    let is_reached = |piece: &Piece| {
        reach = match piece.kind {
            PieceKind::Shape => REACH_OF_SHAPE,
            PieceKind::TextBox(_) => reach,
            _ => reach.saturating_sub(1),
        };
        reach > 0
    };
    pieces.map(is_reached).collect()
}

fn may_be_label(inside: &[Piece]) -> bool {
    let mut lines = inside.iter().flat_map(|piece| piece.text.lines());
    lines.all(|line| line.trim().chars().count() <= LONGEST_LABEL_LINE)
}
