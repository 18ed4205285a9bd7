//! An answer as it was written, whatever its notation.
//!
//! A `match` on [`Model`], [`Format`] or [`Kind`] has no wildcard arm, and a test checks that. So
//! when a kind of machine is added here, the compiler lists every place that must decide about it.

use super::{Automaton, Expression, Grammar, Pushdown, Turing};
use crate::theory::budget::Cost;
use crate::theory::{Budget, Language, Limited};

/// With the automata and grammars that are made from a model in comparing it.
const BYTES_A_PART: usize = 600;

#[derive(Clone, Debug)]
pub enum Model {
    Regex(Expression),
    Automaton(Automaton),
    Grammar(Grammar),
    Pda(Pushdown),
    Tm(Turing),
}

/// Which variant a model is. Its name is its key in an assignment.
#[derive(Clone, Copy, Debug, PartialEq, Eq, strum::IntoStaticStr, strum::VariantArray)]
#[strum(serialize_all = "kebab-case")]
pub enum Format {
    Regex,
    Automaton,
    Grammar,
    Pda,
    Tm,
}

/// A value of the setting `answer`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, strum::IntoStaticStr, strum::VariantArray)]
#[strum(serialize_all = "kebab-case")]
pub enum Kind {
    Regex,
    Dfa,
    Nfa,
    Grammar,
    Pda,
    Tm,
    /// Any of the others but a Turing machine.
    Any,
}

impl Model {
    pub fn format(&self) -> Format {
        match self {
            Self::Regex(_) => Format::Regex,
            Self::Automaton(_) => Format::Automaton,
            Self::Grammar(_) => Format::Grammar,
            Self::Pda(_) => Format::Pda,
            Self::Tm(_) => Format::Tm,
        }
    }

    /// The narrowest kind of answer that this is.
    pub fn kind(&self) -> Kind {
        match self {
            Self::Regex(_) => Kind::Regex,
            Self::Automaton(automaton) if automaton.is_dfa() => Kind::Dfa,
            Self::Automaton(_) => Kind::Nfa,
            Self::Grammar(_) => Kind::Grammar,
            Self::Pda(_) => Kind::Pda,
            Self::Tm(_) => Kind::Tm,
        }
    }

    pub fn language(&self, symbols: usize, budget: &mut Budget) -> Limited<Language> {
        budget.keep(Cost::of(self.size()) * BYTES_A_PART)?;
        Ok(match self {
            Self::Regex(expression) => Language::from_regex(expression.regex.clone(), symbols),
            Self::Automaton(automaton) => Language::from_nfa(automaton.nfa.clone()),
            Self::Grammar(grammar) => Language::from_cfg(&grammar.cfg),
            Self::Pda(pushdown) => Language::from_cfg(&pushdown.pda.to_cfg(budget)?),
            Self::Tm(turing) => Language::from_machine(turing.machine.clone()),
        })
    }

    /// Its symbols, arrows or moves, which powers can make far more than its text suggests.
    fn size(&self) -> usize {
        match self {
            Self::Regex(expression) => expression.regex.size(),
            Self::Automaton(automaton) => automaton.nfa.arrows.len(),
            Self::Grammar(grammar) => grammar.cfg.size(),
            Self::Pda(pushdown) => pushdown.pda.moves.len(),
            Self::Tm(turing) => turing.machine.moves.len(),
        }
    }

    pub fn into_turing(self) -> Option<Turing> {
        if let Self::Tm(turing) = self {
            Some(turing)
        } else {
            None
        }
    }

    pub fn into_grammar(self) -> Option<Grammar> {
        if let Self::Grammar(grammar) = self {
            Some(grammar)
        } else {
            None
        }
    }

    pub fn into_automaton(self) -> Option<Automaton> {
        if let Self::Automaton(automaton) = self {
            Some(automaton)
        } else {
            None
        }
    }
}

impl Format {
    pub fn noun(self) -> &'static str {
        match self {
            Self::Regex => "a regex",
            Self::Automaton => "an automaton",
            Self::Grammar => "a grammar",
            Self::Pda => "a PDA",
            Self::Tm => "a Turing machine",
        }
    }
}

impl Kind {
    pub fn is_among(self, kinds: &[Self]) -> bool {
        kinds.contains(&self) || self != Self::Tm && kinds.contains(&Self::Any)
    }

    pub fn noun(self) -> &'static str {
        match self {
            Self::Regex => "a regex",
            Self::Dfa => "a DFA",
            Self::Nfa => "an NFA",
            Self::Grammar => "a grammar",
            Self::Pda => "a PDA",
            Self::Tm => "a Turing machine",
            Self::Any => "any form",
        }
    }

    /// The format that an answer of this kind has, if there is just one.
    pub fn format(self) -> Option<Format> {
        match self {
            Self::Regex => Some(Format::Regex),
            Self::Dfa | Self::Nfa => Some(Format::Automaton),
            Self::Grammar => Some(Format::Grammar),
            Self::Pda => Some(Format::Pda),
            Self::Tm => Some(Format::Tm),
            Self::Any => None,
        }
    }
}
