//! Deciding for all N at once that a language is not regular, or not context-free, as a student
//! argues.
//!
//! Each function builds the formula of a counterexample, and says whether it has no solution. A
//! place in a flat word is in one of finitely many spots: so many copies into a base, and so many
//! symbols into the next copy. Each choice of spots for the cuts is a case of its own.

use super::Membership;
use crate::theory::arithmetic::{Formula, Solutions, Sum, Unknown, Unknowns};
use crate::theory::flat::Flat;
use crate::theory::{Budget, Language, Limited, OverBudget};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Lemma {
    /// xyz, with |xy| ≤ N.
    Regular,
    /// uvxyz, with |vxy| ≤ N.
    ContextFree,
}

/// A word in terms of N, and the counts with which its pieces are pumped.
pub struct Pumping<'a> {
    pub lemma: Lemma,
    pub word: &'a Flat,
    pub length: Unknown,
    /// Each split must leave the language for one of them.
    pub counts: &'a [i64],
}

#[derive(Clone)]
struct Cut {
    base: usize,
    copies: Sum,
    offset: usize,
}

impl Pumping<'_> {
    /// Whether the argument holds wherever `given` does, which must make the word's counts natural.
    pub fn holds(
        &self,
        given: &Formula,
        language: &Language,
        unknowns: &mut Unknowns,
        budget: &mut Budget,
    ) -> Limited<bool> {
        let membership = &mut Membership::new(language);
        let is_usable = membership
            .has(self.word, unknowns, budget)?
            .and(self.word.length().at_least(self.length));
        if !is_impossible(given.clone().and(is_usable.negated()), budget)? {
            return Ok(false);
        }
        let cut_count = match self.lemma {
            Lemma::Regular => 2,
            Lemma::ContextFree => 4,
        };
        let copies = unknowns.take(cut_count);
        let mut cases = vec![Vec::new()];
        while let Some(cuts) = cases.pop() {
            let is_legal = given.clone().and(self.is_legal(&cuts));
            if is_impossible(is_legal.clone().for_some(copies.clone()), budget)? {
                continue;
            }
            if cuts.len() < cut_count {
                cases.extend(self.with_one_more(&cuts, copies[cuts.len()]));
                continue;
            }
            let mut survives = vec![is_legal];
            for &count in self.counts {
                survives.push(membership.has(&self.pumped(&cuts, count)?, unknowns, budget)?);
            }
            if !is_impossible(Formula::All(survives).for_some(copies.clone()), budget)? {
                return Ok(false);
            }
        }
        Ok(true)
    }

    fn with_one_more(&self, cuts: &[Cut], copies: Unknown) -> Vec<Vec<Cut>> {
        let mut cases = Vec::new();
        for base in cuts.last().map_or(0, |last| last.base)..self.word.bases.len() {
            for offset in 0..self.word.bases[base].len() {
                let copies = copies.into();
                cases.push(
                    [
                        cuts,
                        &[Cut {
                            base,
                            copies,
                            offset,
                        }],
                    ]
                    .concat(),
                );
            }
        }
        cases
    }

    /// What the lemma asks of the first so many cuts.
    fn is_legal(&self, cuts: &[Cut]) -> Formula {
        let mut parts = Vec::new();
        let mut places = vec![Sum::default()];
        for cut in cuts {
            // The end of a base is the start of the next, so only the last needs it.
            let is_at_the_end = cut.offset == 0 && cut.base + 1 == self.word.bases.len();
            let room = self.word.counts[cut.base].clone() - i64::from(!is_at_the_end);
            parts.push(room.at_least(cut.copies.clone()));
            let place = self.place(cut);
            parts.push(place.clone().at_least(places[places.len() - 1].clone()));
            places.push(place);
        }
        let window = match (self.lemma, &places[..]) {
            (Lemma::ContextFree, [_, first, .., last]) => last.clone() - first.clone(),
            (Lemma::Regular, [.., last]) => last.clone(),
            _ => Sum::default(),
        };
        parts.push(Sum::from(self.length).at_least(window));
        match (self.lemma, &places[1..]) {
            (Lemma::Regular, [start, end]) => parts.push(end.clone().at_least(start.clone() + 1)),
            (Lemma::ContextFree, [v_start, v_end, y_start, y_end]) => {
                parts.push(
                    (v_end.clone() + y_end.clone()).at_least(v_start.clone() + y_start.clone() + 1),
                );
            }
            _ => {}
        }
        Formula::All(parts)
    }

    fn place(&self, cut: &Cut) -> Sum {
        let earlier = Flat {
            bases: self.word.bases[..cut.base].to_vec(),
            counts: self.word.counts[..cut.base].to_vec(),
        };
        earlier.length()
            + cut.copies.clone() * self.word.bases[cut.base].len() as i64
            + cut.offset as i64
    }

    /// Every second piece is pumped.
    fn pumped(&self, cuts: &[Cut], count: i64) -> Limited<Flat> {
        let last = self.word.bases.len() - 1;
        let at = |base, copies| Cut {
            base,
            copies,
            offset: 0,
        };
        let all = [
            &[at(0, Sum::default())],
            cuts,
            &[at(last, self.word.counts[last].clone())],
        ]
        .concat();
        let mut pumped = Flat::default();
        for (index, ends) in all.windows(2).enumerate() {
            let piece = self.between(&ends[0], &ends[1]);
            if index % 2 == 0 {
                pumped.append(&piece);
            } else {
                pumped.append(&piece.repeated(&count.into()).ok_or(OverBudget)?);
            }
        }
        Ok(pumped)
    }

    fn between(&self, from: &Cut, to: &Cut) -> Flat {
        let mut piece = Flat::default();
        for base in from.base..=to.base {
            let symbols = &self.word.bases[base];
            let (first_copy, first_offset) = if base == from.base {
                (from.copies.clone(), from.offset)
            } else {
                (Sum::default(), 0)
            };
            let (last_copy, last_offset) = if base == to.base {
                (to.copies.clone(), to.offset)
            } else {
                (self.word.counts[base].clone(), 0)
            };
            // Read from `first_offset` on, the base is turned round. Then comes a part of that.
            let turned = [&symbols[first_offset..], &symbols[..first_offset]].concat();
            piece.push(
                &turned,
                last_copy - first_copy - i64::from(last_offset < first_offset),
            );
            piece.push(
                &turned[..(symbols.len() + last_offset - first_offset) % symbols.len()],
                1.into(),
            );
        }
        piece
    }
}

/// Whether, wherever `given` holds, one of the suffixes tells the two words apart.
pub fn are_told_apart(
    words: &[Flat; 2],
    suffixes: &[Flat],
    given: Formula,
    language: &Language,
    unknowns: &mut Unknowns,
    budget: &mut Budget,
) -> Limited<bool> {
    let mut membership = Membership::new(language);
    let mut are_alike = vec![given];
    for suffix in suffixes {
        let mut has = |word: &Flat| {
            let mut whole = word.clone();
            whole.append(suffix);
            membership.has(&whole, unknowns, budget)
        };
        let (first, second) = (has(&words[0])?, has(&words[1])?);
        let has_neither = first.clone().negated().and(second.clone().negated());
        are_alike.push(Formula::Any(vec![first.and(second), has_neither]));
    }
    is_impossible(Formula::All(are_alike), budget)
}

fn is_impossible(formula: Formula, budget: &mut Budget) -> Limited<bool> {
    Ok(Solutions::of(&formula, budget)?.is_empty())
}
