//! From `init` to CI, sealed assignments and autograder hosts.

use serde_json::{Value, json};

use crate::support::{Scratch, codes, list, text};

/// The shell steps of a GitHub or GitLab CI file, as one script.
#[cfg(unix)]
fn steps(yaml: &str) -> String {
    let file = yaml_rust2::YamlLoader::load_from_str(yaml)
        .unwrap()
        .remove(0);
    let job = file["jobs"]
        .as_hash()
        .or(file.as_hash())
        .unwrap()
        .values()
        .next()
        .unwrap();
    let steps = job["steps"]
        .as_vec()
        .or(job["script"].as_vec())
        .unwrap()
        .iter();
    steps
        .filter_map(|step| step.as_str().or(step["run"].as_str()))
        .map(|script| format!("(\n{script}\n)\n"))
        .collect()
}

#[test]
#[cfg(unix)]
fn the_ci_files_run() {
    for (platform, staff_file, student_file) in [
        (
            "github",
            ".github/workflows/grade.yml",
            ".github/workflows/check.yml",
        ),
        ("gitlab", ".gitlab-ci.yml", ".gitlab-ci.yml"),
    ] {
        let (staff, student) = (Scratch::new(), Scratch::new());
        staff.run(&["init", "--ci", platform]).exits(0);
        let script = steps(&staff.read(staff_file));
        staff.shell(&script).exits(0);
        assert!(
            staff
                .read("reports/junit.xml")
                .contains("tests=\"15\" failures=\"6\"")
        );
        staff
            .run(&["grade", "--pin", "expected-marks.toml"])
            .exits(0);
        staff.shell(&script).exits(0);

        student
            .run(&["init", "--ci", platform, "--student"])
            .exits(0);
        staff
            .run(&[
                "seal",
                "hw1",
                "--out",
                student.path("assignments/hw1.toml").to_str().unwrap(),
            ])
            .exits(0);
        let check = steps(&student.read(student_file));
        student
            .write("answers.md", staff.read("submissions/hw1/sample1.md"))
            .shell(&check)
            .exits(0);
        let run = student
            .write("answers.md", staff.read("submissions/hw1/sample2.md"))
            .shell(&check)
            .exits(1);
        if platform == "github" {
            assert!(
                run.out.contains(
                    "::error file=answers.md,line=4,col=1,title=hw1 q1 is incorrect (0/2)::your answer rejects `01`"
                ),
                "{}",
                run.out
            );
            assert!(
                student.read("summary.md").contains("| q1 | incorrect |")
                    && staff.read("summary.md").contains("sample2")
            );
        } else {
            assert!(student.read(".grader/hw1.xml").contains("<failure"));
        }
        // With two assignments, one's answers are not taken for the other's.
        student.write("assignments/hw2.toml", student.read("assignments/hw1.toml"));
        assert!(
            student
                .shell(&check)
                .exits(1)
                .err
                .contains("nothing was checked")
        );
        student.write("HW1.md", staff.read("submissions/hw1/sample1.md"));
        let run = student.shell(&check).exits(0);
        assert!(run.out.contains("hw2 is not checked") && !run.out.contains("hw1 is not checked"));
        let run = student
            .write("hw1/q1.txt", "(0+1)*01")
            .shell(&check)
            .exits(1);
        assert!(run.out.contains("hw1.md is not checked, since hw1 is"));
        staff
            .write(
                "assignments/hw1.toml",
                staff
                    .read("assignments/hw1.toml")
                    .replace("ends('01')", "ends('1')"),
            )
            .shell(&script)
            .exits(1);
    }
}

#[test]
#[cfg(target_os = "linux")]
fn the_installer_takes_an_archive_or_builds_each_commit_once() {
    let scratch = Scratch::new();
    scratch
        .run(&["init", "--ci", "github", "--student"])
        .exits(0);
    // Stand-ins for the programs that would use a network.
    scratch.write("tools/git", "#!/bin/sh\ncat head");
    scratch.write(
        "tools/curl",
        "#!/bin/sh\nwhile [ $1 != --output ]; do shift; done; cp $3 $2",
    );
    scratch.write("tools/cargo", "#!/bin/sh\necho built >> log; mkdir -p .grader-cache/bin; cp head .grader-cache/bin/grader");
    scratch.write("grader", "prebuilt");
    scratch
        .shell("chmod +x tools/*; tar -czf linux.tar.gz grader")
        .exits(0);
    let install = |variables: &str| {
        scratch.shell(&format!(
            "rm -rf bin; PATH=$PWD/tools:/usr/bin:/bin {variables} sh ci/install-grader.sh"
        ))
    };

    for commit in ["first", "first", "second"] {
        scratch.write("head", commit);
        install("GRADER_GIT=source").exits(0);
        assert_eq!(scratch.read("bin/grader"), commit);
    }
    assert_eq!(scratch.read("log"), "built\nbuilt\n");

    install("GRADER_URL=linux.tar.gz GRADER_SHA256=$(sha256sum linux.tar.gz | cut -c1-64)")
        .exits(0);
    install("GRADER_URL=linux.tar.gz GRADER_SHA256=\"$(sha256sum log linux.tar.gz)\"").exits(0);
    assert_eq!(scratch.read("bin/grader"), "prebuilt");
    install("GRADER_URL=linux.tar.gz GRADER_SHA256=$(sha256sum log | cut -c1-64)").exits(1);
    assert!(!scratch.path("bin/grader").exists());
    assert!(install("").err.contains("GRADER_URL"));
}

