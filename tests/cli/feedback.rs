//! Faults of form, hints, repairs and partial credit.

use serde_json::{Value, json};

use crate::support::{Scratch, codes, dice, list, text};

fn problem(keys: &str) -> Scratch {
    Scratch::with(&format!("[[problem]]\nid = 'q1'\n{keys}"))
}

#[test]
fn a_wrong_form_is_incorrect_and_says_that_the_language_is_right() {
    let loop_on_zero = "start: p\naccept: p, q\np 0 -> p\n";
    for (keys, answer, code, line) in [
        (
            "answer = 'dfa'",
            &format!("{loop_on_zero}p 0 -> q")[..],
            "not-deterministic",
            Some(4),
        ),
        (
            "answer = 'dfa'",
            &format!("{loop_on_zero}p ε -> q"),
            "epsilon-move",
            Some(4),
        ),
        (
            "require = ['complete']",
            loop_on_zero,
            "incomplete",
            Some(3),
        ),
        (
            "require = ['minimal']",
            "start: p\naccept: p, q\np 0 -> q\nq 0 -> p",
            "not-minimal",
            None,
        ),
        ("max_states = 1", loop_on_zero, "too-many-states", None),
        ("answer = 'dfa'", "0*", "wrong-kind", None),
        (
            "require = ['regular']",
            "S -> 0A | ε\nA -> A0 | ε",
            "mixed-linear",
            Some(2),
        ),
        (
            "require = ['left-linear']",
            "S -> 0S | ε",
            "wrong-rule-form",
            Some(1),
        ),
        (
            "require = ['gnf']",
            "S -> 0A | 0 | ε\nA -> A0 | 0",
            "wrong-rule-form",
            Some(2),
        ),
        ("require = ['ll1']", "S -> 0S | 0 | ε", "not-ll1", Some(1)),
        (
            "require = ['unambiguous']",
            "S -> 0S | S0 | ε",
            "ambiguous",
            None,
        ),
        (
            "require = ['deterministic']",
            "start: p\naccept: p\np 0, ε -> p, X\np 0, X -> p, ε",
            "not-deterministic",
            Some(4),
        ),
    ] {
        let [result] = problem(&format!("target.regex = '0*'\n{keys}")).mark([answer]);
        assert_eq!(
            (
                text(&result["status"]),
                codes(&result)[0],
                result["messages"][0]["line"].as_u64()
            ),
            ("incorrect", code, line),
            "{answer}"
        );
        assert!(codes(&result).contains(&"language-right"), "{result}");
    }
}

#[test]
fn hints_say_what_can_be_proved() {
    for (target, answer, hint) in [
        ("regex = '0*'", "00*", "right except for the empty word"),
        ("regex = '(0+1)*1'", "ε+(0+1)*0", "you have the complement"),
        ("regex = '0*11*0'", "01*10*", "you have the reversal"),
        (
            "regex = '(1+01)*(0+ε)'",
            "(1+01)*",
            "you miss the words that end in `0`",
        ),
        (
            "where = \"count('1') >= 2\"",
            "0*10*10*",
            "\"exactly 2\", where this one says \"at least 2\"",
        ),
        (
            "where = 'value % 5 == 0'\nanswer = 'dfa'",
            "start: p\naccept: p\np 0 -> p\np 1 -> q\nq 0,1 -> p",
            "at least 5 states are needed",
        ),
        (
            "regex = '(000)*'",
            "start: p\naccept: p\np 0 -> q\nq 0 -> r\nr 0 -> s\ns 0 -> p",
            "both reach `p`",
        ),
        (
            "regex = '0*1'",
            "0*(1+11)",
            "`0*` takes ε, then `(1+11)` takes 11",
        ),
    ] {
        let [result] = problem(&format!("target.{target}")).mark([answer]);
        assert!(
            list(&result["messages"])
                .iter()
                .any(|message| text(&message["text"]).contains(hint)),
            "{result}"
        );
    }
}

