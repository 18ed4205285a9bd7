//! Closure operations and descriptions, against what they mean for sets of words.

use super::{budget, members, seeds};
use crate::theory::alphabet::shortlex;
use crate::theory::enumeration::Census;
use crate::theory::language::Test;
use crate::theory::random::Random;
use crate::theory::testing::{self, Words, all_words, joined, repeated};
use crate::theory::{Budget, Language, Symbol, Word};

const SYMBOLS: usize = 2;

/// As `turn` counts up, a regular language, a context-free one and a test of membership.
fn random_language(random: &mut Random, turn: usize) -> Language {
    match turn % 3 {
        0 => Language::from_regex(testing::regex(random, SYMBOLS, 6), SYMBOLS),
        1 => Language::ContextFree(testing::grammar(random, SYMBOLS)),
        _ => {
            let inner = Language::ContextFree(testing::grammar(random, SYMBOLS));
            Language::tested(Test::Not(inner), SYMBOLS)
        }
    }
}

#[test]
fn operations_match_their_set_definitions() {
    const LONGEST: usize = 5;
    let all = Words::from_iter(all_words(SYMBOLS, LONGEST));
    // Neither image is empty, so a short word's preimages are short too.
    let images = [vec![Symbol::new(1)], vec![Symbol::new(0), Symbol::new(1)]];
    let image_of = |word: &Word| -> Word {
        let pieces = word.iter().map(|symbol| &images[symbol.index()]);
        pieces.flatten().copied().collect()
    };
    let reverse_of = |word: &Word| -> Word { word.iter().rev().copied().collect() };

    for (round, mut random) in seeds(120).enumerate() {
        let check = |language: Language, expected: Words| {
            assert_eq!(members(&language, LONGEST), expected, "round {round}");
            let small = &mut Budget::new(2_000_000);
            let (listed, whole) = Census::new(&language, small).first(100, 0..=LONGEST, small);
            assert!(whole && listed.is_sorted_by(|one, next| shortlex(one, next).is_lt()));
            assert_eq!(Words::from_iter(listed), expected, "round {round}");
        };
        let budget = &mut budget();
        // Nine rounds pair every form with every form.
        let first = random_language(&mut random, round);
        let second = random_language(&mut random, round / 3);
        let left = members(&first, LONGEST);
        let right = members(&second, LONGEST);

        check(first.union(&second, budget).unwrap(), &left | &right);
        check(first.intersection(&second, budget).unwrap(), &left & &right);
        check(first.difference(&second, budget).unwrap(), &left - &right);
        check(first.complement(budget).unwrap(), &all - &left);
        let concatenation = joined(&left, &right, LONGEST);
        check(first.concat(&second, budget).unwrap(), concatenation);
        check(first.star(budget).unwrap(), repeated(&left, LONGEST));
        check(first.reverse(), left.iter().map(reverse_of).collect());

        let mut preimage = all.clone();
        preimage.retain(|word| first.accepts(&image_of(word), budget).unwrap());
        check(first.preimage(&images, budget).unwrap(), preimage);
        if let Some(image) = first.image(&images, SYMBOLS, budget).unwrap() {
            let mapped: Words = left.iter().map(image_of).collect();
            check(image, &mapped & &all);
        }
    }
}

#[test]
fn descriptions_are_tracked_exactly() {
    const LONGEST: usize = 7;
    let mut found_regular = 0;
    for (round, mut random) in seeds(900).enumerate() {
        let condition = testing::condition(&mut random, round % 3);
        let mut expected = Words::from_iter(all_words(SYMBOLS, LONGEST));
        expected.retain(|word| condition.holds(word, SYMBOLS, &mut budget()).unwrap());

        let language = Language::described(condition.clone(), SYMBOLS, &mut Budget::new(400_000));
        if language.as_regular().is_some() {
            found_regular += 1;
        }
        let (listed, whole) =
            Census::new(&language, &mut budget()).first(1_000, 0..=LONGEST, &mut budget());
        assert!(whole, "{condition:?}");
        assert_eq!(Words::from_iter(listed), expected, "{condition:?}");
    }
    assert!(found_regular > 450, "{found_regular}");
}

#[test]
fn pieces_quotients_and_shuffles_match_their_set_definitions() {
    const LONGEST: usize = 4;
    let mut checked = 0;
    for (round, mut random) in seeds(60).enumerate() {
        let budget = &mut budget();
        // Finite languages have no long word that could add a short piece.
        let [(first, left), (second, right)] = [round % 2, 0].map(|turn| {
            let mut words = members(&random_language(&mut random, turn), LONGEST);
            words.retain(|_| random.below(2) == 0);
            let language = Language::finite(&Vec::from_iter(words.iter().cloned()), SYMBOLS);
            match language.grammar() {
                Some(grammar) if turn == 1 => (Language::ContextFree(grammar), words),
                _ => (language, words),
            }
        });
        let mut check = |language: Option<Language>, expected: Words| {
            if let Some(language) = language {
                assert_eq!(members(&language, LONGEST), expected, "round {round}");
                checked += 1;
            }
        };
        let cuts = |words: &Words| {
            Vec::from_iter(words.iter().flat_map(|word| {
                (0..=word.len()).map(|cut| (word[..cut].to_vec(), word[cut..].to_vec()))
            }))
        };
        let fronts = |keep: &dyn Fn(&Word, &Word) -> bool| {
            Words::from_iter(
                cuts(&left)
                    .into_iter()
                    .filter(|(front, back)| keep(front, back))
                    .map(|(front, _)| front),
            )
        };
        let backs = |words: &Words, keep: &dyn Fn(&Word) -> bool| {
            Words::from_iter(
                cuts(words)
                    .into_iter()
                    .filter(|(front, _)| keep(front))
                    .map(|(_, back)| back),
            )
        };
        let prefixes = fronts(&|_, _| true);
        check(first.factors(budget).unwrap(), backs(&prefixes, &|_| true));
        check(first.prefixes(budget).unwrap(), prefixes);
        check(first.suffixes(budget).unwrap(), backs(&left, &|_| true));
        check(
            first.half(budget).unwrap(),
            fronts(&|front, back| front.len() == back.len()),
        );
        check(
            first.right_quotient(&second, budget).unwrap(),
            fronts(&|_, back| right.contains(back)),
        );
        check(
            first.left_quotient(&second, budget).unwrap(),
            backs(&left, &|front| right.contains(front)),
        );
        let mut shuffled = Words::from_iter(all_words(SYMBOLS, LONGEST));
        shuffled.retain(|word| {
            (0..1 << word.len()).any(|mask: usize| {
                let part = |bit| {
                    Word::from_iter(
                        (0..word.len())
                            .filter(|place| mask >> place & 1 == bit)
                            .map(|place| word[place]),
                    )
                };
                left.contains(&part(0)) && right.contains(&part(1))
            })
        });
        check(first.shuffle(&second, budget).unwrap(), shuffled);
    }
    assert!(checked > 350, "{checked}");
}
