//! Comparing any two languages: exactly where that can be done, and otherwise by refuting or proving.

use super::alphabet::shortlex;
use super::cfg::proof::{self, counting, induction, lockstep};
use super::enumeration::Lengths;
use super::random::Random;
use super::regular::product::differences;
use super::slices::{LONGEST, Operation, Store};
use super::{Budget, Cfg, Language, Limited, OverBudget, Regular, Symbol, Word};

/// Fewer lengths than this are too little evidence to call an answer unrefuted.
const LEAST_CHECKED: usize = 6;
const SAMPLES: usize = 150;

/// What one language has that the other lacks.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Gap {
    /// Proved to be nothing.
    Empty,
    Word(Word),
    Unknown,
}

impl Gap {
    pub fn word(&self) -> Option<&Word> {
        if let Gap::Word(word) = self {
            Some(word)
        } else {
            None
        }
    }

    /// The earlier word of the two and whether it is the left one's, or nothing if both gaps are empty.
    pub fn first_of(gaps: &[Gap; 2]) -> Limited<Option<(Word, bool)>> {
        let words = gaps
            .iter()
            .zip([true, false])
            .filter_map(|(gap, left)| Some((gap.word()?, left)));
        match words.min_by(|a, b| shortlex(a.0, b.0)) {
            Some((word, left)) => Ok(Some((word.clone(), left))),
            None if gaps.contains(&Gap::Unknown) => Err(OverBudget),
            None => Ok(None),
        }
    }
}

#[derive(
    Clone,
    Copy,
    Debug,
    PartialEq,
    Eq,
    serde::Serialize,
    serde::Deserialize,
    strum::IntoStaticStr,
    strum::VariantArray,
)]
#[strum(serialize_all = "kebab-case")]
#[serde(rename_all = "kebab-case")]
pub enum Method {
    Product,
    Regularity,
    Renaming,
    Induction,
    #[serde(rename = "ll1")]
    #[strum(serialize = "ll1")]
    Lockstep,
    Counting,
    /// The digest of the canonical minimal DFA is that of a sealed target.
    Fingerprint,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, strum::IntoStaticStr, strum::VariantArray)]
#[strum(serialize_all = "kebab-case")]
pub enum Relation {
    Equal,
    Subset,
    Superset,
    Incomparable,
    /// One side has a word of its own; whether the other has is not known.
    Different,
    Unrefuted,
    Undecided,
}

#[derive(Clone, Debug)]
pub struct Comparison {
    /// What only the left has, and what only the right has.
    pub gaps: [Gap; 2],
    /// Where a gap is unknown, it has no word up to this length.
    pub checked_up_to: Option<usize>,
    /// What proved a gap empty.
    pub method: Option<Method>,
    /// Whether every word is known to be the first shortest.
    pub shortest: bool,
}

impl Comparison {
    pub fn relation(&self) -> Relation {
        match self.gaps {
            [Gap::Empty, Gap::Empty] => Relation::Equal,
            [Gap::Empty, Gap::Word(_)] => Relation::Subset,
            [Gap::Word(_), Gap::Empty] => Relation::Superset,
            [Gap::Word(_), Gap::Word(_)] => Relation::Incomparable,
            [Gap::Word(_), _] | [_, Gap::Word(_)] => Relation::Different,
            _ if self
                .checked_up_to
                .is_some_and(|length| length >= LEAST_CHECKED) =>
            {
                Relation::Unrefuted
            }
            _ => Relation::Undecided,
        }
    }

    pub fn is_refuted(&self) -> bool {
        self.gaps.iter().any(|gap| gap.word().is_some())
    }

    fn is_open(&self) -> bool {
        self.gaps.contains(&Gap::Unknown)
    }

    fn settle(&mut self, gaps: [Gap; 2], method: Method) {
        for (own, found) in self
            .gaps
            .iter_mut()
            .zip(gaps)
            .filter(|(own, _)| **own == Gap::Unknown)
        {
            if found == Gap::Empty {
                self.method = Some(method);
            }
            *own = found;
        }
    }
}

pub fn compare(left: &Language, right: &Language, budget: &mut Budget) -> Comparison {
    compare_with(left, right, &[], budget)
}

