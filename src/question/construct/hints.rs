//! What can be proved about a wrong answer and said in plain words. None of it gives the target away.

use std::sync::OnceLock;

use super::Construct;
use crate::code::Code;
use crate::notation::Model;
use crate::phrase::quoted;
use crate::question::Message;
use crate::question::hints::neighbours::variants;
use crate::question::message::shown;
use crate::theory::comparison::Relation::{Different, Equal, Subset, Superset};
use crate::theory::description::{Condition, Number, Place, Relation};
use crate::theory::working::subsets::determinize;
use crate::theory::{
    Alphabet, Budget, Comparison, Dfa, Gap, Language, Regex, State, Word, compare,
};

const STEPS: u64 = 400_000;
const MOST_HINTS: usize = 2;

/// Languages to try answers against, each with its words; built when the first wrong answer needs them.
#[derive(Default)]
pub struct Prepared {
    neighbours: OnceLock<Vec<(Language, String)>>,
    patterns: OnceLock<Vec<(Dfa, String)>>,
    reversed: OnceLock<Language>,
}

fn equal(left: &Language, right: &Language) -> bool {
    compare(
        left,
        right,
        &mut Budget::new(if left.as_regular().and(right.as_regular()).is_some() {
            STEPS
        } else {
            10 * STEPS
        }),
    )
    .relation()
        == Equal
}

impl Construct {
    pub(super) fn hints(
        &self,
        model: &Model,
        language: &Language,
        comparison: &Comparison,
        alphabet: &Alphabet,
    ) -> Vec<Message> {
        let Ok(Some((word, accepted))) = Gap::first_of(&comparison.gaps) else {
            return Vec::new();
        };
        let target = &self.target.language;
        // The first counterexample rules out nearly every guess before any proof is tried.
        let is = |guess: &Language| {
            guess.accepts(&word, &mut Budget::new(STEPS)) == Ok(accepted) && equal(language, guess)
        };
        let except_empty_word = || {
            let with_it = |own: &Language| {
                own.union(
                    &Language::finite(&[Word::new()], alphabet.len()),
                    &mut Budget::new(STEPS),
                )
                .ok()
            };
            (word.is_empty()
                && matches!(comparison.relation(), Subset | Superset | Different)
                && equal(&with_it(language)?, &with_it(target)?))
            .then(|| {
                Message::hint(
                    Code::OnlyEmptyWord,
                    "your answer is right except for the empty word",
                )
            })
        };
        let complement = || {
            let is_it =
                word.is_empty() && is(&Language::from_dfa(&self.dfa.as_ref()?.complement()));
            is_it.then(|| {
                Message::hint(
                    Code::Complement,
                    "you have the complement: your answer accepts exactly the words that it should reject",
                )
            })
        };
        let neighbour = || {
            let neighbours = self
                .hints
                .neighbours
                .get_or_init(|| self.neighbours(alphabet));
            neighbours
                .iter()
                .find(|(guess, _)| is(guess))
                .map(|(_, words)| {
                    Message::hint(
                        Code::Neighbour,
                        format!("your answer is right for a slightly different problem: {words}"),
                    )
                })
        };
        let reversal = || {
            let reversed = self
                .hints
                .reversed
                .get_or_init(|| target.reverse().prepared());
            is(reversed).then(|| {
                Message::hint(
                    Code::Reversal,
                    "you have the reversal: your answer accepts the right words, written backwards",
                )
            })
        };
        // Any one of these says all there is to say.
        if let Some(whole) = except_empty_word()
            .or_else(complement)
            .or_else(neighbour)
            .or_else(reversal)
        {
            return vec![whole];
        }
        let about_states = self.about_states(model, alphabet).unwrap_or_default();
        self.one_sided(language, comparison, alphabet)
            .into_iter()
            .chain(about_states)
            .take(MOST_HINTS)
            .collect()
    }

    fn one_sided(
        &self,
        language: &Language,
        comparison: &Comparison,
        alphabet: &Alphabet,
    ) -> Option<Message> {
        let (code, opening, plain, word) = match &comparison.gaps {
            [Gap::Empty, Gap::Word(word)] => (
                Code::TooFew,
                "everything you accept is right, but",
                "you miss some words",
                word,
            ),
            [Gap::Word(word), Gap::Empty] => (
                Code::TooMany,
                "you accept every word that you should, but",
                "also some that you should not",
                word,
            ),
            _ => return None,
        };
        let described = || {
            let (budget, target) = (&mut Budget::new(STEPS), self.dfa.as_ref()?);
            let own = language.dfa(budget)?;
            let wrong = own.combine(target, |a, b| a != b, budget).ok()?;
            let side = if code == Code::TooFew {
                target.clone()
            } else {
                target.complement()
            };
            let patterns = self.hints.patterns.get_or_init(|| patterns(alphabet));
            let mut covering = Vec::new();
            for (pattern, words) in patterns.iter().filter(|(pattern, _)| pattern.accepts(word)) {
                let mut meets = |dfa: &Dfa, inside: bool| {
                    Some(
                        !dfa.product(pattern, |a, b| a && b == inside, budget)
                            .ok()?
                            .0
                            .is_empty(),
                    )
                };
                if !meets(&wrong, false)? && meets(&side, false)? {
                    let is_exact = side.combine(pattern, |a, b| a && b, budget).ok()? == wrong;
                    // "All of which contain 0" is true of too much to be of help.
                    let is_telling = is_exact || !words.contains("contain");
                    covering.extend(is_telling.then_some((!is_exact, words)));
                }
            }
            let (is_loose, words) = covering.into_iter().min_by_key(|(is_loose, _)| *is_loose)?;
            Some(match (code, is_loose) {
                (Code::TooFew, false) => format!("you miss the words that {words}"),
                (Code::TooFew, true) => format!("you miss some words, all of which {words}"),
                _ => format!("also some that you should not, all of which {words}"),
            })
        };
        Some(Message::hint(
            code,
            format!("{opening} {}", described().unwrap_or(plain.to_owned())),
        ))
    }

