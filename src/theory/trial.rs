//! The words on which a machine is tried: all the short ones, and then long members of a language
//! with their near misses.

use crate::theory::alphabet::shortlex;
use crate::theory::budget::Cost;
use crate::theory::enumeration::Census;
use crate::theory::random::Random;
use crate::theory::{Budget, Language, Limited, Symbol, Word};

const MOST_SHORT_WORDS: usize = 10_000;
const LONGEST_SHORT_WORD: usize = 24;
const SAMPLES: usize = 60;
const LONGEST_SAMPLE: usize = 64;
const MISSES_A_MEMBER: usize = 8;

pub struct Words {
    /// Shorter ones first.
    pub words: Vec<Word>,
    /// Every word up to this length is among them.
    pub complete_to: usize,
}

/// A language that yields no long members within the budget has only its short words tried.
pub fn words(language: &Language, budget: &mut Budget) -> Words {
    let symbols = language.symbols();
    let mut words = vec![Word::new()];
    let (mut complete_to, mut longest) = (0, 0..1);
    while complete_to < LONGEST_SHORT_WORD
        && words.len() + longest.len() * symbols <= MOST_SHORT_WORDS
    {
        for index in longest.clone() {
            for symbol in Symbol::all(symbols) {
                words.push([&words[index][..], &[symbol]].concat());
            }
        }
        (complete_to, longest) = (complete_to + 1, longest.end..words.len());
    }

    let random = &mut Random::new(0);
    let mut members = Vec::new();
    // What was found before the budget ran out is kept.
    let _ = budget.share(2, |part| {
        add_members(language, complete_to, &mut members, random, part)
    });
    members.extend(
        language
            .samples(SAMPLES, random, budget)
            .unwrap_or_default(),
    );
    members.retain(|word| (1..=LONGEST_SAMPLE).contains(&word.len()));
    let mut longer = members.clone();
    for member in &members {
        longer.extend((0..MISSES_A_MEMBER).map(|_| near_miss(member, symbols, random)));
    }
    longer.retain(|word| word.len() > complete_to);
    longer.sort_by(|left, right| shortlex(left, right));
    longer.dedup();
    words.extend(longer);
    Words { words, complete_to }
}

/// Up to two members of each length.
fn add_members(
    language: &Language,
    shortest: usize,
    members: &mut Vec<Word>,
    random: &mut Random,
    budget: &mut Budget,
) -> Limited<()> {
    let mut census = Census::new(language, budget);
    for length in shortest..=LONGEST_SAMPLE {
        budget.spend(Cost::of(length) * 64)?;
        let of_this_length = census.of_length(length, budget)?;
        members.extend((0..2).filter_map(|_| of_this_length.sample(random)));
    }
    Ok(())
}

/// One symbol is lost, doubled, added or changed, or two change places.
fn near_miss(member: &[Symbol], symbols: usize, random: &mut Random) -> Word {
    let mut word = member.to_vec();
    let (place, symbol) = (random.below(word.len()), Symbol::new(random.below(symbols)));
    match random.below(6) {
        0 => _ = word.remove(place),
        1 => word.insert(place, word[place]),
        2 => word.insert(place, symbol),
        3 => word.push(symbol),
        4 => word[place] = symbol,
        _ => word.swap(place, random.below(member.len())),
    }
    word
}
