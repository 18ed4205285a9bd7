//! The staff's decisions last: through exports, other folders, races and later releases.

use std::path::Path;
use std::process::Command;

use serde_json::{Value, json};

use crate::support::{GRADER, ROOT, Run, Scratch, flags, list};

fn with_one_override() -> Scratch {
    let scratch = Scratch::with_two_problems();
    scratch
        .write("submissions/hw/s1.txt", "q1: 0\nq2: 1*")
        .grade(&[]);
    scratch.run(&["override", "hw", "s1", "q1", "0.5"]).exits(0);
    scratch
}

fn score(results: &Value) -> &Value {
    &results["students"][0]["score"]
}

#[test]
fn an_export_refuses_marks_that_an_override_has_outdated() {
    let scratch = with_one_override();
    scratch.write("book.csv", "id,hw\ns1,\n");
    let export = || scratch.run(&["export", "gradebook", "hw", "book.csv"]);
    assert!(export().exits(2).err.contains("overrides have changed"));
    assert!(
        scratch
            .run(&["export", "moodle-feedback", "hw"])
            .exits(2)
            .err
            .contains("overrides have changed")
    );
    scratch.grade(&[]);
    export().exits(0);
    assert_eq!(scratch.read("book-filled.csv"), "id,hw\ns1,1.5\n");

    scratch.write(
        "overrides/hw.toml",
        scratch.read("overrides/hw.toml") + "# A comment changes no mark.\n",
    );
    export().exits(0);
    std::fs::remove_file(scratch.path("overrides/hw.toml")).unwrap();
    export().exits(2);
}

#[test]
fn overrides_apply_from_any_folder() {
    let course = with_one_override();
    let assignment = course.path("assignments/hw.toml");
    let submissions = course.path("submissions/hw");
    let grade = [
        "grade",
        assignment.to_str().unwrap(),
        submissions.to_str().unwrap(),
    ];
    let other_course = Scratch::with_two_problems();
    other_course.write("grader.toml", "").write(
        "overrides/hw.toml",
        "[[override]]\nstudent = 's1'\nproblem = 'q2'\nscore = 0",
    );
    for elsewhere in [Scratch::new(), other_course] {
        assert_eq!(*score(&elsewhere.json(&grade)["assignments"][0]), 1.5);
        elsewhere
            .run(&[
                "override",
                grade[1],
                "s1",
                "q1",
                "0.5",
                "--comment",
                "From afar.",
            ])
            .exits(0);
    }
    assert_eq!(
        course
            .read("overrides/hw.toml")
            .matches("From afar.")
            .count(),
        2
    );
}

#[test]
fn of_many_overrides_at_once_none_is_lost() {
    let scratch = Scratch::with_two_problems();
    let ids = Vec::from_iter((0..20).map(|number| format!("s{number:02}")));
    for id in &ids {
        scratch.write(&format!("submissions/hw/{id}.txt"), "q1: 0");
    }
    scratch.grade(&[]);
    std::thread::scope(|scope| {
        for id in &ids {
            let mut command = Command::new(GRADER);
            command
                .args(["override", "hw", id, "q1", "1"])
                .current_dir(scratch.path(""));
            scope.spawn(move || Run::of(&mut command).exits(0));
        }
    });
    assert!(
        list(&scratch.grade(&[])["students"])
            .iter()
            .all(|student| student["score"] == 1)
    );
}

#[test]
#[cfg(unix)]
fn a_link_is_written_through_and_a_broken_one_stops_the_run() {
    let scratch = with_one_override();
    scratch.shell("mkdir shared; mv overrides/hw.toml shared; chmod 640 shared/hw.toml; ln -s ../shared/hw.toml overrides").exits(0);
    scratch.run(&["override", "hw", "s1", "q2", "0"]).exits(0);
    assert!(scratch.path("overrides/hw.toml").is_symlink());
    assert_eq!(
        scratch
            .read("shared/hw.toml")
            .matches("[[override]]")
            .count(),
        2
    );
    assert!(
        scratch
            .shell("ls -l shared/hw.toml")
            .out
            .starts_with("-rw-r-----")
    );

    scratch.shell("mv shared unmounted").exits(0);
    for command in [&["grade"][..], &["override", "hw", "s1", "q1", "1"]] {
        assert!(scratch.run(command).exits(2).err.contains("leads nowhere"));
    }
}

#[test]
fn a_file_with_a_fault_is_left_as_it_is() {
    let scratch = with_one_override();
    for content in ["[[override]\n", "override = []\n", "\0\0\0"] {
        scratch.write("overrides/hw.toml", content);
        scratch.run(&["override", "hw", "s1", "q1", "1"]).exits(2);
        assert_eq!(scratch.read("overrides/hw.toml"), content);
    }
}

