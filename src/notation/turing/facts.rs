//! What typed text says about a machine as a whole.
//!
//! ```text
//! start: s        accept: yes        reject: no        blank: _
//! M = (Q, Σ, Γ, δ, q0, B, {qf})      M = (Q, Σ, Γ, δ, q0, qaccept, qreject)
//! ```

use super::TuringDraft;
use crate::code::Code;
use crate::keywords::Keyword;
use crate::notation::automaton::keys::Key;
use crate::notation::tuple::Tuple;
use crate::notation::{Diagnostic, Reader, Severity};
use crate::phrase::quoted;
use crate::theory::State;

/// Names that say what a state is for, without a `q` or an underscore before them.
const START_NAMES: [&str; 4] = ["0", "s", "start", "init"];
const ACCEPTING_NAMES: [&str; 8] = [
    "a",
    "acc",
    "accept",
    "f",
    "final",
    "yes",
    "ha",
    "halt-accept",
];

/// Takes the line if it is a fact.
pub fn read(reader: &Reader, line: &str, draft: &mut TuringDraft) -> bool {
    if let Some(tuple) = Tuple::find(reader, line).filter(|tuple| tuple.parts.len() >= 6) {
        read_tuple(reader, &tuple.parts, draft);
        if let Some(set) = stated_set(line) {
            let states = draft.states.listed_states(reader, set);
            draft.states.accepting.extend(states);
        }
        return true;
    }
    let statements = reader.split(line, |sign| sign == ';');
    // Each statement is read, even after one that is no fact.
    let understood: Vec<bool> = statements
        .iter()
        .filter(|statement| !statement.is_empty())
        .map(|statement| read_one(reader, statement, draft))
        .collect();
    !understood.is_empty() && !understood.contains(&false)
}

/// The set in `F = {q4}`, anywhere in the line.
fn stated_set(line: &str) -> Option<&str> {
    let (_, rest) = line.split_once("F =").or_else(|| line.split_once("F="))?;
    rest.trim_start()
        .split_inclusive('}')
        .next()
        .filter(|set| set.starts_with('{'))
}

/// Takes what has not been stated from a sentence such as "Start state q0, final state q4". The
/// states must be known from the moves.
pub fn read_sentence(sentence: &str, draft: &mut TuringDraft) -> bool {
    let states = &mut draft.states;
    let names = states.names.clone();
    let named = |text: &str| {
        let words = text.split(|sign: char| !sign.is_alphanumeric() && sign != '_');
        Vec::from_iter(words.filter_map(|word| {
            names
                .iter()
                .position(|name| *name == word.replace('_', ""))
                .map(State::new)
        }))
    };
    let before = (states.starts.len(), states.accepting.len());
    if let Some(set) = stated_set(sentence)
        && states.accepting.is_empty()
    {
        states.accepting = named(set);
    }
    for clause in sentence
        .split([',', '.', ';'])
        .flat_map(|clause| clause.split(" and "))
    {
        let is_about_a_state =
            Keyword::State.occurs_in(clause) && !Keyword::Negation.occurs_in(clause);
        let roles = [Keyword::Start, Keyword::Accepting]
            .map(|role| is_about_a_state && role.occurs_in(clause));
        match (roles, &named(clause)[..]) {
            ([true, false], &[only]) if states.starts.is_empty() => states.starts.push(only),
            ([false, true], &[only]) if states.accepting.is_empty() => states.accepting.push(only),
            _ => {}
        }
    }
    before != (states.starts.len(), states.accepting.len())
}

fn read_one(reader: &Reader, statement: &str, draft: &mut TuringDraft) -> bool {
    let Some((key, value)) = statement
        .split_once([':', '='])
        .filter(|(_, value)| !value.contains("->"))
    else {
        return false;
    };
    let (key, value) = (
        key.trim_matches(['*', ' ']),
        value.trim_matches(['*', ' ']).trim_end_matches(['.', ',']),
    );
    if Keyword::Blank.opening(key).is_some() {
        draft.blank = Some(reader.unquoted(value).to_owned());
    } else if Keyword::Rejecting.is_within(key) {
        let states = draft.states.listed_states(reader, value);
        draft.rejecting.extend(states);
    } else {
        match Key::named(key) {
            Some(Key::Start) => {
                let states = draft.states.listed_states(reader, value);
                draft.states.starts.extend(states);
            }
            Some(Key::Accepting) if !reader.is_keyword(value, Keyword::Nothing) => {
                let states = draft.states.listed_states(reader, value);
                draft.states.accepting.extend(states);
            }
            Some(Key::Alphabet) => reader.declare(reader.members(value)),
            Some(Key::Arrows) => return value.is_empty(),
            Some(_) => {}
            None => return Keyword::Tape.opening(key).is_some(),
        }
    }
    true
}

/// Hopcroft's tuple ends in the blank and a set, Sipser's in two states, and others' in a set alone.
fn read_tuple(reader: &Reader, parts: &[&str], draft: &mut TuringDraft) {
    let last = parts[parts.len() - 1];
    let is_a_set = last.starts_with('{') || last == "F";
    if !parts[4].starts_with('{') && draft.states.starts.is_empty() {
        let start = draft.states.state(reader, parts[4]);
        draft.states.starts.push(start);
    }
    let accepting = match parts[5..] {
        [blank, _] if is_a_set => {
            draft.blank = Some(blank.to_owned());
            last
        }
        [accepting, rejecting] => {
            draft.rejecting.push(draft.states.state(reader, rejecting));
            accepting
        }
        _ => last,
    };
    if accepting != "F" {
        let states = draft.states.listed_states(reader, accepting);
        draft.states.accepting.extend(states);
    }
}

/// Where no start or accepting state is stated, their names may say which they are.
pub fn complete(reader: &Reader, draft: &mut TuringDraft) {
    let names = &draft.states.names;
    let is_called = |state: State, known: &[&str]| {
        let name = names[state].to_lowercase();
        known.contains(&name.trim_start_matches('q').trim_start_matches('_'))
    };
    let report = |state: State, role: &str, severity| {
        let text = format!("{} was taken for {role}", quoted(&names[state]));
        reader.report(Diagnostic::error(Code::TwoMeanings, text, None).at(severity));
    };
    if let (true, Some(first)) = (draft.states.starts.is_empty(), draft.rules.first()) {
        let severity = if is_called(first.from, &START_NAMES) {
            Severity::Note
        } else {
            Severity::Doubt
        };
        report(first.from, "the start state", severity);
        draft.states.starts.push(first.from);
        draft.has_guessed_its_start = true;
    }
    if draft.states.accepting.is_empty() {
        let has_no_move = |&state: &State| draft.rules.iter().all(|rule| rule.from != state);
        let named = State::all(names.len()).filter(|&state| is_called(state, &ACCEPTING_NAMES));
        for state in named.filter(has_no_move) {
            report(state, "an accepting state", Severity::Note);
            draft.states.accepting.push(state);
        }
    }
}
