//! Minimising a DFA by filling the table of distinguishable pairs.

use crate::theory::{Budget, Limited, Nfa, State, Symbol, Word};

pub struct PairTable {
    states: usize,
    /// For `p > q`, at `p * (p - 1) / 2 + q`. One extra state is the sink behind missing arrows.
    words: Vec<Option<Word>>,
}

impl PairTable {
    /// Round `n` marks the pairs that a word of length `n` separates. `dfa` is deterministic and may lack arrows.
    pub fn fill(dfa: &Nfa, budget: &mut Budget) -> Limited<Self> {
        let sink = dfa.len();
        budget.spend(sink.saturating_mul(sink).saturating_mul(4))?;
        let mut next = vec![vec![State::new(sink); dfa.symbols]; sink + 1];
        for arrow in &dfa.arrows {
            arrow
                .label
                .into_iter()
                .for_each(|symbol| next[arrow.from][symbol.index()] = arrow.to);
        }
        let accepts = |state: State| state.index() < sink && dfa.accepting[state];
        let pairs =
            || State::all(sink + 1).flat_map(|p| State::all(p.index()).map(move |q| (p, q)));
        let words = pairs()
            .map(|(p, q)| (accepts(p) != accepts(q)).then(Word::new))
            .collect();
        let mut table = Self {
            states: sink,
            words,
        };
        for round in 1.. {
            budget.spend(table.words.len() * (dfa.symbols + 1))?;
            let unmarked = pairs()
                .enumerate()
                .filter(|(cell, _)| table.words[*cell].is_none());
            let marks: Vec<_> = unmarked
                .filter_map(|(cell, (p, q))| {
                    Symbol::all(dfa.symbols).find_map(|symbol| {
                        let rest = table.word(next[p][symbol.index()], next[q][symbol.index()])?;
                        Some((cell, [&[symbol], rest].concat()))
                    })
                })
                .collect();
            if marks.is_empty() {
                break;
            }
            budget.spend(marks.len() * round)?;
            marks
                .into_iter()
                .for_each(|(cell, word)| table.words[cell] = Some(word));
        }
        Ok(table)
    }

    /// The first shortest word that separates two states.
    pub fn word(&self, first: State, second: State) -> Option<&[Symbol]> {
        let (p, q) = (first.max(second).index(), first.min(second).index());
        if p == q {
            None
        } else {
            self.words[p * (p - 1) / 2 + q].as_deref()
        }
    }

    /// The classes of equivalent states, in the order of their first members.
    pub fn classes(&self) -> Vec<Vec<State>> {
        let mut classes: Vec<Vec<State>> = Vec::new();
        for state in State::all(self.states) {
            match classes
                .iter_mut()
                .find(|class| self.word(class[0], state).is_none())
            {
                Some(class) => class.push(state),
                None => classes.push(vec![state]),
            }
        }
        classes
    }
}