#[test]
fn a_fingerprint_covers_every_file_of_an_answer() {
    let large = |end: &str| format!("%PDF{}{end}", " ".repeat(3 << 20));
    type File<'a> = (&'a str, &'a str);
    let cases: [(&[File], File); 8] = [
        (&[("q1.png", "a"), ("page2.png", "b")], ("page2.png", "c")),
        (
            &[("q1_page1.png", "a"), ("q1_page2.png", "b")],
            ("q1_page2.png", "c"),
        ),
        (&[("q1.png", "a")], ("q1_more.png", "b")),
        (
            &[("scan1.png", "a"), ("scan2.png", "b")],
            ("scan2.png", "c"),
        ),
        (&[("q1.txt", "0"), ("q1.png", "a")], ("q1.png", "b")),
        (&[("q1.pdf", &large("a"))], ("q1.pdf", &large("b"))),
        (
            &[("link.html", "<a href='a'>")],
            ("link.html", "<a href='b'>"),
        ),
        (&[("q2.txt", "1")], ("work.txt", "0*")),
    ];
    for (files, (changed, content)) in cases {
        let scratch = Scratch::with_two_problems();
        for (name, content) in files {
            scratch.write(&format!("submissions/hw/s1/{name}"), content);
        }
        scratch.grade(&[]);
        scratch.run(&["override", "hw", "s1", "q1", "1"]).exits(0);
        assert_eq!(*score(&scratch.grade(&[])), 1, "{changed}");
        let results = scratch
            .write(&format!("submissions/hw/s1/{changed}"), content)
            .grade(&[]);
        assert!(
            *score(&results) == 0 && flags(&results).contains(&"stale-override"),
            "{changed}"
        );
    }
}

/// The first release wrote the overrides of this course: 0.25 for every answer that it found.
#[test]
fn overrides_of_format_1_apply_to_files_that_are_now_read_differently() {
    let scratch = Scratch::new();
    scratch.copy(&Path::new(ROOT).join("tests/formats/1-overrides"), ".");
    let results = scratch.json(&["grade", "--no-reports"]);
    let mut ids = Vec::new();
    for student in list(&results["assignments"])
        .iter()
        .flat_map(|assignment| list(&assignment["students"]))
    {
        assert_eq!(student["score"], 0.5, "{student}");
        ids.push(student["id"].clone());
    }
    let expected =
        "11 12 13 14 15 above browser doubled readme scans toml word ida tess tess_2026_10_03 s1";
    assert_eq!(json!(ids), json!(Vec::from_iter(expected.split(' '))));

    // They are still pinned.
    scratch.write(
        "submissions/canvas/one_11_101_canvas-1.md",
        "## q1\n00*\n## q2\n1*",
    );
    let changed = &scratch.json(&["grade", "canvas", "--no-reports"])["assignments"][0];
    assert_eq!(changed["students"][0]["answers"][0]["score"], 0);
    assert!(flags(changed).contains(&"stale-override"));
}

#[test]
fn an_undecided_answer_that_staff_scored_is_shown_as_settled() {
    let scratch = Scratch::with(
        "[[problem]]\nid = 'q1'\nask = 'choice'\noptions = ['union', 'subsets', 'star']\ncorrect = ['a']",
    );
    for student in ["right", "wrong", "waiting"] {
        scratch.write(
            &format!("submissions/hw/{student}/q1.txt"),
            "All of them but the second.",
        );
    }
    let before = scratch.run(&["grade", "hw"]).exits(0).out;
    assert!(!before.contains("settled"), "{before}");
    scratch
        .run(&["override", "hw", "right", "q1", "1"])
        .exits(0);
    scratch
        .run(&["override", "hw", "wrong", "q1", "0"])
        .exits(0);

    let after = scratch.run(&["grade", "hw"]).exits(0).out;
    assert!(after.contains("undecided  settled\n"), "{after}");
    assert!(after.contains("-        1          2\n"), "{after}");
    assert!(scratch.read("reports/hw/index.html").contains("2 settled"));
    for extension in ["txt", "html"] {
        let feedback =
            |student| scratch.read(&format!("reports/hw/feedback/{student}.{extension}"));
        assert!(!feedback("right").contains("the letters that you choose"));
        assert!(feedback("wrong").contains("the letters that you choose"));
    }
    assert!(
        scratch
            .read("reports/hw/feedback/right.txt")
            .contains("q1: settled (1/1)")
    );
    let stored = &scratch.grade(&[])["students"][0]["answers"][0];
    assert_eq!(stored["status"], "undecided");
}

#[test]
fn feedback_drops_what_a_mark_of_the_staff_has_made_untrue() {
    let scratch = Scratch::with(
        "credit = 'partial'\n[[problem]]\nid = 'q1'\npoints = 4\ntarget.regex = '(0+1)*0110'",
    );
    scratch
        .write("submissions/hw/photo/q1.png", b"\x89PNG")
        .write("submissions/hw/slip/q1.txt", "(0+1)*0111")
        .write("submissions/hw/paper/q1.txt", "skipped")
        .write("submissions/hw/two/q1.txt", "(0+1)*1\n")
        .write(
            "submissions/hw/two/answers.md",
            "## q1\nPlease see the other file for this one.\n",
        )
        .grade(&[]);
    let feedback = |student: &str| scratch.read(&format!("reports/hw/feedback/{student}.txt"));
    assert!(feedback("two").contains("in `answers.md` is also for this problem"));
    let outdated = [
        ("photo", "a person must mark"),
        ("slip", "partial credit"),
        ("paper", "no answer was found"),
        ("two", "staff will look"),
    ];
    for (student, words) in outdated {
        assert!(feedback(student).contains(words), "{}", feedback(student));
        scratch
            .run(&["override", "hw", student, "q1", "25%"])
            .exits(0);
    }
    scratch.grade(&[]);
    for (student, words) in outdated {
        let text = feedback(student);
        assert!(text.contains("(1/4)") && !text.contains(words), "{text}");
    }
}