/// `same_as_right` are grammars taken to have the right language: a proof against any of them will do.
pub fn compare_with(
    left: &Language,
    right: &Language,
    same_as_right: &[Cfg],
    budget: &mut Budget,
) -> Comparison {
    let mut result = match (left, right) {
        (Language::Regular(left), Language::Regular(right)) => Comparison {
            gaps: differences(left, right, budget),
            checked_up_to: None,
            method: Some(Method::Product),
            shortest: true,
        },
        _ => Search::new([left, right]).run(same_as_right, budget),
    };
    // A counterexample that the plain simulators do not confirm is never reported.
    for (side, gap) in result.gaps.iter_mut().enumerate() {
        if let Gap::Word(word) = gap {
            let replay = &mut super::Chore::Replay.budget();
            if [left.accepts(word, replay), right.accepts(word, replay)]
                != [Ok(side == 0), Ok(side == 1)]
            {
                *gap = Gap::Unknown;
                result.checked_up_to = None;
            }
        }
    }
    result
}

struct Search<'a> {
    sides: [&'a Language; 2],
    lengths: [Lengths<'a>; 2],
    store: Store,
    result: Comparison,
    /// Words that are known to differ, kept in case the search by length finds none.
    fallback: [Option<Word>; 2],
}

impl<'a> Search<'a> {
    fn new(sides: [&'a Language; 2]) -> Self {
        let result = Comparison {
            gaps: [Gap::Unknown, Gap::Unknown],
            checked_up_to: None,
            method: None,
            shortest: true,
        };
        Self {
            sides,
            lengths: sides.map(Lengths::new),
            store: Store::new(sides[0].symbols()),
            result,
            fallback: [None, None],
        }
    }

    /// Running out of budget in one stage only hands over to the next.
    fn run(mut self, same_as_right: &[Cfg], budget: &mut Budget) -> Comparison {
        let _ = budget.share(10, |part| self.enumerate(10, part));
        if self.result.is_open() {
            // Once the verdict is known, only the second counterexample is at stake.
            let parts = if self.result.is_refuted() { 12 } else { 2 };
            budget.share(parts, |part| self.prove(same_as_right, part));
        }
        let _ = budget.share(2, |part| self.enumerate(16, part));
        let parts = if self.result.is_refuted() { 30 } else { 2 };
        let _ = budget.share(parts, |part| self.enumerate(LONGEST, part));
        for side in 0..2 {
            if self.result.gaps[side] == Gap::Unknown {
                let sampled = || {
                    budget
                        .share(parts, |part| self.sample(side, part))
                        .ok()
                        .flatten()
                };
                if let Some(word) = self.fallback[side].clone().or_else(sampled) {
                    self.result.gaps[side] = Gap::Word(word);
                    self.result.shortest = false;
                }
            }
        }
        self.result.checked_up_to = self.result.checked_up_to.filter(|_| self.result.is_open());
        self.result
    }

    fn enumerate(&mut self, longest: usize, budget: &mut Budget) -> Limited<()> {
        for length in self.result.checked_up_to.map_or(0, |done| done + 1)..=longest {
            if !self.result.is_open() {
                break;
            }
            let [left, right] = &mut self.lengths;
            let slices = [
                left.slice(length, &mut self.store, budget)?,
                right.slice(length, &mut self.store, budget)?,
            ];
            for (side, gap) in self
                .result
                .gaps
                .iter_mut()
                .enumerate()
                .filter(|(_, gap)| **gap == Gap::Unknown)
            {
                let only = self.store.apply(
                    Operation::Difference,
                    slices[side],
                    slices[1 - side],
                    budget,
                )?;
                *gap = self.store.first(only).map_or(Gap::Unknown, Gap::Word);
            }
            self.result.checked_up_to = Some(length);
        }
        Ok(())
    }

    fn sample(&self, side: usize, budget: &mut Budget) -> Limited<Option<Word>> {
        let (own, random) = (self.sides[side], &mut Random::new(side as u64));
        let symbols = own.symbols();
        let mut words = match own.grammar() {
            Some(grammar) => grammar.samples(SAMPLES, random, budget)?,
            None if symbols == 0 => Vec::new(),
            None => (0..SAMPLES)
                .map(|n| {
                    (0..16 + n / 3)
                        .map(|_| Symbol::new(random.below(symbols)))
                        .collect()
                })
                .collect(),
        };
        words.retain(|word| Some(word.len()) > self.result.checked_up_to);
        words.sort_by(|a, b| shortlex(a, b));
        words.dedup();
        for word in words {
            if !self.sides[1 - side].accepts(&word, budget)? && own.accepts(&word, budget)? {
                return Ok(Some(word));
            }
        }
        Ok(None)
    }

    fn prove(&mut self, same_as_right: &[Cfg], budget: &mut Budget) {
        let grammars = self.sides.map(Language::grammar);
        let [Some(left), right] = &grammars else {
            return;
        };
        let others: Vec<_> = right
            .iter()
            .cloned()
            .chain(same_as_right.iter().map(Cfg::trimmed))
            .collect();
        let against_regular = self.sides.iter().any(|side| side.as_regular().is_some());
        if against_regular {
            budget.share(2, |part| self.decide_regular(&grammars, part));
        }
        for attempt in ATTEMPTS {
            for other in &others {
                if self.result.is_open() {
                    let _ = budget.share(2, |part| self.attempt(attempt, [left, other], part));
                }
            }
        }
        if !against_regular && self.result.is_open() {
            self.decide_regular(&grammars, budget);
        }
    }

    /// A grammar inside a regular language is decidable, and so is everything once both sides are regular.
    fn decide_regular(&mut self, grammars: &[Option<Cfg>; 2], budget: &mut Budget) {
        let regular: [Option<Regular>; 2] = self.sides.map(|side| side.regular(budget));
        if let [Some(left), Some(right)] = &regular {
            return self
                .result
                .settle(differences(left, right, budget), Method::Regularity);
        }
        let gaps = [0, 1].map(|side| {
            let (Some(inner), Some(outer)) = (&grammars[side], &regular[1 - side]) else {
                return Ok(Gap::Unknown);
            };
            let outside = inner.intersection(&outer.minimal_dfa(budget)?.complement(), budget)?;
            Ok(outside
                .shortest_words(budget)?
                .swap_remove(0)
                .map_or(Gap::Empty, Gap::Word))
        });
        self.result.settle(
            gaps.map(|gap: Limited<Gap>| gap.unwrap_or(Gap::Unknown)),
            Method::Regularity,
        );
    }

    fn attempt(
        &mut self,
        attempt: Attempt,
        [left, right]: [&Cfg; 2],
        budget: &mut Budget,
    ) -> Limited<()> {
        let cleaned = [
            proof::cleaned(left, budget)?,
            proof::cleaned(right, budget)?,
        ];
        // Cleaning drops the empty word, which is therefore compared apart.
        let nullable = [left.nullable()[0], right.nullable()[0]];
        let if_equal = |equal: bool| {
            if equal {
                [Gap::Empty, Gap::Empty]
            } else {
                [Gap::Unknown, Gap::Unknown]
            }
        };
        match attempt {
            Attempt::Renaming | Attempt::Lockstep
                if self.result.is_refuted() || nullable[0] != nullable[1] => {}
            Attempt::Renaming => {
                let same = proof::same_up_to_renaming(left, right, budget)?
                    || proof::same_up_to_renaming(&cleaned[0], &cleaned[1], budget)?;
                self.result.settle(if_equal(same), Method::Renaming);
            }
            Attempt::Lockstep => {
                let equal = budget.capped(2_000_000, |part| lockstep::equal(left, right, part))?;
                self.result.settle(if_equal(equal), Method::Lockstep);
            }
            Attempt::Counting => {
                let Some(mut gaps) = counting::compare([&cleaned[0], &cleaned[1]], budget)? else {
                    return Ok(());
                };
                for side in 0..2 {
                    self.fallback[side] = self.fallback[side].take().or(gaps[side].word().cloned());
                    if gaps[side] != Gap::Empty || nullable[side] && !nullable[1 - side] {
                        gaps[side] = Gap::Unknown;
                    }
                }
                self.result.settle(gaps, Method::Counting);
            }
            Attempt::Induction { width, factors } => {
                let outer = if factors {
                    [
                        proof::with_factors(left, budget)?,
                        proof::with_factors(right, budget)?,
                    ]
                } else {
                    cleaned.clone()
                };
                for side in (0..2).filter(|&side| !nullable[side] || nullable[1 - side]) {
                    if self.result.gaps[side] == Gap::Unknown
                        && self.fallback[side].is_none()
                        && budget.share(2, |part| {
                            induction::includes(&cleaned[side], &outer[1 - side], width, part)
                        }) == Ok(true)
                    {
                        self.result.gaps[side] = Gap::Empty;
                        self.result.method = Some(Method::Induction);
                    }
                }
            }
        }
        Ok(())
    }
}

#[derive(Clone, Copy)]
enum Attempt {
    Renaming,
    Lockstep,
    Counting,
    /// With `factors`, lemmas may also speak of the parts of the outer grammar's rules.
    Induction {
        width: usize,
        factors: bool,
    },
}

/// Cheapest first.
const ATTEMPTS: [Attempt; 8] = [
    Attempt::Renaming,
    Attempt::Induction {
        width: 1,
        factors: false,
    },
    Attempt::Lockstep,
    Attempt::Induction {
        width: 2,
        factors: false,
    },
    Attempt::Counting,
    Attempt::Induction {
        width: 3,
        factors: false,
    },
    Attempt::Induction {
        width: 2,
        factors: true,
    },
    Attempt::Induction {
        width: 3,
        factors: true,
    },
];
