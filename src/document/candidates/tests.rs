use super::*;
use crate::document::typed;
use crate::notation::{Syntax, write};
use crate::theory::Alphabet;

/// What is selected, as it is read, with `?` after it if it is only likely. The prompt has `10*1`.
fn selected(kind: Kind, text: &str) -> String {
    let settings = Settings::new(Alphabet::new(["0", "1"]), Syntax::Textbook);
    let wanted = Wanted {
        settings: &settings,
        kinds: Some(&[kind]),
        given: "Convert 10*1.",
    };
    let excerpt = Excerpt::whole(&typed::read(text.to_owned()));
    let Ok(selection) = select(&[&excerpt], &wanted) else {
        return "nothing".to_owned();
    };
    let shown = match wanted.read(&selection.text).value {
        Some(model) => write::model(&model, &settings).trim().replace('\n', "; "),
        None => "unreadable".to_owned(),
    };
    shown + if selection.doubt.is_some() { "?" } else { "" }
}

#[track_caller]
fn assert_all(kind: Kind, cases: &[(&str, &str)]) {
    let mut faults = Vec::new();
    for (text, expected) in cases {
        let found = selected(kind, text);
        if found != *expected {
            faults.push(format!("{text:?} gives {found:?}, not {expected:?}"));
        }
    }
    assert!(faults.is_empty(), "\n{}", faults.join("\n"));
}

#[test]
fn a_regex_is_found_among_words() {
    assert_all(
        Kind::Regex,
        &[
            ("The regular expression is (0+1)*1.", "(0+1)*1"),
            (
                "It ends in its only $1$, so the expression is $0^*1$.",
                "0*1",
            ),
            ("正则表达式为 0*1。", "0*1"),
            ("I think that 0* 1 should do it", "0*1?"),
            ("Any word of $\\Sigma^*$ that has a $1$:\n$$0^*1$$", "0*1"),
            ("We must convert $10^*1$ now.\n\n$$0^*1$$", "0*1"),
            ("We must convert $10^*1$ now.", "nothing"),
            ("I did not get to this one", "nothing"),
            ("$R_{12}^{(2)} = 1^*0$", "1*0"),
            ("0*(ε+0)1 = 0*1", "0*1"),
            (
                "$$\\begin{aligned} R &= 0^*01 + 1 \\\\ &= 0^*1 \\end{aligned}$$",
                "0*1",
            ),
            ("0*01 = 0*1", "0*1?"),
            ("Let X = 0*1\nwhich is one block, so\nR = XX", "0*10*1"),
            ("~~1*~~ 0*1", "0*1"),
            ("zeros -> 0*\nans -> zeros 1", "0*1?"),
            ("The regex is:\n(0+1*", "unreadable"),
        ],
    );
}

#[test]
fn of_several_the_last_is_likely_unless_one_is_marked() {
    assert_all(
        Kind::Regex,
        &[
            ("1*\n0*1", "0*1?"),
            ("It is $01^*$, or $0^*1$, or else $1^*0$.", "1*0?"),
            ("0*1\n\nor rather\n\n(1*", "unreadable?"),
            (
                "First $1^*$ fails, so $\\boxed{0^*1}$, unlike\n$$0^*$$",
                "0*1",
            ),
            ("1*\nfails on zeros.\nFinal answer: 0*1", "0*1"),
            ("Answer: 0*1\nor perhaps it is\n1*", "0*1?"),
            ("Simplify\n$$1^*1^*$$\n**Solution:**\n$$0^*1$$", "0*1"),
            ("0*1\n\n![](sketch.png)", "0*1?"),
            (
                "```\nstart: p\naccept: p\np 1 -> p\n```\ngives us this\n```\n0*1\n```",
                "0*1",
            ),
        ],
    );
}

