//! Working in the layouts of several textbooks, and credit as a fair TA would give it.

use serde_json::Value;

use crate::support::{Scratch, dice, list, text};

fn problem(keys: &str) -> Scratch {
    let scratch = Scratch::new();
    let header = "alphabet = 'ab'\ncredit = 'partial'\n[[problem]]\nid = 'q1'\n";
    let header = if keys.contains("alphabet") {
        header.replace("alphabet = 'ab'\n", "")
    } else {
        header.to_owned()
    };
    scratch.write("assignments/hw.toml", format!("{header}{keys}"));
    scratch
}

/// The messages and the repair.
fn feedback(result: &Value) -> String {
    let messages = list(&result["messages"]).iter();
    let mut lines = Vec::from_iter(messages.map(|message| text(&message["text"])));
    lines.extend(result["repair"].as_str());
    lines.join("\n")
}

/// `wanted` is a status, then perhaps a score.
fn holds(wanted: &str, words: &[toml::Value], result: &Value) -> bool {
    let found = format!("{} {}", text(&result["status"]), result["score"]);
    let feedback = feedback(result);
    let is_said = |phrase: &toml::Value| match phrase.as_str().unwrap() {
        phrase if phrase.starts_with('!') => !feedback.contains(&phrase[1..]),
        phrase => feedback.contains(phrase),
    };
    (found == wanted || result["status"] == wanted) && words.iter().all(is_said)
}

#[test]
fn each_answer_gets_its_mark_and_its_feedback() {
    check_marks(include_str!("../cases/textbooks.toml"));
}

#[test]
fn so_does_each_answer_to_a_short_question_and_each_turing_machine() {
    check_marks(include_str!("../cases/kinds.toml"));
}

#[test]
fn the_model_answer_passes_and_the_blank_form_is_missing_sealed_or_not() {
    let cases: toml::Table = include_str!("../cases/kinds.toml").parse().unwrap();
    let solved = cases["case"].as_array().unwrap().iter();
    for case in solved.filter(|case| case.get("unsolved").is_none()) {
        let keys = case["problem"].as_str().unwrap();
        let scratch = problem(keys);
        let solution = scratch.run(&["solve", "hw"]).exits(0).out;
        let blank = scratch.run(&["solve", "hw", "--blank"]).exits(0).out;
        let results = scratch.mark_all(&[&solution, &blank]);
        assert_eq!(results[0]["score"], 1, "{keys}\n{solution}\n{}", results[0]);
        assert_eq!(results[1]["status"], "missing", "{keys}\n{blank}");

        let sealed = scratch.run(&["seal", "hw"]).exits(0).out;
        scratch.write("assignments/hw.toml", &sealed);
        let wanted = if sealed.contains("ask = \"staff\"") {
            "undecided"
        } else {
            "correct"
        };
        assert_eq!(
            scratch.mark_all(&[&solution])[0]["status"],
            wanted,
            "{sealed}"
        );
    }
}

fn check_marks(cases: &str) {
    let cases: toml::Table = cases.parse().unwrap();
    let mut failures = Vec::new();
    for case in cases["case"].as_array().unwrap() {
        let keys = case["problem"].as_str().unwrap();
        let rows = case["answers"].as_array().unwrap();
        let answers = Vec::from_iter(rows.iter().map(|row| row[1].as_str().unwrap()));
        for (row, result) in rows.iter().zip(problem(keys).mark_all(&answers)) {
            let row = row.as_array().unwrap();
            if !holds(row[0].as_str().unwrap(), &row[2..], &result) {
                let (status, score) = (&result["status"], &result["score"]);
                let feedback = feedback(&result);
                failures.push(format!(
                    "{}\nnot {} but {status} {score}: {feedback}",
                    row[1], row[0]
                ));
            }
        }
    }
    assert!(failures.is_empty(), "{}", failures.join("\n\n"));
}

/// A table over the states 1 to `count`, of which the last accepts.
fn table(count: usize, columns: &str, mut cell: impl FnMut(usize, usize) -> String) -> String {
    let mut text = format!("  {columns}\n");
    for state in 1..=count {
        let start = if state == 1 { "->" } else { "" };
        let accepting = if state == count { "*" } else { "" };
        let cells =
            Vec::from_iter((0..columns.split(' ').count()).map(|column| cell(state, column)));
        text += &format!("{start}{accepting} {state} {}\n", cells.join(" "));
    }
    text
}

fn lines(count: usize, line: impl FnMut(usize) -> String) -> String {
    Vec::from_iter((1..=count).map(line)).join("\n")
}

