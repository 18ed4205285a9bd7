//! Arithmetic, and the pumping arguments that are decided by it, against trying small numbers.

use super::{budget, seeds};
use crate::theory::arithmetic::{Formula, Solutions, Sum, Unknown, Unknowns};
use crate::theory::flat::Flat;
use crate::theory::powers::arguments::{Lemma, Pumping};
use crate::theory::random::Random;
use crate::theory::{Budget, Cfg, Item, Language, Symbol, Word};

#[test]
fn a_formula_has_just_the_solutions_that_trying_finds() {
    for mut random in seeds(200) {
        let rows = [0; 3].map(|_| [0; 4].map(|_| random.below(9) as i64 - 4));
        let modulus = 2 + random.below(3) as i64;
        let sum = |row: [i64; 4]| {
            (0..3).fold(Sum::from(row[3]), |sum, index| {
                sum + Sum::from(Unknown(index)) * row[index]
            })
        };
        let either = Formula::Any(vec![
            Formula::IsZero(sum(rows[0])),
            Formula::IsMultiple(sum(rows[1]), modulus).negated(),
        ]);
        let bounded = Sum::from(6).at_least(Unknown(2));
        let formula = either
            .and(Formula::IsNatural(sum(rows[2])))
            .and(bounded)
            .for_some(vec![Unknown(2)]);
        let solutions = Solutions::of(&formula, &mut budget()).unwrap();
        for (x, y) in (0..10).flat_map(|x| (0..10).map(move |y| (x, y))) {
            let holds = (0..=6).any(|z| {
                let [first, second, third] =
                    rows.map(|row| row[0] * x + row[1] * y + row[2] * z + row[3]);
                (first == 0 || second % modulus != 0) && third >= 0
            });
            assert_eq!(
                solutions.has(|unknown| [x, y][unknown.0] as usize),
                holds,
                "{formula:?}"
            );
        }
    }
}

/// Rules of the form S → aⁱSbʲ and S → aⁱbʲ.
fn nested(random: &mut Random) -> Cfg {
    let mut grammar = Cfg::new(2);
    let power = |symbol, count| vec![Item::Terminal(Symbol::new(symbol)); count];
    for index in 0..2 + random.below(2) {
        let middle = vec![Item::Variable(Cfg::START); usize::from(index > 0)];
        grammar.add_rule(
            Cfg::START,
            [power(0, random.below(3)), middle, power(1, random.below(3))].concat(),
        );
    }
    grammar
}

#[test]
fn a_pumping_argument_is_proved_just_if_it_holds() {
    const FROM: usize = 5;
    let (mut proved, mut refuted) = (0, 0);
    for mut random in seeds(400) {
        let language = Language::ContextFree(nested(&mut random));
        let powers = [0; 2].map(|_| (1 + random.below(2), random.below(3) / 2));
        let count = [0, 2][random.below(2)];
        let has = |word: &[Symbol]| language.accepts(word, &mut budget()).unwrap();
        let holds_for = |n: usize| {
            let word: Word = (0..2)
                .flat_map(|index| vec![Symbol::new(index); powers[index].0 * n + powers[index].1])
                .collect();
            // The first N symbols are all the same, so only the length of y matters.
            has(&word)
                && (1..=n)
                    .all(|length| !has(&[&word[..length].repeat(count), &word[length..]].concat()))
        };
        let unknowns = &mut Unknowns::default();
        let length = unknowns.next();
        let mut word = Flat::default();
        for (index, &(factor, constant)) in powers.iter().enumerate() {
            word.push(
                &[Symbol::new(index)],
                Sum::from(length) * factor as i64 + constant as i64,
            );
        }
        let pumping = Pumping {
            lemma: Lemma::Regular,
            word: &word,
            length,
            counts: &[count as i64],
        };
        let given = Sum::from(length).at_least(FROM as i64);
        if let Ok(holds) = pumping.holds(&given, &language, unknowns, &mut Budget::new(20_000_000))
        {
            assert_eq!(
                holds,
                (FROM..FROM + 6).all(holds_for),
                "{language:?} {powers:?} {count}"
            );
            *if holds { &mut proved } else { &mut refuted } += 1;
        }
    }
    assert!(proved >= 10 && refuted >= 10, "{proved} {refuted}");
}
