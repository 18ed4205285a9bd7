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
    let families: toml::Table = include_str!("../cases/right_grammars.toml")
        .parse()
        .unwrap();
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
    assert!(unproved.is_empty(), "{}", unproved.join("\n"));
}

#[test]
fn without_a_proof_the_checked_length_is_given() {
    let pair = ["S -> aSbS | bSaS | ε", "count('a') == count('b')"];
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
