//! A fooling set: infinitely many words, any two of which some suffix tells apart.
//!
//! ```text
//! words: 0^i
//! suffix: 1^i
//! ```
//!
//! For each two indices, the suffix of one of them must put just one of the two words in the
//! language. The first few indices may fail, since the rest are still infinitely many. That is
//! tried for small indices, and then proved for all where the powers are linear.

mod layout;

use super::shapes;
use crate::code::Code;
use crate::error::Result;
use crate::notation::read_working;
use crate::question::construct::check_examples;
use crate::question::message::shown;
use crate::question::reading::mark_reading;
use crate::question::{Ask, Message, Question, Sealing, Setup, Status, Verdict};
use crate::spec::Options;
use crate::theory::arithmetic::{Formula, Sum, Unknowns};
use crate::theory::comparison::Method;
use crate::theory::powers::arguments::are_told_apart;
use crate::theory::{Budget, Chore, Effort, Language, Limited, OverBudget, Symbol, Word};
use layout::FoolingSet;

pub const ASK: Ask = Ask {
    name: "fooling-set",
    keys: &["target", "solution", "examples"],
    sealing: Sealing::LeftToStaff,
    load,
};

/// So many indices beyond every constant in the answer are tried, unless the words grow too long.
const INDICES_TRIED: usize = 10;
const LONG_WORD: usize = 300;
/// All pairs must pass among at least so many of the last indices.
const FEWEST_PASSING: usize = 4;
const SUFFIXES_TRIED_FOR_CREDIT: usize = 3_000;
const CREDIT_FOR_THE_WORDS: f64 = 0.5;
/// Words and a suffix, as [`shapes::instances`] takes them.
const USUAL_SHAPES: [&str; 10] = [
    "X^i\nsuffix: Y^i",
    "X^i\nsuffix: Y^(i+1)",
    "X^i\nsuffix: Y^(2i)",
    "X^(2i)\nsuffix: Y^i",
    "X^i Y\nsuffix: X^i",
    "X^i Y\nsuffix: Y X^i",
    "X^i Y\nsuffix: X^i Y",
    "X^i\nsuffix: Y^i Z^i",
    "X^(i^2)\nsuffix: X^(2i+1)",
    "X^(2^i)\nsuffix: X^(2^i)",
];

struct Fooling {
    language: Language,
    /// Its minimal DFA's states, if it is regular; else none.
    states: usize,
}

enum Fault {
    NoWord(usize),
    NotApart(usize, usize),
}

fn load(setup: &Setup) -> Result<Box<dyn Question>> {
    let language = setup.language("target")?.language;
    check_examples(setup, &language)?;
    let states = language.dfa(&mut setup.budget()).map_or(0, |dfa| dfa.len());
    let question = Fooling { language, states };
    if states > 0 {
        let text = "this language is regular, so it has no infinite fooling set; `distinguish` asks for a finite one";
        setup.warn("target", text);
    }
    setup.warn_if_unsolved("target", || question.solve(setup.options));
    Ok(Box::new(question))
}

impl Question for Fooling {
    fn mark(&self, answer: &str, options: &Options, effort: &mut Effort) -> Limited<Verdict> {
        let reading = read_working(answer, &options.settings, layout::read);
        mark_reading(reading, |set| self.judge(&set, options, effort))
    }

    fn solve(&self, options: &Options) -> Option<String> {
        let budget = &mut Chore::Writing.budget();
        let instances = USUAL_SHAPES
            .iter()
            .flat_map(|shape| shapes::instances(shape, &options.settings.alphabet));
        instances
            .map(|text| format!("words: {text}\n"))
            .find(|text| {
                let set = read_working(text, &options.settings, layout::read).value;
                set.is_some_and(|set| matches!(self.first_passing(&set, budget), Ok(Ok(_))))
            })
    }

    fn statement(&self, _: &Options) -> String {
        "Give infinitely many words in terms of i, such as `0^i`, and a suffix that tells word i from each word j.".to_owned()
    }

