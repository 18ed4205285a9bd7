//! Seeded classes, handed in every ordinary way. Each mark must stay with its student.

use std::collections::BTreeMap;

use serde_json::Value;

use crate::support::{Scratch, dice, list, statuses, text, zip};

const SEEDS: u64 = 150;
const NAMES: [&str; 6] = ["ada", "bram", "chen", "dina", "emre", "fola"];
const RIGHT: [&str; 2] = ["0*", "1*"];
const WRONG: &str = "01";

type Files = BTreeMap<String, Vec<u8>>;
type Dice<'a> = &'a mut dyn FnMut(usize) -> usize;

#[derive(Clone, Copy, Debug, PartialEq)]
enum Way {
    Folders,
    Zips,
    Flat,
    Canvas,
    Moodle,
    Blackboard,
    Brightspace,
}

fn pick<T: Copy>(roll: Dice, choices: &[T]) -> T {
    choices[roll(choices.len())]
}

/// An answer or none for each problem; at least one is there.
fn answers(roll: Dice) -> [Option<&'static str>; 2] {
    let mut answers = RIGHT.map(|right| pick(roll, &[Some(right), Some(right), Some(WRONG), None]));
    answers[0] = answers[0].or(Some(RIGHT[0]).filter(|_| answers[1].is_none()));
    answers
}

fn suffix(roll: Dice) -> &'static str {
    pick(
        roll,
        &[
            "",
            "",
            "-1",
            "-2",
            " (1)",
            " (2)",
            "(1)",
            " - Copy",
            "-0a1b2c3d-4e5f-1a2b-3c4d-000000000002",
        ],
    )
}

/// The student's files as `(stem, extension, content)`. A sheet's stem is empty.
fn work(answers: [Option<&str>; 2], roll: Dice) -> Vec<(String, &'static str, String)> {
    let given = (1..)
        .zip(answers)
        .filter_map(|(number, answer)| Some((number, answer?)));
    if roll(2) == 0 {
        let heading = pick(roll, &["## q", "Problem ", "# Question "]);
        let sections = String::from_iter(
            given.map(|(number, answer)| format!("{heading}{number}\n{answer}\n")),
        );
        return vec![(
            String::new(),
            pick(roll, &["md", "txt"]),
            format!("A. Student\n{sections}"),
        )];
    }
    let stem = pick(roll, &["q", "Q", "problem", "hw_q"]);
    given
        .map(|(number, answer)| (format!("{stem}{number}"), "txt", answer.to_owned()))
        .collect()
}

/// Adds one attempt of the student with this index, and returns the id that they must get.
fn hand_in(
    files: &mut Files,
    way: Way,
    student: usize,
    day: usize,
    answers: [Option<&str>; 2],
    roll: Dice,
) -> String {
    let name = NAMES[student];
    let number = 4_100 + student;
    let inner_folder = pick(roll, &["", "", "hw/", "final/"]);
    let mut own_zip = Files::new();
    for (stem, extension, content) in work(answers, roll) {
        let sheet_name = pick(
            roll,
            &["hw", "hw1", "hw2", "answers", "solution1", "Homework 2"],
        );
        let file = format!(
            "{}{}.{extension}",
            if stem.is_empty() { sheet_name } else { &stem },
            suffix(roll)
        );
        let path = match way {
            Way::Zips => {
                own_zip.insert(format!("{inner_folder}{file}"), content.into());
                continue;
            }
            Way::Folders => format!("{name}/{inner_folder}{file}"),
            Way::Flat if stem.is_empty() => {
                format!("{name}{}.{extension}", pick(roll, &["", " (1)"]))
            }
            Way::Flat => format!("{name}_{}", file.trim_start_matches("hw_")),
            Way::Canvas => format!("{name}_{number}_{}_{file}", 90_000 + files.len()),
            Way::Moodle => format!(
                "{name}_{number}_assignsubmission_file{}{file}",
                pick(roll, &["/", "_/", "_"])
            ),
            Way::Blackboard => format!("HW 1_{name}_attempt_2031-03-0{day}-21-07-55_{file}"),
            Way::Brightspace => format!("{number}-88002 - {name} - Mar {day}, 2031 907 PM/{file}"),
        };
        files.insert(path, content.into());
    }
    if way == Way::Zips {
        files.insert(
            format!("{name}{}.zip", pick(roll, &["", " (1)"])),
            zipped(&own_zip),
        );
    }
    match way {
        Way::Folders | Way::Zips | Way::Flat | Way::Blackboard => name.to_owned(),
        Way::Canvas | Way::Moodle => number.to_string(),
        Way::Brightspace => format!("{number}-88002"),
    }
}

