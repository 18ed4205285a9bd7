//! Reading an automaton whose states are labelled, by their names or through a legend.
//!
//! ```text
//! answer     = an automaton in any notation, with definitions anywhere in it
//! definition = name "=" label        A = {p, q}      B = (p, r)      C = ∅
//! ```
//!
//! Definitions are blanked out before the automaton is read. One that stands alone goes entirely.
//! One inside a row, as in `->A = {p}  B  A`, leaves its name behind.

use super::construction::Construction;
use crate::code::Code;
use crate::notation::automaton::canonical;
use crate::notation::{Automaton, Reading, Span};
use crate::question::working::last_automaton;
use crate::spec::Options;

/// A longer name before `=` states a fact, as `accept = {p, q}` does.
const LONGEST_DEFINED_NAME: usize = 3;
/// In bytes. Like the two limits below, it bounds the time spent on decoding.
const LONGEST_LABEL: usize = 399;
const EQUALS_SIGNS_A_ROW: usize = 2;
const STATES_A_ROW: usize = 4;

pub struct Table<L> {
    pub automaton: Automaton,
    /// What each state stands for, where that is clear. It stops short if there are far too many.
    pub labels: Vec<Option<L>>,
    pub has_legend: bool,
}

struct Definition<L> {
    name: String,
    label: L,
    /// The part of the answer that the automaton's reader must not see.
    extent: Span,
}

/// `most_rows` is the most that a right answer can have.
pub fn read<C: Construction>(
    answer: &str,
    construction: &C,
    most_rows: usize,
    options: &Options,
) -> Reading<Table<C::Label>> {
    let legend: Vec<_> = answer
        .match_indices('=')
        .take(EQUALS_SIGNS_A_ROW * most_rows)
        .filter_map(|(sign, _)| definition_at(answer, sign, construction))
        .collect();
    let Reading {
        value,
        mut diagnostics,
    } = last_automaton::read(&without_legend(answer, &legend), options);
    // The judge reports a set without a row as that, not as its members.
    diagnostics.retain(|diagnostic| diagnostic.code != Code::NoRow);

    let value = value.map(|automaton| {
        let names = automaton.names.iter().take(STATES_A_ROW * most_rows);
        let labels = names
            .map(|name| label_of(name, &legend, construction))
            .collect();
        Table {
            automaton,
            labels,
            has_legend: !legend.is_empty(),
        }
    });
    Reading { value, diagnostics }
}

/// The definition whose `=` is at the offset `sign`, if that belongs to one.
fn definition_at<C: Construction>(
    answer: &str,
    sign: usize,
    construction: &C,
) -> Option<Definition<C::Label>> {
    let up_to_sign = answer[..sign].trim_end_matches(' ');
    let before = up_to_sign.trim_end_matches(|c: char| c.is_alphanumeric() || c == '_');
    let name = &up_to_sign[before.len()..];
    if name.is_empty() || name.len() > LONGEST_DEFINED_NAME {
        return None;
    }
    let (label, after) = split_label(answer[sign + 1..].trim_start_matches(' '))?;
    if label.len() > LONGEST_LABEL {
        return None;
    }
    let label = construction.decode(label)?;

    let end = answer.len() - after.len();
    let extent = if !stands_alone(before, after) {
        sign..end
    } else if after.starts_with([',', ';']) {
        before.len()..end + 1
    } else {
        before.len()..end
    };
    Some(Definition {
        name: canonical(name),
        label,
        extent,
    })
}

/// The `∅` or the bracketed text that `text` starts with, and the rest.
fn split_label(text: &str) -> Option<(&str, &str)> {
    if text.starts_with('∅') {
        return Some(text.split_at('∅'.len_utf8()));
    }
    if !text.starts_with(['{', '(', '[']) {
        return None;
    }
    let closing = text.find(['}', ')', ']'])?;
    Some(text.split_at(closing + 1))
}

/// Whether a definition between these texts has a line to itself, or is one of a list.
fn stands_alone(before: &str, after: &str) -> bool {
    let rest_of_line = after.lines().next().unwrap_or_default().trim();
    if !rest_of_line.is_empty() {
        return rest_of_line.starts_with([',', ';']);
    }
    let start_of_line = before.rsplit('\n').next().unwrap_or_default();
    start_of_line.trim().is_empty() || start_of_line.contains('=')
}

/// Spaces take the definitions' place, so that the rest stays where it was written.
fn without_legend<L>(answer: &str, legend: &[Definition<L>]) -> String {
    let mut text = answer.to_owned();
    for Definition { extent, .. } in legend {
        text.replace_range(extent.clone(), &" ".repeat(extent.len()));
    }
    text
}

/// The legend outranks what the name itself would spell.
fn label_of<C: Construction>(
    name: &str,
    legend: &[Definition<C::Label>],
    construction: &C,
) -> Option<C::Label> {
    if let Some(definition) = legend.iter().find(|definition| definition.name == name) {
        return Some(definition.label.clone());
    }
    if name.len() > LONGEST_LABEL {
        return None;
    }
    construction.decode(name)
}
