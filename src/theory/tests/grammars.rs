//! Conversions, proofs and comparisons of grammars, against the words that their rules derive.

use std::collections::BTreeMap;

use super::{assert_gaps, budget, members, seeds};
use crate::theory::cfg::ambiguity::{self, Ambiguity};
use crate::theory::cfg::proof::{self, balance, counting, induction, lockstep, regularity};
use crate::theory::comparison::Relation;
use crate::theory::random::Random;
use crate::theory::testing::{self, Words, all_words, grammar_words};
use crate::theory::{Budget, Cfg, Gap, Item, Language, Limited, Pda, Rule, Symbol, Word, compare};

#[test]
fn grammar_conversions_keep_the_language() {
    const LONGEST: usize = 6;
    for mut random in seeds(200) {
        let budget = &mut budget();
        let grammar = testing::grammar(&mut random, 2);
        let expected = grammar_words(&grammar, LONGEST);

        let parsed = members(&Language::ContextFree(grammar.clone()), LONGEST);
        assert_eq!(parsed, expected);

        let cnf = grammar.to_cnf(budget).unwrap();
        assert!(cnf.outside_cnf().is_empty());
        assert_eq!(grammar_words(&cnf, LONGEST), expected);

        let through_pda = Pda::from_cfg(&grammar).to_cfg(budget).unwrap();
        assert_eq!(grammar_words(&through_pda, LONGEST), expected);

        let cleaned = proof::cleaned(&grammar, budget).unwrap();
        let without_empty_word = &expected - &Words::from([Word::new()]);
        assert_eq!(grammar_words(&cleaned, LONGEST), without_empty_word);

        if let Some(dfa) = regularity::to_dfa(&grammar, &mut Budget::new(1_000_000)) {
            let accepted = members(&Language::from_dfa(&dfa), 8);
            assert_eq!(accepted, grammar_words(&grammar, 8));
            assert_eq!(grammar.is_finite(budget), Ok(dfa.length_bound().is_some()));
        }
    }
}

#[test]
fn a_pda_and_its_grammar_agree() {
    const LONGEST: usize = 5;
    for mut random in seeds(300) {
        let pda = testing::pda(&mut random);
        let mut accepted = Words::from_iter(all_words(2, LONGEST));
        accepted.retain(|word| pda.run(word, &mut budget()).unwrap().is_some());
        let grammar = pda.to_cfg(&mut budget()).unwrap();
        assert_eq!(grammar_words(&grammar, LONGEST), accepted);
    }
}

#[test]
fn ambiguity_matches_the_parser() {
    const LONGEST: usize = 6;
    for mut random in seeds(300) {
        let grammar = testing::grammar(&mut random, 2).trimmed();
        let trees_of = |word: &Word| grammar.derivations(word, &mut budget()).unwrap();
        let expected = all_words(2, LONGEST)
            .into_iter()
            .find(|word| trees_of(word).len() == 2);

        let found = ambiguity::examine(&grammar, &mut Budget::new(1_000_000));
        let Ambiguity::Ambiguous(word) = found else {
            assert_eq!(expected, None);
            continue;
        };
        let trees = trees_of(&word);
        assert_ne!(trees[0], trees[1]);
        let terminals: Vec<Item> = word.iter().copied().map(Item::Terminal).collect();
        for tree in trees {
            let forms = grammar.forms(&tree, &mut budget()).unwrap();
            assert_eq!(forms.last(), Some(&terminals));
        }
        if word.len() <= LONGEST {
            assert_eq!(expected, Some(word));
        } else {
            assert_eq!(expected, None);
        }
    }
}

#[test]
fn grammar_comparisons_match_enumeration() {
    const LONGEST: usize = 7;
    for mut random in seeds(200) {
        let original = testing::grammar(&mut random, 2);
        let mutant = mutated(&original, &mut random);
        let left = Language::from_cfg(&mutant);
        let right = Language::from_cfg(&original);
        let result = compare(&left, &right, &mut Budget::new(3_000_000));

        let left_words = grammar_words(&mutant, LONGEST);
        let right_words = grammar_words(&original, LONGEST);
        assert_gaps(&result.gaps, &left_words, &right_words, LONGEST);
        assert_ne!(result.relation(), Relation::Undecided);
    }
}

/// The provers are called directly, without the search for counterexamples that would otherwise
/// shield them.
#[test]
fn no_prover_proves_a_falsehood() {
    let mut proofs: BTreeMap<&str, usize> = BTreeMap::new();
    for (round, mut random) in seeds(900).enumerate() {
        let symbols = 1 + random.below(2);
        let original = if round < 700 {
            testing::grammar(&mut random, symbols)
        } else {
            counting_grammar(&mut random)
        };
        let left = mutated(&original, &mut random).trimmed();
        let right = original.trimmed();
        for attempt in try_every_prover(&left, &right) {
            let prover = attempt.prover;
            let count = proofs.entry(prover).or_default();
            if attempt.proved == Ok(true) {
                assert!(attempt.is_true, "{prover} on {left:?} and {right:?}");
                *count += 1;
            }
        }
    }
    assert!(
        proofs.values().all(|&count| count >= 20),
        "too few proofs to mean anything: {proofs:?}"
    );
}

