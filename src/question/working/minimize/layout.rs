//! Sorting the lines of a minimisation into the table of pairs, and groups of states.
//!
//! An answer may have both, and remarks between them.

use super::claims::Claims;
use super::{groups, table};
use crate::notation::{Automaton, Parsed, Reader};

/// At least one set of claims, in the order in which they are usually worked out.
pub fn read(reader: &Reader, given: &Automaton) -> Parsed<Vec<Claims>> {
    // `Reader::lines` would drop the indentation, which tells the columns.
    let is_rule = |line: &str| line.chars().all(|c| " -|:+\t".contains(c));
    let lines = reader.text().lines().filter(|line| !is_rule(line));
    let (rows, others): (Vec<_>, Vec<_>) = lines.partition(|line| is_row(reader, given, line));

    let mut all_claims = Vec::new();
    if !rows.is_empty() {
        all_claims.push(table::read(reader, given, rows)?);
    }
    all_claims.extend(groups::read(reader, given, &others)?);
    if all_claims.is_empty() {
        return Err(reader.unknown(reader.text().trim(), table::ADVICE));
    }
    Ok(all_claims)
}

/// A row opens with a state, and a heading is all states but for its corner.
fn is_row(reader: &Reader, given: &Automaton, line: &str) -> bool {
    if line.contains([':', '{', '>']) || reader.is_sentence(line) {
        return false;
    }
    if groups::chains(given, line).is_some() {
        return false;
    }
    let is_state = |cell: &&str| given.find(cell.trim_matches('*')).is_some();
    let mut cells = reader.split(line, |c| {
        c.is_whitespace() || table::DELIMITERS.contains(&c)
    });
    cells.retain(|cell| !cell.is_empty());
    match &cells[..] {
        [] => false,
        [first, ..] if is_state(first) => true,
        [_] => false,
        // The corner of a heading may be a word, and a row may end in its state.
        [corner, .., last] if reader.may_be_prose(corner) => cells.len() > 2 && is_state(last),
        [.., last] => is_state(last),
    }
}
