//! Finite automata with their states' names, and the readers of their notations.
//!
//! Typed text is read here, as a [`table`] or else as [`lines`] of arrows. The readers of
//! all notations fill in a [`Draft`], which checks the limits and builds the [`Automaton`].

pub(super) mod arrow;
pub(super) mod doubts;
mod draft;
pub(super) mod facts;
pub(super) mod keys;
mod label;
pub mod lines;
mod marks;
mod names;
mod negation;
pub(super) mod scan;
pub(super) mod sentence;
mod statements;
pub mod table;

pub use draft::Draft;
pub use label::labels;
pub use names::canonical;

use super::{Parsed, Reader, Span};
use crate::theory::{Arrow, Nfa, State};
use facts::Facts;

const START_ADVICE: &str = "add a line such as `start: q0`, or put `->` before its row";

/// A place in a drawing: pixels to the right, then pixels down.
pub type Point = (f64, f64);

#[derive(Clone, Debug)]
pub struct Automaton {
    pub nfa: Nfa,
    /// Each state's name, in its [`canonical`] spelling.
    pub names: Vec<String>,
    /// Where each arrow was written.
    pub spans: Vec<Option<Span>>,
    /// Labels longer than one symbol, which were spelled out with extra states.
    pub long_labels: Vec<Option<Span>>,
    /// Those of them that are more than a word.
    pub regex_labels: Vec<Option<Span>>,
    /// The extra states, sorted. Nobody wrote them, so no message may name them.
    pub hidden: Vec<State>,
    /// Where the author placed each state.
    pub positions: Option<Vec<Point>>,
    /// Whether it is written back as a table, rather than an arrow a line.
    pub is_table: bool,
}

/// Whether typed text looks like a finite automaton.
pub fn recognises(reader: &Reader, lines: &[&str]) -> bool {
    lines::recognises(reader, lines) || table::find(reader, lines).is_some()
}

pub fn read(reader: &Reader, lines: &[&str]) -> Parsed<Automaton> {
    let facts = Facts::read(reader, lines);
    let table = table::find(reader, lines);
    let mut draft = Draft::default();
    match &table {
        Some(table) => table.fill(reader, &mut draft)?,
        None => lines::fill(reader, &facts.rest, &mut draft),
    }
    // The facts come last, so that `start: {p,q}` can name a state that the arrows introduced.
    facts.apply(reader, &mut draft);
    facts.apply_to_known_states(reader, &mut draft);
    doubts::check(
        reader,
        &draft,
        table.is_some() || draft.sources().contains(&true),
    )?;
    if table.is_some() && draft.accepting.is_empty() && reader.has_emphasis() {
        let message = "no state is marked as accepting; bold and underlining are not read, so put \
                       `*` before its row";
        reader.doubt(reader.text(), message);
    }
    if table.is_some() && draft.starts.is_empty() && !reader.has_errors() {
        // Many courses let the first row, or `q0`, be the start without saying so.
        let text = format!("no row is marked as the start: {START_ADVICE}");
        return Err(reader.unknown(lines.first().copied().unwrap_or_default(), text));
    }
    draft.check_names(reader);

    let mut automaton = draft.finish(reader, START_ADVICE)?;
    automaton.is_table = table.is_some();
    Ok(automaton)
}

impl Automaton {
    pub fn named(nfa: Nfa, names: Vec<String>) -> Self {
        Self {
            spans: vec![None; nfa.arrows.len()],
            hidden: Vec::new(),
            nfa,
            names,
            long_labels: Vec::new(),
            regex_labels: Vec::new(),
            positions: None,
            is_table: false,
        }
    }

    /// Names the states `q0`, `q1` and so on.
    pub fn numbered(nfa: Nfa) -> Self {
        let names = (0..nfa.len()).map(|index| format!("q{index}")).collect();
        Self::named(nfa, names)
    }

    /// Whether it is deterministic as written: an arrow that reads a whole word disqualifies it.
    pub fn is_dfa(&self) -> bool {
        self.long_labels.is_empty() && self.nfa.is_deterministic()
    }

    pub fn is_hidden(&self, state: State) -> bool {
        self.hidden.binary_search(&state).is_ok()
    }

    /// Whether the arrow is one that was written, and no piece of a long label.
    pub fn is_plain(&self, arrow: &Arrow) -> bool {
        !self.is_hidden(arrow.from) && !self.is_hidden(arrow.to)
    }

    /// The state with this name, however it is spelled.
    pub fn find(&self, name: &str) -> Option<State> {
        let name = canonical(name);
        let index = self.names.iter().position(|known| *known == name)?;
        Some(State::new(index))
    }

    /// The name of a set of states, such as `{p,q}` or `∅`.
    pub fn set_name(&self, states: &[State]) -> String {
        let members = states.iter().map(|&state| self.names[state].as_str());
        names::set_name(members.collect())
    }

    /// The states in the order of their names, with `q2` before `q10`.
    pub fn by_name(&self) -> Vec<State> {
        let mut states: Vec<_> = self.nfa.states().collect();
        states.sort_by_key(|&state| names::sort_key(&self.names[state]));
        states
    }
}
