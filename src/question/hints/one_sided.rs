//! The hint for an answer that errs on one side only: it accepts too few words, or too many.
//!
//! Where all the misjudged words fit a simple pattern, such as "end in 01", the hint names it.

use std::sync::OnceLock;

use super::case::{Case, PROOF_STEPS};
use crate::code::Code;
use crate::question::Message;
use crate::question::message::shown;
use crate::theory::description::{Condition, Number, Place, Relation};
use crate::theory::{Alphabet, Budget, Chore, Dfa, Gap, Language, Limited, Regex, Symbol, Word};

/// Patterns speak of this many symbols, the first of the alphabet.
const MOST_SYMBOLS: usize = 12;
/// Over an alphabet of at most this size they also speak of each pair of symbols.
const MOST_SYMBOLS_FOR_PAIRS: usize = 3;

/// The patterns over a problem's alphabet, in order of preference.
#[derive(Default)]
pub struct Patterns(OnceLock<Vec<Pattern>>);

struct Pattern {
    dfa: Dfa,
    /// Ends the phrase "the words that …".
    phrase: String,
    breadth: Breadth,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Breadth {
    Narrow,
    /// "All of which contain 0" is true of too much to be of help, so this needs an exact fit.
    Broad,
}

#[derive(Clone, Copy)]
enum Side {
    TooFew,
    TooMany,
}

/// A pattern that every misjudged word has.
enum Fit<'a> {
    /// And on the side where the answer errs, every word that has it is misjudged.
    Exact(&'a Pattern),
    Loose(&'a Pattern),
}

pub fn hint(case: &Case, patterns: &Patterns, budget: &mut Budget) -> Option<Message> {
    let (side, word) = match &case.comparison.gaps {
        [Gap::Empty, Gap::Word(word)] => (Side::TooFew, word),
        [Gap::Word(word), Gap::Empty] => (Side::TooMany, word),
        _ => return None,
    };
    let languages = budget.capped(PROOF_STEPS, |part| Languages::of(case, part));
    let Some(languages) = languages else {
        return Some(side.hint(None));
    };
    // It says nothing that all of no words are right, or that all words include the right ones.
    if languages.answer.len() == 1 {
        return Some(match side {
            Side::TooFew => Message::hint(Code::TooFew, "your answer accepts no word at all"),
            Side::TooMany => Message::hint(Code::TooMany, "your answer accepts every word"),
        });
    }
    if languages.misjudges_only(word) {
        let text = format!(
            "{} is the only word on which your answer is wrong",
            shown(word, case.alphabet)
        );
        return Some(Message::hint(side.code(), text));
    }
    let fit = budget.capped(PROOF_STEPS, |part| {
        best_fit(case, &languages, side, word, patterns, part).unwrap_or(None)
    });
    Some(side.hint(fit))
}

impl Side {
    fn code(self) -> Code {
        match self {
            Self::TooFew => Code::TooFew,
            Self::TooMany => Code::TooMany,
        }
    }

    fn hint(self, fit: Option<Fit>) -> Message {
        match self {
            Self::TooFew => too_few(fit),
            Self::TooMany => too_many(fit),
        }
    }
}

/// Minimal DFAs.
struct Languages<'a> {
    target: &'a Dfa,
    answer: Dfa,
    misjudged: Dfa,
}

impl<'a> Languages<'a> {
    fn of(case: &Case<'a>, budget: &mut Budget) -> Option<Self> {
        let target = case.target_dfa?;
        let answer = case.language.dfa(budget)?;
        let misjudged = answer.combine(target, |accepted, wanted| accepted != wanted, budget);
        Some(Self {
            target,
            answer,
            misjudged: misjudged.ok()?,
        })
    }