/// Random grammars seldom count anything. These mostly do, or just fail to.
fn counting_grammar(random: &mut Random) -> Cfg {
    const BODIES: [&str; 12] = [
        "aSbS", "bSaS", "SS", "aSb", "bSa", "aS", "Sb", "SaSb", "aSaSbS", "bSS", "a", "aSbSaS",
    ];
    let mut grammar = Cfg::new(2);
    grammar.add_rule(Cfg::START, []);
    for _ in 0..2 + random.below(3) {
        let item = |sign| {
            "ab".find(sign).map_or(Item::Variable(Cfg::START), |index| {
                Item::Terminal(Symbol::new(index))
            })
        };
        grammar.add_rule(
            Cfg::START,
            Vec::from_iter(BODIES[random.below(BODIES.len())].chars().map(item)),
        );
    }
    grammar
}

/// One prover's try at a claim about two grammars.
struct Attempt {
    prover: &'static str,
    proved: Limited<bool>,
    /// Whether the claim holds for short words.
    is_true: bool,
}

fn try_every_prover(left: &Cfg, right: &Cfg) -> [Attempt; 8] {
    const LONGEST: usize = 8;
    let small = || Budget::new(500_000);
    let clean_left = proof::cleaned(left, &mut budget()).unwrap();
    let clean_right = proof::cleaned(right, &mut budget()).unwrap();
    let factored_right = proof::with_factors(right, &mut budget()).unwrap();

    // Cleaning drops the empty word, which only the lockstep prover sees.
    let left_words = grammar_words(&clean_left, LONGEST);
    let right_words = grammar_words(&clean_right, LONGEST);
    let agree_on_empty_word = left.nullable()[0] == right.nullable()[0];
    let is_equal = left_words == right_words;
    let is_subset = left_words.is_subset(&right_words);
    [
        Attempt {
            prover: "renaming",
            proved: proof::same_up_to_renaming(&clean_left, &clean_right, &mut small()),
            is_true: is_equal,
        },
        Attempt {
            prover: "lockstep",
            proved: lockstep::equal(left, right, &mut small()),
            is_true: is_equal && agree_on_empty_word,
        },
        Attempt {
            prover: "induction",
            proved: induction::includes(&clean_left, &clean_right, 2, &mut small()),
            is_true: is_subset,
        },
        Attempt {
            prover: "induction with factors",
            proved: induction::includes(&clean_left, &factored_right, 2, &mut small()),
            is_true: is_subset,
        },
        Attempt {
            prover: "induction with unions",
            proved: proof::with_unions(&clean_right).map_or(Ok(false), |outer| {
                induction::includes(&clean_left, &outer, 2, &mut small())
            }),
            is_true: is_subset,
        },
        Attempt {
            prover: "balance",
            proved: balance::includes(
                balance::Side::Grammar(&clean_left),
                balance::Side::Grammar(&clean_right),
                left.symbols,
                &mut small(),
            ),
            is_true: is_subset,
        },
        Attempt {
            prover: "balance, turned round",
            proved: balance::includes(
                balance::Side::Grammar(&clean_right),
                balance::Side::Grammar(&clean_left),
                left.symbols,
                &mut small(),
            ),
            is_true: right_words.is_subset(&left_words),
        },
        Attempt {
            prover: "counting",
            proved: includes_by_counting(&clean_left, &clean_right, &mut small()),
            is_true: is_subset,
        },
    ]
}

/// Counting can also refute an inclusion, and then its witness is checked.
fn includes_by_counting(left: &Cfg, right: &Cfg, steps: &mut Budget) -> Limited<bool> {
    let Some([left_only, _]) = counting::compare([left, right], steps)? else {
        return Ok(false);
    };
    if let Gap::Word(word) = &left_only {
        assert_eq!(left.accepts(word, &mut budget()), Ok(true));
        assert_eq!(right.accepts(word, &mut budget()), Ok(false));
    }
    Ok(left_only == Gap::Empty)
}

/// Unfolds a variable, which keeps the language, and then usually changes one rule, which may not.
fn mutated(grammar: &Cfg, random: &mut Random) -> Cfg {
    let mut mutant = unfolded(grammar, random.below(grammar.rules.len()));
    let item = testing::item(random, grammar);
    let changed = random.below(mutant.rules.len());
    let body = &mut mutant.rules[changed].body;
    match random.below(4) {
        0 => body.insert(random.below(body.len() + 1), item),
        1 if !body.is_empty() => {
            body.remove(random.below(body.len()));
        }
        2 => body.reverse(),
        _ => {}
    }
    mutant
}

/// The grammar with the first variable of one rule replaced by each of that variable's bodies.
fn unfolded(grammar: &Cfg, rule_index: usize) -> Cfg {
    let mut unfolded = grammar.clone();
    let Rule { head, body } = &grammar.rules[rule_index];
    let Some(place) = body.iter().position(|item| item.variable().is_some()) else {
        return unfolded;
    };
    unfolded.rules.remove(rule_index);
    for rule in &grammar.rules {
        if Item::Variable(rule.head) == body[place] {
            let new_body = [&body[..place], &rule.body, &body[place + 1..]].concat();
            unfolded.add_rule(*head, new_body);
        }
    }
    unfolded
}
