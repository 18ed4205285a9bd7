//! The TA's tools. Their output as people read it is tested in docs/tools.md.

use serde_json::json;

use crate::support::{Scratch, list, text};

#[test]
fn every_conversion_reads_back_as_the_same_language() {
    let scratch = Scratch::new();
    for language in [
        "(0+1)*01+ε",
        "start: p, q\naccept: r\np 0 -> r\nq ε -> p\nr 1 -> q",
        "S -> S01 | 1",
        "∅",
        "not contains('101')",
    ] {
        for kind in [
            "regex",
            "enfa",
            "nfa",
            "dfa",
            "min-dfa",
            "right-linear",
            "left-linear",
            "grammar",
            "cnf",
            "pda",
        ] {
            let is_finite_automaton = kind.ends_with("fa");
            for format in ["text", "jflap", "table", "graphviz", "tikz"]
                .into_iter()
                .take(if is_finite_automaton { 5 } else { 2 })
            {
                let run = scratch.run(&[
                    "convert",
                    language,
                    "--to",
                    kind,
                    "--format",
                    format,
                    "--out",
                    "copy",
                    "--alphabet",
                    "01",
                ]);
                if (language, kind, format) == ("∅", "regex", "jflap") {
                    assert!(run.exits(2).err.contains("cannot say ∅"));
                } else {
                    assert_eq!(
                        scratch
                            .run(&["compare", language, "copy", "--alphabet", "01"])
                            .code,
                        0,
                        "{language} as {kind}: {}",
                        scratch.read("copy")
                    );
                }
            }
        }
    }
}

#[test]
fn a_grammar_goes_to_a_pda_and_back() {
    let scratch = Scratch::new();
    for grammar in ["S -> aSbS | ε", "E -> E+T | T\nT -> (E) | x"] {
        for (kind, from, to) in [
            ("pda", grammar, "pda.txt"),
            ("grammar", "pda.txt", "back.txt"),
            ("cnf", grammar, "cnf.txt"),
        ] {
            scratch
                .run(&["convert", from, "--to", kind, "--out", to])
                .exits(0);
            scratch.run(&["compare", grammar, to]).exits(0);
        }
    }
}

#[test]
fn a_pda_that_pushes_for_ever_neither_hangs_nor_loses_words() {
    let pda = "start: p\naccept: q\np ε, ε -> p, X\np ε, ε -> q, ε\nq a, XX -> q, ε";
    assert_eq!(
        Scratch::new().json(&["words", pda, "-n", "3"])["words"],
        json!(["", "a", "aa"])
    );
    assert_eq!(
        Scratch::new().json(&["run", pda, "aaa", "b"])["runs"][1]["accepted"],
        false
    );
}

#[test]
fn info_has_the_agreed_shape() {
    let info = Scratch::new().json(&[
        "info",
        "start: p\naccept: p, q\np b -> p\np a -> q\nq b -> p",
    ]);
    let expected = json!({"kind": "dfa", "alphabet": ["a", "b"], "empty": false, "finite": false, "minimal_states": 3, "count_by_length": [1, 2, 3, 5, 8, 13, 21, 34, 55, 89, 144]});
    expected
        .as_object()
        .unwrap()
        .iter()
        .for_each(|(key, value)| assert_eq!(&info[key], value));
    assert!(Scratch::new().json(&["info", "S -> aSb | ε"])["minimal_states"].is_null());
}

#[test]
fn working_comes_in_markdown_and_latex() {
    let steps = |method: &str, format| {
        Scratch::new()
            .run(&[
                "convert",
                "start: p\naccept: q\np a -> q\nq b -> q",
                method,
                "--format",
                format,
            ])
            .exits(0)
            .out
    };
    insta::assert_snapshot!(
        steps("--steps=kleene-table", "markdown") + &steps("--steps=remove-epsilon", "latex")
    );
}