    fn about_states(&self, model: &Model, alphabet: &Alphabet) -> Option<Vec<Message>> {
        let (Model::Automaton(automaton), Some(target)) = (model, &self.dfa) else {
            return None;
        };
        let budget = &mut Budget::new(
            if automaton.is_dfa() && (self.form.needs_dfa() || self.form.max_states.is_none()) {
                STEPS
            } else {
                return None;
            },
        );
        let needed = self.form.fewest_dfa_states(target);
        let too_few = automaton.nfa.len() < needed && self.form.needs_dfa();
        let mut hints = Vec::from_iter(too_few.then(|| {
            Message::hint(
                Code::MoreStates,
                format!(
                    "at least {needed} states are needed, and you have {}",
                    automaton.nfa.len()
                ),
            )
        }));
        let (own, sets) = determinize(&automaton.nfa, budget).ok()?;
        let (product, pairs) = own.product(target, |_, _| false, budget).ok()?;
        let mut first_visit = vec![None; own.len()];
        let mut visits =
            State::numbering(&pairs).filter(|(_, (state, _))| !sets[*state].is_empty());
        if let Some((earlier, later)) = visits
            .find_map(|(later, (state, _))| Some((first_visit[*state].replace(later)?, later)))
        {
            let access = product.access(State::FIRST);
            let suffix = target
                .separating_suffix(pairs[earlier].1, pairs[later].1, budget)
                .ok()??;
            let [first, second] =
                [earlier, later].map(|visit| shown(&access.word(visit), alphabet));
            let state = quoted(&automaton.names[sets[pairs[later].0][0]]);
            let test = if suffix.is_empty() {
                String::new()
            } else {
                format!("with {} added, ", shown(&suffix, alphabet))
            };
            hints.push(Message::hint(
                Code::MergedWords,
                format!(
                    "{first} and {second} both reach {state}, yet they must be kept apart: \
                {test}only one of them is in the language"
                ),
            ));
        }
        Some(hints)
    }

    fn neighbours(&self, alphabet: &Alphabet) -> Vec<(Language, String)> {
        let variants = self.target.description.iter().flat_map(variants).take(60);
        let languages = variants.map(|(condition, words)| {
            (
                Language::described(condition, alphabet.len(), &mut Budget::new(2 * STEPS)),
                words,
            )
        });
        languages
            .filter(|(language, _)| language.as_regular().is_some())
            .collect()
    }
}

fn patterns(alphabet: &Alphabet) -> Vec<(Dfa, String)> {
    let singles = alphabet.symbols().take(12).map(|symbol| vec![symbol]);
    let pairs = alphabet
        .symbols()
        .flat_map(|a| alphabet.symbols().map(move |b| vec![a, b]))
        .filter(|_| alphabet.len() <= 3);
    let mut conditions = Vec::new();
    for word in singles.chain(pairs) {
        let (has, name) = (
            |place| Condition::Has(place, Regex::word(&word)),
            shown(&word, alphabet),
        );
        conditions.extend(
            [
                (Place::End, "end in"),
                (Place::Start, "start with"),
                (Place::Anywhere, "contain"),
            ]
            .map(|(place, verb)| (has(place), format!("{verb} {name}"))),
        );
        conditions.push((
            has(Place::Anywhere).negated(),
            format!("do not contain {name}"),
        ));
    }
    let parity = Number::Remainder(
        Box::new(Number::Count(Regex::any_symbol(alphabet.len()))),
        2,
    );
    conditions.extend([(0, "even"), (1, "odd")].map(|(rest, name)| {
        (
            Condition::Compare(parity.clone(), Relation::Equal, Number::Constant(rest)),
            format!("have {name} length"),
        )
    }));
    let compile = |condition| {
        Language::described(condition, alphabet.len(), &mut Budget::new(STEPS))
            .dfa(&mut Budget::new(STEPS))
    };
    conditions
        .into_iter()
        .filter_map(|(condition, words)| Some((compile(condition)?, words)))
        .collect()
}
