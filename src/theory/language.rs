//! A language, in the most useful form that is known for it.
//!
//! Every form is exact; they differ in what can be decided. Two regular languages can always be
//! compared, two grammars sometimes, and of a test one can only ask word by word. A weaker form
//! does not mean that no stronger one exists. The operations on languages are in `closure.rs`.

use std::sync::Arc;

use super::budget::Cost;
use super::cfg::proof::regularity;
use super::description::Condition;
use super::description::tracker::Tracker;
use super::flat::{Bounded, Solved};
use super::random::Random;
use super::set::Set;
use super::turing::{Machine, Mark, Outcome, Runner};
use super::{Budget, Cfg, Chore, Dfa, Limited, Nfa, Regex, Regular, Symbol, Word};

/// Looking for the DFA of a grammar that is not linear may never end, so it gets at most this many
/// steps, and at most one of this many parts of the budget.
const DISGUISE_STEPS: u64 = 10_000_000;
const DISGUISE_PARTS: u64 = 4;

/// Charged, with the word's length, for each test that a word is put to.
const STEPS_A_TEST: usize = 8;

#[derive(Clone, Debug)]
#[expect(
    clippy::large_enum_variant,
    reason = "nearly every language is the large one; a box would cost each answer an allocation"
)]
pub enum Language {
    Regular(Regular),
    ContextFree(Cfg),
    /// Known only by a test of membership, over this many symbols.
    Tested(Arc<Test>, usize),
}

/// A description, a set, a machine or an operation that is not known to be regular.
#[derive(Debug)]
pub enum Test {
    Described(Condition),
    /// A set of which nothing more is known.
    Listed(Set),
    /// A set of powers with linear conditions, which answers can be proved against.
    Bounded {
        solved: Solved,
        grammar: Option<Cfg>,
    },
    Machine(Machine),
    Not(Language),
    Both(Language, Language),
    Either(Language, Language),
    Concat(Language, Language),
    Star(Language),
    Reverse(Language),
    /// With the image of each symbol.
    Preimage(Language, Vec<Word>),
}

impl Language {
    pub fn from_regex(regex: Regex, symbols: usize) -> Self {
        Self::Regular(Regular::from_regex(regex, symbols))
    }

    pub fn from_nfa(nfa: Nfa) -> Self {
        Self::Regular(Regular::from_nfa(nfa))
    }

    pub fn from_dfa(dfa: &Dfa) -> Self {
        Self::Regular(Regular::from_dfa(dfa))
    }

    /// Regular if the shape of the rules shows that it is.
    pub fn from_cfg(grammar: &Cfg) -> Self {
        match grammar.to_nfa() {
            Some(nfa) => Self::from_nfa(nfa),
            None => Self::ContextFree(grammar.clone()),
        }
    }

    /// Every word if `accepting`, and otherwise none.
    pub fn constant(symbols: usize, accepting: bool) -> Self {
        Self::from_dfa(&Dfa::constant(symbols, accepting))
    }

    pub fn finite(words: &[Word], symbols: usize) -> Self {
        let alternatives = words.iter().map(|word| Regex::word(word)).collect();
        Self::from_regex(Regex::choice(alternatives), symbols)
    }

    /// The exact automaton if the budget finds one, and otherwise a test of membership.
    pub fn described(condition: Condition, symbols: usize, budget: &mut Budget) -> Self {
        // A language that is not regular uses up all that it is given, so half is kept back.
        let dfa = budget.share(2, |part| {
            Tracker::new(&condition, symbols, part)?.to_dfa(part)
        });
        match dfa {
            Ok(dfa) => Self::from_dfa(&dfa),
            Err(_) => Self::tested(Test::Described(condition), symbols),
        }
    }

    pub fn from_machine(machine: Machine) -> Self {
        let symbols = machine.symbols;
        Self::tested(Test::Machine(machine), symbols)
    }

    pub(super) fn tested(test: Test, symbols: usize) -> Self {
        Self::Tested(Arc::new(test), symbols)
    }

    /// Prepares a language that many others will be compared with.
    pub fn prepared(self) -> Self {
        match self.regular(&mut Chore::Regularity.budget()) {
            Some(regular) => Self::Regular(regular.tabulated()),
            None => self,
        }
    }

    pub fn symbols(&self) -> usize {
        match self {
            Self::Regular(regular) => regular.symbols(),
            Self::ContextFree(grammar) => grammar.symbols,
            Self::Tested(_, symbols) => *symbols,
        }
    }

    /// The language as a regular one, if it is held as one. [`Self::regular`] tries harder.
    pub fn as_regular(&self) -> Option<&Regular> {
        match self {
            Self::Regular(regular) => Some(regular),
            Self::ContextFree(_) | Self::Tested(..) => None,
        }
    }

    /// The language as a regular one, where that can be shown.
    pub fn regular(&self, budget: &mut Budget) -> Option<Regular> {
        match self {
            Self::Regular(regular) => Some(regular.clone()),
            Self::ContextFree(grammar) => {
                let steps = DISGUISE_STEPS.min(budget.left() / DISGUISE_PARTS);
                let dfa = budget.capped(steps, |part| regularity::to_dfa(grammar, part))?;
                Some(Regular::from_dfa(&dfa))
            }
            // Bases may run into one another, as in aⁿ(ab)ᵐaᵏ, so that counts are not all.
            Self::Tested(..) => Self::ContextFree(self.grammar()?).regular(budget),
        }
    }

