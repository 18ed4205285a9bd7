//! Which problem is it for, and is everything that was handed in accounted for?

use crate::support::{Scratch, codes, flags, list, statuses};

const PICTURE: &str = "\u{89}PNG, as good as";

/// Each case is one student's files, and their statuses for q1 (`0*`) and q2 (`1*`).
#[track_caller]
fn assert_all(cases: &[(&[(&str, &str)], &str)]) {
    let scratch = Scratch::with_two_problems();
    for (index, (files, _)) in cases.iter().enumerate() {
        for (name, content) in *files {
            scratch.write(&format!("submissions/hw/s{index:02}/{name}"), content);
        }
    }
    let found = statuses(&scratch.grade(&["--layout", "students"]));
    let mut faults = Vec::new();
    for ((files, expected), found) in cases.iter().zip(&found) {
        if !found.ends_with(&format!(": {expected}")) {
            faults.push(format!("{files:?} gives {found}, not {expected}"));
        }
    }
    assert!(
        faults.is_empty() && found.len() == cases.len(),
        "\n{}",
        faults.join("\n")
    );
}

#[test]
fn content_outranks_a_files_name() {
    assert_all(&[
        (
            &[("q2.md", "Name\n## q1\n0*\n## q2\n1")],
            "correct incorrect",
        ),
        (&[("q2.txt", "q1: 0*\nq2: 1*")], "correct correct"),
        (&[("q1.txt", "1) 0*\n2) 1*")], "correct correct"),
        (&[("hw-2.txt", "Name\n1. 0*\n2. 1")], "correct incorrect"),
        (&[("q1.txt", "0*\n## q2\n1*")], "correct correct"),
        (&[("hw1.md", "## q2\n1*")], "missing correct"),
        // The name and the heading disagree, so neither problem can be failed.
        (&[("q1.txt", "## q2\n1*")], "undecided correct"),
        // States that are called like problems are no headings.
        (
            &[(
                "q1.txt",
                "start: q1\naccept: q1\nq1 0 -> q1\nq1 1 -> q2\nq2 0 -> q2",
            )],
            "correct missing",
        ),
    ]);
}

#[test]
fn a_number_that_may_be_a_suffix_can_confirm_but_not_fail() {
    assert_all(&[
        (&[("hw-1.txt", "0*")], "correct undecided"),
        (&[("hw-1.txt", "1*")], "undecided undecided"),
        (
            &[("hw-1.txt", "0"), ("hw-2.txt", "1*")],
            "incorrect correct",
        ),
        (&[("solution1.pdf", PICTURE)], "undecided undecided"),
        (
            &[("q2-1.txt", "1"), ("q1 (2).txt", "0*")],
            "correct incorrect",
        ),
    ]);
}

#[test]
fn nothing_is_missing_while_something_is_unclaimed() {
    assert_all(&[
        (
            &[("q1.txt", "0*"), ("other.txt", "1*")],
            "correct undecided",
        ),
        (
            &[("a.md", "## q1\n0*\n## Problem 3\n1*")],
            "correct undecided",
        ),
        (
            &[("a.md", "## q1\n0*\nZweite Aufgabe:\n(1*")],
            "undecided undecided",
        ),
        (
            &[("a.md", "## q1\n0*\nand for the second one I have 1*")],
            "correct undecided",
        ),
        (
            &[("a.toml", "q1 = '0*'\nsecond = '1*'")],
            "correct undecided",
        ),
        (
            &[("q1.txt", "0*"), ("README.md", "## q2\n1*")],
            "correct undecided",
        ),
        (
            &[
                ("a.md", "## q1\n0*\n## q2\nsee the photo"),
                ("IMG_7.jpg", PICTURE),
            ],
            "correct undecided",
        ),
    ]);
}

#[test]
fn a_problem_that_was_plainly_skipped_is_missing() {
    assert_all(&[
        (
            &[(
                "a.md",
                "# Homework 1\n**Name:** A. Student\n20314567\n\n## q1\n0*",
            )],
            "correct missing",
        ),
        (&[("a.md", "## q1\n(0*\n\n## q2\n")], "invalid missing"),
        (
            &[("a.toml", "name = 'A. Student'\nq1 = '0*'")],
            "correct missing",
        ),
        (
            &[("q1.txt", "0*"), ("q1.png", PICTURE), ("empty.txt", "\n")],
            "correct missing",
        ),
        (
            &[("q1.txt", "0*"), ("README.md", "Put your answers here.")],
            "correct missing",
        ),
    ]);
}

