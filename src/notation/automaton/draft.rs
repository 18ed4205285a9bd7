//! An automaton while it is being read: states by name, and arrows with their labels as written.
//!
//! States are numbered in the order in which they are first met, and no two share a name.

use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};

use super::names::{canonical, is_simple, typable};
use super::{Automaton, Point};
use crate::code::Code;
use crate::notation::{Diagnostic, Parsed, Reader, Severity, Span};
use crate::phrase::quoted;
use crate::theory::{Nfa, Regex, State};

/// In pixels. A drawing that reaches this far is laid out afresh.
const FARTHEST_POSITION: f64 = 1e6;

#[derive(Default)]
pub struct Draft {
    pub names: Vec<String>,
    by_name: FxHashMap<String, State>,
    first_seen: Vec<Option<Span>>,
    pub starts: Vec<State>,
    pub accepting: Vec<State>,
    /// The places of the states, in their order. They are used only if every state has one.
    pub positions: Vec<Point>,
    hidden: Vec<State>,
    arrows: Vec<DraftArrow>,
    /// The sum of the sizes of the arrows' labels.
    size: usize,
}

struct DraftArrow {
    from: State,
    label: Regex,
    to: State,
    span: Option<Span>,
}

impl Draft {
    pub fn find(&self, name: &str) -> Option<State> {
        // This runs for both ends of every arrow, so it is worth sparing the copy.
        if is_simple(name) {
            return self.by_name.get(name).copied();
        }
        self.by_name.get(&canonical(name)).copied()
    }

    /// The state with this name, which is added if it is new.
    pub fn state(&mut self, reader: &Reader, written: &str) -> State {
        let name = reader.unquoted(written);
        match self.find(name) {
            Some(state) => state,
            None => self.add_state(canonical(name), reader.span(written)),
        }
    }

    /// The states that a cell or a list names. `{p,q}` is one state if a state has that name.
    pub fn listed_states(&mut self, reader: &Reader, list: &str) -> Vec<State> {
        if let Some(state) = self.find(reader.unquoted(list)) {
            return vec![state];
        }
        let mut states = Vec::new();
        for name in reader.members(list) {
            states.push(self.state(reader, name));
        }
        states
    }

    /// A state that is new even if its name is not, for formats that refer to states by number.
    pub fn distinct_state(&mut self, name: &str) -> State {
        let mut name = typable(name);
        if name.is_empty() {
            name = format!("q{}", self.names.len());
        }
        while self.by_name.contains_key(&name) {
            name = format!("{name}'{}", self.names.len());
        }
        self.add_state(name, None)
    }

    /// A state that nobody wrote, inside a long label.
    pub fn hidden_state(&mut self) -> State {
        let state = self.distinct_state(&format!("via{}", self.names.len()));
        self.hidden.push(state);
        state
    }

    fn add_state(&mut self, name: String, span: Option<Span>) -> State {
        let state = State::new(self.names.len());
        self.by_name.insert(name.clone(), state);
        self.names.push(name);
        self.first_seen.push(span);
        state
    }

    /// Adds an arrow for each label. Messages about them will point at `written`.
    pub fn arrows(
        &mut self,
        reader: &Reader,
        from: State,
        labels: &[Regex],
        to: State,
        written: &str,
    ) {
        for label in labels {
            // Past the limit `finish` refuses, so nothing more need be stored.
            if self.size > reader.settings.limits.size {
                break;
            }
            self.size += label.size();
            self.arrows.push(DraftArrow {
                from,
                label: label.clone(),
                to,
                span: reader.span(written),
            });
        }
    }

    /// For each state, whether an arrow leaves it.
    pub(super) fn sources(&self) -> Vec<bool> {
        let mut is_source = vec![false; self.names.len()];
        for arrow in &self.arrows {
            is_source[arrow.from] = true;
        }
        is_source
    }

    /// Whether the state does more than stand in the list of states.
    pub(super) fn is_used(&self, state: State) -> bool {
        let touches = |arrow: &DraftArrow| arrow.from == state || arrow.to == state;
        self.starts.contains(&state)
            || self.accepting.contains(&state)
            || self.arrows.iter().any(touches)
    }

    /// A message that points to where the state was first met.
    pub(super) fn about(&self, state: State, text: String) -> Diagnostic {
        Diagnostic::error(Code::TwoMeanings, text, self.first_seen[state].clone())
    }

