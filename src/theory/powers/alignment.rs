//! The counts at which u₁^n₁ … uₖ^nₖ and v₁^m₁ … vₗ^mₗ are one word.
//!
//! Both are read together. While the left is in one base and the right in another, the next symbol
//! is forced. So they clash within the least common multiple of the two lengths, or else go round a
//! cycle of that length as often as they like. Either may move on to its next base between two
//! copies. Each way through is a cone of counts, and there are finitely many.

use rustc_hash::FxHashMap;

use crate::theory::budget::Cost;
use crate::theory::flat::Cone;
use crate::theory::{Budget, Limited, Word};

/// A base, by index, and how much of a copy of it has been read.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Place {
    base: usize,
    offset: usize,
}

struct Aligner<'a> {
    sides: [&'a [Word]; 2],
    known: FxHashMap<[Place; 2], Vec<Cone>>,
}

/// Each point has the left's counts, and then the right's.
pub fn cones(sides: [&[Word]; 2], budget: &mut Budget) -> Limited<Vec<Cone>> {
    let mut aligner = Aligner {
        sides,
        known: FxHashMap::default(),
    };
    aligner.onwards([Place { base: 0, offset: 0 }; 2], budget)
}

impl Aligner<'_> {
    /// The counts of the copies that are begun from these places on.
    fn onwards(&mut self, start: [Place; 2], budget: &mut Budget) -> Limited<Vec<Cone>> {
        if let Some(cones) = self.known.get(&start) {
            return Ok(cones.clone());
        }
        let mut begun = vec![0; self.sides[0].len() + self.sides[1].len()];
        let is_done = |side: usize| start[side].base == self.sides[side].len();
        if is_done(0) && is_done(1) {
            let periods = Vec::new();
            return Ok(vec![Cone {
                base: begun,
                periods,
            }]);
        }

        let mut stops = Vec::new();
        let mut places = start;
        let cycle = loop {
            budget.spend(Cost::of(begun.len()) * 8 + 16)?;
            stops.push((places, begun.clone()));
            if !self.read(&mut places, &mut begun) {
                break None;
            }
            if places == start {
                break Some(begun);
            }
        };
        let mut cones: Vec<Cone> = Vec::new();
        for (places, begun) in stops {
            for side in 0..2 {
                if places[side].offset > 0 || places[side].base == self.sides[side].len() {
                    continue;
                }
                let mut next = places;
                next[side].base += 1;
                for mut cone in self.onwards(next, budget)? {
                    budget.spend((Cost::of(cones.len()) + 8) * begun.len() * 4)?;
                    cone.base
                        .iter_mut()
                        .zip(&begun)
                        .for_each(|(count, more)| *count += more);
                    cone.periods.extend(cycle.clone());
                    add(&mut cones, cone);
                }
            }
        }
        self.known.insert(start, cones.clone());
        Ok(cones)
    }

    /// Reads one symbol on both sides, if they have the same one next.
    fn read(&self, places: &mut [Place; 2], begun: &mut [i64]) -> bool {
        let next = |side: usize| {
            let Place { base, offset } = places[side];
            self.sides[side].get(base).map(|base| base[offset])
        };
        if next(0).is_none() || next(0) != next(1) {
            return false;
        }
        for (side, place) in places.iter_mut().enumerate() {
            if place.offset == 0 {
                begun[side * self.sides[0].len() + place.base] += 1;
            }
            place.offset = (place.offset + 1) % self.sides[side][place.base].len();
        }
        true
    }
}

/// Many ways differ only in the order in which they pass over bases.
fn add(cones: &mut Vec<Cone>, new: Cone) {
    let covers = |wide: &Cone, narrow: &Cone| {
        wide.base == narrow.base
            && narrow
                .periods
                .iter()
                .all(|period| wide.periods.contains(period))
    };
    if !cones.iter().any(|known| covers(known, &new)) {
        cones.retain(|known| !covers(&new, known));
        cones.push(new);
    }
}
