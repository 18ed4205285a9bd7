//! Seeded random regexes, automata, grammars and descriptions, small enough for brute force.
//!
//! Each `match` on a random number is a table of weights. Some tests count how many of their cases
//! were interesting, so changing a weight, or the order of the draws, can change those counts.

use crate::theory::cfg::pda::{Acceptance, Move};
use crate::theory::description::{Condition, Number, Place, Relation};
use crate::theory::random::Random;
use crate::theory::turing::{self, Extent, Machine, Mark, Shift};
use crate::theory::{Cfg, Item, Nfa, Pda, Regex, State, Symbol};

/// The size of the alphabet of every PDA and description.
const SYMBOLS: usize = 2;
const PDA_STATES: usize = 2;
const STACK_SYMBOLS: usize = 2;

/// A regex with `size` leaves and repetitions in all.
pub fn regex(random: &mut Random, symbols: usize, size: usize) -> Regex {
    if size <= 1 {
        return match random.below(24) {
            0 => Regex::Empty,
            1 | 2 => Regex::Epsilon,
            _ => Regex::Symbol(symbol(random, symbols)),
        };
    }
    let left_size = 1 + random.below(size - 1);
    let two_parts = |random: &mut Random| {
        let left = regex(random, symbols, left_size);
        let right = regex(random, symbols, size - left_size);
        vec![left, right]
    };
    match random.below(10) {
        0..=3 => Regex::Concat(two_parts(random)),
        4..=6 => Regex::Union(two_parts(random)),
        7 | 8 => Regex::Star(Box::new(regex(random, symbols, size - 1))),
        _ => Regex::Plus(Box::new(regex(random, symbols, size - 1))),
    }
}

pub fn nfa(random: &mut Random, symbols: usize, states: usize) -> Nfa {
    let mut nfa = Nfa::new(symbols);
    nfa.starts.push(State::FIRST);
    for _ in 0..states {
        nfa.add_state(one_in(random, 3));
    }
    for _ in 0..states * (symbols + 1) {
        let label = label(random, symbols, 6);
        let from = state(random, states);
        let to = state(random, states);
        nfa.add_arrow(from, label, to);
    }
    nfa.arrows.sort();
    nfa.arrows.dedup();
    nfa
}

/// Up to three variables, each with two or three rules of up to three items.
pub fn grammar(random: &mut Random, symbols: usize) -> Cfg {
    let mut grammar = Cfg::new(symbols);
    grammar.variables = 1 + random.below(3);
    for head in 0..grammar.variables {
        let rules = 2 + random.below(2);
        for _ in 0..rules {
            let length = random.below(4);
            let body: Vec<Item> = (0..length).map(|_| item(random, &grammar)).collect();
            grammar.add_rule(head, body);
        }
    }
    grammar
}

pub fn item(random: &mut Random, grammar: &Cfg) -> Item {
    match random.below(5) {
        0..=2 => Item::Terminal(symbol(random, grammar.symbols)),
        _ => Item::Variable(random.below(grammar.variables)),
    }
}

/// Its ε-moves never lengthen the stack, so that every search for a run ends.
pub fn pda(random: &mut Random) -> Pda {
    let move_count = 3 + random.below(5);
    let moves = (0..move_count).map(|_| pda_move(random)).collect();
    let acceptance = pick(
        random,
        &[
            Acceptance::FinalState,
            Acceptance::EmptyStack,
            Acceptance::Both,
        ],
    );
    let bottom = pick(random, &[Some(0), None]);
    Pda {
        symbols: SYMBOLS,
        stack_symbols: STACK_SYMBOLS,
        start: State::FIRST,
        accepting: vec![one_in(random, 4), true],
        bottom,
        acceptance,
        moves,
    }
}

fn pda_move(random: &mut Random) -> Move {
    let read = label(random, SYMBOLS, 4);
    let pop = stack_word(random, 2);
    let longest_push = if read.is_some() { 3 } else { pop.len() };
    let push = stack_word(random, longest_push);
    Move {
        from: state(random, PDA_STATES),
        read,
        pop,
        push,
        to: state(random, PDA_STATES),
    }
}

fn stack_word(random: &mut Random, longest: usize) -> Vec<usize> {
    let length = random.below(longest + 1);
    (0..length).map(|_| random.below(STACK_SYMBOLS)).collect()
}

