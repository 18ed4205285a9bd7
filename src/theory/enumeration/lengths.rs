//! The slices of a language of any kind.
//!
//! A regular or context-free language gets them from its grammar. A description is followed symbol
//! by symbol. A language that is built from others combines their slices, which works even where
//! the result has neither an automaton nor a grammar.

use rustc_hash::FxHashMap;

use crate::theory::budget::Cost;
use crate::theory::description::Condition;
use crate::theory::description::tracker::{Progress, Tracker};
use crate::theory::language::Test;
use crate::theory::slices::{GrammarSlices, LONGEST, Operation, Slice, Store};
use crate::theory::{Budget, Cfg, Item, Language, Limited, OverBudget, Symbol, Word};

/// What is spent on a regular language's minimal DFA, whose grammar is usually the cheapest.
const SMALL_DFA_STEPS: u64 = 100_000;

/// One language's slices, computed as far as they are asked for. Every call must be given the same
/// [`Store`].
pub struct Lengths<'a> {
    language: &'a Language,
    /// By length.
    known: Vec<Slice>,
    // The rest are made on first use, and only those that the kind of language needs.
    grammar: Option<GrammarSlices>,
    description: Option<DescriptionSlices>,
    first_operand: Operand<'a>,
    second_operand: Operand<'a>,
}

impl<'a> Lengths<'a> {
    pub fn new(language: &'a Language) -> Self {
        Self {
            language,
            known: Vec::new(),
            grammar: None,
            description: None,
            first_operand: Operand(None),
            second_operand: Operand(None),
        }
    }

    pub fn symbols(&self) -> usize {
        self.language.symbols()
    }

    /// The words of this length. A length beyond [`LONGEST`] costs more than any budget has.
    pub fn slice(
        &mut self,
        length: usize,
        store: &mut Store,
        budget: &mut Budget,
    ) -> Limited<Slice> {
        if length > LONGEST {
            budget.spend(usize::MAX)?;
            return Err(OverBudget);
        }
        while self.known.len() <= length {
            budget.spend(64)?;
            let next = self.next_slice(store, budget)?;
            self.known.push(next);
        }
        Ok(self.known[length])
    }

    fn next_slice(&mut self, store: &mut Store, budget: &mut Budget) -> Limited<Slice> {
        let length = self.known.len();
        match self.language {
            Language::Regular(_) | Language::ContextFree(_) => self.derived(length, store, budget),
            Language::Tested(test, _) => self.tested(test, length, store, budget),
        }
    }

    fn derived(&mut self, length: usize, store: &mut Store, budget: &mut Budget) -> Limited<Slice> {
        let slices = match &mut self.grammar {
            Some(slices) => slices,
            None => {
                let grammar = cheapest_grammar(self.language, budget).ok_or(OverBudget)?;
                self.grammar.insert(GrammarSlices::new(&grammar))
            }
        };
        slices.of(Item::Variable(Cfg::START), length, store, budget)
    }

    /// All shorter slices are known.
    fn tested(
        &mut self,
        test: &'a Test,
        length: usize,
        store: &mut Store,
        budget: &mut Budget,
    ) -> Limited<Slice> {
        let symbols = self.symbols();
        let first = &mut self.first_operand;
        let second = &mut self.second_operand;
        match test {
            Test::Described(condition) => self.described(condition, length, store, budget),
            Test::Listed(set) => of_words(&set.members(length, symbols, budget)?, 0, store, budget),
            Test::Bounded {
                grammar: Some(_), ..
            } => self.derived(length, store, budget),
            Test::Bounded { solved, .. } => {
                of_words(&solved.members(length, budget)?, 0, store, budget)
            }
            Test::Machine(_) => try_each_word(self.language, &[], length, store, budget),
            Test::Not(inner) => {
                let all = store.all_words(length);
                let excluded = first.of(inner).slice(length, store, budget)?;
                store.apply(Operation::Difference, all, excluded, budget)
            }
            Test::Both(left, right) => {
                let left = first.of(left).slice(length, store, budget)?;
                let right = second.of(right).slice(length, store, budget)?;
                store.apply(Operation::Intersection, left, right, budget)
            }
            Test::Either(left, right) => {
                let left = first.of(left).slice(length, store, budget)?;
                let right = second.of(right).slice(length, store, budget)?;
                store.apply(Operation::Union, left, right, budget)
            }
            Test::Concat(left, right) => {
                let mut words = Slice::NONE;
                for cut in 0..=length {
                    let front = first.of(left).slice(cut, store, budget)?;
                    let back = second.of(right).slice(length - cut, store, budget)?;
                    words = store.add_product(words, front, back, budget)?;
                }
                Ok(words)
            }
            Test::Star(inner) => {
                // A first piece that is not empty, and then a shorter word of the star itself.
                let mut words = Slice::empty_word_if(length == 0);
                for cut in 1..=length {
                    let front = first.of(inner).slice(cut, store, budget)?;
                    words = store.add_product(words, front, self.known[length - cut], budget)?;
                }
                Ok(words)
            }
            Test::Reverse(inner) => {
                let forwards = first.of(inner).slice(length, store, budget)?;
                reverse(forwards, symbols, &mut FxHashMap::default(), store, budget)
            }
            // Images differ in length, so no one slice of the inner language would do.
            Test::Preimage(..) => try_each_word(self.language, &[], length, store, budget),
        }
    }

