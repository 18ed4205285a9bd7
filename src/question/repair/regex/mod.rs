//! Repairing a regex, in one round for each further edit.
//!
//! Most answers need one edit, which is sought only where `blame` says that it can be. Failing that,
//! the first round ranks every single edit. Each later one edits the candidates of the round
//! before, those first that got the fewest test words wrong, for as long as its steps last. So a
//! repair of several edits can be missed, or be longer than need be.

mod blame;
mod edits;
mod packed;
mod palette;
mod text;

use std::ops::ControlFlow::{Break, Continue};

use rustc_hash::FxHashSet;

use blame::Cleared;
use edits::{Edit, after_all, for_each_edit};
use packed::{LONGEST_WORD, Pack};
use palette::{Palette, TokenId};
use text::Original;

use super::examples::Example;
use super::goal::{Found, Goal};
use super::round::Round;
use crate::notation::regex::Spelling;
use crate::theory::budget::Cost;
use crate::theory::regular::product::any_difference;
use crate::theory::{Budget, Limited, Regular};

const MOST_EDITS: usize = 3;
const MOST_TOKENS: usize = 5_000;
/// How many candidates one round hands on to the next.
const MOST_KEPT: usize = 60_000;
/// A later round gets at most one part in this many of the problem's `budget`.
const PARTS_FOR_A_LATER_ROUND: u64 = 32;
/// The last round tries only the edits that can finish, and so needs fewer steps.
const PARTS_FOR_THE_LAST_ROUND: u64 = 3;
/// Times the square of the tokens. With fewer, a later round would not get through one candidate.
const STEPS_FOR_A_PARENT: usize = 8;
/// Real answers have at most about this many tokens.
const SHORT: u64 = 24;
/// Of the words that rank candidates, at most this many are pool words that the answer has wrong.
const MOST_MISJUDGED_WORDS: usize = 14;
/// For building a candidate's automaton, besides what comparing it costs.
const BUILDING_STEPS: usize = 500;

/// `known` are words on which the answer is wrong.
pub fn search(
    answer: &str,
    spelling: &Spelling,
    known: &[Example],
    goal: &Goal,
    budget: &mut Budget,
) -> Option<Found> {
    let target = goal.language.as_regular()?;
    if spelling.tokens.len() > MOST_TOKENS {
        return None;
    }
    let (palette, pieces) = Palette::new(spelling, target.symbols());
    let mut search = Search {
        original: Original {
            text: answer,
            spelling,
            palette: &palette,
            pieces: &pieces,
        },
        start: pieces.iter().map(|piece| piece.id).collect(),
        goal,
        target,
        packs: Vec::new(),
        kept: Vec::new(),
    };
    let mut round = Round::new(budget, goal.steps);
    round.run(|part| search.choose_words(known, part)).ok()?;
    let mut parents = vec![Candidate::default()];
    if let Ok(Some(found)) = search.edit_each(&parents, Aim::Finish, &mut round) {
        return Some(found);
    }
    let later_steps = later_round_steps(goal.steps, pieces.len());
    if Cost::of(pieces.len()) * pieces.len() * STEPS_FOR_A_PARENT > Cost::of(later_steps as usize) {
        return None;
    }
    let most_edits = MOST_EDITS.min(goal.most_edits);
    for edits in 1..=most_edits {
        let aim = if edits == most_edits {
            Aim::Finish
        } else {
            Aim::Rank
        };
        // A round that runs out of steps still hands on what it has kept.
        if let Ok(Some(found)) = search.edit_each(&parents, aim, &mut round) {
            return Some(found);
        }
        parents = std::mem::take(&mut search.kept);
        parents.sort_by_key(|candidate| (candidate.errors, candidate.length));
        let parts = if edits + 1 == most_edits {
            PARTS_FOR_THE_LAST_ROUND
        } else {
            1
        };
        round = Round::new(budget, later_steps / parts);
    }
    None
}

/// A long regex gets less, by the cube of its length, since each try costs more and helps less.
fn later_round_steps(steps: u64, tokens: usize) -> u64 {
    let length = (tokens as u64).max(SHORT);
    steps / PARTS_FOR_A_LATER_ROUND / (length.pow(3) / SHORT.pow(3))
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Aim {
    /// Only an edit that makes the regex right is of use.
    Finish,
    /// Every edit is tried, and kept for the next round.
    Rank,
}

/// An edited regex. Its tokens are not kept, since most candidates are never looked at again.
#[derive(Default)]
struct Candidate {
    /// On the words of the first pack.
    errors: u32,
    length: usize,
    edits: Edits,
}

/// A short list that needs no allocation.
#[derive(Clone, Copy, Default)]
struct Edits {
    slots: [Option<Edit>; MOST_EDITS],
    count: usize,
}

impl Edits {
    fn and(mut self, edit: Edit) -> Self {
        self.slots[self.count] = Some(edit);
        self.count += 1;
        self
    }

    fn to_vec(self) -> Vec<Edit> {
        self.slots.into_iter().flatten().collect()
    }
}

struct Search<'a> {
    original: Original<'a>,
    /// The answer's own tokens.
    start: Vec<TokenId>,
    goal: &'a Goal<'a>,
    target: &'a Regular,
    /// The first ranks candidates. The others hold the pool, and words that refuted near misses.
    packs: Vec<Pack<'a>>,
    /// The candidates for the next round.
    kept: Vec<Candidate>,
}

