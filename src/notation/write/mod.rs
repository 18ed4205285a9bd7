//! Languages as text, in forms that read back as the same language.

pub mod drawing;
pub mod jflap;
pub mod layout;
mod regex;

use std::collections::BTreeMap;

pub use regex::{Signs, regex};

use super::{Automaton, Grammar, Model, Pushdown, Settings};
use crate::theory::cfg::pda::Move;
use crate::theory::{Alphabet, Item, Rule, State, Symbol};

pub fn model(model: &Model, settings: &Settings) -> String {
    match model {
        Model::Regex(expression) => {
            regex(&expression.regex, &settings.alphabet, settings.syntax) + "\n"
        }
        Model::Automaton(automaton) if automaton.is_table => table(automaton, &settings.alphabet),
        Model::Automaton(automaton) => lines(automaton, &settings.alphabet),
        Model::Grammar(own) => grammar(own, &settings.alphabet),
        Model::Pda(own) => pushdown(own, &settings.alphabet),
    }
}

pub fn label(label: Option<Symbol>, alphabet: &Alphabet) -> &str {
    label.map_or(alphabet.epsilon(), |symbol| alphabet.name(symbol))
}

fn is_plain(name: &str) -> bool {
    name.chars().all(char::is_alphanumeric)
}

/// The labels between each pair of states: one list, and one apiece for symbols that are punctuation.
pub fn merged_arrows(automaton: &Automaton, alphabet: &Alphabet) -> Vec<(State, String, State)> {
    let mut pairs: BTreeMap<_, Vec<_>> = BTreeMap::new();
    automaton.nfa.arrows.iter().for_each(|arrow| {
        pairs
            .entry((arrow.from, arrow.to))
            .or_default()
            .push(arrow.label)
    });
    let mut arrows = Vec::new();
    for ((from, to), mut labels) in pairs {
        labels.sort();
        labels.dedup();
        let (plain, signs): (Vec<_>, Vec<_>) = labels
            .into_iter()
            .partition(|&own| is_plain(label(own, alphabet)) && !alphabet.uses(','));
        let groups = signs
            .chunks(1)
            .chain([&plain[..]])
            .filter(|group| !group.is_empty());
        arrows.extend(groups.map(|group| (from, group.to_vec(), to)));
    }
    arrows.sort();
    let joined = |labels: Vec<_>| {
        labels
            .into_iter()
            .map(|own| label(own, alphabet))
            .collect::<Vec<_>>()
            .join(",")
    };
    arrows
        .into_iter()
        .map(|(from, labels, to)| (from, joined(labels), to))
        .collect()
}

fn header(automaton: &Automaton) -> String {
    let list = |states: Vec<State>| {
        states
            .iter()
            .map(|&state| &automaton.names[state][..])
            .collect::<Vec<_>>()
            .join(", ")
    };
    let accepting = list(automaton.nfa.finals().collect());
    format!(
        "start: {}\naccept: {}\n",
        list(automaton.nfa.starts.clone()),
        if accepting.is_empty() {
            "none"
        } else {
            &accepting
        }
    )
}

/// A line that states the alphabet, where it could not be told from the symbols used.
pub fn alphabet_line(alphabet: &Alphabet, used: impl Iterator<Item = Symbol>) -> String {
    let all_used = used.collect::<std::collections::BTreeSet<_>>().len() == alphabet.len();
    if all_used && alphabet.is_compact() {
        String::new()
    } else {
        format!("alphabet: {}\n", alphabet.names().join(" "))
    }
}

pub fn lines(automaton: &Automaton, alphabet: &Alphabet) -> String {
    let (names, nfa) = (&automaton.names, &automaton.nfa);
    let arrows = merged_arrows(automaton, alphabet)
        .into_iter()
        .map(|(from, label, to)| {
            // A lone `{p,q}` would be read as two states unless an arrow leaves the state of that name.
            let is_set = names[to].starts_with(['{', '∅'])
                && !nfa.arrows.iter().any(|arrow| arrow.from == to);
            format!(
                "{} {label} -> {}\n",
                names[from],
                if is_set {
                    format!("{{{}}}", names[to])
                } else {
                    names[to].clone()
                }
            )
        });
    alphabet_line(alphabet, nfa.arrows.iter().filter_map(|arrow| arrow.label))
        + &header(automaton)
        + &arrows.collect::<String>()
}

/// The heading and the rows of the transition table.
pub fn table_rows(automaton: &Automaton, alphabet: &Alphabet) -> Vec<Vec<String>> {
    let nfa = &automaton.nfa;
    let columns: Vec<_> = alphabet
        .symbols()
        .map(Some)
        .chain(nfa.has_epsilon().then_some(None))
        .collect();
    let simulator = nfa.simulator();
    let heading = [String::new()].into_iter().chain(
        columns
            .iter()
            .map(|&column| label(column, alphabet).to_owned()),
    );
    let rows = State::all(nfa.len()).map(|state| {
        let marks = match (nfa.starts.contains(&state), nfa.accepting[state]) {
            (true, true) => "->*",
            (true, false) => "-> ",
            (false, true) => "  *",
            (false, false) => "   ",
        };
        let cells = columns
            .iter()
            .map(|&column| match simulator.targets(&[state], column)[..] {
                [] => "-".to_owned(),
                [only] => automaton.names[only].clone(),
                ref several => automaton.set_name(several),
            });
        [format!("{marks} {}", automaton.names[state])]
            .into_iter()
            .chain(cells)
            .collect()
    });
    [heading.collect()].into_iter().chain(rows).collect()
}

