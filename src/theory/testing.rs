//! Seeded random languages, and definitions of their words that are too plain to be wrong.

use std::collections::BTreeSet;

use super::cfg::pda::{Acceptance, Move};
use super::description::{Condition, Number, Place, Relation};
use super::random::Random;
use super::{Cfg, Item, Nfa, Pda, Regex, State, Symbol, Word};

pub type Words = BTreeSet<Word>;

/// Every word up to a length, in the order of counterexamples.
pub fn all_words(symbols: usize, longest: usize) -> Vec<Word> {
    let mut words = vec![Word::new()];
    let mut done = 0;
    while let Some(word) = words.get(done).filter(|word| word.len() < longest).cloned() {
        words.extend(Symbol::all(symbols).map(|symbol| [&word[..], &[symbol]].concat()));
        done += 1;
    }
    words
}

pub fn joined(left: &Words, right: &Words, longest: usize) -> Words {
    let pairs = left.iter().flat_map(|a| right.iter().map(move |b| (a, b)));
    pairs
        .filter(|(a, b)| a.len() + b.len() <= longest)
        .map(|(a, b)| [&a[..], b].concat())
        .collect()
}

pub fn repeated(words: &Words, longest: usize) -> Words {
    (0..longest).fold([Word::new()].into(), |all: Words, _| {
        &all | &joined(&all, words, longest)
    })
}

pub fn regex_words(regex: &Regex, longest: usize) -> Words {
    let parts = regex
        .children()
        .iter()
        .map(|part| regex_words(part, longest));
    match regex {
        Regex::Empty => Words::new(),
        Regex::Symbol(symbol) => [vec![*symbol]].into(),
        Regex::Epsilon | Regex::Concat(_) => parts.fold([Word::new()].into(), |all, part| {
            joined(&all, &part, longest)
        }),
        Regex::Union(_) => parts.flatten().collect(),
        Regex::Star(_) => repeated(&parts.flatten().collect(), longest),
        Regex::Plus(_) => {
            let inner = parts.flatten().collect();
            joined(&inner, &repeated(&inner, longest), longest)
        }
    }
}

pub fn grammar_words(grammar: &Cfg, longest: usize) -> Words {
    let mut known = vec![Words::new(); grammar.variables];
    loop {
        let before = known.clone();
        for rule in &grammar.rules {
            let words =
                rule.body
                    .iter()
                    .fold([Word::new()].into(), |all: Words, item| match item {
                        Item::Terminal(symbol) => joined(&all, &[vec![*symbol]].into(), longest),
                        Item::Variable(variable) => joined(&all, &known[*variable], longest),
                    });
            known[rule.head].extend(words);
        }
        if known == before {
            return known.swap_remove(0);
        }
    }
}

pub fn regex(random: &mut Random, symbols: usize, size: usize) -> Regex {
    if size <= 1 {
        return match random.below(24) {
            0 => Regex::Empty,
            1 | 2 => Regex::Epsilon,
            _ => Regex::Symbol(Symbol::new(random.below(symbols))),
        };
    }
    let cut = 1 + random.below(size - 1);
    match random.below(10) {
        0..=3 => Regex::Concat(vec![
            regex(random, symbols, cut),
            regex(random, symbols, size - cut),
        ]),
        4..=6 => Regex::Union(vec![
            regex(random, symbols, cut),
            regex(random, symbols, size - cut),
        ]),
        7 | 8 => Regex::Star(Box::new(regex(random, symbols, size - 1))),
        _ => Regex::Plus(Box::new(regex(random, symbols, size - 1))),
    }
}

pub fn nfa(random: &mut Random, symbols: usize, states: usize) -> Nfa {
    let mut nfa = Nfa {
        starts: vec![State::FIRST],
        accepting: (0..states).map(|_| random.below(3) == 0).collect(),
        ..Nfa::new(symbols)
    };
    for _ in 0..states * (symbols + 1) {
        let label = (random.below(6) > 0).then(|| Symbol::new(random.below(symbols)));
        nfa.add_arrow(
            State::new(random.below(states)),
            label,
            State::new(random.below(states)),
        );
    }
    nfa.arrows.sort();
    nfa.arrows.dedup();
    nfa
}

