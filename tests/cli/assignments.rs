//! What assignments may say, and what is said when they are wrong.

use crate::support::{Scratch, list, text};

fn lint(problems: &[&str], code: i32) -> String {
    let complaints = problems.iter().map(|problem| {
        Scratch::with(&format!("[[problem]]\nid = 'q1'\n{problem}"))
            .run(&["lint", "--strict"])
            .exits(code)
            .err
    });
    complaints.collect::<String>().replace('\\', "/")
}

#[test]
fn errors_have_a_place_and_a_cause() {
    let problems = [
        "targt.regex = '0*'",
        "target.regex = '(0+2)*'",
        "target = '0*'",
        "target.regex = '0'\nanswer = 'dfs'",
        "target.regex = '0'\npoints = -1",
        "target.file = 'absent.jff'",
        "target.use = 'even'",
        "target.use = 'a'\n[languages]\na.star.use = 'a'",
        "target.where = \"cont('0') > 1\"",
        "target.where = \"count('0') == count('1')\"\nanswer = 'dfa'",
        "target.regex = '0*'\nexamples.reject = ['00']",
        "target.regex = '0*'\nsolution = '00*'",
        "target.regex = '0'\n[[problem]]\nid = 'Q01'\ntarget.regex = '1'",
        "ask = 'law'\nlaw = 'R ∩ S = ∅'",
        "target.regex = \"0",
    ];
    insta::assert_snapshot!(lint(&problems, 2));
}

#[test]
fn lint_warns_of_what_no_one_means() {
    let problems = [
        "target.where = 'length < 0'",
        "target.regex = '(0*1*)*'",
        "target.where = 'value % 5 == 0'\nanswer = 'dfa'\nmax_states = 4",
        "target.regex = '01'\nanswer = 'grammar'\nrequire = ['cnf', 'gnf']",
        "target.set = '{ xy | |x| = |y|, x != y }'\nanswer = 'grammar'\nsolution = 'S -> AB | BA; A -> XAX | 0; B -> XBX | 1; X -> 0 | 1'",
    ];
    insta::assert_snapshot!(lint(&problems, 1));
}

#[test]
fn a_mistake_in_any_assignment_stops_the_run_before_grading() {
    let scratch = Scratch::sample_course();
    assert!(scratch.run(&["lint", "--strict"]).exits(0).err.is_empty());
    scratch
        .write("assignments/hw9.toml", "titel = 'x'")
        .run(&["grade"])
        .exits(2);
    assert!(!scratch.path("reports").exists());
}

#[test]
fn a_small_budget_for_answers_does_not_fail_the_solution() {
    let problem = "budget = 100\nask = 'pump'\ntarget.grammar = 'S -> 0S1 | ε'\nsolution = 'word: 0^N 1^N; pump: 2'";
    assert_eq!(lint(&[problem], 0), "");
}

#[test]
fn every_language_key_means_what_it_says() {
    for (target, answer) in [
        ("{ words = ['', '01'] }", "ε+01"),
        (
            "{ union = [{ regex = '0' }, { star = { words = ['1'] } }] }",
            "0+1*",
        ),
        (
            "{ intersection = [{ where = \"starts('0')\" }, { where = 'length == 2' }] }",
            "00+01",
        ),
        (
            "{ concat = [{ grammar = 'S -> 0S1 | ε' }, { regex = '1' }] }",
            "S -> 0S1 | 1",
        ),
        (
            "{ difference = [{ regex = '0*' }, { words = [''] }] }",
            "00*",
        ),
        (
            "{ reverse = { complement = { regex = '0(0+1)*' } } }",
            "ε+(0+1)*1",
        ),
        (
            "{ image = { of = { alphabet = 'abc', regex = 'a*bc' }, map = { a = '01', b = '', c = '1' } } }",
            "(01)*1",
        ),
        (
            "{ image = { of = { regex = '0*1' }, map = { 0 = '11', 1 = '0' } } }",
            "(11)*0",
        ),
        (
            "{ preimage = { of = { regex = '(ab)*' }, map = { 0 = 'ab', 1 = '' } } }",
            "(0+1)*",
        ),
        (
            "{ preimage = { of = { alphabet = 'ab', regex = '(ab)*' }, map = { 0 = 'a', 1 = 'ba' } } }",
            "ε",
        ),
        ("{ file = 'parts/zeros.toml' }", "0*"),
        (
            "{ accept_by = 'empty-stack', pda = \"start: p\\nbottom: Z\\np 0, Z -> p, ZZ\\np 1, Z -> p, ε\" }",
            "S -> 0SS | 1",
        ),
    ] {
        let scratch = Scratch::with(&format!("[[problem]]\nid = 'q1'\ntarget = {target}"));
        scratch
            .write("assignments/parts/zeros.toml", "file = 'zeros.txt'")
            .write("assignments/parts/zeros.txt", "S -> S0 | ε");
        assert_eq!(scratch.mark([answer])[0]["status"], "correct", "{target}");
    }
}

