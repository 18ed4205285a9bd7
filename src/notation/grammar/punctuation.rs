//! Whether a grammar's brackets and stars are EBNF or symbols, where no alphabet says.
//!
//! They are symbols, as in `S -> (S)S | ε` and `E -> E*E | (E) | a`, unless some rule makes sense
//! only as EBNF:
//!
//! - *Choice in brackets.* All its brackets match, and a pair holds alternatives: `S -> a(b|c)`.
//! - *Final star.* An alternative ends with a star after a terminal: `S -> a*`, `S -> (ab)*`.
//!
//! A note says which was taken, if it is EBNF or if a repetition sign ends an alternative.

use super::written::WrittenRule;
use crate::code::Code;
use crate::notation::Reader;

pub fn is_ebnf(reader: &Reader, rules: &[WrittenRule]) -> bool {
    let bodies = || rules.iter().flat_map(|rule| rule.parts.iter().copied());
    let shows_ebnf = |body: &&str| {
        (has_choice_in_brackets(body) && !reader.alphabet.uses('('))
            || (alternatives(body).any(ends_with_starred_terminal) && !reader.alphabet.uses('*'))
    };
    if let Some(body) = bodies().find(shows_ebnf) {
        let text = "brackets, `*`, `+` and `?` were read as grouping and repetition; state the \
                    alphabet if they are symbols";
        reader.note(Code::TwoMeanings, body, text);
        return true;
    }
    let may_repeat = |text: &&str| text.len() > 1 && text.ends_with(['*', '+', '?']);
    if let Some(alternative) = bodies().flat_map(alternatives).find(may_repeat) {
        let text = "brackets, `*`, `+` and `?` were read as symbols; state the alphabet if they \
                    are grouping and repetition";
        reader.note(Code::OperatorAsSymbol, alternative, text);
    }
    false
}

fn alternatives(body: &str) -> impl Iterator<Item = &str> {
    body.split('|').map(str::trim)
}

/// In `S -> ( | )` and `S -> (S | )` the bar has nothing on one side.
fn has_choice_in_brackets(body: &str) -> bool {
    let mut depth = 0usize;
    let mut has_choice = false;
    let mut previous = ' ';
    for character in body.chars().filter(|c| !c.is_whitespace()) {
        match (previous, character) {
            ('(', '|') | ('|', ')') => return false,
            (_, ')') if depth == 0 => return false,
            (_, ')') => depth -= 1,
            (_, '(') => depth += 1,
            (_, '|') => has_choice |= depth > 0,
            _ => {}
        }
        previous = character;
    }
    has_choice && depth == 0
}

fn ends_with_starred_terminal(alternative: &str) -> bool {
    let Some(operand) = alternative.strip_suffix('*') else {
        return false;
    };
    let operand = operand.trim_end_matches(['^', ')']);
    operand.ends_with(|c: char| c.is_lowercase() || c.is_ascii_digit())
}
