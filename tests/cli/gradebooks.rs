//! Filling in gradebooks. All names and numbers are synthetic.

use crate::rosters::{FULL, HALF, class, graded_with};
use crate::support::{Scratch, list, text};

/// `@` in the export is a cell that must become 1, and `%` one that must keep its 2.
fn assert_filled(files: [&str; 2], export: &str, encode: fn(&str) -> Vec<u8>) -> serde_json::Value {
    let scratch = Scratch::with_two_problems();
    scratch
        .write(&format!("submissions/hw/{}q1.txt", files[0]), "0*")
        .write(&format!("submissions/hw/{}q1.pdf", files[1]), "%PDF")
        .grade(&[]);
    let report = scratch
        .write(
            "book.csv",
            encode(&export.replace('@', "").replace('%', "2")),
        )
        .json(&["export", "gradebook", "hw", "book.csv"]);
    assert_eq!(
        std::fs::read(scratch.path("book-filled.csv")).unwrap(),
        encode(&export.replace('@', "1").replace('%', "2"))
    );
    assert_eq!(list(&report["held_back"]).len(), 1);
    report
}

#[test]
fn only_the_grade_cells_change() {
    let utf8 = |text: &str| text.into();
    let canvas = "Student,ID,SIS User ID,Section,Quiz (1),HW (2),Final Score\r\n    Points Possible,,,,9,2,\r\n\"One, Ü\",11,12,\"A\",3,@,\r\n\"Two, S\",12,11,A,,%,\r\nThree,13,,A,,%,";
    let report = assert_filled(["one_11_1_", "two_12_2_"], canvas, utf8);
    assert_eq!(text(&report["without_submission"][0]), "Three (13)");
    let moodle = "\u{feff}Identifier,\"Full name\",Grade,\"Maximum Grade\",\"Feedback comments\"\n\"Participant 71\",One,@,2.00,\"a\nb\"\n\"Participant 72\",Two,%,2.00,\n";
    assert_filled(
        [
            "One_71_assignsubmission_file_",
            "Two_72_assignsubmission_file_",
        ],
        moodle,
        utf8,
    );
    let blackboard = "\u{feff}\"Last Name\"\t\"Username\"\t\"HW [Total Pts: 2 Score] |66\"\r\n\"Ü\"\t\"one\"\t\"@\"\r\n\"T\"\t\"two\"\t\"%\"\r\n";
    let attempts = [
        "HW_one_attempt_2031-03-04-21-07-55_",
        "HW_two_attempt_2031-03-04-21-07-55_",
    ];
    assert_filled(attempts, blackboard, |text| {
        text.encode_utf16().flat_map(u16::to_le_bytes).collect()
    });
    let brightspace = "OrgDefinedId;Last Name;First Name;HW Points Grade <Numeric MaxPoints:2>;End-of-Line Indicator\n#1;Öne;S;@;#\n#2;Two;S;%;#\n";
    let folders = [
        "5-8 - S Öne - Mar 4, 2031 907 PM/",
        "6-8 - S Two - Mar 4, 2031 907 PM/",
    ];
    let report = assert_filled(folders, brightspace, |text| {
        encoding_rs::WINDOWS_1252.encode(text).0.into()
    });
    assert_eq!(list(&report["matched_by_name"]).len(), 2);
}

#[test]
fn lateness_scaling_and_doubtful_columns() {
    let scratch = Scratch::with_two_problems();
    let results = scratch
        .write("submissions/hw/one_LATE_11_1_a.txt", "q1: 0*\nq2: 1*")
        .write("submissions/hw/two_99_1_q1.txt", "0*")
        .grade(&["--late-penalty", "25"]);
    assert_eq!(
        Vec::from_iter(
            list(&results["students"])
                .iter()
                .map(|student| student["score"].as_f64().unwrap())
        ),
        [1.5, 1.0]
    );
    scratch.write(
        "book.csv",
        "Student;ID;Section;A (1);B (2)\nPoints Possible;;;10,00;10,00\nOne;11;;;\n",
    );
    assert!(
        scratch
            .run(&["export", "gradebook", "hw", "book.csv"])
            .exits(2)
            .err
            .contains("`A (1)` or `B (2)`")
    );
    let report = scratch.json(&[
        "export",
        "gradebook",
        "hw",
        "book.csv",
        "--column",
        "B",
        "--scale",
    ]);
    assert!(
        scratch.read("book-filled.csv").ends_with("One;11;;;7,5\n")
            && report["not_in_gradebook"][0] == "two (99)"
    );
    scratch
        .run(&[
            "export",
            "gradebook",
            "hw",
            "book.csv",
            "--column",
            "B",
            "--out",
            "book.csv",
        ])
        .exits(2);
}

