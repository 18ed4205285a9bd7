//! Graphviz, Mermaid, Mentor, data and JFLAP texts from `tests/cases/structured.toml`.

use crate::code::Code;
use crate::notation::{Model, Reading, Settings, Severity, Syntax, is_structured, read};
use crate::theory::random::Random;
use crate::theory::{Alphabet, Budget, testing};

#[derive(serde::Deserialize)]
#[serde(deny_unknown_fields)]
struct Cases {
    typed: Vec<String>,
    unknown: Vec<String>,
    refused: Vec<String>,
    invalid: Vec<String>,
    language: Vec<Group>,
}

#[derive(serde::Deserialize)]
#[serde(deny_unknown_fields)]
struct Group {
    same_as: String,
    #[serde(default)]
    sure: Vec<String>,
    #[serde(default)]
    doubtful: Vec<String>,
}

fn cases() -> Cases {
    toml::from_str(include_str!("../../../tests/cases/structured.toml")).unwrap()
}

fn settings() -> Settings {
    Settings::new(Alphabet::new(["a", "b"]), Syntax::Textbook)
}

fn gravest(reading: &Reading<Model>) -> Severity {
    let severities = reading.diagnostics.iter().map(|found| found.severity);
    severities.max().unwrap_or(Severity::Note)
}

fn short_words(reading: &Reading<Model>) -> Option<Vec<bool>> {
    let budget = &mut Budget::default();
    let language = reading.value.as_ref()?.language(2, budget).unwrap();
    let words = testing::all_words(2, 6);
    Some(
        words
            .iter()
            .map(|word| language.accepts(word, budget).unwrap())
            .collect(),
    )
}

/// Every text that is not read with this severity and language, with what was said of it.
fn faults(texts: &[String], severity: Severity, words: Option<&Vec<bool>>) -> String {
    let mut faults = String::new();
    for text in texts {
        let reading = read(text, &settings());
        if gravest(&reading) != severity || short_words(&reading).as_ref() != words {
            faults += &format!("{text}\n=> {:?}\n\n", reading.diagnostics);
        }
    }
    faults
}

#[test]
fn each_text_has_its_language_and_its_doubts() {
    let mut found = String::new();
    for group in cases().language {
        let words = short_words(&read(&group.same_as, &settings())).unwrap();
        found += &faults(&group.sure, Severity::Note, Some(&words));
        found += &faults(&group.doubtful, Severity::Doubt, Some(&words));
    }
    assert!(found.is_empty(), "{found}");
}

#[test]
fn only_a_plain_slip_is_invalid() {
    let cases = cases();
    let found = faults(&cases.refused, Severity::Refusal, None)
        + &faults(&cases.invalid, Severity::Error, None);
    assert!(found.is_empty(), "{found}");
}

#[test]
fn an_unknown_notation_gets_one_message() {
    for text in cases().unknown {
        let said = read(&text, &settings()).diagnostics;
        let said: Vec<_> = said.iter().map(|it| (it.code, it.severity)).collect();
        assert_eq!(said, [(Code::UnknownNotation, Severity::Refusal)], "{text}");
        assert!(is_structured(&text), "{text}");
    }
}

#[test]
fn a_typed_answer_is_not_structured() {
    for text in cases().typed {
        assert!(!is_structured(&text), "{text}");
    }
}

#[test]
fn short_texts_that_mean_much_meet_a_limit() {
    let nodes = |sign: &str| {
        (0..3_000)
            .map(|at| format!("s{at}"))
            .collect::<Vec<_>>()
            .join(sign)
    };
    let table = "transitions = {}\ninitial_state = 'p'\nx = 'p'\n";
    for text in [
        format!("digraph {{ {0} -> {0} }}", nodes(",")),
        format!("digraph {}", "{".repeat(100_000)),
        format!(
            "digraph {{ edge [label={}] p -> {} }}",
            "a".repeat(9_000),
            nodes(",")
        ),
        format!("graph LR\n{0} -->|a| {0}", nodes(" & ")),
        format!("{table}{}", "x = [x, x]\n".repeat(39)),
        format!("{table}{}", "x = [x]\n".repeat(1_000)),
        format!(
            "{table}x = '{}'\nDFA({})",
            "p".repeat(9_000),
            "states=x,".repeat(99)
        ),
    ] {
        let refusal = read(&text, &settings()).into_result().unwrap_err();
        assert_eq!(refusal.code, Code::Limit, "{}", &text[..60]);
    }
}

/// Each round cuts a stretch out of a sample, and puts a stretch of another in its place.
#[test]
fn a_damaged_text_is_read_or_refused_with_a_place() {
    const ROUNDS: usize = 5_000;
    let cases = cases();
    let mut samples = [cases.unknown, cases.refused, cases.invalid].concat();
    for group in cases.language {
        samples.extend([group.sure, group.doubtful].concat());
    }
    let mut random = Random::new(1);
    let stretch = |text: &str, random: &mut Random| {
        let start = text.floor_char_boundary(random.below(text.len() + 1));
        start..text.floor_char_boundary(start + random.below(12))
    };
    for round in 0..ROUNDS {
        let mut text = samples[round % samples.len()].clone();
        for _ in 0..=random.below(3) {
            let other = &samples[random.below(samples.len())];
            let put = ["é", "", &other[stretch(other, &mut random)]][random.below(6).min(2)];
            text.replace_range(stretch(&text, &mut random), put);
        }
        if random.below(10) == 0 {
            text.truncate(stretch(&text, &mut random).end);
        }
        for settings in [settings(), settings().inferring(&[&text])] {
            let reading = read(&text, &settings);
            assert_eq!(
                reading.value.is_none(),
                gravest(&reading) >= Severity::Refusal,
                "{text}"
            );
            let mut spans = reading.diagnostics.into_iter().filter_map(|it| it.span);
            assert!(spans.all(|span| text.get(span).is_some()), "{text}");
        }
    }
}
