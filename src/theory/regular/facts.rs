//! What a DFA's graph says about its language.

use num_bigint::BigUint;

use super::{Dfa, State};
use crate::theory::{Budget, Limited, Symbol, Word};

/// A split `xyz` of an accepted word for which every `xyⁱz` is accepted.
#[derive(Debug)]
pub struct Pump {
    pub x: Word,
    pub y: Word,
    pub z: Word,
}

/// The first shortest word to each state.
pub struct Access {
    /// The states, in the order of their words.
    pub order: Vec<State>,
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

impl Dfa {
    pub fn access(&self, from: State) -> Access {
        let mut access = Access {
            order: vec![from],
            entered_by: vec![None; self.len()],
        };
        let mut done = 0;
        while let Some(&state) = access.order.get(done) {
            done += 1;
            for symbol in Symbol::all(self.symbols()) {
                let next = self.next(state, symbol);
                if next != from && access.entered_by[next].is_none() {
                    access.entered_by[next] = Some((state, symbol));
                    access.order.push(next);
                }
            }
        }
        access
    }

    fn shortest_from(&self, from: State) -> Option<Word> {
        let access = self.access(from);
        access
            .order
            .iter()
            .find(|&&state| self.is_accepting(state))
            .map(|&state| access.word(state))
    }

    pub fn shortest_word(&self) -> Option<Word> {
        self.shortest_from(State::FIRST)
    }

    /// For each state, the length of its longest accepted word: `None` if there is none, `usize::MAX` if no longest.
    fn longest_words(&self) -> Vec<Option<usize>> {
        let nfa = self.to_nfa();
        let live = nfa.live();
        let reversed = nfa.reversed();
        let sources = reversed.simulator();
        let mut waiting: Vec<_> = self
            .states()
            .map(|s| self.successors(s).filter(|&t| live[t]).count())
            .collect();
        let mut longest: Vec<_> = live
            .iter()
            .map(|&live| live.then_some(usize::MAX))
            .collect();
        let mut ready: Vec<_> = self
            .states()
            .filter(|&state| live[state] && waiting[state] == 0)
            .collect();
        while let Some(state) = ready.pop() {
            longest[state] = Some(
                self.successors(state)
                    .filter_map(|t| longest[t])
                    .max()
                    .map_or(0, |most| most + 1),
            );
            for (_, arrow) in sources.leaving(state) {
                waiting[arrow.to] -= 1;
                if waiting[arrow.to] == 0 {
                    ready.push(arrow.to);
                }
            }
        }
        longest
    }

    /// One more than the longest word's length, or `None` for an infinite language.
    pub fn length_bound(&self) -> Option<usize> {
        self.longest_words()[0].map_or(Some(0), |longest| longest.checked_add(1))
    }

    /// How many words there are of each length up to `longest`.
    pub fn count_by_length(&self, longest: usize, budget: &mut Budget) -> Limited<Vec<BigUint>> {
        let mut ways = vec![BigUint::ZERO; self.len()];
        ways[0] = 1u8.into();
        let mut counts = Vec::new();
        for _ in 0..=longest {
            counts.push(
                self.states()
                    .filter(|&state| self.is_accepting(state))
                    .map(|state| &ways[state])
                    .sum(),
            );
            let mut next = vec![BigUint::ZERO; self.len()];
            for (state, count) in State::numbering(&ways) {
                budget.spend((self.symbols() + 2) * (1 + count.bits() as usize / 64))?;
                self.successors(state)
                    .for_each(|target| next[target] += count);
            }
            ways = next;
        }
        Ok(counts)
    }

    /// A word at least as long as there are states, split at its first loop; `None` for a finite language.
    pub fn pump(&self) -> Option<Pump> {
        let longest = self.longest_words();
        let endless = |state: State| longest[state] == Some(usize::MAX);
        let mut first_visit = vec![None; self.len()];
        let (mut word, mut state) = (Word::new(), State::FIRST);
        let loop_start = loop {
            if let Some(visit) = first_visit[state] {
                break visit;
            }
            first_visit[state] = Some(word.len());
            let symbol =
                Symbol::all(self.symbols()).find(|&symbol| endless(self.next(state, symbol)))?;
            word.push(symbol);
            state = self.next(state, symbol);
        };
        let y = word.split_off(loop_start);
        let ending = self.shortest_from(state)?;
        let repeats = self
            .len()
            .saturating_sub(word.len() + y.len() + ending.len())
            .div_ceil(y.len());
        Some(Pump {
            x: word,
            z: [y.repeat(repeats), ending].concat(),
            y,
        })
    }
}
