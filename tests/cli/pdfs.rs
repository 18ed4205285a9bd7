//! A PDF may confirm an answer, and can never cost a mark.

use serde_json::Value;

use crate::pdf_writer::{deflated, file, line, page, stream, with_objects};
use crate::support::{Scratch, codes, list, statuses, text};

const SHEET: &[u8] = include_bytes!("../pdfs/sheet.pdf");
const ITS_ASSIGNMENT: &str = include_str!("../pdfs/sheet.toml");
const GRAPH: &[u8] = include_bytes!("../pdfs/graph.pdf");

/// The answer to q1 of each PDF, with `0*` as the target.
fn marked(pdfs: &[Vec<u8>]) -> Vec<Value> {
    let scratch = Scratch::with_two_problems();
    for (index, pdf) in pdfs.iter().enumerate() {
        scratch.write(&format!("submissions/hw/s{index:02}/hw.pdf"), pdf);
    }
    let results = scratch.grade(&["--no-reports"]);
    let students = list(&results["students"]).iter();
    students
        .map(|student| student["answers"][0].clone())
        .collect()
}

fn under_a_heading(content: &str) -> Vec<u8> {
    page(&(line(700, "Problem 1") + content))
}

#[test]
fn each_notation_of_a_typeset_sheet_is_credited_with_a_note() {
    let scratch = Scratch::new();
    scratch.write("assignments/hw.toml", ITS_ASSIGNMENT);
    scratch.write("submissions/hw/s1/hw.pdf", SHEET);
    let results = scratch.grade(&[]);
    let answers = list(&results["students"][0]["answers"]);
    assert_eq!(answers.len(), 11);
    for answer in answers {
        assert_eq!(answer["status"], "correct", "{answer}");
        assert!(codes(answer).contains(&"from-pdf"), "{answer}");
    }
}

#[test]
fn against_other_targets_the_same_sheet_waits_for_staff() {
    let spoiled = ITS_ASSIGNMENT
        .lines()
        .map(|line| match line.starts_with("target") {
            true => "target.words = ['111']\n".to_owned(),
            false => format!("{line}\n"),
        });
    let absent = "[[problem]]\nid = 'q9'\ntarget.regex = '0'";
    let scratch = Scratch::new();
    scratch.write("assignments/hw.toml", String::from_iter(spoiled) + absent);
    scratch.write("submissions/hw/s1/hw.pdf", SHEET);
    let expected = format!("s1:{}", " undecided".repeat(12));
    assert_eq!(statuses(&scratch.grade(&[])), [expected]);
}

#[test]
fn what_graphviz_draws_is_read_by_the_tools_too() {
    let scratch = Scratch::new();
    scratch.write("graph.pdf", GRAPH);
    let run = scratch.run(&["compare", "graph.pdf", "(0+1)*01"]).exits(0);
    assert!(run.err.contains("may have been misread"), "{}", run.err);
}

#[test]
fn a_typed_answer_counts_before_a_pdf_and_its_source_before_its_print() {
    let right = under_a_heading(&line(680, "0*"));
    let scratch = Scratch::with_two_problems();
    let source = "\\section*{Problem 1} $$1^*$$ \\section*{Problem 2} $$1^*$$";
    let figure = "\\section*{Problem 1} \\includegraphics{q1} \\section*{Problem 2} $$1^*$$";
    for (path, content) in [
        ("a/hw.tex", source.as_bytes()),
        ("a/hw.pdf", &right),
        ("b/q1.txt", b"1*"),
        ("b/hw.pdf", &right),
        ("c/hw.tex", figure.as_bytes()),
        ("c/q1.pdf", &page(&line(680, "0*"))),
        ("d/q1.pdf", &page(&line(680, "0*"))),
    ] {
        scratch.write(&format!("submissions/hw/{path}"), content);
    }
    let expected = [
        "a: incorrect correct",
        "b: undecided undecided",
        "c: correct correct",
        "d: correct undecided",
    ];
    assert_eq!(statuses(&scratch.grade(&[])), expected);
}

#[test]
fn text_that_cannot_be_seen_is_no_answer() {
    let right = line(680, "0*");
    let hidden = [
        format!("1 g {right}"),
        format!("0.97 g {right}"),
        format!("3 Tr {right}"),
        format!("/Clear gs {right}"),
        format!("{right} 1 g 60 670 100 25 re f"),
        format!("60 670 100 25 re f {right}"),
        format!("0 0 10 10 re W n {right}"),
        format!("{right} 70 684 m 90 684 l S"),
        "BT /F 0.5 Tf 72 680 Td (0*) Tj ET".to_owned(),
        "BT /F 12 Tf 900 680 Td (0*) Tj ET".to_owned(),
    ];
    let mut pdfs = Vec::new();
    for content in &hidden {
        pdfs.push(under_a_heading(content));
        pdfs.push(under_a_heading(&format!(
            "q {content} Q {}",
            line(640, "1*")
        )));
    }
    for (index, answer) in marked(&pdfs).iter().enumerate() {
        assert_eq!(answer["status"], "undecided", "{}", hidden[index / 2]);
    }
    let seen = [right.clone(), format!("60 670 100 25 re f 1 g {right}")];
    for answer in marked(&seen.map(|content| under_a_heading(&content))) {
        assert_eq!(answer["status"], "correct");
    }
}

