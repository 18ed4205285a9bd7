//! Each `console` block of the docs is run in the sample course, and must print what it shows.
#![cfg(unix)]

use crate::support::{ROOT, Scratch};

#[test]
fn the_worked_commands_print_what_the_docs_show() {
    for page in ["README.md", "docs/tools.md", "docs/grammars.md"] {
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
