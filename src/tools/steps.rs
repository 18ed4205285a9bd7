//! A conversion's working, as a course teaches it. This file chooses the method and what it starts
//! from; [`Working`] writes the steps.

use serde_json::json;

use super::convert::{self, Form, OutputFormat};
use super::load::Loaded;
use crate::error::{Error, Result};
use crate::notation::{Automaton, Grammar, Model};
use crate::phrase::quoted;
use crate::question::working::kleene::in_order;
use crate::report::{self, working::Working};
use crate::spec::Target;
use crate::theory::{Budget, Limited, State};

/// Which working to show. The variants' doc comments are shown by `--help`.
#[derive(Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
pub enum Method {
    /// The usual way to the kind given by --to
    Usual,
    Thompson,
    EpsilonClosure,
    RemoveEpsilon,
    SubsetConstruction,
    Minimize,
    KleeneTable,
    EliminateStates,
    Equations,
}

pub struct Request<'a> {
    pub method: Method,
    /// Chooses the method, where that is [`Method::Usual`].
    pub form: Option<Form>,
    /// The names of the states to remove, or to number, first.
    pub order: &'a [String],
}

pub fn work<'a>(loaded: &'a Loaded, request: &Request, budget: &mut Budget) -> Result<Working<'a>> {
    let mut method = request.method;
    if method == Method::Usual {
        method = usual_method(request.form, &loaded.target)?;
    }
    let mut working = Working::new(&loaded.settings);
    if method == Method::Equations {
        working.equations(&right_linear_grammar(loaded, budget)?, budget)?;
        return Ok(working);
    }

    let given = show_start(&mut working, method, &loaded.target, budget)?;
    let order = find_states(&given, request.order)?;
    match method {
        Method::EpsilonClosure => working.closures(&given, budget)?,
        Method::RemoveEpsilon => working.remove_epsilon(&given, budget)?,
        Method::SubsetConstruction => {
            working.subsets(&given, budget)?;
        }
        Method::Minimize => show_minimising(&mut working, &given, budget)?,
        Method::KleeneTable => working.kleene(&in_order(&given, &order), budget)?,
        Method::EliminateStates => working.eliminate(&given, &order, budget)?,
        // Thompson's construction is all in the start, and the other two do not get this far.
        Method::Thompson | Method::Usual | Method::Equations => {}
    }
    Ok(working)
}

pub fn written(working: &Working, format: OutputFormat) -> Result<String> {
    match format {
        OutputFormat::Text | OutputFormat::Table => Ok(working.text()),
        OutputFormat::Markdown => Ok(working.markdown()),
        OutputFormat::Latex => Ok(working.latex()),
        OutputFormat::Json => Ok(report::json(&json!({"steps": working.steps}), true)),
        OutputFormat::Jflap | OutputFormat::Graphviz | OutputFormat::Tikz => Err(Error::new(
            "the working can be written as text, markdown, latex or json",
        )),
    }
}

fn usual_method(form: Option<Form>, target: &Target) -> Result<Method> {
    let is_grammar = matches!(target.model, Some(Model::Grammar(_)));
    match form {
        Some(Form::Enfa) => Ok(Method::Thompson),
        Some(Form::Nfa) => Ok(Method::RemoveEpsilon),
        Some(Form::Dfa) => Ok(Method::SubsetConstruction),
        Some(Form::MinDfa) => Ok(Method::Minimize),
        Some(Form::Regex) if is_grammar => Ok(Method::Equations),
        Some(Form::Regex) => Ok(Method::EliminateStates),
        Some(Form::RightLinear | Form::LeftLinear | Form::Grammar | Form::Cnf | Form::Pda)
        | None => Err(Error::new(
            "say which working to show: `--to` enfa, nfa, dfa, min-dfa or regex, or \
             `--steps=METHOD`",
        )),
    }
}

fn right_linear_grammar(loaded: &Loaded, budget: &mut Budget) -> Result<Grammar> {
    if let Some(Model::Grammar(written)) = &loaded.target.model
        && written.cfg.is_right_linear()
    {
        return Ok(written.clone());
    }
    let cfg = convert::right_linear(&loaded.target.language, budget)?;
    Ok(Grammar::lettered(cfg, &loaded.settings.alphabet))
}

/// Shows the automaton that the method starts from, and returns it.
fn show_start(
    working: &mut Working,
    method: Method,
    target: &Target,
    budget: &mut Budget,
) -> Result<Automaton> {
    // Thompson's automaton has too many states to be turned back into a regex by hand.
    let leads_to_regex = matches!(method, Method::KleeneTable | Method::EliminateStates);
    if let Some(Model::Regex(expression)) = &target.model
        && !leads_to_regex
    {
        return Ok(working.thompson(&expression.regex, budget)?);
    }
    if method == Method::Thompson {
        return Err(Error::new("Thompson's construction starts from a regex"));
    }
    let given = convert::automaton(target, budget)?;
    working.automaton("The given automaton:", &given);
    Ok(given)
}

fn find_states(automaton: &Automaton, names: &[String]) -> Result<Vec<State>> {
    let mut states = Vec::new();
    for name in names {
        match automaton.find(name) {
            Some(state) if !states.contains(&state) => states.push(state),
            _ => {
                return Err(Error::new(format!(
                    "{} in `--order` is not a state, or is there twice; the states are {}",
                    quoted(name),
                    automaton.names.join(", ")
                )));
            }
        }
    }
    Ok(states)
}

/// Table filling, after the subset construction where that is needed.
fn show_minimising(working: &mut Working, given: &Automaton, budget: &mut Budget) -> Limited<()> {
    if given.is_dfa() {
        return working.table_filling(given, budget);
    }
    let renamed = Automaton::numbered(working.subsets(given, budget)?);
    working.automaton("With the sets renamed in order:", &renamed);
    working.table_filling(&renamed, budget)
}
