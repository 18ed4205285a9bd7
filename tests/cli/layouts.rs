//! Whose work is it? All names and numbers are synthetic.

use crate::support::{Scratch, flags, statuses, text, zip};

const SHEET: &str = "## q1\n0*\n## q2\n1*\n";

/// The layout, then each student's statuses, then the codes of what needs attention. A file's
/// content follows from its name: the right answer to the problem that it names, or else to both.
fn found(names: &[&str], arguments: &[&str]) -> String {
    let scratch = Scratch::with_two_problems();
    for name in names {
        let content = match () {
            () if name.contains("q1") => "0*",
            () if name.contains("q2") => "1*",
            () => SHEET,
        };
        scratch.write(&format!("submissions/hw/{name}"), content);
    }
    let results = scratch.grade(&[&["--no-reports"], arguments].concat());
    let students = statuses(&results)
        .join(", ")
        .replace("correct", "+")
        .replace("missing", "-");
    format!(
        "{}; {students}; {}",
        text(&results["layout"]),
        flags(&results).join(" ")
    )
}

#[track_caller]
fn assert_all(cases: &[(&[&str], &str)]) {
    let mut faults = Vec::new();
    for (names, expected) in cases {
        let found = found(names, &[]);
        if found != *expected {
            faults.push(format!("{names:?}\n   gives {found}\n  and not {expected}"));
        }
    }
    assert!(faults.is_empty(), "\n{}", faults.join("\n"));
}

#[test]
fn numbers_are_canvas_ids_only_if_the_class_bears_that_out() {
    assert_all(&[
        (&["tess_2026_10_03.txt"], "students; tess_2026_10_03: + +; "),
        (
            &["ida_10_4_2026.txt", "tess_11_3_2026.txt"],
            "students; ida_10_4_2026: + +, tess_11_3_2026: + +; ",
        ),
        (
            &["ida_301_2_hw.txt", "tess_301_2_hw.txt"],
            "students; ida_301_2_hw: + +, tess_301_2_hw: + +; ",
        ),
        (
            &["a.txt", "b.txt", "c_11_12_x.txt"],
            "students; a: + +, b: + +, c_11_12_x: + +; ",
        ),
        (
            &["ann_2026_99310_hw.txt", "bob_4821_99311_hw.txt"],
            "canvas; 2026: + +, 4821: + +; ",
        ),
        (
            &["team_1_4821_99310_hw.txt", "team_2_4822_99311_hw.txt"],
            "canvas; 4821: + +, 4822: + +; ",
        ),
        (&["ann_4821_99310_20231234_hw.txt"], "canvas; 4821: + +; "),
        (
            &["ann_4821_99310_hw.txt", "bob_4822_99311_hw.txt", "cy.txt"],
            "canvas; 4821: + +, 4822: + +, cy: + +; doubtful-layout",
        ),
    ]);
}

#[test]
fn one_id_with_two_names_is_never_one_student() {
    assert_all(&[
        (
            &[
                "Ann_12_assignsubmission_file/q1.txt",
                "Team A_12_assignsubmission_file/q2.txt",
            ],
            "moodle; Ann/12: + -, Team A/12: - +; alike-names",
        ),
        (
            &[
                "HW_1_a_lee_attempt_2031-03-04-21-07-55_q1.txt",
                "HW_1_b_lee_attempt_2031-03-04-21-07-55_q2.txt",
            ],
            "blackboard; a_lee: + -, b_lee: - +; ",
        ),
        (
            &["sec1/s1/q1.txt", "sec1/s2/q1.txt", "sec2/s1/q2.txt"],
            "sections; s2: + -, sec1/s1: + -, sec2/s1: - +; alike-names",
        ),
    ]);
}

#[test]
fn wrappers_and_sections_are_not_students() {
    assert_all(&[
        (
            &["CS 301 A/ann.txt", "CS 301 A/bob.txt"],
            "students; ann: + +, bob: + +; ",
        ),
        (
            &["x/y/ann/q1.txt", "x/y/bob/q1.txt", "x/README.md"],
            "students; ann: + -, bob: + -; ",
        ),
        (
            &["A/ann_q1.txt", "A/bob_q2.txt", "B/cy_q1.txt"],
            "sections; ann: + -, bob: - +, cy: + -; ",
        ),
        (
            &["mon/ann.txt", "mon/bob.txt", "tue/ann.txt"],
            "sections; bob: + +, mon/ann: + +, tue/ann: + +; alike-names",
        ),
        (&["Week 3/ann/q1.txt"], "students; ann: + -; "),
        (
            &["mon/ann.txt", "mon/bob.txt", "tue/cy.txt"],
            "sections; ann: + +, bob: + +, cy: + +; ",
        ),
        (
            &["ann.txt", "bob.txt", "cy.txt", "late/di.txt"],
            "sections; ann: + +, bob: + +, cy: + +, di: + +; ",
        ),
        (
            &[
                "A/a_101_901_hw.txt",
                "A/b_102_902_hw.txt",
                "B/c_103_903_hw.txt",
            ],
            "sections; 101: + +, 102: + +, 103: + +; ",
        ),
        (
            &["q1/ann.txt", "q1/bob.txt", "q2/ann.txt"],
            "problems; ann: + +, bob: + -; ",
        ),
    ]);
}

