//! Grammars, a variable a line, and their rules and sentential forms.

use super::symbols::alphabet_line;
use crate::notation::Grammar;
use crate::theory::{Alphabet, Item, Rule};

/// These mean something in some notation for grammars. If one terminal has any, all are quoted.
const SIGNS_OF_GRAMMARS: [char; 12] = ['|', '<', '>', '\'', ',', ';', '.', '=', ':', '#', '%', '$'];

pub fn grammar(grammar: &Grammar, alphabet: &Alphabet) -> String {
    // Every symbol counts as used, so the alphabet is stated only if it has long names.
    let mut text = alphabet_line(alphabet, alphabet.symbols());
    for (name, rules) in grammar.names.iter().zip(grammar.cfg.alternatives()) {
        let bodies: Vec<_> = rules
            .iter()
            .map(|&rule| form(&grammar.cfg.rules[rule].body, grammar, alphabet))
            .collect();
        if bodies.is_empty() {
            text += &format!("{name} -> ∅\n");
        } else {
            text += &format!("{name} -> {}\n", bodies.join(" | "));
        }
    }
    text
}

pub fn rule(rule: &Rule, grammar: &Grammar, alphabet: &Alphabet) -> String {
    let head = &grammar.names[rule.head];
    format!("{head} -> {}", form(&rule.body, grammar, alphabet))
}

/// A sentential form, with spaces where names are longer than a letter.
pub fn form(items: &[Item], grammar: &Grammar, alphabet: &Alphabet) -> String {
    if items.is_empty() {
        return alphabet.epsilon().to_owned();
    }
    let needs_quotes = alphabet
        .names()
        .iter()
        .any(|name| name.contains(SIGNS_OF_GRAMMARS));
    let name = |item: &Item| match *item {
        Item::Terminal(symbol) if needs_quotes => format!("\"{}\"", alphabet.name(symbol)),
        Item::Terminal(symbol) => alphabet.name(symbol).to_owned(),
        Item::Variable(variable) => grammar.names[variable].clone(),
    };
    let names: Vec<_> = items.iter().map(name).collect();

    let is_compact = !needs_quotes
        && alphabet.is_compact()
        && grammar.names.iter().all(|name| name.chars().count() == 1);
    names.join(if is_compact { "" } else { " " })
}
