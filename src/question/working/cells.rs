//! A student's automaton seen as a transition table, so that it can be marked cell by cell in
//! whatever notation it was written.

use rustc_hash::FxHashMap;

use crate::code::Code;
use crate::notation::{Automaton, Span};
use crate::question::Message;
use crate::theory::{State, Symbol};

/// The arrows on symbols. ε-moves have no column; [`epsilon_slip`] reports them.
pub struct Cells(FxHashMap<(State, Symbol), Cell>);

struct Cell {
    /// Sorted, and each once.
    targets: Vec<State>,
    /// Where the first of its arrows was written.
    span: Option<Span>,
}

impl Cells {
    pub fn of(automaton: &Automaton) -> Self {
        let mut cells = FxHashMap::default();
        for (index, arrow) in automaton.nfa.arrows.iter().enumerate() {
            let Some(symbol) = arrow.label else {
                continue;
            };
            let cell = cells.entry((arrow.from, symbol)).or_insert_with(|| Cell {
                targets: Vec::new(),
                span: automaton.spans[index].clone(),
            });
            cell.targets.push(arrow.to);
        }
        for cell in cells.values_mut() {
            cell.targets.sort_unstable();
            cell.targets.dedup();
        }
        Self(cells)
    }

    pub fn targets(&self, from: State, symbol: Symbol) -> &[State] {
        match self.0.get(&(from, symbol)) {
            Some(cell) => &cell.targets,
            None => &[],
        }
    }

    pub fn span(&self, from: State, symbol: Symbol) -> Option<Span> {
        self.0.get(&(from, symbol))?.span.clone()
    }
}

/// The complaint, placed at the automaton's first ε-move, if it has one.
pub fn epsilon_slip(automaton: &Automaton, complaint: &str) -> Option<Message> {
    let arrows = &automaton.nfa.arrows;
    let index = arrows.iter().position(|arrow| arrow.label.is_none())?;
    Some(Message::error(Code::EpsilonMove, complaint).at(automaton.spans[index].clone()))
}

/// The complaint about a state, with its name in quotes, if it `accepts` where it `should` not or
/// the other way round.
pub fn acceptance_slip(name: &str, accepts: bool, should: bool) -> Option<Message> {
    let verb = match (accepts, should) {
        (true, false) => "should not",
        (false, true) => "should",
        (true, true) | (false, false) => return None,
    };
    let text = format!("{name} {verb} be accepting");
    Some(Message::evidence(Code::WrongCell, text))
}
