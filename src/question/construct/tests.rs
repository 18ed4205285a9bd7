//! How the work on a wrong answer is divided among the shares of its effort.

use super::*;
use crate::code::Code;
use crate::notation::{self, Kind, Settings, Syntax};
use crate::spec::options::Requirement;
use crate::theory::{Alphabet, Chore, Language};

const STEPS: u64 = 4_000_000;
const PALINDROMES: &str = "S -> aSa | bSb | a | b | ε";
/// One added rule away from the target.
const NEAR: &str = "S -> aSa | bSb | a | b";
/// Too many edits away for the search, which therefore goes on until it must stop.
const FAR: &str = "S -> aSab | bbSba | aab | bab | abb";

fn options() -> Options {
    Options {
        settings: Settings::new(Alphabet::new(["a", "b"]), Syntax::Textbook),
        credit: Credit::Partial,
        steps: STEPS,
        ..Options::default()
    }
}

fn language(text: &str) -> Language {
    let model = notation::read(text, &options().settings).value.unwrap();
    model.language(2, &mut Budget::default()).unwrap()
}

fn mistake(language: Language) -> Mistake {
    Mistake {
        language,
        credit: 0.25,
        note: "expected".to_owned(),
    }
}

/// With mistakes that have the answer's language, but only as a test of membership. Comparing the
/// answer with one of them ends in neither a proof nor a counterexample.
fn question(answer: &str, unprovable_mistakes: usize) -> Construct {
    let form = Form::of(Kind::Any);
    let mut question = Construct::new(language(PALINDROMES).into(), form);
    let budget = &mut Budget::default();
    let complement = language(answer).complement(budget).unwrap();
    let tested = complement.complement(budget).unwrap();
    assert!(matches!(tested, Language::Tested(..)));
    for _ in 0..unprovable_mistakes {
        question.mistakes.push(mistake(tested.clone()));
    }
    question
}

fn mark(question: &Construct, answer: &str, effort: &mut Effort) -> Verdict {
    let verdict = question.mark(answer, &options(), effort).unwrap();
    assert_eq!(verdict.status, Status::Incorrect);
    verdict
}

fn says(verdict: &Verdict, code: Code) -> bool {
    verdict.messages.iter().any(|message| message.code == code)
}

#[test]
fn many_mistakes_and_a_long_repair_stay_within_the_shares() {
    let spent_with = |mistakes| {
        let mut effort = Effort::new(STEPS);
        let verdict = mark(&question(FAR, mistakes), FAR, &mut effort);
        assert!(verdict.repair.is_none());
        let other_shares = [effort.verdict, effort.form, effort.credit, effort.hints];
        let other_shares = other_shares.map(|share| share.left());
        (STEPS - effort.diagnosis.left(), other_shares)
    };
    let (on_repair, other_shares) = spent_with(0);
    let (on_both, other_shares_then) = spent_with(50);
    assert!(on_repair >= STEPS / 16, "{on_repair}");
    let on_mistakes = on_both - on_repair;
    assert!(
        (STEPS / 4..=STEPS / 2).contains(&on_mistakes),
        "{on_mistakes}"
    );
    assert_eq!(other_shares, other_shares_then);
}

#[test]
fn unprovable_mistakes_starve_neither_a_later_one_nor_the_repair() {
    let mut question = question(NEAR, 50);
    question.mistakes.push(mistake(language(NEAR)));
    let verdict = mark(&question, NEAR, &mut Effort::new(STEPS));
    assert_eq!(verdict.credit, 0.25);
    assert_eq!(verdict.repair.unwrap().edits, 1);
}

#[test]
fn nothing_is_diagnosed_on_an_empty_share() {
    let mut question = question(NEAR, 0);
    question.mistakes.push(mistake(language(NEAR)));
    let mut effort = Effort {
        diagnosis: Chore::Question(0).budget(),
        hints: Chore::Question(0).budget(),
        ..Effort::new(STEPS)
    };
    let starved = mark(&question, NEAR, &mut effort);
    let fed = mark(&question, NEAR, &mut Effort::new(STEPS));
    for code in [Code::ExpectedMistake, Code::Place] {
        assert!(says(&fed, code) && !says(&starved, code), "{code:?}");
    }
}

#[test]
fn credit_needs_neither_hints_nor_diagnosis() {
    let mut question = question(NEAR, 0);
    question.form.requirements = vec![Requirement::EpsilonFree];
    let mut effort = Effort {
        diagnosis: Chore::Question(0).budget(),
        hints: Chore::Question(0).budget(),
        ..Effort::new(STEPS)
    };
    // One fault of form, against a target of five rules.
    let verdict = mark(&question, PALINDROMES, &mut effort);
    assert_eq!(verdict.credit, 5.0 / 6.0);
}
