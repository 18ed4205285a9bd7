//! Converting a language to another form, and writing it in a format.
//!
//! A conversion starts from what was written where it can, so that states and variables keep their
//! names. Otherwise it starts from the language.

use serde_json::json;

use super::load::Loaded;
use crate::error::{Error, Result};
use crate::named::Named;
use crate::notation::write::layout::Diagram;
use crate::notation::{Automaton, Expression, Grammar, Model, Pushdown, Settings, write};
use crate::report;
use crate::spec::Target;
use crate::theory::shorten::short_regex;
use crate::theory::working::epsilon::{self, Convention};
use crate::theory::working::{subsets, thompson};
use crate::theory::{Alphabet, Budget, Cfg, Dfa, Language, Nfa, Regular};

/// For the minimal DFA behind a linear grammar. One that costs more would give too many rules.
const SMALL_DFA_STEPS: u64 = 1_000_000;

/// What to convert to. The variants' doc comments are shown by `--help`.
#[derive(Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
pub enum Form {
    Regex,
    /// An ε-NFA
    #[value(alias = "epsilon-nfa")]
    Enfa,
    Nfa,
    Dfa,
    #[value(alias = "minimal-dfa", alias = "minimal")]
    MinDfa,
    RightLinear,
    LeftLinear,
    Grammar,
    /// A grammar in Chomsky normal form
    Cnf,
    Pda,
}

/// How to write the result. The variants' doc comments are shown by `--help`.
#[derive(Clone, Copy, Default, PartialEq, Eq, clap::ValueEnum)]
pub enum OutputFormat {
    #[default]
    Text,
    Table,
    #[value(alias = "jff")]
    Jflap,
    #[value(alias = "dot")]
    Graphviz,
    Tikz,
    Json,
    /// For --steps
    Markdown,
    /// For --steps
    Latex,
}

impl OutputFormat {
    fn needs_machine(self) -> bool {
        match self {
            Self::Table | Self::Graphviz | Self::Tikz => true,
            Self::Text | Self::Jflap | Self::Json | Self::Markdown | Self::Latex => false,
        }
    }
}

/// Without a `form`, the language stays as it is, as far as the format allows.
pub fn convert(
    loaded: &Loaded,
    form: Option<Form>,
    format: OutputFormat,
    budget: &mut Budget,
) -> Result<String> {
    let Loaded { target, settings } = loaded;
    let model = match form {
        Some(form) => converted(target, form, &settings.alphabet, budget)?,
        None => least_changed(target, format, &settings.alphabet, budget)?,
    };
    written(&model, format, settings)
}

pub fn converted(
    target: &Target,
    form: Form,
    alphabet: &Alphabet,
    budget: &mut Budget,
) -> Result<Model> {
    let language = &target.language;
    let lettered = |cfg: Cfg| Model::Grammar(Grammar::lettered(cfg, alphabet));
    Ok(match form {
        Form::Regex => {
            let regex = short_regex(&regular(language, budget)?, budget)?;
            Model::Regex(Expression::of(regex))
        }
        Form::Enfa => Model::Automaton(epsilon_nfa(target, alphabet, budget)?),
        Form::Nfa => Model::Automaton(nfa_without_epsilon(target, budget)?),
        Form::Dfa => Model::Automaton(dfa(target, budget)?),
        Form::MinDfa => {
            let minimal = minimal_dfa(language, budget)?;
            Model::Automaton(Automaton::numbered(minimal.to_nfa()))
        }
        Form::RightLinear => lettered(right_linear(language, budget)?),
        Form::LeftLinear => lettered(left_linear(language, budget)?),
        Form::Grammar => Model::Grammar(readable_grammar(target, alphabet, budget)?),
        Form::Cnf => lettered(grammar(target, alphabet)?.cfg.to_cnf(budget)?),
        Form::Pda => Model::Pda(pda(target, alphabet)?),
    })
}

fn least_changed(
    target: &Target,
    format: OutputFormat,
    alphabet: &Alphabet,
    budget: &mut Budget,
) -> Result<Model> {
    let form = match &target.model {
        Some(Model::Automaton(_)) => Form::Enfa,
        Some(Model::Regex(_) | Model::Grammar(_)) | None if format.needs_machine() => Form::MinDfa,
        Some(model @ (Model::Regex(_) | Model::Grammar(_) | Model::Pda(_) | Model::Tm(_))) => {
            return Ok(model.clone());
        }
        None => match target.language {
            Language::ContextFree(_) => Form::Grammar,
            Language::Tested(..) if target.language.grammar().is_some() => Form::Grammar,
            Language::Regular(_) | Language::Tested(..) => Form::MinDfa,
        },
    };
    converted(target, form, alphabet, budget)
}

fn written(model: &Model, format: OutputFormat, settings: &Settings) -> Result<String> {
    let alphabet = &settings.alphabet;
    match format {
        OutputFormat::Text => Ok(write::model(model, settings)),
        OutputFormat::Json => {
            let value = json!({
                "kind": model.kind().name(),
                "alphabet": alphabet.names(),
                "text": write::model(model, settings),
            });
            Ok(report::json(&value, true))
        }
        OutputFormat::Table => table(model, alphabet),
        OutputFormat::Jflap => write::jflap::write(model, alphabet).map_err(Error::new),
        OutputFormat::Graphviz => Ok(write::drawing::graphviz(&diagram(model, alphabet)?)),
        OutputFormat::Tikz => Ok(write::drawing::tikz(&diagram(model, alphabet)?)),
        OutputFormat::Markdown | OutputFormat::Latex => {
            Err(Error::new("this format is for the working; add `--steps`"))
        }
    }
}