    /// The minimal DFA, where the language can be shown regular and the budget allows.
    pub fn dfa(&self, budget: &mut Budget) -> Option<Dfa> {
        match self {
            // Apart from the others only to save a copy.
            Self::Regular(regular) => regular.minimal_dfa(budget).ok(),
            Self::ContextFree(_) | Self::Tested(..) => {
                self.regular(budget)?.minimal_dfa(budget).ok()
            }
        }
    }

    pub fn grammar(&self) -> Option<Cfg> {
        match self {
            Self::Regular(regular) => Some(Cfg::from_nfa(regular.nfa())),
            Self::ContextFree(grammar) => Some(grammar.trimmed()),
            Self::Tested(test, _) => match &**test {
                Test::Bounded { grammar, .. } => grammar.clone(),
                _ => None,
            },
        }
    }

    fn test(&self) -> Option<&Test> {
        match self {
            Self::Tested(test, _) => Some(test),
            Self::Regular(_) | Self::ContextFree(_) => None,
        }
    }

    pub fn bounded(&self) -> Option<&Bounded> {
        match self.test()? {
            Test::Bounded { solved, .. } => Some(&solved.set),
            _ => None,
        }
    }

    pub fn description(&self) -> Option<&Condition> {
        match self.test()? {
            Test::Described(condition) => Some(condition),
            _ => None,
        }
    }

    pub fn machine(&self) -> Option<&Machine> {
        match self.test()? {
            Test::Machine(machine) => Some(machine),
            _ => None,
        }
    }

    /// At most `count` seeded members, perhaps with repeats. There are none where they cannot be made.
    pub fn samples(
        &self,
        count: usize,
        random: &mut Random,
        budget: &mut Budget,
    ) -> Limited<Vec<Word>> {
        match (self.grammar(), self.test()) {
            (Some(grammar), _) => grammar.samples(count, random, budget),
            (None, Some(Test::Listed(set))) => set.samples(count, self.symbols(), random, budget),
            (None, _) => Ok(Vec::new()),
        }
    }

    /// Membership by the plain definition, which shares nothing with the searches for
    /// counterexamples.
    pub fn accepts(&self, word: &[Symbol], budget: &mut Budget) -> Limited<bool> {
        match self {
            Self::Regular(regular) => regular.accepts(word, budget),
            Self::ContextFree(grammar) => grammar.accepts(word, budget),
            Self::Tested(test, symbols) => test.accepts(word, *symbols, budget),
        }
    }
}

impl Test {
    fn accepts(&self, word: &[Symbol], symbols: usize, budget: &mut Budget) -> Limited<bool> {
        budget.spend(Cost::of(word.len()) + STEPS_A_TEST)?;
        match self {
            Self::Described(condition) => condition.holds(word, symbols, budget),
            Self::Listed(set) => set.has(word, symbols, budget),
            Self::Bounded { solved, .. } => solved.has(word, budget),
            Self::Machine(machine) => {
                budget.spend(Cost::of(machine.moves.len()) * 4)?;
                let input = Vec::from_iter(word.iter().copied().map(Mark::from));
                Ok(Runner::new(machine).run(&input, budget)?.outcome == Outcome::Accepts)
            }
            Self::Not(inner) => Ok(!inner.accepts(word, budget)?),
            Self::Both(left, right) => {
                Ok(left.accepts(word, budget)? && right.accepts(word, budget)?)
            }
            Self::Either(left, right) => {
                Ok(left.accepts(word, budget)? || right.accepts(word, budget)?)
            }
            Self::Concat(left, right) => concat_accepts(left, right, word, budget),
            Self::Star(inner) => star_accepts(inner, word, budget),
            Self::Reverse(inner) => {
                let reversed: Word = word.iter().rev().copied().collect();
                inner.accepts(&reversed, budget)
            }
            Self::Preimage(inner, images) => {
                let pieces = word.iter().map(|symbol| &images[symbol.index()]);
                budget.spend(pieces.clone().map(Word::len).sum::<Cost>())?;
                let image: Word = pieces.flatten().copied().collect();
                inner.accepts(&image, budget)
            }
        }
    }
}

fn concat_accepts(
    left: &Language,
    right: &Language,
    word: &[Symbol],
    budget: &mut Budget,
) -> Limited<bool> {
    for cut in 0..=word.len() {
        let (front, back) = word.split_at(cut);
        if left.accepts(front, budget)? && right.accepts(back, budget)? {
            return Ok(true);
        }
    }
    Ok(false)
}

/// A prefix is in the star if a shorter one is and the rest is in `inner`. That asks `inner` about
/// each stretch of the word at most once.
fn star_accepts(inner: &Language, word: &[Symbol], budget: &mut Budget) -> Limited<bool> {
    // The lengths of the prefixes that are in the star, in increasing order.
    let mut cuts = vec![0];
    for end in 1..=word.len() {
        for &start in &cuts {
            if inner.accepts(&word[start..end], budget)? {
                cuts.push(end);
                break;
            }
        }
    }
    Ok(cuts.last() == Some(&word.len()))
}
