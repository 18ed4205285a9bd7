//! The checker's witnesses, and the textbook constructions on automata and regexes.

use super::{assert_gaps, budget, seeds};
use crate::theory::shorten::short_regex;
use crate::theory::testing::{self, regex_words};
use crate::theory::working::elimination::Labelled;
use crate::theory::working::epsilon::{self, Convention};
use crate::theory::working::table_filling::PairTable;
use crate::theory::working::{equations, kleene, subsets, thompson};
use crate::theory::{Budget, Cfg, Dfa, Gap, Language, Nfa, Regex, Regular, State, compare};

fn minimal(nfa: &Nfa) -> Dfa {
    let language = Regular::from_nfa(nfa.clone());
    language.minimal_dfa(&mut budget()).unwrap()
}

#[test]
fn witnesses_are_the_first_shortest() {
    const LONGEST: usize = 5;
    for mut random in seeds(600) {
        let symbols = 2 + random.below(2);
        let left_regex = testing::regex(&mut random, symbols, 9);
        let right_regex = testing::regex(&mut random, symbols, 9);
        let left_words = regex_words(&left_regex, LONGEST);
        let right_words = regex_words(&right_regex, LONGEST);
        let left = Language::from_regex(left_regex, symbols);
        let right = Language::from_nfa(right_regex.to_nfa(symbols));

        let gaps = compare(&left, &right, &mut budget()).gaps;
        assert!(!gaps.contains(&Gap::Unknown));
        assert_gaps(&gaps, &left_words, &right_words, LONGEST);
        assert_eq!(compare(&left, &right.prepared(), &mut budget()).gaps, gaps);
    }
}

#[test]
fn constructions_keep_the_language() {
    for mut random in seeds(300) {
        let nfa = testing::nfa(&mut random, 2, 4);
        let expected = minimal(&nfa);
        let budget = &mut budget();

        let (dfa, _subsets) = subsets::determinize(&nfa, budget).unwrap();
        let determinized = dfa.to_nfa();
        assert!(!determinized.has_epsilon());
        assert_eq!(minimal(&determinized), expected);

        let table = PairTable::fill(&determinized, budget).unwrap();
        assert_eq!(table.classes().len(), expected.len());

        for convention in Convention::ALL {
            let removed = epsilon::remove(&nfa, convention, budget).unwrap();
            assert!(!removed.has_epsilon());
            assert_eq!(minimal(&removed), expected);
        }
        for regex in regexes_by_every_route(&nfa, budget) {
            let (rebuilt, _fragments) = thompson::construct(&regex, nfa.symbols);
            assert_eq!(minimal(&rebuilt), expected);
        }
        let left_linear = Cfg::from_nfa(&nfa.reversed()).reversed();
        assert_eq!(minimal(&left_linear.to_nfa().unwrap()), expected);
    }
}

/// `nfa` starts at its first state.
fn regexes_by_every_route(nfa: &Nfa, budget: &mut Budget) -> [Regex; 4] {
    let framed = Labelled::framed(nfa, budget).unwrap();
    let by_elimination = framed.into_regex(budget).unwrap();

    let mut solved = equations::solve(&Cfg::from_nfa(nfa), budget).unwrap();
    let by_equations = solved.solutions.swap_remove(0);

    let rounds = kleene::rounds(nfa, nfa.len(), budget).unwrap();
    let from_start = &rounds[nfa.len()][State::FIRST];
    let by_table = Regex::choice(nfa.finals().map(|end| from_start[end].clone()).collect());

    let by_search = short_regex(&Regular::from_nfa(nfa.clone()), budget).unwrap();
    [by_elimination, by_equations, by_table, by_search]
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
        for times in 0..4 {
            let pumped = [pump.x.clone(), pump.y.repeat(times), pump.z.clone()].concat();
            assert!(dfa.accepts(&pumped));
        }
    }
}
