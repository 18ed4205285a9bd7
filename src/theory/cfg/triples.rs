//! The triple construction: the variable [p X q] derives the words that take a machine from state p
//! to state q while it pops X.
//!
//! It turns a PDA into a grammar, and intersects a grammar with a DFA. The textbook writes down all
//! triples, and states² rules for each move. Here the triples that derive some word are found
//! first, and only they get rules. That is as large at worst, but usually far smaller.

use std::collections::BTreeSet;

use rustc_hash::FxHashMap;

use super::{Cfg, Item};
use crate::theory::budget::Cost;
use crate::theory::{Budget, Dfa, Limited, State, Symbol};

/// With its entry among the ends.
pub(super) const BYTES_A_MOVE: usize = 200;
const BYTES_A_ROUTE: usize = 64;
const BYTES_A_TRIPLE: usize = 16;

/// A PDA that starts with `bottom` alone on its stack, and must end with an empty stack.
pub struct PlainPda {
    pub symbols: usize,
    pub start: State,
    pub bottom: usize,
    pub moves: Vec<PlainMove>,
}

/// A move that pops exactly one symbol and pushes at most two, top first.
pub struct PlainMove {
    pub from: State,
    pub read: Option<Symbol>,
    pub pop: usize,
    pub push: Vec<usize>,
    pub to: State,
}

/// For a state and a stack symbol, the states in which the machine can have popped that symbol.
type Ends = FxHashMap<(State, usize), BTreeSet<State>>;

/// One way to pop all that a move pushed: the move's target, then the state after each symbol.
type Route = Vec<State>;

impl PlainPda {
    /// A trimmed grammar for the words that empty the stack in a state that `accepts`.
    pub fn to_cfg(&self, accepts: impl Fn(State) -> bool, budget: &mut Budget) -> Limited<Cfg> {
        let ends = self.ends(budget)?;
        let mut triples = Triples {
            grammar: Cfg::new(self.symbols),
            variables: FxHashMap::default(),
        };
        for &end in ends.get(&(self.start, self.bottom)).into_iter().flatten() {
            if accepts(end) {
                let whole = Item::Variable(triples.variable(self.start, self.bottom, end));
                triples.grammar.add_rule(Cfg::START, [whole]);
            }
        }
        for step in &self.moves {
            for route in step.routes(&ends, budget)? {
                budget.spend(64)?;
                triples.grammar.pay_for_growth(budget)?;
                triples.add_rule(step, &route);
            }
        }
        Ok(triples.grammar.trimmed())
    }

    /// The triples that derive a word, as a least fixed point.
    fn ends(&self, budget: &mut Budget) -> Limited<Ends> {
        let mut ends = Ends::default();
        let mut triples = 0;
        let mut growing = true;
        while growing {
            growing = false;
            // The moves that only pop tend to come last, and everything else builds on them.
            for step in self.moves.iter().rev() {
                for route in step.routes(&ends, budget)? {
                    let end = route[step.push.len()];
                    if ends.entry((step.from, step.pop)).or_default().insert(end) {
                        growing = true;
                        triples += 1;
                        budget.keep(Cost::of(triples) * BYTES_A_TRIPLE)?;
                    }
                }
            }
        }
        Ok(ends)
    }
}

impl PlainMove {
    /// The routes that use only the known `ends`.
    fn routes(&self, ends: &Ends, budget: &mut Budget) -> Limited<Vec<Route>> {
        let nowhere = BTreeSet::new();
        let mut routes = vec![vec![self.to]];
        for (depth, &top) in self.push.iter().enumerate() {
            let mut longer = Vec::new();
            for route in &routes {
                let next_states = ends.get(&(route[depth], top)).unwrap_or(&nowhere);
                budget.spend(Cost::of(next_states.len()) * 12 + 8)?;
                budget.keep(Cost::of(longer.len()) * BYTES_A_ROUTE)?;
                for &next in next_states {
                    longer.push([route.as_slice(), &[next]].concat());
                }
            }
            routes = longer;
        }
        budget.spend(8)?;
        Ok(routes)
    }
}

/// The grammar under construction. A triple gets its variable when it is first mentioned.
struct Triples {
    grammar: Cfg,
    variables: FxHashMap<(State, usize, State), usize>,
}

impl Triples {
    fn variable(&mut self, from: State, popped: usize, to: State) -> usize {
        let known = self.variables.entry((from, popped, to));
        *known.or_insert_with(|| self.grammar.add_variable())
    }

    /// For a move from p that reads a and replaces X by YZ, and the route q, r, s, the rule is
    /// `[p X s] → a [q Y r] [r Z s]`.
    fn add_rule(&mut self, step: &PlainMove, route: &[State]) {
        let head = self.variable(step.from, step.pop, route[step.push.len()]);
        let mut body = Vec::new();
        if let Some(symbol) = step.read {
            body.push(Item::Terminal(symbol));
        }
        for (depth, &top) in step.push.iter().enumerate() {
            let variable = self.variable(route[depth], top, route[depth + 1]);
            body.push(Item::Variable(variable));
        }
        self.grammar.add_rule(head, body);
    }
}

impl Cfg {
    /// A grammar for the words that the DFA accepts too. It comes from a PDA that has the DFA's
    /// states, and keeps a leftmost derivation on its stack, as slots.
    pub fn intersection(&self, dfa: &Dfa, budget: &mut Budget) -> Limited<Cfg> {
        let binary = self.trimmed().binarised();
        let symbols = self.symbols;
        budget.spend((Cost::of(binary.rules.len()) + symbols) * dfa.len() * 24)?;
        budget.keep((Cost::of(binary.rules.len()) + symbols) * dfa.len() * BYTES_A_MOVE)?;
        let mut moves = Vec::new();
        for state in dfa.states() {
            for rule in &binary.rules {
                moves.push(PlainMove {
                    from: state,
                    read: None,
                    pop: Item::Variable(rule.head).slot(symbols),
                    push: rule.body_slots(symbols),
                    to: state,
                });
            }
        }
        for state in dfa.states() {
            for symbol in Symbol::all(symbols) {
                moves.push(PlainMove {
                    from: state,
                    read: Some(symbol),
                    pop: Item::Terminal(symbol).slot(symbols),
                    push: Vec::new(),
                    to: dfa.next(state, symbol),
                });
            }
        }
        let pda = PlainPda {
            symbols,
            start: State::FIRST,
            bottom: Item::Variable(Cfg::START).slot(symbols),
            moves,
        };
        pda.to_cfg(|state| dfa.is_accepting(state), budget)
    }
}
