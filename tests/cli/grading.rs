//! Grading a class: the reports, regrading, overrides and limits.

use serde_json::json;

use crate::support::{Scratch, codes, list, statuses, text};

#[test]
fn the_sample_course_is_graded_alike_on_any_number_of_threads() {
    let scratch = Scratch::sample_course();
    let before = scratch.tree("submissions");
    let [one, many] = [("1", "one"), ("5", "many")].map(|(jobs, out)| {
        scratch
            .run(&["grade", "--jobs", jobs, "--out", out])
            .exits(0)
            .out
    });
    assert_eq!(one, many);
    assert!(scratch.tree("one") == scratch.tree("many") && scratch.tree("submissions") == before);
    insta::assert_snapshot!("summary", one);
    insta::assert_snapshot!("grades", scratch.read("one/hw1/grades.csv"));
    let remarks = |name: &str| {
        String::from_iter(
            scratch
                .read(&format!("one/{name}.txt"))
                .lines()
                .filter(|line| !line.starts_with("    | ") || line.contains('^'))
                .map(|line| format!("{line}\n")),
        )
    };
    insta::assert_snapshot!(
        "feedback",
        [
            "hw1/feedback/s002",
            "hw1/feedback/s008",
            "hw3/feedback/s002",
            "hw4/feedback/s002"
        ]
        .map(remarks)
        .join("\n")
    );
    let results = scratch.read("one/hw1/results.json") + &scratch.read("one/hw5/results.json");
    for status in [
        "correct",
        "unrefuted",
        "incorrect",
        "invalid",
        "missing",
        "undecided",
    ] {
        assert!(
            results.contains(&format!("\"status\": \"{status}\"")),
            "{status}"
        );
    }
}

#[test]
fn check_exits_by_the_marks() {
    let scratch = Scratch::with_two_problems();
    for (sheet, code) in [
        ("q1: 0*\nq2: 1*", 0),
        ("q1: 0*\nq2: 1", 1),
        ("q1: 0*", 1),
        ("q1: 0*\nq2: 1^{99999}", 3),
    ] {
        scratch
            .write("a.txt", sheet)
            .run(&["check", "hw", "a.txt"])
            .exits(code);
    }
    scratch
        .write("a.txt", "q1: 0*")
        .run(&["check", "hw", "a.txt", "--fail-under", "50"])
        .exits(0);
    scratch.run(&["check", "hw", "absent.txt"]).exits(2);
}

#[test]
fn a_regrade_lists_changes_and_deletes_nothing() {
    let scratch = Scratch::with_two_problems();
    scratch
        .write("submissions/hw/s1.txt", "q1: 0\nq2: 1*")
        .write("reports/hw/mine.txt", "keep")
        .run(&["grade", "--pin", "pins.toml"])
        .exits(0);
    scratch.run(&["grade", "--expect", "pins.toml"]).exits(0);
    scratch.run(&["grade", "--fail-under", "60"]).exits(1);
    let run = scratch
        .write("submissions/hw/s1.txt", "q1: 0*\nq2: 1*")
        .run(&["grade", "--expect", "pins.toml"])
        .exits(1);
    assert_eq!(
        run.err
            .matches("hw s1 q1: incorrect 0/1 -> correct 1/1")
            .count(),
        2,
        "{}",
        run.err
    );
    assert_eq!(scratch.read("reports/hw/mine.txt"), "keep");
    scratch
        .run(&["grade", "hw", "--out", "submissions/hw"])
        .exits(2);
}

#[test]
fn an_override_holds_until_the_answer_changes() {
    let scratch = Scratch::with_two_problems();
    scratch
        .write("submissions/hw/s1.txt", "q1: 0\nq2: 1*")
        .grade(&[]);
    scratch.run(&["override", "hw", "s1", "q1", "2"]).exits(2);
    scratch
        .run(&[
            "override",
            "hw",
            "s1",
            "q1",
            "0.5",
            "--comment",
            "Close enough.",
        ])
        .exits(0);
    assert_eq!(
        scratch
            .write("submissions/hw/s1.txt", "q1: 0\r\n\r\nq2: 1")
            .grade(&[])["students"][0]["score"],
        0.5
    );
    assert!(
        scratch
            .read("reports/hw/feedback/s1.txt")
            .contains("Close enough.")
    );
    let results = scratch.write("submissions/hw/s1.txt", "q1: 00").grade(&[]);
    assert_eq!(
        (
            &results["students"][0]["score"],
            &results["attention"][0]["code"]
        ),
        (&json!(0), &json!("stale-override"))
    );
}

