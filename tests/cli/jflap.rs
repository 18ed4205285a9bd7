//! Real JFLAP files. They are other people's, so this runs only where they are: `.ci/run` asks for it.

use std::path::Path;

use serde_json::Value;

use crate::support::{ROOT, Scratch, list, text};

#[test]
#[ignore = "needs the JFLAP files in ../shared/jflap"]
fn real_files_have_their_expected_values() {
    let (folder, scratch) = (Path::new(ROOT).join("../shared/jflap"), Scratch::new());
    let expected: Value =
        serde_json::from_slice(&std::fs::read(folder.join("expected.json")).unwrap()).unwrap();
    assert!(!list(&expected).is_empty());
    for record in list(&expected) {
        let file = folder.join(text(&record["file"])).display().to_string();
        let run = scratch.run(&["info", &file, "--format", "json"]);
        // The records have no values for Turing machines.
        if record["note"] == "unsupported type: turing" {
            assert_eq!(run.json()["kind"], "tm", "{file}");
            continue;
        }
        if record.get("note").is_some() {
            assert!(!run.err.is_empty(), "{file} is odd, and nothing was said");
            continue;
        }
        let info = run.json();
        assert_eq!(info["alphabet"], record["alphabet"], "{file}");
        let counts = list(&record["count_by_length"]);
        assert_eq!(
            list(&info["count_by_length"])[..counts.len().min(11)],
            counts[..counts.len().min(11)],
            "{file}"
        );
        assert!(
            record
                .get("min_dfa_states")
                .is_none_or(|states| *states == info["minimal_states"]),
            "{file}"
        );
        assert!(
            record
                .get("deterministic")
                .is_none_or(|is| *is == (info["kind"] == "dfa")),
            "{file}"
        );
        for (key, accepted) in [("accepts", true), ("rejects", false)]
            .into_iter()
            .filter(|(key, _)| !list(&record[key]).is_empty())
        {
            let runs = scratch.json(
                &[
                    vec!["run", &file],
                    list(&record[key]).iter().map(text).collect(),
                ]
                .concat(),
            );
            assert!(
                list(&runs["runs"])
                    .iter()
                    .all(|run| run["accepted"] == accepted),
                "{file}"
            );
        }
        scratch
            .run(&["convert", &file, "--format", "jflap", "--out", "copy.jff"])
            .exits(0);
        scratch.run(&["compare", &file, "copy.jff"]).exits(0);
    }
}
