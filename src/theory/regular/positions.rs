//! Position automata on bitsets, for languages of homework size.
//!
//! A position is one symbol of a regex or one labelled arrow of an automaton. A set holds the
//! positions that may be read next, and [`END`] if the word may end here. Sets therefore never
//! differ in what has no future effect, which keeps the subset construction small.
//!
//! A set is 1, 2, 4 or 8 machine words. The hot loops are compiled once for each of those widths,
//! so that they work on arrays of a known size.

use super::bits::{self, WORD_BITS};
use super::nfa::Nfa;
use super::regex::Regex;
use crate::theory::{State, Symbol};

/// The position that stands for the end of the word. It is never read, and nothing follows it.
pub const END: usize = 0;

/// Counting [`END`]. Past this, the quadratic follow table costs more than it saves. It is what
/// the widest set holds, so raising it needs a new arm in each `match` on the width.
const MOST_POSITIONS: usize = 8 * WORD_BITS;

/// Each position costs an ε-closure, and no budget is charged for those.
const MOST_ARROWS: usize = 8 * MOST_POSITIONS;

#[derive(Clone, Debug)]
pub struct Positions {
    /// Machine words in a set.
    width: usize,
    start: Vec<u64>,
    /// The symbol at each position; that of [`END`] means nothing.
    symbol_at: Vec<Symbol>,
    /// For each position, the set after reading it, end to end.
    follow: Vec<u64>,
    /// For each symbol, the set of positions that hold it, end to end.
    holders: Vec<u64>,
}

/// Whether the word that led to this set is accepted.
#[inline]
pub fn accepts(set: &[u64]) -> bool {
    bits::contains(set, END)
}

impl Positions {
    /// `None` if the regex is too large.
    pub fn from_regex(regex: &Regex, symbols: usize) -> Option<Self> {
        let mut positions = Self::with_room(count_leaves(regex), symbols)?;
        match positions.width {
            1 => positions.fill::<1>(regex),
            2 => positions.fill::<2>(regex),
            4 => positions.fill::<4>(regex),
            _ => positions.fill::<8>(regex),
        }
        Some(positions)
    }

    /// `None` if the automaton is too large.
    pub fn from_nfa(nfa: &Nfa) -> Option<Self> {
        if nfa.arrows.len() > MOST_ARROWS {
            return None;
        }
        let labelled = nfa.arrows.iter().filter(|arrow| arrow.label.is_some());
        let mut positions = Self::with_room(labelled.clone().count(), nfa.symbols)?;
        let width = positions.width;
        let set_of = |state: State| state.index() * width..(state.index() + 1) * width;

        // For each state, the positions that can be read there with no ε-move first.
        let mut offered = vec![0; nfa.len() * width];
        for state in nfa.finals() {
            bits::insert(&mut offered[set_of(state)], END);
        }
        for arrow in &nfa.arrows {
            if let Some(symbol) = arrow.label {
                bits::insert(&mut offered[set_of(arrow.from)], positions.add(symbol));
            }
        }

        let mut simulator = nfa.simulator();
        let mut gather = |states: &[State], set: &mut [u64]| {
            for state in simulator.closure(states) {
                bits::insert_all(set, &offered[set_of(state)]);
            }
        };
        gather(&nfa.starts, &mut positions.start);
        // After `END`, the positions are the labelled arrows in their order.
        let follow_sets = positions.follow.chunks_mut(width).skip(1);
        for (arrow, set) in labelled.zip(follow_sets) {
            gather(&[arrow.to], set);
        }
        Some(positions)
    }

    /// The number of positions, counting [`END`].
    pub fn count(&self) -> usize {
        self.symbol_at.len()
    }

    /// Machine words in a set.
    pub fn width(&self) -> usize {
        self.width
    }

    /// The set before anything is read.
    pub fn start(&self) -> &[u64] {
        &self.start
    }

    pub fn symbol_at(&self, position: usize) -> Symbol {
        self.symbol_at[position]
    }

    /// The set after reading one position.
    pub fn follow(&self, position: usize) -> &[u64] {
        &self.follow[position * self.width..][..self.width]
    }

    /// Writes the set after `symbol` into `next`, and returns the steps taken.
    #[inline(always)]
    pub fn step(&self, set: &[u64], symbol: Symbol, next: &mut Vec<u64>) -> usize {
        next.clear();
        match self.width {
            1 => self.step_fixed::<1>(set, symbol, next),
            2 => self.step_fixed::<2>(set, symbol, next),
            4 => self.step_fixed::<4>(set, symbol, next),
            _ => self.step_fixed::<8>(set, symbol, next),
        }
    }