    /// Points out names that look like slips of the keyboard: `Q1` for `q1`, or a state that no
    /// arrow touches.
    pub(super) fn check_names(&self, reader: &Reader) {
        let mut is_source = vec![false; self.names.len()];
        let mut is_target = vec![false; self.names.len()];
        for arrow in &self.arrows {
            is_source[arrow.from] = true;
            is_target[arrow.to] = true;
        }
        // Twins that are both entered and left are meant as two states.
        let is_loose_end = |state: State| {
            let is_entered = is_target[state] || self.starts.contains(&state);
            !is_source[state] || !is_entered
        };

        let mut by_lowercase_name = FxHashMap::default();
        for (state, name) in State::numbering(&self.names) {
            let twin = *by_lowercase_name
                .entry(name.to_lowercase())
                .or_insert(state);
            let span = self.first_seen[state].clone();
            if twin != state && (is_loose_end(twin) || is_loose_end(state)) {
                let text = format!(
                    "{} and {} differ only in case, and were read as two states",
                    quoted(&self.names[twin]),
                    quoted(name)
                );
                reader.report(Diagnostic::error(Code::TwoMeanings, text, span).at(Severity::Doubt));
            } else if !is_source[state] && !is_target[state] && !self.arrows.is_empty() {
                let text = format!("no arrow enters or leaves the state {}", quoted(name));
                reader.report(Diagnostic::error(Code::LoneState, text, span).at(Severity::Note));
            }
        }
    }

    /// Builds the automaton. `advice` says how this format marks the start state.
    pub fn finish(mut self, reader: &Reader, advice: &str) -> Parsed<Automaton> {
        self.check_limits(reader)?;
        // After an error, the start may well be on the line that could not be read.
        if self.starts.is_empty() && !reader.has_errors() {
            let text = format!("there is no start state: {advice}");
            return Err(Diagnostic::error(Code::NoStart, text, None));
        }

        let mut nfa = self.states_alone(reader.alphabet.len());
        let mut spans = Vec::with_capacity(self.arrows.len());
        let mut long_labels = Vec::new();
        let mut regex_labels = Vec::new();
        let arrows = std::mem::take(&mut self.arrows);
        let mut seen = FxHashSet::with_capacity_and_hasher(arrows.len(), FxBuildHasher);
        for arrow in &arrows {
            if !seen.insert((arrow.from, &arrow.label, arrow.to)) {
                continue;
            }
            // A word or a regex becomes several arrows with one span, through new states.
            arrow.label.connect(&mut nfa, arrow.from, arrow.to);
            spans.resize(nfa.arrows.len(), arrow.span.clone());
            if !arrow.label.children().is_empty() {
                long_labels.push(arrow.span.clone());
            }
            if !arrow.label.children().is_empty() && !arrow.label.is_one_word() {
                regex_labels.push(arrow.span.clone());
            }
            while self.names.len() < nfa.len() {
                self.hidden_state();
            }
        }

        let is_placed = self.positions.len() == nfa.len() && self.positions.iter().all(is_in_view);
        Ok(Automaton {
            hidden: self.hidden,
            regex_labels,
            nfa,
            names: self.names,
            spans,
            long_labels,
            positions: is_placed.then_some(self.positions),
            is_table: false,
        })
    }

    fn check_limits(&self, reader: &Reader) -> Parsed<()> {
        let limits = &reader.settings.limits;
        if self.names.len() > limits.states {
            return Err(Diagnostic::limit("states", limits.states, None));
        }
        if self.size > limits.size {
            return Err(Diagnostic::limit("arrows", limits.size, None));
        }
        Ok(())
    }

    fn states_alone(&self, symbols: usize) -> Nfa {
        let mut nfa = Nfa::new(symbols);
        nfa.starts.clone_from(&self.starts);
        nfa.starts.sort_unstable();
        nfa.starts.dedup();
        nfa.accepting = vec![false; self.names.len()];
        for &state in &self.accepting {
            nfa.accepting[state] = true;
        }
        nfa
    }
}

/// False for infinities and NaN too.
fn is_in_view(&(x, y): &Point) -> bool {
    x.abs() < FARTHEST_POSITION && y.abs() < FARTHEST_POSITION
}