#[test]
fn each_level_shows_just_its_share() {
    let scratch = problem("target.regex = '1(0+1)*0'\ncredit = 'partial'");
    scratch.write("submissions/hw/s1/q1.txt", "1(1+0)0");
    for (level, shown) in [
        ("verdict", 0),
        ("counterexample", 1),
        ("hint", 2),
        ("solution", 3),
    ] {
        scratch.grade(&["--feedback", level]);
        let own = scratch
            .run(&[
                "check",
                "hw",
                "submissions/hw/s1",
                "--feedback",
                level,
                "--format",
                "json",
            ])
            .out;
        for view in [
            scratch.read("reports/hw/feedback/s1.txt"),
            scratch.read("reports/hw/feedback/s1.html"),
            own,
        ] {
            assert_eq!(
                ["our answer rejects", "ook again", "1(1+0)*0"].map(|clue| view.contains(clue)),
                [0, 1, 2].map(|rank| rank < shown),
                "{level}"
            );
            assert!(!view.contains("1(0+1)*0"));
        }
        assert!(
            scratch
                .read("reports/hw/staff/s1.html")
                .contains("1(1+0)*0")
        );
    }
    assert!(
        problem("target.regex = '0*'\nfeedback = 'counterexample'").mark(["0"])[0]["repair"]
            .is_null()
    );
}

#[test]
fn partial_credit_counts_edits_against_the_targets_size() {
    let scratch = problem("target.where = 'value % 3 == 0'\ncredit = 'partial'\npoints = 4");
    let slip = "start: a\naccept: a\na 0 -> a\na 1 -> b\nb 0 -> c\nb 1 -> a\nc 0 -> b\nc 1 -> a";
    let results = scratch.mark([
        slip,
        &format!("{slip}\nx 0,1 -> y\ny 0,1 -> z"),
        &slip.replace("accept: a", "accept: none"),
        "(0+1)*",
        "0110",
    ]);
    assert_eq!(
        results.map(|result| result["score"].clone()),
        [3, 3, 0, 0, 0].map(Value::from)
    );
}

#[test]
fn a_regex_in_the_other_syntax_is_flagged() {
    let scratch = problem("target.regex = '00*1'");
    let [result] = scratch.mark(["0+1"]);
    assert!(result["status"] == "incorrect" && codes(&result).contains(&"other-syntax"));
    assert_eq!(scratch.grade(&[])["attention"][0]["code"], "other-syntax");
}

#[test]
fn an_answer_with_two_meanings_is_never_called_wrong() {
    let results = problem("target.regex = '0001'").mark(["0^31", "0^{3}1", "0001\n001"]);
    assert_eq!(
        results.map(|result| result["status"].clone()),
        ["undecided", "correct", "undecided"].map(Value::from)
    );
    let [remarked] = problem("target.regex = '0*'\nanswer = 'dfa'")
        .mark(["start: p\naccept: p\np 0 -> p (loop)"]);
    assert_eq!(remarked["status"], "undecided");
}

#[test]
fn a_repair_keeps_the_students_spelling() {
    let results = problem("target.regex = '(0+1)*1(0+ε)'")
        .mark(["R = (0 | 1) 1 (0 | λ)", "$(0 \\cup 1)^* 1 0$"]);
    assert_eq!(
        results.map(|result| result["repair"].clone()),
        [
            json!("R = (0 | 1)*1 (0 | λ)"),
            json!("$(0 \\cup 1)^* 1(0\\cupε)$")
        ]
    );
}

