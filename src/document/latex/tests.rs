use super::*;
use crate::theory::random::Random;

const MOST_BYTES: usize = 100_000;

/// Each has a name, its LaTeX and its listing.
fn cases() -> impl Iterator<Item = (&'static str, &'static str, &'static str)> {
    include_str!("cases.txt").split("=== ").skip(1).map(|case| {
        let (name, rest) = case.split_once('\n').unwrap();
        let (latex, listing) = rest.split_once("\n---\n").unwrap();
        (name, latex, listing.trim_end())
    })
}

fn with_files(text: &str, files: &[(&str, &str)]) -> Result<Document, Reason> {
    let siblings = Vec::from_iter(files.iter().map(|&(name, text)| Sibling { name, text }));
    read("hw/main.tex", text, &siblings, MOST_BYTES)
}

#[test]
fn each_case_gives_its_listing() {
    let mut wrong = String::new();
    for (name, latex, expected) in cases() {
        let listing = with_files(latex, &[]).unwrap().listing().join("\n");
        if listing != expected {
            wrong += &format!("=== {name}\n{listing}\n");
        }
    }
    assert!(wrong.is_empty(), "{wrong}");
}

#[test]
fn each_block_has_its_file_and_line() {
    let main = "\\documentclass{course}\n\\usepackage{amsmath,mine}\n\\begin{document}\n\
        \\input{parts/one}\n\n\\subfile{two.tex}\n\n\\last\n\\end{document}";
    let files = [
        (
            "hw/course.cls",
            "\\def\\@w{last}\\def\\last{\\@w}\\def\\section{\\@internal}",
        ),
        ("hw/mine.sty", "\\newcommand{\\e}{\\epsilon}"),
        (
            "hw/parts/one.tex",
            "% remark\n\\section{A}\n\n$\\e$\n\n\\input deep\n",
        ),
        ("hw/parts/deep.tex", "deep"),
        (
            "hw/two.tex",
            "\\documentclass{subfiles}\n\\begin{document}\ntwo\n\\end{document} no",
        ),
    ];
    let document = with_files(main, &files).unwrap();
    let listing = [
        "h2 [1] A",
        "text $\\epsilon$",
        "text deep",
        "text two",
        "text last",
    ];
    assert_eq!(document.listing(), listing);
    let places = document
        .blocks
        .iter()
        .map(|block| document.place(block.span.start));
    let expected = [
        (Some("hw/parts/one.tex"), 2),
        (Some("hw/parts/one.tex"), 4),
        (Some("hw/parts/deep.tex"), 1),
        (Some("hw/two.tex"), 3),
        (None, 8),
    ];
    assert_eq!(
        Vec::from_iter(places.map(|place| (place.included, place.line))),
        expected
    );
    assert_eq!(document.included.len(), files.len());
}

#[test]
fn a_package_gives_no_text_even_to_a_fragment() {
    let files = [("hw/mine.sty", "\\odd{setting} \\def\\e{x}")];
    let document = with_files("\\usepackage{mine} $\\e$", &files).unwrap();
    assert_eq!(document.listing(), ["text $x$"]);
}

#[test]
fn only_siblings_are_taken_in_and_never_in_a_circle() {
    let files = [
        ("hw/a.tex", "a \\input{main} \\input{a}"),
        ("hw/main.tex", "no"),
        ("b.tex", "no"),
    ];
    let document = with_files("\\input{a} \\input{../../b} \\include{/b}", &files).unwrap();
    let missed = [
        "\\input{main}",
        "\\input{a}",
        "\\input{../../b}",
        "\\include{/b}",
    ];
    assert_eq!(document.listing()[0], "text a");
    assert_eq!(
        document.listing()[1..],
        missed.map(|what| format!("unknown {what}"))
    );
}

#[test]
fn what_passes_a_limit_is_refused() {
    let texts = [
        "\\def\\a{\\a}\\a".to_owned(),
        "\\def\\a#1{\\a{#1#1}}\\a{x}".to_owned(),
        "\\def\\a{\\label{\\a}}\\a".to_owned(),
        "\\newcounter{a}[a]\\stepcounter{a}".to_owned(),
        "{".repeat(1000),
        "{\\egroup".repeat(1000),
        "x".repeat(MOST_BYTES + 1),
    ];
    for text in texts {
        let code = with_files(&text, &[]).err().map(|reason| reason.code);
        assert_eq!(code, Some(Code::Limit), "{text:.40}");
    }
}

#[test]
fn only_latex_with_structure_is_recognised() {
    let table = "\\begin{tabular}{cc} a & b \\\\ \\hline \\end{tabular}";
    let latex = [
        "\\documentclass{article}".to_owned(),
        "\\section*{Problem 1} $a$".to_owned(),
        "\\begin{enumerate}\n\\item a".to_owned(),
        format!("The table is\n{table}"),
    ];
    let others = [
        "$a^* \\cup b$".to_owned(),
        table.to_owned(),
        format!("## q1\n{table}"),
        format!("So:\n```latex\n\\documentclass{{article}}\n{table}\n```"),
        "So:\n$$\n\\begin{align} a \\end{align}\n$$".to_owned(),
        "Type `\\item` there.".to_owned(),
    ];
    latex
        .iter()
        .for_each(|text| assert!(recognises(text), "{text}"));
    others
        .iter()
        .for_each(|text| assert!(!recognises(text), "{text}"));
}

fn mutated(sample: &str, samples: &[&str], random: &mut Random) -> String {
    let mut text = sample.to_owned();
    for _ in 0..=random.below(8) {
        let start = text.floor_char_boundary(random.below(text.len() + 1));
        let end = text.floor_char_boundary(start + random.below(12));
        let other = samples[random.below(samples.len())];
        let from = other.floor_char_boundary(random.below(other.len()));
        let to = other.floor_char_boundary(from + random.below(60));
        text.replace_range(start..end, &other[from..to]);
    }
    text
}

#[test]
fn a_mutated_document_has_its_blocks_in_order_or_passes_a_limit() {
    let samples = Vec::from_iter(cases().map(|(_, latex, _)| latex));
    let mut random = Random::new(14);
    for sample in samples.iter().cycle().take(300) {
        let text = mutated(sample, &samples, &mut random);
        recognises(&text);
        match with_files(&text, &[]) {
            Ok(document) => {
                let mut pairs = document.blocks.windows(2);
                assert!(
                    pairs.all(|pair| pair[0].span.end <= pair[1].span.start),
                    "{text}"
                );
            }
            Err(reason) => assert_eq!(reason.code, Code::Limit, "{text}"),
        }
    }
}
