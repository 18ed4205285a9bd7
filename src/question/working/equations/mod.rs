//! A right-linear grammar's equations, and a solution for each variable, as by Arden's rule.
//!
//! For an automaton the variables may also be named after the states, and the equations may go by
//! outgoing or by incoming arrows. The system that finds the fewest slips counts.

mod judge;
mod layout;
mod system;

use self::judge::Judge;
use self::system::{System, state_named};
use crate::error::Result;
use crate::notation::automaton::canonical;
use crate::notation::subscript::subscripted;
use crate::notation::{Automaton, Grammar, Model, Settings, read_with, read_working, write};
use crate::question::{Ask, Question, Sealing, Setup, Verdict};
use crate::spec::Options;
use crate::theory::{Alphabet, Cfg, Effort, Limited, Regex};

pub const ASK: Ask = Ask {
    name: "equations",
    keys: &["given"],
    sealing: Sealing::Open(&[]),
    load,
};

struct Equations {
    /// As students are shown it.
    grammar: Grammar,
    of_grammar: System,
    /// If an automaton was given: that, and the systems with a variable for each of its states.
    of_states: Option<(Automaton, Vec<System>)>,
}

fn load(setup: &Setup) -> Result<Box<dyn Question>> {
    let alphabet = &setup.options.settings.alphabet;
    let wanted = "a right-linear grammar or an automaton";
    let ((grammar, automaton), _) =
        setup.written("given", wanted, |model| right_linear(model, alphabet))?;
    let of_grammar = setup.limited(|budget| System::of_grammar(&grammar.cfg, budget))?;
    let of_states = automaton.map(|automaton| {
        // Either may be too large to solve where the grammar's system is not.
        let systems = [System::by_outgoing_arrows, System::by_incoming_arrows]
            .into_iter()
            .filter_map(|system| system(&automaton.nfa, &mut setup.budget()).ok())
            .collect();
        (automaton, systems)
    });
    Ok(Box::new(Equations {
        grammar,
        of_grammar,
        of_states,
    }))
}

fn right_linear(model: Model, alphabet: &Alphabet) -> Option<(Grammar, Option<Automaton>)> {
    match model {
        Model::Grammar(grammar) if grammar.cfg.is_right_linear() => Some((grammar, None)),
        Model::Automaton(automaton) => {
            let grammar = Grammar::lettered(Cfg::from_nfa(&automaton.nfa), alphabet);
            Some((grammar, Some(automaton)))
        }
        Model::Grammar(_) | Model::Regex(_) | Model::Pda(_) | Model::Tm(_) => None,
    }
}

/// The alphabet is the problem's, then the variables, then their spellings with subscripts.
fn settings_with(variables: &[String], options: &Options) -> Settings {
    Settings {
        alphabet: with_variables(&options.settings.alphabet, &spellings(variables)),
        ..options.settings.clone()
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
        let terminals = options.settings.alphabet.len();
        let mut unreadable = None;
        let mut judged = Vec::new();
        for (names, system) in self.systems_for(answer, options) {
            let settings = settings_with(&names, options);
            let reading = read_working(answer, &settings, |reader| layout::read(reader, &names));
            let Some(working) = reading.value else {
                unreadable.get_or_insert(reading.diagnostics);
                continue;
            };
            let judge = Judge {
                system,
                names: &names,
                alphabet: &settings.alphabet,
                terminals,
            };
            judged.push((
                judge.judge(&working, &mut effort.verdict)?,
                reading.diagnostics,
            ));
        }
        let best = judged
            .into_iter()
            .min_by_key(|(marks, _)| marks.slip_count());
        Ok(match best {
            Some((marks, diagnostics)) => marks.verdict(1, options).noting(diagnostics),
            None => Verdict::unreadable(unreadable.unwrap_or_default()),
        })
    }

    fn solve(&self, options: &Options) -> Option<String> {
        let equations = self.lines(&self.of_grammar.equations, options);
        let solutions = self.lines(&self.of_grammar.solutions, options);
        Some(format!("{equations}\n{solutions}"))
    }

    fn statement(&self, options: &Options) -> String {
        let grammar = write::grammar(&self.grammar, &options.settings.alphabet);
        format!("Write each variable's equation, and then solve for each variable.\n\n{grammar}")
    }

    fn blank(&self, _: &Options) -> String {
        let names = self.grammar.names.iter();
        let lines: String = names.map(|name| format!("{name} =\n")).collect();
        format!("{lines}\n{lines}")
    }
}

impl Equations {
    /// Each system that the answer may be of, with the names of its variables.
    fn systems_for(&self, answer: &str, options: &Options) -> Vec<(Vec<String>, &System)> {
        let mut found = Vec::new();
        if let Some((automaton, systems)) = &self.of_states
            && let Some(names) = names_of_states(answer, automaton, options)
        {
            found.extend(systems.iter().map(|system| (names.clone(), system)));
        }
        found.push((self.grammar.names.clone(), &self.of_grammar));
        found
    }

    /// A line `S = …` for each variable.
    fn lines(&self, right_sides: &[Regex], options: &Options) -> String {
        let settings = settings_with(&self.grammar.names, options);
        let mut text = String::new();
        for (name, side) in self.grammar.names.iter().zip(right_sides) {
            let side = write::regex(side, &settings.alphabet, settings.syntax);
            text += &format!("{name} = {side}\n");
        }
        text
    }
}

/// The student's variable for each state, if they name variables after states.
fn names_of_states(answer: &str, automaton: &Automaton, options: &Options) -> Option<Vec<String>> {
    let settings = &options.settings;
    let written = read_with(answer, settings, |reader| Ok(layout::names(reader))).value?;
    // A state without an equation still needs a name that is no symbol.
    let unwritten = |name: &String| match settings.alphabet.split(name) {
        Some(_) => format!("X{name}"),
        None => name.clone(),
    };
    let mut names = Vec::from_iter(automaton.names.iter().map(unwritten));
    let mut has_a_state = false;
    for name in written {
        if let Some(state) = state_named(&name, automaton)
            && settings.alphabet.find(&name).is_none()
        {
            names[state] = name;
            has_a_state = true;
        }
    }
    has_a_state.then_some(names)
}
