//! What `similar` takes for evidence, and what it does not.

use crate::support::{Scratch, list, text};

const CLASS: usize = 12;

fn jflap(x: f64) -> String {
    format!(
        "<structure><type>fa</type><automaton>\
         <state id='0' name='q0'><x>{x}</x><y>71.0</y><initial/><final/></state>\
         <state id='1' name='q1'><x>{}</x><y>93.0</y></state>\
         <transition><from>0</from><to>0</to><read>0</read></transition>\
         </automaton></structure>",
        x + 111.0
    )
}

/// Everyone is right in the same words, but for the first `sharing`, who hand in this file.
fn class_with(sharing: usize, name: &str, content: &str) -> Scratch {
    let scratch = Scratch::with("[[problem]]\nid = 'q1'\ntarget.regex = '0*'");
    for student in 0..CLASS {
        let (name, content) = if student < sharing {
            (name, content)
        } else {
            ("q1.txt", "0*")
        };
        scratch.write(&format!("submissions/hw/s{student:02}/{name}"), content);
    }
    scratch
}

fn evidence(scratch: &Scratch, arguments: &[&str]) -> Vec<String> {
    let found = scratch.json(&[&["similar", "hw"], arguments].concat());
    let mut lines = Vec::new();
    for pair in list(&found["pairs"]) {
        for item in list(&pair["evidence"]) {
            let [first, second] = [0, 1].map(|side| text(&pair["students"][side]));
            lines.push(format!(
                "{first} {second} {}: {}",
                text(&item["problem"]),
                text(&item["text"])
            ));
        }
    }
    lines
}

#[test]
fn each_rare_feature_is_evidence() {
    let drawing = jflap(57.0);
    for (name, content, expected) in [
        ("q1.jff", drawing.as_str(), "the same coordinates"),
        (
            "q1.txt",
            "start: walrus\naccept: walrus\nwalrus 0 -> walrus\nwalrus 1 -> pickle",
            "odd state names",
        ),
        ("q1.txt", "(0110+101)*11(01+100)*", "unusual wrong answer"),
        ("q1.png", "a photo", "the same file"),
    ] {
        let lines = evidence(&class_with(2, name, content), &[]);
        assert_eq!(lines.len(), 1, "{lines:?}");
        assert!(
            lines[0].starts_with("s00 s01 q1") && lines[0].contains(expected),
            "{lines:?}"
        );
    }
}

#[test]
fn what_is_right_or_common_or_slight_is_none() {
    for (sharing, content) in [
        (
            2,
            "start: even\naccept: even\neven 0 -> even\neven 1 -> dead",
        ),
        (2, "00*"),
        (CLASS / 2, "(0110+101)*11(01+100)*"),
    ] {
        assert_eq!(
            evidence(&class_with(sharing, "q1.txt", content), &[]),
            [""; 0]
        );
    }
}

#[test]
fn a_starter_file_is_none() {
    let scratch = class_with(2, "q1.jff", &jflap(57.0));
    scratch.write("starter.jff", jflap(57.0).replace("<final/>", ""));
    assert_eq!(evidence(&scratch, &[]).len(), 1);
    assert_eq!(evidence(&scratch, &["--starter", "starter.jff"]), [""; 0]);
}
