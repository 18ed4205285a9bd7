//! Putting the provers of [`proof`] to work on a comparison, cheapest first.
//!
//! Each prover argues its own soundness. What is left to this file is to hand them grammars of the
//! shape that they need, and to see to the empty word. Most of them work on cleaned grammars, which
//! lack it, so what they show counts only where the empty word is no counterexample either.

use super::outcome::{Comparison, Gap, Method, Side};
use crate::theory::cfg::proof::{self, balance, counting, induction, lockstep};
use crate::theory::regular::product::differences;
use crate::theory::{Budget, Cfg, Language, Limited, Regular, Word, powers};

/// A proof in lockstep is found quickly or not at all.
const LOCKSTEP_STEPS: u64 = 2_000_000;

#[derive(Clone, Copy)]
enum Attempt {
    Renaming,
    Lockstep,
    Counting,
    Balance,
    /// Counting, where a symbol may have several blocks, or a block several symbols.
    Blocks,
    /// With lemmas of at most `width` items.
    Induction {
        width: usize,
    },
    /// The same, where lemmas may also speak of the parts of the outer grammar's rules.
    FactoredInduction {
        width: usize,
    },
    /// The same, where a lemma may say that one of two variables has each word.
    InductionWithUnions {
        width: usize,
    },
}

/// Cheapest first.
const ATTEMPTS: [Attempt; 12] = [
    Attempt::Renaming,
    Attempt::Induction { width: 1 },
    Attempt::Lockstep,
    Attempt::Induction { width: 2 },
    Attempt::Counting,
    Attempt::Balance,
    Attempt::Blocks,
    Attempt::Induction { width: 3 },
    Attempt::InductionWithUnions { width: 1 },
    Attempt::FactoredInduction { width: 2 },
    Attempt::InductionWithUnions { width: 2 },
    Attempt::FactoredInduction { width: 3 },
];

/// Settles what it can of `result`. Also returns, for each side, a word that only it has and that
/// may not be the shortest, if one turned up.
pub fn prove(
    languages: [&Language; 2],
    same_as_right: &[Cfg],
    result: &mut Comparison,
    budget: &mut Budget,
) -> [Option<Word>; 2] {
    let mut proving = Proving {
        languages,
        result,
        spare_words: [None, None],
    };
    proving.run(same_as_right, budget);
    proving.spare_words
}

struct Proving<'a> {
    languages: [&'a Language; 2],
    result: &'a mut Comparison,
    spare_words: [Option<Word>; 2],
}

