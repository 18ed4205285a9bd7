//! The words of any language, length by length: listing, counting and sampling.

use num_bigint::BigUint;
use rustc_hash::FxHashMap;

use super::description::tracker::{Progress, Tracker};
use super::language::Test;
use super::random::Random;
use super::slices::{GrammarSlices, LONGEST, Operation, Slice, Store};
use super::{Budget, Dfa, Item, Language, Limited, OverBudget, State, Symbol, Word};

/// One language's slices, computed as far as they are asked for.
pub struct Lengths<'a> {
    language: &'a Language,
    known: Vec<Slice>,
    grammar: Option<GrammarSlices>,
    tracker: Option<Tracker>,
    tracked: FxHashMap<(Progress, usize), Slice>,
    parts: Vec<Lengths<'a>>,
}

impl<'a> Lengths<'a> {
    pub fn new(language: &'a Language) -> Self {
        Self {
            language,
            known: Vec::new(),
            grammar: None,
            tracker: None,
            tracked: FxHashMap::default(),
            parts: Vec::new(),
        }
    }

    pub fn slice(
        &mut self,
        length: usize,
        store: &mut Store,
        budget: &mut Budget,
    ) -> Limited<Slice> {
        while self.known.len() <= length {
            budget.spend(if length > LONGEST { usize::MAX } else { 64 })?;
            let next = self.compute(self.known.len(), store, budget)?;
            self.known.push(next);
        }
        Ok(self.known[length])
    }

    fn part(
        &mut self,
        index: usize,
        of: &'a Language,
        length: usize,
        store: &mut Store,
        budget: &mut Budget,
    ) -> Limited<Slice> {
        if self.parts.len() == index {
            self.parts.push(Lengths::new(of));
        }
        self.parts[index].slice(length, store, budget)
    }

    fn compute(&mut self, length: usize, store: &mut Store, budget: &mut Budget) -> Limited<Slice> {
        let language = self.language;
        let Language::Tested(test, symbols) = language else {
            if self.grammar.is_none() {
                let small = language
                    .as_regular()
                    .and_then(|r| budget.capped(100_000, |part| r.minimal_dfa(part)).ok());
                let grammar = small.map_or_else(
                    || language.grammar(),
                    |dfa| Language::from_dfa(&dfa).grammar(),
                );
                self.grammar = grammar.as_ref().map(GrammarSlices::new);
            }
            return self.grammar.as_mut().ok_or(OverBudget)?.of(
                Item::Variable(0),
                length,
                store,
                budget,
            );
        };
        match &**test {
            Test::Described(condition) => {
                let tracker = self
                    .tracker
                    .take()
                    .map_or_else(|| Tracker::new(condition, *symbols, budget), Ok)?;
                let tracker = self.tracker.insert(tracker);
                track(
                    tracker,
                    tracker.start.clone(),
                    length,
                    &mut self.tracked,
                    store,
                    budget,
                )
            }
            Test::Not(inner) => {
                let all = (0..length)
                    .try_fold(Slice::EMPTY_WORD, |rest, _| store.build(|_, _| Ok(rest)))?;
                let inner = self.part(0, inner, length, store, budget)?;
                store.apply(Operation::Difference, all, inner, budget)
            }
            Test::Both(left, right) | Test::Either(left, right) => {
                let (left, right) = (
                    self.part(0, left, length, store, budget)?,
                    self.part(1, right, length, store, budget)?,
                );
                let operation = if matches!(**test, Test::Both(..)) {
                    Operation::Intersection
                } else {
                    Operation::Union
                };
                store.apply(operation, left, right, budget)
            }
            Test::Concat(left, right) => (0..=length).try_fold(Slice::NONE, |sum, cut| {
                let pair = [
                    self.part(0, left, cut, store, budget)?,
                    self.part(1, right, length - cut, store, budget)?,
                ];
                store.add_product(sum, pair, budget)
            }),
            Test::Star(inner) => {
                (1..=length).try_fold(Slice::empty_word_if(length == 0), |sum, cut| {
                    let pair = [
                        self.part(0, inner, cut, store, budget)?,
                        self.known[length - cut],
                    ];
                    store.add_product(sum, pair, budget)
                })
            }
            Test::Reverse(inner) => {
                let inner = self.part(0, inner, length, store, budget)?;
                reverse(inner, *symbols, &mut FxHashMap::default(), store, budget)
            }
            Test::Preimage(..) => try_each(language, &[], length, store, budget),
        }
    }
}

fn track(
    tracker: &Tracker,
    progress: Progress,
    length: usize,
    known: &mut FxHashMap<(Progress, usize), Slice>,
    store: &mut Store,
    budget: &mut Budget,
) -> Limited<Slice> {
    if length == 0 {
        return Ok(Slice::empty_word_if(tracker.holds(&progress)));
    }
    let key = (progress, length);
    if let Some(&slice) = known.get(&key) {
        return Ok(slice);
    }
    budget.spend(64)?;
    let slice = store.build(|store, symbol| {
        track(
            tracker,
            tracker.step(&key.0, symbol, budget)?,
            length - 1,
            known,
            store,
            budget,
        )
    })?;
    known.insert(key, slice);
    Ok(slice)
}

