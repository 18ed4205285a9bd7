//! The workbench: two languages drawn side by side, how they differ, and a word stepped through each.

use serde::Deserialize;
use serde_json::{Value, json};

use super::reading::check_size;
use super::session::View;
use crate::error::{Error, Result};
use crate::notation::Model;
use crate::spec::options::checked_alphabet;
use crate::theory::{Alphabet, Symbol};
use crate::tools::load::{self, Loaded, Pair, Setup};
use crate::tools::source::{Source, self_contained};
use crate::tools::{compare, draw, run};

const WORDS_LISTED: usize = 6;
const LONGEST_WORD: usize = 200;

#[derive(Deserialize)]
pub struct Request {
    left: String,
    /// If it is empty, the problem's target takes its place.
    right: String,
    /// Gives the alphabet and the syntax.
    problem: Option<String>,
    /// Without a problem. If it is empty, it is that of the symbols which are used.
    alphabet: String,
    /// If there is none, the first counterexample is taken.
    word: Option<String>,
    /// How many of its symbols have been read; all, if there is no number.
    step: Option<usize>,
}

pub fn compare(view: &View, request: &Request) -> Result<Value> {
    let (setup, sources) = setup(view, request)?;
    let mut warnings = Vec::new();
    let words = Vec::from_iter(request.word.as_deref());
    let mut loaded = setup.load_sources(sources, &words, &mut warnings)?;
    let pair = Pair {
        left: loaded.targets.remove(0),
        right: loaded.targets.remove(0),
        settings: loaded.settings,
    };
    let asking = |first| compare::Request {
        subset: false,
        first,
        counts: None,
        product: false,
    };
    // Some languages can be compared, but their differences not listed.
    let compared = compare::compare(&pair, &asking(Some(WORDS_LISTED)), &setup)
        .or_else(|_| compare::compare(&pair, &asking(None), &setup))?;
    let outcome = compared.json();
    let counterexample = outcome["only_left"]
        .as_str()
        .or(outcome["only_right"].as_str());
    let text = request
        .word
        .as_deref()
        .or(counterexample)
        .unwrap_or_default();
    let word = load::word(text, &pair.settings)?;
    if word.len() > LONGEST_WORD {
        return Err(Error::new(format!(
            "a word to step through has at most {LONGEST_WORD} symbols"
        )));
    }
    let step = request.step.unwrap_or(word.len()).min(word.len());

    let alphabet = &pair.settings.alphabet;
    let mut sides = Vec::new();
    for target in [&pair.left, &pair.right] {
        let loaded = Loaded {
            target: target.clone(),
            settings: pair.settings.clone(),
        };
        sides.push(side(&loaded, &word, step, &setup)?);
    }
    Ok(json!({
        "comparison": compared.text(),
        "warnings": warnings,
        "word": Vec::from_iter(word.iter().map(|&symbol| alphabet.name(symbol))),
        "step": step,
        "sides": sides,
    }))
}

fn setup(view: &View, request: &Request) -> Result<(Setup, Vec<Source>)> {
    check_size(view, &request.left)?;
    check_size(view, &request.right)?;
    let problem = match &request.problem {
        Some(id) => Some(&view.assignment.problems[view.problem(id)?]),
        None => None,
    };
    let options = problem.map_or(&view.course.options, |problem| &problem.options);
    let alphabet = match problem {
        Some(_) => Some(options.settings.alphabet.clone()),
        None => typed_alphabet(&request.alphabet)?,
    };
    let right = match problem.and_then(|problem| problem.languages.first()) {
        Some((_, target)) if request.right.trim().is_empty() => Source::Problem {
            target: Box::new(target.clone()),
            settings: options.settings.clone(),
        },
        _ => self_contained(&request.right),
    };
    let setup = Setup {
        alphabet,
        syntax: options.settings.syntax,
        acceptance: options.settings.acceptance,
        extent: options.settings.extent,
        steps: options.steps,
    };
    Ok((setup, vec![self_contained(&request.left), right]))
}

/// `ab`, or `if, else` for longer symbols.
fn typed_alphabet(text: &str) -> Result<Option<Alphabet>> {
    let names: Vec<String> = match text.trim() {
        "" => return Ok(None),
        list if list.contains([',', ' ']) => {
            let names = list.split([',', ' ']).filter(|name| !name.is_empty());
            names.map(str::to_owned).collect()
        }
        symbols => symbols.chars().map(String::from).collect(),
    };
    checked_alphabet(names).map(Some).map_err(Error::new)
}

fn side(loaded: &Loaded, word: &[Symbol], step: usize, setup: &Setup) -> Result<Value> {
    let alphabet = &loaded.settings.alphabet;
    let prefix = alphabet.spell(&word[..step]);
    let is_as_written = matches!(
        loaded.target.model,
        Some(Model::Automaton(_) | Model::Pda(_) | Model::Tm(_))
    );
    // A language that is not regular may have no drawing.
    let drawing = draw::draw(loaded, Some(&prefix), setup, &mut Vec::new()).ok();
    let mut states = None;
    if let Some(Model::Automaton(automaton)) = &loaded.target.model {
        let mut reached = automaton
            .nfa
            .simulator()
            .after(&word[..step], &mut setup.budget())?;
        reached.retain(|&state| !automaton.is_hidden(state));
        states = Some(automaton.set_name(&reached));
    }
    Ok(json!({
        "drawing": drawing,
        "isAsWritten": is_as_written,
        "states": states,
        "run": run::run(loaded, &[&prefix], setup)?.text(),
    }))
}