#[test]
fn a_picture_may_hold_what_typed_text_lacks_but_a_screenshot_does_not() {
    let jflap = "<structure><type>re</type><expression>0</expression></structure>";
    assert_all(&[
        (&[("q1.txt", "0"), ("q1.png", PICTURE)], "undecided missing"),
        (
            &[("q1.jff", jflap), ("q1.png", PICTURE)],
            "incorrect missing",
        ),
    ]);
}

#[test]
fn the_files_of_a_students_ci_are_not_answers() {
    let scratch = Scratch::with("[[problem]]\nid = 'q1'\ntarget.regex = '0*'");
    scratch
        .run(&["init", "submissions/hw/s1", "--ci", "github", "--student"])
        .exits(0);
    scratch
        .run(&[
            "seal",
            "hw",
            "--out",
            "submissions/hw/s1/assignments/hw.toml",
        ])
        .exits(0);
    scratch
        .run(&["seal", "hw", "--out", "submissions/hw/s1/hw.toml"])
        .exits(0);
    scratch.write(
        "submissions/hw/s1/bin/grader",
        b"\x7fELF\0\0\0".repeat(500_000),
    );
    let untouched = scratch.grade(&[]);
    assert_eq!(
        (statuses(&untouched), flags(&untouched)),
        (vec!["s1: missing".to_owned()], vec![])
    );
    let answered = scratch.write("submissions/hw/s1/mine.txt", "0*").grade(&[]);
    assert_eq!(
        (statuses(&answered), flags(&answered)),
        (vec!["s1: correct".to_owned()], vec![])
    );
}

#[test]
fn what_was_typed_into_blackboard_is_never_dropped() {
    let scratch = Scratch::with_two_problems();
    let stock = "There is no student submission text data for this assignment.";
    for (user, typed, comment) in [
        ("a", "<p>0+1</p>", "None."),
        ("b", stock, "My answer is 0*"),
        ("c", stock, "Thanks for the extension."),
    ] {
        let receipt = format!(
            "Name: S ({user})\n\nSubmission Field:\n{typed}\n\nComments:\n{comment}\n\nFiles:\nNone.\n"
        );
        scratch.write(
            &format!("submissions/hw/HW_{user}_attempt_2031-03-04-21-07-55.txt"),
            receipt,
        );
    }
    assert_eq!(
        statuses(&scratch.grade(&[])),
        [
            "a: undecided undecided",
            "b: undecided undecided",
            "c: missing missing"
        ]
    );
}

#[test]
fn the_student_is_told_where_the_answer_may_be() {
    let results = Scratch::with_two_problems()
        .write("submissions/hw/s1.txt", "1*\n## q1\n0*")
        .grade(&[]);
    let answer = &results["students"][0]["answers"][1];
    assert_eq!(codes(answer), ["unclaimed"]);
    assert_eq!(
        answer["messages"][0]["text"],
        "no answer was found under the heading `## q2` or in a file named `q2`, but it may be in \
         the text above the first heading of `s1.txt`"
    );
}

#[test]
fn endless_headings_are_listed_briefly() {
    let headings = String::from_iter((3..20_000).map(|number| format!("## q{number}\n0\n")));
    let results = Scratch::with_two_problems()
        .write(
            "submissions/hw/s1.txt",
            format!("## q1\n0*\n{headings}## q2\n1*"),
        )
        .grade(&[]);
    assert_eq!(statuses(&results), ["s1: correct undecided"]);
    assert_eq!(list(&results["students"][0]["unused_files"]).len(), 101);
}

#[test]
fn staff_are_warned_of_patterns_in_the_class() {
    let warnings = |answers: &[&str]| {
        let scratch = Scratch::with("[[problem]]\nid = 'q1'\ntarget.regex = '0*'");
        scratch.mark_all(answers);
        flags(&scratch.grade(&["--no-reports"])).join(" ")
    };
    assert_eq!(
        warnings(&["00*", "0*0", "S -> 0S | 0", "1"]),
        "doubtful-target"
    );
    assert_eq!(warnings(&["00*", "0*0", "S -> 0S | 0", "0*"]), "");
    // These share their counterexample, but not their language.
    assert_eq!(warnings(&["0", "00", "000", "0000"]), "");
    assert_eq!(warnings(&["a*", "b*", "(a", "0*"]), "many-unread");
    assert_eq!(warnings(&["a*", "b*", "0*", "0*"]), "");
}