#[test]
fn moodle_gets_a_page_for_each_participant() {
    let scratch = Scratch::with_two_problems();
    scratch
        .write(
            "submissions/hw/Student One_71_assignsubmission_file/q1.txt",
            "0*",
        )
        .grade(&[]);
    scratch.run(&["export", "moodle-feedback", "hw"]).exits(0);
    let mut zip =
        zip::ZipArchive::new(std::fs::File::open(scratch.path("hw-feedback.zip")).unwrap())
            .unwrap();
    let page = std::io::read_to_string(
        zip.by_name("Student One_71_assignsubmission_file_feedback.html")
            .unwrap(),
    )
    .unwrap();
    assert_eq!(page, scratch.read("reports/hw/feedback/71.html"));
}

/// `expected` is the filled file, with each new score between `«` and `»`.
#[track_caller]
fn assert_export(scratch: &Scratch, expected: &str, flags: &[&str]) -> serde_json::Value {
    let export: String = expected.split(['«', '»']).step_by(2).collect();
    scratch.write("book.csv", export);
    let report = scratch.json(&[&["export", "gradebook", "hw", "book.csv"], flags].concat());
    assert_eq!(
        scratch.read("book-filled.csv"),
        expected.replace(['«', '»'], "")
    );
    report
}

fn feedback_names(scratch: &Scratch) -> Vec<String> {
    scratch.run(&["export", "moodle-feedback", "hw"]).exits(0);
    let file = std::fs::File::open(scratch.path("hw-feedback.zip")).unwrap();
    let mut zip = zip::ZipArchive::new(file).unwrap();
    (0..zip.len())
        .map(|index| zip.by_index(index).unwrap().name().unwrap().to_string())
        .collect()
}

#[test]
fn an_id_fills_only_a_row_that_has_it_in_its_kind() {
    let book = |ann, bob| format!("Student,ID,SIS User ID,HW (1)\nAnn,5,7,{ann}\nBob,7,9,{bob}\n");
    let canvas = class(&[("bob_7_100_", FULL)]);
    canvas.grade(&[]);
    assert_export(&canvas, &book("", "«2»"), &[]);
    assert_export(&canvas, &book("", ""), &["--id-column", "SIS User ID"]);
    graded_with(&canvas, &book("", ""));
    assert_export(&canvas, &book("«0»", "«2»"), &[]);
    assert_export(&canvas, "Student ID,HW\n7,«0»\n9,«2»\n", &[]);

    let folders = class(&[("7/", FULL)]);
    folders.grade(&[]);
    assert_eq!(
        assert_export(&folders, &book("", ""), &[])["ambiguous"][0],
        "7"
    );
    assert_export(&folders, &book("«2»", ""), &["--id-column", "SIS User ID"]);
    assert_export(&folders, "Identifier,Grade\nParticipant 7,\n", &[]);
    graded_with(&folders, "sid\n7\n");
    assert_export(&folders, &book("«2»", ""), &[]);

    for prefix in [
        "Cy Fox_7_assignsubmission_file/",
        "7-9 - Cy Fox - Mar 4, 2031 907 PM/",
    ] {
        let other_platform = class(&[(prefix, FULL)]);
        other_platform.grade(&[]);
        assert_export(&other_platform, &book("", ""), &[]);
    }
}

