//! The checker: emptiness of the product DFA, built lazily and searched breadth-first.
//!
//! Symbols are tried in order, so the first word to reach a pair of states is the first shortest
//! one. The cost is linear in the pairs reached, which can be exponential in the languages. When
//! the product grows large, the search takes turns with [`antichain`], which is fast where
//! determinising blows up and slow where it does not; both give the same witnesses.

use rustc_hash::{FxBuildHasher, FxHashSet};

use super::lazy::{LazyDfa, USUAL_STATES};
use super::{Regular, antichain};
use crate::theory::budget::Cost;
use crate::theory::{Budget, Gap, Limited, State, Symbol, Word};

/// The product's first turn, which settles nearly all homework.
const FIRST_TURN: u64 = 60_000;
/// Each turn is this many times the one before, so that the antichain search, which begins afresh
/// each time, repeats little of its work.
const TURN_GROWTH: u64 = 4;
/// For each direction, the antichain search gets this many steps and a part of the product's turn.
const ANTICHAIN_STEPS: u64 = 4 * FIRST_TURN;
const ANTICHAIN_PARTS: u64 = 8;

/// A new pair must be stored; a known one is only looked up.
const STEPS_A_NEW_PAIR: usize = 14;
const STEPS_A_KNOWN_PAIR: usize = 2;
const BYTES_A_PAIR: usize = 40;

/// What only the left language has, and what only the right has.
pub fn differences(left: &Regular, right: &Regular, budget: &mut Budget) -> [Gap; 2] {
    let mut search = Search::new(left, right, Goal::BothGaps);
    let mut turn = FIRST_TURN;
    loop {
        let outcome = budget.capped(turn, |part| search.run(part));
        if outcome.is_ok() || budget.left() == 0 {
            return search.into_gaps();
        }
        let steps = ANTICHAIN_STEPS + turn / ANTICHAIN_PARTS;
        if search.left_only == Gap::Unknown {
            search.left_only = budget.capped(steps, |part| gap_by_antichain(left, right, part));
        }
        if search.right_only == Gap::Unknown {
            search.right_only = budget.capped(steps, |part| gap_by_antichain(right, left, part));
        }
        turn = turn.saturating_mul(TURN_GROWTH);
    }
}

/// Whether the languages are equal.
pub fn equal(left: &Regular, right: &Regular, budget: &mut Budget) -> Limited<bool> {
    Ok(any_difference(left, right, budget)?.is_none())
}

/// The first shortest word in exactly one language, and whether that is the left one.
pub fn any_difference(
    left: &Regular,
    right: &Regular,
    budget: &mut Budget,
) -> Limited<Option<(Word, bool)>> {
    let mut search = Search::new(left, right, Goal::FirstWord);
    let gaps = match budget.capped(FIRST_TURN, |part| search.run(part)) {
        Ok(()) => search.into_gaps(),
        Err(_) => differences(left, right, budget),
    };
    Gap::first_of(&gaps)
}

/// What `inner` has and `outer` lacks, if both have bitsets and the budget lasts.
fn gap_by_antichain(inner: &Regular, outer: &Regular, budget: &mut Budget) -> Gap {
    let symbols = inner.symbols;
    let (Some(inner), Some(outer)) = (&inner.positions, &outer.positions) else {
        return Gap::Unknown;
    };
    match antichain::first_outside(inner, outer, symbols, budget) {
        Ok(Some(word)) => Gap::Word(word),
        Ok(None) => Gap::Empty,
        Err(_) => Gap::Unknown,
    }
}

/// When a search may stop.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Goal {
    BothGaps,
    FirstWord,
}

/// A state of the product.
#[derive(Clone, Copy)]
struct Pair {
    left: State,
    right: State,
}

impl Pair {
    /// Both states in one machine word, which is hashed in one go.
    #[inline]
    fn packed(self) -> u64 {
        (self.left.index() as u64) << 32 | self.right.index() as u64
    }
}

/// A pair, and how it was first reached.
#[derive(Clone, Copy)]
struct Visit {
    pair: Pair,
    /// The index of the visit before this one. The first visit's parent and symbol mean nothing.
    parent: u32,
    symbol: Symbol,
}

