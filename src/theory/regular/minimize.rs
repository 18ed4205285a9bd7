//! Hopcroft's partition refinement (1971), in O(symbols × states × log states).
//!
//! The states begin in two blocks, accepting and not. A block is split whenever some symbol leads
//! only part of it into another block, the splitter. When a block splits, only its smaller half
//! need become a new splitter, so a state is in at most log₂ states of them.

use std::mem;
use std::ops::Range;

use super::dfa::Dfa;
use crate::theory::{State, Symbol};

impl Dfa {
    /// The minimal DFA with its states numbered breadth-first, which makes it canonical.
    pub fn minimal(&self) -> Dfa {
        let block_of = self.equivalence_classes();
        let mut state_of_block = vec![None; self.len()];
        state_of_block[block_of[State::FIRST]] = Some(State::FIRST);
        // For each new state, one of the old states that it stands for.
        let mut representatives = vec![State::FIRST];
        let mut targets = Vec::new();
        let mut done = 0;
        while let Some(&state) = representatives.get(done) {
            done += 1;
            for next in self.successors(state) {
                let target = state_of_block[block_of[next]].get_or_insert_with(|| {
                    representatives.push(next);
                    State::new(representatives.len() - 1)
                });
                targets.push(*target);
            }
        }
        let accepting = representatives
            .iter()
            .map(|&state| self.is_accepting(state))
            .collect();
        Dfa::from_table(self.symbols(), targets, accepting)
    }

    /// A number for each state, which is the same for exactly the equivalent ones.
    fn equivalence_classes(&self) -> Vec<usize> {
        let predecessors = Predecessors::new(self);
        let mut partition = Partition::new(self.len());
        for state in self.states() {
            if self.is_accepting(state) {
                partition.mark(state);
            }
        }
        partition.split();

        // A split gives the new number to the smaller half, so visiting blocks by number is
        // Hopcroft's worklist. Block 0 was never a smaller half.
        let mut splitter = 1;
        let mut members = Vec::new();
        while let Some(block) = partition.blocks.get(splitter) {
            // A copy, because marking reorders the states and the splitter may itself be split.
            members.clear();
            members.extend_from_slice(&partition.states[block.start..block.end]);
            for symbol in Symbol::all(self.symbols()) {
                for &member in &members {
                    predecessors.mark_all(member, symbol, &mut partition);
                }
                partition.split();
            }
            splitter += 1;
        }
        partition.block_of
    }
}

/// For each state and symbol, the states that lead to it on that symbol.
///
/// These are linked lists in two flat tables. A state has one arrow for each symbol, so it is in
/// one list for each symbol, and its link can be kept in that arrow's cell.
struct Predecessors {
    symbols: usize,
    /// By target and symbol.
    first: Vec<State>,
    /// By source and symbol.
    next: Vec<State>,
}

impl Predecessors {
    /// Ends a list. An `Option` would double the size of the tables.
    const END: State = State::new(u32::MAX as usize);

    fn new(dfa: &Dfa) -> Self {
        let cells = dfa.len() * dfa.symbols();
        let mut lists = Self {
            symbols: dfa.symbols(),
            first: vec![Self::END; cells],
            next: vec![Self::END; cells],
        };
        for source in dfa.states() {
            for symbol in Symbol::all(dfa.symbols()) {
                let head = lists.cell(dfa.next(source, symbol), symbol);
                let link = lists.cell(source, symbol);
                lists.next[link] = mem::replace(&mut lists.first[head], source);
            }
        }
        lists
    }

    fn cell(&self, state: State, symbol: Symbol) -> usize {
        state.index() * self.symbols + symbol.index()
    }

    /// Marks every state that leads to `target` on `symbol`.
    fn mark_all(&self, target: State, symbol: Symbol, partition: &mut Partition) {
        let mut source = self.first[self.cell(target, symbol)];
        while source != Self::END {
            partition.mark(source);
            source = self.next[self.cell(source, symbol)];
        }
    }
}

/// Blocks of states that can be split in time proportional to the states that were marked.
struct Partition {
    /// Every state, with those of each block side by side.
    states: Vec<State>,
    /// Where each state is in `states`.
    place: Vec<usize>,
    block_of: Vec<usize>,
    blocks: Vec<Block>,
    /// The blocks that have a marked state.
    touched: Vec<usize>,
}

/// A range of `Partition::states`, whose marked states come first.
#[derive(Clone, Copy)]
struct Block {
    start: usize,
    first_unmarked: usize,
    end: usize,
}

impl Block {
    fn unmarked(range: Range<usize>) -> Self {
        Self {
            start: range.start,
            first_unmarked: range.start,
            end: range.end,
        }
    }
}

impl Partition {
    fn new(count: usize) -> Self {
        Self {
            states: State::all(count).collect(),
            place: (0..count).collect(),
            block_of: vec![0; count],
            blocks: vec![Block::unmarked(0..count)],
            touched: Vec::new(),
        }
    }

    /// Swaps the state to the end of its block's marked part. It must not be marked yet, which
    /// holds because a state has one arrow a symbol and each symbol is followed by a split.
    fn mark(&mut self, state: State) {
        let block = &mut self.blocks[self.block_of[state]];
        if block.first_unmarked == block.start {
            self.touched.push(self.block_of[state]);
        }
        let displaced = self.states[block.first_unmarked];
        self.states.swap(self.place[state], block.first_unmarked);
        self.place.swap(state.index(), displaced.index());
        block.first_unmarked += 1;
    }

    /// Parts the marked states of each block from the others, and clears the marks.
    fn split(&mut self) {
        while let Some(number) = self.touched.pop() {
            let block = self.blocks[number];
            let marked = block.start..block.first_unmarked;
            let others = block.first_unmarked..block.end;
            let (smaller, larger) = if marked.len() <= others.len() {
                (marked, others)
            } else {
                (others, marked)
            };
            self.blocks[number] = Block::unmarked(larger);
            if smaller.is_empty() {
                continue;
            }
            for &state in &self.states[smaller.clone()] {
                self.block_of[state] = self.blocks.len();
            }
            self.blocks.push(Block::unmarked(smaller));
        }
    }
}
