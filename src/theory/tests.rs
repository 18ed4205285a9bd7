//! Seeded comparisons of every fast algorithm with brute force.

use super::cfg::ambiguity::{self, Ambiguity};
use super::cfg::proof::{self, counting, induction, lockstep, regularity};
use super::comparison::Relation;
use super::enumeration::Census;
use super::language::Test;
use super::random::Random;
use super::shorten::short_regex;
use super::testing::{self, Words, all_words, grammar_words, regex_words};
use super::working::{elimination, epsilon, equations, kleene, subsets, table_filling, thompson};
use super::*;

fn seeds(count: u64) -> impl Iterator<Item = Random> {
    (0..count).map(Random::new)
}

fn budget() -> Budget {
    Budget::default()
}

fn members(language: &Language, longest: usize) -> Words {
    let words = all_words(language.symbols(), longest).into_iter();
    words
        .filter(|word| language.accepts(word, &mut budget()).unwrap())
        .collect()
}

fn minimal(nfa: &Nfa) -> Dfa {
    Regular::from_nfa(nfa.clone())
        .minimal_dfa(&mut budget())
        .unwrap()
}

/// The gaps must begin with the first short word that only their side has.
fn assert_gaps(gaps: &[Gap; 2], words: [&Words; 2], longest: usize) {
    for side in 0..2 {
        let expected = words[side]
            .difference(words[1 - side])
            .min_by(|a, b| alphabet::shortlex(a, b));
        assert_eq!(
            gaps[side].word().filter(|word| word.len() <= longest),
            expected
        );
    }
}

#[test]
fn witnesses_are_the_first_shortest() {
    for mut random in seeds(600) {
        let symbols = 2 + random.below(2);
        let regexes = [0; 2].map(|_| testing::regex(&mut random, symbols, 9));
        let words = regexes.each_ref().map(|regex| regex_words(regex, 5));
        let left = Language::from_regex(regexes[0].clone(), symbols);
        let right = Language::Regular(Regular::from_nfa(regexes[1].to_nfa(symbols)));
        let result = compare(&left, &right, &mut budget());
        assert!(!result.gaps.contains(&Gap::Unknown));
        assert_gaps(&result.gaps, words.each_ref(), 5);
        assert_eq!(
            compare(&left, &right.prepared(), &mut budget()).gaps,
            result.gaps
        );
    }
}

#[test]
fn constructions_keep_the_language() {
    for mut random in seeds(300) {
        let nfa = testing::nfa(&mut random, 2, 4);
        let expected = minimal(&nfa);
        let budget = &mut budget();
        let mut automata = vec![subsets::determinize(&nfa, budget).unwrap().0.to_nfa()];
        automata.extend(
            epsilon::Convention::ALL
                .map(|convention| epsilon::remove(&nfa, convention, budget).unwrap()),
        );
        assert!(automata.iter().all(|automaton| !automaton.has_epsilon()));
        let table = kleene::rounds(&nfa, 4, budget).unwrap();
        let regexes = [
            elimination::Labelled::framed(&nfa, budget)
                .unwrap()
                .into_regex(budget)
                .unwrap(),
            equations::solve(&Cfg::from_nfa(&nfa), budget)
                .unwrap()
                .solutions
                .swap_remove(0),
            Regex::choice(nfa.finals().map(|end| table[4][0][end].clone()).collect()),
            short_regex(&Regular::from_nfa(nfa.clone()), budget).unwrap(),
        ];
        automata.extend(regexes.iter().map(|regex| thompson::construct(regex, 2).0));
        automata.push(Cfg::from_nfa(&nfa.reversed()).reversed().to_nfa().unwrap());
        automata
            .iter()
            .for_each(|automaton| assert_eq!(minimal(automaton), expected));
        let classes = table_filling::PairTable::fill(&automata[0], budget)
            .unwrap()
            .classes();
        assert_eq!(classes.len(), expected.len());
    }
}

