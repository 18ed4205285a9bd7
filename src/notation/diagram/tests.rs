use super::*;
use crate::notation::{Reading, Settings, Syntax};
use crate::theory::Alphabet;

/// Two states, with an arrow from the first to the second for each label.
fn read(labels: &[&str], change: impl FnOnce(&mut Diagram)) -> Reading<Model> {
    let settings = Settings::new(Alphabet::new(["a", "b"]), Syntax::Textbook);
    read_with("picture", &settings, |reader| {
        let written = reader.text();
        let mut diagram = Diagram {
            states: vec![State::default(); 2],
            ..Diagram::default()
        };
        diagram.states[0].is_start = true;
        diagram.states[1].is_accepting = true;
        for &text in labels {
            let text = text.to_owned();
            diagram.arrows.push(Arrow {
                from: 0,
                to: 1,
                labels: vec![Label { text, written }],
                written,
            });
        }
        change(&mut diagram);
        diagram.model(reader, "mark it")
    })
}

fn gravest(reading: &Reading<Model>) -> Option<Severity> {
    let severities = reading.diagnostics.iter().map(|found| found.severity);
    severities.filter(|&found| found > Severity::Note).max()
}

#[test]
fn moves_make_a_pda() {
    let cases: [(&[&str], &str); 9] = [
        (&["(a,X,XX),(b,Z,XZ)"], "X/XX Z/XZ"),
        (&["(a,b),e -> X"], "/X /X"),
        (&["a,ε -> $", "b,$->$"], "/$ $/$"),
        (&["$\\varepsilon,\\varepsilon \\to \\#$"], "/#"),
        (&["ε, ε → #\nb, # → ε"], "/# #/"),
        (&["a, Z_0/XZ_0"], "Z0/XZ0"),
        (&["a;Z;Y"], "Z/Y"),
        (&["a,λ,X", "b,X,λ"], "/X X/"),
        (&["a,Z/R; b,R/ε"], "Z/R R/"),
    ];
    for (labels, expected) in cases {
        let reading = read(labels, |_| ());
        assert_eq!(gravest(&reading), None, "{labels:?}");
        let Some(Model::Pda(pushdown)) = reading.value else {
            panic!("{labels:?} is no PDA");
        };
        let spelled = |word: &[usize]| -> String {
            word.iter().map(|&at| &*pushdown.stack_names[at]).collect()
        };
        let moves = pushdown.pda.moves.iter();
        let moves = moves.map(|step| format!("{}/{}", spelled(&step.pop), spelled(&step.push)));
        assert_eq!(moves.collect::<Vec<_>>().join(" "), expected);
    }
}

#[test]
fn lists_make_a_finite_automaton() {
    for label in ["a,b,ε", "a;b;ε", "a,\nb,\n\\epsilon"] {
        let reading = read(&[label], |_| ());
        assert_eq!(gravest(&reading), None, "{label}");
        let automaton = reading.value.and_then(Model::into_automaton).unwrap();
        assert_eq!(automaton.nfa.arrows.len(), 3, "{label}");
    }
}

#[test]
fn only_a_plain_slip_is_an_error() {
    use Severity::{Doubt, Error, Refusal};
    type Change = fn(&mut Diagram);
    let cases: [(&[&str], Change, Severity); 12] = [
        (&["c", "\\Box"], |_| (), Refusal),
        (&["a -> b, R", "b"], |_| (), Refusal),
        (&["a/b"], |it| it.states[1].is_accepting = false, Refusal),
        (&["a/b"], |_| (), Doubt),
        (&["a,Z -> X", "b"], |_| (), Refusal),
        (&["a,S -> XS"], |_| (), Doubt),
        (&["\\Box"], |_| (), Refusal),
        (&["a,c"], |_| (), Error),
        (&["a", ""], |_| (), Doubt),
        (&["a", ""], |it| it.is_plain = true, Error),
        (&["a"], |it| it.states[0].is_start = false, Refusal),
        (&["vowel"], |it| it.is_plain = true, Refusal),
    ];
    for (labels, change, expected) in cases {
        assert_eq!(gravest(&read(labels, change)), Some(expected), "{labels:?}");
    }
}
