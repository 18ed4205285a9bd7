//! The fewest small edits that make a wrong answer right. Candidates are filtered on known words, and a repair is
//! reported only once its text has been read back and proved equivalent to the target.

mod automaton;
mod edits;
mod grammar;
mod packed;
mod pda;
mod regex;
mod tokens;

use std::sync::OnceLock;

use edits::{Editable, Failure};

use super::Message;
use super::construct::form::Form;
use super::verdict::Repair;
use crate::notation::{self, Model, Settings, write};
use crate::theory::comparison::{Relation, compare_with};
use crate::theory::enumeration::Census;
use crate::theory::random::Random;
use crate::theory::{Budget, Cfg, Comparison, Gap, Language, Limited, Word};

const MOST_EDITS: usize = 3;
/// For each proof that a candidate is right, where it is not regular.
const PROOF_STEPS: u64 = 4_000_000;

/// A word, and whether the target has it.
type Example = (Word, bool);

/// Short words on both sides of a target, alternating between the sides.
#[derive(Default)]
pub struct Pool(OnceLock<Vec<Example>>);

pub struct Goal<'a> {
    pub language: &'a Language,
    pub references: &'a [Cfg],
    pub form: &'a Form,
    pub settings: &'a Settings,
    pub words: &'a Pool,
    pub steps: u64,
}

impl Goal<'_> {
    fn examples(&self) -> &[Example] {
        self.words.0.get_or_init(|| {
            let (budget, random) = (&mut Budget::new(5_000_000), &mut Random::new(0));
            let sides = [Ok(self.language.clone()), self.language.complement(budget)].map(|side| {
                let Ok(side) = side else { return Vec::new() };
                let mut census = Census::new(&side, budget);
                let short = census.first(40, 0..=24, budget).0;
                let longer = (0..20)
                    .filter_map(|round| {
                        census.of_length(4 + round % 7, budget).ok()?.sample(random)
                    })
                    .collect::<Vec<_>>();
                let mut mixed: Vec<_> = short
                    .into_iter()
                    .enumerate()
                    .chain(
                        longer
                            .into_iter()
                            .enumerate()
                            .map(|(at, word)| (2 * at + 5, word)),
                    )
                    .collect();
                mixed.sort();
                mixed
            });
            let mut all: Vec<_> = sides
                .into_iter()
                .zip([true, false])
                .flat_map(|(words, inside)| {
                    words
                        .into_iter()
                        .map(move |(rank, word)| (rank, word, inside))
                })
                .collect();
            all.sort();
            let mut seen = rustc_hash::FxHashSet::default();
            all.into_iter()
                .filter(|(_, word, _)| seen.insert(word.clone()))
                .map(|(_, word, inside)| (word, inside))
                .collect()
        })
    }

    fn compare(&self, language: &Language, budget: &mut Budget) -> Comparison {
        let steps = if language
            .as_regular()
            .and(self.language.as_regular())
            .is_some()
        {
            u64::MAX
        } else {
            PROOF_STEPS
        };
        budget.capped(steps, |part| {
            compare_with(language, self.language, self.references, part)
        })
    }

    fn is_met_by(&self, text: &str) -> bool {
        let (budget, alphabet) = (&mut Budget::new(self.steps), &self.settings.alphabet);
        notation::read(text, self.settings)
            .value
            .is_some_and(|model| {
                self.form.examine(&model, alphabet, budget).is_clear()
                    && model
                        .language(alphabet.len(), budget)
                        .is_ok_and(|language| {
                            self.compare(&language, budget).relation() == Relation::Equal
                        })
            })
    }
}

fn counterexamples(comparison: &Comparison) -> Vec<Example> {
    comparison
        .gaps
        .iter()
        .zip([false, true])
        .filter_map(|(gap, inside)| Some((gap.word()?.clone(), inside)))
        .collect()
}