pub fn table(automaton: &Automaton, alphabet: &Alphabet) -> String {
    let fits = alphabet.len() > 0
        && alphabet
            .names()
            .iter()
            .all(|name| !name.contains(['*', '>', '=', ':', '|', ',', ';', '-']));
    if fits {
        aligned(&table_rows(automaton, alphabet))
    } else {
        lines(automaton, alphabet)
    }
}

/// Rows in columns, two spaces apart.
pub fn aligned(rows: &[Vec<String>]) -> String {
    let width = |column| {
        rows.iter()
            .filter_map(|row| row.get(column))
            .map(|cell: &String| cell.chars().count())
            .max()
            .unwrap_or(0)
            .min(200)
    };
    let widths: Vec<_> = (0..rows.iter().map(Vec::len).max().unwrap_or(0))
        .map(width)
        .collect();
    let line = |row: &Vec<String>| {
        row.iter()
            .zip(&widths)
            .map(|(cell, &width)| format!("{cell:width$}  "))
            .collect::<String>()
    };
    rows.iter()
        .map(|row| line(row).trim_end().to_owned() + "\n")
        .collect()
}

/// A sentential form, with spaces where names are longer than a letter.
pub fn form(items: &[Item], grammar: &Grammar, alphabet: &Alphabet) -> String {
    let needs_quotes =
        |name: &str| name.contains(['|', '<', '>', '\'', ',', ';', '.', '=', ':', '#', '%', '$']);
    let quoting = alphabet.names().iter().any(|name| needs_quotes(name));
    let compact = alphabet.is_compact()
        && grammar.names.iter().all(|name| name.chars().count() == 1)
        && !quoting;
    let name = |item: &Item| match *item {
        Item::Terminal(symbol) if quoting => format!("\"{}\"", alphabet.name(symbol)),
        Item::Terminal(symbol) => alphabet.name(symbol).to_owned(),
        Item::Variable(variable) => grammar.names[variable].clone(),
    };
    if items.is_empty() {
        alphabet.epsilon().to_owned()
    } else {
        items
            .iter()
            .map(name)
            .collect::<Vec<_>>()
            .join(if compact { "" } else { " " })
    }
}

pub fn rule(rule: &Rule, grammar: &Grammar, alphabet: &Alphabet) -> String {
    format!(
        "{} -> {}",
        grammar.names[rule.head],
        form(&rule.body, grammar, alphabet)
    )
}

pub fn grammar(grammar: &Grammar, alphabet: &Alphabet) -> String {
    let lines = grammar
        .cfg
        .alternatives()
        .into_iter()
        .zip(&grammar.names)
        .map(|(rules, name)| {
            let bodies: Vec<_> = rules
                .iter()
                .map(|&rule| form(&grammar.cfg.rules[rule].body, grammar, alphabet))
                .collect();
            format!(
                "{name} -> {}\n",
                if bodies.is_empty() {
                    "∅".to_owned()
                } else {
                    bodies.join(" | ")
                }
            )
        });
    let stated = if alphabet.is_compact() {
        String::new()
    } else {
        alphabet_line(alphabet, alphabet.symbols())
    };
    stated + &lines.collect::<String>()
}

pub fn stack(symbols: &[usize], pushdown: &Pushdown) -> String {
    let separator = if pushdown
        .stack_names
        .iter()
        .all(|name| name.chars().count() == 1)
    {
        ""
    } else {
        " "
    };
    let names: Vec<_> = symbols
        .iter()
        .map(|&symbol| &pushdown.stack_names[symbol][..])
        .collect();
    if names.is_empty() {
        "ε".to_owned()
    } else {
        names.join(separator)
    }
}

pub fn pda_move(step: &Move, pushdown: &Pushdown, alphabet: &Alphabet) -> String {
    let (names, [pop, push]) = (
        &pushdown.states.names,
        [&step.pop, &step.push].map(|symbols| stack(symbols, pushdown)),
    );
    format!(
        "{} {}, {pop} -> {}, {push}",
        names[step.from],
        label(step.read, alphabet),
        names[step.to]
    )
}

pub fn pushdown(pushdown: &Pushdown, alphabet: &Alphabet) -> String {
    let pda = &pushdown.pda;
    let mut states = pushdown.states.clone();
    states.nfa.accepting.clone_from(&pda.accepting);
    states.nfa.starts = vec![pda.start];
    let stated = alphabet_line(alphabet, pda.moves.iter().filter_map(|step| step.read));
    let bottom = pda
        .bottom
        .map_or("none", |symbol| &pushdown.stack_names[symbol]);
    let moves: String = pda
        .moves
        .iter()
        .map(|step| pda_move(step, pushdown, alphabet) + "\n")
        .collect();
    format!(
        "{stated}{}stack: {}\nbottom: {bottom}\n{moves}",
        header(&states),
        pushdown.stack_names.join(" ")
    )
}
