//! Filling in gradebooks. All names and numbers are synthetic.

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