/// Over two symbols, with `depth` levels of connectives.
pub fn condition(random: &mut Random, depth: usize) -> Condition {
    if depth == 0 {
        return simple_condition(random);
    }
    let inner = |random: &mut Random| condition(random, depth - 1);
    match random.below(4) {
        0 => inner(random).negated(),
        1 => Condition::All(vec![inner(random), inner(random)]),
        2 => Condition::Any(vec![inner(random), inner(random)]),
        _ => Condition::EveryPrefix(Box::new(inner(random))),
    }
}

fn simple_condition(random: &mut Random) -> Condition {
    match random.below(5) {
        0 => {
            let places = [Place::Anywhere, Place::Start, Place::End, Place::Whole];
            Condition::Has(pick(random, &places), regex(random, SYMBOLS, 4))
        }
        1 => Condition::At(pick(random, &[1, 3, -1, -3]), symbol(random, SYMBOLS)),
        _ => {
            let left_depth = random.below(4);
            let right_depth = random.below(2);
            Condition::Compare(
                number(random, left_depth),
                Relation::ALL[random.below(Relation::ALL.len())],
                number(random, right_depth),
            )
        }
    }
}

fn number(random: &mut Random, depth: usize) -> Number {
    if depth == 0 {
        return simple_number(random);
    }
    let inner = |random: &mut Random| Box::new(number(random, depth - 1));
    match random.below(5) {
        0 => Number::Sum(inner(random), inner(random)),
        1 => Number::Times(inner(random), pick(random, &[-2, -1, 0, 1, 2])),
        2 => Number::Remainder(inner(random), pick(random, &[2, 3, 4])),
        3 => Number::Abs(inner(random)),
        _ => number(random, depth - 1),
    }
}

fn simple_number(random: &mut Random) -> Number {
    match random.below(4) {
        0 => Number::Constant(pick(random, &[-1, 0, 1, 2, 3, 4])),
        1 => Number::Value(vec![0, 1]),
        2 => Number::Count(Regex::any_symbol(SYMBOLS)),
        _ => {
            let length = 1 + random.below(2);
            let word: Vec<Symbol> = (0..length).map(|_| symbol(random, SYMBOLS)).collect();
            Number::Count(Regex::word(&word))
        }
    }
}

/// A symbol, or ε one time in `epsilon_odds`.
fn label(random: &mut Random, symbols: usize, epsilon_odds: usize) -> Option<Symbol> {
    if one_in(random, epsilon_odds) {
        None
    } else {
        Some(symbol(random, symbols))
    }
}

fn symbol(random: &mut Random, symbols: usize) -> Symbol {
    Symbol::new(random.below(symbols))
}

fn state(random: &mut Random, states: usize) -> State {
    State::new(random.below(states))
}

fn one_in(random: &mut Random, odds: usize) -> bool {
    random.below(odds) == 0
}

fn pick<T: Copy>(random: &mut Random, choices: &[T]) -> T {
    choices[random.below(choices.len())]
}

/// Over two symbols and the blank, with one tape or two, and now and then a choice of moves.
pub fn machine(random: &mut Random) -> Machine {
    let (states, tapes) = (2 + random.below(3), 1 + random.below(4) / 3);
    let mut moves = Vec::new();
    for _ in 0..2 + random.below(12) {
        let mut action = || turing::Action {
            read: Mark(random.below(3) as u16),
            write: Mark(random.below(3) as u16),
            shift: [Shift::Left, Shift::Right, Shift::Right, Shift::Stay][random.below(4)],
        };
        let step = turing::Move {
            actions: (0..tapes).map(|_| action()).collect(),
            from: State::new(random.below(states - 1)),
            to: State::new(random.below(states)),
        };
        let clashes =
            |other: &turing::Move| other.from == step.from && other.reads() == step.reads();
        if !moves.contains(&step) && (!moves.iter().any(clashes) || random.below(8) == 0) {
            moves.push(step);
        }
    }
    Machine {
        symbols: 2,
        tapes,
        extent: [Extent::TwoWay, Extent::OneWay][random.below(2)],
        start: State::FIRST,
        accepting: (0..states).map(|state| state == states - 1).collect(),
        moves,
        starts_on_a_blank: false,
    }
}
