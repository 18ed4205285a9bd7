//! The shapes of labels that say more than what is read. This only cuts a label into its parts.
//!
//! ```text
//! moves  = move { (";" | "|" | "," | space) move }
//! move   = fields | "(" fields ")"
//! fields = input ("," | ";") pop ("->" | "/" | ";" | "|") push
//!        | input "," pop "," push  |  input "/" pop "/" push
//! input  = symbol | "(" list ")" | "{" list "}"
//! ```

use crate::notation::Reader;
use crate::notation::reader::enclosed;

/// What parts a pop from a push, likeliest first.
const STACK_SIGNS: [&str; 5] = ["->", "/", "|", ";", ","];
const DIRECTIONS: [&str; 4] = ["L", "R", "<-", "->"];

pub struct Move<'l> {
    pub input: &'l str,
    pub pop: &'l str,
    pub push: &'l str,
    /// Whether one sign parts all three fields, as it might a finite automaton's symbols.
    pub could_be_list: bool,
}

pub fn read(label: &str) -> Option<Vec<Move<'_>>> {
    if let Some(only) = one_move(label) {
        return Some(vec![only]);
    }
    if label.starts_with('(')
        && let Some(triples) = bracketed_moves(label)
    {
        return Some(triples);
    }
    [";", "|", ", ", " "].into_iter().find_map(|separator| {
        let pieces = label.split(separator).filter(|piece| !piece.is_empty());
        let moves: Vec<_> = pieces.map(one_move).collect::<Option<_>>()?;
        let are_sure = !moves.is_empty() && moves.iter().all(|step| !step.could_be_list);
        are_sure.then_some(moves)
    })
}

/// `(a, X, Y), (b, X, Z)`.
fn bracketed_moves(label: &str) -> Option<Vec<Move<'_>>> {
    let triples = label.split_inclusive(')');
    let triples = triples.map(|triple| triple.trim_start_matches([',', ';', ' ']));
    triples
        .map(|triple| one_move(enclosed(triple, '(', ')')?))
        .collect()
}

/// The inside of a list such as `(a,b)` that opens a move, and the length with its brackets.
fn opening_list(label: &str) -> Option<(&str, usize)> {
    let rest = label.strip_prefix(['(', '{'])?;
    let (list, after) = rest.split_once([')', '}'])?;
    let is_list = list.starts_with(char::is_alphanumeric) && list.contains(',');
    let ends_field = after.trim_start().starts_with([',', ';']);
    (is_list && ends_field).then_some((list, label.len() - after.len()))
}

fn one_move(label: &str) -> Option<Move<'_>> {
    let label = enclosed(label, '(', ')').unwrap_or(label).trim();
    let list = opening_list(label);
    // The input is at least one character long, so a sign in its place is the symbol.
    let shortest_input = list.map_or(1, |(_, length)| length);
    let (offset, first_sign) = label
        .char_indices()
        .find(|&(at, c)| at >= shortest_input && matches!(c, ',' | ';' | '/'))?;
    let input = list.map_or(&label[..offset], |(list, _)| list);
    let change = &label[offset + 1..];
    let sign = STACK_SIGNS.into_iter().find(|sign| change.contains(sign))?;
    let (pop, push) = change.split_once(sign)?;
    let could_be_list = sign.starts_with(first_sign);
    let has_sign = |field: &str| STACK_SIGNS.iter().any(|sign| field.contains(sign));
    let is_other_order = !could_be_list && (first_sign == '/' || sign == ",");
    if is_other_order || input.contains("->") || has_sign(pop) || has_sign(push) {
        return None;
    }
    Some(Move {
        input: input.trim(),
        pop: pop.trim(),
        push: push.trim(),
        could_be_list,
    })
}

/// Whether the last of several fields moves a Turing machine's head.
pub fn ends_in_direction(reader: &Reader, label: &str) -> bool {
    let label = enclosed(label, '(', ')').unwrap_or(label).trim();
    DIRECTIONS.into_iter().any(|direction| {
        let Some(before) = label.strip_suffix(direction) else {
            return false;
        };
        let before = before.trim_end();
        reader.alphabet.find(direction).is_none()
            && STACK_SIGNS.iter().any(|sign| before.ends_with(sign))
    })
}

/// Whether the label is `input/output`, or a list of such pairs.
pub fn has_output(reader: &Reader, label: &str) -> bool {
    let is_pair = |item: &str| item.matches('/').count() == 1;
    !reader.alphabet.uses('/') && label.split(',').all(is_pair)
}