fn zipped(files: &Files) -> Vec<u8> {
    zip(&Vec::from_iter(
        files
            .iter()
            .map(|(name, content)| (name.as_str(), content.as_slice())),
    ))
}

fn wrapped(files: Files, folder: &str, roll: Dice) -> Files {
    if roll(3) == 0 {
        return Files::from([(format!("{folder}.zip"), zipped(&files))]);
    }
    files
        .into_iter()
        .map(|(name, content)| (format!("{folder}/{name}"), content))
        .collect()
}

fn graded(files: &Files, roll: Dice) -> Value {
    let scratch = Scratch::with_two_problems();
    if roll(2) == 0 {
        scratch.write("submissions/hw.zip", zipped(files));
    } else {
        for (name, content) in files {
            scratch.write(&format!("submissions/hw/{name}"), content);
        }
    }
    scratch.grade(&["--no-reports", "--jobs", "2"])
}

fn status_of(answer: Option<&str>) -> &'static str {
    match answer {
        Some(WRONG) => "incorrect",
        Some(_) => "correct",
        None => "missing",
    }
}

#[test]
fn renaming_wrapping_zipping_and_resubmitting_keep_every_mark_with_its_student() {
    let faults = Vec::from_iter((0..SEEDS).filter_map(|seed| check_class(seed).err()));
    assert!(faults.is_empty(), "{}", faults.join("\n\n"));
}

fn check_class(seed: u64) -> Result<(), String> {
    use Way::*;
    let roll: Dice = &mut dice(seed);
    let way = pick(
        roll,
        &[Folders, Zips, Flat, Canvas, Moodle, Blackboard, Brightspace],
    );
    let mut sections = vec![Files::new(); pick(roll, &[1, 1, 2])];
    let mut expected = BTreeMap::new();
    let mut changed_their_mind = Vec::new();
    for student in 0..NAMES.len() {
        let count = sections.len();
        let files = &mut sections[student % count];
        let last = answers(roll);
        // An earlier attempt is the same again, or wrong wherever the last has an answer.
        let earlier = pick(
            roll,
            &[
                None,
                None,
                Some(last),
                Some(last.map(|answer| answer.and(Some(WRONG)))),
            ],
        );
        if let Some(earlier) = earlier {
            hand_in(files, way, student, 3, earlier, roll);
        }
        let id = hand_in(files, way, student, 4, last, roll);
        let has_order = [Blackboard, Brightspace].contains(&way);
        if earlier.is_some_and(|earlier| earlier != last) && !has_order {
            changed_their_mind.push(id.clone());
        }
        expected.insert(id, last.map(status_of));
    }

    let names = Vec::from_iter(sections.iter().flat_map(Files::keys).cloned());
    let mut files = sections.remove(0);
    if let Some(second) = sections.pop() {
        let [first_name, second_name] = pick(
            roll,
            &[
                ["secA", "secB"],
                ["Section 1", "Section 2"],
                ["Monday", "Friday"],
            ],
        );
        files = wrapped(files, first_name, roll);
        files.extend(wrapped(second, second_name, roll));
    }
    for _ in 0..roll(3) {
        files = wrapped(
            files,
            pick(roll, &["Week 3", "download", "CS 301 - Automata"]),
            roll,
        );
    }

    let results = graded(&files, roll);
    let fault = |what: &str| {
        let found = statuses(&results);
        format!(
            "seed {seed}: {what} in {found:?}, from {names:?} as {:?}",
            files.keys().next()
        )
    };
    let students = list(&results["students"]);
    let ids = students.iter().map(|student| text(&student["id"]));
    if !ids.eq(expected.keys()) {
        return Err(fault("wrong students"));
    }
    for (student, (id, statuses)) in students.iter().zip(&expected) {
        for (answer, status) in list(&student["answers"]).iter().zip(statuses) {
            if answer["status"] == *status {
                continue;
            }
            let is_about_it =
                |flag: &Value| flag["student"] == **id && flag["problem"] == answer["problem"];
            let is_flagged =
                answer["score"].is_null() && list(&results["attention"]).iter().any(is_about_it);
            // Only two different answers with no order between them may need a person.
            if !is_flagged || !changed_their_mind.contains(id) {
                return Err(fault(&format!("a wrong mark for {id}")));
            }
        }
    }
    Ok(())
}
