//! The single edits of a PDA.

use super::edits::{Editable, Failure, look, near, splice};
use crate::notation::{Model, Pushdown, write};
use crate::phrase::quoted;
use crate::question::Message;
use crate::question::construct::form::Form;
use crate::theory::cfg::pda::Move;
use crate::theory::{Alphabet, Budget, Language, Limited, Pda, State, Symbol};

pub enum PdaEdit {
    Flip(State),
    Move(Option<usize>, Option<Move>),
}

impl Editable for Pda {
    type Edit = PdaEdit;

    fn size(&self) -> usize {
        32 * self.moves.len()
    }

    fn language(&self, budget: &mut Budget) -> Limited<Language> {
        Ok(Language::from_cfg(&self.to_cfg(budget)?))
    }

    fn edits(&self, failure: &Failure, _: &Form, budget: &mut Budget) -> Limited<Vec<PdaEdit>> {
        let (states, stack) = (
            State::all(self.accepting.len()),
            Vec::from_iter(0..self.stack_symbols),
        );
        let mut edits: Vec<_> = states.clone().map(PdaEdit::Flip).collect();
        let mut additions = Vec::new();
        for (at, step) in self.moves.iter().enumerate() {
            budget.spend(
                64 * (states.len()
                    + self.symbols
                    + stack.len() * (step.pop.len() + step.push.len() + 2).pow(2)),
            )?;
            let ends = states.clone().flat_map(|state| {
                [
                    Move {
                        to: state,
                        ..step.clone()
                    },
                    Move {
                        from: state,
                        ..step.clone()
                    },
                ]
            });
            let reads = Symbol::all(self.symbols)
                .map(Some)
                .chain([None])
                .map(|read| Move {
                    read,
                    ..step.clone()
                });
            let pops = near(&step.pop, &stack).into_iter().map(|pop| Move {
                pop,
                ..step.clone()
            });
            let pushes = near(&step.push, &stack).into_iter().map(|push| Move {
                push,
                ..step.clone()
            });
            let changed: Vec<_> = ends
                .chain(reads)
                .chain(pops)
                .chain(pushes)
                .filter(|other| other != step)
                .collect();
            edits.extend(
                [None]
                    .into_iter()
                    .chain(changed.iter().cloned().map(Some))
                    .map(|new| PdaEdit::Move(Some(at), new)),
            );
            additions.extend(changed);
        }
        if let Failure::Rejects(_) = failure {
            budget.spend(64 * states.len().pow(2))?;
            let silent = states.clone().flat_map(|from| {
                states.clone().map(move |to| Move {
                    from,
                    read: None,
                    pop: Vec::new(),
                    push: Vec::new(),
                    to,
                })
            });
            edits.extend(
                silent
                    .chain(additions)
                    .map(|new| PdaEdit::Move(None, Some(new))),
            );
        }
        Ok(edits)
    }

    fn with(&self, edit: &PdaEdit) -> Self {
        let mut pda = self.clone();
        match edit {
            PdaEdit::Flip(state) => pda.accepting[*state] ^= true,
            PdaEdit::Move(at, new) => splice(&mut pda.moves, *at, new.as_ref()),
        }
        pda
    }

    fn dressed(&self, original: &Model) -> Model {
        let Model::Pda(original) = original else {
            return original.clone();
        };
        Model::Pda(Pushdown {
            pda: self.clone(),
            spans: Vec::new(),
            ..original.clone()
        })
    }

    fn place(&self, edit: &PdaEdit, original: &Model, alphabet: &Alphabet) -> Option<Message> {
        let Model::Pda(pushdown) = original else {
            return None;
        };
        match edit {
            PdaEdit::Move(Some(at), _) => look(
                format!(
                    "the move {}",
                    quoted(&write::pda_move(&self.moves[*at], pushdown, alphabet))
                ),
                pushdown.spans.get(*at),
            ),
            PdaEdit::Flip(state) | PdaEdit::Move(_, Some(Move { from: state, .. })) => look(
                format!("state {}", quoted(&pushdown.states.names[*state])),
                None,
            ),
            PdaEdit::Move(None, None) => None,
        }
    }
}
