//! Typed answers that must be read, doubted, refused or called slips. `typed.toml` has them.

use super::{language, settings, short_words, with_syntax};
use crate::code::Code;
use crate::notation::{Format, Reading, Settings, Severity, read, read_with};
use crate::theory::Budget;

#[derive(serde::Deserialize)]
#[serde(deny_unknown_fields)]
struct Group {
    alphabet: String,
    #[serde(default)]
    posix: bool,
    /// Whether the alphabet is to be found from the text, as the tools do.
    #[serde(default)]
    inferred: bool,
    same_as: Option<String>,
    /// These read as `same_as`.
    #[serde(default)]
    sure: Vec<String>,
    /// So do these, with a doubt.
    #[serde(default)]
    doubted: Vec<String>,
    /// These get one refusal and nothing else, whatever was asked for.
    #[serde(default)]
    refused: Vec<String>,
    /// These get an error.
    #[serde(default)]
    slips: Vec<String>,
}

#[derive(serde::Deserialize)]
struct Cases {
    group: Vec<Group>,
}

fn groups() -> Vec<Group> {
    let cases: Cases = toml::from_str(include_str!("typed.toml")).unwrap();
    cases.group
}

pub fn texts() -> impl Iterator<Item = String> {
    let lists = groups().into_iter();
    lists.flat_map(|group| [group.sure, group.doubted, group.refused].concat())
}

fn gravest<T>(reading: &Reading<T>) -> Severity {
    let severities = reading.diagnostics.iter().map(|found| found.severity);
    severities.max().unwrap_or(Severity::Note)
}

#[test]
fn answers_are_read_with_their_doubts() {
    let mut failures = Vec::new();
    for group in groups() {
        let Some(same_as) = &group.same_as else {
            continue;
        };
        let expected = short_words(&language(same_as, &settings(&group.alphabet)));
        let given = with_syntax(&group.alphabet, group.posix);
        for (texts, severity) in [
            (&group.sure, Severity::Note),
            (&group.doubted, Severity::Doubt),
        ] {
            for text in texts {
                let settings = if group.inferred {
                    given.inferring(&[text])
                } else {
                    given.clone()
                };
                let reading = read(text, &settings);
                let found = reading.value.as_ref().map(|model| {
                    let symbols = settings.alphabet.len();
                    short_words(&model.language(symbols, &mut Budget::default()).unwrap())
                });
                if found.as_ref() != Some(&expected) || gravest(&reading) != severity {
                    failures.push(format!("{text}\n  {:?}", reading.diagnostics));
                }
            }
        }
    }
    assert!(failures.is_empty(), "{}", failures.join("\n\n"));
}

#[test]
fn other_notations_get_one_refusal_and_slips_an_error() {
    let mut failures = Vec::new();
    for group in groups() {
        for expected in [None, Some(Format::Automaton), Some(Format::Grammar)] {
            let settings = Settings {
                expected,
                ..with_syntax(&group.alphabet, group.posix)
            };
            for text in &group.refused {
                let found = read(text, &settings).diagnostics;
                let kinds = Vec::from_iter(found.iter().map(|one| (one.severity, one.code)));
                if kinds != [(Severity::Refusal, Code::UnknownNotation)] {
                    failures.push(format!("{text}\n  as {expected:?}: {found:?}"));
                }
            }
            for text in &group.slips {
                let reading = read(text, &settings);
                if gravest(&reading) != Severity::Error {
                    failures.push(format!(
                        "{text}\n  as {expected:?}: {:?}",
                        reading.diagnostics
                    ));
                }
            }
        }
    }
    assert!(failures.is_empty(), "{}", failures.join("\n\n"));
}

#[test]
fn an_unknown_command_is_named() {
    let text = r"$\overline{0^*}$";
    let refusal = read(text, &settings("01")).into_result().unwrap_err();
    assert!(refusal.text.contains(r"`\overline`"), "{}", refusal.text);
    assert_eq!(&text[refusal.span.unwrap()], r"\overline");
}

#[test]
fn prose_is_told_from_an_answer() {
    let is_prose = |text| {
        read_with(text, &settings("01"), |reader| {
            Ok(reader.is_prose(reader.text()))
        })
        .value
    };
    for text in [
        "skipped",
        "No idea.",
        "n/a",
        "不会",
        "该语言以1结尾",
        "Keine Ahnung",
    ] {
        assert_eq!(is_prose(text), Some(true), "{text}");
    }
    for text in ["abba", "0或1", "空集", "0 or 1", "epsilon", "ABC", "(0+2)*"] {
        assert_eq!(is_prose(text), Some(false), "{text}");
    }
}