#[test]
fn past_the_budget_an_answer_is_undecided_unless_it_is_refuted() {
    let scratch =
        Scratch::with("budget = 3000\n[[problem]]\nid = 'q1'\ntarget.regex = '(0+1)*1(0+1)^{24}'");
    let [hard, wrong] = scratch.mark(["(0*1)^+(0+1)^{24}", "(0*1)^+(0+1)^{24} + 0"]);
    assert_eq!(
        (&hard["status"], &hard["score"]),
        (&json!("undecided"), &json!(null))
    );
    assert_eq!(
        (&wrong["status"], &wrong["wrongly_accepted"]),
        (&json!("incorrect"), &json!("0"))
    );
}

#[test]
fn a_counterexample_has_no_cap_on_its_length() {
    let [answer] =
        Scratch::with("[[problem]]\nid = 'q1'\ntarget.regex = '0*'").mark(["0* + 1^{5000}"]);
    assert_eq!(text(&answer["wrongly_accepted"]).len(), 5000);
}

#[test]
fn no_block_is_offered_for_a_kind_that_takes_none() {
    let scratch = Scratch::with("[[problem]]\nid = 'q1'\nask = 'thompson'\ngiven.regex = '0*'");
    let [answer] = scratch.mark(["start: p\naccept: q\np 0 -> q"]);
    assert_eq!(answer["status"], "incorrect");
    scratch.grade(&[]);
    let page = scratch.read("reports/hw/index.html");
    assert!(!page.contains("problem.mistake"), "{page}");
}

#[test]
fn like_mistakes_are_grouped_and_their_block_can_be_pasted() {
    let problem = "[[problem]]\nid = 'q1'\ntarget.regex = '0*'\n";
    let scratch = Scratch::with(problem);
    scratch.mark([
        "00*",
        "S -> 0S | 0",
        "start: p\naccept: q\np 0 -> q\nq 0 -> q",
        "(0+1)*1(0+1)^{30}",
    ]);
    scratch.grade(&[]);
    let blocks = scratch.read("reports/hw/mistakes.toml");
    assert!(
        blocks.contains("3 students made this mistake: wrongly rejects the empty word"),
        "{blocks}"
    );
    let pasted = blocks.replacen("credit = 0\nnote = \"\"", "credit = 0.5\nnote = 'No ε.'", 1);
    let results = scratch
        .write(
            "assignments/hw.toml",
            format!("alphabet = '01'\n{problem}{pasted}"),
        )
        .grade(&[]);
    assert_eq!(
        Vec::from_iter(
            list(&results["students"])
                .iter()
                .map(|student| student["score"].as_f64().unwrap())
        ),
        [0.5, 0.5, 0.5, 0.0]
    );
    assert!(codes(&results["students"][1]["answers"][0]).contains(&"expected-mistake"));
}

#[test]
fn unrefuted_answers_are_grouped_by_shape() {
    let scratch = Scratch::with(
        "budget = 3_000_000\n[[problem]]\nid = 'q1'\ntarget.set = '{ xy | |x| = |y|, x != y }'",
    );
    scratch.mark([
        "S -> AB | BA; A -> XAX | 0; B -> XBX | 1; X -> 0 | 1",
        "T -> PQ | QP; P -> 0 | YR; R -> PY; Q -> 1 | YQY; Y -> 1 | 0",
        "S -> AB | BA; A -> 0AX | 1AX | 0; B -> XBX | 1; X -> 0 | 1",
    ]);
    scratch.grade(&[]);
    let page = scratch.read("reports/hw/index.html");
    assert!(
        page.contains("2 students gave this shape") && page.contains("1 student gave this shape")
    );
}

