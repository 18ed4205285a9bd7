//! A right-linear grammar's equations, and a solution for each variable, as by Arden's rule.
//!
//! The right side of an equation is a regex in which the variables are further symbols, numbered
//! after those of the alphabet.

mod judge;
mod layout;

use self::judge::System;
use crate::error::Result;
use crate::notation::automaton::canonical;
use crate::notation::subscript::subscripted;
use crate::notation::{Grammar, Model, Settings, read_with, write};
use crate::question::reading::mark_reading;
use crate::question::{Ask, Question, Sealing, Setup, Verdict};
use crate::spec::Options;
use crate::theory::working::equations;
use crate::theory::{Alphabet, Cfg, Effort, Limited, Regex};

pub const ASK: Ask = Ask {
    name: "equations",
    keys: &["given"],
    sealing: Sealing::Open(&[]),
    load,
};

struct Equations {
    given: Grammar,
    /// The alphabet is the problem's, then the variables, then their spellings with subscripts.
    settings: Settings,
    /// For each variable, the right side of its equation.
    equations: Vec<Regex>,
    solutions: Vec<Regex>,
}

fn load(setup: &Setup) -> Result<Box<dyn Question>> {
    let alphabet = &setup.options.settings.alphabet;
    let wanted = "a right-linear grammar or an automaton";
    let (given, _) = setup.written("given", wanted, |model| right_linear(model, alphabet))?;
    let solved = setup.limited(|budget| equations::solve(&given.cfg, budget))?;
    let settings = Settings {
        alphabet: with_variables(alphabet, &spellings(&given.names)),
        ..setup.options.settings.clone()
    };
    let equations = solved
        .equations
        .iter()
        .map(|equation| equation.to_regex(alphabet.len()))
        .collect();
    Ok(Box::new(Equations {
        given,
        settings,
        equations,
        solutions: solved.solutions,
    }))
}

fn right_linear(model: Model, alphabet: &Alphabet) -> Option<Grammar> {
    match model {
        Model::Grammar(grammar) if grammar.cfg.is_right_linear() => Some(grammar),
        Model::Automaton(automaton) => {
            Some(Grammar::lettered(Cfg::from_nfa(&automaton.nfa), alphabet))
        }
        Model::Grammar(_) | Model::Regex(_) | Model::Pda(_) => None,
    }
}

/// Each variable's plain name, such as `S1`, and after all of those the likes of `S_1`.
fn spellings(variables: &[String]) -> Vec<String> {
    let plain: Vec<_> = variables.iter().map(|name| canonical(name)).collect();
    let with_subscripts = plain.iter().filter_map(|name| subscripted(name)).collect();
    [plain, with_subscripts].concat()
}

/// The alphabet with the variables after its symbols.
pub fn with_variables(alphabet: &Alphabet, variables: &[String]) -> Alphabet {
    Alphabet::new(alphabet.names().iter().chain(variables))
}

impl Question for Equations {
    fn mark(&self, answer: &str, options: &Options, effort: &mut Effort) -> Limited<Verdict> {
        let reading = read_with(answer, &self.settings, |reader| {
            layout::read(reader, &self.given.names)
        });
        let system = System {
            names: &self.given.names,
            equations: &self.equations,
            solutions: &self.solutions,
            alphabet: &self.settings.alphabet,
            terminals: options.settings.alphabet.len(),
        };
        mark_reading(reading, |chains| {
            let marks = system.judge(&chains, &mut effort.verdict)?;
            Ok(marks.verdict(1, options))
        })
    }

    fn solve(&self, _: &Options) -> Option<String> {
        let equations = self.lines(&self.equations);
        let solutions = self.lines(&self.solutions);
        Some(format!("{equations}\n{solutions}"))
    }

    fn statement(&self, options: &Options) -> String {
        let grammar = write::grammar(&self.given, &options.settings.alphabet);
        format!("Write each variable's equation, and then solve for each variable.\n\n{grammar}")
    }

    fn blank(&self, _: &Options) -> String {
        let names = self.given.names.iter();
        let lines: String = names.map(|name| format!("{name} =\n")).collect();
        format!("{lines}\n{lines}")
    }
}

impl Equations {
    /// A line `S = …` for each variable.
    fn lines(&self, right_sides: &[Regex]) -> String {
        let mut text = String::new();
        for (name, side) in self.given.names.iter().zip(right_sides) {
            let side = write::regex(side, &self.settings.alphabet, self.settings.syntax);
            text += &format!("{name} = {side}\n");
        }
        text
    }
}
