//! The counts at which a language has a flat word, and so whether two bounded languages are equal.
//!
//! # Why a comparison is sound
//!
//! If every word of a language is of the shape u₁* … uₖ*, then it is inside another just if, for all
//! counts, the other has the word wherever it has. Both sets of counts are exact: a [`Bounded`] set's
//! by `alignment`, and a grammar's by Parikh's theorem.

use std::collections::{BTreeMap, VecDeque};

use super::alignment;
use crate::theory::arithmetic::{Formula, Solutions, Sum, Unknowns};
use crate::theory::budget::Cost;
use crate::theory::cfg::proof::parikh::{self, MOST_LETTERS};
use crate::theory::description::{Condition, Number, related};
use crate::theory::flat::{Bounded, Cone, Flat, equal_points, spelled, sums};
use crate::theory::language::Test;
use crate::theory::{
    Budget, Cfg, Gap, Language, Limited, Nfa, OverBudget, Regex, Regular, Symbol, Word,
};

/// Asks one language about flat words, and remembers what holds for their bases.
pub struct Membership<'a> {
    language: &'a Language,
    cones: BTreeMap<Vec<Word>, Vec<Cone>>,
}

impl<'a> Membership<'a> {
    pub fn new(language: &'a Language) -> Self {
        Self {
            language,
            cones: BTreeMap::new(),
        }
    }

    /// That the language has the word, whose counts must be natural. A language of which that
    /// cannot be said is over the budget.
    pub fn has(
        &mut self,
        word: &Flat,
        unknowns: &mut Unknowns,
        budget: &mut Budget,
    ) -> Limited<Formula> {
        if let Some(set) = self.language.bounded() {
            let cones = self.cones(word, || {
                alignment::cones([&word.bases, &set.word.bases], budget)
            })?;
            let ways = cones.iter().map(|cone| set_has(set, word, cone, unknowns));
            return Ok(Formula::Any(ways.collect()));
        }
        let Language::Tested(test, _) = self.language else {
            let grammar = self.language.grammar().ok_or(OverBudget)?;
            let cones = self.cones(word, || derived_counts(&grammar, &word.bases, budget))?;
            let ways = cones.iter().map(|cone| cone.has(&word.counts, unknowns));
            return Ok(Formula::Any(ways.collect()));
        };
        let mut of = |operand| Membership::new(operand).has(word, unknowns, budget);
        match &**test {
            Test::Described(condition) => described(condition, word).ok_or(OverBudget),
            Test::Not(inner) => Ok(of(inner)?.negated()),
            Test::Both(left, right) => Ok(of(left)?.and(of(right)?)),
            Test::Either(left, right) => Ok(Formula::Any(vec![of(left)?, of(right)?])),
            _ => Err(OverBudget),
        }
    }

    fn cones(
        &mut self,
        word: &Flat,
        find: impl FnOnce() -> Limited<Vec<Cone>>,
    ) -> Limited<&[Cone]> {
        if !self.cones.contains_key(&word.bases) {
            self.cones.insert(word.bases.clone(), find()?);
        }
        Ok(&self.cones[&word.bases])
    }
}

fn set_has(set: &Bounded, word: &Flat, cone: &Cone, unknowns: &mut Unknowns) -> Formula {
    let (mut ours, multiples) = cone.points(unknowns);
    let theirs = ours.split_off(word.bases.len());
    let is_one_word = equal_points(ours, &word.counts);
    is_one_word
        .and(set.has_counts(&theirs, unknowns))
        .for_some(multiples)
}

/// Each symbol is replaced by any place in a base that has it. The words that go through the bases
/// in order are kept, and the copies are counted by their first places.
fn derived_counts(grammar: &Cfg, bases: &[Word], budget: &mut Budget) -> Limited<Vec<Cone>> {
    if bases.len() > MOST_LETTERS {
        return Err(OverBudget);
    }
    let symbols = bases.concat();
    let mut numbers = (0..).map(Symbol::new);
    let places = Vec::from_iter(
        bases
            .iter()
            .map(|base| Word::from_iter(numbers.by_ref().take(base.len()))),
    );
    let places_of = |symbol: Symbol| {
        let own = Symbol::all(symbols.len()).filter(|place| symbols[place.index()] == symbol);
        own.map(|place| vec![place]).collect()
    };
    let in_order = Regular::from_nfa(shape(&places, symbols.len())).minimal_dfa(budget)?;
    let placed = grammar
        .substituted(symbols.len(), places_of)
        .intersection(&in_order, budget)?;
    let counted_as = |place: Symbol| {
        let base = places.iter().position(|base| base[0] == place);
        vec![Word::from_iter(base.map(Symbol::new))]
    };
    let counted = placed
        .substituted(bases.len(), counted_as)
        .trimmed()
        .inlined(budget)?
        .merged(budget)?;
    let image = parikh::image(&counted, &Vec::from_iter(Symbol::all(bases.len())), budget)?;
    let widened =
        |counts: &[u32]| Vec::from_iter(counts[..bases.len()].iter().copied().map(i64::from));
    let cones = image.parts().iter().map(|part| Cone {
        base: widened(&part.base),
        periods: part.periods.iter().map(|period| widened(period)).collect(),
    });
    Ok(cones.collect())
}

