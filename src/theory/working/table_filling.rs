//! Minimising a DFA by filling the table of distinguishable pairs.
//!
//! Round 0 marks the pairs of which just one state accepts. Each later round marks the pairs that
//! some symbol leads to a marked pair, so round `n` marks those whose shortest separating word has
//! length `n`. There are at most as many rounds as states, each in O(symbols × states²).

use crate::theory::budget::Cost;
use crate::theory::{Budget, Limited, Nfa, State, Symbol, Word};

/// Charged for storing the table, for each ordered pair of states.
const STEPS_A_PAIR: usize = 4;

pub struct PairTable {
    /// Not counting the sink behind missing arrows, which the table has as one more state.
    states: usize,
    /// The word that separates each pair, in the order of [`pairs`].
    words: Vec<Option<Word>>,
}

impl PairTable {
    /// `dfa` is deterministic and may lack arrows.
    pub fn fill(dfa: &Nfa, budget: &mut Budget) -> Limited<Self> {
        budget.spend(Cost::of(dfa.len()) * dfa.len() * STEPS_A_PAIR)?;
        let rows = rows_with_sink(dfa);
        let mut table = Self::by_acceptance(dfa);
        for round in 1.. {
            budget.spend(Cost::of(table.words.len()) * (dfa.symbols + 1))?;
            // Written only once all are found, so that a round builds on earlier rounds alone.
            let marks = table.new_marks(&rows);
            if marks.is_empty() {
                break;
            }
            budget.spend(Cost::of(marks.len()) * round)?;
            for mark in marks {
                table.words[mark.cell] = Some(mark.word);
            }
        }
        Ok(table)
    }

    /// The first shortest word that separates two states.
    pub fn word(&self, first: State, second: State) -> Option<&[Symbol]> {
        if first == second {
            return None;
        }
        let row = first.max(second).index();
        let column = first.min(second).index();
        let cells_above = row * (row - 1) / 2;
        self.words[cells_above + column].as_deref()
    }

    /// The classes of equivalent states, in the order of their first members.
    pub fn classes(&self) -> Vec<Vec<State>> {
        let mut classes: Vec<Vec<State>> = Vec::new();
        for state in State::all(self.states) {
            let is_equivalent = |class: &Vec<State>| self.word(class[0], state).is_none();
            match classes.iter().position(is_equivalent) {
                Some(index) => classes[index].push(state),
                None => classes.push(vec![state]),
            }
        }
        classes
    }

    /// The table after round 0.
    fn by_acceptance(dfa: &Nfa) -> Self {
        let sink = State::new(dfa.len());
        let accepts = |state: State| state != sink && dfa.accepting[state];
        let mut words = Vec::new();
        for (first, second) in pairs(dfa.len() + 1) {
            if accepts(first) == accepts(second) {
                words.push(None);
            } else {
                words.push(Some(Word::new()));
            }
        }
        Self {
            states: dfa.len(),
            words,
        }
    }

    fn new_marks(&self, rows: &[Vec<State>]) -> Vec<Mark> {
        let mut marks = Vec::new();
        for (cell, (first, second)) in pairs(rows.len()).enumerate() {
            if self.words[cell].is_none()
                && let Some(word) = self.separate_rows(&rows[first], &rows[second])
            {
                marks.push(Mark { cell, word });
            }
        }
        marks
    }

    /// The first symbol that leads two states to a marked pair, followed by that pair's word.
    fn separate_rows(&self, first: &[State], second: &[State]) -> Option<Word> {
        for symbol in Symbol::all(first.len()) {
            if let Some(rest) = self.word(first[symbol.index()], second[symbol.index()]) {
                return Some([&[symbol], rest].concat());
            }
        }
        None
    }
}

struct Mark {
    /// An index into [`PairTable::words`].
    cell: usize,
    word: Word,
}

/// The lower triangle, row by row: (1, 0), (2, 0), (2, 1), (3, 0), …
fn pairs(states: usize) -> impl Iterator<Item = (State, State)> {
    State::all(states).flat_map(|row| State::all(row.index()).map(move |column| (row, column)))
}

/// For each state, where each symbol leads. An extra last state takes the missing arrows.
fn rows_with_sink(dfa: &Nfa) -> Vec<Vec<State>> {
    let sink = State::new(dfa.len());
    let mut rows = vec![vec![sink; dfa.symbols]; dfa.len() + 1];
    for arrow in &dfa.arrows {
        if let Some(symbol) = arrow.label {
            rows[arrow.from][symbol.index()] = arrow.to;
        }
    }
    rows
}
