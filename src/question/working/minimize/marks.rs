//! What the marks in a table of pairs mean.
//!
//! A tick says "marked" in one course and "equivalent" in another. But an accepting and a rejecting
//! state are always apart, so where a table has two marks, those pairs show which is which.

use std::collections::BTreeMap;

use super::claims::{Claims, Relation, Shape};
use crate::notation::{Automaton, Reader};
use crate::question::reading::Placed;
use crate::theory::State;

/// These are as good as an empty cell, and fill the unused half of a square.
const BLANKS: [&str; 6] = ["", "-", ".", "_", "·", "--"];
/// These can only mean equivalent.
const EQUALS_SIGNS: [&str; 4] = ["=", "≡", "~", "≈"];
/// These mean equivalent unless the table shows otherwise. Any other mark, such as an X, a round's
/// number or a separating word, means apart.
const MILD_MARKS: [&str; 10] = ["", "o", "O", "○", "✓", "✔", "√", "E", "yes", "Y"];

pub struct Cell<'t> {
    pub pair: [State; 2],
    pub mark: &'t str,
}

/// `states` are those that head a row or a column.
pub fn claims(reader: &Reader, given: &Automaton, states: Vec<State>, cells: &[Cell]) -> Claims {
    let marks = mark_of_each_pair(&states, cells);
    let accepting = &given.nfa.accepting;
    let mut on_mixed_pairs: BTreeMap<&str, usize> = BTreeMap::new();
    for (&[first, second], mark) in &marks {
        let is_mixed = accepting[first] != accepting[second];
        *on_mixed_pairs.entry(mark).or_default() += usize::from(is_mixed);
    }
    let apart = mark_for_apart(reader, &on_mixed_pairs);

    // A pair that has no cell was never marked as apart.
    let mut claims = Claims::new(Shape::Table, Some(Relation::Equivalent));
    for (&[first, second], &mark) in &marks {
        let is_apart = match apart {
            Some(apart) => mark == apart,
            None => !is_mild(mark),
        };
        let relation = if is_apart {
            Relation::Apart
        } else {
            Relation::Equivalent
        };
        claims.say(first, second, Placed::new(relation, reader, mark));
    }
    claims.mentioned = states;
    claims
}

/// A square has each pair twice. The stronger mark counts.
fn mark_of_each_pair<'t>(states: &[State], cells: &[Cell<'t>]) -> BTreeMap<[State; 2], &'t str> {
    let mut marks = BTreeMap::new();
    for &first in states {
        for &second in states.iter().filter(|&&second| first < second) {
            marks.insert([first, second], "");
        }
    }
    for &Cell { mut pair, mark } in cells {
        pair.sort_unstable();
        if let Some(known) = marks.get_mut(&pair)
            && !BLANKS.contains(&mark)
            && is_mild(known)
        {
            *known = mark;
        }
    }
    marks
}

fn is_mild(mark: &str) -> bool {
    MILD_MARKS.contains(&mark) || EQUALS_SIGNS.contains(&mark)
}

/// The one mark that means apart, where a table with at most two shows that. It is given how many
/// pairs of an accepting and a rejecting state each mark is on.
fn mark_for_apart<'t>(reader: &Reader, uses: &BTreeMap<&'t str, usize>) -> Option<&'t str> {
    let mut by_uses = Vec::from_iter(uses.iter().map(|(&mark, &count)| (count, mark)));
    by_uses.sort_unstable();
    let (strays, other, count, mark) = match by_uses[..] {
        [(count, mark)] => (0, "", count, mark),
        [(strays, other), (count, mark)] => (strays, other, count, mark),
        _ => return None,
    };
    if EQUALS_SIGNS.contains(&mark) || count == 0 {
        return None;
    }
    if is_mild(mark) && !is_mild(other) {
        // The usual meanings the other way round, or else a table with marks missing.
        let text = "it is not clear which of this table's marks means \"equivalent\"";
        if strays > 0 || mark.is_empty() {
            reader.doubt(other, text);
        }
        return (strays == 0).then_some(mark);
    }
    if !is_mild(other) && may_be_a_later_round(reader, mark, other) {
        reader.doubt(other, "this mark was taken to mean \"distinguishable\" too");
        return None;
    }
    (count > strays && !mark.is_empty()).then_some(mark)
}

/// As `1` is after `0`, `X2` after `X1`, or a word after ε.
fn may_be_a_later_round(reader: &Reader, first: &str, other: &str) -> bool {
    let has_number = |mark: &str| mark.contains(|c: char| c.is_ascii_digit());
    let are_numbered = has_number(other) && (!has_number(first) || other > first);
    let is_a_word = reader.is_epsilon(first) && reader.alphabet.split(other).is_some();
    (are_numbered && (has_number(first) || other != "0"))
        || is_a_word
        || first.eq_ignore_ascii_case(other)
}