/// u₁* … uₖ*.
fn shape(bases: &[Word], symbols: usize) -> Nfa {
    let stars = bases
        .iter()
        .map(|base| Regex::Star(Box::new(Regex::word(base))));
    Regex::sequence(stars.collect()).to_nfa(symbols)
}

/// `None` unless it only compares counts of single symbols.
fn described(condition: &Condition, word: &Flat) -> Option<Formula> {
    let each = |parts: &[Condition]| {
        parts
            .iter()
            .map(|part| described(part, word))
            .collect::<Option<_>>()
    };
    let count_of = |symbol: Symbol| {
        let blocks = word.bases.iter().zip(&word.counts);
        blocks.fold(Sum::default(), |total, (base, count)| {
            total + count.clone() * base.iter().filter(|&&other| other == symbol).count() as i64
        })
    };
    let sum = |number: &Number| number.as_sum(&count_of);
    match condition {
        Condition::Compare(left, relation, right) => {
            Some(related(sum(left)?, *relation, sum(right)?))
        }
        Condition::Not(inner) => Some(described(inner, word)?.negated()),
        Condition::All(parts) => each(parts).map(Formula::All),
        Condition::Any(parts) => each(parts).map(Formula::Any),
        Condition::Has(..) | Condition::At(..) | Condition::EveryPrefix(_) => None,
    }
}

/// What `inner` has that `outer` lacks, among the words of these bases. That is `Empty` only if it
/// has no other words. A word need not be the shortest.
pub fn compare(
    [inner, outer]: [&Language; 2],
    bases: &[Word],
    budget: &mut Budget,
) -> Limited<Gap> {
    let mut unknowns = Unknowns::default();
    let counts = unknowns.take(bases.len());
    let word = Flat {
        bases: bases.to_vec(),
        counts: sums(&counts),
    };
    let is_inside = Membership::new(inner).has(&word, &mut unknowns, budget)?;
    let is_outside = Membership::new(outer)
        .has(&word, &mut unknowns, budget)?
        .negated();
    if let Some(counts) = Solutions::of(&is_inside.and(is_outside), budget)?.small(&counts)? {
        return Ok(Gap::Word(spelled(bases, &counts, budget)?));
    }
    if inner.bounded().is_some_and(|set| set.word.bases == bases) {
        return Ok(Gap::Empty);
    }
    let Some(grammar) = inner.grammar() else {
        return Ok(Gap::Unknown);
    };
    let others = Regular::from_nfa(shape(bases, inner.symbols()))
        .minimal_dfa(budget)?
        .complement();
    let has_others = grammar.intersection(&others, budget)?.productive()[Cfg::START];
    Ok(if has_others { Gap::Unknown } else { Gap::Empty })
}

/// A few bases whose shape has all the words of the grammar, if such can be found. They are grown
/// one at a time, so that the shortest word outside the shape comes to fit it.
pub fn likely_bases(grammar: &Cfg, budget: &mut Budget) -> Limited<Option<Vec<Word>>> {
    const LONGEST_BASE: usize = 3;
    const MOST_TRIES: usize = 60;
    let mut pending = VecDeque::from([Vec::new()]);
    for _ in 0..MOST_TRIES {
        let Some(bases) = pending.pop_front() else {
            break;
        };
        let others = Regular::from_nfa(shape(&bases, grammar.symbols))
            .minimal_dfa(budget)?
            .complement();
        let outside = grammar
            .intersection(&others, budget)?
            .shortest_words(budget)?
            .swap_remove(Cfg::START);
        let Some(word) = outside else {
            return Ok(Some(bases));
        };
        let mut pieces = Vec::from_iter((1..=LONGEST_BASE).flat_map(|length| word.windows(length)));
        pieces.sort_by_key(|piece| (piece.len(), *piece));
        pieces.dedup();
        let mut wider = vec![bases];
        // A word may need several new bases at once, as `abc` does at first.
        while wider
            .first()
            .is_some_and(|bases| bases.len() < MOST_LETTERS)
        {
            wider = wider
                .iter()
                .take(MOST_TRIES)
                .flat_map(|bases| with_one_more(bases, &pieces))
                .collect();
            let mut fitting = Vec::new();
            for bases in &wider {
                budget.spend(Cost::of(bases.len()) * 200)?;
                if !pending.contains(bases)
                    && shape(bases, grammar.symbols).accepts(&word, budget)?
                {
                    fitting.push(bases.clone());
                }
            }
            if !fitting.is_empty() {
                pending.extend(fitting);
                break;
            }
        }
    }
    Ok(None)
}

fn with_one_more(bases: &[Word], pieces: &[&[Symbol]]) -> Vec<Vec<Word>> {
    let mut all = Vec::new();
    for piece in pieces {
        for place in 0..=bases.len() {
            let wider = [&bases[..place], &[piece.to_vec()], &bases[place..]].concat();
            if wider.windows(2).all(|pair| pair[0] != pair[1]) {
                all.push(wider);
            }
        }
    }
    all
}
