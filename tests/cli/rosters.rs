//! Matching a class to a roster. All names and numbers are synthetic.

use serde_json::Value;

use crate::support::{Scratch, flags, list, text};

/// Answers that earn 1 and 2 points.
pub const HALF: &str = "q1: 0*\nq2: 0";
pub const FULL: &str = "q1: 0*\nq2: 1*";

pub fn class(sheets: &[(&str, &str)]) -> Scratch {
    let scratch = Scratch::with_two_problems();
    for (prefix, answers) in sheets {
        scratch.write(&format!("submissions/hw/{prefix}answers.txt"), answers);
    }
    scratch
}

pub fn graded_with(scratch: &Scratch, roster: &str) -> Value {
    scratch
        .write("class.csv", roster)
        .grade(&["--roster", "class.csv"])
}

/// Each student as `id name score`, with `?` for a score that is not settled.
fn scores(results: &Value) -> Vec<String> {
    let line = |student: &Value| {
        let score = match student.get("pending") {
            Some(_) => "?".to_owned(),
            None => student["score"].to_string(),
        };
        let name = student["name"].as_str().unwrap_or("-");
        format!("{} {name} {score}", text(&student["id"]))
    };
    list(&results["students"]).iter().map(line).collect()
}

#[track_caller]
fn assert_graded(sheets: &[(&str, &str)], roster: &str, expected: &[&str], codes: &[&str]) {
    let results = graded_with(&class(sheets), roster);
    assert_eq!(scores(&results), expected, "{roster}");
    assert_eq!(flags(&results), codes, "{roster}");
}

const CROSSED_IDS: &str = "Student,ID,SIS User ID\nAnn,5,7\nBob,7,9\n";
const UNMATCHED: &[&str] = &["not-on-roster", "absence-in-doubt"];

#[test]
fn an_id_matches_only_in_a_column_of_its_kind() {
    assert_graded(
        &[("bob_7_100_", FULL)],
        CROSSED_IDS,
        &["5 Ann 0", "7 Bob 2"],
        &[],
    );
    assert_graded(
        &[("cy_9_100_", FULL)],
        CROSSED_IDS,
        &["5 Ann ?", "7 Bob ?", "9 cy 2"],
        UNMATCHED,
    );
    let gradescope = class(&[("submission_1/", FULL)]);
    gradescope.write(
        "submissions/hw/submission_metadata.yml",
        "submission_1:\n  :submitters:\n  - :name: Ann\n    :sid: '7'\n",
    );
    assert_eq!(
        scores(&graded_with(&gradescope, CROSSED_IDS)),
        ["7 Ann 2", "9 Bob 0"]
    );
}

#[test]
fn an_id_that_could_be_two_people_is_nobodys() {
    let settled = "Student,ID,SIS User ID,Platform ID\nAnn,5,7,7\nBob,7,9,\n";
    assert_graded(&[("7/", FULL)], settled, &["7 Ann 2", "9 Bob 0"], &[]);
    let codes = ["ambiguous-id", "absence-in-doubt"];
    assert_graded(
        &[("7/", FULL)],
        CROSSED_IDS,
        &["5 Ann ?", "7 - 2", "9 Bob ?"],
        &codes,
    );
    assert_graded(
        &[("bob_7_100_", FULL)],
        "id,name\n7,Ann\n9,Bob\n",
        &["7 bob 2", "9 Bob ?", "roster-line-2 Ann ?"],
        &codes,
    );
    assert_graded(
        &[("5/", FULL), ("ann/", HALF)],
        "name,sid,username\nAnn,5,ann\n",
        &["5 - 2", "ann - 1", "roster-line-2 Ann ?"],
        &codes,
    );
}

#[test]
fn a_moodle_participant_number_is_no_user_id() {
    let ann = [("Ann Lee_7_assignsubmission_file/", FULL)];
    assert_graded(
        &ann,
        "id,name\n7,Bob Ray\n8,Ann Lee\n",
        &["7 Ann Lee 2", "roster-line-2 Bob Ray 0"],
        &["matched-by-name"],
    );
    assert_graded(
        &ann,
        "id\n7\n",
        &["7 Ann Lee 2", "roster-line-2 - ?"],
        UNMATCHED,
    );
}

