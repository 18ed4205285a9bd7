//! The picture of an answer that is an automaton or a PDA.

use crate::assignment::Problem;
use crate::grade::results::AnswerResult;
use crate::notation::write::layout::Diagram;
use crate::notation::{Automaton, Model, write};
use crate::report::{one_line, svg};
use crate::theory::{Alphabet, State};

const LONGEST_WORD: usize = 60;

pub enum Figure {
    Drawing {
        svg: String,
        /// The word whose path is marked.
        traced_word: Option<String>,
    },
    /// Stands in for a drawing that would be too large.
    Table(Vec<Vec<String>>),
}

impl Figure {
    /// `with_trail` marks the path of the counterexample, if there is one.
    pub fn of(answer: &AnswerResult, problem: &Problem, with_trail: bool) -> Option<Self> {
        let picture = answer.source.as_ref()?.marked.verdict.picture.as_ref()?;
        let alphabet = &problem.options.settings.alphabet;
        let mut diagram = Diagram::of(&picture.model, alphabet)?;
        let written_states;
        if let Model::Automaton(automaton) = &picture.model
            && let Some(labels) = write::long_labels(automaton, alphabet)
        {
            written_states = without_hidden_states(automaton);
            diagram = Diagram {
                states: &written_states,
                edges: labels
                    .into_iter()
                    .map(|(ends, label)| (ends, vec![label]))
                    .collect(),
            };
        }
        if !svg::is_drawable(&diagram) {
            return Self::table(&picture.model, alphabet);
        }
        let mut traced_word = None;
        let mut trail = Vec::new();
        if with_trail && let Some((word, states)) = &picture.trail {
            traced_word = Some(one_line(word, LONGEST_WORD));
            trail.extend(
                states
                    .iter()
                    .filter(|state| state.index() < diagram.states.nfa.len()),
            );
        }
        let title = format!("The automaton for {}", problem.id);
        Some(Self::Drawing {
            svg: svg::draw(&diagram, &trail, &title),
            traced_word,
        })
    }

    fn table(model: &Model, alphabet: &Alphabet) -> Option<Self> {
        match model {
            Model::Automaton(automaton) if !automaton.hidden.is_empty() => None,
            Model::Automaton(automaton) => {
                Some(Self::Table(write::table_rows(automaton, alphabet)))
            }
            Model::Regex(_) | Model::Grammar(_) | Model::Pda(_) | Model::Tm(_) => None,
        }
    }

    pub fn is_drawing(&self) -> bool {
        matches!(self, Self::Drawing { .. })
    }
}

/// The hidden states come last, so the others keep their numbers.
fn without_hidden_states(automaton: &Automaton) -> Automaton {
    let written = Vec::from_iter(State::all(automaton.nfa.len() - automaton.hidden.len()));
    let names = automaton.names[..written.len()].to_vec();
    Automaton::named(automaton.nfa.restricted(&written), names)
}