impl<'a> Search<'a> {
    /// One round: every edit of each parent in turn.
    fn edit_each(
        &mut self,
        parents: &[Candidate],
        aim: Aim,
        round: &mut Round,
    ) -> Limited<Option<Found>> {
        let mut seen = FxHashSet::default();
        let mut child = Vec::new();
        for parent in parents {
            let tokens = after_all(&self.start, &parent.edits.to_vec(), |id| id);
            // The same edits in another order give the same regex.
            if !seen.insert(tokens.clone()) {
                continue;
            }
            let cleared = match aim {
                Aim::Finish => Some(round.run(|part| Cleared::of(&tokens, &self.packs[0], part))?),
                Aim::Rank => None,
            };
            let flow = for_each_edit(self.original.palette, &tokens, |edit| {
                if cleared.as_ref().is_some_and(|cleared| cleared.holds(&edit)) {
                    return Continue(());
                }
                edit.apply(&tokens, |id| id, &mut child);
                match self.try_candidate(&child, parent.edits.and(edit), aim, round) {
                    Ok(None) => Continue(()),
                    Ok(Some(found)) => Break(Ok(found)),
                    Err(over_budget) => Break(Err(over_budget)),
                }
            });
            if let Break(outcome) = flow {
                return outcome.map(|found| Some(*found));
            }
        }
        Ok(None)
    }

    /// The repair is boxed because this returns millions of times without one.
    fn try_candidate(
        &mut self,
        regex: &[TokenId],
        edits: Edits,
        aim: Aim,
        round: &mut Round,
    ) -> Limited<Option<Box<Found>>> {
        let errors = round.run(|part| {
            // For copying the tokens.
            part.spend(Cost::of(regex.len() / 8) + 4)?;
            self.packs[0].errors(regex, part)
        })?;
        if errors == 0 && round.run(|part| self.is_right(regex, part))? {
            let budget = round.whole_budget();
            let found = self.original.repaired(&edits.to_vec(), self.goal, budget);
            return Ok(found.map(Box::new));
        }
        if aim == Aim::Rank && self.kept.len() < MOST_KEPT {
            self.kept.push(Candidate {
                errors,
                length: regex.len(),
                edits,
            });
        }
        Ok(None)
    }

    /// Decides a candidate that has passed the first pack.
    fn is_right(&mut self, regex: &[TokenId], budget: &mut Budget) -> Limited<bool> {
        // The latest words refuted candidates much like this one.
        for pack in self.packs[1..].iter().rev() {
            if pack.errors(regex, budget)? > 0 {
                return Ok(false);
            }
        }
        let tokens = Vec::from_iter(regex.iter().map(|&id| self.original.palette.token(id)));
        let Some(regex) = self.original.build(&tokens, self.goal) else {
            return Ok(false);
        };
        budget.spend(BUILDING_STEPS)?;
        let candidate = Regular::from_regex(regex, self.target.symbols());
        let Some((word, accepted)) = any_difference(&candidate, self.target, budget)? else {
            return Ok(true);
        };
        let inside = !accepted;
        self.remember(&Example { word, inside });
        Ok(false)
    }

    /// Packs the pool. The first pack gets a fair share of the words that the answer has wrong, and
    /// is filled up with those that it has right, which an edit must not break.
    fn choose_words(&mut self, known: &[Example], budget: &mut Budget) -> Limited<()> {
        let pool = self.goal.examples();
        for example in pool {
            self.remember(example);
        }
        let mut misjudged = Vec::new();
        for pack in &self.packs {
            misjudged.extend(pack.misjudged(&self.start, budget)?);
        }
        let mut wrong = Vec::new();
        let mut right = Vec::new();
        for (example, is_misjudged) in pool.iter().zip(misjudged) {
            if !is_misjudged {
                right.push(example);
            } else if !known.contains(example) && wrong.len() < MOST_MISJUDGED_WORDS {
                wrong.push(example);
            }
        }
        let mut ranking = self.empty_pack();
        for example in known.iter().chain(wrong).chain(right) {
            ranking.add(example);
        }
        self.packs.insert(0, ranking);
        Ok(())
    }

    fn remember(&mut self, example: &Example) {
        if example.word.len() > LONGEST_WORD {
            return;
        }
        if let Some(last) = self.packs.last_mut()
            && last.add(example)
        {
            return;
        }
        let mut pack = self.empty_pack();
        pack.add(example);
        self.packs.push(pack);
    }

    fn empty_pack(&self) -> Pack<'a> {
        let Original {
            palette, spelling, ..
        } = self.original;
        Pack::new(&palette.tokens, &spelling.classes)
    }
}
