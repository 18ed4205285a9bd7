//! A language's automaton as SVG.

use super::convert::{Form, converted};
use super::load::{self, Loaded, Setup};
use crate::error::{Error, Result};
use crate::notation::Model;
use crate::notation::write::layout::Diagram;
use crate::question::hints::trace;
use crate::report::svg;
use crate::theory::{Budget, Language, State, Symbol};

const MOST_STATES: usize = 200;

/// Draws a machine as it was written, and any other language as its minimal DFA. The path of
/// `word` is marked.
pub fn draw(
    loaded: &Loaded,
    word: Option<&str>,
    setup: &Setup,
    warnings: &mut Vec<String>,
) -> Result<String> {
    let Loaded { target, settings } = loaded;
    let budget = &mut setup.budget();
    let machine = match &target.model {
        Some(machine @ (Model::Automaton(_) | Model::Pda(_) | Model::Tm(_))) => machine.clone(),
        Some(Model::Regex(_) | Model::Grammar(_)) | None => {
            converted(target, Form::MinDfa, &settings.alphabet, budget)?
        }
    };
    let diagram = Diagram::of(&machine, &settings.alphabet)
        .filter(|diagram| diagram.states.nfa.len() <= MOST_STATES)
        .ok_or_else(too_large)?;
    if !svg::is_drawable(&diagram) {
        let note =
            "note: this is large for a drawing; `grader convert --format table` may be clearer";
        warnings.push(note.to_owned());
    }

    let mut marked = Vec::new();
    if let Some(text) = word {
        let word = load::word(text, settings)?;
        marked = trail(&machine, &target.language, &word, budget).unwrap_or_default();
    }
    Ok(svg::draw(&diagram, &marked, "An automaton") + "\n")
}

/// `None` if no path is found: the picture is still worth having.
fn trail(
    machine: &Model,
    language: &Language,
    word: &[Symbol],
    budget: &mut Budget,
) -> Option<Vec<State>> {
    let accepted = language.accepts(word, budget).ok()?;
    trace::states(machine, word, accepted)
}

fn too_large() -> Error {
    let cause = format!(
        "a drawing has at most {MOST_STATES} states; `grader convert --format table` shows any \
         automaton"
    );
    Error::new(cause).past_limit()
}