#[test]
fn a_reading_that_leaves_something_out_confirms_nothing() {
    let right = line(680, "0*");
    let note = "/Annots [<< /Subtype /Ink /Rect [70 675 90 695] >>]";
    let content = line(700, "Problem 1") + &right;
    let pdfs = [
        under_a_heading("BT /F 12 Tf 600 680 Td (0*1) Tj ET"),
        under_a_heading(&format!("{right} 70 675 m 90 695 l 70 695 m 90 675 l S")),
        under_a_heading(&format!("{right} 85 680 m 88 689 l 91 680 l S")),
        with_objects(note, &[stream("", content.as_bytes())]),
    ];
    for answer in marked(&pdfs) {
        assert_eq!(answer["status"], "undecided", "{answer}");
        assert!(codes(&answer).contains(&"partly-read"), "{answer}");
    }
}

#[test]
fn an_arrow_without_a_label_keeps_a_drawing_from_being_confirmed() {
    // A start state that accepts, with a loop on 0.
    let ring = |radius: f64| {
        let (x, y, near) = (150.0, 600.0, 0.5523 * radius);
        let [left, right, low, high] = [x - radius, x + radius, y - radius, y + radius];
        let [x0, x1, y0, y1] = [x - near, x + near, y - near, y + near];
        format!(
            "{right} {y} m {right} {y1} {x1} {high} {x} {high} c {x0} {high} {left} {y1} {left} {y} c \
             {left} {y0} {x0} {low} {x} {low} c {x1} {low} {right} {y0} {right} {y} c S "
        )
    };
    let right = ring(20.0)
        + &ring(16.0)
        + "100 600 m 130 600 l S 130 600 m 124 603 l 124 597 l f \
           140 617 m 130 655 170 655 160 617 c S 160 617 m 159 624 l 165 622 l f \
           BT /F 12 Tf 147 650 Td (0) Tj ET ";
    let second_loop = "140 583 m 130 545 170 545 160 583 c S 160 583 m 159 576 l 165 578 l f";
    let answers = marked(&[
        under_a_heading(&right),
        under_a_heading(&(right + second_loop)),
    ]);
    assert_eq!(answers[0]["status"], "correct", "{}", answers[0]);
    assert!(
        codes(&answers[1]).contains(&"partly-read"),
        "{}",
        answers[1]
    );
    assert_eq!(answers[1]["status"], "undecided");
}

#[test]
fn a_scan_waits_for_staff_with_its_page() {
    let keys = "/Subtype /Image /Width 1 /Height 1 /ColorSpace /DeviceGray /BitsPerComponent 8";
    let scan = |content: &str| {
        let content = format!("{content} 400 0 0 300 72 350 cm /X Do");
        with_objects("", &[stream("", content.as_bytes()), stream(keys, b"x")])
    };
    let answers = marked(&[scan(""), scan(&line(700, "Problem 1"))]);
    let said = Vec::from_iter(
        answers
            .iter()
            .map(|answer| text(&answer["messages"][0]["text"])),
    );
    assert_eq!(
        said,
        [
            "`hw.pdf` shows no typeset text, so a person must mark it",
            "this answer has a picture, which a person must mark (see page 1)"
        ]
    );
}

#[test]
fn a_bad_file_is_refused_with_its_cause_and_the_class_is_graded() {
    let form = |content: &str| stream("/Subtype /Form /BBox [0 0 9 9]", content.as_bytes());
    let calls = || stream("", b"/X Do");
    let bomb = deflated(&vec![b' '; 70 << 20]);
    let twice = "/Filter [/FlateDecode /FlateDecode]";
    let many = format!(
        "<< /Type /Pages /Kids [{}] >>",
        "<< /Type /Page >> ".repeat(201)
    );
    let mut doubling = vec![calls()];
    for next in 6..20 {
        let keys =
            format!("/Subtype /Form /BBox [0 0 9 9] /Resources << /XObject << /X {next} 0 R >> >>");
        doubling.push(stream(&keys, "/X Do ".repeat(10).as_bytes()));
    }
    let cases = [
        (b"%PDF-1.4 and no more".to_vec(), "damaged"),
        (SHEET[..SHEET.len() / 2].to_vec(), "damaged"),
        (
            file(&[b"<< /Type /Pages /Kids [2 0 R] >>".to_vec()], ""),
            "damaged",
        ),
        (file(&[vec![b'['; 100_000]], ""), "damaged"),
        (file(&[], "/Encrypt 9 0 R"), "encrypted"),
        (file(&[many.into_bytes()], ""), "more than 200 pages"),
        (
            with_objects("", &[stream("/Filter /FlateDecode", &bomb)]),
            "once it is unpacked",
        ),
        (
            with_objects("", &[stream(twice, &deflated(&bomb))]),
            "once it is unpacked",
        ),
        (
            with_objects("", &[calls(), form("/X Do /X Do")]),
            "nested too deeply",
        ),
        (page(&"q ".repeat(2_000)), "nested too deeply"),
        (with_objects("", &doubling), "too much text or drawing"),
        (
            page(&line(700, &"0".repeat(30_000))),
            "too much text or drawing",
        ),
    ];
    let mut pdfs = Vec::from_iter(cases.iter().map(|(pdf, _)| pdf.clone()));
    pdfs.push(under_a_heading(&line(680, "0*")));
    let answers = marked(&pdfs);
    for ((_, cause), answer) in cases.iter().zip(&answers) {
        assert_eq!(answer["status"], "undecided");
        assert!(
            text(&answer["messages"][0]["text"]).contains(cause),
            "{cause}: {answer}"
        );
    }
    assert_eq!(answers[cases.len()]["status"], "correct");
}