    fn described(
        &mut self,
        condition: &Condition,
        length: usize,
        store: &mut Store,
        budget: &mut Budget,
    ) -> Limited<Slice> {
        let slices = match &mut self.description {
            Some(slices) => slices,
            None => self.description.insert(DescriptionSlices {
                tracker: Tracker::new(condition, self.language.symbols(), budget)?,
                known: FxHashMap::default(),
            }),
        };
        slices.completions(slices.tracker.start.clone(), length, store, budget)
    }
}

/// The slices of a language that another is built from.
struct Operand<'a>(Option<Box<Lengths<'a>>>);

impl<'a> Operand<'a> {
    /// `language` is the same at every call.
    fn of(&mut self, language: &'a Language) -> &mut Lengths<'a> {
        self.0
            .get_or_insert_with(|| Box::new(Lengths::new(language)))
    }
}

fn cheapest_grammar(language: &Language, budget: &mut Budget) -> Option<Cfg> {
    if let Some(regular) = language.as_regular()
        && let Ok(dfa) = budget.capped(SMALL_DFA_STEPS, |part| regular.minimal_dfa(part))
    {
        return Language::from_dfa(&dfa).grammar();
    }
    language.grammar()
}

/// A tracker may have endlessly many states, but only finitely many within any length.
struct DescriptionSlices {
    tracker: Tracker,
    /// The results of [`Self::completions`].
    known: FxHashMap<(Progress, usize), Slice>,
}

impl DescriptionSlices {
    /// The words of this length that lead from `progress` to where the condition holds.
    fn completions(
        &mut self,
        progress: Progress,
        length: usize,
        store: &mut Store,
        budget: &mut Budget,
    ) -> Limited<Slice> {
        if length == 0 {
            return Ok(Slice::empty_word_if(self.tracker.holds(&progress)));
        }
        let key = (progress, length);
        if let Some(&slice) = self.known.get(&key) {
            return Ok(slice);
        }
        budget.spend(64)?;
        let (progress, _) = &key;
        let slice = store.build(|store, symbol| {
            let next = self.tracker.step(progress, symbol, budget)?;
            self.completions(next, length - 1, store, budget)
        })?;
        self.known.insert(key, slice);
        Ok(slice)
    }
}

/// The reversed words: the reverse of `aw` is that of `w`, followed by `a`.
fn reverse(
    slice: Slice,
    symbols: usize,
    known: &mut FxHashMap<Slice, Slice>,
    store: &mut Store,
    budget: &mut Budget,
) -> Limited<Slice> {
    if slice == Slice::NONE || slice == Slice::EMPTY_WORD {
        return Ok(slice);
    }
    if let Some(&reversed) = known.get(&slice) {
        return Ok(reversed);
    }
    let mut reversed = Slice::NONE;
    for symbol in Symbol::all(symbols) {
        budget.spend(Cost::of(symbols) + 16)?;
        let front = reverse(store.after(slice, symbol), symbols, known, store, budget)?;
        let back = store.symbol(symbol)?;
        reversed = store.add_product(reversed, front, back, budget)?;
    }
    known.insert(slice, reversed);
    Ok(reversed)
}

/// What follows the first `done` symbols, which these sorted words of one length share.
fn of_words(words: &[Word], done: usize, store: &mut Store, budget: &mut Budget) -> Limited<Slice> {
    if words.first().is_none_or(|word| word.len() == done) {
        return Ok(Slice::empty_word_if(!words.is_empty()));
    }
    store.build(|store, symbol| {
        budget.spend(16)?;
        let start = words.partition_point(|word| word[done] < symbol);
        let end = words.partition_point(|word| word[done] <= symbol);
        of_words(&words[start..end], done + 1, store, budget)
    })
}

/// The words of this length that complete `prefix`, by testing each. It takes exponential time.
fn try_each_word(
    language: &Language,
    prefix: &[Symbol],
    length: usize,
    store: &mut Store,
    budget: &mut Budget,
) -> Limited<Slice> {
    if length == 0 {
        return Ok(Slice::empty_word_if(language.accepts(prefix, budget)?));
    }
    store.build(|store, symbol| {
        let longer = [prefix, &[symbol]].concat();
        try_each_word(language, &longer, length - 1, store, budget)
    })
}
