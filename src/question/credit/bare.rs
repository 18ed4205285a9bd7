//! Answers that take no thought to write, yet are a few edits away from many targets.

use crate::notation::Model;
use crate::theory::{Regex, Rule};

/// Whether an answer that accepts everything or nothing is just a way to write that, and no attempt
/// that went wrong.
pub fn is_bare(model: &Model, symbols: usize) -> bool {
    match model {
        Model::Regex(expression) => is_bare_regex(&expression.regex, symbols),
        Model::Automaton(automaton) => automaton.nfa.reachable().len() <= 1,
        Model::Grammar(grammar) => {
            let terminals =
                |rule: &Rule| rule.body.iter().filter_map(|item| item.terminal()).count();
            let rules = &grammar.cfg.rules;
            let all_terminals: usize = rules.iter().map(terminals).sum();
            rules
                .iter()
                .all(|rule| rule.head == 0 && terminals(rule) <= 1)
                && all_terminals.is_multiple_of(symbols)
        }
        Model::Pda(pushdown) => pushdown.pda.moves.iter().all(|step| step.pop == step.push),
        Model::Tm(turing) => turing
            .machine
            .moves
            .iter()
            .all(|step| step.from == turing.machine.start),
    }
}

/// Each factor has each symbol just once, as `(a+b)*` and `(a*b*)*` do, or has none.
fn is_bare_regex(regex: &Regex, symbols: usize) -> bool {
    match regex {
        Regex::Concat(factors)
            if factors
                .iter()
                .all(|factor| factor.leaves().len() == symbols) =>
        {
            true
        }
        _ => regex.leaves().len() <= symbols,
    }
}

/// The share of an answer's symbols that are not inside a regex on an arrow or in a rule.
pub fn plain_share(model: &Model) -> f64 {
    let mut plain = 0;
    let mut all = 0;
    let mut count = |symbols: usize, is_plain: bool| {
        all += symbols;
        plain += if is_plain { symbols } else { 0 };
    };
    match model {
        Model::Automaton(automaton) => {
            for arrow in &automaton.nfa.arrows {
                count(
                    usize::from(arrow.label.is_some()),
                    automaton.is_plain(arrow),
                );
            }
        }
        Model::Grammar(grammar) => {
            for rule in &grammar.cfg.rules {
                let terminals = rule.body.iter().filter_map(|item| item.terminal());
                count(terminals.count(), grammar.is_plain(rule));
            }
        }
        Model::Regex(_) | Model::Pda(_) | Model::Tm(_) => {}
    }
    plain as f64 / all.max(1) as f64
}