/// How many of the wrong answers are repaired, and of how many. Every repair must be right and take no more edits than
/// `slips`, where that many were made.
fn repaired(scratch: &Scratch, answers: &[String], slips: u64) -> (usize, usize) {
    let wrong: Vec<_> = scratch
        .mark_all(answers)
        .into_iter()
        .filter(|result| result["status"] == "incorrect")
        .collect();
    let repairs: Vec<_> = wrong
        .iter()
        .filter(|result| result["edits"].as_u64().is_some_and(|edits| edits <= slips))
        .map(|result| text(&result["repair"]))
        .collect();
    assert!(
        repairs.is_empty()
            || scratch
                .mark_all(&repairs)
                .iter()
                .all(|result| result["status"] == "correct")
    );
    (repairs.len(), wrong.len())
}

fn slipped(text: &str, pieces: &[&str], roll: &mut impl FnMut(usize) -> usize) -> String {
    let mut characters: Vec<_> = text.chars().map(String::from).collect();
    let (at, piece) = (roll(characters.len()), pieces[roll(pieces.len())]);
    match roll(3) {
        0 => characters.insert(at, piece.to_owned()),
        _ if !pieces.contains(&characters[at].as_str()) => {}
        1 => drop(characters.remove(at)),
        _ => characters[at] = piece.chars().take(1).collect(),
    }
    characters.concat()
}

#[test]
fn slips_in_short_regexes_are_repaired() {
    let mut roll = dice(1);
    for (slips, least_percent) in [(1, 100), (2, 95), (3, 70)] {
        let (mut found, mut wrong) = (0, 0);
        for target in [
            "(0+1)*01(0+1)*",
            "1*(01*01*)*",
            "(1+01)*(0+ε)",
            "0(0+1)*0+0",
            "(0+1(01*0)*1)*",
            "0*(10*10*)*10*",
        ] {
            let answers: Vec<_> = (0..30)
                .map(|_| {
                    (0..slips).fold(target.to_owned(), |text, _| {
                        slipped(&text, &["0", "1", "*", "+", "0*", "+1"], &mut roll)
                    })
                })
                .collect();
            let counts = repaired(
                &problem(&format!("target.regex = '{target}'")),
                &answers,
                slips,
            );
            (found, wrong) = (found + counts.0, wrong + counts.1);
        }
        println!("{slips} slips: {found} of {wrong} repaired");
        assert!(
            wrong > 50 && 100 * found >= least_percent * wrong,
            "{slips} slips: {found} of {wrong}"
        );
    }
}

/// Model-written, after the ways in which these exercises are commonly misunderstood.
#[test]
fn most_misconceptions_are_repaired() {
    let exercises = [
        (
            "count('1') % 2 == 0",
            "(11)* (0*11)* (0+11)* 0*(11)*0* (0*10*10*)* 0*10*10* (10*1)* ((0+1)(0+1))*",
        ),
        (
            "not contains('00')",
            "(01)* 1*01* (1+10)* (01+10)* 1*(01)*1* (0+1)(01)* 1*0(11*0)*",
        ),
        (
            "count('0') >= 2",
            "00(0+1)* (0+1)*00(0+1)* 1*01*01* 0*1*0*1* (00+1)* 1*00*1*",
        ),
        (
            "starts('0') and ends('1')",
            "01 0*1* 0(01)*1 (01)* 0(0*+1*)1 00*11*",
        ),
        (
            "not ends('01')",
            "(0+1)*(00+10+11) (0+1)*0 (0+1)*(0+11) 1*0* (00+10+11)*",
        ),
        (
            "length % 3 == 0",
            "(000+111)* (0+1)(0+1)(0+1) (0*1*)(0+1) ((0+1)(0+1))*(0+1)",
        ),
        (
            "not contains('101')",
            "0*1*0* (0+11)* 0*(1+00)*0* (1+00)* 0*(100)*1*",
        ),
        (
            "count('1') <= 2",
            "0*10*10* 0*1*0*1* 0*+0*10*10* (0+1)(0+1)0*",
        ),
        (
            "count('01') == count('10')",
            "0(0+1)*0+1(0+1)*1 (010+101)* (01+10)* 0*+1* 0*1*0*",
        ),
    ];
    let counts = exercises.map(|(target, answers)| {
        let answers: Vec<_> = answers.split(' ').map(String::from).collect();
        repaired(
            &problem(&format!("target.where = \"{target}\"")),
            &answers,
            3,
        )
    });
    let (found, wrong) = counts
        .iter()
        .fold((0, 0), |sum, count| (sum.0 + count.0, sum.1 + count.1));
    println!("misconceptions: {found} of {wrong} repaired");
    assert!(wrong == 50 && 100 * found >= 70 * wrong, "{counts:?}");
}

