//! What typed text says about a machine as a whole, set apart from its arrows, rows or moves.
//!
//! ```text
//! line      = statement { ("," | ";") statement }
//! statement = tuple | fact | sentence | other      (see `keys.rs` and `sentence.rs`)
//! tuple     = [words "="] "(" parts ")" [words]
//! parts     = Q, Σ, δ, q0, F  |  Q, Σ, Γ, δ, q0, F  |  Q, Σ, Γ, δ, q0, Z0, F
//! ```
//!
//! Recovery rules:
//! - *Placeholders.* A part of a tuple counts only if it is written out as a set, or is a state.
//!   Its start state counts only if nothing else gives one, since `q0` may be defined further down.
//! - *Order of a tuple.* A δ may stand anywhere after the alphabet.
//! - *A state named like a key.* `start 0 q` is an arrow out of a state called `start`.
//! - *A corner named like a key.* `States 0 1` over rows of other states is a table's header.
//! - *Prose that opens with a key.* "Start with any symbol" is a sentence, and no list of states.

use super::draft::Draft;
use super::keys::{Fact, Key};
use super::marks::Marked;
use super::scan::{is_symbol_or_epsilon, without_final_punctuation};
use super::sentence::{Sentence, names_in};
use super::statements::{statements, without_conjunction};
use crate::keywords::Keyword;
use crate::notation::reader::enclosed;
use crate::notation::tuple::Tuple;
use crate::notation::{Reader, plain};
use crate::phrase::quoted;
use crate::theory::State;

/// Each fact is kept as written, since `{p,q}` cannot be read until the states are known.
#[derive(Default)]
pub struct Facts<'t> {
    pub states: Option<&'t str>,
    pub starts: Vec<&'t str>,
    pub accepting: Vec<&'t str>,
    pub stack: Option<&'t str>,
    pub bottom: Option<&'t str>,
    /// The statements that are not facts.
    pub rest: Vec<&'t str>,
    sentences: Vec<Sentence<'t>>,
    /// Set if the only one of `starts` is a tuple's.
    has_tuple_start: bool,
    /// A tuple's last part, where that is not a set.
    tuple_accepting: Option<&'t str>,
    /// The words around a tuple.
    remarks: Vec<&'t str>,
}