#[test]
fn regexes_come_out_as_a_person_would_write_them() {
    for regex in [
        "(0+1)*101(0+1)*",
        "1(0+1)*0",
        "(0+1)*1(0+1)(0+1)",
        "(0+10*1)*",
    ] {
        let scratch = Scratch::new();
        scratch
            .run(&["convert", regex, "--to", "min-dfa", "--out", "dfa.txt"])
            .exits(0);
        assert_eq!(
            scratch
                .run(&["convert", "dfa.txt", "--to", "regex"])
                .out
                .trim(),
            regex
        );
    }
}

#[test]
fn a_batch_answers_each_line_whatever_the_others_hold() {
    let scratch = Scratch::new();
    let run = scratch
        .write(
            "pairs.tsv",
            "1\ta*\t(a*)*\r\n\n2\ta*\t(a\n3\ta*\ta*|b\nbroken\n5\ta*\taa*\n",
        )
        .run(&["compare", "--batch", "pairs.tsv"])
        .exits(2);
    insta::assert_snapshot!(run.out + &run.err);
}

#[test]
fn counts_are_exact_and_samples_follow_their_seed() {
    let scratch = Scratch::new();
    assert_eq!(
        scratch.json(&["words", "(a+b)*", "--count", "--length", "100"])["count"],
        "1267650600228229401496703205376"
    );
    let sample = |seed| {
        scratch.json(&[
            "words",
            "S -> aSbS | ε",
            "--sample",
            "20",
            "--length",
            "12",
            "--seed",
            seed,
        ])["words"]
            .take()
    };
    assert!(sample("1") == sample("1") && sample("1") != sample("2"));
    scratch
        .run(
            &[
                vec!["run", "S -> aSbS | ε"],
                list(&sample("1")).iter().map(text).collect(),
            ]
            .concat(),
        )
        .exits(0);
}

#[test]
fn what_cannot_be_done_says_why() {
    let scratch = Scratch::new();
    for (arguments, code, cause) in [
        (&["info", "absent.jff"][..], 2, "there is no file"),
        (&["law", "R∩S = S∩R"], 2, "sound only for union"),
        (
            &["convert", "count('0') == count('1')", "--to", "dfa"],
            3,
            "may not be regular",
        ),
        (
            &[
                "convert",
                "(a+b)*a(a+b)^{40}",
                "--to",
                "dfa",
                "--budget",
                "100000",
            ],
            3,
            "budget",
        ),
        (
            &["run", "0*", "2", "--alphabet", "01"],
            2,
            "not in the alphabet",
        ),
    ] {
        assert!(
            scratch.run(arguments).exits(code).err.contains(cause),
            "{arguments:?}"
        );
    }
}

#[test]
fn every_command_has_help_with_an_example_and_is_in_the_man_page() {
    let scratch = Scratch::new();
    let (help, man, completions) = (
        scratch.run(&["--help"]).exits(0).out,
        scratch.run(&["man"]).out,
        scratch.run(&["completions", "bash"]).out,
    );
    insta::assert_snapshot!(help);
    let commands = help
        .lines()
        .skip_while(|line| *line != "Commands:")
        .skip(1)
        .take_while(|line| !line.starts_with("  help"));
    for command in commands
        .filter(|line| !line.starts_with("   "))
        .filter_map(|line| line.split_whitespace().next())
    {
        assert!(
            scratch
                .run(&[command, "--help"])
                .out
                .contains(&format!("  grader {command}")),
            "{command}"
        );
        assert!(
            man.contains(&format!("GRADER {}", command.to_uppercase()))
                && completions.contains(command),
            "{command}"
        );
    }
}

#[test]
#[cfg(unix)]
fn a_closed_pipe_is_not_a_crash() {
    let run = Scratch::new()
        .shell("{ grader words '(a+b)*' -n 50000; echo \"exit $?\" >&2; } | head -n 1");
    assert_eq!((&run.out[..], &run.err[..]), ("ε\n", "exit 0\n"));
}
