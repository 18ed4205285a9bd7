//! Spellings that must be understood, printing and reading back, and arbitrary input.

use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};

use super::write::layout::Diagram;
use super::*;
use crate::document::sheet::{Ids, sections};
use crate::theory::random::Random;
use crate::theory::{Budget, Language};
use crate::theory::{Dfa, Regex, State, testing};

fn settings(alphabet: &str) -> Settings {
    let names: Vec<_> = if alphabet.contains(' ') {
        alphabet.split(' ').map(String::from).collect()
    } else {
        alphabet.chars().map(String::from).collect()
    };
    Settings::new(Alphabet::new(names), Syntax::Textbook)
}

fn language(text: &str, settings: &Settings) -> Language {
    let model = read(text, settings)
        .into_result()
        .unwrap_or_else(|error| panic!("{}", error.render("text", text)));
    model
        .language(settings.alphabet.len(), &mut Budget::default())
        .unwrap()
}

fn dfa(text: &str, settings: &Settings) -> Dfa {
    language(text, settings)
        .dfa(&mut Budget::default())
        .unwrap_or_else(|| panic!("no DFA for {text}"))
}

fn short_words(language: &Language) -> Vec<bool> {
    let words = testing::all_words(language.symbols(), 5);
    words
        .iter()
        .map(|word| language.accepts(word, &mut Budget::default()).unwrap())
        .collect()
}

#[derive(serde::Deserialize)]
struct Spelling {
    alphabet: String,
    text: String,
    same_as: String,
}

#[test]
fn the_shared_spellings_are_understood() {
    for case in
        serde_json::from_str::<Vec<Spelling>>(include_str!("../../tests/cases/spellings.json"))
            .unwrap()
    {
        let settings = settings(&case.alphabet);
        assert_eq!(
            dfa(&case.text, &settings),
            dfa(&case.same_as, &settings),
            "{}",
            case.text
        );
    }
}

#[derive(serde::Deserialize)]
struct Group {
    alphabet: String,
    #[serde(default)]
    posix: bool,
    /// Whether the texts must also read rightly with no alphabet given.
    #[serde(default)]
    inferred: bool,
    same_as: String,
    texts: Vec<String>,
}

#[derive(serde::Deserialize)]
struct Neighbours {
    group: Vec<Group>,
}

#[test]
fn their_neighbours_are_understood() {
    let mut failures = Vec::new();
    for group in toml::from_str::<Neighbours>(include_str!("../../tests/cases/neighbours.toml"))
        .unwrap()
        .group
    {
        let plain = settings(&group.alphabet);
        let given = Settings {
            syntax: if group.posix {
                Syntax::Posix
            } else {
                Syntax::Textbook
            },
            ..plain.clone()
        };
        let expected = short_words(&language(&group.same_as, &plain));
        for text in &group.texts {
            for settings in [
                Some(given.clone()),
                group.inferred.then(|| given.inferring(&[text])),
            ]
            .into_iter()
            .flatten()
            {
                let found = read(text, &settings).into_result().map(|model| {
                    model
                        .language(settings.alphabet.len(), &mut Budget::default())
                        .unwrap()
                });
                if found.as_ref().map(short_words).ok().as_ref() != Some(&expected) {
                    failures.push(format!(
                        "{text}\n  over {:?}: {:?}",
                        settings.alphabet.names(),
                        found.err()
                    ));
                }
            }
        }
    }
    assert!(failures.is_empty(), "{}", failures.join("\n\n"));
}

#[test]
fn a_span_points_into_the_text_as_written() {
    for (text, culprit) in [
        ("$(\\mathbf{0}+\\mathbf{2})^*$", "2"),
        ("（０＋２）", "２"),
        ("// mine\n`0 x`", "x"),
        ("start: p\np 0,7 -> p", "7"),
    ] {
        let error = read(text, &settings("01")).into_result().unwrap_err();
        assert_eq!(&text[error.span.unwrap()], culprit);
    }
}

