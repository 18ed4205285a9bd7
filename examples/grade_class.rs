//! Marks one typed answer, and then grades a class.
//!
//!     cargo run --example grade_class -- assignments/hw1.toml submissions/hw1

use std::process::ExitCode;

use automata_grader::{Assignment, Error};

fn main() -> ExitCode {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let [assignment, submissions] = &arguments[..] else {
        eprintln!("usage: grade_class ASSIGNMENT SUBMISSIONS");
        return ExitCode::FAILURE;
    };
    match mark_one_answer().and_then(|()| grade_class(assignment, submissions)) {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("{error}");
            ExitCode::FAILURE
        }
    }
}

fn mark_one_answer() -> Result<(), Error> {
    let text = r#"
        alphabet = "01"

        [[problem]]
        id = "q1"
        target.where = "ends('1')"
    "#;
    let mark = Assignment::from_toml("quiz", text)?.mark("q1", "0*1")?;
    println!("`0*1` is {}:\n{}", mark.status(), mark.feedback());
    Ok(())
}

fn grade_class(assignment: &str, submissions: &str) -> Result<(), Error> {
    let class = Assignment::open(assignment)?.grade(submissions)?;
    for student in class.students() {
        println!(
            "{}: {} of {}",
            student.id(),
            student.score(),
            student.max_score()
        );
        for mark in student.marks() {
            // An answer that waits for staff has no score yet. Never count it as a zero.
            if mark.score().is_none() {
                println!("  {} waits for staff", mark.problem());
            }
        }
    }
    for attention in class.attention() {
        println!("needs attention: {}", attention.text());
    }
    Ok(())
}
