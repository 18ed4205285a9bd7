//! Each `console` block of the docs is run in the sample course, and must print what it shows.
#![cfg(unix)]

use crate::support::{ROOT, Scratch};

#[test]
fn the_worked_commands_print_what_the_docs_show() {
    for page in [
        "README.md",
        "docs/tools.md",
        "docs/grammars.md",
        "docs/machines.md",
        "docs/review.md",
    ] {
        let scratch = Scratch::sample_course();
        scratch.run(&["init", "demo"]).exits(0);
        check_commands(page, &scratch);
    }
}

#[test]
fn so_do_those_of_the_first_assignment() {
    let scratch = Scratch::new();
    scratch.copy(format!("{ROOT}/docs/example").as_ref(), "example");
    check_commands("docs/first-assignment.md", &scratch);
}

fn check_commands(page: &str, scratch: &Scratch) {
    let text = std::fs::read_to_string(format!("{ROOT}/{page}")).unwrap();
    let blocks = text.split("```console").skip(1);
    let blocks = Vec::from_iter(blocks.map(|rest| rest.split("```").next().unwrap()));
    assert!(!blocks.is_empty(), "{page}");
    for example in blocks.iter().flat_map(|block| block.split("\n$ ").skip(1)) {
        let (command, shown) = example.split_once('\n').unwrap_or((example, ""));
        let run = scratch.shell(&command.replace("cargo run --release --", "grader"));
        assert_eq!(run.out.trim_end(), shown.trim_end(), "{page}: {command}");
    }
}

#[test]
fn each_kind_of_question_gives_the_feedback_that_its_section_shows() {
    let page = std::fs::read_to_string(format!("{ROOT}/docs/questions.md")).unwrap();
    let opening = page
        .split("```")
        .nth(1)
        .unwrap()
        .strip_prefix("toml")
        .unwrap();
    let mut shown = 0;
    for section in page
        .split("\n## ")
        .filter(|section| section.contains("\n> "))
    {
        let blocks = Vec::from_iter(section.split("```"));
        let (keys, answer) = (blocks[1].strip_prefix("toml").unwrap(), &blocks[3][1..]);
        let feedback = blocks[4].lines().find_map(|line| line.strip_prefix("> "));
        let scratch = Scratch::new();
        scratch.write(
            "assignments/hw.toml",
            format!("{opening}[[problem]]\nid = 'q1'{keys}"),
        );
        let result = &scratch.mark_all(&[answer])[0];
        assert_eq!(result["status"], "incorrect", "{section}");
        assert_eq!(result["messages"][0]["text"].as_str(), feedback);
        shown += 1;
    }
    assert_eq!(shown + 1, page.matches("](#").count() - 1);
}