fn reverse(
    slice: Slice,
    symbols: usize,
    known: &mut FxHashMap<Slice, Slice>,
    store: &mut Store,
    budget: &mut Budget,
) -> Limited<Slice> {
    if slice <= Slice::EMPTY_WORD || known.contains_key(&slice) {
        return Ok(known.get(&slice).copied().unwrap_or(slice));
    }
    let reversed = Symbol::all(symbols).try_fold(Slice::NONE, |sum, symbol| {
        budget.spend(16 + symbols)?;
        let pair = [
            reverse(store.after(slice, symbol), symbols, known, store, budget)?,
            store.symbol(symbol)?,
        ];
        store.add_product(sum, pair, budget)
    })?;
    known.insert(slice, reversed);
    Ok(reversed)
}

fn try_each(
    language: &Language,
    prefix: &[Symbol],
    left: usize,
    store: &mut Store,
    budget: &mut Budget,
) -> Limited<Slice> {
    if left == 0 {
        return language.accepts(prefix, budget).map(Slice::empty_word_if);
    }
    store.build(|store, symbol| {
        try_each(
            language,
            &[prefix, &[symbol]].concat(),
            left - 1,
            store,
            budget,
        )
    })
}

/// A language's words by length. With a DFA there is no limit on the length.
pub struct Census<'a> {
    dfa: Option<Dfa>,
    lengths: Lengths<'a>,
    store: Store,
}

impl<'a> Census<'a> {
    pub fn new(language: &'a Language, budget: &mut Budget) -> Self {
        let dfa = budget.share(2, |part| language.dfa(part));
        Self {
            dfa,
            ..Self::by_slices(language)
        }
    }

    /// Without looking for a DFA.
    pub fn by_slices(language: &'a Language) -> Self {
        Self {
            dfa: None,
            lengths: Lengths::new(language),
            store: Store::new(language.symbols()),
        }
    }

    pub fn dfa(&self) -> Option<&Dfa> {
        self.dfa.as_ref()
    }

    /// The words of this length, as numbered choices.
    pub fn of_length(&mut self, length: usize, budget: &mut Budget) -> Limited<Numbered> {
        let dfa = match &self.dfa {
            Some(dfa) => dfa.clone(),
            None => {
                let slice = self.lengths.slice(length, &mut self.store, budget)?;
                let step =
                    |&slice: &Slice, symbol, _: &mut Budget| Ok(self.store.after(slice, symbol));
                Dfa::explore(
                    self.lengths.language.symbols(),
                    slice,
                    step,
                    |&slice| slice == Slice::EMPTY_WORD,
                    budget,
                )?
                .0
            }
        };
        let mut ways: Vec<Vec<BigUint>> = vec![
            State::all(dfa.len())
                .map(|state| u8::from(dfa.is_accepting(state)).into())
                .collect(),
        ];
        for shorter in 0..length {
            budget.spend(dfa.len() * (dfa.symbols() + 8 + shorter / 16))?;
            ways.push(
                State::all(dfa.len())
                    .map(|state| dfa.successors(state).map(|next| &ways[shorter][next]).sum())
                    .collect(),
            );
        }
        Ok(Numbered { dfa, ways })
    }

    /// How many words there are of each length up to `longest`.
    pub fn counts(&mut self, longest: usize, budget: &mut Budget) -> Limited<Vec<BigUint>> {
        match &self.dfa {
            Some(dfa) => dfa.count_by_length(longest, budget),
            None => (0..=longest)
                .map(|length| Ok(self.of_length(length, budget)?.count().clone()))
                .collect(),
        }
    }

    /// The first words of these lengths, and whether the list is known to be the whole answer.
    pub fn first(
        &mut self,
        most: usize,
        lengths: std::ops::RangeInclusive<usize>,
        budget: &mut Budget,
    ) -> (Vec<Word>, bool) {
        let bound = self
            .dfa
            .as_ref()
            .and_then(Dfa::length_bound)
            .unwrap_or(usize::MAX);
        let mut words = Vec::new();
        for length in lengths.take_while(|&length| length < bound) {
            if words.len() >= most {
                break;
            }
            let Ok(numbered) = self.of_length(length, budget) else {
                return (words, false);
            };
            for rank in (0..most - words.len())
                .map(BigUint::from)
                .take_while(|rank| rank < numbered.count())
            {
                if budget.spend(16 + 8 * length).is_err() {
                    return (words, false);
                }
                words.push(numbered.word(rank));
            }
        }
        (words, true)
    }
}

/// The words of one length, numbered alphabetically.
pub struct Numbered {
    dfa: Dfa,
    /// By length and state, how many words lead to acceptance.
    ways: Vec<Vec<BigUint>>,
}

impl Numbered {
    pub fn count(&self) -> &BigUint {
        &self.ways[self.ways.len() - 1][0]
    }

    fn word(&self, mut rank: BigUint) -> Word {
        let (mut word, mut state) = (Word::new(), State::FIRST);
        for ways in self.ways.iter().rev().skip(1) {
            for symbol in Symbol::all(self.dfa.symbols()) {
                let next = self.dfa.next(state, symbol);
                if rank < ways[next] {
                    word.push(symbol);
                    state = next;
                    break;
                }
                rank -= &ways[next];
            }
        }
        word
    }

    /// Each word is equally likely.
    pub fn sample(&self, random: &mut Random) -> Option<Word> {
        (*self.count() != BigUint::ZERO).then(|| self.word(random.below_big(self.count())))
    }
}