#[test]
fn the_innermost_setting_wins_and_long_symbols_are_spaced() {
    let scratch = Scratch::new();
    scratch.write(
        "grader.toml",
        "points = 7\nsyntax = 'posix'\nalphabet = 'ab'",
    );
    scratch.write(
        "assignments/hw.toml",
        "alphabet = ['if', 'else']\n[[problem]]\nid = 'q1'\ntarget.regex = 'if+ else?'\nfeedback = 'verdict'",
    );
    let [answer] = scratch.mark(["if+"]);
    assert_eq!(
        (
            answer["max_score"].as_u64(),
            answer["wrongly_rejected"].as_str()
        ),
        (Some(7), Some("if else"))
    );
}

#[test]
fn a_small_budget_is_for_answers_and_not_for_the_staffs_own_work() {
    let scratch = Scratch::with(
        "budget = 1\n[[problem]]\nid = 'q1'\nanswer = 'dfa'\nrequire = ['minimal']\n\
         target.where = 'value % 3 == 0'",
    );
    scratch.run(&["lint", "--strict"]).exits(0);
    assert!(scratch.run(&["solve", "hw"]).exits(0).out.contains("start"));
    let sealed = scratch.run(&["seal", "hw"]).exits(0).out;
    assert!(!sealed.contains("ask = \"staff\""), "{sealed}");
}

#[test]
fn lint_reports_every_failed_example_of_every_problem() {
    let scratch = Scratch::with(
        "[[problem]]\nid = 'q1'\ntarget.regex = '0*'\nexamples = { accept = ['1', '0', '01'], reject = ['00'] }\n\
         [[problem]]\nid = 'q2'\ntarget.regex = '1'\n\
         [[problem]]\nid = 'q3'\nask = 'words'\ntarget.regex = '1*'\nexamples.out = ['11']",
    );
    let run = scratch.run(&["lint", "--format", "json"]).exits(2);
    let results = run.json();
    let errors = list(&results["assignments"][0]["errors"]);
    let faults = [
        "rejects `1`",
        "rejects `01`",
        "accepts `00`",
        "accepts `11`",
    ];
    assert_eq!(errors.len(), faults.len(), "{}", run.err);
    for (error, fault) in errors.iter().zip(faults) {
        assert!(text(error).contains(fault), "{error}");
        assert!(run.err.contains(fault), "{}", run.err);
    }
    assert_eq!(scratch.run(&["lint"]).out, "hw: has 4 errors\n");
}

#[test]
fn lint_warns_of_a_posix_dot_that_is_also_a_symbol() {
    let warnings = |alphabet: &str, keys: &str| {
        let scratch = Scratch::with(&format!(
            "[[problem]]\nid = 'q1'\nsyntax = 'posix'\nalphabet = '{alphabet}'\n{keys}"
        ));
        let run = scratch.write("assignments/t.txt", "0.1").run(&["lint"]);
        run.exits(0).err.matches("is also a symbol").count()
    };
    for keys in [
        "target.regex = '0+.1+'",
        "target.file = 't.txt'",
        "target.star.regex = '0.1'",
        "target.where = \"contains('0.1')\"",
        "target.regex = '0Σ'\nsolution = '0.'",
        "target.regex = '0'\n[[problem.mistake]]\ntarget.regex = '0.'\ncredit = 0",
        "ask = 'thompson'\ngiven.regex = '0.'",
    ] {
        assert_eq!(warnings("01.", keys), 1, "{keys}");
        assert_eq!(warnings("01", keys), 0, "{keys}");
    }
    assert_eq!(warnings("01.", r"target.regex = '0\.1[.]Σ'"), 0);
}

#[test]
fn a_stated_bottom_makes_a_pda_of_moves_that_could_be_arrows() {
    let scratch = Scratch::with("[[problem]]\nid = 'q1'\ntarget.grammar = 'S -> 0S | 0S1 | ε'");
    let pda = "start: p\naccept: p q\nbottom: Z\np 0, ε -> p, 0\np 1, 0 -> q, ε\nq 1, 0 -> q, ε";
    let [answer] = scratch.mark([pda]);
    assert_eq!(answer["score"], answer["max_score"], "{answer}");
}
