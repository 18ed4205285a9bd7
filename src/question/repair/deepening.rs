//! Repairing an automaton, a grammar or a PDA by iterative deepening.
//!
//! Each step takes one word on which the candidate is wrong, and tries only the edits that could
//! mend that word. The cost is exponential in the number of edits, so that is kept small.

use super::edits::Editable;
use super::examples::{Example, Failure};
use super::goal::{Found, Goal, PROOF_STEPS};
use super::round::Round;
use crate::notation::{Model, write};
use crate::question::verdict::Repair;
use crate::theory::{Budget, Gap, Limited};

/// How many words of the pool the search starts with. It learns more from each failed proof.
const POOL_WORDS: usize = 16;
/// All repairs of several edits together get one part in this many of the problem's `budget`.
const PARTS_FOR_SEVERAL_EDITS: u64 = 16;

/// `start`, `written` and `model` are the answer: bare, with its names, and as a model.
pub fn search<T: Editable>(
    start: &T,
    written: &T::Written,
    model: &Model,
    mut examples: Vec<Example>,
    goal: &Goal,
    budget: &mut Budget,
) -> Option<Found> {
    // The first edit is one on the path of the word that the student is shown.
    let shown = examples.first().map_or(Failure::Form, Example::failure);
    examples.extend(goal.examples().iter().take(POOL_WORDS).cloned());
    let mut search: Search<T> = Search {
        goal,
        written,
        examples,
    };
    // A single edit is looked for in full.
    let mut round = Round::new(budget, goal.steps);
    for edits in 1..=T::MOST_EDITS.min(goal.most_edits) {
        if edits == 2 {
            round = Round::new(budget, goal.steps / PARTS_FOR_SEVERAL_EDITS);
        }
        if let Some(mended) = search.edit(start, &shown, edits, &mut round).ok()?
            && let Some(first_edit) = mended.first_edit
        {
            let repair = Repair {
                before: write::as_written(model, goal.settings),
                after: mended.text,
                edits,
            };
            let place = start.place(&first_edit, &shown, written, &goal.settings.alphabet);
            return Some(Found {
                repair,
                place,
                keeps_the_arrows: false,
            });
        }
    }
    None
}

struct Search<'a, T: Editable> {
    goal: &'a Goal<'a>,
    written: &'a T::Written,
    /// The word that refuted the latest candidate is kept first, as it will likely refute the next.
    examples: Vec<Example>,
}

struct Mended<Edit> {
    text: String,
    /// `None` if the candidate was right as it stood.
    first_edit: Option<Edit>,
}

impl<T: Editable> Search<'_, T> {
    fn mend(
        &mut self,
        candidate: &T,
        edits_left: usize,
        round: &mut Round,
    ) -> Limited<Option<Mended<T::Edit>>> {
        let failure = round.run(|part| self.failure_of_language(candidate, part))?;
        if failure.is_none()
            && let Some(text) = self.confirmed_text(candidate, round)?
        {
            let first_edit = None;
            return Ok(Some(Mended { text, first_edit }));
        }
        if edits_left == 0 {
            return Ok(None);
        }
        self.edit(
            candidate,
            &failure.unwrap_or(Failure::Form),
            edits_left,
            round,
        )
    }

    /// Tries each edit that could mend the failure.
    fn edit(
        &mut self,
        candidate: &T,
        failure: &Failure,
        edits_left: usize,
        round: &mut Round,
    ) -> Limited<Option<Mended<T::Edit>>> {
        for edit in round.run(|part| candidate.edits(failure, self.goal.form, part))? {
            if !candidate.can_be_written(&edit, self.written) {
                continue;
            }
            // For the copy that the edit is made in.
            round.spend(candidate.weight() * 2 + 16)?;
            if let Some(mut mended) = self.mend(&candidate.with(&edit), edits_left - 1, round)? {
                mended.first_edit = Some(edit);
                return Ok(Some(mended));
            }
        }
        Ok(None)
    }

    /// `None` if the candidate is proved to have the target's language.
    fn failure_of_language(
        &mut self,
        candidate: &T,
        budget: &mut Budget,
    ) -> Limited<Option<Failure>> {
        if let Some(index) = candidate.first_misjudged(&self.examples, budget)? {
            self.examples[..=index].rotate_right(1);
        } else {
            let comparison = self.goal.compare(&candidate.language(budget)?, budget);
            match Gap::first_of(&comparison.gaps) {
                Ok(Some((word, accepted))) => {
                    let inside = !accepted;
                    self.examples.insert(0, Example { word, inside });
                }
                Ok(None) => return Ok(None),
                Err(_) => return Ok(Some(Failure::Unproved)),
            }
        }
        Ok(Some(self.examples[0].failure()))
    }

    /// The text of a candidate whose language is right, if its form is right too.
    fn confirmed_text(&self, candidate: &T, round: &mut Round) -> Limited<Option<String>> {
        let Goal { form, settings, .. } = self.goal;
        // For naming it, writing it and reading it back.
        round.spend(candidate.weight() * 50 + 2_000)?;
        let model = candidate.dressed(self.written);
        let findings = round.run(|budget| {
            budget.capped(PROOF_STEPS, |part| {
                form.examine(&model, &settings.alphabet, part)
            })
        });
        if !findings.is_clear() {
            return Ok(None);
        }
        let text = write::as_written(&model, settings);
        let is_confirmed = self.goal.is_met_by(&text, round.whole_budget());
        Ok(is_confirmed.then_some(text))
    }
}
