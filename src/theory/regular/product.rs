//! The checker: emptiness of the product DFA, built lazily and searched breadth-first.
//!
//! Symbols are tried in order, so the first word to reach a pair of states is the first shortest one. When the
//! product grows large, the search takes turns with [`antichain`], which is fast where determinising blows up
//! and slow where it does not; both give the same witnesses.

use rustc_hash::FxHashSet;

use super::lazy::LazyDfa;
use super::{Regular, antichain};
use crate::theory::{Budget, Gap, Limited, State, Symbol, Word};

/// The product's first turn, which settles nearly all homework.
const FIRST_TURN: u64 = 60_000;

/// What only the left language has, and what only the right has.
pub fn differences(left: &Regular, right: &Regular, budget: &mut Budget) -> [Gap; 2] {
    let mut search = Search::new(left, right);
    let mut turn = FIRST_TURN;
    while budget.capped(turn, |part| search.run(part)).is_err() && budget.left() > 0 {
        if let (Some(left), Some(right)) = (&left.positions, &right.positions) {
            for (gap, (inner, outer)) in search.gaps.iter_mut().zip([(left, right), (right, left)])
            {
                if *gap == Gap::Unknown
                    && let Ok(found) = budget.capped(FIRST_TURN * 4 + turn / 8, |part| {
                        antichain::first_outside(inner, outer, search.symbols, part)
                    })
                {
                    *gap = found.map_or(Gap::Empty, Gap::Word);
                }
            }
        }
        turn = turn.saturating_mul(4);
    }
    search.gaps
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
    let mut search = Search {
        stop_at_first: true,
        ..Search::new(left, right)
    };
    let gaps = match budget.capped(FIRST_TURN, |part| search.run(part)) {
        Ok(()) => search.gaps,
        Err(_) => differences(left, right, budget),
    };
    Gap::first_of(&gaps)
}

#[derive(Clone, Copy)]
struct Visit {
    pair: [State; 2],
    parent: u32,
    symbol: Symbol,
}

/// A search that can be resumed after its budget runs out.
struct Search<'a> {
    sides: [LazyDfa<'a>; 2],
    symbols: usize,
    visits: Vec<Visit>,
    expanded: usize,
    seen: FxHashSet<u64>,
    gaps: [Gap; 2],
    stop_at_first: bool,
}

impl<'a> Search<'a> {
    fn new(left: &'a Regular, right: &'a Regular) -> Self {
        let mut search = Self {
            sides: [LazyDfa::new(left), LazyDfa::new(right)],
            symbols: left.symbols,
            visits: Vec::with_capacity(56),
            expanded: 0,
            seen: FxHashSet::with_capacity_and_hasher(56, Default::default()),
            gaps: [Gap::Unknown, Gap::Unknown],
            stop_at_first: false,
        };
        search.visit(Visit {
            pair: [State::FIRST; 2],
            parent: 0,
            symbol: Symbol::new(0),
        });
        search
    }

    fn run(&mut self, budget: &mut Budget) -> Limited<()> {
        while let Some(&Visit { pair, .. }) = self.visits.get(self.expanded) {
            let open = [0, 1].map(|side| matches!(self.gaps[side], Gap::Unknown));
            let useful = match open {
                [true, true] => true,
                [false, false] => return Ok(()),
                _ if self.stop_at_first => return Ok(()),
                [left_open, _] => {
                    let side = usize::from(!left_open);
                    !self.sides[side].rejects_everything(pair[side])
                }
            };
            if useful {
                for symbol in Symbol::all(self.symbols) {
                    let pair = [
                        self.sides[0].next(pair[0], symbol, budget)?,
                        self.sides[1].next(pair[1], symbol, budget)?,
                    ];
                    let new = self.visit(Visit {
                        pair,
                        parent: self.expanded as u32,
                        symbol,
                    });
                    budget.spend(if new { 14 } else { 2 })?;
                }
            }
            self.expanded += 1;
        }
        self.gaps
            .iter_mut()
            .filter(|gap| **gap == Gap::Unknown)
            .for_each(|gap| *gap = Gap::Empty);
        Ok(())
    }

    #[inline]
    fn visit(&mut self, visit: Visit) -> bool {
        let [left, right] = visit.pair;
        if !self
            .seen
            .insert((left.index() as u64) << 32 | right.index() as u64)
        {
            return false;
        }
        self.visits.push(visit);
        let right_accepts = self.sides[1].is_accepting(right);
        let side = usize::from(right_accepts);
        if self.sides[0].is_accepting(left) != right_accepts
            && matches!(self.gaps[side], Gap::Unknown)
        {
            self.gaps[side] = Gap::Word(self.latest_word());
        }
        true
    }

    fn latest_word(&self) -> Word {
        let mut word = Word::new();
        let mut index = self.visits.len() - 1;
        while index != 0 {
            word.push(self.visits[index].symbol);
            index = self.visits[index].parent as usize;
        }
        word.reverse();
        word
    }
}