/// For each kind of working, a random problem with the answers that take no work.
fn idle_answers(roll: &mut dyn FnMut(usize) -> usize) -> Vec<(String, Vec<String>)> {
    let count = 3 + roll(3);
    let mut dfa_cell = |state: usize, column| match column {
        0 => (state + 1).min(count).to_string(),
        _ => (1 + roll(count)).to_string(),
    };
    let dfa = table(count, "a b", &mut dfa_cell);
    let nfa = table(count, "a b ε", |state, column| match column {
        2 if state > 1 => "-".to_owned(),
        2 => "2".to_owned(),
        _ => dfa_cell(state, column),
    });
    let on = |ask: &str, given: &str| format!("ask = '{ask}'\ngiven.automaton = '''\n{given}'''\n");
    let all = lines(count, |state| state.to_string()).replace('\n', ",");
    let constant = |value: &str| table(count, "a b", |_, _| value.to_owned());
    let constants = ["-", "1", "2", &format!("{{{all}}}")].map(constant);
    let entries = |k: usize, value: &str| {
        lines(count, |i| {
            lines(count, |j| format!("R({i},{j},{k}) = {value}"))
        })
    };
    let triangle = |mark: &str| {
        let heading = lines(count - 1, |state| state.to_string()).replace('\n', " ");
        let rows = lines(count - 1, |row| {
            format!("{} {}", row + 1, format!("{mark} ").repeat(row))
        });
        format!("  {heading}\n{rows}")
    };
    let removals = |each: &str| lines(count, |state| format!("remove {state}\n{each}"));
    vec![
        (
            on("epsilon-closure", &nfa),
            vec![
                lines(count, |state| format!("E({state}) = {{{state}}}")),
                lines(count, |state| format!("E({state}) = {{{all}}}")),
            ],
        ),
        (
            on("remove-epsilon", &nfa),
            [&constants[..], std::slice::from_ref(&nfa)].concat(),
        ),
        (
            on("subset-construction", &nfa),
            [&constants[..], std::slice::from_ref(&nfa)].concat(),
        ),
        (
            on("product", &dfa)
                + "other.automaton = '''start: e\naccept: e\ne a,b -> o\no a,b -> e'''",
            vec!["start: (1,e)\naccept: none\n(1,e) a,b -> (1,e)".to_owned()],
        ),
        (
            on("minimize", &dfa),
            vec![
                dfa.clone(),
                triangle("X"),
                triangle("="),
                format!("{{{all}}}"),
                lines(count, |state| format!("{{{state}}}")),
            ],
        ),
        (
            on("kleene-table", &dfa) + "k = 2",
            vec![
                entries(2, "∅"),
                entries(2, "a"),
                format!("{}\n{}", entries(1, "∅"), entries(2, "∅")),
            ],
        ),
        (
            on("eliminate-states", &dfa),
            vec![
                removals("") + "regex: ∅",
                removals("s -> f : ∅"),
                removals("s -> f : b\n") + "regex: b",
            ],
        ),
        (
            "ask = 'equations'\ngiven.grammar = 'S -> aS | bA; A -> aS | bB; B -> aB | ε'"
                .to_owned(),
            vec![
                "S = aS + bA\nA = aS + bB\nB = aB + ε".to_owned(),
                "S = aS\nA = aA\nB = aB\nS = ∅\nA = ∅\nB = ∅".to_owned(),
            ],
        ),
        (
            "ask = 'simplify'\ngiven.regex = 'a*a*+a'\nmax_size = 2".to_owned(),
            [
                "a*a*+a",
                "a*a*+a = a*a*+a+∅+∅ = a*a*+a+∅ = a*a*+a",
                "= bb+bb+bb = bb+bb = bb",
            ]
            .map(String::from)
            .to_vec(),
        ),
        (
            "ask = 'words'\ntarget.regex = 'a*'".to_owned(),
            vec!["in: a, b\nout: a, b".to_owned()],
        ),
        (
            "ask = 'distinguish'\ngiven.regex = 'aab*'\ncount = 3".to_owned(),
            vec!["words: a, a, a".to_owned()],
        ),
        (
            "ask = 'pump'\ntarget.where = \"count('a') == count('b')\"".to_owned(),
            vec![
                "word: (ab)^N\npump: 2".to_owned(),
                "word: ab\npump: 2".to_owned(),
            ],
        ),
        (
            "ask = 'thompson'\ngiven.regex = '(a+b)*a'".to_owned(),
            vec![
                "(a+b)*a".to_owned(),
                "start: s\naccept: f\ns (a+b)*a -> f".to_owned(),
            ],
        ),
    ]
}

#[test]
fn an_answer_that_takes_no_work_earns_about_nothing() {
    let mut wrong = 0;
    for seed in 0..6 {
        for (keys, answers) in idle_answers(&mut dice(seed)) {
            for (answer, result) in answers.iter().zip(problem(&keys).mark_all(&answers)) {
                // A random DFA may be minimal as it is given.
                if result["status"] == "correct" && keys.contains("minimize") {
                    continue;
                }
                assert_eq!(result["status"], "incorrect", "{keys}\n{answer}\n{result}");
                assert!(
                    result["score"].as_f64().unwrap() <= 0.1,
                    "{keys}\n{answer}\n{result}"
                );
                wrong += 1;
            }
        }
    }
    assert!(wrong > 180, "{wrong}");
}
