//! The review page's server: who may ask, what it shows, and what its decisions leave on disk.

use serde_json::{Value, json};

use crate::served::Served;
use crate::support::{Scratch, codes, flags, list, text};

const OVERRIDES: &str = "overrides/hw5.toml";

fn sample() -> (Scratch, Served) {
    let scratch = Scratch::sample_course();
    let served = Served::start(&scratch, "hw5");
    (scratch, served)
}

fn results(scratch: &Scratch) -> Value {
    scratch.json(&["grade", "hw5", "--no-reports"])["assignments"][0].take()
}

/// As `grader grade` gives it. Both count from 1.
fn graded(scratch: &Scratch, student: usize, problem: usize) -> Value {
    results(scratch)["students"][student - 1]["answers"][problem - 1].take()
}

#[test]
fn only_the_printed_address_is_served() {
    let (scratch, served) = sample();
    let (key, host) = (&served.key, &served.host);
    assert!(host.starts_with("127.0.0.1:"));
    let own = format!("Host: {host}\r\n");
    let page = format!("GET /?key={key}");
    assert_eq!(served.send(&page, &own, "").status, 200);

    let port = host.split_once(':').unwrap().1;
    let decide = format!("POST /{key}/0/decide");
    let decision = served.about("s001", "q1", json!({"score": 1})).to_string();
    for (line, headers) in [
        ("GET /", own.clone()),
        ("GET /?key=", own.clone()),
        ("GET /0/file/1/1/0", own.clone()),
        ("POST /wrong/0/decide", own.clone()),
        (&page, format!("Host: elsewhere.example:{port}\r\n")),
        (
            &decide,
            format!("{own}Origin: http://elsewhere.example\r\n"),
        ),
        (&decide, format!("{own}Origin: null\r\n")),
    ] {
        let status = served.send(line, &headers, &decision).status;
        assert_eq!(status, 403, "{line} {headers}");
    }
    assert!(!scratch.path(OVERRIDES).exists());
}

#[test]
fn a_picture_is_sandboxed_and_no_other_file_is_served() {
    let (_scratch, served) = sample();
    let photo = served.get("0/file/1/1/0");
    assert!(photo.head.contains("image/jpeg") && photo.head.contains("policy: sandbox"));
    for path in [
        "0/file/1/0/0",
        "0/file/99/0/0",
        "../grader.toml",
        "9/file/1/1/0",
    ] {
        assert_eq!(served.get(path).status, 404, "{path}");
    }
}

#[test]
fn the_queue_puts_doubts_first_and_like_answers_together() {
    let (_scratch, served) = sample();
    let items = |problem: &str| {
        let queue = served.ask("queue", json!({"problem": problem}));
        let line =
            |item: &Value| format!("{} {}", text(&item["tier"]), list(&item["members"]).len());
        Vec::from_iter(list(&queue).iter().map(line))
    };
    assert_eq!(items("q1"), ["undecided 1", "invalid 1", "incorrect 3"]);
    assert_eq!(items("q3"), ["unrefuted 2"]);
}

#[test]
fn a_typed_reading_gets_ordinary_feedback_with_no_page() {
    let (scratch, served) = sample();
    let reading = "start: a\naccept: c\na 0 -> b\na 1 -> a\nb 0 -> c\nb 1 -> b\nc 0,1 -> c";
    let preview = served.ask("preview", json!({"problem": "q2", "text": reading}));
    assert!(text(&preview["drawing"]).contains("<svg"));
    served.decide("s002", "q2", json!({"reading": reading}));
    drop(served);

    let answer = graded(&scratch, 2, 2);
    assert_eq!(answer["status"], "incorrect");
    assert_eq!(answer["wrongly_accepted"], "010");
    assert_eq!(answer["score"], preview["score"]);
    assert!(codes(&answer).contains(&"staff-reading"));

    scratch.write("submissions/hw5/s002/q2.jpg", b"\xff\xd8\xff another");
    assert_eq!(graded(&scratch, 2, 2)["status"], "undecided");
}