#[test]
fn a_moodle_team_reaches_its_members() {
    let teams = [
        ("Team A_12_assignsubmission_file/", FULL),
        ("Default group_assignsubmission_file/", HALF),
    ];
    assert_graded(
        &teams,
        "Identifier,Full name,Group\nParticipant 11,Ann,Team A\nParticipant 12,Bob,Team B\n\
         Participant 13,Cy,Team A\nParticipant 14,Di,Default group\n",
        &["11 Ann 2", "12 Bob 0", "13 Cy 2", "14 Di 1"],
        &[],
    );
    assert_graded(
        &teams[..1],
        "Identifier,Full name\nParticipant 12,Bob\n",
        &["12 Team A 2", "roster-line-2 Bob ?"],
        UNMATCHED,
    );
}

#[test]
fn a_canvas_group_reaches_its_members() {
    let roster = "name,canvas_user_id,user_id,login_id,group_name\nAnn Lee,11,12,al,Team A\n\
                  Bob Ray,12,11,br,Team A\nCy Fox,13,14,cf,Team B\n";
    let group = [("teama_11_100_", FULL)];
    assert_graded(
        &group,
        roster,
        &["11 Ann Lee 2", "12 Bob Ray 2", "13 Cy Fox 0"],
        &[],
    );
    let alone = [("leeann_11_100_", FULL)];
    assert_graded(
        &alone,
        roster,
        &["11 Ann Lee 2", "12 Bob Ray 0", "13 Cy Fox 0"],
        &[],
    );
    assert_graded(
        &group,
        "id,name\n11,Ann Lee\n12,Bob Ray\n",
        &["11 Ann Lee 2", "12 Bob Ray ?"],
        &["unknown-team", "absence-in-doubt"],
    );
}

#[test]
fn nobody_gets_0_while_work_is_unmatched() {
    let scratch = class(&[("anon_aB3xZ_100_", FULL)]);
    graded_with(&scratch, CROSSED_IDS);
    let grades = scratch.read("reports/hw/grades.csv");
    assert!(
        grades.contains("\n5,\"Ann\",\"\",\"\",\"\",\"\",2,2\n"),
        "{grades}"
    );
    let summary = scratch.run(&["grade", "hw", "--roster", "class.csv"]).out;
    assert!(
        summary.contains("no score rather than 0: `5` and `7`"),
        "{summary}"
    );

    let brightspace = [("5-8 - Bob Ray - Mar 4, 2031 907 PM/", FULL)];
    assert_graded(
        &brightspace,
        "OrgDefinedId,First Name,Last Name\n#5,Robert,Ray\n",
        &["5 Robert Ray ?", "5-8 Bob Ray 2"],
        UNMATCHED,
    );
    assert_graded(
        &brightspace,
        "OrgDefinedId,Name,Platform ID\n#5,Robert Ray,5-8\n#6,Cy Fox,\n",
        &["5-8 Robert Ray 2", "6 Cy Fox 0"],
        &[],
    );
}

#[test]
fn ids_survive_a_spreadsheet() {
    for id in [
        "1234",
        "1234.0",
        "1,234",
        "'001234",
        "=\"001234\"",
        "1234,00",
    ] {
        let roster = format!("id;name\n{id};Lee, Ann\n");
        assert_graded(&[("001234/", FULL)], &roster, &["001234 Lee, Ann 2"], &[]);
    }
    assert_graded(
        &[("007/", FULL)],
        "id,name\n7,Ann\n007,Bob\n",
        &["007 Bob 2", "7 Ann 0"],
        &[],
    );

    let scratch = class(&[("123456789012/", FULL)]);
    scratch.write("class.csv", "id,name\n1.23457E+11,Ann\n");
    let error = scratch
        .run(&["grade", "hw", "--roster", "class.csv"])
        .exits(2)
        .err;
    assert!(
        error.contains("class.csv:2: a spreadsheet has rounded"),
        "{error}"
    );
}