impl Proving<'_> {
    fn run(&mut self, same_as_right: &[Cfg], budget: &mut Budget) {
        let grammars = self.languages.map(Language::grammar);
        let bounded = self.languages.into_iter().find_map(Language::bounded);
        if let Some(set) = bounded {
            budget.share(2, |part| {
                self.by_blocks(self.languages, &set.word.bases, part)
            });
        }
        let _ = budget.share(2, |part| self.against_a_description(&grammars, part));
        let [Some(left), right] = &grammars else {
            return;
        };
        let mut rights: Vec<Cfg> = right.iter().cloned().collect();
        rights.extend(same_as_right.iter().map(Cfg::trimmed));

        // With a regular side this is likely to succeed. Otherwise it is the last resort.
        let is_regular = |language: &&Language| language.as_regular().is_some();
        let has_regular_side = self.languages.iter().any(is_regular);
        if has_regular_side {
            budget.share(2, |part| self.by_regularity(&grammars, part));
        }
        for attempt in ATTEMPTS {
            for right in &rights {
                if self.result.is_open() {
                    // An attempt that runs out of budget has proved nothing, and the next is tried.
                    let _ = budget.share(2, |part| self.attempt(attempt, left, right, part));
                }
            }
        }
        if !has_regular_side && self.result.is_open() {
            self.by_regularity(&grammars, budget);
        }
    }

    /// Whether a grammar is inside a regular language is decidable, and so is everything once both
    /// sides are regular.
    fn by_regularity(&mut self, grammars: &[Option<Cfg>; 2], budget: &mut Budget) {
        let regular = self.languages.map(|language| language.regular(budget));
        if let [Some(left), Some(right)] = &regular {
            let gaps = differences(left, right, budget);
            self.result.settle_both(gaps, Method::Regularity);
            return;
        }
        for side in Side::BOTH {
            if let Some(inner) = side.of(grammars)
                && let Some(outer) = side.other().of(&regular)
                && let Ok(gap) = first_outside(inner, outer, budget)
            {
                self.result.settle(side, gap, Method::Regularity);
            }
        }
    }

    fn attempt(
        &mut self,
        attempt: Attempt,
        left: &Cfg,
        right: &Cfg,
        budget: &mut Budget,
    ) -> Limited<()> {
        let pair = Pair::new(left, right, budget)?;
        match attempt {
            Attempt::Renaming => self.by_renaming(&pair, budget)?,
            Attempt::Lockstep => self.by_lockstep(&pair, budget)?,
            Attempt::Counting => self.by_counting(&pair, budget)?,
            Attempt::Balance => {
                let sides = pair.cleaned.each_ref().map(balance::Side::Grammar);
                self.by_balance(sides, pair.has_empty_word, budget);
            }
            Attempt::Blocks => {
                if let Some(bases) = powers::likely_bases(right, budget)? {
                    let languages =
                        [left, right].map(|grammar| Language::ContextFree(grammar.clone()));
                    self.by_blocks(languages.each_ref(), &bases, budget);
                }
            }
            Attempt::Induction { width } => self.by_induction(&pair, &pair.cleaned, width, budget),
            Attempt::InductionWithUnions { width } => {
                if let [Some(left), Some(right)] = pair.cleaned.each_ref().map(proof::with_unions) {
                    self.by_induction(&pair, &[left, right], width, budget);
                }
            }
            Attempt::FactoredInduction { width } => {
                let factored = [
                    proof::with_factors(left, budget)?,
                    proof::with_factors(right, budget)?,
                ];
                self.by_induction(&pair, &factored, width, budget);
            }
        }
        Ok(())
    }

    fn may_be_equal(&self, pair: &Pair) -> bool {
        let differ_on_empty_word = Side::BOTH
            .iter()
            .any(|&side| pair.alone_has_empty_word(side));
        !self.result.is_refuted() && !differ_on_empty_word
    }

    fn by_renaming(&mut self, pair: &Pair, budget: &mut Budget) -> Limited<()> {
        if !self.may_be_equal(pair) {
            return Ok(());
        }
        // Cleaning can reveal a likeness, but it can also hide one.
        for [left, right] in [pair.trimmed, pair.cleaned.each_ref()] {
            if proof::same_up_to_renaming(left, right, budget)? {
                self.settle_equal(Method::Renaming);
                break;
            }
        }
        Ok(())
    }

    fn by_lockstep(&mut self, pair: &Pair, budget: &mut Budget) -> Limited<()> {
        if !self.may_be_equal(pair) {
            return Ok(());
        }
        // Not the cleaned grammars: dropping ε-rules seldom leaves a grammar LL(1).
        let [left, right] = pair.trimmed;
        if budget.capped(LOCKSTEP_STEPS, |part| lockstep::equal(left, right, part))? {
            self.settle_equal(Method::Lockstep);
        }
        Ok(())
    }

    fn settle_equal(&mut self, method: Method) {
        self.result.settle_both([Gap::Empty, Gap::Empty], method);
    }

    fn by_counting(&mut self, pair: &Pair, budget: &mut Budget) -> Limited<()> {
        let Some(gaps) = counting::compare(pair.cleaned.each_ref(), budget)? else {
            return Ok(());
        };
        for (side, gap) in Side::BOTH.into_iter().zip(gaps) {
            match gap {
                Gap::Word(word) => {
                    side.of_mut(&mut self.spare_words).get_or_insert(word);
                }
                Gap::Empty if !pair.alone_has_empty_word(side) => {
                    self.result.settle(side, Gap::Empty, Method::Counting);
                }
                Gap::Empty | Gap::Unknown => {}
            }
        }
        Ok(())
    }

    fn by_blocks(&mut self, languages: [&Language; 2], bases: &[Word], budget: &mut Budget) {
        for side in Side::BOTH {
            if !self.result.is_open_on(side) {
                continue;
            }
            let pair = [*side.of(&languages), *side.other().of(&languages)];
            match budget.share(2, |part| powers::compare(pair, bases, part)) {
                Ok(Gap::Empty) => self.result.settle(side, Gap::Empty, Method::Counting),
                Ok(Gap::Word(word)) => _ = side.of_mut(&mut self.spare_words).get_or_insert(word),
                Ok(Gap::Unknown) | Err(_) => {}
            }
        }
    }

    fn against_a_description(
        &mut self,
        grammars: &[Option<Cfg>; 2],
        budget: &mut Budget,
    ) -> Limited<()> {
        let descriptions = self.languages.map(Language::description);
        let (grammar, description) = match (grammars, descriptions) {
            ([Some(grammar), _], [_, Some(description)])
            | ([_, Some(grammar)], [Some(description), _]) => (grammar, description),
            _ => return Ok(()),
        };
        let cleaned = proof::cleaned(grammar, budget)?;
        let sides = descriptions.map(|own| match own {
            Some(_) => balance::Side::Description(description),
            None => balance::Side::Grammar(&cleaned),
        });
        let [left, right] = self.languages.map(|language| language.accepts(&[], budget));
        self.by_balance(sides, [left?, right?], budget);
        Ok(())
    }

    fn by_balance(
        &mut self,
        sides: [balance::Side; 2],
        has_empty_word: [bool; 2],
        budget: &mut Budget,
    ) {
        let symbols = self.languages[0].symbols();
        for side in Side::BOTH {
            let is_false = *side.of(&has_empty_word) && !*side.other().of(&has_empty_word);
            let (inner, outer) = (*side.of(&sides), *side.other().of(&sides));
            if !is_false
                && self.result.is_open_on(side)
                && budget.share(2, |part| balance::includes(inner, outer, symbols, part))
                    == Ok(true)
            {
                self.result.settle(side, Gap::Empty, Method::Balance);
            }
        }
    }

    /// `as_outer` has each side's grammar in the shape that it takes as the including one.
    fn by_induction(
        &mut self,
        pair: &Pair,
        as_outer: &[Cfg; 2],
        width: usize,
        budget: &mut Budget,
    ) {
        for side in Side::BOTH {
            let is_false = pair.alone_has_empty_word(side) || side.of(&self.spare_words).is_some();
            if is_false || !self.result.is_open_on(side) {
                continue;
            }
            let inner = side.of(&pair.cleaned);
            let outer = side.other().of(as_outer);
            if budget.share(2, |part| induction::includes(inner, outer, width, part)) == Ok(true) {
                self.result.settle(side, Gap::Empty, Method::Induction);
            }
        }
    }
}

