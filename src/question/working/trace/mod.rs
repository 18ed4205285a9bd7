//! Running a given machine on a word, step by step.
//!
//! A finite automaton is traced by its sets of states (`sets`, with `layout`). A PDA (`pushdown`) and
//! a Turing machine (`turing`) are traced by their configurations, which `runs` judges.

mod layout;
mod pushdown;
mod runs;
mod sets;
mod turing;

use crate::error::Result;
use crate::notation::Model;
use crate::question::{Ask, Question, Sealing, Setup};

pub const ASK: Ask = Ask {
    name: "trace",
    keys: &["given", "word", "from", "steps"],
    sealing: Sealing::Open(&["word", "from", "steps"]),
    load,
};

const LONGEST_WORD: usize = 100;

fn load(setup: &Setup) -> Result<Box<dyn Question>> {
    let wanted = "an automaton with plain labels, a PDA or a Turing machine";
    let (model, language) = setup.written("given", wanted, Some)?;
    let word = setup.word("word", LONGEST_WORD)?;
    let own_key = ["from", "steps"]
        .into_iter()
        .find_map(|key| setup.table.get(key));
    match (model, own_key) {
        (Model::Automaton(automaton), _) if automaton.hidden.is_empty() => {
            sets::load(automaton, word, setup)
        }
        (Model::Pda(_) | Model::Tm(_), Some(value)) => {
            Err(value.error("this key is for a finite automaton"))
        }
        (Model::Pda(given), None) if given.states.hidden.is_empty() => {
            pushdown::load(given, &language, word, setup)
        }
        (Model::Tm(given), None) => turing::load(given, word, setup),
        (Model::Automaton(_) | Model::Pda(_) | Model::Regex(_) | Model::Grammar(_), _) => {
            Err(setup.table.required("given")?.error(format!(
                "for this kind of question, `given` must be written as {wanted}"
            )))
        }
    }
}