#[test]
fn a_moodle_team_is_marked_and_answered_as_a_team() {
    let scratch = class(&[
        ("Team A_12_assignsubmission_file/", FULL),
        ("Default group_assignsubmission_file/", HALF),
    ]);
    let worksheet = |bob: &str| {
        format!(
            "Identifier,Full name,Group,Grade\nParticipant 11,Ann,Team A,«2»\n\
             Participant 12,Bob,Team B,{bob}\nParticipant 13,Cy,Team A,«2»\n\
             Participant 14,Di,Default group,«1»\n"
        )
    };
    let page = ["Team A_12_assignsubmission_file_feedback.html"];
    scratch.grade(&[]);
    assert_export(
        &scratch,
        "Identifier,Full name,Grade\nParticipant 12,Bob,\n",
        &[],
    );
    assert_export(&scratch, &worksheet(""), &[]);
    assert_eq!(feedback_names(&scratch), page);

    let roster = scratch.read("book.csv");
    graded_with(&scratch, &roster);
    assert_export(&scratch, &worksheet("«0»"), &[]);
    assert_eq!(feedback_names(&scratch), page);

    scratch.run(&["override", "hw", "13", "q1", "0"]).exits(0);
    graded_with(&scratch, &roster);
    let report = scratch.json(&["export", "gradebook", "hw", "book.csv"]);
    assert!(text(&report["warnings"][0]).contains("`Team A` have different scores"));
    let refusal = scratch
        .run(&["export", "moodle-feedback", "hw"])
        .exits(2)
        .err;
    assert!(refusal.contains("Team A have different marks"), "{refusal}");
}

#[test]
fn no_0_is_exported_while_work_is_unmatched() {
    let book = |ann, bob| format!("Student,ID,Section,HW (1)\nAnn,11,,{ann}\nBob,12,,{bob}\n");
    for (prefix, roster, ann) in [
        ("anon_aB3xZ_100_", "id,name\n11,Ann\n12,Bob\n", ""),
        ("anon_11_100_", "canvas user id\n12\n", ""),
        ("teama_11_100_", "id,name\n11,Ann\n12,Bob\n", "«2»"),
        // Only the gradebook shows that this is a group, or that someone is not in it.
        ("teama_11_100_", "id\n11\n12\n", "«2»"),
        ("cy_13_100_", "id,name\n12,Bob\n13,Cy\n", ""),
    ] {
        let scratch = class(&[(prefix, FULL)]);
        graded_with(&scratch, roster);
        let report = assert_export(&scratch, &book(ann, ""), &[]);
        let last = list(&report["absence_in_doubt"]).last().unwrap();
        assert!(text(last).contains("12"), "{prefix}: {report}");
        scratch
            .run(&["export", "gradebook", "hw", "book.csv", "--zero-absent"])
            .exits(0);
        assert!(scratch.read("book-filled.csv").ends_with("Bob,12,,0\n"));
    }

    let scratch = class(&[("teama_11_100_", FULL)]);
    graded_with(
        &scratch,
        "name,canvas_user_id,group_name\nAnn,11,Team A\nBob,12,Team A\n",
    );
    assert_export(&scratch, &book("«2»", "«2»"), &[]);
}

#[test]
fn worksheets_in_any_language_need_no_flags() {
    let people = class(&[("Ann Lee_11_assignsubmission_file/", HALF)]);
    let teams = class(&[("Team A_12_assignsubmission_file/", HALF)]);
    people.grade(&[]);
    teams.grade(&[]);
    for (header, word) in [
        (
            "ID,Vollständiger Name,Status,Gruppe,Bewertung,Bestwertung",
            "Teilnehmer/in",
        ),
        (
            "Identifiant,Nom complet,Statut,Groupe,Note,Note maximale",
            "Participant ",
        ),
        (
            "Identificador,Nombre completo,Estado,Grupo,Calificación,Calificación máxima",
            "Participante ",
        ),
        (
            "Identificador,Nome completo,Status,Grupo,Nota,Nota máxima",
            "Participante ",
        ),
        ("标识符,全名,状态,小组,成绩,最高成绩", "参与者"),
        (
            "Tunniste,Koko nimi,Tila,Ryhmä,Arvosana,Korkein arvosana",
            "Osallistuja ",
        ),
    ] {
        for (scratch, group) in [(&people, ""), (&teams, "Team A")] {
            let worksheet = format!(
                "{header}\n{word}11,Ann Lee,-,{group},«\"2,5\"»,\"5,00\"\n{word}12,Bob Ray,-,,,\"5,00\"\n"
            );
            let report = assert_export(scratch, &worksheet, &["--scale"]);
            assert!(list(&report["warnings"]).is_empty(), "{report}");
        }
    }

    let blind = class(&[("Teilnehmer in_11_assignsubmission_file/", FULL)]);
    blind.grade(&[]);
    let worksheet = "ID,Status,Bewertung,Bestwertung\nTeilnehmer/in11,-,«2»,\"10,00\"\n";
    let report = assert_export(&blind, worksheet, &[]);
    assert!(text(&report["warnings"][0]).contains("out of 10"));
}

