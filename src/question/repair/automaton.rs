//! The single edits of a finite automaton.

use super::Example;
use super::edits::{Editable, Failure, first_wrong, look, splice};
use crate::notation::{Automaton, Model, write};
use crate::phrase::quoted;
use crate::question::Message;
use crate::question::construct::form::Form;
use crate::spec::options::Requirement;
use crate::theory::{Alphabet, Arrow, Budget, Language, Limited, Nfa, Regular, State, Symbol};
use std::collections::BTreeSet;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum AutomatonEdit {
    Flip(State),
    Arrow(Option<usize>, Option<Arrow>),
    Start(State),
    /// Sends an arrow to a new state, which has the arrows of `like`, or else none of its own.
    NewState {
        replaced: Option<usize>,
        entry: Arrow,
        like: Option<State>,
        accepting: bool,
        loops: bool,
    },
}

impl Editable for Nfa {
    type Edit = AutomatonEdit;

    fn size(&self) -> usize {
        self.len() + 2 * self.arrows.len()
    }

    fn language(&self, budget: &mut Budget) -> Limited<Language> {
        budget
            .spend(1_000 + 16 * Editable::size(self))
            .map(|()| Language::Regular(Regular::from_nfa(self.clone())))
    }

    fn first_misjudged(&self, examples: &[Example], budget: &mut Budget) -> Limited<Option<usize>> {
        let mut simulator = self.simulator();
        first_wrong(examples, |word| {
            budget
                .spend(8)
                .and_then(|()| simulator.accepts(word, budget))
        })
    }

    fn edits(
        &self,
        failure: &Failure,
        form: &Form,
        budget: &mut Budget,
    ) -> Limited<Vec<AutomatonEdit>> {
        use AutomatonEdit::{Flip, NewState, Start};
        let (mut edits, mut arrows, mut cells) =
            (BTreeSet::new(), BTreeSet::new(), BTreeSet::new());
        let mut simulator = self.simulator();
        match failure {
            Failure::Accepts(word) => {
                let path = self.path(word, budget)?;
                edits.extend(
                    path.last()
                        .map_or(self.starts.clone(), |&last| vec![self.arrows[last].to])
                        .into_iter()
                        .map(Flip),
                );
                arrows.extend(path);
            }
            Failure::Rejects(word) => {
                let mut states = simulator.closure(&self.starts);
                for next in word.iter().copied().map(Some).chain([None]) {
                    budget.spend(8 * states.len() + simulator.take_work())?;
                    cells.extend(
                        states
                            .iter()
                            .flat_map(|&state| [(state, next), (state, None)]),
                    );
                    states = next.map_or(states.clone(), |symbol| simulator.step(&states, symbol));
                }
                edits.extend(states.into_iter().map(Flip));
                let visited = cells
                    .iter()
                    .flat_map(|(state, _)| simulator.leaving(*state));
                arrows.extend(visited.map(|(index, _)| index));
            }
            Failure::Form => {
                let silent = self
                    .arrows
                    .iter()
                    .position(|arrow| arrow.label.is_none())
                    .filter(|_| form.needs_dfa() || form.requires(Requirement::EpsilonFree));
                arrows.extend(
                    self.clashes()
                        .first()
                        .filter(|_| form.needs_dfa())
                        .into_iter()
                        .flat_map(|&(first, second)| [first, second])
                        .chain(silent),
                );
                cells.extend(
                    self.gaps()
                        .first()
                        .filter(|_| form.requires(Requirement::Complete))
                        .map(|&(state, symbol)| (state, Some(symbol))),
                );
            }
            Failure::Unproved => return Ok(Vec::new()),
        }
        budget.spend(
            (arrows.len() + cells.len()).saturating_mul(24 * (self.len() + self.symbols + 4)),
        )?;
        edits.extend(
            State::all(self.len())
                .filter(|state| self.starts != [*state])
                .map(Start),
        );
        let allows_epsilon = !form.needs_dfa() && !form.requires(Requirement::EpsilonFree);
        let is_free = |from, label: Option<Symbol>| {
            if label.is_none() {
                allows_epsilon
            } else {
                !form.needs_dfa()
                    || simulator
                        .leaving(from)
                        .all(|(_, arrow)| arrow.label != label)
            }
        };
        let loops = form.requires(Requirement::Complete);
        let mut aim = |replaced, entry: Arrow, like: Option<State>| {
            edits.extend(
                State::all(self.len())
                    .filter(|&to| Some(to) != like)
                    .map(|to| AutomatonEdit::Arrow(replaced, Some(Arrow { to, ..entry }))),
            );
            edits.extend([like, None].into_iter().flat_map(|like| {
                [false, true].map(|accepting| NewState {
                    replaced,
                    entry,
                    like,
                    accepting,
                    loops,
                })
            }));
        };
        cells
            .iter()
            .filter(|&&(from, label)| is_free(from, label))
            .for_each(|&(from, label)| {
                aim(
                    None,
                    Arrow {
                        from,
                        label,
                        to: from,
                    },
                    None,
                )
            });
        let is_read = |arrow: &Arrow| {
            !matches!(failure, Failure::Rejects(_)) || cells.contains(&(arrow.from, arrow.label))
        };
        arrows
            .iter()
            .filter(|&&index| is_read(&self.arrows[index]))
            .for_each(|&index| aim(Some(index), self.arrows[index], Some(self.arrows[index].to)));
        for (index, arrow) in arrows
            .iter()
            .map(|&index| (Some(index), self.arrows[index]))
        {
            let labels = Symbol::all(self.symbols)
                .map(Some)
                .chain([None])
                .filter(|&label| label != arrow.label && is_free(arrow.from, label));
            edits.extend(
                labels.map(|label| AutomatonEdit::Arrow(index, Some(Arrow { label, ..arrow }))),
            );
            edits.extend(
                (!matches!(failure, Failure::Rejects(_)))
                    .then_some(AutomatonEdit::Arrow(index, None)),
            );
        }
        Ok(edits.into_iter().collect())
    }

