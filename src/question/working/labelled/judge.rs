//! Marking a labelled table. The start is a part, and so is each row's acceptance and each cell.

use super::construction::Construction;
use crate::code::Code;
use crate::notation::Automaton;
use crate::phrase::quoted;
use crate::question::Message;
use crate::question::credit::parts::Marks;
use crate::question::credit::progress::Filling;
use crate::question::working::cells::{Cells, acceptance_slip, epsilon_slip};
use crate::spec::Options;
use crate::spec::options::Requirement;
use crate::theory::{Nfa, State, Symbol};

/// `labels` says what each state stands for, where that is clear.
pub fn judge<C: Construction>(
    written: &Automaton,
    labels: &[Option<C::Label>],
    construction: &C,
    options: &Options,
) -> Marks {
    let mut judge = Judge {
        construction,
        options,
        written,
        labels,
        cells: Cells::of(written),
        rows: first_rows(&written.nfa, labels.len()),
        without_row: Vec::new(),
        marks: Marks::default(),
    };
    judge.start();
    if let Some(slip) = epsilon_slip(written, "a DFA has no ε-moves") {
        judge.marks.slip(slip);
    }
    let mut done = 0;
    while let Some(&state) = judge.rows.get(done) {
        judge.row(state);
        done += 1;
    }
    judge.finish()
}

/// The start, and then every state that has arrows. A state with none may be only a member of a set
/// that was written in a cell, so it gets a row only once a cell leads to it alone.
fn first_rows(nfa: &Nfa, labelled_states: usize) -> Vec<State> {
    let simulator = nfa.simulator();
    let mut rows = nfa.starts.clone();
    for state in State::all(labelled_states) {
        let has_arrows = simulator.leaving(state).next().is_some();
        if has_arrows && !nfa.starts.contains(&state) {
            rows.push(state);
        }
    }
    rows
}

struct Judge<'a, C: Construction> {
    construction: &'a C,
    options: &'a Options,
    written: &'a Automaton,
    labels: &'a [Option<C::Label>],
    cells: Cells,
    /// The states to judge, in order. It grows as cells lead to more.
    rows: Vec<State>,
    /// Labels that a cell rightly leads to, but that were never given a row.
    without_row: Vec<C::Label>,
    marks: Marks,
}

impl<C: Construction> Judge<'_, C> {
    fn start(&mut self) {
        let wanted = self.construction.start();
        if self.meaning(&self.written.nfa.starts).as_ref() == Some(&wanted) {
            self.marks.free();
            return;
        }
        let wanted = self.construction.name(&wanted);
        let text = format!("the start state should be {wanted}");
        self.marks.slip(Message::evidence(Code::WrongCell, text));
    }

    fn row(&mut self, state: State) {
        if self.written.is_hidden(state) {
            let text = "an arrow of a DFA reads exactly one symbol";
            let span = self.written.long_labels.first().cloned().flatten();
            self.marks
                .slip(Message::error(Code::LongLabel, text).at(span));
            return;
        }
        let name = &self.written.names[state];
        let Some(label) = self.meaning(&[state]) else {
            let text = format!(
                "it is not clear what {} stands for; name it like {}, or add a line `{name} = …`",
                quoted(name),
                self.construction.name(&self.construction.start()),
            );
            self.marks.slip(Message::error(Code::NoLabel, text));
            return;
        };

        let accepts = self.written.nfa.accepting[state];
        let is_given = self.construction.is_given_row(&label);
        let slip = acceptance_slip(&quoted(name), accepts, self.construction.accepts(&label));
        self.marks
            .cell(Filling::acceptance(accepts, is_given), slip);
        for symbol in self.options.settings.alphabet.symbols() {
            let slip = self.cell(state, symbol, self.construction.step(&label, symbol));
            let filling = Filling::value(&self.cells.targets(state, symbol), is_given);
            self.marks.cell(filling, slip);
        }
    }

    fn cell(&mut self, state: State, symbol: Symbol, wanted: C::Label) -> Option<Message> {
        let is_right = match *self.cells.targets(state, symbol) {
            [] => {
                self.construction.is_sink(&wanted) && !self.options.requires(Requirement::Complete)
            }
            [target] => {
                if !self.rows.contains(&target) {
                    self.rows.push(target);
                }
                match self.labels.get(target.index()) {
                    Some(Some(label)) => *label == wanted,
                    // An unclear name is charged once, at its own row.
                    Some(None) => true,
                    None => false,
                }
            }
            ref members => {
                let is_right = self.meaning(members).as_ref() == Some(&wanted);
                if is_right && !self.without_row.contains(&wanted) {
                    self.without_row.push(wanted.clone());
                }
                is_right
            }
        };
        if is_right {
            return None;
        }
        let text = format!(
            "from {}, {} leads to {}",
            quoted(&self.written.names[state]),
            quoted(self.options.settings.alphabet.name(symbol)),
            self.construction.name(&wanted)
        );
        Some(Message::evidence(Code::WrongCell, text).at(self.cells.span(state, symbol)))
    }

    fn finish(mut self) -> Marks {
        for label in &self.without_row {
            let name = self.construction.name(label);
            let text = format!("{name} is reached, but has no row");
            self.marks.missing(text);
        }
        if self.written.names.len() > self.labels.len() {
            let text = "there are far more states here than the construction gives";
            self.marks.slip(Message::error(Code::TooManyStates, text));
        }
        self.marks
    }

    /// What the states in one cell stand for. A set that has no row was read as several states, and
    /// is put together again here.
    fn meaning(&self, states: &[State]) -> Option<C::Label> {
        match states {
            [only] => self.labels.get(only.index())?.clone(),
            _ => self.construction.decode(&self.written.set_name(states)),
        }
    }
}