/// The repair, and a hint that says where to look without giving the fix.
pub fn search(
    answer: &str,
    model: &Model,
    comparison: &Comparison,
    goal: &Goal,
) -> Option<(Repair, Message)> {
    let known = counterexamples(comparison);
    match model {
        _ if !goal.form.allows(model.format()) => None,
        Model::Regex(expression) => regex::search(answer, &expression.spelling, known, goal),
        Model::Automaton(automaton) => Search::run(&automaton.nfa, model, known, goal, MOST_EDITS),
        Model::Grammar(grammar) => Search::run(&grammar.cfg, model, known, goal, 2),
        Model::Pda(pushdown) => Search::run(&pushdown.pda, model, known, goal, 1),
    }
}

/// Iterative deepening. Each step tries only the edits that could mend one word on which the candidate is wrong.
struct Search<'a> {
    goal: &'a Goal<'a>,
    model: &'a Model,
    /// The word that refuted the latest candidate is kept first.
    examples: Vec<Example>,
}

impl<'a> Search<'a> {
    fn run<T: Editable>(
        start: &T,
        model: &'a Model,
        mut examples: Vec<Example>,
        goal: &'a Goal,
        most_edits: usize,
    ) -> Option<(Repair, Message)> {
        examples.extend(goal.examples().iter().take(16).cloned());
        let mut search = Self {
            goal,
            model,
            examples,
        };
        // A single edit is always looked for in full; more edits get a fixed share.
        let budgets = &mut [Budget::new(goal.steps), Budget::new(goal.steps / 16)];
        for edits in 1..=most_edits {
            if let Some((after, Some(first))) = search
                .mend(start, edits, &mut budgets[usize::from(edits > 1)])
                .ok()?
            {
                return Some((
                    Repair {
                        before: write::model(model, goal.settings),
                        after,
                        edits,
                    },
                    start.place(&first, model, &goal.settings.alphabet)?,
                ));
            }
        }
        None
    }

    fn failure<T: Editable>(
        &mut self,
        candidate: &T,
        budget: &mut Budget,
    ) -> Limited<Option<Failure>> {
        if let Some(at) = candidate.first_misjudged(&self.examples, budget)? {
            self.examples[..=at].rotate_right(1);
        } else {
            let comparison = self.goal.compare(&candidate.language(budget)?, budget);
            let Ok(found) = Gap::first_of(&comparison.gaps) else {
                return Ok(Some(Failure::Unproved));
            };
            let Some((word, accepted)) = found else {
                return Ok(None);
            };
            self.examples.insert(0, (word, !accepted));
        }
        let (word, inside) = self.examples[0].clone();
        Ok(Some(if inside {
            Failure::Rejects(word)
        } else {
            Failure::Accepts(word)
        }))
    }

    /// The repaired text, and the first edit made.
    fn mend<T: Editable>(
        &mut self,
        candidate: &T,
        edits_left: usize,
        budget: &mut Budget,
    ) -> Limited<Option<(String, Option<T::Edit>)>> {
        let failure = match self.failure(candidate, budget)? {
            Some(failure) => failure,
            None => {
                budget.spend(2_000 + 50 * candidate.size())?;
                let (model, alphabet) =
                    (candidate.dressed(self.model), &self.goal.settings.alphabet);
                let text = budget
                    .capped(PROOF_STEPS, |part| {
                        self.goal.form.examine(&model, alphabet, part)
                    })
                    .is_clear()
                    .then(|| write::model(&model, self.goal.settings));
                match text.filter(|text| self.goal.is_met_by(text)) {
                    Some(text) => return Ok(Some((text, None))),
                    None => Failure::Form,
                }
            }
        };
        if edits_left > 0 {
            for edit in candidate.edits(&failure, self.goal.form, budget)? {
                budget.spend(16 + 2 * candidate.size())?;
                if let Some((text, _)) =
                    self.mend(&candidate.with(&edit), edits_left - 1, budget)?
                {
                    return Ok(Some((text, Some(edit))));
                }
            }
        }
        Ok(None)
    }
}