#[test]
fn a_file_that_the_platform_would_misread_is_reported() {
    let scratch = class(&[("Ann_11_assignsubmission_file/", FULL)]);
    scratch.grade(&[]);
    let report = assert_export(&scratch, "Identifier;Grade\nParticipant 11;«2»\n", &[]);
    assert!(text(&report["warnings"][0]).contains("UTF-8 with commas"));
    scratch.write(
        "book.csv",
        "Identifier,Grade,Scale\nParticipant 11,,\"Fail\nPass\"\n",
    );
    let refusal = scratch
        .run(&["export", "gradebook", "hw", "book.csv"])
        .exits(2)
        .err;
    assert!(refusal.contains("graded on a scale"), "{refusal}");
}

#[test]
fn a_gradebook_that_was_edited_by_hand_keeps_its_maximum() {
    let canvas = class(&[("ann_11_100_", HALF)]);
    canvas.grade(&[]);
    let book = |maximum| format!("HW (1),Student,ID\n{maximum},Points Possible,\n«5»,Ann,11\n");
    for maximum in ["1.00E+01", "１０"] {
        assert_export(&canvas, &book(maximum), &["--scale"]);
    }
    let report = assert_export(&canvas, &book("#N/A").replace('5', "1"), &[]);
    assert!(text(&report["warnings"][0]).contains("`#N/A`, is not a number"));

    let moodle = class(&[("Ann Lee_11_assignsubmission_file/", FULL)]);
    moodle.grade(&[]);
    let worksheet = "Identifier,Full name,Grade\nParticipant 11,Lee\u{a0}Ann,«2»\n\
                     Participant 12,Bob Ray,\nTotal,,\n";
    assert_export(&moodle, worksheet, &[]);
}

#[test]
fn each_cell_that_is_left_has_its_own_reason() {
    let scratch = Scratch::with_two_problems();
    for student in ["ann", "cy", "di", "late/cy"] {
        scratch.write(&format!("submissions/hw/{student}.txt"), "q1: 0*\nq2: 1*");
    }
    scratch
        .write("submissions/hw/bob/q1.pdf", "%PDF")
        .grade(&[]);
    scratch.write("book.csv", "id,hw\nann,EX\nbob,\ncy,\ndi,\n");
    let export = ["export", "gradebook", "hw", "book.csv"];

    let summary = scratch.run(&export).exits(0).out;
    for reason in [
        "they are excused:\n  ann\n",
        "settles it):\n  bob\n",
        "their id too:\n  cy\n",
    ] {
        assert!(summary.contains(reason), "{summary}");
    }
    assert_eq!(list(&scratch.json(&export)["held_back"]).len(), 3);
    assert_eq!(
        scratch.read("book-filled.csv"),
        "id,hw\nann,EX\nbob,\ncy,\ndi,2\n"
    );
}

#[test]
fn an_absent_student_with_a_mark_is_not_listed_as_given_zero() {
    let scratch = Scratch::with_two_problems();
    scratch
        .write("submissions/hw/ann.txt", "q1: 0*\nq2: 1*")
        .write("book.csv", "id,hw\nann,\nbob,\ncy,\n")
        .grade(&["--roster", "book.csv"]);
    scratch.run(&["override", "hw", "bob", "q1", "1"]).exits(0);
    scratch.grade(&["--roster", "book.csv"]);
    let report = scratch.json(&["export", "gradebook", "hw", "book.csv"]);
    assert_eq!(report["zero_for_absence"], serde_json::json!(["cy"]));
    assert_eq!(
        scratch.read("book-filled.csv"),
        "id,hw\nann,2\nbob,1\ncy,0\n"
    );
}
