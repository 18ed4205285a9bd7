//! `convert`: to another kind or format, with the working on request.

use std::path::PathBuf;

use clap::ValueEnum;
use serde_json::json;

use super::lang::Reading;
use super::output::{Exit, print};
use crate::error::{Error, Result};
use crate::named::Named;
use crate::notation::write::layout::Diagram;
use crate::notation::{Automaton, Expression, Grammar, Model, Pushdown, Settings, write};
use crate::phrase::quoted;
use crate::question::working::kleene::in_order;
use crate::report::working::Working;
use crate::report::{self};
use crate::spec::Target;
use crate::theory::shorten::short_regex;
use crate::theory::working::epsilon::{self, Convention};
use crate::theory::working::{subsets, thompson};
use crate::theory::{Alphabet, Budget, Cfg, Dfa, Language, Regular};

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum Kind {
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

#[derive(Clone, Copy, Default, PartialEq, Eq, ValueEnum)]
enum Format {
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

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
enum Method {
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

#[derive(clap::Args)]
pub struct Written {
    /// What to convert to [default: the kind that it is]
    #[arg(long, value_enum, value_name = "KIND")]
    to: Option<Kind>,
    /// How to write it
    #[arg(long, value_enum, default_value_t)]
    format: Format,
    /// Write to a file
    #[arg(long, short, value_name = "FILE")]
    out: Option<PathBuf>,
}

fn regular(language: &Language, budget: &mut Budget) -> Result<Regular> {
    language.regular(budget).ok_or_else(|| {
        Error::new("no finite automaton was found for this language within the budget; it may not be regular")
            .past_limit()
    })
}

pub fn minimal(language: &Language, budget: &mut Budget) -> Result<Dfa> {
    Ok(regular(language, budget)?.minimal_dfa(budget)?)
}

/// The automaton as it was written, or else one made for the language.
fn automaton(target: &Target, budget: &mut Budget) -> Result<Automaton> {
    Ok(match &target.model {
        Some(Model::Automaton(own)) => Automaton {
            is_table: false,
            ..own.clone()
        },
        _ => {
            let nfa = regular(&target.language, budget)?
                .nfa()
                .with_one_start()
                .trimmed();
            Automaton::numbered(if nfa.has_epsilon() {
                epsilon::remove(&nfa, Convention::Before, budget)?.trimmed()
            } else {
                nfa
            })
        }
    })
}

pub fn converted(
    target: &Target,
    kind: Kind,
    alphabet: &Alphabet,
    budget: &mut Budget,
) -> Result<Model> {
    let language = &target.language;
    let lettered = |cfg: Cfg| Grammar::lettered(cfg, alphabet);
    let grammar = || match &target.model {
        Some(Model::Grammar(own)) => Ok(own.clone()),
        _ => language.grammar().map(lettered).ok_or_else(|| {
            Error::new("no grammar is known for this language, only a test of membership")
                .past_limit()
        }),
    };
    let linear = |language: &Language, budget: &mut Budget| -> Result<Cfg> {
        let small = budget
            .capped(1_000_000, |part| language.dfa(part))
            .map(|dfa| dfa.to_nfa());
        Ok(Cfg::from_nfa(&small.map_or_else(
            || automaton(&language.clone().into(), budget).map(|own| own.nfa),
            Ok,
        )?))
    };
    Ok(match (kind, &target.model) {
        (Kind::Regex, _) => Model::Regex(Expression::of(short_regex(
            &regular(language, budget)?,
            budget,
        )?)),
        (Kind::Enfa, Some(Model::Regex(own))) => Model::Automaton(Automaton::numbered(
            thompson::construct(&own.regex, alphabet.len()).0,
        )),
        (Kind::Enfa, _) => Model::Automaton(automaton(target, budget)?),
        (Kind::Nfa, _) => {
            let own = automaton(target, budget)?;
            Model::Automaton(Automaton::named(
                epsilon::remove(&own.nfa, Convention::Both, budget)?,
                own.names,
            ))
        }
        (Kind::Dfa, Some(Model::Automaton(own))) if own.is_dfa() => {
            Model::Automaton(automaton(target, budget)?)
        }
        (Kind::Dfa, _) => Model::Automaton(Automaton::numbered(
            subsets::determinize(&automaton(target, budget)?.nfa, budget)?
                .0
                .to_nfa(),
        )),
        (Kind::MinDfa, _) => {
            Model::Automaton(Automaton::numbered(minimal(language, budget)?.to_nfa()))
        }
        (Kind::RightLinear, _) => Model::Grammar(lettered(linear(language, budget)?)),
        (Kind::LeftLinear, _) => Model::Grammar(lettered(
            linear(
                &Language::Regular(regular(language, budget)?).reverse(),
                budget,
            )?
            .reversed(),
        )),
        (Kind::Grammar, Some(Model::Pda(_))) => {
            Model::Grammar(lettered(grammar()?.cfg.merged(budget)?.inlined(budget)?))
        }
        (Kind::Grammar, _) => Model::Grammar(grammar()?),
        (Kind::Cnf, _) => Model::Grammar(lettered(grammar()?.cfg.to_cnf(budget)?)),
        (Kind::Pda, Some(own @ Model::Pda(_))) => own.clone(),
        (Kind::Pda, _) => Model::Pda(Pushdown::of_grammar(&grammar()?, alphabet)),
    })
}

pub fn deliver(text: &str, out: Option<&PathBuf>) -> Result<Exit> {
    out.map_or_else(
        || print(text),
        |path| crate::course::files::write(path, text),
    )
    .map(|()| Exit::Done)
}

impl Written {
    pub fn write(&self, target: &Target, settings: &Settings, budget: &mut Budget) -> Result<Exit> {
        let alphabet = &settings.alphabet;
        let needs_machine = matches!(self.format, Format::Table | Format::Graphviz | Format::Tikz);
        let model = match (self.to, &target.model) {
            (Some(kind), _) => converted(target, kind, alphabet, budget)?,
            (None, Some(Model::Automaton(_))) => converted(target, Kind::Enfa, alphabet, budget)?,
            (None, Some(own)) if !needs_machine || matches!(own, Model::Pda(_)) => own.clone(),
            (None, _) => converted(
                target,
                if matches!(target.language, Language::ContextFree(_)) && !needs_machine {
                    Kind::Grammar
                } else {
                    Kind::MinDfa
                },
                alphabet,
                budget,
            )?,
        };
        let diagram = || {
            Diagram::of(&model, alphabet).ok_or_else(|| {
                Error::new(
                    "only an automaton can be written in this format; choose one with `--to`",
                )
            })
        };
        let text = match (self.format, &model) {
            (Format::Text, _) => write::model(&model, settings),
            (Format::Json, _) => report::json(
                &json!({"kind": model.kind().name(), "alphabet": alphabet.names(), "text": write::model(&model, settings)}),
                true,
            ),
            (Format::Table, Model::Automaton(own)) => write::table(own, alphabet),
            (Format::Table, _) => {
                return Err(Error::new(
                    "only a finite automaton can be written as a table; choose one with `--to`",
                ));
            }
            (Format::Jflap, _) => write::jflap::write(&model, alphabet).map_err(Error::new)?,
            (Format::Graphviz, _) => write::drawing::graphviz(&diagram()?),
            (Format::Tikz, _) => write::drawing::tikz(&diagram()?),
            (Format::Markdown | Format::Latex, _) => {
                return Err(Error::new("this format is for the working; add `--steps`"));
            }
        };
        deliver(&text, self.out.as_ref())
    }
}

/// Convert a language to another kind or format, or show the working
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  grader convert '(0+1)*01' --to min-dfa --format table
  grader convert answer.jff --to regex
  grader convert hw1:q2 --to min-dfa --format jflap --out solution.jff
  grader convert nfa.txt --to dfa --steps --format latex
  grader convert dfa.txt --steps=eliminate-states --order q2,q1")]
pub struct Convert {
    #[arg(value_name = "LANG")]
    language: String,
    /// Show the working, as a course teaches it
    #[arg(long, value_enum, value_name = "METHOD", num_args = 0..=1, require_equals = true, default_missing_value = "usual")]
    steps: Option<Method>,
    /// The order in which to remove or to number states, as in q2,q1
    #[arg(long, value_name = "STATES", value_delimiter = ',', requires = "steps")]
    order: Vec<String>,
    #[command(flatten)]
    written: Written,
    #[command(flatten)]
    reading: Reading,
}

impl Convert {
    pub fn run(self) -> Result<Exit> {
        let (target, settings) = self.reading.load_one(&self.language)?;
        let budget = &mut self.reading.budget();
        let Some(method) = self.steps else {
            return self.written.write(&target, &settings, budget);
        };
        let mut working = Working::new(&settings);
        self.work(method, &target, &settings, &mut working, budget)?;
        let text = match self.written.format {
            Format::Text | Format::Table => working.text(),
            Format::Markdown => working.markdown(),
            Format::Latex => working.latex(),
            Format::Json => report::json(&json!({"steps": working.steps}), true),
            _ => {
                return Err(Error::new(
                    "the working can be written as text, markdown, latex or json",
                ));
            }
        };
        deliver(&text, self.written.out.as_ref())
    }

    fn work(
        &self,
        method: Method,
        target: &Target,
        settings: &Settings,
        working: &mut Working,
        budget: &mut Budget,
    ) -> Result<()> {
        let method = match (method, self.written.to, &target.model) {
            (Method::Usual, Some(Kind::Enfa), _) => Method::Thompson,
            (Method::Usual, Some(Kind::Nfa), _) => Method::RemoveEpsilon,
            (Method::Usual, Some(Kind::Dfa), _) => Method::SubsetConstruction,
            (Method::Usual, Some(Kind::MinDfa), _) => Method::Minimize,
            (Method::Usual, Some(Kind::Regex), Some(Model::Grammar(_))) => Method::Equations,
            (Method::Usual, Some(Kind::Regex), _) => Method::EliminateStates,
            (Method::Usual, ..) => {
                return Err(Error::new(
                    "say which working to show: `--to` enfa, nfa, dfa, min-dfa or regex, or `--steps=METHOD`",
                ));
            }
            _ => method,
        };
        if method == Method::Equations {
            let own = target
                .model
                .clone()
                .filter(|model| matches!(model, Model::Grammar(own) if own.cfg.is_right_linear()));
            let Model::Grammar(grammar) = own.map_or_else(
                || converted(target, Kind::RightLinear, &settings.alphabet, budget),
                Ok,
            )?
            else {
                return Ok(());
            };
            return Ok(working.equations(&grammar, budget)?);
        }
        let given = match &target.model {
            Some(Model::Regex(own))
                if !matches!(method, Method::KleeneTable | Method::EliminateStates) =>
            {
                working.thompson(&own.regex, budget)?
            }
            _ if method == Method::Thompson => {
                return Err(Error::new("Thompson's construction starts from a regex"));
            }
            _ => automaton(target, budget)
                .inspect(|given| working.automaton("The given automaton:", given))?,
        };
        let mut order = Vec::new();
        for name in &self.order {
            let state = given.find(name).filter(|state| !order.contains(state));
            order.push(state.ok_or_else(|| {
                Error::new(format!(
                    "{} in `--order` is not a state, or is there twice; the states are {}",
                    quoted(name),
                    given.names.join(", ")
                ))
            })?);
        }
        match method {
            Method::EpsilonClosure => working.closures(&given, budget)?,
            Method::RemoveEpsilon => working.remove_epsilon(&given, budget)?,
            Method::SubsetConstruction => drop(working.subsets(&given, budget)?),
            Method::Minimize if given.is_dfa() => working.table_filling(&given, budget)?,
            Method::Minimize => {
                let renamed = Automaton::numbered(working.subsets(&given, budget)?);
                working.automaton("With the sets renamed in order:", &renamed);
                working.table_filling(&renamed, budget)?;
            }
            Method::KleeneTable => working.kleene(&in_order(&given, &order), budget)?,
            Method::EliminateStates => working.eliminate(&given, &order, budget)?,
            Method::Usual | Method::Thompson | Method::Equations => {}
        }
        Ok(())
    }
}
