//! Spellings that must be understood, printing and reading back, and arbitrary input.

mod limits;
mod typed;

use proptest::prelude::*;
use proptest::sample::{Index, select};
use proptest::test_runner::{Config, RngSeed};

use super::write::layout::Diagram;
use super::*;
use crate::theory::cfg::pda::Pda;
use crate::theory::random::Random;
use crate::theory::{Alphabet, Budget, Chore, Dfa, Language, Nfa, State, testing};

/// The symbols are the characters, or the words if there are spaces.
fn settings(alphabet: &str) -> Settings {
    let names: Vec<_> = if alphabet.contains(' ') {
        alphabet.split(' ').map(String::from).collect()
    } else {
        alphabet.chars().map(String::from).collect()
    };
    Settings::new(Alphabet::new(names), Syntax::Textbook)
}

fn with_syntax(alphabet: &str, posix: bool) -> Settings {
    let mut settings = settings(alphabet);
    if posix {
        settings.syntax = Syntax::Posix;
    }
    settings
}

fn try_language(text: &str, settings: &Settings) -> Parsed<Language> {
    let model = read(text, settings).into_result()?;
    let language = model.language(settings.alphabet.len(), &mut Budget::default());
    Ok(language.unwrap())
}

fn language(text: &str, settings: &Settings) -> Language {
    try_language(text, settings).unwrap_or_else(|error| panic!("{}", error.render("text", text)))
}

fn dfa(text: &str, settings: &Settings) -> Dfa {
    language(text, settings)
        .dfa(&mut Budget::default())
        .unwrap_or_else(|| panic!("no DFA for {text}"))
}