#[test]
fn every_automaton_one_edit_from_right_is_repaired() {
    let arrows: Vec<_> = (0..10).map(|cell| (cell / 2, cell % 2, cell % 5)).collect();
    let written = |start: usize, accepting: &str, arrows: &[(usize, usize, usize)]| {
        format!(
            "start: r{start}\naccept: {accepting}\n{}",
            String::from_iter(
                arrows
                    .iter()
                    .map(|(from, symbol, to)| format!("r{from} {symbol} -> r{to}\n"))
            )
        )
    };
    let mut answers: Vec<_> = (1..5)
        .flat_map(|state| {
            [
                written(state, "r0", &arrows),
                written(0, &format!("r0, r{state}"), &arrows),
            ]
        })
        .collect();
    for (at, &(from, symbol, _)) in arrows.iter().enumerate() {
        let without = [&arrows[..at], &arrows[at + 1..]].concat();
        answers.push(written(0, "r0", &without));
        answers.extend((0..5).flat_map(|to| {
            [&without, &arrows]
                .map(|rest| written(0, "r0", &[&rest[..], &[(from, symbol, to)]].concat()))
        }));
    }
    for kind in ["dfa", "nfa"] {
        let (found, wrong) = repaired(
            &problem(&format!(
                "answer = '{kind}'\ntarget.where = 'value % 5 == 0'"
            )),
            &answers,
            1,
        );
        assert!(found == wrong && wrong > 90, "{kind}: {found} of {wrong}");
    }
}

#[test]
fn every_grammar_one_edit_from_right_is_repaired() {
    let mut roll = dice(2);
    for bodies in [["0S", "1A", "0A", "ε"], ["0S1", "A", "1A0", "ε"]] {
        let written = |bodies: &[String]| {
            format!(
                "S -> {} | {}\nA -> {} | {}",
                bodies[0], bodies[1], bodies[2], bodies[3]
            )
        };
        let right = bodies.map(String::from);
        let answers = (0..24).map(|_| {
            let (mut own, at) = (right.clone(), roll(4));
            own[at] = slipped(&own[at], &["0", "1", "S", "A"], &mut roll);
            written(&own)
        });
        let (found, wrong) = repaired(
            &problem(&format!("target.grammar = '''{}'''", written(&right))),
            &answers.collect::<Vec<_>>(),
            1,
        );
        assert!(found == wrong && wrong > 8, "{found} of {wrong}");
    }
}

#[test]
fn the_problem_says_what_an_unrefuted_answer_earns() {
    for (policy, score) in [
        ("credit", json!(1)),
        ("zero", json!(0)),
        ("review", json!(null)),
    ] {
        let keys = format!(
            "target.set = '{{ xy | |x| = |y|, x != y }}'\nbudget = 3_000_000\nunrefuted = '{policy}'"
        );
        let [result] =
            problem(&keys).mark(["S -> AB | BA; A -> XAX | 0; B -> XBX | 1; X -> 0 | 1"]);
        assert_eq!(
            (text(&result["status"]), &result["score"]),
            ("unrefuted", &score)
        );
    }
    let [result] =
        problem("target.where = \"count('0') == count('1')\"\nsolution = 'S -> 0S1S | 1S0S | ε'")
            .mark(["S -> SS | 0S1 | 1S0 | ε"]);
    assert_eq!(
        (text(&result["status"]), text(&result["method"])),
        ("correct", "balance")
    );
}