#[test]
fn gradescope_counts_only_the_attempts_that_it_checked() {
    let scratch = Scratch::with("[[problem]]\nid = 'q1'\ntarget.regex = '0*'");
    let mut previous: Vec<Value> = Vec::new();
    let mut submit = |time: &str, answer: &str| {
        let time = format!("2031-03-04T{time}:00.5-08:00");
        let metadata = json!({"created_at": time, "previous_submissions": previous});
        scratch
            .write("metadata.json", metadata.to_string())
            .write("q1.txt", answer);
        let flags = "check hw q1.txt --format gradescope --metadata metadata.json --attempts 2 --cooldown 30";
        let results = scratch.run(&Vec::from_iter(flags.split(' '))).json();
        previous
            .iter_mut()
            .for_each(|earlier| earlier["results"] = Value::Null);
        previous
            .push(json!({"submission_time": time, "score": results["score"], "results": results}));
        (
            results["score"].as_f64().unwrap(),
            results["tests"].is_array(),
            text(&results["output"]).to_owned(),
        )
    };
    for (time, answer, score, is_checked, remark) in [
        ("09:00", "(0", 0.0, true, "does not count"),
        ("09:01", "0", 0.0, true, "attempt 1 of 2"),
        ("09:11", "0*", 0.0, false, "wait 20 minutes more"),
        ("09:31", "0*", 1.0, true, "attempt 2 of 2"),
        ("12:00", "1", 1.0, false, "used your 2 attempts"),
        ("13:00", "1", 1.0, false, "used your 2 attempts"),
        // A rerun of an early submission does not see the later ones.
        ("09:01", "0", 0.0, true, "attempt 1 of 2"),
    ] {
        let found = submit(time, answer);
        assert!(
            (found.0, found.1) == (score, is_checked) && found.2.contains(remark),
            "{time}: {found:?}"
        );
    }
}

#[test]
fn a_submission_that_was_not_checked_costs_neither_an_attempt_nor_a_mark() {
    let scratch = Scratch::with_two_problems();
    // The last run failed, and lost the count. The two before it were refused.
    let previous = [(0, 1), (1, 1), (2, 1), (3, 0)].map(|(minute, score)| {
        json!({"submission_time": format!("2031-03-04T09:0{minute}:00Z"), "score": score})
    });
    let metadata = json!({"created_at": "2031-03-04T09:30:00Z", "previous_submissions": previous});
    scratch.write("metadata.json", metadata.to_string());
    let flags = "check hw a.txt --metadata metadata.json --attempts 2 --cooldown 30 --format";
    let check = |format| scratch.run(&Vec::from_iter(flags.split(' ').chain([format])));
    for (sheet, score, remark) in [
        ("q1: 0*\nq2: 1*", 2.0, "attempt 2 of 2"),
        ("q1: (0", 1.0, "does not count"),
    ] {
        scratch.write("a.txt", sheet);
        let results = check("gradescope").json();
        assert_eq!(results["score"].as_f64(), Some(score));
        let output = text(&results["output"]);
        assert!(
            output.starts_with(&format!("Score: {score} of 2")),
            "{output}"
        );
        assert!(output.contains(remark), "{output}");
    }
    assert!(check("text").exits(2).err.contains("`gradescope`"));
}

#[test]
fn init_overwrites_nothing() {
    let scratch = Scratch::new();
    let report = scratch
        .write("course/assignments/hw1.toml", "mine")
        .json(&["init", "course"]);
    assert_eq!(
        (scratch.read("course/assignments/hw1.toml"), &report["kept"]),
        ("mine".to_owned(), &json!(["assignments/hw1.toml"]))
    );
}