#[test]
fn operations_match_their_set_definitions() {
    const LONGEST: usize = 5;
    for (round, mut random) in seeds(120).enumerate() {
        let budget = &mut budget();
        let mut pick = |kind: usize| match kind % 3 {
            0 => Language::from_regex(testing::regex(&mut random, 2, 6), 2),
            1 => Language::ContextFree(testing::grammar(&mut random, 2)),
            _ => Language::Tested(
                Test::Not(Language::ContextFree(testing::grammar(&mut random, 2))).into(),
                2,
            ),
        };
        let (a, b) = (pick(round), pick(round / 3));
        let (left, right, all) = (
            members(&a, LONGEST),
            members(&b, LONGEST),
            Words::from_iter(all_words(2, LONGEST)),
        );
        let images = [vec![Symbol::new(1)], vec![Symbol::new(0), Symbol::new(1)]];
        let map = |word: &Word| {
            Word::from_iter(
                word.iter()
                    .flat_map(|symbol| images[symbol.index()].clone()),
            )
        };
        let preimage = all
            .iter()
            .filter(|word| a.accepts(&map(word), budget).unwrap())
            .cloned()
            .collect();
        let mut cases = vec![
            (a.union(&b, budget).unwrap(), &left | &right),
            (a.intersection(&b, budget).unwrap(), &left & &right),
            (a.difference(&b, budget).unwrap(), &left - &right),
            (a.complement(budget).unwrap(), &all - &left),
            (
                a.concat(&b, budget).unwrap(),
                testing::joined(&left, &right, LONGEST),
            ),
            (a.star(budget).unwrap(), testing::repeated(&left, LONGEST)),
            (
                a.reverse(),
                left.iter()
                    .map(|word| word.iter().rev().copied().collect())
                    .collect(),
            ),
            (a.preimage(&images, budget).unwrap(), preimage),
        ];
        cases.extend(
            a.image(&images, 2, budget)
                .unwrap()
                .map(|image| (image, &left.iter().map(map).collect::<Words>() & &all)),
        );
        for (language, expected) in cases {
            assert_eq!(members(&language, LONGEST), expected, "round {round}");
            let small = &mut Budget::new(2_000_000);
            let (listed, whole) = Census::new(&language, small).first(100, 0..=LONGEST, small);
            assert!(whole && listed.is_sorted_by(|a, b| alphabet::shortlex(a, b).is_lt()));
            assert_eq!(Words::from_iter(listed), expected, "round {round}");
        }
    }
}

#[test]
fn descriptions_are_tracked_exactly() {
    let mut finite = 0;
    for (round, mut random) in seeds(900).enumerate() {
        let condition = testing::condition(&mut random, round % 3);
        let expected: Words = all_words(2, 7)
            .into_iter()
            .filter(|word| condition.holds(word, 2, &mut budget()).unwrap())
            .collect();
        let language = Language::described(condition.clone(), 2, &mut Budget::new(400_000));
        finite += usize::from(language.as_regular().is_some());
        let (listed, whole) =
            Census::new(&language, &mut budget()).first(1_000, 0..=7, &mut budget());
        assert!(whole, "{condition:?}");
        assert_eq!(Words::from_iter(listed), expected, "{condition:?}");
    }
    assert!(finite > 450, "{finite}");
}

#[test]
fn grammar_conversions_keep_the_language() {
    for mut random in seeds(200) {
        let grammar = testing::grammar(&mut random, 2);
        let (expected, budget) = (grammar_words(&grammar, 6), &mut budget());
        assert_eq!(
            members(&Language::ContextFree(grammar.clone()), 6),
            expected
        );
        let cnf = grammar.to_cnf(budget).unwrap();
        assert!(cnf.outside_cnf().is_empty());
        assert_eq!(grammar_words(&cnf, 6), expected);
        assert_eq!(
            grammar_words(&Pda::from_cfg(&grammar).to_cfg(budget).unwrap(), 6),
            expected
        );
        assert_eq!(
            grammar_words(&proof::cleaned(&grammar, budget).unwrap(), 6),
            &expected - &[vec![]].into()
        );
        if let Some(dfa) = regularity::to_dfa(&grammar, &mut Budget::new(1_000_000)) {
            assert_eq!(
                members(&Language::from_dfa(&dfa), 8),
                grammar_words(&grammar, 8)
            );
            assert_eq!(grammar.is_finite(budget), Ok(dfa.length_bound().is_some()));
        }
    }
}

#[test]
fn a_pda_and_its_grammar_agree() {
    for mut random in seeds(300) {
        let pda = testing::pda(&mut random);
        let run = all_words(2, 5)
            .into_iter()
            .filter(|word| pda.run(word, &mut budget()).unwrap().is_some());
        assert_eq!(
            grammar_words(&pda.to_cfg(&mut budget()).unwrap(), 5),
            run.collect()
        );
    }
}

#[test]
fn ambiguity_matches_the_parser() {
    for mut random in seeds(300) {
        let grammar = testing::grammar(&mut random, 2).trimmed();
        let trees = |word: &Word| grammar.derivations(word, &mut budget()).unwrap();
        let expected = all_words(2, 6)
            .into_iter()
            .find(|word| trees(word).len() == 2);
        match ambiguity::examine(&grammar, &mut Budget::new(1_000_000)) {
            Ambiguity::Ambiguous(word) => {
                let both = trees(&word);
                assert_ne!(both[0], both[1]);
                for tree in both {
                    let last = grammar.forms(&tree, &mut budget()).unwrap().pop().unwrap();
                    assert_eq!(
                        last,
                        Vec::from_iter(word.iter().copied().map(Item::Terminal))
                    );
                }
                assert_eq!(Some(word).filter(|word| word.len() <= 6), expected);
            }
            _ => assert_eq!(expected, None),
        }
    }
}

