//! Hopcroft's partition refinement, in O(symbols × states × log states).

use super::{Dfa, State};
use crate::theory::Symbol;

impl Dfa {
    /// The minimal DFA with its states numbered breadth-first, which makes it canonical.
    pub fn minimal(&self) -> Dfa {
        let block_of = self.equivalence_classes();
        let mut number = vec![u32::MAX; self.len()];
        number[block_of[0]] = 0;
        let mut representatives = vec![State::FIRST];
        let mut targets = Vec::new();
        let mut done = 0;
        while let Some(&state) = representatives.get(done) {
            done += 1;
            for next in self.successors(state) {
                if number[block_of[next]] == u32::MAX {
                    number[block_of[next]] = representatives.len() as u32;
                    representatives.push(next);
                }
                targets.push(State::new(number[block_of[next]] as usize));
            }
        }
        let accepting = representatives
            .iter()
            .map(|&state| self.is_accepting(state))
            .collect();
        Dfa::from_table(self.symbols(), targets, accepting)
    }

    fn equivalence_classes(&self) -> Vec<usize> {
        let (states, symbols) = (self.len(), self.symbols());
        // Predecessors as linked lists in two flat tables, indexed by state and symbol.
        const END: u32 = u32::MAX;
        let mut first_source = vec![END; states * symbols];
        let mut next_source = vec![END; states * symbols];
        for state in self.states() {
            for symbol in Symbol::all(symbols) {
                let head =
                    &mut first_source[self.next(state, symbol).index() * symbols + symbol.index()];
                next_source[state.index() * symbols + symbol.index()] =
                    std::mem::replace(head, state.index() as u32);
            }
        }
        let mut partition = Partition::new(states);
        self.states()
            .filter(|&state| self.is_accepting(state))
            .for_each(|state| partition.mark(state));
        partition.split();
        // A split gives the new number to the smaller half, so visiting blocks by number is Hopcroft's worklist.
        let mut splitter = 1;
        let mut members = Vec::new();
        while let Some(block) = partition.blocks.get(splitter) {
            members.clear();
            members.extend_from_slice(&partition.states[block.start..block.end]);
            for symbol in 0..symbols {
                for &member in &members {
                    let mut source = first_source[member.index() * symbols + symbol];
                    while source != END {
                        partition.mark(State::new(source as usize));
                        source = next_source[source as usize * symbols + symbol];
                    }
                }
                partition.split();
            }
            splitter += 1;
        }
        partition.block_of
    }
}

/// A range of `Partition::states`, whose marked states come first.
#[derive(Clone, Copy)]
struct Block {
    start: usize,
    unmarked: usize,
    end: usize,
}

struct Partition {
    states: Vec<State>,
    place: Vec<usize>,
    block_of: Vec<usize>,
    blocks: Vec<Block>,
    touched: Vec<usize>,
}

impl Partition {
    fn new(count: usize) -> Self {
        Self {
            states: State::all(count).collect(),
            place: (0..count).collect(),
            block_of: vec![0; count],
            blocks: vec![Block {
                start: 0,
                unmarked: 0,
                end: count,
            }],
            touched: Vec::new(),
        }
    }

    /// A state is marked at most once between splits, because it has one arrow a symbol.
    fn mark(&mut self, state: State) {
        let block = &mut self.blocks[self.block_of[state]];
        if block.unmarked == block.start {
            self.touched.push(self.block_of[state]);
        }
        let displaced = self.states[block.unmarked];
        self.states.swap(self.place[state], block.unmarked);
        self.place.swap(state.index(), displaced.index());
        block.unmarked += 1;
    }

    fn split(&mut self) {
        while let Some(index) = self.touched.pop() {
            let Block {
                start,
                unmarked,
                end,
            } = self.blocks[index];
            let marked = Block {
                start,
                unmarked: start,
                end: unmarked,
            };
            let rest = Block {
                start: unmarked,
                unmarked,
                end,
            };
            let (small, large) = if unmarked - start <= end - unmarked {
                (marked, rest)
            } else {
                (rest, marked)
            };
            self.blocks[index] = large;
            if small.start < small.end {
                self.states[small.start..small.end]
                    .iter()
                    .for_each(|&state| self.block_of[state] = self.blocks.len());
                self.blocks.push(small);
            }
        }
    }
}