    fn blank(&self, _: &Options) -> String {
        "words:\nsuffix:\n".to_owned()
    }
}

impl Fooling {
    fn judge(&self, set: &FoolingSet, options: &Options, effort: &mut Effort) -> Limited<Verdict> {
        let from = match self.first_passing(set, &mut effort.verdict)? {
            Ok(from) => from,
            Err(fault) => return self.refuted(set, &fault, options, effort),
        };
        let last = self.last_index(set);
        Ok(match self.holds_from(last, set, &mut effort.verdict) {
            Ok(true) => Verdict {
                method: Some(Method::Arithmetic),
                ..Verdict::new(Status::Correct)
            },
            Ok(false) => {
                let reason = format!(
                    "the suffix works for i and j from {from} to {last}, but not for all larger ones"
                );
                Verdict::new(Status::Undecided)
                    .saying(Message::referral(Code::WrongWitness, reason))
            }
            Err(OverBudget) => {
                let text = format!(
                    "the suffix tells the words apart for all i and j from {from} to {last}; that is a check, not a proof for all"
                );
                Verdict {
                    checked_up_to: Some(last),
                    ..Verdict::new(Status::Unrefuted).saying(Message::note(Code::Unrefuted, text))
                }
            }
        })
    }

    fn last_index(&self, set: &FoolingSet) -> usize {
        let constant = set
            .words
            .value
            .largest_constant()
            .max(set.suffix.value.largest_constant());
        let last = constant.min(LONG_WORD).max(self.states) + INDICES_TRIED;
        let is_too_long = |&index: &usize| {
            set.words
                .value
                .length(index)
                .map_or(true, |length| length > Some(LONG_WORD + 10 * index))
        };
        (FEWEST_PASSING + 1..=last)
            .take_while(|index| !is_too_long(index))
            .last()
            .unwrap_or(FEWEST_PASSING)
    }

    /// The index from which all pairs pass, or else a fault among the last indices.
    fn first_passing(
        &self,
        set: &FoolingSet,
        budget: &mut Budget,
    ) -> Limited<std::result::Result<usize, Fault>> {
        let last = self.last_index(set);
        let needed = FEWEST_PASSING.max(self.states + 1);
        for low in (0..last).rev() {
            if let Some(fault) = self.fault_from(low, last, set, budget)? {
                if last - low >= needed {
                    return Ok(Ok(low + 1));
                }
                // The same fault is easier to see in short words.
                let earlier = self.fault_from(low.min(2), last, set, budget)?;
                return Ok(Err(earlier
                    .filter(|earlier| matches!(earlier, Fault::NotApart(..)))
                    .unwrap_or(fault)));
            }
        }
        Ok(Ok(0))
    }

