//! What a DFA's graph says about its language: its first words, how many there are, and whether
//! they run out.
//!
//! The "first shortest" word is the shortest, with ties broken by the alphabet's order. What takes
//! no budget here is linear in the table.

use num_bigint::BigUint;

use super::dfa::Dfa;
use crate::theory::budget::Cost;
use crate::theory::{Budget, Limited, State, Symbol, Word};

/// The first shortest word to each state.
pub struct Access {
    /// The states, in the order of their words.
    pub order: Vec<State>,
    /// The state before each one on its word's path, and the word's last symbol.
    entered_by: Vec<Option<(State, Symbol)>>,
}

impl Access {
    pub fn word(&self, mut state: State) -> Word {
        let mut word = Word::new();
        while let Some((parent, symbol)) = self.entered_by[state] {
            word.push(symbol);
            state = parent;
        }
        word.reverse();
        word
    }
}

/// A split `xyz` of an accepted word for which every `xyⁱz` is accepted.
#[derive(Debug)]
pub struct Pump {
    pub x: Word,
    pub y: Word,
    pub z: Word,
}

/// The longest word that is accepted from a state.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Longest {
    NoWord,
    Length(usize),
    Unbounded,
}

impl Dfa {
    /// A breadth-first search that tries symbols in order, and so meets each state by its first
    /// shortest word.
    pub fn access(&self, from: State) -> Access {
        let mut order = vec![from];
        let mut entered_by = vec![None; self.len()];
        let mut done = 0;
        while let Some(&state) = order.get(done) {
            done += 1;
            for symbol in Symbol::all(self.symbols()) {
                let next = self.next(state, symbol);
                if next != from && entered_by[next].is_none() {
                    entered_by[next] = Some((state, symbol));
                    order.push(next);
                }
            }
        }
        Access { order, entered_by }
    }

    pub fn shortest_word(&self) -> Option<Word> {
        self.shortest_from(State::FIRST)
    }

    fn shortest_from(&self, from: State) -> Option<Word> {
        let access = self.access(from);
        let mut nearest_first = access.order.iter().copied();
        let end = nearest_first.find(|&state| self.is_accepting(state))?;
        Some(access.word(end))
    }

    /// The first shortest suffix that is accepted from exactly one of the two states.
    pub fn separating_suffix(
        &self,
        first: State,
        second: State,
        budget: &mut Budget,
    ) -> Limited<Option<Word>> {
        let differ = |left: bool, right: bool| left != right;
        let (suffixes, _pairs) = self.product_from(self, (first, second), differ, budget)?;
        Ok(suffixes.shortest_word())
    }

    /// How many words there are of each length up to `longest`.
    pub fn count_by_length(&self, longest: usize, budget: &mut Budget) -> Limited<Vec<BigUint>> {
        // How many words of the current length lead to each state.
        let mut ways = vec![BigUint::ZERO; self.len()];
        ways[State::FIRST] = BigUint::from(1u8);
        let mut counts = Vec::new();
        for _ in 0..=longest {
            let finals = self.states().filter(|&state| self.is_accepting(state));
            counts.push(finals.map(|state| &ways[state]).sum());
            ways = self.ways_one_longer(&ways, budget)?;
        }
        Ok(counts)
    }

    fn ways_one_longer(&self, ways: &[BigUint], budget: &mut Budget) -> Limited<Vec<BigUint>> {
        let mut longer = vec![BigUint::ZERO; self.len()];
        for (state, count) in State::numbering(ways) {
            // Adding takes a step for each machine word of the number.
            let machine_words = 1 + count.bits() as usize / 64;
            budget.spend((Cost::of(self.symbols()) + 2) * machine_words)?;
            for target in self.successors(state) {
                longer[target] += count;
            }
        }
        Ok(longer)
    }

    /// One more than the longest word's length, or `None` for an infinite language.
    pub fn length_bound(&self) -> Option<usize> {
        match self.longest_words()[State::FIRST] {
            Longest::NoWord => Some(0),
            Longest::Length(length) => Some(length + 1),
            Longest::Unbounded => None,
        }
    }

    /// A word at least as long as there are states, split at its first loop; `None` for a finite
    /// language.
    pub fn pump(&self) -> Option<Pump> {
        let longest = self.longest_words();
        // A walk through states with unboundedly long words is never stuck, so it must loop.
        let mut read_at_first_visit = vec![None; self.len()];
        let mut word = Word::new();
        let mut state = State::FIRST;
        let loop_start = loop {
            if let Some(read) = read_at_first_visit[state] {
                break read;
            }
            read_at_first_visit[state] = Some(word.len());
            let symbol = Symbol::all(self.symbols())
                .find(|&symbol| longest[self.next(state, symbol)] == Longest::Unbounded)?;
            word.push(symbol);
            state = self.next(state, symbol);
        };
        let (x, y) = word.split_at(loop_start);
        let ending = self.shortest_from(state)?;
        // The lemma speaks only of long words, so `z` goes round the loop until this is one.
        let shortfall = self.len().saturating_sub(word.len() + ending.len());
        let padding = y.repeat(shortfall.div_ceil(y.len()));
        Some(Pump {
            x: x.to_vec(),
            y: y.to_vec(),
            z: [padding, ending].concat(),
        })
    }

    /// Settles the live states in reverse topological order, as in Kahn's algorithm. Those that are
    /// never settled can reach a live cycle, and stay unbounded.
    fn longest_words(&self) -> Vec<Longest> {
        let nfa = self.to_nfa();
        let live = nfa.live();
        let reversed = nfa.reversed();
        let backwards = reversed.simulator();

        let mut longest = vec![Longest::NoWord; self.len()];
        // For each state, its arrows to live states that are not yet settled.
        let mut waiting = vec![0; self.len()];
        let mut ready = Vec::new();
        for state in self.states().filter(|&state| live[state]) {
            longest[state] = Longest::Unbounded;
            waiting[state] = self.successors(state).filter(|&next| live[next]).count();
            if waiting[state] == 0 {
                ready.push(state);
            }
        }
        while let Some(state) = ready.pop() {
            // A live state with no live successor accepts, so its longest word is the empty one.
            let mut length = 0;
            for next in self.successors(state) {
                if let Longest::Length(rest) = longest[next] {
                    length = length.max(rest + 1);
                }
            }
            longest[state] = Longest::Length(length);
            for (_, arrow) in backwards.leaving(state) {
                let predecessor = arrow.to;
                waiting[predecessor] -= 1;
                if waiting[predecessor] == 0 {
                    ready.push(predecessor);
                }
            }
        }
        longest
    }
}