    #[inline]
    fn step_fixed<const WIDTH: usize>(
        &self,
        set: &[u64],
        symbol: Symbol,
        next: &mut Vec<u64>,
    ) -> usize {
        let holders = &self.holders[symbol.index() * WIDTH..][..WIDTH];
        let mut reached = [0; WIDTH];
        let mut work = WIDTH;
        for index in 0..WIDTH {
            let readable = set[index] & holders[index];
            for position in bits::members_of_word(index, readable) {
                bits::insert_all(&mut reached, &self.follow[position * WIDTH..][..WIDTH]);
                work += 1;
            }
        }
        next.extend_from_slice(&reached);
        work
    }

    /// An automaton that has only [`END`], with room to add `more` positions.
    fn with_room(more: usize, symbols: usize) -> Option<Self> {
        let count = more + 1;
        if count > MOST_POSITIONS {
            return None;
        }
        let width = count.div_ceil(WORD_BITS).next_power_of_two();
        let mut symbol_at = Vec::with_capacity(count);
        symbol_at.push(Symbol::new(0));
        Some(Self {
            width,
            start: vec![0; width],
            symbol_at,
            follow: vec![0; count * width],
            holders: vec![0; symbols * width],
        })
    }

    fn add(&mut self, symbol: Symbol) -> usize {
        let position = self.count();
        self.symbol_at.push(symbol);
        bits::insert(&mut self.holders[symbol.index() * self.width..], position);
        position
    }

    /// Glushkov's construction (1961), in time quadratic in the regex.
    fn fill<const WIDTH: usize>(&mut self, regex: &Regex) {
        let whole = self.add_regex::<WIDTH>(regex);
        let mut only_end = [0; WIDTH];
        bits::insert(&mut only_end, END);
        self.link(&whole.last, &only_end);
        self.start.copy_from_slice(&whole.first);
        if whole.nullable {
            bits::insert(&mut self.start, END);
        }
    }

    /// Adds a subexpression's positions, and the links among them.
    fn add_regex<const WIDTH: usize>(&mut self, regex: &Regex) -> Ends<WIDTH> {
        let mut ends = Ends {
            nullable: false,
            first: [0; WIDTH],
            last: [0; WIDTH],
        };
        match regex {
            Regex::Empty => {}
            Regex::Epsilon => ends.nullable = true,
            Regex::Symbol(symbol) => ends = Ends::of_position(self.add(*symbol)),
            Regex::Union(parts) => {
                for part in parts {
                    ends.add_alternative(&self.add_part(part));
                }
            }
            Regex::Concat(parts) => {
                ends.nullable = true;
                for part in parts {
                    let part = self.add_part(part);
                    self.link(&ends.last, &part.first);
                    ends.append(&part);
                }
            }
            Regex::Star(inner) | Regex::Plus(inner) => {
                ends = self.add_regex(inner);
                self.link(&ends.last, &ends.first);
                ends.nullable |= matches!(regex, Regex::Star(_));
            }
        }
        ends
    }

    /// Most parts are symbols, which are added without a call.
    #[inline(always)]
    fn add_part<const WIDTH: usize>(&mut self, part: &Regex) -> Ends<WIDTH> {
        match part {
            Regex::Symbol(symbol) => Ends::of_position(self.add(*symbol)),
            _ => self.add_regex(part),
        }
    }

    /// Lets each of `followers` come after each of `sources`.
    #[inline]
    fn link<const WIDTH: usize>(&mut self, sources: &[u64; WIDTH], followers: &[u64; WIDTH]) {
        for (index, &word) in sources.iter().enumerate() {
            for position in bits::members_of_word(index, word) {
                bits::insert_all(&mut self.follow[position * WIDTH..][..WIDTH], followers);
            }
        }
    }
}

/// The positions that can begin and end a subexpression's words.
struct Ends<const WIDTH: usize> {
    /// Whether the empty word is one of them.
    nullable: bool,
    first: [u64; WIDTH],
    last: [u64; WIDTH],
}

impl<const WIDTH: usize> Ends<WIDTH> {
    #[inline]
    fn of_position(position: usize) -> Self {
        let mut only = [0; WIDTH];
        bits::insert(&mut only, position);
        Self {
            nullable: false,
            first: only,
            last: only,
        }
    }

    #[inline]
    fn add_alternative(&mut self, other: &Self) {
        self.nullable |= other.nullable;
        bits::insert_all(&mut self.first, &other.first);
        bits::insert_all(&mut self.last, &other.last);
    }

    /// Concatenates. A side that can be empty lets the other side's ends show through it.
    #[inline]
    fn append(&mut self, next: &Self) {
        if self.nullable {
            bits::insert_all(&mut self.first, &next.first);
        }
        if next.nullable {
            bits::insert_all(&mut self.last, &next.last);
        } else {
            self.last = next.last;
        }
        self.nullable &= next.nullable;
    }
}

/// The length of [`Regex::leaves`], without allocating.
fn count_leaves(regex: &Regex) -> usize {
    let of_part = |part: &Regex| match part {
        Regex::Symbol(_) => 1,
        _ => count_leaves(part),
    };
    match regex {
        Regex::Symbol(_) => 1,
        _ => regex.children().iter().map(of_part).sum(),
    }
}
