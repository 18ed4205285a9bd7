//! Whether a word is in a set, by trying values for its variables from left to right.
//!
//! A part of the pattern is spelled out as soon as all of its variables have values, so most tries
//! end at once. At worst the cost is the word's length to the power of the number of variables.

use super::values::Values;
use super::{Pattern, Set, Variable};
use crate::theory::budget::Cost;
use crate::theory::description::any;
use crate::theory::{Budget, Limited, Symbol, Word};

struct Matcher<'a> {
    set: &'a Set,
    word: &'a [Symbol],
    parts: &'a [Pattern],
    /// For each part the variables that it is the first to have, and then those that none has.
    fresh: Vec<Vec<Variable>>,
    values: Values,
    bound: i64,
}

impl Set {
    pub fn has(&self, word: &[Symbol], symbols: usize, budget: &mut Budget) -> Limited<bool> {
        let parts = self.parts();
        budget.spend(Cost::of(parts.len()) * 64)?;
        let mut unused = Vec::from_iter((0..self.words).map(Variable::Word));
        unused.extend((0..self.numbers).map(Variable::Number));
        let mut fresh = Vec::new();
        for part in parts {
            let own = part.variables();
            fresh.push(
                unused
                    .extract_if(.., |variable| own.contains(variable))
                    .collect(),
            );
        }
        fresh.push(unused);
        let mut matcher = Matcher {
            set: self,
            word,
            parts,
            fresh,
            values: self.zeros(symbols),
            bound: self.bound(word.len()),
        };
        matcher.matches(0, 0, 0, budget)
    }

    pub(in crate::theory) fn parts(&self) -> &[Pattern] {
        match &self.pattern {
            Pattern::Sequence(parts) => parts,
            only => std::slice::from_ref(only),
        }
    }

    pub(super) fn zeros(&self, symbols: usize) -> Values {
        Values {
            numbers: vec![0; self.numbers],
            words: vec![Word::new(); self.words],
            symbols,
        }
    }
}

impl Matcher<'_> {
    /// Whether the parts from `part` on spell the word from `start` on. So many of that part's fresh
    /// variables are `chosen` already.
    fn matches(
        &mut self,
        part: usize,
        chosen: usize,
        start: usize,
        budget: &mut Budget,
    ) -> Limited<bool> {
        let rest = &self.word[start..];
        budget.spend(rest.len() + 16)?;
        if part == self.parts.len() && !rest.is_empty() {
            return Ok(false);
        }
        match self.fresh[part].get(chosen) {
            Some(&Variable::Number(number)) => any(0..=self.bound, |value| {
                self.values.numbers[number] = value;
                self.matches(part, chosen + 1, start, budget)
            }),
            Some(&Variable::Word(word)) => any(self.stretches(part, word, start), |value| {
                self.values.words[word] = value;
                self.matches(part, chosen + 1, start, budget)
            }),
            None if part == self.parts.len() => self.values.meet(&self.set.claims, budget),
            None => match self.values.spell(&self.parts[part], rest.len()) {
                Some(piece) if rest.starts_with(&piece) => {
                    self.matches(part + 1, 0, start + piece.len(), budget)
                }
                _ => Ok(false),
            },
        }
    }

    /// The values worth trying for a word that first occurs in this part.
    fn stretches(
        &self,
        part: usize,
        word: usize,
        start: usize,
    ) -> impl Iterator<Item = Word> + use<> {
        let is_plain = self.parts[part] == Pattern::Word(word);
        // Inside a power or a reversal it may lie anywhere, either way round.
        let text = if is_plain {
            self.word[start..].to_vec()
        } else {
            self.word
                .iter()
                .chain(self.word.iter().rev())
                .copied()
                .collect()
        };
        let (longest, last_start) = (self.word.len(), if is_plain { 0 } else { text.len() });
        let length = text.len();
        let spans = (0..=last_start)
            .flat_map(move |from| (from..=length.min(from + longest)).map(move |to| from..to));
        spans.map(move |span| text[span].to_vec())
    }
}
