//! The single edits of a PDA: a state's acceptance is flipped, or a move is added, dropped, or
//! changed in one part. Only one edit is made, so every move is a suspect.

use super::edits::{BYTES_AN_EDIT, Change, Editable, look_again_at, near, span_of};
use super::examples::Failure;
use crate::notation::{Model, Pushdown, write};
use crate::phrase::quoted;
use crate::question::Message;
use crate::question::form::Form;
use crate::theory::budget::Cost;
use crate::theory::cfg::pda::Move;
use crate::theory::{Alphabet, Budget, Language, Limited, Pda, State, Symbol};

/// What it costs to build and keep one edited move.
const MOVE_STEPS: usize = 64;

pub enum PdaEdit {
    /// Changes whether the state accepts.
    Flip(State),
    Move(Change<Move>),
}

impl Editable for Pda {
    type Edit = PdaEdit;
    type Written = Pushdown;

    const MOST_EDITS: usize = 1;

    fn weight(&self) -> Cost {
        Cost::of(self.moves.len()) * 32
    }

    fn language(&self, budget: &mut Budget) -> Limited<Language> {
        Ok(Language::from_cfg(&self.to_cfg(budget)?))
    }

    fn edits(&self, failure: &Failure, _: &Form, budget: &mut Budget) -> Limited<Vec<PdaEdit>> {
        let states = self.accepting.len();
        let mut edits: Vec<PdaEdit> = State::all(states).map(PdaEdit::Flip).collect();
        let mut similar = Vec::new();
        for (index, old) in self.moves.iter().enumerate() {
            edits.push(PdaEdit::Move(Change::remove(index)));
            for new in moves_near(old, self, budget)? {
                edits.push(PdaEdit::Move(Change::replace(index, new.clone())));
                similar.push(new);
            }
            // Each is kept twice.
            budget.keep(Cost::of(edits.len()) * BYTES_AN_EDIT * 2)?;
        }
        // A missing move only changes state, or is much like one that is there.
        if matches!(failure, Failure::Rejects(_)) {
            budget.spend(Cost::of(states) * states * MOVE_STEPS)?;
            budget.keep(Cost::of(states) * states * BYTES_AN_EDIT)?;
            for new in bare_moves(states).into_iter().chain(similar) {
                edits.push(PdaEdit::Move(Change::Add(new)));
            }
        }
        Ok(edits)
    }

    fn with(&self, edit: &PdaEdit) -> Self {
        let mut pda = self.clone();
        match edit {
            PdaEdit::Flip(state) => pda.accepting[*state] = !pda.accepting[*state],
            PdaEdit::Move(change) => change.apply(&mut pda.moves),
        }
        pda
    }

    fn dressed(&self, original: &Pushdown) -> Model {
        Model::Pda(Pushdown {
            pda: self.clone(),
            spans: Vec::new(),
            ..original.clone()
        })
    }

    /// A move that reads a word is spelled out through hidden states, which a repair would show.
    fn can_be_written(&self, edit: &PdaEdit, original: &Pushdown) -> bool {
        let is_plain = |step: &Move| {
            !original.states.is_hidden(step.from) && !original.states.is_hidden(step.to)
        };
        match edit {
            PdaEdit::Flip(state) => !original.states.is_hidden(*state),
            PdaEdit::Move(Change::Add(new)) => is_plain(new),
            PdaEdit::Move(Change::Replace { index, new }) => {
                is_plain(&self.moves[*index]) && new.as_ref().is_none_or(is_plain)
            }
        }
    }

    fn place(
        &self,
        edit: &PdaEdit,
        _: &Failure,
        original: &Pushdown,
        alphabet: &Alphabet,
    ) -> Message {
        match edit {
            PdaEdit::Move(Change::Replace { index, .. }) => {
                let text = quoted(&write::pda_move(&self.moves[*index], original, alphabet));
                look_again_at(&format!("the move {text}")).at(span_of(&original.spans, *index))
            }
            PdaEdit::Flip(state) | PdaEdit::Move(Change::Add(Move { from: state, .. })) => {
                look_again_at(&format!("state {}", quoted(&original.states.names[*state])))
            }
        }
    }
}

/// The moves that differ from `old` in one of its ends, its symbol, or one stack symbol.
fn moves_near(old: &Move, pda: &Pda, budget: &mut Budget) -> Limited<Vec<Move>> {
    let states = pda.accepting.len();
    let places = Cost::of(old.pop.len()) + old.push.len() + 2;
    budget.spend((places * places * pda.stack_symbols + states + pda.symbols) * MOVE_STEPS)?;
    budget.keep(places * places * pda.stack_symbols * BYTES_AN_EDIT)?;

    let stack_symbols = Vec::from_iter(0..pda.stack_symbols);
    let copy = || old.clone();
    let mut moves = Vec::new();
    for state in State::all(states) {
        moves.push(Move {
            to: state,
            ..copy()
        });
        moves.push(Move {
            from: state,
            ..copy()
        });
    }
    for read in Symbol::all(pda.symbols).map(Some).chain([None]) {
        moves.push(Move { read, ..copy() });
    }
    for pop in near(&old.pop, &stack_symbols) {
        moves.push(Move { pop, ..copy() });
    }
    for push in near(&old.push, &stack_symbols) {
        moves.push(Move { push, ..copy() });
    }
    moves.retain(|new| new != old);
    Ok(moves)
}

/// The moves that neither read nor touch the stack.
fn bare_moves(states: usize) -> Vec<Move> {
    let mut moves = Vec::new();
    for from in State::all(states) {
        for to in State::all(states) {
            moves.push(Move {
                from,
                read: None,
                pop: Vec::new(),
                push: Vec::new(),
                to,
            });
        }
    }
    moves
}
