//! What users stored with a release must open in every later one. tests/formats holds a course for each format
//! version; those files are never edited.

use std::path::Path;

use crate::support::{ROOT, Scratch, statuses};

#[test]
fn a_course_of_format_1_opens_whole() {
    let scratch = Scratch::new();
    scratch.copy(&Path::new(ROOT).join("tests/formats/1"), ".");
    scratch
        .run(&["export", "gradebook", "hw", "gradebook.csv"])
        .exits(0);
    assert_eq!(
        scratch.read("gradebook-filled.csv"),
        "Student,ID,Section,hw (1)\nOne,11,,5\nTwo,12,,1.57\n"
    );
    let run = scratch
        .run(&["grade", "--expect", "expected-marks.toml"])
        .exits(0);
    assert!(!run.err.contains("changed"), "{}", run.err);
    let sealed = scratch.json(&["grade", "sealed/hw.toml", "submissions/hw", "--no-reports"]);
    assert_eq!(
        statuses(&sealed["assignments"][0]),
        [
            "11: correct correct undecided",
            "12: incorrect incorrect undecided"
        ]
    );
}

#[test]
fn a_file_from_a_later_version_is_refused() {
    assert!(
        Scratch::with("format = 2\nnew_key = 1")
            .run(&["lint"])
            .exits(2)
            .err
            .contains("newer version")
    );
}
