//! Small courses as data: an assignment, the files of a class, and what grading them must give.

use serde_json::Value;
use toml::Table;

use crate::support::{ROOT, Scratch, list, text};

#[test]
fn whose_work_it_is_and_whether_all_of_it_is_accounted_for() {
    check_all(include_str!("../cases/class.toml"));
}

#[test]
fn documents_and_notations() {
    check_all(include_str!("../cases/reading.toml"));
}

#[test]
fn working_credit_and_hints() {
    check_all(include_str!("../cases/marking.toml"));
}

#[test]
fn sets_turing_machines_and_short_questions() {
    check_all(include_str!("../cases/course.toml"));
}

fn check_all(cases: &str) {
    let cases: Table = cases.parse().unwrap();
    let mut faults = Vec::new();
    for case in cases["case"].as_array().unwrap() {
        let scratch = Scratch::new();
        scratch.write("assignments/hw.toml", case["assignment"].as_str().unwrap());
        for (name, content) in case["files"].as_table().unwrap() {
            let bytes = match content.get("copy").and_then(toml::Value::as_str) {
                Some(path) => std::fs::read(format!("{ROOT}/tests/cases/{path}")).unwrap(),
                None => content.as_str().unwrap().into(),
            };
            scratch.write(&format!("submissions/hw/{name}"), bytes);
        }
        let results = scratch.grade(&["--no-reports"]);
        for (key, wanted) in case.as_table().unwrap() {
            if !holds(key, wanted, &results) {
                faults.push(format!(
                    "{}: `{key}` does not hold of {results}",
                    case["name"]
                ));
            }
        }
    }
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

fn holds(key: &str, wanted: &toml::Value, results: &Value) -> bool {
    let students = list(&results["students"]);
    match key {
        "name" | "assignment" | "files" => true,
        "flagged" => results["attention"].is_array(),
        "totals" => {
            let mut totals =
                Vec::from_iter(students.iter().map(|student| student["score"].as_i64()));
            totals.sort();
            totals.into_iter().eq(wanted
                .as_array()
                .unwrap()
                .iter()
                .map(toml::Value::as_integer))
        }
        "status" => {
            let is_allowed = |answer: &Value| match wanted.get(text(&answer["problem"])) {
                Some(allowed) => allowed
                    .as_array()
                    .unwrap()
                    .contains(&text(&answer["status"]).into()),
                None => true,
            };
            students.len() == 1 && list(&students[0]["answers"]).iter().all(is_allowed)
        }
        "least" => score(students) >= wanted.as_float().unwrap(),
        "most" => score(students) <= wanted.as_float().unwrap(),
        "says" => says(students, wanted),
        "never_says" => !says(students, wanted),
        _ => panic!("no case may have the key `{key}`"),
    }
}

fn score(students: &[Value]) -> f64 {
    students[0]["score"].as_f64().unwrap()
}

fn says(students: &[Value], pattern: &toml::Value) -> bool {
    let pattern = regex_automata::hybrid::regex::Regex::new(pattern.as_str().unwrap()).unwrap();
    let mut cache = pattern.create_cache();
    let answers = list(&students[0]["answers"]).iter();
    let mut messages = answers.flat_map(|answer| list(&answer["messages"]));
    messages.any(|message| pattern.is_match(&mut cache, text(&message["text"])))
}
