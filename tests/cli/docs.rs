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
    ] {
        let (text, scratch) = (
            std::fs::read_to_string(format!("{ROOT}/{page}")).unwrap(),
            Scratch::sample_course(),
        );
        let blocks: Vec<_> = text
            .split("```console")
            .skip(1)
            .map(|rest| rest.split("```").next().unwrap())
            .collect();
        assert!(!blocks.is_empty(), "{page}");
        for example in blocks.iter().flat_map(|block| block.split("\n$ ").skip(1)) {
            let (command, shown) = example.split_once('\n').unwrap_or((example, ""));
            assert_eq!(
                scratch
                    .shell(&command.replace("cargo run --release --", "grader"))
                    .out
                    .trim_end(),
                shown.trim_end(),
                "{page}: {command}"
            );
        }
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
