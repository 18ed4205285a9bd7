//! The class downloads of course platforms. All names and numbers are synthetic.

use serde_json::Value;

use crate::support::{Scratch, list, statuses, text, zip};

/// Each student in a line. The download must give the same results zipped, unpacked, and inside a wrapper.
fn graded(files: &[(&str, &str)]) -> Vec<String> {
    let scratch = Scratch::with_two_problems();
    files.iter().for_each(|(name, content)| {
        _ = scratch
            .write(&format!("plain/{name}"), content)
            .write(&format!("outer/download/{name}"), content)
    });
    scratch.write(
        "all.zip",
        zip(&Vec::from_iter(
            files
                .iter()
                .map(|(name, content)| (*name, content.as_bytes())),
        )),
    );
    let [results, zipped, wrapped] =
        ["plain", "all.zip", "outer"].map(|path| scratch.grade(&[path, "--no-reports"]));
    assert!(
        results == zipped && results == wrapped,
        "{results}\n{zipped}\n{wrapped}"
    );
    let facts = |student: &Value| {
        format!(
            "{} {}{}",
            text(&student["platform"]),
            student["name"].as_str().unwrap_or("-"),
            if student["late"] == true { " late" } else { "" }
        )
    };
    list(&results["students"])
        .iter()
        .zip(statuses(&results))
        .map(|(student, line)| format!("{} {line}", facts(student)))
        .collect()
}

#[test]
fn canvas() {
    let students = graded(&[
        ("onestudent_LATE_11_901_q1.txt", "0*"),
        ("onestudent_LATE_11_902_q2-1.txt", "1*"),
        (
            "onestudent_12_text.html",
            "<h1>Homework: Student One</h1><div><p>q1: 0*</p><p>q2: 1</p></div>",
        ),
        ("anon_x7Zq_903_q1.txt", "0*"),
        ("twostudent_13_link.html", "<a href='elsewhere'>here</a>"),
    ]);
    let expected = [
        "canvas onestudent late 11: correct correct",
        "canvas onestudent 12: correct incorrect",
        "canvas twostudent 13: undecided undecided",
        "canvas - x7Zq: correct missing",
    ];
    assert_eq!(students, expected);
}

#[test]
fn moodle() {
    let students = graded(&[
        ("Student One_71_assignsubmission_file/sub/q1.txt", "0*"),
        (
            "Student One_71_assignsubmission_onlinetext/onlinetext.html",
            "<p>q2: 1*</p>",
        ),
        ("Student One_72_assignsubmission_file_/q1.txt", "0"),
        ("Student Ü_73_assignsubmission_file_q2.txt", "1*"),
    ]);
    assert_eq!(
        students,
        [
            "moodle Student One 71: correct correct",
            "moodle Student One 72: incorrect missing",
            "moodle Student Ü 73: missing correct"
        ]
    );
}

#[test]
fn blackboard() {
    let receipt = "Name: Student One (s_one)\r\nAssignment: HW\r\nDate Submitted: today\r\n\r\nSubmission Field:\r\n<p>q2: 1*</p>\r\n\r\nComments:\r\nq1: none\r\n\r\n\
        Files:\r\n\tOriginal filename: q1.txt\r\n\tFilename: HW_s_one_attempt_2031-03-05-09-00-00_x9.txt\r\n";
    let students = graded(&[
        (
            "HW_s_one_attempt_2031-03-04-21-07-55.txt",
            "Name: Student One (s_one)\n\nSubmission Field:\nThere is no student submission text data for this assignment.\n",
        ),
        ("HW_s_one_attempt_2031-03-04-21-07-55_q1.txt", "0"),
        ("HW_s_one_attempt_2031-03-05-09-00-00.txt", receipt),
        ("HW_s_one_attempt_2031-03-05-09-00-00_x9.txt", "0*"),
    ]);
    assert_eq!(students, ["blackboard Student One s_one: correct correct"]);
}

#[test]
fn brightspace() {
    let students = graded(&[
        ("index.html", "<p>list</p>"),
        ("51-88 - Student - One - Mar 4, 2031 1107 AM/q1.txt", "0"),
        ("51-88 - Student - One - Mar 4, 2031 907 PM/q1.txt", "0*"),
        ("52-88 - Student Two - Mar 4, 2031 1201 AM - q2.txt", "1*"),
    ]);
    assert_eq!(
        students,
        [
            "brightspace Student - One 51-88: correct missing",
            "brightspace Student Two 52-88: missing correct"
        ]
    );
}

#[test]
fn gradescope() {
    let metadata = "submission_5:\n  :submitters:\n  - :name: Student One\n    :sid: '007'\n    :email: one@example.edu\n  - :name: Student Two\n    :sid:\n    :email: two@example.edu\n  :history:\n  - :id: 4\n    :submitters: []\n";
    let students = graded(&[
        ("submission_metadata.yml", metadata),
        ("submission_5/q1.txt", "0*"),
    ]);
    assert_eq!(
        students,
        [
            "gradescope Student One 007: correct missing",
            "gradescope Student Two two@example.edu: correct missing"
        ]
    );
}

#[test]
fn cloned_repositories_with_a_roster() {
    let scratch = Scratch::with_two_problems();
    for login in ["user-a", "user-b"] {
        scratch
            .write(&format!("clones/cs1-hw-{login}/.git/HEAD"), "")
            .write(&format!("clones/cs1-hw-{login}/q1.txt"), "0*");
    }
    scratch.write(
        "class.csv",
        "\u{feff}Class list\r\nName;ID;GitHub username\r\nStudent A;1;USER-A\r\nStudent C;3.0;user-c\r\n```\r\n",
    );
    let results = scratch.grade(&["clones", "--roster", "class.csv"]);
    assert_eq!(
        statuses(&results),
        [
            "3: missing missing",
            "user-a: correct missing",
            "user-b: correct missing"
        ]
    );
    assert_eq!(
        (
            text(&results["students"][1]["name"]),
            text(&results["attention"][0]["code"])
        ),
        ("Student A", "not-on-roster")
    );
    assert!(
        scratch
            .write("class.csv", "id\n1\n1")
            .run(&["grade", "hw", "clones", "--roster", "class.csv"])
            .exits(2)
            .err
            .contains("class.csv:3")
    );
}