#[test]
fn an_unclaimed_file_goes_to_a_problem_and_a_stray_to_a_student() {
    let (scratch, served) = sample();
    let candidate = &served.answer("s006", "q2")["candidates"][0];
    let choice = json!({"reading": candidate["text"], "from": candidate["from"]});
    served.decide("s006", "q2", choice);
    assert_eq!(graded(&scratch, 6, 2)["status"], "correct");
    assert_eq!(
        results(&scratch)["students"][5]["unused_files"],
        Value::Null
    );

    assert!(flags(&results(&scratch)).contains(&"stray-files"));
    served.ask("give", json!({"path": "q4.txt", "student": "s005"}));
    assert_eq!(graded(&scratch, 5, 4)["file"], "q4.txt");
    assert!(!flags(&results(&scratch)).contains(&"stray-files"));
}

#[test]
fn a_rubric_gives_the_mark_and_follows_its_points() {
    let (scratch, served) = sample();
    let ticked = ["Reverses every arrow", "Argues both directions"];
    served.decide("s001", "q4", json!({"ticked": ticked}));
    assert_eq!(graded(&scratch, 1, 4)["score"], 3);
    assert!(codes(&graded(&scratch, 1, 4)).contains(&"rubric"));

    let path = "assignments/hw5.toml";
    scratch.write(path, scratch.read(path).replace("points = 2", "points = 5"));
    let overview = served.ask("overview", json!({}));
    assert!(text(&overview["changes"][0]).contains("s001"));
    assert_eq!(served.answer("s001", "q4")["score"], 6.0);
    assert_eq!(graded(&scratch, 1, 4)["score"], 6);
}

#[test]
fn undoing_a_group_keeps_what_others_wrote_meanwhile() {
    let (scratch, served) = sample();
    scratch.run(&["grade", "hw5"]).exits(0);
    scratch.write(OVERRIDES, "# Agreed on Monday.\n");
    let members = &served.ask("queue", json!({"problem": "q1"}))[2]["members"];
    let saved = served.ask(
        "decide",
        json!({"problem": "q1", "members": members, "score": 1}),
    );
    assert_eq!(graded(&scratch, 4, 1)["score"], 1);

    scratch
        .run(&["override", "hw5", "s001", "q4", "2"])
        .exits(0);
    scratch.write(OVERRIDES, scratch.read(OVERRIDES) + "# And on Tuesday.\n");
    served.ask("undo", saved);
    let file = scratch.read(OVERRIDES);
    assert!(file.contains("Monday") && file.contains("Tuesday") && !file.contains("q1"));
    assert_eq!(served.answer("s001", "q4")["score"], 2.0);
}

#[test]
fn an_earlier_decision_can_be_withdrawn() {
    let (scratch, served) = sample();
    scratch.run(&["grade", "hw5"]).exits(0);
    scratch
        .run(&["override", "hw5", "s001", "q1", "1"])
        .exits(0);
    served.decide("s001", "q1", json!({}));
    assert_eq!(graded(&scratch, 1, 1)["score"], 4);
}

#[test]
fn a_decision_that_cannot_hold_is_refused() {
    let (scratch, served) = sample();
    let refusal = |request: &Value| {
        let reply = served.post("decide", request);
        assert_eq!(reply.status, 400);
        reply.body
    };
    assert!(refusal(&served.about("s001", "q1", json!({"score": 5}))).contains("from 0 to 4"));
    assert!(refusal(&served.about("s001", "q4", json!({"ticked": ["?"]}))).contains("rubric"));

    let outdated = served.about("s001", "q1", json!({"score": 1}));
    scratch.write("submissions/hw5/s001/hw5.md", "q1: 0");
    served.ask("regrade", json!({}));
    assert!(refusal(&outdated).contains("has changed"));

    scratch.write(OVERRIDES, "[[override]\n");
    assert!(refusal(&served.about("s002", "q1", json!({"score": 1}))).contains("hw5.toml"));
    assert_eq!(scratch.read(OVERRIDES), "[[override]\n");
}

