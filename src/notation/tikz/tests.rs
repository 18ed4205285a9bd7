use std::fmt::Write;

use crate::code::Code;
use crate::notation::geometry::Point;
use crate::notation::geometry::testing::{Course, Link, RADIUS, Sketch, TEXT_HEIGHT};
use crate::notation::{Model, Reading, Settings, Severity, Syntax, read};
use crate::theory::random::Random;
use crate::theory::{Alphabet, Budget};

const TWO_STATES: &str =
    r"\node[state,initial] (p) {$p$}; \node[state,accepting] (q) [right=of p] {$q$};";
/// A start state and an accepting one, with an arrow between them that has no label yet.
const RINGS: &str = r"\draw (20,-10) circle (3); \draw[->] (10,-10) -- (17,-10);
    \draw (40,-10) circle (3); \draw (40,-10) circle (2.4); \draw[->] (23,-10) -- (37,-10);";

fn settings() -> Settings {
    Settings::new(Alphabet::new(["a", "b", "c"]), Syntax::Textbook)
}

/// Each case's heading and text.
fn cases() -> Vec<(&'static str, String)> {
    let cases = include_str!("cases.txt").split("\n== ").skip(1);
    let case = |case: &'static str| {
        let (heading, text) = case.split_once('\n').unwrap();
        let text = text.replace("PQ", TWO_STATES).replace("RINGS", RINGS);
        if text.contains("{tikzpicture}") {
            return (heading, text);
        }
        let text = format!("\\begin{{tikzpicture}}\n{text}\n\\end{{tikzpicture}}");
        (heading, text)
    };
    cases.map(case).collect()
}

/// The words of up to five symbols.
fn short_words(model: &Model) -> Vec<String> {
    let alphabet = settings().alphabet;
    let language = model.language(3, &mut Budget::default()).unwrap();
    let mut words = vec![String::new()];
    for shorter in 0..121 {
        words.extend(["a", "b", "c"].map(|symbol| format!("{}{symbol}", words[shorter])));
    }
    words.retain(|word| {
        let word = alphabet.split(word).unwrap();
        language.accepts(&word, &mut Budget::default()).unwrap()
    });
    words
}

fn outcome(reading: &Reading<Model>) -> &'static str {
    let gravest = reading.diagnostics.iter().map(|it| it.severity).max();
    match (gravest, &reading.diagnostics[..]) {
        (None | Some(Severity::Note), _) => "sure",
        (Some(Severity::Doubt), _) => "doubted",
        (Some(Severity::Refusal), [only]) if only.code == Code::UnknownNotation => "unknown",
        (Some(Severity::Refusal), _) => "refused",
        (Some(Severity::Error), _) => "invalid",
    }
}

#[test]
fn pictures_are_read_as_they_are_drawn() {
    let mut failures = String::new();
    for (heading, text) in cases() {
        let (_, expected) = heading.split_once(": ").unwrap();
        let (expected, language) = expected.split_once(' ').unwrap_or((expected, ""));
        let reading = read(&text, &settings());
        let words = reading.value.as_ref().map(short_words);
        let is_right = if expected == "pda" {
            let expected_words = language.split(' ').map(|word| word.replace('ε', ""));
            outcome(&reading) == "sure" && words == Some(expected_words.collect())
        } else {
            let target = read(language, &settings()).value;
            outcome(&reading) == expected && words == target.as_ref().map(short_words)
        };
        if !is_right {
            writeln!(failures, "{heading}\n  {:?}", reading.diagnostics).unwrap();
        }
    }
    assert!(failures.is_empty(), "\n{failures}");
}

#[test]
fn states_keep_their_names_and_places() {
    let text = r"\begin{tikzpicture}[on grid, node distance=2cm]
        \node[state,initial] (a) {$q_{0}$}; \node[state] (b) [below=of a] {};
        \node[state,accepting] (c) at ($(b)+(4,0)$) {$q_0$}; \end{tikzpicture}";
    let reading = read(text, &settings());
    let automaton = reading.value.and_then(Model::into_automaton).unwrap();
    assert_eq!(automaton.names, ["q0", "b", "q0'2"]);
    let places = vec![(0.0, 0.0), (0.0, 90.0), (180.0, 90.0)];
    assert_eq!(automaton.positions, Some(places));
}

fn point(pixels: Point) -> String {
    format!("({:.2},{:.2})", pixels.x / 10.0, -pixels.y / 10.0)
}