    fn with(&self, edit: &AutomatonEdit) -> Self {
        let mut nfa = self.clone();
        match *edit {
            AutomatonEdit::Flip(state) => nfa.accepting[state] ^= true,
            AutomatonEdit::Arrow(at, new) => splice(&mut nfa.arrows, at, new.as_ref()),
            AutomatonEdit::Start(state) => nfa.starts = vec![state],
            AutomatonEdit::NewState {
                replaced,
                entry,
                like,
                accepting,
                loops,
            } => {
                let new = nfa.add_state(accepting);
                nfa.arrows.extend(
                    self.arrows
                        .iter()
                        .filter(|arrow| Some(arrow.from) == like)
                        .map(|arrow| Arrow {
                            from: new,
                            ..*arrow
                        }),
                );
                Symbol::all(self.symbols)
                    .filter(|_| loops && like.is_none())
                    .for_each(|symbol| nfa.add_arrow(new, Some(symbol), new));
                splice(&mut nfa.arrows, replaced, Some(&Arrow { to: new, ..entry }));
            }
        }
        nfa
    }

    fn dressed(&self, original: &Model) -> Model {
        let Model::Automaton(original) = original else {
            return original.clone();
        };
        let fresh = (1..)
            .map(|number| format!("new{number}"))
            .filter(|name| !original.names.contains(name));
        let names = original
            .names
            .iter()
            .cloned()
            .chain(fresh)
            .take(self.len())
            .collect();
        Model::Automaton(Automaton {
            is_table: original.is_table,
            ..Automaton::named(self.clone(), names)
        })
    }

    fn place(
        &self,
        edit: &AutomatonEdit,
        original: &Model,
        alphabet: &Alphabet,
    ) -> Option<Message> {
        let Model::Automaton(automaton) = original else {
            return None;
        };
        let (replaced, arrow) = match *edit {
            AutomatonEdit::Flip(state) => {
                return look(format!("state {}", quoted(&automaton.names[state])), None);
            }
            AutomatonEdit::Start(_) => return look("how your automaton starts".to_owned(), None),
            AutomatonEdit::Arrow(at, new) => (at, at.map(|at| self.arrows[at]).or(new)?),
            AutomatonEdit::NewState {
                replaced, entry, ..
            } => (replaced, entry),
        };
        let text = format!(
            "what state {} does on {}",
            quoted(&automaton.names[arrow.from]),
            quoted(write::label(arrow.label, alphabet))
        );
        look(text, replaced.and_then(|at| automaton.spans.get(at)))
    }
}
