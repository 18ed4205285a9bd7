//! Whole documents: what is read out of them, and what the student is told.

use crate::support::{Scratch, codes, dice, flags, list, statuses};

fn article(body: &str) -> String {
    format!("\\documentclass{{article}}\n\\begin{{document}}\n{body}\n\\end{{document}}\n")
}

#[test]
fn feedback_quotes_the_reading_and_its_place() {
    let scratch = Scratch::with_two_problems();
    let body = "\\section*{Problem 1}\nZeros only, so\n\\[ (0 \\cup \\epsilon)^* 0 \\]";
    scratch.write("hw.tex", article(body));
    let told = scratch.run(&["check", "hw", "hw.tex"]).out;
    let quotation = "Your answer, in hw.tex at line 5, as it was read:\n    | (0+ε)*0\n";
    assert!(
        told.contains("q1: incorrect") && told.contains(quotation),
        "{told}"
    );
}

#[test]
fn the_advice_to_an_undecided_student_settles_the_answer() {
    let scratch = Scratch::with("[[problem]]\nid = 'q1'\ntarget.regex = '0*'");
    let [unsure, boxed, announced] = scratch.mark([
        "Either $0^*$ or $1^*$ will do here.",
        "Either $0^*$ or $\\boxed{1^*}$ will do here.",
        "Either $0^*$ or $1^*$ will do here.\nFinal answer: 0*",
    ]);
    assert_eq!(unsure["status"], "undecided");
    assert!(codes(&unsure).contains(&"how-to-settle"), "{unsure}");
    assert_eq!(
        (&boxed["status"], &announced["status"]),
        (&"incorrect".into(), &"correct".into())
    );
}

#[test]
fn a_files_name_may_give_the_problem_and_its_items_the_parts() {
    let scratch = Scratch::with(
        "[[problem]]\nid = 'q2a'\ntarget.regex = '0*'\n[[problem]]\nid = 'q2b'\ntarget.regex = '1*'",
    );
    scratch.write("submissions/hw/s1/problem2.txt", "a) 0*\nb) 1");
    assert_eq!(statuses(&scratch.grade(&[])), ["s1: correct incorrect"]);
}

#[test]
fn input_reaches_only_the_same_submission_and_is_covered_by_the_fingerprint() {
    let scratch = Scratch::with_two_problems();
    let body = "\\section*{Problem 1}\\input{first}\n\\section*{Problem 2}\\input{../s2/q2}";
    scratch.write("submissions/hw/s1/main.tex", article(body));
    scratch.write("submissions/hw/s2/q2.tex", "$1^*$");
    let [right, wrong] = ["$0^*$", "$0$"].map(|answer| {
        scratch
            .write("submissions/hw/s1/first.tex", answer)
            .grade(&[])
    });
    assert_eq!(
        statuses(&right),
        ["s1: correct undecided", "s2: missing correct"]
    );
    assert!(!flags(&right).contains(&"unused-files"), "{right}");
    let [right, wrong] = [right, wrong].map(|results| results["students"][0]["answers"][0].clone());
    assert_eq!(
        (&wrong["status"], &wrong["file"]),
        (&"incorrect".into(), &"first.tex".into())
    );
    assert_ne!(right["fingerprint"], wrong["fingerprint"]);
}

#[test]
fn the_tools_read_a_document_as_check_does() {
    let scratch = Scratch::new();
    scratch.write(
        "a.tex",
        article("Every word ends in a one:\n\\[ (0 \\cup 1)^* 1 \\]"),
    );
    scratch.write(
        "a.md",
        "My grammar is this one.\n\n```\nS -> 0S | 1S | 1\n```\n",
    );
    scratch.run(&["compare", "a.tex", "a.md"]).exits(0);
    scratch.run(&["compare", "S -> a(b|c)", "ab+ac"]).exits(0);
}

#[test]
fn no_mixture_of_markup_makes_the_grader_fail() {
    const PIECES: [&str; 44] = [
        "\n",
        "\n",
        "\n\n",
        " ",
        "## q1",
        "# q2: ",
        "q1:",
        "1. ",
        "(1) ",
        "(a) ",
        "2.1 ",
        "一、",
        "第二题",
        "（2）",
        "Problem 2",
        "Answer: ",
        "**Solution:**",
        "$",
        "$$",
        "\\[",
        "\\]",
        "```",
        "`",
        "~~",
        "<!--",
        "-->",
        "\\boxed{",
        "}",
        "\\begin{tabular}",
        "\\end{tabular}",
        "\\item ",
        "\\section{",
        "\\\\",
        "|p|q|",
        "|-|-|",
        "0*",
        " = ",
        "S → 0S",
        "p 0 -> q",
        "start: p",
        "ε",
        "the expression is ",
        "是",
        "![](a)",
    ];
    let scratch = Scratch::with_two_problems();
    let mut roll = dice(14);
    for student in 0..600 {
        let text = String::from_iter((0..roll(30)).map(|_| PIECES[roll(PIECES.len())]));
        let name = ["hw.md", "q1.txt", "hw.tex", "hw.html"][student % 4];
        scratch.write(&format!("submissions/hw/s{student:03}/{name}"), text);
    }
    let results = scratch.grade(&["--layout", "students"]);
    assert_eq!(list(&results["students"]).len(), 600);
    assert!(!flags(&results).contains(&"internal-error"));
}

#[test]
fn what_a_course_may_well_allow_is_no_zero() {
    let scratch = Scratch::with("[[problem]]\nid = 'q1'\ntarget.regex = '00*11*+1'");
    let answers = scratch.mark(["0+1+|1", "state 0 1\nq0* q0 q1\nq1 q1 q1", "0+1"]);
    assert_eq!(
        answers.map(|answer| answer["status"].clone()),
        ["undecided", "undecided", "incorrect"]
    );
}
