//! Position automata on bitsets, for languages of homework size.
//!
//! A position is one symbol of a regex or one labelled arrow of an automaton. A set holds the positions that may
//! be read next; bit 0 says that the word may end here. Sets therefore never differ in what has no future effect.

use super::{Nfa, Regex};
use crate::theory::{State, Symbol};

/// Past this, the quadratic follow table costs more than it saves.
const MOST_POSITIONS: usize = 512;

#[derive(Clone, Debug)]
pub struct Positions {
    /// Machine words in a set.
    pub width: usize,
    pub start: Vec<u64>,
    /// The symbol at each position.
    pub symbol: Vec<Symbol>,
    follow: Vec<u64>,
    /// For each symbol, the positions that hold it.
    holders: Vec<u64>,
}

pub fn members(set: &[u64]) -> impl Iterator<Item = usize> + '_ {
    set.iter().enumerate().flat_map(|(index, &word)| {
        let rests = std::iter::successors(Some(word), |rest| Some(rest & rest.wrapping_sub(1)));
        rests
            .take_while(|&rest| rest != 0)
            .map(move |rest| index * 64 + rest.trailing_zeros() as usize)
    })
}

fn insert(set: &mut [u64], position: usize) {
    set[position / 64] |= 1 << (position % 64);
}

#[inline]
fn absorb(set: &mut [u64], other: &[u64]) {
    set.iter_mut()
        .zip(other)
        .for_each(|(word, extra)| *word |= extra);
}

/// A subexpression's first and last positions.
struct Ends<const WIDTH: usize> {
    nullable: bool,
    first: [u64; WIDTH],
    last: [u64; WIDTH],
}

impl Positions {
    fn blank(count: usize, symbols: usize) -> Option<Self> {
        let width = (count + 1).div_ceil(64).next_power_of_two();
        (count < MOST_POSITIONS).then(|| {
            let mut symbol = Vec::with_capacity(count + 1);
            symbol.push(Symbol::new(0));
            let (follow, holders) = (vec![0; (count + 1) * width], vec![0; symbols * width]);
            Self {
                width,
                start: vec![0; width],
                symbol,
                follow,
                holders,
            }
        })
    }

    fn add(&mut self, symbol: Symbol) -> usize {
        let position = self.symbol.len();
        self.symbol.push(symbol);
        insert(&mut self.holders[symbol.index() * self.width..], position);
        position
    }

    pub fn from_regex(regex: &Regex, symbols: usize) -> Option<Self> {
        fn count(regex: &Regex) -> usize {
            if let Regex::Symbol(_) = regex {
                1
            } else {
                regex.children().iter().map(count).sum()
            }
        }
        let mut positions = Self::blank(count(regex), symbols)?;
        match positions.width {
            1 => positions.fill::<1>(regex),
            2 => positions.fill::<2>(regex),
            4 => positions.fill::<4>(regex),
            _ => positions.fill::<8>(regex),
        }
        Some(positions)
    }

    fn fill<const WIDTH: usize>(&mut self, regex: &Regex) {
        let whole = self.walk::<WIDTH>(regex);
        self.link(&whole.last, &[1]);
        self.start.copy_from_slice(&whole.first);
        self.start[0] |= u64::from(whole.nullable);
    }

    #[inline]
    fn link<const WIDTH: usize>(&mut self, sources: &[u64; WIDTH], next: &[u64]) {
        members(sources)
            .for_each(|position| absorb(&mut self.follow[position * WIDTH..][..WIDTH], next));
    }

    /// Glushkov's construction.
    fn walk<const WIDTH: usize>(&mut self, regex: &Regex) -> Ends<WIDTH> {
        let mut ends = Ends {
            nullable: false,
            first: [0; WIDTH],
            last: [0; WIDTH],
        };
        match regex {
            Regex::Empty => {}
            Regex::Epsilon => ends.nullable = true,
            Regex::Symbol(symbol) => {
                insert(&mut ends.first, self.add(*symbol));
                ends.last = ends.first;
            }
            Regex::Union(parts) => {
                for part in parts {
                    let part = self.walk::<WIDTH>(part);
                    ends.nullable |= part.nullable;
                    absorb(&mut ends.first, &part.first);
                    absorb(&mut ends.last, &part.last);
                }
            }
            Regex::Concat(parts) => {
                ends.nullable = true;
                for part in parts {
                    let mut part = self.walk::<WIDTH>(part);
                    self.link(&ends.last, &part.first);
                    if ends.nullable {
                        absorb(&mut ends.first, &part.first);
                    }
                    if part.nullable {
                        absorb(&mut part.last, &ends.last);
                    }
                    ends.last = part.last;
                    ends.nullable &= part.nullable;
                }
            }
            Regex::Star(inner) | Regex::Plus(inner) => {
                ends = self.walk(inner);
                self.link(&ends.last, &ends.first);
                ends.nullable |= matches!(regex, Regex::Star(_));
            }
        }
        ends
    }

    pub fn from_nfa(nfa: &Nfa) -> Option<Self> {
        if nfa.arrows.len() > 8 * MOST_POSITIONS {
            return None;
        }
        let labelled = || {
            nfa.arrows
                .iter()
                .filter_map(|arrow| Some((arrow, arrow.label?)))
        };
        let mut positions = Self::blank(labelled().count(), nfa.symbols)?;
        let width = positions.width;
        let mut offered = vec![0; nfa.len() * width];
        nfa.finals()
            .for_each(|state| offered[state.index() * width] = 1);
        labelled().for_each(|(arrow, symbol)| {
            insert(
                &mut offered[arrow.from.index() * width..],
                positions.add(symbol),
            )
        });
        let mut simulator = nfa.simulator();
        let mut gather = |states: &[State], set: &mut [u64]| {
            simulator
                .closure(states)
                .iter()
                .for_each(|state| absorb(set, &offered[state.index() * width..][..width]));
        };
        gather(&nfa.starts, &mut positions.start);
        for (set, (arrow, _)) in positions.follow.chunks_mut(width).skip(1).zip(labelled()) {
            gather(&[arrow.to], set);
        }
        Some(positions)
    }

    pub fn follow(&self, position: usize) -> &[u64] {
        &self.follow[position * self.width..][..self.width]
    }

    /// Writes the set after `symbol` into `next`, and returns the steps taken.
    #[inline]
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
            let mut readable = set[index] & holders[index];
            while readable != 0 {
                let position = index * 64 + readable.trailing_zeros() as usize;
                absorb(&mut reached, &self.follow[position * WIDTH..][..WIDTH]);
                readable &= readable - 1;
                work += 1;
            }
        }
        next.extend_from_slice(&reached);
        work
    }
}
