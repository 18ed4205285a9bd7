//! The slices of every variable of a grammar, computed as far as they are asked for.
//!
//! This is CYK's table with sets of words in its cells: a row for each length, and a cell for each
//! item. With bodies of at most two items, a rule's words of length n are the union, over all cuts,
//! of its first item's words of length k followed by its second's of length n − k. A row thus takes
//! about n operations on slices for each rule.
//!
//! Cuts with an empty part refer to the row that is being made. It is therefore iterated until it
//! is stable, which is what makes ε-rules and cycles of unit rules harmless.

use super::store::{Operation, Slice, Store};
use crate::theory::budget::Cost;
use crate::theory::{Budget, Cfg, Item, Limited, Symbol};

/// Every call must be given the same [`Store`].
pub struct GrammarSlices {
    /// Binarised.
    grammar: Cfg,
    alternatives: Vec<Vec<usize>>,
    counts_trees: bool,
    /// By length.
    table: Vec<Row>,
}

/// A cell for each [`Item::slot`], and a last one for ε, which pads bodies to two items.
type Row = Vec<Parsed>;

/// The words with at least one parse tree, and those with at least two.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
struct Parsed {
    once: Slice,
    /// Left empty unless trees are counted.
    twice: Slice,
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

    /// Slices that can also be asked for the [`ambiguous`](Self::ambiguous) words.
    pub fn counting_trees(grammar: &Cfg) -> Self {
        Self {
            counts_trees: true,
            ..Self::new(grammar)
        }
    }

    /// The item's words of this length.
    pub fn of(
        &mut self,
        item: Item,
        length: usize,
        store: &mut Store,
        budget: &mut Budget,
    ) -> Limited<Slice> {
        Ok(self.cell(item, length, store, budget)?.once)
    }

    /// The grammar's words of this length that have two parse trees.
    pub fn ambiguous(
        &mut self,
        length: usize,
        store: &mut Store,
        budget: &mut Budget,
    ) -> Limited<Slice> {
        let start = Item::Variable(Cfg::START);
        Ok(self.cell(start, length, store, budget)?.twice)
    }

    /// The slices of a sentential form, for each length up to `longest`.
    pub fn of_form(
        &mut self,
        form: &[Item],
        longest: usize,
        store: &mut Store,
        budget: &mut Budget,
    ) -> Limited<Vec<Slice>> {
        // The words of ever longer suffixes of the form, starting with the empty one.
        let mut suffix = vec![Slice::NONE; longest + 1];
        suffix[0] = Slice::EMPTY_WORD;
        for &item in form.iter().rev() {
            // Longest first, so that each length is overwritten only after its last use.
            for length in (0..=longest).rev() {
                let mut words = Slice::NONE;
                for cut in 0..=length {
                    let back = suffix[length - cut];
                    if back == Slice::NONE {
                        budget.spend(1)?;
                        continue;
                    }
                    let front = self.of(item, cut, store, budget)?;
                    words = store.add_product(words, front, back, budget)?;
                }
                suffix[length] = words;
            }
        }
        Ok(suffix)
    }

    fn cell(
        &mut self,
        item: Item,
        length: usize,
        store: &mut Store,
        budget: &mut Budget,
    ) -> Limited<Parsed> {
        while self.table.len() <= length {
            let from_shorter = self.row_from_shorter_words(store, budget)?;
            let row = self.stable_row(&from_shorter, store, budget)?;
            self.table.push(row);
        }
        Ok(self.table[length][item.slot(self.grammar.symbols)])
    }

    /// The next row as far as earlier rows give it: ε, terminals, and cuts with no empty part.
    fn row_from_shorter_words(&self, store: &mut Store, budget: &mut Budget) -> Limited<Row> {
        let length = self.table.len();
        let symbols = self.grammar.symbols;
        let epsilon = self.epsilon_slot();
        budget.spend(Cost::of(epsilon) * 2)?;
        let mut row = vec![Parsed::default(); epsilon + 1];
        row[epsilon].once = Slice::empty_word_if(length == 0);
        if length == 1 {
            for symbol in Symbol::all(symbols) {
                budget.spend(symbols)?;
                row[symbol.index()].once = store.symbol(symbol)?;
            }
        }
        for (index, rule) in self.grammar.rules.iter().enumerate() {
            let head = Item::Variable(rule.head).slot(symbols);
            let [first, second] = self.body_slots(index);
            for cut in 1..length {
                let front = self.table[cut][first];
                let back = self.table[length - cut][second];
                row[head] = self.add_product(row[head], front, back, store, budget)?;
            }
        }
        Ok(row)
    }

    /// Adds the cuts with an empty part, until nothing changes.
    fn stable_row(
        &self,
        from_shorter: &Row,
        store: &mut Store,
        budget: &mut Budget,
    ) -> Limited<Row> {
        let is_first_row = self.table.is_empty();
        let mut row = from_shorter.clone();
        let mut growing = true;
        while growing {
            growing = false;
            for (variable, rules) in self.alternatives.iter().enumerate().rev() {
                let head = Item::Variable(variable).slot(self.grammar.symbols);
                let empty = if is_first_row { &row } else { &self.table[0] };
                // Each pass starts afresh. Adding to the last would count the same tree twice.
                let mut sum = from_shorter[head];
                for &rule in rules {
                    let [first, second] = self.body_slots(rule);
                    sum = self.add_product(sum, empty[first], row[second], store, budget)?;
                    // The empty word has only one cut.
                    if !is_first_row {
                        sum = self.add_product(sum, row[first], empty[second], store, budget)?;
                    }
                }
                growing |= sum != row[head];
                row[head] = sum;
            }
        }
        Ok(row)
    }

    /// Adds to `sum` the words of one cut of one rule. A word gets a second tree if either of its
    /// parts has one, or if another rule or cut has given the word already.
    fn add_product(
        &self,
        sum: Parsed,
        front: Parsed,
        back: Parsed,
        store: &mut Store,
        budget: &mut Budget,
    ) -> Limited<Parsed> {
        let product = store.apply(Operation::Concat, front.once, back.once, budget)?;
        let mut twice = sum.twice;
        if self.counts_trees && product != Slice::NONE {
            let again = store.apply(Operation::Intersection, sum.once, product, budget)?;
            twice = store.add_product(twice, front.twice, back.once, budget)?;
            twice = store.add_product(twice, front.once, back.twice, budget)?;
            twice = store.add_product(twice, again, Slice::EMPTY_WORD, budget)?;
        }
        let once = store.apply(Operation::Union, sum.once, product, budget)?;
        Ok(Parsed { once, twice })
    }

    /// The slots of a rule's first and second item, with ε for any that it lacks.
    fn body_slots(&self, rule: usize) -> [usize; 2] {
        let mut slots = [self.epsilon_slot(); 2];
        for (slot, item) in slots.iter_mut().zip(&self.grammar.rules[rule].body) {
            *slot = item.slot(self.grammar.symbols);
        }
        slots
    }

    fn epsilon_slot(&self) -> usize {
        self.grammar.symbols + self.grammar.variables
    }
}