/// Unfolds a variable, which keeps the language, and then usually changes one item, which may not.
fn mutated(grammar: &Cfg, random: &mut Random) -> Cfg {
    let mut mutant = grammar.clone();
    let index = random.below(mutant.rules.len());
    let Rule { head, body } = mutant.rules[index].clone();
    if let Some(at) = body.iter().position(|item| item.variable().is_some()) {
        mutant.rules.remove(index);
        for rule in grammar
            .rules
            .iter()
            .filter(|rule| Item::Variable(rule.head) == body[at])
        {
            mutant.add_rule(head, [&body[..at], &rule.body, &body[at + 1..]].concat());
        }
    }
    let (item, index) = (
        testing::item(random, grammar),
        random.below(mutant.rules.len()),
    );
    let body = &mut mutant.rules[index].body;
    match random.below(4) {
        0 => body.insert(random.below(body.len() + 1), item),
        1 if !body.is_empty() => drop(body.remove(random.below(body.len()))),
        2 => body.reverse(),
        _ => {}
    }
    mutant
}

/// The provers are called directly, without the search for counterexamples that would otherwise shield them.
#[test]
fn no_prover_proves_a_falsehood() {
    let mut proofs = [0; 5];
    for mut random in seeds(700) {
        let symbols = 1 + random.below(2);
        let original = testing::grammar(&mut random, symbols);
        let pair = [
            mutated(&original, &mut random).trimmed(),
            original.trimmed(),
        ];
        let [left, right] = pair
            .each_ref()
            .map(|grammar| proof::cleaned(grammar, &mut budget()).unwrap());
        let words = [&left, &right].map(|grammar| grammar_words(grammar, 8));
        let small = || Budget::new(500_000);
        let equal = words[0] == words[1];
        let counted = counting::compare([&left, &right], &mut small())
            .ok()
            .flatten();
        if let Some([Gap::Word(word), _]) = &counted {
            assert_eq!(
                [
                    left.accepts(word, &mut budget()),
                    right.accepts(word, &mut budget())
                ],
                [Ok(true), Ok(false)]
            );
        }
        let claims = [
            (
                proof::same_up_to_renaming(&left, &right, &mut small()),
                equal,
            ),
            (
                lockstep::equal(&pair[0], &pair[1], &mut small()),
                equal && pair[0].nullable()[0] == pair[1].nullable()[0],
            ),
            (
                induction::includes(&left, &right, 2, &mut small()),
                words[0].is_subset(&words[1]),
            ),
            (
                induction::includes(
                    &left,
                    &proof::with_factors(&pair[1], &mut budget()).unwrap(),
                    2,
                    &mut small(),
                ),
                words[0].is_subset(&words[1]),
            ),
            (
                Ok(counted.is_some_and(|gaps| gaps[0] == Gap::Empty)),
                words[0].is_subset(&words[1]),
            ),
        ];
        for (prover, (claim, truth)) in claims.into_iter().enumerate() {
            assert!(claim != Ok(true) || truth, "prover {prover} on {pair:?}");
            proofs[prover] += usize::from(claim == Ok(true));
        }
    }
    assert!(
        proofs.iter().all(|&count| count >= 20),
        "too few proofs to mean anything: {proofs:?}"
    );
}

#[test]
fn grammar_comparisons_match_enumeration() {
    for mut random in seeds(200) {
        let original = testing::grammar(&mut random, 2);
        let pair = [mutated(&original, &mut random), original];
        let words = pair.each_ref().map(|grammar| grammar_words(grammar, 7));
        let [left, right] = pair.map(|grammar| Language::from_cfg(&grammar));
        let result = compare(&left, &right, &mut Budget::new(3_000_000));
        assert_gaps(&result.gaps, words.each_ref(), 7);
        assert_ne!(result.relation(), Relation::Undecided);
    }
}

#[test]
fn pumping_splits_pump() {
    for mut random in seeds(200) {
        let dfa = minimal(&testing::nfa(&mut random, 2, 4));
        let Some(pump) = dfa.pump() else {
            assert!(dfa.length_bound().is_some());
            continue;
        };
        assert!(!pump.y.is_empty() && pump.x.len() + pump.y.len() <= dfa.len());
        assert!((0..4).all(|times| {
            dfa.accepts(&[pump.x.clone(), pump.y.repeat(times), pump.z.clone()].concat())
        }));
    }
}