/// A search that can be resumed after its budget runs out.
struct Search<'a> {
    left: LazyDfa<'a>,
    right: LazyDfa<'a>,
    symbols: usize,
    goal: Goal,
    /// In the order of their words. Those from `expanded` on are the queue.
    visits: Vec<Visit>,
    expanded: usize,
    seen: FxHashSet<u64>,
    left_only: Gap,
    right_only: Gap,
}

impl<'a> Search<'a> {
    fn new(left: &'a Regular, right: &'a Regular, goal: Goal) -> Self {
        let mut search = Self {
            left: left.lazy_dfa(),
            right: right.lazy_dfa(),
            symbols: left.symbols,
            goal,
            visits: Vec::with_capacity(USUAL_STATES),
            expanded: 0,
            seen: FxHashSet::with_capacity_and_hasher(USUAL_STATES, FxBuildHasher),
            left_only: Gap::Unknown,
            right_only: Gap::Unknown,
        };
        let start = Pair {
            left: State::FIRST,
            right: State::FIRST,
        };
        search.visit(start, Symbol::new(0));
        search
    }

    fn run(&mut self, budget: &mut Budget) -> Limited<()> {
        while let Some(&Visit { pair, .. }) = self.visits.get(self.expanded) {
            // Once one gap is known, a pair matters only if the other side can still accept.
            let worth_expanding = match (&self.left_only, &self.right_only) {
                (Gap::Unknown, Gap::Unknown) => true,
                _ if self.goal == Goal::FirstWord => return Ok(()),
                (Gap::Unknown, _) => !self.left.rejects_everything(pair.left),
                (_, Gap::Unknown) => !self.right.rejects_everything(pair.right),
                _ => return Ok(()),
            };
            if worth_expanding {
                self.expand(pair, budget)?;
            }
            // Only now, so that a pair whose turn was cut short is expanded again on resuming.
            self.expanded += 1;
        }
        // Every pair that matters has been seen, so a word that was not found does not exist.
        for gap in [&mut self.left_only, &mut self.right_only] {
            if *gap == Gap::Unknown {
                *gap = Gap::Empty;
            }
        }
        Ok(())
    }

    #[inline]
    fn expand(&mut self, pair: Pair, budget: &mut Budget) -> Limited<()> {
        budget.keep(Cost::of(self.visits.len()) * BYTES_A_PAIR)?;
        for symbol in Symbol::all(self.symbols) {
            let next = Pair {
                left: self.left.next(pair.left, symbol, budget)?,
                right: self.right.next(pair.right, symbol, budget)?,
            };
            let is_new = self.visit(next, symbol);
            budget.spend(if is_new {
                STEPS_A_NEW_PAIR
            } else {
                STEPS_A_KNOWN_PAIR
            })?;
        }
        Ok(())
    }

    /// Notes that `symbol` leads to `pair` from the pair being expanded, and says if that is new.
    #[inline(always)]
    fn visit(&mut self, pair: Pair, symbol: Symbol) -> bool {
        if !self.seen.insert(pair.packed()) {
            return false;
        }
        self.visits.push(Visit {
            pair,
            parent: self.expanded as u32,
            symbol,
        });
        let left_accepts = self.left.is_accepting(pair.left);
        let right_accepts = self.right.is_accepting(pair.right);
        if left_accepts != right_accepts {
            let gap = if left_accepts {
                &mut self.left_only
            } else {
                &mut self.right_only
            };
            if matches!(gap, Gap::Unknown) {
                *gap = Gap::Word(word_of_last(&self.visits));
            }
        }
        true
    }

    fn into_gaps(self) -> [Gap; 2] {
        [self.left_only, self.right_only]
    }
}

/// The word that led to the last visit.
fn word_of_last(visits: &[Visit]) -> Word {
    let mut word = Word::new();
    let mut index = visits.len() - 1;
    while index != 0 {
        word.push(visits[index].symbol);
        index = visits[index].parent as usize;
    }
    word.reverse();
    word
}
