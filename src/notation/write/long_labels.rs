//! An automaton as its author has it: with words and regexes on its arrows, and none of the states
//! that spell those out.

use std::collections::BTreeMap;

use super::automaton::start_and_accept;
use super::{model, regex};
use crate::notation::{Automaton, Model, Settings, Syntax};
use crate::theory::working::elimination::Labelled;
use crate::theory::{Alphabet, Chore, Regex, State};

/// Like [`model`], for showing a student their own answer.
pub fn as_written(written: &Model, settings: &Settings) -> String {
    if let Model::Automaton(automaton) = written
        && let Some(labels) = long_labels(automaton, &settings.alphabet)
    {
        let Automaton { nfa, names, .. } = automaton;
        let mut text = start_and_accept(names, &nfa.starts, &nfa.accepting);
        for ((from, to), label) in labels {
            text += &format!("{} {label} -> {}\n", names[from], names[to]);
        }
        return text;
    }
    model(written, settings)
}

/// The label from each written state to each other, found by eliminating the hidden ones. `None` if
/// there are none of those, or far too many.
pub fn long_labels(
    automaton: &Automaton,
    alphabet: &Alphabet,
) -> Option<BTreeMap<(State, State), String>> {
    if automaton.hidden.is_empty() {
        return None;
    }
    let budget = &mut Chore::Trace.budget();
    let mut labelled = Labelled::framed(&automaton.nfa, budget).ok()?;
    for &state in &automaton.hidden {
        labelled.remove(state, budget).ok()?;
    }
    let mut labels = BTreeMap::new();
    for (&(from, to), label) in &labelled.labels {
        if from == labelled.start || to == labelled.end {
            continue;
        }
        let choices = match label {
            Regex::Union(parts) => &parts[..],
            other => std::slice::from_ref(other),
        };
        let spelled = |choice| regex(choice, alphabet, Syntax::Textbook);
        labels.insert(
            (from, to),
            Vec::from_iter(choices.iter().map(spelled)).join(","),
        );
    }
    Some(labels)
}