fn exported_label(link: &Link) -> String {
    let Point { x, y } = link.side;
    let (anchor, to_centre) = if x.abs() > y.abs() {
        let anchor = if x > 0.0 { "right" } else { "left" };
        (anchor, Point::new(link.label_width.copysign(x), 0.0))
    } else {
        let anchor = if y > 0.0 { "below" } else { "above" };
        (anchor, Point::new(0.0, TEXT_HEIGHT.copysign(y)))
    };
    let at = point(link.label_centre() - to_centre * 0.5);
    format!("\\draw {at} node [{anchor}] {{${}$}};\n", link.label)
}

/// What the FSM designer writes for a sketch.
fn exported(sketch: &Sketch) -> String {
    let mut text = "\\begin{tikzpicture}[scale=0.2]\n".to_owned();
    text += "\\tikzstyle{every node}+=[inner sep=0pt]\n";
    for (&centre, &is_accepting) in sketch.centres.iter().zip(&sketch.accepting) {
        let centre = point(centre);
        text += &format!("\\draw [black] {centre} circle (3);\n\\draw {centre} node {{$q$}};\n");
        if is_accepting {
            text += &format!("\\draw [black] {centre} circle (2.4);\n");
        }
    }
    for link in &sketch.links {
        text += &match link.course {
            Course::Line(tail, head) => format!("\\draw {} -- {};\n", point(tail), point(head)),
            // An arc is always written clockwise, whichever end has the head.
            Course::Arc { radius, angles, .. } => {
                let [tail, head] = angles;
                let start = point(link.course.at(if tail < head { 0.0 } else { 1.0 }));
                let (from, to, radius) = (-tail.min(head), -tail.max(head), radius / 10.0);
                format!("\\draw {start} arc ({from:.5}:{to:.5}:{radius:.3});\n")
            }
        };
        text += &format!("\\fill {};\n", link.course.head().map(point).join(" -- "));
        if link.from.is_some() {
            text += &exported_label(link);
        }
    }
    text + "\\end{tikzpicture}\n"
}

#[test]
fn the_designers_exports_are_read_back() {
    let settings = settings();
    let rounds = 200;
    let mut sure = 0;
    for seed in 0..rounds {
        let sketch = Sketch::random(seed);
        let text = exported(&sketch);
        let reading = read(&text, &settings);
        assert_ne!(outcome(&reading), "invalid", "{text}");
        if outcome(&reading) != "sure" {
            continue;
        }
        let automaton = reading.value.and_then(Model::into_automaton).unwrap();
        assert!(sketch.is(&automaton, &settings.alphabet), "{text}");
        let places = automaton.positions.unwrap().into_iter();
        for ((x, y), &centre) in places.zip(&sketch.centres) {
            assert!(Point::new(x, y).distance(centre) < RADIUS / 10.0, "{text}");
        }
        sure += 1;
    }

    assert!(sure * 100 >= rounds * 99, "only {sure} were sure");
}

#[test]
fn mutated_pictures_get_a_value_or_a_reason() {
    const SIGNS: [&str; 16] = [
        "{",
        "}",
        "[",
        "]",
        "(",
        ")",
        ";",
        "\\",
        "%",
        "\"",
        "é",
        "$",
        "0",
        "-",
        ",",
        "9999999999",
    ];
    let mut samples: Vec<_> = cases().into_iter().map(|(_, text)| text).collect();
    samples.retain(|text| !text.contains("999"));
    samples.extend((0..5).map(|seed| exported(&Sketch::random(seed))));
    let mut settings = settings();
    settings.limits.size = 20_000;
    for seed in 0..3_000 {
        let mut random = Random::new(seed);
        let mut text = samples[random.below(samples.len())].clone();
        for _ in 0..=random.below(4) {
            let donor = &samples[random.below(samples.len())];
            let [cut, graft] = [&text, donor].map(|text| {
                let start = text.floor_char_boundary(random.below(text.len() + 1));
                start..text.floor_char_boundary(start + random.below(20))
            });
            let choices = ["", &donor[graft], SIGNS[random.below(SIGNS.len())]];
            text.replace_range(cut, choices[random.below(choices.len())]);
        }
        let reading = read(&text, &settings);
        assert!(reading.value.is_some() || !reading.diagnostics.is_empty());
        for span in reading.diagnostics.into_iter().filter_map(|it| it.span) {
            assert!(text.get(span).is_some(), "{text}");
        }
    }
}