#[test]
fn finishing_writes_what_grade_writes() {
    let (scratch, served) = sample();
    served.decide("s005", "q1", json!({"reading": "(01+1)*01"}));
    served.ask("finish", json!({}));
    scratch.run(&["grade", "hw5", "--out", "again"]).exits(0);
    assert!(scratch.tree("reports").len() > 10);
    assert!(scratch.tree("reports") == scratch.tree("again"));
}

#[test]
fn the_workbench_steps_a_word_through_both_sides() {
    let (_scratch, served) = sample();
    let request = json!({"left": "0*", "right": "start: p\naccept: q\np 0 -> q\nq 0 -> q",
        "alphabet": "", "word": "00", "step": 1});
    let bench = served.ask("bench", request);
    assert!(text(&bench["comparison"]).contains("only left: ε"));
    assert!(text(&bench["sides"][1]["states"]).contains('q'));
    assert!(text(&bench["sides"][0]["drawing"]).contains("<svg"));
}

#[test]
#[ignore = "needs git"]
fn the_files_of_two_tas_merge_in_git() {
    let (scratch, served) = sample();
    let git = |commands: &str| {
        let script = format!(
            "git() {{ command git -c user.name=TA -c user.email=ta@example.com \"$@\"; }}; {commands}"
        );
        scratch.shell(&script).exits(0);
    };
    git("git init -qb first; git add .; git commit -qm start; git branch second");
    let decision = json!({"score": 1, "comment": "The same words."});
    served.decide("s002", "q1", decision.clone());
    served.decide("s003", "q1", decision.clone());
    git("git add .; git commit -qm first; git checkout -q second");
    served.decide("s004", "q1", decision);
    git("git add .; git commit -qm second; git merge -q first");
    for student in 2..=4 {
        assert_eq!(graded(&scratch, student, 1)["score"], 1);
    }
}

#[test]
fn a_comment_alone_leaves_the_mark_to_the_grader() {
    let (scratch, served) = sample();
    served.decide("s002", "q1", json!({"comment": "See me."}));
    let path = "assignments/hw5.toml";
    scratch.write(
        path,
        scratch
            .read(path)
            .replacen("(0+1)*01\"", "(0+1)*01(0+1)*\"", 1),
    );
    let answer = graded(&scratch, 2, 1);
    assert_eq!(answer["score"], 4.0);
    assert_eq!(answer["messages"][0]["text"], "from staff: See me.");
}

#[test]
fn a_decision_that_the_page_has_not_shown_is_not_replaced() {
    let (scratch, served) = sample();
    let from_an_older_look = served.about("s001", "q4", json!({"score": 1}));
    served.decide("s001", "q4", json!({"score": 3.5}));
    assert!(
        served
            .post("decide", &from_an_older_look)
            .body
            .contains("look at it again")
    );
    assert_eq!(graded(&scratch, 1, 4)["score"], 3.5);
}

#[test]
fn a_wrong_answer_in_a_pdf_is_shown_at_its_place_with_its_counterexample() {
    let (scratch, served) = sample();
    let answer = served.answer("s007", "q2");
    let region = list(&answer["files"][0]["region"])
        .iter()
        .map(|share| share.as_f64().unwrap());
    let [left, top, width, height] = Vec::from_iter(region)[..] else {
        panic!("{answer}");
    };
    assert!(
        0.25 < left && left + width < 0.75 && 0.3 < top && top + height < 0.5,
        "{answer}"
    );
    assert!(text(&answer["reading"]["messages"][0]["text"]).contains("`001`"));
    assert!(served.get("0/file/6/0/0").body.starts_with("<svg"));

    served.decide("s007", "q2", json!({"reading": answer["text"]}));
    assert_eq!(graded(&scratch, 7, 2)["status"], "incorrect");
}