fn table(model: &Model, alphabet: &Alphabet) -> Result<String> {
    match model {
        Model::Automaton(automaton) => Ok(write::table(automaton, alphabet)),
        Model::Regex(_) | Model::Grammar(_) | Model::Pda(_) | Model::Tm(_) => Err(Error::new(
            "only a finite automaton can be written as a table; choose one with `--to`",
        )),
    }
}

fn diagram<'a>(model: &'a Model, alphabet: &Alphabet) -> Result<Diagram<'a>> {
    Diagram::of(model, alphabet).ok_or_else(|| {
        Error::new("only an automaton can be written in this format; choose one with `--to`")
    })
}

/// The automaton as it was written, or else one made for the language.
pub fn automaton(target: &Target, budget: &mut Budget) -> Result<Automaton> {
    if let Some(Model::Automaton(written)) = &target.model {
        return Ok(Automaton {
            is_table: false,
            ..written.clone()
        });
    }
    Ok(Automaton::numbered(plain_nfa(&target.language, budget)?))
}

/// With one start, no ε-arrow and no useless state.
fn plain_nfa(language: &Language, budget: &mut Budget) -> Result<Nfa> {
    let nfa = regular(language, budget)?.nfa().with_one_start().trimmed();
    if !nfa.has_epsilon() {
        return Ok(nfa);
    }
    Ok(epsilon::remove(&nfa, Convention::Before, budget)?.trimmed())
}

fn epsilon_nfa(target: &Target, alphabet: &Alphabet, budget: &mut Budget) -> Result<Automaton> {
    if let Some(Model::Regex(expression)) = &target.model {
        let (nfa, _fragments) = thompson::construct(&expression.regex, alphabet.len());
        return Ok(Automaton::numbered(nfa));
    }
    automaton(target, budget)
}

fn nfa_without_epsilon(target: &Target, budget: &mut Budget) -> Result<Automaton> {
    let given = automaton(target, budget)?;
    let nfa = epsilon::remove(&given.nfa, Convention::Both, budget)?;
    Ok(Automaton::named(nfa, given.names))
}

fn dfa(target: &Target, budget: &mut Budget) -> Result<Automaton> {
    let given = automaton(target, budget)?;
    if let Some(Model::Automaton(written)) = &target.model
        && written.is_dfa()
    {
        return Ok(given);
    }
    let (dfa, _subsets) = subsets::determinize(&given.nfa, budget)?;
    Ok(Automaton::numbered(dfa.to_nfa()))
}

pub fn minimal_dfa(language: &Language, budget: &mut Budget) -> Result<Dfa> {
    Ok(regular(language, budget)?.minimal_dfa(budget)?)
}

fn regular(language: &Language, budget: &mut Budget) -> Result<Regular> {
    language.regular(budget).ok_or_else(|| {
        let cause = "no finite automaton was found for this language within the budget; it may \
                     not be regular";
        Error::new(cause).past_limit()
    })
}

/// A variable for each state: of the minimal DFA if that is small, and otherwise of an NFA.
pub fn right_linear(language: &Language, budget: &mut Budget) -> Result<Cfg> {
    let nfa = match budget.capped(SMALL_DFA_STEPS, |part| language.dfa(part)) {
        Some(dfa) => dfa.to_nfa(),
        None => plain_nfa(language, budget)?,
    };
    Ok(Cfg::from_nfa(&nfa))
}

/// A right-linear grammar for the reversed language, with each rule reversed back.
fn left_linear(language: &Language, budget: &mut Budget) -> Result<Cfg> {
    let reversed = Language::Regular(regular(language, budget)?).reverse();
    Ok(right_linear(&reversed, budget)?.reversed())
}

/// The grammar as it was written, or else one made for the language.
fn grammar(target: &Target, alphabet: &Alphabet) -> Result<Grammar> {
    if let Some(Model::Grammar(written)) = &target.model {
        return Ok(written.clone());
    }
    let Some(cfg) = target.language.grammar() else {
        let cause = "no grammar is known for this language, only a test of membership";
        return Err(Error::new(cause).past_limit());
    };
    Ok(Grammar::lettered(cfg, alphabet))
}

/// The grammar made from a PDA has many needless variables, so that one is tidied.
fn readable_grammar(target: &Target, alphabet: &Alphabet, budget: &mut Budget) -> Result<Grammar> {
    let grammar = grammar(target, alphabet)?;
    if let Some(Model::Pda(_)) = target.model {
        let tidied = grammar.cfg.merged(budget)?.inlined(budget)?;
        return Ok(Grammar::lettered(tidied, alphabet));
    }
    Ok(grammar)
}

fn pda(target: &Target, alphabet: &Alphabet) -> Result<Pushdown> {
    if let Some(Model::Pda(written)) = &target.model {
        return Ok(written.clone());
    }
    Ok(Pushdown::of_grammar(&grammar(target, alphabet)?, alphabet))
}
