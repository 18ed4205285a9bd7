//! Finding and reading one student's files.

use crate::support::{Scratch, codes, list, statuses, text, zip};

fn docx(body: &str) -> Vec<u8> {
    zip(&[(
        "word/document.xml",
        format!("<w:document xmlns:w='w' xmlns:m='m'><w:body>{body}</w:body></w:document>")
            .as_bytes(),
    )])
}

#[test]
fn ordinary_files_are_found_and_read() {
    let scratch = Scratch::with_two_problems();
    let wide: Vec<_> = "\u{feff}Q1. 0*\r\nQ2. 1*+ε\r\n"
        .encode_utf16()
        .flat_map(u16::to_le_bytes)
        .collect();
    let paragraph = |runs: &str| {
        format!("<w:p><w:pPr><w:numPr><w:ilvl w:val='0'/></w:numPr></w:pPr>{runs}</w:p>")
    };
    let raised = "<w:r><w:t>0</w:t></w:r><w:r><w:rPr><w:vertAlign w:val='superscript'/></w:rPr><w:t>*</w:t></w:r>";
    let equation = "<m:sSup><m:e><m:d><m:e><m:r><m:t>1+11</m:t></m:r></m:e></m:d></m:e><m:sup><m:r><m:t>*</m:t></m:r></m:sup></m:sSup>";
    let files: [(&str, Vec<u8>); 16] = [
        ("a/Q1.JFF", "<structure><type>re</type><expression>0*</expression></structure>".into()),
        ("a/q2.txt.txt", "1*".into()),
        ("a/.DS_Store", "x".into()),
        ("a/__MACOSX/._q1.jff", "x".into()),
        ("b/work/final/hw_q01.txt", "0*".into()),
        ("b/more.zip", zip(&[("inner/Problem 2.md", b"```\n1*\n```"), ("../../q1.txt", b"0*\n")])),
        ("c.txt", wide),
        ("d.txt", b"1) 0*\r2) 1*+\xa6\xc5".to_vec()),
        ("e/answers.toml", "q1 = '0*'\n[q2]\nregex = '1*'".into()),
        ("f.docx", docx(&(paragraph(raised) + &paragraph(equation)))),
        ("g/onlinetext.html", "<html><head><title>q1: 1</title></head><p><b>q1:</b>&nbsp;0<sup>*</sup></p><p>q2:<br>S -&gt; 1S | &epsilon;</p>".into()),
        ("h/README.md", "## q1\nGive a regex for the zeros.\n## q2\nAnd for the ones.".into()),
        ("h/sheet.md", "Homework\nName: H\n\n**Problem 1**\n0*\n\n**Problem 2**\n1*".into()),
        ("i_q1.txt", "q1: 0*".into()),
        ("i_q2.csv", ",0,1\n->*q1,,q1\n".into()),
        ("j.zip", zip(&[("q1.g", b"0*"), ("q2\\answer.txt", b"1*")])),
    ];
    files
        .iter()
        .for_each(|(name, content)| _ = scratch.write(&format!("submissions/hw/{name}"), content));
    let results = scratch.grade(&[]);
    assert_eq!(
        statuses(&results),
        Vec::from_iter(('a'..='j').map(|id| format!("{id}: correct correct")))
    );
    assert_eq!(
        Vec::from_iter(
            list(&results["attention"])
                .iter()
                .map(|flag| text(&flag["text"]))
        ),
        ["not used: `README.md`"]
    );
}

#[test]
fn what_cannot_be_told_goes_to_staff() {
    let scratch = Scratch::with_two_problems();
    scratch.write("grader.toml", "[limits]\nfile_size = 1000\nzip_size = 5000");
    let files: [(&str, Vec<u8>); 9] = [
        ("a/q1.txt", "0*".into()),
        ("a/sheet.txt", "q1: 0\nq2: 1*".into()),
        ("b/scan.pdf", "%PDF-1.4".into()),
        ("c/q1.txt", vec![b'0'; 2000]),
        ("c/q10.txt", "1*".into()),
        (
            "d/all.zip",
            zip(&[("q1.txt", &vec![b'0'; 50_000_000]), ("q2.txt", b"1*")]),
        ),
        ("e/all.zip", "not a zip".into()),
        (
            "f.docx",
            docx("<w:p><w:t>q1:</w:t><w:drawing/></w:p><w:p><w:t>q2: 1*</w:t></w:p>"),
        ),
        ("g/q1.txt", b"\x89PNG\0\0\0\0\x01".to_vec()),
    ];
    files
        .iter()
        .for_each(|(name, content)| _ = scratch.write(&format!("submissions/hw/{name}"), content));
    let results = scratch.grade(&[]);
    let expected = [
        "a: undecided correct",
        "b: undecided undecided",
        "c: undecided undecided",
        "d: undecided undecided",
        "e: undecided undecided",
        "f: undecided correct",
        "g: undecided missing",
    ];
    assert_eq!(statuses(&results), expected);
    assert!(
        text(&results["students"][0]["answers"][0]["messages"][0]["text"])
            .contains("`q1.txt` (line 1) and `sheet.txt` (line 1)")
    );
    assert_eq!(results["students"][2]["unused_files"][0], "q10.txt");
}

#[test]
#[cfg(unix)]
fn links_and_pipes_are_never_opened() {
    let scratch = Scratch::with_two_problems();
    scratch
        .write("key/q1.txt", "0*+∅")
        .write("key/q2.txt", "1*");
    scratch.shell("mkdir -p submissions/hw/a; cd submissions/hw; ln -s ../../../key/q1.txt a/q1.txt; mkfifo a/q2.txt; ln -s ../../key b").exits(0);
    assert_eq!(
        statuses(&scratch.grade(&[])),
        ["a: undecided undecided", "b: undecided undecided"]
    );
    assert!(
        scratch
            .tree("reports")
            .iter()
            .all(|(_, content)| !String::from_utf8_lossy(content).contains("0*+∅"))
    );
}

#[test]
fn each_broken_jflap_file_gets_its_own_message() {
    let machine = |inner: &str| {
        format!("<structure><type>fa</type><automaton>{inner}</automaton></structure>")
    };
    let results = Scratch::with_two_problems().mark([
        &machine("<state id='0'><final/></state>"),
        &machine("<state id='0'><initial/></state><transition><from>0</from><to>9</to><read>0</read></transition>"),
        "<structure><type>mealy</type></structure>",
        "<?xml version='1.0'?><structure><type>fa</type><automaton><state",
        &machine(&"<a>".repeat(200_000)),
    ]);
    assert!(results.iter().all(|result| result["status"] == "invalid"));
    assert_eq!(
        results.each_ref().map(|result| codes(result)[0]),
        [
            "no-start",
            "dangling-arrow",
            "unsupported",
            "syntax",
            "syntax"
        ]
    );
}

#[test]
fn the_deepest_nesting_allowed_is_graded() {
    let nested = format!("{}0{}", "(0*".repeat(900), ")*".repeat(900));
    let results = Scratch::with_two_problems().mark([
        &nested,
        &nested.replacen('0', "1", 1),
        &"(".repeat(1_000_000),
    ]);
    assert_eq!(
        results.each_ref().map(|result| text(&result["status"])),
        ["correct", "incorrect", "undecided"]
    );
}
