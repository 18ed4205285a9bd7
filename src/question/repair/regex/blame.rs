//! The parts of a regex in which no one edit can make it right.
//!
//! Whatever takes the place of an alternative has at least the words of ∅, and at most those of Σ*.
//! So if the regex still accepts a wrong word with ∅ there, or still lacks one with Σ*, then an edit
//! inside that alternative cannot be the whole repair. Of a long regex that clears nearly all.

use std::ops::Range;

use super::edits::Edit;
use super::packed::Pack;
use super::palette::{ANY, CLOSE, EMPTY, OPEN, STAR, TokenId, UNION};
use crate::theory::{Budget, Limited};

pub struct Cleared {
    /// For each place between tokens, where the cleared alternative around it ends.
    ends: Vec<Option<usize>>,
}

impl Cleared {
    pub fn of(regex: &[TokenId], pack: &Pack, budget: &mut Budget) -> Limited<Self> {
        let mut ends = vec![None; regex.len() + 1];
        // The outer ones first, since they clear all that is inside them.
        for Range { start, end } in alternatives(regex).into_iter().rev() {
            if ends[start].is_some() {
                continue;
            }
            budget.spend(regex.len() / 4)?;
            let with = |tokens: &[TokenId]| [&regex[..start], tokens, &regex[end..]].concat();
            if pack.accepts_too_much(&with(&[EMPTY]), budget)?
                || pack.accepts_too_little(&with(&[ANY, STAR]), budget)?
            {
                ends[start..=end].fill(Some(end));
            }
        }
        Ok(Self { ends })
    }

    pub fn holds(&self, edit: &Edit) -> bool {
        self.ends[edit.start].is_some_and(|end| edit.end <= end) && !edit.may_close_early()
    }
}

/// In the order in which they end.
fn alternatives(regex: &[TokenId]) -> Vec<Range<usize>> {
    let mut found = Vec::new();
    let mut starts = vec![0];
    for (place, &id) in regex.iter().chain(&[CLOSE]).enumerate() {
        if id == CLOSE || id == UNION {
            found.extend(starts.pop().map(|start| start..place));
        }
        if id == OPEN || id == UNION {
            starts.push(place + 1);
        }
    }
    found
}