    /// The first fault in a pair of this index and a larger one.
    fn fault_from(
        &self,
        low: usize,
        last: usize,
        set: &FoolingSet,
        budget: &mut Budget,
    ) -> Limited<Option<Fault>> {
        'pairs: for high in low + 1..=last {
            let words = [
                set.words.value.word(low, 0, budget)?,
                set.words.value.word(high, 0, budget)?,
            ];
            let [Some(first), Some(second)] = &words else {
                return Ok(Some(Fault::NoWord(if words[0].is_none() {
                    low
                } else {
                    high
                })));
            };
            for (own, other) in [(low, high), (high, low)] {
                if let Some(suffix) = set.suffix.value.word(own, other, budget)?
                    && self.tells_apart(&suffix, [first, second], budget)?
                {
                    continue 'pairs;
                }
            }
            return Ok(Some(Fault::NotApart(low, high)));
        }
        Ok(None)
    }

    fn tells_apart(
        &self,
        suffix: &[Symbol],
        words: [&Word; 2],
        budget: &mut Budget,
    ) -> Limited<bool> {
        let [first, second] =
            words.map(|word| self.language.accepts(&[word, suffix].concat(), budget));
        Ok(first? != second?)
    }

    /// For all indices from this one on. What is not linear is over the budget.
    fn holds_from(&self, from: usize, set: &FoolingSet, budget: &mut Budget) -> Limited<bool> {
        let unknowns = &mut Unknowns::default();
        let (low, high) = (unknowns.next(), unknowns.next());
        let ordered = Sum::from(low)
            .at_least(from as i64)
            .and(Sum::from(high).at_least(Sum::from(low) + 1));
        let (mut words, mut suffixes) = (Vec::new(), Vec::new());
        for indices in [[low, high], [high, low]] {
            for (pattern, found) in [(&set.words, &mut words), (&set.suffix, &mut suffixes)] {
                let mut powers = Vec::new();
                let flat = pattern.value.flat(indices, &mut powers).ok_or(OverBudget)?;
                let are_natural =
                    Formula::All(powers.into_iter().map(|power| power.at_least(0)).collect());
                if ordered.clone().implies(are_natural, budget)? {
                    found.push(flat);
                }
            }
        }
        let words = words.try_into().map_err(|_| OverBudget)?;
        are_told_apart(&words, &suffixes, ordered, &self.language, unknowns, budget)
    }

    fn refuted(
        &self,
        set: &FoolingSet,
        fault: &Fault,
        options: &Options,
        effort: &mut Effort,
    ) -> Limited<Verdict> {
        let alphabet = &options.settings.alphabet;
        let (low, high) = match *fault {
            Fault::NotApart(low, high) => (low, high),
            Fault::NoWord(index) => {
                let text = format!(
                    "for i = {index}, a power in your words is not a whole number from 0 up"
                );
                let message =
                    Message::evidence(Code::WrongWitness, text).at(set.words.span.clone());
                return Ok(Verdict::new(Status::Incorrect).saying(message));
            }
        };
        let budget = &mut effort.diagnosis;
        let mut word = |index| {
            Ok(shown(
                &set.words.value.word(index, 0, budget)?.unwrap_or_default(),
                alphabet,
            ))
        };
        let text = format!(
            "for i = {low} and j = {high} your words are {} and {}, and the suffix of neither puts just one of them in the language",
            word(low)?,
            word(high)?
        );
        let mut verdict = Verdict::new(Status::Incorrect)
            .saying(Message::evidence(Code::WrongWitness, text).at(set.suffix.span.clone()));
        if !options.gives_partial_credit() {
            return Ok(verdict);
        }
        let text = if self.could_another_suffix_work(set, budget) == Ok(true) {
            verdict.credit = CREDIT_FOR_THE_WORDS;
            "partial credit: other suffixes tell your first words apart, which is 1 of 2 parts"
        } else {
            "no partial credit: no suffixes were found that tell your words apart"
        };
        Ok(verdict.saying(Message::note(Code::Credit, text)))
    }

    /// Whether short words tell the first few of the set apart.
    fn could_another_suffix_work(&self, set: &FoolingSet, budget: &mut Budget) -> Limited<bool> {
        let mut words = Vec::new();
        for index in 1..=FEWEST_PASSING {
            words.extend(set.words.value.word(index, 0, budget)?);
        }
        let mut pairs = Vec::new();
        for (index, word) in words.iter().enumerate() {
            pairs.extend(words[..index].iter().map(|earlier| [earlier, word]));
        }
        let mut suffixes = vec![Word::new()];
        for index in 0..SUFFIXES_TRIED_FOR_CREDIT {
            let suffix = suffixes[index].clone();
            let mut alike = Vec::new();
            for pair in pairs {
                if !self.tells_apart(&suffix, pair, budget)? {
                    alike.push(pair);
                }
            }
            pairs = alike;
            if suffixes.len() < SUFFIXES_TRIED_FOR_CREDIT {
                suffixes.extend(
                    Symbol::all(self.language.symbols())
                        .map(|symbol| [&suffix[..], &[symbol]].concat()),
                );
            }
        }
        Ok(pairs.is_empty() && words.len() == FEWEST_PASSING && self.states == 0)
    }
}
