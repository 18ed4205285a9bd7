//! The triple construction: variable [p X q] derives the words that take a machine from p to q while it pops X.
//!
//! It turns a PDA into a grammar, and intersects a grammar with a DFA.

use std::collections::BTreeSet;

use rustc_hash::FxHashMap;

use super::{Cfg, Item};
use crate::theory::{Budget, Dfa, Limited, State, Symbol};

/// A move that pops exactly one symbol and pushes at most two, top first.
pub struct PlainMove {
    pub from: State,
    pub read: Option<Symbol>,
    pub pop: usize,
    pub push: Vec<usize>,
    pub to: State,
}

type Ends = FxHashMap<(State, usize), BTreeSet<State>>;

impl PlainMove {
    /// Each way to pop what this move pushed, as the states passed.
    fn routes(&self, ends: &Ends, budget: &mut Budget) -> Limited<Vec<Vec<State>>> {
        let mut routes = vec![vec![self.to]];
        for (depth, &top) in self.push.iter().enumerate() {
            let mut longer = Vec::new();
            for route in &routes {
                let next = ends.get(&(route[depth], top));
                budget.spend(8 + 12 * next.map_or(0, BTreeSet::len))?;
                longer.extend(
                    next.into_iter()
                        .flatten()
                        .map(|&end| [&route[..], &[end]].concat()),
                );
            }
            routes = longer;
        }
        budget.spend(8).map(|()| routes)
    }
}

/// The words that empty the stack `[top]` from `start` and end in a state that `accepts`.
pub fn grammar(
    symbols: usize,
    moves: &[PlainMove],
    (start, top): (State, usize),
    accepts: impl Fn(State) -> bool,
    budget: &mut Budget,
) -> Limited<Cfg> {
    let mut ends = Ends::default();
    let mut growing = true;
    while std::mem::take(&mut growing) {
        for step in moves.iter().rev() {
            for route in step.routes(&ends, budget)? {
                growing |= ends
                    .entry((step.from, step.pop))
                    .or_default()
                    .insert(route[step.push.len()]);
            }
        }
    }
    let mut grammar = Cfg::new(symbols);
    let mut numbers = FxHashMap::default();
    let mut variable = |triple, grammar: &mut Cfg| {
        *numbers
            .entry(triple)
            .or_insert_with(|| grammar.add_variable())
    };
    for &end in ends
        .get(&(start, top))
        .into_iter()
        .flatten()
        .filter(|&&end| accepts(end))
    {
        let whole = variable((start, top, end), &mut grammar);
        grammar.add_rule(0, [Item::Variable(whole)]);
    }
    for step in moves {
        for route in step.routes(&ends, budget)? {
            budget.spend(64)?;
            let head = variable((step.from, step.pop, route[step.push.len()]), &mut grammar);
            let parts = step.push.iter().zip(route.windows(2));
            let parts = parts.map(|(&top, pair)| {
                Item::Variable(variable((pair[0], top, pair[1]), &mut grammar))
            });
            let body: Vec<_> = step
                .read
                .map(Item::Terminal)
                .into_iter()
                .chain(parts)
                .collect();
            grammar.add_rule(head, body);
        }
    }
    Ok(grammar.trimmed())
}

impl Cfg {
    pub fn intersection(&self, dfa: &Dfa, budget: &mut Budget) -> Limited<Cfg> {
        let (binary, symbols) = (self.trimmed().binarised(), self.symbols);
        budget.spend(
            dfa.len()
                .saturating_mul(24 * (binary.rules.len() + symbols)),
        )?;
        let mut moves = Vec::new();
        for from in State::all(dfa.len()) {
            moves.extend(binary.rules.iter().map(|rule| {
                let push = rule.body.iter().map(|item| item.slot(symbols)).collect();
                PlainMove {
                    from,
                    read: None,
                    pop: symbols + rule.head,
                    push,
                    to: from,
                }
            }));
        }
        for (from, symbol) in State::all(dfa.len())
            .flat_map(|from| Symbol::all(symbols).map(move |symbol| (from, symbol)))
        {
            moves.push(PlainMove {
                from,
                read: Some(symbol),
                pop: symbol.index(),
                push: vec![],
                to: dfa.next(from, symbol),
            });
        }
        grammar(
            symbols,
            &moves,
            (State::FIRST, symbols),
            |state| dfa.is_accepting(state),
            budget,
        )
    }
}
