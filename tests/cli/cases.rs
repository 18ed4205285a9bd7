//! Pairs of languages with known relations.

use serde_json::Value;

use crate::support::{Scratch, list, text};

fn compared(case: &Value) -> Value {
    Scratch::new().json(&[
        "compare",
        text(&case["left"]),
        text(&case["right"]),
        "--alphabet",
        text(&case["alphabet"]),
    ])
}

#[test]
fn regular_pairs_get_their_relation_and_witnesses() {
    for case in list(&serde_json::from_str(include_str!("../cases/comparisons.json")).unwrap()) {
        let found = compared(case);
        ["relation", "only_left", "only_right"]
            .iter()
            .for_each(|key| assert_eq!(found[key], case[key], "{}", case["name"]));
    }
}

#[test]
fn grammar_pairs_are_proved_or_refuted() {
    for case in list(&serde_json::from_str(include_str!("../cases/grammars.json")).unwrap()) {
        let found = compared(case);
        assert_eq!(
            found["relation"] == "equal",
            case["equal"],
            "{}: {found}",
            case["name"]
        );
        ["only_left", "only_right"]
            .iter()
            .for_each(|key| assert_eq!(found[key], case[key], "{}", case["name"]));
    }
}

#[test]
fn the_usual_right_answers_are_proved() {
    let unproved = unproved_among(include_str!("../cases/right_grammars.toml"));
    assert!(unproved.is_empty(), "{}", unproved.join("\n"));
}

#[test]
fn so_are_all_but_two_in_the_styles_of_students() {
    let unproved = unproved_among(include_str!("../cases/student_styles.toml"));
    let is_unrefuted = |line: &String| line.contains("unrefuted");
    assert!(
        unproved.len() <= 2 && unproved.iter().all(is_unrefuted),
        "{}",
        unproved.join("\n")
    );
}

fn unproved_among(families: &str) -> Vec<String> {
    let families: toml::Table = families.parse().unwrap();
    let mut unproved = Vec::new();
    for grammars in families.values().map(|family| family.as_array().unwrap()) {
        for answer in grammars[1..].iter().map(|answer| answer.as_str().unwrap()) {
            let found = Scratch::new().json(&["compare", answer, grammars[0].as_str().unwrap()]);
            unproved.extend(
                (found["relation"] != "equal" || found["method"].is_null())
                    .then(|| format!("{answer}: {found}")),
            );
        }
    }
    unproved
}

#[test]
fn without_a_proof_the_checked_length_is_given() {
    let pair = [
        "S -> aSb | bY | Ya; Y -> aY | bY | ε",
        "S -> XbaX | A | B; X -> aX | bX | ε; A -> aA | aE; B -> Bb | Eb; E -> aEb | ε",
    ];
    let run = Scratch::new()
        .run(&["compare", pair[0], pair[1], "--format", "json"])
        .exits(3);
    assert_eq!(run.json()["relation"], "unrefuted");
    assert!(run.json()["checked_up_to"].as_u64().unwrap() >= 16);
}

#[test]
fn a_long_witness_says_that_it_may_not_be_the_shortest() {
    let long = format!("S -> aSa | bSb | ε | {}b", "a".repeat(70));
    let found = Scratch::new().json(&["compare", &long, "S -> aSa | bSb | ε"]);
    assert!(
        text(&found["only_left"]).len() > 70 && found["shortest"] == false,
        "{found}"
    );
}