#[test]
fn a_classroom_50_download_is_graded_afresh() {
    let download = |folders: [&str; 2]| {
        let scratch = class(&[(folders[0], FULL), (folders[1], HALF)]);
        scratch.write("submissions/hw/scores.csv", "username,score\n");
        for folder in folders {
            for file in ["result.json", "results.json", ".git/HEAD"] {
                scratch.write(&format!("submissions/hw/{folder}{file}"), "{\"score\": 9}");
            }
        }
        scratch
    };
    let results = download(["cs-1-hw-user-a/", "cs-1-hw-user-b/"]).grade(&[]);
    assert_eq!(scores(&results), ["user-a - 2", "user-b - 1"]);
    assert!(flags(&results).is_empty());

    // The assignment goes by another name there, so the folders share even `group-`.
    let teams = download(["cs-regex-group-1/", "cs-regex-group-2/"]);
    assert_eq!(scores(&teams.grade(&[])), ["group-1 - 2", "group-2 - 1"]);
    let results = graded_with(&teams, "id,name,team\n1,Ann,2\n2,Bob,1\n3,Cy,1\n");
    assert_eq!(scores(&results), ["1 Ann 1", "2 Bob 2", "3 Cy 2"]);
}

#[test]
#[cfg(unix)]
fn the_classroom_50_recipe_reads_only_the_staffs_files() {
    let scratch = Scratch::with_two_problems();
    if scratch.shell("command -v python3").code != 0 {
        eprintln!("skipped: the recipe needs python3");
        return;
    }
    let (_, rest) = include_str!("../../docs/platforms.md")
        .split_once("```python\n")
        .unwrap();
    let (recipe, _) = rest.split_once("```").unwrap();
    let forged = "alphabet = '01'\n[[problem]]\nid = 'q2'\npoints = 50\ntarget.regex = '0'";
    scratch
        .write("staff/autograder.py", recipe)
        .write(
            "staff/grader",
            format!("#!/bin/sh\nexec '{}' \"$@\"", crate::support::GRADER),
        )
        .write("staff/grader.toml", "")
        .write("staff/hw1.toml", scratch.read("assignments/hw.toml"))
        .write("checkout/answers.txt", HALF)
        .write("checkout/hw1.toml", forged)
        .write("checkout/assignments/hw1.toml", forged)
        .write("checkout/grader.toml", "points = 50")
        .write("checkout/result.json", "{\"score\": 50}");
    let run = || scratch.shell("cd checkout; CLASSROOM=cs python3 ../staff/autograder.py");
    run().exits(0);
    let result: Value = serde_json::from_str(&scratch.read("checkout/result.json")).unwrap();
    assert_eq!([&result["score"], &result["max-score"]], [1, 2], "{result}");
    assert_eq!(result["classroom"], "cs");

    scratch.write("staff/hw1.toml", "not an assignment");
    run().exits(1);
    assert!(!scratch.path("checkout/result.json").exists());
}

#[test]
fn an_override_of_a_teams_mark_reaches_its_members_and_not_its_namesake() {
    let scratch = class(&[("Team A_12_assignsubmission_file/", HALF)]);
    scratch.grade(&[]);
    scratch.run(&["override", "hw", "12", "q2", "0.5"]).exits(0);
    let roster = "Identifier,Full name,Group\nParticipant 11,Ann,Team A\n\
                  Participant 12,Bob,Team B\nParticipant 13,Cy,Team A\n";
    assert_eq!(
        scores(&graded_with(&scratch, roster)),
        ["11 Ann 1.5", "12 Bob 0", "13 Cy 1.5"]
    );
}

