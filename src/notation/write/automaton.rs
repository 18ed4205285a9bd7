//! Finite automata, an arrow a line or as a table.

use std::collections::{BTreeMap, BTreeSet};

use super::columns::aligned;
use super::symbols::{alphabet_line, label};
use crate::notation::Automaton;
use crate::theory::{Alphabet, Nfa, State, Symbol};

/// In a header, these would be read as marks, as delimiters or as part of a fact.
const SIGNS_OF_TABLES: [char; 8] = ['*', '>', '=', ':', '|', ',', ';', '-'];

pub fn lines(automaton: &Automaton, alphabet: &Alphabet) -> String {
    let nfa = &automaton.nfa;
    let mut text = alphabet_line(alphabet, nfa.arrows.iter().filter_map(|arrow| arrow.label));
    text += &start_and_accept(&automaton.names, &nfa.starts, &nfa.accepting);
    for arrow in merged_arrows(nfa, alphabet) {
        let from = &automaton.names[arrow.from];
        let to = target_name(automaton, arrow.to);
        text += &format!("{from} {} -> {to}\n", arrow.label(alphabet));
    }
    text
}

/// A target `{p,q}` is read as two states unless an arrow leaves the state of that name. Then it is
/// written as a set of one.
fn target_name(automaton: &Automaton, state: State) -> String {
    let name = &automaton.names[state];
    let is_source = || automaton.nfa.arrows.iter().any(|arrow| arrow.from == state);
    if name.starts_with(['{', '∅']) && !is_source() {
        format!("{{{name}}}")
    } else {
        name.clone()
    }
}

/// The lines `start:` and `accept:`, which a PDA has too.
pub fn start_and_accept(names: &[String], starts: &[State], accepting: &[bool]) -> String {
    let name = |state: State| names[state].as_str();
    let starts: Vec<_> = starts.iter().copied().map(name).collect();
    let finals = State::all(accepting.len()).filter(|&state| accepting[state]);
    let mut finals = finals.map(name).collect::<Vec<_>>().join(", ");
    if finals.is_empty() {
        finals = "none".to_owned();
    }
    format!("start: {}\naccept: {finals}\n", starts.join(", "))
}

/// Arrows with the same ends, written as one. The order of the fields is the order of the lines.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
pub struct MergedArrow {
    pub from: State,
    labels: Vec<Option<Symbol>>,
    pub to: State,
}

impl MergedArrow {
    pub fn label(&self, alphabet: &Alphabet) -> String {
        let names: Vec<_> = self
            .labels
            .iter()
            .map(|&read| label(read, alphabet))
            .collect();
        names.join(",")
    }
}

/// One arrow between each pair of states, and one more for each symbol that a list cannot hold.
pub fn merged_arrows(nfa: &Nfa, alphabet: &Alphabet) -> Vec<MergedArrow> {
    let mut by_ends: BTreeMap<_, BTreeSet<_>> = BTreeMap::new();
    for arrow in &nfa.arrows {
        by_ends
            .entry((arrow.from, arrow.to))
            .or_default()
            .insert(arrow.label);
    }

    let mut arrows = Vec::new();
    for ((from, to), labels) in by_ends {
        let mut listed = Vec::new();
        for read in labels {
            if fits_in_list(read, alphabet) {
                listed.push(read);
            } else {
                arrows.push(MergedArrow {
                    from,
                    labels: vec![read],
                    to,
                });
            }
        }
        if !listed.is_empty() {
            arrows.push(MergedArrow {
                from,
                labels: listed,
                to,
            });
        }
    }
    arrows.sort();
    arrows
}

/// Punctuation is sure to be read as a symbol only when it stands alone. If the comma is a symbol,
/// there are no lists.
fn fits_in_list(read: Option<Symbol>, alphabet: &Alphabet) -> bool {
    label(read, alphabet).chars().all(char::is_alphanumeric) && !alphabet.uses(',')
}

/// The transition table, or [`lines`] if a table over this alphabet would not read back.
pub fn table(automaton: &Automaton, alphabet: &Alphabet) -> String {
    let names = alphabet.names();
    if names.is_empty() || names.iter().any(|name| name.contains(SIGNS_OF_TABLES)) {
        return lines(automaton, alphabet);
    }
    aligned(&table_rows(automaton, alphabet))
}

/// The header and the rows of the transition table.
pub fn table_rows(automaton: &Automaton, alphabet: &Alphabet) -> Vec<Vec<String>> {
    let nfa = &automaton.nfa;
    let mut columns: Vec<_> = alphabet.symbols().map(Some).collect();
    if nfa.has_epsilon() {
        columns.push(None);
    }

    let mut header = vec![String::new()];
    header.extend(columns.iter().map(|&read| label(read, alphabet).to_owned()));
    let mut rows = vec![header];
    let simulator = nfa.simulator();
    for state in nfa.states() {
        let mut row = vec![marked_name(automaton, state)];
        for &read in &columns {
            row.push(cell(automaton, &simulator.targets(&[state], read)));
        }
        rows.push(row);
    }
    rows
}

/// The marks are padded, so that the names line up.
fn marked_name(automaton: &Automaton, state: State) -> String {
    let nfa = &automaton.nfa;
    let start = if nfa.starts.contains(&state) {
        "->"
    } else {
        "  "
    };
    let accepting = if nfa.accepting[state] { "*" } else { " " };
    format!("{start}{accepting} {}", automaton.names[state])
}

fn cell(automaton: &Automaton, targets: &[State]) -> String {
    match *targets {
        [] => "-".to_owned(),
        [only] => automaton.names[only].clone(),
        _ => automaton.set_name(targets),
    }
}
