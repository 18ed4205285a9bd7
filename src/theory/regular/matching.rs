//! Whether a regex matches a short word, straight from what its operators mean.
//!
//! A set of places in the word is one machine word. Each part of the regex takes the places where it
//! may start to those where it may end.

use super::Regex;
use crate::theory::{Budget, Limited, Symbol};

pub const LONGEST_WORD: usize = u64::BITS as usize - 1;

impl Regex {
    /// Stars inside stars may cost far more here than running the automaton does.
    pub fn matches(&self, word: &[Symbol], budget: &mut Budget) -> Limited<bool> {
        Ok(self.ends(1, word, budget)? >> word.len() & 1 == 1)
    }

    fn ends(&self, starts: u64, word: &[Symbol], budget: &mut Budget) -> Limited<u64> {
        if starts == 0 {
            return Ok(0);
        }
        budget.spend(1)?;
        Ok(match self {
            Self::Empty => 0,
            Self::Epsilon => starts,
            Self::Symbol(symbol) => {
                let before_it = word
                    .iter()
                    .rfold(0, |places, other| places << 1 | u64::from(other == symbol));
                (starts & before_it) << 1
            }
            Self::Union(parts) => parts
                .iter()
                .try_fold(0, |ends, part| Ok(ends | part.ends(starts, word, budget)?))?,
            Self::Concat(parts) => {
                let mut places = starts;
                for part in parts {
                    places = part.ends(places, word, budget)?;
                    if places == 0 {
                        break;
                    }
                }
                places
            }
            Self::Star(inner) | Self::Plus(inner) => {
                let mut ends = if matches!(self, Self::Star(_)) {
                    starts
                } else {
                    0
                };
                let mut latest = starts;
                while latest != 0 {
                    latest = inner.ends(latest, word, budget)? & !ends;
                    ends |= latest;
                }
                ends
            }
        })
    }
}