#[test]
fn rules_are_joined_only_if_they_need_each_other() {
    assert_all(
        Kind::Grammar,
        &[
            (
                "$S \\to 0A$\n\nand then for the rest\n\n$A \\to 1$",
                "S -> 0A; A -> 1",
            ),
            (
                "$$S \\to 0$$\nor alternatively we have\n$$S \\to 1$$",
                "S -> 1?",
            ),
            (
                "S -> 0S1 | 1\n\nA derivation of 011:\n\nS -> 0S1 -> 011",
                "S -> 0S1 | 1",
            ),
            (
                "$$S \\to 0S | 1$$\nThe rule $S \\to 1$ ends the word.",
                "S -> 0S | 1",
            ),
            (
                "$$S \\to 0S | 1$$\nWe also add $S \\to 00$ to it.",
                "nothing",
            ),
            ("The rules are $S \\to 0S$ and $S \\to 1$.", "S -> 0S | 1?"),
            ("S -> A\nA -> 0\n\nS -> AA\nA -> 1", "S -> AA; A -> 1?"),
            ("S -> A\nA -> 0\nS -> 1", "S -> A | 1; A -> 0"),
            (
                "```\nL = {0, 00, ...}\n0* 0\n\nS -> 0S | 0\n```",
                "S -> 0S | 0?",
            ),
            ("The grammar is S -> 0S | 1.", "S -> 0S | 1"),
        ],
    );
}

#[test]
fn a_table_takes_its_facts_from_around_it() {
    let table = "| | 0 | 1 |\n|-|-|-|\n| p | p | q |\n| q | q | q |";
    let expected = selected(Kind::Dfa, &format!("start: p\naccept: q\n{table}"));
    assert!(expected.contains("->"), "{expected}");
    let text =
        format!("Since $|w| > 0$ we have:\n\n$s = p$\n\n$F = \\{{q\\}}$\n\n{table}\n\n$$x < y$$");
    assert_all(Kind::Dfa, &[(&text, &expected)]);
}

#[test]
fn what_a_remark_changes_is_never_taken_as_it_stands() {
    assert_all(
        Kind::Regex,
        &[
            (
                "Answer: 0*1\nWait, that is wrong. It should be 0*11",
                "nothing",
            ),
            ("0*\nMy first attempt, which was wrong:\n1*", "nothing"),
            ("0*\nis wrong here.\nFinal answer: 1*", "1*"),
            ("I use $0^*$ and not $1^*$.", "0*?"),
            ("R = A0 where A = 0*1", "nothing"),
            ("R = 0 + B\nwhere B = 0*1", "nothing"),
            ("The complement of 0*1", "nothing"),
            ("0 followed by 0*1", "nothing"),
            ("0*1\nNote that 1* would be wrong.", "0*1?"),
            ("0*1 or the empty string", "nothing"),
            ("Answer: 0\n0*1", "0?"),
            (
                "The shortest is $\\boxed{01}$ and the regex is\n$$0^*1$$",
                "01?",
            ),
        ],
    );
    assert_all(
        Kind::Grammar,
        &[("S -> 0S1 | ε\nand also S -> 1", "nothing")],
    );
    let machine = "start: p\naccept: p\np 0 -> p";
    let read = selected(Kind::Dfa, machine);
    assert_all(
        Kind::Dfa,
        &[(
            &format!("{machine}\nNow swap the two sorts of state."),
            &format!("{read}?"),
        )],
    );
}

#[test]
fn ornaments_and_afterwords_are_no_slips() {
    assert_all(
        Kind::Regex,
        &[
            ("0*1 ✓", "0*1"),
            ("/0*1/", "0*1"),
            ("L = L(0*1)", "0*1"),
            ("[5] 0*1", "0*1"),
            ("0*1 ~~0*11~~", "0*1"),
            ("0*1, e.g. 001", "0*1?"),
            ("0*1 (5 pts)", "0*1?"),
            ("r := 0*1", "0*1?"),
            ("0*1\nAccepted examples:\n01\n001", "0*1?"),
        ],
    );
    assert_all(
        Kind::Grammar,
        &[
            ("S -> 0S | 1\nQED", "S -> 0S | 1?"),
            ("S -> 0S   (recursion)\nS -> 1: the base", "S -> 0S | 1?"),
            (
                "S -> 0S\nS -> 1\n\nFor the end we need\nS -> 1",
                "S -> 0S | 1?",
            ),
        ],
    );
}