#[test]
fn a_sealed_assignment_gives_the_same_verdicts_and_no_answers() {
    let scratch = Scratch::sample_course();
    for id in ["hw1", "hw2", "hw3", "hw4", "hw5", "hw6"] {
        let sealed = format!("sealed/{id}.toml");
        scratch.run(&["seal", id, "--out", &sealed]).exits(0);
        assert!(
            ["target", "solution", "mistake", "note", "where", "claim"]
                .iter()
                .all(|key| !scratch.read(&sealed).contains(&format!("{key} ="))
                    && !scratch.read(&sealed).contains(&format!(".{key}")))
        );
        let [open, closed] = [id, &sealed].map(|assignment| {
            scratch.json(&[
                "grade",
                assignment,
                &format!("submissions/{id}"),
                "--no-reports",
                "--feedback",
                "counterexample",
            ])
        });
        let answers = |results: &Value| {
            Vec::from_iter(
                list(&results["assignments"][0]["students"])
                    .iter()
                    .flat_map(|student| list(&student["answers"]))
                    .cloned(),
            )
        };
        for (open, closed) in answers(&open)
            .iter()
            .zip(answers(&closed))
            .filter(|(_, closed)| !codes(closed).contains(&"graded-by-staff"))
        {
            assert_eq!(open["status"], closed["status"], "{id} {open}");
        }
        scratch.run(&["solve", &sealed]).exits(2);
    }
}

#[test]
fn past_its_words_a_sealed_problem_has_no_example() {
    let scratch = Scratch::with("[[problem]]\nid = 'q1'\ntarget.regex = '0*'");
    scratch
        .run(&["seal", "hw", "--out", "assignments/hw.toml"])
        .exits(2);
    scratch.write(
        "assignments/hw.toml",
        scratch.run(&["seal", "hw", "--words", "4"]).exits(0).out,
    );
    let [right, near, far] = scratch.mark(["(00)*(0+ε)", "00*", "0*+1111"]);
    assert_eq!(
        (
            text(&right["status"]),
            text(&near["wrongly_rejected"]),
            text(&far["status"])
        ),
        ("correct", "", "incorrect")
    );
    assert_eq!(codes(&far), ["no-example"]);
}

#[test]
fn hosts_get_their_result_files_and_no_zero_for_the_undecided() {
    let scratch = Scratch::with_two_problems();
    let result = |format: &str| {
        scratch
            .run(&["check", "hw", "a.txt", "--format", format])
            .json()
    };
    scratch.write("a.txt", "q1: 0*\nq2: 1");
    assert_eq!(
        (
            &result("prairielearn")["score"],
            &result("gradescope")["tests"][1]["status"]
        ),
        (&json!(0.5), &json!("failed"))
    );
    let classroom = result("classroom50");
    assert_eq!(
        [
            &classroom["score"],
            &classroom["max-score"],
            &classroom["tests"][0]["passed"]
        ],
        [&json!(1), &json!(2), &json!(true)]
    );
    assert_eq!(
        text(&classroom["datetime"]).replace(char::is_numeric, "0"),
        "0000-00-00T00:00:00Z"
    );
    scratch.write("a.txt", "q1: 0*\nq2: 1^{99999}");
    assert!(
        result("prairielearn")["gradable"] == false
            && result("gradescope")["tests"][1].get("score").is_none()
            && result("classroom50")["max-score"] == 1
    );
}

/// A test binary is not static, so this packs a stand-in and swaps the real one in. `.ci/run` packs a real static build.
#[test]
#[cfg(unix)]
fn the_gradescope_zip_runs_in_a_scratch_root() {
    let scratch = Scratch::sample_course();
    assert!(
        scratch
            .write("script", "#!/bin/sh")
            .run(&["export", "gradescope", "hw3", "--binary", "script"])
            .exits(2)
            .err
            .contains("crt-static")
    );
    let mut header = [0; 64];
    header[..6].copy_from_slice(b"\x7fELF\x02\x01");
    header[18] = 62;
    scratch
        .write("static", header)
        .run(&["export", "gradescope", "hw3", "--binary", "static"])
        .exits(0);
    zip::ZipArchive::new(std::fs::File::open(scratch.path("hw3-gradescope.zip")).unwrap())
        .unwrap()
        .extract(scratch.path("root/source"))
        .unwrap();
    scratch.write(
        "root/submission/answers.md",
        scratch.read("submissions/hw3/s001.md"),
    );
    let results = |prepare: &str| {
        scratch.shell(&format!("rm -rf assignments grader.toml; cd root; {prepare}; bash source/setup.sh; cp source/run_autograder .; ./run_autograder")).exits(0);
        serde_json::from_str::<Value>(&scratch.read("root/results/results.json")).unwrap()
    };
    assert!(text(&results("true")["output"]).contains("could not finish"));
    assert_eq!(
        results("cp \"$(command -v grader)\" source/grader")["score"],
        32
    );
}