    /// The DFA of one word is its path and a sink, and every other arrow enters the sink.
    fn misjudges_only(&self, word: &[Symbol]) -> bool {
        let useful = self.misjudged.to_nfa().trimmed();
        useful.arrows.len() == word.len() && useful.finals().count() == 1
    }
}

fn too_few(fit: Option<Fit>) -> Message {
    let missed = match fit {
        Some(Fit::Exact(pattern)) => format!("the words that {}", pattern.phrase),
        Some(Fit::Loose(pattern)) => format!("some words, all of which {}", pattern.phrase),
        None => "some words".to_owned(),
    };
    let text = format!("everything you accept is right, but you miss {missed}");
    Message::hint(Code::TooFew, text)
}

fn too_many(fit: Option<Fit>) -> Message {
    let mut text =
        "you accept every word that you should, but also some that you should not".to_owned();
    if let Some(Fit::Exact(pattern) | Fit::Loose(pattern)) = fit {
        text += &format!(", all of which {}", pattern.phrase);
    }
    Message::hint(Code::TooMany, text)
}

/// The first exact fit, or else the first loose one. `word` is one of the misjudged words.
fn best_fit<'a>(
    case: &Case,
    languages: &Languages,
    side: Side,
    word: &[Symbol],
    patterns: &'a Patterns,
    budget: &mut Budget,
) -> Limited<Option<Fit<'a>>> {
    let Languages {
        target,
        answer,
        misjudged,
    } = languages;
    let whole_side = match side {
        Side::TooFew => Dfa::clone(target),
        Side::TooMany => target.complement(),
    };

    let mut exact = None;
    let mut loose = None;
    for pattern in patterns.0.get_or_init(|| all_patterns(case.alphabet)) {
        if !pattern.dfa.accepts(word) || !pattern.covers(misjudged, budget)? {
            continue;
        }
        // What is true of the whole side describes the target, and what is true of every accepted
        // word describes the answer. Neither describes the mistake.
        if pattern.covers(&whole_side, budget)? || pattern.covers(answer, budget)? {
            continue;
        }
        let matching = whole_side.combine(&pattern.dfa, |on_side, fits| on_side && fits, budget)?;
        if matching == *misjudged {
            exact.get_or_insert(Fit::Exact(pattern));
        } else if pattern.breadth == Breadth::Narrow {
            loose.get_or_insert(Fit::Loose(pattern));
        }
    }
    Ok(exact.or(loose))
}

impl Pattern {
    fn covers(&self, words: &Dfa, budget: &mut Budget) -> Limited<bool> {
        let (outside, _) = words.product(&self.dfa, |is_word, fits| is_word && !fits, budget)?;
        Ok(outside.is_empty())
    }
}

fn all_patterns(alphabet: &Alphabet) -> Vec<Pattern> {
    use Breadth::{Broad, Narrow};

    let mut patterns = Vec::new();
    let mut add = |condition, phrase: String, breadth| {
        let language = Language::described(condition, alphabet.len(), &mut Chore::Pattern.budget());
        if let Some(dfa) = language.dfa(&mut Chore::Pattern.budget()) {
            patterns.push(Pattern {
                dfa,
                phrase,
                breadth,
            });
        }
    };
    for word in short_words(alphabet) {
        let has = |place| Condition::Has(place, Regex::word(&word));
        let name = shown(&word, alphabet);
        add(has(Place::End), format!("end in {name}"), Narrow);
        add(has(Place::Start), format!("start with {name}"), Narrow);
        add(has(Place::Anywhere), format!("contain {name}"), Broad);
        let lacks = has(Place::Anywhere).negated();
        add(lacks, format!("do not contain {name}"), Broad);
    }
    for (remainder, name) in [(0, "even"), (1, "odd")] {
        let length = Number::Count(Regex::any_symbol(alphabet.len()));
        let parity = Number::Remainder(Box::new(length), 2);
        let condition = Condition::Compare(parity, Relation::Equal, Number::Constant(remainder));
        add(condition, format!("have {name} length"), Narrow);
    }
    patterns
}

fn short_words(alphabet: &Alphabet) -> Vec<Word> {
    let mut words = Vec::new();
    for symbol in alphabet.symbols().take(MOST_SYMBOLS) {
        words.push(vec![symbol]);
    }
    if alphabet.len() <= MOST_SYMBOLS_FOR_PAIRS {
        for first in alphabet.symbols() {
            words.extend(alphabet.symbols().map(|second| vec![first, second]));
        }
    }
    words
}