/// Which short words are accepted. Unlike a DFA, this can be had for any language.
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
    let json = include_str!("../../tests/cases/spellings.json");
    for case in serde_json::from_str::<Vec<Spelling>>(json).unwrap() {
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

fn neighbours() -> Vec<Group> {
    let text = include_str!("../../tests/cases/neighbours.toml");
    toml::from_str::<Neighbours>(text).unwrap().group
}

#[test]
fn their_neighbours_are_understood() {
    let mut failures = Vec::new();
    for group in neighbours() {
        let given = with_syntax(&group.alphabet, group.posix);
        let expected = short_words(&language(&group.same_as, &settings(&group.alphabet)));
        for text in &group.texts {
            let mut all_settings = vec![given.clone()];
            if group.inferred {
                all_settings.push(given.inferring(&[text]));
            }
            for settings in all_settings {
                let found = try_language(text, &settings);
                if !matches!(&found, Ok(language) if short_words(language) == expected) {
                    let symbols = settings.alphabet.names();
                    failures.push(format!("{text}\n  over {symbols:?}: {:?}", found.err()));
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
    const PLAIN: [&str; 4] = ["01", "ab", "if else", "αβ"];
    /// Symbols that are also operators or names. TikZ is not tried with these.
    const AWKWARD: [&str; 7] = ["()", "+*", "eE", "a ab", "#$", "-.", "|,"];
    let alphabets = PLAIN.iter().chain(&AWKWARD).cycle();
    for (round, symbols) in (0..440).zip(alphabets) {
        let mut random = Random::new(round);
        let mut settings = with_syntax(symbols, round % 2 == 1);
        let automaton = Automaton::numbered(testing::nfa(&mut random, 2, 3));
        let pda = testing::pda(&mut random);
        settings.acceptance = pda.acceptance;
        let alphabet = &settings.alphabet;
        let models = [
            Model::Regex(Expression::of(testing::regex(&mut random, 2, 8))),
            Model::Automaton(Automaton {
                is_table: true,
                ..automaton.clone()
            }),
            Model::Automaton(automaton),
            Model::Grammar(Grammar::lettered(
                testing::grammar(&mut random, 2),
                alphabet,
            )),
            Model::Pda(with_names(pda)),
        ];
        for model in models {
            let expected = short_words(&model.language(2, &mut Budget::default()).unwrap());
            for text in writings(&model, &settings, PLAIN.contains(symbols)) {
                let found = short_words(&language(&text, &settings));
                assert_eq!(found, expected, "over {alphabet:?}\n{text}");
            }
        }
    }
}

fn with_names(pda: Pda) -> Pushdown {
    let states = Automaton::numbered(Nfa {
        starts: vec![State::FIRST],
        accepting: pda.accepting.clone(),
        ..Nfa::new(2)
    });
    Pushdown {
        pda,
        states,
        stack_names: vec!["X".into(), "Y1".into()],
        spans: Vec::new(),
    }
}

/// The model in each notation that can hold it.
fn writings(model: &Model, settings: &Settings, with_tikz: bool) -> Vec<String> {
    let alphabet = &settings.alphabet;
    let mut texts = vec![write::model(model, settings)];
    // A JFLAP grammar has one character to a symbol.
    let suits_jflap = alphabet.is_compact() || model.format() != Format::Grammar;
    if suits_jflap && let Ok(text) = write::jflap::write(model, alphabet) {
        texts.push(text);
    }
    if let Model::Automaton(automaton) = model {
        let diagram = Diagram::of_automaton(automaton, alphabet);
        texts.push(write::drawing::graphviz(&diagram));
        if with_tikz {
            texts.push(write::drawing::tikz(&diagram));
        }
    }
    texts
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
        let condition = description::read(text, &settings).into_result().unwrap();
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
    let unbounded = description::read("count('0') == count('1')", &settings)
        .into_result()
        .unwrap();
    assert!(matches!(
        Language::described(unbounded, 2, &mut Budget::default()),
        Language::Tested(..)
    ));
}

/// Text made of the pieces that the parsers react to.
fn debris() -> impl Strategy<Value = String> {
    const PIECES: &str = "0 1 a S A p q1 ε λ ∅ Σ δ ( ) [ ] { } < > + * | ^ ? . , ; : = - -> --> \
        ::= \" ' \\ $ # % / _ & ` ** ² ₁ （ é \\mathbf{ \\begin{ start: accept: stack: bottom: M \
        digraph label= node \\node[state] \\path edge transitions initial_state final_states \
        \"nodes\" \"links\" <structure> </structure> <type>fa</type> count( at( and not length == \
        99999999999 ## <!--";
    const BLANKS: [&str; 6] = [" ", " ", " ", "\n", "\n", "\t"];
    let pieces: Vec<_> = PIECES.split(' ').chain(BLANKS).collect();
    let joined = prop::collection::vec(select(pieces), 0..24).prop_map(|parts| parts.concat());
    prop_oneof![8 => joined, 1 => any::<String>()]
}

/// A right answer with some debris put in or a stretch cut out.
fn damaged() -> impl Strategy<Value = String> {
    let groups = neighbours().into_iter();
    let texts: Vec<_> = groups
        .flat_map(|group| group.texts)
        .chain(typed::texts())
        .collect();
    let choices = (select(texts), any::<Index>(), 0..12usize, debris());
    choices.prop_map(|(mut text, place, cut_length, debris)| {
        let start = text.floor_char_boundary(place.index(text.len()));
        let end = text.ceil_char_boundary(start + cut_length);
        text.replace_range(start..end, &debris[..debris.floor_char_boundary(5)]);
        text
    })
}

proptest! {
    #![proptest_config(Config {
        cases: 20_000,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..Config::default()
    })]

    #[test]
    fn any_text_is_read_or_refused_with_a_place(
        text in prop_oneof![debris(), damaged()],
        posix in any::<bool>(),
    ) {
        check_any_text(&text, &with_syntax("01a", posix));
    }
}

fn check_any_text(text: &str, given: &Settings) {
    let expecting = Settings {
        expected: Some(Format::Automaton),
        ..given.clone()
    };
    for settings in [given.inferring(&[text]), expecting] {
        let Reading { value, diagnostics } = read(text, &settings);
        let is_grave = |diagnostic: &Diagnostic| diagnostic.severity >= Severity::Refusal;
        assert_eq!(value.is_none(), diagnostics.iter().any(is_grave));
        for diagnostic in &diagnostics {
            check_place(diagnostic, text);
        }
        if let Some(model) = value {
            // Running out of steps is allowed; a panic is not.
            let budget = &mut Chore::Question(100_000).budget();
            let _ = model.language(settings.alphabet.len(), budget);
        }
    }
    if let Err(diagnostic) = description::read(text, given).into_result() {
        check_place(&diagnostic, text);
    }
    if let Err(diagnostic) = law::read(text, given.syntax) {
        check_place(&diagnostic, text);
    }
}

fn check_place(diagnostic: &Diagnostic, text: &str) {
    if let Some(span) = diagnostic.span.clone() {
        assert!(text.get(span).is_some());
    }
    diagnostic.render("answer", text);
}
