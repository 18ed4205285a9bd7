//! Finding the DFA of a grammar that is regular in disguise.

use rustc_hash::FxHashMap;

use crate::theory::regular::product::equal;
use crate::theory::slices::{GrammarSlices, Slice, Store};
use crate::theory::{Budget, Cfg, Dfa, Item, Limited, Nfa, Regular, State, Symbol};

/// The exact minimal DFA, if one is found.
pub fn to_dfa(grammar: &Cfg, budget: &mut Budget) -> Option<Dfa> {
    let grammar = grammar.trimmed();
    let grown = budget.share(2, |part| grow(&grammar, part)).ok().flatten();
    grown.or_else(|| guess(&grammar, budget).ok().flatten())
}

/// Joins two states by the words of a form, given an automaton for each variable.
fn connect(
    nfa: &mut Nfa,
    from: State,
    form: &[Item],
    to: State,
    known: &[Nfa],
    budget: &mut Budget,
) -> Limited<()> {
    let mut here = from;
    for &item in form {
        budget.spend(
            16 + item
                .variable()
                .map_or(0, |variable| 16 * known[variable].arrows.len()),
        )?;
        let next = nfa.add_state(false);
        match item {
            Item::Terminal(symbol) => nfa.add_arrow(here, Some(symbol), next),
            Item::Variable(variable) => nfa.embed(here, &known[variable], next),
        }
        here = next;
    }
    nfa.add_arrow(here, None, to);
    Ok(())
}

fn minimal(nfa: Nfa, budget: &mut Budget) -> Limited<Dfa> {
    budget.spend(16 * nfa.arrows.len() + 200)?;
    Regular::from_nfa(nfa.trimmed()).minimal_dfa(budget)
}

/// Grows each variable's language from ∅. A round keeps one variable of each rule, puts what is known so far for
/// the others, and solves the linear grammar that results. What is known never exceeds the truth, and once a round
/// adds nothing it satisfies every rule, so it is the truth. Over one symbol order is immaterial, so any variable
/// can be the one kept, and the rounds are then sure to end (Hopkins and Kozen).
fn grow(grammar: &Cfg, budget: &mut Budget) -> Limited<Option<Dfa>> {
    let mut terminals = grammar
        .rules
        .iter()
        .flat_map(|rule| &rule.body)
        .filter_map(|item| item.terminal());
    let unary = terminals
        .next()
        .is_none_or(|first| terminals.all(|other| other == first));
    let mut known = vec![Dfa::constant(grammar.symbols, false); grammar.variables];
    for round in 0..2 * grammar.variables + 4 {
        let automata: Vec<_> = known.iter().map(|dfa| dfa.to_nfa().trimmed()).collect();
        let (rightwards, outside) = (unary || round % 2 == 0, grammar.variables);
        let mut nfa = Nfa {
            accepting: vec![false; outside + 1],
            ..Nfa::new(grammar.symbols)
        };
        for rule in &grammar.rules {
            let edge = if rightwards {
                rule.body.len().wrapping_sub(1)
            } else {
                0
            };
            let variables = rule
                .body
                .iter()
                .enumerate()
                .filter_map(|(at, item)| Some((at, item.variable()?)));
            let kept = variables.filter(|(at, _)| unary || *at == edge);
            let shortened = kept.map(|(at, variable)| {
                ([&rule.body[..at], &rule.body[at + 1..]].concat(), variable)
            });
            for (form, other) in shortened.chain([(rule.body.clone(), outside)]) {
                let (from, to) = if rightwards {
                    (rule.head, other)
                } else {
                    (other, rule.head)
                };
                connect(
                    &mut nfa,
                    State::new(from),
                    &form,
                    State::new(to),
                    &automata,
                    budget,
                )?;
            }
        }
        let solved = (0..grammar.variables).map(|variable| {
            let (start, end) = if rightwards {
                (variable, outside)
            } else {
                (outside, variable)
            };
            let mut own = Nfa {
                starts: vec![State::new(start)],
                ..nfa.clone()
            };
            own.accepting[end] = true;
            minimal(own, budget)
        });
        let solved = solved.collect::<Limited<Vec<_>>>()?;
        if solved == known {
            return Ok(known.into_iter().next());
        }
        known = solved;
    }
    Ok(None)
}

/// Guesses each variable's DFA from its short words. The equations of a grammar without ε-rules and unit rules have
/// only one solution among languages without ε, so guesses that satisfy them all are right.
fn guess(original: &Cfg, budget: &mut Budget) -> Limited<Option<Dfa>> {
    let grammar = super::cleaned(original, budget)?;
    let (mut store, mut slices) = (Store::new(grammar.symbols), GrammarSlices::new(&grammar));
    'depths: for depth in [4, 8] {
        let mut guesses = Vec::new();
        for variable in (0..grammar.variables).map(Item::Variable) {
            let words =
                (0..=2 * depth).map(|length| slices.of(variable, length, &mut store, budget));
            let Some(nfa) = learn(
                words.collect::<Limited<_>>()?,
                depth,
                grammar.symbols,
                &store,
                budget,
            )?
            else {
                continue 'depths;
            };
            guesses.push(nfa);
        }
        for (variable, rules) in grammar.alternatives().iter().enumerate() {
            let mut sum = Nfa {
                starts: vec![State::FIRST],
                accepting: vec![false, true],
                ..Nfa::new(grammar.symbols)
            };
            for &rule in rules {
                connect(
                    &mut sum,
                    State::FIRST,
                    &grammar.rules[rule].body,
                    State::new(1),
                    &guesses,
                    budget,
                )?;
            }
            if !equal(
                &Regular::from_nfa(sum),
                &Regular::from_nfa(guesses[variable].clone()),
                budget,
            )? {
                continue 'depths;
            }
        }
        let mut whole = guesses.swap_remove(0);
        let empty_word = whole.add_state(original.nullable()[0]);
        whole.starts.push(empty_word);
        return minimal(whole, budget).map(Some);
    }
    Ok(None)
}

/// The automaton whose states are the prefixes, identified when no suffix of at most `depth` symbols separates them.
fn learn(
    words: Vec<Slice>,
    depth: usize,
    symbols: usize,
    store: &Store,
    budget: &mut Budget,
) -> Limited<Option<Nfa>> {
    let mut nfa = Nfa {
        starts: vec![State::FIRST],
        ..Nfa::new(symbols)
    };
    let mut numbers = FxHashMap::from_iter([(words[..=depth].to_vec(), 0)]);
    let mut futures = vec![words];
    while let Some(future) = futures.get(nfa.len()).cloned() {
        let state = nfa.add_state(future[0] == Slice::EMPTY_WORD);
        for symbol in Symbol::all(symbols) {
            budget.spend(16 + 4 * future.len())?;
            let rest: Vec<_> = future[1..]
                .iter()
                .map(|&slice| store.after(slice, symbol))
                .collect();
            let Some(near) = rest.get(..=depth) else {
                return Ok(None);
            };
            let next = *numbers.entry(near.to_vec()).or_insert(futures.len());
            futures.extend((next == futures.len()).then_some(rest));
            nfa.add_arrow(state, Some(symbol), State::new(next));
        }
    }
    Ok(Some(nfa.trimmed()))
}