#[test]
fn what_is_written_reads_back() {
    let alphabets = [
        "01", "ab", "if else", "αβ", "()", "+*", "eE", "a ab", "#$", "-.", "|,",
    ];
    for (round, mut random) in (0..440).map(Random::new).enumerate() {
        let mut settings = settings(alphabets[round % alphabets.len()]);
        settings.syntax = [Syntax::Textbook, Syntax::Posix][round % 2];
        let alphabet = &settings.alphabet;
        let automaton = Automaton::numbered(testing::nfa(&mut random, 2, 3));
        let pda = testing::pda(&mut random);
        settings.acceptance = pda.acceptance;
        let states = Automaton::numbered(crate::theory::Nfa {
            starts: vec![State::FIRST],
            accepting: pda.accepting.clone(),
            ..crate::theory::Nfa::new(2)
        });
        let models = [
            Model::Regex(Expression {
                regex: testing::regex(&mut random, 2, 8),
                spelling: Default::default(),
            }),
            Model::Automaton(Automaton {
                is_table: true,
                ..automaton.clone()
            }),
            Model::Automaton(automaton),
            Model::Grammar(Grammar::lettered(
                testing::grammar(&mut random, 2),
                alphabet,
            )),
            Model::Pda(Pushdown {
                pda,
                states,
                stack_names: vec!["X".into(), "Y1".into()],
                spans: Vec::new(),
            }),
        ];
        for model in models {
            let expected = short_words(&model.language(2, &mut Budget::default()).unwrap());
            let mut texts = vec![write::model(&model, &settings)];
            texts.extend(
                write::jflap::write(&model, alphabet)
                    .ok()
                    .filter(|_| alphabet.is_compact() || !matches!(model, Model::Grammar(_))),
            );
            if let Model::Automaton(automaton) = &model {
                let diagram = Diagram::of_automaton(automaton, alphabet);
                texts.push(write::drawing::graphviz(&diagram));
                texts.extend((round % alphabets.len() < 4).then(|| write::drawing::tikz(&diagram)));
            }
            for text in texts {
                assert_eq!(
                    short_words(&language(&text, &settings)),
                    expected,
                    "over {alphabet:?}\n{text}"
                );
            }
        }
    }
}

#[test]
fn descriptions_compile_to_what_they_say() {
    let settings = settings("01");
    for (text, states) in [
        ("not contains('101')", 4),
        ("count('000') % 2 == 0", 6),
        ("at(-10) == '1'", 1024),
        ("value % 5 == 0", 5),
        ("(count('0') - count('1')) % 3 == 0", 3),
        ("abs(count('0') - count('1')) % 3 == 0", 3),
        ("every_prefix(abs(count('0') - count('1')) <= 2)", 6),
        (
            "count('0') == count('1') and every_prefix(abs(count('0') - count('1')) < 2)",
            4,
        ),
        ("count('01') == count('10')", 5),
        ("not contains('11Σ*00')", 5),
        ("2 <= length <= 4 and at(2) != '0'", 6),
        ("value > 5 or some_prefix(2 * count('0') == 6)", 9),
    ] {
        let condition = description::read(text, &settings).unwrap();
        let dfa = Language::described(condition.clone(), 2, &mut Budget::default())
            .dfa(&mut Budget::default())
            .expect(text);
        for word in testing::all_words(2, 11) {
            assert_eq!(
                Ok(dfa.accepts(&word)),
                condition.holds(&word, 2, &mut Budget::default()),
                "{text}"
            );
        }
        assert_eq!(dfa.len(), states, "{text}");
    }
    let unbounded = description::read("count('0') == count('1')", &settings).unwrap();
    assert!(matches!(
        Language::described(unbounded, 2, &mut Budget::default()),
        Language::Tested(..)
    ));
}

#[test]
fn sheets_split_at_headings_only() {
    let ids = Ids::new(["q1", "q2", "q3a", "q10"]);
    let split = |text: &str| {
        Vec::from_iter(
            sections(text, &ids)
                .into_iter()
                .map(|section| format!("{:?}={}", section.problem.ok(), text[section.span].trim())),
        )
    };
    for text in [
        "Homework 1\nA. Student\n\n## q1\n0*\n## q2\n1*",
        "[q1]\n0*\n[q2] 1*",
        "q1: 0*\nq2:\n1*",
        "Q1. 0*\nQ2. 1*",
        "**Problem 1**\n0*\n**Problem 2:** 1*",
        "1) 0*\n2) 1*",
        "1. 0*\n2. 1*",
        "# Question 1 (5 points)\n0*\n# Question 2 - only ones\n1*",
        "Q1\n0*\n\nQ2\n1*",
        "## q1\n0*\nq2: 1*",
    ] {
        assert_eq!(split(text), ["Some(0)=0*", "Some(1)=1*"], "{text}");
    }
    for body in [
        "start: q1\nq1 0 -> q2\nq2: 1 -> q1",
        "q1: {q1, q2}\nq2: {q2}",
        "0 1\n[q1] [q2] [q1]\n[q2] [q2] [q2]",
        "1. a\n2. b\n1. c",
        "accept:\nq2",
    ] {
        assert_eq!(split(&format!("q10:\n{body}")), [format!("Some(3)={body}")]);
    }
    for answer in [
        "abc+cab\n# mine",
        "abc\n---",
        "No, abc\nsince it is odd",
        "remove q7\nregex: a",
        "q0 0 -> q1",
    ] {
        assert_eq!(
            split(&format!("q1: {answer}")),
            [format!("Some(0)={answer}")]
        );
    }
    assert!(split("1.(0+1)*").is_empty() && split("1: {1, 2}\n2: {2}").is_empty());
    assert_eq!(
        split("Problem 3\n(a) 0*\n## q7\n1"),
        ["Some(2)=0*", "None=1"]
    );
}