#[test]
fn a_members_override_never_reaches_the_team_with_that_number() {
    let scratch = class(&[
        ("Team A_12_assignsubmission_file/", HALF),
        ("Team B_13_assignsubmission_file/", HALF),
    ]);
    let roster =
        "Identifier,Full name,Group\nParticipant 11,Ann,Team A\nParticipant 12,Bob,Team B\n";
    graded_with(&scratch, roster);
    scratch.run(&["override", "hw", "12", "q2", "1"]).exits(0);
    assert_eq!(
        scores(&graded_with(&scratch, roster)),
        ["11 Ann 1", "12 Bob 2"]
    );
    let without_roster = scratch.grade(&[]);
    assert_eq!(scores(&without_roster), ["12 Team A 1", "13 Team B 1"]);
    assert_eq!(flags(&without_roster), ["stray-override"]);
}

#[test]
fn plain_names_reach_their_students_and_teams() {
    let roster = "id,name,group\ntess,Tess,Team A\nida,Ida,Team A\n";
    assert_graded(
        &[("Team A/", FULL)],
        roster,
        &["ida Ida 2", "tess Tess 2"],
        &[],
    );
    assert_graded(
        &[("hw_tess/", FULL), ("ida_2026_10_03/", HALF)],
        roster,
        &["hw_tess Tess 2", "ida_2026_10_03 Ida 1"],
        &[],
    );
    assert_graded(
        &[("tess/", FULL), ("", "")],
        roster,
        &["answers - 0", "ida Ida ?", "tess Tess 2"],
        &["not-on-roster", "absence-in-doubt", "unused-files"],
    );
    let numbered = graded_with(
        &class(&[("1/", FULL), ("2/", HALF)]),
        "id,name,group\n1,Ann,2\n2,Bob,1\n",
    );
    assert_eq!(flags(&numbered), ["ambiguous-id", "absence-in-doubt"]);
}

#[test]
fn a_loose_answer_keeps_the_absent_from_a_zero() {
    let scratch = class(&[("ann/", FULL)]);
    scratch.write("submissions/hw/q1.txt", "0*");
    let results = graded_with(&scratch, "id,name\nann,Ann\nbob,Bob\n");
    assert_eq!(scores(&results), ["ann Ann 2", "bob Bob ?"]);
}

#[test]
fn export_warns_of_an_edited_assignment_and_of_another_class() {
    let scratch = class(&[("dee/", FULL)]);
    graded_with(&scratch, "id,username,name\n8,dee,Dee Dropped\n");
    let warnings = |row: &str| {
        scratch.write("book.csv", format!("Student,ID,Section,hw (55)\n{row}\n"));
        let run = scratch.run(&["export", "gradebook", "hw", "book.csv"]);
        run.exits(0).err
    };
    assert_eq!(warnings("Dee Dropped,8,A,"), "");
    assert!(warnings("Cy Cee,9,A,").contains("another class"));

    let assignment = scratch.read("assignments/hw.toml");
    scratch.write("assignments/hw.toml", assignment.replace('\n', "\r\n"));
    assert_eq!(warnings("Dee Dropped,8,A,"), "");
    scratch.write("assignments/hw.toml", assignment.replace("0*", "00*"));
    assert!(warnings("Dee Dropped,8,A,").contains("has been edited"));
}

#[test]
fn export_spares_a_strangers_row_and_a_mark_that_is_there() {
    let scratch = class(&[("dee/", FULL)]);
    graded_with(
        &scratch,
        "id,username,name\n8,dee,Dee Dropped\n5,ann,Ann Ash\n",
    );
    let gradebook = "Student,ID,Section,hw (55)\nAnn Ash,5,A,1\nCy Cee,8,A,1.5\n";
    scratch.write("book.csv", gradebook);
    scratch
        .run(&["export", "gradebook", "hw", "book.csv"])
        .exits(0);
    assert_eq!(scratch.read("book-filled.csv"), gradebook);

    scratch.write("book.csv", gradebook.replace("Cy Cee", "Dee Dropped"));
    let told = scratch.json(&["export", "gradebook", "hw", "book.csv"]);
    assert_eq!(
        (&told["filled"], list(&told["absence_contradicted"]).len()),
        (&1.into(), 1)
    );
}
