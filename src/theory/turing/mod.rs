//! Turing machines, with any number of tapes and perhaps several moves to choose from.
//!
//! `run` finds out what a machine does with an input, as far as that can be known.

mod forks;
mod run;
mod tape;

pub use run::{Configuration, Outcome, Run, Runner};
pub use tape::Tape;

use super::{State, Symbol};

/// What a cell holds. The input symbols come first, in their order, and then the blank.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Mark(pub u16);

#[derive(Clone, Debug)]
pub struct Machine {
    /// The size of the input alphabet.
    pub symbols: usize,
    /// The input is on the first.
    pub tapes: usize,
    pub extent: Extent,
    pub start: State,
    /// For each state. A machine stops as soon as it is in one that accepts.
    pub accepting: Vec<bool>,
    pub moves: Vec<Move>,
    /// As in Sudkamp's book, a blank stands before the input, and the head starts there.
    pub starts_on_a_blank: bool,
}

/// A value of the setting `tape`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, strum::IntoStaticStr, strum::VariantArray)]
#[strum(serialize_all = "kebab-case")]
pub enum Extent {
    #[default]
    TwoWay,
    /// A left move from the first cell stays there.
    OneWay,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Move {
    pub from: State,
    /// One for each tape.
    pub actions: Vec<Action>,
    pub to: State,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Action {
    pub read: Mark,
    pub write: Mark,
    pub shift: Shift,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, strum::VariantArray)]
pub enum Shift {
    Left,
    Right,
    Stay,
}

impl From<Symbol> for Mark {
    fn from(symbol: Symbol) -> Self {
        Self(symbol.index() as u16)
    }
}

impl Machine {
    pub fn blank(&self) -> Mark {
        Mark(self.symbols as u16)
    }

    /// Two moves, by index and the earlier first, that apply at the same moment.
    pub fn clash(&self) -> Option<(usize, usize)> {
        let mut seen = rustc_hash::FxHashMap::default();
        self.moves.iter().enumerate().find_map(|(later, step)| {
            let earlier = *seen.entry((step.from, step.reads())).or_insert(later);
            (earlier != later && !self.accepting[step.from]).then_some((earlier, later))
        })
    }

    /// Whether its start state can only go right from a blank, to a state that reads the input.
    pub fn only_steps_off_a_blank(&self) -> bool {
        let leaving = |state| self.moves.iter().filter(move |step| step.from == state);
        let reads_input = |step: &Move| step.actions[0].read < self.blank();
        let steps_off = |step: &Move| {
            step.actions[0].read == self.blank() && step.actions[0].shift == Shift::Right
        };
        leaving(self.start).all(steps_off)
            && leaving(self.start).any(|step| leaving(step.to).any(reads_input))
    }

    /// It reads its input once, and accepts at the blank after it.
    pub fn of_dfa(dfa: &super::Dfa, extent: Extent) -> Self {
        let yes = State::new(dfa.len());
        let step = |from, mark: Mark, to| {
            let (read, write, shift) = (mark, mark, Shift::Right);
            let actions = vec![Action { read, write, shift }];
            Move { from, actions, to }
        };
        let mut moves = Vec::new();
        for state in dfa.states() {
            for symbol in Symbol::all(dfa.symbols()) {
                moves.push(step(state, symbol.into(), dfa.next(state, symbol)));
            }
            if dfa.is_accepting(state) {
                moves.push(step(state, Mark(dfa.symbols() as u16), yes));
            }
        }
        Self {
            symbols: dfa.symbols(),
            tapes: 1,
            extent,
            start: State::FIRST,
            accepting: State::all(dfa.len() + 1)
                .map(|state| state == yes)
                .collect(),
            moves,
            starts_on_a_blank: false,
        }
    }
}

impl Move {
    pub fn reads(&self) -> Vec<Mark> {
        self.actions.iter().map(|action| action.read).collect()
    }
}
