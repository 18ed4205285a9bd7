//! Ways to write a target down, from which a model answer is chosen.

use crate::notation::{Automaton, Expression, Format, Grammar, Model, Pushdown, Settings, Turing};
use crate::question::form::Form;
use crate::theory::shorten::short_regex;
use crate::theory::turing::Machine;
use crate::theory::working::epsilon::{self, Convention};
use crate::theory::{Cfg, Chore, Item, Language, Nfa, Rule};

/// One way to write a language, in its format's own structure.
#[derive(Clone, Copy)]
enum Way {
    Regex,
    Automaton(fn(&Language) -> Option<Nfa>),
    Grammar(fn(&Language) -> Option<Cfg>),
    Pda,
    Tm,
}

/// Plainest first.
const WAYS: [Way; 11] = [
    Way::Regex,
    Way::Automaton(dfa_without_sink),
    Way::Automaton(complete_dfa),
    Way::Automaton(epsilon_free_nfa),
    Way::Automaton(reversed_dfa_of_reversal),
    Way::Grammar(plain_grammar),
    Way::Grammar(left_linear_grammar),
    Way::Grammar(epsilon_free_grammar),
    Way::Grammar(chomsky_grammar),
    Way::Pda,
    Way::Tm,
];

/// The models of the kinds that the form allows; not all of them meet its requirements. Each is
/// built only when it is asked for.
pub fn candidates(
    form: &Form,
    language: &Language,
    settings: &Settings,
) -> impl Iterator<Item = Model> {
    WAYS.into_iter()
        .filter(|way| form.allows(way.format()))
        .filter_map(|way| way.write(language, settings))
}

impl Way {
    fn format(self) -> Format {
        match self {
            Self::Regex => Format::Regex,
            Self::Automaton(_) => Format::Automaton,
            Self::Grammar(_) => Format::Grammar,
            Self::Pda => Format::Pda,
            Self::Tm => Format::Tm,
        }
    }

    fn write(self, language: &Language, settings: &Settings) -> Option<Model> {
        let alphabet = &settings.alphabet;
        Some(match self {
            Self::Regex => {
                let budget = &mut Chore::Writing.budget();
                let regex = short_regex(language.as_regular()?, budget).ok()?;
                Model::Regex(Expression::of(regex))
            }
            Self::Automaton(build) => Model::Automaton(Automaton::numbered(build(language)?)),
            Self::Grammar(build) => Model::Grammar(Grammar::lettered(build(language)?, alphabet)),
            Self::Pda => {
                let grammar = Grammar::lettered(language.grammar()?, alphabet);
                Model::Pda(Pushdown::of_grammar(&grammar, alphabet))
            }
            Self::Tm => {
                let dfa = language.dfa(&mut Chore::Writing.budget())?;
                Model::Tm(Turing::numbered(
                    Machine::of_dfa(&dfa, settings.extent),
                    alphabet,
                ))
            }
        })
    }
}

fn dfa_without_sink(language: &Language) -> Option<Nfa> {
    Some(complete_dfa(language)?.trimmed())
}

fn complete_dfa(language: &Language) -> Option<Nfa> {
    let regular = language.as_regular()?;
    let minimal = regular.minimal_dfa(&mut Chore::Writing.budget()).ok()?;
    Some(minimal.to_nfa())
}

fn epsilon_free_nfa(language: &Language) -> Option<Nfa> {
    let nfa = language.as_regular()?.nfa();
    let without = epsilon::remove(nfa, Convention::Before, &mut Chore::Writing.budget()).ok()?;
    Some(without.trimmed())
}

/// Small where the DFA is huge, for languages such as "the fifth symbol from the end is 1".
fn reversed_dfa_of_reversal(language: &Language) -> Option<Nfa> {
    let nfa = complete_dfa(&language.reverse())?.reversed().trimmed();
    if nfa.starts.is_empty() {
        return None;
    }
    Some(nfa)
}

/// Right-linear if the language is regular.
fn plain_grammar(language: &Language) -> Option<Cfg> {
    match complete_dfa(language) {
        Some(dfa) => Some(Cfg::from_nfa(&dfa)),
        None => language.grammar(),
    }
}

fn left_linear_grammar(language: &Language) -> Option<Cfg> {
    Some(Cfg::from_nfa(&complete_dfa(&language.reverse())?).reversed())
}

/// With ε only from a new start variable. For a regular language this is in Greibach normal form.
fn epsilon_free_grammar(language: &Language) -> Option<Cfg> {
    const START: usize = 0;
    let mut grammar = Cfg::new(language.symbols());
    let old_start = grammar.embed(&plain_grammar(language)?);
    grammar.add_rule(START, [Item::Variable(old_start)]);
    let mut proper = grammar.proper(&mut Chore::Writing.budget()).ok()?;
    if grammar.nullable()[START] {
        proper.rules.push(Rule {
            head: START,
            body: Vec::new(),
        });
    }
    Some(proper.trimmed())
}

fn chomsky_grammar(language: &Language) -> Option<Cfg> {
    let grammar = plain_grammar(language)?;
    grammar.to_cnf(&mut Chore::Writing.budget()).ok()
}