impl<'t> Facts<'t> {
    /// An alphabet that the text states goes straight to the reader.
    pub fn read(reader: &Reader, lines: &[&'t str]) -> Self {
        let mut facts = Self::default();
        let mut tuple_start = None;
        let mut all = Vec::with_capacity(lines.len());
        for &line in lines {
            match plain::arrow(line) {
                Some(_) => all.push(line),
                None => all.extend(statements(reader, line)),
            }
        }
        let mut all = all.into_iter().peekable();
        while let Some(statement) = all.next() {
            if is_plainly_an_arrow(statement) {
                facts.rest.push(statement);
                continue;
            }
            let trimmed = without_final_punctuation(statement.trim());
            if let Some(tuple) = Tuple::find(reader, trimmed)
                && let Some(definition) = Definition::of(&tuple)
            {
                tuple_start = Some(definition.start);
                facts.add_definition(reader, &definition);
                facts.remarks.push(tuple.before);
                if !facts.add_statement(reader, tuple.after.trim_start_matches([',', ' ']), None) {
                    facts.remarks.push(tuple.after);
                }
            } else if !facts.add_statement(reader, trimmed, all.peek().copied()) && trimmed != "}" {
                // A lone brace only closes `δ = {`.
                facts.rest.push(statement);
            }
        }
        if facts.starts.is_empty()
            && let Some(start) = tuple_start
        {
            facts.starts.push(start);
            facts.has_tuple_start = true;
        }
        facts
    }

    /// Whether anything says which states are the start, or which accept.
    pub fn names(&self, key: Key) -> bool {
        let lists = if key == Key::Start {
            &self.starts
        } else {
            &self.accepting
        };
        !lists.is_empty()
            || self
                .sentences
                .iter()
                .any(|sentence| sentence.speaks_of(key))
    }

    /// Marks the start and accepting states, and adds any state that only the facts mention.
    pub fn apply(&self, reader: &Reader, draft: &mut Draft) {
        for list in self.starts.iter().filter(|_| !self.has_tuple_start) {
            let states = stated_states(reader, draft, list);
            draft.starts.extend(states);
        }
        for list in &self.accepting {
            doubt_remark_in_list(reader, draft, list);
            let states = stated_states(reader, draft, list);
            draft.accepting.extend(states);
        }
        if let Some(list) = self.states {
            draft.listed_states(reader, list);
        }
    }

    /// Adds what sentences and a tuple say, which takes all the states to be known.
    pub fn apply_to_known_states(&self, reader: &Reader, draft: &mut Draft) {
        for sentence in &self.sentences {
            if !sentence.apply(reader, draft) {
                reader.skip_prose(sentence.text);
            }
        }
        for remark in &self.remarks {
            reader.pass_over(remark);
        }
        if draft.accepting.is_empty() && self.accepting.is_empty() {
            let state = self.tuple_accepting.and_then(|name| draft.find(name));
            draft.accepting.extend(state);
        }
        if self.has_tuple_start {
            apply_tuple_start(reader, draft, self.starts[0]);
        }
    }

    /// Whether the statement is a fact or a sentence. `next` is the one after it.
    fn add_statement(&mut self, reader: &Reader, statement: &'t str, next: Option<&str>) -> bool {
        let fact = Fact::read(statement).or_else(|| Fact::read(without_conjunction(statement)));
        let sentence = Sentence::new(statement);
        let Some(fact) = fact else {
            let sentence = sentence.filter(Sentence::is_well_formed);
            let is_sentence = sentence.is_some();
            self.sentences.extend(sentence);
            return is_sentence || restates_alphabet(reader, statement);
        };
        if is_bare_arrow(reader, statement) || is_table_line(reader, &fact, next) {
            return false;
        }
        let is_list = matches!(fact.key, Key::Start | Key::Accepting);
        let is_prose = !fact.has_sign && opens_with_prose(reader, fact.value);
        let has_second_sign = is_list && fact.value.contains([':', '=']);
        match sentence {
            Some(sentence) if sentence.has_two_clauses() || is_prose || has_second_sign => {
                self.sentences.push(sentence);
            }
            _ if is_prose => return false,
            _ => self.add(reader, fact),
        }
        true
    }

    fn add(&mut self, reader: &Reader, Fact { key, value, .. }: Fact<'t>) {
        match key {
            Key::States => self.states = Some(value),
            Key::Start => self.starts.push(value),
            Key::Accepting => self.accepting.push(value),
            Key::Stack => self.stack = Some(value),
            Key::Bottom => self.bottom = Some(value),
            Key::Alphabet => reader.declare(reader.members(value)),
            Key::Arrows => {
                // Neither the brace of `δ = {` nor the type in `δ: Q × Σ -> Q` is an arrow.
                if value.len() > 1 && !value.contains('×') {
                    self.rest.push(value);
                }
            }
            Key::Title => {}
        }
    }

    fn add_definition(&mut self, reader: &Reader, definition: &Definition<'t>) {
        self.bottom = self.bottom.or(definition.bottom);
        if definition.accepting.starts_with(['{', '∅']) {
            self.accepting.push(definition.accepting);
        } else {
            self.tuple_accepting = Some(definition.accepting).filter(|&name| name != "F");
        }
        if let Some(symbols) = enclosed(definition.alphabet, '{', '}') {
            reader.declare(reader.members(symbols));
        }
        if let Some(arrows) = definition.arrows
            && arrows.starts_with('{')
        {
            self.rest.push(arrows);
        }
    }
}

/// A set may have the rest of a sentence after it, as in `F = {q} and δ is`.
fn stated_states(reader: &Reader, draft: &mut Draft, list: &str) -> Vec<State> {
    let fields = reader.fields(list);
    let [set, _, ..] = fields[..] else {
        return draft.listed_states(reader, list);
    };
    let is_set = |field: &&str| field.starts_with('{');
    if !is_set(&set) || draft.find(set).is_some() || fields[1..].iter().any(is_set) {
        return draft.listed_states(reader, list);
    }
    let rest = &list.trim_start()[set.len()..];
    if names_in(rest).any(|name| draft.find(name).is_some()) {
        reader.doubt(
            rest,
            "this names a state, but was not read as part of the set",
        );
    }
    draft.listed_states(reader, set)
}

/// Some books call the alphabet T.
fn restates_alphabet(reader: &Reader, statement: &str) -> bool {
    let value = statement
        .strip_prefix('T')
        .and_then(|rest| rest.trim_start().strip_prefix('='));
    let set = value.and_then(|value| enclosed(value, '{', '}'));
    set.is_some_and(|set| {
        reader
            .members(set)
            .iter()
            .all(|name| reader.alphabet.find(name).is_some())
    })
}

fn apply_tuple_start(reader: &Reader, draft: &mut Draft, name: &str) {
    let known = draft.find(name);
    if draft.starts.is_empty() {
        if known.is_none() && !name.starts_with('{') && !draft.names.is_empty() {
            reader.doubt(
                name,
                format!("the start state {} is not one of the states", quoted(name)),
            );
        }
        let states = draft.listed_states(reader, name);
        draft.starts.extend(states);
    } else if known.is_some_and(|state| !draft.starts.contains(&state)) {
        reader.doubt(
            name,
            "another state is marked as the start, and that one was taken",
        );
    }
}

/// In `accept: q since it ends in 1`, a state called `1` is not meant.
fn doubt_remark_in_list(reader: &Reader, draft: &Draft, list: &str) {
    if !reader.is_sentence(list) {
        return;
    }
    let members = reader.members(list).into_iter();
    let mut from_first_unknown = members.skip_while(|name| draft.find(name).is_some());
    if from_first_unknown.any(|name| draft.find(name).is_some()) {
        reader.doubt(
            list,
            "each word here was read as a state; put `#` before a remark",
        );
    }
}

/// The rule *prose that opens with a key*.
fn opens_with_prose(reader: &Reader, value: &str) -> bool {
    let first_word = value.split(' ').next().unwrap_or_default();
    let is_small_word = first_word.len() < value.len() && Keyword::Filler.is(first_word);
    reader.may_be_prose(first_word) && (is_small_word || reader.is_sentence(value))
}

/// The rule *a corner named like a key*. A row may start with a state named like one, too.
fn is_table_line(reader: &Reader, fact: &Fact, next: Option<&str>) -> bool {
    if fact.has_sign {
        return false;
    }
    let delimiters = fact.value.matches(['|', '\t']).count();
    if !matches!(fact.key, Key::States | Key::Alphabet) {
        return delimiters > 0;
    }
    let Some(next) = next.filter(|next| Fact::read(next.trim()).is_none()) else {
        return false;
    };
    let headings = reader.cells(fact.value, None);
    let row = reader.cells(Marked::read(next).name, None);
    let is_heading = |name: &&str| reader.settings.inferred || is_symbol_or_epsilon(reader, name);
    let is_listed = row.first().is_some_and(|name| headings.contains(name));
    let is_bare_arrow = row.get(1).is_some_and(|label| headings.contains(label));
    let is_row = row.len() == headings.len() + 1
        && !row.contains(&"->")
        && (Marked::read(next).has_marks() || !(is_listed || is_bare_arrow));
    delimiters > 0 || (is_row && headings.iter().all(is_heading))
}

/// A quick test that spares most lines of a large machine the search for a key.
fn is_plainly_an_arrow(statement: &str) -> bool {
    let may_mark_a_fact = |byte| matches!(byte, b':' | b'=' | b'(');
    statement.contains('>') && !statement.bytes().any(may_mark_a_fact)
}

/// The rule *a state named like a key*. `accept 0 1` is still a list of numbered states.
fn is_bare_arrow(reader: &Reader, statement: &str) -> bool {
    // A fourth word is enough to rule it out.
    let words: Vec<_> = statement.split_whitespace().take(4).collect();
    let [_, label, to] = words[..] else {
        return false;
    };
    !statement.contains([':', '='])
        && is_symbol_or_epsilon(reader, label)
        && !is_symbol_or_epsilon(reader, to)
        && to.parse::<u32>().is_err()
}

/// The parts of a formal definition that can say something.
struct Definition<'t> {
    alphabet: &'t str,
    /// Only a finite automaton's are read from a tuple.
    arrows: Option<&'t str>,
    start: &'t str,
    bottom: Option<&'t str>,
    accepting: &'t str,
}

impl<'t> Definition<'t> {
    fn of(tuple: &Tuple<'t>) -> Option<Self> {
        let [states, alphabet, ref others @ ..] = tuple.parts[..] else {
            return None;
        };
        // Each is a set, or starts with a letter that textbooks use for that set.
        if !states.starts_with(['{', 'Q', 'K', 'S', 'Z'])
            || !alphabet.starts_with(['{', 'Σ', 'S', 'A', 'T'])
        {
            return None;
        }
        let mut others = others.to_vec();
        let usual_place = usize::from(others.len() > 3);
        let place = others.iter().position(|part| part.starts_with(['δ', 'Δ']));
        let arrows = others.remove(place.unwrap_or(usual_place));
        let (arrows, start, bottom, accepting) = match others[..] {
            [start, accepting] => (Some(arrows), start, None, accepting),
            [_stack, start, accepting] => (None, start, None, accepting),
            [_stack, start, bottom, accepting] => (None, start, Some(bottom), accepting),
            _ => return None,
        };
        Some(Self {
            alphabet,
            arrows,
            start,
            bottom,
            accepting,
        })
    }
}