#[test]
#[cfg(unix)]
fn student_text_stays_text_everywhere() {
    let scratch = Scratch::with_two_problems();
    // Among good arrows these lines are errors, where alone they would be an unknown notation.
    let hostile = "start: p\np 0 -> p\np 1 -> q\nq 0 -> p\n\
                   <script>alert(1)</script>\u{1b}[2J ##[error]x\n::error::y";
    for id in [
        "=cmd|' calc'!A0",
        "<img src=x>",
        "::stop-commands::z",
        "CON",
        "a",
        "A",
    ] {
        scratch
            .write(&format!("submissions/hw/{id}/q1.txt"), hostile)
            .write(
                &format!("submissions/hw/{id}/q2.txt"),
                "start: <b>&\naccept: <b>&\n<b>& 0 -> <b>&",
            );
    }
    let run = scratch
        .run(&[
            "grade",
            "--format",
            "github",
            "--also",
            "junit=reports/j.xml",
            "--also",
            "markdown=reports/s.md",
        ])
        .exits(0);
    let check = scratch.run(&["check", "hw", "submissions/hw/a"]).out;
    for output in [&run.out, &check] {
        assert!(
            !output.contains('\u{1b}') && !output.contains("##["),
            "{output}"
        );
        assert!(
            output
                .lines()
                .all(|line| !line.trim_start().starts_with("::")
                    || line.starts_with("::error file=")
                    || line.starts_with("::notice::"))
        );
    }
    assert_eq!(run.out.matches("::error file=").count(), 10);
    roxmltree::Document::parse(&scratch.read("reports/j.xml")).unwrap();
    let reports = scratch.tree("reports");
    assert_eq!(
        reports
            .iter()
            .filter(|(name, _)| name.ends_with(".txt"))
            .map(|(name, _)| name.to_lowercase())
            .collect::<std::collections::BTreeSet<_>>()
            .len(),
        6
    );
    for (name, content) in reports
        .into_iter()
        .map(|(name, bytes)| (name, String::from_utf8(bytes).unwrap()))
    {
        assert!(
            name.chars()
                .all(|c| c.is_ascii_alphanumeric() || "/._~-".contains(c))
                && !content.contains('\u{1b}'),
            "{name}"
        );
        let is_markup = [".html", ".md", ".xml"]
            .iter()
            .any(|end| name.ends_with(end));
        assert!(
            !is_markup
                || !["<script>alert", "<img", "<b>&"]
                    .iter()
                    .any(|raw| content.contains(raw)),
            "{name}"
        );
    }
    assert!(scratch.read("reports/hw/grades.csv").contains("\"'=cmd"));
}

#[test]
fn a_students_own_settings_count_for_nothing() {
    let scratch = Scratch::with_two_problems();
    scratch
        .write("grader.toml", "")
        .write("submissions/hw/s1/grader.toml", "points = 100")
        .write(
            "submissions/hw/s1/q1.toml",
            "file = '../../../assignments/hw.toml'",
        );
    assert_eq!(statuses(&scratch.grade(&[])), ["s1: undecided missing"]);
    if cfg!(unix) {
        assert!(
            scratch
                .shell("cd submissions/hw/s1 && grader check hw .")
                .out
                .contains("Score: 0 of 2")
        );
    }
}

#[test]
fn quoting_one_sign_of_a_grammar_does_not_make_ebnf_of_the_others() {
    let scratch = Scratch::new();
    scratch.write(
        "assignments/hw.toml",
        r#"
alphabet = ["a", "|", "+", "*", "(", ")", ";"]
[[problem]]
id = "q1"
target.grammar = '''E -> E "|" E | E "+" E | E "*" E | "(" E ")" | "a" ";"'''
"#,
    );
    let answers = scratch.mark([
        r#"E -> E "|" E | E + E | E * E | (E) | a;"#,
        "E' -> E' '|' E' | E' '+' E' | E' '*' E' | (E') | a;",
        // A sign that is quoted somewhere is EBNF where it is not.
        r#"E -> E ("|" | + | *) E | "(" E ")" | a;"#,
        r#"E -> E ("|" | "+" | "*") E | "(" E ")" | "a;";"#,
        r#"E -> E "|" E | E + E | (E) | a;"#,
        r#"E -> E "|" E | E + E | E * E | (E) | "a;""#,
        r#"E -> E "|" E | "(" E ")" | "a;""#,
    ]);
    assert_eq!(
        answers.each_ref().map(|answer| &answer["status"]),
        [
            "correct",
            "correct",
            "correct",
            "correct",
            "undecided",
            "undecided",
            "incorrect"
        ]
    );
}