pub fn item(random: &mut Random, grammar: &Cfg) -> Item {
    match random.below(5) {
        0..=2 => Item::Terminal(Symbol::new(random.below(grammar.symbols))),
        _ => Item::Variable(random.below(grammar.variables)),
    }
}

pub fn grammar(random: &mut Random, symbols: usize) -> Cfg {
    let mut grammar = Cfg {
        variables: 1 + random.below(3),
        ..Cfg::new(symbols)
    };
    for head in 0..grammar.variables {
        for _ in 0..2 + random.below(2) {
            let body: Vec<_> = (0..random.below(4))
                .map(|_| item(random, &grammar))
                .collect();
            grammar.add_rule(head, body);
        }
    }
    grammar
}

/// Its ε-moves never lengthen the stack, so that every search for a run ends.
pub fn pda(random: &mut Random) -> Pda {
    let moves = (0..3 + random.below(5)).map(|_| {
        let read = (random.below(4) > 0).then(|| Symbol::new(random.below(2)));
        let pop: Vec<_> = (0..random.below(3)).map(|_| random.below(2)).collect();
        let push = (0..random.below(if read.is_some() { 4 } else { pop.len() + 1 }))
            .map(|_| random.below(2))
            .collect();
        Move {
            from: State::new(random.below(2)),
            read,
            pop,
            push,
            to: State::new(random.below(2)),
        }
    });
    let moves = moves.collect();
    let acceptance = [Acceptance::FinalState, Acceptance::EmptyStack][random.below(2)];
    let bottom = (random.below(2) == 0).then_some(0);
    Pda {
        symbols: 2,
        stack_symbols: 2,
        start: State::FIRST,
        accepting: vec![random.below(4) == 0, true],
        bottom,
        acceptance,
        moves,
    }
}

fn number(random: &mut Random, depth: usize) -> Number {
    let inner = |random: &mut Random| Box::new(number(random, depth - 1));
    match if depth == 0 {
        random.below(4)
    } else {
        4 + random.below(5)
    } {
        0 => Number::Constant(random.below(6) as i64 - 1),
        1 => Number::Value(vec![0, 1]),
        2 => Number::Count(Regex::any_symbol(2)),
        3 => Number::Count(Regex::word(&Word::from_iter(
            (0..=random.below(2)).map(|_| Symbol::new(random.below(2))),
        ))),
        4 => Number::Sum(inner(random), inner(random)),
        5 => Number::Times(inner(random), random.below(5) as i64 - 2),
        6 => Number::Remainder(inner(random), 2 + random.below(3) as i64),
        7 => Number::Abs(inner(random)),
        _ => *inner(random),
    }
}

/// Over two symbols.
pub fn condition(random: &mut Random, depth: usize) -> Condition {
    let inner = |random: &mut Random| condition(random, depth - 1);
    match if depth == 0 {
        random.below(5)
    } else {
        5 + random.below(4)
    } {
        0 => Condition::Has(
            [Place::Anywhere, Place::Start, Place::End, Place::Whole][random.below(4)],
            regex(random, 2, 4),
        ),
        1 => Condition::At(
            [1, 3, -1, -3][random.below(4)],
            Symbol::new(random.below(2)),
        ),
        2..=4 => {
            let depths = [random.below(4), random.below(2)];
            Condition::Compare(
                number(random, depths[0]),
                Relation::ALL[random.below(6)],
                number(random, depths[1]),
            )
        }
        5 => inner(random).negated(),
        6 => Condition::All(vec![inner(random), inner(random)]),
        7 => Condition::Any(vec![inner(random), inner(random)]),
        _ => Condition::EveryPrefix(Box::new(inner(random))),
    }
}
