//! All the words of one length, as a shared acyclic automaton, so that languages are compared length by length
//! without listing their words. Equal sets are the same node.

use std::hash::BuildHasher;

use hashbrown::HashTable;
use rustc_hash::{FxBuildHasher, FxHashMap};

use super::{Budget, Cfg, Item, Limited, Symbol, Word};

/// The greatest length looked at, which also bounds the depth of recursion here.
pub const LONGEST: usize = 200;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Slice(u32);

impl Slice {
    pub const NONE: Slice = Slice(0);
    pub const EMPTY_WORD: Slice = Slice(1);

    pub fn empty_word_if(wanted: bool) -> Slice {
        Slice(u32::from(wanted))
    }
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Operation {
    Union,
    Intersection,
    Difference,
    Concat,
}

pub struct Store {
    symbols: usize,
    /// For each node, what is left of it after each symbol.
    children: Vec<Slice>,
    numbers: HashTable<u32>,
    results: FxHashMap<(Operation, Slice, Slice), Slice>,
}

impl Store {
    pub fn new(symbols: usize) -> Self {
        Self {
            symbols,
            children: vec![Slice::NONE; 2 * symbols],
            numbers: HashTable::new(),
            results: FxHashMap::default(),
        }
    }

    pub fn after(&self, slice: Slice, symbol: Symbol) -> Slice {
        self.children[slice.0 as usize * self.symbols + symbol.index()]
    }

    /// The words that are a symbol followed by one of `rest(symbol)`.
    pub fn build(
        &mut self,
        mut rest: impl FnMut(&mut Store, Symbol) -> Limited<Slice>,
    ) -> Limited<Slice> {
        let row = Symbol::all(self.symbols)
            .map(|symbol| rest(self, symbol))
            .collect::<Limited<Vec<_>>>()?;
        if row.iter().all(|&child| child == Slice::NONE) {
            return Ok(Slice::NONE);
        }
        let Self {
            symbols,
            children,
            numbers,
            ..
        } = self;
        let stored = |number: &u32| &children[*number as usize * *symbols..][..*symbols];
        let hash = |row: &[Slice]| FxBuildHasher.hash_one(row);
        let fresh = (children.len() / *symbols) as u32;
        let number = *numbers
            .entry(hash(&row), |n| stored(n) == row, |n| hash(stored(n)))
            .or_insert(fresh)
            .get();
        if number == fresh {
            children.extend(row);
        }
        Ok(Slice(number))
    }

    pub fn symbol(&mut self, only: Symbol) -> Limited<Slice> {
        self.build(|_, symbol| Ok(Slice::empty_word_if(symbol == only)))
    }

    /// Except for concatenation, both slices hold words of the same length.
    pub fn apply(
        &mut self,
        operation: Operation,
        left: Slice,
        right: Slice,
        budget: &mut Budget,
    ) -> Limited<Slice> {
        use Operation::*;
        budget.spend(1)?;
        match (operation, left, right) {
            (Union, Slice::NONE, other) | (Union | Difference, other, Slice::NONE) => {
                return Ok(other);
            }
            (_, Slice::NONE, _) | (_, _, Slice::NONE) => return Ok(Slice::NONE),
            (Concat, Slice::EMPTY_WORD, other) | (Concat, other, Slice::EMPTY_WORD) => {
                return Ok(other);
            }
            (Union | Intersection, ..) if left == right => return Ok(left),
            (Difference, ..) if left == right => return Ok(Slice::NONE),
            _ => {}
        }
        if let Some(&known) = self.results.get(&(operation, left, right)) {
            return Ok(known);
        }
        budget.spend(20 + 2 * self.symbols)?;
        let result = self.build(|store, symbol| {
            let right = if operation == Concat {
                right
            } else {
                store.after(right, symbol)
            };
            store.apply(operation, store.after(left, symbol), right, budget)
        })?;
        self.results.insert((operation, left, right), result);
        Ok(result)
    }

    /// Adds the concatenation of a pair to `sum`.
    pub fn add_product(
        &mut self,
        sum: Slice,
        [left, right]: [Slice; 2],
        budget: &mut Budget,
    ) -> Limited<Slice> {
        let product = self.apply(Operation::Concat, left, right, budget)?;
        self.apply(Operation::Union, sum, product, budget)
    }

    /// The words in alphabetical order.
    pub fn words(&self, slice: Slice) -> impl Iterator<Item = Word> + '_ {
        let mut pending = vec![(slice, Word::new())];
        std::iter::from_fn(move || {
            loop {
                let (slice, word) = pending.pop()?;
                if slice == Slice::EMPTY_WORD {
                    return Some(word);
                }
                let next = Symbol::all(self.symbols)
                    .rev()
                    .filter(|&symbol| self.after(slice, symbol) != Slice::NONE);
                pending.extend(
                    next.map(|symbol| (self.after(slice, symbol), [&word[..], &[symbol]].concat())),
                );
            }
        })
    }

    pub fn first(&self, slice: Slice) -> Option<Word> {
        self.words(slice).next()
    }
}

