//! A short cut for the usual regex: one-letter symbols, round brackets, stars and unions.
//!
//! It gives the tokens that `textbook` would, by one look-up for each byte.

use crate::notation::regex::{Spelling, Token};
use crate::notation::{Reader, Syntax};

const OPERATORS: [(u8, Token); 5] = [
    (b'(', Token::Open),
    (b')', Token::Close),
    (b'|', Token::Union),
    (b'+', Token::Union),
    (b'*', Token::STAR),
];
/// With more symbols, filling the table costs more than it saves.
const MOST_SYMBOLS: usize = 10;

/// Whether the text was that. If not, the spelling is left as it was.
pub fn lex(reader: &Reader, text: &str, spelling: &mut Spelling) -> bool {
    let Some(start) = reader.verbatim_offset(text).filter(|_| {
        spelling.syntax == Syntax::Textbook
            && reader.alphabet.len() <= MOST_SYMBOLS
            && text.len() <= reader.settings.limits.size
    }) else {
        return false;
    };
    let mut tokens = [None; 128];
    for (byte, token) in OPERATORS {
        tokens[usize::from(byte)] = Some(token);
    }
    for symbol in reader.alphabet.symbols() {
        match *reader.alphabet.name(symbol).as_bytes() {
            [byte] if byte.is_ascii_alphanumeric() => {
                tokens[usize::from(byte)] = Some(Token::Symbol(symbol))
            }
            _ => return false,
        }
    }
    let token = |byte: u8| tokens.get(usize::from(byte)).copied().flatten();
    // A `+` with no operand after it is "one or more".
    let is_a_union =
        |after: &str| after.starts_with(|next: char| next == '(' || next.is_ascii_alphanumeric());
    if !text.split('+').skip(1).all(is_a_union) {
        return false;
    }
    let (before, mut is_plain) = (spelling.tokens.len(), true);
    spelling.tokens.extend(text.bytes().map(|byte| {
        is_plain &= token(byte).is_some();
        token(byte).unwrap_or(Token::Empty)
    }));
    if !is_plain {
        spelling.tokens.truncate(before);
        return false;
    }
    spelling
        .spans
        .extend((start..start + text.len()).map(|offset| offset..offset + 1));
    true
}