#[test]
fn file_names_find_their_problem() {
    let ids = Ids::new(["q1", "q2a", "q10"]);
    for (stem, problem) in [
        ("Q1", Some(0)),
        ("hw1_q1", Some(0)),
        ("hw1_1", Some(0)),
        ("q02_a", Some(1)),
        ("q10", Some(2)),
        ("q1 (2)", Some(0)),
        ("Problem 10", Some(2)),
    ] {
        assert_eq!(ids.mentioned(stem, "hw1"), problem, "{stem}");
    }
    for stem in [
        "hw1",
        "q11",
        "q1b",
        "q1_q10",
        "s001",
        "answers",
        "homework 1",
    ] {
        assert_eq!(ids.mentioned(stem, "hw1"), None, "{stem}");
    }
}

/// Text made of the pieces that the parsers react to.
fn debris() -> impl Strategy<Value = String> {
    let pieces = "0 1 a S A p q1 ε λ ∅ Σ δ ( ) [ ] { } < > + * | ^ ? . , ; : = - -> --> ::= \" ' \\ $ # % / _ & ` ** ² ₁ （ é \\mathbf{ \\begin{ start: accept: \
        stack: bottom: M digraph label= node \\node[state] \\path edge transitions initial_state final_states \"nodes\" \"links\" <structure> </structure> \
        <type>fa</type> count( at( and not length == 99999999999 ## <!--";
    let pieces: Vec<_> = pieces
        .split(' ')
        .chain([" ", " ", " ", "\n", "\n", "\t"])
        .collect();
    prop_oneof![8 => prop::collection::vec(prop::sample::select(pieces), 0..24).prop_map(|parts| parts.concat()), 1 => any::<String>()]
}

/// A right answer with some debris put in or a stretch cut out.
fn damaged() -> impl Strategy<Value = String> {
    let groups = toml::from_str::<Neighbours>(include_str!("../../tests/cases/neighbours.toml"))
        .unwrap()
        .group;
    let texts: Vec<_> = groups.into_iter().flat_map(|group| group.texts).collect();
    (
        prop::sample::select(texts),
        any::<prop::sample::Index>(),
        0..12usize,
        debris(),
    )
        .prop_map(|(text, at, cut, extra)| {
            let at = text.floor_char_boundary(at.index(text.len()));
            format!(
                "{}{}{}",
                &text[..at],
                &extra[..extra.floor_char_boundary(5)],
                &text[text.ceil_char_boundary(at + cut)..]
            )
        })
}

proptest! {
    #![proptest_config(Config { cases: 20_000, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() })]

    #[test]
    fn any_text_is_read_or_refused_with_a_place(text in prop_oneof![debris(), damaged()], posix in any::<bool>()) {
        let given = Settings { syntax: if posix { Syntax::Posix } else { Syntax::Textbook }, ..settings("01a") };
        for settings in [given.inferring(&[&text]), Settings { expected: Some(Format::Automaton), ..given.clone() }] {
            let reading = read(&text, &settings);
            prop_assert_eq!(reading.value.is_none(), reading.diagnostics.iter().any(|found| found.severity >= Severity::Refusal));
            let others = [description::read(&text, &given).err(), law::read(&text, given.syntax).err()];
            for diagnostic in reading.diagnostics.iter().chain(others.iter().flatten()) {
                prop_assert!(diagnostic.span.clone().is_none_or(|span| text.get(span).is_some()));
                diagnostic.render("answer", &text);
            }
            if let Some(model) = reading.value {
                let _ = model.language(settings.alphabet.len(), &mut Budget::new(100_000));
            }
        }
        prop_assert!(sections(&text, &Ids::new(["q1", "a"])).into_iter().all(|section| text.get(section.span).is_some()));
    }
}

#[test]
fn limits_refuse_before_memory_is_spent() {
    for text in [
        "(".repeat(100_000),
        format!("0{}", "*".repeat(100_000)),
        "((0^9999)^9999)^9999".to_owned(),
        "0^{99999999999999999999}".to_owned(),
    ] {
        assert_eq!(
            read(&text, &settings("01")).into_result().unwrap_err().code,
            crate::code::Code::Limit
        );
    }
    // A careless scan takes time or memory in the square of the length of each of these.
    let crossed = format!(
        "start: p\np {}0 -> {}",
        "0,".repeat(20_000),
        String::from_iter((0..20_000).map(|n| format!("s{n} ")))
    );
    let nested = String::from_iter((0..40_000).map(|n| format!("<structure xmlns:n{n}='u'>")));
    for text in ["\\begin{", "~", "x"]
        .map(|piece| piece.repeat(250_000))
        .into_iter()
        .chain([crossed, nested])
    {
        assert!(read(&format!("0{text}"), &settings("01")).value.is_none());
    }
    assert_eq!(
        settings("01")
            .inferring(&[&"0 #".repeat(200_000)])
            .alphabet
            .names(),
        ["#", "0"]
    );
    let long = vec!["0(1+00)*"; 7_000].join("+");
    assert!(matches!(
        read(&long, &settings("01")).value,
        Some(Model::Regex(Expression {
            regex: Regex::Union(_),
            ..
        }))
    ));
}