#[test]
fn a_students_own_folders_are_not_students() {
    assert_all(&[
        (
            &["ann/draft/q1.txt", "ann/final/q1.txt"],
            "students; ann: + -; ",
        ),
        (
            &["ann/even_q1.txt", "ann/odd_q2.txt"],
            "students; ann: + +; ",
        ),
        (
            &["ann/hw1/q1.txt", "bob/hw1/q1.txt"],
            "students; ann: + -, bob: + -; ",
        ),
        (
            &[
                "ann/alpha/q1.txt",
                "ann/beta/q1.txt",
                "bob/alpha/q1.txt",
                "bob/beta/q1.txt",
            ],
            "students; ann: + -, bob: + -; ",
        ),
        (
            &["ann/ann.txt", "ann/ann-v2.txt", "bob/bob.txt"],
            "students; ann: + +, bob: + +; ",
        ),
        (
            &["ann.txt", "bob.txt", "x/cy.txt", "x/di.txt"],
            "students; ann: + +, bob: + +, x: + +; doubtful-layout",
        ),
    ]);
}

#[test]
fn spellings_are_merged_only_aloud() {
    assert_all(&[
        (
            &["Tess Oko_q1.txt", "tess-oko q2.txt"],
            "students; tess-oko: + +; merged-names",
        ),
        (
            &["tess_hw_q1.txt", "q2_tess.txt"],
            "students; tess: + +; merged-names",
        ),
        (
            &["tess.txt", "tess (1).txt", "ida (1).txt"],
            "students; ida: + +, tess: + +; merged-names",
        ),
        (
            &["Tess_q1.txt", "tess_q1.txt"],
            "students; Tess: + -, tess: + -; alike-names",
        ),
        (
            &["hw.txt", "hw (1).txt"],
            "students; hw: + +, hw (1): + +; ",
        ),
        (
            &["ann.txt", "ann_v2.txt", "ann_p.txt"],
            "students; ann: + +, ann_p: + +; merged-names",
        ),
        (&["s-1.txt", "s-2.txt"], "students; s-1: + +, s-2: + +; "),
        (
            &["p01.txt", "p02.txt", "p03.txt"],
            "students; p01: + +, p02: + +, p03: + +; ",
        ),
        (
            &["tess_q1_dfa.txt", "tess_q2-1.txt"],
            "students; tess: + +; ",
        ),
    ]);
}

#[test]
fn a_flag_states_the_layout() {
    let halves = ["x/ann/q1.txt", "x/bob/q2.txt", "y/cy/q1.txt"];
    assert_eq!(found(&halves, &[]), "students; x: + +, y: + -; ");
    assert_eq!(
        found(&halves, &["--layout", "sections"]),
        "sections; ann: + -, bob: - +, cy: + -; "
    );
    assert_eq!(
        found(&["a_101_901_hw.txt"], &["--layout", "students"]),
        "students; a_101_901_hw: + +; "
    );
    assert_eq!(
        found(&["x/a_2026_10_hw.txt"], &["--layout", "canvas"]),
        "canvas; 2026: + +; "
    );

    let scratch = Scratch::with_two_problems();
    scratch.write("submissions/hw/ann.txt", SHEET);
    let told = scratch.run(&["grade", "--no-reports"]).exits(0).err;
    assert_eq!(
        told,
        "hw: found 1 student in folders or files named for their students (--layout students)\n"
    );
    let refused = scratch.run(&["grade", "--layout", "moodle"]).exits(2).err;
    assert!(refused.contains("is not a Moodle download"), "{refused}");
}

#[test]
fn names_in_a_zip_may_be_in_cp437_or_another_code_page() {
    let placeholders = zip(&[
        ("M?ller.txt", SHEET.as_bytes()),
        ("Nu%ez.txt", SHEET.as_bytes()),
        ("@@@@.txt", SHEET.as_bytes()),
    ]);
    let mut bytes = placeholders;
    for (placeholder, written) in [
        (&b"M?ller"[..], &b"M\x81ller"[..]),
        (b"Nu%ez", b"Nu\xa4ez"),
        (b"@@@@", b"\xd1\xa7\xc9\xfa"),
    ] {
        while let Some(start) = bytes
            .windows(placeholder.len())
            .position(|window| window == placeholder)
        {
            bytes[start..start + written.len()].copy_from_slice(written);
        }
    }
    let results = Scratch::with_two_problems()
        .write("class.zip", bytes)
        .grade(&["class.zip"]);
    assert_eq!(
        statuses(&results),
        [
            "Müller: correct correct",
            "Nuñez: correct correct",
            "学生: correct correct"
        ]
    );
}