/// The first shortest word of the grammar that the regular language lacks.
fn first_outside(inner: &Cfg, outer: &Regular, budget: &mut Budget) -> Limited<Gap> {
    let complement = outer.minimal_dfa(budget)?.complement();
    let outside = inner.intersection(&complement, budget)?;
    match outside.shortest_words(budget)?.swap_remove(Cfg::START) {
        Some(word) => Ok(Gap::Word(word)),
        None => Ok(Gap::Empty),
    }
}

/// The two grammars of one attempt.
struct Pair<'a> {
    trimmed: [&'a Cfg; 2],
    /// Without the empty word.
    cleaned: [Cfg; 2],
    has_empty_word: [bool; 2],
}

impl<'a> Pair<'a> {
    fn new(left: &'a Cfg, right: &'a Cfg, budget: &mut Budget) -> Limited<Self> {
        Ok(Self {
            trimmed: [left, right],
            cleaned: [
                proof::cleaned(left, budget)?,
                proof::cleaned(right, budget)?,
            ],
            has_empty_word: [left.derives_empty_word(), right.derives_empty_word()],
        })
    }

    /// Whether this side has the empty word and the other lacks it.
    fn alone_has_empty_word(&self, side: Side) -> bool {
        *side.of(&self.has_empty_word) && !*side.other().of(&self.has_empty_word)
    }
}
