//! From a grammar to a PDA, and back.
//!
//! The way back has three steps. The PDA is made to accept by emptying its stack in one state, its
//! moves are cut into plain ones, and the triple construction does the rest.

use super::Cfg;
use super::pda::{Acceptance, Move, Pda};
use super::triples::{BYTES_A_MOVE, PlainMove, PlainPda};
use crate::theory::budget::Cost;
use crate::theory::{Budget, Limited, State, Symbol};

impl Pda {
    /// The textbook's three states: the stack holds what is left of a leftmost derivation. Stack
    /// symbols are the grammar's slots, and then the bottom marker.
    pub fn from_cfg(grammar: &Cfg) -> Pda {
        let [start, working, end] = [0, 1, 2].map(State::new);
        let symbols = grammar.symbols;
        let slot_of = |variable: usize| symbols + variable;
        let marker = symbols + grammar.variables;

        let first_stack = vec![slot_of(Cfg::START), marker];
        let mut moves = vec![silent(start, vec![marker], first_stack, working)];
        for rule in &grammar.rules {
            let body = rule.body_slots(symbols);
            moves.push(silent(working, vec![slot_of(rule.head)], body, working));
        }
        for symbol in Symbol::all(symbols) {
            moves.push(Move {
                from: working,
                read: Some(symbol),
                pop: vec![symbol.index()],
                push: Vec::new(),
                to: working,
            });
        }
        // Popping the marker makes both kinds of acceptance give the same language.
        moves.push(silent(working, vec![marker], Vec::new(), end));
        Pda {
            symbols,
            stack_symbols: marker + 1,
            start,
            accepting: vec![false, false, true],
            bottom: Some(marker),
            acceptance: Acceptance::FinalState,
            moves,
        }
    }

    /// A trimmed grammar for the same language.
    pub fn to_cfg(&self, budget: &mut Budget) -> Limited<Cfg> {
        let frame = Frame::around(self);
        let mut cutter = Cutter {
            moves: Vec::new(),
            last_state: frame.entry,
        };
        for step in self.moves.iter().chain(&frame.moves(self)) {
            if step.pop.is_empty() {
                // A plain move must pop, so this one takes whatever is on top and puts it back.
                for top in 0..=frame.floor {
                    cutter.add(step, &[top], budget)?;
                }
            } else {
                cutter.add(step, &[], budget)?;
            }
        }
        let plain = PlainPda {
            symbols: self.symbols,
            start: frame.entry,
            bottom: frame.floor,
            moves: cutter.moves,
        };
        plain.to_cfg(|state| state == frame.drain, budget)
    }
}

/// A move that reads nothing.
fn silent(from: State, pop: Vec<usize>, push: Vec<usize>, to: State) -> Move {
    Move {
        from,
        read: None,
        pop,
        push,
        to,
    }
}

/// What is added to a PDA so that it accepts by reaching one state with an empty stack.
struct Frame {
    /// A new stack symbol under all others, so that there is always something to pop.
    floor: usize,
    /// The new start state, which sets up the PDA's own stack above the floor.
    entry: State,
    /// The new last state. Only moves into it remove the floor.
    drain: State,
}

impl Frame {
    fn around(pda: &Pda) -> Self {
        let states = pda.accepting.len();
        Self {
            floor: pda.stack_symbols,
            drain: State::new(states),
            entry: State::new(states + 1),
        }
    }

    fn moves(&self, pda: &Pda) -> Vec<Move> {
        let mut moves = vec![silent(self.entry, vec![], pda.initial_stack(), pda.start)];
        let states = State::all(pda.accepting.len());
        match pda.acceptance {
            Acceptance::EmptyStack | Acceptance::Both => {
                let is_anywhere = pda.acceptance == Acceptance::EmptyStack;
                for state in states.filter(|&state| is_anywhere || pda.accepting[state]) {
                    moves.push(silent(state, vec![self.floor], vec![], self.drain));
                }
            }
            Acceptance::FinalState => {
                for state in states.filter(|&state| pda.accepting[state]) {
                    moves.push(silent(state, vec![], vec![], self.drain));
                }
                for top in 0..=self.floor {
                    moves.push(silent(self.drain, vec![top], vec![], self.drain));
                }
            }
        }
        moves
    }
}

/// Cuts each move into a chain of plain moves, through new states.
struct Cutter {
    moves: Vec<PlainMove>,
    /// The highest state in use.
    last_state: State,
}

impl Cutter {
    /// Adds `step`, changed so that it also pops `below` and pushes it back.
    fn add(&mut self, step: &Move, below: &[usize], budget: &mut Budget) -> Limited<()> {
        budget.spend((Cost::of(step.pop.len()) + step.push.len() + 2) * 24)?;
        budget.keep(Cost::of(self.moves.len()) * BYTES_A_MOVE)?;
        let pop = [&step.pop, below].concat();
        let push = [&step.push, below].concat();
        let links = links(&pop, &push);
        let last = links.len() - 1;
        let mut from = step.from;
        for (index, Link { pop, push }) in links.into_iter().enumerate() {
            let read = if index == 0 { step.read } else { None };
            let to = if index == last {
                step.to
            } else {
                self.add_state()
            };
            self.moves.push(PlainMove {
                from,
                read,
                pop,
                push,
                to,
            });
            from = to;
        }
        Ok(())
    }

    fn add_state(&mut self) -> State {
        self.last_state = State::new(self.last_state.index() + 1);
        self.last_state
    }
}

/// What one plain move does to the stack.
struct Link {
    pop: usize,
    push: Vec<usize>,
}

/// The links that together replace `pop`, which is not empty, by `push`.
///
/// To replace `AB` by `XYZ`: pop A, then replace B by YZ, then replace Y by XY.
fn links(pop: &[usize], push: &[usize]) -> Vec<Link> {
    let mut links = Vec::new();
    for &top in pop {
        links.push(Link {
            pop: top,
            push: Vec::new(),
        });
    }
    let (upper, lowest_two) = push.split_at(push.len().saturating_sub(2));
    links[pop.len() - 1].push = lowest_two.to_vec();
    for depth in (0..upper.len()).rev() {
        let top = push[depth + 1];
        links.push(Link {
            pop: top,
            push: vec![push[depth], top],
        });
    }
    links
}