/// The words with at least one parse tree, and those with at least two.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
struct Parsed {
    once: Slice,
    twice: Slice,
}

/// The slices of every variable of a grammar, computed as far as they are asked for.
pub struct GrammarSlices {
    grammar: Cfg,
    alternatives: Vec<Vec<usize>>,
    counts_trees: bool,
    /// By length, then by slot. The last slot stands for ε.
    table: Vec<Vec<Parsed>>,
}

impl GrammarSlices {
    pub fn new(grammar: &Cfg) -> Self {
        let grammar = grammar.binarised();
        Self {
            alternatives: grammar.alternatives(),
            grammar,
            counts_trees: false,
            table: Vec::new(),
        }
    }

    pub fn counting_trees(grammar: &Cfg) -> Self {
        Self {
            counts_trees: true,
            ..Self::new(grammar)
        }
    }

    pub fn of(
        &mut self,
        item: Item,
        length: usize,
        store: &mut Store,
        budget: &mut Budget,
    ) -> Limited<Slice> {
        while self.table.len() <= length {
            let row = self.next_row(store, budget)?;
            self.table.push(row);
        }
        Ok(self.table[length][item.slot(self.grammar.symbols)].once)
    }

    pub fn ambiguous(
        &mut self,
        length: usize,
        store: &mut Store,
        budget: &mut Budget,
    ) -> Limited<Slice> {
        self.of(Item::Variable(0), length, store, budget)?;
        Ok(self.table[length][self.grammar.symbols].twice)
    }

    /// The slices of a sentential form, for each length up to `longest`.
    pub fn of_form(
        &mut self,
        form: &[Item],
        longest: usize,
        store: &mut Store,
        budget: &mut Budget,
    ) -> Limited<Vec<Slice>> {
        let mut rest: Vec<_> = (0..=longest)
            .map(|length| Slice::empty_word_if(length == 0))
            .collect();
        for &item in form.iter().rev() {
            for length in (0..=longest).rev() {
                rest[length] =
                    (0..=length).try_fold(Slice::NONE, |sum, own| match rest[length - own] {
                        Slice::NONE => budget.spend(1).map(|()| sum),
                        tail => {
                            let head = self.of(item, own, store, budget)?;
                            store.add_product(sum, [head, tail], budget)
                        }
                    })?;
            }
        }
        Ok(rest)
    }

    fn add(
        &self,
        sum: Parsed,
        [a, b]: [Parsed; 2],
        store: &mut Store,
        budget: &mut Budget,
    ) -> Limited<Parsed> {
        let product = store.apply(Operation::Concat, a.once, b.once, budget)?;
        let mut twice = sum.twice;
        if self.counts_trees && product != Slice::NONE {
            let again = store.apply(Operation::Intersection, sum.once, product, budget)?;
            for pair in [
                [a.twice, b.once],
                [a.once, b.twice],
                [again, Slice::EMPTY_WORD],
            ] {
                twice = store.add_product(twice, pair, budget)?;
            }
        }
        Ok(Parsed {
            once: store.apply(Operation::Union, sum.once, product, budget)?,
            twice,
        })
    }

    /// Splits into two shorter words use earlier rows. Splits with an empty part refer to this row, which is
    /// therefore iterated until it is stable: that is what makes ε-rules and unit cycles harmless.
    fn next_row(&self, store: &mut Store, budget: &mut Budget) -> Limited<Vec<Parsed>> {
        let (length, symbols) = (self.table.len(), self.grammar.symbols);
        let epsilon = symbols + self.grammar.variables;
        let slots = |rule: usize| {
            [0, 1].map(|at| {
                self.grammar.rules[rule]
                    .body
                    .get(at)
                    .map_or(epsilon, |i| i.slot(symbols))
            })
        };
        budget.spend(2 * epsilon)?;
        let mut base = vec![Parsed::default(); epsilon + 1];
        base[epsilon].once = Slice::empty_word_if(length == 0);
        for symbol in Symbol::all(symbols).filter(|_| length == 1) {
            budget.spend(symbols)?;
            base[symbol.index()].once = store.symbol(symbol)?;
        }
        for (index, rule) in self.grammar.rules.iter().enumerate() {
            let ([left, right], head) = (slots(index), symbols + rule.head);
            for own in 1..length {
                base[head] = self.add(
                    base[head],
                    [self.table[own][left], self.table[length - own][right]],
                    store,
                    budget,
                )?;
            }
        }
        let mut row = base.clone();
        let mut growing = true;
        while std::mem::take(&mut growing) {
            for (variable, rules) in self.alternatives.iter().enumerate().rev() {
                let mut sum = base[symbols + variable];
                for [left, right] in rules.iter().map(|&rule| slots(rule)) {
                    let empty = self.table.first().unwrap_or(&row);
                    sum = self.add(sum, [empty[left], row[right]], store, budget)?;
                    if length > 0 {
                        sum = self.add(sum, [row[left], empty[right]], store, budget)?;
                    }
                }
                growing |= std::mem::replace(&mut row[symbols + variable], sum) != sum;
            }
        }
        Ok(row)
    }
}
